"""Adds the rows of a job's schedules to its members."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError
from calcdoc.inputs.entries import member_shape
from calcdoc.inputs.files import Folder
from calcdoc.inputs.inheritance import Part
from calcdoc.inputs.job import Definitions
from calcdoc.inputs.kinds import MEMBERS
from calcdoc.inputs.links import Key
from calcdoc.inputs.positions import Layer, Row
from calcdoc.inputs.problems import Problems
from calcdoc.inputs.schedules.headings import NAME, Headings, Spellings
from calcdoc.inputs.schedules.layout import Layout
from calcdoc.inputs.schedules.rows import Schedule, fetched, grid_of
from calcdoc.inputs.schedules.table import ScheduleTable
from calcdoc.members.fields import shown

MOST_SCHEDULES = 50


@dataclass
class Gatherer:
    """`members` starts with the job's own tables. One that has the name of a row adds to that row."""

    members: dict[Key, list[Part]]
    folder: Folder
    definitions: Definitions
    problems: Problems
    # By name and worksheet.
    schedules: dict[tuple[str, str], Schedule] = field(default_factory=dict)
    rows: dict[str, Row] = field(default_factory=dict)

    def gather(self, tables: list[tuple[str, Any]]) -> None:
        """Raises if a schedule cannot be read at all, because whatever names its members would then seem wrong too."""
        read = {name: self.problems.validated(ScheduleTable, typed, ("schedule", name), {}) for name, typed in tables}
        wanted = [(name, table, sheet) for name, table in read.items() if table for sheet in table.worksheets]
        if len(wanted) > MOST_SCHEDULES:
            raise InputError(f"{self.problems.positions.name}: a job may have at most {MOST_SCHEDULES} schedules.")
        for name, table, worksheet in wanted:
            if schedule := self.schedule(name, table, worksheet):
                self.schedules[name, worksheet] = schedule
                self.add_rows(schedule)
            if len(self.members) > limits.MEMBERS:
                return
        if len(self.schedules) < len(wanted) or not all(read.values()):
            raise InputError(*self.problems.texts())

    def schedule(self, name: str, table: ScheduleTable, worksheet: str) -> Schedule | None:
        path, kinds = ("schedule", name), MEMBERS[self.definitions.code]
        kind = table.kind.lower().removesuffix("s")
        if kind not in kinds:
            self.problems.report((*path, "kind"), f"found {shown(table.kind)}, but this takes {' or '.join(kinds)}.")
            return None
        headings = Headings(kind, member_shape(kind, self.definitions.code), table, self.spellings(kind, table))
        try:
            source = fetched(table, self.folder)
        except InputError as error:
            self.problems.report((*path, "file"), str(error))
            return None
        line = self.problems.positions.line(path)
        try:
            layout = Layout(grid_of(source, table, worksheet, headings), headings, table.hidden).read()
            schedule = Schedule(name, table, source, layout)
        except InputError as error:
            self.problems.add(line, *error.problems)
            return None
        for number, problem in layout.problems:
            self.problems.add(line, problem, row=number)
        if not layout.members and not layout.problems:
            self.problems.add(line, f"{layout.grid.place(layout.header)}: there are no members below this header.")
        return schedule if layout.members else None

    def spellings(self, kind: str, table: ScheduleTable) -> Spellings:
        spellings, shape = Spellings(), member_shape(kind, self.definitions.code)
        models = [*self.members.get((kind, table.like or ""), ())]
        others = [part for (other, _), parts in self.members.items() if other == kind for part in parts]
        for keys in (table.defaults, *(part.layer.keys for part in (*models, *others))):
            spellings.learn(keys, shape)
        return spellings

    def add_rows(self, schedule: Schedule) -> None:
        table, path = schedule.table, ("schedule", schedule.name)
        defaults = Part(Layer((*path, "defaults"), table.defaults))
        shared = Part.of_table(path, table.model_dump(include={"like", "without"}), self.problems)
        for part in schedule.parts(self.definitions.typed, self.problems):
            assert part.layer.row
            kind, id = map(str, part.layer.path)
            if first := self.rows.get(id.casefold()):
                problem = f"this name is already used, at {first.source}, {first.spot(NAME)}."
                self.problems.report_in(part.layer, NAME, problem)
                continue
            self.rows[id.casefold()] = part.layer.row
            if other := next(
                (one for one in MEMBERS[self.definitions.code] if one != kind and (one, id) in self.members), None
            ):
                self.problems.report_in(part.layer, NAME, f"the job already has a {other} of this name.")
            beneath = [defaults] if id == table.like else [defaults, shared]
            self.members[kind, id] = [*self.members.pop((kind, id), ()), part, *beneath]

    def warnings(self) -> Iterator[str]:
        for schedule in self.schedules.values():
            if schedule.source.warning:
                yield f'{schedule.source.warning} To name its code page, write, say, encoding = "windows-1250".'
            if skipped := schedule.layout.skipped:
                names = ", ".join(skipped[:20]) + (f" and {len(skipped) - 20} more" if skipped[20:] else "")
                yield f"These hidden rows of {schedule.layout.grid.source} are not checked: {names}."
