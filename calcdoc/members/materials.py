"""Input tables for sections, steel, concrete and decks. Each may be given by name."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any

from pydantic import BeforeValidator, Field

from calcdoc.catalogue import materials, sections
from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.values import Quantity
from calcdoc.mechanics.rolled import rolled_properties
from calcdoc.members.fields import AlreadyReportedError, Problem, Strength, Table, measure, named

_Breadth = Annotated[Quantity, measure("30 mm", "4000 mm")]
_Thickness = Annotated[Quantity, measure("2 mm", "200 mm")]
# How far a tabulated property may stand from the one that the dimensions give.
_TABULATED = {"A": 0.03, "I_y": 0.03, "W_pl_y": 0.03, "I_z": 0.05, "I_t": 0.2, "I_w": 0.05}


def _pair(typed: object) -> tuple[object, ...]:
    if not isinstance(typed, list) or len(typed) != 2:
        raise InputError('a plate is a width and a thickness, like ["300 mm", "20 mm"].')
    return tuple(typed)


_Plate = Annotated[tuple[_Breadth, _Thickness], BeforeValidator(_pair)]


def defined_table(name: str, tables: dict[str, Any]) -> Any:
    if tables[name] is None:
        raise AlreadyReportedError(AlreadyReportedError.TEXT)
    return tables[name]


class SectionTable(Table):
    name: Annotated[sections.Section, named(sections.find_section)] | None = None
    h: _Breadth | None = None
    b: _Breadth | None = None
    t_w: _Thickness | None = None
    t_f: _Thickness | None = None
    r: Annotated[Quantity, measure("1 mm", "60 mm", or_zero=True)] | None = None
    A: Annotated[Quantity, measure("100 mm2", "1e6 mm2")] | None = None
    I_y: Annotated[Quantity, measure("1e4 mm4", "1e13 mm4")] | None = None
    W_pl_y: Annotated[Quantity, measure("1e3 mm3", "1e10 mm3")] | None = None
    I_z: Annotated[Quantity, measure("1e3 mm4", "1e13 mm4")] | None = None
    I_t: Annotated[Quantity, measure("10 mm4", "1e11 mm4")] | None = None
    I_w: Annotated[Quantity, measure("1e6 mm6", "1e19 mm6")] | None = None
    cover_plate: _Plate | None = None
    top_flange: _Plate | None = None
    web: _Plate | None = None
    bottom_flange: _Plate | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        sections.find_section(name)
        return {"name": name}

    @property
    def dimensions(self) -> dict[str, Quantity]:
        if self.name:
            return {key: parse_quantity(f"{size} mm") for key, size in self.name.dimensions.items()}
        return {key: getattr(self, key) for key in sections.DIMENSIONS}

    @property
    def tabulated(self) -> dict[str, Quantity]:
        return {key: getattr(self, key) for key in _TABULATED if getattr(self, key)}

    def problems(self) -> Iterator[Problem]:
        plates = ("top_flange", "web", "bottom_flange")
        given = [key for key in type(self).model_fields if getattr(self, key)]
        if any(key in plates for key in given):
            needed, optional, kind = set(plates), set(), "a welded section"
        elif self.name:
            needed, optional, kind = {"name"}, {*_TABULATED, "cover_plate"}, "a catalogue section"
        else:
            needed, optional, kind = set(sections.DIMENSIONS), {*_TABULATED, "cover_plate"}, "a rolled section"
        wrong: list[Problem] = [(key, f"{kind} needs this key.") for key in sorted(needed - set(given))]
        wrong += [(key, f"this does not go with {kind}.") for key in given if key not in needed | optional]
        yield from wrong or (self._welded_problems() if self.web else self._rolled_problems())

    def _welded_problems(self) -> Iterator[Problem]:
        assert self.web
        for key in ("top_flange", "web", "bottom_flange"):
            width, thickness = getattr(self, key)
            if width.size <= max(thickness.size, self.web[1].size):
                yield key, "give the width first, then the thickness. A flange must be wider than the web is thick."

    def _rolled_problems(self) -> Iterator[Problem]:
        h, b, t_w, t_f, r = (self.dimensions[key].size for key in sections.DIMENSIONS)
        if h <= 2 * (t_f + r) or b <= max(t_w + 2 * r, 2 * t_f):
            yield (), "these dimensions do not make an I-section: the flanges or fillets overlap."
            return
        computed = rolled_properties(h, b, t_w, t_f, r)
        for key, quantity in self.tabulated.items():
            expected = Quantity(getattr(computed, key), quantity.unit)
            if abs(quantity.size / expected.size - 1) > _TABULATED[key]:
                yield key, f"{quantity.printed()} does not fit the dimensions, which give {expected.printed()}."


class SteelTable(Table):
    grade: Annotated[str, named(materials.steel_grade)] | None = None
    f_y: Strength | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        return {"grade": materials.steel_grade(name)}

    def problems(self) -> Iterator[Problem]:
        if not self.grade and not self.f_y:
            yield (), "give a grade or f_y."
        elif self.grade and self.f_y and self.f_y.size > int(self.grade[1:]) * 1.000001e6:
            yield "f_y", f"{self.f_y.printed()} is more than the yield strength of {self.grade}."


class ConcreteTable(Table):
    strength_class: Annotated[materials.ConcreteClass, named(materials.concrete_class)] | None = Field(
        None, alias="class"
    )
    f_ck: Annotated[Quantity, measure("8 N/mm2", "120 N/mm2")] | None = None
    E_cm: Annotated[Quantity, measure("5 GPa", "60 GPa")] | None = None
    dry_density: Annotated[Quantity, measure("800 kg/m3", "2200 kg/m3")] | None = None
    unit_weight: Annotated[Quantity, measure("8 kN/m3", "40 kN/m3")] | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        defined = context.get("concrete", {})
        if name in defined:
            return defined_table(name, defined)
        try:
            materials.concrete_class(name)
        except InputError as error:
            raise InputError(f"{error}{suggestion(name, defined)}") from None
        return {"class": name}

    def problems(self) -> Iterator[Problem]:
        if bool(self.strength_class) == bool(self.f_ck):
            yield (), "give either a class or f_ck."
        elif self.strength_class and self.strength_class.is_lightweight and not self.dry_density:
            yield (
                (),
                "lightweight concrete needs its density: "
                f'{{ class = "{self.strength_class.name}", dry_density = "1800 kg/m3" }}.',
            )
        elif self.strength_class and not self.strength_class.is_lightweight and self.dry_density:
            yield (
                "dry_density",
                f"this is for lightweight concrete, but {self.strength_class.name} is of normal weight.",
            )
        elif self.dry_density and self.unit_weight and self.unit_weight.size < 9.8 * self.dry_density.size:
            yield (
                "unit_weight",
                f"the concrete cannot weigh less than it does oven-dry, at {self.dry_density.printed()}.",
            )
        elif not self.dry_density and self.unit_weight and self.unit_weight.size < 22e3:
            yield (
                "unit_weight",
                "this is the weight of lightweight concrete: give an LC class or f_ck, with dry_density.",
            )


BarDiameter = Annotated[Quantity, measure("4 mm", "50 mm")]


class BarsTable(Table):
    diameter: BarDiameter
    spacing: Annotated[Quantity, measure("30 mm", "1000 mm")]


_Moment = Annotated[Quantity, measure("0.3 kNm/m", "100 kNm/m")]
_Force = Annotated[Quantity, measure("1 kN/m", "500 kN/m")]
_Height = Annotated[Quantity, measure("2 mm", "300 mm")]
_RibSize = Annotated[Quantity, measure("10 mm", "1000 mm")]


class DeckTable(Table):
    height: Annotated[Quantity, measure("10 mm", "300 mm")]
    overall_height: Annotated[Quantity, measure("10 mm", "300 mm")] | None = None
    pitch: Annotated[Quantity, measure("50 mm", "1000 mm")]
    rib_width: _RibSize
    mean_rib_width: _RibSize | None = None
    thickness: Annotated[Quantity, measure("0.4 mm", "3 mm")] | None = None
    weight: Annotated[Quantity, measure("0.03 kN/m2", "0.6 kN/m2")] | None = None
    f_yp: Strength | None = None
    A_p: Annotated[Quantity, measure("300 mm2/m", "6000 mm2/m")] | None = None
    rib_top: _RibSize | None = None
    rib_bottom: _RibSize | None = None
    I_p: Annotated[Quantity, measure("2e4 mm4/m", "5e7 mm4/m")] | None = None
    e: _Height | None = None
    e_p: _Height | None = None
    M_pa: _Moment | None = None
    M_sag_Rd: _Moment | None = None
    M_hog_Rd: _Moment | None = None
    V_pa: _Force | None = None
    R_end_Rd: _Force | None = None
    R_inner_Rd: _Force | None = None
    m: Annotated[Quantity, measure("10 N/mm2", "600 N/mm2")] | None = None
    k: Annotated[Quantity, measure("-0.5 N/mm2", "1 N/mm2")] | None = None
    tau_u_Rd: Annotated[Quantity, measure("0.01 N/mm2", "1.5 N/mm2")] | None = None
    mu: Annotated[Quantity, measure("0", "0.6")] | None = None
    no_end_slip: bool = False
    illustrative: bool = False

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        defined = context.get("deck", {})
        if name in defined:
            return defined_table(name, defined)
        if name not in materials.GENERIC_DECKS:
            hint = suggestion(name, [*defined, *materials.GENERIC_DECKS])
            raise InputError(f"no deck is called {excerpt(name)}. Define it as [deck.NAME].{hint}")
        return materials.GENERIC_DECKS[name] | {"illustrative": True}

    def problems(self) -> Iterator[Problem]:
        if self.overall_height and self.overall_height.size < self.height.size:
            yield "overall_height", f"this cannot be less than the height, {self.height.printed()}."
        for key in ("rib_width", "mean_rib_width", "rib_top", "rib_bottom"):
            if (width := getattr(self, key)) and width.size >= self.pitch.size:
                yield key, f"this must be less than the pitch, {self.pitch.printed()}."
        for key in ("e", "e_p"):
            if (level := getattr(self, key)) and level.size >= (self.overall_height or self.height).size:
                yield key, "this is measured up from the soffit, and must lie within the deck."
        if bool(self.rib_top) != bool(self.rib_bottom):
            yield "rib_bottom" if self.rib_top else "rib_top", "rib_top and rib_bottom go together."
        elif self.rib_top and self.rib_bottom:
            top, bottom = self.rib_top.size, self.rib_bottom.size
            if self.rib_width.size > 1.02 * min(top, (top + bottom) / 2):
                yield "rib_width", "this is the mean of rib_top and rib_bottom, or the least width if re-entrant."
            if self.mean_rib_width and abs(2 * self.mean_rib_width.size / (top + bottom) - 1) > 0.02:
                yield "mean_rib_width", "this is not the mean of rib_top and rib_bottom."
