"""Input tables for sections, steel, concrete, decks and bars under AISC 360, and their entry on a sheet."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Annotated, Any, ClassVar

from calcdoc.catalogue import astm, sections, us_shapes
from calcdoc.codes.aisc360 import materials as clauses
from calcdoc.codes.aisc360.basis import Basis
from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.values import Quantity, Value
from calcdoc.members.fields import Problem, Table, in_range, measure, named, read_quantity, reads
from calcdoc.members.materials import ConcreteTable, DeckTable, SectionTable, SteelTable, defined_table

Stress = Annotated[Quantity, measure("20 ksi", "150 ksi")]


def _shape(name: str) -> us_shapes.WShape | sections.Section:
    is_european = not us_shapes.names_a_us_shape(name) and any(map(str.isalpha, name)) and sections.matching(name)
    return sections.find_section(name) if is_european else us_shapes.find_w_shape(name)


class AiscSectionTable(SectionTable):
    """An I-section. It may also be one of the European ranges."""

    KNOWN_AS: ClassVar[dict[str, str]] = {
        "d": "h",
        "b_f": "b",
        "I_x": "I_y",
        "Z_x": "W_pl_y",
        "J": "I_t",
        "C_w": "I_w",
    }

    name: Annotated[Any, named(_shape)] | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        _shape(name)
        return {"name": name}

    @property
    def dimensions(self) -> dict[str, Quantity]:
        if isinstance(self.name, us_shapes.WShape):
            return {key: parse_quantity(f"{size} in") for key, size in self.name.dimensions.items()}
        return super().dimensions


class AiscSteelTable(Table):
    EUROCODE_TABLE = SteelTable
    KNOWN_AS: ClassVar[dict[str, str]] = {"f_y": "F_y"}

    grade: Annotated[astm.Grade, named(astm.steel_grade)] | None = None
    F_y: Stress | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        astm.steel_grade(name)
        return {"grade": name}

    def problems(self) -> Iterator[Problem]:
        if not self.grade and not self.F_y:
            yield (), "give a grade or F_y."
        # The metric editions round the yield stress up by as much as 2 %.
        elif self.grade and self.F_y and self.F_y.size > 1.02 * parse_quantity(f"{self.grade.F_y} ksi").size:
            yield "F_y", f"{self.F_y.printed()} is more than the yield stress of {self.grade.name}."


def _unit_weight(typed: object) -> Quantity:
    """A weight, or a density: 145 pcf, 145 lb/ft3, 2400 kg/m3."""
    density = read_quantity(typed)
    if density.dimension == parse_quantity("1 kg/m3").dimension:
        unit = parse_quantity("1 pcf" if density.unit.is_us else "1 kN/m3").unit
        typed = f"{density.size * 9.80665 / unit.scale:.6g} {unit.text}"
    return in_range(typed, "50 pcf", "250 pcf")


class AiscConcreteTable(Table):
    EUROCODE_TABLE = ConcreteTable
    KNOWN_AS: ClassVar[dict[str, str]] = {
        "f_ck": "f_c",
        "class": "f_c",
        "E_cm": "E_c",
        "dry_density": "unit_weight",
        "density": "unit_weight",
    }

    f_c: Annotated[Quantity, measure("1 ksi", "20 ksi")]
    unit_weight: Annotated[Quantity, reads(_unit_weight)] | None = None
    E_c: Annotated[Quantity, measure("700 ksi", "9000 ksi")] | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        defined = context.get("concrete", {})
        if name in defined:
            return defined_table(name, defined)
        if name.strip()[:1].isdigit():
            return {"f_c": name}
        raise InputError(
            f"no concrete is called {excerpt(name)}. Define it as [concrete.NAME], or give "
            f'{{ f_c = "4 ksi", unit_weight = "145 pcf" }}.{suggestion(name, defined)}'
        )


_RibSize = Annotated[Quantity, measure("0.4 in", "40 in")]


class AiscDeckTable(Table):
    EUROCODE_TABLE = DeckTable

    height: Annotated[Quantity, measure("0.4 in", "12 in")]
    pitch: Annotated[Quantity, measure("2 in", "40 in")]
    rib_width: _RibSize
    mean_rib_width: _RibSize | None = None
    weight: Annotated[Quantity, measure("0.5 psf", "13 psf")] | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        defined = context.get("deck", {})
        if name not in defined:
            raise InputError(f"no deck is called {excerpt(name)}. Define it as [deck.NAME].{suggestion(name, defined)}")
        return defined_table(name, defined)

    def problems(self) -> Iterator[Problem]:
        for key in ("rib_width", "mean_rib_width"):
            if (width := getattr(self, key)) and width.size >= self.pitch.size:
                yield key, f"this must be less than the pitch, {self.pitch.printed()}."
        if self.mean_rib_width and self.mean_rib_width.size < self.rib_width.size:
            yield "rib_width", "this is the average width of a rib, or its least width near the top if that is less."


def _bar_diameter(typed: object) -> Quantity:
    if isinstance(typed, str) and typed.strip().upper().startswith(("#", "N")):
        return parse_quantity(f"{astm.bar(typed).diameter:g} in")
    return in_range(typed, "0.15 in", "2.3 in")


def _bar_stress(typed: object) -> Quantity:
    if isinstance(typed, str) and typed.strip()[:1].isalpha():
        return parse_quantity(f"{astm.bar_grade(typed).F_y} ksi")
    return in_range(typed, "20 ksi", "150 ksi")


# A diameter, or a size like "#5"; a stress, or a grade like "A615 Gr 60".
BarDiameter = Annotated[Quantity, reads(_bar_diameter)]
BarStress = Annotated[Quantity, reads(_bar_stress)]


def standard_bar(diameter: Value) -> astm.Bar | None:
    return next((bar for bar in astm.BARS if math.isclose(bar.diameter, diameter.to("in"), rel_tol=1e-4)), None)


def warn_of_number_ten(sheet: Sheet, basis: Basis, *diameters: Value) -> None:
    """It is the one number that names a bar in both systems."""
    if basis.units == "SI" and astm.bar("#10") in map(standard_bar, diameters):
        sheet.warn("A #10 bar is the inch-pound size, of 32.3 mm. The metric No. 10 bar, of 9.5 mm, is #3.")


@dataclass(frozen=True)
class Concrete:
    f_c: Value
    w_c: Value
    E_c: Value


def enter_yield_stress(sheet: Sheet, table: AiscSteelTable, *, is_round_hss: bool = False) -> Value:
    """In a composite member, pass it through `limited_steel`."""
    if table.F_y or not table.grade:
        return sheet.given("F_y", table.F_y or 0, "Yield stress of the steel")
    F_y = (is_round_hss and table.grade.F_y_round) or table.grade.F_y
    return sheet.lookup("F_y", f"{F_y} ksi", f"Yield stress, ASTM {table.grade.name}")


def given_or_usual(sheet: Sheet, name: str, typed: Quantity | None, usual: str, what: str) -> Value:
    """An input, or its default in the job's units, which is then listed as an assumption."""
    if typed:
        return sheet.given(name, typed, what)
    value = sheet.lookup(name, usual, what)
    sheet.assume(f"{what}: {value}.")
    return value


def enter_unit_weight(sheet: Sheet, table: AiscConcreteTable) -> Value:
    return given_or_usual(sheet, "w_c", table.unit_weight, "145 pcf", "Unit weight of the concrete")


def enter_concrete(sheet: Sheet, basis: Basis, table: AiscConcreteTable) -> Concrete:
    f_c, w_c = sheet.given("f_c'", table.f_c, "Strength of the concrete"), enter_unit_weight(sheet, table)
    E_c = sheet.given("E_c", table.E_c, "Modulus of elasticity of concrete") if table.E_c else None
    limited = clauses.limited_concrete(sheet, basis, f_c, w_c)
    # The standard's own SI form is 5 % above the form that is used here.
    if E_c and E_c.size > 1.06 * (usual := clauses.concrete_modulus(sheet.trial(), basis, limited, w_c)).size:
        sheet.warn(f"E_c is more than the {usual} that AISC 360 gives for this concrete, yet strengths rest on it.")
    return Concrete(limited, w_c, E_c or clauses.concrete_modulus(sheet, basis, limited, w_c))


def enter_bar_stress(sheet: Sheet, basis: Basis, typed: Quantity | None) -> Value:
    return clauses.limited_bars(
        sheet, basis, given_or_usual(sheet, "F_yr", typed, "60 ksi", "Yield stress of the bars")
    )
