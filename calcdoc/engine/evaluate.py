"""Evaluates a formula with floats in SI base units. `dimensions` has checked it first."""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Mapping
from itertools import pairwise
from math import isfinite

from calcdoc.engine import limits, nodes
from calcdoc.engine.errors import InputError
from calcdoc.engine.nodes import Node
from calcdoc.engine.text import as_text

Sizes = Mapping[str, float]
Worker = Callable[[Sizes], float]

# Differences this small come from binary arithmetic and unit conversion, not from the figures typed.
NOISE = 1e-12

FUNCTIONS: dict[str, Callable[..., float]] = {
    "min": min,
    "max": max,
    "abs": abs,
    "floor": lambda x: float(math.floor(x + 1e-9)),
    "ceil": lambda x: float(math.ceil(x - 1e-9)),
    "ln": math.log,
    "cot": lambda x: 1 / math.tan(x),
}
FUNCTIONS |= {
    name: getattr(math, name)
    for name in ("sqrt", "exp", "log10", "sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh")
}
_COMPARE = {
    "<": operator.lt,
    "<=": operator.le,
    ">": operator.gt,
    ">=": operator.ge,
    "==": operator.eq,
    "!=": operator.ne,
}


def evaluate(node: Node, sizes: Sizes) -> float:
    size = _worker(node)(sizes)
    if abs(size) > limits.MAGNITUDE:
        raise _too_large(node)
    return size + 0.0


def _too_large(node: Node) -> InputError:
    return InputError(f"{as_text(node)} is too large: the limit is {limits.MAGNITUDE:g} in SI units.")


@nodes.once_per_node
def _worker(node: Node) -> Worker:
    """The formula as nested functions, so that its tree is walked once however often it is worked."""
    if isinstance(node, nodes.Name):
        return operator.itemgetter(node.label)
    if isinstance(node, nodes.Number | nodes.Pi):
        size = node.size if isinstance(node, nodes.Number) else math.pi
        return lambda sizes: size
    if isinstance(node, nodes.Conditional | nodes.Table):
        return lambda sizes: _worker(branch(node, sizes)[0])(sizes)
    parts = [_worker(child) for child in node.children]
    if isinstance(node, nodes.Product):
        return _product(node, parts)
    if isinstance(node, nodes.Sum):
        return _sum(node, parts)
    if isinstance(node, nodes.Power | nodes.Call):
        return _call(node, FUNCTIONS[node.label] if node.label else _power, parts)
    inner = parts[0]
    return (lambda sizes: -inner(sizes)) if isinstance(node, nodes.Negative) else inner


def _product(node: Node, parts: list[Worker]) -> Worker:
    factors = [(sign == "*", part) for sign, part in zip(node.label, parts, strict=True)]

    def product(sizes: Sizes) -> float:
        size = 1.0
        try:
            for multiplies, part in factors:
                size = size * part(sizes) if multiplies else size / part(sizes)
        except ZeroDivisionError:
            raise InputError(f"{as_text(node)} divides by zero.") from None
        if not isfinite(size):
            raise _too_large(node)
        return size

    return product


def _sum(node: Node, parts: list[Worker]) -> Worker:
    terms = [(sign == "+", part) for sign, part in zip(node.label, parts, strict=True)]

    def total(sizes: Sizes) -> float:
        size = largest = 0.0
        for adds, part in terms:
            term = part(sizes)
            size = size + term if adds else size - term
            if abs(term) > largest:
                largest = abs(term)
        if not isfinite(size):
            raise _too_large(node)
        return 0.0 if abs(size) <= NOISE * largest else size

    return total


def _power(base: float, exponent: float) -> float:
    if base == 0 and exponent < 0:
        raise ZeroDivisionError
    return math.pow(base, exponent)


def _call(node: Node, function: Callable[..., float], parts: list[Worker]) -> Worker:
    first, last = parts[0], parts[-1]

    def call(sizes: Sizes) -> float:
        arguments = (first(sizes), last(sizes)) if len(parts) == 2 else [part(sizes) for part in parts]
        try:
            size = function(*arguments)
        except ZeroDivisionError:
            raise InputError(f"{as_text(node)} divides by zero.") from None
        except OverflowError:
            raise _too_large(node) from None
        except ValueError:
            raise InputError(f"{as_text(node)} has no real value: its argument is out of range.") from None
        if not isfinite(size):
            raise _too_large(node)
        return size

    return call


def compare(left: float, sign: str, right: float) -> bool:
    if math.isclose(left, right, rel_tol=NOISE):
        left = right
    return bool(_COMPARE[sign](left, right))


def holds(condition: Node, sizes: Sizes) -> bool:
    return _test(condition)(sizes)


@nodes.once_per_node
def _test(condition: Node) -> Callable[[Sizes], bool]:
    condition = nodes.bare(condition)
    if isinstance(condition, nodes.Comparison):
        tests = [_pair(_worker(left), sign, _worker(right)) for left, sign, right in condition.pairs()]
    else:
        tests = [_test(part) for part in condition.children]
    settles = condition.label == "or"

    def joined(sizes: Sizes) -> bool:
        for test in tests:
            if test(sizes) == settles:
                return settles
        return not settles

    return tests[0] if len(tests) == 1 else joined


def _pair(left: Worker, sign: str, right: Worker) -> Callable[[Sizes], bool]:
    return lambda sizes: compare(left(sizes), sign, right(sizes))


def branch(node: nodes.Conditional | nodes.Table, sizes: Sizes) -> tuple[Node, list[Node]]:
    """The formula that applies, and the conditions that were tested to reach it."""
    if isinstance(node, nodes.Conditional):
        conditions = node.children[1::2]
        for index, test in enumerate(conditions):
            if holds(test, sizes):
                return node.children[2 * index], list(conditions[: index + 1])
        return node.children[-1], list(conditions)
    if any(low >= high for low, high in pairwise(_worker(key)(sizes) for key in node.keys)):
        raise InputError(f"the keys of {node.label} must rise from row to row.")
    for condition, formula in node.rows:
        if holds(condition, sizes):
            return formula, [condition]
    first = "" if node.label == "lookup" else f"starts at {as_text(node.keys[0])} and "
    raise InputError(
        f"{as_text(node.children[0])} is outside its table, which {first}ends at {as_text(node.keys[-1])}."
    )


def resolve(node: Node, sizes: Sizes) -> tuple[Node, list[Node]]:
    """The formula with each choice replaced by the branch that holds, and the conditions tested."""
    if not node.has_choice:
        return node, []
    if isinstance(node, nodes.Conditional | nodes.Table):
        chosen, tested = branch(node, sizes)
        chosen, more = resolve(chosen, sizes)
        return chosen, tested + more
    children, tested = [], []
    for child in node.children:
        chosen, more = resolve(child, sizes)
        # A table has no brackets of its own to hold its row together.
        needs_brackets = isinstance(child, nodes.Table) and chosen.children and not isinstance(node, nodes.Group)
        children.append(nodes.made_from(node, nodes.Group, "", chosen) if needs_brackets else chosen)
        tested += more
    return nodes.made_from(node, type(node), node.label, *children), tested
