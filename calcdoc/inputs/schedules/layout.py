"""Finds a schedule's header, what each column holds, and which rows are members."""

from __future__ import annotations

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise, product

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.inputs.positions import cell_name, dotted
from calcdoc.inputs.schedules.grid import MOST_ROWS, Area, Cell, Grid
from calcdoc.inputs.schedules.headings import (
    HEADER_ROWS,
    NAME,
    Heading,
    Headings,
    UnknownColumnError,
    is_same_unit,
    squeezed,
    unit_in,
)

_TOTAL = re.compile(r"(.* )?(sub-?)?totals?\b.*|(sum|summe|gesamt|totaal|totale|average):?", re.IGNORECASE)
_PHRASE = re.compile(r"[\s:]")
# A first word with a digit, unless it numbers a note.
_MARK = re.compile(r"(?!\(?\d+[.)]\s)\S*\d")
_TO_SKIP = "To pass over a row, start its name with #."


def _is_total(label: Cell) -> bool:
    return bool(_TOTAL.fullmatch(label.text[:80]))


@dataclass
class Layout:
    grid: Grid
    headings: Headings
    # What to do with hidden cells, if the job says.
    hidden: str | None
    header: int = 0
    name_column: int = 0
    columns: dict[int, Heading] = field(default_factory=dict)
    members: dict[int, dict[int, Cell]] = field(default_factory=dict)
    skipped: list[str] = field(default_factory=list)
    # Each with its row.
    problems: list[tuple[int, str]] = field(default_factory=list)

    def report(self, row: int, column: int | None, problem: str) -> None:
        self.problems.append((row, f"{self.grid.place(row, column)}: {problem}"))

    def read(self) -> Layout:
        self.header = self.header_row()
        self.read_header()
        body = {number: dict(cells) for number, cells in sorted(self.grid.rows.items()) if number > self.header}
        if body and self.read_units(first := next(iter(body)), body[first]):
            del body[first]
        straddling = self.spread_merged(body)
        self.drop_remarks(body)
        self.members = {number: cells for number, cells in body.items() if self.is_member(number, cells)}
        for area in straddling:
            if any(area.top <= number <= area.bottom for number in self.members):
                self.report(area.top, area.left, "this cell is merged across columns. Give each key its own cell.")
        self.check_hidden()
        self.check_struck()
        self.check_unheaded()
        return self

    def header_row(self) -> int:
        """The first that names a key. A later, fuller one would hide the members above it."""
        rows = {
            number: [cell.text for cell in cells.values() if not cell.fault]
            for number, cells in sorted(self.grid.rows.items())
            if number <= HEADER_ROWS
        }
        counts = {number: count for number, row in rows.items() if (count := self.headings.keys_in(row))}
        headers = {number: count for number, count in counts.items() if not self.headings.is_title(rows[number])}
        for least in (2, 1):
            if found := next((number for number, count in (headers or counts).items() if count >= least), None):
                return found
        if not self.grid.rows:
            raise InputError(f"{self.grid.source}: it is empty.")
        raise InputError(
            f"{self.grid.source}: no header is found in the first {HEADER_ROWS} rows. Head the column of members' "
            'names id, name or mark, or say which it is: columns = { "Beam no." = "id" }.'
        )

    def read_header(self) -> None:
        for column, cell in sorted(self.grid.rows[self.header].items()):
            try:
                if cell.fault:
                    raise InputError(cell.fault)
                if heading := self.headings.read(cell.text):
                    self.add_column(column, heading)
            except InputError as error:
                advice = error.advice() if isinstance(error, UnknownColumnError) else ""
                self.report(self.header, column, f"{error}{advice}")
        self.name_column = next(column for column, heading in self.columns.items() if heading.path == NAME)
        self.check_groups()

    def add_column(self, column: int, heading: Heading) -> None:
        for other, known in self.columns.items():
            shorter, longer = sorted((known.path, heading.path), key=len)
            if longer[: len(shorter)] == shorter and (longer == shorter or isinstance(longer[len(shorter)], int)):
                raise InputError(f"{dotted(shorter)} already has a column, at {cell_name(self.header, other)}.")
        self.columns[column] = heading
        if heading.fault:
            raise InputError(heading.fault)

    def check_groups(self) -> None:
        """Under a wider heading, Studs, a column headed spacing is not the spacing of the beams."""
        above = self.grid.rows.get(self.header - 1, {})
        for column, heading in self.columns.items():
            start = max((other for other in above if other <= column), default=0)
            ends = [area.right for area in self.grid.merged if area[:2] == (self.header - 1, start)]
            if start in (0, self.name_column) or column > min(ends, default=column):
                continue
            own, words = dotted(heading.path), re.findall(r"\w+", above[start].text[:80])
            meanings = (self.headings.known(f"{word}{plural}.{own}") for word in words for plural in ("", "s"))
            if meant := next((one.path for one in meanings if one and one.path[1:] == heading.path), None):
                advice = "Give each key in full, with no wider heading above it."
                self.report(self.header, column, f"this could be {own}, or {dotted(meant)}. {advice}")

    def read_units(self, number: int, cells: dict[int, Cell]) -> bool:
        name = cells.get(self.name_column, Cell("")).text
        units = {column: unit_in(cells[column].text) for column in self.columns if column in cells}
        units.pop(self.name_column, None)
        is_labelled = re.fullmatch(r"[#(\[]* ?(units?|-|text)?[)\]:]?", name, re.IGNORECASE)
        if not is_labelled or not any(units.values()):
            return False
        for column, unit in units.items():
            heading, fault = self.columns[column], ""
            if unit is None:
                fault = f"{excerpt(cells[column].text)} is not a unit, but it is in the row of units."
            elif unit and heading.unit and not is_same_unit(unit, heading.unit):
                fault = f"the unit here is {unit}, but the heading's is {heading.unit}."
            if fault:
                self.report(number, column, fault)
            self.columns[column] = replace(heading, unit=unit or heading.unit, fault=fault or heading.fault)
        return True

    def spread_merged(self, body: dict[int, dict[int, Cell]]) -> list[Area]:
        """A cell merged down a column counts for each of its rows. Gives those that straddle columns."""
        covered: set[tuple[int, int]] = set()
        straddling = []
        for area in self.grid.merged:
            columns = [column for column in self.columns if area.left <= column <= area.right]
            if area.top not in body or not columns:
                continue
            cell, rows = body[area.top].get(area.left), range(area.top, min(area.bottom, MOST_ROWS) + 1)
            if not covered.isdisjoint(product(rows, columns)):
                raise InputError(f"{self.grid.place(area.top, area.left)}: merged cells overlap. The file is damaged.")
            covered.update(product(rows, columns))
            if columns == [area.left]:
                for number in body.keys() & rows:
                    # What lay in the other cells before they were merged may still be stored, unseen.
                    body[number].pop(area.left, None)
                    body[number] |= {area.left: cell} if cell else {}
            elif set(body[area.top]) == {area.left}:
                # A heading between groups of members.
                body[area.top].clear()
            elif cell or not body[area.top].keys().isdisjoint(columns):
                straddling.append(area)
        return straddling

    def drop_remarks(self, body: dict[int, dict[int, Cell]]) -> None:
        """A phrase alone in its row is a heading or a footnote, unless it could be a member that is not filled in."""
        names = {number: cells[self.name_column] for number, cells in body.items() if self.name_column in cells}
        filled = [name.text for number, name in names.items() if len(body[number]) > 1 and not _is_total(name)]
        title = self.grid.rows[self.header][self.name_column].text
        if not filled or any(re.search(r"\s", name) for name in filled if name != title and name[:1] != "#"):
            return
        for number, name in names.items():
            if len(body[number]) == 1 and _PHRASE.search(name.text) and not (name.fault or _MARK.match(name.text)):
                del body[number]

    def is_member(self, number: int, cells: dict[int, Cell]) -> bool:
        name = cells.get(self.name_column)
        values = [cell for column, cell in cells.items() if column in self.columns and column != self.name_column]
        label = name or (cells[min(cells)] if cells else Cell(""))
        if not (name or values) or (re.match(r"#(?!\d)", label.text) and not label.fault):
            return False
        if _is_total(label) and not any(re.match(r"[^\W\d]{2}", one.text) for one in values if one != label):
            return False
        header = self.grid.rows[self.header]
        if name and squeezed(name.text[:150]) == squeezed(header[self.name_column].text):
            if cells != header:
                self.report(
                    number, None, "this is a second header, unlike the first. Give each table its own schedule."
                )
            return False
        if number in self.grid.hidden_rows and self.hidden == "skip":
            self.skipped.append(label.text[:40])
            return False
        if not name:
            self.report(number, self.name_column, f"the row has no name. {_TO_SKIP}")
        elif not values and len(self.columns) > 1 and _PHRASE.search(name.text):
            self.report(number, self.name_column, f"{excerpt(name.text)} looks like a remark, not a member. {_TO_SKIP}")
        elif problem := self.misalignment(number, cells):
            self.report(number, None, problem)
        else:
            return True
        return False

    def misalignment(self, number: int, cells: dict[int, Cell]) -> str | None:
        """In CSV, one delimiter too many or too few moves every later value into the wrong column."""
        if not self.grid.delimiter:
            return None
        width, wanted = self.grid.widths[number], self.grid.widths[self.header]
        counts = f"the row has {width} cells, but the header has {wanted}."
        if width < max(self.columns):
            return f"{counts} Leave a cell empty, but not out."
        texts = [cells.get(column, Cell("")).text for column in range(1, min(width, wanted + 1) + 1)]
        may_be_split = self.grid.delimiter == "," and any(
            a[-1:].isdigit() and b[:1].isdigit() for a, b in pairwise(texts)
        )
        if max(cells) > wanted or (width > wanted and may_be_split):
            return f"{counts} Put quote marks round a cell that holds {excerpt(self.grid.delimiter)}."
        return None

    def check_hidden(self) -> None:
        rows = [number for number in self.members if number in self.grid.hidden_rows]
        if rows and not self.hidden:
            more = f", with {len(rows) - 1} more" if rows[1:] else ""
            choice = 'Show every row, or write hidden = "read" or "skip" in the schedule\'s table.'
            self.report(rows[0], None, f"this row is hidden or filtered out{more}. {choice}")
        for column in self.grid.hidden_columns.intersection(self.columns) if self.hidden != "read" else ():
            choice = 'Show it, list it under ignore, or write hidden = "read" in the schedule\'s table.'
            self.report(self.header, column, f"this column is hidden. {choice}")

    def check_struck(self) -> None:
        for number, cells in {self.header: self.grid.rows[self.header], **self.members}.items():
            if column := next((column for column in self.columns if column in cells and cells[column].is_struck), None):
                advice = "To pass over a column, start its heading with #." if number == self.header else _TO_SKIP
                self.report(number, column, f"this is struck through. Delete what no longer holds. {advice}")

    def check_unheaded(self) -> None:
        seen = set(self.grid.rows[self.header])
        for number, cells in self.members.items():
            for column in cells.keys() - seen:
                seen.add(column)
                self.report(number, column, "this cell's column has no heading. Give it a key, or # to pass over it.")
