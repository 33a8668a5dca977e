"""Plain data for a column's figures. The section is in mm; the diagrams are in the job's units."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from calcdoc.codes.aisc360.column_interaction import Reduced
from calcdoc.codes.aisc360.column_parts import AXES
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.units import parse_unit
from calcdoc.mechanics import plastic_curve
from calcdoc.members.aisc.column.cases import Outcome
from calcdoc.members.aisc.column.inputs import Column
from calcdoc.members.aisc.column.strength import Strength
from calcdoc.members.column.figures import section_data

# Forces and moments, in SI base units.
_Line = list[tuple[float, float]]
_UNITS = {"US": ("kips", "kip-ft"), "SI": ("kN", "kNm")}


def cross_section(sheet: Sheet, column: Column) -> None:
    member = column.member
    data = section_data(member.shape, member.sides, member.bars) | {"axes": "xy"}
    sheet.figure("column_section", "Cross section", data, opening=True)


def _nominal(strength: Strength, x: str) -> tuple[list[str], _Line]:
    """The letters and corners of the section's strength, without length effects."""
    flexure, P_no, found = strength.flexure[x], strength.squash.P_no.size, strength.interaction
    if not isinstance(found, Reduced):
        c_p, c_m = (factor.size for factor in found)
        return ["B", "", "A"], [(0, flexure.M_n.size), (c_p * P_no, c_m * flexure.M_n.size), (P_no, 0)]
    assert flexure.points
    M_B, E = flexure.points.M_B.size, flexure.points.E
    corners = [(0, M_B), (found.plastic.P_D.size, flexure.points.M_D.size), (found.plastic.P_C.size, M_B)]
    return list("BDCEA" if E else "BDCA"), [*corners, *([(E[0].size, E[1].size)] if E else []), (P_no, 0)]


def _available(column: Column, strength: Strength, x: str, corners: _Line) -> _Line:
    flexure, found = strength.flexure[x], strength.interaction
    if column.table.interaction == "H1":
        P_c, M_c = strength.compression.P_c.size, flexure.M_c.size
        return [(0, M_c), (0.2 * P_c, 0.9 * M_c), (P_c, 0)]
    if isinstance(found, Reduced):
        B, D, C, *rest = corners
        if column.table.interaction == "polygon":
            share = found.lambda_L.size
            peak = (C[0] / (1 + share), B[1] + (D[1] - B[1]) * 2 * share / (1 + share))
            corners = [B, peak, C, *rest]
        else:
            corners = [B, C, rest[-1]]
    on_force = strength.compression.composite.size / strength.squash.P_no.size
    return [(on_force * P, M * flexure.M_c.size / flexure.M_n.size) for P, M in corners]


def diagrams(sheet: Sheet, column: Column, strength: Strength, outcomes: Mapping[int, Outcome]) -> None:
    units, found, plots = _UNITS[column.member.basis.units], strength.interaction, []
    force, moment = (parse_unit(unit).scale for unit in units)

    def scaled(line: _Line) -> list[list[Any]]:
        return [[round(P / force, 2) + 0.0, round(M / moment, 2) + 0.0] for P, M in line]

    for x, words in AXES.items():
        (letters, corners), curve = _nominal(strength, x), []
        if isinstance(found, Reduced):
            curve = plastic_curve.swept(column.member.section.axes[x], found.plastic.stresses, found.plastic.P_D.size)
        points = [
            [*scaled([(one.P_r.size, one.moments[x].size if one.moments else 0)])[0], str(number)]
            for number, one in outcomes.items()
            if one.is_stable and one.P_r.size >= 0 and (x in one.moments or not one.moments)
        ]
        lines = {"polygon": corners, "curve": curve, "usable": _available(column, strength, x, corners)}
        plot = {"title": f"About {x}, the {words}", "units": list(units), "letters": letters, "points": points}
        plots.append(plot | {name: scaled(line) for name, line in lines.items()})
    dashed = ", and the plastic curve (dashed)" if isinstance(found, Reduced) else ""
    caption = (
        f"Interaction diagrams: the nominal strength of the section{dashed}. "
        "The available strength, with length effects, is shaded. Each point is a case in compression"
    )
    if any(len(one.moments) == 2 for one in outcomes.values()):
        caption += ". Each diagram shows one axis alone; the check adds the shares of both"
    sheet.heading("Interaction diagrams")
    sheet.figure("interaction", caption, {"plots": plots})
