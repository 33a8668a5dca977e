"""AISC 360 I1.3 and I1.5: the limits on materials, and their moduli. A value outside a limit carries that doubt."""

from __future__ import annotations

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value

LIMITS = "AISC 360 I1.3"


def steel_modulus(sheet: Sheet) -> Value:
    return sheet.lookup("E", "29000 ksi", "Modulus of elasticity of steel", ref="AISC 360 I1.5")


def limited_steel(sheet: Sheet, basis: Basis, F_y: Value) -> Value:
    s = sheet.clause(LIMITS, F_y=F_y)
    s.scope(basis.limit(s, "F_y <= {}", "75 ksi", "525 MPa"), "Yield stress of the steel")
    return s.carrying_doubts(F_y)


def limited_bars(sheet: Sheet, basis: Basis, F_yr: Value) -> Value:
    s = sheet.clause(LIMITS, F_yr=F_yr)
    s.scope(basis.limit(s, "F_yr <= {}", "80 ksi", "550 MPa"), "Yield stress of the bars")
    return s.carrying_doubts(F_yr)


def is_lightweight(sheet: Sheet, w_c: Value) -> bool:
    s = sheet.clause(LIMITS, w_c=w_c)
    if s.holds("120 pcf < w_c < 140 pcf"):
        s.unconfirmed("concrete is lightweight up to 135 pcf, as in ACI 318.")
    return s.holds("w_c <= 135 pcf")


def limited_concrete(sheet: Sheet, basis: Basis, f_c: Value, w_c: Value) -> Value:
    s = sheet.clause(LIMITS, f=f_c)
    kind, *most = (
        ("lightweight", "6 ksi", "41 MPa") if is_lightweight(sheet, w_c) else ("normal weight", "10 ksi", "69 MPa")
    )
    least, greatest = basis.limit(s, "{} <= f", "3 ksi", "21 MPa"), basis.limit(s, "f <= {}", *most)
    s.scope(least + greatest.removeprefix("f"), f"Strength of {kind} concrete")
    return s.carrying_doubts(f_c)


def concrete_modulus(sheet: Sheet, basis: Basis, f_c: Value, w_c: Value) -> Value:
    """The standard's SI form gives 5 % more than its US form. The lower serves for both."""
    s = sheet.clause("AISC 360 I1.5", f=f_c, w_c=w_c)
    least = basis.limit(s, "{} <= w_c", "90 pcf", "14.71 kN/m3")
    greatest = basis.limit(s, "w_c <= {}", "155 pcf", "24.52 kN/m3")
    s.scope(least + greatest.removeprefix("w_c"), "Weight of the concrete")
    what, is_us = "Modulus of elasticity of concrete", basis.units == "US"
    E_c = s.let(f"{'E_c' if is_us else 'E_c_US'} = w_c^1.5*sqrt(f) with w_c in pcf, f in ksi -> ksi", what)
    return E_c if is_us else s.let("E_c = E_c_US -> MPa", "The US form, which is the lower, in SI units")
