"""sympy nodes that keep a formula as it was written: its order, brackets and digits.

`doit()` gives ordinary sympy, with quantities as numbers in SI base units.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import cached_property, lru_cache, wraps
from itertools import pairwise
from typing import Any, Self, TypeVar, cast

import sympy
from sympy.core.symbol import Str

from calcdoc.engine.units import Unit, parse_unit

_CIRCULAR = ("sin", "cos", "tan", "cot")


class Node(sympy.Expr):  # type: ignore[misc]
    """The first argument is the node's own text; the rest are its children."""

    is_commutative = True

    @classmethod
    def of(cls, label: str, *children: Node) -> Self:
        return cls(_label(label), *children) if children else cast(Self, _leaf(cast(Any, cls), label))

    def __init__(self, text: Any, *children: Node) -> None:
        kind = type(self)
        self.label: str = text.name
        self.children = children
        self.is_condition: bool = children[0].is_condition if kind is Group else kind is Comparison or kind is Logic
        self.has_choice: bool = kind is Conditional or kind is Table
        # The names that the formula uses, in order of first use.
        self.names: tuple[str, ...] = (self.label,) if kind is Name else ()
        self.circular_calls: tuple[Node, ...] = (self,) if kind is Call and self.label in _CIRCULAR else ()
        for child in children:
            self.has_choice |= child.has_choice
            self.circular_calls += child.circular_calls
            if child.names:
                self.names = tuple(dict.fromkeys(self.names + child.names)) if self.names else child.names

    def __reduce_ex__(self, protocol: Any) -> Any:
        return type(self), self.args

    def walk(self) -> Iterator[Node]:
        waiting: list[Node] = [self]
        while waiting:
            node = waiting.pop()
            yield node
            waiting += reversed(node.children)

    def doit(self, **hints: Any) -> Any:
        return self._plain(*(child.doit() for child in self.children))

    def _plain(self, *children: Any) -> Any:
        raise NotImplementedError


Made = TypeVar("Made")


def once_per_node(make: Callable[[Node], Made]) -> Callable[[Node], Made]:
    """Keeps the result on the node, since sympy hashes and compares nodes slowly."""
    key = f"{make.__module__}.{make.__name__}"

    @wraps(make)
    def kept(node: Node) -> Made:
        own = node.__dict__
        if key not in own:
            own[key] = make(node)
        return own[key]  # type: ignore[no-any-return]

    return kept


@once_per_node
def _variants(node: Node) -> dict[tuple[Any, ...], Node]:
    return {}


def made_from(node: Node, kind: type[Node], label: str, *children: Node) -> Node:
    """`kind.of(label, *children)`, kept with the node that it was made from, so that what is kept on it lasts too."""
    made, key = _variants(node), (kind, label, *map(id, children))
    if key not in made:
        made[key] = kind.of(label, *children)
    return made[key]


@lru_cache(maxsize=8192)
def _label(text: str) -> Any:
    return Str(text)


@lru_cache(maxsize=8192)
def _leaf(kind: Any, label: str) -> Any:
    return kind(_label(label))


class Number(Node):
    """Digits with an optional unit. The label is `500 MPa`."""

    @cached_property
    def digits(self) -> str:
        return self.label.partition(" ")[0]

    @cached_property
    def unit(self) -> Unit:
        return parse_unit(self.label.partition(" ")[2])

    @cached_property
    def size(self) -> float:
        return float(self.digits) * self.unit.scale

    def _plain(self, *children: Any) -> Any:
        return sympy.Rational(self.digits) * sympy.Rational(repr(self.unit.scale))


class Name(Node):
    def _plain(self, *children: Any) -> Any:
        return sympy.Symbol(self.label, real=True)


class Pi(Node):
    def _plain(self, *children: Any) -> Any:
        return sympy.pi


class Group(Node):
    """Brackets that the author wrote."""

    def _plain(self, *children: Any) -> Any:
        return children[0]


class Negative(Node):
    def _plain(self, *children: Any) -> Any:
        return -children[0]


class Sum(Node):
    """The label holds one sign for each term: `++-`."""

    def _plain(self, *children: Any) -> Any:
        return sympy.Add(*(term if sign == "+" else -term for sign, term in zip(self.label, children, strict=True)))


class Product(Node):
    """The label holds one operator for each factor: `**/`."""

    def _plain(self, *children: Any) -> Any:
        return sympy.Mul(*(part if sign == "*" else 1 / part for sign, part in zip(self.label, children, strict=True)))


class Power(Node):
    def _plain(self, *children: Any) -> Any:
        return children[0] ** children[1]


_SYMPY_FUNCTIONS: dict[str, Callable[..., Any]] = {
    "min": sympy.Min,
    "max": sympy.Max,
    "abs": sympy.Abs,
    "ceil": sympy.ceiling,
    "ln": sympy.log,
    "log10": lambda x: sympy.log(x, 10),
}


class Call(Node):
    def _plain(self, *children: Any) -> Any:
        return (_SYMPY_FUNCTIONS.get(self.label) or getattr(sympy, self.label))(*children)


class Comparison(Node):
    """One comparison or a chain. The label holds the operators: `<= <`."""

    def pairs(self) -> Iterator[tuple[Node, str, Node]]:
        return zip(self.children, self.label.split(), self.children[1:], strict=False)

    def _plain(self, *children: Any) -> Any:
        pairs = zip(children, children[1:], self.label.split(), strict=False)
        return sympy.And(*(sympy.Rel(*pair) for pair in pairs))


class Logic(Node):
    """Conditions joined by the label, `and` or `or`."""

    def _plain(self, *children: Any) -> Any:
        return (sympy.And if self.label == "and" else sympy.Or)(*children)


class Conditional(Node):
    """The children are value, condition, value, condition, ..., and last the value that holds otherwise."""

    def _plain(self, *children: Any) -> Any:
        return sympy.Piecewise(*zip(children[::2], [*children[1::2], True], strict=True))


class Table(Node):
    """`lookup` or `interpolate`. The children are the argument, then each row's key and value."""

    @cached_property
    def keys(self) -> tuple[Node, ...]:
        return self.children[1::2]

    @cached_property
    def rows(self) -> list[tuple[Comparison, Node]]:
        """For each row of a look-up, or each pair of rows to interpolate between: when it applies, and its formula."""
        x, keys, values = self.children[0], self.keys, self.children[2::2]
        if self.label == "lookup":
            spans = [Comparison.of("< <=", low, x, high) for low, high in pairwise(keys)]
            return list(zip([Comparison.of("<=", x, keys[0]), *spans], values, strict=True))
        return [
            (Comparison.of("<= <=", x_0, x, x_1), _straight_line(x, x_0, x_1, y_0, y_1))
            for x_0, x_1, y_0, y_1 in zip(keys, keys[1:], values, values[1:], strict=False)
        ]

    def _plain(self, *children: Any) -> Any:
        return sympy.Piecewise(*((formula.doit(), condition.doit()) for condition, formula in self.rows))


def _straight_line(x: Node, x_0: Node, x_1: Node, y_0: Node, y_1: Node) -> Node:
    def whole(node: Node) -> Node:
        return Group.of("", node) if isinstance(node, Sum | Negative | Conditional) else node

    def less(first: Node, second: Node) -> Node:
        return Group.of("", Sum.of("+-", whole(first), whole(second)))

    return Sum.of("++", whole(y_0), Product.of("**/", less(y_1, y_0), less(x, x_0), less(x_1, x_0)))


def bare(node: Node) -> Node:
    """A node without the brackets round it."""
    while isinstance(node, Group):
        node = node.children[0]
    return node


def with_leaves(node: Node, change: Callable[[Node], Node]) -> Node:
    """The same formula, with each name and number put through `change`."""
    if not node.children:
        return change(node)
    return type(node).of(node.label, *(with_leaves(child, change) for child in node.children))


@once_per_node
def literal(node: Node) -> tuple[str, Unit] | None:
    """The signed digits and unit, if the node is one quantity and nothing more."""
    node = bare(node)
    sign = "-" if isinstance(node, Negative) else ""
    node = bare(node.children[0]) if sign else node
    return (sign + node.digits, node.unit) if isinstance(node, Number) else None
