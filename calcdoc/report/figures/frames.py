"""A frame's elevation with the moments in its columns, and the end plate of a joint. Both are to scale."""

from __future__ import annotations

import itertools

from calcdoc.report.drawing import FAINT, Drawing
from calcdoc.report.figures.canvas import CONCRETE, STEEL, Canvas, amount, text
from calcdoc.report.figures.sections import Data


def frame(data: Data, width: float) -> Drawing:
    canvas, widths, heights = Canvas(width), [size for size, _ in data["bays"]], data["heights"]
    scale = min((width - 110) / sum(widths), 400 / sum(heights), 60 / min(heights))
    ground = 14 + scale * sum(heights)
    xs = [(width - scale * sum(widths)) / 2 + scale * x for x in itertools.accumulate(widths, initial=0)]
    ys = [ground - scale * y for y in itertools.accumulate(heights, initial=0)]
    greatest = max(abs(end) for storey in data["moments"] for ends in storey for end in ends)
    reach = min(16, scale * min(widths) / 5) / max(greatest, 0.1)
    has_room = scale * min(heights) > 30 and scale * min(widths) > 60
    for storey, (low, high) in enumerate(itertools.pairwise(ys)):
        for line, x in enumerate(xs):
            top, bottom = data["moments"][storey][line]
            canvas.polygon([(x, low), (x + reach * bottom, low), (x + reach * top, high), (x, high)], CONCRETE, FAINT)
            canvas.line((x, low), (x, high), width=1.1)
            for moment, y in ((top, high + 6), (bottom, low - 6)):
                if moment and (has_room or abs(moment) == greatest):
                    side = 1 if moment > 0 else -1
                    canvas.label(text(f"{abs(moment):g}"), x + reach * moment + 2 * side, y, (1 - side) / 2)
            if has_room or not storey or data["columns"][storey][line] != data["columns"][storey - 1][line]:
                canvas.label(text(data["columns"][storey][line][:10]), x + 5, (low + high) / 2, 0)
        for bay, (left, right) in enumerate(itertools.pairwise(xs)):
            canvas.line((left, high), (right, high), width=1.1)
            canvas.label(text(data["beams"][storey][bay][:10]), (left + right) / 2, high - 5)
            for line, x in ((bay, left + 4), (bay + 1, right - 4)):
                if not data["rigid"][line]:
                    canvas.dot(x, high, 1.6)
    for x in xs:
        if data["fixed"]:
            canvas.rectangle(x - 6, ground, x + 6, ground + 3, STEEL)
        else:
            canvas.support(x, ground)
    for (left, right), (_, label) in zip(itertools.pairwise(xs), data["bays"], strict=True):
        canvas.across(left, right, ground + 14, amount(label), below=True)
    canvas.upright(xs[0] - 38, ys[-1], ground, amount(f"{sum(heights) / 1000:g} m"), left=True)
    return canvas.drawing(ground + 26, "Elevation of the frame, with its members and the moments in its columns")


def end_plate(data: Data, width: float) -> Drawing:
    canvas, scale = Canvas(width), min((width - 120) / data["width"][0], 115 / data["depth"][0])
    b, h, pitch, gauge = (scale * data[key][0] for key in ("width", "depth", "pitch", "gauge"))
    centre, top, web = width / 2, 22.0, scale * data["web"] / 2
    canvas.rectangle(centre - b / 2, top, centre + b / 2, top + h, CONCRETE)
    canvas.rectangle(centre - web, top, centre + web, top + h, STEEL)
    rows = [top + h / 2 + (row - (data["rows"] - 1) / 2) * pitch for row in range(data["rows"])]
    for y, side in itertools.product(rows, (-1, 1)):
        canvas.dot(centre + side * gauge / 2, y, scale * data["hole"] / 2)
    canvas.across(centre - b / 2, centre + b / 2, top - 7, amount(data["width"][1]))
    canvas.across(centre - gauge / 2, centre + gauge / 2, top + h + 7, amount(data["gauge"][1]), below=True)
    canvas.upright(centre - b / 2 - 7, top, top + h, amount(data["depth"][1]), left=True)
    canvas.upright(centre + b / 2 + 7, rows[0], rows[1], amount(data["pitch"][1]))
    return canvas.drawing(top + h + 19, "Dimensioned view of the end plate")


FIGURES = {"end_plate": end_plate, "frame": frame}
