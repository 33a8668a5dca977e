"""AISC 360 I3.1 and I3.2: effective width, composite action and plastic strength."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.parts import NOTATION, Flange, Slab, Steel
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.layers import compressed_zone

POSITIVE, NEGATIVE, TRANSFER = "AISC 360 I3.2a", "AISC 360 I3.2b", "AISC 360 I3.2d"
ACTION = "AISC 360 Comm. I3.2d"


@dataclass(frozen=True)
class Blocks:
    """The plastic stress distribution in positive bending. `x_p` is None if the axis is in the slab."""

    C: Value
    a: Value
    d_1: Value
    x_p: Value | None
    M: Value


def effective_width(sheet: Sheet, L: Value, spacings: Sequence[Value], b_edge: Value | None) -> Value:
    s = sheet.clause("AISC 360 I3.1a", L, *spacings, *([b_edge] if b_edge else []))
    reaches = [f"{spacing.symbol}/2" for spacing in spacings] + (["b_edge"] if b_edge else [])
    sides = " + ".join(f"min(L/8, {reach})" for reach in reaches)
    return s.let(f"b_eff = {'2*' if len(reaches) == 1 else ''}{sides} -> mm", "Effective width")


def full_force(sheet: Sheet, steel: Steel, flange: Flange) -> Value:
    s = sheet.clause(TRANSFER, steel.F_y, flange.b_eff, f=flange.f_c, t_c=flange.slab.t_c, A=steel.section.shape.A)
    s.let("C_c = 0.85*f*b_eff*t_c -> kN", "Crushing of the concrete", eq="I3-1a")
    s.let("P_y = F_y*A -> kN", "Yielding of the steel", eq="I3-1b")
    return s.let("C_f = min(C_c, P_y) -> kN", "Force for full composite action")


def degree(sheet: Sheet, sum_Q_n: Value, C_f: Value) -> Value:
    return sheet.clause(ACTION, Q=sum_Q_n, C_f=C_f).let("eta = min(Q/C_f, 1)", "Degree of composite action")


def check_least_action(sheet: Sheet, sum_Q_n: Value, C_f: Value) -> None:
    s = sheet.clause(ACTION, Q=sum_Q_n, C_f=C_f)
    s.unconfirmed("composite action should be at least 25 %.")
    s.check("0.25*C_f <= Q", "Least composite action", id="connection_degree")


def ductile(sheet: Sheet, L: Value, sum_Q_n: Value, C_f: Value, L_v: Value) -> Value:
    """C_f, with a doubt unless one of the three conditions for enough slip capacity is met."""
    s = sheet.clause(ACTION, L=L, Q=sum_Q_n, C_f=C_f, L_v=L_v)
    conditions = {
        "L <= 30 ft": "Slip capacity is enough: the span is short",
        "Q >= 0.5*C_f": "Slip capacity is enough: composite action is at least 50 %",
        "Q >= (16 kip/ft)*L_v": "Slip capacity is enough: the studs are close",
    }
    met = next(filter(s.holds, conditions), None)
    s.scope(met or " or ".join(conditions), conditions[met] if met else "Slip capacity of the studs")
    return s.carrying_doubts(C_f)


def is_plastic(sheet: Sheet, steel: Steel) -> bool:
    return sheet.clause(POSITIVE, steel.lambda_w, steel.E, steel.F_y).case(
        "lambda_w <= 3.76*sqrt(E/F_y)",
        "The plastic stress distribution applies",
        "The web limits strength to first yield",
    )


def _plastic_moment(s: Clause, steel: Steel, name: str, force: Value, d_1: Value) -> tuple[Value | None, Value]:
    """The slab's `force` acts at d_1 above the steel. The steel above the axis is stressed in the same sense."""
    shape, what = steel.section.shape, "Plastic moment of the composite section"
    s.use(F_y=steel.F_y, A=shape.A, y_s=shape.z, N=force, d_1=d_1)
    if not s.case("N < F_y*A", "The plastic neutral axis is in the steel", "The plastic neutral axis is in the slab"):
        return None, s.let(f"{name} = N*(d_1 + y_s) -> kNm", what)
    above = s.let("A_above = (A - N/F_y)/2 -> mm2", "Steel above the axis")
    x_p, _ = compressed_zone(s, shape.layers, above, "", NOTATION)
    return x_p, s.let(f"{name} = N*(d_1 + d_2) + F_y*A*(y_s - d_2) -> kNm", what)


def positive_moment(sheet: Sheet, name: str, steel: Steel, flange: Flange, C_f: Value, sum_Q_n: Value) -> Blocks:
    s = sheet.clause(POSITIVE, flange.b_eff, f=flange.f_c, t_s=flange.slab.t_s, C_f=C_f, Q=sum_Q_n)
    C = s.let("C = min(C_f, Q) -> kN", "Compression in the slab", ref=TRANSFER)
    a = s.let("a = C/(0.85*f*b_eff) -> mm", "Depth of the stress block")
    d_1 = s.let("d_1 = t_s - a/2 -> mm", "Its height above the steel")
    return Blocks(C, a, d_1, *_plastic_moment(s, steel, name, C, d_1))


def negative_moment(sheet: Sheet, steel: Steel, slab: Slab, A_sr: Value, F_yr: Value, d_sr: Value, Q: Value) -> Value:
    """`d_sr` is the depth of the bars below the top of the slab."""
    s = sheet.clause(NEGATIVE, steel.F_y, slab.t_s, A_sr=A_sr, F_yr=F_yr, d_sr=d_sr, Q=Q, A=steel.section.shape.A)
    T = s.let("T = min(F_yr*A_sr, Q, F_y*A) -> kN", "Tension in the bars", ref=TRANSFER, eq="I3-2")
    d_1 = s.let("d_1 = t_s - d_sr -> mm", "Its height above the steel")
    return _plastic_moment(s, steel, "M_n_r", T, d_1)[1]


def available_strength(sheet: Sheet, basis: Basis, ref: str, M_n: Value) -> Value:
    return basis.available(sheet.clause(ref), M_n, 0.90, 1.67, "flexural strength")
