"""Negative moment at an end of the span, from the engineer's own analysis."""

from __future__ import annotations

from calcdoc.codes.aisc360 import composite
from calcdoc.codes.aisc360.parts import Flange
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.aisc.beam.bare_steel import Bent
from calcdoc.members.aisc.beam.connection import Connection, Point
from calcdoc.members.aisc.beam.inputs import Beam
from calcdoc.members.aisc.beam.model import NegativeTable, SlabBarsTable
from calcdoc.members.aisc.materials import enter_bar_stress, warn_of_number_ten


def enter(sheet: Sheet, beam: Beam, table: NegativeTable) -> tuple[Value, Value]:
    """The required strength, and the length that it bends."""
    sheet.assume(
        f"The negative moment is a required strength for {beam.basis.method}, from another analysis. It adds to the "
        "shear, but does not relieve the span, which is checked as simply supported."
    )
    where = "each end" if table.end == "both" else f"the {table.end} end"
    return (
        sheet.given(f"{beam.basis.required('M')}_neg", table.moment, f"Negative moment at {where}"),
        sheet.given("L_neg", table.length, "From there to zero moment"),
    )


def check_strength(
    sheet: Sheet, beam: Beam, bent: Bent, M_r: Value, L_neg: Value, flange: Flange | None, studs: Connection | None
) -> None:
    table, sheet = beam.table.negative, sheet.at("neg")
    assert table
    profile = bent.profile
    if table.unbraced_length:
        L_b = sheet.given("L_b", table.unbraced_length, "Unbraced length of the bottom flange")
    else:
        sheet.assume("In negative bending, the bottom flange is braced only at the supports.")
        L_b = sheet.clause("", beam.L).let("L_b = L -> m", "Unbraced length of the bottom flange")
    is_braced = bent.is_braced(sheet, L_b)
    if table.bars and flange and studs and is_braced and profile.is_compact and beam.steel.is_symmetric:
        M_c = _with_bars(sheet, beam, table, table.bars, L_neg, flange, studs)
    else:
        if table.bars:
            sheet.warn("The slab's bars are not counted: that needs a compact, braced beam with equal flanges.")
        C_b = None if is_braced else sheet.given("C_b", table.C_b or "1.0", "Gradient factor", assumed=not table.C_b)
        M_c = bent.strength(sheet, "M_n_s", L_b, C_b)
    sheet.clause(composite.NEGATIVE, M_r=M_r, M_c=M_c).check("M_r <= M_c", "Negative flexure", id="bending")


def _with_bars(
    sheet: Sheet, beam: Beam, table: NegativeTable, bars: SlabBarsTable, L_neg: Value, flange: Flange, studs: Connection
) -> Value:
    s = sheet.clause(composite.NEGATIVE, flange.b_eff)
    s.assume("The slab's bars run across the effective width, and are fully developed on both sides of the support.")
    warn_of_number_ten(sheet, beam.basis, s.given("d_sr", bars.diameter, "Diameter of the bars", ref=""))
    s.given("s_sr", bars.spacing, "Their spacing", ref="")
    y_sr = s.given("y_sr", bars.depth, "Their depth below the top of the slab", ref="")
    F_yr = enter_bar_stress(sheet, beam.basis, bars.f_sk)
    A_sr = s.let("A_sr = b_eff/s_sr*pi*d_sr^2/4 -> mm2", "Their area within the effective width")
    far = Point.at(beam.L)
    reaches = {"left": (Point(0), Point.at(L_neg)), "right": (far.short_by(L_neg), far)}
    weaker = min((reach for end, reach in reaches.items() if table.end in (end, "both")), key=studs.force)
    _, sum_Q_n = studs.total(sheet, weaker, "To the point of zero moment")
    M_n = composite.negative_moment(sheet, beam.steel, flange.slab, A_sr, F_yr, y_sr, sum_Q_n)
    return composite.available_strength(sheet, beam.basis, composite.NEGATIVE, M_n)
