"""Validates members' tables, and fetches the files that they name."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError
from calcdoc.inputs.files import Folder, Source
from calcdoc.inputs.job import Definitions, Entry
from calcdoc.inputs.kinds import EUROCODE, model_of
from calcdoc.inputs.links import Key
from calcdoc.inputs.positions import KeyPath, Layer
from calcdoc.inputs.problems import Problems
from calcdoc.inputs.shapes import Shape, shape_of
from calcdoc.inputs.tables import PresentationTable, SheetTable
from calcdoc.members.fields import AlreadyReportedError, MemberTable, Table


def presentation_keys() -> Mapping[str, Shape]:
    return shape_of(PresentationTable).keys


def member_shape(kind: str, code: str) -> Shape:
    return shape_of(model_of(kind, code), PresentationTable)


@dataclass(frozen=True)
class Draft:
    """A member's keys, merged but not yet validated."""

    typed: dict[str, Any]
    layers: Sequence[Layer]
    like: str | None = None
    # How many times its keys have been handed down.
    generation: int = 0
    # How the job file changes its row.
    amendment: str = ""


@dataclass
class EntryReader:
    source: Source
    folder: Folder
    definitions: Definitions
    problems: Problems
    # Many rows of a schedule differ only in their names.
    sound: dict[tuple[str, str], Entry] = field(default_factory=dict)

    def entries(self, drafts: Mapping[Key, Draft | None]) -> list[Entry]:
        """Those that have no errors. Slabs are read first, because beams name them."""
        read: dict[Key, Entry | None] = {}
        typed_slabs = self.definitions.typed.setdefault("slab", {})
        for (kind, id), draft in sorted(drafts.items(), key=lambda found: found[0][0] != "slab"):
            entry = read[kind, id] = self.entry(kind, id, draft) if draft else None
            if kind == "slab":
                self.definitions.slabs[id], typed_slabs[id] = (entry.table, entry.typed) if entry else (None, None)
        return [entry for key in drafts if (entry := read[key])]

    def entry(self, kind: str, id: str, draft: Draft) -> Entry | None:
        if not id.strip() or not id.isprintable() or len(id) > limits.NAME_CHARACTERS:
            self.problems.report((kind, id), f"a member's name has 1 to {limits.NAME_CHARACTERS} printable characters.")
        typed = dict(draft.typed)
        shown = {key: typed.pop(key) for key in presentation_keys() if key in typed}
        presentation = self.problems.validated(PresentationTable, shown, (kind, id), self.definitions.tables)
        self.fetch_files(presentation, (kind, id))
        row = next((layer.row for layer in draft.layers if layer.row and layer.path == (kind, id)), None)
        unread = Entry(kind, id, MemberTable(), typed=typed, presentation=presentation, like=draft.like, row=row)
        likeness = kind, repr(typed)
        if (twin := self.sound.get(likeness) or with_structure(unread, self.definitions, self.problems)) is None:
            return None
        self.sound[likeness] = twin
        entry = replace(unread, table=twin.table, slab=twin.slab, amendment=draft.amendment)
        self.fetch_files(entry.table, (kind, id))
        if not isinstance(entry.table, SheetTable):
            return entry
        sheet = self.sheet((kind, id), entry.table)
        return replace(entry, sheet=sheet) if sheet else None

    def sheet(self, path: KeyPath, table: SheetTable) -> Source | None:
        if table.text:
            layer = self.problems.positions.origin((*path, "text"))
            if layer and layer.row:
                return Source(f"{layer.row.source}, {layer.row.spot(('text',))}", b"", table.text)
            # Blank lines stand for the job's own, so that errors give lines of the job file.
            start = self.problems.positions.line((*path, "text"))
            opens_alone = self.source.text.split("\n")[start - 1].rstrip().endswith(('"""', "'''"))
            return Source(self.source.name, b"", "\n" * (start - 1 + opens_alone) + table.text)
        try:
            return self.folder.text(table.file, ".calc")
        except InputError as error:
            self.problems.report((*path, "file"), str(error))
            return None

    def fetch_files(self, table: Table | None, path: KeyPath) -> None:
        """A table's `files` yields, for each: its key, the name typed there, its suffixes and its most bytes."""
        for key, typed, suffixes, most in getattr(table, "files", tuple)():
            try:
                self.folder.binary(typed, *suffixes, most=most)
            except InputError as error:
                self.problems.report((*path, *((key,) if isinstance(key, str) else key)), str(error))


def with_structure(entry: Entry, definitions: Definitions, problems: Problems) -> Entry | None:
    """The entry with the table, and the slab, that its `typed` gives."""
    path, data = (entry.kind, entry.id), entry.typed
    may_name_a_slab = entry.kind == "beam" and definitions.code == EUROCODE
    if may_name_a_slab:
        from calcdoc.members.beam import named_slab

        try:
            data = named_slab.expanded(data, definitions.typed["slab"], definitions.slabs)
        except InputError as error:
            if not isinstance(error, AlreadyReportedError):
                problems.report((*path, "slab"), str(error))
            return None
    table: Any = problems.validated(model_of(entry.kind, definitions.code), data, path, definitions.tables)
    if table is None:
        return None
    slab = definitions.slabs.get(table.slab.member) if may_name_a_slab and table.slab else None
    return replace(entry, table=table, slab=slab)
