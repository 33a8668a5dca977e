"""The cells of a worksheet or a CSV file, before they have any meaning."""

from __future__ import annotations

import re
import unicodedata
from dataclasses import dataclass, field
from typing import NamedTuple

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.inputs.positions import cell_name

MOST_ROWS = 5_000
MOST_COLUMNS = 250
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\u00ad"))
_ERROR = re.compile(r"#(N/[AVD]|NV|[A-ZÀ-Ü¡¿/0_]{3,}[!?]|#+)|Err:\d{3}")


class Cell(NamedTuple):
    text: str
    # A workbook's own number: `text` has a decimal point, whatever the locale.
    is_number: bool = False
    # What its number format adds: a unit, or else the digits that it shows, if they can be told.
    unit: str = ""
    shown: str = ""
    # Why it cannot be used.
    fault: str = ""
    # Some or all of it is struck through.
    is_struck: bool = False

    @classmethod
    def of_text(cls, text: str) -> Cell:
        text = unicodedata.normalize("NFC", text).translate(_INVISIBLE).strip()
        return cls.of_error(text) if _ERROR.fullmatch(text) else cls(text)

    @classmethod
    def of_error(cls, text: str) -> Cell:
        return cls(text, fault=f"the cell holds the spreadsheet's error {excerpt(text)}.")


class Area(NamedTuple):
    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Grid:
    """Rows and columns count from 1. Blank cells and rows are left out."""

    # The file, and the worksheet, as errors name them.
    source: str
    rows: dict[int, dict[int, Cell]] = field(default_factory=dict)
    # A text file has a delimiter, and a number of cells in each row.
    delimiter: str = ""
    widths: dict[int, int] = field(default_factory=dict)
    hidden_rows: set[int] = field(default_factory=set)
    hidden_columns: set[int] = field(default_factory=set)
    merged: list[Area] = field(default_factory=list)

    def put(self, row: int, column: int, cell: Cell) -> None:
        if not cell.text and not cell.fault:
            return
        if row > MOST_ROWS or column > MOST_COLUMNS:
            raise InputError(
                f"{self.place(row, column)}: a schedule must lie within {MOST_ROWS} rows and {MOST_COLUMNS} columns."
            )
        self.rows.setdefault(row, {})[column] = cell

    def place(self, row: int, column: int | None = None) -> str:
        return f"{self.source}, cell {cell_name(row, column)}" if column else f"{self.source}, row {row}"
