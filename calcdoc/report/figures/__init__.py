"""Vector figures, drawn from the plain data in a record. Each module lists its own, by kind, in FIGURES."""

from __future__ import annotations

import importlib
import pkgutil
from collections.abc import Callable
from functools import cache

from calcdoc.report.drawing import Drawing


@cache
def figures() -> dict[str, Callable[..., Drawing]]:
    modules = (importlib.import_module(found.name) for found in pkgutil.iter_modules(__path__, f"{__name__}."))
    return {kind: draw for module in modules for kind, draw in getattr(module, "FIGURES", {}).items()}
