"""A job as it has been read: its project, its members and its files."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any

from calcdoc.engine.record import Member
from calcdoc.inputs import links
from calcdoc.inputs.files import Source
from calcdoc.inputs.positions import Positions
from calcdoc.inputs.tables import ProjectTable
from calcdoc.members.fields import MemberTable

if TYPE_CHECKING:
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

    @cached_property
    def by_key(self) -> dict[links.Key, Entry]:
        return {(entry.kind, entry.id): entry for entry in self.entries}

    @cached_property
    def cited_beams(self) -> set[str]:
        return {id for entry in self.entries for id in links.beams_of(entry.kind, entry.table)}

    @cached_property
    def frame_of(self) -> dict[str, Entry]:
        """By the name of a column."""
        return {id: entry for entry in self.entries for id in links.columns_of(entry.kind, entry.table)}
