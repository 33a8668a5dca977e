"""Enters a column's geometry and materials on its sheet, and works its areas and moments of inertia."""

from __future__ import annotations

from dataclasses import dataclass, replace

from calcdoc.catalogue import sections, us_shapes
from calcdoc.codes.aisc360 import materials
from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.column_parts import AXES, Composite
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics import column_section
from calcdoc.mechanics.column_section import Bar, Box, IShape, Notation, Pipe, Section, Shape
from calcdoc.mechanics.steel_section import REF
from calcdoc.members.aisc.column.model import AiscColumnSectionTable, AiscColumnTable
from calcdoc.members.aisc.materials import (
    enter_bar_stress,
    enter_concrete,
    enter_yield_stress,
    standard_bar,
    warn_of_number_ten,
)
from calcdoc.members.column.inputs import enclosing, enter_bars, refuse_clashes

_NOTATION = Notation("xy", steel="s", bars="sr", modulus="Z_", axial="Delta_P", centre_line="centerline")
_NOTATIONS = {"SI": _NOTATION, "US": replace(_NOTATION, slack="0.002 kip")}


@dataclass(frozen=True)
class Column:
    table: AiscColumnTable
    member: Composite
    w_c: Value
    # The effective lengths, by axis.
    L_c: dict[str, Value]


def section_name(table: AiscColumnSectionTable, basis: Basis) -> str:
    if table.name:
        return table.name.name if basis.units == "US" else table.name.metric_name
    kind = "HSS" if table.is_hss else "Welded tube" if table.d else "Box" if table.is_tube else "I-section"
    return f"{kind} {' × '.join(size.printed() for size in (table.d, table.h, table.b, table.t) if size)}"


def enter(sheet: Sheet, table: AiscColumnTable, basis: Basis) -> Column:
    notation = _NOTATIONS[basis.units]
    sheet.heading("Inputs")
    sheet.heading(f"Length and section: {section_name(table.section, basis)}", 2)
    L = sheet.given("L", table.length, "Length between lateral supports")
    L_c = {x: _effective_length(sheet, x, L, K) for x, K in (("x", table.K_x), ("y", table.K_y))}
    shape = _shape(sheet, table)
    sides = (shape.d, shape.d) if isinstance(shape, Pipe) else (shape.h, shape.b)
    if casing := table.encasement:
        h_2 = sheet.given("h_2", casing.depth, "Depth of the encasement")
        sides = enclosing((h_2, sheet.given("h_1", casing.width, "Width of the encasement")), sides)
    bars = _with_areas(sheet, enter_bars(sheet, table.bars, "d_b", notation)) if table.bars else ()
    refuse_clashes(shape, sides, bars, notation)
    warn_of_number_ten(sheet, basis, *(bar.phi for bar in bars))

    sheet.heading("Materials", 2)
    E, is_round = materials.steel_modulus(sheet), isinstance(shape, Pipe)
    F_y = materials.limited_steel(sheet, basis, enter_yield_stress(sheet, table.steel, is_round_hss=is_round))
    if is_round and (grade := table.steel.grade) and grade.F_y_round and not table.steel.F_y:
        sheet.assume(f"Round HSS of {grade.name} has {F_y}, as before the 2021 edition of ASTM A500.")
    concrete = enter_concrete(sheet, basis, table.concrete)
    F_yr = enter_bar_stress(sheet, basis, table.bars.f_sk) if table.bars else None

    sheet.heading("The cross section")
    sheet.heading("Areas and moments of inertia", 2)
    section = _section(sheet, shape, sides, bars, notation)
    s = sheet.clause(REF, *filter(None, (section.A_a, section.A_s, section.A_c)))
    A_g = s.let(f"A_g = A_s{' + A_sr' if bars else ''} + A_c -> mm2", "Gross area")
    member = Composite(basis, L, shape, sides, bars, section, A_g, E, F_y, F_yr, concrete.f_c, concrete.E_c)
    return Column(table, member, concrete.w_c, L_c)


def _effective_length(sheet: Sheet, x: str, L: Value, K: Quantity | None) -> Value:
    if K is None:
        sheet.assume("Where K is not given it is 1, as in a braced frame or by the direct analysis method.")
        return L
    if K.size < 1:
        sheet.assume("A K below 1 is justified by bracing or by analysis.")
    elif K.size > 1:
        sheet.assume("A K above 1 stands for sway or for weak end restraint, not for a longer unbraced length.")
    s = sheet.clause("AISC 360 I2.1b", L, K=sheet.given(f"K_{x}", K, f"Effective length factor, {AXES[x]}"))
    return s.let(f"L_c_{x} = K*L -> m", "Effective length")


def _shape(sheet: Sheet, column: AiscColumnTable) -> Shape:
    table = column.section
    s = sheet.clause("Section tables" if table.name else "")
    put = s.lookup if table.name else s.given
    sizes: list[Quantity | str]
    if isinstance(table.name, us_shapes.WShape):
        sizes = [f"{table.name.dimensions[key]} in" for key in sections.DIMENSIONS]
    elif table.name:
        sizes = [f"{size:g} in" for size in table.name.numbers]
    else:
        sizes = [size for size in (table.d, table.h, table.b, table.t_w, table.t_f, table.r, table.t) if size]
    if not table.is_tube:
        words = {"d": "Depth", "b_f": "Flange width", "t_w": "Web thickness", "t_f": "Flange thickness"}
        words["r"] = "Fillet radius"
        return IShape(*(put(name, size, what) for (name, what), size in zip(words.items(), sizes, strict=True)))
    words = {"D": "Outside diameter"} if len(sizes) == 2 else {"H": "Depth", "B": "Width"}
    outside = [put(name, size, what) for (name, what), size in zip(words.items(), sizes, strict=False)]
    grade = column.steel.grade
    if table.is_hss and not (grade and grade.has_full_wall):
        s = sheet.clause("AISC 360 B4.2", put("t_nom", sizes[-1], "Nominal wall thickness"))
        t = s.let("t = 0.93*t_nom -> mm", "Design wall thickness")
    else:
        t = put("t", sizes[-1], "Wall thickness, which counts in full")
    if len(outside) == 1:
        return Pipe(outside[0], t)
    s = sheet.clause(REF, t)
    if not table.is_hss:
        r_i = s.lookup("r_i", "0 mm", "Corner radius of a welded box")
        return Box(outside[0], outside[1], t, r_i, r_i)
    r_o = s.let("r_o = 2*t -> mm", "Outer corner radius")
    return Box(outside[0], outside[1], t, r_o, s.let("r_i = t -> mm", "Inner corner radius"))


def _with_areas(sheet: Sheet, bars: tuple[Bar, ...]) -> tuple[Bar, ...]:
    """A bar of a standard size has its nominal area."""
    areas = {
        phi.name: sheet.lookup(
            f"A{phi.name[1:]}", f"{size.area:.2f} in2", f"Area of a {size.name} bar", ref="ASTM A615"
        )
        for phi in dict.fromkeys(bar.phi for bar in bars)
        if (size := standard_bar(phi))
    }
    return tuple(replace(bar, area=areas.get(bar.phi.name)) for bar in bars)


def _section(
    sheet: Sheet, shape: Shape, sides: tuple[Value, Value], bars: tuple[Bar, ...], notation: Notation
) -> Section:
    if isinstance(shape, IShape):
        steel, outline = column_section.i_pieces(sheet, shape), column_section.rectangle(*sides)
    else:
        steel, outline = column_section.tube_pieces(sheet, shape, notation)
    return column_section.properties(sheet, steel, outline, bars, isinstance(shape, IShape), notation)
