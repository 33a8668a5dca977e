"""Checks a column for one case."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes.aisc360 import column_interaction as interaction
from calcdoc.codes.aisc360 import column_shear
from calcdoc.codes.aisc360.column_interaction import Reduced
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.aisc.column.actions import Case
from calcdoc.members.aisc.column.inputs import Column
from calcdoc.members.aisc.column.strength import Strength


@dataclass(frozen=True)
class Outcome:
    P_r: Value
    # Required, by axis, for those that have a moment.
    moments: Mapping[str, Value]
    # If not, the moment about some axis is without bound, and is missing.
    is_stable: bool


def check_case(sheet: Sheet, column: Column, strength: Strength, case: Case) -> Outcome:
    forces, member = case.enter(sheet), column.member
    P_r = forces.P_r
    s = sheet.clause(f"AISC 360 I2.{1 if member.is_encased else 2}{'c' if P_r.size < 0 else 'b'}", P_r=P_r)
    if P_r.size < 0:
        s.use(P_t=strength.P_t).check("abs(P_r) <= P_t", "Tension", id="tension")
    else:
        s.use(P_c=strength.compression.P_c).check("P_r <= P_c", "Compression", id="compression")
    moments = {
        x: M_r
        for x, ends in forces.ends.items()
        if (M_r := interaction.required_moment(sheet, member, x, ends, P_r, strength.P_e1[x]))
    }
    is_stable = len(moments) == len(forces.ends)
    if moments and is_stable:
        _check_interaction(sheet, column, strength, P_r, moments)
    column_shear.check_shear(sheet, member, forces.ends, strength.V_c)
    return Outcome(P_r, moments, is_stable)


def _check_interaction(sheet: Sheet, column: Column, strength: Strength, P_r: Value, M_r: Mapping[str, Value]) -> None:
    moments = {x: (required, strength.flexure[x].M_c) for x, required in M_r.items()}
    method, points = column.table.interaction, strength.interaction
    if P_r.size < 0:
        interaction.check_in_tension(sheet, P_r, strength.P_t, moments)
    elif method == "H1":
        interaction.check_by_chapter_h(sheet, P_r, strength.compression.P_c, moments)
    elif not isinstance(points, Reduced):
        interaction.check_noncompact(sheet, P_r, strength.compression.composite, *points, moments)
    elif method == "polygon" and P_r.size < points.P_cA.size:
        interaction.check_on_polygon(sheet, P_r, points, M_r, strength.flexure)
    else:
        interaction.check_simplified(sheet, P_r, points, moments)
