"""Examples I.3 to I.11 of AISC's Design Examples, version 16, which print three figures."""

import pytest

from tests.members.aisc_columns import FILLED, STUDS, bent, box, column, loaded

UNITS = {"P": "kip", "V": "kip", "R": "kip", "Q": "kip", "M": "kip*ft", "A": "in2", "I": "in4", "Z": "in3"}
UNITS |= {"h": "in", "a": "in", "p": "in", "L": "in", "s": "in", "F": "ksi", "E": "kip*in2"}
ASD = {"method": "ASD"}
GRAVITY, HEAVY = loaded(dead=32, live=84), loaded(dead=260, live=780)


def brought_in(P, key="P_u", **table):
    return {"introduction": {key: f"{P} kip"} | table}


EXAMPLES = {
    "I.3, bond": (FILLED | brought_in(173), {"V_r'": 49.7, "p_b": 28.6, "L_in": 12, "F_in": 0.0419, "phi_R_n": 7.19}),
    "I.3, bond, ASD": (FILLED | GRAVITY | ASD | brought_in(116, "P_a"), {"V_r'": 33.3, "R_n_Omega": 4.79}),
    "I.3, bearing": (
        FILLED | brought_in(173, applied_to="both", bearing_area="25.1 in2"),
        {"V_r'": 17.6, "R_n": 213, "phi_R_n": 138},
    ),
    "I.4": (
        FILLED | GRAVITY,
        {"P_u": 173, "A_s": 10.4, "A_c": 49.2, "I_c_x": 353, "I_c_y": 115, "lambda": 25.7, "lambda_p": 54.4}
        | {"P_no": 729, "EI_eff_y": 2.2e6, "P_e": 769, "P_n": 490, "phi_P_n": 368, "phi_P_ns": 331},
    ),
    "I.4, ASD": (FILLED | GRAVITY | ASD, {"P_a": 116, "P_n_Omega": 245, "P_ns_Omega": 220}),
    "I.5": (FILLED | loaded(dead=32, wind=-100), {"P_u": -71.2, "phi_P_nt": 468}),
    "I.5, ASD": (FILLED | loaded(dead=32, wind=-100) | ASD, {"P_a": -40.8, "P_nt_Omega": 311}),
    "I.6": (
        FILLED,
        {"P_D": 105, "Z_s_x": 33.8, "Z_c_x": 114, "M_D_x": 161, "h_n_x": 1.13, "M_B_x": 156, "P_C": 209, "h_E_x": 3.07}
        | {"P_E_x": 388, "M_E_x": 125, "lambda_L": 0.672, "P_cC": 105, "u": 0.948, "V_u_x": 17.1, "phi_V_n_x": 176},
    ),
    "I.6, ASD": (FILLED | ASD | bent(98.2, 54, key="P_a"), {"M_n_x_Omega": 93.4, "u": 0.739, "V_n_x_Omega": 117}),
    "I.6, H1, ASD": (FILLED | ASD | bent(98.2, 54, key="P_a") | {"interaction": "H1"}, {"u": 0.914}),
    "I.7, noncompact": (
        box(0.5) | bent(1310, 552) | {"interaction": "H1"},
        {"lambda": 58, "P_p": 7950, "P_y": 7070, "P_no": 7910, "C_3": 0.647, "P_n": 7140, "M_B_x": 3270}
        | {"a_y_x": 8.98, "M_yield_x": 3050, "M_n_x": 3230, "u": 0.413},
    ),
    "I.7, slender": (
        box(0.25) | bent(1310, 552) | {"interaction": "H1"},
        {"F_n": 18.7, "P_no": 4820, "P_e": 21900, "P_n": 4400, "a_cr_x": 6.97, "M_n_x": 1350, "u": 0.799, "V_n_x": 579},
    ),
    "I.8, steel": (brought_in(1560, bearing_area="134 in2"), {"V_r'": 1260, "phi_R_n": 741}),
    "I.8, concrete": (
        brought_in(1560, applied_to="concrete", studs=STUDS),
        {"V_r'": 304, "phi_Q_nv": 18.7, "L_in": 48},
    ),
    "I.8, both": (brought_in(1560, applied_to="both", studs=STUDS), {"V_r'": 84.2}),
    "I.9": (
        HEAVY,
        {"P_u": 1560, "A_sr": 6.32, "I_sr_y": 428, "I_c_y": 27200, "P_no": 3410, "C_1": 0.352, "EI_eff_y": 51.3e6}
        | {"P_e": 17900, "P_n": 3150, "phi_P_n": 2360, "s_steel": 3.95, "s_clear": 8.5},
    ),
    "I.10": (loaded(dead=260, wind=-980), {"P_u": -746, "P_nt": 1040, "phi_P_nt": 936}),
    "I.11": (
        {"interaction": "H1"},
        {
            "M_D_x": 1050,
            "h_n_x": 4.98,
            "M_B_x": 748,
            "P_C": 2360,
            "P_D": 1180,
            "lambda_L": 0.924,
            "u": 1.38,
            "V_u_x": 95.7,
        },
    ),
    "I.11, ASD": (ASD | bent(879, 302, key="P_a") | {"interaction": "H1"}, {"M_n_x_Omega": 448, "u": 1.16}),
}


@pytest.mark.parametrize("name", EXAMPLES)
def test_example(name):
    changes, published = EXAMPLES[name]
    worked = column(**changes)
    found = {step: worked(step, UNITS.get(step.removeprefix("phi_")[0], "")) for step in published}
    assert found == pytest.approx(published, rel=0.01)


def test_the_verdicts_of_examples_6_and_11():
    for member in (FILLED, {}):
        statuses = [column(**member, interaction=method).member.status for method in ("H1", "simplified", "polygon")]
        assert statuses == ["fail", "pass", "pass"]
