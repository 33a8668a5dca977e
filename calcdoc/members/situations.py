"""Loads on a simple span, gathered into actions that come together."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

from calcdoc.codes.en1990 import Combination
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.span import Span
from calcdoc.mechanics.statics import Load
from calcdoc.members.loads import LoadTable


@dataclass(frozen=True)
class Action:
    label: str
    loads: tuple[Load, ...]


@dataclass(frozen=True)
class Situation:
    """Actions that come together, and the combinations of them."""

    L: Value
    actions: Mapping[str, Action]
    combinations: Sequence[Combination]

    @property
    def loads(self) -> list[Load]:
        return [load for action in self.actions.values() for load in action.loads]

    @property
    def per(self) -> str:
        """What ends the units of its effects: "/m" for a slab."""
        return statics.per(self.loads)

    @property
    def patch_ends(self) -> list[Value]:
        ends = (end for load in self.loads if load.end for end in (load.start, load.end))
        return [end for end in ends if end and 0 < end.size < self.L.size]

    @property
    def point_loads_at(self) -> list[Value]:
        return [load.start for load in self.loads if load.start and not load.end and 0 < load.start.size < self.L.size]

    def factored(self, combination: Combination) -> Span:
        total = Span(self.L.size)
        for name, action in self.actions.items():
            total = total.plus(combination.factor(name), statics.in_numbers(self.L, action.loads))
        return total

    @cached_property
    def loadings(self) -> list[Span]:
        """Under each of its combinations."""
        return [self.factored(combination) for combination in self.combinations]


def label_of(category: str) -> str:
    return {"S": "snow", "W": "wind"}.get(category, f"imposed {category}")


def action_in_words(action: str) -> str:
    return {"G": "permanent", "Q_U": "wind uplift"}.get(action) or label_of(action[2:])


def subscript(name: str, taken: set[str]) -> str:
    """A subscript from a load's key."""
    stem = re.sub(r"[^A-Za-z0-9]", "", unicodedata.normalize("NFKD", name))[:12] or "load"
    tag = next(tag for tag in (stem, *(f"{stem}{number}" for number in range(2, len(taken) + 3))) if tag not in taken)
    taken.add(tag)
    return tag


def group_of(sheet: Sheet, load: LoadTable) -> str:
    if load.kind == "permanent":
        return load.stage or "composite"
    if load.kind == "imposed" and not load.category:
        sheet.assume("An imposed load with no category takes the factors of category C, and is not for storage.")
    if load.kind == "snow":
        sheet.assume("Snow takes the combination factors for sites up to 1000 m, outside the Nordic countries.")
    if load.value.size < 0:
        return "uplift"
    return {"construction": "casting", "snow": "S", "wind": "W"}.get(load.kind) or load.category or "C"
