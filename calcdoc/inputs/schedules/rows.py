"""Reads a schedule's rows as the keys of members."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError
from calcdoc.inputs.files import Folder, Source
from calcdoc.inputs.inheritance import Part
from calcdoc.inputs.merging import Typed, as_table
from calcdoc.inputs.positions import KeyPath, Layer, Row, dotted
from calcdoc.inputs.problems import Problems
from calcdoc.inputs.schedules.delimited import read_delimited
from calcdoc.inputs.schedules.grid import Cell, Grid
from calcdoc.inputs.schedules.headings import LIKE, NAME, Headings
from calcdoc.inputs.schedules.layout import Layout
from calcdoc.inputs.schedules.table import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, ScheduleTable
from calcdoc.inputs.schedules.values import Absence, Notation, absence, as_text, value_of
from calcdoc.inputs.shapes import Shape

WORKBOOK_BYTES = 10_000_000
# Stands for a cell whose fault has been told. No key accepts it, so no false error follows from its absence.
_UNREAD: Any = [[{}]]


def fetched(table: ScheduleTable, folder: Folder) -> Source:
    if table.is_workbook:
        return folder.binary(table.file, *WORKBOOK_SUFFIXES, most=WORKBOOK_BYTES)
    return folder.text(table.file, *TEXT_SUFFIXES, *WORKBOOK_SUFFIXES, code_page=table.encoding)


def grid_of(source: Source, table: ScheduleTable, worksheet: str, headings: Headings) -> Grid:
    if not table.is_workbook:
        return read_delimited(source.name, source.text, headings.keys_in)
    from calcdoc.inputs.schedules.workbook import opened

    with opened(source.name, source.content) as workbook:
        return workbook.chosen(worksheet, headings.has_keys)


@dataclass
class Schedule:
    name: str
    table: ScheduleTable
    source: Source
    layout: Layout

    def __post_init__(self) -> None:
        layout = self.layout
        if len(layout.members) > limits.MEMBERS:
            raise InputError(f"{layout.grid.source}: a job may have at most {limits.MEMBERS} members.")
        self.columns = {heading.path: column for column, heading in layout.columns.items()}
        filled = {found for cells in layout.members.values() for found in cells.items() if found[0] in layout.columns}
        shaped = ((cell, layout.columns[column].shape) for column, cell in filled)
        self.notation = Notation.of(shaped, layout.grid.delimiter, self.table.decimal)
        # Most cells repeat another in their column, so each is read once.
        self.values = {(column, cell): self.value(column, cell) for column, cell in filled}

    def value(self, column: int, cell: Cell) -> Any:
        heading = self.layout.columns[column]
        try:
            if heading.path == NAME:
                return " ".join(as_text(cell).split())
            return absence(cell, heading.shape) or value_of(cell, heading, self.notation)
        except InputError as error:
            return error

    def parts(self, definitions: Typed, problems: Problems) -> Iterator[Part]:
        """One for each row that has a name."""
        layout = self.layout
        for number, cells in layout.members.items():
            row = Row(self.name, layout.grid.source, number, self.columns)
            values = {column: self.values[column, cell] for column, cell in cells.items() if column in layout.columns}
            if isinstance(id := values.pop(layout.name_column), InputError):
                problems.report_in(Layer((), {}, row), NAME, str(id))
            else:
                yield self.part(Layer((layout.headings.kind, id), {}, row), values, definitions, problems)

    def part(self, layer: Layer, values: dict[int, Any], definitions: Typed, problems: Problems) -> Part:
        shape = self.layout.headings.shape
        given: dict[KeyPath, Any] = {}
        absent: dict[KeyPath, Absence] = {}
        for column, value in values.items():
            heading = self.layout.columns[column]
            if isinstance(value, Absence):
                absent[heading.path] = value
            elif isinstance(value, InputError) or heading.fault:
                problems.report_cell(layer, heading.path, "" if heading.fault else str(value))
                given[heading.path] = _UNREAD
            else:
                given[heading.path] = value
        like = given.pop(LIKE, None)
        absent.pop(LIKE, None)
        left_out = {path: self.left_out(path, given) for path in absent}
        emptied = [table for path, table in left_out.items() if table != path]
        for path in sorted(given, key=len):
            is_wanted = not any(path[: len(table)] == table for table in emptied)
            if is_wanted and not _put(layer.keys, path, given[path], shape, definitions):
                whole = next((path[:end] for end in range(1, len(path)) if path[:end] in given), path[:-1])
                advice = "Give each of its keys a column of its own."
                problems.report_cell(
                    layer, path, f"this cannot be added to what the row gives as {dotted(whole)}. {advice}"
                )
        layer.keys.update(_with_lists(layer.keys, (), layer, problems))
        without = tuple(left_out[path] for path in absent if absent[path] is Absence.NONE)
        dashes = tuple((path, left_out[path]) for path in absent if absent[path] is Absence.DASH)
        return Part(layer, None if like is _UNREAD else like, without, dashes, is_broken=like is _UNREAD)

    def left_out(self, path: KeyPath, given: dict[KeyPath, Any]) -> KeyPath:
        """A list goes whole, and so does a table that needs the key: no value, no load. No number is ever lost."""
        length = next((index for index, key in enumerate(path) if isinstance(key, int)), None)
        if length:
            return path if any(other[:length] == path[:length] for other in given) else path[:length]
        if len(path) == 1 or not self.shape(path).is_required:
            return path
        within = (other for other in given if other[: len(path) - 1] == path[:-1])
        return path[:-1] if all(self.shape(other).form == "text" for other in within) else path

    def shape(self, path: KeyPath) -> Shape:
        return self.layout.columns[self.columns[path]].shape


def _put(table: dict[Any, Any], path: KeyPath, value: Any, shape: Shape | None, definitions: Typed) -> bool:
    """A name in one column, and a key of its table in another, make one table. False if they cannot."""
    for key in path[:-1]:
        shape, inner = shape and shape.child(key), table.get(key, {})
        if isinstance(inner, str) and shape:
            inner = as_table(inner, shape, definitions)
        if not isinstance(inner, dict):
            return False
        table[key] = inner = dict(inner)
        table = inner
    table[path[-1]] = value
    return True


def _with_lists(table: dict[Any, Any], path: KeyPath, layer: Layer, problems: Problems) -> Any:
    """Numbered columns have been gathered as tables."""
    table = {
        key: _with_lists(value, (*path, key), layer, problems) if isinstance(value, dict) else value
        for key, value in table.items()
    }
    if not table or not all(isinstance(key, int) for key in table):
        return table
    for index in range(max(table)):
        if index not in table:
            problems.report_cell(layer, (*path, index), "a list is given whole, but this item of it is missing.")
    return [table.get(index, _UNREAD) for index in range(max(table) + 1)]
