"""The elastic stresses in a composite beam at each stage, beside its section."""

from __future__ import annotations

from calcdoc.report.drawing import FAINT, Drawing
from calcdoc.report.figures.canvas import CONCRETE, STEEL, WASH, Canvas, amount, text
from calcdoc.report.figures.sections import Data, draw_steel

_REACH = 30.0


def stresses(data: Data, width: float) -> Drawing:
    """Each stress is a size and its label. Compression is positive at the top, and tension at the soffit."""
    canvas, stages = Canvas(width), data["stages"]
    scale = min(100 / (data["h"] + data["h_a"][0]), 60 / max(plate[0][0] for plate in data["plates"]))
    top, centre = 22.0, 40.0
    flange = top + data["h"] * scale
    soffit = flange + data["h_a"][0] * scale
    canvas.rectangle(centre - 38, top, centre + 38, top + data["h_c"] * scale, WASH)
    draw_steel(canvas, data, centre, flange, scale)
    canvas.line((centre - 38, flange), (width, flange), grey=FAINT, width=0.3)
    greatest = max(abs(stage[fibre][0]) for stage in stages for fibre in ("top", "soffit")) or 1
    column = (width - 85) / len(stages)
    for index, stage in enumerate(stages):
        axis = 85 + column * (index + 0.5)
        canvas.label(text(stage["title"]), axis, 5)
        upper, lower = axis - _REACH * stage["top"][0] / greatest, axis + _REACH * stage["soffit"][0] / greatest
        canvas.polygon([(axis, flange), (upper, flange), (lower, soffit), (axis, soffit)], STEEL + 0.3)
        canvas.label(amount(stage["top"][1]), min(upper, axis) - 3, flange + 6, 1)
        canvas.label(amount(stage["soffit"][1]), lower + 3, soffit - 3, 0)
        if slab := stage.get("slab"):
            reach, depth = _REACH * data["n"] * slab[0] / greatest, min(data["h_c"], data["y_tr"])
            foot = (axis - reach * (1 - depth / data["y_tr"]), top + depth * scale)
            canvas.polygon([(axis, top), (axis - reach, top), foot, (axis, foot[1])], CONCRETE)
            canvas.label(amount(slab[1]), axis - reach - 3, top, 1)
        canvas.line((axis, top - 5), (axis, soffit + 3), width=0.7)
    return canvas.drawing(soffit + 6, "Service stresses at each stage")


FIGURES = {"stresses": stresses}
