"""Whole rows of a calculation sheet as single drawings: description, reference, rules and working.

WeasyPrint takes several times longer over a row of text boxes than over one image, and a package has thousands of rows.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator, Sequence
from functools import lru_cache

from calcdoc.report.drawing import FAINT, INK, Drawing, Run, Shape
from calcdoc.report.maths.boxes import Box, word

_WORDS, _REFERENCE = 7.5, 6.5
_ACROSS, _UPRIGHT = 0.85, 0.63


def _lines(text: str, size: float, face: str, width: float) -> Iterator[str]:
    line = ""
    for piece in unicodedata.normalize("NFC", text).split():
        if line and word(f"{line} {piece}", size, face).width > width:
            yield line
            line = ""
        line = f"{line} {piece}".lstrip()
        while word(line, size, face).width > width:
            fits = next(count for count in range(len(line), 0, -1) if word(line[:count], size, face).width <= width)
            yield line[:fits]
            line = line[fits:]
    if line:
        yield line


@lru_cache(maxsize=4096)
def _wrapped(text: str, size: float, face: str, width: float) -> list[Box]:
    return [word(line, size, face) for line in _lines(text, size, face, width)]


def described(working: Drawing, x: float, width: float, what: str, ref: str, flag: str = "") -> Drawing:
    """The working, with its words in a column from x. A `flag` stands first, in bold."""
    items: list[Run | Shape] = []
    y = 1.0
    for text, size, face, grey in (
        (flag, _WORDS, "bold", INK),
        (what, _WORDS, "text", INK),
        (ref, _REFERENCE, "text", FAINT),
    ):
        for line in _wrapped(text, size, face, width):
            y += 1.12 * size
            line.draw(items, x, y, grey)
    words = ". ".join(part for part in (flag, what, ref, working.description) if part)
    steps = [(name, x, right) for name, _, right in working.steps]
    return Drawing(working.width, max(working.height, y + 3), [*items, *working.items], words, steps, working.lines)


def ruled(cells: Sequence[Drawing], width: float, uprights: Sequence[float], *, is_marked: bool = False) -> Drawing:
    """One row from its cells, with a rule above it. A marked row has black rules above and below."""
    height, width = max(cell.height for cell in cells), max(width, *(cell.width for cell in cells))
    items: list[Run | Shape] = [Shape(((x, 0), (x, height)), _UPRIGHT, width=0.3) for x in uprights]
    for y in (0.4, height - 0.4) if is_marked else (0.15,):
        items.append(Shape(((0, y), (width, y)), INK if is_marked else _ACROSS, width=0.8 if is_marked else 0.3))
    items += [item for cell in cells for item in cell.items]
    steps, lines = [step for cell in cells for step in cell.steps], [line for cell in cells for line in cell.lines]
    return Drawing(width, height, items, "; ".join(cell.description for cell in cells), steps, lines)
