"""The working of one step or check, as a drawing that fills the working and result columns."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from calcdoc.engine import nodes
from calcdoc.engine.parser import parse
from calcdoc.engine.record import Relation, Step
from calcdoc.report.drawing import FAINT, INK, Drawing, Run, Shape
from calcdoc.report.maths import symbols
from calcdoc.report.maths.boxes import Box, row, word
from calcdoc.report.maths.breaking import lines
from calcdoc.report.maths.layout import Piece, Setter, after, width_of

SIZE = 9.0
SMALL = 8.0
_WORDS = 7.5
_LEADING = 2.5
_PADDING = 2.2


@dataclass(frozen=True)
class Columns:
    """In points. The working starts at `left`, from which the others are measured."""

    left: float
    working: float
    result_at: float
    total: float


@dataclass
class _Stack:
    """Lines set one under another."""

    left: float
    items: list[Run | Shape] = field(default_factory=list)
    lines: list[tuple[float, float, Box]] = field(default_factory=list)
    baseline: float = 0
    bottom: float = _PADDING - _LEADING
    width: float = 0

    def add(self, boxes: Iterable[Box], x: float = 0, grey: float = INK) -> None:
        for box in boxes:
            # Lines of fractions need more air between them than the bar leaves within each.
            air = 3 if self.items and box.ascent > 1.2 * SIZE else 0
            self.baseline = self.bottom + _LEADING + air + max(box.ascent, 0.86 * SIZE)
            self.bottom = self.baseline + max(box.descent, 0.26 * SIZE)
            self.beside(box, x, grey)

    def beside(self, box: Box, x: float, grey: float = INK) -> None:
        box.draw(self.items, self.left + x, self.baseline, grey)
        self.lines.append((self.left + x, self.baseline, box))
        self.width = max(self.width, x + box.width)

    def drawing(self, width: float, description: str, step: Step | None = None) -> Drawing:
        right = self.left + max(width, self.width)
        steps = [(step.name, self.left, right)] if step else []
        return Drawing(right, self.bottom + _PADDING, self.items, description, steps, self.lines)


def _set(text: str, size: float, room: float, has_values: bool) -> list[Piece]:
    return list(_pieces(text, size, room, has_values))


@lru_cache(maxsize=1024)
def _pieces(text: str, size: float, room: float, has_values: bool) -> tuple[Piece, ...]:
    """Like members have the same formulas."""
    return tuple(Setter(size, room, has_values).pieces(nodes.bare(parse(text).tree)))


def _led_by(sign: str, pieces: list[Piece], size: float) -> list[Piece]:
    return [Piece(word(sign, size), 0.3 * size, 0), *after(pieces, 0.3 * size)]


def _words(text: str, pieces: list[Piece], space: float = 0) -> list[Piece]:
    return [Piece(word(text, _WORDS, "text"), space, 0), *after(pieces, 3)]


def _relations(relations: Sequence[Relation], size: float, room: float) -> list[Piece]:
    found: list[Piece] = []
    for relation in relations:
        pieces = _set(relation.formula, size, room, False)
        tree = parse(relation.substituted).tree
        if parse(relation.formula).tree.names:
            pieces += _led_by("⇒", _set(relation.substituted, size, room, True), size)
        if not all(nodes.literal(side) for side in tree.children):
            pieces += _led_by("⇒", _set(relation.sides, size, room, True), size)
        found += _words("and", pieces, 6) if found else pieces
    return found


def _in_words(relations: Sequence[Relation]) -> str:
    return " and ".join(f"{relation.formula}: {relation.sides}" for relation in relations)


def step_working(step: Step, columns: Columns) -> Drawing:
    stack, name = _Stack(columns.left), row(symbols.symbol(step.name, SIZE), Box(0.3 * SIZE))
    result = symbols.quantity(step.printed, SIZE)
    equals = row(word("=", SIZE), Box(0.3 * SIZE))
    result_at = min(columns.result_at, columns.total - equals.width - result.width)
    width = columns.working - (columns.result_at - result_at)
    # A long name stands on a line of its own, and leaves the formula its room.
    start = name.width if name.width < width / 3 else 2 * SIZE
    room = width - start - 3 * SIZE

    forms = [_set(step.formula, SIZE, room, False)] if step.formula else []
    if forms and step.formula and step.substituted and (tree := parse(step.formula).tree).names and tree.children:
        forms.append(_set(step.substituted, SIZE, room, True))
    if not forms and step.kind != "solved":
        forms = [[Piece(result)]]
    forms = [_led_by("=", form, SIZE) for form in forms]
    together = [piece for form in forms for piece in form]
    if forms and width_of(together) <= width - start:
        forms = [together]
    set_out = [line for form in forms for line in lines(form, width - start, 1.3 * SIZE)]
    if set_out and start == name.width:
        stack.add([row(name, set_out.pop(0))])
    else:
        stack.add([name])
    stack.add(set_out, start)
    if step.kind == "solved":
        stack.beside(
            word("solves the equation" if step.equation else "found numerically", _WORDS, "text"), name.width + 2, FAINT
        )
    stack.beside(row(equals, result), result_at)

    for remark in _remarks(step, width - 4 * SIZE):
        stack.add(lines(remark, width - SIZE, SIZE), SIZE, INK if step.equation else FAINT)
    described = " = ".join(
        dict.fromkeys(part for part in (step.name, step.formula, step.substituted, step.printed) if part)
    )
    reason = f", as {_in_words(step.conditions)}" if step.conditions else ""
    return stack.drawing(columns.total, described + reason, step)


def _remarks(step: Step, room: float) -> Iterable[list[Piece]]:
    if step.equation:
        left, right = (_set(side.formula, SIZE, room, False) for side in step.equation)
        yield left + _led_by("=", right, SIZE)
        for label, side in zip(("left", "right"), step.equation, strict=True):
            if not nodes.literal(parse(side.formula).tree):
                value = [Piece(symbols.quantity(side.printed, SIZE))]
                yield _words(f"{label} side:", _set(side.substituted, SIZE, room, True) + _led_by("=", value, SIZE))
    if step.stated_units:
        stated: list[Piece] = []
        for name, unit in step.stated_units.items():
            pieces = [
                Piece(symbols.symbol(name, SMALL)),
                Piece(word("in", _WORDS, "text"), 2.5),
                Piece(symbols.unit(unit, SMALL), 2.5),
            ]
            stated += _words("and" if stated else "with", pieces, 3)
        yield stated
    if step.conditions:
        yield _words("as", _relations(step.conditions, SMALL, room))
    if step.replaced:
        yield _words("the engineer's value, in place of", [Piece(symbols.quantity(step.replaced, SMALL))])


def comparison_working(
    required: str | None, relations: Sequence[Relation], columns: Columns, *, is_check: bool, verdict: str = ""
) -> Drawing:
    """`required` is printed first when it is not met."""
    stack, size = _Stack(columns.left), SIZE if is_check else SMALL
    room = columns.working - 4 * SIZE
    pieces = _relations(relations, size, room)
    if required:
        stack.add(lines(_words("needs", _set(required, size, room, False)), columns.working, SIZE))
        pieces = _words("but", pieces)
    stack.add(lines(pieces, columns.working, SIZE))
    if verdict:
        stack.beside(word(verdict, _WORDS, "text"), columns.result_at, FAINT)
    return stack.drawing(
        columns.total if verdict else columns.working,
        (f"needs {required} but " if required else "") + _in_words(relations),
    )


def input_working(step: Step, left: float, width: float) -> Drawing:
    """`name = value`, with the equals signs of a table under one another."""
    stack, name = _Stack(left), symbols.symbol(step.name, SIZE)
    value = row(Box(0.3 * SIZE), word("=", SIZE), Box(0.3 * SIZE), symbols.quantity(step.printed, SIZE))
    lead = max(min(0.4 * width - name.width, width - name.width - value.width), 0)
    stack.add([row(Box(lead), name, value)])
    return stack.drawing(width, f"{step.name} = {step.printed}", step)
