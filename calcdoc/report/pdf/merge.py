"""Joins rendered parts: title block, sheet numbers, links and bookmarks."""

from __future__ import annotations

import io
from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING

import pikepdf
from pikepdf import Array, Dictionary, Name

from calcdoc.report.drawing import Run, Shape
from calcdoc.report.maths.boxes import word
from calcdoc.report.pdf.operators import Pen
from calcdoc.report.pdf.parts import Page, Rectangle, Rendered

if TYPE_CHECKING:
    from calcdoc.report.pdf.inserts import Inserts

# An element whose id is `sheet-of:N:ANCHOR` gets the number of the sheet that holds ANCHOR.
SHEET_OF = "sheet-of:"
_STAMP_SIZE = 8.5
# In points. The footer's height follows templates/package.css.
_FOOTER, _APPENDIX_SIZE, _APPENDIX_EDGE = 40, 6.5, 12.0


@dataclass(frozen=True)
class _Sheet:
    page: pikepdf.Page
    layout: Page
    member: str
    is_appendix: bool = False


def merge(
    parts: Iterable[tuple[str, Rendered]],
    pen: Pen,
    inserts: Inserts | None = None,
    *,
    fingerprint: str = "",
    guards_footer: bool = False,
) -> pikepdf.Pdf:
    """Each part comes with the name for its title block. One page of one part is the title block itself."""
    pdf = pikepdf.new()
    sheets: list[_Sheet] = []
    block: _Sheet | None = None
    for member, part in parts:
        with pikepdf.open(io.BytesIO(part.pdf)) as source:
            for page, layout in zip(source.pages, part.pages, strict=True):
                pdf.pages.append(page)
                sheets.append(_Sheet(pdf.pages[-1], layout, member))
        if "stamp-sheet" in sheets[-1].layout.anchors:
            block = sheets.pop()
            frame = pdf.make_indirect(_as_form(pdf, block.page))
            del pdf.pages[-1]
    assert block
    if inserts:
        inserts.add_pictures(pdf, frame.read_bytes(), frame.Resources)
        for sheet in sheets:
            inserts.add_pictures(pdf, sheet.page.Contents.read_bytes(), sheet.page.Resources)
        sheets += [_Sheet(*page, is_appendix=True) for page in inserts.add_appendices(pdf)]

    targets: dict[str, tuple[int, float]] = {}
    for index, sheet in enumerate(sheets):
        for name, (_, top, _, _) in sheet.layout.anchors.items():
            targets.setdefault(name, (index, top))

    def destination(index: int, top: float) -> Array:
        return Array([sheets[index].page.obj, Name.XYZ, 0, round(sheets[index].layout.height - top + 6, 2), None])

    for number, sheet in enumerate(sheets, 1):
        if sheet.is_appendix:
            words = f"{sheet.member}  |  Sheet {number} of {len(sheets)}  |  Fingerprint {fingerprint}"
            sheet.page.contents_add(_appendix_footer(words, float(sheet.page.MediaBox[2]), pen))
            continue
        stamps = [
            *_stamp(sheet.member, block.layout.anchors["stamp-member"], 0),
            *_stamp(f"{number} of {len(sheets)}", block.layout.anchors["stamp-sheet"], 0),
        ]
        for name, box in sheet.layout.anchors.items():
            if name.startswith(SHEET_OF):
                stamps += _stamp(str(targets[name.split(":")[2]][0] + 1), box, 1)
        height = sheet.layout.height
        heading = b"q /calcdoc-frame Do Q q 1 0 0 -1 0 %.3f cm\n%b\nQ\n" % (height, pen.operators(stamps))
        if guards_footer:
            heading += b"q 0 %d 1000 1000 re W n\n" % _FOOTER
            sheet.page.contents_add(b"\nQ")
        sheet.page.contents_add(heading, prepend=True)
        sheet.page.Resources.XObject[Name("/calcdoc-frame")] = frame
        if links := [_link(box, height, destination(*targets[name])) for name, box in sheet.layout.links]:
            sheet.page.Annots = Array([pdf.make_indirect(link) for link in links])

    embedded = pen.embed(pdf)
    for sheet in sheets:
        for name, font in embedded.items():
            sheet.page.Resources.Font[Name(name)] = font
    with pdf.open_outline() as outline:
        parents = [(0, outline.root)]
        for index, sheet in enumerate(sheets):
            for level, label, top in sheet.layout.bookmarks:
                item = pikepdf.OutlineItem(label, destination(index, top))
                item.is_closed = True
                parents = [parent for parent in parents if parent[0] < level]
                parents[-1][1].append(item)
                parents.append((level, item.children))
    pdf.Root.PageMode = Name.UseOutlines
    return pdf


def _as_form(pdf: pikepdf.Pdf, page: pikepdf.Page) -> pikepdf.Object:
    # Its own copy of the resources: the pages' shared ones are about to name this form.
    shared = page.Resources
    resources = Dictionary(
        Font=Dictionary(dict(shared.Font.items())), ExtGState=shared.ExtGState, ColorSpace=shared.ColorSpace
    )
    content = page.Contents.read_bytes()
    return pdf.make_stream(content, Type=Name.XObject, Subtype=Name.Form, BBox=page.MediaBox, Resources=resources)


def _stamp(text: str, box: Rectangle, align: float) -> list[Run | Shape]:
    left, top, right, bottom = box
    while (words := word(text, _STAMP_SIZE, "text")).width > right - left and len(text) > 2 and not align:
        text = text[:-2].rstrip() + "…"
    items: list[Run | Shape] = []
    words.draw(items, left + align * (right - left - words.width), (top + bottom) / 2 + 0.31 * _STAMP_SIZE)
    return items


def _appendix_footer(text: str, width: float, pen: Pen) -> bytes:
    """Close to the edge and with nothing behind it, so that it covers nothing."""
    size = min(_APPENDIX_SIZE, (width - 2 * _APPENDIX_EDGE) / word(text, 1, "text").width)
    words, items = word(text, size, "text"), list[Run | Shape]()
    words.draw(items, width - _APPENDIX_EDGE - words.width, -_APPENDIX_EDGE)
    return b"\nq 1 0 0 -1 0 0 cm\n%b\nQ" % pen.operators(items)


def _link(box: Rectangle, height: float, destination: pikepdf.Object) -> pikepdf.Object:
    left, top, right, bottom = (round(side, 2) for side in box)
    corners = [left, round(height - bottom, 2), right, round(height - top, 2)]
    return Dictionary(Type=Name.Annot, Subtype=Name.Link, Rect=corners, Border=[0, 0, 0], F=4, Dest=destination)
