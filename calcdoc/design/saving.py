"""Saves edited text as its file was saved: the same encoding and mark, and each unchanged line byte for byte."""

from __future__ import annotations

import re
from collections import Counter
from difflib import SequenceMatcher

from calcdoc.inputs.files import Source, encoding_of

_LINE_END = re.compile(r"(\r*\n|[\r\x85\u2028\u2029])")
_MARK = "\ufeff"


def saved_like(source: Source, before: str, after: str) -> bytes:
    """`before` is the source's text, line for line, and `after` the same once edited."""
    encoding = encoding_of(source.content)
    text = source.content.decode(encoding, "surrogateescape")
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
