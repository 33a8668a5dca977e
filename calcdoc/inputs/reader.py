"""Reads a job file, or a lone sheet."""

from __future__ import annotations

import re
import tomllib
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path, PurePosixPath
from typing import TYPE_CHECKING, Any

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.inputs import links
from calcdoc.inputs.entries import EntryReader, with_structure
from calcdoc.inputs.files import Folder, Source, name_within_folder, read_bytes, read_source
from calcdoc.inputs.inheritance import Inheritance, Part
from calcdoc.inputs.job import JOB_FORMAT, Definitions, Entry, Job
from calcdoc.inputs.kinds import DEFINITIONS, EUROCODE, MEMBERS, definition_of
from calcdoc.inputs.positions import Positions
from calcdoc.inputs.problems import Problems
from calcdoc.inputs.style_file import styled
from calcdoc.inputs.tables import ProjectTable, code_named
from calcdoc.members.fields import MemberTable, shown, unknown_key

if TYPE_CHECKING:
    from calcdoc.inputs.schedules.rows import Schedule

_MOST_INCLUDES = 20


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
    folder = Folder(beside)
    try:
        data = _parse_toml(source)
        return _Reader(source, folder, Definitions(code_named(data.get("project")))).read(data)
    except InputError as error:
        warnings = [one.warning for one in (source, *folder.files.values()) if one.warning]
        if warnings and not str(error).isascii():
            # A wrong guess at the encoding may be the cause.
            raise InputError(*error.problems, *warnings) from None
        raise


def changed_entry(job: Job, entry: Entry, typed: dict[str, Any]) -> Entry:
    """The entry that a changed copy of `entry.typed` gives. The job, and its other members, stay as they are."""
    if job.positions is None or job.definitions is None:
        raise InputError(f"{job.sources[0].name}: a lone sheet has no keys to change.")
    problems = Problems(job.positions)
    if changed := with_structure(replace(entry, typed=typed), job.definitions, problems):
        return changed
    raise InputError(*problems.texts())


class _Reader:
    def __init__(self, source: Source, folder: Folder, definitions: Definitions) -> None:
        self.source, self.folder, self.definitions, self.code = source, folder, definitions, definitions.code
        self.problems = Problems(Positions(source.name, source.text))
        self.schedules: dict[tuple[str, str], Schedule] = {}

    def read(self, data: dict[str, Any]) -> Job:
        self.check_top_level(data)
        reader = EntryReader(self.source, self.folder, self.definitions, self.problems)
        project = self.problems.validated(ProjectTable, data.get("project", {}), ("project",), {})
        reader.fetch_files(project, ("project",))
        if project and project.style:
            project = styled(project, self.folder, self.problems, _parse_toml)
        for kind in DEFINITIONS[self.code]:
            self.definitions.tables[kind], self.definitions.typed[kind] = {}, {}
        self.include(data.get("include", []))
        self.define(data)
        members = self.members(data)
        entries = reader.entries(Inheritance(members, self.definitions, self.problems).drafts())
        read = {(entry.kind, entry.id): entry.table for entry in entries}
        for path, problem in links.problems({key: read.get(key) for key in members}):
            self.problems.report(path, problem)
        if not members and not self.problems:
            advice = "Add one, such as [beam.B1]; calcdoc new beam writes an example."
            self.problems.report((), f"the job has no members. {advice}")
        if self.problems or project is None:
            raise InputError(*self.problems.texts())
        sources = (self.source, *self.folder.files.values())
        return Job(
            project,
            tuple(entries),
            sources,
            self.problems.positions,
            definitions=self.definitions,
            schedules=self.schedules,
        )

    def members(self, data: dict[str, Any]) -> dict[links.Key, list[Part]]:
        """In the order of the file, each with the parts that it is made of, the weightiest first."""
        members = {
            (kind, id): [Part.of_table((kind, id), table, self.problems)]
            for kind in MEMBERS[self.code]
            for id, table in self.named(data, kind)
        }
        if schedules := self.named(data, "schedule"):
            self.add_schedules(schedules, members)
        if len(members) > limits.MEMBERS:
            raise InputError(f"{self.source.name}: a job may have at most {limits.MEMBERS} members.")
        return dict(sorted(members.items(), key=lambda found: self.line_of(found[1])))

    def line_of(self, parts: list[Part]) -> int:
        """A row keeps its place in its schedule, even if the job has a table for it."""
        return self.problems.positions.line_in(next((part for part in parts if part.layer.row), parts[0]).layer, ())

    def add_schedules(self, tables: list[tuple[str, Any]], members: dict[links.Key, list[Part]]) -> None:
        from calcdoc.inputs.schedules.gathering import Gatherer

        gatherer = Gatherer(members, self.folder, self.definitions, self.problems)
        gatherer.gather(tables)
        self.schedules = gatherer.schedules
        warnings = dict.fromkeys(filter(None, (self.source.warning, *gatherer.warnings())))
        self.source = replace(self.source, warning=" ".join(warnings) or None)

    def define(self, data: dict[str, Any]) -> None:
        defined = self.definitions.tables
        for kind in DEFINITIONS[self.code]:
            for name, table in self.named(data, kind):
                if name in defined[kind]:
                    self.problems.report((kind, name), f"an included file already defines a {kind} of this name.")
                model = definition_of(kind, self.code)
                defined[kind][name] = self.problems.validated(model, table, (kind, name), defined)
                self.definitions.typed[kind][name] = table

    def include(self, names: Any) -> None:
        """Takes the decks and concretes of other files. Those files include nothing themselves."""
        names = names if isinstance(names, list) else [names]
        if len(names) > _MOST_INCLUDES or not all(isinstance(name, str) for name in names):
            self.problems.report(
                ("include",), f'this takes up to {_MOST_INCLUDES} names of files, like ["decks.toml"].'
            )
            return
        for typed in names:
            try:
                name = name_within_folder(typed, ".toml")
                if name in self.folder.files or name == self.source.name:
                    raise InputError(f"{name} is already part of the job.")
                source = self.folder.text(name, ".toml")
                data = _parse_toml(source)
            except InputError as error:
                self.problems.report(("include",), str(error))
                continue
            other = _Reader(source, self.folder, self.definitions)
            for key in data:
                if key not in DEFINITIONS[self.code] and (key, str(data[key])) != ("format", str(JOB_FORMAT)):
                    other.problems.report((key,), "an included file holds only [deck.NAME] and [concrete.NAME] tables.")
            other.define(data)
            self.problems.add(0, *other.problems.texts())

    def check_top_level(self, data: dict[str, Any]) -> None:
        version = data.get("format")
        if version is None:
            self.problems.report((), f"the file must start with format = {JOB_FORMAT}.")
        elif str(version) != str(JOB_FORMAT):
            place = self.problems.positions.place(("format",))
            raise InputError(
                f"{place}: found {shown(version)}, but this version of calcdoc reads format = {JOB_FORMAT}."
            )
        known = ["format", "include", "project", "schedule", *DEFINITIONS[self.code], *MEMBERS[self.code]]
        for key in data:
            if key in MEMBERS[EUROCODE] and key not in known:
                self.problems.report(
                    (key,), f"a {key} can be checked only to {EUROCODE}, and this job is to {self.code}."
                )
            elif key not in known:
                self.problems.report((key,), unknown_key(key, known))

    def named(self, data: dict[str, Any], kind: str) -> list[tuple[str, Any]]:
        tables = data.get(kind, {})
        if not isinstance(tables, dict) or not all(isinstance(table, dict) for table in tables.values()):
            self.problems.report((kind,), f"each {kind} needs a name of its own, like [{kind}.{kind[0].upper()}1].")
            return []
        return list(tables.items())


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
