"""A sweep's chart as an SVG file that stands alone."""

from __future__ import annotations

from dataclasses import replace

from calcdoc.design.sweep.results import Sweep
from calcdoc.design.sweep.sheet import chart_data
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.report.figures.sweeps import sweep as draw
from calcdoc.report.fonts import can_print
from calcdoc.report.svg import as_svg

# The margin is for a viewer that sets the labels in a wider font.
_WIDTH, _MARGIN, _SCALE = 500, 25, 1.4
_ROOT = '<svg xmlns="http://www.w3.org/2000/svg" font-family="\'Source Sans 3\', Calibri, sans-serif"'


def chart_svg(sweep: Sweep) -> bytes:
    words = "".join([sweep.member, sweep.quantity, *(text for axis in sweep.axes for text in (axis.key, *axis.values))])
    if missing := next((char for char in words if not can_print(char)), None):
        raise InputError(f"the fonts cannot print {excerpt(missing)} (U+{ord(missing):04X}) on the chart.")
    drawing = replace(draw(chart_data(sweep), _WIDTH), width=_WIDTH + _MARGIN)
    inline = as_svg(drawing, _SCALE, below='<rect width="100%" height="100%" fill="#fff"/>')
    return (_ROOT + str(inline).removeprefix("<svg") + "\n").encode()
