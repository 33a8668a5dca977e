"""Gathers what is wrong with a job, so that all of it is told at once and nothing twice."""

from __future__ import annotations

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pydantic import ValidationError

from calcdoc.inputs.merging import held
from calcdoc.inputs.positions import KeyPath, Layer, Positions, Row, dotted
from calcdoc.members.fields import AlreadyReportedError, Table

AnyTable = TypeVar("AnyTable", bound=Table)
_MOST_LISTED = 12


@dataclass
class _Problem:
    order: tuple[int, int]
    text: str
    # Other cells of its column that have the same fault, and the members that meet it by inheritance.
    cells: list[str] = field(default_factory=list)
    heirs: list[str] = field(default_factory=list)
    is_own: bool = False
    way_out: str = ""

    def __str__(self) -> str:
        cells = f" The same goes for {_some(self.cells[1:], _MOST_LISTED)}." if self.cells[1:] else ""
        heirs = f" This arises for {_some(self.heirs, 3)}.{self.way_out}" if self.heirs and not self.is_own else ""
        return self.text + cells + heirs


def way_to_leave_out(row: Row | None, key: str) -> str:
    return f"none in a column headed {key}" if row else f'without = ["{key}"]'


def _some(items: list[str], most: int) -> str:
    return ", ".join(items[:most]) + (f" and {len(items) - most} more" if items[most:] else "")


@dataclass
class Problems:
    positions: Positions
    found: dict[Hashable, _Problem] = field(default_factory=dict)
    # Cells that could not be read, of which no more need be said.
    unread: set[tuple[str, str, str]] = field(default_factory=set)

    def __bool__(self) -> bool:
        return bool(self.found)

    def texts(self) -> list[str]:
        return [str(one) for one in sorted(self.found.values(), key=lambda one: (one.order, one.text))]

    def add(self, line: int, *texts: str, row: int = 0) -> None:
        """For problems that already name their places."""
        for text in texts:
            self.found.setdefault(text, _Problem((line, row), text))

    def report(self, path: KeyPath, problem: str) -> None:
        if layer := self.positions.origin(path):
            layers, key = self.positions.layers[path[:2]], path[2:]
            hint = _advice(layer, layers, key, problem) if layer.path == path[:2] else ""
            self.report_in(layer, key, problem + hint, layers)
        else:
            self.report_in(Layer(path, {}), (), problem)

    def report_cell(self, layer: Layer, key: KeyPath, problem: str) -> None:
        """`problem` is empty if it has been told for the whole column."""
        assert layer.row
        if problem:
            self.report_in(layer, key, problem)
        self.unread.add((layer.row.schedule, layer.row.source, layer.row.spot(key)))

    def report_in(self, layer: Layer, key: KeyPath, problem: str, heir: Sequence[Layer] = ()) -> None:
        """`heir` holds the layers of the member that has the problem, which may not be the one that typed the key."""
        row, text = layer.row, f"{self.positions.place_in(layer, key)}: {problem}"
        if row and (row.schedule, row.source, row.spot(key)) in self.unread:
            return
        order = (self.positions.line_in(layer, key), row.number if row else 0)
        one = self.found.setdefault((row.schedule, row.source, key, problem) if row else text, _Problem(order, text))
        if row and row.spot(key) not in one.cells:
            one.cells.append(row.spot(key))
        if not heir or heir[0].path == layer.path:
            one.is_own = True
            return
        own_row = next((own.row for own in heir if own.row and own.path == heir[0].path), None)
        name = str(heir[0].path[1])[:60] + (f" ({own_row.source}, {own_row.spot()})" if own_row else "")
        if name not in one.heirs:
            one.heirs.append(name)
        if isinstance(held(layer.keys, key), dict):
            one.way_out = f" A member can leave it out with {way_to_leave_out(own_row, dotted(key))}."

    def validated(self, model: type[AnyTable], table: Any, path: KeyPath, context: dict[str, Any]) -> AnyTable | None:
        try:
            return model.model_validate(table, context=context)
        except ValidationError as error:
            for found in error.errors():
                if found["msg"] != AlreadyReportedError.TEXT:
                    self.report((*path, *found["loc"]), found["msg"].removeprefix("Value error, "))
            return None


def _advice(layer: Layer, layers: Sequence[Layer], key: KeyPath, problem: str) -> str:
    """Points out the keys that bear on a problem, but that cannot be seen where the member is typed."""
    if layer.row and key[1:] and key in layer.row.columns and not any(one.gives(key) for one in layers):
        return f" If this member has no {dotted(key[:-1])}, write none." if "is missing" in problem else ""
    own = [layer for layer in layers if layer.path == layers[0].path]
    paths = [(*table, word) for word in dict.fromkeys(re.findall(r"\w+", problem)) for table in (key[:-1], key)]
    rivals = [
        dotted(path)
        for path in dict.fromkeys(paths)
        if any(layer.gives(path) for layer in layers) and not any(layer.gives(path) for layer in own)
    ]
    return f" It inherits {' and '.join(rivals)}." if rivals else ""
