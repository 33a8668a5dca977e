"""Rolled I-sections: the nominal dimensions of BS 4-1 and EN 10365, in millimetres."""

from __future__ import annotations

import csv
import re
from dataclasses import dataclass
from functools import cache, cached_property
from pathlib import Path

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.spelling import plain_characters
from calcdoc.mechanics.rolled import RolledProperties, rolled_properties

DIMENSIONS = ("h", "b", "t_w", "t_f", "r")
_STEEL_DENSITY = 7850e-6  # kg/m for each mm2
_FAMILY_SPELLINGS = {"UKB": "UB", "UKC": "UC", "IPB": "HEB", "IPBL": "HEA", "IPBV": "HEM"}
# Other editions of the tables round these masses the other way.
_ALIASES: dict[tuple[float, ...], tuple[float, ...]] = {
    (533, 165, 74): (533, 165, 75),
    (533, 312, 150): (533, 312, 151),
    (533, 312, 272): (533, 312, 273),
    (1016, 305, 349): (1016, 305, 350),
    (1016, 305, 437): (1016, 305, 438),
}


@dataclass(frozen=True)
class Section:
    family: str
    name: str
    dimensions: dict[str, str]

    @cached_property
    def properties(self) -> RolledProperties:
        return rolled_properties(*(float(self.dimensions[key]) for key in DIMENSIONS))

    @property
    def mass(self) -> float:
        """In kg/m."""
        return self.properties.A * _STEEL_DENSITY

    @cached_property
    def numbers(self) -> tuple[float, ...]:
        return _read(self.name)[1]


@cache
def all_sections() -> tuple[Section, ...]:
    with Path(__file__).with_name("sections.csv").open(encoding="utf-8", newline="") as table:
        return tuple(Section(row.pop("family"), row.pop("name"), row) for row in csv.DictReader(table))


def _read(name: str) -> tuple[str, tuple[float, ...]]:
    """The family and the numbers of a name, in whatever order they were typed."""
    text = re.sub(r"KG(/M)?", "", plain_characters(name[:80]).upper())
    family = re.sub(r"[^A-WYZ]", "", text)
    numbers = tuple(float(number.replace(",", ".")) for number in re.findall(r"[0-9]+(?:[.,][0-9]+)?", text))
    return _FAMILY_SPELLINGS.get(family, family), _ALIASES.get(numbers, numbers)


def matching(name: str) -> list[Section]:
    """The sections whose names begin as this one does: `UB`, `HE 300`, `UB 457x191`."""
    family, numbers = _read(name)
    return [
        section
        for section in all_sections()
        if section.family.startswith(family)
        and numbers in (section.numbers[: len(numbers)], section.numbers[::2] if len(section.numbers) == 3 else None)
    ]


def find_section(name: str) -> Section:
    family, numbers = _read(name)
    found = matching(name) if numbers else []
    # A whole name, or depth and mass alone (457 UB 67) if only one section has them.
    whole = [
        section
        for section in found
        if numbers in (section.numbers, section.numbers[::2]) and numbers[-1] == section.numbers[-1]
    ]
    if len(whole) == 1 and (whole[0].family == family or len(numbers) == 3):
        return whole[0]
    if not found and numbers:
        kin = [section for section in all_sections() if section.family.startswith(family)]
        found = sorted(kin, key=lambda section: _distance(numbers, section.numbers))[:3]
    choices = [section.name for section in (whole or found)[:6]]
    hint = f"Did you mean {' or '.join(choices)}?" if choices else "The families are UB, UC, IPE, HEA, HEB and HEM."
    if family in ("W", "HSS"):
        hint += ' W shapes and HSS go by name under code = "AISC 360"; here, give the dimensions.'
    raise InputError(f"{excerpt(name)} is not the name of one section in the catalogue. {hint}")


def _distance(typed: tuple[float, ...], numbers: tuple[float, ...]) -> float:
    return sum(abs(a - b) / b for a, b in zip(typed, numbers, strict=False))
