"""A column's load transfer and detailing."""

from __future__ import annotations

from collections.abc import Callable

from calcdoc.codes.aisc360 import column_detailing, column_transfer, materials
from calcdoc.codes.aisc360.column_axial import Squash
from calcdoc.codes.aisc360.column_transfer import Studs
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import Bar, IShape
from calcdoc.mechanics.steel_section import REF
from calcdoc.members.aisc.column.actions import refuse_other_method
from calcdoc.members.aisc.column.inputs import Column
from calcdoc.members.aisc.column.model import AiscColumnStudsTable, AiscIntroductionTable
from calcdoc.members.aisc.materials import given_or_usual, warn_of_number_ten
from calcdoc.members.column.inputs import closest_bars


def check_introduction(
    sheet: Sheet,
    column: Column,
    squash: Squash,
    table: AiscIntroductionTable,
    floor_load: Callable[[Sheet], Value] | None,
) -> None:
    member = column.member
    refuse_other_method(member.basis, "introduction", table.key)
    sheet.heading("Load transfer")
    if not table.applied_to:
        sheet.assume("The load is brought in on the steel section, and none of it bears directly on the concrete.")
    applied_to = table.applied_to or "steel"
    where = "steel and concrete together" if applied_to == "both" else applied_to
    P_in = sheet.given("P_in", table.force, f"Required force brought in at one level, on the {where}")
    if floor_load:
        s = sheet.clause("AISC 360 I6.1", P_in, floor_load(sheet))
        s.scope("P_in >= P_fl", "The load brought in is at least what one floor gives")
        P_in = s.carrying_doubts(P_in)
    V_r = column_transfer.allocate(sheet, member, squash, P_in, applied_to)
    L_in = column_transfer.introduction_length(sheet, member, table.both_sides)
    if table.bearing_area:
        A_1 = sheet.given("A_1", table.bearing_area, "Area of concrete loaded by the bearing plates")
        column_transfer.check_bearing(sheet, member, V_r, A_1)
    elif table.studs:
        studs, is_lightweight = _studs(sheet, column, table.studs), materials.is_lightweight(sheet, column.w_c)
        column_transfer.check_studs(sheet, member, studs, V_r, L_in, is_lightweight)
    else:
        assert not isinstance(member.shape, IShape)
        column_transfer.check_bond(sheet, member, member.shape, V_r, L_in)


def _studs(sheet: Sheet, column: Column, table: AiscColumnStudsTable) -> Studs:
    if column.member.is_encased and not table.on:
        sheet.assume("The studs stand on the outer faces of both flanges.")
    number = sheet.given("n_sa", table.number, "Studs within that length")
    d_sa = sheet.given("d_sa", table.diameter, "Diameter of a stud")
    h_sa = sheet.given("h_sa", table.height, "Height of a stud, installed")
    F_u, layout = given_or_usual(sheet, "F_u", table.f_u, "65 ksi", "Tensile strength of the studs"), None
    if table.per_row and table.spacing:
        per_row = sheet.given("n_row", table.per_row, "Studs at one level")
        layout = per_row, sheet.given("s_sa", table.spacing, "Spacing of the levels")
    return Studs(d_sa, h_sa, F_u, number, layout, table.on == "web")


def _least_gap(sheet: Sheet, bars: tuple[Bar, ...]) -> Value | None:
    if (pair := closest_bars(bars)) is None:
        return None
    _, a, b, p, q = pair
    s = sheet.clause(REF, x_a=a.y, y_a=a.z, d_a=a.phi, x_b=b.y, y_b=b.z, d_b=b.phi)
    dx, dy = (f"({x}_a {'+' if p[i] * q[i] < 0 else '-'} {x}_b)" for i, x in enumerate("xy"))
    return s.let(f"s_clear = sqrt({dx}^2 + {dy}^2) - (d_a + d_b)/2 -> mm", "Least clear space between bars")


def check_bars(sheet: Sheet, column: Column) -> None:
    member, ties = column.member, column.table.ties or column.table.links
    sheet.heading("Detailing")
    thickest = max((bar.phi for bar in member.bars), key=lambda phi: phi.size)
    column_detailing.check_clear_of_steel(sheet, member)
    if s_clear := _least_gap(sheet, member.bars):
        column_detailing.check_gap(sheet, member, s_clear, thickest)
    if ties:
        d_tie = sheet.given("d_tie", ties.diameter, "Diameter of the ties")
        warn_of_number_ten(sheet, member.basis, d_tie)
        column_detailing.check_ties(sheet, member, d_tie, sheet.given("s_tie", ties.spacing, "Their spacing"), thickest)
    else:
        sheet.not_checked("Ties, which are required: none are given.")
    if isinstance(member.shape, IShape):
        column_detailing.check_corners(sheet, member)
        if not ties:
            least = "0.5 in" if column_detailing.needs_thick_ties(sheet, thickest) else "0.375 in"
            d_tie = given_or_usual(sheet, "d_tie", None, least, "Diameter of the ties, for the cover")
        column_detailing.check_cover(sheet, member, member.shape, d_tie)
    sheet.not_checked("The rest of ACI 318's detailing: splices and development, and the support of bars by ties.")
