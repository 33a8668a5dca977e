"""Interaction points and yield moments of seeded random columns, against a sum over a fine grid of fibres."""

import random

import numpy as np
import pytest

from tests.members.aisc_columns import FILLED, bent, box, column, pipe


def grid(b, h, cells=(500, 500)):
    x, y = np.meshgrid(*((np.arange(n) + 0.5 - n / 2) * side / n for n, side in zip(cells, (b, h), strict=True)))
    return x, y, b * h / x.size


def rounded(x, y, b, h, r):
    return np.hypot(np.maximum(abs(x) - b / 2 + r, 0), np.maximum(abs(y) - h / 2 + r, 0)) <= r


def random_column(rng, kind):
    """The keys of a job, and the fibres, with which are steel and which are not air. Plates fall on the grid."""
    if kind == "encased":
        d, b_f, t_w, t_f = rng.choice([10, 12, 14]), rng.choice([10, 12]), rng.choice([0.5, 1]), rng.choice([0.75, 1.5])
        b, h = b_f + rng.choice([8, 12]), d + rng.choice([8, 10])
        x, y, cell = grid(b, h, (b * 20, h * 20))
        steel = (abs(y) < d / 2) & ((abs(x) < t_w / 2) | ((abs(y) > d / 2 - t_f) & (abs(x) < b_f / 2)))
        sizes = {"h": d, "b": b_f, "t_w": t_w, "t_f": t_f, "r": 0}
        keys = {"section": {key: f"{size} in" for key, size in sizes.items()}}
        keys["encasement"] = {"width": f"{b} in", "depth": f"{h} in"}
        return keys, x, y, cell, steel, x < b, (b / 2 - 2.5, h / 2 - 2.5)
    h, t = rng.choice([14, 16, 20]), rng.choice([0.5, 0.75])
    b, r = (h, h / 2) if kind == "round" else (rng.choice([10, 12]), 2 * t)
    x, y, cell = grid(b, h, (b * 28, h * 28))
    whole = rounded(x, y, b, h, r)
    section = {"d": f"{h} in"} if kind == "round" else {"h": f"{h} in", "b": f"{b} in", "finish": "cold"}
    keys = FILLED | {"section": section | {"t": f"{t} in"}, "steel": "A1085"}
    return keys, x, y, cell, whole & ~rounded(x, y, b - 2 * t, h - 2 * t, r - t), whole, (b / 4, h / 5)


@pytest.mark.parametrize("kind", ["encased", "round", "rectangular"])
def test_plastic_points_about_both_axes(kind):
    rng, points = random.Random(kind), ""
    for _ in range(2):
        keys, x, y, cell, steel, whole, (across, up) = random_column(rng, kind)
        f_c, places = rng.choice([4, 8]), [(across, up), (across, 0)][: rng.choice([1, 2])]
        bars = {"diameter": "1.2 in", "at": [[f"{a} in", f"{b} in"] for a, b in places]}
        worked = column(**keys | {"bars": bars, "concrete": {"f_c": f"{f_c} ksi"}})
        is_bar = np.any([np.hypot(abs(x) - a, abs(y) - b) < 0.6 for a, b in places], axis=0)
        tension = 50.0 * steel + 60 * is_bar
        compression = tension + (0.95 if kind == "round" else 0.85) * f_c * (whole & ~steel & ~is_bar)
        for axis, across_index, level in (("x", 1, y[:, 0]), ("y", 0, x[0])):
            # From pure tension, one row of fibres after another goes into compression.
            change = (tension + compression).sum(axis=across_index) * cell
            P, M = np.cumsum(change) - tension.sum() * cell, -np.cumsum(change * level) / 12
            forces = {"B": 0, "D": worked("P_D", "kip"), "C": worked("P_C", "kip")}
            if f"P_E_{axis}" in worked.steps:
                forces["E"] = worked(f"P_E_{axis}", "kip")
            for point, force in forces.items():
                ours = worked(f"M_{point.replace('C', 'B')}_{axis}", "kip*ft")
                assert ours == pytest.approx(np.interp(force, P, M), rel=0.01), (point, axis)
            assert worked(f"M_D_{axis}", "kip*ft") == pytest.approx(M.max(), rel=0.01)
            points += "".join(forces)
    assert "E" in points


def first_yield(levels, steel, concrete, f_c):
    """In kip-ft. The steel reaches 50 ksi at the top, and yields below; the concrete rises to 0.7 f'c at its top."""
    top, core = levels.max(), levels[concrete > 0].max()

    def forces(c):
        in_steel = steel * 50 * np.maximum((levels - c) / (top - c), -1)
        return in_steel + concrete * 0.7 * f_c * np.maximum(levels - c, 0) / (core - c)

    trials = np.linspace(0.9 * core, 0, 400)
    return forces(np.interp(0, [forces(c).sum() for c in trials], trials)) @ levels / 12


@pytest.mark.parametrize(("d", "t", "f_c"), [(16, 0.25, 4), (24, 0.25, 8), (42, 0.25, 10)])
def test_yield_moment_of_a_round_section(d, t, f_c):
    levels = (np.arange(4000) + 0.5 - 2000) * d / 4000
    outer, inner = (2 * np.sqrt(np.maximum(r**2 - levels**2, 0)) * d / 4000 for r in (d / 2, d / 2 - t))
    worked = column(**pipe(d, t) | {"concrete": {"f_c": f"{f_c} ksi"}})
    assert worked("M_yield_x", "kip*ft") == pytest.approx(first_yield(levels, outer - inner, inner, f_c), rel=0.003)


def test_yield_moment_of_an_hss_with_rounded_corners():
    t = 0.25
    x, y, cell = grid(16, 20, (16 * 32, 20 * 32))
    whole, core = rounded(x, y, 16, 20, 2 * t), rounded(x, y, 16 - 2 * t, 20 - 2 * t, t)
    expected = first_yield(y[:, 0], (whole & ~core).sum(axis=1) * cell, core.sum(axis=1) * cell, 7)
    section = {"h": "20 in", "b": "16 in", "t": "0.25 in", "finish": "cold"}
    worked = column(**box(t) | bent(100, 50) | {"section": section, "steel": "A1085"})
    # The Commentary takes the whole flange at the stress of its face, which gives a little more.
    assert worked("M_yield_x", "kip*ft") == pytest.approx(expected, rel=0.01)
