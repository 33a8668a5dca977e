"""The `export` command."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.atomic import write_atomically
from calcdoc.cli.app import File, app
from calcdoc.engine.errors import InputError


@app.command()
def export(
    file: File,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="An .xlsx or .csv file. Default: FILE-results.xlsx.")
    ] = None,
    step: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="Add a column for a step, like M_Ed. May be repeated.")
    ] = None,
    decimal: Annotated[
        str | None,
        typer.Option(metavar="point|comma", help="For CSV; comma also parts cells with ;. Default: as the job's CSV."),
    ] = None,
) -> None:
    """Write the results as a spreadsheet, with a row for each member."""
    from calcdoc.cli import terminal
    from calcdoc.inputs.reader import read_job
    from calcdoc.inputs.schedules.table import decimal_mark
    from calcdoc.inputs.working import work_job
    from calcdoc.report.results.files import as_csv, as_xlsx
    from calcdoc.report.results.table import results

    output = output or file.parent / f"{file.stem}-results.xlsx"
    if output.suffix.lower() not in (".xlsx", ".csv"):
        raise InputError(f"{output}: the name of the results must end in .xlsx or .csv.")
    if not output.parent.is_dir():
        raise InputError(f"{output}: cannot be written: there is no folder {output.parent}.")
    try:
        mark = decimal and decimal_mark(decimal)
    except InputError as error:
        raise error.at("--decimal") from None
    job = read_job(file)
    if output.exists() and any(output.samefile(file.parent / source.name) for source in job.sources):
        raise InputError(f"{output}: this would replace an input of the job. Name another file with -o.")
    with terminal.progress() as bar:
        record = work_job(job, lambda entries: bar.track(entries, description="Calculating"))
    rows = results(record, step or ())
    # A schedule shows how its author's spreadsheet writes numbers.
    mark = mark or ("," if any(one.notation.has_decimal_comma for one in job.schedules.values()) else ".")
    write_atomically(output, as_csv(rows, mark) if output.suffix.lower() == ".csv" else as_xlsx(rows, record))
    terminal.print_summary(record, in_detail=False)
    print(f"Wrote {output}", file=sys.stderr)
    raise typer.Exit(record.status != "pass")
