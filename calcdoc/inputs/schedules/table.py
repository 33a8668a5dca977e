"""The input table for a schedule."""

from __future__ import annotations

import codecs
import re
from collections.abc import Iterator
from typing import Annotated, Any

from calcdoc.engine.errors import InputError
from calcdoc.members.fields import Line, Problem, Table, choice, named, one_or_list, shown

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")


def decimal_mark(typed: str) -> str:
    mark = {"point": ".", "comma": ","}.get(typed.lower(), typed)
    if mark not in (".", ","):
        raise InputError(f'found {shown(typed)}, but this takes "point" or "comma".')
    return mark


def _code_page(typed: str) -> str:
    try:
        name = codecs.lookup(typed).name if typed.isascii() and typed.isprintable() else ""
    except LookupError:
        name = ""
    if not re.match(r"cp\d|iso8859|mac-|koi8|shift_jis|gb|big5|euc|utf-8$", name):
        raise InputError(f'found {shown(typed)}, but this takes a code page, like "windows-1250".')
    return name


class ScheduleTable(Table):
    file: Line
    kind: Line
    sheet: Annotated[list[Line], one_or_list] = []  # noqa: RUF012
    like: Line | None = None
    without: Annotated[list[Line], one_or_list] = []  # noqa: RUF012
    defaults: dict[str, Any] = {}  # noqa: RUF012
    columns: dict[str, Line] = {}  # noqa: RUF012
    ignore: Annotated[list[Line], one_or_list] = []  # noqa: RUF012
    decimal: Annotated[str, named(decimal_mark)] | None = None
    encoding: Annotated[str, named(_code_page)] | None = None
    hidden: Annotated[str, choice("read", "skip")] | None = None

    @property
    def is_workbook(self) -> bool:
        return self.file.lower().endswith(WORKBOOK_SUFFIXES)

    @property
    def worksheets(self) -> list[str]:
        """A blank name stands for the only one, or for a text file."""
        return list(dict.fromkeys(self.sheet)) or [""]

    def problems(self) -> Iterator[Problem]:
        if any(self.sheet) and self.file.lower().endswith(TEXT_SUFFIXES):
            yield "sheet", "only a workbook has worksheets."
        if "claims" in self.defaults:
            yield ("defaults", "claims"), "a hand figure belongs to one member. Give it a column, like claims.M_Ed."
        for key in ("like", "without"):
            if key in self.defaults:
                yield ("defaults", key), "this goes in the schedule's own table, next to file and kind."
