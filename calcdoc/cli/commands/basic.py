"""The commands that check and build a job."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli.app import File, app


def _looks_short(file: Path) -> bool:
    """A guess at a single member, made before anything heavy is loaded. It affects only the speed."""
    try:
        if file.suffix.lower() != ".toml":
            return True
        return file.is_file() and file.stat().st_size < 2500 and b"schedule" not in file.read_bytes()
    except OSError:
        return True


@app.command()
def build(
    file: File,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="A .pdf or .html file. Default: FILE's name with .pdf.")
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=60, help="Processes that render. Default: one for each core.")
    ] = None,
    since: Annotated[
        Path | None, typer.Option(help="An earlier package, job or record: summarise and mark what has changed.")
    ] = None,
) -> None:
    """Write a calculation package. Failing checks still give a package."""
    from calcdoc.report.pdf.workers import renderer

    output = output or file.parent / f"{file.stem}.pdf"
    with renderer(workers if output.suffix.lower() == ".pdf" else 1, is_short=_looks_short(file)) as render:
        from calcdoc import api
        from calcdoc.cli import terminal
        from calcdoc.inputs.reader import read_job
        from calcdoc.inputs.working import work_job

        api.package_path(output)
        job = read_job(file)
        previous = api.previous_edition(since, output) if since else None
        with terminal.progress() as bar:
            record = work_job(job, lambda entries: bar.track(entries, description="Calculating"))
            task = bar.add_task("Setting pages", total=len(record.members) + 1)
            api.write_package(record, job.sources, output, render, lambda: bar.advance(task), previous)
    if previous and (label := record.project.revision) and previous.record.project.revision == label:
        print(f"warning: this and {since} are both revision {label}.", file=sys.stderr)
    terminal.print_summary(record, in_detail=False)
    print(f"Wrote {output}", file=sys.stderr)
    raise typer.Exit(record.status != "pass")


@app.command()
def check(
    file: File,
    as_json: Annotated[bool, typer.Option("--json", help="Print the whole record as JSON.")] = False,
    members: Annotated[
        list[str] | None,
        typer.Option(
            "--member",
            "-m",
            metavar="NAME",
            help="Show only this member, in detail. Repeat it, or use * as in 'SB*'. The exit status is theirs.",
        ),
    ] = None,
    workers: Annotated[
        int | None, typer.Option(min=1, max=60, help="Processes that calculate. Default: each core, for a long job.")
    ] = None,
) -> None:
    """Work the same calculation with no package, and print a summary."""
    from calcdoc.cli import terminal
    from calcdoc.inputs.reader import read_job
    from calcdoc.inputs.working import work_job_on_cores

    job = read_job(file)
    if members:
        from calcdoc.cli import selection

        # Before the working, so that a slip in a name is told at once.
        ids = selection.matching(members, [entry.id for entry in job.entries])
        whole = work_job_on_cores(job, workers)
        record = selection.only(whole, ids)
        selection.warn_of_the_rest(whole, ids)
    else:
        record = work_job_on_cores(job, workers)
    if as_json:
        terminal.print_warnings(record)
        sys.stdout.buffer.write(record.to_json().encode())
    else:
        terminal.print_summary(record, in_detail=bool(members) or len(record.members) <= 5)
    raise typer.Exit(record.status != "pass")


@app.command()
def sections(
    name: Annotated[
        list[str] | None, typer.Argument(help="A family, or all or part of a name: UB, HE 300, CHS, W24, HSS8x8.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Print JSON, in mm and kg/m.")] = False,
) -> None:
    """List rolled and hollow sections, or look one up."""
    from calcdoc.cli import section_tables

    found = section_tables.named(" ".join(name or []))
    (section_tables.print_json if as_json else section_tables.print_table)(found)
