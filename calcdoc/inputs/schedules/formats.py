"""What a number in a workbook means, given the format in which it is shown."""

from __future__ import annotations

import re
from decimal import Decimal
from functools import lru_cache

from calcdoc.inputs.schedules.grid import Cell
from calcdoc.inputs.schedules.headings import unit_in

DATE = (
    "the spreadsheet holds a date or a time here, as it may if you type 8.6 or 3/4. Format the cell as a number or "
    "as text, and type it again."
)
_DATE_IDS = (*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59), *range(71, 82))
# Those formats of ECMA-376 that a workbook need not spell out, and that bear on the meaning.
BUILT_IN = {1: "0", 2: "0.00", 9: "0%", 10: "0.00%"} | dict.fromkeys(_DATE_IDS, "yyyy")
_TOKEN = re.compile(r'"[^"]*"|[\\_*].|\[[^\]]*\]|General|E[-+]|.', re.IGNORECASE | re.DOTALL)


@lru_cache(maxsize=256)
def _parts(code: str) -> tuple[str, str]:
    """The signs that lay out a positive number, and the words that are printed with it."""
    signs = words = ""
    for token in _TOKEN.findall(code[:255]):
        if token == ";":
            break
        if token[0] in '"\\':
            words += token[1:].removesuffix('"') if token[0] == '"' else token[1:]
        elif token.lower() == "general" or token.upper() in ("E+", "E-"):
            signs += "#"
        elif re.fullmatch(r"\[(h+|m+|s+)\]", token, re.IGNORECASE):
            signs += "h"
        elif len(token) == 1 and token.isascii():
            signs += token
        elif len(token) == 1:
            words += token
    return signs.strip(), words.strip()


def number_cell(stored: str, code: str) -> Cell:
    """The stored value counts, to the fifteen figures that a spreadsheet keeps, and not the rounded one on show."""
    signs, words = _parts(code)
    number = Decimal(f"{float(stored) * (100 if '%' in signs else 1):.15g}")
    text = f"{number:f}" if number.is_finite() and abs(number.adjusted()) < 15 else str(number)
    if re.search("[dmyhs]", signs, re.IGNORECASE):
        return Cell(text, fault=DATE)
    if re.search(r"[0#?],+(?![0#?,])", signs) or not re.search("[0#?@]", signs):
        return Cell(
            text, fault=f"the cell holds {text}, but its number format shows something else. Use a plain format."
        )
    if "%" in signs or words:
        unit = "%" if "%" in signs else {'"': "in", "'": "ft"}.get(words) or unit_in(words)
        # Other words may follow a unit, as in "kN/m run".
        unit = unit or unit_in(words.partition(" ")[0])
        return Cell(text, is_number=True, unit=unit or "")
    whole, _, decimals = text.partition(".")
    if (padding := re.fullmatch(r"(0+)(?:\.(0+))?", signs)) and "E" not in text:
        whole, decimals = whole.zfill(len(padding[1])), decimals.ljust(len(padding[2] or ""), "0")
    return Cell(text, is_number=True, shown=f"{whole}.{decimals}".rstrip("."))
