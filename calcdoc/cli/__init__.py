"""The `calcdoc` command."""

from __future__ import annotations

import atexit
import gc
import importlib
import io
import pkgutil
import sys

from calcdoc.cli import commands
from calcdoc.cli.app import app
from calcdoc.engine.errors import InputError


def main() -> None:
    # Loading sympy makes a great many objects and no garbage, so looking for some only slows the start and the exit.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    for module in pkgutil.iter_modules(commands.__path__, f"{commands.__name__}."):
        importlib.import_module(module.name)
    try:
        app(prog_name="calcdoc")
    except InputError as error:
        for problem in error.problems:
            print("error:", "".join(char if char.isprintable() else "?" for char in problem), file=sys.stderr)
        sys.exit(2)
