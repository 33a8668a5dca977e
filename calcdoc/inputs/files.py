"""Reads an input file however it was saved."""

from __future__ import annotations

import codecs
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from pathlib import Path, PurePosixPath

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError, excerpt

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)


@dataclass(frozen=True)
class Source:
    """An input: the name it has in a package, its bytes, and its text, if it has any, with plain line ends."""

    name: str
    content: bytes
    text: str
    # Set when the encoding had to be guessed and the guess could show in print.
    warning: str | None = None


@dataclass
class Folder:
    """The files that a job names, beside it on disk or inside its package. `files` holds those that were read."""

    fetch: Callable[[str, int], bytes]
    files: dict[str, Source] = field(default_factory=dict)

    def text(self, typed: str, *suffixes: str, code_page: str | None = None) -> Source:
        name = name_within_folder(typed, *suffixes)
        if name not in self.files:
            self.files[name] = decoded(name, self.fetch(name, limits.FILE_BYTES), code_page)
        return self.files[name]

    def binary(self, typed: str, *suffixes: str, most: int) -> Source:
        name = name_within_folder(typed, *suffixes)
        if name not in self.files:
            self.files[name] = Source(name, _within_limit(name, self.fetch(name, most), most), "")
        return self.files[name]


def name_within_folder(typed: str, *suffixes: str) -> str:
    """A package holds its inputs under these names, so they must mean the same on any machine."""
    path = PurePosixPath(typed.replace("\\", "/"))
    is_outside = path.is_absolute() or ".." in path.parts or ":" in typed
    if is_outside or not typed.isprintable() or path.suffix.lower() not in suffixes:
        kinds = " or ".join(suffixes)
        raise InputError(f"{excerpt(typed)} must name a {kinds} file in the job's folder, or in a folder below it.")
    return str(path)


def read_source(path: Path, name: str | None = None) -> Source:
    name = name or path.name
    return decoded(name, read_bytes(path, name, limits.FILE_BYTES))


def read_bytes(path: Path, name: str, most: int) -> bytes:
    """One byte more than `most` shows that the file is too long, without reading it all."""
    try:
        if path.exists() and not path.is_file():
            raise InputError(f"{name}: this is not a file.")
        with path.open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}.") from None


def _within_limit(name: str, content: bytes, most: int) -> bytes:
    if len(content) > most:
        raise InputError(f"{name}: the file is over the limit of {most // 1_000_000} MB.")
    return content


def decoded(name: str, content: bytes, code_page: str | None = None) -> Source:
    """`code_page` serves for a file that turns out not to be Unicode."""
    _within_limit(name, content, limits.FILE_BYTES)
    encoding, warning = encoding_of(content, code_page), None
    is_guessed = encoding == "cp1252" and not code_page
    try:
        text = content.decode(encoding, errors="replace" if is_guessed else "strict")
    except UnicodeDecodeError as error:
        line = content.count(b"\n", 0, error.start) + 1
        raise InputError(f"{name}:{line}: the file is damaged, or mixes encodings. Save it as UTF-8.") from None
    if is_guessed and any(char.isalpha() and not char.isascii() for char in text):
        warning = f"{name} is not UTF-8, so it was read as Western European (Windows-1252). Check its accented letters."
    text = re.sub(r"\r*\n|[\r\x85\u2028\u2029]", "\n", text.replace("\ufeff", "")).rstrip("\x1a\0")
    if control := re.search(r"[\x00-\x08\x0e-\x1f\x7f-\x9f]", text):
        line = text.count("\n", 0, control.start()) + 1
        raise InputError(
            f"{name}:{line}: this is not a plain text file: it holds the control character {ord(control[0]):#04x}."
        )
    return Source(name, content, text, warning)


def encoding_of(content: bytes, code_page: str | None = None) -> str:
    """One that keeps any byte-order mark in the text."""
    if marked := next((encoding for mark, encoding in _MARKS if content.startswith(mark)), None):
        return marked
    even, odd = content[:400:2].count(0), content[1:400:2].count(0)
    if max(even, odd) > len(content[:400]) / 4:
        return "utf-16-be" if even > odd else "utf-16-le"
    try:
        content.decode()
    except UnicodeDecodeError:
        # Without a mark, bytes that are not UTF-8 are a Windows code page, unless part of the file is UTF-8.
        is_mixed = re.search(rb"\xc2[\xa0-\xbf]|\xc3[\x80-\xbf]|\xe2[\x80-\x89][\x80-\xbf]", content)
        return code_page or ("utf-8" if is_mixed else "cp1252")
    return "utf-8"
