"""Enters a column's geometry and materials on its sheet. From here on, everything is worked from those steps."""

from __future__ import annotations

import itertools
import math
from dataclasses import dataclass

from calcdoc.catalogue import sections, tubes
from calcdoc.codes import en1993
from calcdoc.codes.annexes import Annex
from calcdoc.codes.en1992 import Concrete
from calcdoc.codes.en1993 import Steel
from calcdoc.codes.en1994.column_sections import Reinforcement
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics.column_section import EUROPEAN, Bar, Box, IShape, Notation, Pipe, Shape
from calcdoc.members.column.model import ColumnBarsTable, ColumnSectionTable, ColumnTable
from calcdoc.members.entry import bar_strength, enter_concrete, given_or, partial_factors


@dataclass(frozen=True)
class Column:
    table: ColumnTable
    annex: Annex
    factors: dict[str, Value]
    L: Value
    shape: Shape
    # The overall depth and width.
    sides: tuple[Value, Value]
    bars: tuple[Bar, ...]
    steel: Steel
    concrete: Concrete
    reinforcement: Reinforcement | None

    @property
    def is_filled(self) -> bool:
        return not isinstance(self.shape, IShape)

    @property
    def is_fully_encased(self) -> bool:
        return self.table.encasement is not None and not self.table.encasement.partial

    @property
    def kind(self) -> str:
        if self.is_filled:
            return "round tube" if isinstance(self.shape, Pipe) else "rectangular tube"
        return "encased" if self.is_fully_encased else "partly encased"

    @property
    def least_side(self) -> Value:
        return min(self.sides, key=lambda side: side.size)


def section_name(table: ColumnSectionTable) -> str:
    if table.name:
        return table.name.name
    sizes = [size.shown() for size in (table.d, table.h, table.b, table.t) if size]
    return f"{'Tube' if table.is_tube else 'I-section'} {'×'.join(sizes)}"


def enter(sheet: Sheet, table: ColumnTable, annex: Annex) -> Column:
    sheet.heading("Inputs")
    sheet.heading(f"Length and section: {section_name(table.section)}", 2)
    L = sheet.given("L", table.length, "Length between lateral restraints")
    shape = _shape(sheet, table.section)
    sides = (shape.d, shape.d) if isinstance(shape, Pipe) else (shape.h, shape.b)
    if (casing := table.encasement) and casing.depth and casing.width:
        outer = sheet.given("h_c", casing.depth, "Depth of the encasement"), sheet.given("b_c", casing.width, "Width")
        sides = enclosing(outer, sides)
    bars = enter_bars(sheet, table.bars, "phi_s") if table.bars else ()
    refuse_clashes(shape, sides, bars)

    has_studs = table.introduction and table.introduction.studs
    names = ["gamma_M0", "gamma_M1", "gamma_C", *(["gamma_S"] if bars else []), *(["gamma_V"] if has_studs else [])]
    if table.is_combined:
        factors = partial_factors(sheet, annex, names)
    else:
        sheet.heading(f"Partial factors: {annex.name}", 2)
        factors = {name: annex.factor(sheet, name) for name in names}

    sheet.heading("Materials", 2)
    E_a = sheet.lookup("E_a", "210 GPa", "Modulus of the steel", ref="EN 1993-1-1 3.2")
    if table.steel.f_y or not table.steel.grade:
        f_y = sheet.given("f_y", table.steel.f_y or 0, "Yield strength")
    else:
        thickest = max(shape.t_f, shape.t_w, key=lambda t: t.size) if isinstance(shape, IShape) else shape.t
        f_y = en1993.yield_at(sheet, annex.yield_table, table.steel.grade, thickest)
    steel = en1993.steel(sheet, f_y, E_a, factors["gamma_M0"])
    concrete, reinforcement = enter_concrete(sheet, table.concrete, None, factors["gamma_C"]), None
    if table.bars:
        f_sk = given_or(sheet, "f_sk", table.bars.f_sk, "500 N/mm2", "Yield strength of the bars")
        E_s = sheet.given("E_s", "200 GPa", "Modulus of the bars", assumed=True)
        reinforcement = Reinforcement(f_sk, bar_strength(sheet, f_sk, factors["gamma_S"]), E_s)
    return Column(table, annex, factors, L, shape, sides, bars, steel, concrete, reinforcement)


def _shape(sheet: Sheet, table: ColumnSectionTable) -> Shape:
    s = sheet.clause("Section tables" if table.name else "")
    put = s.lookup if table.name else s.given
    sizes: list[Quantity | str]
    if isinstance(table.name, sections.Section):
        sizes = [f"{table.name.dimensions[key]} mm" for key in sections.DIMENSIONS]
    elif table.name:
        sizes = [f"{size:g} mm" for size in table.name.sizes]
    else:
        sizes = [size for size in (table.d, table.h, table.b, table.t_w, table.t_f, table.r, table.t) if size]
    if not table.is_tube:
        words = {"h_a": "Depth", "b_f": "Flange width", "t_w": "Web thickness", "t_f": "Flange thickness"}
        words["r"] = "Root radius"
        return IShape(*(put(name, size, what) for (name, what), size in zip(words.items(), sizes, strict=True)))
    if len(sizes) == 2:
        return Pipe(put("d_a", sizes[0], "Outside diameter"), put("t_a", sizes[1], "Wall thickness"))
    h, b, t = put("h_a", sizes[0], "Depth"), put("b_a", sizes[1], "Width"), put("t_a", sizes[2], "Wall thickness")
    if table.name.is_cold_formed if isinstance(table.name, tubes.Tube) else table.finish == "cold":
        s = sheet.clause("EN 10219", t)
        r_o = s.let("r_o = 2*t_a if t_a <= 6 mm else 2.5*t_a if t_a <= 10 mm else 3*t_a -> mm", "Outer corner radius")
        return Box(h, b, t, r_o, s.let("r_i = r_o - t_a -> mm", "Inner corner radius"))
    s = sheet.clause("EN 10210", t)
    r_o = s.let("r_o = 1.5*t_a -> mm", "Outer corner radius")
    return Box(h, b, t, r_o, s.let("r_i = t_a -> mm", "Inner corner radius"))


def enclosing(outer: tuple[Value, Value], steel: tuple[Value, Value]) -> tuple[Value, Value]:
    if any(concrete.size <= side.size for concrete, side in zip(outer, steel, strict=True)):
        raise InputError(f"the encasement must be deeper than {steel[0]} and wider than {steel[1]}, the steel's size.")
    return outer


def enter_bars(sheet: Sheet, table: ColumnBarsTable, diameter: str, notation: Notation = EUROPEAN) -> tuple[Bar, ...]:
    """`diameter` is the symbol for it."""
    sheet.heading("Bars, mirrored about both axes", 2)
    phi, bars, (y, z) = sheet.given(diameter, table.diameter, "Diameter of the bars"), [], tuple(notation.axes)
    for i, (across, up, own) in enumerate(table.at or (), 1):
        y_i = sheet.given(f"{y}_{i}", across, f"Position {i}, along the width")
        z_i = sheet.given(f"{z}_{i}", up, "Along the depth")
        bars.append(Bar(y_i, z_i, sheet.given(f"{diameter}_{i}", own, "Their diameter") if own else phi))
    if table.number and table.radius:
        s = sheet.clause("", sheet.given("r_s", table.radius, f"Radius of the ring of {table.number} bars"))
        s.assume("The ring of bars is set so that none lies on an axis.")
        for i in range(1, table.number // 4 + 1):
            turn = f"{2 * i - 1}*pi/{table.number}"
            y_i = s.let(f"{y}_{i} = r_s*cos({turn}) -> mm", f"Position {i}, along the width")
            bars.append(Bar(y_i, s.let(f"{z}_{i} = r_s*sin({turn}) -> mm", "Along the depth"), phi))
    return tuple(bars)


def closest_bars(bars: tuple[Bar, ...]) -> tuple[float, Bar, Bar, tuple[float, float], tuple[float, float]] | None:
    """The least clear gap, with the two bars and their places."""
    placed = [(bar, place) for bar in bars for place in bar.places]
    pairs = (
        (math.dist(p, q) - (a.phi.size + b.phi.size) / 2, a, b, p, q)
        for (a, p), (b, q) in itertools.combinations(placed, 2)
    )
    return min(pairs, key=lambda pair: round(pair[0], 9), default=None)


def refuse_clashes(
    shape: Shape, sides: tuple[Value, Value], bars: tuple[Bar, ...], notation: Notation = EUROPEAN
) -> None:
    def named(bar: Bar) -> str:
        return f"bars: the bar at {notation.axes[0]} = {bar.y}, {notation.axes[1]} = {bar.z}"

    for bar in bars:
        y, z, radius = bar.y.size, bar.z.size, bar.phi.size / 2
        if z + radius > sides[0].size / 2 or y + radius > sides[1].size / 2:
            raise InputError(f"{named(bar)} is not inside the section. Positions are from the centre.")
        if shape.clearance(y, z) < radius - 1e-9:
            raise InputError(f"{named(bar)} is not clear of the steel section. {notation.axes[0]} is along the width.")
    if (pair := closest_bars(bars)) and pair[0] < -1e-9:
        raise InputError(f"{named(pair[1])} overlaps another. Each is mirrored about both axes.")
