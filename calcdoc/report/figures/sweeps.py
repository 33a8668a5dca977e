"""The chart of a sweep: one line for each row of its table, told apart in black and white."""

from __future__ import annotations

import math
from itertools import groupby

from calcdoc.report.drawing import INK, WHITE, Drawing, Point
from calcdoc.report.figures.canvas import Canvas, text
from calcdoc.report.figures.sections import Data

_LEFT, _TOP, _BOTTOM = 34.0, 20.0, 230.0
_GRID, _LINE_HEIGHT = 0.85, 11.0
# The corners of each mark, and the angle of the first.
_MARKS = ((16, 0.0), (4, math.pi / 4), (3, -math.pi / 2), (4, 0.0), (3, math.pi / 2), (5, -math.pi / 2))


def _ticks(low: float, high: float) -> list[float]:
    spread = high - low or abs(high) or 1
    power = 10.0 ** math.floor(math.log10(spread / 8))
    step = next(size * power for size in (1, 2, 5, 10) if spread / (size * power) <= 10)
    first, last = math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9)
    return [step * index for index in range(first - (first == last), last + 1 + (first == last))]


def _mark(canvas: Canvas, point: Point, index: int) -> None:
    corners, start = _MARKS[index // 2 % len(_MARKS)]
    radius = 2.1 if corners > 5 else 2.8
    turns = (start + 2 * math.pi * corner / corners for corner in range(corners))
    outline = [(point[0] + radius * math.cos(turn), point[1] + radius * math.sin(turn)) for turn in turns]
    canvas.polygon(outline, WHITE if index % 2 else INK)


def _across(canvas: Canvas, data: Data, right: float) -> tuple[list[float], float]:
    """Draws the axis. Returns the place of each column on it, and where its labels end."""
    if positions := data["positions"]:
        ticks = _ticks(min(positions), max(positions))
        places = [_LEFT + (right - _LEFT) * (x - ticks[0]) / (ticks[-1] - ticks[0]) for x in (*positions, *ticks)]
        for tick, x in zip(ticks, places[len(positions) :], strict=True):
            canvas.line((x, _TOP), (x, _BOTTOM), width=0.3, grey=_GRID)
            canvas.label(text(f"{tick:g}"), x, _BOTTOM + 8)
        return places[: len(positions)], _BOTTOM + 8
    labels = [text(label) for label in data["labels"]]
    pitch = (right - _LEFT) / len(labels)
    places = [_LEFT + pitch * (index + 0.5) for index in range(len(labels))]
    # Names that would touch stand on several levels.
    levels = math.ceil((max(label.width for label in labels) + 4) / pitch)
    for index, (label, x) in enumerate(zip(labels, places, strict=True)):
        canvas.line((x, _TOP), (x, _BOTTOM + 3), width=0.3, grey=_GRID)
        canvas.label(label, x, _BOTTOM + 8 + 9 * (index % levels))
    return places, _BOTTOM + 8 + 9 * (levels - 1)


def sweep(data: Data, width: float) -> Drawing:
    canvas, lines = Canvas(width), data["lines"]
    names = [text(line["name"]) for line in lines] if len(lines) > 1 else []
    right = width - 10 - min(max((name.width + 26 for name in names), default=0), width / 3)
    values = [value for line in lines for value in line["values"] if value is not None]
    ticks = _ticks(0, 1.02 * max(*values, data["limit"] or 0, 0.1))

    def level(value: float) -> float:
        return _BOTTOM - (_BOTTOM - _TOP) * value / ticks[-1]

    for tick in ticks:
        canvas.line((_LEFT, level(tick)), (right, level(tick)), width=0.3, grey=_GRID)
        canvas.label(text(f"{tick:g}"), _LEFT - 4, level(tick), 1)
    places, foot = _across(canvas, data, right)
    canvas.line((_LEFT, _TOP), (_LEFT, _BOTTOM), (right, _BOTTOM))
    if data["limit"]:
        canvas.line((_LEFT, level(data["limit"])), (right, level(data["limit"])), width=0.8, dashed=True)
    for index, line in enumerate(lines):
        cells = sorted(zip(places, line["values"], strict=True), key=lambda cell: cell[0])
        for is_gap, run in groupby(cells, key=lambda cell: cell[1] is None):
            points = [] if is_gap else [(x, level(value)) for x, value in run]
            if len(points) > 1 and data["positions"]:
                canvas.line(*points, width=0.6)
            for point in points:
                _mark(canvas, point, index)
    for index, name in enumerate(names):
        y = _TOP + 4 + index * _LINE_HEIGHT
        canvas.line((right + 10, y), (right + 26, y), width=0.6)
        _mark(canvas, (right + 18, y), index)
        canvas.label(name, right + 30, y, 0)
    canvas.label(text(data["up"]), _LEFT - 20, _TOP - 11, 0)
    canvas.label(text(data["across"]), (_LEFT + right) / 2, foot + 12)
    if data["positions"]:
        # A result can drop sharply between two points, where a rule changes.
        canvas.label(text("Do not interpolate between the points."), right, _TOP - 11, 1)
    return canvas.drawing(foot + 20, f"Chart: {data['up']} against {data['across']}")


FIGURES = {"sweep": sweep}
