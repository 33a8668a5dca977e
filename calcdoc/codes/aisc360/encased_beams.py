"""AISC 360 I3.3: the limits on a concrete-encased beam."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.parts import Flange, Steel
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value

REF = "AISC 360 I3.3a"


@dataclass(frozen=True)
class Encasement:
    b_e: Value
    # Below the slab.
    h_e: Value
    n_b: Value
    d_b: Value
    F_yr: Value
    d_t: Value
    s_tie: Value


def limited(sheet: Sheet, basis: Basis, steel: Steel, flange: Flange, casing: Encasement) -> Value:
    """F_y, with a doubt for each limit that is broken."""
    section = steel.section
    s = sheet.clause(REF, steel.E, steel.F_y, flange.b_eff, flange.slab.t_s, *vars(casing).values())
    widths = [layer.width for layer in section.shape.layers if layer.width]
    s.use(f=flange.f_c, A=section.shape.A, d=section.h_a, b=max(widths, key=lambda width: width.size))
    cover = basis.limit(s, "min((b_e - b)/2, h_e - d) >= {}", "1.5 in", "38 mm")
    s.scope(cover, "The concrete surrounds the steel", ref="AISC 360 I1.1")
    s.unconfirmed("the cover to the steel is at least the 1.5 in. (38 mm) that ACI 318 asks for in beams.")
    s.let("A_g = b_e*(h_e + t_s) -> mm2", "Gross area")
    s.let("A_sr_e = n_b*pi*d_b^2/4 -> mm2", "Area of the longitudinal bars")
    s.scope("A >= 0.01*A_g", "Share of the steel core")
    s.scope("A_sr_e >= 0.004*A_g", "Share of the longitudinal bars")
    s.scope(basis.limit(s, "d_t >= {}", "0.375 in", "10 mm"), "Size of the ties")
    spacing = ("16 in", "400 mm") if s.holds("d_t >= 0.5 in") else ("12 in", "300 mm")
    s.scope(basis.limit(s, "s_tie <= {}", *spacing), "Spacing of the ties")

    s.unconfirmed("a section is tension controlled if its steel strains 0.003 beyond yield (ACI 318, with its β1).")
    s.let("T_e = F_y*A + F_yr*A_sr_e -> kN", "All the steel, yielding in tension")
    s.let(
        "a_e = T_e/(0.85*f*b_eff) if T_e <= 0.85*f*b_eff*t_s else t_s + (T_e/(0.85*f) - b_eff*t_s)/b_e -> mm",
        "Depth of concrete to balance it",
    )
    s.let("beta_1 = min(max(1.05 - 0.05*f/(1 ksi), 0.65), 0.85)", "Stress block factor")
    s.let("epsilon_t = 0.003*((t_s + d)*beta_1/a_e - 1)", "Least strain at the bottom of the steel")
    s.scope("epsilon_t >= max(F_y, F_yr)/E + 0.003", "The section is tension controlled")
    return s.carrying_doubts(steel.F_y)


def better_method(sheet: Sheet, steel: Steel, M_y: Value) -> Value:
    """Without anchors: first yield of the composite section, or the plastic moment of the steel alone."""
    s = sheet.clause(REF, steel.F_y, Z=steel.section.W_pl, M_y=M_y)
    s.let("M_p_s = F_y*Z -> kNm", "Plastic moment of the steel alone")
    return s.let("M_n = max(M_y, M_p_s) -> kNm", "Nominal flexural strength")
