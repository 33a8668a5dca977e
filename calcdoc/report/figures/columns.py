"""A column's cross-section, to scale, and its interaction diagrams."""

from __future__ import annotations

import math

from calcdoc.report.drawing import FAINT, INK, Drawing, Point
from calcdoc.report.figures.canvas import CONCRETE, STEEL, WASH, Canvas, amount, text
from calcdoc.report.figures.sections import Data

_TURNS = [step * math.pi / 24 for step in range(13)]


def _mirrored(quarter: list[Point]) -> list[Point]:
    """A whole outline, from the quarter that runs from the y axis to the z axis."""
    half = quarter + [(-y, z) for y, z in reversed(quarter)]
    return half + [(y, -z) for y, z in reversed(half)]


def _rounded(width: float, depth: float, r: float) -> list[Point]:
    return _mirrored([(width / 2 - r + r * math.cos(turn), depth / 2 - r + r * math.sin(turn)) for turn in _TURNS])


def column_section(data: Data, width: float) -> Drawing:
    canvas, b, h = Canvas(width), data["width"][0], data["depth"][0]
    scale = min((width - 110) / b, 120 / h)
    x_0, y_0, across, down = width / 2, 22 + h * scale / 2, b * scale / 2, h * scale / 2

    def draw(outline: list[Point], grey: float) -> None:
        canvas.polygon([(x_0 + y * scale, y_0 + z * scale) for y, z in outline], grey)

    if "tube" in data:
        t, r_o, r_i = data["tube"]
        draw(_rounded(b, h, r_o), STEEL)
        draw(_rounded(b - 2 * t, h - 2 * t, r_i), CONCRETE)
    else:
        h_a, b_f, t_w, t_f, r = data["i_section"]
        inner = h_a / 2 - t_f
        fillet = [(t_w / 2 + r - r * math.cos(turn), inner - r + r * math.sin(turn)) for turn in _TURNS[::3]]
        draw(_mirrored([(b / 2, h / 2)]), CONCRETE)
        draw(_mirrored([*fillet, (b_f / 2, inner), (b_f / 2, h_a / 2)]), STEEL)
    for y, z, phi in data["bars"]:
        draw([(y + dy, z + dz) for dy, dz in _rounded(phi, phi, phi / 2)[::3]], INK)
    canvas.line((x_0 - across - 3, y_0), (x_0 + across + 8, y_0), width=0.3, grey=FAINT, dashed=True)
    canvas.line((x_0, y_0 - down - 3), (x_0, y_0 + down + 7), width=0.3, grey=FAINT, dashed=True)
    major, minor = data.get("axes", "yz")
    canvas.label(text(major), x_0 + across + 12, y_0)
    canvas.label(text(minor), x_0, y_0 + down + 12)
    canvas.across(x_0 - across, x_0 + across, y_0 - down - 8, amount(data["width"][1]))
    canvas.upright(x_0 - across - 8, y_0 - down, y_0 + down, amount(data["depth"][1]), left=True)
    return canvas.drawing(y_0 + down + 18, "Dimensioned cross-section of the column")


def _ticks(greatest: float) -> list[float]:
    power = 10.0 ** math.floor(math.log10(greatest / 5))
    step = next(size * power for size in (1, 2, 5, 10) if greatest / (size * power) <= 6)
    return [step * index for index in range(math.ceil(greatest / step) + 1)]


def _plot(canvas: Canvas, plot: Data, left: float, right: float, top: float, bottom: float) -> None:
    every = [*plot["polygon"], *plot["curve"], *plot["points"]]
    forces, moments = (_ticks(1.04 * max(1, *(point[index] for point in every))) for index in (0, 1))

    def at(N: float, M: float) -> Point:
        return left + (right - left) * max(M, 0) / moments[-1], bottom - (bottom - top) * max(N, 0) / forces[-1]

    canvas.polygon([at(0, 0), *(at(*point) for point in plot["usable"])], WASH, FAINT)
    canvas.line((left, top), (left, bottom), (right, bottom))
    for N in forces:
        x, y = at(N, 0)
        canvas.line((x - 2, y), (x, y))
        canvas.label(text(f"{N:g}"), x - 4, y, 1)
    for M in moments:
        x, y = at(0, M)
        canvas.line((x, y), (x, y + 2))
        canvas.label(text(f"{M:g}"), x, y + 8)
    if plot["curve"]:
        canvas.line(*(at(*point) for point in plot["curve"]), dashed=True)
    canvas.line(*(at(*point) for point in plot["polygon"]), width=0.8)
    for letter, corner in zip(plot.get("letters", "BDCA"), plot["polygon"], strict=True):
        x, y = at(*corner)
        # The side from B runs out through the usual place.
        canvas.label(text(letter), x + (14 if letter == "B" else 6), y - 4)
    for N, M, number in plot["points"]:
        x, y = at(N, M)
        canvas.dot(x, y)
        canvas.label(text(number), x + (-4 if M else 4), y, 1 if M else 0)
    force, moment = plot.get("units", ("kN", "kNm"))
    canvas.label(text(f"Force, {force}"), left, top - 10)
    canvas.label(text(f"{plot['title']}: moment, {moment}"), (left + right) / 2, bottom + 19)


def interaction(data: Data, width: float) -> Drawing:
    canvas = Canvas(width)
    for index, plot in enumerate(data["plots"]):
        _plot(canvas, plot, index * width / 2 + 40, (index + 1) * width / 2 - 18, 18, 178)
    return canvas.drawing(204, "Interaction of compression and bending about each axis, with the design points")


FIGURES = {"column_section": column_section, "interaction": interaction}
