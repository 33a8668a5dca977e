"""Numbers as people type them, and as they are printed."""

from __future__ import annotations

import math
import re
from decimal import ROUND_HALF_UP, Decimal
from fractions import Fraction
from functools import lru_cache

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError, excerpt

FIGURES = 4
MOST_FIGURES = 17

_EXPONENT = r"(?:[eE][-+]?[0-9]+)?"
_SPACED = r"[1-9][0-9]{0,2}(?: [0-9]{3})+(?![0-9/])"
NUMBER = re.compile(rf"(?:(?:{_SPACED}|[0-9]+)(?:[.,][0-9]+)*(?:\.(?![0-9]))?|\.[0-9]+){_EXPONENT}")
# Between a function's brackets a comma separates arguments.
NUMBER_WITHOUT_COMMAS = re.compile(NUMBER.pattern.replace("[.,]", "[.]"))

_PLAIN = re.compile(r"(?:0|[1-9][0-9]{0,15})(?:\.[0-9]{1,20})?")
_FRACTION = r"(?:(?P<whole>[0-9]{1,6})[ -])?(?P<over>[0-9]{1,3})/(?P<under>[1-9][0-9]{0,2})"
INCH_FRACTION = re.compile(rf'{_FRACTION} ?(?:"|(?:in|inch|inches)\b(?![\^*/]\w))', re.IGNORECASE)
# Only with a whole part: 1/2 ft is one over two feet.
FOOT_FRACTION = re.compile(rf"(?=[0-9]+ ){_FRACTION} ?(?P<foot>ft|feet)\b(?![\^*/]\w)", re.IGNORECASE)
FEET_AND_INCHES = re.compile(
    rf"""(?P<feet>[0-9]{{1,6}}) ?(?:'(?: ?- ?| )?|ft )"""
    rf"""(?:{_FRACTION}|(?P<inches>[0-9]{{1,2}}(?:\.[0-9]+)?)) ?(?:"|''|in\b)"""
)


@lru_cache(maxsize=4096)
def plain_digits(typed: str) -> str:
    """The typed digits with a decimal point and no grouping: `2 500,5` gives `2500.5`."""
    if _PLAIN.fullmatch(typed):
        return typed
    digits, _, exponent = typed.replace(" ", "").lower().partition("e")
    if len(typed) > 40 or len(exponent.lstrip("+-0")) > 2:
        raise InputError(f"the number {excerpt(typed)} is too long, too large or too small.")
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits) and " " not in typed:
        raise InputError(
            f"{excerpt(typed)} could mean {digits.replace(',', '')} or {digits.replace(',', '.')}. Write one of those."
        )
    if re.fullmatch(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)|[1-9]\d{0,2}(,\d{3}){2,}", digits):
        digits = digits.replace(",", "")
    elif re.fullmatch(r"[1-9]\d{0,2}(\.\d{3})+(,\d+)|[1-9]\d{0,2}(\.\d{3}){2,}", digits):
        digits = digits.replace(".", "")
    digits = digits.replace(",", ".")
    if digits.count(".") > 1:
        raise InputError(f"{excerpt(typed)} is not a number.")
    digits = re.sub(r"^0+(?=\d)", "", "0" + digits).removesuffix(".")
    digits += f"e{int(exponent)}" if exponent else ""
    if float(digits) > limits.MAGNITUDE:
        raise InputError(f"the number {excerpt(typed)} is too large: the limit is {limits.MAGNITUDE:g}.")
    return digits


def imperial_length(match: re.Match[str]) -> tuple[str, str]:
    """Digits and unit for a fraction, or for feet and inches, in feet where that is exact."""
    parts = match.groupdict()
    inches = Fraction(parts.get("inches") or parts["whole"] or 0)
    inches += Fraction(int(parts["over"] or 0), int(parts["under"] or 1)) + 12 * int(parts.get("feet") or 0)
    if parts.get("foot"):
        return f"{float(inches):.12g}", "ft"
    if parts.get("feet") and (inches / 12 * 100).denominator == 1:
        return f"{float(inches / 12):.12g}", "ft"
    return f"{float(inches):.12g}", "in"


@lru_cache(maxsize=4096)
def rounded(number: float, figures: int = FIGURES) -> str:
    """A number to so many figures. Zeros that pad an exact value are dropped; powers of ten go in threes."""
    if number == 0:
        return "0"
    # Twelve figures first, so that binary noise does not decide which way a half goes.
    exact = Decimal(f"{number:.{max(figures, 12) - 1}e}")
    shown = exact.quantize(Decimal(1).scaleb(exact.adjusted() - figures + 1), ROUND_HALF_UP)
    if shown == exact:
        shown = shown.normalize()
    elif shown.adjusted() > exact.adjusted():
        shown = shown.quantize(Decimal(1).scaleb(shown.adjusted() - figures + 1))
    if -4 < shown.adjusted() < 6:
        return f"{shown:f}"
    power = 3 * math.floor(shown.adjusted() / 3)
    return f"{shown.scaleb(-power):f}e{power}"


def utilisation_text(ratio: float) -> str:
    """Three decimals, and more where a ratio above one would otherwise print as 1.000."""
    if ratio >= 1000:
        return rounded(ratio)
    decimals = 3
    while ratio > 1 and float(f"{ratio:.{decimals}f}") == 1:
        decimals += 1
    return f"{ratio:.{decimals}f}"
