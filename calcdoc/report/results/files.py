"""Writes the results as CSV or XLSX. Text never becomes a formula."""

from __future__ import annotations

import csv
import io
import re
from collections.abc import Sequence

from calcdoc.engine.record import Record
from calcdoc.report.results.table import Result

Rows = Sequence[Sequence[Result]]
_CELL_CHARACTERS = 32_000
# Where a cell could start: the text's own start, and after a delimiter, since another locale parts a line elsewhere.
_FORMULA = re.compile(r"""(^[ "]*|[,;]"*)(?=[-+＋－])|((?:^|[,;])[ "]*)(?=[=@＝＠])""")
_FILLS = {"fail": "FFC7CE", "unverified": "FFEB9C"}
_WIDEST = 40


def _one_line(text: str) -> str:
    line = " ".join("".join(char if char.isprintable() else " " for char in text).split())
    return line if len(line) <= _CELL_CHARACTERS else line[:_CELL_CHARACTERS] + "... (cut short)"


def as_csv(rows: Rows, decimal: str) -> bytes:
    """As Excel saves it where `decimal` is the decimal mark. Without the byte-order mark it would not read UTF-8."""

    def field(cell: Result) -> str:
        return cell.text.replace(".", decimal) if cell.is_number else _FORMULA.sub(r"\g<0>'", _one_line(cell.text))

    file = io.StringIO()
    csv.writer(file, delimiter=";" if decimal == "," else ",").writerows(map(field, row) for row in rows)
    return file.getvalue().encode("utf-8-sig")


def as_xlsx(rows: Rows, record: Record) -> bytes:
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font, PatternFill
    from openpyxl.utils import get_column_letter

    book, file = Workbook(), io.BytesIO()
    book.properties.creator = record.program
    sheet, about = book.worksheets[0], book.create_sheet("Job")
    for worksheet, table in ((sheet, rows), (about, _about(record))):
        for number, row in enumerate(table, 1):
            for column, result in ((column, result) for column, result in enumerate(row, 1) if result.text):
                cell = worksheet.cell(
                    number, column, float(result.text) if result.is_number else _one_line(result.text)
                )
                if not result.is_number:
                    # The prefix keeps it as text even after someone edits the cell.
                    cell.data_type, cell.quotePrefix = "s", cell.value[:1] in "=+-@"  # type: ignore[index, operator]
                elif result.status and (digits := re.fullmatch(r"\d+\.(\d+)", result.text)):
                    cell.number_format = "0." + "0" * len(digits[1])
                if result.status in _FILLS:
                    cell.fill = PatternFill("solid", fgColor=_FILLS[result.status])
        for column, cells in enumerate(zip(*table, strict=True), 1):
            longest = max(
                *(len(one.text) for one in cells[1:]), *map(len, cells[0].text.split()), len(cells[0].text) // 3
            )
            worksheet.column_dimensions[get_column_letter(column)].width = min(longest + 4, _WIDEST)
    for heading in sheet[1]:
        heading.font, heading.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    sheet.title, sheet.freeze_panes, sheet.auto_filter.ref = "Results", "B2", sheet.dimensions
    book.save(file)
    return file.getvalue()


def _about(record: Record) -> Rows:
    keys = ("title", "number", "revision", "date", "status", "code", "annex", "method")
    facts = {key.capitalize(): getattr(record.project, key) for key in keys}
    facts |= {"Program": record.program, "Result": record.status.upper()}
    return [(Result(label), Result(text)) for label, text in facts.items() if text]
