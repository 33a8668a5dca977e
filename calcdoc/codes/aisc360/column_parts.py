"""What the clauses for encased and filled members work on."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import Bar, Box, IShape, Pipe, Section, Shape

AXES = {"x": "major axis", "y": "minor axis"}


@dataclass(frozen=True)
class Composite:
    basis: Basis
    L: Value
    shape: Shape
    # The overall depth and width.
    sides: tuple[Value, Value]
    bars: tuple[Bar, ...]
    section: Section
    A_g: Value
    E: Value
    F_y: Value
    F_yr: Value | None
    f_c: Value
    E_c: Value

    @property
    def is_encased(self) -> bool:
        return isinstance(self.shape, IShape)

    @property
    def is_round(self) -> bool:
        return isinstance(self.shape, Pipe)

    @property
    def is_welded_box(self) -> bool:
        return isinstance(self.shape, Box) and not self.shape.r_o.size

    @property
    def is_alike_about_both_axes(self) -> bool:
        bars = {(round(bar.y.size, 9), round(bar.z.size, 9), bar.phi.size) for bar in self.bars}
        is_square = not self.is_encased and self.sides[0].size == self.sides[1].size
        return is_square and bars == {(z, y, phi) for y, z, phi in bars}

    @property
    def least_side(self) -> Value:
        return min(self.sides, key=lambda side: side.size)

    def clause(self, sheet: Sheet, number: str, *values: Value, **renamed: Value) -> Clause:
        """A clause that knows the areas and the materials. f_c' is f."""
        section = self.section
        known = (section.A_a, section.A_s, section.A_c, self.A_g, self.E, self.F_y, self.F_yr, self.E_c)
        return sheet.clause(f"AISC 360 {number}", *filter(None, known), *values, f=self.f_c, **renamed)

    def with_bars(self, term: str) -> str:
        return f" + {term}" if self.bars else ""
