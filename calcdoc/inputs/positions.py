"""Finds where a key was typed: its line in a TOML file, which tomllib does not keep, or its cell in a schedule."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.inputs.merging import held

KeyPath = tuple[str | int, ...]

_PART = r"""[\w-]+|"[^"\n]*"|'[^'\n]*'"""
_KEY = rf"(?:{_PART})(?:[ \t]*\.[ \t]*(?:{_PART}))*"


def _path(key: str) -> tuple[str, ...]:
    return tuple(part.strip("\"'") for part in re.findall(_PART, key))


def dotted(path: Sequence[str | int]) -> str:
    return "".join(f"[{part + 1}]" if isinstance(part, int) else f".{part[:60]}" for part in path)[1:]


def cell_name(row: int, column: int) -> str:
    """As a spreadsheet names it. Both count from 1."""
    letters = ""
    while column:
        column, letter = divmod(column - 1, 26)
        letters = chr(ord("A") + letter) + letters
    return f"{letters}{row}"


@dataclass(frozen=True)
class Row:
    """A member's row in a schedule."""

    schedule: str
    # The file's name, and the worksheet's if it has one, as errors give them.
    source: str
    number: int
    columns: Mapping[KeyPath, int]

    def column(self, path: KeyPath) -> int | None:
        """That of a key, of the name or list that holds it, or the only one within it."""
        for length in range(len(path), 0, -1):
            if path[:length] in self.columns:
                return self.columns[path[:length]]
        within = [column for key, column in self.columns.items() if path and key[: len(path)] == path]
        return within[0] if len(within) == 1 else None

    def spot(self, path: KeyPath = ()) -> str:
        column = self.column(path)
        return f"cell {cell_name(self.number, column)}" if column else f"row {self.number}"


@dataclass(frozen=True)
class Layer:
    """Keys of a member that were typed in one place: a table of the job file, or a row."""

    # Of the table in the job file. A row has its member's kind and name.
    path: KeyPath
    keys: dict[str, Any]
    row: Row | None = None

    def gives(self, path: KeyPath) -> bool:
        return held(self.keys, path) is not None

    def depth(self, path: KeyPath) -> int:
        """How much of a path it holds. A name, a value or a list holds all that is within it."""
        table: Any = self.keys
        for length, key in enumerate(path):
            if not isinstance(table, dict):
                break
            if key not in table:
                return length
            table = table[key]
        return len(path)


class Positions:
    def __init__(self, name: str, text: str) -> None:
        self.name = name
        self.lines: dict[tuple[str, ...], int] = {}
        # For each member that inherits keys or has a row: its own layers, then the inherited ones.
        self.layers: dict[KeyPath, Sequence[Layer]] = {}
        table: tuple[str, ...] = ()
        in_string = False
        for number, line in enumerate(text.split("\n"), 1):
            path: tuple[str, ...] = ()
            if in_string:
                pass
            elif header := re.match(rf"\s*\[\[?\s*({_KEY})\s*\]\]?\s*(#|$)", line):
                path = table = _path(header[1])
            elif key := re.match(rf"\s*({_KEY})\s*=", line):
                path = table + _path(key[1])
            for length in range(1, len(path) + 1):
                self.lines.setdefault(path[:length], number)
            in_string ^= bool((line.count('"""') + line.count("'''")) % 2)

    def origin(self, path: KeyPath) -> Layer | None:
        """The layer that gave a member's key, or that should have."""
        layers, key = self.layers.get(path[:2]), path[2:]
        if not layers:
            return None
        own = [layer for layer in layers if layer.path == path[:2]]
        if not key:
            return own[-1]
        deepest = max(layers, key=lambda layer: layer.depth(key))
        if deepest.depth(key) == len(key):
            return deepest
        if (row := own[-1].row) and key in row.columns:
            return own[-1]
        if deepest.depth(key) and deepest in own:
            return deepest
        # What no column gives is missing from the schedule's defaults, which all of its rows share.
        return next((layer for layer in layers if layer.path[0] == "schedule"), own[0])

    def line(self, path: Sequence[str | int]) -> int:
        """The line of a key, or of the nearest table or key that holds it. A row has the line of its schedule."""
        layer = self.origin(tuple(path))
        return self.line_in(layer, tuple(path[2:])) if layer else self._line(path)

    def line_in(self, layer: Layer, key: KeyPath) -> int:
        return self._line(("schedule", layer.row.schedule) if layer.row else (*layer.path, *key))

    def _line(self, path: Sequence[str | int]) -> int:
        keys = tuple(str(part) for part in path if not isinstance(part, int))
        return next((self.lines[keys[:n]] for n in range(len(keys), 0, -1) if keys[:n] in self.lines), 1)

    def place(self, path: Sequence[str | int]) -> str:
        layer = self.origin(tuple(path))
        return self.place_in(layer, tuple(path[2:])) if layer else self._place(path)

    def place_in(self, layer: Layer, key: KeyPath) -> str:
        if layer.row:
            return f"{layer.row.source}, {layer.row.spot(key)}: {dotted((*layer.path, *key))}"
        return self._place((*layer.path, *key))

    def _place(self, path: Sequence[str | int]) -> str:
        return f"{self.name}:{self._line(path)}: {dotted(path)}".removesuffix(": ")
