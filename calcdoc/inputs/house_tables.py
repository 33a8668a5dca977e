"""The tables that say how a package looks, and what goes into it beside the calculation."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import Annotated, Any

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError
from calcdoc.engine.values import Quantity
from calcdoc.inputs.positions import KeyPath
from calcdoc.media import limits as media
from calcdoc.members.fields import Line, Problem, Table, Text, choice, measure, one_or_list, read_text, reads, shown

# The key that names a file, the name as typed, the endings that it may have, and the most bytes.
NamedFile = tuple[KeyPath, str, tuple[str, ...], int]

_PICTURES = (".png", ".jpg", ".jpeg", ".svg")
_ADDRESS_LINES = 6


def _address(typed: object) -> tuple[str, ...]:
    text = "\n".join(map(read_text, typed if isinstance(typed, list) else [typed]))
    lines = tuple(" ".join(line.split()) for line in text.split("\n") if line.strip())
    if len(lines) > _ADDRESS_LINES or len("".join(lines)) > limits.LINE_CHARACTERS:
        raise InputError(f"there is room for {_ADDRESS_LINES} lines, and {limits.LINE_CHARACTERS} characters in all.")
    return lines


def _colour(typed: object) -> str:
    found = re.fullmatch(r"#?([0-9a-f]{6}|[0-9a-f]{3})", typed.strip().lower()) if isinstance(typed, str) else None
    if not found:
        raise InputError(f'found {shown(typed)}, but this takes red, green and blue in hexadecimal, like "#1f4e79".')
    return "#" + (found[1] if len(found[1]) == 6 else "".join(2 * digit for digit in found[1]))


Detail = Annotated[str, choice("full", "brief", "summary")]
# Two spaces in a file's name are not one.
FileName = Text


def picture_file(path: KeyPath, typed: str) -> NamedFile:
    return path, typed, _PICTURES, media.SVG_BYTES if typed.lower().endswith(".svg") else media.PICTURE_BYTES


def files_under(key: str, tables: Iterable[SketchTable | NoteTable | AppendixTable]) -> Iterator[NamedFile]:
    for index, table in enumerate(tables):
        for path, *rest in table.files():
            yield (key, index, *path), *rest  # type: ignore[misc]


class _FileTable(Table):
    """A file's name will do in place of the table."""

    file: FileName

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        return {"file": name}


class SketchTable(_FileTable):
    caption: Line = ""
    width: Annotated[Quantity, measure("10 mm", "200 mm")] | None = None

    def files(self) -> Iterator[NamedFile]:
        yield picture_file(("file",), self.file)


Sketches = Annotated[list[SketchTable], one_or_list]


class AppendixTable(_FileTable):
    title: Line = ""

    def files(self) -> Iterator[NamedFile]:
        yield ("file",), self.file, (".pdf",), media.APPENDIX_BYTES


class NoteTable(Table):
    title: Line
    text: Text = ""
    file: FileName = ""
    sketches: Sketches = []  # noqa: RUF012

    def problems(self) -> Iterator[Problem]:
        if bool(self.text) == bool(self.file):
            yield (), 'give either the note itself as text, or file = "name.txt".'

    def files(self) -> Iterator[NamedFile]:
        if self.file:
            yield ("file",), self.file, (".txt",), limits.FILE_BYTES
        yield from files_under("sketches", self.sketches)


class TemplatesTable(Table):
    cover: FileName = ""
    contents: FileName = ""
    title_block: FileName = ""
    stylesheet: FileName = ""


class StyleTable(Table):
    """A style file. `[project]` takes the same keys, and its own come first."""

    firm: Line = ""
    address: Annotated[tuple[str, ...], reads(_address, {"type": ["string", "array"]})] = ()
    logo: FileName = ""
    colour: Annotated[str, reads(_colour, {"type": "string"})] = ""
    paper: Annotated[str, choice("A4", "Letter")] | None = None
    detail: Detail | None = None
    templates: TemplatesTable | None = None

    def files(self) -> Iterator[NamedFile]:
        if self.logo:
            yield picture_file(("logo",), self.logo)
        for key, typed in self.templates or ():
            if typed:
                yield ("templates", key), typed, (".css" if key == "stylesheet" else ".html",), limits.FILE_BYTES
