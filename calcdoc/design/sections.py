"""The sections that are tried, lightest first."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from calcdoc.catalogue import sections, tubes, us_shapes
from calcdoc.catalogue.sections import Section
from calcdoc.catalogue.tubes import Tube
from calcdoc.catalogue.us_shapes import INCH, Hss, WShape
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.inputs.kinds import AISC

Shape = Section | Tube | WShape | Hss


@dataclass(frozen=True)
class Candidate:
    name: str
    # In kg/m, or lb/ft in a job in US units. None for a section that is not in the catalogue.
    mass: float | None
    # The value of the member's key `section`.
    typed: Any


def family_named(name: str, code: str) -> list[Shape]:
    """A family, or part of one: `UB`, `UB 457`, `SHS 200`, `W18`."""
    found: list[Shape] = []
    if us_shapes.names_a_us_shape(name):
        found += us_shapes.matching_us_shapes(name) if code == AISC else ()
    elif tubes.names_a_tube(name):
        found += tubes.matching_tubes(name) if code != AISC else ()
    elif any(char.isalpha() and char not in "xX" for char in name):
        found += sections.matching(name)
    if not found:
        known = "W or HSS" if code == AISC else "UB, UC, IPE, HEA, HEB, HEM, CHS, SHS, RHS, CFCHS, CFSHS or CFRHS"
        raise InputError(f"no sections under {code} are called {excerpt(name)}. Give {known}, or part of one.")
    return found


def family_of(shape: Shape, code: str) -> list[Shape]:
    """A round HSS stays round, and a rectangular one rectangular."""
    kin = family_named(shape.family, code)
    return [one for one in kin if getattr(one, "is_round", None) == getattr(shape, "is_round", None)]


def is_hollow(shape: Shape) -> bool:
    return isinstance(shape, Tube | Hss)


def depth_of(shape: Shape) -> float:
    """In metres."""
    if isinstance(shape, Section | WShape):
        depth = float(shape.dimensions["h"])
    else:
        depth = shape.sizes[0] if isinstance(shape, Tube) else shape.numbers[0]
    return depth * (INCH if isinstance(shape, WShape | Hss) else 1) / 1000


def is_metric(name: str) -> bool:
    return us_shapes.names_a_us_shape(name) and us_shapes.is_metric_name(name)


def name_of(shape: Shape, *, is_metric: bool) -> str:
    return shape.metric_name if is_metric and isinstance(shape, WShape | Hss) else shape.name


def in_place_of(typed: Any, name: str) -> Any:
    """The value of `section` for another shape. A cover plate stays, and tabulated properties go."""
    plate = typed.get("cover_plate") if isinstance(typed, dict) else None
    return {"name": name, "cover_plate": plate} if plate else name


def lightest_first(shapes: Iterable[Shape]) -> list[Shape]:
    """Of two with the same mass, the shallower comes first."""
    distinct = {shape.name: shape for shape in shapes}
    return sorted(distinct.values(), key=lambda shape: (round(shape.mass, 6), depth_of(shape), shape.name))
