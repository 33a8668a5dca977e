"""The `new` command."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.atomic import write_atomically
from calcdoc.cli.app import app
from calcdoc.engine.errors import InputError, excerpt

STARTERS = {path.stem: path for path in sorted(Path(__file__).parent.with_name("starters").iterdir())}


@app.command()
def new(
    kind: Annotated[str, typer.Argument(help=", ".join(STARTERS), show_default=False)],
    output: Annotated[Path | None, typer.Option("--output", "-o", help="Default: KIND.toml or KIND.calc.")] = None,
    force: Annotated[bool, typer.Option("--force", help="Replace the file if it exists.")] = False,
) -> None:
    """Write a commented starter file that passes as it is."""
    if (starter := STARTERS.get(kind.lower())) is None:
        raise InputError(f"there is no starter called {excerpt(kind)}. Choose from {', '.join(STARTERS)}.")
    output = output or Path(starter.name)
    if output.suffix.lower() != starter.suffix:
        raise InputError(f"{output}: the name of a {starter.stem} file must end in {starter.suffix}.")
    if output.exists() and not force:
        raise InputError(f"{output} already exists. Name another file with -o, or replace it with --force.")
    write_atomically(output, starter.read_bytes())
    print(f"Wrote {output}. Next: calcdoc build {output}", file=sys.stderr)
