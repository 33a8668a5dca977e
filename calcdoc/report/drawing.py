"""What formulas and figures are made of. Sizes are in points, with y downwards."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from calcdoc.report.fonts import Glyph

if TYPE_CHECKING:
    from calcdoc.report.maths.boxes import Box

Point = tuple[float, float]
# Greys, so that a package reads the same in black and white. 0 is black.
INK, FAINT, WHITE = 0.0, 0.35, 1.0


class Run(NamedTuple):
    """Glyphs of one font on one baseline. `reads_as` replaces them when the text is copied."""

    x: float
    y: float
    size: float
    glyphs: tuple[Glyph, ...]
    grey: float = INK
    stretch: float = 1.0
    reads_as: str | None = None


class Shape(NamedTuple):
    points: tuple[Point, ...]
    stroke: float | None = INK
    fill: float | None = None
    width: float = 0.5
    closed: bool = False
    dashed: bool = False


@dataclass(frozen=True)
class Drawing:
    width: float
    height: float
    items: Sequence[Run | Shape]
    # In words, for those who cannot see it.
    description: str
    # For a web page's links: each step worked here, with its left and right edges, and each line of maths at its place.
    steps: Sequence[tuple[str, float, float]] = ()
    lines: Sequence[tuple[float, float, Box]] = ()
