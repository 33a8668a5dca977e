"""The `new` command."""

from __future__ import annotations

import json
import sys
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.atomic import write_atomically
from calcdoc.cli.app import app
from calcdoc.engine.errors import InputError, excerpt

_FOLDER = Path(__file__).parent.with_name("starters")
# The plain kinds are listed before the special ones.
_PATHS = sorted(_FOLDER.iterdir(), key=lambda path: ("-" in path.stem, path.stem))
STARTERS = {path.stem: path for path in _PATHS if path.suffix != ".csv"}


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
    files = _files(starter, output)
    if not force and (taken := next((path for path in files if path.exists()), None)):
        raise InputError(f"{taken} already exists. Name another file with -o, or replace it with --force.")
    for path, content in files.items():
        write_atomically(path, content)
    print(f"Wrote {' and '.join(map(str, files))}. Next: calcdoc build {output}", file=sys.stderr)


def _files(starter: Path, output: Path) -> dict[Path, bytes]:
    """A starter's schedule is written beside it, and is named after it."""
    from calcdoc.inputs.files import name_within_folder

    rows, own_rows = starter.with_suffix(".csv"), output.with_suffix(".csv")
    if not rows.exists():
        return {output: starter.read_bytes()}
    quoted = json.dumps(name_within_folder(own_rows.name, ".csv"), ensure_ascii=False)
    job = starter.read_bytes().replace(f'"{rows.name}"'.encode(), quoted.encode())
    return {output: job, own_rows: rows.read_bytes()}
