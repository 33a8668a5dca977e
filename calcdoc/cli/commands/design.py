"""The commands that size members and sweep their keys."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.cli.app import app

JobFile = Annotated[Path, typer.Argument(help="A job (.toml).", show_default=False)]
AsJson = Annotated[bool, typer.Option("--json", help="Print the result as JSON.")]
Workers = Annotated[int | None, typer.Option(min=1, max=60, help="Processes to use. Default: one for each core.")]


@app.command()
def design(
    job: JobFile,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write the sized job here. Default: write nothing.")
    ] = None,
    member: Annotated[
        list[str] | None, typer.Option("--member", "-m", help="Size only this one. May be repeated.")
    ] = None,
    family: Annotated[
        list[str] | None,
        typer.Option(help="UB, 'UB 457', column=UC or B2=IPE. May be repeated. Default: that of each section."),
    ] = None,
    depth: Annotated[
        list[str] | None, typer.Option(help="The deepest steel: 450mm, column=300mm or B2=400mm. May be repeated.")
    ] = None,
    keep: Annotated[
        list[str] | None, typer.Option(help="Leave the section, studs or camber as typed. May be repeated.")
    ] = None,
    max_camber: Annotated[
        str | None, typer.Option(help="Like 30mm, or 0 for none. Default: what permanent load takes out.")
    ] = None,
    runners_up: Annotated[int, typer.Option(min=0, max=20, help="How many heavier sections to list.")] = 2,
    force: Annotated[
        bool, typer.Option("--force", help="Size members that have overrides or tabulated properties too.")
    ] = False,
    every_reason: Annotated[bool, typer.Option("--all", help="Say why each lighter section fails.")] = False,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Find the lightest sections that pass, then the fewest studs and the least camber."""
    from calcdoc.cli import design_tables, terminal
    from calcdoc.design.brief import Options
    from calcdoc.design.sizing import design_job

    options = Options(
        members=_listed(member),
        families=family or (),
        depths=depth or (),
        keep=[part.lower() for part in _listed(keep)],
        max_camber=max_camber,
        runners_up=runners_up,
        force=force,
    )
    with terminal.progress() as bar:
        task = bar.add_task("Sizing", total=None)
        found = design_job(
            job, output, options, workers=workers, progress=lambda done, of: bar.update(task, completed=done, total=of)
        )
    if as_json:
        sys.stdout.buffer.write(found.to_json().encode())
    else:
        design_tables.print_design(found, every_reason=every_reason)
    design_tables.print_messages(found, was_asked_to_write=output is not None)
    raise typer.Exit(found.status != "pass")


def _listed(typed: list[str] | None) -> list[str]:
    return [part.strip() for text in typed or () for part in text.split(",")]


@app.command()
def sweep(
    job: JobFile,
    vary: Annotated[
        list[str] | None,
        typer.Option(help="A key and its values: 'span=6 to 12 by 0.5 m', 'section=IPE 300, IPE 330'. Once or twice."),
    ] = None,
    member: Annotated[str | None, typer.Option("--member", "-m", help="Needed if the job has several.")] = None,
    capacity: Annotated[
        bool, typer.Option("--capacity", help="Find the greatest imposed load that passes, not the utilisation.")
    ] = False,
    load: Annotated[str | None, typer.Option(help="The imposed load to find, if there are several.")] = None,
    choose_studs: Annotated[
        bool, typer.Option("--choose-studs", help="With --capacity: give each cell the studs and camber that suit it.")
    ] = False,
    output: Annotated[
        list[Path] | None,
        typer.Option("--output", "-o", help="A table (.csv, .xlsx), a chart (.svg) or both (.pdf, .html). Repeatable."),
    ] = None,
    force: Annotated[bool, typer.Option("--force", help="Let the member's overrides stand in every cell.")] = False,
    as_json: AsJson = False,
    workers: Workers = None,
) -> None:
    """Work one member over one or two keys, for a load-span table and chart."""
    from calcdoc.cli import sweep_output, terminal
    from calcdoc.design.sweep import working
    from calcdoc.inputs.reader import read_job

    read = read_job(job)
    plan = working.plan(
        read, vary or (), member=member, capacity=capacity, load=load, choose_studs=choose_studs, force=force
    )
    sweep_output.refuse_unusable(output or (), plan, job)
    with terminal.progress() as bar:
        task = bar.add_task("Sweeping", total=None)
        found = working.work_sweep(
            read, plan, workers=workers, progress=lambda done, of: bar.update(task, completed=done, total=of)
        )
    for path in output or ():
        sweep_output.write(path, plan, found)
    if as_json:
        sys.stdout.buffer.write(found.to_json().encode())
    else:
        sweep_output.print_sweep(found)
    for warning in found.warnings:
        print(f"warning: {found.member}: {warning}", file=sys.stderr)
    raise typer.Exit(not any(cell.status == "pass" for cell in found.cells))
