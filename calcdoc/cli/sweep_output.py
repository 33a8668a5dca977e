"""A sweep on the terminal, and in each kind of file."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from rich.console import Console
from rich.text import Text

from calcdoc import api
from calcdoc.atomic import write_atomically
from calcdoc.cli.terminal import console, table
from calcdoc.design.sweep import sheet
from calcdoc.design.sweep.results import Sweep
from calcdoc.design.sweep.working import Plan
from calcdoc.engine.errors import InputError
from calcdoc.engine.record import worst
from calcdoc.engine.sheet import assemble

_TABLES, _CHARTS = (".csv", ".xlsx"), (".svg", ".pdf", ".html")
_CELL_WIDTH, _CHOICE_WIDTH, _NAME_WIDTH = 15, 24, 24


def refuse_unusable(outputs: Sequence[Path], plan: Plan, job: Path) -> None:
    inputs = [job.parent / source.name for source in plan.subject.job.sources]
    for output in outputs:
        if output.suffix.lower() not in (*_TABLES, *_CHARTS):
            raise InputError(f"{output}: the name must end in {', '.join(_TABLES + _CHARTS[:-1])} or {_CHARTS[-1]}.")
        if not output.parent.is_dir():
            raise InputError(f"{output}: cannot be written: there is no folder {output.parent}.")
        if output.exists() and any(output.samefile(path) for path in inputs):
            raise InputError(f"{output}: this would replace a file that the job names. Name another with -o.")
        if output.suffix.lower() in _CHARTS:
            sheet.refuse_crowded_chart(plan)


def write(output: Path, plan: Plan, sweep: Sweep) -> None:
    suffix = output.suffix.lower()
    if suffix in _TABLES:
        write_atomically(output, _spreadsheet(plan, sweep, is_csv=suffix == ".csv"))
    elif suffix == ".svg":
        from calcdoc.design.sweep.chart import chart_svg

        write_atomically(output, chart_svg(sweep))
    else:
        api.build(sheet.sheet_of(plan, sweep), output, project=sheet.project_of(plan, sweep))
    print(f"Wrote {output}", file=sys.stderr)


def _spreadsheet(plan: Plan, sweep: Sweep, *, is_csv: bool) -> bytes:
    from calcdoc.design.sweep.spreadsheet import spreadsheet_rows
    from calcdoc.report.results.files import as_csv, as_xlsx

    rows = spreadsheet_rows(sweep)
    if is_csv:
        # A schedule shows how its author's spreadsheet writes numbers.
        schedules = plan.subject.job.schedules.values()
        return as_csv(rows, "," if any(one.notation.has_decimal_comma for one in schedules) else ".")
    status = worst("unverified" if cell.status == "unusable" else cell.status for cell in sweep.cells)
    return as_xlsx(rows, replace(assemble(sheet.project_of(plan, sweep), ()), status=status))


def print_sweep(sweep: Sweep) -> None:
    screen = console()
    screen.print(Text(f"{sweep.member}: {sweep.quantity}", "bold"))
    room = screen.width - _NAME_WIDTH
    if len(sweep.axes) == 1:
        rows = table(sweep.axes[0].title, f">{sweep.unit or sweep.utilisation_word.capitalize()}", "What governs")
        for label, cell in zip(sweep.axes[0].labels, sweep.cells, strict=True):
            rows.add_row(label, sweep.shown(cell), cell.governs)
        screen.print(rows, "")
    else:
        _print_parts(screen, sweep.tables(max(room // _CELL_WIDTH, 3)))
        for what, letter in sweep.letters.items():
            screen.print(f"{letter}  {what}")
        screen.print()
    for caption, parts in sweep.choices(max(room // _CHOICE_WIDTH, 2)).items():
        screen.print(caption)
        _print_parts(screen, parts)
    for note in sweep.notes:
        screen.print(note)


def _print_parts(screen: Console, parts: list[list[list[str]]]) -> None:
    for head, *body in parts:
        rows = table(head[0], *(f">{label}" for label in head[1:]))
        for row in body:
            rows.add_row(*row)
        screen.print(rows, "")
