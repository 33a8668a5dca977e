"""Turns a cell into what would have been typed for its key in a job file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum, auto
from typing import Any

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.inputs.schedules.formats import DATE
from calcdoc.inputs.schedules.grid import Cell
from calcdoc.inputs.schedules.headings import Heading, is_same_unit, plain
from calcdoc.inputs.shapes import Shape

# Spreadsheets save TRUE and FALSE in their own language.
_TRUE = "true yes y 1 wahr vrai verdadero vero verdadeiro waar sant sand prawda pravda ja oui"
_FALSE = "false no n 0 falsch faux falso onwaar falskt falsk usann fałsz nepravda nein non nee"
_FLAGS = dict.fromkeys(_TRUE.split(), True) | dict.fromkeys(_FALSE.split(), False)
_LEADING_NUMBER = re.compile(r"([-+]? ?)((?:[1-9]\d{0,2}(?:[ ']\d{3})+(?!\d)|\d|(?=[.,]\d))[\d.,]*)(.*)")
_EITHER_WAY = re.compile(r"[1-9]\d{0,2}([.,])\d{3}")
_MONTH = r"(jan|fe[bv]|m[aä]r|mrz|apr|avr|ma[iy]|ju[nil]|aug|sep|o[ck]t|nov|de[cz])[a-z]*\.?"
_DATE = re.compile(
    rf"\d\d?[-. /]+{_MONTH}.*|{_MONTH}[-. /]+\d+|\d{{1,4}}([-./])\d\d?\3\d{{2,4}}([ T].*)?", re.IGNORECASE
)


class Absence(Enum):
    """The word none leaves a key out. A dash may mean that, or only that the cell has nothing to add."""

    NONE = auto()
    DASH = auto()


def absence(cell: Cell, shape: Shape) -> Absence | None:
    word = plain(cell.text[:20]).lower()
    if word == "none" and word not in (shape.item or shape).choices:
        return Absence.NONE
    return Absence.DASH if word in ("-", "--", "n/a") else None


def _items(text: str, shape: Shape) -> list[str]:
    """A comma parts numbers only if a space follows it, and a list of lists only within each."""
    assert shape.item
    comma = {"list": "", "text": "|,"}.get(shape.item.form, "|, ")
    return [item.strip() for item in re.split(rf"[;|\n]{comma}", text.rstrip("; "))]


def _marks_shown(cell: Cell, shape: Shape) -> Iterator[str]:
    """The decimal marks that a cell's numbers can only be using."""
    if cell.is_number or (shape.item or shape).form != "number":
        return
    items = _items(cell.text, shape) if shape.item else [cell.text]
    for item in items:
        found = _LEADING_NUMBER.fullmatch(plain(item[:80]))
        marks = re.findall("[.,]", found[2]) if found and not _EITHER_WAY.fullmatch(found[2]) else []
        could_be_a_list = shape.item and len(items) == 1 and marks == [","]
        if marks and marks.count(marks[-1]) == 1 and not could_be_a_list:
            yield marks[-1]


@dataclass(frozen=True)
class Notation:
    """How a file writes numbers. A mark is taken to part thousands only if the job says so."""

    # None if the file does not show it, or shows both.
    decimal: str | None
    is_stated: bool
    delimiter: str
    # Only the commas between its cells suggest the point.
    is_presumed: bool = False

    @classmethod
    def of(cls, cells: Iterable[tuple[Cell, Shape]], delimiter: str, stated: str | None) -> Notation:
        if stated:
            return cls(stated, True, delimiter)
        marks = {mark for cell, shape in cells for mark in _marks_shown(cell, shape)}
        if not marks and delimiter == ",":
            return cls(".", False, delimiter, is_presumed=True)
        return cls(marks.pop() if len(marks) == 1 else None, False, delimiter)

    @property
    def has_decimal_comma(self) -> bool:
        """Semicolons suggest it, though not strongly enough to settle 1,234."""
        return self.decimal == "," or (self.delimiter == ";" and not self.decimal)

    def with_point(self, digits: str, unit: str) -> str:
        """What can be read only one way is left to the reader of quantities."""
        digits = digits.replace("'", " ")
        if either := _EITHER_WAY.fullmatch(digits):
            # A length that is out by a thousand is refused as implausible, but 1.200 kN could be either.
            is_doubtful = self.is_presumed and re.search("N|lb|kip", unit) and "/" not in unit
            if either[1] == self.decimal and not is_doubtful:
                return digits.replace(",", ".")
            if self.is_stated:
                return digits.replace(either[1], "")
            raise InputError(
                f"{excerpt(digits)} could mean {digits.replace(either[1], '')} or {float(digits.replace(',', '.')):g}. "
                'Say which mark is the decimal one, with decimal = "." or "," in the schedule\'s table.'
            )
        marks = re.findall("[.,]", digits)
        if self.is_stated and marks and marks.count(marks[-1]) == 1 and marks[-1] != self.decimal:
            raise InputError(f'{excerpt(digits)} does not fit decimal = "{self.decimal}".')
        return digits.replace(",", ".") if marks == [","] else digits


def value_of(cell: Cell, heading: Heading, notation: Notation) -> Any:
    if cell.fault:
        raise InputError(cell.fault)
    if len(cell.text) > limits.TEXT_CHARACTERS:
        raise InputError(f"the text is over {limits.TEXT_CHARACTERS} characters long.")
    if cell.unit and heading.unit and not is_same_unit(cell.unit, heading.unit):
        raise InputError(f"the cell is shown in {cell.unit}, but its column is headed {heading.unit}.")
    return _value(cell, heading.shape, cell.unit or heading.unit, notation)


def _value(cell: Cell, shape: Shape, unit: str, notation: Notation) -> Any:
    if shape.form == "list" and shape.item:
        return _listed(cell, shape, unit, notation)
    if shape.form == "flag":
        if cell.text.lower() not in _FLAGS:
            raise InputError(f"found {excerpt(cell.text)}, but this takes yes or no.")
        return _FLAGS[cell.text.lower()]
    if shape.form == "text" and not unit:
        return as_text(cell)
    if cell.is_number:
        return f"{cell.shown or cell.text if shape.form == 'text' else cell.text} {unit}".strip()
    text = plain(cell.text)
    if shape.form == "number" and _DATE.fullmatch(text):
        raise InputError(DATE)
    found = _LEADING_NUMBER.fullmatch(text)
    if not found:
        return cell.text
    sign, digits, rest = found.groups()
    is_fraction = re.fullmatch(r"([ -]\d+)?/\d+", rest) and unit and is_same_unit(unit, "in")
    is_bare = is_fraction or re.fullmatch(r"([eE][-+]?\d+| ?[*x] ?10\^[-+]?\d+)?", rest)
    if shape.form != "number" and not is_bare:
        return cell.text
    digits = notation.with_point(digits, unit if is_bare else rest)
    digits = re.sub(r"\.0*$", "", digits).replace(" ", "") if shape.is_whole else digits
    return f"{sign}{digits}{rest} {unit if is_bare else ''}".strip()


def _listed(cell: Cell, shape: Shape, unit: str, notation: Notation) -> Any:
    assert shape.item
    texts = [cell.text] if cell.is_number else _items(cell.text, shape)
    if "" in texts:
        raise InputError(f"the list {excerpt(cell.text)} has a gap in it.")
    has_lone_comma = len(texts) == 1 and re.search(r"\d,\d", cell.text) and not _EITHER_WAY.match(cell.text)
    if has_lone_comma and shape.item.form == "number" and not notation.has_decimal_comma:
        raise InputError(
            f"{excerpt(cell.text)} could be one number or a list. Part a list with semicolons, or say that the "
            'comma is a decimal mark, with decimal = "," in the schedule\'s table.'
        )
    items = [_value(cell._replace(text=text), shape.item, unit, notation) for text in texts]
    return items[0] if len(items) == 1 and shape.may_be_single else items


def as_text(cell: Cell) -> str:
    if cell.fault:
        raise InputError(cell.fault)
    if cell.is_number and not cell.shown:
        raise InputError(f"the cell holds the number {cell.text}, and its format adds to that. Type it as text.")
    return cell.shown or cell.text
