"""The command that starts a house style."""

from __future__ import annotations

import sys
from pathlib import Path
from typing import Annotated

import typer

from calcdoc.atomic import write_atomically
from calcdoc.cli.app import app
from calcdoc.engine.errors import InputError


@app.command()
def templates(
    output: Annotated[Path, typer.Option("--output", "-o", help="A folder, beside your jobs.")] = Path("house"),
    force: Annotated[bool, typer.Option("--force", help="Replace files that exist.")] = False,
) -> None:
    """Write a style file and the built-in templates, to start a house style from."""
    from calcdoc.report.assets import TEMPLATES

    files = {output / path.name: path.read_bytes() for path in sorted((TEMPLATES / "house").glob("*.*"))}
    if not force and (taken := [path for path in files if path.exists()]):
        raise InputError(f"{taken[0]} already exists. Name another folder with -o, or replace it with --force.")
    try:
        output.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(f"{output}: cannot be made a folder: {error.strerror}.") from None
    for path, content in files.items():
        write_atomically(path, content)
        print(f"Wrote {path}", file=sys.stderr)
    print(f'Next: in a job beside that folder, put style = "{output.name}/style.toml" in [project].', file=sys.stderr)
