"""Gives a schedule's bytes with some cells changed, and all else as it was."""

from __future__ import annotations

import io
import re
import zipfile
from collections.abc import Mapping
from dataclasses import replace
from typing import Any
from xml.sax.saxutils import escape

from calcdoc.engine.errors import InputError
from calcdoc.inputs.files import Source, decoded, encoding_of
from calcdoc.inputs.positions import KeyPath, cell_name, dotted
from calcdoc.inputs.schedules.delimited import STATED_DELIMITER
from calcdoc.inputs.schedules.headings import NAME, Heading, is_same_unit, unit_in
from calcdoc.inputs.schedules.layout import Layout
from calcdoc.inputs.schedules.rows import Schedule, grid_of
from calcdoc.inputs.schedules.workbook import opened

# New texts, by row and column.
Cells = dict[tuple[int, int], str]
_NUMBER = re.compile(r"-?\d+(\.\d+)?")


def with_cells(schedule: Schedule, changes: Mapping[str, Mapping[KeyPath, Any]]) -> bytes:
    """`changes` gives, for each member, its keys' new values as a job would hold them. None leaves a key out.

    Raises InputError where that cannot be done safely. A table for the member in the job file will always serve.
    """
    layout, source = schedule.layout, schedule.source
    rows = {schedule.values[layout.name_column, row[layout.name_column]]: at for at, row in layout.members.items()}
    cells: Cells = {}
    for id, keys in changes.items():
        for path, value in keys.items():
            if id not in rows or path == NAME or path not in schedule.columns:
                raise InputError(f"{layout.grid.source} has no cell for {dotted((id, *path))}.")
            row, column = rows[id], schedule.columns[path]
            text = _text(value, layout.columns[column], schedule.notation.has_decimal_comma)
            if any(area.top <= row <= area.bottom and area.left <= column <= area.right for area in layout.grid.merged):
                raise InputError(f"{layout.grid.place(row, column)}: a merged cell cannot be changed for one member.")
            if not text or not text.isprintable() or re.match(r"[=@]|[-+](?![\d.,]+( [\w/]+)?$)", text):
                raise InputError(f"{layout.grid.place(row, column)}: a spreadsheet would not keep this as it is.")
            cells[row, column] = text
    if schedule.table.is_workbook:
        changed = replace(source, content=_in_workbook(schedule, cells))
    else:
        changed = decoded(source.name, _in_text(schedule, cells), schedule.table.encoding)
    _confirm(schedule, changed, cells)
    return changed.content


def _text(value: Any, heading: Heading, has_decimal_comma: bool) -> str:
    if value is None or isinstance(value, bool):
        return {None: "none", True: "yes", False: "no"}[value]
    if isinstance(value, list) and not any(isinstance(item, list) for item in value):
        return "; ".join(_text(item, heading, has_decimal_comma) for item in value)
    if isinstance(value, dict | list):
        raise InputError(f"{dotted(heading.path)} holds too much for one cell.")
    number, _, unit = str(value).partition(" ")
    if (heading.shape.item or heading.shape).form != "number" or not _NUMBER.fullmatch(number):
        return str(value)
    if heading.unit and unit_in(unit) and is_same_unit(unit, heading.unit):
        unit = ""
    # A fourth decimal, so that the mark cannot be taken to part thousands.
    number += "0" if re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", number) else ""
    return f"{number.replace('.', ',') if has_decimal_comma else number} {unit}".strip()


def _in_text(schedule: Schedule, cells: Cells) -> bytes:
    content, delimiter = schedule.source.content, schedule.layout.grid.delimiter
    encoding = encoding_of(content, schedule.table.encoding)
    text = content.decode(encoding, "surrogateescape")
    stated = STATED_DELIMITER.match(text)
    start = stated.end() if stated else int(text.startswith("\ufeff"))
    field = re.compile(rf'( *"(?:[^"]|"")*+"|[^{delimiter}\r\n]*)([{delimiter}]|\r*\n|\r|\Z)')
    parts, row, column = [text[:start]], 1, 1
    for found in field.finditer(text, start):
        new = cells.get((row, column))
        if new and (re.search(f'["{delimiter}]', new) or found[1].startswith('"')):
            new = '"' + new.replace('"', '""') + '"'
        parts += [new or found[1], found[2]]
        row, column = (row, column + 1) if found[2] == delimiter else (row + 1, 1)
    try:
        return "".join(parts).encode(encoding, "surrogateescape")
    except UnicodeEncodeError:
        raise InputError(f"{schedule.source.name}: its encoding, {encoding}, cannot hold the new text.") from None


def _in_workbook(schedule: Schedule, cells: Cells) -> bytes:
    source, file = schedule.source, io.BytesIO()
    with opened(source.name, source.content) as workbook, zipfile.ZipFile(file, "w") as copy:
        if any(workbook.xml(sheet.part).find(".//{*}f") is not None for sheet in workbook.worksheets):
            raise InputError(f"{source.name} has formulas, whose stored values a change could make false.")
        changed = schedule.layout.grid.part.lower()
        for part, entry in workbook.parts.items():
            content = workbook.content(part)
            if part == changed:
                for (row, column), text in cells.items():
                    is_number = (
                        schedule.layout.columns[column].shape.form != "text" and not schedule.notation.has_decimal_comma
                    )
                    content = _with_cell(content, row, column, text, is_number and bool(_NUMBER.fullmatch(text)))
            copy.writestr(entry.filename, content, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def _with_cell(xml: bytes, row: int, column: int, text: str, is_number: bool) -> bytes:
    """The cell keeps its style. A worksheet that is laid out in an unusual way is left, for `_confirm` to refuse."""
    name = cell_name(row, column).encode()
    value = f"><v>{text}</v></c>" if is_number else f' t="inlineStr"><is><t>{escape(text)}</t></is></c>'
    start = end = 0
    style = b""
    for found in re.finditer(rb'<c r="([A-Z]+%d)"([^>]*?)(?:/>|>.*?</c>)' % row, xml, re.DOTALL):
        if found[1] == name:
            start, end, style = *found.span(), b"".join(re.findall(rb' s="\d+"', found[2]))
        elif (len(found[1]), found[1]) < (len(name), name):
            start = end = found.end()
        elif not end:
            start = end = found.start()
    return xml[:start] + b'<c r="%b"%b%b' % (name, style, value.encode()) + xml[end:] if end else xml


def _confirm(schedule: Schedule, changed: Source, cells: Cells) -> None:
    """Reads the new file: the changed cells must say what was meant, and every other must mean what it did."""
    old, table = schedule.layout, schedule.table
    new = Schedule(
        schedule.name, table, changed, Layout(grid_of(changed, table, old.headings), old.headings, old.hidden).read()
    )
    was, now = (
        {(row, column): cell for row, line in layout.grid.rows.items() for column, cell in line.items()}
        for layout in (old, new.layout)
    )
    for at in was.keys() | now.keys() | cells.keys():
        cell = now.get(at)
        value = new.values.get((at[1], cell)) if cell else None
        if cell and at in cells:
            is_sound = not isinstance(value, InputError) and not cell.unit
            is_sound &= float(cell.text) == float(cells[at]) if cell.is_number else cell.text == cells[at]
        else:
            is_sound = at not in cells and cell == was.get(at)
            is_sound &= cell is None or value == schedule.values.get((at[1], cell), value)
        if not is_sound:
            raise InputError(f"{old.grid.place(*at)}: the schedule cannot be changed safely here.")
