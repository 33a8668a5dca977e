"""Loads that act together at one stage: their combinations in numbers, and the printed lines for those that govern."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from calcdoc.codes import asce7
from calcdoc.codes.asce7 import Combination
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.span import Span
from calcdoc.mechanics.statics import Load

Loads = Mapping[str, Sequence[Load]]


@dataclass(frozen=True)
class Case:
    combination: Combination
    span: Span

    @cached_property
    def peak_at(self) -> float:
        span = self.span
        is_uniform = not span.points and all((a, b) == (0, span.length) for _, a, b in span.patches)
        return span.length / 2 if is_uniform else span.peak_moment_at(0, span.length)

    @cached_property
    def peak(self) -> float:
        return self.moment(self.peak_at)

    def moment(self, x: float) -> float:
        return float(self.span.moment(x))


@dataclass
class Stage:
    """`loads` are keyed as in `asce7.LOADS`. `tag` is the subscript of the combined loads, which go on `sheet`."""

    sheet: Sheet
    L: Value
    loads: Loads
    combinations: Sequence[Combination]
    tag: str
    _printed: dict[str, list[Load]] = field(default_factory=dict)

    @cached_property
    def cases(self) -> list[Case]:
        spans = {key: statics.in_numbers(self.L, loads) for key, loads in self.loads.items()}
        cases = []
        for combination in self.combinations:
            total = Span(self.L.size)
            for key, span in spans.items():
                total = total.plus(combination.factor(key), span) if combination.factor(key) else total
            cases.append(Case(combination, total))
        return cases

    @property
    def greatest(self) -> Case:
        return max(self.cases, key=lambda case: case.peak)

    @cached_property
    def marks(self) -> list[Value]:
        """Where loads act, start and end."""
        return [at for loads in self.loads.values() for load in loads for at in (load.start, load.end) if at]

    def on(self, trial: Sheet) -> Stage:
        """The same stage, for lines that are not printed."""
        return Stage(trial, self.L, self.loads, self.combinations, self.tag)

    def combined(self, case: Case) -> list[Load]:
        """One load for each place where any acts, printed the first time that it is needed."""
        name = case.combination.name
        if name not in self._printed:
            tag = f"{self.tag}_c{len(self._printed) + 1}" if self._printed else self.tag
            self._printed[name] = self._combine(case.combination, tag)
        return self._printed[name]

    def _combine(self, combination: Combination, tag: str) -> list[Load]:
        places: dict[tuple[float, ...], dict[str, list[Load]]] = {}
        for key in (key for key in combination.factors if key in self.loads):
            for load in self.loads[key]:
                place = tuple(round(at.size, 9) for at in (load.start, load.end) if at)
                places.setdefault(place, {}).setdefault(key, []).append(load)
        worked: dict[str, Value] = {}
        combined = []
        for place, loads in sorted(places.items()):
            first = next(iter(loads.values()))[0]
            formula = " + ".join(_term(combination.factor(key), same) for key, same in loads.items())
            if formula not in worked:
                values = statics.by_name(load.value for same in loads.values() for load in same)
                s = self.sheet.clause(asce7.REFS[combination.method], **values)
                letter, unit, what = ("P", "kN", "Point load") if len(place) == 1 else ("w", "kN/m", "Line load")
                name = f"{letter}_{tag}_{len(worked) + (() not in places)}" if place else f"w_{tag}"
                worked[formula] = s.let(f"{name} = {formula} -> {unit}", f"{what}: {combination.name}")
            combined.append(Load(worked[formula], first.start, first.end))
        return combined

    def position(self, sheet: Sheet, name: str, x: float, what: str, *marks: Value) -> Value:
        return statics.position(sheet, name, self.L, x, what, [*self.marks, *marks])

    def moment(self, sheet: Sheet, name: str, what: str, case: Case, x: Value) -> Value:
        return statics.moment(sheet, name, what, self.L, self.combined(case), x)


def _term(factor: float, loads: Sequence[Load]) -> str:
    total = " + ".join(load.value.name for load in loads)
    return total if factor == 1 else f"{factor:g}*({total})" if len(loads) > 1 else f"{factor:g}*{total}"
