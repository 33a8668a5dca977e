"""On a web page, each symbol in a formula is a link to the step that gave it."""

from __future__ import annotations

from markupsafe import Markup, escape

from calcdoc.report.drawing import Drawing
from calcdoc.report.maths.boxes import Box, symbols_in
from calcdoc.report.pages import typeset
from calcdoc.report.svg import as_svg
from calcdoc.report.views import MemberView

# Round a symbol, in points, so that a narrow letter can be hit.
_MARGIN = 0.8


class SymbolLinks:
    """Draws one member's rows, in order. A symbol whose step is not on the page is left plain."""

    def __init__(self, view: MemberView) -> None:
        self._view = view
        self._steps = {step.name: step for step in view.member.steps}
        # The opening of the link to each step drawn so far.
        self._openings: dict[str, str] = {}

    def draw(self, drawing: Drawing, scale: float) -> Markup:
        targets = "".join(self._target(*step, drawing.height) for step in drawing.steps)
        links = "".join(self._link(*symbol) for symbol in symbols_in(drawing.lines))
        return as_svg(drawing, scale, below=targets, above=links)

    def _target(self, name: str, left: float, right: float, height: float) -> str:
        if name in self._openings or name not in self._steps:
            return ""
        step, anchor = self._steps[name], escape(f"{self._view.anchor}-{name}")
        # A carried value was worked out on another member's sheet, unless the engineer has replaced it here.
        source = self._view.cited.get(step.ref) if step.kind != "override" else None
        words = ". ".join(filter(None, (f"{name} = {typeset(step.printed)}", step.what, source and step.ref)))
        self._openings[name] = f'<a href="#{source or anchor}"><title>{escape(words)}</title>'
        return f'<rect id="{anchor}" class="step" x="{left:.1f}" width="{right - left:.1f}" height="{height:.1f}"/>'

    def _link(self, x: float, y: float, box: Box) -> str:
        if box.name not in self._openings:
            return ""
        place = f'x="{x - _MARGIN:.1f}" y="{y - box.ascent - _MARGIN:.1f}"'
        size = f'width="{box.width + 2 * _MARGIN:.1f}" height="{box.ascent + box.descent + 2 * _MARGIN:.1f}"'
        return f"{self._openings[box.name]}<rect {place} {size}/></a>"
