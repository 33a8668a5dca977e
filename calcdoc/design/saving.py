"""Saves edited text as its file was saved: the same encoding and mark, and each unchanged line byte for byte."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import pairwise

from calcdoc.inputs.files import Source, encoding_of

_LINE_END = re.compile(r"(\r*\n|[\r\x85\u2028\u2029])")
_NAMES_ITS_TABLE = re.compile(r"\s*(\[|beam\.|column\.)")
_MARK = "\ufeff"


def line_changes(old: list[str], new: list[str]) -> Iterator[tuple[str, int, int, int, int]]:
    """As difflib's opcodes, but table by table, so that a line is never matched with its twin in another member."""
    in_old, in_new = Counter(old), Counter(new)
    places = {line: index for index, line in enumerate(new)}
    cuts = [(0, 0)]
    for index, line in enumerate(old):
        if _NAMES_ITS_TABLE.match(line) and in_old[line] == in_new[line] == 1 and places[line] > cuts[-1][1]:
            cuts.append((index, places[line]))
    for (i, j), (i_end, j_end) in pairwise([*cuts, (len(old), len(new))]):
        matcher = SequenceMatcher(None, old[i:i_end], new[j:j_end], autojunk=False)
        for change, first, last, start, stop in matcher.get_opcodes():
            yield change, i + first, i + last, j + start, j + stop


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
    for change, first, last, start, stop in line_changes(old, new):
        if change == "equal":
            lines += zip(saved[first:last], [*ends[first:last], usual], strict=False)
        else:
            lines += [(line.encode(encoding, "replace").decode(encoding), usual) for line in new[start:stop]]
    whole = "".join(line + end for line, end in lines[:-1]) + lines[-1][0]
    return (mark + whole).encode(encoding, "surrogateescape")
