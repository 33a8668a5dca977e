"""Chooses the digits of a printed line, so that a calculator gives its printed result."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import lru_cache

from calcdoc.engine import nodes
from calcdoc.engine.errors import InputError
from calcdoc.engine.evaluate import Sizes, compare, evaluate, holds, resolve
from calcdoc.engine.nodes import Node
from calcdoc.engine.numbers import FIGURES, MOST_FIGURES
from calcdoc.engine.operands import Operands
from calcdoc.engine.record import Relation, Side
from calcdoc.engine.text import substituted
from calcdoc.engine.values import Quantity

# Inside the promised 0.1 %.
TOLERANCE = 0.0008
_OPPOSITE = {"<": ">=", "<=": ">", ">": "<=", ">=": "<", "==": "!=", "!=": "=="}


def _digits(operands: Operands, names: Sequence[str], suffice: Callable[[Sizes], bool]) -> tuple[dict[str, str], Sizes]:
    """The values printed to the fewest figures that suffice, and the sizes that those digits stand for."""
    printed: dict[str, str] = {}
    sizes: dict[str, float] = {}
    for figures in range(FIGURES, MOST_FIGURES + 1):
        for name in names:
            printed[name], sizes[name] = operands.values[name].quantity.as_read(figures)
        try:
            if suffice(sizes):
                break
        except InputError:  # rounding made a divisor zero, or a root negative
            continue
    return printed, sizes


def substitution(tree: Node, operands: Operands, printed_size: float) -> str:
    printed, _ = _digits(
        operands, tree.names, lambda sizes: math.isclose(evaluate(tree, sizes), printed_size, rel_tol=TOLERANCE)
    )
    return substituted(tree, printed)


def relations(conditions: Iterable[Node], operands: Operands) -> tuple[Relation, ...]:
    """The true comparisons that show why each condition holds, or why it does not."""
    found = [_relation(reason, operands) for condition in conditions for reason in _reasons(condition, operands.sizes)]
    return tuple(dict.fromkeys(found) if len(found) > 1 else found)


def _reasons(condition: Node, sizes: Sizes) -> Iterator[nodes.Comparison]:
    condition = nodes.bare(condition)
    true = holds(condition, sizes)
    if isinstance(condition, nodes.Logic):
        # One part settles a true `or` and a false `and`; otherwise all of them do.
        one_settles = true == (condition.label == "or")
        for part in condition.children:
            if holds(part, sizes) == true:
                yield from _reasons(part, sizes)
                if one_settles:
                    return
        return
    assert isinstance(condition, nodes.Comparison)
    if not true:
        pairs = (nodes.made_from(condition, nodes.Comparison, sign, a, b) for a, sign, b in condition.pairs())
        false = next(pair for pair in pairs if not holds(pair, sizes))
        condition = nodes.made_from(false, nodes.Comparison, _OPPOSITE[false.label], *false.children)
    chosen, tested = resolve(condition, sizes)
    for inner in tested:
        yield from _reasons(inner, sizes)
    assert isinstance(chosen, nodes.Comparison)
    yield chosen


def _relation(comparison: nodes.Comparison, operands: Operands) -> Relation:
    unit, signs = operands.unit_for(*comparison.children), comparison.label.split()
    exact = [Quantity(evaluate(side, operands.sizes), unit) for side in comparison.children]
    for figures in range(FIGURES, MOST_FIGURES + 1):
        texts, shown = zip(*[side.as_read(figures) for side in exact], strict=True)
        if all(map(compare, shown, signs, shown[1:])):
            break

    def suffice(sizes: Sizes) -> bool:
        for side, size in zip(comparison.children, shown, strict=True):
            if not math.isclose(evaluate(side, sizes), size, rel_tol=TOLERANCE):
                return False
        return holds(comparison, sizes)

    printed, _ = _digits(operands, comparison.names, suffice)
    outline = _outline(comparison.label)
    sides = substituted(outline, dict(zip(outline.names, texts, strict=True)))
    return Relation(operands.written(comparison), substituted(comparison, printed), sides)


@lru_cache(maxsize=256)
def _outline(signs: str) -> Node:
    return nodes.Comparison.of(signs, *(nodes.Name.of(str(index)) for index in range(len(signs.split()) + 1)))


def proof(left: Node, right: Node, operands: Operands, scale: float) -> tuple[Side, ...]:
    """Both sides of a solved equation, with digits enough to agree. `scale` stands in where a side is zero."""
    sides = [resolve(side, operands.sizes)[0] for side in (left, right)]
    exact = [abs(evaluate(side, operands.sizes)) for side in sides]
    scale = max(exact) if min(exact) > 1e-9 * scale else scale
    printed, sizes = _digits(
        operands,
        sides[0].names + sides[1].names,
        lambda sizes: abs(evaluate(sides[0], sizes) - evaluate(sides[1], sizes)) <= TOLERANCE / 2 * scale,
    )
    unit = operands.unit_for(*sides)
    return tuple(
        Side(
            operands.written(side),
            substituted(side, printed),
            Quantity(evaluate(side, sizes), unit).printed(),
        )
        for side in sides
    )
