"""A column with more than half of its shear resistance used, against a model of thin fibres."""

import numpy as np
import pytest

from tests.members.columns import column

H, B, T_W, T_F, SIDE = 300, 300, 10, 20, 440
WELDED = {
    "length": "1 m",
    "section": {"h": f"{H} mm", "b": f"{B} mm", "t_w": f"{T_W} mm", "t_f": f"{T_F} mm", "r": 0},
    "encasement": {"width": f"{SIDE} mm", "depth": f"{SIDE} mm"},
    "bars": {"diameter": "20 mm", "at": [["180 mm", "180 mm"]]},
    "interaction": "curve",
}
V_PL = (H - 2 * T_F) * T_W * 355 / 3**0.5 / 1000


def plastic_moment(N, rho, about):
    """In kNm, at a force in kN, with the web at (1 - rho) of its strength."""
    y, z = np.meshgrid(*[np.arange(SIDE) + 0.5 - SIDE / 2] * 2)
    in_web = (abs(y) < T_W / 2) & (abs(z) < H / 2 - T_F)
    in_flange = (abs(y) < B / 2) & (abs(abs(z) - (H - T_F) / 2) < T_F / 2)
    in_bar = np.hypot(abs(y) - 180, abs(z) - 180) < 10
    pull = 355 * (1 - rho) * in_web + 355 * in_flange + 500 / 1.15 * in_bar
    push = np.where(in_web | in_flange | in_bar, pull, 0.85 * 20)
    pull, push = (stress.sum(axis=int(about == "y")) for stress in (pull, push))
    forces, moments = (np.cumsum((pull + push) * arm) - (pull * arm).sum() for arm in (1, -y[0]))
    return np.interp(N * 1e3, forces, moments) / 1e6


@pytest.mark.parametrize("N", [500, 3500, 6000])
@pytest.mark.parametrize("share", [0.45, 0.6, 0.95])
def test_the_resistance_is_a_little_under_that_with_a_weakened_web(N, share):
    M = f"{share * V_PL / 2:.2f} kNm"
    worked = column(**WELDED, actions={"N_Ed": f"{N} kN", "M_y": [M, f"-{M}"]})
    rho = max(2 * share - 1, 0) ** 2
    for about in "yz":
        exact = min(plastic_moment(N, rho, about), plastic_moment(0, rho, about))
        assert (0.75 if rho > 0.5 else 0.97) * exact < worked(f"M_{about}_Rd", "kNm") < 1.003 * exact
    assert not worked.having("unverified")


def test_the_squash_load_loses_the_web():
    worked = column(**WELDED, actions={"N_Ed": "500 kN", "M_y": ["200 kNm", "-200 kNm"]})
    lost = (2 * 400 / V_PL - 1) ** 2 * 2600 * 0.355
    assert worked("N_pl_Rd", "kN") - worked("N_b_y_Rd", "kN") == pytest.approx(lost)
