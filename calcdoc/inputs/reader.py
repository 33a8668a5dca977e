"""Reads a job file, or a lone sheet."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath
from typing import Any, TypeVar

from pydantic import ValidationError

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.inputs import links
from calcdoc.inputs.files import Folder, Source, name_within_folder, read_bytes, read_source
from calcdoc.inputs.job import JOB_FORMAT, Entry, Job
from calcdoc.inputs.kinds import DEFINITIONS, EUROCODE, MEMBERS, definition_of, model_of
from calcdoc.inputs.positions import Positions
from calcdoc.inputs.tables import ProjectTable, SheetTable, code_named
from calcdoc.members.fields import AlreadyReportedError, MemberTable, Table, shown, unknown_key

_MOST_INCLUDES = 20

AnyTable = TypeVar("AnyTable", bound=Table)
KeyPath = tuple[str | int, ...]


def read_job(path: Path) -> Job:
    return job_from(read_source(path), lambda name, most: read_bytes(path.parent / name, name, most))


def job_from(source: Source, beside: Callable[[str, int], bytes]) -> Job:
    """`beside` fetches a file that the job names. It may stop once it has more than so many bytes."""
    name = PurePosixPath(source.name)
    if name.suffix.lower() == ".calc":
        entry = Entry("sheet", name.stem[: limits.NAME_CHARACTERS], MemberTable(), source)
        return Job(ProjectTable(), (entry,), (source,), None)
    if name.suffix.lower() != ".toml":
        raise InputError(f"{source.name}: give a job (.toml) or a sheet (.calc).")
    return _Reader(source, Folder(beside), Positions(source.name, source.text)).read()


@dataclass
class _Reader:
    source: Source
    folder: Folder
    positions: Positions
    code: str = EUROCODE
    problems: list[tuple[int, str]] = field(default_factory=list)
    defined: dict[str, dict[str, Table | None]] = field(default_factory=dict)
    typed_slabs: dict[str, Any] = field(default_factory=dict)
    slabs: dict[str, Any] = field(default_factory=dict)

    def report(self, path: KeyPath, problem: str) -> None:
        self.problems.append((self.positions.line(path), f"{self.positions.place(path)}: {problem}"))

    def read(self) -> Job:
        data = _parse_toml(self.source)
        self.code = code_named(data.get("project"))
        self.check_top_level(data)
        project = self.validated(ProjectTable, data.get("project", {}), ("project",))
        self.defined = {kind: {} for kind in DEFINITIONS[self.code]}
        self.include(data.get("include", []))
        self.define(data)
        tables = [(kind, id, table) for kind in MEMBERS[self.code] for id, table in self.named(data, kind)]
        if len(tables) > limits.MEMBERS:
            raise InputError(f"{self.source.name}: a job may have at most {limits.MEMBERS} members.")
        tables.sort(key=lambda found: self.positions.line(found[:2]))
        self.typed_slabs = {id: table for kind, id, table in tables if kind == "slab"}
        self.slabs = {
            id: self.validated(model_of("slab", self.code), table, ("slab", id))
            for id, table in self.typed_slabs.items()
        }
        entries = [entry for found in tables if (entry := self.entry(*found))]
        read = {(entry.kind, entry.id): entry.table for entry in entries}
        for path, problem in links.problems({(kind, id): read.get((kind, id)) for kind, id, _ in tables}):
            self.report(path, problem)
        if not tables and not self.problems:
            self.report((), "the job has no members. Add one, such as [beam.B1]; calcdoc new beam writes an example.")
        if self.problems or project is None:
            raise InputError(*(text for _, text in sorted(self.problems)))
        return Job(project, tuple(entries), (self.source, *self.folder.files.values()), self.positions)

    def define(self, data: dict[str, Any]) -> None:
        for kind in DEFINITIONS[self.code]:
            for name, table in self.named(data, kind):
                if name in self.defined[kind]:
                    self.report((kind, name), f"an included file already defines a {kind} of this name.")
                self.defined[kind][name] = self.validated(definition_of(kind, self.code), table, (kind, name))

    def include(self, names: Any) -> None:
        """Takes the decks and concretes of other files. Those files include nothing themselves."""
        names = names if isinstance(names, list) else [names]
        if len(names) > _MOST_INCLUDES or not all(isinstance(name, str) for name in names):
            self.report(("include",), f'this takes up to {_MOST_INCLUDES} names of files, like ["decks.toml"].')
            return
        for typed in names:
            try:
                name = name_within_folder(typed, ".toml")
                if name in self.folder.files or name == self.source.name:
                    raise InputError(f"{name} is already part of the job.")
                source = self.folder.text(name, ".toml")
                data = _parse_toml(source)
            except InputError as error:
                self.report(("include",), str(error))
                continue
            other = _Reader(source, self.folder, Positions(source.name, source.text), self.code, defined=self.defined)
            for key in data:
                if key not in DEFINITIONS[self.code] and (key, str(data[key])) != ("format", str(JOB_FORMAT)):
                    other.report((key,), "an included file holds only [deck.NAME] and [concrete.NAME] tables.")
            other.define(data)
            self.problems += [(0, text) for _, text in other.problems]

    def check_top_level(self, data: dict[str, Any]) -> None:
        version = data.get("format")
        if version is None:
            self.report((), f"the file must start with format = {JOB_FORMAT}.")
        elif str(version) != str(JOB_FORMAT):
            place = self.positions.place(("format",))
            raise InputError(
                f"{place}: found {shown(version)}, but this version of calcdoc reads format = {JOB_FORMAT}."
            )
        known = ["format", "include", "project", *DEFINITIONS[self.code], *MEMBERS[self.code]]
        for key in data:
            if key in MEMBERS[EUROCODE] and key not in known:
                self.report((key,), f"a {key} can be checked only to {EUROCODE}, and this job is to {self.code}.")
            elif key not in known:
                self.report((key,), unknown_key(key, known))

    def named(self, data: dict[str, Any], kind: str) -> list[tuple[str, Any]]:
        tables = data.get(kind, {})
        if not isinstance(tables, dict) or not all(isinstance(table, dict) for table in tables.values()):
            self.report((kind,), f"each {kind} needs a name of its own, like [{kind}.{kind[0].upper()}1].")
            return []
        return list(tables.items())

    def validated(self, model: type[AnyTable], table: Any, path: KeyPath) -> AnyTable | None:
        try:
            return model.model_validate(table, context=self.defined)
        except ValidationError as error:
            for found in error.errors():
                if found["msg"] != AlreadyReportedError.TEXT:
                    self.report((*path, *found["loc"]), found["msg"].removeprefix("Value error, "))
            return None

    def entry(self, kind: str, id: str, data: Any) -> Entry | None:
        if not id.strip() or not id.isprintable() or len(id) > limits.NAME_CHARACTERS:
            self.report((kind, id), f"a member's name has 1 to {limits.NAME_CHARACTERS} printable characters.")
        if kind == "beam" and self.code == EUROCODE:
            return self.beam(id, data)
        table = self.slabs[id] if kind == "slab" else self.validated(model_of(kind, self.code), data, (kind, id))
        if not isinstance(table, SheetTable):
            return Entry(kind, id, table) if table else None
        if table.text:
            # Blank lines stand for the job's own, so that errors give lines of the job file.
            start = self.positions.line((kind, id, "text"))
            opens_alone = self.source.text.split("\n")[start - 1].rstrip().endswith(('"""', "'''"))
            return Entry(kind, id, table, Source(self.source.name, b"", "\n" * (start - 1 + opens_alone) + table.text))
        try:
            return Entry(kind, id, table, self.folder.text(table.file, ".calc"))
        except InputError as error:
            self.report((kind, id, "file"), str(error))
            return None

    def beam(self, id: str, data: dict[str, Any]) -> Entry | None:
        from calcdoc.members.beam import named_slab
        from calcdoc.members.beam.model import BeamTable

        try:
            data = named_slab.expanded(data, self.typed_slabs, self.slabs)
        except InputError as error:
            if not isinstance(error, AlreadyReportedError):
                self.report(("beam", id, "slab"), str(error))
            return None
        table = self.validated(BeamTable, data, ("beam", id))
        if table is None:
            return None
        return Entry("beam", id, table, slab=self.slabs.get(table.slab.member) if table.slab else None)


def _parse_toml(source: Source) -> dict[str, Any]:
    try:
        # Text pasted from a web page or a word processor brings no-break spaces, which TOML refuses round its keys.
        return tomllib.loads(re.sub(r"[^\S\n\t]", " ", source.text))
    except RecursionError:
        raise InputError(f"{source.name}: lists or tables are nested too deeply.") from None
    except ValueError as error:
        cause, lines = str(error), source.text.split("\n")
        found = re.search(r" \(at line (\d+), column (\d+)\)", cause)
        number = int(found[1]) if found else len(lines)
        line = lines[number - 1].strip()
        if re.search(r"=\s*[“”‘’]", line):
            hint = ' Use straight quotes ("), not curly ones.'
        elif re.search(r"""=\s*[-\d.,]+\s*[A-Za-z°%]|=\s*(?!true|false)[A-Za-z]""", line):
            hint = ' Put words, and numbers with units, in quotes: span = "8.6 m". Write true and false in lower case.'
        else:
            hint = ""
        cause = cause.partition(" (at ")[0][:100]
        raise InputError(
            f"{source.name}:{number}: this is not valid TOML, at {excerpt(line)}: {cause[0].lower()}{cause[1:]}.{hint}"
        ) from None
