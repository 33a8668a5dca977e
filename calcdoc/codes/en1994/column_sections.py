"""The cross-section of a composite column: the limits of the simplified method, and its resistances."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.codes.en1992 import Concrete
from calcdoc.codes.en1993 import Steel
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import plastic_curve
from calcdoc.mechanics.column_section import Axis, Box, IShape, Pipe, Section, Shape
from calcdoc.mechanics.plastic_curve import Stresses
from calcdoc.mechanics.statics import by_name

REF = "EN 1994-1-1 6.7.3.2"


@dataclass(frozen=True)
class Reinforcement:
    f_sk: Value
    f_sd: Value
    E_s: Value


@dataclass(frozen=True)
class Squash:
    stresses: Stresses
    N_pl_Rd: Value
    N_pl_Rk: Value
    N_pm_Rd: Value
    # At the greatest moment.
    N_D: Value
    delta: Value
    rho_s: Value | None


@dataclass(frozen=True)
class Polygon:
    M_max_Rd: Value
    M_pl_Rd: Value


def counted_encasement(sheet: Sheet, shape: IShape, h_c: Value, b_c: Value) -> tuple[Value, Value, Value]:
    """The depth and width of concrete that may be counted, and the least cover."""
    s = sheet.clause("EN 1994-1-1 6.7.3.1", shape.h, shape.b, h_c, b_c)
    s.let("c_z = (h_c - h_a)/2 -> mm", "Cover to the faces of the flanges")
    s.let("c_y = (b_c - b_f)/2 -> mm", "Cover to their tips")
    c = s.let("c_a = min(c_y, c_z) -> mm", "Least cover to the steel")
    s.scope("c_a >= max(40 mm, b_f/6)", "Cover enough to prevent local buckling", ref="EN 1994-1-1 6.7.5.1")
    depth = s.let("h_eff = h_a + 2*min(c_z, 0.3*h_a) -> mm", "Depth that is counted")
    return depth, s.let("b_eff = b_f + 2*min(c_y, 0.4*b_f) -> mm", "Width that is counted"), c


def local_buckling(sheet: Sheet, shape: Shape, epsilon: Value) -> Value:
    """For steel that concrete does not cover. The ratio carries the doubt if its limit is broken."""
    s = sheet.clause("EN 1994-1-1 Table 6.3", epsilon)
    if isinstance(shape, Pipe):
        formula, limit = "d_a/t_a", "90*epsilon^2"
        s.use(shape.d, shape.t)
    elif isinstance(shape, Box):
        formula, limit = "max(h_a, b_a)/t_a", "52*epsilon"
        s.use(shape.h, shape.b, shape.t)
    else:
        formula, limit = "b_f/t_f", "44*epsilon"
        s.use(shape.b, shape.t_f)
    ratio = s.let(f"lambda_a = {formula}", "Slenderness of the exposed steel")
    s.scope(f"lambda_a <= {limit}", "No local buckling")
    return s.carrying_doubts(ratio)


def materials_and_shape(
    sheet: Sheet, steel: Steel, has_grade: bool, concrete: Concrete, sides: tuple[Value, Value]
) -> Value:
    """The concrete's design strength, carrying the doubt of any limit that is broken."""
    s = sheet.clause("EN 1994-1-1 6.7.1", steel.f_y, concrete.f_ck, h=sides[0], b=sides[1])
    s.scope("20 N/mm2 <= f_ck <= 50 N/mm2", "Concrete strength for a column")
    if not has_grade:
        s.scope("f_y >= 235 N/mm2", "Least steel strength")
    if sides[0] is not sides[1]:
        s.scope("0.2 <= h/b <= 5", "Proportions of the section", ref="EN 1994-1-1 6.7.3.1")
    return s.carrying_doubts(concrete.f_cd)


def squash(
    sheet: Sheet, section: Section, steel: Steel, concrete: Concrete, bars: Reinforcement | None, is_filled: bool
) -> Squash:
    s = sheet.clause(REF, section.A_a, section.A_c, steel.f_y, steel.f_yd, concrete.f_ck, concrete.f_cd)
    s.lookup("alpha_c", 1.0 if is_filled else 0.85, f"Factor on {'enclosed' if is_filled else 'encasing'} concrete")
    f_c = s.let("f_c = alpha_c*f_cd -> N/mm2", "Stress in the compressed concrete")
    design = characteristic = ""
    rho_s = None
    if bars and section.A_s:
        design, characteristic = " + A_s*f_sd", " + A_s*f_sk"
        rho_s = s.use(section.A_s, bars.f_sd, bars.f_sk).let("rho_s = A_s/A_c", "Ratio of reinforcement")
        s.scope("rho_s <= 0.06", "Greatest reinforcement", ref="EN 1994-1-1 6.7.3.1")
        if not is_filled:
            s.scope("rho_s >= 0.003", "Least reinforcement", ref="EN 1994-1-1 6.7.5.2")
    N_pl_Rd = s.let(f"N_pl_Rd = A_a*f_yd + A_c*f_c{design} -> kN", "Squash load")
    s.let("delta = A_a*f_yd/N_pl_Rd", "Steel contribution ratio", ref="EN 1994-1-1 6.7.1")
    s.scope("0.2 <= delta <= 0.9", "Steel contribution", ref="EN 1994-1-1 6.7.1")
    N_pl_Rk = s.let(
        f"N_pl_Rk = A_a*f_y + alpha_c*A_c*f_ck{characteristic} -> kN",
        "Characteristic squash load",
        ref="EN 1994-1-1 6.7.3.3",
    )
    N_pm_Rd = s.let("N_pm_Rd = A_c*f_c -> kN", "Resistance of the concrete alone: point C")
    N_D = s.let("N_D = N_pm_Rd/2 -> kN", "Force at the greatest moment: point D")
    stresses = Stresses(steel.f_yd, bars.f_sd if bars else None, f_c)
    return Squash(stresses, N_pl_Rd, N_pl_Rk, N_pm_Rd, N_D, s.carrying_doubts(s["delta"]), rho_s)


def confined_squash(
    sheet: Sheet,
    pipe: Pipe,
    section: Section,
    steel: Steel,
    concrete: Concrete,
    plain: Squash,
    lambda_bar: Value,
    e: Value | None,
) -> Value:
    """The squash load of a round tube, raised if it is stocky and nearly centrally loaded."""
    s = sheet.clause(REF, pipe.d, pipe.t, section.A_a, section.A_c, steel.f_y, steel.f_yd, concrete.f_ck, concrete.f_cd)
    s.use(plain.N_pl_Rd, lam=lambda_bar)
    stocky = "lam <= 0.5 and e/d_a < 0.1" if e else "lam <= 0.5"
    if e:
        s.use(e=e)
    if not s.case(stocky, "The tube confines the concrete", "Confinement is not counted"):
        return plain.N_pl_Rd
    s.let(f"eta_a{'_0' if e else ''} = min(0.25*(3 + 2*lam), 1)", "Factor on the steel")
    s.let(f"eta_c{'_0' if e else ''} = max(4.9 - 18.5*lam + 17*lam^2, 0)", "Factor on the concrete")
    if e:
        s.let("eta_a = eta_a_0 + (1 - eta_a_0)*10*e/d_a", "On the steel, at this eccentricity")
        s.let("eta_c = eta_c_0*(1 - 10*e/d_a)", "On the concrete, at this eccentricity")
    s.let("N_conf = eta_c*t_a/d_a*f_y/f_ck*A_c*f_cd - (1 - eta_a)*A_a*f_yd -> kN", "Net gain from confinement")
    return s.let("N_pl_c_Rd = N_pl_Rd + max(N_conf, 0) -> kN", "Squash load with confinement")


def polygon(sheet: Sheet, axis: Axis, squashed: Squash) -> Polygon:
    f, y = squashed.stresses, axis.name
    M_max = plastic_curve.greatest_moment(sheet, axis, f, f"M_max_{y}_Rd")
    what = "Plastic moment: points B and C"
    return Polygon(M_max, plastic_curve.moment_at(sheet, axis, f, M_max, squashed.N_D, "n", f"M_pl_{y}_Rd", what))


def moment_on_polygon(sheet: Sheet, y: str, squashed: Squash, corners: Polygon, N_Ed: Value) -> Value:
    s = sheet.clause(REF, squashed.N_pl_Rd, squashed.N_pm_Rd, squashed.N_D, N_Ed=N_Ed)
    return s.use(M_pl=corners.M_pl_Rd, M_max=corners.M_max_Rd).let(
        f"M_N_{y}_Rd = M_pl*(N_pl_Rd - N_Ed)/(N_pl_Rd - N_pm_Rd) if N_Ed >= N_pm_Rd"
        " else M_max - (M_max - M_pl)*abs(N_Ed - N_D)/N_D -> kNm",
        "Moment on the polygon at this force",
    )


def moment_on_curve(sheet: Sheet, axis: Axis, squashed: Squash, corners: Polygon, N_Ed: Value) -> Value:
    y, what = axis.name, "Moment on the curve at this force"
    shift = sheet.clause(REF, squashed.N_D, N_Ed=N_Ed).let(
        f"Delta_N_{y} = abs(N_Ed - N_D) -> kN", "Force beyond point D"
    )
    return plastic_curve.moment_at(sheet, axis, squashed.stresses, corners.M_max_Rd, shift, "x", f"M_N_{y}_Rd", what)


def shear_resistances(sheet: Sheet, shape: Shape, A_a: Value, steel: Steel) -> tuple[dict[str, Value], Value]:
    """Of the steel section alone, by the direction of the force; and the shear area along z."""
    s = sheet.clause("EN 1993-1-1 6.2.6", A_a, steel.f_yd, steel.epsilon)
    if isinstance(shape, IShape):
        s.use(shape.h, shape.b, shape.t_f, shape.t_w, shape.r)
        s.scope("(h_a - 2*t_f)/t_w <= 72*epsilon", "No shear buckling of the web")
        web = "A_a - 2*b_f*t_f + (t_w + 2*r)*t_f" if shape.r.size else "(h_a - 2*t_f)*t_w"
        areas = {"z": web, "y": "2*b_f*t_f"}
    elif isinstance(shape, Box):
        s.use(**by_name([shape.h, shape.b]))
        areas = {"z": "A_a*h_a/(b_a + h_a)", "y": "A_a*b_a/(b_a + h_a)"}
    else:
        areas = dict.fromkeys("zy", "2*A_a/pi")
    found = {}
    for z, area in areas.items():
        s.let(f"A_v_{z} = {area} -> mm2", f"Shear area along {z}")
        found[z] = s.let(f"V_pl_{z}_Rd = A_v_{z}*f_yd/sqrt(3) -> kN", "Shear resistance of the steel", eq="6.18")
    return found, s["A_v_z"]
