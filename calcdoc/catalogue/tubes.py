"""Hollow sections of 100 mm and over: the nominal sizes of EN 10210 (hot finished) and EN 10219 (cold formed)."""

from __future__ import annotations

import csv
import math
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.spelling import plain_characters


@dataclass(frozen=True)
class Tube:
    family: str
    # In mm: the diameter, or the depth and width; then the wall.
    sizes: tuple[float, ...]

    @property
    def name(self) -> str:
        return f"{self.family} {'x'.join(f'{size:g}' for size in self.sizes)}"

    @property
    def is_cold_formed(self) -> bool:
        return self.family.startswith("CF")

    @property
    def properties(self) -> dict[str, float]:
        """A, I_y, W_pl_y and I_z, in mm, with the corner radii that each standard gives for calculation."""
        *outside, t = self.sizes
        h, b = outside[0], outside[-1]
        if len(outside) == 1:
            r_o, r_i = h / 2, h / 2 - t
        elif self.is_cold_formed:
            r_o = t * (2 if t <= 6 else 2.5 if t <= 10 else 3)
            r_i = r_o - t
        else:
            r_o, r_i = 1.5 * t, t
        return hollow_properties(h, b, t, r_o, r_i)

    @property
    def mass(self) -> float:
        """In kg/m."""
        return self.properties["A"] * 7850e-6


def hollow_properties(h: float, b: float, t: float, r_o: float, r_i: float) -> dict[str, float]:
    """A, I_y, W_pl_y and I_z of a tube with these outer and inner corner radii."""

    def about(h: float, b: float) -> list[float]:
        outer, inner = _rounded(h, b, r_o), _rounded(h - 2 * t, b - 2 * t, r_i)
        return [whole - hole for whole, hole in zip(outer, inner, strict=True)]

    return dict(zip(("A", "I_y", "W_pl_y"), about(h, b), strict=True)) | {"I_z": about(b, h)[1]}


def _rounded(h: float, b: float, r: float) -> tuple[float, float, float]:
    """The area, second moment and plastic modulus of a solid rectangle with rounded corners."""
    c, circle, waist = h / 2 - r, math.pi * r**2, b - 2 * r
    I_corners = circle * (r**2 / 4 + c**2) + 8 * c * r**3 / 3
    return (
        waist * h + 4 * r * c + circle,
        waist * h**3 / 12 + 4 * r * c**3 / 3 + I_corners,
        waist * h**2 / 4 + 2 * r * c**2 + circle * c + 4 * r**3 / 3,
    )


@cache
def all_tubes() -> tuple[Tube, ...]:
    with Path(__file__).with_name("tubes.csv").open(encoding="utf-8", newline="") as table:
        return tuple(
            Tube(row["family"], (*map(float, row["outside"].split("x")), float(wall)))
            for row in csv.DictReader(table)
            for wall in row["walls"].split()
        )


def _family(name: str) -> str:
    return re.sub(r"[^A-WYZ]", "", name[:80].upper()).removeprefix("HF")


def names_a_tube(name: str) -> bool:
    return _family(name).endswith("HS")


def _sizes(name: str) -> tuple[float, ...]:
    numbers = re.findall(r"[0-9]+(?:[.,][0-9]+)?", plain_characters(name[:80]))
    return tuple(float(number.replace(",", ".")) for number in numbers)


def matching_tubes(name: str) -> list[Tube]:
    """The tubes whose names begin as this one does: `CHS`, `SHS 200`, `RHS 300x200`."""
    family, sizes = _family(name), _sizes(name)
    return [tube for tube in all_tubes() if tube.family.startswith(family) and tube.sizes[: len(sizes)] == sizes]


def find_tube(name: str) -> Tube:
    family, sizes = _family(name), _sizes(name)
    if family.endswith("SHS") and len(sizes) == 2:
        sizes = (sizes[0], *sizes)
    if (tube := Tube(family, sizes)) in all_tubes():
        return tube
    kin = [tube for tube in all_tubes() if tube.family == family]
    kin.sort(key=lambda tube: sum(abs(a - b) / b for a, b in zip(sizes, tube.sizes, strict=False)))
    hint = (
        f"Did you mean {' or '.join(tube.name for tube in kin[:3])}? Any other size can be given by its dimensions."
        if kin
        else "The families are CHS, SHS and RHS, and cold-formed CFCHS, CFSHS and CFRHS."
    )
    raise InputError(f"{excerpt(name)} is not a hollow section in the catalogue. {hint}")
