"""AISC 360 I1.4 and I2: the limits, wall classes and axial strengths of encased and filled members."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes.aisc360.column_parts import AXES, Composite
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import Box, Pipe

COMPACT, NONCOMPACT, SLENDER = "compact", "noncompact", "slender"


@dataclass(frozen=True)
class Walls:
    # In compression.
    kind: str
    # The greatest ratio, and its limits.
    ratio: Value
    lambda_p: Value
    lambda_r: Value
    # Of the wall that is the flange in bending about each axis.
    flanges: Mapping[str, Value]


@dataclass(frozen=True)
class Squash:
    P_no: Value
    # The stress in the steel section: F_y, or F_n if its walls are slender.
    F_s: Value


@dataclass(frozen=True)
class Compression:
    EI_eff: Mapping[str, Value]
    P_n: Value
    # Available: for interaction, of the composite section; and that, or the bare steel's where it is greater.
    composite: Value
    P_c: Value


def limits(sheet: Sheet, member: Composite) -> Value:
    """The gross area, carrying the doubt of any limit that is broken."""
    s = member.clause(sheet, "I2.1a" if member.is_encased else "I2.2a")
    s.scope("A_s/A_g >= 0.01", "Least steel section")
    if member.bars:
        s.let("rho_sr = A_sr/A_g", "Reinforcement ratio", ref="AISC 360 I2.1a", eq="I2-1")
        s.scope("rho_sr >= 0.004", "Least reinforcement", ref=None if member.is_encased else "AISC 360 I3.4a")
        s.scope(f"rho_sr <= {'0.08' if member.is_encased else '0.8*0.08'}", "Greatest reinforcement, by ACI 318")
    return s.carrying_doubts(member.A_g)


def wall_class(s: Clause, ratio: Value, lambda_p: Value, lambda_r: Value, what: str) -> str:
    """`what` is a sentence with a gap for the class."""
    s.use(lam=ratio, lam_p=lambda_p, lam_r=lambda_r)
    if s.case("lam <= lam_p", what.format(COMPACT), what.format("not compact")):
        return COMPACT
    return NONCOMPACT if s.case("lam <= lam_r", what.format(NONCOMPACT), what.format(SLENDER)) else SLENDER


def classify(sheet: Sheet, member: Composite, shape: Box | Pipe) -> Walls:
    s = member.clause(sheet, "Table I1.1a", shape.t)
    if isinstance(shape, Pipe):
        ratio = s.use(shape.d).let("lambda = D/t", "Slenderness of the wall")
        flanges, limits = dict.fromkeys(AXES, ratio), ("0.15*E/F_y", "0.19*E/F_y", "0.31*E/F_y")
    else:
        corners, ref = 2 if member.is_welded_box else 3, "AISC 360 B4.1b"
        s.use(shape.b, shape.h)
        flanges = {
            axis: s.let(
                f"lambda_{side} = ({side} - {corners}*t)/t", f"Slenderness of the walls along the {word}", ref=ref
            )
            for axis, side, word in (("x", "B", "width"), ("y", "H", "depth"))
        }
        ratio = s.let("lambda = max(lambda_B, lambda_H)", "The greater")
        limits = ("2.26*sqrt(E/F_y)", "3.00*sqrt(E/F_y)", "5.00*sqrt(E/F_y)")
    lambda_p = s.let(f"lambda_p = {limits[0]}", "Limit for a compact wall")
    lambda_r = s.let(f"lambda_r = {limits[1]}", "Limit for a noncompact wall")
    s.scope(f"lambda <= {limits[2]}", "Greatest slenderness of a wall")
    kind = wall_class(s, ratio, lambda_p, lambda_r, "The section is {} in compression")
    return Walls(kind, s.carrying_doubts(ratio), lambda_p, lambda_r, flanges)


def encased_squash(sheet: Sheet, member: Composite) -> Squash:
    s = member.clause(sheet, "I2.1b")
    P_no = s.let("P_no = F_y*A_s + F_yr*A_sr + 0.85*f*A_c -> kN", "Strength without length effects", eq="I2-7")
    return Squash(P_no, member.F_y)


def wall_buckling_stress(s: Clause, name: str, ratio: Value, is_round: bool) -> Value:
    s.use(lam=ratio)
    formula, eq = ("0.72*F_y/(lam*F_y/E)^0.2", "I2-11") if is_round else ("9*E/lam^2", "I2-10")
    return s.let(f"{name} = {formula} -> MPa", "Buckling stress of the wall", ref="AISC 360 I2.2b", eq=eq)


def _transformed_fill(s: Clause, share: float) -> str:
    """With a low E_c, the modular ratio would take the bars past yield, and a softer fill would seem the stronger."""
    if s.holds(f"{share}*f*E/E_c <= F_yr"):
        return "(A_c + A_sr*E/E_c)"
    s.let(f"n_sr = F_yr/({share}*f)", "In place of the modular ratio, which would take the bars past yield")
    return "(A_c + A_sr*n_sr)"


def filled_squash(sheet: Sheet, member: Composite, walls: Walls) -> Squash:
    s = member.clause(sheet, "I2.2b", walls.ratio, walls.lambda_p, walls.lambda_r)
    C_2, what = 0.95 if member.is_round else 0.85, "Strength without length effects"
    fill = _transformed_fill(s, 0.7 if walls.kind == SLENDER else C_2) if member.bars else "A_c"
    if walls.kind == SLENDER:
        F_n = wall_buckling_stress(s, "F_n", walls.ratio, member.is_round)
        return Squash(s.let(f"P_no = F_n*A_s + 0.7*f*{fill} -> kN", what, eq="I2-9e"), F_n)
    s.lookup("C_2", C_2, f"For a {'round' if member.is_round else 'rectangular'} section")
    s.let(f"P_p = F_y*A_s + C_2*f*{fill} -> kN", "Plastic strength", eq="I2-9b")
    if walls.kind == COMPACT:
        return Squash(s.let("P_no = P_p -> kN", what, eq="I2-9a"), member.F_y)
    s.let(f"P_y = F_y*A_s + 0.7*f*{fill} -> kN", "Strength at yield of the walls", eq="I2-9d")
    formula = "P_p - (P_p - P_y)*(lambda - lambda_p)^2/(lambda_r - lambda_p)^2"
    return Squash(s.let(f"P_no = {formula} -> kN", what, eq="I2-9c"), member.F_y)


def compression(
    sheet: Sheet, member: Composite, P_no: Value, L_c: Mapping[str, Value], walls: Walls | None
) -> Compression:
    s = member.clause(sheet, "I2.1b" if member.is_encased else "I2.2b", P_no)
    C, least, most, eq, eq_EI = (
        ("C_1", 0.25, 0.7, "I2-6", "I2-5") if member.is_encased else ("C_3", 0.45, 0.9, "I2-13", "I2-12")
    )
    steel = "(A_s + A_sr)" if member.bars else "A_s"
    s.let(f"{C} = min({least} + 3*{steel}/A_g, {most})", "Factor on the stiffness of the concrete", eq=eq)
    EI_eff, ref = {}, "AISC 360 I2.1b"
    for x, axis in member.section.axes.items():
        s.use(*filter(None, (axis.I_a, axis.I_s, axis.I_c)), L_c=L_c[x])
        formula = f"E*I_s_{x}{member.with_bars(f'E*I_sr_{x}')} + {C}*E_c*I_c_{x}"
        EI_eff[x] = s.let(f"EI_eff_{x} = {formula} -> kN*m2", f"Effective stiffness, {AXES[x]}", eq=eq_EI)
        s.let(f"P_e_{x} = pi^2*EI_eff_{x}/L_c^2 -> kN", "Elastic buckling load", ref=ref, eq="I2-4")
    s.let("P_e = min(P_e_x, P_e_y) -> kN", "The lesser", ref=ref)
    P_n = s.let(
        "P_n = P_no*0.658^(P_no/P_e) if P_no/P_e <= 2.25 else 0.877*P_e -> kN",
        "Nominal compressive strength",
        ref=ref,
        eq="I2-2, I2-3",
    )
    composite = member.basis.available(s, P_n, 0.75, 2.0, "compressive strength")
    bare = _bare_tube(sheet, member, walls, L_c) if walls else None
    if not bare:
        return Compression(EI_eff, P_n, composite, composite)
    P_c = s.use(P=composite, P_s=bare).let("P_c = max(P, P_s) -> kN", "It need not be less than the bare steel's")
    # Only an override brings it below the composite strength.
    return Compression(EI_eff, P_n, P_c if P_c.size < composite.size else composite, P_c)


def _bare_tube(sheet: Sheet, member: Composite, walls: Walls, L_c: Mapping[str, Value]) -> Value | None:
    """Walls that would be slender without the fill leave the composite section the stronger, so they are not worked."""
    s = member.clause(sheet, "E3", walls.ratio, *(axis.I_a for axis in member.section.axes.values()))
    stocky = "lambda <= 0.11*E/F_y" if member.is_round else "lambda <= 1.40*sqrt(E/F_y)"
    if not s.case(stocky, "The bare steel has no slender wall", "The bare steel's own strength is not counted"):
        return None
    s.use(L_x=L_c["x"], L_y=L_c["y"])
    s.let("F_e = pi^2*E*min(I_s_x/L_x^2, I_s_y/L_y^2)/A_s -> MPa", "Its elastic buckling stress", eq="E3-4")
    P_ns = s.let(
        "P_ns = 0.658^(F_y/F_e)*F_y*A_s if F_y/F_e <= 2.25 else 0.877*F_e*A_s -> kN",
        "Nominal strength of the bare steel",
        eq="E3-1",
    )
    return member.basis.available(s, P_ns, 0.9, 1.67, "strength of the bare steel")


def tension(sheet: Sheet, member: Composite) -> Value:
    number, eq = ("I2.1c", "I2-8") if member.is_encased else ("I2.2c", "I2-14")
    s = member.clause(sheet, number)
    P_nt = s.let(f"P_nt = F_y*A_s{member.with_bars('F_yr*A_sr')} -> kN", "Nominal tensile strength", eq=eq)
    return member.basis.available(s, P_nt, 0.9, 1.67, "tensile strength")
