"""AISC 360 I4: the shear strength of encased and filled members. A shear is named for the moment it goes with."""

from __future__ import annotations

from collections.abc import Mapping

from calcdoc.codes.aisc360.column_interaction import Ends
from calcdoc.codes.aisc360.column_parts import AXES, Composite
from calcdoc.codes.aisc360.shear import web_strength
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import Box, IShape, Pipe


def strength(sheet: Sheet, member: Composite, x: str) -> Value:
    shape = member.shape
    return _encased(sheet, member, shape, x) if isinstance(shape, IShape) else _filled(sheet, member, shape, x)


def _encased(sheet: Sheet, member: Composite, shape: IShape, x: str) -> Value:
    sheet.assume("The steel section alone carries the shear (I4.1(a)).")
    s = member.clause(sheet, "G2.1" if x == "x" else "G6", shape.h, shape.b, shape.t_w, shape.t_f, shape.r)
    if x == "y":
        s.scope("b_f/(2*t_f) <= 1.10*sqrt(1.2*E/F_y)", "No shear buckling of the flanges")
        V_n = s.let("V_n_y = 2*0.6*F_y*b_f*t_f -> kN", "Nominal shear strength", eq="G6-1")
        return member.basis.available(s, V_n, 0.9, 1.67, "shear strength")
    s.let("lambda_w = (d - 2*(t_f + r))/t_w", "Slenderness of the web")
    return web_strength(s, member.basis, "V_n_x", is_rolled=bool(shape.r.size))


def _filled(sheet: Sheet, member: Composite, shape: Box | Pipe, x: str) -> Value:
    s = member.clause(sheet, "I4.2", shape.t, h=member.sides[x == "y"])
    s.assume("The fill's shear strength is not increased for a short shear span.")
    s.let(f"A_v_{x} = {'2*A_s/pi' if member.is_round else '2*(h - 3*t)*t'} -> mm2", "Shear area of the steel")
    unit = "1 ksi" if member.basis.units == "US" else "6.894757 MPa"
    V_n = s.let(f"V_n_{x} = 0.6*A_v_{x}*F_y + 0.06*A_c*sqrt(f*({unit})) -> kN", "Nominal shear strength", eq="I4-1")
    return member.basis.available(s, V_n, 0.9, 1.67, "shear strength")


def check_shear(sheet: Sheet, member: Composite, ends: Mapping[str, Ends], V_c: Mapping[str, Value]) -> None:
    s, V = sheet.clause(f"AISC 360 I4.{1 if member.is_encased else 2}", member.L), member.basis.required("V")
    for x, (top, bottom) in ends.items():
        s.use(M_top=top, M_bot=bottom, V_c=V_c[x])
        s.let(f"{V}_{x} = abs(M_top - M_bot)/L -> kN", "Required shear strength")
        s.check(f"{V}_{x} <= V_c", f"Shear, with bending about the {AXES[x]}", id=f"shear_{x}")
    if member.is_round and len(ends) == 2:
        s.let(f"{V} = sqrt({V}_x^2 + {V}_y^2) -> kN", "Their resultant")
        s.check(f"{V} <= V_c", "Resultant shear", id="shear")
