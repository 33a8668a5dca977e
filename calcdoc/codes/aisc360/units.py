"""A view of a sheet that shows its results in US or SI units, so that each formula is written once.

Formulas name SI result units (mm, m, kN, kNm, MPa). In US units these become in, ft, kip, kip*ft and ksi. Values that
are looked up are converted either way; those that are given stay as they were typed.
"""

from __future__ import annotations

import copy
from functools import lru_cache
from typing import Any, TypeVar

from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.units import parse_unit
from calcdoc.engine.values import Quantity, Value

_PAIRS = (
    ("mm", "in"),
    ("m", "ft"),
    *((f"mm^{power}", f"in^{power}") for power in (2, 3, 4, 6)),
    ("kN", "kip"),
    ("kNm", "kip*ft"),
    ("kN/m", "kip/ft"),
    ("kPa", "psf"),
    ("kN/m^3", "pcf"),
    ("MPa", "ksi"),
    ("kN*m^2", "kip*in^2"),
)
_US = dict(_PAIRS) | {"N/mm^2": "ksi", "GPa": "ksi", "kN/m^2": "psf"}
_SI = {us: si for si, us in _PAIRS}

View = TypeVar("View", bound=Clause)


def in_units(sheet: Sheet, units: str) -> Sheet:
    """The same sheet, with its clauses, places and trials, in "US" or "SI" units."""
    return _as(_UsSheet if units == "US" else _SiSheet, copy.copy(sheet))


def _us_unit(unit: str) -> str:
    return _US.get(parse_unit(unit).text, unit)


def _as(kind: type[View], clause: Any) -> View:
    clause.__class__ = kind
    view: View = clause
    return view


@lru_cache(maxsize=8192)
def _with_us_result(text: str) -> str:
    formula, arrow, unit = text.rpartition(" -> ")
    # An empirical formula's unit is a part of it.
    return f"{formula} -> {_us_unit(unit)}" if arrow and " with " not in formula else text


def _converted(typed: Quantity | str | float, units: dict[str, str]) -> Quantity:
    quantity = typed if isinstance(typed, Quantity) else parse_quantity(typed)
    return quantity.converted(parse_unit(units[quantity.unit.text])) if quantity.unit.text in units else quantity


class _SiClause(Clause):
    def lookup(self, name: str, quantity: Quantity | str | float, what: str = "", *, ref: str | None = None) -> Value:
        return super().lookup(name, _converted(quantity, _SI), what, ref=ref)


class _UsClause(Clause):
    def lookup(self, name: str, quantity: Quantity | str | float, what: str = "", *, ref: str | None = None) -> Value:
        return super().lookup(name, _converted(quantity, _US), what, ref=ref)

    def found(self, name: str, size: float, unit: str, what: str = "") -> Value:
        return super().found(name, size, _us_unit(unit), what)

    def let(self, text: str, what: str = "", *, ref: str | None = None, eq: str = "") -> Value:
        return super().let(_with_us_result(text), what, ref=ref, eq=eq)


class _SiSheet(_SiClause, Sheet):
    def clause(self, ref: str, *values: Value, **renamed: Value) -> Clause:
        return _as(_SiClause, super().clause(ref, *values, **renamed))


class _UsSheet(_UsClause, Sheet):
    def clause(self, ref: str, *values: Value, **renamed: Value) -> Clause:
        return _as(_UsClause, super().clause(ref, *values, **renamed))
