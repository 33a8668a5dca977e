"""Checkable calculations for composite steel-concrete structures. The names in `__all__` are the whole public API."""

from __future__ import annotations

import importlib
from typing import TYPE_CHECKING, Any

from calcdoc.version import __version__

if TYPE_CHECKING:
    from calcdoc.api import build, check, diff, extract, verify
    from calcdoc.design.api import size, sweep
    from calcdoc.engine.clause import Clause
    from calcdoc.engine.errors import InputError
    from calcdoc.engine.record import Project, Record, Revision
    from calcdoc.engine.sheet import Sheet
    from calcdoc.engine.values import Value

__all__ = [
    "Clause",
    "InputError",
    "Project",
    "Record",
    "Revision",
    "Sheet",
    "Value",
    "__version__",
    "build",
    "check",
    "diff",
    "extract",
    "size",
    "sweep",
    "verify",
]

_HOMES = {
    "build": "api",
    "check": "api",
    "size": "design.api",
    "sweep": "design.api",
    "diff": "api",
    "extract": "api",
    "verify": "api",
    "Clause": "engine.clause",
    "InputError": "engine.errors",
    "Project": "engine.record",
    "Record": "engine.record",
    "Revision": "engine.record",
    "Sheet": "engine.sheet",
    "Value": "engine.values",
}


def __getattr__(name: str) -> Any:
    # Loaded on first use, so that the command starts, and its workers run, without sympy.
    if name not in _HOMES:
        raise AttributeError(f"module 'calcdoc' has no attribute {name!r}")
    return getattr(importlib.import_module(f"calcdoc.{_HOMES[name]}"), name)
