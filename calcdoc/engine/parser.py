"""Reads formulas. Nothing typed is ever run as Python."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache

from calcdoc.engine import limits, nodes
from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.evaluate import FUNCTIONS
from calcdoc.engine.lexer import KEYWORDS, Token, tokens
from calcdoc.engine.nodes import Node
from calcdoc.engine.spelling import plain_characters, spelt_out

TABLES = ("lookup", "interpolate")
RESERVED = frozenset({*FUNCTIONS, *TABLES, *KEYWORDS, "pi", "π"})
_COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")


@dataclass(frozen=True)
class TypedUnit:
    """A quantity in a formula, kept so that its unit's words can be held against the names in use."""

    token: Token
    stands_alone: bool


@dataclass(frozen=True)
class Formula:
    tree: Node
    # Only those with a word that might be taken for the name of a value.
    units: tuple[TypedUnit, ...]
    # Each name as typed, and spelt out.
    keys: tuple[tuple[str, str], ...]


@lru_cache(maxsize=2048)
def parse(text: str) -> Formula:
    """Read a formula or a condition."""
    parser = _Parser(tokens(plain_characters(text)))
    tree = parser.expression()
    parser.expect("")
    return Formula(tree, tuple(parser.units), tuple([(name, spelt_out(name)) for name in tree.names]))


def parse_value(text: str) -> Formula:
    formula = parse(text)
    _value(formula.tree)
    return formula


@lru_cache(maxsize=8192)
def parse_condition(text: str) -> Formula:
    formula = parse(text)
    _condition(formula.tree)
    return formula


def _value(node: Node) -> Node:
    if node.is_condition:
        raise InputError("a comparison stands where a value is needed. Write: a if condition else b.")
    return node


def _condition(node: Node) -> Node:
    if not node.is_condition:
        raise InputError("a comparison is needed, such as M_Ed <= M_Rd.")
    return node


class _Parser:
    def __init__(self, stream: list[Token]) -> None:
        self.stream = stream
        self.signs = [token.text if token.kind in ("sign", "end") else None for token in stream]
        self.index = 0
        self.depth = 0
        self.units: list[TypedUnit] = []

    def take(self, *signs: str) -> str | None:
        if (sign := self.signs[self.index]) in signs:
            self.index += 1
            return sign
        return None

    def expect(self, sign: str) -> None:
        if self.take(sign) is not None:
            return
        token = self.stream[self.index]
        if token.kind == "end":
            raise InputError(f"{excerpt(sign)} is missing.")
        if token.kind != "sign" or token.text == "(":
            raise InputError(f"an operator is missing before {excerpt(token.text)}. To multiply, write *.")
        raise InputError(f"{excerpt(token.text)} is out of place" + (f": {excerpt(sign)} is needed." if sign else "."))

    def nested(self, rule: Callable[[], Node]) -> Node:
        self.depth += 1
        if self.depth > limits.NESTING:
            raise InputError(f"the formula is nested more than {limits.NESTING} deep. Split it into steps.")
        node = rule()
        self.depth -= 1
        return node

    def expression(self) -> Node:
        if self.signs[self.index] is None and self.signs[self.index + 1] == ")":
            return self.atom()
        parts = [self.either()]
        while self.take("if"):
            parts.append(_condition(self.either()))
            self.expect("else")
            parts.append(self.either())
        if len(parts) == 1:
            return parts[0]
        for value in parts[::2]:
            _value(value)
        return nodes.Conditional.of("", *parts)

    def chain(self, rule: Callable[[], Node], *signs: str) -> tuple[list[str], list[Node]]:
        found, parts = [], [rule()]
        while (sign := self.signs[self.index]) in signs:
            self.index += 1
            found.append(sign)
            parts.append(rule())
        return found, parts

    def either(self) -> Node:
        signs, parts = self.chain(self.both, "or")
        return nodes.Logic.of("or", *map(_condition, parts)) if signs else parts[0]

    def both(self) -> Node:
        signs, parts = self.chain(self.comparison, "and")
        return nodes.Logic.of("and", *map(_condition, parts)) if signs else parts[0]

    def comparison(self) -> Node:
        signs, parts = self.chain(self.sum, *_COMPARISONS)
        return nodes.Comparison.of(" ".join(signs), *map(_value, parts)) if signs else parts[0]

    def sum(self) -> Node:
        signs, parts = self.chain(self.product, "+", "-")
        return nodes.Sum.of("+" + "".join(signs), *map(_value, parts)) if signs else parts[0]

    def product(self) -> Node:
        signs, parts = self.chain(self.signed, "*", "/")
        return nodes.Product.of("*" + "".join(signs), *map(_value, parts)) if signs else parts[0]

    def signed(self) -> Node:
        if sign := self.take("-", "+"):
            operand = _value(self.nested(self.signed))
            return nodes.Negative.of("", operand) if sign == "-" else operand
        base = self.atom()
        if not self.take("^"):
            return base
        if isinstance(base, nodes.Number) and base.unit.text:
            raise InputError(f"put brackets round a quantity that is raised to a power: ({base.label})^...")
        return nodes.Power.of("", _value(base), _value(self.nested(self.signed)))

    def atom(self) -> Node:
        if self.take("("):
            inner = self.nested(self.expression)
            self.expect(")")
            return nodes.Group.of("", inner)
        token = self.stream[self.index]
        if token.kind == "end":
            raise InputError("the formula ends too soon.")
        if token.kind == "sign":
            raise InputError(f"{excerpt(token.text)} is out of place: a number or a name is needed.")
        self.index += 1
        if token.kind == "number":
            if len(token.unit_words) > 1 or token.unit_words in (("h",), ("t",)):
                self.units.append(TypedUnit(token, self.stands_alone()))
            return nodes.Number.of(f"{token.text} {token.unit}".strip())
        if self.take("("):
            return self.table(token.text) if token.text in TABLES else self.call(token.text)
        if token.text in ("pi", "π"):
            return nodes.Pi.of("pi")
        if token.text in RESERVED:
            raise InputError(f"{token.text} is a function: write {token.text}(...).")
        return nodes.Name.of(token.text)

    def stands_alone(self) -> bool:
        """Whether the quantity just read fills the formula, or its own brackets."""
        before = [token.text for token in self.stream[max(self.index - 3, 0) : self.index - 1]]
        before = before[:-1] if before[-1:] == ["-"] else before
        return (before[-1:], self.stream[self.index].text) in (([], ""), (["("], ")"))

    def argument(self) -> Node:
        return _value(self.nested(self.expression))

    def call(self, name: str) -> Node:
        if name not in FUNCTIONS:
            hint = " Write ln or log10." if name == "log" else suggestion(name, [*FUNCTIONS, *TABLES])
            raise InputError(f"{excerpt(name)} is not a function.{hint or f' To multiply, write {name}*(...).'}")
        _, arguments = self.chain(self.argument, ",")
        self.expect(")")
        if (name in ("min", "max")) != (len(arguments) > 1):
            count = "two or more arguments" if name in ("min", "max") else "one argument (a decimal point, not a comma)"
            raise InputError(f"{name} takes {count}.")
        return nodes.Call.of(name, *arguments)

    def table(self, name: str) -> Node:
        parts = [self.argument()]
        while self.take(","):
            parts.append(self.argument())
            self.expect(":")
            parts.append(self.argument())
        self.expect(")")
        if len(parts) < 5:
            raise InputError(f"{name} needs two or more rows: {name}(x, 1: 10, 2: 15).")
        return nodes.Table.of(name, *parts)
