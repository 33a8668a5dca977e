"""Adds to a record how its job is to be presented: house style, levels of detail, notes, sketches and appendices."""

from __future__ import annotations

import contextlib
import hashlib
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import lru_cache
from pathlib import PurePosixPath
from typing import Literal

from calcdoc.engine import likeness
from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Appendix, Member, Note, Picture, Project, Record, Sketch, Template
from calcdoc.engine.sheet import assemble
from calcdoc.inputs.files import Source, decoded, name_within_folder
from calcdoc.inputs.house_tables import AppendixTable, NoteTable, SketchTable
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.merging import flattened
from calcdoc.inputs.positions import KeyPath
from calcdoc.media import limits

# In mm: the most that a sketch takes when no width is given.
_USUAL_WIDTH, _USUAL_HEIGHT = 180.0, 120.0
_PRINTED_ELSEWHERE = ("title", "notes", "override", "claims")


def presented(job: Job, members: list[Member]) -> Record:
    if sum(len(source.content) for source in job.sources) > limits.ALL_FILES_BYTES:
        most = limits.ALL_FILES_BYTES // 1_000_000
        raise InputError(f"{job.sources[0].name}: the job's files together are over the limit of {most} MB.")
    presenter = _Presenter(job)
    project = presenter.project()
    shown = [presenter.member(job.by_key[member.type, member.id], member) for member in members]
    if presenter.problems:
        raise InputError(*dict.fromkeys(presenter.problems))
    return assemble(project, _with_lone_members_in_full(job, shown) if job.project.detail == "summary" else shown)


def _with_lone_members_in_full(job: Job, members: list[Member]) -> list[Member]:
    """A table of one saves nothing and shows no working, so a member has one only if it asks for it."""
    asking = {entry.id for entry in job.entries if entry.presentation and entry.presentation.detail}
    # A member newly in full may draw others from their table, and so leave another alone.
    while lone := {
        leader
        for leader, places in likeness.tables(members).items()
        if places == [leader] and members[leader].id not in asking
    }:
        members = [replace(one, detail="", like="") if place in lone else one for place, one in enumerate(members)]
    return members


class _Presenter:
    """A file that cannot be used is noted in `problems` and left out, so that all are told at once."""

    def __init__(self, job: Job) -> None:
        self.job = job
        self.sources = {source.name: source for source in job.sources}
        self.problems: list[str] = []
        self.sketch_count = 0
        self.tabulated = {entry.kind for entry in job.entries if self.detail(entry) == "summary"} - {"sheet"}

    def project(self) -> Project:
        table = self.job.project
        templates = {
            key: Template(file=self.source(typed).name, text=self.text(typed, ("project", "templates", key)))
            for key, typed in table.templates or ()
            if typed
        }
        return replace(
            table.record(any(entry.kind != "sheet" for entry in self.job.entries)),
            logo=self.picture(table.logo, ("project", "logo")) if table.logo else None,
            templates=templates or None,
            notes=tuple(self.note(note, ("project", "notes", index)) for index, note in enumerate(table.notes)),
            sketches=tuple(self.sketches(table.sketches, ("project",))),
            appendices=tuple(self.appendices(table.appendices)),
        )

    def detail(self, entry: Entry) -> Literal["", "brief", "summary"]:
        detail = (entry.presentation and entry.presentation.detail) or self.job.project.detail
        return "brief" if detail == "brief" else "summary" if detail == "summary" else ""

    def member(self, entry: Entry, member: Member) -> Member:
        sketches = self.sketches(entry.presentation.sketches if entry.presentation else (), (entry.kind, entry.id))
        keys = None
        if entry.kind in self.tabulated or (self.detail(entry) and entry.kind != "sheet"):
            keys = {".".join(path): text for path, text in flattened(entry.typed) if path[0] not in _PRINTED_ELSEWHERE}
        detail = self.detail(entry)
        like = (entry.like or "") if detail else ""
        return replace(member, detail=detail, sketches=tuple(sketches), keys=keys, like=like, amendment=entry.amendment)

    def source(self, typed: str) -> Source:
        return self.sources[name_within_folder(typed, PurePosixPath(typed).suffix.lower())]

    def place(self, path: KeyPath) -> str:
        assert self.job.positions
        return self.job.positions.place(path)

    @contextlib.contextmanager
    def reading(self, typed: str, path: KeyPath) -> Iterator[Source]:
        source = self.source(typed)
        try:
            yield source
        except InputError as error:
            self.problems += error.at(f"{self.place(path)}: {source.name}").problems

    def text(self, typed: str, path: KeyPath) -> str:
        source = self.source(typed)
        try:
            if len(source.content) > limits.TEXT_BYTES:
                raise InputError(f"{source.name}: the file is over the limit of {limits.TEXT_BYTES // 1000} kB.")
            return decoded(source.name, source.content).text
        except InputError as error:
            self.problems += error.at(self.place(path)).problems
            return ""

    def note(self, table: NoteTable, path: KeyPath) -> Note:
        text = table.text or self.text(table.file, (*path, "file")).strip()
        return Note(title=table.title, text=text, sketches=tuple(self.sketches(table.sketches, path)))

    def picture(self, typed: str, path: KeyPath, width: float | None = None) -> Picture | None:
        with self.reading(typed, path) as source:
            across, down = _size(source)
            scale = width / across if width else min(1, _USUAL_WIDTH / across, _USUAL_HEIGHT / down)
            sides = [float(f"{side * scale:.5g}") for side in (across, down)]
            return Picture(file=source.name, sha256=_sha256(source), width=sides[0], height=sides[1])
        return None

    def sketches(self, tables: Sequence[SketchTable], holder: KeyPath) -> Iterator[Sketch]:
        for index, table in enumerate(tables):
            path = (*holder, "sketches", index)
            self.sketch_count += 1
            if self.sketch_count > limits.SKETCHES:
                raise InputError(f"{self.place(path)}: a package may have at most {limits.SKETCHES} sketches.")
            if picture := self.picture(table.file, path, table.width.size * 1000 if table.width else None):
                yield Sketch(number=self.sketch_count, caption=table.caption, picture=picture)

    def appendices(self, tables: Sequence[AppendixTable]) -> Iterator[Appendix]:
        for index, table in enumerate(tables):
            with self.reading(table.file, ("project", "appendices", index)) as source:
                yield _appendix(source, table.title or PurePosixPath(source.name).stem)


# A preview works the job again at each save.
@lru_cache(maxsize=limits.APPENDICES)
def _appendix(source: Source, title: str) -> Appendix:
    from calcdoc.media.documents import cleaned

    with cleaned(source.content) as found:
        level, why = found.conformance.verdict()
        pages, losses = len(found.leaves), tuple(found.losses)
    return Appendix(
        title=title, file=source.name, sha256=_sha256(source), pages=pages, archival=level, why=why, losses=losses
    )


def _sha256(source: Source) -> str:
    return hashlib.sha256(source.content).hexdigest()


def _size(source: Source) -> tuple[float, float]:
    if source.name.lower().endswith(".svg"):
        from calcdoc.media import vectors

        return vectors.cleaned(source.content).size
    from calcdoc.media import rasters

    return rasters.cleaned(source.content).size
