"""Reads whole statements: definitions, equations to solve, and lone quantities."""

from __future__ import annotations

import re
from dataclasses import dataclass
from functools import lru_cache

from calcdoc.engine import limits, nodes
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.lexer import NAME
from calcdoc.engine.parser import RESERVED, Formula, parse_value
from calcdoc.engine.spelling import plain_characters
from calcdoc.engine.units import Unit, parse_unit
from calcdoc.engine.values import Quantity

EQUALS = re.compile(r"(?<![<>=!])=(?!=)")


@dataclass(frozen=True)
class Definition:
    """`name = formula [with a in unit, ...] [-> unit]`"""

    name: str
    formula: Formula
    stated_units: dict[str, Unit]
    unit: Unit | None


@dataclass(frozen=True)
class Equation:
    """`name from low to high: left = right [-> unit]`"""

    name: str
    low: Formula
    high: Formula
    left: Formula
    right: Formula
    unit: Unit | None


@lru_cache(maxsize=8192)
def checked_name(name: str) -> str:
    name = name.strip()
    if not NAME.fullmatch(name) or len(name) > limits.NAME_CHARACTERS or "" in name.split("_"):
        raise InputError(
            f"{excerpt(name)} is not a name. A name starts with a letter and has up to {limits.NAME_CHARACTERS} "
            "letters, digits and single underscores, like M_pl_Rd."
        )
    if name in RESERVED:
        raise InputError(f"{name} is a word of the formula language, so it cannot name a value.")
    return name


def _result_unit(text: str) -> tuple[str, Unit | None]:
    text, arrow, unit = plain_characters(text).partition("->")
    if arrow and not unit.strip():
        raise InputError("a unit is missing after ->.")
    return text, parse_unit(unit) if arrow else None


@lru_cache(maxsize=8192)
def parse_definition(text: str) -> Definition:
    text, unit = _result_unit(text)
    name, *sides = EQUALS.split(text)
    if len(sides) != 1:
        raise InputError("a definition has one equals sign: name = formula.")
    formula, *stated = re.split(r"\bwith\b", sides[0], maxsplit=1)
    return Definition(checked_name(name), parse_value(formula.strip()), _stated_units(*stated) if stated else {}, unit)


def _stated_units(text: str) -> dict[str, Unit]:
    """`f_ck in MPa, b, d in mm`: names that wait share the next unit."""
    units: dict[str, Unit] = {}
    waiting: list[str] = []
    for part in re.split(r",|\band\b", text):
        name, _, unit = part.strip().partition(" in ")
        waiting.append(checked_name(name))
        if unit:
            units |= dict.fromkeys(waiting, parse_unit(unit))
            waiting = []
    if waiting:
        raise InputError(f"{waiting[0]} has no unit after 'with'. Write, say: with {waiting[0]} in MPa.")
    return units


@lru_cache(maxsize=1024)
def parse_equation(text: str) -> Equation:
    text, unit = _result_unit(text)
    match = re.fullmatch(r" ?(\S+) from ([^:]+?) to ([^:]+):(.+)", text)
    sides = EQUALS.split(match[4]) if match else []
    if not match or len(sides) != 2:
        raise InputError("write an equation as: solve x from 0 mm to 500 mm: left = right.")
    low, high, left, right = (parse_value(part.strip()) for part in (match[2], match[3], *sides))
    return Equation(checked_name(match[1]), low, high, left, right, unit)


@lru_cache(maxsize=8192, typed=True)
def parse_quantity(typed: str | float) -> Quantity:
    """One number and its unit, as an engineer types them: `8,6 m`, `1 1/2 in`, `215×10^6 mm4`."""
    text = plain_characters(str(typed)).strip()
    if len(text) > limits.FORMULA_CHARACTERS:
        raise InputError(f"{excerpt(text)} is too long for a quantity.")
    # Alone, a capital M can only be metres, and a power of ten needs no unit after it.
    text = re.sub(r"(?<=[\d /.*-])M(?![A-Za-z])", "m", text)
    text = re.sub(r"(?<=\d) ?[*x] ?10\^([-+]?\d+)$", r"e\1", text)
    found = nodes.literal(parse_value(text).tree) if re.match(r"[-+]? ?[.\d]", text) else None
    if found is None:
        if re.fullmatch(r"[-+\d., e]+[A-Za-z].*", text):
            parse_unit(text.lstrip("-+0123456789., e"))
        raise InputError(f"{excerpt(text)} is not a number with a unit, like 8.6 m.")
    return Quantity.typed(*found)
