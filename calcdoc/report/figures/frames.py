"""A frame's elevation with the moments in its columns, and the two kinds of joint."""

from __future__ import annotations

import itertools

from calcdoc.report.drawing import FAINT, Drawing
from calcdoc.report.figures.canvas import CONCRETE, LABEL, STEEL, WASH, Canvas, amount, text
from calcdoc.report.figures.sections import Data
from calcdoc.report.maths import symbols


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
                elif has_room and "hogging" in data:
                    end = line - bay
                    canvas.label(text(f"{data['hogging'][storey][bay][end]:g}"), x + 14 * (1 - 2 * end), high - 5, end)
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


def composite_joint(data: Data, width: float) -> Drawing:
    canvas, (h_a, h_s, d_T) = Canvas(width), (data[key][0] for key in ("h_a", "h_s", "d_T"))
    scale, centre, reach = 95 / (h_a + h_s), width / 2, min(width / 2 - 62, 80)
    bars, t_f = 24.0, max(scale * data["t_f"], 1.5)
    top, bottom, bolts = (bars + scale * depth for depth in (h_s, h_s + h_a, h_s + d_T))
    canvas.rectangle(centre - reach, bars - 6, centre + reach, top, CONCRETE)
    canvas.rectangle(centre - 16, 4, centre + 16, bottom + 14, WASH)
    for side in (-1, 1):
        face, end = centre + side * 16, centre + side * reach
        canvas.rectangle(face - side * 2.5, 4, face, bottom + 14, STEEL)
        canvas.rectangle(face, top, end, bottom, WASH)
        for y in (top, bottom - t_f):
            canvas.rectangle(face, y, end, y + t_f, STEEL)
        canvas.rectangle(face, top, face + side * 2.5, bottom + 4, STEEL)
        canvas.line((face - side * 6, bolts), (face + side * 6, bolts), width=1.8)
    canvas.line((centre - reach, bars), (centre + reach, bars), width=1.2)
    canvas.label(text(data["bars"]), centre + 20, bars - 12, 0)
    near, far = centre + reach + 3, centre + reach + 23
    for name, y, pulls in (("F_s_Rd", bars, True), ("F_T_Rd", bolts, True), ("F_c", bottom - t_f / 2, False)):
        canvas.arrow((near if pulls else far, y), (far if pulls else near, y), 0.8)
        canvas.label(symbols.symbol(name, LABEL + 1), far + 3, y, 0)
    canvas.upright(centre - reach - 7, bars, top, amount(data["h_s"][1]), left=True)
    canvas.upright(centre - reach - 7, top, bottom, amount(data["h_a"][1]), left=True)
    canvas.upright(centre - 27, top, bolts, amount(data["d_T"][1]), left=True)
    return canvas.drawing(bottom + 18, "Side view of the composite joint, with the forces in its components")


FIGURES = {"composite_joint": composite_joint, "end_plate": end_plate, "frame": frame}
