"""The transformed section: stiffness, service stresses, and the moment at first yield (AISC 360 I3.2a and I3.3)."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.composite import Blocks
from calcdoc.codes.aisc360.parts import Flange, Steel
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value

REF, STIFFNESS = "Transformed section", "AISC 360 Comm. I3.2"


@dataclass(frozen=True)
class Transformed:
    n: Value
    # The depth of the elastic neutral axis below the top of the slab, and below the top of the steel.
    y_tr: Value
    c_top: Value
    I_tr: Value
    S_tr: Value


@dataclass(frozen=True)
class Moduli:
    """What the composite section offers, with the slip that its studs allow."""

    S_bottom: Value
    # The distance that gives the compression at the top of the steel, as M c/I_tr.
    c_top: Value


def transformed(sheet: Sheet, steel: Steel, flange: Flange) -> Transformed:
    section, slab = steel.section, flange.slab
    s = sheet.clause(REF, steel.E, flange.b_eff, E_c=flange.E_c, t_s=slab.t_s, t_c=slab.t_c)
    s.use(A=section.shape.A, y_s=section.shape.z, I_s=section.I_a, d=section.h_a)
    n = s.let("n = E/E_c", "Modular ratio")
    s.let("b_tr = b_eff/n -> mm", "Transformed width")
    axis, inertia = "Elastic neutral axis, below the top of the slab", "Transformed moment of inertia"
    if s.case("A*(t_s + y_s - t_c) >= b_tr*t_c^2/2", "All the concrete is in compression", "The axis is in the slab"):
        s.let("A_tr = A + b_tr*t_c -> mm2", "Transformed area")
        y_tr = s.let("y_tr = (b_tr*t_c^2/2 + A*(t_s + y_s))/A_tr -> mm", axis)
        I_tr = s.let("I_tr = I_s + A*(t_s + y_s - y_tr)^2 + b_tr*t_c*(t_c^2/12 + (y_tr - t_c/2)^2) -> mm4", inertia)
    else:
        y_tr = s.let("y_tr = A/b_tr*(sqrt(1 + 2*b_tr*(t_s + y_s)/A) - 1) -> mm", axis)
        I_tr = s.let("I_tr = I_s + A*(t_s + y_s - y_tr)^2 + b_tr*y_tr^3/3 -> mm4", inertia)
    c_top = s.let("c_top = y_tr - t_s -> mm", "The axis, below the top of the steel")
    return Transformed(n, y_tr, c_top, I_tr, s.let("S_tr = I_tr/(t_s + d - y_tr) -> mm3", "Section modulus, bottom"))


def moduli(sheet: Sheet, steel: Steel, whole: Transformed, eta: Value | None) -> Moduli:
    """`eta` is the degree of composite action, or None for bond."""
    s = sheet.clause(STIFFNESS, whole.S_tr, whole.I_tr, whole.c_top, S_t=steel.S_top, S_b=steel.S_bottom)
    if eta is None or s.use(eta=eta).holds("eta >= 1"):
        return Moduli(whole.S_tr, whole.c_top)
    s.unconfirmed("the effective section modulus of a partly composite beam goes with the root of its degree.")
    s.assume("With partial composite action, the stress at the top of the steel is interpolated as at the bottom.")
    return Moduli(
        s.let("S_eff = S_b + sqrt(eta)*(S_tr - S_b) -> mm3", "Effective section modulus, bottom"),
        s.let("c_eff = sqrt(eta)*c_top + (1 - sqrt(eta))*I_tr/S_t -> mm", "Effective distance to the top of the steel"),
    )


def yield_moment(
    sheet: Sheet,
    basis: Basis,
    ref: str,
    steel: Steel,
    flange: Flange,
    whole: Transformed,
    of: Moduli,
    M_1: Value | None,
) -> Value:
    """`M_1` is the part of the required strength that the steel carried alone."""
    s = sheet.clause(ref, steel.F_y, whole.n, whole.I_tr, whole.y_tr, f=flange.f_c, S=of.S_bottom, c=of.c_top)
    s.use(S_t=steel.S_top, S_b=steel.S_bottom)
    if M_1:
        s.use(M_1=M_1).let(
            f"M_1_n = {'M_1/0.90' if basis.is_lrfd else '1.67*M_1'} -> kNm", "The same, as nominal strength"
        )
    first, bottom, top = ("M_1_n + ", "(F_y - M_1_n/S_b)", "(F_y - M_1_n/S_t)") if M_1 else ("", "F_y", "F_y")
    s.assume("At first yield, the stress in the concrete is limited to 0.7 of its strength.")
    limits = [
        s.let(f"M_y_bot = {first}{bottom}*S -> kNm", "Yield at the bottom of the steel"),
        s.let(f"M_y_slab = {first}0.7*f*n*I_tr/y_tr -> kNm", "Crushing at the top of the slab"),
    ]
    if s.holds("c > 0"):
        limits.append(s.let(f"M_y_top = {first}{top}*I_tr/c -> kNm", "Yield at the top of the steel"))
    return s.let(f"M_y = min({', '.join(limit.symbol for limit in limits)}) -> kNm", "Yield moment")


def lower_bound_inertia(sheet: Sheet, steel: Steel, blocks: Blocks, I_tr: Value) -> Value:
    section = steel.section
    s = sheet.clause(STIFFNESS, steel.F_y, I_tr, C=blocks.C, d_1=blocks.d_1)
    s.use(A=section.shape.A, y_s=section.shape.z, I_s=section.I_a)
    s.let("y_LB = C/F_y*(d_1 + y_s)/(A + C/F_y) -> mm", "Neutral axis, above the centroid of the steel")
    I_LB = s.let("I_LB = I_s + A*y_LB^2 + C/F_y*(d_1 + y_s - y_LB)^2 -> mm4", "Lower-bound inertia", eq="C-I3-1")
    return I_LB if s.holds("I_LB <= I_tr") else s.let("I_eff = min(I_LB, I_tr) -> mm4", "Not above the transformed")


def equivalent_inertia(sheet: Sheet, steel: Steel, eta: Value, I_tr: Value) -> Value:
    s = sheet.clause(STIFFNESS, I_tr, eta=eta, I_s=steel.section.I_a)
    return s.let("I_equiv = I_s + sqrt(eta)*(I_tr - I_s) -> mm4", "Equivalent moment of inertia", eq="C-I3-3")


def steel_stresses(sheet: Sheet, steel: Steel, M: Value, tag: str) -> tuple[Value, Value]:
    """On the steel alone: compression at its top, and tension at its bottom."""
    s = sheet.clause("", M=M, S_t=steel.S_top, S_b=steel.S_bottom)
    return (
        s.let(f"f_top{tag} = M/S_t -> MPa", "Top of the steel, compression"),
        s.let(f"f_bot{tag} = M/S_b -> MPa", "Bottom of the steel, tension"),
    )


def composite_stresses(
    sheet: Sheet, whole: Transformed, of: Moduli, M: Value, first: tuple[Value, Value] | None
) -> tuple[Value, Value, Value]:
    """At the top of the slab and of the steel, and at the bottom. `first` are the stresses locked into the steel."""
    s = sheet.clause(REF, whole.n, whole.I_tr, whole.y_tr, M=M, S=of.S_bottom, c=of.c_top)
    if first:
        s.use(top=first[0], bottom=first[1])
    return (
        s.let("f_slab = M*y_tr/(n*I_tr) -> MPa", "Top of the slab, compression"),
        s.let(f"f_top = {'top + ' if first else ''}M*c/I_tr -> MPa", "Top of the steel, compression"),
        s.let(f"f_bot = {'bottom + ' if first else ''}M/S -> MPa", "Bottom of the steel, tension"),
    )
