"""Plain data for a column's figures. Lengths are in mm, forces in kN and moments in kNm."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import plastic_curve
from calcdoc.mechanics.column_section import AXES, Bar, Box, IShape, Shape
from calcdoc.members.column.cases import Outcome
from calcdoc.members.column.inputs import Column
from calcdoc.members.column.resistance import Resistance
from calcdoc.members.plotting import labelled, mm


def cross_section(sheet: Sheet, column: Column) -> None:
    sheet.figure("column_section", "Cross-section", section_data(column.shape, column.sides, column.bars), opening=True)


def section_data(shape: Shape, sides: tuple[Value, Value], bars: Sequence[Bar]) -> dict[str, Any]:
    data: dict[str, Any] = {
        "depth": labelled(sides[0]),
        "width": labelled(sides[1]),
        "bars": [[round(1000 * y, 1), round(1000 * z, 1), mm(bar.phi)] for bar in bars for y, z in bar.places],
    }
    if isinstance(shape, IShape):
        data["i_section"] = [mm(size) for size in (shape.h, shape.b, shape.t_w, shape.t_f, shape.r)]
    elif isinstance(shape, Box):
        data["tube"] = [mm(shape.t), mm(shape.r_o), mm(shape.r_i)]
    else:
        data["tube"] = [mm(shape.t), mm(shape.d) / 2, round(mm(shape.d) / 2 - mm(shape.t), 3)]
    return data


def _point(N: float, M: float) -> list[float]:
    return [round(N / 1000, 1) + 0.0, round(M / 1000, 1) + 0.0]


def diagrams(sheet: Sheet, column: Column, resistance: Resistance, outcomes: Mapping[int, Outcome]) -> None:
    squash, table, plots = resistance.squash, column.table, []
    for y, words in AXES.items():
        M_pl, M_max = resistance.polygons[y].M_pl_Rd.size, resistance.polygons[y].M_max_Rd.size
        corners = [(0, M_pl), (squash.N_D.size, M_max), (squash.N_pm_Rd.size, M_pl), (squash.N_pl_Rd.size, 0)]
        curve = plastic_curve.curve(resistance.section.axes[y], squash.stresses, squash.N_pl_Rd.size, squash.N_D.size)
        cap = M_max if table.moments_from_axial_force else M_pl
        used = curve if table.interaction == "curve" else corners
        points = [
            [*_point(outcome.forces.N_Ed.size, outcome.moments[y].size if outcome.moments else 0), str(number)]
            for number, outcome in outcomes.items()
            if y in outcome.moments or not outcome.forces.ends
        ]
        plots.append(
            {
                "title": f"About {y}, the {words}",
                "polygon": [_point(*corner) for corner in corners],
                "curve": [_point(*point) for point in curve],
                "usable": [_point(N, resistance.alpha_M.size * min(M, cap)) for N, M in used],
                "points": points,
            }
        )
    caption = (
        f"Interaction diagrams: the polygon, and the plastic curve (dashed). The shaded part of the {table.interaction}"
        " may be used. Each point is a case, with its bow"
    )
    sheet.heading("Interaction diagrams")
    sheet.figure("interaction", caption, {"plots": plots})
