"""Plain data for a beam's figures. Lengths are in mm; forces and moments are in the job's units."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from calcdoc.codes.aisc360.composite import Blocks
from calcdoc.codes.aisc360.elastic import Transformed
from calcdoc.codes.aisc360.parts import Flange, Slab
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members import sketches
from calcdoc.members.aisc.beam.actions import Actions
from calcdoc.members.aisc.beam.inputs import Beam
from calcdoc.members.aisc.beam.service import Stresses
from calcdoc.members.aisc.beam.stages import Stage
from calcdoc.members.plotting import labelled, mm, points


def _with_slab(beam: Beam, slab: Slab) -> dict[str, Any]:
    return sketches.steel_outline(beam.steel.section) | {"h": labelled(slab.t_s), "h_c": labelled(slab.t_c)}


def cross_section(sheet: Sheet, beam: Beam, flange: Flange | None) -> None:
    data = _with_slab(beam, beam.slab) if beam.slab else sketches.steel_outline(beam.steel.section)
    if beam.slab and (deck := beam.slab.deck):
        sizes = {"h_p": labelled(deck.h_r), "pitch": mm(deck.pitch), "rib": mm(deck.w_r)}
        data["deck"] = {"transverse": deck.is_perpendicular, **sizes}
    if beam.slab and beam.b_edge:
        data["edge"] = labelled(beam.b_edge)
    if flange:
        data["b_eff"] = str(flange.b_eff)
    if beam.casing:
        data["casing"] = [mm(beam.casing.b_e), max(mm(beam.casing.h_e), mm(beam.steel.section.h_a))]
    if studs := beam.studs:
        data["studs"] = {
            "d": labelled(studs.d_sa),
            "h": labelled(studs.h_sa),
            "count": round(studs.fullest.n_r.size),
            "gauge": mm(studs.s_t) if studs.s_t else 0,
        }
    sheet.figure("cross_section", "Cross section", data, opening=True)


def elevation(sheet: Sheet, beam: Beam, actions: Actions) -> None:
    zones = beam.studs.zones if beam.studs else ()
    data = {
        "span": labelled(beam.L),
        "h_a": mm(beam.steel.section.h_a),
        "h": mm(beam.slab.t_s) if beam.slab else 0,
        "h_sc": mm(beam.studs.h_sa) if beam.studs else 0,
        "zones": [sketches.stud_zone(rows.start, rows.end or beam.L, rows.n_r, rows.s_l) for rows in zones],
        "loads": sketches.loads(load for _, loads in sorted(actions.final.items()) for load in loads),
    }
    sheet.figure("elevation", "Elevation, with service loads", data, opening=True)


def stress_blocks(sheet: Sheet, beam: Beam, slab: Slab, blocks: Blocks) -> None:
    data = _with_slab(beam, slab) | {
        "N_c": [blocks.C.name, str(blocks.C)],
        "x_c": [*labelled(blocks.a), blocks.a.name],
        "x_a": [*labelled(blocks.x_p), blocks.x_p.name] if blocks.x_p else None,
        "f_yd": str(beam.steel.F_y),
        "symbols": ["f_c'", "F_y"],
    }
    sheet.figure("stress_blocks", "Plastic stress distribution at the governing section", data)


def _axes(beam: Beam, strength: Value, effect: str) -> dict[str, Any]:
    words = [f"required {effect}", "design strength" if beam.basis.is_lrfd else "allowable strength"]
    return {"span": labelled(beam.L), "unit": strength.quantity.unit.text.replace("*", "-"), "words": words}


def _points(x: Any, y: Any, like: Value) -> list[list[float]]:
    return points(x, np.asarray(y) * 1000 / like.quantity.unit.scale)


def moments(sheet: Sheet, beam: Beam, stage: Stage, M_c: Value, checked: Mapping[float, float] | None = None) -> None:
    """A composite beam's strength is drawn from one section that was checked to the next, and a little beyond."""
    L, data = beam.L.size, _axes(beam, M_c, "moment")
    at, strengths = zip(*sorted(checked.items()), strict=True) if checked else ((), ())
    data["checked"] = _points(at, strengths, M_c)
    if checked:
        reach = [max(at[0] - L / 20, 0), *at, min(at[-1] + L / 20, L)]
        data["resistance"] = _points(reach, [strengths[0], *strengths, strengths[-1]], M_c)
    else:
        data["resistance"] = _points([0, L], [M_c.size] * 2, M_c)
    x = np.unique([*stage.greatest.span.stations(0, L, 24), stage.greatest.peak_at])
    data["effect"] = _points(x, np.max([case.span.moment(x) for case in stage.cases], axis=0), M_c)
    sheet.figure("moments", "Required and available flexural strength along the span", data)


def shears(sheet: Sheet, beam: Beam, stage: Stage, V_c: Value) -> None:
    data = _axes(beam, V_c, "shear")
    x = np.unique([at for case in stage.cases for at in case.span.stations(0, beam.L.size, 8)])
    sides = []
    for is_after in (False, True):
        each = np.array([case.span.shear(x, after=is_after) for case in stage.cases])
        sides.append(_points(x, np.take_along_axis(each, np.abs(each).argmax(axis=0)[None], axis=0)[0], V_c))
    data |= {"effect": sketches.stepped(*sides), "resistance": round(V_c.quantity.magnitude, 2)}
    more = ", without that from the negative moment" if beam.table.negative else ""
    sheet.figure("shears", f"Required shear strength along the span{more}", data)


def stresses(sheet: Sheet, beam: Beam, slab: Slab, whole: Transformed, stages: Sequence[Stresses]) -> None:
    def sized(stress: Value) -> list[Any]:
        return [round(stress.size / 1e6, 3), str(stress)]

    data = sketches.steel_outline(beam.steel.section) | {"h": mm(slab.t_s), "h_c": mm(slab.t_c)}
    data |= {"n": round(whole.n.size, 3), "y_tr": mm(whole.y_tr)}
    data["stages"] = [
        {"title": one.title, "top": sized(one.top), "soffit": sized(one.bottom), "slab": one.slab and sized(one.slab)}
        for one in stages
    ]
    caption = "Service stresses, with compression to the left. The concrete's are drawn n times their size"
    sheet.figure("stresses", caption, data)
