"""A job as it has been read: its project, its members and its files."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from functools import cached_property
from typing import TYPE_CHECKING, Any

from calcdoc.engine.record import Member
from calcdoc.engine.sheet import Sheet
from calcdoc.inputs import links
from calcdoc.inputs.files import Source
from calcdoc.inputs.positions import Positions, Row
from calcdoc.inputs.tables import PresentationTable, ProjectTable
from calcdoc.members.fields import MemberTable, Table

if TYPE_CHECKING:
    from calcdoc.inputs.schedules.rows import Schedule
    from calcdoc.members.slab.model import CompositeSlabTable

JOB_FORMAT = 1


@dataclass(frozen=True)
class Entry:
    """One member of a job. `sheet` is the text of a free sheet."""

    kind: str
    id: str
    table: MemberTable
    sheet: Source | None = None
    # The slab member that a beam names.
    slab: CompositeSlabTable | None = None
    # The table as plain data, with what it inherits merged in. `reader.changed_entry` reads a changed copy.
    typed: dict[str, Any] = field(default_factory=dict, compare=False, repr=False)
    presentation: PresentationTable | None = None
    # The member whose keys it inherits, and so whose changes too.
    like: str | None = None
    # Its row, if it comes from a schedule. A table of its name in the job file adds to or replaces the row's keys.
    row: Row | None = None
    # Which keys of its row the job file changes.
    amendment: str = ""


@dataclass
class Definitions:
    """What a member's table may name. A table that has errors is None."""

    code: str
    # Decks and concretes, by kind and name.
    tables: dict[str, dict[str, Table | None]] = field(default_factory=dict)
    slabs: dict[str, Any] = field(default_factory=dict)
    # All of those, as they were typed.
    typed: dict[str, dict[str, Any]] = field(default_factory=dict)


@dataclass(frozen=True)
class Job:
    project: ProjectTable
    entries: tuple[Entry, ...]
    # The file that was named comes first.
    sources: tuple[Source, ...]
    # None for a lone sheet.
    positions: Positions | None
    # The members that others take values from, once worked: each record, and what it offers.
    worked: dict[links.Key, tuple[Member, Any]] = field(default_factory=dict, compare=False, repr=False)
    definitions: Definitions | None = field(default=None, compare=False, repr=False)
    schedules: dict[tuple[str, str], Schedule] = field(default_factory=dict, compare=False, repr=False)

    @cached_property
    def by_key(self) -> dict[links.Key, Entry]:
        return {(entry.kind, entry.id): entry for entry in self.entries}

    @cached_property
    def cited_beams(self) -> set[str]:
        return {id for entry in self.entries for id in links.beams_of(entry.kind, entry.table)}

    @cached_property
    def carried_columns(self) -> set[str]:
        return {id for entry in self.entries for id in links.carried_columns(entry.kind, entry.table)}

    @cached_property
    def taken_sheets(self) -> dict[str, Sheet | None]:
        """By name, the members whose steps a free sheet takes: each one's sheet, once worked."""
        return {member: None for entry in self.entries for member, _ in links.taken(entry.table).values()}

    @cached_property
    def frame_of(self) -> dict[str, Entry]:
        """By the name of a column."""
        return {id: entry for entry in self.entries for id in links.columns_of(entry.kind, entry.table)}


def named_by(pattern: str, ids: Iterable[str]) -> list[str]:
    """Only * is special, since a member's name may hold any other sign."""
    return [id for id in ids if fnmatchcase(id, re.sub(r"[\[?]", r"[\g<0>]", pattern))]
