"""AISC 360 G2.1: the shear strength of a web, without tension field action."""

from __future__ import annotations

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.parts import Steel, is_rolled
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value

REF = "AISC 360 G2.1"


def web_strength(s: Clause, basis: Basis, name: str, *, is_rolled: bool, is_stiffened: bool = False) -> Value:
    """The available strength. The clause knows E, F_y, d, t_w and lambda_w, and a and h if the web is stiffened."""
    s.let("A_w = d*t_w -> mm2", "Area of the web")
    is_stocky = is_rolled and s.case("lambda_w <= 2.24*sqrt(E/F_y)", "A stocky rolled web", "A thinner rolled web")
    if is_stocky:
        s.lookup("C_v1", 1, "Web shear strength coefficient")
    else:
        if is_stiffened:
            s.let("k_v = 5 + 5/(a/h)^2 if a/h <= 3 else 5.34", "Web buckling coefficient")
        else:
            s.lookup("k_v", "5.34", "Web buckling coefficient, with no stiffeners")
        s.let("C_v1 = min(1.10*sqrt(k_v*E/F_y)/lambda_w, 1)", "Web shear strength coefficient", eq="G2-4")
    V_n = s.let(f"{name} = 0.6*F_y*A_w*C_v1 -> kN", "Nominal shear strength", eq="G2-1")
    return basis.available(s, V_n, *((1.00, 1.50) if is_stocky else (0.90, 1.67)), "shear strength")


def available_strength(sheet: Sheet, basis: Basis, steel: Steel, a: Value | None) -> Value:
    """Of a beam. `a` is the clear distance between any stiffeners."""
    section = steel.section
    s = sheet.clause(REF, steel.E, steel.F_y, steel.lambda_w, section.t_w, d=section.h_rolled or section.h_a)
    if a:
        s.use(a=a, h=section.d_w)
    return web_strength(s, basis, "V_n", is_rolled=is_rolled(section), is_stiffened=bool(a))
