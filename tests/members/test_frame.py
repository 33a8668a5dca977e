"""Frames, and loads carried from member to member."""

import io
import random
import re

import pikepdf
import pytest

from calcdoc.report.figures import figures
from calcdoc.report.html import render_html
from calcdoc.report.pdf.package import render_pdf
from tests.members.frames import (
    ASSEMBLY,
    BEAM,
    BRACING,
    CARRYING,
    COLUMN,
    FRAME,
    JOINT,
    LIFTED,
    LOPSIDED,
    PRIMARY,
    RIGID,
    SECONDARY,
    record,
    worked,
)
from tests.support import refusal

WEIGHT = 4 * (0.00931 * 78.5 + (0.16 - 0.00931) * 25)


def frame(column=COLUMN, **changes):
    return worked(F1=FRAME | changes, B1=BEAM, C1=column)


def greatest(member, prefix):
    return max(abs(step.value) for name, step in member.steps.items() if name.startswith(prefix))


def test_take_down_with_and_without_the_reduction():
    permanent = 1.35 * 4 * (120 + WEIGHT + 10)
    loads = {"wall": {"kind": "permanent", "value": "10 kN", "lines": [2]}}
    assert greatest(frame(loads=loads)["C1"], "N_Ed") == pytest.approx(permanent + 1.5 * 4 * 80, rel=1e-5)
    reduced = frame(loads=loads, reduce_imposed=True)["C1"]
    assert greatest(reduced, "N_Ed") == pytest.approx(permanent + 1.5 * 80 * (1 + 3 * 0.9), rel=1e-5)


@pytest.mark.parametrize(
    ("beam", "area", "storeys", "alpha_A"),
    [
        # Johnson, 5.5.2, has 0.64 for 72.4 m2.
        (BEAM, 72.4, 4, 0.638),
        (ASSEMBLY, 200, 4, 0.6),
        (BEAM, 15, 4, 1),
        (BEAM, 200, 2, 1),
    ],
)
def test_take_down_with_the_reduction_for_area(beam, area, storeys, alpha_A):
    job = worked(F1=FRAME | {"storeys": storeys, "loaded_area": f"{area} m2"}, B1=beam, C1=COLUMN)
    expected = 1.35 * storeys * (120 + WEIGHT) + 1.5 * 80 * (1 + (storeys - 1) * alpha_A)
    assert greatest(job["C1"], "N_Ed") == pytest.approx(expected, rel=1e-4)


def test_an_inner_column_is_bent_by_load_on_one_side():
    job = worked(F1=FRAME | {"storeys": 1, "columns": ["C1", "C2", "C1"]}, B1=BEAM, C1=COLUMN, C2=COLUMN)
    assert greatest(job["C2"], "M_y_top") == pytest.approx(1.5 * 40 * (0.2541 / 2 + 0.1), rel=1e-4)
    assert greatest(job["C1"], "M_y_top") == pytest.approx((81 + 60) * (0.2541 / 2 + 0.1), rel=1e-4)


def test_a_light_column_high_up_is_checked_in_its_own_storey():
    light = COLUMN | {"section": "SHS 100x100x5", "encasement": None, "bars": None}
    job = worked(F1=FRAME | {"columns": ["C1", ["C1", "C2"], "C1"]}, B1=BEAM, C1=COLUMN, C2=light)
    assert greatest(job["C2"], "N_Ed") == pytest.approx(3 * (1.35 * 121.4 + 1.5 * 80), rel=1e-3)
    assert (job["C1"].member.status, job["C2"].member.status) == ("pass", "fail")


def test_each_carried_value_cites_the_step_that_holds_it():
    job = worked(F1=FRAME | RIGID, B1=LOPSIDED, C1=COLUMN, J1=JOINT)
    carried = [step for one in job.values() for step in one.member.steps if step.ref.startswith("From B1,")]
    carried += [
        step for one in job.values() for step in one.member.steps if step.ref.startswith(("From C1", "From F1"))
    ]
    assert len(carried) > 15
    for step in carried:
        member, name = step.ref.removeprefix("From ").split(", ")
        assert job[member](name, step.unit) == pytest.approx(step.value)


def test_each_carried_value_is_a_link_to_its_step():
    job = record(B1=BEAM, J1=JOINT)
    page = render_html(job)
    links = re.findall(r'<a class="cited" href="#([^"]+)">', page)
    names = [job.members[0].body[int(target.removeprefix("m0-"))].name for target in links]
    assert names == ["R_Ed", "t_w", "h_w", "f_y"]
    assert all(page.count(f'<div id="{target}">') == 1 for target in links)
    with pikepdf.open(io.BytesIO(render_pdf(job))) as pdf:
        number = {sheet.objgen: index for index, sheet in enumerate(sheet.obj for sheet in pdf.pages)}
        backward = {
            (number[link.Dest[0].objgen], float(link.Dest[3]))
            for index, sheet in enumerate(pdf.pages)
            for link in sheet.get("/Annots", ())
            if number[link.Dest[0].objgen] < index
        }
    assert len(backward) == len(names)


def test_rigid_joints_leave_the_beams_unverified_but_not_the_columns():
    job = frame(**RIGID)
    assert job["F1"].having("unverified") == {"continuity"}
    assert not job["B1"].having("pass")
    assert "top_bars" in job["B1"].checks["continuity"].reason
    assert job["C1"].member.status == "pass"
    # Continuity draws load to the inner column.
    assert greatest(job["C1"], "N_Ed") > 1.1 * greatest(frame()["C1"], "N_Ed")


def test_the_summary_warns_of_a_frame_with_no_bracing():
    assert [one[:10] for one in frame()["F1"].member.warnings] == ["No bracing"]
    assert not frame(bracing=BRACING)["F1"].member.warnings


@pytest.mark.parametrize(
    ("spacing", "loads", "status", "warnings"),
    [("3 m", None, "pass", 0), ("2 m", None, "pass", 1), ("6 m", None, "unverified", 0), ("6 m", "90 kN", "pass", 1)],
)
def test_the_spacing_of_the_frames_is_compared_with_the_beams(spacing, loads, status, warnings):
    table = FRAME | {"storeys": 1, "bracing": BRACING | {"spacing": spacing}}
    table["loads"] = loads and {"floor": {"kind": "permanent", "value": loads}}
    job = worked(F1=table, B1=BEAM | {"spacing": "3 m"}, C1=COLUMN)
    assert (job["C1"].member.status, len(job["F1"].member.warnings)) == (status, warnings)


def test_a_flexible_wall_leaves_the_columns_unverified():
    wall = {"length": "1.5 m", "thickness": "150 mm", "concrete": "C30/37"}
    job = frame(bracing=BRACING | {"wall": wall, "wind": 0})
    assert job["F1"]("alpha_cr") < 10
    assert job["C1"].member.status == "unverified"
    assert frame(bracing=BRACING)["C1"].member.status == "pass"


def test_alpha_cr_is_under_that_of_every_storey():
    found = frame(bracing=BRACING)["F1"]
    EI, GA, levels = 16.5e6 * 0.2 * 8**3 / 12, 16.5e6 / 2.4 * 1.6 / 1.2, [4, 8, 12, 16]

    def sway(x):
        return sum(min(x, z) ** 2 * (3 * max(x, z) - min(x, z)) / (6 * EI) + min(x, z) / GA for z in levels)

    least = min(4 / (3 * found("F_Ed", "kN") * (sway(z) - sway(z - 4))) for z in levels)
    assert 0.65 * least < found("alpha_cr") < least


@pytest.mark.parametrize(
    "tables",
    [
        {"B1": BEAM | {"override": {"w_G": "30 kN/m"}}},
        {"C1": COLUMN | {"override": {"N_self": "100 kN"}}},
        {"F1": FRAME | {"override": {"R_B1_G": "120 kN"}}},
    ],
)
def test_overrides_reach_the_column(tables):
    job = worked(**{"F1": FRAME, "B1": BEAM, "C1": COLUMN} | tables)
    assert job["C1"].member.utilisation > 1.2 * frame()["C1"].member.utilisation


def test_a_beam_takes_each_stage_of_another():
    primary = worked(B2=PRIMARY, B1=SECONDARY)["B2"]
    steel = 0.00573 * 78.5
    expected = {"Ga": 4 * (steel + 10.5), "Gc": 12, "QB": 36, "con": 4 * 3 * (0.14 + 0.75)}
    assert {key: primary(f"P_k_north{key}", "kN") for key in expected} == pytest.approx(expected, rel=1e-3)
    assert primary.steps["P_k_northQB"].ref == "From B1, R_k_Q_B"


def test_a_column_and_a_joint_take_a_beam():
    job = worked(B1=LOPSIDED, C1=CARRYING, J1=JOINT)
    assert job["J1"]("V_Ed", "kN") == pytest.approx(1.35 * 90 + 60)
    assert job["C1"]("N_Ed", "kN") == pytest.approx(4 * 181.5 + 1.35 * WEIGHT, rel=1e-5)
    assert job["C1"]("M_y_top", "kNm") == pytest.approx(0.2 * 181.5)
    right = COLUMN | {"self_weight": False, "carries": {"a": {"beam": "B1", "end": "right", "eccentricity": 0}}}
    assert worked(B1=LOPSIDED, C1=right)["C1"]("N_Ed", "kN") == pytest.approx(1.35 * 70 + 60)


def test_a_beam_that_wind_lifts():
    job = worked(F1=FRAME | {"storeys": 1}, B1=LIFTED, C1=COLUMN, J1=JOINT)
    assert (job["F1"].member.status, job["C1"].member.status) == ("unverified", "unverified")
    assert job["J1"].checks["shear"].utilisation * job["J1"]("V_j_Rd", "kN") == pytest.approx(1.5 * 180 - 60)
    breeze = BEAM | {"loads": BEAM["loads"] | {"gale": {"kind": "wind", "value": "-9 kN/m"}}}
    assert worked(F1=FRAME, B1=breeze, C1=COLUMN)["C1"].member.status == "pass"


@pytest.mark.parametrize(("tables", "beams"), [({"F1": FRAME, "C1": COLUMN}, 2), ({"C1": CARRYING}, 1)])
def test_the_load_introduced_is_held_to_what_the_beams_bring(tables, beams):
    for spare, status in ((-1, "unverified"), (1, "pass")):
        introduction = {"introduction": {"N_Ed": f"{beams * (81 + 60) + spare} kN"}}
        found = worked(B1=BEAM, **tables | {"C1": tables["C1"] | introduction})["C1"]
        assert found.checks["introduction"].status == status


def carrying(other):
    return BEAM | {"carries": {"a": {"beam": other, "at": "2 m"}}}


@pytest.mark.parametrize(
    ("tables", "words"),
    [
        ({"B1": carrying("B2"), "B2": carrying("B1")}, "B1 carries B2 carries B1"),
        ({"B1": carrying("B1")}, "B1 carries B1"),
        ({"B2": carrying("B11")}, "carries.a.beam: the job has no beam called"),
        ({"B2": BEAM | {"carries": {"a": {"beam": "B1", "at": []}}}}, "carries.a.at: give one or more"),
        ({"B1": BEAM | {"loads": BEAM["loads"] | {"offices": {"kind": "imposed", "value": "5 kN/m"}}}}, "category"),
        ({"B2": PRIMARY}, "nothing loads the bare steel"),
        ({"C2": COLUMN}, "column.C2: give actions"),
        ({"C1": CARRYING}, "takes none of its own"),
        ({"F2": FRAME}, "already a column of F1"),
        ({"F1": FRAME | {"bays": ["9 m", "8 m"]}}, "B1 spans 8 m, but bay 1 needs"),
        ({"F1": FRAME | {"columns": ["C1", "C2", "C1"]}, "C2": COLUMN | {"length": "3 m"}}, "differ in length"),
        ({"F1": FRAME | {"columns": ["C1", [], "C1"]}}, "give 3 entries"),
        ({"F1": FRAME | {"loaded_area": "40 m2", "reduce_imposed": True}}, "but not both"),
        ({"F1": FRAME | {"beams": []}}, "one for each bay"),
        ({"F1": FRAME | {"I_cracked": "300e6 mm4"}}, "I_cracked: this is for rigid"),
        ({"F1": FRAME | {"loads": {"a": {"kind": "dead", "value": "9 kN", "lines": []}}}}, "name each line once"),
        ({"C1": COLUMN | {"encasement": {"width": "200 mm", "depth": "400 mm"}}}, "column.C1: the encasement"),
    ],
)
def test_bad_input(tables, words):
    assert words in refusal(worked, **{"F1": FRAME, "B1": BEAM, "C1": COLUMN} | tables)


def test_random_frames_are_in_equilibrium_and_are_drawn():
    rng = random.Random(59)
    for _ in range(6):
        bays = rng.randint(1, 3)
        joints = [rng.choice(["pinned", "rigid"]) for _ in range(bays + 1)]
        table = FRAME | {
            "bays": ["8 m"] * bays,
            "storeys": rng.randint(1, 5),
            "columns": ["C1"] * (bays + 1),
            "joints": joints,
            "I_cracked": "300e6 mm4" if "rigid" in joints else None,
            "base": rng.choice(["pinned", "fixed"]),
            "reduce_imposed": True,
        }
        found = worked(F1=table, B1=rng.choice([BEAM, LOPSIDED]), C1=COLUMN)["F1"]
        assert found.having("unverified") <= {"continuity"}
        assert all(
            figures()[block.name](block.data, 500).items for block in found.member.body if block.type == "figure"
        )
