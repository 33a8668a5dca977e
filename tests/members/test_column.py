"""Columns: separate arithmetic, the limits of the method, and the ways in which one might wrongly pass."""

import math
import random

import pytest

from calcdoc.catalogue.tubes import all_tubes
from calcdoc.report.figures import figures
from tests.members.columns import BOTH_WAYS, LOADS, PARTIAL, STUDS, TUBE, VARIATIONS, column
from tests.support import refusal


@pytest.mark.parametrize(
    ("name", "A", "I_y", "W_pl_y"),
    [
        ("168.3x6.3 CHS", 32.1, 1050, 165),
        ("SHS 100x6.3", 23.2, 336, 80.9),
        ("CFSHS 120x120x6", 26.4, 562, 112),
        ("RHS 300x200x10", 94.9, 11800, 956),
    ],
)
def test_tubes_have_their_published_properties(name, A, I_y, W_pl_y):
    worked = column(**TUBE | {"section": name, "actions": {"N_Ed": "100 kN"}})
    found = worked("A_a", "cm2"), worked("I_a_y", "cm4"), worked("W_pa_y", "cm3")
    assert found == pytest.approx((A, I_y, W_pl_y), rel=0.004)


def test_confinement_and_buckling_by_separate_arithmetic():
    worked = column(**TUBE, length="2 m", creep=0, actions={"N_Ed": "4000 kN"})
    A_c, I_c = math.pi * 303.9**2 / 4, math.pi * 303.9**4 / 64
    A_a, I_a = math.pi * 323.9**2 / 4 - A_c, math.pi * 323.9**4 / 64 - I_c
    slenderness = math.sqrt((A_a * 355 + A_c * 30) * 2000**2 / (210e3 * I_a + 0.6 * 33e3 * I_c)) / math.pi
    eta_a, eta_c = 0.75 + slenderness / 2, 4.9 - 18.5 * slenderness + 17 * slenderness**2
    N = eta_a * A_a * 355 + A_c * 20 * (1 + eta_c * 10 / 323.9 * 355 / 30)
    assert worked("N_pl_c_Rd", "N") == pytest.approx(N)
    # Perry's equation, of which the reduction factor is the root.
    chi = worked("N_b_y_Rd", "N") / N
    assert (1 - chi) * (1 - chi * slenderness**2) == pytest.approx(0.21 * (slenderness - 0.2) * chi)
    assert "N_pl_c_Rd" not in column(**TUBE, length="6 m").steps
    assert "N_pl_c_Rd" not in column(**TUBE, length="2 m", actions=BOTH_WAYS | {"N_Ed": "220 kN"}).steps


def test_single_curvature_is_worse_than_double():
    single, double = (
        column(length="6 m", actions={"N_Ed": "3000 kN", "M_y": ["80 kNm", bottom]}) for bottom in ("80 kNm", "-80 kNm")
    )
    k = 1 / (1 - 3000 / single("N_cr_eff_y", "kN"))
    assert single("M_y_Ed", "kNm") == pytest.approx(k * (1.1 * 80 + 3000 * 0.03))
    assert double("M_y_Ed", "kNm") == pytest.approx(80 + k * 3000 * 0.03)
    assert double("V_z_Ed", "kN") == pytest.approx(160 / 6)


def test_two_moments_that_pass_alone_fail_together():
    worked = column(actions={"N_Ed": "1500 kN", "M_y": ["280 kNm", "0 kNm"], "M_z": ["0 kNm", "-190 kNm"]})
    assert worked.having("fail") == {"biaxial_y", "biaxial_z"}


def test_compression_adds_to_the_resistance_only_if_the_moment_needs_it():
    actions = {"N_Ed": "1270 kN", "M_y": ["100 kNm", "0 kNm"]}
    assert column(actions=actions)("mu_d_y") == 1
    worked = column(actions=actions, moments_from_axial_force=True)
    assert worked("M_y_Rd", "kNm") == pytest.approx(worked("M_max_y_Rd", "kNm"), rel=0.001)


def test_every_case_is_checked_and_the_worst_has_the_plain_names():
    cases = {"heavy": {"N_Ed": "4000 kN"}, "bent": {"N_Ed": "500 kN", "M_y": ["480 kNm", "480 kNm"]}}
    worked = column(actions=None, cases=cases)
    assert (worked("N_Ed", "kN"), worked("N_Ed_c1", "kN")) == pytest.approx((500, 4000))
    assert "bending_y" in worked.having("fail")
    assert "buckling_z_c1" in worked.having("pass")


def test_balanced_beams_are_also_loaded_one_at_a_time():
    worked = column(actions=None, loads=LOADS, self_weight=False)
    assert worked("N_Ed", "kN") == pytest.approx(1350 + 1.5 * (0.82 * 800 + 200))
    moments = [abs(step.value) for name, step in worked.steps.items() if name.startswith("M_1_y")]
    assert max(moments) == pytest.approx(90)


def test_the_reduction_for_storeys_is_not_taken_with_psi():
    loads = {"floors": LOADS["floors"], "gale": {"kind": "wind", "value": "2000 kN"}}
    worked = column(actions=None, loads=loads)
    weight = 4 * (0.00931 * 78.5 + (0.16 - 0.00931) * 25)
    assert worked("N_Ed", "kN") == pytest.approx(1.35 * weight + 3000 + 1.5 * 0.7 * 800, rel=1e-5)


def test_a_permanent_moment_that_helps_is_taken_at_its_least():
    loads = {
        "dead": {"kind": "permanent", "value": "200 kN", "M_y": ["-100 kNm", "0 kNm"]},
        "gale": {"kind": "wind", "value": "0 kN", "M_y": ["300 kNm", "0 kNm"]},
    }
    assert column(annex="UK", actions=None, loads=loads)("M_1_y", "kNm") == pytest.approx(350)


def test_imposed_load_does_not_hold_a_column_down():
    loads = {
        "dead": {"kind": "permanent", "value": "100 kN"},
        "floors": {"kind": "imposed", "category": "B", "value": "2000 kN"},
        "gale": {"kind": "wind", "value": "-800 kN"},
    }
    worked = column(actions=None, loads=loads, self_weight=False)
    assert worked.member.status == "unverified"
    assert worked("N_Ed", "kN") < 0
    cases = next(block.rows for block in worked.member.body if block.type == "table")
    assert f"{100 - 1.5 * 800:.0f} kN" in [row[2] for row in cases]


def test_slenderness_is_checked_under_permanent_load_alone():
    loads = {"dead": {"kind": "permanent", "value": "50 kN"}, "floors": LOADS["floors"]}
    worked = column(length="12 m", creep=4, actions=None, loads=loads)
    assert worked("E_c_eff", "GPa") == pytest.approx(33 / 5)
    assert worked.member.status == "unverified"


def test_an_encasement_needs_a_bar_at_each_corner():
    assert column(bars={"diameter": "25 mm", "at": [["150 mm", "0 mm"]]}).having("fail") == {"corner_bars"}


def test_studs_take_the_whole_force():
    worked = column(introduction=STUDS)
    assert worked.checks["introduction"].utilisation == pytest.approx(worked("N_c_Ed", "kN") / (8 * 81.66), rel=1e-3)
    assert "introduction" in column(introduction={"N_Ed": "900 kN"}).having("fail")


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"concrete": "C55/67"}, "Concrete strength for a column"),
        ({"steel": {"f_y": "200 MPa"}}, "Least steel strength"),
        ({"encasement": {"width": "400 mm", "depth": "330 mm"}}, "Cover enough to prevent local buckling"),
        ({"bars": {"diameter": "8 mm", "at": [["150 mm", "150 mm"]]}}, "Least reinforcement"),
        (
            TUBE | {"section": "CHS 508x10", "bars": {"diameter": "40 mm", "count": 12, "radius": "190 mm"}},
            "Greatest r",
        ),
        (TUBE | {"section": {"d": "500 mm", "t": "6 mm"}}, "No local buckling"),
        (TUBE | {"section": {"h": "450 mm", "b": "250 mm", "t": "8 mm", "finish": "hot"}}, "No local buckling"),
        (TUBE | {"section": {"d": "300 mm", "t": "50 mm"}}, "Steel contribution"),
        ({"length": "16 m", "actions": {"N_Ed": "100 kN"}}, "Slenderness, minor axis"),
        (
            {
                "length": "1 m",
                "actions": {"N_Ed": "100 kN", "M_y": ["250 kNm", "-250 kNm"], "M_z": ["400 kNm", "-400 kNm"]},
            },
            "The steel can carry both shears",
        ),
        (
            {
                "encasement": {"width": "600 mm", "depth": "600 mm"},
                "bars": {"diameter": "20 mm", "at": [["25 cm"] * 2]},
            },
            "The bars lie in the concrete that is counted",
        ),
    ],
)
def test_no_strength_check_passes_outside_a_limit(changes, limit):
    worked = column(**changes)
    assert any(worked.checks[id].what.startswith(limit) for id in worked.having("unverified"))
    assert not any(id.startswith(("buckling", "bending", "biaxial")) for id in worked.having("pass"))


@pytest.mark.parametrize(
    ("name", "status", "id"),
    [
        ("encased", "pass", "fire"),
        ("partly encased", "unverified", "fire"),
        ("thin cover in fire", "unverified", "fire"),
        ("thin cover in fire", "fail", "bar_cover"),
        ("crushed", "fail", "compression"),
        ("unstable", "fail", "stability_z"),
        ("lifted", "unverified", "scope_1"),
    ],
)
def test_verdicts(name, status, id):
    assert id in column(**VARIATIONS[name]).having(status)


@pytest.mark.parametrize(
    "override",
    [{"L": "6 m"}, {"f_y": "275 MPa"}, {"t_f": "10 mm"}, {"phi_t": 4}, {"N_Ed": "4000 kN"}, {"e_0_y": "50 mm"}],
)
@pytest.mark.parametrize("interaction", ["polygon", "curve"])
def test_overrides_reach_the_bending_check(override, interaction):
    before, after = (column(interaction=interaction, override=values) for values in ({}, override))
    assert after.checks["bending_y"].utilisation > 1.002 * before.checks["bending_y"].utilisation


def test_a_neutral_axis_out_of_equilibrium_is_unverified():
    assert "bending_y" in column(override={"h_n_y": "10 mm"}).having("unverified")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"section": "CHS 323.9x11"}, "Did you mean CHS 323.9x10"),
        ({"section": "SHS 200x200x10"}, "encasement: a tube is filled"),
        ({"encasement": None}, "encasement: an I-section needs this"),
        ({"encasement": {"width": "250 mm", "depth": "400 mm"}}, "must be deeper than"),
        ({"bars": {"diameter": "20 mm", "at": []}}, "bars.at: give 1 to 12"),
        ({"bars": {"diameter": "20 mm", "at": [["100 mm", "120 mm"]]}}, "not clear of the steel"),
        ({"bars": {"diameter": "20 mm", "at": [["250 mm", "120 mm"]]}}, "not inside the section"),
        ({"bars": {"diameter": "20 mm", "at": [["150 mm", "6 mm"]]}}, "overlaps another"),
        ({"actions": {"N_Ed": "-100 kN"}}, "actions.N_Ed"),
        ({"actions": {"N_Ed": "100 kN", "N_G_Ed": "200 kN"}}, "cannot be more than"),
        ({"actions": {"N_Ed": "100 kN", "M_y": "10 kNm"}}, "the top and the bottom"),
        ({"actions": None, "cases": {}}, "cases: give 1 to 20"),
        ({"actions": None, "loads": {}}, "at least one compresses"),
        ({"loads": LOADS}, "just one of"),
        ({"self_weight": True}, "this goes with loads"),
        ({"actions": None, "loads": LOADS, "annex": "UK"}, "loads.floors.storeys"),
        ({"concrete": {"class": "LC30/33", "dry_density": "1800 kg/m3"}}, "normal-weight"),
    ],
)
def test_bad_input(changes, words):
    assert words in refusal(column, **changes)


def test_random_columns_are_worked_and_drawn():
    rng, statuses = random.Random(67), []
    for _ in range(25):
        keys = rng.choice([{}, PARTIAL, TUBE | {"section": rng.choice(all_tubes()).name}])
        moments = {f"M_{y}": [f"{rng.randrange(-60, 60)} kNm" for _ in "tb"] for y in "yz" if rng.random() < 0.6}
        member = column(
            **keys,
            length=f"{rng.choice([1, 3, 5, 9])} m",
            interaction=rng.choice(["polygon", "curve"]),
            actions={"N_Ed": f"{rng.choice([5, 400, 1500, 6000])} kN", **moments},
        ).member
        assert all(figures()[block.name](block.data, 250).items for block in member.body if block.type == "figure")
        statuses.append(member.status)
    assert {"pass", "fail"} <= set(statuses)


def test_an_override_in_one_combination_hides_no_other():
    # The wind lifts it whether the permanent load is factored by 1.35 or by 1. With no wind it is crushed.
    loads = {"dead": {"kind": "permanent", "value": "5000 kN"}, "gale": {"kind": "wind", "value": "-6000 kN"}}
    table = {"actions": None, "loads": loads, "self_weight": False}

    def lifted(worked):
        return {name: step.value for name, step in worked.steps.items() if name.startswith("N_Ed_c") and step.value < 0}

    (name,) = lifted(column(**table))
    eased = column(**table, override={name: "100 kN"})
    assert eased(name, "kN") == 100
    assert list(lifted(eased).values()) == [pytest.approx(5000 - 1.5 * 6000)]
    assert eased.having("unverified")
