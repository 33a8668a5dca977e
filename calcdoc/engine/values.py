"""Quantities, and the named values that formulas use."""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from calcdoc.engine.errors import InputError
from calcdoc.engine.numbers import FIGURES, rounded
from calcdoc.engine.units import NO_UNIT, Dimension, Unit, describe, parse_unit, to_pint


@dataclass(frozen=True, init=False)
class Quantity:
    """A size in SI base units, the unit it is shown in, and its digits if someone typed them."""

    size: float
    unit: Unit = NO_UNIT
    digits: str | None = None

    if TYPE_CHECKING:
        # None for a bare 0, which fits any dimension.
        dimension: Dimension | None = None

    def __init__(self, size: float, unit: Unit = NO_UNIT, digits: str | None = None) -> None:
        # Written out, because a frozen dataclass sets its fields slowly and a beam makes a thousand of these.
        own = self.__dict__
        own["size"], own["unit"], own["digits"] = size, unit, digits
        own["dimension"] = None if digits and not size and not unit.text else unit.dimension

    @classmethod
    def typed(cls, digits: str, unit: Unit) -> Quantity:
        return cls(float(digits) * unit.scale, unit, digits)

    @property
    def magnitude(self) -> float:
        return float(self.digits) if self.digits else self.size / self.unit.scale

    def shown(self, figures: int = FIGURES) -> str:
        return self.digits or rounded(self.magnitude, figures)

    def printed(self, figures: int = FIGURES) -> str:
        return self.as_read(figures)[0]

    def as_read(self, figures: int = FIGURES) -> tuple[str, float]:
        """The printed quantity, and the size that its digits stand for."""
        if figures == FIGURES and (known := self.__dict__.get("_as_read")):
            return known  # type: ignore[no-any-return]
        digits, unit = self.shown(figures), self.unit
        read = f"{digits} {unit.text}" if unit.text else digits, float(digits) * unit.scale
        if figures == FIGURES:
            self.__dict__["_as_read"] = read
        return read

    def converted(self, unit: Unit) -> Quantity:
        if self.dimension not in (None, unit.dimension):
            raise InputError(
                f"{self.printed()} is {describe(self.unit.dimension)}, so it cannot be "
                + (f"given in {unit.text}." if unit.text else "a plain number.")
            )
        return Quantity(self.size, unit, self.digits if unit.scale == self.unit.scale or not self.size else None)


@dataclass(frozen=True, init=False)
class Value:
    """The result of a step. Hand it to a clause to use it there."""

    name: str
    # The name without the suffix of the place where it was worked; clauses know it by this.
    symbol: str
    quantity: Quantity
    # The scope limits, broken somewhere upstream, that make it unverified.
    doubts: tuple[str, ...] = ()

    if TYPE_CHECKING:
        # The value in SI base units (m, N, Pa).
        size: float = 0.0

    def __init__(self, name: str, symbol: str, quantity: Quantity, doubts: tuple[str, ...] = ()) -> None:
        own = self.__dict__
        own["name"], own["symbol"], own["quantity"], own["doubts"] = name, symbol, quantity, doubts
        own["size"] = quantity.size

    def __hash__(self) -> int:
        return hash((self.name, self.size))

    def to(self, unit: str = "") -> float:
        """The value as a number in a unit."""
        return self.quantity.converted(parse_unit(unit)).magnitude

    def to_pint(self) -> Any:
        """The value as a pint quantity."""
        return to_pint(self.quantity.magnitude, self.quantity.unit)

    def __str__(self) -> str:
        return self.quantity.printed()
