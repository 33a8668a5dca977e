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
