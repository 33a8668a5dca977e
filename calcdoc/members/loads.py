"""The input table for one load."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Annotated, ClassVar

from pydantic import Field

from calcdoc.engine.errors import InputError
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.units import describe
from calcdoc.engine.values import Quantity
from calcdoc.members.fields import Position, Problem, Table, choice, named, one_or_list, read_quantity, reads, shown

_PLAUSIBLE = {"area": ("0.01 kN/m2", "200 kN/m2"), "line": ("0.02 kN/m", "2000 kN/m"), "point": ("0.1 kN", "20000 kN")}


def _shape(value: Quantity) -> str | None:
    return next(
        (shape for shape, (low, _) in _PLAUSIBLE.items() if parse_quantity(low).dimension == value.dimension), None
    )


def _load_value(typed: object) -> Quantity:
    value = read_quantity(typed)
    if value.dimension is None:
        return replace(value, unit=parse_quantity("0 kN/m").unit)
    if (shape := _shape(value)) is None:
        found = f"is {describe(value.unit.dimension)}" if value.unit.text else "has no unit"
        raise InputError(f"{shown(typed)} {found}, but a load is in kN/m2, kN/m or kN (or psf, plf or kip).")
    low, high = _PLAUSIBLE[shape]
    if value.size and not parse_quantity(low).size <= abs(value.size) <= parse_quantity(high).size:
        raise InputError(f"{value.printed()} is not a plausible load: it must be from {low} to {high}. Check the unit.")
    return value


def _category(typed: str) -> str:
    if not re.fullmatch(r"[A-H][1-5]?[1-9]?", typed.upper()):
        raise InputError(f"found {shown(typed)}, but this takes a category of EN 1991-1-1, from A to H.")
    return typed[0].upper()


class AnyLoadTable(Table):
    """What a load has under every code. Each code names its own kinds."""

    LASTING: ClassVar[str] = "permanent"

    kind: str
    value: Annotated[Quantity, reads(_load_value)]
    at: Annotated[list[Position], one_or_list] = []  # noqa: RUF012
    start: Position | None = Field(None, alias="from")
    end: Position | None = Field(None, alias="to")
    stage: Annotated[str, choice("steel", "composite")] | None = None

    @property
    def shape(self) -> str:
        return _shape(self.value) or "line"

    @property
    def source(self) -> str | None:
        return None

    @property
    def kind_in_words(self) -> str:
        return self.kind

    def called(self, name: str) -> str:
        """What the pages call the load with this key."""
        return name

    @property
    def is_partial(self) -> bool:
        return bool(self.start or self.end)

    def bends(self, span: Quantity) -> bool:
        return self.value.size > 0 and (not self.at or any(0 < at.size < span.size for at in self.at))

    @property
    def may_be_placed(self) -> bool:
        return self.shape == "point"

    def problems(self) -> Iterator[Problem]:
        if self.shape == "point" and not self.at:
            yield "at", 'a point load needs its position, like at = "3 m".'
        if self.at and not self.may_be_placed:
            yield "at", f"this places a point load, but {self.value.printed()} is spread. Use from and to."
        if self.shape == "point" and self.is_partial:
            yield "value", "from and to go with an area or line load, not with a point load."
        if self.end and self.end.size <= (self.start.size if self.start else 0):
            yield "to", "the load must end beyond its start."
        if self.stage and self.kind != self.LASTING:
            yield (
                "stage",
                f"only a {self.LASTING} load has a stage. "
                'For a passing load on the bare steel, use kind = "construction".',
            )
        if self.value.size < 0 and self.kind != "wind":
            yield "value", "loads act downwards and are positive. Only wind may be negative, for uplift."

    def beyond(self, span: Quantity) -> Iterator[Problem]:
        for key, positions in (("at", self.at), ("from", [self.start]), ("to", [self.end])):
            for position in positions:
                if position and position.size > span.size * (1 - 1e-9 if key == "from" else 1 + 1e-9):
                    yield key, f"{position.printed()} is not within the span, which is {span.printed()}."


class LoadTable(AnyLoadTable):
    kind: Annotated[
        str, choice("permanent", "imposed", "construction", "wind", "snow", dead="permanent", live="imposed")
    ]
    category: Annotated[str, named(_category)] | None = None

    @property
    def kind_in_words(self) -> str:
        return " ".join(filter(None, (self.kind, self.category)))

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.category and self.kind != "imposed":
            yield "category", "only an imposed load has a category."


class CarriedLoad(LoadTable):
    """Another member's reaction."""

    cited: str
    # The key under `carries`.
    carried: str

    def called(self, name: str) -> str:
        return f"reaction '{self.carried}'"

    @property
    def kind_in_words(self) -> str:
        """Two of a reaction's parts are permanent."""
        return super().kind_in_words + " on the steel" * (self.stage == "steel")

    @property
    def source(self) -> str | None:
        return self.cited


def uncategorised(loads: Mapping[str, LoadTable]) -> Iterator[Problem]:
    imposed = {name: load for name, load in loads.items() if load.kind == "imposed"}
    if any(load.category for load in imposed.values()):
        for name in (name for name, load in imposed.items() if not load.category):
            yield ("loads", name, "category"), "this is needed, to say which of the other imposed loads it acts with."


def in_words(name: str, load: AnyLoadTable) -> str:
    where = f" at {', '.join(at.printed() for at in load.at)}" if load.at else ""
    where += "".join(f" {word} {edge.printed()}" for word, edge in (("from", load.start), ("to", load.end)) if edge)
    return f"{load.called(name)} {load.value.printed()}{where} ({load.kind_in_words})"
