"""Enters the beam of a joint that names none."""

from __future__ import annotations

from calcdoc.codes import en1993
from calcdoc.codes.annexes import Annex
from calcdoc.codes.en1993 import Steel
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.steel_section import SteelSection, rolled_section
from calcdoc.members.beam.inputs import section_name
from calcdoc.members.joint.model import JointTable


def own_beam(sheet: Sheet, table: JointTable, annex: Annex, gamma_M0: Value) -> tuple[SteelSection, Steel]:
    assert table.section and table.steel
    typed = table.section
    sheet.heading(f"Beam: {section_name(typed)}", 2)
    section = rolled_section(sheet, "Section tables" if typed.name else "", typed.dimensions, typed.tabulated, None)
    E_a = sheet.lookup("E_a", "210 GPa", "Modulus of the steel", ref="EN 1993-1-1 3.2")
    if table.steel.f_y or not table.steel.grade:
        f_y = sheet.given("f_y", table.steel.f_y or 0, "Yield strength")
    else:
        f_y = en1993.yield_strength(sheet, annex.yield_table, table.steel.grade, section)
    return section, en1993.steel(sheet, f_y, E_a, gamma_M0)
