"""Enters a beam's geometry and materials on its sheet. From here on, everything is worked from those steps."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.catalogue.us_shapes import WShape
from calcdoc.codes.aisc360 import flexure
from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.encased_beams import Encasement
from calcdoc.codes.aisc360.materials import limited_steel, steel_modulus
from calcdoc.codes.aisc360.parts import NOTATION, Deck, Slab, Steel, Studs
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics.steel_section import SteelSection, rolled_section, welded_section
from calcdoc.members.aisc import materials
from calcdoc.members.aisc.beam.model import AiscBeamTable, AiscEncasementTable, AiscSlabTable
from calcdoc.members.aisc.beam.studs import enter_studs
from calcdoc.members.aisc.materials import AiscSectionTable, Concrete


@dataclass(frozen=True)
class Beam:
    table: AiscBeamTable
    basis: Basis
    L: Value
    spacings: tuple[Value, ...]
    b_edge: Value | None
    steel: Steel
    # The clear distance between web stiffeners.
    a_st: Value | None
    slab: Slab | None
    w_c: Value | None
    # Only a composite beam has these.
    concrete: Concrete | None
    studs: Studs | None
    casing: Encasement | None


def enter(sheet: Sheet, table: AiscBeamTable, basis: Basis) -> Beam:
    sheet.heading("Inputs")
    sheet.heading("Layout", 2)
    L = sheet.given("L", table.span, "Span")
    labels = {"s_1": "To the beam on one side", "s_2": "On the other"}
    names = labels if len(table.spacing) == 2 else {"s_b": "Spacing of the beams"}
    spacings = tuple(sheet.given(name, typed, names[name]) for name, typed in zip(names, table.spacing, strict=False))
    b_edge = sheet.given("b_edge", table.slab_edge, "Centerline to slab edge") if table.slab_edge else None

    sheet.heading("Materials", 2)
    E, F_y = steel_modulus(sheet), materials.enter_yield_stress(sheet, table.steel)
    concrete = w_c = None
    if table.slab and table.composite:
        concrete = materials.enter_concrete(sheet, basis, table.slab.concrete)
        F_y, w_c = limited_steel(sheet, basis, F_y), concrete.w_c
    elif table.slab and table.self_weight:
        w_c = materials.enter_unit_weight(sheet, table.slab.concrete)

    sheet.heading(f"Steel section: {section_name(table.section, basis)}", 2)
    steel = flexure.elastic_properties(sheet, enter_section(sheet, table.section), E, F_y)
    a_st = slab = studs = casing = None
    if table.web and table.web.stiffener_spacing:
        a_st = sheet.given("a_st", table.web.stiffener_spacing, "Clear distance between stiffeners")
    if table.slab:
        sheet.heading("Slab and studs" if table.studs else "Slab", 2)
        slab = _slab(sheet, table.slab)
        studs = enter_studs(sheet, table.studs, L, slab) if table.studs else None
    if table.encasement:
        sheet.heading("Encasement", 2)
        casing = _encasement(sheet, basis, table.encasement)
    return Beam(table, basis, L, spacings, b_edge, steel, a_st, slab, w_c, concrete, studs, casing)


def section_name(table: AiscSectionTable, basis: Basis) -> str:
    def plate(sizes: tuple[Quantity, Quantity]) -> str:
        return f"{sizes[0].shown()}×{sizes[1].shown()}"

    if table.top_flange and table.web and table.bottom_flange:
        return f"welded {plate(table.top_flange)} / {plate(table.web)} / {plate(table.bottom_flange)}"
    if isinstance(table.name, WShape) and basis.units == "SI":
        name = table.name.metric_name
    else:
        name = table.name.name if table.name else f"rolled {plate((table.dimensions['h'], table.dimensions['b']))}"
    return f"{name} + {plate(table.cover_plate)} plate" if table.cover_plate else name


def enter_section(sheet: Sheet, table: AiscSectionTable, *, with_plate: bool = True) -> SteelSection:
    if table.top_flange and table.web and table.bottom_flange:
        return welded_section(sheet, table.top_flange, table.web, table.bottom_flange, NOTATION)
    source, plate = "Shape tables" if table.name else "", table.cover_plate if with_plate else None
    if plate:
        sheet.assume("The cover plate runs the whole length of the bottom flange, and has the shape's yield stress.")
    return rolled_section(sheet, source, table.dimensions, table.tabulated, plate, NOTATION)


def _slab(sheet: Sheet, table: AiscSlabTable) -> Slab:
    t_s = sheet.given("t_s", table.depth, "Overall thickness of the slab")
    if not table.deck:
        return Slab(t_s, t_s, None)
    is_across = table.ribs == "perpendicular"
    h_r = sheet.given("h_r", table.deck.height, "Height of the ribs")
    w_r = sheet.given("w_r", table.deck.rib_width, "Average width of a rib")
    pitch = sheet.given("p_r", table.deck.pitch, f"Pitch of the ribs ({'perpendicular' if is_across else 'parallel'})")
    t_c = sheet.clause("", t_s, h_r).let("t_c = t_s - h_r -> mm", "Concrete above the deck")
    return Slab(t_s, t_c, Deck(is_across, h_r, w_r, pitch))


def _encasement(sheet: Sheet, basis: Basis, table: AiscEncasementTable) -> Encasement:
    casing = Encasement(
        b_e=sheet.given("b_e", table.width, "Width of the encasement"),
        h_e=sheet.given("h_e", table.depth, "Its depth below the slab"),
        n_b=sheet.given("n_b", table.bars.number, "Longitudinal bars"),
        d_b=sheet.given("d_b", table.bars.diameter, "Their diameter"),
        d_t=sheet.given("d_t", table.ties.diameter, "Diameter of the ties"),
        s_tie=sheet.given("s_tie", table.ties.spacing, "Their spacing"),
        F_yr=materials.enter_bar_stress(sheet, basis, table.bars.f_sk),
    )
    materials.warn_of_number_ten(sheet, basis, casing.d_b, casing.d_t)
    return casing
