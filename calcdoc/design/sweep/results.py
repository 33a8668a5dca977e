"""What a sweep finds, as plain data."""

from __future__ import annotations

import json
from collections.abc import Callable
from dataclasses import dataclass
from operator import attrgetter
from string import ascii_lowercase
from typing import Literal

from calcdoc.design.sweep.axes import Axis
from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import FORMAT, plain_data


def raised(unit: str) -> str:
    return unit.replace("^2", "²")


@dataclass(frozen=True, kw_only=True)
class Cell:
    # One for each axis.
    values: tuple[str, ...]
    status: Literal["pass", "unverified", "fail", "unusable"]
    # With a capacity, this is at that load.
    utilisation: float | None
    # The digits of the greatest load that passes, or nothing.
    capacity: str = ""
    # The governing check, the check that stops the load rising, or the input error.
    governs: str
    # If they were chosen for this cell.
    studs: str = ""
    camber: str = ""

    @property
    def words(self) -> str:
        if self.capacity:
            return self.capacity
        if self.status in ("unverified", "unusable"):
            return self.status
        ratio = "" if self.utilisation is None else utilisation_text(self.utilisation)
        return ratio if self.status == "pass" else f"FAIL {ratio}".strip()

    @property
    def number(self) -> float | None:
        """What may be plotted: a failure only if its utilisation shows it."""
        if self.capacity:
            return float(self.capacity)
        is_shown = self.status == "pass" or (self.status == "fail" and (self.utilisation or 0) > 1)
        return self.utilisation if is_shown else None


@dataclass(frozen=True, kw_only=True)
class Sweep:
    format: int = FORMAT
    member: str
    type: str
    # As the job's code says it, in lower case.
    utilisation_word: str
    # The first runs across the table, and any second down it.
    axes: tuple[Axis, ...]
    # For a table of capacities: the load's name and unit, and the step to which they are rounded down.
    load: str = ""
    unit: str = ""
    step: str = ""
    # Row by row.
    cells: tuple[Cell, ...]
    notes: tuple[str, ...]
    # Those of any cell.
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    not_checked: tuple[str, ...]
    unconfirmed: tuple[str, ...]

    @property
    def quantity(self) -> str:
        return (
            f"Greatest load '{self.load}' ({raised(self.unit)})" if self.load else f"Governing {self.utilisation_word}"
        )

    @property
    def rows(self) -> list[tuple[str, tuple[Cell, ...]]]:
        width = len(self.axes[0].values)
        names = self.axes[1].values if len(self.axes) > 1 else (self.member,)
        return [(name, self.cells[index * width : (index + 1) * width]) for index, name in enumerate(names)]

    @property
    def letters(self) -> dict[str, str]:
        """For each thing that governs, the letter that marks it in the table."""
        governing = dict.fromkeys(cell.governs for cell in self.cells)
        return {what: ascii_lowercase[index % 26] + str(index // 26 or "") for index, what in enumerate(governing)}

    def tables(self, most_columns: int) -> list[list[list[str]]]:
        """The table as text, with its head, in parts of equal width."""
        letters = self.letters
        return self._parts(most_columns, lambda cell: f"{self.shown(cell)} {letters[cell.governs]}")

    def choices(self, most_columns: int) -> dict[str, list[list[list[str]]]]:
        """The same for the studs and for the camber, where any were chosen, by their captions."""
        keys = [key for key in ("studs", "camber") if any(getattr(cell, key) for cell in self.cells)]
        return {f"The {key} for each of those loads.": self._parts(most_columns, attrgetter(key)) for key in keys}

    def _parts(self, most_columns: int, words: Callable[[Cell], str]) -> list[list[list[str]]]:
        across = self.axes[0]
        corner = f"{self.axes[1].key} \\ {across.title}" if len(self.axes) > 1 else across.title
        rows = [(corner, across.labels), *((name, tuple(map(words, cells))) for name, cells in self.rows)]
        parts = -(-len(across.values) // most_columns)
        width = -(-len(across.values) // parts)
        return [
            [[name, *cells[start : start + width]] for name, cells in rows]
            for start in range(0, len(across.values), width)
        ]

    def shown(self, cell: Cell) -> str:
        return "none" if self.load and cell.status == "fail" else cell.words

    def to_json(self) -> str:
        return json.dumps(plain_data(self), ensure_ascii=False, indent=1, allow_nan=False) + "\n"
