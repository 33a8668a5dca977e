"""Boxes, and the ways of putting them together. Each box's origin is the left end of its baseline."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from itertools import groupby
from operator import attrgetter
from typing import NamedTuple

from calcdoc.report.drawing import INK, Run, Shape
from calcdoc.report.fonts import Glyph, font

# In ems, after the MATH table of STIX Two Math.
AXIS = 0.258
RULE = 0.055
SCRIPT = 0.72
_SMALLEST = 5.0
_FONT, _ADVANCE, _TOP, _BOTTOM = map(attrgetter, ("font", "advance", "top", "bottom"))


class Box(NamedTuple):
    width: float
    ascent: float = 0
    descent: float = 0
    # Each child with its offset, y downwards.
    children: Sequence[tuple[float, float, Box]] = ()
    run: Run | None = None
    is_rule: bool = False
    italic_correction: float = 0
    # The step that this box stands for in a formula.
    name: str = ""

    def draw(self, onto: list[Run | Shape], x: float, y: float, grey: float = INK) -> None:
        if run := self.run:
            onto.append(Run(x, y, run.size, run.glyphs, grey, run.stretch, run.reads_as))
        elif self.is_rule:
            left, right, top, bottom = x, x + self.width, y - self.ascent, y + self.descent
            onto.append(Shape(((left, top), (right, top), (right, bottom), (left, bottom)), None, grey, closed=True))
        for dx, dy, child in self.children:
            child.draw(onto, x + dx, y + dy, grey)


def symbols_in(boxes: Iterable[tuple[float, float, Box]]) -> Iterator[tuple[float, float, Box]]:
    """The boxes that stand for steps, at their places. One in a power follows the one that is raised."""
    for x, y, box in boxes:
        if box.name:
            yield x, y, box
        yield from symbols_in((x + dx, y + dy, child) for dx, dy, child in box.children)


def placed(children: list[tuple[float, float, Box]], width: float | None = None) -> Box:
    reach = ascent = descent = 0.0
    for dx, dy, box in children:
        if dx + box.width > reach:
            reach = dx + box.width
        if box.ascent - dy > ascent:
            ascent = box.ascent - dy
        if box.descent + dy > descent:
            descent = box.descent + dy
    return Box(reach if width is None else width, ascent, descent, children)


def row(*boxes: Box) -> Box:
    return spaced([(0, box) for box in boxes]) if len(boxes) != 1 else boxes[0]


def spaced(boxes: Iterable[tuple[float, Box]]) -> Box:
    """Boxes along a baseline, each after its space."""
    x = ascent = descent = 0.0
    children = []
    for space, box in boxes:
        children.append((x + space, 0.0, box))
        x += space + box.width
        if box.ascent > ascent:
            ascent = box.ascent
        if box.descent > descent:
            descent = box.descent
    return Box(x, ascent, descent, children)


def _glyphs(glyphs: tuple[Glyph, ...], size: float, stretch: float = 1.0) -> Box:
    return Box(
        size * sum(map(_ADVANCE, glyphs)),
        size * stretch * max(map(_TOP, glyphs)),
        -size * stretch * min(map(_BOTTOM, glyphs)),
        run=Run(0, 0, size, glyphs, stretch=stretch),
        italic_correction=size * glyphs[-1].italic_correction,
    )


@lru_cache(maxsize=4096)
def word(text: str, size: float, face: str = "math") -> Box:
    return row(*[_glyphs(tuple(same), size) for _, same in groupby(map(font(face).glyph, text), _FONT)])


@lru_cache(maxsize=1024)
def italic(letter: str, size: float) -> Box:
    """One letter in the mathematical italic. Capital Greek stays upright, as in TeX."""
    starts = (("A", "Z", 0x1D434), ("a", "z", 0x1D44E), ("α", "ω", 0x1D6FC))
    char = next(
        (chr(start + ord(letter) - ord(first)) for first, last, start in starts if first <= letter <= last), letter
    )
    return _glyphs((font("math").glyph("ℎ" if letter == "h" else char, letter),), size)


def script_size(size: float) -> float:
    return max(size * SCRIPT, _SMALLEST)


def _marked(box: Box, mark: str) -> Box:
    """A power whose first run is copied with a caret before it, so that it cannot pass for one more digit."""
    if box.run:
        return box._replace(run=box.run._replace(reads_as=mark + "".join(glyph.text for glyph in box.run.glyphs)))
    (dx, dy, first), *rest = box.children
    return box._replace(children=((dx, dy, _marked(first, mark)), *rest))


def scripts(base: Box, size: float, sub: Box | None = None, sup: Box | None = None) -> Box:
    children = [(0.0, 0.0, base)]
    down = 0.19 * size
    if sup:
        up = max(0.38 * size, base.ascent - 0.33 * size, sup.descent + 0.12 * size)
        if sub:
            down = max(down, sub.ascent + sup.descent - up + 0.14 * size)
    if sub:
        children.append((base.width - base.italic_correction / 2, down, sub))
    if sup:
        children.append((base.width + 0.03 * size, -up, _marked(sup, "^")))
    box = placed(children)
    return box._replace(width=box.width + 0.04 * size)


def rule(width: float, thickness: float) -> Box:
    return Box(width, thickness / 2, thickness / 2, is_rule=True)


def overlined(base: Box, size: float) -> Box:
    bar = (0.2 * base.width, -base.ascent - 0.12 * size, rule(0.8 * base.width, RULE * size * 0.8))
    return placed([(0, 0, base), bar])._replace(italic_correction=base.italic_correction)


def fraction(over: Box, under: Box, size: float) -> Box:
    side, gap, axis = 0.12 * size, 0.17 * size, AXIS * size
    width = max(over.width, under.width) + 2 * side
    up, down = max(0.62 * size, axis + gap + over.descent), max(0.64 * size, under.ascent + gap - axis)
    children = [
        ((width - over.width) / 2, -up, over),
        (side / 2, -axis, rule(width - side, RULE * size)),
        ((width - under.width) / 2, down, under),
    ]
    return placed(children, width)


@cache
def _forms(char: str) -> list[Glyph]:
    return font("math").sizes(char)


def _tall(char: str, height: float, size: float) -> Box:
    """The first form of a sign that is tall enough; past the largest, that one stretched."""
    forms = _forms(char)
    glyph = next((form for form in forms if size * (form.top - form.bottom) >= height), forms[-1])
    return _glyphs((glyph,), size, max(1.0, height / (size * (glyph.top - glyph.bottom))))


@lru_cache(maxsize=4096)
def bracket(char: str, ascent: float, descent: float, size: float) -> Box:
    """Centred on the axis, and covering most of what it holds, as TeX's brackets do."""
    sign = _tall(char, 1.64 * max(ascent - AXIS * size, descent + AXIS * size) - 0.12 * size, size)
    return placed([(0, (sign.ascent - sign.descent) / 2 - AXIS * size, sign)])


def root(inner: Box, size: float) -> Box:
    thickness, gap = 0.068 * size, 0.13 * size
    needed = inner.ascent + inner.descent + gap + thickness
    sign = _tall("√", needed, size)
    top = inner.ascent + gap + thickness + (sign.ascent + sign.descent - needed) / 2
    bar = rule(inner.width + 0.14 * size, thickness)
    return placed(
        [(0, sign.ascent - top, sign), (sign.width - 0.04 * size, thickness / 2 - top, bar), (sign.width, 0, inner)]
    )
