"""Turns a formula's tree into pieces, between some of which a line may break."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from calcdoc.engine import nodes
from calcdoc.engine.nodes import Node
from calcdoc.report.maths import boxes, symbols
from calcdoc.report.maths.boxes import Box, word

_SIGNS = {"-": "−", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}
_FENCES = {"abs": "||", "floor": "⌊⌋", "ceil": "⌈⌉"}
# What a break costs. Each level of brackets adds to it.
_AT_RELATION, _AT_SUM, _AT_PRODUCT, _IN_BRACKETS = 2, 2, 4, 4


class Piece(NamedTuple):
    """`cost` is that of a break before it (None: no break). `opening` is set before it when it starts a line."""

    box: Box
    space: float = 0
    cost: int | None = None
    opening: Box | None = None


def joined(pieces: Sequence[Piece]) -> Box:
    if len(pieces) == 1:
        return pieces[0].box
    return boxes.spaced([(0, pieces[0].box), *((piece.space, piece.box) for piece in pieces[1:])])


def width_of(pieces: Sequence[Piece]) -> float:
    return sum(piece.box.width + piece.space for piece in pieces)


def after(pieces: list[Piece], space: float, cost: int | None = None, opening: Box | None = None) -> list[Piece]:
    return [Piece(pieces[0].box, space, cost, opening), *pieces[1:]]


@lru_cache(maxsize=20_000)
def _named(name: str, size: float) -> Piece:
    return Piece(symbols.symbol(name, size)._replace(name=name))


class Setter(NamedTuple):
    size: float
    # No piece may be wider: a fraction or root that would be is written out along the line.
    room: float
    # In a line of values, every product shows its sign and the brackets round quantities are not the author's.
    has_values: bool = False
    fractions_within: int = 0
    is_script: bool = False

    def box(self, node: Node) -> Box:
        return joined(self.pieces(nodes.bare(node)))

    def sign(self, text: str, pieces: list[Piece], ems: float, cost: int) -> list[Piece]:
        space = 0 if self.is_script else ems * self.size
        return [Piece(word(_SIGNS.get(text, text), self.size), space, cost), *after(pieces, space)]

    def pieces(self, node: Node) -> list[Piece]:
        if isinstance(node, nodes.Number):
            return [Piece(symbols.quantity(node.label, self.size))]
        if isinstance(node, nodes.Name):
            return [_named(node.label, self.size)]
        if isinstance(node, nodes.Pi):
            return [Piece(boxes.italic("π", self.size))]
        if isinstance(node, nodes.Group):
            inner = nodes.bare(node)
            return self.pieces(inner) if isinstance(inner, nodes.Number) else self.fenced(self.pieces(inner))
        if isinstance(node, nodes.Negative):
            return [Piece(word("−", self.size)), *self.pieces(node.children[0])]
        if isinstance(node, nodes.Product):
            return self.product(node)
        if isinstance(node, nodes.Power):
            return self.power(*node.children)
        if isinstance(node, nodes.Call):
            return self.call(node)
        return self.chain(node)

    def chain(self, node: Node) -> list[Piece]:
        """A sum, a comparison, or a condition in words."""
        if isinstance(node, nodes.Sum):
            first, *rest = (
                self.product(term, in_sum=True) if isinstance(term, nodes.Product) else self.pieces(term)
                for term in node.children
            )
            return first + [
                piece
                for sign, term in zip(node.label[1:], rest, strict=True)
                for piece in self.sign(sign, term, 0.22, _AT_SUM)
            ]
        signs = {
            nodes.Comparison: node.label.split(),
            nodes.Logic: [node.label] * len(node.children),
            nodes.Conditional: ["if", "else"] * len(node.children),
        }.get(type(node), [",", ":"] * len(node.children))
        first, *rest = (self.pieces(nodes.bare(part) if nodes.literal(part) else part) for part in node.children)
        found = first + [
            piece
            for sign, part in zip(signs, rest, strict=False)
            for piece in self.sign(sign, part, 0.28, _AT_RELATION)
        ]
        return [Piece(word(node.label, self.size)), *self.fenced(found)] if isinstance(node, nodes.Table) else found

    def fenced(self, inner: list[Piece], fences: str = "()") -> list[Piece]:
        reach = max(piece.box.ascent for piece in inner), max(piece.box.descent for piece in inner)
        left, right = (Piece(boxes.bracket(char, *reach, self.size)) for char in fences)
        return [
            left,
            *(piece._replace(cost=piece.cost + _IN_BRACKETS) if piece.cost else piece for piece in inner),
            right,
        ]

    def raised(self, pieces: list[Piece], power: Box) -> list[Piece]:
        return [*pieces[:-1], pieces[-1]._replace(box=boxes.scripts(pieces[-1].box, self.size, sup=power))]

    def power(self, base: Node, exponent: Node) -> list[Piece]:
        power = self._replace(size=boxes.script_size(self.size), is_script=True).box(exponent)
        if isinstance(nodes.bare(base), nodes.Name) and power.width < self.room / 2:
            name = nodes.bare(base).label
            return [Piece(symbols.symbol(name, self.size, power)._replace(name=name))]
        is_plain = isinstance(base, nodes.Pi) or (isinstance(base, nodes.Number) and "e" not in base.label)
        is_closed = isinstance(base, nodes.Call) and base.label in _FENCES
        pieces = self.pieces(base) if is_plain or is_closed else self.fenced(self.pieces(nodes.bare(base)))
        if power.width < self.room / 2:
            return self.raised(pieces, power)
        return pieces + self.sign("^", self.fenced(self.pieces(nodes.bare(exponent))), 0.1, _AT_PRODUCT)

    def call(self, node: nodes.Call) -> list[Piece]:
        if node.label == "sqrt":
            inner = self.pieces(nodes.bare(node.children[0]))
            if width_of(inner) + 1.5 * self.size <= self.room:
                return [Piece(boxes.root(joined(inner), self.size))]
            return self.raised(self.fenced(inner), word("1/2", boxes.script_size(self.size)))
        inner = self.pieces(nodes.bare(node.children[0]))
        for argument in node.children[1:]:
            inner += [
                Piece(word(",", self.size)),
                *after(self.pieces(nodes.bare(argument)), 0.3 * self.size, _AT_RELATION),
            ]
        if node.label in _FENCES:
            return self.fenced(inner, _FENCES[node.label])
        name = word(node.label.removesuffix("10"), self.size)
        if node.label == "log10":
            name = boxes.scripts(name, self.size, sub=word("10", boxes.script_size(self.size)))
        return [Piece(name), *after(self.fenced(inner), 0.08 * self.size)]

    def product(self, node: nodes.Product, in_sum: bool = False) -> list[Piece]:
        """Each run of factors, with the divisors that follow it, makes one fraction: a*b/c/d*e is (ab)/(cd) e."""
        runs = [
            [part for _, part in run]
            for _, run in groupby(zip(node.label, node.children, strict=True), lambda pair: pair[0])
        ]
        found: list[Piece] = []
        for over, under in zip(runs[::2], [*runs[1::2], []], strict=False):
            if not under:
                pieces = self.factors(over)
            elif (
                self.is_script or self.fractions_within > 1 or (len(runs) == 2 and self.is_slight(over, under, in_sum))
            ):
                pieces = self.along_the_line(over, under)
            else:
                pieces = self.fraction(over, under)
            found += self.sign("×", pieces, 0.18, _AT_PRODUCT) if found else pieces
        return found

    def is_slight(self, over: list[Node], under: list[Node], in_sum: bool) -> bool:
        """A half in a sum, or a simple ratio within a fraction, reads better with a slash."""
        parts = [nodes.bare(part) for part in over + under]
        is_simple = len(parts) == 2 and not any(part.children or "/" in part.label for part in parts)
        return is_simple and (self.fractions_within > 0 or (in_sum and parts[1].label.isdigit()))

    def factors(self, parts: list[Node], alone: bool = False) -> list[Piece]:
        """`alone`: above or below a bar, where one factor needs no brackets."""
        if alone and len(parts) == 1:
            return self.pieces(nodes.bare(parts[0]))
        found: list[Piece] = []
        for before, part in zip([None, *parts], parts, strict=False):
            pieces = (
                self.fenced(self.pieces(part))
                if before is not None and isinstance(part, nodes.Negative)
                else self.pieces(part)
            )
            if before is None:
                found = pieces
            elif self.has_values or _starts_with_digit(part) or " " in nodes.bare(before).label:
                found += self.sign("×", pieces, 0.18, _AT_PRODUCT)
            else:
                found += after(pieces, 0.17 * self.size, _AT_PRODUCT, word("× ", self.size))
        return found

    def fraction(self, over: list[Node], under: list[Node]) -> list[Piece]:
        inner = self._replace(
            fractions_within=self.fractions_within + 1, size=self.size * (0.9 if self.fractions_within else 1)
        )
        top, bottom = inner.factors(over, alone=True), inner.factors(under, alone=True)
        if max(width_of(top), width_of(bottom)) + self.size > self.room:
            return self.along_the_line(over, under)
        return [Piece(boxes.fraction(joined(top), joined(bottom), inner.size))]

    def along_the_line(self, over: list[Node], under: list[Node]) -> list[Piece]:
        top, bottom = self.factors(over), self.factors(under)
        last, divisor = nodes.bare(over[-1]), nodes.bare(under[0])
        if isinstance(last, nodes.Number) and "/" in last.label:
            top = self.fenced(top)
        if (
            len(under) > 1
            or isinstance(under[0], nodes.Negative)
            or (isinstance(divisor, nodes.Number) and not divisor.label.replace(".", "").isdigit())
        ):
            bottom = self.fenced(bottom)
        return top + self.sign("/", bottom, 0.03, _AT_PRODUCT)


def _starts_with_digit(node: Node) -> bool:
    if isinstance(node, nodes.Power):
        return isinstance(node.children[0], nodes.Number)
    return isinstance(nodes.bare(node), nodes.Number)
