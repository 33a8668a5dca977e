"""The sections of a package after its summary, in order: notes, members and tables of members, then appendices."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

from calcdoc.engine import likeness
from calcdoc.engine.record import Check, Member, Project, Status, worst
from calcdoc.report import views
from calcdoc.report.changes import PROJECT, Changes, Marks
from calcdoc.report.maths.boxes import word
from calcdoc.report.tabulation import Column, Tabulation
from calcdoc.report.views import Entry, MemberView

# In points: the column of results. Names of members may take so much of theirs before they are broken.
_RESULT, _LONGEST_NAME = 50.0, 80.0
# In a long package the bookmarks alone lead to the parts of each member.
_MOST_WITH_HEADINGS = 8


@dataclass
class NotesView:
    template: ClassVar[str] = "notes.html"
    project: Project
    changed: frozenset[str] = frozenset()

    @property
    def name(self) -> str:
        parts = [key for key in ("notes", "sketches") if getattr(self.project, key)]
        return " and ".join(parts).capitalize()

    def entries(self, with_headings: bool) -> Iterator[Entry]:
        for number, note in enumerate(self.project.notes, 1):
            yield Entry(f"Note {number}: {note.title}", f"note-{number}")
            yield from map(views.sketch_entry, note.sketches)
        if self.project.sketches:
            yield Entry("Sketches", "sketches")
            yield from map(views.sketch_entry, self.project.sketches)


@dataclass
class AppendicesView:
    template: ClassVar[str] = "appendices.html"
    name: ClassVar[str] = "Appendices"
    project: Project
    changed: frozenset[str] = frozenset()

    @property
    def listed(self) -> list[Entry]:
        return [
            Entry(f"Appendix {chr(ord('A') + index)}: {appendix.title}", f"appendix-{index}", is_minor=True)
            for index, appendix in enumerate(self.project.appendices)
        ]

    def entries(self, with_headings: bool) -> Iterator[Entry]:
        yield from (Entry(self.name, "appendices"), *self.listed)


@dataclass
class TableView:
    """Like members, a row each. `worked` is the member like them that is worked in full, if there is one."""

    template: ClassVar[str] = "tabulated.html"
    worked: MemberView | None
    views: list[MemberView]

    @property
    def anchor(self) -> str:
        return f"table-{self.views[0].index}"

    @cached_property
    def ids(self) -> str:
        runs = views.in_runs([view.member.id for view in self.views])
        return ", ".join(runs) if len(runs) <= 4 else f"{self.views[0].member.id} and {len(self.views) - 1} more"

    @property
    def name(self) -> str:
        return f"{self.ids}: in summary" + (f", like {self.worked.member.id}" if self.worked else "")

    def entries(self, with_headings: bool) -> Iterator[Entry]:
        yield Entry(self.name, self.anchor)
        yield from (views.sketch_entry(sketch) for view in self.views for sketch in view.member.sketches)

    @property
    def rows(self) -> list[MemberView]:
        return [self.worked, *self.views] if self.worked else self.views

    @property
    def status(self) -> Status:
        return worst(view.member.status for view in self.views)

    @cached_property
    def tabulation(self) -> Tabulation:
        return Tabulation([view.member for view in self.rows], self.worked is not None)

    def tables(self) -> Iterator[tuple[list[Column], list[float]]]:
        """With the share of the width that each column takes, from the members' names to their results."""
        names = min(max(word(id, 7, "bold").width for id in ("Member", *self._row_ids)) + 5, _LONGEST_NAME)
        room = self.views[0].width
        for columns in self.tabulation.tables(room - names - _RESULT):
            widths = [names, *(column.width for column in columns), _RESULT]
            yield columns, [round(100 * width / sum(widths), 2) for width in widths]

    @property
    def _row_ids(self) -> list[str]:
        return [view.member.id for view in self.rows]

    @property
    def not_passing(self) -> list[tuple[MemberView, Check]]:
        return [(view, check) for view in self.views for check in view.member.checks if check.status != "pass"]

    @property
    def notable(self) -> list[MemberView]:
        """Those that keep a row of their own in the summary of members. A row for the rest must stand for several."""
        own = [view for view in self.views if view.member.status != "pass" or view.overrides or not view.member.checks]
        return own if len(self.views) - len(own) > 1 else self.views

    @property
    def unremarkable(self) -> list[Member]:
        notable = {view.index for view in self.notable}
        return [view.member for view in self.views if view.index not in notable]

    @property
    def most_used(self) -> Member:
        return max(self.unremarkable, key=lambda member: member.utilisation or 0)

    def shared(self, key: str) -> list[tuple[str, list[str]]]:
        members = [view.member for view in self.views]
        texts = _own_notes if key == "notes" else lambda member: getattr(member, key)
        return views.shared(members, texts, "All in this table")


Section = MemberView | TableView | NotesView | AppendicesView


def arranged(project: Project, members: Sequence[MemberView], changes: Changes | None) -> list[Section]:
    """A table follows the member that is worked in full for it, or else stands where its first member would."""
    tables = {(table.worked or table.views[0]).index: table for table in _tables(members)}
    changed = ({} if changes is None else changes.marks).get(PROJECT, Marks()).words
    sections: list[Section] = [NotesView(project, changed)] if project.notes or project.sketches else []
    for view in members:
        if view.member.detail != "summary":
            sections.append(view)
        if view.index in tables:
            sections.append(tables[view.index])
    return [*sections, AppendicesView(project, changed)] if project.appendices else sections


def contents(sections: Sequence[Section], has_changes: bool) -> list[Entry]:
    front = [Entry("Design basis", "basis"), Entry("Summary of members", "summary")]
    with_headings = sum(isinstance(section, MemberView) for section in sections) <= _MOST_WITH_HEADINGS
    rest = [entry for section in sections for entry in section.entries(with_headings)]
    return [Entry("Summary of changes", "changes"), *front, *rest] if has_changes else [*front, *rest]


def _tables(members: Sequence[MemberView]) -> list[TableView]:
    return [
        TableView(None if members[leader].member.detail else members[leader], [members[place] for place in places])
        for leader, places in likeness.tables([view.member for view in members]).items()
    ]


def _own_notes(member: Member) -> list[str]:
    """All the prose of a sheet is the engineer's."""
    if member.type != "sheet":
        return views.opening_notes(member)
    return [block.text or "" for block in member.body if block.type == "note"]
