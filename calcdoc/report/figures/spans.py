"""Figures along a span: the beam with its loads and studs, and its moments and shears."""

from __future__ import annotations

import math
from collections.abc import Callable
from itertools import groupby, pairwise

from calcdoc.engine.numbers import rounded
from calcdoc.report.drawing import FAINT, Drawing
from calcdoc.report.figures.canvas import CONCRETE, STEEL, WASH, Canvas, amount, named, text
from calcdoc.report.figures.sections import Data
from calcdoc.report.maths.boxes import row

_MARGIN = 40.0
# More tiers of loads than this would crowd the page; the inputs list them all.
_MOST_TIERS = 10


def along(data: Data, width: float) -> Callable[[float], float]:
    return lambda x: _MARGIN + x * (width - 2 * _MARGIN) / float(data["span"][0])


def draw_supports(canvas: Canvas, data: Data, at: Callable[[float], float], y: float) -> None:
    for x, _, kind in data.get("supports") or [(end, "", "pinned") for end in (0, data["span"][0])]:
        if kind == "pinned":
            canvas.support(at(x), y)
        elif kind == "fixed":
            canvas.rectangle(at(x), y - 14, at(x) + (3 if x else -3), y + 7, STEEL)


def elevation(data: Data, width: float) -> Drawing:
    canvas, at, span = Canvas(width), along(data, width), data["span"][0]
    scale = at(1) - at(0)
    tiers = [list(same) for _, same in groupby(data["loads"], lambda load: load["name"])]
    y = 0.0
    if len(tiers) > _MOST_TIERS:
        canvas.label(text(f"{len(tiers) - _MOST_TIERS} more loads are not drawn"), at(0), 4, 0)
        y = 10
    for tier in reversed(tiers[:_MOST_TIERS]):
        load = tier[0]
        upwards = load["text"].startswith("-")
        name = named(load["name"], load["text"])
        if load["start"] and not load["end"]:
            for point in tier:
                ends = [(at(point["start"][0]), y + 2), (at(point["start"][0]), y + 18)]
                canvas.arrow(ends[upwards], ends[not upwards], 1.1)
            where = [text(" at "), amount(load["start"][1])] if len(tier) == 1 else [text(" each")]
            x = at(max(point["start"][0] for point in tier))
            label = row(name, *where)
            is_left = x + label.width + 4 > width
            canvas.label(label, x + (-4 if is_left else 4), y + 8, 1 if is_left else 0)
        else:
            start, end = (at(load[key][0] if load[key] else default) for key, default in (("start", 0), ("end", span)))
            extent = [text(", "), amount(load["start"][1]), text(" to "), amount(load["end"][1])] if load["end"] else []
            canvas.label(row(name, *extent), (start + end) / 2, y + 4.5)
            canvas.rectangle(start, y + 11, end, y + 18, WASH, FAINT)
            arrows = max(round((end - start) / 22), 1)
            for index in range(arrows + 1):
                ends = [(start + (end - start) * index / arrows, y + level) for level in (11, 18)]
                canvas.arrow(ends[upwards], ends[not upwards], 0.3)
        y += 20

    # A short, deep beam drawn to scale would fill the page.
    depth_scale = min(scale, 60 / (data["h"] + data["h_a"]))
    flange = y + 1 + data["h"] * depth_scale
    soffit = flange + data["h_a"] * depth_scale
    if data["h"]:
        canvas.rectangle(at(0), y + 1, at(span), flange, CONCRETE)
    canvas.rectangle(at(0), flange, at(span), soffit, STEEL + 0.25)
    for zone in data["zones"]:
        first = (zone["start"] + zone["end"] - (zone["rows"] - 1) * zone["spacing"]) / 2
        for index in range(zone["rows"]):
            x = at(first + index * zone["spacing"])
            canvas.line((x, flange), (x, flange - data["h_sc"] * depth_scale), width=0.8)
        words = text(zone["text"])
        fits = words.width < at(zone["end"]) - at(zone["start"])
        canvas.across(at(zone["start"]), at(zone["end"]), soffit + 18, words if fits else text(f"{zone['rows']} rows"))
    draw_supports(canvas, data, at, soffit)
    length, _, unit = data["span"][1].partition(" ")
    y = soffit + (32 if data["zones"] else 18)
    for (left, name, _), (right, other, _) in pairwise(data.get("supports", ())):
        canvas.across(
            at(left), at(right), y, text(f"{name}{other}: {rounded((right - left) / span * float(length))} {unit}")
        )
    y += 14 if "supports" in data else 0
    canvas.across(at(0), at(span), y, amount(data["span"][1]))
    return canvas.drawing(y + 4, "Elevation of the beam with its loads and studs")


def ticks(highest: float, most: int) -> list[float]:
    power = 10.0 ** math.floor(math.log10(highest / most))
    step = next(power * size for size in (1, 2, 5, 10) if highest / (power * size) <= most)
    return [step * index for index in range(math.floor(highest / step + 1e-9) + 1)]


def draw_frame(canvas: Canvas, data: Data, levels: dict[float, float], bottom: float, unit: str) -> None:
    at, span = along(data, canvas.width), data["span"][0]
    for value, y in levels.items():
        canvas.line((at(0), y), (at(span), y), grey=0.8, width=0.3)
        canvas.label(amount(rounded(value)), at(0) - 4, y, 1)
    canvas.label(text(unit), at(0) - 4, 3, 1)
    length, _, length_unit = data["span"][1].partition(" ")
    for tick in ticks(float(length), 10):
        x = at(tick / float(length) * span)
        canvas.line((x, bottom), (x, bottom + 2.5))
        canvas.label(amount(rounded(tick)), x, bottom + 8)
    canvas.label(text(length_unit), at(span) + 14, bottom + 8, 0)
    canvas.line((at(0), bottom), (at(span), bottom))


def moments(data: Data, width: float) -> Drawing:
    canvas, at, top, bottom = Canvas(width), along(data, width), 14.0, 112.0
    highest = 1.05 * max(value for _, value in data["effect"] + data["resistance"]) or 1
    unit = data.get("unit", "kNm")

    def plotted(points: list[list[float]]) -> list[tuple[float, float]]:
        return [(at(x), bottom - (bottom - top) * value / highest) for x, value in points]

    canvas.polygon(plotted(data["effect"]), CONCRETE, None)
    draw_frame(canvas, data, {tick: plotted([[0, tick]])[0][1] for tick in ticks(highest, 5)}, bottom, unit)
    canvas.line(*plotted(data["effect"]), width=1)
    canvas.line(*plotted(data["resistance"]), width=1, dashed=True)
    for point in plotted(data["checked"]):
        canvas.dot(*point)
    x, y = plotted([peak := max(data["effect"], key=lambda point: point[1])])[0]
    canvas.label(amount(f"{rounded(peak[1])} {unit}"), x, min(y + 9, bottom - 6))
    effect, strength = data.get("words", ("design moment", "resistance"))
    _key(canvas, effect, strength, bool(data["checked"]))
    return canvas.drawing(bottom + 13, f"{effect.capitalize()} and {strength} along the span")


def shears(data: Data, width: float) -> Drawing:
    canvas, at, top, bottom = Canvas(width), along(data, width), 14.0, 94.0
    greatest, resistance = max(abs(value) for _, value in data["effect"]) or 1, data["resistance"]
    unit, (effect, strength) = data.get("unit", "kN"), data.get("words", ("design shear", "resistance"))
    # A resistance far above the shear is stated, since drawing it would flatten the diagram.
    is_drawn = resistance < 2 * greatest
    highest = 1.1 * (max(greatest, resistance) if is_drawn else greatest)

    def level(value: float) -> float:
        return (top + bottom) / 2 - (bottom - top) / 2 * value / highest

    points = [(at(x), level(value)) for x, value in data["effect"]]
    canvas.polygon([(at(0), level(0)), *points, (at(data["span"][0]), level(0))], CONCRETE, None)
    marks = [sign * tick + 0.0 for tick in ticks(highest, 3) for sign in (1, -1)]
    draw_frame(canvas, data, {tick: level(tick) for tick in marks}, bottom, unit)
    canvas.line(*points, width=1)
    for sign in (1, -1) if is_drawn else ():
        canvas.line(
            (at(0), level(sign * resistance)), (at(data["span"][0]), level(sign * resistance)), width=1, dashed=True
        )
    for (x, value), align in ((data["effect"][0], 0), (data["effect"][-1], 1)):
        canvas.label(
            amount(f"{rounded(abs(value))} {unit}"), at(x) + 4 - 8 * align, level(0) + (-7 if value > 0 else 7), align
        )
    _key(
        canvas,
        effect,
        f"{strength}, {rounded(resistance)} {unit}" + ("" if is_drawn else " (off the scale)"),
        False,
    )
    return canvas.drawing(bottom + 13, f"{effect.capitalize()} along the span")


def curves(data: Data, width: float) -> Drawing:
    """Several quantities along the span, one under another, each to its own scale."""
    canvas, at, y = Canvas(width), along(data, width), 0.0
    for curve in data["curves"]:
        sizes = [size for _, size in curve["points"]]
        low, high = min(*sizes, 0), max(*sizes, 0)
        scale = 34 / ((high - low) or 1)
        axis = y + 12 + high * scale
        plotted = [(at(x), axis - size * scale) for x, size in curve["points"]]
        canvas.polygon([(at(0), axis), *plotted, (at(data["span"][0]), axis)], CONCRETE, None)
        canvas.line((at(0), axis), (at(data["span"][0]), axis), grey=FAINT)
        canvas.line(*plotted, width=1)
        greatest = amount(f"{rounded(max(high, -low))} {curve['unit']}")
        canvas.label(row(text(f"{curve['name']}, up to "), greatest), at(0), y + 5, 0)
        y += 54
    draw_frame(canvas, data, {}, y - 3, "")
    return canvas.drawing(y + 10, "Slip, connector force, stress and deflection along the span")


def _key(canvas: Canvas, effect: str, resistance: str, has_dots: bool) -> None:
    x = _MARGIN + 12
    for words, dashed in ((effect, False), (resistance, True)):
        canvas.line((x, 4), (x + 16, 4), width=1, dashed=dashed)
        canvas.label(text(words), x + 20, 4, 0)
        x += 34 + text(words).width
    if has_dots:
        canvas.dot(x, 4)
        canvas.label(text("section checked"), x + 6, 4, 0)


FIGURES = {"elevation": elevation, "moments": moments, "curves": curves, "shears": shears}
