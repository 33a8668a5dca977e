"""AISC 360 J10.2 and J10.3: an unstiffened web under a force that bears on one flange."""

from __future__ import annotations

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.parts import Steel
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value

YIELDING, CRIPPLING = "AISC 360 J10.2", "AISC 360 J10.3"


def web_yielding(sheet: Sheet, basis: Basis, steel: Steel, t_f: Value, l_b: Value, l_end: Value | None) -> Value:
    """`t_f` is that of the loaded flange. `l_end` is the distance to the end of the beam, or None for a reaction."""
    section = steel.section
    s = sheet.clause(YIELDING, steel.F_y, section.t_w, d=section.h_a, t_f=t_f, l_b=l_b)
    if section.r:
        s.use(r=section.r)
    s.let(f"k = t_f{' + r' if section.r else ''} -> mm", "Depth to the toe of any rolled fillet")
    if not l_end:
        s.scope("l_b >= k", "Least length of an end bearing")
    is_inside = l_end and s.use(l_end=l_end).case("l_end > d", "Yield spreads both ways", "Yield spreads one way")
    spread, eq = ("5*k", "J10-2") if is_inside else ("2.5*k", "J10-3")
    R_n = s.let(f"R_n_y = F_y*t_w*({spread} + l_b) -> kN", "Web local yielding", eq=eq)
    return basis.available(s, R_n, 1.00, 1.50, "strength")


def web_crippling(sheet: Sheet, basis: Basis, steel: Steel, t_f: Value, l_b: Value, l_end: Value | None) -> Value:
    s = sheet.clause(CRIPPLING, steel.E, steel.F_y, steel.section.t_w, d=steel.section.h_a, t_f=t_f, l_b=l_b)
    if l_end and s.use(l_end=l_end).case("l_end >= d/2", "The load is away from the end", "The load is near the end"):
        factor, bearing, eq = "0.80", "3*l_b/d", "J10-4"
    elif s.case("l_b/d <= 0.2", "A short bearing", "A long bearing"):
        factor, bearing, eq = "0.40", "3*l_b/d", "J10-5a"
    else:
        factor, bearing, eq = "0.40", "(4*l_b/d - 0.2)", "J10-5b"
    formula = f"{factor}*t_w^2*(1 + {bearing}*(t_w/t_f)^1.5)*sqrt(E*F_y*t_f/t_w)"
    return basis.available(s, s.let(f"R_n_c = {formula} -> kN", "Web local crippling", eq=eq), 0.75, 2.00, "strength")
