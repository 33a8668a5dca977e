"""The member that is swept, and how a value is put into its table or its slab's."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from calcdoc.design import sections
from calcdoc.design.dependence import framework, loading_members, with_changes
from calcdoc.design.practice import practice_of
from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.inputs import links
from calcdoc.inputs.entries import member_shape
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.merging import Typed, held, merged, outdated
from calcdoc.inputs.shapes import Shape
from calcdoc.members.fields import unknown_key

KINDS = ("beam", "slab", "column")
KeyPath = tuple[str, ...]
Setting = tuple[KeyPath, Any]
# A beam that names a slab takes these from it.
_OF_THE_SLAB = ("span", "depth", "concrete", "deck", "mesh", "f_sk", "main_wires")
_SECTION = (("section",), ("section", "name"))


@dataclass(frozen=True)
class Subject:
    # With only the members that this one needs.
    job: Job
    key: links.Key

    @classmethod
    def of(cls, job: Job, id: str | None) -> Subject:
        entry = _named(job, id)
        key = entry.kind, entry.id
        needed = {key, *framework(job, key)}
        # Whether a frame holds a beam rigidly is part of the beam's own verdict.
        for frame in job.frame_of.values():
            if entry.kind == "beam" and entry.id in links.beams_of(frame.kind, frame.table):
                needed |= framework(job, (frame.kind, frame.id))
        needed |= loading_members(job, needed)
        entries = tuple(one for other, one in job.by_key.items() if other in needed or one.kind == "slab")
        return cls(replace(job, entries=entries), key)

    @property
    def entry(self) -> Entry:
        return self.job.by_key[self.key]

    @property
    def slab(self) -> Entry | None:
        table: Any = self.entry.table
        return self.job.by_key["slab", table.slab.member] if self.entry.slab else None

    @property
    def loads(self) -> dict[str, Any]:
        """Its own, and those over the whole of a slab that it names."""
        floor = self.entry.slab.loads if self.entry.slab else {}
        own = getattr(self.entry.table, "loads", None) or {}
        return {name: load for name, load in floor.items() if load.covers_the_floor} | own

    def home(self, path: KeyPath) -> tuple[Entry, KeyPath]:
        """The table in which a key is typed, and its path there."""
        if (slab := self.slab) and len(path) > 1:
            if path[0] == "slab" and path[1] in _OF_THE_SLAB:
                return slab, path[1:]
            if path[0] == "loads" and path[1] in self.loads and held(self.entry.typed, path[:2]) is None:
                return slab, path
        return self.entry, path

    def whole_path(self, path: KeyPath) -> KeyPath:
        """Refuses a key that the member cannot have. The name of a load stands for its value."""
        if path[0] == "loads" and len(path) > 1:
            if path[1] not in self.loads:
                raise InputError(f"there is no load called {excerpt(path[1])}.{suggestion(path[1], self.loads)}")
            path = (*path, "value") if len(path) == 2 else path
        entry, there = self.home(path)
        shape, _ = self._form(entry)
        for key in there:
            if shape.form not in ("table", "names"):
                raise InputError(f"there is no {excerpt(key)} within the key before it, which takes one value.")
            if (child := shape.child(key)) is None:
                raise InputError(unknown_key(key, list(shape.keys)))
            shape = child
        return path

    def table_with(self, entry: Entry, settings: Sequence[Setting]) -> dict[str, Any]:
        """Its table with those of the settings that belong in it."""
        typed = entry.typed
        for there, value in self._within(entry, settings):
            if there in _SECTION:
                typed = typed | {"section": sections.in_place_of(typed["section"], value)}
            else:
                typed = merged(typed, _nested(there, value), *self._form(entry))
        return typed

    def changed(self, settings: Sequence[Setting]) -> Subject:
        """Refuses to keep a value, such as a load width, that was stated for what has changed."""
        changes: dict[links.Key, dict[str, Any]] = {}
        for entry in (self.home(path)[0] for path, _ in settings):
            typed = changes[entry.kind, entry.id] = self.table_with(entry, settings)
            own: dict[str, Any] = {}
            for there, value in self._within(entry, settings):
                own = merged(own, _nested(there, value), *self._form(entry))
            if stale := next(outdated(entry.typed, own, typed, *self._form(entry)), None):
                path, ground = stale
                raise InputError(f"{'.'.join(path)} was stated for another {ground}. Leave it out, or vary it too.")
        return replace(self, job=with_changes(self.job, changes))

    def _within(self, entry: Entry, settings: Sequence[Setting]) -> list[Setting]:
        homes = ((*self.home(path), value) for path, value in settings)
        return [(there, value) for home, there, value in homes if home is entry]

    def _form(self, entry: Entry) -> tuple[Shape, Typed]:
        assert self.job.definitions
        return member_shape(entry.kind, practice_of(self.job).code), self.job.definitions.typed


def _nested(path: KeyPath, text: str) -> Any:
    value: Any = {"true": True, "false": False}.get(text.lower(), text)
    for key in reversed(path):
        value = {key: value}
    return value


def _named(job: Job, id: str | None) -> Entry:
    entries = {entry.id: entry for entry in job.entries if entry.kind in KINDS}
    if not entries:
        raise InputError(f"{job.sources[0].name}: there is no beam, slab or column to sweep.")
    if id is None and len(entries) > 1:
        raise InputError(f"name the member to sweep, like --member {next(iter(entries))}.")
    if id is not None and id not in entries:
        raise InputError(
            f"--member: the job has no beam, slab or column called {excerpt(id)}.{suggestion(id, entries)}"
        )
    return entries[id] if id else next(iter(entries.values()))
