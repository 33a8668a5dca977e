"""Against Design Examples: Companion to the AISC Steel Construction Manual, version 16, which prints three figures."""

import pytest

from tests.members.aisc_beams import CONCRETE, DECK, PLAIN, STUD, beam, load

SLAB = {"depth": "7.5 in", "concrete": CONCRETE, "deck": DECK | {"height": "3 in"}}


def assert_agrees(worked, published):
    ours = {name: worked(name, unit) for name, (_, unit) in published.items()}
    assert ours == pytest.approx({name: figure for name, (figure, _) in published.items()}, rel=0.008)


def infill(method, **changes):
    return beam(
        method=method,
        span="45 ft",
        section="W21x50",
        self_weight=False,
        slab=SLAB | {"ribs": "perpendicular"},
        loads={
            "slab": load("dead", "80 psf", stage="steel"),
            "services": load("dead", "10 psf"),
            "assembly": load("live", "100 psf"),
        },
        **changes,
    )


def test_composite_beam_I_1():
    tabulated = {"sum_Q_n": "386 kip"}
    assert_agrees(
        infill("LRFD", override=tabulated),
        {
            "M_u_s_con": (344, "kip*ft"),
            "Delta_Ds": (2.59, "in"),
            "c_sug": (2, "in"),
            "M_u": (678, "kip*ft"),
            "b_eff": (10, "ft"),
            "a": (0.946, "in"),
            "phi_M_n": (769, "kip*ft"),
            "I_LB": (2520, "in4"),
            "Delta_L": (1.26, "in"),
            "Q_n": (17.2, "kip"),
            "V_u": (60.3, "kip"),
            "phi_V_n": (237, "kip"),
        },
    )
    assert_agrees(
        infill("ASD", override=tabulated),
        {"M_a_s_con": (266, "kip*ft"), "M_a": (481, "kip*ft"), "M_n_Omega": (512, "kip*ft"), "V_n_Omega": (158, "kip")},
    )


def test_its_studs_with_a_pair_in_the_first_rib():
    zones = [{"to": "1 ft", "per_row": 2}, {"to": "44 ft"}, {"per_row": 2}]
    worked = infill("LRFD", studs=STUD | {"zones": zones})
    assert_agrees(worked, {"Q_n": (14.6, "kip"), "sum_Q_n": (390, "kip"), "eta": (0.531, "")})


def girder(method, **changes):
    thirds = ["10 ft", "20 ft"]
    ends = {"per_row": 2, "spacing": "9 in"}
    return beam(
        method=method,
        spacing="45 ft",
        load_width="0 ft",
        section="W24x76",
        restraints=thirds,
        slab=SLAB | {"ribs": "parallel"},
        studs=STUD | {"zones": [ends | {"to": "10 ft"}, {"to": "20 ft", "spacing": "36 in"}, ends]},
        loads={
            "floor": load("dead", "36 kip", at=thirds, stage="steel"),
            "placing": load("construction", "11.3 kip", at=thirds),
            "services": load("dead", "4.5 kip", at=thirds),
            "assembly": load("live", "45 kip", at=thirds),
        },
        **changes,
    )


def test_composite_girder_I_2():
    worked = girder("LRFD")
    assert_agrees(
        worked,
        {
            "M_u_s_con": (624, "kip*ft"),
            "L_p": (6.78, "ft"),
            "L_r": (19.5, "ft"),
            "phi_M_n_s_con": (677, "kip*ft"),
            "Delta_Ds": (1.00, "in"),
            "c_sug": (0.75, "in"),
            "x": (10, "ft"),
            "M_u": (1220, "kip*ft"),
            "sum_Q_n": (560, "kip"),
            "sum_Q_n_max": (581, "kip"),
            "a": (1.83, "in"),
            "x_p": (0.623, "in"),
            # Printed as 1420, with half the depth rounded from 11.95 in. to 12.0.
            "M_n": (1408, "kip*ft"),
            "I_LB": (4730, "in4"),
        },
    )
    assert {"bending", "bending_con"} <= worked.having("pass")


def test_the_same_girder_is_too_weak_by_ASD():
    worked = girder("ASD", inertia="equivalent")
    assert_agrees(worked, {"M_n_s_Omega_con": (450, "kip*ft"), "M_n_Omega": (1408 / 1.67, "kip*ft")})
    # The example also counts the concrete in the ribs.
    assert 0.985 * 5480 < worked("I_equiv", "in4") < 5480
    assert {"bending", "bending_con"} <= worked.having("fail")


@pytest.mark.parametrize(
    ("section", "restraints", "published"),
    [
        ("W18x50", "continuous", {"M_u": (266, "kip*ft"), "phi_M_n": (379, "kip*ft")}),
        # Printed as 304, with C_b and the lengths rounded.
        ("W18x50", ["140 in", "280 in"], {"C_b": (1.01, ""), "L_p": (5.83, "ft"), "phi_M_n": (306.4, "kip*ft")}),
        ("W18x50", ["17.5 ft"], {"C_b": (1.30, ""), "F_cr": (43.2, "ksi"), "phi_M_n": (288, "kip*ft")}),
        ("W21x48", "continuous", {"phi_M_n": (398, "kip*ft")}),
    ],
)
def test_steel_beams_F_1_and_F_3(section, restraints, published):
    loads = {"dead": load("dead", "0.45 klf"), "live": load("live", "0.75 klf")}
    worked = beam(**PLAIN, span="35 ft", section=section, restraints=restraints, self_weight=False, loads=loads)
    assert_agrees(worked, published)
