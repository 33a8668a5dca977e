"""Prints sections from the catalogue."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from itertools import groupby

from calcdoc.catalogue.sections import DIMENSIONS, Section, find_section, matching
from calcdoc.catalogue.tubes import Tube, find_tube, matching_tubes, names_a_tube
from calcdoc.catalogue.us_shapes import (
    INCH,
    Hss,
    WShape,
    find_us_shape,
    is_metric_name,
    matching_us_shapes,
    names_a_us_shape,
)
from calcdoc.cli.terminal import console, table
from calcdoc.engine.numbers import rounded

# The units of the published tables, and their size in mm.
_PROPERTIES = {
    "A": ("cm2", 1e2),
    "I_y": ("cm4", 1e4),
    "W_pl_y": ("cm3", 1e3),
    "I_z": ("cm4", 1e4),
    "I_t": ("cm4", 1e4),
    "I_w": ("cm6", 1e6),
}
# AISC's symbols, and the power of length in each property.
_US_SYMBOLS = {"W": {"h": "d", "b": "b_f"}, "HSS": {"h": "H", "b": "B", "d": "D", "t": "t_nom"}}
_US_PROPERTIES = {
    "A": ("A", 2),
    "I_y": ("I_x", 4),
    "W_pl_y": ("Z_x", 3),
    "I_z": ("I_y", 4),
    "I_t": ("J", 4),
    "I_w": ("C_w", 6),
}
_LISTED = ("mass", "d", "h", "b", "t", "t_w", "t_f", "I_y", "W_pl_y")
_US_LISTED = ("mass", "weight", "d", "b_f", "t_w", "t_f", "t_des", "A", "I_x", "Z_x")


@dataclass(frozen=True)
class UsEntry:
    """A W shape or HSS, in the units of the name by which it was asked for."""

    shape: WShape | Hss
    is_metric: bool

    @property
    def name(self) -> str:
        return self.shape.metric_name if self.is_metric else self.shape.name

    @property
    def inches(self) -> dict[str, float]:
        if isinstance(self.shape, WShape):
            return {key: float(size) for key, size in self.shape.dimensions.items()}
        sizes = zip("dt" if self.shape.is_round else "hbt", self.shape.numbers, strict=True)
        return dict(sizes) | {"t_des": self.shape.design_wall}

    def as_json(self) -> dict[str, object]:
        """In mm and kg/m, and with the keys of any other section."""
        shape = self.shape
        return (
            {"name": shape.name, "metric_name": shape.metric_name, "family": shape.family, "mass": shape.mass}
            | {key: round(size * INCH, 6) for key, size in self.inches.items()}
            | {key: size * INCH ** _US_PROPERTIES[key][1] for key, size in _properties(shape).items()}
        )

    def figures(self) -> dict[tuple[str, str], str]:
        shape, (unit, scale) = self.shape, ("mm", INCH) if self.is_metric else ("in", 1.0)
        found = (
            {("mass", "kg/m"): f"{shape.mass:.1f}"} if self.is_metric else {("weight", "lb/ft"): f"{shape.weight:.4g}"}
        )
        for key, size in self.inches.items():
            found[_US_SYMBOLS[shape.family].get(key, key), unit] = f"{size * scale:.5g}"
        known = _properties(shape)
        return found | {
            (symbol, f"{unit}{power}"): rounded(known[key] * scale**power)
            for key, (symbol, power) in _US_PROPERTIES.items()
            if key in known
        }


Entry = Section | Tube | UsEntry


def named(typed: str) -> Sequence[Entry]:
    if names_a_us_shape(typed):
        return [UsEntry(shape, is_metric_name(typed)) for shape in matching_us_shapes(typed) or [find_us_shape(typed)]]
    if names_a_tube(typed):
        return matching_tubes(typed) or [find_tube(typed)]
    return [*matching(typed), *matching_tubes(typed)] or [find_section(typed)]


def _dimensions(section: Section | Tube) -> dict[str, str]:
    if isinstance(section, Section):
        return {key: section.dimensions[key] for key in DIMENSIONS}
    keys = "dt" if len(section.sizes) == 2 else "hbt"
    return {key: f"{size:g}" for key, size in zip(keys, section.sizes, strict=True)}


def _properties(section: Section | Tube | WShape | Hss) -> dict[str, float]:
    return asdict(section.properties) if isinstance(section, Section | WShape) else section.properties


def print_json(sections: Sequence[Entry]) -> None:
    rows = [
        one.as_json()
        if isinstance(one, UsEntry)
        else {"name": one.name, "family": one.family, "mass": one.mass}
        | {key: float(size) for key, size in _dimensions(one).items()}
        | _properties(one)
        for one in sections
    ]
    print(json.dumps(rows, indent=1))


def _figures(section: Entry) -> dict[tuple[str, str], str]:
    if isinstance(section, UsEntry):
        return section.figures()
    found = {("mass", "kg/m"): f"{section.mass:.1f}"} | {
        (key, "mm"): size for key, size in _dimensions(section).items()
    }
    known = _properties(section)
    return found | {
        (key, unit): rounded(known[key] / size) for key, (unit, size) in _PROPERTIES.items() if key in known
    }


def print_table(sections: Sequence[Entry]) -> None:
    if len(sections) == 1:
        one = sections[0]
        title = f"{one.shape.name} ({one.shape.metric_name})" if isinstance(one, UsEntry) else one.name
        listing = table(title, ">Value", "Unit")
        for (key, unit), figure in _figures(one).items():
            listing.add_row(key, figure, unit)
        console().print(listing)
        return
    for columns, alike in groupby(sections, lambda section: list(_figures(section))):
        listed = _US_LISTED if isinstance(sections[0], UsEntry) else _LISTED
        shown = [column for column in columns if column[0] in listed]
        listing = table("Section", *(f">{key}\n{unit}" for key, unit in shown))
        for section in alike:
            listing.add_row(section.name, *map(_figures(section).get, shown))
        console().print(listing)
