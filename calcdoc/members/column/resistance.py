"""What a column's cross-section can carry, whatever the case."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes import en1992_columns
from calcdoc.codes.en1994 import column_lengths, column_sections
from calcdoc.codes.en1994.column_lengths import Imperfection
from calcdoc.codes.en1994.column_sections import Polygon, Squash
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import column_section
from calcdoc.mechanics.column_section import AXES, IShape, Pipe, Section
from calcdoc.mechanics.statics import by_name
from calcdoc.members.column.inputs import Column
from calcdoc.members.entry import given_or


@dataclass(frozen=True)
class Resistance:
    section: Section
    # The least cover to a fully encased section.
    c_a: Value | None
    squash: Squash
    phi_t: Value
    alpha_M: Value
    polygons: Mapping[str, Polygon]
    imperfections: Mapping[str, Imperfection]
    V_pl_Rd: Mapping[str, Value]
    A_v_z: Value


def resist(sheet: Sheet, column: Column) -> Resistance:
    """A limit of the method that is broken here leaves its doubt on the whole sheet."""
    sheet.heading("The cross-section")
    grade = column.table.steel.grade
    limits = column_sections.materials_and_shape(sheet, column.steel, bool(grade), column.concrete, column.sides)
    section, c_a, doubtful = _section(sheet, column)
    sheet.heading("Compression", 2)
    squash = column_sections.squash(
        sheet, section, column.steel, column.concrete, column.reinforcement, column.is_filled
    )
    sheet.rests_on(limits, squash.delta, *doubtful)
    phi_t = _creep(sheet, column, section)
    polygons, imperfections = {}, {}
    for y, words in AXES.items():
        sheet.heading(f"Bending about the {words}, {y}", 2)
        polygons[y] = column_sections.polygon(sheet, section.axes[y], squash)
        imperfections[y] = column_lengths.imperfection(sheet, y, column.L, column.is_filled, squash.rho_s)
    alpha_M = column_lengths.moment_factor(sheet, column.steel.f_y, grade)
    sheet.heading("Shear", 2)
    V_pl_Rd, A_v_z = column_sections.shear_resistances(sheet, column.shape, section.A_a, column.steel)
    return Resistance(section, c_a, squash, phi_t, alpha_M, polygons, imperfections, V_pl_Rd, A_v_z)


def _section(sheet: Sheet, column: Column) -> tuple[Section, Value | None, list[Value]]:
    shape, c_a = column.shape, None
    if isinstance(shape, IShape) and column.is_fully_encased:
        depth, width, c_a = column_sections.counted_encasement(sheet, shape, *column.sides)
        doubtful = [depth, _bars_within(sheet, column, depth, width)]
    else:
        (depth, width), doubtful = column.sides, [column_sections.local_buckling(sheet, shape, column.steel.epsilon)]
    sheet.heading("Areas and second moments", 2)
    if isinstance(shape, IShape):
        steel, outline = column_section.i_pieces(sheet, shape), column_section.rectangle(depth, width)
    else:
        steel, outline = column_section.tube_pieces(sheet, shape)
    return column_section.properties(sheet, steel, outline, column.bars, not column.is_filled), c_a, doubtful


def _bars_within(sheet: Sheet, column: Column, depth: Value, width: Value) -> Value:
    y = max((bar.y for bar in column.bars), key=lambda value: value.size)
    z = max((bar.z for bar in column.bars), key=lambda value: value.size)
    s = sheet.clause("EN 1994-1-1 6.7.3.1", depth, width, y=y, z=z)
    s.scope("2*y < b_eff and 2*z < h_eff", "The bars lie in the concrete that is counted")
    return s.carrying_doubts(width)


def _creep(sheet: Sheet, column: Column, section: Section) -> Value:
    sheet.heading("Creep", 2)
    table = column.table.creep
    if table and table.coefficient:
        return sheet.given("phi_t", table.coefficient, "Creep coefficient")
    RH = given_or(sheet, "RH", table.humidity if table else None, "50 %", "Relative humidity")
    t_0 = given_or(sheet, "t_0", table.age if table else None, "7 day", "Age of the concrete at loading")
    s = sheet.clause("EN 1992-1-1 B.1", section.A_c, **by_name(column.sides))
    depth, width = (side.name for side in column.sides)
    if column.is_filled:
        s.assume("The concrete creeps as if it could dry through the tube, which is on the safe side.")
        formula = f"2*A_c/(pi*{depth})" if isinstance(column.shape, Pipe) else f"A_c/({depth} + {width})"
    else:
        formula = f"{depth}*{width}/({depth} + {width})" if column.is_fully_encased else f"A_c/{depth}"
    h_0 = s.let(f"h_0 = {formula} -> mm", "Notional size", eq="B.6")
    return en1992_columns.final_creep(sheet, column.concrete.f_ck, RH, t_0, h_0)
