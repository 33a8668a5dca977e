"""The order of a column's checks."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.column_axial import COMPACT
from calcdoc.codes.aisc360.column_interaction import Reduced
from calcdoc.codes.aisc360.units import in_units
from calcdoc.engine.sheet import Sheet
from calcdoc.members.aisc.column import details, figures
from calcdoc.members.aisc.column.actions import Actions, gather, offer
from calcdoc.members.aisc.column.cases import check_case
from calcdoc.members.aisc.column.inputs import Column, enter, section_name
from calcdoc.members.aisc.column.model import AiscColumnTable
from calcdoc.members.aisc.column.strength import Strength, resist
from calcdoc.members.aisc.materials import standard_bar
from calcdoc.members.carried import BeamResults
from calcdoc.members.column.cases import check_cases


def calculate(
    sheet: Sheet, table: AiscColumnTable, basis: Basis, beams: Mapping[str, BeamResults], is_cited: bool = False
) -> BeamResults | None:
    """`beams` are the members that the column carries. It offers results only if another member names it."""
    sheet = in_units(sheet, basis.units)
    column = enter(sheet, table, basis)
    figures.cross_section(sheet, column)
    strength = resist(sheet, column)
    _describe(sheet, column, strength)
    actions = gather(sheet, column, beams)
    outcomes = check_cases(
        sheet,
        actions.cases,
        lambda on, case: check_case(on, column, strength, case),
        lambda outcome: outcome.P_r,
        is_combined=column.table.is_combined,
        ratio="Ratio",
    )
    if not sheet.is_trial:
        figures.diagrams(sheet, column, strength, outcomes)
    if table.introduction:
        details.check_introduction(sheet, column, strength.squash, table.introduction, actions.floor_load)
    else:
        sheet.not_checked("Load transfer (I6): the load is taken to reach both the steel and the concrete.")
    if table.bars:
        details.check_bars(sheet, column)
    _state_limits(sheet, column, strength, actions)
    return offer(sheet, actions) if is_cited else None


def _state_limits(sheet: Sheet, column: Column, strength: Strength, actions: Actions) -> None:
    table, member = column.table, column.member
    sheet.assume("No load acts between the ends. Where a case has no end moment, the force acts at the center.")
    if actions.axes:
        sheet.assume("End moments of the same sign bend the column in single curvature.")
    if table.is_combined:
        sheet.assume("The frame is braced: no moment or force from sway (B2) is added to the loads.")
    if table.is_combined and any(K and K.size > 1 for K in (table.K_x, table.K_y)):
        reason = "K is above 1, so the frame sways. Give required strengths from a second-order analysis."
        sheet.clause("AISC 360 Appendix 8").unverified("Effects of sway", reason, id="sway")
    if actions.axes and not isinstance(strength.interaction, Reduced):
        if table.interaction in ("simplified", "polygon"):
            sheet.warn("The section is not compact, so I5-1 is used in place of the plastic interaction points.")
    elif actions.axes and not table.interaction:
        sheet.assume("Compression and flexure interact by the simplified plastic method of Commentary I5.")
    if actions.axes and member.is_encased:
        sheet.not_checked("The steel anchors along the length, which I3.3a requires for the plastic flexural strength.")
    if actions.axes and member.bars:
        sheet.not_checked("That the section is tension-controlled, where it acts as a beam with little axial force.")
    if actions.has_tension:
        bars = "; the transfer of tension to the bars, and their splices" if member.bars else ""
        sheet.not_checked(f"Rupture in tension at holes and connections{bars}.")
    sheet.not_checked("The bare steel during construction, and under wet concrete; splices, bases and connections.")
    sheet.not_checked("Fire.")


def _describe(sheet: Sheet, column: Column, strength: Strength) -> None:
    table, member = column.table, column.member
    if strength.walls:
        form = f"filled; {strength.walls.kind} in compression"
        if kinds := sorted({flexure.kind for flexure in strength.flexure.values()} - {COMPACT}):
            form += f", {kinds[-1]} in flexure"
    else:
        form = f"encased to {member.sides[1]} × {member.sides[0]}"
    sheet.fact("Section", f"{section_name(table.section, member.basis)}, {form}")
    sheet.fact("Steel", f"{f'ASTM {table.steel.grade.name}' if table.steel.grade else 'Yield stress'}, {member.F_y}")
    sheet.fact("Concrete", f"{member.f_c}, {column.w_c}")
    sizes = Counter(
        size.name if (size := standard_bar(bar.phi)) else str(bar.phi) for bar in member.bars for _ in bar.places
    )
    if sizes:
        sheet.fact("Bars", " and ".join(f"({number}) {size}" for size, number in sizes.items()))
    sheet.fact("Length", str(member.L))
    if table.is_combined:
        loads = [f"{name} {load.value.printed()} ({load.kind})" for name, load in (table.loads or {}).items()]
        loads += [f"{name}, from {carry.member}" for name, carry in table.carries.items()]
        text = "; ".join(loads if table.self_weight is False else ["self-weight", *loads])
    else:
        text = "; ".join(f"{name} {case.force.printed()}" for name, case in table.design_cases.items())
    sheet.fact("Loads", text[:1].upper() + text[1:])
