"""AISC 360 I8: the strength of steel headed stud anchors."""

from __future__ import annotations

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value


def shank_area(sheet: Sheet, d_sa: Value) -> Value:
    return sheet.clause("AISC 360 I8.2a", d=d_sa).let("A_sa = pi*d^2/4 -> mm2", "Area of the shank")


def strength_in_a_slab(sheet: Sheet, A_sa: Value, F_u: Value, f_c: Value, E_c: Value, R_g: Value, R_p: Value) -> Value:
    s = sheet.clause("AISC 360 I8.2a", A_sa=A_sa, F_u=F_u, f=f_c, E_c=E_c, R_g=R_g, R_p=R_p)
    return s.let("Q_n = min(0.5*A_sa*sqrt(f*E_c), R_g*R_p*A_sa*F_u) -> kN", "Strength of one stud", eq="I8-1")


def strength_in_a_component(sheet: Sheet, basis: Basis, A_sa: Value, F_u: Value) -> Value:
    """The available shear strength of one stud, where the concrete cannot break out."""
    s = sheet.clause("AISC 360 I8.3a", A_sa=A_sa, F_u=F_u)
    Q_nv = s.let("Q_nv = F_u*A_sa -> kN", "Nominal shear strength of one stud", eq="I8-3")
    return basis.available(s, Q_nv, 0.65, 2.31, "shear strength of one stud")
