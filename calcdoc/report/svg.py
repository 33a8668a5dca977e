"""A drawing as inline SVG."""

from __future__ import annotations

from markupsafe import Markup, escape

from calcdoc.report.drawing import Drawing, Run, Shape
from calcdoc.report.fonts import font


def _grey(level: float | None) -> str:
    return "none" if level is None else "#" + f"{round(level * 255):02x}" * 3


def _run(run: Run) -> str:
    first, fill = run.glyphs[0], f' fill="{_grey(run.grey)}"' if run.grey else ""
    if not first.char or run.stretch != 1:
        # An enlarged bracket or root has no character to ask the font for.
        scale = run.size / font(first.font).em
        place = f"translate({run.x:.2f} {run.y:.2f}) scale({scale:.5f} {-scale * run.stretch:.5f})"
        return f'<path transform="{place}" d="{font(first.font).outline(first)}"{fill}/>'
    characters = escape("".join(glyph.char for glyph in run.glyphs))
    return (
        f'<text class="{first.font}" x="{run.x:.2f}" y="{run.y:.2f}" '
        f'font-size="{run.size:.2f}"{fill}>{characters}</text>'
    )


def _shape(shape: Shape) -> str:
    points = " ".join(f"{x:.2f},{y:.2f}" for x, y in shape.points)
    stroke = "" if shape.stroke is None else f' stroke="{_grey(shape.stroke)}" stroke-width="{shape.width}"'
    dashes = ' stroke-dasharray="3 2"' if shape.dashed else ""
    return (
        f'<{"polygon" if shape.closed else "polyline"} points="{points}" fill="{_grey(shape.fill)}"{stroke}{dashes}/>'
    )


def as_svg(drawing: Drawing, scale: float, *, below: str = "", above: str = "") -> Markup:
    """`below` and `above` are further SVG elements, in the drawing's own measure."""
    size = f'width="{drawing.width * scale:.2f}pt" height="{drawing.height * scale:.2f}pt"'
    box = f'viewBox="0 0 {drawing.width:.2f} {drawing.height:.2f}"'
    body = "".join(_run(item) if isinstance(item, Run) else _shape(item) for item in drawing.items)
    return Markup(f'<svg role="img" aria-label="{escape(drawing.description)}" {size} {box}>{below}{body}{above}</svg>')
