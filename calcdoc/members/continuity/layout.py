"""The spans and supports of a continuous member, and each span's share of the loads."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from string import ascii_uppercase
from typing import TypeVar

from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics.multispan import Line, Stepped
from calcdoc.mechanics.span import Floats
from calcdoc.mechanics.statics import REF, Load
from calcdoc.members.effects import rank
from calcdoc.members.situations import Action

T = TypeVar("T")
MOST_SPANS = 12
# Positions that differ by less than this, in m, are the same.
NEAR = 1e-6


def node_name(node: int) -> str:
    return ascii_uppercase[node]


def span_name(index: int) -> str:
    return ascii_uppercase[index : index + 2]


def enter_spans(sheet: Sheet, spans: Sequence[Quantity]) -> list[str]:
    """Returns the names of their steps."""
    return [sheet.given(f"L_{span_name(i)}", length, f"Span {span_name(i)}").name for i, length in enumerate(spans)]


def enter_length(sheet: Sheet, spans: Sequence[Quantity]) -> Value:
    return sheet.let(f"L = {' + '.join(enter_spans(sheet, spans))} -> m", "Length of the beam")


def enter_longest(sheet: Sheet, spans: Sequence[Quantity]) -> Value:
    return sheet.let(f"L = max({', '.join(enter_spans(sheet, spans))}) -> m", "Longest span")


@dataclass(frozen=True)
class Layout:
    lengths: tuple[Value, ...]
    # Of each span's left end from the beam's.
    starts: tuple[Value, ...]
    # Of uniform stiffness, as the bare steel is.
    line: Line
    # In a frame, the shortest span across each rigid end.
    beyond: Mapping[int, Value] = field(default_factory=dict)

    @classmethod
    def of(cls, sheet: Sheet, count: int, ends: Sequence[str] | None, EI: float) -> Layout:
        lengths = tuple(sheet[f"L_{span_name(index)}"] for index in range(count))
        starts = [sheet.given("x_A", "0 m", "Positions are measured from the left end")]
        for index, length in enumerate(lengths[:-1], 1):
            name = node_name(index)
            starts.append(sheet.let(f"x_{name} = {starts[-1].name} + {length.name} -> m", f"Support {name}"))
        if ends is None:
            sheet.assume("Both outer ends are pinned.")
        left, right = ends or ("pinned", "pinned")
        return cls(lengths, tuple(starts), Line(tuple(Stepped(L.size, EI) for L in lengths), (left, right)))

    @property
    def count(self) -> int:
        return len(self.lengths)

    def is_cantilever(self, index: int) -> bool:
        return self.line.root(index) is not None

    @property
    def inner(self) -> list[int]:
        """The spans that are supported at both ends."""
        return [index for index in range(self.count) if not self.is_cantilever(index)]

    @property
    def hogging(self) -> list[int]:
        """The nodes that carry a moment."""
        ends = dict(zip((0, self.count), self.line.ends, strict=True))
        return [node for node in range(self.count + 1) if ends.get(node, "fixed") == "fixed"]

    @property
    def supports(self) -> list[int]:
        ends = dict(zip((0, self.count), self.line.ends, strict=True))
        return [node for node in range(self.count + 1) if ends.get(node) != "free"]

    @property
    def usual_cracks(self) -> dict[int, tuple[float, float]]:
        """15 % of a span, at each of its ends that hogs."""
        return {
            index: (length * (index in self.hogging), length * (index + 1 in self.hogging))
            for index in self.inner
            for length in [0.15 * self.lengths[index].size]
        }

    def beside(self, node: int) -> list[int]:
        return [index for index in (node - 1, node) if 0 <= index < self.count]

    def reaction_from(self, moments: Floats, node: int) -> float:
        """What hogging moments at the nodes add to the reaction at one of them."""
        ends = ((index, index if index < node else index + 1) for index in self.beside(node))
        return float(sum((moments[node] - moments[far]) / self.lengths[index].size for index, far in ends))

    def position(self, node: int) -> float:
        return sum(length.size for length in self.lengths[:node])

    def lengths_between(self, index: int, points: Sequence[Value]) -> list[tuple[float, float]] | None:
        """A span cut at its restraints. None for a cantilever whose tip is not among them."""
        L, root = self.lengths[index].size, self.line.root(index)
        local = sorted({round(point.size - self.starts[index].size, 6) for point in points})
        if root is not None and not any(abs(x - (L if root == index else 0)) < 2 * NEAR for x in local):
            return None
        cuts = [0.0, *(x for x in local if 2 * NEAR < x < L - 2 * NEAR), L]
        return list(pairwise(cuts))


class Sharing:
    """Gives each span its part of an action, placed from the span's left end."""

    def __init__(self, sheet: Sheet, layout: Layout) -> None:
        self._sheet, self._layout = sheet, layout
        self._placed: dict[tuple[str, int], Value] = {}

    def shared(self, action: Action) -> list[Action]:
        return [
            Action(action.label, tuple(part for load in action.loads if (part := self._part(load, index))))
            for index in range(self._layout.count)
        ]

    def _part(self, load: Load, index: int) -> Load | None:
        layout = self._layout
        if not load.start:
            return load
        start, end = layout.starts[index].size, layout.starts[index].size + layout.lengths[index].size
        if load.end:
            if load.start.size >= end - NEAR or load.end.size <= start + NEAR:
                return None
            return Load(load.value, self._local(load.start, index), self._local(load.end, index))
        # A point load on a support goes with the span to its left. One beyond the beam stays on its end.
        is_past, is_before = load.start.size > start + NEAR or index == 0, load.start.size <= end + NEAR
        is_here = is_past and (is_before or index == layout.count - 1)
        return Load(load.value, self._local(load.start, index)) if is_here else None

    def _local(self, at: Value, index: int) -> Value:
        if (at.name, index) not in self._placed:
            s = self._sheet.clause(REF, at=at, start=self._layout.starts[index], L=self._layout.lengths[index])
            name = span_name(index)
            self._placed[at.name, index] = s.let(
                f"{at.name}_{name} = min(max(at - start, 0 m), L) -> m", f"Position in span {name}"
            )
        return self._placed[at.name, index]


def worst_of(checks: Sequence[Check]) -> tuple[int, float]:
    return max(map(rank, checks), default=(0, 0.0))


def _kind(check: Check, place: str) -> str:
    """What a check is, wherever it is. A limit of scope has no id of its own, and may name its place in words."""
    return (
        re.sub(r"\b[A-Z]{1,2}\b", "", check.what)
        if check.id.startswith("scope")
        else check.id.removesuffix(f"_{place}")
    )


def at_each(
    sheet: Sheet, places: Mapping[int, str], label: Callable[[int], str], work: Callable[[Sheet, int], T]
) -> dict[int, T]:
    """Works every place, prints those that govern any check, and tabulates them all. The plain place is ""."""
    order = sorted(places, key=lambda index: bool(places[index]))
    found, checks = {}, {}
    for index in order:
        trial = sheet.trial()
        found[index] = work(trial.at(places[index]), index)
        checks[index] = {_kind(check, places[index]): check for check in trial.checks}
    kinds = {kind for each in checks.values() for kind in each}
    governing = {
        max((index for index in order if kind in checks[index]), key=lambda index: rank(checks[index][kind]))
        for kind in kinds
    }
    for index in order:
        # An override that names one place is printed, so that it is seen to be used.
        is_named = places[index] and any(name.endswith(f"_{places[index]}") for name in sheet.overridden)
        if index in governing or index == order[0] or is_named:
            sheet.heading(label(index), 2)
            found[index] = work(sheet.at(places[index]), index)
    if len(places) > 1:
        rows = [("Place", "Worst check", "Utilisation", "Result")]
        for index in sorted(places):
            if worst := max(checks[index].values(), key=rank, default=None):
                ratio = "" if worst.utilisation is None else f"{worst.utilisation:.3f}"
                rows.append((label(index), worst.what, ratio, worst.status))
        sheet.table("Every place, by the same formulas. The worst for each check is worked above.", rows)
    return found
