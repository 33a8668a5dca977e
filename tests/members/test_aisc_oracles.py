"""Beams to AISC 360 against structuralcodes, thin strips, and the standard's formulas worked apart. Kips and inches."""

import math
import random

import numpy as np
import pytest
from shapely import Point, box, union_all
from structuralcodes.geometry import SurfaceGeometry
from structuralcodes.sections import BeamSection

from calcdoc.catalogue.us_shapes import find_w_shape
from tests.members.aisc_beams import CASING, LOADS, NEGATIVE, PLAIN, SLENDER, SOLID, STUD, beam, load, welded
from tests.members.test_plastic_oracle import oracle, rigid_plastic

E = 29000
# One 3/4 in. stud in a solid slab of 4 ksi concrete.
Q_N = 0.75 * 65 * math.pi * 0.75**2 / 4


def stacked(*plates):
    tops = -np.cumsum([0, *(depth for _, depth in plates)])
    return union_all([box(-b / 2, tops[i + 1], b / 2, tops[i]) for i, (b, _) in enumerate(plates)])


def rolled(name, *plate):
    d, b, t_w, t_f, r = map(float, find_w_shape(name).dimensions.values())
    outline = stacked((b, t_f), (t_w, d - 2 * t_f), (b, t_f), *plate)
    for y, centre in ((-t_f - r, -t_f - r), (t_f - d, t_f - d + r)):
        hollows = union_all([Point(side * (t_w / 2 + r), centre).buffer(r * 1.0001, 8) for side in (-1, 1)])
        outline = outline.union(box(-t_w / 2 - r, y - 1e-9, t_w / 2 + r, y + r + 1e-9).difference(hollows))
    return outline


def random_section(rng):
    name, plate = rng.choice(["W12x26", "W16x31", "W21x50", "W27x84"]), (rng.choice([4, 8]), rng.choice([0.5, 1]))
    top, bottom = ((rng.randrange(6, 13), rng.randrange(4, 10) / 8) for _ in range(2))
    web = rng.randrange(14, 30), rng.randrange(3, 6) / 8
    return rng.choice(
        [
            (name, rolled(name)),
            ({"name": name, "cover_plate": [f"{size} in" for size in plate]}, rolled(name, plate)),
            (welded(top, web, bottom), stacked(top, web[::-1], bottom)),
        ]
    )


def test_plastic_strength_with_the_axis_in_slab_flange_and_web():
    rng, axes = random.Random(360), []
    for _ in range(15):
        (section, outline), F_y = random_section(rng), rng.choice([36, 50])
        width, depth, rows = rng.choice([40, 60, 90]), rng.choice([5, 7]), rng.choice([10, 20, 36, 36])
        worked = beam(
            section=section,
            steel={"F_y": f"{F_y} ksi"},
            spacing=f"{width} in",
            shored=True,
            slab=SOLID | {"depth": f"{depth} in"},
            studs=STUD | {"spacing": f"{180 // rows} in"},
        )
        block = min(rows * Q_N / (3.4 * width), depth)
        assert worked("M_n", "kip*in") == pytest.approx(oracle(outline, F_y, width, block, depth, 3.4), rel=0.003)
        has_axis = "x_p" in worked.steps
        axes.append("slab" if not has_axis else "flange" if worked("x_p", "in") <= worked("t_f", "in") else "web")
    assert min(axes.count(axis) for axis in ("slab", "flange", "web")) >= 2


@pytest.mark.parametrize(("spacing", "tension"), [("5 in", 90 / 12 * math.pi * 0.625**2 / 4 * 60), ("24 in", 3 * Q_N)])
def test_negative_strength_limited_by_the_bars_or_the_studs(spacing, tension):
    worked = beam(slab=SOLID, studs=STUD | {"spacing": spacing}, negative=NEGATIVE)
    bars = SurfaceGeometry(box(-tension / 12, 4.45, tension / 12, 4.55), rigid_plastic(60, 60))
    section = BeamSection(SurfaceGeometry(rolled("W18x35"), rigid_plastic(50, 50)) + bars)
    expected = abs(section.section_calculator.calculate_bending_strength(theta=math.pi, n=0).m_y)
    assert worked("M_n_r_neg", "kip*in") == pytest.approx(expected, rel=0.003)


def strips(plates, top=0.0):
    """The depths and areas of thin strips."""
    y, A = [], []
    for width, depth in plates:
        y += list(top + depth * (np.arange(2000) + 0.5) / 2000)
        A += [width * depth / 2000] * 2000
        top += depth
    return np.array(y), np.array(A)


def elastic(plates, slab=None):
    """The depth of the axis below the top of the steel, and the moment of inertia, with cracked concrete left out."""
    y, A = strips(plates)
    y_c, A_c = strips([slab], -slab[1]) if slab else (np.zeros(1), np.zeros(1))
    axis = 100.0
    for _ in range(30 if slab else 1):
        whole = A_c * (y_c < axis)
        axis = (y @ A + y_c @ whole) / (A.sum() + whole.sum())
    return axis, (y - axis) ** 2 @ A + (y_c - axis) ** 2 @ whole


def chapter_f(top, web, bottom, L_b, C_b, F_y=50):
    """Sections F2 to F5 for a welded section, with its top in compression."""
    (b, t), (h, t_w), root = top, web, math.sqrt(E / F_y)
    plates = [top, (t_w, h), bottom]
    (y_c, I), (y, A), d = elastic(plates), strips(plates), t + h + bottom[1]
    y_p = y[np.searchsorted(A.cumsum(), A.sum() / 2)]
    S_c, S_t, h_c, h_o = I / y_c, I / (d - y_c), 2 * (y_c - t), d - t / 2 - bottom[1] / 2
    M_p = min(F_y * np.abs(y - y_p) @ A, 1.6 * F_y * min(S_c, S_t))
    I_y, J = (t * b**3 + bottom[1] * bottom[0] ** 3) / 12, (b * t**3 + h * t_w**3 + bottom[0] * bottom[1] ** 3) / 3
    compact = h_c / (2 * (y_p - t)) * root / (0.54 * M_p / (F_y * min(S_c, S_t)) - 0.09) ** 2
    lambda_p, lambda_r = 3.76 * root if top == bottom else min(compact, 5.7 * root), 5.7 * root
    a_w = h_c * t_w / (b * t)
    r, F_L = b / math.sqrt(12 + 2 * a_w), 0.7 * F_y
    L_p = 1.1 * r * root
    if h_c / t_w > lambda_r:
        S_c *= 1 - a_w / (1200 + 300 * a_w) * (h_c / t_w - lambda_r)
        M_c, M_t, J, L_r = F_y * S_c, F_y * S_t, 0, math.pi * r * math.sqrt(E / F_L)
    else:
        if t * b**3 / 12 / I_y <= 0.23:
            M_c, M_t, J = F_y * S_c, F_y * S_t, 0
        else:
            M_c, M_t = (min(np.interp(h_c / t_w, [lambda_p, lambda_r], [M_p, F_y * S]), M_p) for S in (S_c, S_t))
        if top == bottom and h / t_w <= lambda_p:
            r, L_p = math.sqrt(I_y * h_o / 2 / S_c), 1.76 * math.sqrt(I_y / A.sum()) * root
        F_L = F_L if S_t / S_c >= 0.7 else max(F_y * S_t / S_c, 0.5 * F_y)
        k = J / (S_c * h_o)
        L_r = 1.95 * r * E / F_L * math.sqrt(k + math.sqrt(k**2 + 6.76 * (F_L / E) ** 2))
    F_cr = math.pi**2 * E / (L_b / r) ** 2 * math.sqrt(1 + 0.078 * J / (S_c * h_o) * (L_b / r) ** 2)
    lateral = C_b * (F_cr * S_c if L_b > L_r else np.interp(L_b, [L_p, L_r], [M_c, F_L * S_c]))
    k_c, outstand = min(max(4 / math.sqrt(h / t_w), 0.35), 0.76), b / (2 * t)
    limits = [0.38 * root, 0.95 * math.sqrt(k_c * E / F_L)]
    local = 0.9 * E * k_c * S_c / outstand**2 if outstand > limits[1] else np.interp(outstand, limits, [M_c, F_L * S_c])
    return min(M_c, M_t if S_t < S_c else M_c, lateral, local)


def test_welded_sections_alone_either_way_up():
    rng, kinds = random.Random(22), set()
    for _ in range(24):
        top = rng.choice([8, 12, 16]), rng.choice([0.375, 0.625, 1])
        bottom = rng.choice([top, (rng.choice([10, 12, 14]), rng.choice([0.5, 1]))])
        web, L_b = (rng.choice([20, 32, 48]), rng.choice([0.25, 0.375])), rng.choice([60, 180, 360])
        negative = {"moment": "50 kip*ft", "length": "3 ft", "unbraced_length": f"{L_b} in", "C_b": 1.1}
        worked = beam(**PLAIN, section=welded(top, web, bottom), restraints=None, negative=negative)
        assert worked("M_n", "kip*in") == pytest.approx(chapter_f(top, web, bottom, 360, 12.5 / 11), rel=0.003)
        assert worked("M_n_s_neg", "kip*in") == pytest.approx(chapter_f(bottom, web, top, L_b, 1.1), rel=0.003)
        kinds.add(worked.checks["bending"].ref)
    assert kinds == {"AISC 360 F2", "AISC 360 F4", "AISC 360 F5"}


@pytest.mark.parametrize(("method", "dead", "live", "share"), [("LRFD", 1.2, 1.6, 0.9), ("ASD", 1, 1, 1 / 1.67)])
@pytest.mark.parametrize("shored", [False, True])
def test_a_slender_web_at_full_ratio_has_just_reached_its_limit_of_stress(method, dead, live, share, shored):
    plates, n = [(12, 0.75), (0.3125, 48), (14, 1)], E / (145**1.5 * 2)
    (y_s, I_s), (y_tr, I_tr) = elastic(plates), elastic(plates, (120 / n, 6))
    first, per_moment = dead * 1.0 * 50**2 / 8 * 12, (49.75 - y_tr) / I_tr
    locked = first * (per_moment if shored else (49.75 - y_s) / I_s)
    w_L = (share * 50 - locked) / per_moment / live / 12 * 8 / 50**2
    worked = beam(
        method=method,
        span="50 ft",
        section=SLENDER,
        shored=shored,
        self_weight=False,
        slab=SOLID,
        studs=STUD | {"spacing": "6 in", "per_row": 2},
        loads={"floor": load("dead", "1 klf", stage="steel"), "plant": load("live", f"{w_L:.5f} klf")},
    )
    assert worked.checks["bending"].utilisation == pytest.approx(1, abs=0.001)


def test_an_axis_in_the_slab_leaves_out_the_cracked_concrete():
    worked = beam(section=welded((6, 0.375), (12, 0.25)), slab=SOLID, studs=None, encasement=CASING, shored=True)
    axis, I_tr = elastic([(6, 0.375), (0.25, 12), (6, 0.375)], (90 / (E / (145**1.5 * 2)), 6))
    assert axis < 0
    assert (worked("c_top", "in"), worked("I_tr", "in4")) == pytest.approx((axis, I_tr), rel=0.001)
    assert worked("M_n", "kip*in") == pytest.approx(50 * I_tr / (12.75 - axis), rel=0.001)


def moment(x, w, points):
    return w * x * (360 - x) / 2 + sum(P * np.minimum(x, a) * (360 - np.maximum(x, a)) / 360 for P, a in points)


def test_no_point_load_or_unbraced_length_is_worse_than_the_one_printed():
    rng, plates = random.Random(7), ((8, 0.625), (20, 0.375), (8, 0.625))
    y, A = strips([plates[0], plates[1][::-1], plates[2]])

    def strength(C):
        above = A.cumsum() < (A.sum() - C / 50) / 2
        return 0.9 * (C * (6 - C / (2 * 3.4 * 90)) + 50 * np.where(above, -y, y) @ A)

    for _ in range(8):
        points = [(rng.randrange(5, 40), rng.randrange(20, 340)) for _ in range(rng.randrange(1, 5))]
        braces, s = sorted(rng.sample(range(30, 330, 15), 3)), rng.choice([9, 14, 22])
        loads = {"floor": load("dead", "0.6 klf", stage="steel"), "placing": load("construction", "0.3 klf")}
        for number, (P, a) in enumerate(points):
            loads |= {f"{kind}{number}": load(kind, f"{P} kip", at=f"{a} in") for kind in ("live", "construction")}
        worked = beam(
            section=welded(*plates),
            self_weight=False,
            restraints=[f"{at} in" for at in braces],
            slab=SOLID,
            studs=STUD | {"spacing": f"{s} in"},
            loads=loads,
        )
        factored = [(1.6 * P, a) for P, a in points]
        peak = 0.05 * moment(np.arange(0, 360, 0.05), 0.06, factored).argmax()
        ratios = [
            moment(x, 0.06, factored) / strength(min(min(x, 360 - x) // s * Q_N, 50 * A.sum()))
            for x in (round(peak, 2), *(a for _, a in points))
        ]
        assert worked.checks["bending"].utilisation == pytest.approx(max(ratios), rel=0.003)
        ratios = []
        for start, end in zip([0, *braces], [*braces, 360], strict=True):
            M = moment(np.linspace(start, end, 1001), 0.1, factored)
            C_b = 12.5 * max(M) / (2.5 * max(M) + 3 * M[250] + 4 * M[500] + 3 * M[750])
            ratios.append(max(M) / (0.9 * chapter_f(*plates, end - start, C_b)))
        assert worked.checks["bending_con"].utilisation == pytest.approx(max(ratios), rel=0.003)


@pytest.mark.parametrize(
    ("web", "stiffeners", "k_v"), [((20, 0.5), None, 5.34), ((48, 0.3125), None, 5.34), ((48, 0.3125), 48, 10)]
)
def test_shear_in_a_welded_web(web, stiffeners, k_v):
    more = {"web": {"stiffener_spacing": f"{stiffeners} in"}} if stiffeners else {}
    worked = beam(**PLAIN, section=welded((12, 0.75), web), loads=LOADS, **more)
    C_v1 = min(1.1 * math.sqrt(k_v * E / 50) / (web[0] / web[1]), 1)
    assert worked("phi_V_n", "kip") == pytest.approx(0.9 * 30 * (web[0] + 1.5) * web[1] * C_v1)
