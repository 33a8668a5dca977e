"""Finds, for each column of a frame, the storeys and arrangements of load that govern it."""

from __future__ import annotations

import itertools
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache

import numpy as np

from calcdoc.codes import en1991_reductions
from calcdoc.codes.en1990 import Combination, Variable
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.span import Floats
from calcdoc.members.column.framed import FramedColumn
from calcdoc.members.frame.structure import Structure

# A beam, by its level and bay.
Place = tuple[int, int]
_REDUCIBLE = tuple(f"Q_{category}" for category in "ABCD")


@dataclass(frozen=True)
class Arrangement:
    storey: int
    line: int
    combination: Combination
    # The beams with no variable load.
    unloaded: frozenset[Place]
    # The factor on each of the structure's loads.
    weights: Floats
    # The leading action, if it is reduced on the levels above this storey's own, and the number of those levels.
    reduced: tuple[Variable, int] | None
    # The compression, its permanent part, and the moments on the top and the bottom.
    effects: Floats


def _effects(structure: Structure) -> Floats:
    """By load, storey and line."""
    storeys, lines = len(structure.columns), len(structure.is_rigid)
    effects = np.zeros((len(structure.loads), storeys, lines, 4))
    for load, own in zip(structure.loads, effects, strict=True):
        for line, force in load.forces.items():
            own[: load.level + 1, line, 0] = force.size
        if load.response:
            own[..., 0] += load.response.added_forces[::-1].cumsum(axis=0)[::-1]
            own[..., 2:] = load.response.columns
        own[..., 1] = own[..., 0] * (load.action == "G")
    return effects


def _patterns(storey: int, line: int, variable: Mapping[Place, Floats]) -> list[frozenset[Place]]:
    """Every choice among the beams at the length's ends; then the nearby beams that bend it least, in each sense."""
    ends = [place for place in variable if storey - 1 <= place[0] <= storey and line - 1 <= place[1] <= line]
    patterns = [frozenset(off) for size in range(len(ends) + 1) for off in itertools.combinations(ends, size)]
    for sense in itertools.product((-1, 0, 1), repeat=2):
        patterns.append(frozenset(place for place, moments in variable.items() if moments @ sense < -1))
    return list(dict.fromkeys(patterns))


def _with_continuity(patterns: Sequence[frozenset[Place]], forces: Mapping[Place, float]) -> list[frozenset[Place]]:
    """Through rigid joints some beams lift a column, at any level: each pattern without those, and then those alone."""
    least = 0.002 * max(map(abs, forces.values()), default=0)
    lifting = frozenset(place for place, force in forces.items() if force < -least)
    if not lifting:
        return list(patterns)
    return list(dict.fromkeys([*patterns, *(one | lifting for one in patterns), frozenset(forces) - lifting]))


def candidates(
    sheet: Sheet, structure: Structure, combinations: Sequence[Combination], variables: Sequence[Variable]
) -> Iterator[Arrangement]:
    loads, effects = structure.loads, _effects(structure)
    levels, actions = np.array([load.level for load in loads]), np.array([load.action for load in loads])
    on_beam: dict[Place, list[int]] = {}
    for index, load in enumerate(loads):
        if load.action != "G" and load.bay is not None:
            on_beam.setdefault((load.level, load.bay), []).append(index)
    factors = [np.array([combination.factor(load.action) for load in loads]) for combination in combinations]
    alpha = cache(lambda variable, number: reduction(sheet.trial(), structure, variable, number).size)
    # A column takes half of a beam's area from each level, so it carries the whole area only from two levels or more.
    fewest = 2 if structure.area else 3
    is_counted = np.array([not structure.area or load.bay is not None for load in loads])
    for storey, line in np.ndindex(effects.shape[1:3]):
        own = effects[:, storey, line]
        near = {
            place: own[indices, 2:].sum(axis=0)
            for place, indices in on_beam.items()
            if storey - 2 <= place[0] <= storey + 1 and line - 2 <= place[1] <= line + 1
        }
        reaches = np.array([line in load.forces for load in loads]) & (levels > storey) & is_counted
        forces = {place: float(own[indices, 0].sum()) for place, indices in on_beam.items()}
        for unloaded in _with_continuity(_patterns(storey, line, near), forces):
            present = np.ones(len(loads))
            present[[index for place in unloaded for index in on_beam[place]]] = 0
            for combination, full in zip(combinations, factors, strict=True):
                weights, reduced = full * present, None
                leading = next((one for one in variables if len(combination.factors[one.action]) == 1), None)
                if (structure.table.reduce_imposed or structure.area) and leading and leading.action in _REDUCIBLE:
                    is_leading = actions == leading.action
                    if (number := len(set(levels[reaches & is_leading & (present > 0)].tolist()))) >= fewest:
                        reduced = leading, number
                        weights[is_leading & (levels > storey)] *= alpha(*reduced)
                yield Arrangement(storey, line, combination, unloaded, weights, reduced, weights @ own)


def reduction(sheet: Sheet, structure: Structure, variable: Variable, storeys: int) -> Value:
    if structure.area:
        return en1991_reductions.for_area(sheet, structure.area, variable.psi[0])
    n = sheet.clause("").lookup("n", storeys, f"Higher levels with {variable.label}")
    return en1991_reductions.for_storeys(sheet, n, variable.psi[0])


def _undominated(found: Sequence[Arrangement]) -> list[Arrangement]:
    """Leaves out each one that another matches in force, permanent force, end moment, uniform moment and shear."""
    N, N_G, top, bottom = np.array([one.effects for one in found]).T
    greater = np.maximum(abs(top), abs(bottom))
    uniform = np.maximum(0.66 * greater - 0.44 * top * bottom / np.maximum(greater, 1), 0.44 * greater)
    measures = np.stack([N, N_G, greater, uniform, abs(top + bottom)], axis=1).round()
    kept: list[int] = []
    for index in np.argsort(-measures.sum(axis=1), kind="stable"):
        if not (measures[kept] >= measures[index]).all(axis=1).any():
            kept.append(int(index))
    # Tension, and the slenderness under permanent load alone, are worst at the other extreme.
    extremes = (int(N.round().argmin()), int((N_G / np.maximum(N, 1)).round(6).argmax()))
    return [found[index] for index in dict.fromkeys((*kept, *extremes))]


def governing(column: FramedColumn, found: Sequence[Arrangement]) -> list[Arrangement]:
    kept = _undominated(found)
    return [kept[index] for index in column.worst_of([(*one.effects[:3], -one.effects[3]) for one in kept])]
