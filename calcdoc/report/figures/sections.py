"""Figures of a beam's cross-section. The data's lengths are in mm, each with its printed label."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Any

from calcdoc.report.drawing import FAINT, INK, WHITE, Drawing
from calcdoc.report.figures.canvas import CONCRETE, LABEL, STEEL, WASH, Canvas, amount, named, text
from calcdoc.report.maths import symbols
from calcdoc.report.maths.boxes import row

Data = Mapping[str, Any]


def draw_steel(canvas: Canvas, data: Data, centre: float, top: float, scale: float) -> None:
    side, y = [], 0.0
    for index, ((width, _), (depth, _)) in enumerate(data["plates"]):
        r = data["r"] if index == 1 else 0
        turns = [step * math.pi / 10 for step in range(6)] if r else [0]
        side += [(width / 2 + r - r * math.sin(turn), y + r - r * math.cos(turn)) for turn in turns]
        y += depth
        side += [(width / 2 + r - r * math.cos(turn), y - r + r * math.sin(turn)) for turn in turns]
    outline = side + [(-x, y) for x, y in reversed(side)]
    canvas.polygon([(centre + x * scale, top + y * scale) for x, y in outline], STEEL)


def _slab(canvas: Canvas, data: Data, centre: float, top: float, scale: float, left: float, right: float) -> None:
    soffit, deck = top + data["h"][0] * scale, data.get("deck")
    shoulder = top + data["h_c"][0] * scale
    if deck and deck.get("mixed"):
        for is_transverse, start, end in ((True, left, centre), (False, centre, right)):
            side = {**data, "deck": {**deck, "mixed": False, "transverse": is_transverse}}
            _slab(canvas, side, centre, top, scale, start, end)
    elif haunch := data.get("haunch"):
        foot, head = (width * scale / 2 for width in haunch)
        corners = ((-head, shoulder), (-foot, soffit), (foot, soffit), (head, shoulder))
        under = [(left, shoulder), *((min(max(centre + dx, left), right), y) for dx, y in corners), (right, shoulder)]
        canvas.polygon([(left, top), *under, (right, top)], CONCRETE, None)
        canvas.line(*under)
    elif not deck or deck["transverse"]:
        canvas.rectangle(left, top, right, soffit, CONCRETE, None)
        canvas.line((left, soffit), (right, soffit), width=0.9 if deck else 0.4)
        if deck:
            canvas.line((left, shoulder), (right, shoulder), dashed=True)
    else:
        pitch, half = deck["pitch"] * scale, deck["rib"] * scale / 2
        slope = 0.2 * min(half, pitch / 2 - half)
        corners = ((-half - slope, shoulder), (slope - half, soffit), (half - slope, soffit), (half + slope, shoulder))
        reach = math.ceil((right - left) / pitch)
        profile = [(centre + rib * pitch + dx, y) for rib in range(-reach, reach + 1) for dx, y in corners]
        profile = [(min(max(x, left), right), y) for x, y in profile]
        canvas.polygon([(left, top), *profile, (right, top)], CONCRETE, None)
        inner = [point for point in profile if left < point[0] < right]
        canvas.line(*(profile if len(inner) < 2 else inner), width=0.9)
    canvas.line((left, top), (right, top))


def cross_section(data: Data, width: float) -> Drawing:
    canvas, plates = Canvas(width), data["plates"]
    h = data["h"][0] if "h" in data else 0
    widest, lowest = data.get("casing") or (max(plate[0][0] for plate in plates), data["h_a"][0])
    scale = min(118 / (h + lowest), (width - 130) / widest)
    centre, top = width / 2, 24.0
    flange = top + h * scale
    soffit = flange + data["h_a"][0] * scale
    left, right = 44.0, width - 44
    if h:
        has_edge = "edge" in data and centre + data["edge"][0] * scale <= right
        end = centre + data["edge"][0] * scale if has_edge else right
        _slab(canvas, data, centre, top, scale, left, end)
        if has_edge:
            canvas.line((end, top), (end, flange))
        if "edge" in data:
            canvas.label(row(text("edge at "), amount(data["edge"][1])), width, top - 7, 1)
        canvas.upright(left - 7, top, flange, amount(data["h"][1]), left=True)
        if "deck" in data:
            canvas.upright(right + 7, top + data["h_c"][0] * scale, flange, amount(data["deck"]["h_p"][1]))
    if studs := data.get("studs"):
        d, tip = studs["d"][0] * scale, flange - studs["h"][0] * scale
        for index in range(studs["count"]):
            x = centre + (index - (studs["count"] - 1) / 2) * studs["gauge"] * scale
            canvas.rectangle(x - d / 2, tip, x + d / 2, flange, INK, None)
            canvas.rectangle(x - 0.8 * d, tip, x + 0.8 * d, tip + 0.5 * d, INK, None)
        canvas.line((x, tip), (x + 5, 11), grey=FAINT)
        canvas.label(row(text("studs "), amount(studs["d"][1]), text(" × "), amount(studs["h"][1])), x + 5, 6, 0.15)
    if "b_eff" in data:
        canvas.label(named("b_eff", data["b_eff"]), left, top - 7, 0)
    if casing := data.get("casing"):
        half = min(casing[0] * scale, right - left) / 2
        canvas.rectangle(centre - half, flange, centre + half, flange + casing[1] * scale, CONCRETE)
    if data.get("encased"):
        half = min(plates[0][0][0], plates[2][0][0]) * scale / 2
        canvas.rectangle(centre - half, flange, centre + half, soffit, CONCRETE)
    draw_steel(canvas, data, centre, flange, scale)
    canvas.upright(left - 7, flange, soffit, amount(data["h_a"][1]), left=True)
    y, last = flange, 0.0
    for (breadth, breadth_label), (depth, depth_label) in plates:
        is_web = depth > breadth
        middle = y + depth * scale / 2
        last = max(middle + (9 if h and y == flange else 0), last + LABEL + 1)
        words = (
            row(text("web "), amount(breadth_label))
            if is_web
            else row(amount(breadth_label), text(" × "), amount(depth_label))
        )
        start = centre + widest * scale / 2 + 10
        canvas.line((centre + breadth * scale / 2 + 1, middle), (start - 2, last), grey=FAINT)
        canvas.label(words, start, last, 0)
        y += depth * scale
    return canvas.drawing(max(flange + lowest * scale, last) + 7, "Dimensioned cross-section")


def stress_blocks(data: Data, width: float) -> Drawing:
    canvas, widest = Canvas(width), max(plate[0][0] for plate in data["plates"])
    scale = min(100 / (data["h"][0] + data["h_a"][0]), 110 / widest)
    top, centre, axis, reach = 14.0, 0.2 * width, 0.62 * width, 42.0
    flange = top + data["h"][0] * scale
    soffit, block = flange + data["h_a"][0] * scale, top + data["x_c"][0] * scale
    canvas.rectangle(centre - 70, top, centre + 70, top + data["h_c"][0] * scale, WASH)
    canvas.rectangle(centre - 70, top, centre + 70, block, CONCRETE - 0.12)
    canvas.line((centre - 70, flange), (centre + 70, flange), grey=FAINT)
    draw_steel(canvas, data, centre, flange, scale)

    canvas.label(text("compression"), axis - 5, 4, 1)
    canvas.label(text("tension"), axis + 5, 4, 0)
    canvas.rectangle(axis - reach / 2, top, axis, block, CONCRETE - 0.12)
    middle = (top + block) / 2
    concrete, steel = data.get("symbols", ("f_cd", "f_yd"))
    canvas.label(row(text("0.85 "), symbols.symbol(concrete, LABEL + 1)), axis - reach / 2 - 3, middle, 1)
    canvas.arrow((axis + 30, middle), (axis + 2, middle), 0.8)
    canvas.label(named(*data["N_c"]), axis + 34, middle, 0)
    canvas.upright(centre + 77, top, block, named(data["x_c"][2], data["x_c"][1]))
    neutral = flange
    if x_a := data["x_a"]:
        neutral += x_a[0] * scale
        canvas.rectangle(axis - reach, flange, axis, neutral, STEEL + 0.2)
        canvas.line((centre - 70, neutral), (axis + reach + 10, neutral), dashed=True, grey=FAINT)
        canvas.upright(centre + 77, flange, neutral, text(""))
        canvas.label(named(x_a[2], x_a[1]), centre + 81, neutral + 7, 0)
    canvas.rectangle(axis, neutral, axis + reach, soffit, WHITE)
    canvas.label(named(steel, data["f_yd"]), axis + reach + 4, (neutral + soffit) / 2, 0)
    canvas.line((axis, top - 4), (axis, soffit + 3), width=0.7)
    return canvas.drawing(soffit + 6, "Plastic stress blocks")


FIGURES = {"cross_section": cross_section, "stress_blocks": stress_blocks}
