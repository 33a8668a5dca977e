"""AISC 360 I1.2a, I3.3 and I3.4: the plastic interaction points and flexural strength of encased and filled members."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.codes.aisc360.column_axial import COMPACT, NONCOMPACT, SLENDER, Walls, wall_buckling_stress, wall_class
from calcdoc.codes.aisc360.column_parts import Composite
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import plastic_curve
from calcdoc.mechanics.column_section import Box, IShape, Pipe
from calcdoc.mechanics.plastic_curve import Stresses

_POINTS = "Commentary I5"


@dataclass(frozen=True)
class Plastic:
    stresses: Stresses
    P_C: Value
    P_D: Value


@dataclass(frozen=True)
class Points:
    M_D: Value
    M_B: Value
    # Its force and moment.
    E: tuple[Value, Value] | None


@dataclass(frozen=True)
class Flexure:
    kind: str
    M_n: Value
    M_c: Value
    # A slender section has no plastic moment.
    points: Points | None


def plastic_forces(sheet: Sheet, member: Composite) -> Plastic:
    s = member.clause(sheet, "I1.2a")
    f_cp = s.let(f"f_cp = {0.95 if member.is_round else 0.85}*f -> MPa", "Stress in the compressed concrete")
    P_C = s.let("P_C = f_cp*A_c -> kN", "Strength of the concrete alone: point C")
    P_D = s.let("P_D = P_C/2 -> kN", "Force at the greatest moment: point D")
    return Plastic(Stresses(member.F_y, member.F_yr, f_cp), P_C, P_D)


def _points(sheet: Sheet, member: Composite, x: str, plastic: Plastic, P_A: Value | None) -> Points:
    """Point E lies between A and C. It is worked only where there is a point A."""
    axis, f, shape = member.section.axes[x], plastic.stresses, member.shape
    M_D = plastic_curve.greatest_moment(sheet, axis, f, f"M_D_{x}")
    h_n = plastic_curve.neutral_axis(sheet, axis, f, plastic.P_D, "n")
    what = "Plastic moment: points B and C"
    _, M_B = plastic_curve.point_at(sheet, axis, f, M_D, h_n, "n", f"M_B_{x}", what, plastic.P_D)
    s = sheet.clause(f"AISC 360 {_POINTS}", plastic.P_D, h_n=h_n)
    if not P_A or (isinstance(shape, IShape) and (x == "x" or shape.b.size <= 2.02 * h_n.size)):
        return Points(M_D, M_B, None)
    if isinstance(shape, IShape):
        formula, where = "b/2", "at the tips of the flanges"
        s.use(b=shape.b)
    else:
        formula, where = "h_n/2 + h/4", "halfway from point C's to the face"
        s.use(h=member.sides[x == "y"])
    h_E = s.let(f"h_E_{x} = {formula} -> mm", f"Neutral axis for point E, {where}")
    change, M_E = plastic_curve.point_at(sheet, axis, f, M_D, h_E, "E", f"M_E_{x}", "Moment at point E")
    P_E = s.use(change=change).let(f"P_E_{x} = P_D + change -> kN", "Force at point E")
    # I2-9b counts a filled section's bars at less than yield, which can bring point A below this one.
    return Points(M_D, M_B, (P_E, M_E) if P_E.size < P_A.size else None)


def encased(sheet: Sheet, member: Composite, x: str, plastic: Plastic, P_no: Value) -> Flexure:
    points = _points(sheet, member, x, plastic, P_no)
    s = sheet.clause("AISC 360 I3.3a", M_p=points.M_B)
    M_n = s.let(f"M_n_{x} = M_p -> kNm", "Nominal flexural strength")
    return Flexure(COMPACT, M_n, member.basis.available(s, M_n, 0.9, 1.67, "flexural strength"), points)


def _classes(sheet: Sheet, member: Composite, x: str, walls: Walls) -> tuple[str, list[tuple[Value, Value, Value]]]:
    """The section's class in flexure; and each noncompact wall's ratio, with its two limits."""
    s, flange, web = member.clause(sheet, "Table I1.1b"), walls.flanges[x], walls.flanges["y" if x == "x" else "x"]
    if member.is_round:
        lambda_p = s.let(f"lambda_p_{x} = 0.09*E/F_y", "Limit for a compact wall")
        parts = {"wall": (flange, lambda_p, s.let(f"lambda_r_{x} = 0.31*E/F_y", "Limit for a noncompact wall"))}
    else:
        lambda_p = s.let(f"lambda_pw_{x} = 3.00*sqrt(E/F_y)", "Limit for a compact web")
        lambda_r = s.let(f"lambda_rw_{x} = 5.70*sqrt(E/F_y)", "Limit for a noncompact web")
        parts = {"flange": (flange, walls.lambda_p, walls.lambda_r), "web": (web, lambda_p, lambda_r)}
    kinds = {name: wall_class(s, *part, f"The {name} is {{}} in flexure") for name, part in parts.items()}
    # A slender web or round wall is past the greatest slenderness, which has left its doubt already.
    if kinds.get("flange") == SLENDER:
        return SLENDER, []
    noncompact = [part for name, part in parts.items() if kinds[name] != COMPACT]
    return NONCOMPACT if noncompact else COMPACT, noncompact


def filled(sheet: Sheet, member: Composite, x: str, plastic: Plastic, P_no: Value, walls: Walls) -> Flexure:
    kind, noncompact = _classes(sheet, member, x, walls)
    s, shape, points, what = sheet.clause("AISC 360 I3.4b"), member.shape, None, "Nominal flexural strength"
    if kind != COMPACT and member.bars:
        s.assume("The bars are left out of the yield moment of a noncompact or slender section.")
    if kind == SLENDER:
        assert isinstance(shape, Box)
        M_n = s.use(M_cr=_box_at_buckling(sheet, member, shape, x, walls)).let(f"M_n_{x} = M_cr -> kNm", what)
    else:
        points = _points(sheet, member, x, plastic, P_no if kind == walls.kind == COMPACT else None)
        s.use(M_p=points.M_B)
        if kind == COMPACT:
            M_n = s.let(f"M_n_{x} = M_p -> kNm", what, eq="I3-5a")
        else:
            M_y = _box_at_yield(sheet, member, shape, x) if isinstance(shape, Box) else _ring_at_yield(sheet, member, x)
            lam, lam_p, lam_r = max(noncompact, key=lambda w: (w[0].size - w[1].size) / (w[2].size - w[1].size))
            s.use(M_y=M_y, lam=lam, lam_p=lam_p, lam_r=lam_r)
            M_n = s.let(f"M_n_{x} = M_p - (M_p - M_y)*(lam - lam_p)/(lam_r - lam_p) -> kNm", what, eq="I3-5b")
    return Flexure(kind, M_n, member.basis.available(s, M_n, 0.9, 1.67, "flexural strength"), points)


def _box_clause(sheet: Sheet, member: Composite, shape: Box, x: str) -> Clause:
    h, b = (shape.h, shape.b) if x == "x" else (shape.b, shape.h)
    s = member.clause(sheet, "I3.4b", shape.t, h=h, b=b)
    s.use(b_s=s.let(f"b_s_{x} = A_s/(2*t) - h -> mm", "Flange between the webs, less any rounded corners"))
    return s.use(b_c=s.let(f"b_c_{x} = b - 2*t -> mm", "Width of the concrete"))


def _box_at_yield(sheet: Sheet, member: Composite, shape: Box, x: str) -> Value:
    """The compression flange just yields, and the tension side yields as far as it must."""
    s = _box_clause(sheet, member, shape, x)
    formula = "(2*F_y*h*t + 0.35*f*b_c*t)/(4*t*F_y + 0.35*f*b_c)"
    s.use(a=s.let(f"a_y_{x} = {formula} -> mm", "Depth of the neutral axis at first yield"))
    steel = "F_y*t*(b_s*(h - t) + 4*a^2/3 + h*(h - 2*a))"
    return s.let(f"M_yield_{x} = {steel} + 0.7*f*b_c*(a - t)^2/3 -> kNm", "Yield moment")


def _box_at_buckling(sheet: Sheet, member: Composite, shape: Box, x: str, walls: Walls) -> Value:
    """The compression flange is at its buckling stress, and the tension flange just yields."""
    s = _box_clause(sheet, member, shape, x)
    s.use(F_n=wall_buckling_stress(s, f"F_n_{x}", walls.flanges[x], is_round=False))
    formula = "(F_y*h*t + 0.35*f*b_c*t + (F_y - F_n)*b_s*t)/(t*(F_n + F_y) + 0.35*f*b_c)"
    s.use(a=s.let(f"a_cr_{x} = {formula} -> mm", "Depth of the neutral axis"))
    steel = "F_n*t*(b_s*(a - t/2) + 2*a^2/3) + F_y*t*(b_s*(h - a - t/2) + 2*(h - a)^2/3)"
    return s.let(f"M_cr_{x} = {steel} + 0.7*f*b_c*(a - t)^2/3 -> kNm", "First yield moment")


def _ring_at_yield(sheet: Sheet, member: Composite, x: str) -> Value:
    """The stresses of `_box_at_yield`, on a thin ring and its core. Angles are from the compressed face."""
    shape = member.shape
    assert isinstance(shape, Pipe)
    s = member.clause(sheet, "I3.4b", shape.d, shape.t)
    R = s.let(f"R_{x} = (D - t)/2 -> mm", "Mean radius of the wall")
    r = s.let(f"r_c_{x} = D/2 - t -> mm", "Radius of the concrete")

    def forces(on: Sheet, offset: float) -> Clause:
        s = member.clause(on, "I3.4b", shape.d, shape.t, R=R, r=r)
        s.use(c=s.found(f"c_y_{x}", offset, "mm", "Neutral axis at first yield, from the centerline"))
        s.use(a=s.let(f"a_y_{x} = D/2 - c -> mm", "Its depth"))
        s.use(psi=s.let(f"psi_{x} = acos(max((c - a)/R, -1))", "Angle at which the wall yields in tension"))
        s.use(theta=s.let(f"theta_{x} = acos(c/r)", "Angle at which the compressed concrete ends"))
        wall = "2*R*t*F_y*(pi - psi - (R*sin(psi) - c*psi)/a)"
        s.use(T=s.let(f"T_s_{x} = {wall} -> kN", "Net tension in the wall"))
        core = "0.7*f*r^3/(r - c)*(2*sin(theta)^3/3 - cos(theta)*(theta - sin(2*theta)/2))"
        return s.use(C=s.let(f"C_c_{x} = {core} -> kN", "Compression in the concrete"))

    low, high = 0.0, 0.99 * r.size
    for _ in range(20):
        middle = (low + high) / 2
        low, high = (middle, high) if forces(sheet.trial(), middle).holds("T < C") else (low, middle)
    s = forces(sheet, high)
    s.scope("abs(T - C) <= 0.001*C", "Equilibrium")
    wall = "2*R^2*t*F_y*(sin(psi) + (R*(psi/2 + sin(2*psi)/4) - c*sin(psi))/a)"
    s.use(M_s=s.let(f"M_s_{x} = {wall} -> kNm", "Moment of the wall, about the centerline"))
    core = "0.7*f*r^4/(r - c)*(theta/4 - sin(4*theta)/16 - 2*cos(theta)*sin(theta)^3/3)"
    s.use(M_c=s.let(f"M_con_{x} = {core} -> kNm", "Of the concrete"))
    return s.let(f"M_yield_{x} = M_s + M_c -> kNm", "Yield moment")
