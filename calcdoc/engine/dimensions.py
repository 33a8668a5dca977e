"""Finds the dimension of a formula, and refuses one that mixes dimensions."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from functools import lru_cache

from calcdoc.engine import nodes
from calcdoc.engine.errors import DimensionError
from calcdoc.engine.evaluate import evaluate
from calcdoc.engine.nodes import Node
from calcdoc.engine.text import as_text
from calcdoc.engine.units import NO_DIMENSION, Dimension, describe
from calcdoc.engine.values import Quantity

Quantities = Mapping[str, Quantity]


def dimension_of(node: Node, known: Quantities) -> Dimension | None:
    """None stands for a bare 0, which fits any dimension. Every branch is checked, taken or not."""
    if isinstance(node, nodes.Name):
        return known[node.label].dimension
    if isinstance(node, nodes.Number):
        return node.unit.dimension if node.size or node.unit.text else None
    if isinstance(node, nodes.Product):
        return _product(node, known)
    if isinstance(node, nodes.Power):
        return _power(node, known)
    if isinstance(node, nodes.Call) and node.label == "sqrt":
        return _raised(dimension_of(node.children[0], known), 0.5)
    if isinstance(node, nodes.Call) and node.label not in ("min", "max", "abs"):
        _plain_number(node.children[0], known, f"{node.label} takes")
        return NO_DIMENSION
    if isinstance(node, nodes.Conditional):
        for condition in node.children[1::2]:
            dimension_of(condition, known)
        return common_dimension(node.children[::2], known)
    if isinstance(node, nodes.Table):
        common_dimension([node.children[0], *node.keys], known)
        return common_dimension(node.children[2::2], known)
    if isinstance(node, nodes.Logic | nodes.Pi):
        for condition in node.children:
            dimension_of(condition, known)
        return NO_DIMENSION
    return common_dimension(node.children, known)


def common_dimension(parts: Iterable[Node], known: Quantities) -> Dimension | None:
    """The dimension of things that are added, compared or chosen between."""
    found = [(part, dimension) for part in parts if (dimension := dimension_of(part, known)) is not None]
    for part, dimension in found[1:]:
        if dimension != found[0][1]:
            raise DimensionError(
                f"unlike dimensions: {as_text(found[0][0])} is {describe(found[0][1])}, "
                f"but {as_text(part)} is {describe(dimension)}."
            )
    return found[0][1] if found else None


def _tidy(powers: Iterable[float]) -> Dimension:
    """Thirds that add up to a whole power give exactly that power."""
    return tuple(whole if abs(power - (whole := round(power))) < 1e-7 else round(power, 9) for power in powers)


def _product(node: nodes.Product, known: Quantities) -> Dimension | None:
    return _multiplied(node.label, *[dimension_of(child, known) for child in node.children])


@lru_cache(maxsize=4096)
def _multiplied(signs: str, *dimensions: Dimension | None) -> Dimension | None:
    total = NO_DIMENSION
    for sign, dimension in zip(signs, dimensions, strict=True):
        if dimension is None:
            return None
        total = tuple(a + b if sign == "*" else a - b for a, b in zip(total, dimension, strict=True))
    return _tidy(total)


def _power(node: nodes.Power, known: Quantities) -> Dimension | None:
    base, exponent = node.children
    _plain_number(exponent, known, "a power must be")
    dimension = dimension_of(base, known)
    if dimension == NO_DIMENSION:
        return dimension
    return _raised(dimension, evaluate(exponent, {name: known[name].size for name in exponent.names}))


@lru_cache(maxsize=1024)
def _raised(dimension: Dimension | None, power: float) -> Dimension | None:
    if dimension is None:
        return None if power else NO_DIMENSION
    return _tidy(part * power for part in dimension)


def _plain_number(node: Node, known: Quantities, rule: str) -> None:
    dimension = dimension_of(node, known)
    if dimension is not None and dimension != NO_DIMENSION:
        raise DimensionError(f"{rule} a plain number, but {as_text(node)} is {describe(dimension)}.")
