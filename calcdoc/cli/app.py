"""What every command shares."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperGroup

from calcdoc.version import __version__

_IN_ORDER_OF_USE = ("new", "check", "build", "preview", "design", "sweep", "export", "audit", "verify")


class _Commands(TyperGroup):
    def list_commands(self, ctx: Any) -> list[str]:
        return [*_IN_ORDER_OF_USE, *(name for name in self.commands if name not in _IN_ORDER_OF_USE)]


app = typer.Typer(
    cls=_Commands,
    help="Checkable calculations for composite steel-concrete structures.",
    epilog="Exit status: 0 all is well; 1 a check does not pass, or something differs; 2 the input could not be used.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)

File = Annotated[Path, typer.Argument(help="A job (.toml) or a sheet (.calc).", show_default=False)]


def _print_version(is_asked: bool) -> None:
    if is_asked:
        print(f"calcdoc {__version__}")
        raise typer.Exit


@app.callback()
def options(
    version: Annotated[
        bool, typer.Option("--version", callback=_print_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass
