"""Reads one worksheet of an XLSX file.

openpyxl gives a formula or its value but not both, cannot read Strict Open XML, and makes an object of every cell in
a merged area, so that a limit on the file's size would not bound its work. So the few parts that matter are read here.
"""

from __future__ import annotations

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from xml.etree.ElementTree import Element, ParseError

from defusedxml.ElementTree import fromstring  # type: ignore[import-untyped]

from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.inputs.schedules.formats import BUILT_IN, DATE, number_cell
from calcdoc.inputs.schedules.grid import MOST_COLUMNS, Area, Cell, Grid

# Once unpacked: any one part that is read, and all of them.
PART_BYTES = 10_000_000
UNPACKED_BYTES = 40_000_000
MOST_TAGS = 500_000
MOST_MERGED = 5_000
_TRUE = ("1", "true")
_NO_VALUE = "the cell holds a formula, but no value that can be trusted. Open the workbook, recalculate it and save it."


@dataclass(frozen=True)
class Worksheet:
    name: str
    part: str
    is_visible: bool


@dataclass(frozen=True)
class Style:
    number_format: str
    is_struck: bool


@contextmanager
def opened(name: str, content: bytes) -> Iterator[Workbook]:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(f"{name}: this workbook has a password, or is an old .xls file. Save it as plain .xlsx.")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:
            yield Workbook(name, archive)
    except InputError:
        raise
    except (zipfile.BadZipFile, zlib.error, ParseError, EOFError, LookupError, ValueError, RuntimeError, OSError):
        raise InputError(
            f"{name}: this is not an XLSX workbook, or it is damaged. Open it, and save it again."
        ) from None


class Workbook:
    def __init__(self, name: str, archive: zipfile.ZipFile) -> None:
        self.name, self.archive, self.unpacked = name, archive, 0
        self.parts = {entry.filename.replace("\\", "/").lower(): entry for entry in archive.infolist()}
        main = dict(self.related("").values())["officeDocument"]
        related, book = self.related(main), self.xml(main)
        self.shared = dict(related.values())
        self.worksheets = [
            Worksheet(sheet.attrib["name"], related[id][1], sheet.get("state", "visible") == "visible")
            for sheet in book.iterfind("{*}sheets/{*}sheet")
            for key, id in sheet.attrib.items()
            if key.endswith("}id") and related[id][0] == "worksheet"
        ]
        settings = next((found.attrib for found in book.iterfind("{*}calcPr")), {})
        # Programs that cannot calculate store a zero for each formula, and ask for all to be worked on opening.
        self.zeros_are_unworked = settings.get("fullCalcOnLoad") in _TRUE
        is_manual = settings.get("calcMode") == "manual" and settings.get("calcOnSave", "1") not in _TRUE
        self.is_stale = is_manual or settings.get("calcCompleted", "1") not in _TRUE

    def content(self, part: str) -> bytes:
        entry = self.parts[part.lower()]
        self.unpacked += entry.file_size
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise zipfile.BadZipFile
        if entry.file_size <= PART_BYTES and self.unpacked <= UNPACKED_BYTES:
            # Asking for a number of bytes bounds the work, even if the stated size is false.
            with self.archive.open(entry) as file:
                content = file.read(PART_BYTES)
            if content.count(b"<") <= MOST_TAGS:
                return content
        raise InputError(
            f"{self.name}: once unpacked, the workbook is over the limit of {PART_BYTES // 1_000_000} MB or "
            f"{MOST_TAGS} XML tags a part, or {UNPACKED_BYTES // 1_000_000} MB in all. Copy the schedule to a new one."
        )

    def xml(self, part: str) -> Element:
        root: Element = fromstring(self.content(part), forbid_dtd=True)
        return root

    def related(self, part: str) -> dict[str, tuple[str, str]]:
        """The kind and the name of each part that this one refers to."""
        folder, name = posixpath.split(part)
        return {
            link.attrib["Id"]: (
                link.attrib["Type"].rpartition("/")[2],
                posixpath.normpath(posixpath.join(folder, link.attrib["Target"])).lstrip("/"),
            )
            for link in self.xml(posixpath.join(folder, "_rels", f"{name}.rels"))
        }

    def chosen(self, typed: str, has_keys: Callable[[Grid], bool]) -> Grid:
        """The worksheet that is named, or else the only visible one that could be a schedule."""
        if typed:
            found = [sheet for sheet in self.worksheets if sheet.name.casefold().split() == typed.casefold().split()]
        else:
            found = [sheet for sheet in self.worksheets if sheet.is_visible]
        if len(found) == 1:
            return self.grid(found[0])
        # One that is too large to look through might hold members, so the job must then say.
        with suppress(InputError):
            if len(grids := list(islice(filter(has_keys, map(self.grid, found)), 2))) == 1:
                return grids[0]
        names = [sheet.name for sheet in self.worksheets]
        listed = f" It has {', '.join(map(excerpt, names[:20]))}."
        if typed:
            hint = suggestion(typed, names) or listed
            raise InputError(f"{self.name} has no worksheet called {excerpt(typed)}.{hint}")
        raise InputError(f'{self.name}: say which worksheet to read, with sheet = "NAME" or a list.{listed}')

    @cached_property
    def strings(self) -> list[Cell]:
        items = self.xml(self.shared["sharedStrings"]).findall("{*}si") if "sharedStrings" in self.shared else []
        return list(map(_text, items))

    @cached_property
    def styles(self) -> list[Style]:
        styles = self.xml(self.shared["styles"]) if "styles" in self.shared else Element("styleSheet")
        struck = {index for index, font in enumerate(styles.iterfind("{*}fonts/*")) if _is_struck(font)}
        own = {int(one.attrib["numFmtId"]): one.attrib["formatCode"] for one in styles.iterfind("{*}numFmts/*")}
        codes = BUILT_IN | own
        return [
            Style(codes.get(int(style.get("numFmtId", 0))) or "General", int(style.get("fontId", 0)) in struck)
            for style in styles.iterfind("{*}cellXfs/*")
        ] or [Style("General", is_struck=False)]

    def grid(self, sheet: Worksheet) -> Grid:
        grid, root = Grid(f"{self.name}, sheet {excerpt(sheet.name)}"), self.xml(sheet.part)
        number = 0
        for row in root.iterfind("{*}sheetData/{*}row"):
            number, column = int(row.get("r", number + 1)), 0
            if _is_hidden(row, "ht"):
                grid.hidden_rows.add(number)
            for cell in row:
                column = _address(cell.attrib["r"])[1] if "r" in cell.attrib else column + 1
                if len(cell):
                    style = self.styles[int(cell.get("s", 0))]
                    read = self.cell(cell, style.number_format)
                    grid.put(number, column, read._replace(is_struck=True) if style.is_struck else read)
        for columns in root.iterfind("{*}cols/{*}col"):
            if _is_hidden(columns, "width"):
                first, last = max(int(columns.attrib["min"]), 1), min(int(columns.attrib["max"]), MOST_COLUMNS)
                grid.hidden_columns.update(range(first, last + 1))
        for merged in root.iterfind("{*}mergeCells/*"):
            corners = merged.attrib["ref"].split(":")
            grid.merged.append(Area(*_address(corners[0]), *_address(corners[-1])))
        if len(grid.merged) > MOST_MERGED:
            raise InputError(f"{grid.source}: a schedule may have at most {MOST_MERGED} merged cells.")
        return grid

    def cell(self, cell: Element, number_format: str) -> Cell:
        parts = {part.tag.rpartition("}")[2]: part for part in cell}
        kind, stored = cell.get("t", "n"), (parts["v"].text or "") if "v" in parts else None
        if "f" in parts:
            is_missing = stored is None or (not stored and kind != "str")
            if is_missing or self.is_stale or (stored == "0" and kind == "n" and self.zeros_are_unworked):
                return Cell("=", fault=_NO_VALUE)
        if "is" in parts:
            return _text(parts["is"])
        if not stored:
            return Cell("")
        match kind:
            case "n":
                return number_cell(stored, number_format)
            case "s":
                return self.strings[int(stored)]
            case "b":
                return Cell("TRUE" if stored in _TRUE else "FALSE")
            case "e":
                return Cell.of_error(stored)
            case "d":
                return Cell(stored, fault=DATE)
        return Cell.of_text(_unescaped(stored))


def _is_hidden(line: Element, size: str) -> bool:
    return line.get("hidden") in _TRUE or float(line.get(size, 1)) == 0


def _address(name: str) -> tuple[int, int]:
    if not (found := re.fullmatch(r"([A-Z]{1,3})([1-9]\d{0,6})", name)):
        raise ValueError(name)
    column = 0
    for letter in found[1]:
        column = 26 * column + ord(letter) - ord("A") + 1
    return int(found[2]), column


def _is_struck(font: Element) -> bool:
    return any(strike.get("val", "1") in _TRUE for strike in font.iterfind("{*}strike"))


def _text(item: Element) -> Cell:
    """Plain, or in runs of several fonts. A guide to pronunciation is no part of it."""
    text = "".join(part.text or "" for part in (*item.iterfind("{*}t"), *item.iterfind("{*}r/{*}t")))
    return Cell.of_text(_unescaped(text))._replace(is_struck=any(map(_is_struck, item.iterfind("{*}r/{*}rPr"))))


def _unescaped(text: str) -> str:
    """XML cannot hold control characters, so they are stored like _x000D_."""

    def character(found: re.Match[str]) -> str:
        one = chr(int(found[1], 16))
        return one if one.isprintable() else " "

    return re.sub(r"_x([0-9A-Fa-f]{4})_", character, text)
