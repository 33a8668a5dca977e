"""Figures of a continuous member: envelopes along it, and the stress blocks over a support."""

from __future__ import annotations

from calcdoc.engine.numbers import rounded
from calcdoc.report.drawing import FAINT, WHITE, Drawing, Point
from calcdoc.report.figures.canvas import CONCRETE, STEEL, WASH, Canvas, amount, named, text
from calcdoc.report.figures.sections import Data, draw_steel
from calcdoc.report.figures.spans import along, draw_frame, draw_supports, ticks


def envelope(data: Data, width: float) -> Drawing:
    """The band between the greatest and least values. Sagging and deflection are drawn downwards."""
    canvas, at, top, bottom = Canvas(width), along(data, width), 22.0, 142.0
    effects = [value for curve in (*data["effect"], *data["before"]) for _, value in curve]
    greatest = max(map(abs, effects)) or 1
    # A resistance far above the effect is left out, since drawing it would flatten the diagram.
    limits = [curve for curve in data["resistance"] if min(abs(value) for _, value in curve) < 2.5 * greatest]
    values = [0, *effects, *(value for curve in limits for _, value in curve)]
    margin = 0.1 * ((max(values) - min(values)) or 1)
    low, high = min(values) - margin, max(values) + margin

    def level(value: float) -> float:
        return float(top + (bottom - top) * ((value - low) if data["is_inverted"] else (high - value)) / (high - low))

    def plotted(curve: list[list[float]]) -> list[Point]:
        return [(at(x), level(value)) for x, value in curve]

    upper, lower = data["effect"]
    canvas.polygon([*plotted(upper), *plotted(lower[::-1])], CONCRETE, None)
    marks = {sign * tick + 0.0 for tick in ticks(max(high, -low), 4) for sign in (1, -1)}
    draw_frame(canvas, data, {tick: level(tick) for tick in sorted(marks) if low <= tick <= high}, bottom, data["unit"])
    canvas.line((at(0), level(0)), (at(data["span"][0]), level(0)))
    draw_supports(canvas, data, at, level(0))
    for x, name, _ in data["supports"]:
        canvas.label(text(name), at(x), top - 6)
    styles = [
        (data["before"], "before redistribution", 0.4, FAINT, False),
        (data["effect"], data["name"], 1.0, 0.0, False),
        (limits, "resistance", 1.0, 0.0, True),
    ]
    x = at(0) + 12
    for curves, words, thickness, grey, dashed in styles:
        for curve in curves:
            canvas.line(*plotted(curve), width=thickness, grey=grey, dashed=dashed)
        if curves:
            canvas.line((x, 4), (x + 16, 4), width=thickness, grey=grey, dashed=dashed)
            canvas.label(text(words), x + 20, 4, 0)
            x += 34 + text(words).width
    if len(limits) < len(data["resistance"]):
        canvas.label(text("(resistance off the scale is not drawn)"), x, 4, 0)
    for place, value in (max(upper, key=lambda point: point[1]), min(lower, key=lambda point: point[1])):
        if abs(value) > 0.02 * greatest:
            outwards = 6 if level(value) > level(0) else -6
            canvas.label(amount(f"{rounded(abs(value))} {data['unit']}"), at(place) + 5, level(value) + outwards, 0)
    return canvas.drawing(bottom + 13, f"Envelope of {data['name']} along the member")


def hogging_blocks(data: Data, width: float) -> Drawing:
    canvas, widest = Canvas(width), max(plate[0][0] for plate in data["plates"])
    scale = min(100 / (data["h"][0] + data["h_a"][0]), 110 / widest)
    top, centre, axis, reach = 14.0, 0.2 * width, 0.62 * width, 42.0
    flange = top + data["h"][0] * scale
    bars, neutral = flange - data["h_top"][0] * scale, flange + data["x_t"][0] * scale
    soffit = flange + data["h_a"][0] * scale
    canvas.rectangle(centre - 70, top, centre + 70, top + data["h_c"][0] * scale, WASH)
    canvas.line((centre - 70, flange), (centre + 70, flange), grey=FAINT)
    for index in range(6):
        canvas.dot(centre - 55 + 22 * index, bars, 1.4)
    draw_steel(canvas, data, centre, flange, scale)

    canvas.label(text("compression"), axis - 5, 4, 1)
    canvas.label(text("tension"), axis + 5, 4, 0)
    canvas.arrow((axis, bars), (axis + 30, bars), 0.8)
    canvas.label(named(*data["N_s"]), axis + 34, bars, 0)
    canvas.rectangle(axis, flange, axis + reach, neutral, WHITE)
    hole = [flange + depth * scale for depth in data["hole"] or ()]
    edges = [neutral, *hole, soffit]
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        canvas.rectangle(axis - reach, start, axis, end, STEEL + 0.2)
    canvas.line((centre - 70, neutral), (axis + reach + 10, neutral), dashed=True, grey=FAINT)
    canvas.upright(centre + 77, flange, neutral, text(""))
    canvas.label(named(data["x_t"][2], data["x_t"][1]), centre + 81, neutral + 7, 0)
    canvas.label(named("f_yd", data["f_yd"]), axis + 4, (neutral + soffit) / 2, 0)
    canvas.line((axis, top - 4), (axis, soffit + 3), width=0.7)
    return canvas.drawing(soffit + 6, "Plastic stress blocks in hogging")


FIGURES = {"envelope": envelope, "hogging_blocks": hogging_blocks}
