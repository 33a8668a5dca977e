"""The hogging resistance of a composite end-plate joint, from its components."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value


@dataclass(frozen=True)
class Components:
    phi_s: Value
    n_s: Value
    f_sd: Value
    # The bars above the top of the steel, and the bolts in tension below it.
    h_s: Value
    d_T: Value
    F_T_Rd: Value
    F_c_wc_Rd: Value


# What the joint needs of its beam.
BEAM = {
    "h_a": "Depth of the steel",
    "b_f": "Flange width",
    "t_f": "Flange thickness",
    "t_w": "Web thickness",
    "f_yd": "Design strength",
    "epsilon": "Factor for the grade",
}


def moment_resistance(sheet: Sheet, beam: Mapping[str, Value], parts: Components) -> Value:
    s = sheet.clause("EN 1994-1-1 8.3", **beam)
    s.use(parts.phi_s, parts.n_s, parts.f_sd, parts.h_s, parts.d_T, parts.F_T_Rd, parts.F_c_wc_Rd)
    s.assume("Beams of one depth meet the column on both sides, with equal moments and no axial force.")
    s.assume("The bars are ductile, run on past the column, and are anchored by enough shear connectors to yield.")
    s.scope("phi_s >= 16 mm", "The bars are thick enough not to break early")
    s.scope("(b_f - t_w)/(2*t_f) <= 10*epsilon", "The bottom flange can yield", ref="EN 1993-1-1 Table 5.2")
    s.let("F_s_Rd = n_s*pi*phi_s^2/4*f_sd -> kN", "The bars at yield")
    s.let("F_c = F_s_Rd + F_T_Rd -> kN", "Compression that balances the bars and bolts")
    s.check("F_c <= F_c_wc_Rd", "The column's web lets the bars and bolts yield", id="column_web")
    s.let("F_fl_Rd = b_f*t_f*f_yd -> kN", "The bottom flange at yield")
    formula = "F_s_Rd*(h_a + h_s - t_f/2) + F_T_Rd*(h_a - d_T - t_f/2)"
    if s.case("F_c > F_fl_Rd", "Part of the web yields too", "The flange takes it all"):
        s.let("x_w = (F_c - F_fl_Rd)/(t_w*f_yd) -> mm", "Depth of web in compression")
        s.scope("t_f + x_w <= h_a/2 and x_w/t_w <= 41.5*epsilon", "That web can yield", ref="EN 1993-1-1 Table 5.2")
        if s.holds("h_a > 600 mm"):
            s.unconfirmed("in a beam over 600 mm deep, the web takes at most 20 % of the compression.")
            s.scope("F_fl_Rd >= 0.8*F_c", "Share of the web in a deep beam")
        formula += " - (F_c - F_fl_Rd)*(t_f + x_w)/2"
    s.scope("d_T < h_a/2", "The bolts in tension are in the upper half")
    return s.let(f"M_j_Rd = {formula} -> kNm", "Moment resistance of the joint")


def without_bars(sheet: Sheet, beam: Mapping[str, Value], parts: Components) -> Value:
    s = sheet.clause("EN 1994-1-1 8.3", parts.d_T, parts.F_T_Rd, **beam)
    formula = "min(F_T_Rd, b_f*t_f*f_yd)*(h_a - d_T - t_f/2)"
    return s.let(f"M_j_a_Rd = {formula} -> kNm", "Moment resistance of the bolt row alone")
