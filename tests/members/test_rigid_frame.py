"""Beams and joints that are checked with the moments of a frame's rigid joints."""

import itertools
from functools import cache

import numpy as np
import pytest

from calcdoc.mechanics.frame import FrameBeam
from calcdoc.mechanics.span import Span
from calcdoc.report.figures import figures
from tests.mechanics.test_frame_analysis import oracle
from tests.members.frames import (
    BEAM,
    BRACING,
    CARRYING,
    COLUMN,
    FRAME,
    HELD,
    INNER,
    JOINT,
    LOPSIDED,
    RIGID,
    RIGID_JOINT,
    SECONDARY,
    worked,
)
from tests.support import Worked, record_of, refusal
from tests.validation.published import CASES

L, Q = 8, 9
PORTAL = FRAME | {"bays": ["8 m"], "storeys": 1, "columns": ["C1", "C1"], "joints": "rigid"}
UNCRACKED = HELD | {"analysis": "uncracked"}
PROPPED = UNCRACKED | {"propped": True, "restraints": None}


@cache
def two_bays(share):
    table = FRAME | INNER | {"storeys": 1, "columns": ["C1", "C2", "C1"], "eccentricity": 0}
    beam = UNCRACKED | {"redistribution": f"{share} %"}
    return worked(B1=beam, F1=table, C1=COLUMN, C2=COLUMN, J1=JOINT, J2=RIGID_JOINT | {"V_Rd": "400 kN"})


def design_load(beam):
    return 1.35 * beam("w_G", "kN/m") + 1.5 * Q


@pytest.mark.parametrize("share", [0, 20])
def test_two_like_bays_under_full_load_are_propped_cantilevers(share):
    job = two_bays(share)
    beam, w = job["B1"], design_load(job["B1"])
    assert beam("M_Ed_hog", "kNm") == pytest.approx((1 - share / 100) * w * L**2 / 8, rel=1e-3)
    assert job["J2"]("V_Ed", "kN") == pytest.approx(5 * w * L / 8, rel=1e-3)
    assert not job["B1"].having("fail") | job["B1"].having("unverified")
    assert job["F1"].member.status == "pass"


@pytest.mark.parametrize("share", [0, 20])
def test_load_on_one_bay_gives_the_sagging_and_the_force_on_the_outer_joint_and_column(share):
    job = two_bays(share)
    beam, w = job["B1"], design_load(job["B1"])
    k_beam, k_column = 3 * job["F1"]("EI_B1", "kN*m^2") / L, 3 * job["F1"]("EI_C2", "kN*m^2") / 4
    released = 1.5 * Q * L**2 / 8 * k_beam / (2 * k_beam + k_column)
    pinned = w * L / 2 - (1 - share / 100) * (w * L**2 / 8 - released) / L
    assert beam("M_Ed", "kNm") == pytest.approx(pinned**2 / (2 * w), rel=1e-3)
    assert job["J1"]("V_Ed", "kN") == pytest.approx(pinned, rel=1e-3)
    forces = [step.value for name, step in job["C1"].steps.items() if name.startswith("N_Ed")]
    assert max(forces) == pytest.approx(pinned + 1.35 * job["C1"]("N_self", "kN"), rel=1e-3)


def test_shrinkage_and_the_cracked_stiffness_come_from_the_beam():
    beam, frame = two_bays(0)["B1"], two_bays(0)["F1"]
    EI_1, EI_2 = (210e6 * beam(name, "m^4") for name in ("I_1", "I_2"))
    assert frame("EI_2_B1", "kN*m^2") == pytest.approx(EI_2)
    flexibility = L / 3 * (0.85**3 / EI_1 + (1 - 0.85**3) / EI_2)
    M_sh = beam("kappa_sh", "/m") * L * 0.85**2 / 2 / flexibility
    assert beam("M_sh_k", "kNm") == pytest.approx(M_sh, rel=1e-3)
    assert two_bays(0)["J2"]("M_Ed", "kNm") == pytest.approx(beam("M_Ed_hog", "kNm") + M_sh, rel=1e-3)


def test_a_portal_with_its_columns_bare_or_not_while_the_slab_is_cast():
    job = worked(B1=UNCRACKED, F1=PORTAL, C1=COLUMN, J1=RIGID_JOINT)
    beam, frame, w = job["B1"], job["F1"], job["B1"]("w_G_a", "kN/m")

    def moment(column):
        k = 3 * frame(column, "kN*m^2") / 4
        return w * L**2 / 12 * k / (k + 2 * frame("EI_a_B1", "kN*m^2") / L)

    assert beam("M_a_hog", "kNm") == pytest.approx(1.35 * moment("EI_C1"), rel=1e-3)
    sag = (5 * w * L**4 / 384 - moment("EI_a_C1") * L**2 / 8) / frame("EI_a_B1", "kN*m^2")
    assert beam("delta_a", "m") == pytest.approx(sag, rel=1e-3)
    assert any("anchored" in warning for warning in beam.member.warnings)
    assert not job["J1"].having("pass")


def test_the_extremes_are_those_of_every_arrangement_in_another_program():
    job = worked(B1=PROPPED, F1=FRAME | INNER | {"bays": ["8.2 m"] * 2, "eccentricity": "0.2 m"}, C1=COLUMN)
    EI, EI_2, EI_c = (job["F1"](name, "kN*m^2") for name in ("EI_B1", "EI_2_B1", "EI_C1"))
    row = [FrameBeam(L, EI, EI_2, (False, True), (0.2, 0)), FrameBeam(L, EI, EI_2, (True, False), (0, 0.2))]
    places, hogging = list(np.ndindex(2, 2)), {}
    for loaded in places:
        spans = {place: Span(L, ((Q * (place == loaded), 0, L),), ((0, 4),)) for place in places}
        hogging[loaded] = oracle([4, 4], [8.2, 8.2], np.full((2, 3), EI_c), [row, row], spans, False)[2]
    for is_on, tag in ((True, ""), (False, "_0")):
        found = [
            sum((hogging[one][level, bay, 1 - bay] for one in chosen), 0)
            for level, bay in places
            for size in range(5)
            for chosen in itertools.combinations(places, size)
            if ((level, bay) in chosen) == is_on
        ]
        ours = [job["B1"](f"M_B_QB{tag}_{extreme}", "kNm") for extreme in ("min", "max")]
        assert ours == pytest.approx([min(found), max(found)], rel=1e-3)


def test_each_carried_value_cites_the_step_that_holds_it():
    lopsided = HELD | {"loads": HELD["loads"] | {"plant": LOPSIDED["loads"]["plant"]}, "propped": True}
    roof = lopsided | {"loads": {"snow": {"kind": "snow", "value": "1 kN/m2"}}}
    frame = FRAME | INNER | {"roof_beams": "B2"}
    job = worked(B1=lopsided, B2=roof, F1=frame, C1=COLUMN, J1=JOINT, J2=RIGID_JOINT)
    carried = [
        step for one in job.values() for step in one.member.steps if step.ref[:6] in ("From B", "From C", "From F")
    ]
    assert len(carried) > 70
    for step in carried:
        member, name = step.ref.removeprefix("From ").split(", ")
        assert job[member](name, step.unit) == pytest.approx(step.value)
    # The load is near the pin in one bay and near the rigid joint in the other. Only the roof beam is symmetric.
    assert job["B1"]("M_Ed_hog_f2", "kNm") > job["B1"]("M_Ed_hog", "kNm")
    assert "bending_f2" not in job["B2"].checks
    assert job["J2"]("M_Ed", "kNm") > job["B1"]("M_Ed_hog_f2", "kNm")
    assert job["B2"]("M_B_QB_max", "kNm") > 1
    assert all(figures()[one.name](one.data, 250).items for one in job["J2"].member.body if one.type == "figure")


def test_the_hogging_can_fail_a_beam_that_passes_as_a_simple_span():
    heavy = {"loads": HELD["loads"] | {"offices": HELD["loads"]["offices"] | {"value": "11 kN/m2"}}}
    simple = PROPPED | heavy | dict.fromkeys(("top_bars", "cross_bars", "web_encasement", "crack_width", "analysis"))
    assert worked(B1=simple)["B1"].checks["bending"].status == "pass"
    assert worked(B1=PROPPED | heavy, F1=FRAME | INNER, C1=COLUMN)["B1"].checks["bending_hog"].status == "fail"


def test_redistribution_needs_a_joint_of_full_strength():
    assert two_bays(20)["J2"].checks["full_strength"].status == "fail"
    assert "full_strength" not in two_bays(0)["J2"].checks


def test_the_load_brought_into_an_inner_column_includes_what_continuity_draws():
    column = COLUMN | {"introduction": {"N_Ed": "290 kN"}}
    job = worked(B1=BEAM, F1=FRAME | INNER | {"storeys": 1, "eccentricity": 0}, C1=column)
    assert job["C1"]("N_fl", "kN") == pytest.approx(1.25 * L * (1.35 * 15 + 1.5 * 10), rel=1e-3)


def test_the_inner_column_of_johnson_takes_a_little_more_than_with_his_capped_moments():
    text = next(case["text"] for case in CASES if case["name"] == "Axial force in the internal column")
    assert 5400 < Worked(record_of(text).members[0])("N_Ed_a2", "kN") < 1.025 * 5400


FLIMSY = BRACING | {"spacing": "3 m", "wall": {"length": "1 m", "thickness": "100 mm", "concrete": "C30/37"}}


@pytest.mark.parametrize(
    "tables",
    [
        {"F1": PORTAL | {"override": {"R_B1_G": "200 kN"}}},
        {"B1": PROPPED | {"override": {"R_k_Q_B": "5 kN"}}},
        {"F1": PORTAL | {"I_cracked": "100e6 mm4"}},
        {"F1": PORTAL | {"bracing": FLIMSY}},
        {"F1": PORTAL | {"storeys": 2, "roof_beams": "B2"}, "B2": SECONDARY | {"propped": True}},
        {"F1": PORTAL | {"storeys": 2, "roof_beams": "B2"}, "B2": HELD},
    ],
)
def test_a_doubt_on_the_frame_reaches_the_beam(tables):
    job = worked(**{"B1": PROPPED, "F1": PORTAL, "C1": COLUMN} | tables)
    assert job["F1"].member.status == "unverified"
    assert not job["B1"].having("pass") & {"bending", "bending_hog", "shear", "deflection_total"}


def held_at_every_column(EI_1, EI_outer, EI_inner, EI_c, w):
    """The hogging at the outer and the inner end of two like bays, in another program."""
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)
    xs = [L * share for share in (0, 0.15, 0.85, 1, 1.15, 1.85, 2)]
    points = {f"n{i}": (x, 4) for i, x in enumerate(xs)} | {f"g{i}": (xs[i], 0) for i in (0, 3, 6)}
    for name, (x, y) in points.items():
        model.add_node(name, x, y, 0)
        model.def_support(name, True, y == 0, True, True, True, False)
    beams = [(f"n{i}", f"n{i + 1}", EI) for i, EI in enumerate([EI_outer, EI_1, EI_inner, EI_inner, EI_1, EI_outer])]
    for start, end, EI in [*beams, *((f"g{i}", f"n{i}", EI_c) for i in (0, 3, 6))]:
        model.add_section(start, 1e12, 1, EI, 1)
        model.add_member(start, start, end, "unit", start)
    for start, _, _ in beams:
        model.add_member_dist_load(start, "FY", -w, -w)
    model.analyze_linear(check_stability=False)
    return model.members["n0"].F().ravel()[5], -model.members["n2"].F().ravel()[11]


def test_each_end_is_as_stiff_as_its_own_bars_make_it():
    # Bars at a spacing are twice as many over the inner column, where the flange is twice as wide.
    spaced = PROPPED | {"analysis": None, "top_bars": {"diameter": "16 mm", "spacing": "100 mm", "cover": "25 mm"}}
    beam = (job := worked(B1=spaced, F1=FRAME | {"joints": "rigid", "storeys": 1}, C1=COLUMN))["B1"]
    EI = [210e6 * beam(name, "m^4") for name in ("I_1", "I_2", "I_2_B")]
    assert EI[2] > 1.2 * EI[1]
    expected = held_at_every_column(*EI, job["F1"]("EI_C1", "kN*m^2"), beam("w_G", "kN/m"))
    for extreme in ("max", "min"):
        assert [beam(f"M_{end}_Gc_{extreme}", "kNm") for end in "AB"] == pytest.approx(expected, rel=1e-3)


def test_each_extreme_is_shown_in_equilibrium_with_its_joint():
    frame = worked(B1=HELD, F1=FRAME | {"joints": "rigid", "storeys": 3}, C1=COLUMN)["F1"]
    rows = next(one.rows for one in frame.member.body if one.type == "table")[1:]
    assert {row[0] for row in rows} == {name for name in frame.steps if name.startswith(("M_A_", "M_B_"))}
    for name, own, *others in rows:
        assert [float(own), sum(map(float, others))] == pytest.approx([frame(name, "kNm")] * 2, abs=0.1)


def test_a_load_on_the_very_end_of_the_beam_passes_through_its_joints():
    post = {"kind": "permanent", "value": "300 kN", "at": "0 m"}
    beam = UNCRACKED | {"loads": HELD["loads"] | {"post": post}}
    table = FRAME | INNER | {"storeys": 1, "columns": ["C1", "C2", "C1"], "eccentricity": 0}
    job = worked(B1=beam, F1=table, C1=COLUMN, C2=COLUMN, J1=JOINT, J2=RIGID_JOINT | {"V_Rd": "400 kN"})
    # The left end is at a pin in one bay, and rigid in the other.
    for id in ("J1", "J2"):
        assert job[id]("V_Ed", "kN") == pytest.approx(two_bays(0)[id]("V_Ed", "kN") + 1.35 * 300, rel=1e-3)


def test_an_end_gains_shear_if_only_the_far_end_sheds_moment():
    beam = worked(B1=PROPPED | {"redistribution": "20 %"}, F1=PORTAL, C1=COLUMN)["B1"]
    assert beam("V_Ed", "kN") == pytest.approx(design_load(beam) * L / 2 + 0.2 * beam("M_c_hog", "kNm") / L, rel=1e-3)


def test_the_bolts_alone_hold_the_joint_while_the_slab_is_cast():
    job = two_bays(0)
    w = 1.35 * job["B1"]("w_G_con", "kN/m") + 1.5 * job["B1"]("w_Q_con", "kN/m")
    assert job["J2"]("M_Ed_con", "kNm") == pytest.approx(w * L**2 / 8, rel=1e-3)
    assert job["J2"]("M_j_a_Rd", "kNm") == pytest.approx(250 * (0.4064 - 0.06 - 0.0064))
    assert job["J2"].checks["bending_con"].status == "fail"


def joined(bars=None, **tables):
    strong = {"bolt_row": {"depth": "60 mm", "F_T_Rd": "700 kN"}}
    joint = RIGID_JOINT | strong | {"bars": RIGID_JOINT["bars"] | (bars or {})}
    return worked(**{"B1": PROPPED, "F1": FRAME | INNER | {"storeys": 1}, "C1": COLUMN, "J1": joint} | tables)["J1"]


@pytest.mark.parametrize("bars", [{"height": "110 mm"}, {"diameter": "20 mm"}, {"f_sk": "600 N/mm2"}])
def test_a_joint_counts_on_no_better_bars_than_its_beam_has(bars):
    assert joined(bars).having("fail") == {"same_bars"}


def test_a_joint_that_can_sag_is_unverified():
    assert joined().member.status == "pass"
    # Heavy load on one outer bay makes the far end of the light middle one sag.
    stores = {"loads": {"stores": HELD["loads"]["offices"] | {"value": "1 kN", "at": "4 m"}}}
    heavy = PROPPED | {"loads": {"stores": HELD["loads"]["offices"] | {"value": "20 kN/m2"}}}
    bays = {"bays": ["8 m"] * 3, "columns": ["C1"] * 4, "joints": ["pinned", "rigid", "rigid", "pinned"]}
    frame = FRAME | bays | {"storeys": 1, "beams": ["B2", "B1", "B2"]}
    joint = joined(B1=PROPPED | stores, B2=heavy, F1=frame)
    assert joint("M_Ed_min", "kNm") < 0
    assert "The joint never sags" in {joint.checks[id].what for id in joint.having("unverified")}


def test_a_doubt_on_any_of_the_beams_frames_reaches_the_joint():
    # The override keeps the doubtful frame from governing.
    doubtful = FRAME | INNER | {"storeys": 1, "columns": ["C2"] * 3, "override": {"M_B_QB_un_max": "1 kNm"}}
    assert joined(F2=doubtful | {"bracing": FLIMSY}, C2=COLUMN).checks["bending"].status == "unverified"


@pytest.mark.parametrize(
    "tables",
    [{"F1": FRAME | {"override": {"N_Ed_a1": "900 kN"}}}, {"C1": COLUMN | {"override": {"N_Ed_c2": "900 kN"}}}],
)
def test_an_override_in_one_arrangement_does_not_pass_those_that_it_stood_for(tables):
    assert worked(**{"B1": BEAM, "F1": FRAME, "C1": COLUMN} | tables)["C1"].member.status == "unverified"


def test_an_override_of_the_hogging_moment_is_not_followed():
    job = worked(B1=PROPPED | {"override": {"M_Ed_hog": "10 kNm"}}, F1=PORTAL, C1=COLUMN)
    assert "The override of M_Ed_hog" in {job["B1"].checks[id].what for id in job["B1"].having("unverified")}


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"F1": FRAME}, "top_bars: this is for a beam with spans, or one at a rigid joint"),
        ({"F1": FRAME | {"joints": ["rigid", "pinned", "pinned"]}}, "is simply supported here"),
        ({"C2": CARRYING}, "column.C2: B1 has top_bars for rigid joints"),
        ({"B1": HELD | {"analysis": "plastic"}}, "a frame is analysed elastically"),
        ({"B1": HELD | {"camber": "20 mm"}}, "not for a beam with top_bars"),
        ({"B1": HELD | {"top_bars": None}}, "or one with top_bars at a rigid joint"),
        ({"J1": JOINT}, "B1 has no pinned end"),
        ({"J1": RIGID_JOINT | {"M_Ed": "100 kNm"}}, "M_Ed: this does not go with"),
        ({"J1": RIGID_JOINT | {"stiffness": {"S_j_ini": "9000 kNm", "span": "8 m"}}}, "the beam gives this"),
        ({"B1": BEAM, "F1": FRAME | RIGID, "J1": RIGID_JOINT}, "can name only a beam with top_bars"),
    ],
)
def test_bad_input(tables, words):
    assert words in refusal(worked, **{"B1": PROPPED, "F1": PORTAL, "C1": COLUMN} | tables)
