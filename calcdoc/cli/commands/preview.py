"""The command that shows a job in a browser while it is edited."""

from __future__ import annotations

import contextlib
import sys
import threading
import time
from typing import TYPE_CHECKING, Annotated

import typer

from calcdoc.cli.app import File, app
from calcdoc.engine.errors import InputError

if TYPE_CHECKING:
    from calcdoc.preview.live import State


def _tell(text: str) -> None:
    print("".join(char if char.isprintable() else "?" for char in text), file=sys.stderr, flush=True)


def _report(state: State) -> None:
    _tell(f"{time.strftime('%H:%M:%S')}  {state.words}")
    for problem, _ in state.problems:
        _tell(f"error: {problem}")


def _open_browser(address: str) -> None:
    import webbrowser

    if not webbrowser.open(address):
        _tell("No browser could be started. Open the address in one yourself.")


@app.command()
def preview(
    file: File,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, help="The port on this machine. Default: any that is free.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Only print the address.")] = False,
) -> None:
    """Show the package in a browser, and redraw it on each save. Ctrl-C ends it."""
    with contextlib.suppress(KeyboardInterrupt):
        from calcdoc.inputs.files import read_bytes
        from calcdoc.preview.live import Live
        from calcdoc.preview.server import serving

        # Whatever is wrong within the file can be mended while it is shown. A wrong name cannot.
        read_bytes(file, str(file), 0)
        if file.suffix.lower() not in (".toml", ".calc"):
            raise InputError(f"{file}: give a job (.toml) or a sheet (.calc).")
        live = Live(file)
        with serving(live, port or 0) as address:
            print(address, flush=True)
            _tell(f"Showing {file} at that address. Each save redraws it, and Ctrl-C ends it.")
            if not no_browser:
                # Some browsers do not return until they are closed.
                threading.Thread(target=_open_browser, args=(address,), daemon=True).start()
            live.follow(threading.Event(), _report)
