"""AISC 360 I6: the transfer of load between the steel section and the concrete."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.codes.aisc360 import anchors
from calcdoc.codes.aisc360.column_axial import Squash
from calcdoc.codes.aisc360.column_parts import Composite
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import Box, IShape, Pipe, perimeter_in_contact

_WHAT = "Longitudinal shear to be transferred"


@dataclass(frozen=True)
class Studs:
    d_sa: Value
    h_sa: Value
    F_u: Value
    number: Value
    # The studs at one level, and the spacing of the levels.
    layout: tuple[Value, Value] | None
    is_on_web: bool


def allocate(sheet: Sheet, member: Composite, squash: Squash, P_in: Value, applied_to: str) -> Value:
    number = {"steel": "I6.2a", "concrete": "I6.2b", "both": "I6.2c"}[applied_to]
    s, is_slender = member.clause(sheet, number, squash.P_no, P_in, F_s=squash.F_s), squash.F_s is not member.F_y
    if applied_to == "steel":
        if is_slender:
            s.unverified("Load on slender walls", "A slender section must be loaded on its concrete, or on both.")
        return s.let("V_r' = P_in*(1 - F_s*A_s/P_no) -> kN", _WHAT, eq="I6-1")
    s.not_checked("Bearing of the external force on the concrete (J8).")
    if applied_to == "concrete":
        return s.let("V_r' = P_in*F_s*A_s/P_no -> kN", _WHAT, eq="I6-2b" if is_slender else "I6-2a")
    s.assume("Load that bears on both the steel and the concrete is shared by their axial stiffness.")
    s.let(f"P_rs = P_in*E*A_s/(E*A_s + E_c*A_c{member.with_bars('E*A_sr')}) -> kN", "Part applied to the steel")
    return s.let("V_r' = abs(P_rs - P_in*F_s*A_s/P_no) -> kN", _WHAT)


def introduction_length(sheet: Sheet, member: Composite, is_two_sided: bool) -> Value:
    s = sheet.clause(f"AISC 360 I6.4{'a' if member.is_encased else 'b'}", member.L, b=member.least_side)
    where = "above and below the load" if is_two_sided else "on one side of the load"
    return s.let(f"L_in = min({'2*2' if is_two_sided else '2'}*b, L) -> mm", f"Load introduction length, {where}")


def check_bearing(sheet: Sheet, member: Composite, V_r: Value, A_1: Value) -> None:
    s = member.clause(sheet, "I6.3a", A_1, V_r=V_r)
    s.scope("A_1 <= A_c", "The loaded area lies within the concrete")
    R_n = s.let("R_n = 1.7*f*A_1 -> kN", "Nominal bearing strength", eq="I6-3")
    s.use(R_c=member.basis.available(s, R_n, 0.65, 2.31, "bearing strength"))
    s.check("V_r <= R_c", "Load transfer by direct bearing", id="load_transfer")
    s.not_checked("The bearing plates and their welds. They must lie within the load introduction length.")


def check_bond(sheet: Sheet, member: Composite, shape: Box | Pipe, V_r: Value, L_in: Value) -> None:
    p_b = perimeter_in_contact(sheet, shape, False, "p_b")
    s = sheet.clause("AISC 360 I6.3c", p_b, L_in, shape.t, V_r=V_r, H=max(member.sides, key=lambda side: side.size))
    s.assume("The load is brought in on all sides, so the whole perimeter carries bond, and slip is controlled.")
    # The US constants, converted exactly, so that the units do not change the result.
    factor, most = {
        ("US", False): ("12 kip/in", "0.1 ksi"),
        ("US", True): ("30 kip/in", "0.2 ksi"),
        ("SI", False): ("2101.522 N/mm", "0.6894757 MPa"),
        ("SI", True): ("5253.805 N/mm", "1.378951 MPa"),
    }[member.basis.units, member.is_round]
    s.let(f"F_in = min(({factor})*t/H^2, {most}) -> MPa", "Nominal bond stress")
    R_n = s.let("R_n = p_b*L_in*F_in -> kN", "Nominal bond strength", eq="I6-5")
    s.use(R_c=member.basis.available(s, R_n, 0.5, 3.0, "bond strength"))
    s.check("V_r <= R_c", "Load transfer by direct bond", id="load_transfer")


def check_studs(sheet: Sheet, member: Composite, studs: Studs, V_r: Value, L_in: Value, is_lightweight: bool) -> None:
    basis = member.basis
    s = sheet.clause("AISC 360 I8.3", studs.d_sa, studs.h_sa)
    s.scope(basis.limit(s, "d_sa <= {}", "0.75 in", "19 mm"), "Diameter of the studs", ref="AISC 360 I8.1")
    s.scope(f"h_sa/d_sa >= {7 if is_lightweight else 5}", "Height of the studs")
    F_u = s.carrying_doubts(studs.F_u)
    Q_cv = anchors.strength_in_a_component(sheet, basis, anchors.shank_area(sheet, studs.d_sa), F_u)
    s = sheet.clause("AISC 360 I6.3b", V_r=V_r, n=studs.number, Q_cv=Q_cv)
    s.let("R_c = n*Q_cv -> kN", "Available strength of the studs", eq="I6-4")
    s.check("V_r <= R_c", "Load transfer by studs", id="load_transfer")
    s.not_checked("Breakout of the concrete at the studs (ACI 318, Chapter 17).")
    _check_stud_size(sheet, member, studs)
    _check_stud_layout(sheet, member, studs, L_in)


def _check_stud_size(sheet: Sheet, member: Composite, studs: Studs) -> None:
    shape, s = member.shape, sheet.clause("AISC 360 I8.3e", studs.d_sa, studs.h_sa)
    if isinstance(shape, IShape):
        t, side, steel = (shape.t_w, 1, shape.t_w) if studs.is_on_web else (shape.t_f, 0, shape.h)
        s.use(h=member.sides[side], d=steel).let("c_sa = (h - d)/2 - h_sa -> mm", "Cover over the studs")
        s.check(
            member.basis.limit(s, "c_sa >= {}", "1.5 in", "40 mm"), "Cover to the studs", id="stud_cover", rated=False
        )
    else:
        t = shape.t
        s.use(t, b=member.least_side).check("h_sa < b/2 - t", "The studs fit in the fill", id="stud_room", rated=False)
    s.use(t=t).check(
        "d_sa <= 2.5*t", "Steel thick enough for the studs", id="stud_base", ref="AISC 360 I8.1", rated=False
    )


def _check_stud_layout(sheet: Sheet, member: Composite, studs: Studs, L_in: Value) -> None:
    shape, s = member.shape, sheet.clause("AISC 360 I8.3e", studs.d_sa, L_in, n=studs.number)
    if isinstance(shape, IShape):
        s.use(shape.h, shape.b, shape.t_f, shape.r)
        most = f"2*(floor(({'d - 2*(t_f + r)' if studs.is_on_web else 'b_f'} - d_sa)/(4*d_sa)) + 1)"
    else:
        s.use(shape.t, h=member.sides[0], b=member.sides[1])
        most = f"floor({'pi*(h - 2*t)' if member.is_round else '2*(h + b - 4*t)'}/(4*d_sa))"
    s.let(f"n_max = max({most}, 1)", "Most studs at one level, four diameters apart")
    if studs.layout:
        s.use(n_row=studs.layout[0], s_sa=studs.layout[1])
        s.check("n_row <= n_max", "The studs fit across the section", id="stud_row", rated=False)
        s.check("4*d_sa <= s_sa <= 32*d_sa", "Spacing of the studs", id="stud_spacing", rated=False)
        length, what = "(ceil(n/n_row) - 1)*s_sa", "The studs fit in the load introduction length"
    else:
        s.not_checked("The spacing of the studs: none is given.")
        length, what = "(ceil(n/n_max) - 1)*4*d_sa", "The studs can fit in the load introduction length"
    s.check(f"{length} <= L_in", what, id="stud_length", ref="AISC 360 I6.4", rated=False)
