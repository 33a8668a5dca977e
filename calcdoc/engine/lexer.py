"""Cuts a formula into tokens. A number and the unit that follows it are one token."""

from __future__ import annotations

import re
from functools import lru_cache
from typing import Literal, NamedTuple

from calcdoc.engine import limits, numbers
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.units import UNIT_ATOM, UNIT_JOINT, parse_unit, unit_name, unknown_unit

NAME = re.compile(r"[^\W\d_]\w*(?:'+(?:_\w+)?)?")
KEYWORDS = frozenset({"if", "else", "and", "or", "with"})
_NEXT = re.compile(
    r" *+(?:(?P<sign>\*\*|<=|>=|==|!=|[-+*/^(),:<>])|(?P<number>\.?[0-9][^()]*[()]?)"
    rf"|(?P<name>{NAME.pattern})|(?P<other>.+))"
)
_TIMES_TEN = re.compile(r" ?[*x] ?10(?:\^|\*\*)([-+]?[0-9]{1,3})")
_POWER_OF_TEN = re.compile(r"10(?:\^|\*\*)([-+]?[0-9]{1,3})")


class Token(NamedTuple):
    kind: Literal["number", "name", "sign", "end"]
    text: str
    unit: str = ""
    # The words of the unit as typed. Any of them might also be the name of a value.
    unit_words: tuple[str, ...] = ()


_END = Token("end", "")
_SIGNS = {
    sign: Token("sign", sign.replace("**", "^")) for sign in (*"-+*/^(),:<>", "**", "<=", ">=", "==", "!=", *KEYWORDS)
}


def tokens(text: str) -> list[Token]:
    """The tokens of text that has been through `plain_characters`."""
    found: list[Token] = []
    in_call: list[bool] = []
    last = _END
    position = 0
    while match := _NEXT.match(text, position):
        kind, typed, position = match.lastgroup, match[match.lastgroup or 0], match.end()
        if kind == "sign":
            if typed == "(":
                in_call.append(last.kind == "name")
            elif typed == ")" and in_call:
                in_call.pop()
            last = _SIGNS[typed]
        elif kind == "number":
            # No quantity reaches past a bracket, and the short text up to one repeats often enough to cache.
            last, length = _quantity(typed, last.text in ("/", "^"), any(in_call))
            position += length - len(typed)
        elif kind == "name":
            if len(typed) > limits.NAME_CHARACTERS:
                raise InputError(f"the name {excerpt(typed)} is over {limits.NAME_CHARACTERS} characters long.")
            last = _SIGNS.get(typed) or Token("name", typed)
        else:
            raise InputError(f"{excerpt(typed[0])} has no meaning in a formula, at {excerpt(typed)}.")
        found.append(last)
    return [*found, _END]


@lru_cache(maxsize=4096)
def _quantity(text: str, binds_tightly: bool, in_call: bool) -> tuple[Token, int]:
    imperial = numbers.FEET_AND_INCHES.match(text)
    if not imperial and not binds_tightly:
        imperial = numbers.INCH_FRACTION.match(text) or numbers.FOOT_FRACTION.match(text)
    if imperial:
        return Token("number", *numbers.imperial_length(imperial)), imperial.end()

    number = (numbers.NUMBER_WITHOUT_COMMAS if in_call else numbers.NUMBER).match(text)
    assert number
    digits, end = numbers.plain_digits(number[0]), number.end()
    ten = _POWER_OF_TEN.match(text) or _TIMES_TEN.match(text, end)
    if ten and "e" not in digits and _unit(text, ten.end())[0]:
        if binds_tightly:
            typed = text[: _unit(text, ten.end())[1]]
            raise InputError(f"{excerpt(typed)} could be read two ways here. Put brackets round the quantity.")
        mantissa = "1" if ten.start() == 0 else digits
        digits, end = numbers.plain_digits(f"{mantissa}e{ten[1]}"), ten.end()

    if text[end : end + 1] in ("'", '"'):
        inches = text.startswith(('"', "''"), end)
        return Token("number", digits, "in" if inches else "ft"), end + (2 if text.startswith("''", end) else 1)
    words, unit_end = _unit(text, end)
    if not words and (word := NAME.match(text, end + text.startswith(" ", end))) and word[0] not in KEYWORDS:
        raise InputError(f"{unknown_unit(word[0])} To multiply, write {digits}*{word[0]}.")
    return Token("number", digits, parse_unit(text[end:unit_end]).text, words), unit_end


def _unit(text: str, start: int) -> tuple[tuple[str, ...], int]:
    """The words of the longest unit that follows a number, and where it ends."""
    words, length = _opening_unit(text[start:])
    return words, start + length


@lru_cache(maxsize=4096)
def _opening_unit(text: str) -> tuple[tuple[str, ...], int]:
    words: list[str] = []
    end = 0
    position: int = 2 if text.startswith(" /") else text.startswith(" ")
    while (atom := UNIT_ATOM.match(text, position)) and unit_name(atom["name"]):
        if re.match(r"[\w'(]", text[atom.end() : atom.end() + 1]):
            break
        words.append(atom["name"] + (atom["digit"] or ""))
        end = atom.end()
        if not (joint := UNIT_JOINT.match(text, end)):
            break
        position = joint.end()
    # A unit that opens with a slash has an empty first word, so that what follows counts as a later word.
    return (("",) if words and text.startswith(" /") else ()) + tuple(words), end
