"""Reads what is to be varied: `span=6 to 12 by 0.5 m`, or `section=IPE 300, IPE 330`."""

from __future__ import annotations

import re
from dataclasses import dataclass
from decimal import Decimal

from calcdoc.design import sections
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.values import Quantity

MOST_VALUES = 120
_RANGE = re.compile(r"(.+?)(?:\s+to\s+|:|\.\.)(.+?)(?:(?:\s+(?:by|step)\s+|:)(.+))?", re.IGNORECASE)


@dataclass(frozen=True, kw_only=True)
class Axis:
    key: str
    # As they would be typed in the job.
    values: tuple[str, ...]
    # If the values are quantities of one kind: each in `unit`.
    numbers: tuple[float, ...] = ()
    unit: str = ""

    @property
    def path(self) -> tuple[str, ...]:
        return tuple(self.key.split("."))

    @property
    def title(self) -> str:
        return f"{self.key} ({self.unit})" if self.unit else self.key

    @property
    def labels(self) -> tuple[str, ...]:
        return tuple(f"{number:.6g}" for number in self.numbers) or self.values


def read_axis(typed: str, code: str) -> Axis:
    key, _, text = (part.strip() for part in typed[:5000].partition("="))
    key = ".".join(part.strip() for part in key.split("."))
    if not text or "" in key.split("."):
        raise InputError(f"--vary: found {excerpt(typed)}, but this takes KEY=VALUES, like 'span=6 to 12 by 0.5 m'.")
    try:
        values = _range(found) if (found := _RANGE.fullmatch(text)) else _list(text)
        if key == "section":
            values = [name for value in values for name in _sections(value, code)]
        if len(values := list(dict.fromkeys(values))) > MOST_VALUES:
            raise InputError(f"give at most {MOST_VALUES} values.")
    except InputError as error:
        raise error.at(f"--vary {key[:60]}") from None
    quantities = [quantity for value in values if (quantity := _quantity(value))]
    if len(quantities) < len(values) or len({one.dimension for one in quantities} - {None}) > 1:
        return Axis(key=key, values=tuple(values))
    unit = next((one.unit for one in quantities if one.dimension), quantities[0].unit)
    numbers = tuple(one.converted(unit).magnitude for one in quantities)
    return Axis(key=key, values=tuple(values), numbers=numbers, unit=unit.text)


def _quantity(text: str) -> Quantity | None:
    try:
        return parse_quantity(text)
    except InputError:
        return None


def _with_unit(parts: list[str]) -> list[str]:
    """A bare number takes the last unit that is given."""
    quantities = [_quantity(part) for part in parts]
    unit = next((one.unit.text for one in reversed(quantities) if one and one.unit.text), "")
    return [
        f"{part} {unit}".strip() if one and not one.unit.text else part
        for part, one in zip(parts, quantities, strict=True)
    ]


def _list(text: str) -> list[str]:
    """With semicolons between the values, a comma is a decimal one."""
    parts = text.split(";") if ";" in text else re.split(r",(?!\d)|(?<!\d),", text)
    if ";" not in text:
        if unclear := next((part for part in parts if "," in part and (len(parts) > 1 or part.count(",") == 1)), None):
            raise InputError(
                f"{excerpt(unclear.strip())} could be one value or two. Put a space after the comma, or write a "
                "decimal point."
            )
        parts = text.split(",")
    if not (values := [part.strip() for part in parts if part.strip()]):
        raise InputError("give one or more values.")
    return _with_unit(values)


def _range(found: re.Match[str]) -> list[str]:
    if not found[3]:
        raise InputError("a range needs its step, like '6 to 12 by 0.5 m'.")
    quantities = [parse_quantity(part) for part in _with_unit([part.strip() for part in found.groups()])]
    unit = quantities[1].unit
    first, last, step = (one.converted(unit).magnitude for one in quantities)
    if step <= 0 or last < first:
        raise InputError("a range runs upwards, by a step above zero.")
    count = min(int((last - first) / step + 1e-9), MOST_VALUES) + 1
    sizes = (Decimal(f"{first + index * step:.10g}") for index in range(count))
    return [f"{size:f} {unit.text}".strip() for size in sizes]


def _sections(name: str, code: str) -> list[str]:
    """Part of a name stands for all the sections that begin so. Any other name is the member's to judge."""
    try:
        family = sections.lightest_first(sections.family_named(name, code))
    except InputError:
        return [name]
    is_metric = sections.is_metric(name)
    return [sections.name_of(shape, is_metric=is_metric) for shape in family]
