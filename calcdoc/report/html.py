"""A package as one self-contained web page."""

from __future__ import annotations

import base64
import html
from collections.abc import Callable

from markupsafe import Markup

from calcdoc.engine.record import Record
from calcdoc.report import fonts, pages
from calcdoc.report.changes import Changes
from calcdoc.report.drawing import Drawing
from calcdoc.report.svg import as_svg
from calcdoc.report.symbol_links import SymbolLinks
from calcdoc.report.views import MemberView

_FACES = {"math": ("STIX Two Math", 400), "text": ("Source Sans 3", 400), "bold": ("Source Sans 3", 600)}
_FONTS_GO_HERE = "<style></style>"


class WebPage:
    def __init__(self, view: MemberView | None = None) -> None:
        self._links = SymbolLinks(view) if view else None

    def draw(self, drawing: Drawing, scale: float) -> Markup:
        return self._links.draw(drawing, scale) if self._links else as_svg(drawing, scale)

    def link(self, anchor: str) -> str:
        return f"#{anchor}"

    def sheet_number(self, anchor: str) -> Markup:
        return Markup("")


def with_fonts(page: str) -> str:
    """Embeds the characters that a page uses."""
    characters, faces = set(html.unescape(page)), []
    for key, (family, weight) in _FACES.items():
        data = base64.b64encode(fonts.subset(key, characters=characters)[0]).decode()
        faces.append(
            f'@font-face {{ font-family: "{family}"; font-weight: {weight}; src: url(data:font/woff;base64,{data}) }}'
        )
    return page.replace(_FONTS_GO_HERE, "<style>\n" + "\n".join(faces) + "\n</style>", 1)


def member_html(record: Record, view: MemberView) -> Markup:
    return Markup(pages.fill("working.html", record, WebPage(view), view=view))


def page_html(record: Record, working: Callable[[MemberView], Markup], changes: Changes | None = None) -> str:
    """The page without its fonts. `working` gives each member's part, so that a preview can leave it for later."""
    styles = Markup(pages.stylesheet(record.project.paper))
    views = pages.member_views(record, changes)
    return pages.fill(
        "web.html", record, WebPage(), views=views, working=working, styles=styles, inputs=(), changes=changes
    )


def render_html(record: Record, changes: Changes | None = None) -> str:
    pages.refuse_missing_glyphs(record)
    return with_fonts(page_html(record, lambda view: member_html(record, view), changes))
