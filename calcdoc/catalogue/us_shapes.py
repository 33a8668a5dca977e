"""W shapes and HSS: the nominal dimensions of ASTM A6 and A500, in inches, by their US and metric names."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from calcdoc.catalogue.tubes import hollow_properties
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.spelling import plain_characters
from calcdoc.mechanics.rolled import RolledProperties, rolled_properties

INCH = 25.4  # mm
POUND_PER_FOOT = 1.48816394  # kg/m
_STEEL_WEIGHT = 490 / 144  # lb/ft for each in2
# No shape is 45 in. deep and none is under 38 mm; the deepest HSS is 34 in.
_LARGEST_IN_INCHES = {"W": 45, "HSS": 36}
_NUMBER = re.compile(r"(?:([0-9]{1,2})[- ])?([0-9]{1,2})/([1-9][0-9]?)|[0-9]*[.,]?[0-9]+")


@dataclass(frozen=True)
class WShape:
    name: str
    metric_name: str
    # In inches, as tabulated, under the keys of a rolled section: h, b, t_w, t_f, and r, which is k_des - t_f.
    dimensions: dict[str, str]
    family = "W"

    @cached_property
    def properties(self) -> RolledProperties:
        """In inches."""
        return rolled_properties(**{key: float(size) for key, size in self.dimensions.items()})

    @cached_property
    def numbers(self) -> tuple[float, ...]:
        return _numbers(self.name[1:])

    @cached_property
    def metric_numbers(self) -> tuple[float, ...]:
        return _numbers(self.metric_name[1:])

    @property
    def weight(self) -> float:
        """Nominal, in lb/ft."""
        return self.numbers[1]

    @property
    def mass(self) -> float:
        """Nominal, in kg/m."""
        return self.weight * POUND_PER_FOOT


@dataclass(frozen=True)
class Hss:
    name: str
    metric_name: str
    family = "HSS"

    @cached_property
    def numbers(self) -> tuple[float, ...]:
        """In inches: the diameter, or the depth and width; then the nominal wall."""
        return _numbers(self.name[3:])

    @cached_property
    def metric_numbers(self) -> tuple[float, ...]:
        return _numbers(self.metric_name[3:])

    @property
    def is_round(self) -> bool:
        return len(self.numbers) == 2

    @property
    def design_wall(self) -> float:
        """AISC 360 B4.2, for any steel but A1085."""
        return 0.93 * self.numbers[-1]

    def _properties(self, t: float) -> dict[str, float]:
        h, b = self.numbers[0], self.numbers[-2]
        r_o = h / 2 if self.is_round else 2 * t
        return hollow_properties(h, b, t, r_o, r_o - t)

    @property
    def properties(self) -> dict[str, float]:
        """A, I_y, W_pl_y and I_z, in inches, with the design wall."""
        return self._properties(self.design_wall)

    @property
    def weight(self) -> float:
        """Nominal, in lb/ft."""
        return self._properties(self.numbers[-1])["A"] * _STEEL_WEIGHT

    @property
    def mass(self) -> float:
        """Nominal, in kg/m."""
        return self.weight * POUND_PER_FOOT


def _rows(file: str) -> list[dict[str, str]]:
    with Path(__file__).with_name(file).open(encoding="utf-8", newline="") as table:
        return list(csv.DictReader(table))


@cache
def all_w_shapes() -> tuple[WShape, ...]:
    def dimensions(row: dict[str, str]) -> dict[str, str]:
        r = f"{float(row['k_des']) - float(row['t_f']):.3g}"
        return {"h": row["d"], "b": row["b_f"], "t_w": row["t_w"], "t_f": row["t_f"], "r": r}

    return tuple(WShape(row["name"], row["metric_name"], dimensions(row)) for row in _rows("w_shapes.csv"))


def _metric_wall(wall: str) -> float:
    """To a tenth of a millimetre, with halves to even, as AISC names them: 6.4 and 19."""
    return round(round(_numbers(wall)[0] * INCH * 10, 6)) / 10


@cache
def all_hss() -> tuple[Hss, ...]:
    return tuple(
        Hss(f"HSS{row['outside']}x{wall}", f"HSS{row['metric_outside']}x{_metric_wall(wall):g}")
        for row in _rows("hss.csv")
        for wall in row["walls"].split()
    )


def _numbers(text: str) -> tuple[float, ...]:
    """From `5-1/2x5 1/2x.375`. Anything else gives none."""
    matches = [_NUMBER.fullmatch(part.strip(' "')) for part in re.split("[xX*]", text.strip(" xX*"))]
    if not all(matches):
        return ()
    return tuple(
        int(match[1] or 0) + int(match[2]) / int(match[3]) if match[3] else float(match[0].replace(",", "."))
        for match in matches
        if match
    )


def _read(name: str) -> tuple[str, str]:
    """The family, if it is one of ours, and the rest of the name."""
    match = re.fullmatch(r"(HSS|W)[ -]?([^A-WYZ]*)", plain_characters(name[:80]).upper().strip())
    return (match[1], match[2]) if match else ("", "")


def names_a_us_shape(name: str) -> bool:
    return bool(re.match(r" ?(HSS|W)(?![A-Z])", plain_characters(name[:80]).upper()))


def is_metric_name(name: str) -> bool:
    family, rest = _read(name)
    numbers = _numbers(rest)
    return bool(numbers) and numbers[0] > _LARGEST_IN_INCHES[family]


def _agrees(typed: float, size: float, is_metric: bool) -> bool:
    """Tables round a metric name to a tenth or to a unit, and print 5/16 as 0.312 or 0.313."""
    return abs(typed - size) <= ((0.51 if typed.is_integer() else 0.11) if is_metric else 0.0011)


def _has_thicker_wall(shape: WShape | Hss, typed: float) -> bool:
    """HSS168.3x6 is a tube of another range, not a rounding of the one with a 6.35 mm wall."""
    return isinstance(shape, Hss) and typed < 0.98 * shape.numbers[-1] * INCH


def _kin(name: str) -> tuple[tuple[float, ...], list[tuple[tuple[float, ...], WShape | Hss]]]:
    """The numbers typed; and each shape of the family, with its numbers in the same units."""
    (family, rest), is_metric = _read(name), is_metric_name(name)
    shapes = all_w_shapes() if family == "W" else all_hss() if family else ()
    return _numbers(rest), [(shape.metric_numbers if is_metric else shape.numbers, shape) for shape in shapes]


def matching_us_shapes(name: str) -> list[WShape | Hss]:
    """The shapes whose names begin as this one does: `W`, `W24`, `W610`, `HSS8x8`."""
    (typed, kin), is_metric = _kin(name), is_metric_name(name)
    if _read(name)[1] and not typed:
        return []
    return [
        shape
        for numbers, shape in kin
        if len(typed) <= len(numbers) and all(_agrees(*pair, is_metric) for pair in zip(typed, numbers, strict=False))
    ]


@cache
def find_us_shape(name: str) -> WShape | Hss:
    (typed, kin), is_metric = _kin(name), is_metric_name(name)
    exact = [shape for numbers, shape in kin if numbers == typed]
    whole = exact or [shape for shape in matching_us_shapes(name) if len(shape.numbers) == len(typed)]
    if is_metric and not exact:
        whole = [shape for shape in whole if not _has_thicker_wall(shape, typed[-1])]
    if len(typed) == 2 and "/" in plain_characters(name):
        # Only the walls of rectangular HSS are named in fractions, so HSS10x1/2 may be short for the square one.
        squares = [shape for numbers, shape in kin if numbers == (typed[0], *typed)]
        whole = whole + squares if whole else []
        choices = whole or squares
    else:
        choices = whole
    if len(whole) == 1:
        return whole[0]
    if typed and not choices:
        deep_first = (*sorted(typed[:2], reverse=True), typed[2]) if len(typed) == 3 else typed
        kin.sort(key=lambda one: (len(one[0]) != len(typed), _distance(deep_first, one[0])))
        choices = [shape for _, shape in kin[:3]]
    names = " or ".join(shape.metric_name if is_metric else shape.name for shape in choices)
    hint = f"Did you mean {names}?" if names else "Names are like W24x68, W610x101, HSS8x8x1/2 and HSS10.000x0.500."
    raise InputError(f"{excerpt(name)} is not the name of one W shape or HSS in the catalogue. {hint}")


def find_w_shape(name: str) -> WShape:
    shape = find_us_shape(name)
    if not isinstance(shape, WShape):
        raise InputError(f"{excerpt(name)} is a hollow section, but this takes a W shape, such as W24x68.")
    return shape


def _distance(typed: tuple[float, ...], numbers: tuple[float, ...]) -> float:
    return sum(abs(a - b) / (a + b) for a, b in zip(typed, numbers, strict=False))
