"""Beams to AISC 360: loads, limits, units and errors. The expected values are worked here, in kips and feet."""

import re

import pytest

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.units import parse_unit, usual_unit
from calcdoc.members.aisc.beam.calculation import calculate
from calcdoc.members.aisc.beam.model import AiscBeamTable
from calcdoc.report.figures import figures
from calcdoc.report.maths import symbols
from tests.members import tracing
from tests.members.aisc_beams import (
    BEAM,
    CASING,
    CONCRETE,
    DECK,
    LOADS,
    NEGATIVE,
    PLAIN,
    PLATED,
    SLAB,
    SOLID,
    SPACED,
    STUD,
    VARIATIONS,
    beam,
    job,
    load,
    welded,
)
from tests.support import ROOT, Worked, record_of, refusal, run

COVERAGE = (ROOT / "docs/coverage-aisc.md").read_text(encoding="utf-8").partition("## Columns")[0]
WEIGHTLESS = {"self_weight": False, "shored": True}


def in_si(text):
    def converted(typed):
        quantity = parse_quantity(typed[1])
        unit = usual_unit(quantity.dimension)
        return f'"{quantity.size / unit.scale:.13g} {unit.text}"'

    return re.sub(r'"(-?[\d.]+ (?:in|ft|ksi|pcf|psf|klf|kip|kip\*ft))"', converted, text)


@pytest.fixture(scope="module")
def metric():
    """Every variation typed and shown in SI units, and the formulas that they work."""
    with tracing.tracing() as trace:
        texts = {name: in_si(job(**changes, units="SI")) for name, changes in VARIATIONS.items()}
        return {name: Worked(record_of(text).members[0]) for name, text in texts.items()}, trace


def test_every_formula_and_branch_is_worked(metric):
    paths = [path for path in tracing.library(american=True) if "column" not in str(path.relative_to(ROOT))]
    # The view in US units passes every formula on, and the stud in a component is for columns.
    paths = [path for path in paths if path.name not in ("units.py", "anchors.py")]
    assert (metric[1].unworked(paths), metric[1].untaken(paths)) == ([], [])


@pytest.mark.parametrize("name", VARIATIONS)
def test_us_and_si_units_give_the_same_utilisations(name, metric):
    us, si = beam(**VARIATIONS[name]), metric[0][name]
    assert {id: check.status for id, check in us.checks.items()} == {id: one.status for id, one in si.checks.items()}
    ratios = {id: check.utilisation or 0 for id, check in us.checks.items()}
    assert ratios == pytest.approx({id: check.utilisation or 0 for id, check in si.checks.items()}, rel=1e-6)
    for worked, is_us in ((us, True), (si, False)):
        units = {
            name: parse_unit(step.unit) for name, step in worked.steps.items() if step.unit and step.kind != "given"
        }
        assert {name for name, unit in units.items() if unit.is_us != is_us} <= {"E_c_US"}


@pytest.mark.parametrize("name", VARIATIONS)
def test_it_is_drawn_and_speaks_american(name):
    member = beam(**VARIATIONS[name]).member
    for block in (block for block in member.body if block.type == "figure"):
        assert figures()[block.name](block.data, 400).height > 30
    british = (
        r"centre|propped|\bprops?\b|neighbour|isation|imposed\b(?<!superimposed)|characteristic|[Ss]econd moment|kNm"
    )
    assert re.findall(british, repr(member).replace("utilisation=", "").replace("Superimposed", "")) == []


@pytest.mark.parametrize("name", [name for name, changes in VARIATIONS.items() if "others" not in changes])
def test_a_trial_gives_the_printed_checks(name):
    changes = dict(VARIATIONS[name])
    basis, trial = Basis(changes.pop("method", "LRFD"), "US"), Sheet(overrides=changes.get("override")).trial()
    table = AiscBeamTable.model_validate({key: value for key, value in (BEAM | changes).items() if value is not None})
    calculate(trial, table, basis, {}, False)
    printed = beam(**VARIATIONS[name]).checks
    assert {one.id: one.utilisation for one in trial.checks} == {id: one.utilisation for id, one in printed.items()}


def coverage_rows(ref):
    clause = re.sub(r"^AISC 360 | \(.*", "", ref)
    cells = [(row.split("|")[1].strip().split(", "), row) for row in COVERAGE.split("\n") if row.startswith("| ")]
    return [row for clauses, row in cells if clause.removeprefix("ASCE 7 ") in clauses]


def test_every_clause_is_in_the_coverage_table(metric):
    members = [worked.member for worked in metric[0].values()]
    refs = {item.ref for member in members for item in (*member.steps, *member.checks, *member.body)}
    assert sorted(ref for ref in refs if ref and ref.startswith(("AISC", "ASCE")) and not coverage_rows(ref)) == []
    recalled = {rule.partition(": ")[0] for member in members for rule in member.unconfirmed}
    assert sorted(ref for ref in recalled if not any("Recall" in row for row in coverage_rows(ref))) == []


@pytest.mark.parametrize(
    ("layout", "feet"),
    [({"spacing": "6 ft"}, 6), ({"spacing": ["5 ft", "12 ft"]}, 2.5 + 3.75), ({"slab_edge": "1.5 ft"}, 3.75 + 1.5)],
)
def test_each_side_of_the_width_is_limited_apart(layout, feet):
    assert beam(**layout)("b_eff", "ft") == pytest.approx(feet)


def test_self_weight_and_the_usual_construction_load():
    worked = beam()
    dead = (145 * 5 / 12 + 3) * 10 / 1000 + 0.035
    assert worked("M_u_s_con", "kip*ft") == pytest.approx((1.2 * dead + 1.6 * 0.25) * 30**2 / 8, rel=0.001)
    assert "Construction live load: 25 psf." in worked.member.assumptions


@pytest.mark.parametrize(
    ("method", "loads", "w"),
    [
        ("LRFD", {"live": 0.1}, 1.4),
        ("LRFD", {"live": 1, "snow": 0.4, "roof live": 0.5}, 1.2 + 1.6 + 0.25),
        ("LRFD", {"live": 0.2, "snow": 1, "wind": 0.6}, 1.2 + 1.6 + 0.3),
        ("LRFD", {"live": 0.5, "roof live": 0.2, "wind": 1}, 1.2 + 1 + 0.5 + 0.1),
        ("ASD", {"live": 1, "snow": 1, "wind": 1}, 1 + 0.75 + 0.45 + 0.75),
        ("ASD", {"live": 1, "snow": 0.2}, 2),
    ],
)
def test_the_combination_that_governs(method, loads, w):
    loads = {kind: load(kind, f"{value} klf") for kind, value in {"dead": 1, **loads}.items()}
    worked = beam(method=method, loads=loads, **WEIGHTLESS)
    assert worked("V_u" if method == "LRFD" else "V_a", "kip") == pytest.approx(w * 15)
    assert worked("M_u" if method == "LRFD" else "M_a", "kip*ft") == pytest.approx(w * 30**2 / 8)


@pytest.mark.parametrize(("method", "name", "w"), [("LRFD", "M_u_s_up", 0.45 - 1), ("ASD", "M_a_s_up", 0.3 - 0.6)])
def test_uplift_bends_the_unbraced_steel(method, name, w):
    loads = {"roof": load("dead", "0.5 klf"), "snow": load("snow", "1 klf"), "suction": load("wind", "-1 klf")}
    worked = beam(method=method, loads=loads, **WEIGHTLESS)
    assert (worked(name, "kip*ft"), worked("L_b_up", "ft")) == pytest.approx((w * 30**2 / 8, 30))
    assert worked.checks["bending_up"].status == "fail"


def test_shear_between_a_lifting_load_and_a_dead_one():
    worked = beam(
        self_weight=False,
        shored=True,
        loads={"a": load("wind", "-40 kip", at="14 ft"), "b": load("dead", "30 kip", at="16 ft")},
    )
    assert worked("V_u", "kip") == pytest.approx(40 * 14 / 30 + 36 * 14 / 30)


def test_shear_during_construction_can_govern():
    loads = {"slab": load("dead", "1 klf", stage="steel"), "crane": load("construction", "40 kip", at="27 ft")}
    assert beam(self_weight=False, loads=loads)("V_u", "kip") == pytest.approx(18 + 1.6 * 36 + 1.6 * 0.25 * 15)


def test_negative_moment_adds_shear_and_takes_the_studs_at_the_ends():
    plain, held = beam(), beam(negative=NEGATIVE)
    assert held("V_u", "kip") == pytest.approx(plain("V_u", "kip") + 200 / 30)
    assert (plain("N_sa"), held("N_sa"), held("N_sa_neg")) == (15, 9, 6)


@pytest.mark.parametrize(
    "changes",
    [{"negative": NEGATIVE | {"unbraced_length": "5 ft"}}, {"section": "W21x48"}, {"section": PLATED}],
    ids=["unbraced", "noncompact", "plated"],
)
def test_bars_count_only_on_a_compact_braced_beam(changes):
    worked = beam(**{"negative": NEGATIVE} | changes)
    assert "M_n_r_neg" not in worked.steps
    assert worked("M_n_s_neg", "kip*in") < 50 * (107 if changes.get("section") == "W21x48" else 66.6)


def test_a_girder_takes_each_stage_of_its_beams():
    worked = beam(**VARIATIONS["girder"])
    wet, own = ((145 * 5 / 12 + 3) / 100 + 0.035) * 15, 0.076 * 30**2 / 8
    early, final = 1.2 * wet + 1.6 * 3.75, 1.2 * (wet + 2.25) + 1.6 * (12 + 5 * 21 / 30)
    assert worked("M_u_s_con", "kip*ft") == pytest.approx(10 * early + 1.2 * own, rel=0.002)
    assert worked("M_u_max", "kip*ft") == pytest.approx(10 * final + 1.2 * own, rel=0.002)
    assert worked.steps["P_infill_L"].ref == "From B2, R_left_L"


def test_a_shored_beam_loads_its_girder_once_it_is_composite():
    carried = {"carries": {"one": {"beam": "B2", "at": "15 ft"}}, "others": {"B2": BEAM | {"shored": True}}}
    assert [name for name in beam(**carried).steps if name.startswith("P_one")] == ["P_one_L", "P_one_Dc"]
    assert "nothing loads the bare steel" in refusal(beam, **carried, load_width="0 ft")


@pytest.mark.parametrize(
    ("span", "spacing", "section", "status"),
    [
        ("30 ft", "24 in", "W18x35", "pass"),
        ("31 ft", "24 in", "W18x35", "unverified"),
        ("60 ft", "24 in", "W18x35", "pass"),
        ("40 ft", "12 in", "W24x76", "pass"),
    ],
    ids=["short", "none", "half composite", "close studs"],
)
def test_slip_capacity_needs_one_of_three_conditions(span, spacing, section, status):
    loads = {"light": load("dead", "0.2 klf")}
    worked = beam(span=span, section=section, studs=STUD | {"spacing": spacing}, loads=loads, **WEIGHTLESS)
    assert worked.checks["bending"].status == status


@pytest.mark.parametrize(
    "changes",
    [
        {"steel": {"F_y": "80 ksi"}},
        {"slab": SLAB | {"concrete": CONCRETE | {"f_c": "2.5 ksi"}}},
        {"slab": SLAB | {"depth": "7 in", "deck": DECK | {"height": "3.5 in"}}},
        {"slab": SLAB | {"deck": DECK | {"rib_width": "1.75 in"}}},
        {"slab": SLAB | {"depth": "3.75 in"}},
        {"slab": SLAB | {"deck": DECK | {"rib_width": "2.5 in"}}, "studs": STUD | {"position": "strong"}},
        {"slab": SLAB | {"deck": DECK | {"rib_width": "2.5 in"}, "ribs": "parallel"}, "studs": SPACED | {"per_row": 2}},
        {"section": welded((12, 1), (66, 0.25)), "shored": True},
        *(
            {"slab": SOLID, "studs": SPACED, "encasement": CASING | wrong}
            for wrong in (
                {"width": "8 in"},
                {"depth": "17 in"},
                {"bars": {"diameter": "#4", "count": 4}},
                {"ties": {"diameter": "#3", "spacing": "16 in"}},
                {"ties": {"diameter": "0.25 in", "spacing": "6 in"}},
            )
        ),
    ],
)
def test_nothing_passes_outside_a_limit(changes):
    assert beam(**changes).checks["bending"].status == "unverified"


@pytest.mark.parametrize(
    ("id", "changes"),
    [
        ("connection_degree", {"studs": STUD | {"spacing": "36 in"}}),
        ("stud_diameter", {"studs": STUD | {"diameter": "7/8 in"}}),
        ("stud_height", {"slab": SOLID, "studs": SPACED | {"height": "2.75 in"}}),
        ("stud_projection", {"studs": STUD | {"height": "3.25 in"}}),
        ("stud_cover", {"studs": STUD | {"height": "5.75 in"}}),
        ("stud_spacing_min", {"slab": SOLID, "studs": STUD | {"spacing": "4 in"}}),
        ("stud_spacing_max", {"slab": SOLID | {"depth": "4 in"}, "studs": STUD | {"spacing": "34 in"}}),
        ("stud_gauge", {"studs": STUD | {"per_row": 2, "gauge": "2.5 in"}}),
        ("stud_flange", {"section": "W12x14", "studs": STUD | {"per_row": 2}}),
        ("stud_fit", {"studs": STUD | {"per_row": 3}}),
        ("rib_width", {"slab": SLAB | {"ribs": "parallel"}, "studs": SPACED | {"per_row": 3}}),
        ("stud_edge", {"slab_edge": "1.25 in"}),
    ],
)
def test_each_rule_for_studs_can_fail(id, changes):
    assert id in beam(**changes).having("fail")


@pytest.mark.parametrize(
    ("changes", "factor"),
    [
        ({"studs": STUD | {"position": "strong"}}, 0.75),
        ({"studs": STUD | {"per_row": 3}}, 0.7 * 0.6),
        ({"slab": SLAB | {"ribs": "parallel", "deck": DECK | {"rib_width": "2.5 in"}}, "studs": SPACED}, 0.85 * 0.75),
    ],
)
def test_the_factors_on_a_stud(changes, factor):
    assert beam(**changes)("Q_n", "kip") == pytest.approx(factor * 65 * 0.4418, rel=1e-4)


def test_only_the_studs_that_fit_in_the_ribs_count():
    worked = beam(studs=STUD | {"count": 44, "per_row": 1})
    assert (worked("N_sa"), "no room" in worked.member.warnings[0]) == (15, True)


@pytest.mark.parametrize(
    ("count", "half"),
    [(31, 15), (44, 7 * 1.7 + 8), (45, 7 * 1.7 + 8), (60, 15 * 1.7), (64, 2 * 2.1 + 13 * 1.7)],
)
def test_more_studs_than_ribs_share_the_ribs_from_each_end(count, half):
    one = 0.6 * 65 * 0.4418
    assert beam(section="W21x62", studs=STUD | {"count": count})("sum_Q_n", "kip") == pytest.approx(half * one, 1e-4)


def test_studs_that_must_share_ribs_are_not_over_the_web():
    assert "stud_flange" in beam(section="W12x14", span="20 ft", studs=STUD | {"count": 26}).having("fail")


def test_an_overridden_unbraced_length_has_no_quarter_points():
    worked = beam(restraints=None, override={"L_b": "10 ft"})
    # W18x35: 249 kip-ft up to L_p = 4.31 ft, falling to 151 at L_r = 12.3 ft.
    assert worked("phi_M_n_s_con", "kip*ft") == pytest.approx(249.4 - 98.2 * (10 - 4.31) / (12.3 - 4.31), rel=0.01)


@pytest.mark.parametrize("override", [{"sum_Q_n": "500 kip"}, {"N_sa": 29}, {"M_n": "600 kip*ft"}])
def test_an_override_does_not_hide_a_section_with_few_studs(override):
    loads = {"floor": load("dead", "1 klf"), "post": load("live", "70 kip", at="3 ft")}
    assert beam(loads=loads, **WEIGHTLESS).checks["bending"].status == "fail"
    assert beam(loads=loads, override=override, **WEIGHTLESS).having("unverified") == {"bending_hidden"}
    assert not beam(loads=loads, override={"Q_n": "60 kip"}, **WEIGHTLESS).having("unverified")


def test_a_shape_with_no_fillets_is_built_up():
    shape = {"h": "18 in", "b": "14 in", "t_w": "0.5 in", "t_f": "0.5 in", "r": "0 in"}
    worked = beam(section=shape)
    assert worked("phi_V_n", "kip") == pytest.approx(0.9 * 0.6 * 50 * 9)
    assert worked("lambda_rf") == pytest.approx(0.95 * (4 / 34**0.5 * 29000 / 35) ** 0.5)


def crippling(factor, spread):
    """Of a W18x35."""
    return factor * 0.3**2 * (1 + spread * (0.3 / 0.425) ** 1.5) * (29000 * 50 * 0.425 / 0.3) ** 0.5


@pytest.mark.parametrize(
    ("at", "force", "yielding", "crippled"),
    [
        (["10 ft"], 16, 15 * (5 * 0.827 + 3), crippling(0.8, 9 / 17.7)),
        (["10 ft", "11 ft", "20 ft"], 32, 15 * (5 * 0.827 + 3), crippling(0.8, 9 / 17.7)),
        (["10 ft", "29 ft"], 16, 15 * (2.5 * 0.827 + 3), crippling(0.8, 9 / 17.7)),
        (["6 in", "10 ft"], 16, 15 * (2.5 * 0.827 + 3), crippling(0.4, 9 / 17.7)),
    ],
)
def test_the_web_under_a_point_load(at, force, yielding, crippled):
    worked = beam(web={"load_bearing": "3 in"}, loads={"post": load("live", "10 kip", at=at)})
    found = [worked(name, "kip") for name in ("R_u_load", "phi_R_n_y_load", "phi_R_n_c_load")]
    assert found == pytest.approx([force, yielding, 0.75 * crippled])


def test_the_web_on_a_seat():
    loads = {"floor": load("dead", "1 klf"), "post": load("live", "40 kip", at="27 ft")}
    worked = beam(method="ASD", web={"bearing": "4 in"}, loads=loads, **WEIGHTLESS)
    found = [worked(name, "kip") for name in ("R_a_end", "R_n_y_Omega_end", "R_n_c_Omega_end")]
    assert found == pytest.approx([51, 15 * (2.5 * 0.827 + 4) / 1.5, crippling(0.4, 16 / 17.7 - 0.2) / 2])
    assert "web_crippling_end" in worked.having("fail")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"slab": SLAB | {"ribs": "parallel"}, "studs": SPACED}, "does little to brace"),
        ({"section": "W24x68", "restraints": None}, "shear center"),
        ({"slab": SLAB | {"concrete": CONCRETE | {"unit_weight": "110 pcf", "E_c": "3500 ksi"}}}, "E_c is more"),
        ({"negative": NEGATIVE, "override": {"L_b": "3 ft"}}, "bottom flange too"),
        ({"negative": NEGATIVE | {"bars": NEGATIVE["bars"] | {"diameter": "#10"}}, "units": "SI"}, "metric No. 10"),
        ({"studs": STUD | {"count": 30, "gauge": "3 in"}}, "gauge is not used"),
        (PLAIN | {"final_restraints": "continuous"}, "restraints is not used"),
    ],
)
def test_warnings(changes, words):
    assert [words in warning for warning in beam(**changes).member.warnings] == [True]


def test_camber_cancels_only_dead_load():
    flat, some, much = (beam(camber=camber) for camber in ("0 in", "0.5 in", "3 in"))
    assert some("Delta_tot", "in") == pytest.approx(flat("Delta_tot", "in") - 0.5)
    assert (much("Delta_tot", "in"), "arched" in much.member.warnings[0]) == (
        pytest.approx(flat("Delta_L", "in")),
        True,
    )


def test_stress_with_partial_composite_action():
    worked = beam()
    S_s, S_tr = worked("S_x", "in3"), worked("S_tr", "in3")
    S_eff = S_s + (15 * 17.23 / (50 * worked("A_s", "in2"))) ** 0.5 * (S_tr - S_s)
    expected = worked("M_Ds", "kip*in") / S_s + 0.95 * 30**2 / 8 * 12 / S_eff
    assert worked("f_bot", "ksi") == pytest.approx(expected, rel=0.001)


def test_an_override_of_the_composite_strength_leaves_the_bare_steel_alone():
    worked = beam(override={"M_n": "900 kip*ft"})
    assert (worked("phi_M_n", "kip*ft"), worked("M_n_s_con", "kip*ft")) == (pytest.approx(810), beam()("M_p", "kip*ft"))


def test_a_load_may_have_the_name_of_any_subscript():
    steps = {name for changes in VARIATIONS.values() for name in beam(**changes).steps}
    tags = sorted({name.split("_")[1] for name in steps if re.match("[qwPa]_", name)} - {"infill"})
    for value, at in (("1 psf", {}), ("2 plf", {}), ("0.1 kip", {"at": "3 ft"})):
        loads = {tag: load("live", value, **at) for tag in tags}
        assert beam(section=PLATED, loads=loads).member.status == "pass"


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"fire": {}}, 'beam.B1.fire: this key goes only with code = "EN 1994"'),
        ({"spans": ["9 m", "9 m"]}, 'spans: this key goes only with code = "EN 1994"'),
        ({"slab": SLAB | {"mesh": "A193"}}, 'mesh: this key goes only with code = "EN 1994"'),
        ({"loads": {"a": load("live", "50 psf", category="B")}}, 'category: this key goes only with code = "EN 1994"'),
        ({"slab": SLAB | {"concrete": {"f_ck": "30 MPa"}}}, "Use f_c."),
        ({"slab": SLAB | {"concrete": "C30/37"}}, 'f_c = "4 ksi"'),
        ({"steel": "S355"}, "not an ASTM grade"),
        ({"steel": "A500 Gr C"}, "for hollow sections"),
        ({"steel": {"grade": "A36", "F_y": "50 ksi"}}, "more than the yield stress of A36"),
        ({"section": "W18x36"}, "Did you mean W18x35"),
        ({"span": 30}, 'like "30 ft"'),
        ({"shored": True, "propped": True}, "give only one"),
        ({"studs": None}, "a composite beam needs this"),
        ({"studs": STUD | {"spacing": "18 in"}}, "a multiple of their pitch"),
        ({"studs": STUD | {"zones": [{"to": "40 ft"}, {}]}}, "each zone but the last"),
        ({"slab": SOLID}, "a spacing or a count"),
        ({"encasement": CASING}, "can have no deck"),
        ({"self_weight": False}, 'stage = "steel"'),
        ({"loads": {"a": load("live", "50 psf", stage="steel")}}, "only a dead load has a stage"),
        ({"negative": NEGATIVE | {"length": "15 ft"}}, "short of midspan"),
        ({"web": {"load_bearing": "4 in"}}, "no point load"),
        ({"web": {"bearing": "4 in"}, "negative": NEGATIVE}, "whole reaction is not known"),
        ({"slab": SOLID, "studs": None, "encasement": CASING, "inertia": "equivalent"}, "the beam has none"),
        ({"restraints": ["31 ft"]}, "beyond the span"),
        (PLAIN | {"load_width": "0 ft", "self_weight": False}, "nothing else loads it"),
        (
            {"carries": {"a": {"beam": "B2", "at": "9 ft"}}, "others": {"B2": BEAM | {"negative": NEGATIVE}}},
            "cannot be named by another member",
        ),
        (
            {
                "loads": {"suction": load("wind", "-50 psf")},
                "carries": {"a": {"beam": "B2", "at": "9 ft"}},
                "others": {"B2": BEAM | {"loads": LOADS | {"wall": load("dead", "5 kip", at="2 ft")}}},
            },
            "name the end",
        ),
    ],
)
def test_errors(changes, message):
    assert message in refusal(beam, **changes)


def test_propped_and_shored_are_one_and_a_metric_name_is_the_same_shape():
    assert beam(propped=True).checks == beam(shored=True, section="W460x52").checks


@pytest.mark.parametrize(("name", "like"), [("phi_M_n", "M_n"), ("sum_Q_n", "Q_n"), ("M_n_s_Omega_con", "M_n_s_con")])
def test_a_compound_symbol_keeps_its_letter_on_the_line(name, like):
    compound, plain = symbols.symbol(name, 10), symbols.symbol(like, 10)
    assert plain.width + 4 < compound.width < plain.width + 14


def test_the_starter_and_the_manual(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert run("new", "aisc-beam").returncode == 0
    done = run("check", "aisc-beam.toml")
    assert (done.returncode, done.stderr) == (0, "")
    page = (ROOT / "docs/aisc.md").read_text(encoding="utf-8")
    assert record_of(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1]).status == "pass"
