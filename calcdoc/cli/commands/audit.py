"""The `audit` command."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.atomic import write_atomically
from calcdoc.cli.app import File, app
from calcdoc.engine.errors import InputError


@app.command()
def audit(
    file: File,
    as_json: Annotated[bool, typer.Option("--json", help="Print the record, with the verdicts, as JSON.")] = False,
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Also write a report, as .pdf.")] = None,
    tolerance: Annotated[
        str, typer.Option(metavar="PERCENT", help="A difference within this percentage is never a slip.")
    ] = "0.5",
) -> None:
    """Check someone's hand figures: find each slip, what inherits it, and whether it matters."""
    from calcdoc import api
    from calcdoc.audit.job import audit_job, read_tolerance
    from calcdoc.cli import audit_tables, terminal
    from calcdoc.inputs.reader import read_job

    floor = read_tolerance(tolerance)
    if output and not api.is_pdf(output):
        raise InputError(f"{output}: the name of an audit report must end in .pdf.")
    output = output and api.package_path(output)
    job = read_job(file)
    audited = audit_job(job, floor)
    if output:
        from calcdoc.audit.report import render_report

        write_atomically(output, render_report(audited, [(source.name, source.content) for source in job.sources]))
    if as_json:
        sys.stdout.buffer.write(audited.to_json().encode())
    else:
        audit_tables.print_audit(audited)
    terminal.print_warnings(audited.record)
    if output:
        print(f"Wrote {output}", file=sys.stderr)
    raise typer.Exit(not audited.is_clean)
