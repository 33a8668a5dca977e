"""ASCE 7-16 2.3.1 and 2.4.1: the basic load combinations, without rain or earthquake."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from itertools import product

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.statics import by_name

# Wind that lifts is a load of its own, with a negative value. It never acts together with wind that presses.
LOADS = {"D": "dead", "L": "live", "Lr": "roof live", "S": "snow", "W": "wind", "Wu": "wind uplift"}
REFS = {"LRFD": "ASCE 7 2.3.1", "ASD": "ASCE 7 2.4.1"}

# Each term is a choice of one factored load.
_Term = tuple[tuple[str, float], ...]


def _one(load: str, factor: float) -> _Term:
    return ((load, factor),)


def _roof(factor: float) -> _Term:
    return ("Lr", factor), ("S", factor)


def _wind(factor: float) -> _Term:
    return ("W", factor), ("Wu", factor)


_BASIC: dict[str, tuple[tuple[_Term, ...], ...]] = {
    "LRFD": (
        (_one("D", 1.4),),
        (_one("D", 1.2), _one("L", 1.6), _roof(0.5)),
        (_one("D", 1.2), _roof(1.6), _one("L", 1.0) + _wind(0.5)),
        (_one("D", 1.2), _wind(1.0), _one("L", 1.0), _roof(0.5)),
        (_one("D", 0.9), _wind(1.0)),
    ),
    "ASD": (
        (_one("D", 1.0),),
        (_one("D", 1.0), _one("L", 1.0)),
        (_one("D", 1.0), _roof(1.0)),
        (_one("D", 1.0), _one("L", 0.75), _roof(0.75)),
        (_one("D", 1.0), _wind(0.6)),
        (_one("D", 1.0), _one("L", 0.75), _wind(0.45), _roof(0.75)),
        (_one("D", 0.6), _wind(0.6)),
    ),
}


@dataclass(frozen=True)
class Combination:
    method: str
    number: int
    factors: Mapping[str, float]

    @property
    def name(self) -> str:
        return " + ".join(f"{'' if factor == 1 else f'{factor:g}'}{load}" for load, factor in self.factors.items())

    def factor(self, action: str) -> float:
        return self.factors.get(action, 0.0)


def combinations(method: str, loads: Iterable[str]) -> tuple[Combination, ...]:
    """Every different combination of these loads, which are keys of LOADS."""
    return _combinations(method, frozenset(loads))


@cache
def _combinations(method: str, loads: Collection[str]) -> tuple[Combination, ...]:
    found: dict[frozenset[tuple[str, float]], Combination] = {}
    for number, terms in enumerate(_BASIC[method], 1):
        choices = [present for term in terms if (present := [one for one in term if one[0] in loads])]
        for chosen in filter(None, product(*choices)):
            found.setdefault(frozenset(chosen), Combination(method, number, dict(chosen)))
    return tuple(found.values())


def downward(method: str, loads: Iterable[str]) -> list[Combination]:
    """The combinations that can govern an effect to which every load adds. Uplift is left out."""
    every = combinations(method, (load for load in loads if load != "Wu"))
    return [
        one
        for one in every
        if not any(
            other is not one and all(other.factor(load) >= factor for load, factor in one.factors.items())
            for other in every
        )
    ]


def state_edition(sheet: Sheet, loads: Collection[str]) -> None:
    if "S" in loads:
        sheet.assume("Snow takes the factors of ASCE 7-16, which are on the safe side for the loads of ASCE 7-22.")
    if "W" in loads or "Wu" in loads:
        sheet.assume("Wind loads are given at strength level.")
    if "W" in loads and "Wu" in loads:
        sheet.assume("Wind that presses and wind that lifts are separate cases, and never act together.")


def _formula(combination: Combination, effects: Mapping[str, Value]) -> str:
    terms = (
        f"{'' if factor == 1 else f'{factor:g}*'}{effects[load].name}"
        for load, factor in combination.factors.items()
        if load in effects
    )
    return " + ".join(terms) or "0"


def combine_all(
    sheet: Sheet, name: str, what: str, among: Sequence[Combination], effects: Mapping[str, Value], unit: str
) -> Value:
    """The greatest effect of the combinations, in one line. A load that is not among the `effects` has none."""
    s = sheet.clause(REFS[among[0].method], **by_name(effects.values()))
    each = ", ".join(_formula(one, effects) for one in among)
    first = max(among, key=lambda one: sum(one.factor(load) * effect.size for load, effect in effects.items()))
    return s.let(f"{name} = {f'max({each})' if len(among) > 1 else each} -> {unit}", f"{what}: {first.name}")
