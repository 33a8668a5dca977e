import math
import re

import pytest

from calcdoc.engine.units import parse_unit
from calcdoc.report.figures.columns import FIGURES
from tests.members.aisc_columns import (
    CARRYING,
    EIGHT_BARS,
    FILLED,
    LOADS,
    STUDS,
    VARIATIONS,
    bent,
    box,
    column,
    job,
    loaded,
    pipe,
)
from tests.members.tracing import library, tracing
from tests.support import ROOT, Worked, edited, record_of, refusal

MANUAL = (ROOT / "docs/aisc-columns.md").read_text(encoding="utf-8")
COVERAGE = (ROOT / "docs/coverage-aisc.md").read_text(encoding="utf-8").partition("## Columns")[2]
SI = {"in": "mm", "in2": "mm2", "ft": "m", "kip": "kN", "kip-ft": "kNm", "ksi": "MPa", "pcf": "kN/m3"}


def in_si(text):
    def converted(match):
        return f'"{float(match[1]) * parse_unit(match[2]).scale / parse_unit(SI[match[2]]).scale:.10g} {SI[match[2]]}"'

    return re.sub(rf'"(-?[\d.]+) ({"|".join(SI)})"', converted, text).replace('"US"', '"SI"')


@pytest.fixture(scope="module")
def traced():
    with tracing() as trace:
        members = {name: record_of(in_si(job(**changes))).members[-1] for name, changes in VARIATIONS.items()}
    return trace, members


def test_every_formula_and_branch_is_worked(traced):
    files = [path for path in library(american=True) if "column" in str(path.relative_to(ROOT))]
    assert (traced[0].unworked(files), traced[0].untaken(files)) == ([], [])


def test_every_clause_cited_is_in_the_manual(traced):
    refs = {item.ref for member in traced[1].values() for item in (*member.steps, *member.checks, *member.body)}
    clauses = {re.sub(r"^AISC 360 | \(.*", "", ref) for ref in refs if ref and ref.startswith(("AISC", "ACI", "ASCE"))}
    listed = {
        name.strip() for row in COVERAGE.split("\n") if row.startswith("|") for name in row.split("|")[1].split(",")
    }
    assert clauses - listed == set()


@pytest.mark.parametrize("name", VARIATIONS)
def test_us_and_si_units_give_the_same_utilisations(name, traced):
    us, si = column(**VARIATIONS[name]).member, traced[1][name]
    assert [(check.id, check.status) for check in us.checks] == [(check.id, check.status) for check in si.checks]
    in_us, in_metric = ([check.utilisation or 0 for check in member.checks] for member in (us, si))
    assert in_us == pytest.approx(in_metric, rel=1e-5)
    assert not {step.unit for step in us.steps} & {"mm", "mm^2", "mm^3", "mm^4", "m", "kN", "kNm", "MPa"}
    assert not any(parse_unit(step.unit).is_us for step in si.steps if step.kind != "given" and "_US" not in step.name)
    for block in us.body:
        if block.type == "figure":
            assert FIGURES[block.name](block.data, 480).items


def test_the_starter_and_the_manual_s_example_pass():
    starter = (ROOT / "calcdoc/cli/starters/aisc-column.toml").read_text(encoding="utf-8")
    for text in (starter, re.search(r"```toml\n(.*?)```", MANUAL, re.DOTALL)[1]):
        assert record_of(text).status == "pass"


def test_a_round_section_by_hand():
    worked = column(**FILLED | {"section": "HSS10.000x0.500", "introduction": {"P_u": "50 kip"}})
    t = 0.465
    A_c = math.pi * (10 - 2 * t) ** 2 / 4
    assert worked("P_no", "kip") == pytest.approx(46 * (25 * math.pi - A_c) + 0.95 * 5 * A_c)
    assert worked("phi_R_n", "kip") == pytest.approx(0.5 * math.pi * (10 - 2 * t) * 20 * 30 * t / 100)
    assert worked("A_v_x", "in2") == pytest.approx(2 * (10 - t) * t)
    assert column(**FILLED | {"section": "HSS10.000x0.500", "steel": "A1085"})("t", "in") == 0.5


def test_a_slender_round_section_by_hand():
    worked = column(**VARIATIONS["slender pipe"])
    A_c, A_s = math.pi * 35.5**2 / 4, math.pi * 35.75 * 0.25
    assert worked("P_no", "kip") == pytest.approx(0.72 * 50 / (144 * 50 / 29000) ** 0.2 * A_s + 3.5 * A_c)
    c_sr = 50 * A_s / (5 * A_c)
    c_p, c_m = 0.27 / c_sr**0.4, 0.95 / c_sr**0.32
    u = 2000 / worked("phi_P_n", "kip") + (1 - c_p) / c_m * 300 / worked("phi_M_n_x", "kip*ft")
    assert worked.checks["interaction"].utilisation == pytest.approx(u)


def test_the_web_can_decide_the_class_in_flexure():
    worked = column(**VARIATIONS["deep box"])
    share = (94 / math.sqrt(580) - 3) / 2.7
    assert worked("M_n_x", "kNm") == pytest.approx(
        (1 - share) * worked("M_B_x", "kNm") + share * worked("M_yield_x", "kNm")
    )
    assert worked("F_n_y", "ksi") == pytest.approx(9 * 29000 / 94**2)


@pytest.mark.parametrize(("method", "key", "alpha"), [("LRFD", "P_u", 1), ("ASD", "P_a", 1.6)])
def test_single_curvature_is_amplified(method, key, alpha):
    # Example I.4 gives P_e = 769 kips about y.
    worked = column(**FILLED | bent(150, M_y=10, key=key, curvature=0.5), method=method)
    assert worked(f"M{key[1:]}_y", "kip*ft") == pytest.approx(10 * 0.8 / (1 - alpha * 150 / (0.64 * 769)), rel=0.005)


def test_a_member_that_buckles_in_bending_fails():
    assert "stability_y" in column(**VARIATIONS["long"]).having("fail")


@pytest.mark.parametrize("method", ["simplified", "polygon", "H1"])
def test_a_force_past_the_strength_fails_the_interaction_too(method):
    assert {"compression", "interaction"} <= column(**bent(2600, 1), interaction=method).having("fail")


def test_the_polygon_between_its_points():
    # From the points of Example I.6: C is (105, 140), E (196, 113) and A (368, 0).
    for P, M in ((150, 140 - 27 * 45 / 91), (230, 113 * 138 / 172)):
        worked = column(**FILLED | bent(P, 50), interaction="polygon")
        assert worked("M_cP_x", "kip*ft") == pytest.approx(M, rel=0.015)


def test_the_reduction_for_length_does_not_raise_the_polygon():
    # Example I.11's side from B (0, 748) to D (1180, 1050), read at the force before any reduction for length.
    worked = column(**bent(450, 100), length="40 ft", interaction="polygon")
    assert worked("M_nP_x", "kip*ft") == pytest.approx(748 + 302 * (450 / 0.75) / 1180, rel=0.005)


@pytest.mark.parametrize(
    ("changes", "override"),
    [
        ({"interaction": "polygon"}, {"phi_M_n_x": "335 kip-ft"}),
        ({"interaction": "polygon"}, {"M_n_x": "373 kip-ft"}),
        (FILLED | bent(250, 40), {"P_c": "260 kip"}),
    ],
)
def test_a_strength_lowered_by_an_override_reaches_the_interaction(changes, override):
    assert column(**changes).member.status == "pass"
    assert column(**changes, override=override).having("fail") == {"interaction"}


@pytest.mark.parametrize("method", ["simplified", "polygon"])
def test_an_override_cannot_bring_point_a_below_point_c(method):
    assert "interaction" in column(**VARIATIONS["overridden"], interaction=method).having("unverified")


def test_an_override_in_one_combination_hides_no_other():
    # 1.2D + W and 0.9D + W both lift by more than the 938 kips of Example I.10; 1.4D crushes, and has the plain names.
    loads = loaded(dead=5000, wind=-7000)
    lifted = next(name for name, step in column(**loads).steps.items() if name.startswith("P_u_c") and step.value < 0)
    worked = column(**loads | {"override": {"phi_P_n": "8000 kip", lifted: "-100 kip"}})
    assert (worked(lifted, "kip"), worked("P_u", "kip"), worked.having("fail")) == (
        -100,
        pytest.approx(-1000),
        {"tension"},
    )


def test_a_soft_fill_does_not_take_the_bars_past_yield():
    A_s, A_sr = math.pi * 15.5 * 0.5, 8 * 0.6
    expected = 50 * A_s + 60 * A_sr + 0.95 * 5 * (math.pi * 7.5**2 - A_sr)
    assert column(**VARIATIONS["soft fill"])("P_no", "kip") == pytest.approx(expected)


def test_tension_and_flexure_are_on_a_straight_line():
    assert column(**bent(-468, 336.5))("u") == pytest.approx(1, abs=0.005)


def test_the_bare_steel_can_be_the_stronger():
    worked = column(**FILLED | {"section": "HSS6x6x5/8", "length": "2 ft", "concrete": "3 ksi"} | bent(500))
    assert worked("phi_P_n", "kip") < 500 < worked("P_c", "kip") == pytest.approx(0.9 * 50 * 11.7, rel=0.015)
    assert worked.member.status == "pass"


def test_the_minor_axis_is_worked_only_if_it_differs():
    square = FILLED | {"section": "HSS12x12x1/2"}
    assert "M_n_y" not in column(**VARIATIONS["round"]).steps
    assert "M_n_y" not in column(**square | {"bars": {"diameter": "#8", "at": [["3 in", "3 in"]]}}).steps
    for at in ([["2 in", "3 in"]], [["3 in", "0 in", "#5"], ["0 in", "3 in"]]):
        worked = column(**square | {"bars": {"diameter": "#8", "at": at}})
        assert worked("M_n_y", "kNm") < worked("M_n_x", "kNm")


def test_the_summary_gives_a_class_in_flexure_that_is_not_compact():
    facts = column(**FILLED | {"section": "HSS16.000x0.250"}).member.facts
    assert facts["Section"].endswith("compact in compression, noncompact in flexure")


def test_a_round_section_takes_the_resultant_shear():
    assert column(**VARIATIONS["stub"])("V_u", "kip") == pytest.approx(135 * math.sqrt(2))


def test_effective_lengths():
    assert column(K_y=2)("P_e", "kip") == pytest.approx(17900 / 4, rel=0.005)
    assert column(**VARIATIONS["swaying"]).member.status == "unverified"


def test_loads_with_moments_are_taken_on_and_off():
    worked = column(actions=None, self_weight=False, loads=LOADS)

    def extreme(pick, symbol, unit):
        return pick(worked(name, unit) for name in worked.steps if re.fullmatch(rf"{symbol}(_c\d+)?", name))

    assert extreme(max, "P_u", "kip") == pytest.approx(1.2 * 300 + 1.6 * 460)
    assert extreme(min, "P_u", "kip") == pytest.approx(0.9 * 300 - 500)
    assert extreme(max, "M_x_top", "kip*ft") == pytest.approx(1.6 * 60)


def test_wind_given_as_two_loads_acts_as_one():
    wind = {"lift": {"kind": "wind", "value": "-500 kip"}, "sway": LOADS["left"] | {"kind": "wind", "value": "0 kip"}}
    worked = column(actions=None, self_weight=False, loads={"structure": LOADS["structure"]} | wind)
    assert (worked("P_u", "kip"), worked("M_u_x", "kip*ft")) == pytest.approx((-230, 60))


def test_a_carried_beam_s_reactions():
    worked, floor = column(**VARIATIONS["carrying"]), 1.2 * 15 * 0.75 + 1.6 * 10 / 2
    found = worked("P_u", "kip"), worked("M_x_top", "kip*in"), worked("P_fl", "kip")
    assert found == pytest.approx((3 * floor, 8 * floor, floor))
    assert worked.checks["load_transfer"].status == "pass"
    assert column(**CARRYING, introduction={"P_u": "20 kip"}).checks["load_transfer"].status == "unverified"


def test_the_acceptance_column():
    worked = Worked(record_of(edited("aisc-column")).members[0])
    assert [worked(name, "kip") for name in ("P_u", "P_no", "phi_P_n")] == pytest.approx([1600, 2855, 1920], rel=1e-3)
    assert worked.member.status == "pass"


def test_self_weight():
    worked = column(**loaded(dead=100) | {"self_weight": None})
    assert worked("P_u", "kip") == pytest.approx(1.4 * (100 + 14 * (19.6 * 0.49 + 556.4 * 0.145) / 144), rel=1e-3)


def test_uplift_at_the_top_is_not_relieved_by_self_weight():
    worked = column(**loaded(dead=100, wind=-1032) | {"self_weight": None})
    assert (worked("P_u", "kip"), worked.having("fail")) == (pytest.approx(90 - 1032), {"tension"})


def test_a_metric_job_is_told_which_number_10_bar_it_has():
    bars = {"diameter": "#10", "at": [["9 in", "9 in"]]}
    assert "32.3 mm" in column(units="SI", bars=bars).member.warnings[0]
    assert not column(bars=bars).member.warnings


def test_a_case_that_buckles_is_not_drawn_as_if_it_had_no_moment():
    worked = column(**FILLED | {"length": "40 ft"} | bent(80, M_y=5))
    plots = next(block for block in worked.member.body if block.name == "interaction").data["plots"]
    assert "stability_y" in worked.having("fail")
    assert not any(plot["points"] for plot in plots)


def test_the_worst_of_several_cases_has_the_plain_names():
    worked = column(actions=None, cases={"light": {"P_u": "100 kip"}, "heavy": {"P_u": "3000 kip"}})
    assert (worked("P_u", "kip"), worked("P_u_c1", "kip"), worked.having("fail")) == (3000, 100, {"compression"})


@pytest.mark.parametrize(
    "changes",
    [
        {"concrete": "12 ksi"},
        {"concrete": {"f_c": "8 ksi", "unit_weight": "110 pcf"}},
        {"concrete": {"f_c": "4 ksi", "unit_weight": "80 pcf"}},
        {"steel": {"F_y": "80 ksi"}},
        {"bars": EIGHT_BARS | {"f_sk": "100 ksi"}},
        {"bars": {"diameter": "#5", "at": [["9.5 in", "9.5 in"]]}},
        {"encasement": {"width": "38 in", "depth": "38 in"}},
        box(0.24),
        pipe(48, 0.25),
    ],
)
def test_nothing_passes_outside_the_limits(changes):
    worked = column(**changes | bent(100, 10))
    assert {"compression", "interaction", "shear_x"} <= worked.having("unverified")


def studs(**changes):
    return {"introduction": {"P_u": "200 kip", "studs": STUDS | changes}}


@pytest.mark.parametrize(
    ("changes", "check"),
    [
        ({"ties": {"diameter": "#3", "spacing": "13 in"}}, "tie_spacing"),
        ({"ties": {"diameter": "#4", "spacing": "14 in"}}, "tie_spacing"),
        ({"ties": {"diameter": "0.25 in", "spacing": "12 in"}}, "tie_size"),
        ({"bars": {"diameter": "#11", "at": [["9 in", "9 in"]]}}, "tie_size"),
        ({"bars": {"diameter": "#8", "at": [["10 in", "9.5 in"]]}}, "cover"),
        ({"section": "W21x62", "bars": {"diameter": "#8", "at": [["9.5 in", "9.5 in"]]}}, "cover"),
        ({"bars": {"diameter": "#8", "at": [["9.5 in", "9.5 in"], ["0 in", "7 in"]]}}, "bar_clearance"),
        ({"bars": {"diameter": "#8", "at": [["9.5 in", "9.5 in"], ["2 in", "0 in"]]}}, "bar_clearance"),
        ({"bars": {"diameter": "#8", "at": [["9.5 in", "9.5 in"], ["9.5 in", "7.5 in"]]}}, "bar_spacing"),
        ({"bars": {"diameter": "#8", "at": EIGHT_BARS["at"][1:]}}, "corners"),
        ({"bars": EIGHT_BARS | {"diameter": "#5"}}, "tie_pitch"),
        ({"bars": {"diameter": "#11", "at": [["9.35 in", "9 in"]]}, "ties": None}, "cover"),
        (studs(per_row=8), "stud_row"),
        (studs(per_row=8, on="web"), "stud_row"),
        (FILLED | {"section": "HSS10.000x0.500"} | studs(per_row=10), "stud_row"),
        (FILLED | {"section": "HSS10x10x1/2"} | studs(per_row=13), "stud_row"),
        # Six at a level and 3 in. between levels: 17 levels hold 102.
        (
            {"introduction": {"P_u": "200 kip", "studs": {"diameter": "0.75 in", "height": "4 in", "count": 103}}},
            "stud_length",
        ),
        (studs(count=8), "load_transfer"),
        (studs(count=24), "stud_length"),
        (studs(spacing="2.5 in"), "stud_spacing"),
        (studs(height="6 in"), "stud_cover"),
        (studs(on="web") | {"section": "W10x22"}, "stud_base"),
    ],
)
def test_each_rule_of_detailing_can_fail(changes, check):
    assert column(**changes | bent(100)).having("fail") == {check}


@pytest.mark.parametrize(
    "changes",
    [
        studs(height="3.5 in"),
        FILLED | {"introduction": {"P_u": "500 kip", "bearing_area": "60 in2"}},
        studs(diameter="1 in", height="5 in"),
        studs() | {"concrete": {"f_c": "4 ksi", "unit_weight": "110 pcf"}},
        VARIATIONS["slender box"] | {"introduction": {"P_u": "50 kip", "bearing_area": "100 in2"}},
    ],
)
def test_load_transfer_outside_its_limits_is_unverified(changes):
    assert column(**changes).checks["load_transfer"].status == "unverified"


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"method": "ASD"}, "actions.P_u: the job's method is ASD, so give P_a"),
        ({"introduction": {"P_a": "9 kip", "studs": STUDS}}, "introduction.P_a: the job's method is LRFD"),
        ({"actions": {"N_Ed": "100 kip"}}, "Use P_u under LRFD"),
        ({"actions": {"P_u": "100 kip", "M_z": ["1 kip-ft", "1 kip-ft"]}}, "M_x for the major axis"),
        ({"actions": {"P_u": "100 kip", "P_a": "70 kip"}}, "give the axial force once"),
        ({"actions": {"P_u": "10 lbf"}}, "not a plausible load"),
        ({"actions": None}, "give just one of actions"),
        ({"steel": "S355"}, "not an ASTM grade"),
        ({"steel": "A500 Gr C"}, "is a grade for HSS"),
        (FILLED | {"steel": "A992"}, "is not a grade for HSS"),
        (FILLED | {"section": {"h": "8 in", "b": "8 in", "t": "0.5 in"}}, 'finish = "cold"'),
        ({"creep": 2}, 'only with code = "EN 1994"'),
        ({"encasement": {"width": "8 in", "depth": "24 in"}}, "wider than 8.02 in"),
        ({"bars": {"diameter": "#8", "at": [["2 in", "4.8 in"]]}}, "x = 2 in, y = 4.8 in is not clear"),
        ({"introduction": {"P_u": "100 kip"}}, "allows no bond"),
        ({"introduction": {"P_u": "9 kip", "studs": STUDS, "bearing_area": "9 in2"}}, "Give one of them"),
        (FILLED | {"introduction": {"P_u": "9 kip", "applied_to": "concrete", "both_sides": True}}, "only below it"),
        ({"ties": {"diameter": "#10", "spacing": "12 in"}}, "The metric No. 10 bar is #3"),
        (
            CARRYING | {"carries": {"girder": {"beam": "B1", "eccentricity": "0 in"}}},
            "carries.girder.end: this is needed",
        ),
        (loaded(live=-100), "Only wind may be negative"),
    ],
)
def test_bad_input(changes, words):
    assert words in refusal(column, **changes)
