"""A sweep as the rows of a spreadsheet, laid out for plotting: the first key runs down the first column."""

from __future__ import annotations

from calcdoc.design.sweep.results import Cell, Sweep
from calcdoc.report.results.table import Result


def spreadsheet_rows(sweep: Sweep) -> list[list[Result]]:
    down = sweep.axes[0]
    quantity = f"{sweep.load} ({sweep.unit})" if sweep.load else sweep.utilisation_word
    columns = [[Result(down.title), *(Result(label, bool(down.numbers)) for label in down.labels)]]
    for name, cells in sweep.rows:
        columns.append([Result(f"{name}: {quantity}"), *(_result(sweep, cell) for cell in cells)])
    for key in ("governs", "studs", "camber"):
        if any(getattr(cell, key) for cell in sweep.cells):
            columns += [
                [Result(f"{name}: {key}"), *(Result(getattr(cell, key)) for cell in cells)]
                for name, cells in sweep.rows
            ]
    return [list(row) for row in zip(*columns, strict=True)]


def _result(sweep: Sweep, cell: Cell) -> Result:
    """A bare number only where it tells the verdict by itself."""
    status = None if cell.status == "unusable" else cell.status
    if cell.number is None:
        return Result(sweep.shown(cell), False, status)
    return Result(cell.words.removeprefix("FAIL "), True, status)
