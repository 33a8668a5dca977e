"""The layouts of studs that are tried on a beam. The kind of stud is always the engineer's."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from calcdoc.design.practice import Practice
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.values import Quantity
from calcdoc.inputs.kinds import AISC

# In metres, for counted studs. It is wider than either code allows.
_WIDEST_MEAN_SPACING = 1.0


@dataclass(frozen=True)
class Layout:
    # The value of the beam's key `studs`.
    typed: Any
    # On the whole beam, before any part of a row is dropped.
    number: float
    words: str


# Layouts whose fullest rows are alike, from the fewest studs to the most.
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
    spacing: Any = studs.spacing or _pitch(table)
    if studs.number:
        return Layout(typed, studs.number, _count_in_words(per_row, studs.number))
    if not (zones := studs.zones):
        return Layout(typed, per_row * L.size / spacing.size, _in_words(per_row, spacing.printed()))
    ends = pairwise([0, *(zone.to.size for zone in zones[:-1]), L.size])
    number = sum(
        (zone.per_row or per_row) * (end - start) / (zone.spacing or spacing).size
        for zone, (start, end) in zip(zones, ends, strict=True)
    )
    return Layout(typed, number, "the zones as typed")


def layouts(table: Any, typed: Any, practice: Practice) -> list[Series]:
    """Counts or spacings, as the engineer gave. The layout as typed is always among them."""
    own, studs = as_typed(table, typed), table.studs
    is_counted = bool(studs.number) or (practice.code == AISC and not studs.spacing)
    pitch = _pitch(table)
    ribs = math.floor(table.span.size / pitch.size + 1e-9) if pitch else 0
    is_crowded = 0 < ribs < (studs.number or 0) / (studs.per_row or 1)
    # A layout of another form than the rest cannot be ranked among them.
    stands_alone = bool(studs.zones) or is_counted != bool(studs.number) or is_crowded
    found = []
    for per_row in range(1, max(studs.per_row or 1, practice.most_in_a_row) + 1):
        keys = _with_row(typed, per_row, studs.per_row or 1)
        series = (_counts if is_counted else _spacings)(table, keys, per_row, practice)
        if per_row == (studs.per_row or 1) and not stands_alone:
            series = [own, *(one for one in series if not math.isclose(one.number, own.number))]
        found.append(sorted(series, key=lambda one: one.number))
        if is_counted and practice.code == AISC and ribs and per_row > 1:
            found.append(_sharing_ribs(keys, per_row, ribs))
    return [series for series in [*([[own]] if stands_alone else []), *found] if series]


def _with_row(typed: Any, per_row: int, typed_per_row: int) -> dict[str, Any]:
    keys = {"size": typed} if isinstance(typed, str) else dict(typed)
    keys.pop("zones", None)
    if per_row == 1:
        keys.pop("gauge", None)
    return keys if per_row == typed_per_row else keys | {"per_row": per_row}


def _closest(table: Any, practice: Practice) -> float:
    size = getattr(table.studs, "size", None)
    return float(practice.closest_in_diameters * (size[0] / 1000 if size else table.studs.diameter.size))


def _spacings(table: Any, keys: dict[str, Any], per_row: int, practice: Practice) -> Series:
    unit = parse_quantity(f"1 {practice.unit}").size
    if pitch := _pitch(table):
        ribs = range(1, max(math.floor(practice.widest_spacing * unit / pitch.size + 1e-9), 1) + 1)
        spacings = [f"{number * pitch.magnitude:.10g} {pitch.unit.text}" for number in ribs]
    else:
        step = practice.spacing_step
        closest = step * math.ceil(_closest(table, practice) / (step * unit) - 1e-9)
        spacings = [f"{size} {practice.unit}" for size in range(closest, practice.widest_spacing + 1, step)]
    return [
        Layout(
            keys | {"spacing": spacing},
            per_row * table.span.size / parse_quantity(spacing).size,
            _in_words(per_row, spacing),
        )
        for spacing in spacings
    ]


def _sharing_ribs(keys: dict[str, Any], most_in_a_rib: int, ribs: int) -> Series:
    """With no `per_row`, an American beam's further studs go one to a rib from each end."""
    keys = {key: value for key, value in keys.items() if key != "per_row"}
    numbers = range((most_in_a_rib - 1) * ribs + 2, most_in_a_rib * ribs, 2)
    return [Layout(keys | {"count": number}, number, _count_in_words(1, number)) for number in numbers]


def _counts(table: Any, keys: dict[str, Any], per_row: int, practice: Practice) -> Series:
    L, pitch = table.span.size, _pitch(table)
    most = math.floor(L / (pitch.size if pitch else _closest(table, practice)) + 1e-9)
    numbers = [per_row * rows for rows in range(max(math.floor(L / _WIDEST_MEAN_SPACING), 2), most + 1)]
    return [Layout(keys | {"count": number}, number, _count_in_words(per_row, number)) for number in numbers]
