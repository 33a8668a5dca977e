"""AISC 360 B4.1 and F2 to F5: the flexural strength of a steel I-section alone."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.parts import NOTATION, Steel, has_equal_flanges, is_rolled
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import steel_section
from calcdoc.mechanics.steel_section import SteelSection

CLASSES = "AISC 360 Table B4.1b"
PHI, OMEGA = 0.90, 1.67
# By section of the chapter: noncompact and slender flanges; inelastic and elastic buckling, and its stress.
_EQUATIONS = {
    "F2": ("F3-1", "F3-2", "F2-2", "F2-3", "F2-4"),
    "F4": ("F4-13", "F4-14", "F4-2", "F4-3", "F4-5"),
    "F5": ("F5-8", "F5-9", "F5-3", "F5-2", "F5-4"),
}


@dataclass(frozen=True)
class Profile:
    """A section bent one way. F2 stands for F3 too."""

    steel: Steel
    kind: str
    # Yielding of the compression flange, and the stress at which its buckling becomes elastic, on the modulus S.
    M_yield: Value
    F_L: Value
    S: Value
    # The other limits that do not depend on bracing.
    local: tuple[Value, ...]
    is_compact: bool
    # Under F4 and F5; and whether the compression flange is so small that J is taken as zero.
    r_t: Value | None = None
    has_small_flange: bool = False


@dataclass(frozen=True)
class Lengths:
    L_p: Value
    L_r: Value
    r: Value
    # J/(S h_o), unless torsional stiffness is left out.
    k_J: Value | None


def elastic_properties(sheet: Sheet, section: SteelSection, E: Value, F_y: Value) -> Steel:
    s = sheet.clause(steel_section.REF, I=section.I_a, y=section.shape.z, d=section.h_a, h=section.d_w, t_w=section.t_w)
    if has_equal_flanges(section):
        top = bottom = s.let("S_x = I/y -> mm3", "Elastic section modulus")
    else:
        top = s.let("S_s_top = I/y -> mm3", "Elastic section modulus, top")
        bottom = s.let("S_s_bot = I/(d - y) -> mm3", "Elastic section modulus, bottom")
    return Steel(section, E, F_y, top, bottom, s.let("lambda_w = h/t_w", "Slenderness of the web", ref=CLASSES))


def _flanges(section: SteelSection, is_inverted: bool) -> dict[str, Value]:
    top = section.b_f, section.t_f
    bottom = section.bottom_flange or top
    return dict(zip(("b_fc", "t_fc", "b_ft", "t_ft"), (*bottom, *top) if is_inverted else (*top, *bottom), strict=True))


def classify(sheet: Sheet, steel: Steel, a: Value | None, *, is_inverted: bool = False) -> Profile:
    """`a` is the spacing of any stiffeners. A section with a cover plate cannot be inverted."""
    section = steel.section
    S_xc, S_xt = (steel.S_bottom, steel.S_top) if is_inverted else (steel.S_top, steel.S_bottom)
    s = sheet.clause(CLASSES, steel.E, steel.F_y, steel.lambda_w, section.t_w, Z=section.W_pl, S_xc=S_xc, S_xt=S_xt)
    s.use(**_flanges(section, is_inverted))
    if steel.is_symmetric:
        s.let("lambda_pw = 3.76*sqrt(E/F_y)", "Limit for a compact web")
        if s.case("lambda_w <= lambda_pw", "The web is compact", "The web is not compact"):
            M_p = s.let("M_p = F_y*Z -> kNm", "Plastic moment of the steel", ref="AISC 360 F2", eq="F2-1")
            F_L = s.use(S=S_xc, M_yield=M_p).let(
                "F_L = 0.7*F_y -> MPa", "Stress at the onset of yield", ref="AISC 360 F2"
            )
            local = _flange_buckling(s, section, "F2")
            return Profile(steel, "F2", M_p, F_L, S_xc, local, not local)
    return _other_shape(s, steel, a, is_inverted)


def _other_shape(s: Clause, steel: Steel, a: Value | None, is_inverted: bool) -> Profile:
    section, ref = steel.section, "AISC 360 F4"
    s.use(d=section.h_a, y=section.shape.z, **({"r": section.r} if section.r else {}))
    inside = f"{'d - ' if is_inverted else ''}y - t_fc{' - r' if section.r else ''}"
    s.let(f"h_c = max(2*({inside}), t_w) -> mm", "Twice the depth of web in compression", ref=ref)
    s.let("lambda_c = h_c/t_w", "Its slenderness")
    s.let("lambda_rw = 5.70*sqrt(E/F_y)", "Limit for a noncompact web")
    s.let("a_w = h_c*t_w/(b_fc*t_fc)", "Area of that web to the flange", ref=ref, eq="F4-12")
    r_t = s.let("r_t = b_fc/sqrt(12*(1 + a_w/6)) -> mm", "Effective radius of gyration", ref=ref, eq="F4-11")
    plate = " + t_pl*b_pl^3" if section.plate else ""
    s.use(*section.plate or ())
    s.let(
        f"rho_yc = t_fc*b_fc^3/(t_fc*b_fc^3 + t_ft*b_ft^3{plate})",
        "Compression flange's share of the lateral stiffness",
        ref=ref,
    )
    s.scope("0.1 <= rho_yc <= 0.9 and a_w <= 10", "Proportions of the section", ref="AISC 360 F13.2")
    if not s.case("lambda_c <= lambda_rw", "The web is not slender", "The web is slender"):
        return _slender_web(s, steel, a, r_t)

    s.let("M_p = min(F_y*Z, 1.6*F_y*min(S_xc, S_xt)) -> kNm", "Plastic moment of the steel", ref=ref)
    is_small = not s.case("rho_yc > 0.23", "The flange is large enough for the web to yield", "The flange is small")
    if not is_small and not steel.is_symmetric:
        assert section.x_pl
        s.use(x=section.x_pl)
        s.let(
            f"h_p = max(2*({'d - ' if is_inverted else ''}x - t_fc), t_w) -> mm",
            "Twice the depth of web in compression, when plastic",
        )
        s.let(
            "lambda_pw = min(h_c/h_p*sqrt(E/F_y)/(0.54*M_p/(F_y*min(S_xc, S_xt)) - 0.09)^2, lambda_rw)",
            "Limit for a compact web",
        )
    M_yield = _flange_yielding(s, "c", is_small)
    tension = (_flange_yielding(s, "t", is_small),) if s.holds("S_xt < S_xc") else ()
    F_L = s.let(
        "F_L = 0.7*F_y if S_xt/S_xc >= 0.7 else max(F_y*S_xt/S_xc, 0.5*F_y) -> MPa",
        "Stress at the onset of yield",
        ref=ref,
        eq="F4-6",
    )
    local = _flange_buckling(s.use(S=s["S_xc"], M_yield=M_yield), section, "F4")
    return Profile(steel, "F4", M_yield, F_L, s["S_xc"], (*tension, *local), False, r_t, is_small)


def _flange_yielding(s: Clause, side: str, is_small: bool) -> Value:
    ref, M_y = "AISC 360 F4", f"M_y{side}"
    flange, factor, moment = ("compression", "F4-9", "F4-1") if side == "c" else ("tension", "F4-16", "F4-15")
    yielding = s.let(f"{M_y} = F_y*S_x{side} -> kNm", f"Yield moment of the {flange} flange", ref=ref)
    if is_small:
        return yielding
    s.let(
        f"R_p{side} = M_p/{M_y} if lambda_c <= lambda_pw else "
        f"min(M_p/{M_y} - (M_p/{M_y} - 1)*(lambda_c - lambda_pw)/(lambda_rw - lambda_pw), M_p/{M_y})",
        "Web plastification factor",
        ref=ref,
        eq=factor,
    )
    return s.let(f"M_f{side} = R_p{side}*{M_y} -> kNm", f"Yielding of the {flange} flange", ref=ref, eq=moment)


def limit_slender_web(s: Clause, steel: Steel, a: Value | None) -> Value:
    """F_y, with a doubt if the web is too slender."""
    s.use(steel.E, steel.F_y, steel.lambda_w, h=steel.section.d_w)
    if a is None:
        most = "min(0.40*E/F_y, 260)"
    else:
        most = "12.0*sqrt(E/F_y)" if s.use(a=a).holds("a/h <= 1.5") else "0.40*E/F_y"
    s.scope(f"lambda_w <= {most}", "Greatest slenderness of the web", ref="AISC 360 F13.2")
    return s.carrying_doubts(steel.F_y)


def _slender_web(s: Clause, steel: Steel, a: Value | None, r_t: Value) -> Profile:
    ref = "AISC 360 F5"
    limit_slender_web(s, steel, a)
    s.let("R_pg = 1 - a_w/(1200 + 300*a_w)*(lambda_c - lambda_rw)", "Bending strength reduction", ref=ref, eq="F5-6")
    S = s.let("S_pg = R_pg*S_xc -> mm3", "Reduced section modulus", ref=ref)
    M_yield = s.let("M_fc = F_y*S_pg -> kNm", "Yielding of the compression flange", ref=ref, eq="F5-1")
    tension = []
    if s.holds("S_xt < S_xc"):
        tension.append(s.let("M_ft = F_y*S_xt -> kNm", "Yielding of the tension flange", ref=ref))
    F_L = s.let("F_L = 0.7*F_y -> MPa", "Stress at the onset of yield", ref=ref)
    local = _flange_buckling(s.use(S=S, M_yield=M_yield), steel.section, "F5")
    return Profile(steel, "F5", M_yield, F_L, S, (*tension, *local), False, r_t)


def _flange_buckling(s: Clause, section: SteelSection, kind: str) -> tuple[Value, ...]:
    s.let("lambda_f = b_fc/(2*t_fc)", "Slenderness of the compression flange")
    s.let("lambda_pf = 0.38*sqrt(E/F_y)", "Limit for a compact flange")
    if s.case("lambda_f <= lambda_pf", "The flange is compact", "The flange is not compact"):
        return ()
    (noncompact, slender, *_), what = _EQUATIONS[kind], "Local buckling of the flange"
    ref = f"AISC 360 {noncompact[:2]}"
    s.let("k_c = min(max(4/sqrt(lambda_w), 0.35), 0.76)", "Restraint from the web")
    limit = "sqrt(E/F_y)" if is_rolled(section) else "0.95*sqrt(k_c*E/F_L)"
    s.let(f"lambda_rf = {limit}", "Limit for a noncompact flange")
    if s.case("lambda_f <= lambda_rf", "The flange is noncompact", "The flange is slender"):
        formula = "M_yield - (M_yield - F_L*S)*(lambda_f - lambda_pf)/(lambda_rf - lambda_pf)"
        return (s.let(f"M_flb = {formula} -> kNm", what, ref=ref, eq=noncompact),)
    return (s.let("M_flb = 0.9*E*k_c*S/lambda_f^2 -> kNm", what, ref=ref, eq=slender),)


def _torsional_stiffness(sheet: Sheet, s: Clause, section: SteelSection) -> Value:
    s.use(section.b_f, section.t_f, section.t_w, section.h_w, d=section.h_rolled or section.h_a)
    what, apart = "Torsional constant", "Distance between the flange centroids"
    if section.bottom_flange:
        s.use(*section.bottom_flange).let("J = (b_f*t_f^3 + h_w*t_w^3 + b_b*t_b^3)/3 -> mm4", what)
        s.let("h_o = d - (t_f + t_b)/2 -> mm", apart)
    elif section.plate:
        s.use(*section.plate, steel_section.of_rolled_part(sheet, section, "J_r", "I_t", NOTATION))
        s.let("J = J_r + b_pl*t_pl^3/3 -> mm4", "With the plate")
        s.let("h_o = d - t_f + b_pl*t_pl*(t_f + t_pl)/(2*(b_f*t_f + b_pl*t_pl)) -> mm", apart)
    else:
        s.use(steel_section.of_rolled_part(sheet, section, "J", "I_t", NOTATION)).let("h_o = d - t_f -> mm", apart)
    return s.let("k_J = J/(S*h_o)", "Torsional stiffness")


def limiting_lengths(sheet: Sheet, profile: Profile) -> Lengths:
    steel, section, k_J = profile.steel, profile.steel.section, None
    s = sheet.clause(f"AISC 360 {profile.kind}", steel.E, steel.F_y, F_L=profile.F_L, S=profile.S)
    if profile.kind != "F5" and not profile.has_small_flange:
        k_J = _torsional_stiffness(sheet, s, section)
    plastic, inelastic = "Unbraced length for yielding", "Unbraced length for inelastic buckling"
    if r := profile.r_t:
        L_p = s.use(r=r).let("L_p = 1.1*r*sqrt(E/F_y) -> m", plastic, eq="F4-7")
    else:
        if section.r:
            s.use(steel_section.of_rolled_part(sheet, section, "I_y", "I_z", NOTATION))
        else:
            s.let("I_y = (2*t_f*b_f^3 + h_w*t_w^3)/12 -> mm4", "Moment of inertia, minor axis")
        s.use(A=section.shape.A).let("r_y = sqrt(I_y/A) -> mm", "Radius of gyration, minor axis")
        r = s.let("r_ts = sqrt(I_y*h_o/(2*S)) -> mm", "Effective radius of gyration", eq="F2-7")
        L_p = s.use(r=r).let("L_p = 1.76*r_y*sqrt(E/F_y) -> m", plastic, eq="F2-5")
    if profile.kind == "F5":
        return Lengths(L_p, s.let("L_r = pi*r*sqrt(E/F_L) -> m", inelastic, eq="F5-5"), r, None)
    root = "k_J + sqrt(k_J^2 + 6.76*(F_L/E)^2)" if k_J else "sqrt(6.76*(F_L/E)^2)"
    L_r = s.let(f"L_r = 1.95*r*E/F_L*sqrt({root}) -> m", inelastic, eq="F4-8" if profile.r_t else "F2-6")
    return Lengths(L_p, L_r, r, k_J)


def gradient_factor(sheet: Sheet, M_max: Value, quarters: Sequence[Value]) -> Value:
    s = sheet.clause("AISC 360 F1", M_max=M_max, **dict(zip(("M_A", "M_B", "M_C"), quarters, strict=True)))
    return s.let("C_b = 12.5*M_max/(2.5*M_max + 3*M_A + 4*M_B + 3*M_C)", "Moment gradient factor", eq="F1-1")


def lateral_torsional_buckling(sheet: Sheet, profile: Profile, lengths: Lengths, L_b: Value, C_b: Value) -> Value:
    """For an unbraced length beyond L_p."""
    s = sheet.clause(f"AISC 360 {profile.kind}", profile.steel.E, L_b=L_b, C_b=C_b, L_p=lengths.L_p, L_r=lengths.L_r)
    s.use(M_yield=profile.M_yield, F_L=profile.F_L, S=profile.S, r=lengths.r)
    (*_, inelastic, elastic, stress), what = _EQUATIONS[profile.kind], "Lateral-torsional buckling"
    if s.case("L_b <= L_r", "Buckling is inelastic", "Buckling is elastic"):
        return s.let("M_ltb = C_b*(M_yield - (M_yield - F_L*S)*(L_b - L_p)/(L_r - L_p)) -> kNm", what, eq=inelastic)
    if lengths.k_J:
        s.use(k_J=lengths.k_J)
    torsion = "*sqrt(1 + 0.078*k_J*(L_b/r)^2)" if lengths.k_J else ""
    s.let(f"F_cr = C_b*pi^2*E/(L_b/r)^2{torsion} -> MPa", "Critical stress", eq=stress)
    return s.let("M_ltb = F_cr*S -> kNm", what, eq=elastic)


def available_strength(sheet: Sheet, basis: Basis, name: str, profile: Profile, M_ltb: Value | None) -> Value:
    limits = (profile.M_yield, *profile.local, *([M_ltb] if M_ltb else []))
    s = sheet.clause("AISC 360 F1", *limits)
    each = ", ".join(limit.symbol for limit in limits)
    M_n = s.let(f"{name} = {f'min({each})' if len(limits) > 1 else each} -> kNm", "Nominal strength of the steel")
    return basis.available(s, M_n, PHI, OMEGA, "flexural strength")
