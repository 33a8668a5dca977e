"""What a column can carry, whatever the case."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes.aisc360 import column_axial, column_flexure, column_interaction, column_shear
from calcdoc.codes.aisc360.column_axial import COMPACT, Compression, Squash, Walls
from calcdoc.codes.aisc360.column_flexure import Flexure
from calcdoc.codes.aisc360.column_interaction import Reduced
from calcdoc.codes.aisc360.column_parts import AXES
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import IShape
from calcdoc.members.aisc.column.inputs import Column


@dataclass(frozen=True)
class Strength:
    walls: Walls | None
    squash: Squash
    compression: Compression
    P_t: Value
    flexure: Mapping[str, Flexure]
    # Of a compact section, its points; of any other, c_p and c_m.
    interaction: Reduced | tuple[Value, Value]
    P_e1: Mapping[str, Value]
    V_c: Mapping[str, Value]


def resist(sheet: Sheet, column: Column) -> Strength:
    """A limit of the method that is broken here leaves its doubt on the whole sheet."""
    member, shape = column.member, column.member.shape
    sheet.heading("Limits" if member.is_encased else "Limits, and the slenderness of the walls", 2)
    sheet.rests_on(*filter(None, (member.F_y, member.F_yr, member.f_c, member.E_c, column_axial.limits(sheet, member))))
    walls = None if isinstance(shape, IShape) else column_axial.classify(sheet, member, shape)
    if walls:
        sheet.rests_on(walls.ratio)

    sheet.heading("Axial strength")
    squash = column_axial.filled_squash(sheet, member, walls) if walls else column_axial.encased_squash(sheet, member)
    compression = column_axial.compression(sheet, member, squash.P_no, column.L_c, walls)
    P_t = column_axial.tension(sheet, member)

    sheet.heading("Flexural and shear strength")
    plastic = column_flexure.plastic_forces(sheet, member)
    flexure: dict[str, Flexure] = {}
    V_c: dict[str, Value] = {}
    for x, words in AXES.items():
        if x == "y" and member.is_alike_about_both_axes:
            flexure[x], V_c[x] = flexure["x"], V_c["x"]
            continue
        sheet.heading("About either axis" if member.is_alike_about_both_axes else f"About the {words}, {x}", 2)
        if walls:
            flexure[x] = column_flexure.filled(sheet, member, x, plastic, squash.P_no, walls)
        else:
            flexure[x] = column_flexure.encased(sheet, member, x, plastic, squash.P_no)
        V_c[x] = column_shear.strength(sheet, member, x)

    sheet.heading("For axial force with flexure", 2)
    interaction: Reduced | tuple[Value, Value]
    if all(part.kind == COMPACT for part in (walls, *flexure.values()) if part):
        interaction = column_interaction.reduced(sheet, plastic, squash.P_no, compression.P_n, compression.composite)
    else:
        interaction = column_interaction.coefficients(sheet, member)
    P_e1 = {x: column_interaction.member_buckling_load(sheet, x, compression.EI_eff[x], member.L) for x in AXES}
    return Strength(walls, squash, compression, P_t, flexure, interaction, P_e1, V_c)
