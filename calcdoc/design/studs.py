"""The layouts of studs that are tried on a beam. The kind of stud is always the engineer's."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.values import Quantity

# In metres. The range is wider than the rules of detailing allow, since the checks decide.
_WIDEST_SPACING, _WIDEST_MEAN_SPACING, _STEP = 0.8, 1.0, 0.025
_CLOSEST_IN_DIAMETERS = 5
_MOST_IN_A_ROW = 2


@dataclass(frozen=True)
class Layout:
    # The value of the beam's key `studs`.
    typed: Any
    # On the whole beam, before any part of a row is dropped.
    number: float
    words: str


# Layouts with the same studs in each row, from the fewest rows to the most.
Series = list[Layout]


def _in_words(per_row: int, spacing: str) -> str:
    return f"{per_row} at {spacing}"


def _count_in_words(per_row: int, number: int) -> str:
    return f"{number} studs" + (f", {per_row} in a row" if per_row > 1 else "")


def _pitch(table: Any) -> Quantity | None:
    pitch: Quantity | None = table.slab.deck.pitch if table.slab.deck and table.slab.ribs != "parallel" else None
    return pitch


def as_typed(table: Any, typed: Any) -> Layout:
    """`table` is the beam as read, and `typed` its studs as they were written."""
    studs, L = getattr(table, "studs", None), getattr(table, "span", None)
    if not (studs and L):
        return Layout(typed, 0, "")
    per_row = studs.per_row or 1
    spacing: Any = getattr(studs, "spacing", None) or _pitch(table)
    if studs.number:
        return Layout(typed, studs.number, _count_in_words(per_row, studs.number))
    if not (zones := getattr(studs, "zones", None)):
        return Layout(typed, per_row * L.size / spacing.size, _in_words(per_row, spacing.printed()))
    ends = pairwise([0, *(zone.to.size for zone in zones[:-1]), L.size])
    number = sum(
        (zone.per_row or per_row) * (end - start) / (zone.spacing or spacing).size
        for zone, (start, end) in zip(zones, ends, strict=True)
    )
    return Layout(typed, number, "the zones as typed")


def layouts(table: Any, typed: Any) -> list[Series]:
    """Counts, if the engineer gave a count, and otherwise spacings. The layout as typed is always among them."""
    own, studs = as_typed(table, typed), table.studs
    is_zoned = bool(getattr(studs, "zones", None))
    found = []
    for per_row in range(1, max(studs.per_row or 1, _MOST_IN_A_ROW) + 1):
        keys = _with_row(typed, per_row, studs.per_row or 1)
        series = _counts(table, keys, per_row) if studs.number else _spacings(table, keys, per_row)
        if per_row == (studs.per_row or 1) and not is_zoned:
            series = [own, *(one for one in series if not math.isclose(one.number, own.number))]
        found.append(sorted(series, key=lambda one: one.number))
    return [series for series in [*([[own]] if is_zoned else []), *found] if series]


def _with_row(typed: Any, per_row: int, typed_per_row: int) -> dict[str, Any]:
    keys = {"size": typed} if isinstance(typed, str) else dict(typed)
    keys.pop("zones", None)
    if per_row == 1:
        keys.pop("gauge", None)
    return keys if per_row == typed_per_row else keys | {"per_row": per_row}


def _closest(table: Any) -> float:
    size = getattr(table.studs, "size", None)
    return float(_CLOSEST_IN_DIAMETERS * (size[0] / 1000 if size else table.studs.diameter.size))


def _spacings(table: Any, keys: dict[str, Any], per_row: int) -> Series:
    if pitch := _pitch(table):
        ribs = range(1, max(math.floor(_WIDEST_SPACING / pitch.size + 1e-9), 1) + 1)
        spacings = [f"{number * pitch.magnitude:.10g} {pitch.unit.text}" for number in ribs]
    else:
        steps = range(math.ceil(_closest(table) / _STEP - 1e-9), round(_WIDEST_SPACING / _STEP) + 1)
        spacings = [f"{round(1000 * step * _STEP)} mm" for step in steps]
    return [
        Layout(
            keys | {"spacing": spacing},
            per_row * table.span.size / parse_quantity(spacing).size,
            _in_words(per_row, spacing),
        )
        for spacing in spacings
    ]


def _counts(table: Any, keys: dict[str, Any], per_row: int) -> Series:
    L, pitch = table.span.size, _pitch(table)
    most = math.floor(L / (pitch.size if pitch else _closest(table)) + 1e-9)
    numbers = [per_row * rows for rows in range(max(math.floor(L / _WIDEST_MEAN_SPACING), 2), most + 1)]
    return [Layout(keys | {"count": number}, number, _count_in_words(per_row, number)) for number in numbers]
