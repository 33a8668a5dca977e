"""A record as a PDF package."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any

import pikepdf
from markupsafe import Markup

from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Picture, Record
from calcdoc.report import enclosures, house, pages
from calcdoc.report.changes import Changes
from calcdoc.report.drawing import Drawing
from calcdoc.report.pdf.archival import Attachment, save_archival
from calcdoc.report.pdf.merge import SHEET_OF, merge
from calcdoc.report.pdf.operators import Pen
from calcdoc.report.pdf.parts import LINK_SCHEME, PICTURE, Image, Part, Rendered
from calcdoc.report.pdf.workers import Renderer, render_here
from calcdoc.report.sections import TableView
from calcdoc.report.views import MM, MemberView

if TYPE_CHECKING:
    from calcdoc.report.pdf.inserts import Inserts

RECORD_NAME = "record.json"
# Gives the manifest, from the finished document and the versions of the libraries that set its text.
Seal = Callable[[pikepdf.Pdf, Mapping[str, str]], Attachment]
_FRONT_NAME = "Design basis and summary"
_FRONT = ("cover", "contents", "basis", "title_block")
# In points from the top of a sheet, as in templates/package.css.
_TITLE_BLOCK_ENDS = 38.6 * MM


class Paper:
    """The medium for one part: drawings become images that draw themselves, and sheet numbers are stamped later."""

    is_paged = True

    def __init__(self, pen: Pen) -> None:
        self.pen = pen
        self.images: dict[str, Image] = {}
        self.stamps = 0

    def draw(self, drawing: Drawing, scale: float) -> Markup:
        url = f"drawing:{len(self.images)}"
        self.images[url] = Image(drawing.width, drawing.height, self.pen.operators(drawing.items))
        width = f' style="width: {drawing.width * scale:.2f}pt"' if scale < 1 else ""
        return Markup(f'<img src="{url}"{width}>')

    def picture(self, picture: Picture, width: float, description: str) -> Markup:
        url, across, down = f"drawing:{len(self.images)}", width * MM, width * MM * picture.height / picture.width
        operators = f"{across:.3f} 0 0 {-down:.3f} 0 {down:.3f} cm {PICTURE}{picture.sha256} Do"
        self.images[url] = Image(across, down, operators.encode())
        return Markup(f'<img src="{url}">')

    def link(self, anchor: str) -> str:
        return LINK_SCHEME + anchor

    def sheet_number(self, anchor: str) -> Markup:
        self.stamps += 1
        return Markup(f'<span class="stamp" id="{SHEET_OF}{self.stamps}:{anchor}"></span>')


def part(template: str, record: Record, pen: Pen, **more: Any) -> Part:
    paper = Paper(pen)
    return Part(pages.fill(template, record, paper, **more), pages.stylesheet(record.project), paper.images)


def inserts_for(record: Record, attachments: Sequence[Attachment], render: Renderer) -> Inserts | None:
    if not enclosures.enclosed(record):
        return None
    from calcdoc.report.pdf.inserts import Inserts

    files = {attachment.name: attachment.content for attachment in attachments}
    if faults := list(enclosures.mismatches(record, files)):
        raise InputError(*faults)
    return Inserts(record, files, render)


def render_pdf(
    record: Record,
    attachments: Sequence[Attachment] = (),
    render: Renderer = render_here,
    part_done: Callable[[], None] = lambda: None,
    *,
    fingerprint: str = "",
    changes: Changes | None = None,
    names: Sequence[str] = (),
    seal: Seal | None = None,
) -> bytes:
    """`names` are the files that the design basis lists. `part_done` is called for the front matter and each member."""
    pages.refuse_missing_glyphs(record)
    pen, outline, libraries = Pen(), pages.outline(record, changes), dict[str, str]()
    inserts, own = inserts_for(record, attachments, render), house.own_pages(record.project)
    # Each of the firm's templates is laid out alone, so that it cannot move anything else.
    front = [(piece,) for piece in _FRONT] if own else [_FRONT]

    def parts() -> Iterator[Part]:
        for pieces in front:
            made = part("front.html", record, pen, pieces=pieces, inputs=names, fingerprint=fingerprint, **outline)
            yield replace(made, source=own.get(pieces[0], ""))
        for view in outline["views"]:
            yield part("member.html", record, pen, view=view)
        # While the last parts are laid out. The title block's stamps are still to come.
        pen.cut_fonts("".join([_FRONT_NAME, "0123456789 of…", *(view.name for view in outline["views"])]))

    def named() -> Iterator[tuple[str, Rendered]]:
        rendering = render(parts())
        for (piece, *_), rendered in zip(front, rendering, strict=False):
            if piece in own and (problem := _misplaced(piece, rendered)):
                raise InputError(f"{own[piece]}: {problem}")
            libraries.update(rendered.libraries)
            yield _FRONT_NAME, rendered
        part_done()
        for view, rendered in zip(outline["views"], rendering, strict=True):
            for _ in range(len(view.views) if isinstance(view, TableView) else isinstance(view, MemberView)):
                part_done()
            yield view.name, rendered

    with merge(named(), pen, inserts, fingerprint=fingerprint, guards_footer=bool(own)) as pdf:
        return save_archival(pdf, record, attachments, partial(seal, pdf, libraries) if seal else None)


def _misplaced(piece: str, rendered: Rendered) -> str | None:
    """What is wrong with the way that one of the firm's templates has been laid out."""
    page = rendered.pages[0]
    if piece == "cover" and page.anchors.get("outcome-ends", (0, page.height))[1] > page.height - 14 * MM:
        return "the outcome must be on the first sheet. Put less before it."
    if piece != "title_block":
        return None
    for name in ("member", "sheet"):
        left, top, right, bottom = page.anchors.get(f"stamp-{name}", (0, 0, 0, 0))
        if right - left < 15 * MM or left < 17 * MM or right > 205 * MM or top < 9 * MM or bottom > _TITLE_BLOCK_ENDS:
            return f"{{{{ {name} }}}} needs a place at least 15 mm wide, within the title block's 28 mm of height."
    if len(rendered.pages) > 1 or page.anchors.get("own-ends", (0, page.height))[1] > _TITLE_BLOCK_ENDS:
        return "the title block has room for 28 mm of height, and this takes more."
    return None


def render_comparison(record: Record, changes: Changes, attachments: Sequence[Attachment]) -> bytes:
    """The changes that lead to `record`, under its title block. A record holds no logo's bytes."""
    record = house.for_a_report(replace(record, project=replace(record.project, logo=None)))
    pages.refuse_missing_glyphs(replace(record, members=()))
    pen = Pen()
    [rendered] = render_here([part("comparison.html", record, pen, changes=changes)])
    with merge([("Comparison of revisions", rendered)], pen) as pdf:
        return save_archival(pdf, record, attachments)
