"""Continuous beams and columns as loads on other members."""

import math
from itertools import accumulate, product

import pytest
from Pynite import FEModel3D

from calcdoc.design import sizing
from calcdoc.preview.rework import Reworker
from tests.design.designing import STEEL, designed, job_of, job_text
from tests.members import aisc_columns, columns
from tests.members.carrying import FLOORS, JOBS, LINE, POST, SPANS, girder, load, post, work, worked
from tests.support import record_of, refusal

# Of a CHS 323.9x10 that is 4 m long, and filled, in kN.
WEIGHT = 4 * math.pi / 4 * ((0.3239**2 - 0.3039**2) * 78.5 + 0.3039**2 * 25)


def unit_reactions(inertias):
    """From PyNite, by support and then by the span that has a unit line load. Each span has three parts."""
    model, starts = FEModel3D(), list(accumulate(SPANS, initial=0))
    model.add_material("m", 1e6, 1e6, 0.3, 0)
    places = [starts[span] + share * SPANS[span] for span, share in product(range(3), (0, 0.15, 0.85))]
    for index, x in enumerate([*places, starts[-1]]):
        model.add_node(f"n{index}", x, 0, 0)
        model.def_support(f"n{index}", True, index % 3 == 0, True, True, True, False)
    for index, inertia in enumerate(inertias):
        model.add_section(f"s{index}", 1, 1, inertia, 1)
        model.add_member(f"e{index}", f"n{index}", f"n{index + 1}", "m", f"s{index}")
        model.add_member_dist_load(f"e{index}", "FY", -1, -1, case=str(index // 3))
    for span in "012":
        model.add_load_combo(span, {span: 1})
    model.analyze_linear(sparse=False)
    return [[model.nodes[f"n{3 * node}"].RxnFY[span] for span in "012"] for node in range(4)]


def unverified(member):
    return [check.what for check in member.member.checks if check.status == "unverified"]


def forces(column):
    rows = next(block.rows for block in column.member.body if block.type == "table" and "case" in block.text)
    return [float(row[2].split()[0]) for row in rows[1:]]


def test_reactions_by_stage_and_arrangement_agree_with_pynite():
    line = worked("unpropped")["L"]
    AB, BC, CD, B, C = (line(name, "m^4") for name in ("I_1_AB", "I_1_BC", "I_1", "I_2_B", "I_2"))
    steel = unit_reactions([1] * 9)
    later = [unit_reactions([AB] * 3 + [BC] * 3 + [CD] * 3), unit_reactions([AB, AB, B, B, BC, C, C, CD, CD])]
    for node, letter in enumerate("ABCD"):
        on_steel = line("w_G_a", "kN/m") * sum(steel[node])
        cast = line("w_G_con", "kN/m") * sum(steel[node])
        cast += line("w_Q_con", "kN/m") * sum(max(part, 0) for part in steel[node])
        imposed = [
            12 * sum(on * part for on, part in zip(pattern, units[node], strict=True))
            for units, pattern in product(later, product((0, 1), repeat=3))
        ]
        found = [line(f"R_{name}_{letter}", "kN") for name in ("k_G_a", "k_con", "k_Q_B", "min_Q_B")]
        assert found == pytest.approx([on_steel, cast - on_steel, max(imposed), min(imposed)], rel=1e-5)


def test_a_girder_takes_each_stage_and_cites_it():
    line, beam = (worked("unpropped")[id] for id in "LG")
    assert beam.steps["P_k_xGa"].ref == "From L, R_k_G_a_A"
    assert beam("P_k_xcon", "kN") == line("R_k_con_A", "kN")
    force = 1.35 * line("R_k_G_A", "kN") + 1.5 * line("R_k_Q_B_A", "kN")
    assert beam("V_Ed", "kN") == pytest.approx(28.5 * 3 + force * 4 / 6)
    assert beam.member.status == "pass"
    assert any("rigid support to L at A" in text for text in beam.member.assumptions)


def test_the_least_reaction_reaches_a_column_through_a_girder():
    line, column = (worked("unpropped")[id] for id in "LJ")
    least = WEIGHT + 30 + (line("R_min_G_A", "kN") + 1.5 * line("R_min_Q_B_A", "kN")) * 4 / 6
    assert min(forces(column)) == pytest.approx(least, rel=1e-3)


def test_carried_values_cover_the_redistributed_reactions():
    line, column = (worked("redistributed")[id] for id in "LK")
    rows = next(block.rows for block in line.member.body if (block.text or "").startswith("Design reactions"))
    g, q = line("w_G", "kN/m"), 12
    # With both spans loaded, 40 % of wL²/8 is shed. With one, the moment is capped at that same value.
    w = 0.925 * 1.35 * g + 1.5 * q
    assert float(rows[1][1]) == pytest.approx(w * 4 - 0.6 * w, rel=1e-3)
    assert line("R_gain_A", "kN") > 1
    assert max(forces(column)) - 1.35 * WEIGHT * 0.925 >= 3.4 * w * 0.999
    for letter, least in zip("ABC", rows[2][1:], strict=True):
        lowest = line(f"R_min_G_{letter}", "kN") + (1.5 * line(f"R_min_Q_B_{letter}", "kN"))
        assert lowest <= float(least) + 0.05


def test_an_overhang_follows_statics_and_its_lifting_is_doubted():
    line, column = (worked("lifted")[id] for id in "LK")
    assert line("R_k_Q_B_B", "kN") == pytest.approx(12 * 7 * 3.5 / 3)
    assert line("R_min_Q_B_A", "kN") == pytest.approx(-12 * 4 * 2 / 3)
    assert column.member.status == "unverified"
    assert any("Permanent load bears down on support A (L)" in check.reason for check in column.member.checks)


@pytest.mark.parametrize("job", ["fixed", "pulled", "in wind", "hogging"])
def test_what_a_beam_cannot_safely_carry_is_unverified(job):
    beam = worked(job)["G"]
    assert ("The moment from L at A" if job == "fixed" else "The least load from L") in unverified(beam)
    assert "shear" in beam.having("unverified")


def test_a_frame_that_misses_the_least_reaction_is_unverified_with_its_columns():
    assert "The least load from B1" in unverified(worked("framed")["G"])
    assert worked("framed")["C1"].member.status == "unverified"


def test_loads_come_down_a_stack_by_category_to_a_transfer_beam():
    lower, beam = (worked("stack")[id] for id in "KG")
    G, B, E = 2 * WEIGHT + 300 + 2 * 30, 200 + 2 * 30, 50
    found = [lower(f"N_foot_{action}", "kN") for action in ("G", "Q_B", "Q_E", "Q_U")]
    assert found == pytest.approx([G, B, E, -20], rel=1e-4)
    assert max(forces(lower)) == pytest.approx(1.35 * G + 1.5 * (B + E), rel=1e-3)
    assert beam("V_Ed", "kN") == pytest.approx(28.5 * 3 + (1.35 * G + 1.5 * (B + E)) * 4 / 6, rel=1e-4)
    assert (lower.steps["R_b1_G"].ref, beam.steps["P_k_xQE"].ref) == ("From J, N_foot_G", "From K, N_foot_Q_E")


def test_a_moment_at_the_foot_is_doubted_all_the_way_down():
    top = POST | {"loads": {"g": load("permanent", "300 kN", M_y=["0 kNm", "9 kNm"])}}
    found = work(column_J=top, column_K=post(column="J"), G=girder(column="K"))
    assert [one.member.status for one in found.values()] == ["pass", "unverified", "unverified"]


def test_american_columns_are_carried():
    column = {key: value for key, value in aisc_columns.ENCASED.items() if key not in ("actions", "loads")}
    loads = {"d": load("dead", "40 kip"), "l": load("live", "30 kip"), "w": load("wind", "-5 kip")}
    beam = {"span": "20 ft", "section": "W24x94", "steel": "A992", "composite": False}
    found = work(
        {"code": "AISC 360", "method": "LRFD", "units": "US"},
        column_J=column | {"loads": loads},
        column_K=column | {"carries": {"x": {"column": "J"}}},
        G=beam | {"restraints": "continuous", "carries": {"x": {"column": "K", "at": "10 ft"}}},
    )
    force = 1.2 * (40 + 2 * found["J"]("P_self", "kip")) + 1.6 * 30
    assert found["K"]("P_u", "kip") == pytest.approx(force)
    assert found["G"]("M_u", "kip*ft") == pytest.approx(force * 20 / 4 + 1.2 * 0.094 * 20**2 / 8, rel=1e-3)
    assert found["G"]("P_x_Wu", "kip") == pytest.approx(-5)
    assert found["G"].steps["P_x_L"].ref == "From K, P_base_L"


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ({"G": girder(column="K"), "column_K": post(beam="G", eccentricity=0)}, "G carries K carries G"),
        ({"column_K": post(column="K")}, "column.K.carries: the load never reaches a support: K carries K"),
        ({"G": girder(column="K"), "column_K": columns.ENCASED}, "x.column: K has no characteristic loads"),
        ({"G": girder(column="K")}, "the job has no column called"),
        ({"G": girder()}, "name one member"),
        ({"G": girder(column="K", end="left")}, "x.end: this is for a beam"),
        ({"column_K": post(column="J", floors=2)}, "x.floors: this is for a beam"),
        ({"column_K": post(beam="B"), "B": STEEL}, "eccentricity: this key is needed"),
        ({"G": girder(beam="B", support="A"), "B": STEEL}, "x.support: B has one simple span"),
        ({"G": girder(beam="L", support="A"), "L": LINE | {"ends": ["free", "pinned"]}}, "one of B, C, D."),
        ({"G": girder(column="K"), "column_K": POST | {"loads": {"q": load("imposed", "9 kN")}}}, "q.category"),
    ],
)
def test_mistakes_are_named(members, message):
    assert message in refusal(record_of, job_text(**members))


def test_the_preview_reworks_all_that_is_below_a_change():
    reworker, seen = Reworker(), []
    reworker.record(job_of(job_text(**JOBS["stack"])))
    text = job_text(**JOBS["stack"]).replace("300 kN", "350 kN")
    record = reworker.record(job_of(text), lambda entries: seen.extend(one.id for one in entries) or entries)
    assert seen == ["G", "K", "J"]
    assert record.members == record_of(text).members


def test_design_sizes_from_the_top_down(tmp_path, monkeypatch):
    seen, size_member = {}, sizing.size_member

    def watched(job, entry, brief):
        seen[entry.id] = job.by_key["column", "J"].typed["section"]
        return size_member(job, entry, brief)

    monkeypatch.setattr(sizing, "size_member", watched)
    top = POST | {"section": "CHS 508x16", "loads": FLOORS}
    design = designed(tmp_path, job_text(G=girder(column="K"), column_K=post(column="J"), column_J=top))
    chosen = design.members[2].chosen.section
    assert list(seen.items()) == [("J", "CHS 508x16"), ("K", chosen), ("G", chosen)]
    assert (design.status, chosen != "CHS 508x16") == ("pass", True)
