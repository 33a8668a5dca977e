"""AISC 360 I5, H1 and Appendix 8: axial force with flexure, in an encased or filled member that does not sway."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes.aisc360.column_flexure import Flexure, Plastic
from calcdoc.codes.aisc360.column_parts import AXES, Composite
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value

# At the top and the bottom. The same sign is single curvature.
Ends = tuple[Value, Value]
# By axis: the required strength, and the available.
Moments = Mapping[str, tuple[Value, Value]]
_COMMENTARY = "AISC 360 Commentary I5"
_WHAT = "Compression and flexure"


@dataclass(frozen=True)
class Reduced:
    """The interaction points, and what reduces them for length and for design."""

    plastic: Plastic
    P_no: Value
    lambda_L: Value
    # Available, at points A and C.
    P_cA: Value
    P_cC: Value


def reduced(sheet: Sheet, plastic: Plastic, P_no: Value, P_n: Value, P_cA: Value) -> Reduced:
    s = sheet.clause(_COMMENTARY, plastic.P_C, P_no, P_n, P_cA=P_cA)
    if not s.holds("P_C < P_no"):
        s.scope("P_C < P_no", "Point A lies above point C")
    lambda_L = s.let("lambda_L = P_n/P_no", "Reduction for length, of every point's force")
    return Reduced(plastic, P_no, lambda_L, P_cA, s.let("P_cC = P_C*P_cA/P_no -> kN", "Available force at point C"))


def coefficients(sheet: Sheet, member: Composite) -> tuple[Value, Value]:
    """c_p and c_m, for a noncompact or slender section."""
    s = member.clause(sheet, "Table I5.1")
    steel = "(A_s*F_y + A_sr*F_yr)" if member.bars else "A_s*F_y"
    s.let(f"c_sr = {steel}/(A_c*f)", "Strength of the steel over that of the concrete", ref="AISC 360 I5", eq="I5-2")
    if member.is_round:
        c_p, high, low = "0.27", "1.10/c_sr^0.08", "0.95/c_sr^0.32"
    else:
        c_p, high, low = "0.17", "1.06/c_sr^0.11", "0.90/c_sr^0.36"
    return (
        s.let(f"c_p = {c_p}/c_sr^0.4", "Share of the axial strength at the balance point"),
        s.let(f"c_m = max({high}, 1) if c_sr >= 0.5 else min({low}, 1.67)", "Share of the flexural strength there"),
    )


def member_buckling_load(sheet: Sheet, x: str, EI_eff: Value, L: Value) -> Value:
    s = sheet.clause("AISC 360 Appendix 8", L, EI_eff=EI_eff)
    what = f"Buckling load, {AXES[x]}, with the reduced stiffness of I1.5"
    return s.let(f"P_e1_{x} = pi^2*0.64*EI_eff/L^2 -> kN", what, eq="A-8-5")


def required_moment(sheet: Sheet, member: Composite, x: str, ends: Ends, P_r: Value, P_e1: Value) -> Value | None:
    """With second-order effects within the length. There is none if the member buckles first."""
    lesser, greater = sorted(ends, key=lambda moment: abs(moment.size))
    s = sheet.clause("AISC 360 Appendix 8", P_r=P_r, P_e1=P_e1, M_1=lesser, M_2=greater)
    name, what = f"{member.basis.required('M')}_{x}", f"Required flexural strength, {AXES[x]}"
    if P_r.size <= 0:
        return s.let(f"{name} = abs(M_2) -> kNm", what)
    force = "P_r" if member.basis.is_lrfd else "1.6*P_r"
    if not s.holds(f"{force} < P_e1"):
        s.check(f"{force} < P_e1", f"Stability in bending about the {AXES[x]}", id=f"stability_{x}")
        return None
    sign, curvature = ("-", "reverse") if lesser.size * greater.size < 0 else ("+", "single")
    s.let(f"C_m_{x} = 0.6 {sign} 0.4*abs(M_1/M_2)", f"Moment factor, {AXES[x]}, in {curvature} curvature", eq="A-8-4")
    s.let(f"B_1_{x} = max(C_m_{x}/(1 - {force}/P_e1), 1)", "Amplification within the length", eq="A-8-3")
    return s.let(f"{name} = B_1_{x}*abs(M_2) -> kNm", what, eq="A-8-1")


def _flexure(s: Clause, moments: Moments) -> None:
    for x, (M_r, M_c) in moments.items():
        s.use(**{f"M_r{x}": M_r, f"M_c{x}": M_c})
    s.let(f"u_M = {' + '.join(f'M_r{x}/M_c{x}' for x in moments)}", "Share of the flexural strength")


def check_by_chapter_h(sheet: Sheet, P_r: Value, P_c: Value, moments: Moments) -> None:
    s = sheet.clause("AISC 360 H1.1", P_r=P_r, P_c=P_c)
    _flexure(s, moments)
    s.let("u = P_r/P_c + 8/9*u_M if P_r/P_c >= 0.2 else P_r/(2*P_c) + u_M", "Interaction", eq="H1-1")
    s.check("u <= 1", _WHAT, id="interaction")


def check_simplified(sheet: Sheet, P_r: Value, points: Reduced, moments: Moments) -> None:
    s = sheet.clause(_COMMENTARY, points.P_cC, P_r=P_r, P_cA=points.P_cA)
    _flexure(s, moments)
    s.let("u = u_M if P_r < P_cC else (P_r - P_cC)/(P_cA - P_cC) + u_M", "On the lines from A to C to B", eq="C-I5-1")
    s.check("u <= 1", _WHAT, id="interaction")


def check_on_polygon(
    sheet: Sheet, P_r: Value, points: Reduced, required: Mapping[str, Value], flexure: Mapping[str, Flexure]
) -> None:
    """For a force below the available strength. The reduction for length is not allowed to raise the side B to D."""
    plastic, moments = points.plastic, {}
    s = sheet.clause(_COMMENTARY, plastic.P_C, plastic.P_D, points.P_no, points.lambda_L, P_r=P_r, P_cA=points.P_cA)
    s.let("P_eq = P_no*P_r/P_cA -> kN", "The force, on the scale of the nominal points")
    for x, M_r in required.items():
        corners = flexure[x].points
        assert corners
        s.use(M_B=corners.M_B, M_D=corners.M_D)
        if not s.case("P_eq > P_C", "Above point C", "Not above point C"):
            formula = "M_B + (M_D - M_B)*min(lambda_L*P_eq, P_C - P_eq)/P_D"
        elif corners.E:
            s.use(P_E=corners.E[0], M_E=corners.E[1])
            formula = "M_E*(P_no - P_eq)/(P_no - P_E) if P_eq >= P_E else M_E + (M_B - M_E)*(P_E - P_eq)/(P_E - P_C)"
        else:
            formula = "M_B*(P_no - P_eq)/(P_no - P_C)"
        M_nP = s.let(f"M_nP_{x} = {formula} -> kNm", f"Moment on the polygon at this force, {AXES[x]}")
        s.use(M_nP=M_nP, M_c=flexure[x].M_c)
        moments[x] = M_r, s.let(f"M_cP_{x} = M_nP*M_c/M_B -> kNm", "Available, with the same reduction as point B")
    _flexure(s, moments)
    s.check("u_M <= 1", _WHAT, id="interaction")


def check_noncompact(sheet: Sheet, P_r: Value, P_c: Value, c_p: Value, c_m: Value, moments: Moments) -> None:
    s = sheet.clause("AISC 360 I5", c_p, c_m, P_r=P_r, P_c=P_c)
    if len(moments) == 2:
        s.assume("In I5-1, the shares of the flexural strength about the two axes are added, as in H1-1.")
    _flexure(s, moments)
    s.let(
        "u = P_r/P_c + (1 - c_p)/c_m*u_M if P_r/P_c >= c_p else max((1 - c_m)/c_p*P_r/P_c + u_M, 0)",
        "Interaction",
        eq="I5-1",
    )
    s.check("u <= 1", _WHAT, id="interaction")


def check_in_tension(sheet: Sheet, P_r: Value, P_t: Value, moments: Moments) -> None:
    """H1-1 can lie outside the plastic curve where concrete gives much of the flexural strength. This line cannot."""
    s = sheet.clause("AISC 360 I5", P_r=P_r, P_t=P_t)
    _flexure(s, moments)
    s.let("u = abs(P_r)/P_t + u_M", "On a straight line, which lies inside H1-1 and the plastic curve")
    s.check("u <= 1", "Tension and flexure", id="interaction")
