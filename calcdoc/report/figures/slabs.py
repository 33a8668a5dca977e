"""The cross-section of a composite slab, to scale."""

from __future__ import annotations

from calcdoc.report.drawing import FAINT, Drawing
from calcdoc.report.figures.canvas import CONCRETE, Canvas, amount, text
from calcdoc.report.figures.sections import Data


def profile(data: Data, width: float) -> Drawing:
    canvas, pitch, left = Canvas(width), data["pitch"][0], 44.0
    ribs = 3 if pitch < 200 else 2
    scale = min((width - 2 * left) / (ribs * pitch), 90 / data["h"][0])
    top, right = 22.0, left + ribs * pitch * scale
    soffit = top + data["h"][0] * scale
    flat, crest = soffit - data["h_p"][0] * scale, soffit - data["overall"] * scale
    upper, lower, half = data["top"] * scale / 2, data["bottom"][0] * scale / 2, pitch * scale / 2
    stiffener = (half - upper) / 3
    side = [(lower, soffit), (upper, flat), (half - stiffener, flat), (half - stiffener, crest), (half, crest)]
    rib = [*((-dx, y) for dx, y in reversed(side)), *side]
    centres = [left + (2 * index + 1) * half for index in range(ribs)]
    outline = [(centre + dx, y) for centre in centres for dx, y in rib]
    canvas.polygon([(left, top), *outline, (right, top)], CONCRETE, None)
    canvas.line(*outline, width=0.9)
    canvas.line((left, top), (right, top))
    if mesh := data.get("mesh"):
        level = top + mesh[0] * scale
        canvas.line((left, level), (right, level), dashed=True)
        canvas.line((right - 12, level), (right - 8, top - 6), grey=FAINT)
        canvas.label(text(mesh[1]), right - 8, top - 11)
    if bar := data.get("bar"):
        for centre in centres:
            canvas.dot(centre, soffit - bar[1] * scale, max(bar[0] * scale / 2, 1))
    canvas.upright(left - 7, top, soffit, amount(data["h"][1]), left=True)
    canvas.upright(right + 7, flat, soffit, amount(data["h_p"][1]))
    canvas.across(centres[0], centres[1], top - 7, amount(data["pitch"][1]))
    canvas.across(centres[0] - lower, centres[0] + lower, soffit + 7, amount(data["bottom"][1]), below=True)
    return canvas.drawing(soffit + 19, "Dimensioned cross-section of the slab")


FIGURES = {"profile": profile}
