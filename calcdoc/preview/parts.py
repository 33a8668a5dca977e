"""A package's web page in parts, so that a browser can ask for just those that it shows."""

from __future__ import annotations

import re
import threading
from collections.abc import Iterable
from dataclasses import replace

from markupsafe import Markup

from calcdoc.engine.record import Record
from calcdoc.inputs.files import Source
from calcdoc.report import html, pages
from calcdoc.report.views import MemberView

# The part that has a slot for each of the others.
FRAME = "frame"
_INNERMOST_SECTION = re.compile(r"<section\b(?:[^<]++|<(?!section\b|/section>|div data-part=))*+</section>")
# A guess at the height of a member that is not yet drawn, in pixels.
_OPENING, _EACH_BLOCK = 300, 32
# The fonts load their tables as they are needed, which two threads cannot do at once.
_drawing = threading.Lock()


class Parts:
    """The sections of the front matter are set at once, and a member only when it is asked for."""

    def __init__(self, record: Record, sources: Iterable[Source], previous: Parts | None = None) -> None:
        self.record = record
        self.members: dict[str, MemberView] = {}
        self.front: dict[str, str] = {}
        self._files = {source.name: source.content for source in sources}
        printable = {member.id: member for member in previous.record.members} if previous else {}
        new = tuple(member for member in record.members if member != printable.get(member.id))
        with _drawing:
            pages.refuse_missing_glyphs(replace(record, members=new))
            page = html.page_html(record, self._member_slot)
        self.front[FRAME] = _INNERMOST_SECTION.sub(self._section_slot, page)
        # A part names its pictures and appendices by their hashes, so one that reads the same needs no new work.
        known = previous._with_files if previous else {}
        self._with_files: dict[str, str] = {
            part: known.get(part) or html.with_files(part, record, self._files) for part in self.front.values()
        }

    def _member_slot(self, view: MemberView) -> Markup:
        key = f"member {view.member.id}"
        self.members[key] = view
        slot = Markup('<div data-part="{}" data-anchor="{}" data-height="{}"></div>')
        return slot.format(key, view.anchor, _OPENING + _EACH_BLOCK * len(view.member.body))

    def _section_slot(self, section: re.Match[str]) -> str:
        key = f"section {len(self.front)}"
        self.front[key] = section[0]
        return f'<div data-part="{key}"></div>'

    def __contains__(self, key: str) -> bool:
        return key in self.front or key in self.members

    def html(self, key: str) -> str:
        """A member is never kept from an earlier record: its templates may show anything in the record."""
        if key in self.front:
            return self._with_files[self.front[key]]
        with _drawing:
            return html.with_files(html.member_html(self.record, self.members[key]), self.record, self._files)
