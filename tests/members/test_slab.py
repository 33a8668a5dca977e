"""The slab, against arithmetic done apart from the library. Lengths are in mm and forces in N, for a width of 1 m."""

from math import acos, degrees, hypot, pi, sqrt

import numpy as np
import pytest
from pytest import approx

import calcdoc
from calcdoc.inputs.reader import read_job
from tests.members.beams import point
from tests.members.slabs import ANCHORED, DECK, FIRE, PAIRED, PARTIAL, PRIMARY, WALL, WHEEL, job_text, slab, variation
from tests.support import record_of, refusal, run, toml

G = 0.1 + 25 * 0.110 + 1
W = 1.35 * G + 1.5 * 4
N_P = 1300 * 350
BLOCK = 0.85 * 20 * 1000


def near(value):
    return approx(value, rel=0.002)


def resistance(N_c, N_s=0):
    x = (N_c + N_s) / BLOCK
    z = 140 - x / 2 - 34 + 4 * N_c / N_P
    return (N_c * z + np.minimum(1.25 * 9e6 * (1 - N_c / N_P), 9e6) + N_s * (105 - x / 2)) / 1e6


def test_a_plain_slab():
    plain = variation("plain")
    assert plain.member.status == "pass"
    assert plain("M_sag_Ed", "kNm/m") == near((1.35 * 0.1 + 1.5 * (26 * 0.11 + 0.75)) * 9 / 8)
    assert plain("M_Ed", "kNm/m") == near(W * 9 / 8)
    assert plain("M_pl_Rd", "kNm/m") == near(resistance(N_P))
    assert plain("V_l_Rd", "kN/m") == near(110 * (180 * 1.3 / 750 + 0.05) / 1.25)
    assert plain("V_v_Rd", "kN/m") == near(0.035 * 2**1.5 * sqrt(30) * 110 / 2)


def test_the_sheeting_over_two_spans():
    two = variation("two spans")
    found = [two(name) for name in ("k_sag", "k_hog", "k_V", "k_end", "k_inner", "k_delta")]
    assert found == near([49 / 512, 1 / 8, 5 / 8, 7 / 16, 10 / 8, 1 / 109.3])
    w = two("w_sh", "kN/m2")
    assert two.checks["sheeting_interaction"].utilisation == near((w * 9 / 8 / 7 + 1.25 * w * 3 / 40) / 1.25)


def test_ponded_concrete_loads_the_sheeting_the_slab_and_the_beam():
    delta = 5 * (0.1 + 26 * 0.11) * 3400**4 / (384 * 210e3 * 1.1e6)
    depth, pond = (110 + 0.7 * delta) / 1000, variation("ponding")
    assert pond("w_sh", "kN/m2") == near(1.35 * 0.1 + 1.5 * (26 * depth + 0.75))
    assert pond("g_slab", "kN/m2") == near(0.1 + 25 * depth)
    assert pond("delta_lim_sh", "mm") == near(3400 / 130)
    assert variation("ponding", 1)("g_c", "kN/m2") == near(25 * depth)


def test_taking_out_two_props():
    propped = variation("propped")
    force = 1.1 * 2.85
    assert propped("delta_prop", "mm") == near(23 * force * 1e3 * 3000**3 / (648 * 210e3 * propped("I_m", "mm4/m")))
    assert "crack_control" in propped.having("fail")


def test_axis_in_the_sheeting():
    N_c, N_p = 0.85 * 20 / 1.5 * 40e3, 2000 * 350
    z = 100 - 20 - 34 + 4 * N_c / N_p
    assert variation("thin")("M_pl_Rd", "kNm/m") == near((N_c * z + 1.25 * 9e6 * (1 - N_c / N_p)) / 1e6)


def test_partial_connection_finds_the_worst_section():
    x = np.arange(3001) / 1000
    for force, at in ((0, 1), (20, 2.6), (15, 0.3)):
        loads = {"wall": point(f"{force} kN/m", f"{at} m")} if force else {}
        M = W * x * (3 - x) / 2 + 1.35 * force * np.minimum(x * (3 - at), at * (3 - x)) / 3
        worst = max(M / resistance(np.minimum(150e3 * np.minimum(x, 3 - x), N_P)))
        assert slab(**PARTIAL, loads=loads).checks["longitudinal_shear"].utilisation == approx(worst, rel=2e-4)


def test_anchorage_friction_and_bars():
    worked, bearing = variation("anchored"), (1 + 40 / 20.9) * 20.9 * 0.96 * 350
    N_c = 150 * worked("L_x", "mm") + 4 * bearing + 0.5 * W * 1500
    assert worked("M_Rd", "kNm/m") == near(resistance(N_c, 4 * 25 * pi * 500 / 1.15))
    assert worked("V_v_Rd", "kN/m") == near(0.24 * (100 * 25 * pi / (125 * 105) * 30) ** (1 / 3) * 105 / 2)
    beam = variation("anchored", 1)
    assert beam("P_Rd_net", "N") == near(sqrt(beam("P_Rd_rib", "N") ** 2 - bearing**2))


def test_a_beam_must_have_the_studs_that_its_slab_counts_on():
    assert "slab_anchorage" in variation("anchored", 1).having("pass")
    assert "slab_anchorage" in variation("anchored to nothing", 1).having("unverified")
    assert "slab_anchorage" in variation("anchored to single studs", 1).having("unverified")
    assert "slab_anchorage" in slab(**ANCHORED, beam={"slab_edge": "400 mm"}).having("pass")
    sparse = {"studs": PAIRED["studs"] | {"spacing": "500 mm"}}
    assert "slab_anchorage" in slab(**ANCHORED, beam=sparse).having("fail")


def test_a_beam_cannot_state_less_anchor_force_than_its_slab_counts_on():
    for typed, used in ((1, (20.9 + 40) * 0.96 * 0.35), (30, 30)):
        worked = slab(**ANCHORED, beam={"studs": PAIRED["studs"] | {"anchor_force": f"{typed} kN"}})
        assert worked("F_t", "kN") == near(used)


def test_an_inner_beam_needs_its_slab_to_run_on():
    assert "slab_continuity" in variation("single, on an inner beam", 1).having("unverified")
    assert "slab_continuity" not in slab(position="single", beam={"slab_edge": "400 mm"}).checks


def test_sheets_that_end_at_every_beam_are_not_continuous():
    assert "sheeting_continuity" in variation("short sheets as ties", 1).having("unverified")
    assert (
        "sheeting_continuity"
        not in slab(sheet_spans=2, beam={"slab": {"member": "S", "sheeting": "continuous"}}).checks
    )


def test_mesh_above_the_stud_heads_does_not_tie_a_parallel_rib():
    # The heads' undersides are 110 mm above the flange, in a slab of 140 mm.
    assert "mesh_level" in variation("high mesh", 1).having("fail")
    assert "mesh_level" in slab(mesh_depth="62 mm", beam=PRIMARY).having("pass")
    flow, ties = 0.8 * 450 * pi * 19**2 / 4 / 1.25 * 36 / 7000, 2 * 16 * pi / 300 * 500 / 1.15
    assert variation("high mesh, with bars", 1).checks["ties_round_studs"].utilisation == near(flow / ties)


def test_sheets_of_unknown_length_take_the_worst_layout():
    worked = variation("any layout")
    found = [worked(name) for name in ("k_sag", "k_hog", "k_V", "k_end", "k_inner", "k_delta")]
    assert found == near([1 / 8, 1 / 8, 5 / 8, 1 / 2, 10 / 8, 5 / 384])
    assert "sheeting_interaction" in worked.having("fail")
    assert "k_hog" not in slab(sheet_spans=None, position="single").steps
    # Six equal spans put 59/52 of a span's load on the first prop; three put 11/10.
    assert slab(sheet_spans=None, props=2)("F_prop", "kN/m") == near(59 / 52 * 2.85)


def test_lightweight_shear_with_the_sheeting_anchored():
    v = (0.4 + 0.6 * 18 / 22) * 0.1 * 2 * (100 * 0.02 * 30) ** (1 / 3)
    assert variation("sheeting in shear")("V_v_Rd", "kN/m") == near(v * 110 / 2)


def test_the_shear_span_under_uneven_load():
    worked, R = variation("cross wall"), W * 1.5 + 10.8 * 2.5 / 3
    assert worked("L_s", "m") == near(((R - 10.8) ** 2 / (2 * W) + 10.8 * 0.5) / R)
    # Johnson's case: a central load equal to the whole of the uniform one.
    assert slab(loads={"p": point(f"{3 * W / 1.35} kN/m", "1.5 m")})("L_s", "m") == near(3 * 3 / 8)


def test_a_point_load():
    worked, b_ev = variation("wheel"), 0.42 + 2 / 3
    assert worked("b_em_p", "mm") == 1200
    assert worked("V_Ed", "kN/m") == near(W * 1.5 + 13.5 * 2 / 3 / b_ev)
    assert worked("c_p", "mm") == near(2 * pi * 80 + 2 * 260 + 2 * (160 + 220 - 160))
    assert worked("M_t_Ed", "kNm/m") == near(13.5 * (1200 - 420) / 8 / 320)


def test_point_loads_at_one_place_punch_together():
    more = {"kind": "imposed", "value": "6 kN", "at": "1.1 m"}
    assert slab(**WHEEL | {"loads": WHEEL["loads"] | {"r": more}})("Q_Ed", "kN") == near(13.5 + 9)


def test_a_wall_along_the_ribs():
    worked = variation("wall")
    assert worked("M_Ed", "kNm/m") == near((W + 6.75 / 1.76) * 9 / 8)
    assert worked("M_t_Ed", "kNm/m") == near(6.75 * 1.5 / 8)


def test_fire_by_annex_d():
    worked, web = variation("fire, internal"), hypot(60, 25)
    rib, view = 7500 / (100 + 2 * web), (hypot(60, 125) - web) / 100
    assert worked("t_i", "min") == near(-28.8 + 1.55 * 80 - 12.6 * view + 0.33 * rib - 7.35 + 0.48 * rib)
    parts = [(951, -1197, -2.32, 86.4, -150.7), (661, -833, -2.96, 537.7, -351.9), (340, -3269, -2.62, 1148.4, -679.8)]
    heat = np.array(parts) @ [1, 0.01, rib, view, view**2]
    factors = np.interp(heat, [600, 700, 800, 900], [0.47, 0.23, 0.11, 0.06])
    z = 1 / (2 / sqrt((50 + 25 * 35 / 60) * 60 / web) + 1 / sqrt(35))
    bar = 1191 - 250 * 35 / 60 - 240 * z - 5.01 * rib + 1.04 * degrees(acos(25 / web)) - 9.25
    forces = [*(factors * N_P * np.array([100, 2 * web, 100]) / (200 + 2 * web))]
    forces.append(np.interp(bar, [300, 400, 500], [1, 0.94, 0.67]) * 500 * 100 * pi)
    sagging = forces @ (np.array([140, 110, 80, 105]) - sum(forces) / 25500 / 2) / 1e6
    top = 500 * 16 * pi / 0.15
    hot = np.interp(867 - 1.9e-4 * top / 4 - 8.75 * rib - 123 * view - 13.78, [421, 469], [30, 25])
    hogging = top * (56 - hot - top / 25500 / 2) / 1e6
    assert worked("M_fi_Rd", "kNm/m") == near(sagging + hogging)
    assert worked("M_fi_Ed", "kNm/m") == near((G + 0.7 * 4) * 9 / 8)


def test_an_end_span_in_fire_collapses_with_hinges_at_one_support_and_in_the_span():
    worked, x = variation("fire, end"), np.linspace(0, 1, 1001)
    moments = 4 * worked("M_fi_Rd", "kNm/m") * x * (1 - x) - worked("M_fi_hog", "kNm/m") * x
    assert max(moments) == near(worked("M_fi_sag", "kNm/m"))


def test_hogging_in_fire_needs_a_stated_continuity():
    assert "M_fi_hog" not in slab(**FIRE).steps


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        *(({"deck": {key: None}}, "bending") for key in ("A_p", "f_yp", "e")),
        ({"rib_bars": {"diameter": "32 mm", "height": "70 mm"}}, "bending"),
        ({"sheet_spans": None, "deck": {"M_hog_Rd": None}}, "sheeting_hogging"),
        ({"deck": {"k": None}}, "longitudinal_shear"),
        ({"deck": {"I_p": None}}, "sheeting_sagging"),
        ({"deck": {"R_inner_Rd": None}, "props": 1}, "sheeting_interaction"),
        ({"deck": {"no_end_slip": None}}, "deflection_total"),
        ({"deck": "generic T60"}, "shear"),
        (PARTIAL | {"deck": {"M_pa": None}}, "longitudinal_shear"),
        (ANCHORED | {"anchorage": {"size": "19x125", "end_distance": "20 mm"}}, "longitudinal_shear"),
        ({"deck": {"pitch": "400 mm"}, "span": "2 m"}, "bending"),
        ({"concrete": "C16/20"}, "longitudinal_shear"),
        ({"loads": {"q": {"category": "E"}}}, "deflection_total"),
        (WHEEL | {"mesh_depth": None}, "punching"),
        (WALL | {"mesh_depth": None}, "transverse_bending"),
        (WALL | {"deck": {"height": "90 mm"}, "mesh_depth": "30 mm"}, "bending"),
        (FIRE | {"deck": {"pitch": "300 mm"}}, "fire_bending"),
        (FIRE | {"project": {"annex": "UK"}}, "fire_insulation"),
        (WHEEL | {"beam": {}}, "slab_loads"),
    ],
)
def test_nothing_passes_without_its_data_or_outside_its_scope(changes, check):
    assert check in slab(**changes).having("unverified")


def test_overrides_reach_the_checks():
    assert "longitudinal_shear" in slab(override={"V_Ed": "40 kN/m"}).having("fail")
    assert slab(override={"L": "2 m"})("L_s", "mm") == 500
    assert slab(override={"h": "120 mm"})("d_p", "mm") == approx(90)


def test_a_beam_that_names_a_slab_is_the_beam_with_that_slab_typed_in():
    typed = {"depth": "140 mm", "concrete": "C30/37", "deck": DECK, "mesh": "A193", "ribs": "transverse"}
    loads = {"g": {"kind": "permanent", "value": "1 kN/m2"}, "q": {"kind": "imposed", "value": "4 kN/m2"}}
    named, plain = (slab(span="2.5 m", beam=beam) for beam in ({}, {"slab": typed, "spacing": "2.5 m", "loads": loads}))
    assert (named.member.steps, named.member.checks) == (plain.member.steps, plain.member.checks)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"beam": {"slab": "S2"}}, "beam.B.slab: no slab is called"),
        ({"beam": {"slab": {"member": "S", "depth": "150 mm"}}}, "depth comes from slab S"),
        ({"beam": {"loads": {"q": point("5 kN", "1 m")}}}, "already gives the beam a load called q"),
        ({"beam": {"slab": {"member": "S", "ribs": "parallel"}, "studs": {"size": "19x125", "count": 40}}}, "spacing"),
        ({"beam": {"self_weight": False, "propped": True}}, "brings its own weight"),
        ({"depth": "55 mm"}, "slab.S.depth"),
        ({"mesh_depth": "90 mm"}, "above the deck"),
        ({"deck": {"e": "70 mm"}}, "within the deck"),
        ({"deck": {"rib_top": "90 mm", "rib_bottom": "160 mm"}}, "least width if re-entrant"),
        ({"loads": {"g": {"stage": "steel"}}}, "the sheeting carries only"),
        ({"loads": {"p": point("5 kN", "3 m")}}, "between its supports"),
        ({"loads": {"q": {"size": "50 mm"}}}, "loads.q.size"),
        (ANCHORED | {"longitudinal_shear": "m-k"}, "counts only with"),
        ({"fire": "R45"}, '"R60"'),
    ],
)
def test_bad_input(changes, words):
    assert words in refusal(record_of, job_text(**changes))


def test_decks_in_a_shared_file(tmp_path):
    decks, job = tmp_path / "decks.toml", tmp_path / "job.toml"
    decks.write_text(f"[deck]\nT = {toml(DECK)}\n")
    job.write_text('include = ["decks.toml"]\n' + job_text(deck="T"))
    assert calcdoc.check(job).members == record_of(job_text()).members
    assert [source.name for source in read_job(job).sources] == ["job.toml", "decks.toml"]
    job.write_text(f"{job.read_text()}\n[deck]\nT = {toml(DECK)}\n")
    assert "already defines a deck" in refusal(calcdoc.check, job)
    decks.write_text('[beam.B]\n[deck.U]\nheight = "6 m"\n')
    message = refusal(calcdoc.check, job)
    assert "decks.toml:1: beam: an included file holds only" in message
    assert "decks.toml:3: deck.U.height" in message
    job.write_text('include = "../decks.toml"\n' + job_text())
    assert "in the job's folder" in refusal(calcdoc.check, job)


def test_the_starter_passes(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert (run("new", "slab").returncode, run("check", "slab.toml").returncode) == (0, 0)
