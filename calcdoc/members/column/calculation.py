"""The order of a column's checks."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from calcdoc.codes.annexes import Annex
from calcdoc.engine.sheet import Sheet
from calcdoc.members.carried import BeamResults
from calcdoc.members.column import details, figures
from calcdoc.members.column.actions import Case, gather, offer
from calcdoc.members.column.cases import check_case, check_cases, overridden_cases
from calcdoc.members.column.framed import FrameCase, for_analysis
from calcdoc.members.column.inputs import Column, enter, section_name
from calcdoc.members.column.model import ColumnTable
from calcdoc.members.column.resistance import resist


def calculate(
    sheet: Sheet,
    table: ColumnTable,
    annex: Annex,
    beams: Mapping[str, BeamResults],
    framed: Sequence[FrameCase],
    is_cited: bool = False,
) -> BeamResults | None:
    """`beams` are the members that the column carries, and `framed` the cases from any frame that names it."""
    column = enter(sheet, table, annex)
    _describe(sheet, column, framed)
    figures.cross_section(sheet, column)
    resistance = resist(sheet, column)
    if framed:
        for_analysis(sheet, column, resistance)
        sheet.assume(
            "The frame gives the only moments, about y. Beams at right angles to it load the column centrally."
        )
        cases = [Case(case.name, case.enter, case.floor_load if case.N_fl else None) for case in framed]
    else:
        cases, loads = gather(sheet, column, resistance.section, beams)
    outcomes = check_cases(
        sheet,
        cases,
        lambda on, case: check_case(on, column, resistance, case),
        lambda outcome: outcome.forces.N_Ed,
        is_combined=table.is_combined,
    )
    if overridden := sorted(overridden_cases(sheet, len(framed))):
        sheet.heading("Overridden cases")
    for number in overridden:
        reason = "It stands for milder arrangements of the frame, which are not checked. Override every case alike."
        sheet.clause("").unverified(f"The override in case {number}", reason)
    figures.diagrams(sheet, column, resistance, outcomes)
    if any(outcome.is_weakened for outcome in outcomes.values()):
        sheet.note("The diagrams do not show what high shear takes from the resistance.")
    if table.introduction:
        details.check_introduction(sheet, column, resistance, table.introduction, cases[0].floor_load)
    else:
        sheet.not_checked("Load introduction: the load is taken to reach both the steel and the concrete.")
    details.check_details(sheet, column, resistance.c_a)

    sheet.assume("Both ends are held in position, in a braced frame, and no load acts between them.")
    sheet.not_checked("The bare steel during construction; splices, bases and joints.")
    if any(outcome.forces.ends for outcome in outcomes.values()):
        sheet.not_checked("Shear between steel and concrete that comes from the end moments.")
    if not all(outcome.forces.ends for outcome in outcomes.values()):
        sheet.assume("Where a case has no end moment, the force acts at the centre of the section.")
    if column.kind == "partly encased":
        sheet.not_checked("The studs or links that must tie the concrete to the web.")
    return offer(sheet, column, loads, beams) if is_cited else None


def _describe(sheet: Sheet, column: Column, framed: Sequence[FrameCase]) -> None:
    table, (depth, width) = column.table, column.sides
    form = "filled" if column.is_filled else f"encased to {width} × {depth}" if column.is_fully_encased else column.kind
    sheet.fact("Section", f"{section_name(table.section)}, {form}")
    sheet.fact("Steel", f"{table.steel.grade or 'Yield strength'}, {column.steel.f_y}")
    named = table.concrete.strength_class
    sheet.fact("Concrete", named.name if named else f"Cylinder strength {column.concrete.f_ck}")
    sizes = [str(bar.phi) for bar in column.bars for _ in bar.places]
    if sizes:
        sheet.fact("Bars", " and ".join(f"{sizes.count(size)} of {size}" for size in dict.fromkeys(sizes)))
    sheet.fact("Length", f"{column.L}, braced")
    if framed:
        text = f"from the frame {framed[0].N_Ed.member}"
    elif table.is_combined:
        loads = [f"{name} {load.value.printed()} ({load.kind})" for name, load in (table.loads or {}).items()]
        loads += [f"{name}, from {carry.member}" for name, carry in table.carries.items()]
        text = "; ".join(loads if table.self_weight is False else ["self-weight", *loads])
    else:
        text = "; ".join(f"{name} {case.N_Ed.printed()}" for name, case in table.design_cases.items())
    sheet.fact("Loads", text[:1].upper() + text[1:])
