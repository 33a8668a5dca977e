"""The search against brute force through the public check."""

import math

import pytest

import calcdoc
from calcdoc.catalogue import sections, tubes
from tests.design.designing import RIBBED, STEEL, brute_force, checked, designed, job_text, saved
from tests.members import aisc_beams, beams, columns, frames
from tests.members.beams import merged, point
from tests.support import EXAMPLES, Worked, run


def by_mass(shapes):
    return [shape.name for shape in sorted(shapes, key=lambda shape: shape.mass)]


def rows_in_ribs(pitch):
    """Fewest studs first, and of two equal the single row."""
    layouts = [(per_row, ribs * pitch) for per_row in (1, 2) for ribs in range(1, 800 // pitch + 1)]
    layouts.sort(key=lambda layout: layout[0] / layout[1])
    return [{"per_row": per_row, "spacing": f"{spacing} mm"} for per_row, spacing in layouts]


CASES = {
    "camber": (RIBBED | {"span": "9 m", "limits": {"total": "L/350"}}, ["UB 356x127", "UB 305x165x40"]),
    "more studs than typed": (
        merged(RIBBED, {"propped": True, "studs": {"spacing": "600 mm"}, "loads": {"q": {"value": "9 kN/m2"}}}),
        ["UB 356x127", "UB 356x171x45", "UB 356x171x51"],
    ),
    "a point load": (
        merged(RIBBED, {"propped": True, "span": "6 m", "loads": {"p": point("100 kN", "1.3 m")}}),
        ["UB 254x146x37", "UB 305x165x40"],
    ),
    "a slender flange": (RIBBED | {"propped": True, "span": "7 m"}, ["HE 260 A", "HE 280 A"]),
}


@pytest.mark.parametrize("case", CASES)
def test_a_beam_agrees_with_brute_force(case, tmp_path):
    beam, families = CASES[case]
    names = by_mass(shape for family in families for shape in sections.matching(family))
    section, layout, camber = brute_force(tmp_path, beam, names, rows_in_ribs(300))
    chosen = designed(tmp_path, job_text(B=beam), families=families).members[0].chosen
    studs = f"{layout['per_row']} at {layout['spacing']}"
    assert (chosen.section, chosen.studs, chosen.camber) == (section, studs, camber)


def test_an_american_beam_agrees_with_brute_force(tmp_path):
    def quarters(most):
        return [f"{number / 4} in" for number in range(3, math.floor(0.8 * most / 0.00635) + 1)]

    project = {"code": "AISC 360", "units": "US"}
    beam = merged(aisc_beams.BEAM, {"span": "17 ft", "limits": {"total": "L/300"}, "studs": {"count": 10}})
    counts = sorted((rows * per_row, per_row) for per_row in (1, 2, 3) for rows in range(5, 18))
    layouts = [{"count": count, "per_row": per_row} for count, per_row in counts]
    found = brute_force(tmp_path, beam, ["W8x13", "W8x15"], layouts, project=project, cambers=quarters)
    design = designed(tmp_path, job_text(project, B=beam), families=["W8x13", "W8x15"])
    chosen = design.members[0].chosen
    assert (chosen.section, chosen.studs.split()[0]) == (found[0], str(found[1]["count"]))
    assert (chosen.camber, found[2], design.mass_unit) == ("3/4 in", "0.75 in", "lb/ft")


def test_american_studs_may_double_up_from_the_ends(tmp_path):
    project = {"code": "AISC 360", "units": "US"}
    loads = {"offices": {"value": "190 psf"}}
    beam = merged(aisc_beams.BEAM, {"span": "20 ft", "section": "W12x19", "shored": True, "loads": loads})
    layouts = [{"count": count} for count in range(20, 40)]
    _, layout, _ = brute_force(tmp_path, beam, ["W12x19"], layouts, project=project, cambers=lambda most: [])
    chosen = designed(tmp_path, job_text(project, B=beam), keep=["section"]).members[0].chosen
    assert chosen.studs == f"{layout['count']} studs" and layout["count"] > 20


def test_of_equal_weights_the_fewest_studs_win(tmp_path):
    text = job_text({"code": "AISC 360"}, B=merged(aisc_beams.BEAM, {"studs": {"count": 30}}))
    alone = {name: designed(tmp_path, text, families=[name]).members[0].chosen for name in ("W14x26", "W16x26")}
    assert int(alone["W16x26"].studs.split()[0]) < int(alone["W14x26"].studs.split()[0])
    sizing = designed(tmp_path, text, families=list(alone)).members[0]
    assert (sizing.chosen, sizing.runners_up) == (alone["W16x26"], ())


def test_an_american_camber_is_no_more_than_its_sheet_suggests(tmp_path):
    text = job_text({"code": "AISC 360"}, B=merged(aisc_beams.BEAM, {"studs": {"count": 30}}))
    designed(tmp_path, text, families=["W12x26", "W14x26"])
    beam = Worked(calcdoc.check(tmp_path / "out.toml").members[0])
    assert 0 < beam("c_0", "in") <= beam("c_sug", "in") + 1e-9


def test_a_steel_beam_agrees_with_arithmetic(tmp_path):
    """M_Ed = (1.35 + 1.5) x 10 x 6^2/8 = 128.3 kNm needs 466 cm3: IPE 240 has 367 and IPE 270 has 484. IPE 270, with
    5790 cm4, sags 13.9 mm under each load, 3.8 mm more than span/250 in all: the least camber of 10 mm will do."""
    sizing = designed(tmp_path, job_text(B=STEEL), runners_up=2).members[0]
    assert (sizing.chosen.section, sizing.chosen.camber) == ("IPE 270", "10 mm")
    assert [(one.section, one.camber) for one in sizing.runners_up] == [("IPE 300", ""), ("IPE 330", "")]
    assert (sizing.rejected[-1].section, sizing.rejected[-1].reasons[0].check) == ("IPE 240", "bending")
    assert sizing.rejected[-1].reasons[0].utilisation == pytest.approx(128.25 / (366.6 * 0.275), rel=0.005)
    assert designed(tmp_path, job_text(B=STEEL), max_camber="0").members[0].chosen.section == "IPE 300"


def test_unverified_is_no_pass(tmp_path):
    """UB 406x140x39 is strong enough, but its web is outside the scope of the shear check."""
    beam = merged(RIBBED, {"loads": {"q": {"value": "6 kN/m2"}}})
    families = ["UB 406x140x39", "UB 305x165x40"]
    sizing = designed(tmp_path, job_text(B=beam), families=families).members[0]
    assert checked(tmp_path, B=beam | {"section": families[0]}).status == "unverified"
    assert (sizing.rejected[0].section, sizing.rejected[0].reasons[0].status) == (families[0], "unverified")
    assert sizing.chosen.section == families[1]


def test_every_ub_takes_few_trials(tmp_path):
    solid = merged(beams.BASE, {"section": "UB 406x178x54", "span": "10 m", "loads": {"q": {"value": "7 kN/m2"}}})
    for beam in (RIBBED, solid):
        sizing = designed(tmp_path, job_text(B=beam)).members[0]
        assert sizing.trials < 4 * len(sizing.rejected) + 20


def test_the_typed_camber_serves_for_the_typed_section(tmp_path):
    """20 mm is more than the 13.9 mm of permanent deflection, so it would not be tried."""
    beam = STEEL | {"section": "IPE 270", "camber": "20 mm", "limits": {"total": "10 mm"}}
    chosen = designed(tmp_path, job_text(B=beam)).members[0].chosen
    assert (chosen.section, chosen.camber) == ("IPE 270", "20 mm")


@pytest.mark.parametrize(
    ("column", "shapes"),
    [
        (columns.ENCASED, sections.matching("UC")),
        (columns.ENCASED | columns.TUBE, tubes.matching_tubes("CHS")),
    ],
    ids=["encased", "filled"],
)
def test_a_column_agrees_with_brute_force(column, shapes, tmp_path):
    sizing = designed(tmp_path, job_text(column_C=column)).members[0]
    names = by_mass(shapes)
    assert [one.section for one in sizing.rejected] == names[: names.index(sizing.chosen.section)]
    variants = {f"column_C{index}": column | {"section": name} for index, name in enumerate(names)}
    statuses = [
        one.status for one in checked(tmp_path, **dict(list(variants.items())[: len(sizing.rejected) + 1])).members
    ]
    assert statuses.index("pass") == len(sizing.rejected) > 0


def test_an_input_error_rules_a_section_out_with_its_reason(tmp_path):
    column = merged(columns.ENCASED, {"actions": {"N_Ed": "30000 kN"}})
    sizing = designed(tmp_path, job_text(column_C=column), families=["UC 254x254x73", "UC 356x406x634"]).members[0]
    assert sizing.rejected[1].reasons[0].what.startswith("the encasement must be deeper than 474.6 mm")
    assert (sizing.outcome, sizing.governs.section) == ("none passes", "UC 254x254x73")


def test_each_column_of_a_frame_is_the_lightest_with_the_other_as_it_stands(tmp_path):
    tube = frames.COLUMN | columns.TUBE | {"section": "SHS 300x300x10"}
    frame = frames.FRAME | {"storeys": 2, "columns": ["C1", "C2", "C1"]}
    members = {"B1": frames.BEAM, "frame_F": frame, "column_C1": tube, "column_C2": tube}
    families = ["SHS 100x100x5", "SHS 120x120x5", "SHS 140x140x5", "SHS 150x150x5", "SHS 160x160x5"]
    design = designed(tmp_path, job_text(**members), members=["C1", "C2"], families=families)
    chosen = {f"column_{one.id}": tube | {"section": one.chosen.section} for one in design.members}
    assert design.status == checked(tmp_path, **members | chosen).status == "pass"
    for one in design.members:
        lighter = {f"column_{one.id}": tube | {"section": one.rejected[-1].section}}
        record = checked(tmp_path, **members | chosen | lighter)
        assert next(member.status for member in record.members if member.id == one.id) != "pass"


def test_a_beam_at_rigid_joints_is_sized_with_the_frame(tmp_path):
    text = (EXAMPLES / "building.toml").read_text(encoding="utf-8").replace("storeys = 9", "storeys = 1")
    families = ["UB 406x178x54", "UB 406x178x60"]
    design = designed(tmp_path, text, members=["B1"], families=families, keep=["studs"], force=True)
    (lighter,) = design.members[0].rejected
    record = calcdoc.check(saved(tmp_path, text.replace(families[1], families[0])))
    checks = {check.id: check for member in record.members if member.id == "B1" for check in member.checks}
    assert checks[lighter.reasons[0].check].utilisation == lighter.reasons[0].utilisation > 1
    assert (design.members[0].chosen.section, design.status) == (families[1], "pass")


def test_a_carried_beam_is_sized_first(tmp_path):
    """The secondary beam, typed last, starts 15 times too heavy."""
    secondary = STEEL | {"section": "UC 356x406x634", "self_weight": True}
    carries = {"s": {"beam": "S", "at": ["2 m", "3 m", "4 m"]}}
    primary = STEEL | {"self_weight": True, "loads": None, "carries": carries}
    design = designed(tmp_path, job_text(P=primary, S=secondary), families=["IPE"])
    light = secondary | {"section": design.members[1].chosen.section}
    alone = {
        name: designed(tmp_path, job_text(P=primary, S=beam), members=["P"]).members[0].chosen.section
        for name, beam in (("light", light), ("heavy", secondary))
    }
    assert design.members[0].chosen.section == alone["light"] != alone["heavy"]


def test_a_beam_must_suit_its_joint(tmp_path):
    joint = frames.PINNED | {"beam": "B", "section": None, "steel": None, "V_Ed": None}
    joint = merged(joint, {"plate": {"depth": "290 mm"}, "bolts": {"rows": 4}})
    design = designed(tmp_path, job_text(B=STEEL, joint_J=joint))
    assert (design.status, design.members[0].chosen.section) == ("pass", "IPE 330")
    assert design.members[0].rejected[-1].reasons[0].what.startswith("J: ")


def test_the_nearest_miss_is_one_that_got_past_the_bare_steel(tmp_path):
    """No mesh fails every section that is strong enough to be cast on."""
    beam = RIBBED | {"slab": {key: value for key, value in RIBBED["slab"].items() if key != "mesh"}}
    text = job_text(P1=beam, P2=beam, S1=STEEL)
    found = designed(tmp_path, text, members=["P*"], families=["UB 254x102", "UB 305x102", "UB 406x178"])
    assert [sizing.id for sizing in found.members] == ["P1", "P2"]
    assert any("during construction" in one.reasons[0].what for one in found.members[0].rejected)
    assert "during construction" not in found.members[0].nearest.reasons[0].what
    printed = run("design", tmp_path / "job.toml", "-m", "P*", "--family", "UB 406x178").stdout
    assert "P1, P2: no section passes" in printed
