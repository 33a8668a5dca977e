"""Reads CSV, with whichever delimiter makes sense of its header."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Callable, Iterator
from itertools import islice

from calcdoc.engine.errors import InputError
from calcdoc.inputs.schedules.grid import Cell, Grid
from calcdoc.inputs.schedules.headings import HEADER_ROWS

# Excel takes such a first line as an instruction, and does not count it as a row.
_STATED_DELIMITER = re.compile(r'"?sep=([,;|\t])"?[,;\t]*(?:\r\n|\r|\n)', re.IGNORECASE)


def read_delimited(name: str, text: str, keys_in: Callable[[list[str]], int]) -> Grid:
    """`keys_in` counts the headings that a row would give as a header."""
    if stated := _STATED_DELIMITER.match(text):
        delimiter, text = stated[1], text[stated.end() :]
    else:
        delimiter = max(",;\t|", key=lambda one: _fitness(text, one, keys_in))
    grid, number = Grid(name, delimiter=delimiter), 0
    try:
        for number, fields in enumerate(_records(text, delimiter, is_strict=True), 1):
            for column, field in enumerate(fields, 1):
                if field:
                    grid.put(number, column, Cell.of_text(field))
            if number in grid.rows:
                grid.widths[number] = len(fields)
    except csv.Error:
        raise InputError(
            f'{grid.place(number + 1)}: a cell opens with a quote mark ("), and does not close with one, or is far '
            "too long. Within a quoted cell, a quote mark is doubled."
        ) from None
    return grid


def _records(text: str, delimiter: str, *, is_strict: bool) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=is_strict)


def _fitness(text: str, delimiter: str, keys_in: Callable[[list[str]], int]) -> tuple[int, int]:
    try:
        rows = list(islice(_records(text, delimiter, is_strict=False), HEADER_ROWS))
    except csv.Error:
        return 0, 0
    return max(map(keys_in, rows), default=0), max(map(len, rows), default=0)
