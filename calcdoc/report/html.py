"""A package as one self-contained web page."""

from __future__ import annotations

import base64
import html
import io
import re
from collections.abc import Callable

from markupsafe import Markup

from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Appendix, Picture, Record
from calcdoc.report import enclosures, fonts, pages
from calcdoc.report.changes import Changes
from calcdoc.report.drawing import Drawing
from calcdoc.report.enclosures import Files
from calcdoc.report.sections import Section
from calcdoc.report.svg import as_svg
from calcdoc.report.symbol_links import SymbolLinks
from calcdoc.report.views import MemberView

_FACES = {"math": ("STIX Two Math", 400), "text": ("Source Sans 3", 400), "bold": ("Source Sans 3", 600)}
_FONTS_GO_HERE = "<style></style>"


class WebPage:
    is_paged = False

    def __init__(self, view: MemberView | None = None) -> None:
        self._links = SymbolLinks(view) if view else None

    def draw(self, drawing: Drawing, scale: float) -> Markup:
        return self._links.draw(drawing, scale) if self._links else as_svg(drawing, scale)

    def picture(self, picture: Picture, width: float, description: str) -> Markup:
        image = Markup('<img src="enclosed:{}" alt="{}" style="width: {:.2f}mm">')
        return image.format(picture.sha256, description, width)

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


def with_files(page: str, record: Record, files: Files) -> str:
    """Embeds the pictures and appendices that a page names, cleaned as they are for a PDF."""
    if '="enclosed:' not in page:
        return page
    items = {item.sha256: item for item in enclosures.enclosed(record)}
    if faults := list(enclosures.mismatches(record, files)):
        raise InputError(*faults)
    return re.sub(r'="enclosed:(\w+)(?=" (?:alt|download)=)', lambda at: f'="{_data_url(items[at[1]], files)}', page)


def _data_url(item: Picture | Appendix, files: Files) -> str:
    if isinstance(item, Appendix):
        import pikepdf

        from calcdoc.report.pdf.inserts import add_appendix

        with pikepdf.new() as pdf:
            add_appendix(pdf, item, files)
            pdf.save(saved := io.BytesIO(), min_version="1.7", deterministic_id=True)
        kind, content = "application/pdf", saved.getvalue()
    elif enclosures.is_vector(item):
        kind, content = "image/svg+xml", enclosures.safe_svg(item, files)
    else:
        from calcdoc.media.rasters import cleaned

        raster = cleaned(files[item.file])
        kind, content = raster.media_type, raster.content
    return f"data:{kind};base64,{base64.b64encode(content).decode()}"


def member_html(record: Record, view: Section) -> Markup:
    return Markup(pages.fill(view.template, record, WebPage(view if isinstance(view, MemberView) else None), view=view))


def page_html(record: Record, working: Callable[[MemberView], Markup], changes: Changes | None = None) -> str:
    """The page without its fonts and files. `working` gives each member's part, so that a preview can leave it."""

    def section(view: Section) -> Markup:
        return working(view) if isinstance(view, MemberView) else member_html(record, view)

    styles, outline = Markup(pages.stylesheet(record.project)), pages.outline(record, changes)
    return pages.fill("web.html", record, WebPage(), working=section, styles=styles, inputs=(), **outline)


def render_html(record: Record, changes: Changes | None = None, files: Files | None = None) -> str:
    pages.refuse_missing_glyphs(record)
    page = with_fonts(page_html(record, lambda view: member_html(record, view), changes))
    return with_files(page, record, files or {})
