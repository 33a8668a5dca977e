"""Saves edited text as its file was saved: the same encoding and mark, and each unchanged line byte for byte."""

from __future__ import annotations

import re
from collections import Counter
from difflib import SequenceMatcher

from calcdoc.inputs.files import Source

# Named with their byte order, so that a mark is read as a character and is written back.
_ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be")
_LINE_END = re.compile(r"(\r*\n|[\r\x85\u2028\u2029])")
_MARK = "\ufeff"


def _as_saved(content: bytes) -> tuple[str, str]:
    for encoding in _ENCODINGS:
        try:
            # Every job holds this word, and no wrong encoding shows it.
            if "format" in (text := content.decode(encoding)):
                return encoding, text
        except UnicodeDecodeError:
            continue
    return "cp1252", content.decode("cp1252", errors="surrogateescape")


def saved_like(source: Source, before: str, after: str) -> bytes:
    """`before` is the source's text, line for line, and `after` the same once edited."""
    encoding, text = _as_saved(source.content)
    mark = _MARK if text.startswith(_MARK) else ""
    parts = _LINE_END.split(text.removeprefix(mark))
    saved, ends = parts[::2], parts[1::2]
    usual = Counter(ends).most_common(1)[0][0] if ends else "\n"
    old, new = before.split("\n"), after.split("\n")
    lines: list[tuple[str, str]] = []
    for change, first, last, start, stop in SequenceMatcher(None, old, new).get_opcodes():
        if change == "equal":
            lines += zip(saved[first:last], [*ends[first:last], usual], strict=False)
        else:
            lines += [(line.encode(encoding, "replace").decode(encoding), usual) for line in new[start:stop]]
    whole = "".join(line + end for line, end in lines[:-1]) + lines[-1][0]
    return (mark + whole).encode(encoding, "surrogateescape")
