"""Plain data for a beam's figures. Lengths are in mm, forces in kN and moments in kNm."""

from __future__ import annotations

from typing import Any

import numpy as np

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members import effects, sketches
from calcdoc.members.beam.actions import Actions
from calcdoc.members.beam.composite import Connection, Resistance, Worked
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.plotting import Curve, labelled, mm, points
from calcdoc.members.situations import Situation


def steel_outline(beam: Beam) -> dict[str, Any]:
    return sketches.steel_outline(beam.section)


def cross_section(sheet: Sheet, beam: Beam, connection: Connection | None) -> None:
    data = steel_outline(beam)
    if slab := beam.slab:
        data |= {"h": labelled(slab.h), "h_c": labelled(slab.h_c)}
        if deck := slab.deck:
            data["deck"] = {
                "transverse": deck.is_transverse,
                **({"mixed": True} if deck.is_mixed else {}),
                "h_p": labelled(deck.h_p),
                "pitch": mm(deck.pitch),
                "rib": mm(deck.b_rib),
            }
        if haunch := slab.haunch:
            data["haunch"] = [mm(haunch.b_h), mm(haunch.b_h_top)]
        if beam.table.encased:
            data["encased"] = True
        if beam.b_edge:
            data["edge"] = labelled(beam.b_edge)
    if beam.composite and connection:
        stud, rows = beam.composite.stud, max(beam.composite.zones, key=lambda rows: rows.spread)
        data["b_eff"] = str(connection.width.b_eff)
        data["studs"] = {
            "d": labelled(stud.d),
            "h": labelled(stud.h_sc),
            "count": round(rows.n_r.size),
            "gauge": mm(rows.s_t) if rows.s_t else 0,
        }
    sheet.figure("cross_section", "Cross-section", data, opening=True)


def elevation(sheet: Sheet, beam: Beam, actions: Actions, supports: list[list[Any]] | None = None) -> None:
    zones = beam.composite.zones if beam.composite else ()
    data = {
        "span": labelled(beam.L),
        "h_a": mm(beam.section.h_a),
        "h": mm(beam.slab.h) if beam.slab else 0,
        "h_sc": mm(beam.composite.stud.h_sc) if beam.composite else 0,
        "zones": [sketches.stud_zone(rows.start, rows.end or beam.L, rows.n_r, rows.s_l) for rows in zones],
        "loads": sketches.loads([*actions.final.loads, *(actions.uplift.loads if actions.uplift else [])]),
        **({"supports": supports} if supports else {}),
    }
    sheet.figure("elevation", "Elevation, with characteristic loads", data, opening=True)


def stress_blocks(sheet: Sheet, beam: Beam, connection: Connection, worked: Worked) -> None:
    blocks, slab = worked.blocks, connection.flange.slab
    data = steel_outline(beam) | {
        "h": labelled(slab.h),
        "h_c": labelled(slab.h_c),
        "N_c": [blocks.N_c.name, str(blocks.N_c)],
        "x_c": [*labelled(blocks.x_c), blocks.x_c.name],
        "x_a": [*labelled(blocks.x_a), blocks.x_a.name] if blocks.x_a else None,
        "f_yd": str(connection.flange.f_yd),
    }
    more = ". The bars of the encasement, in tension, are not drawn" if connection.encasement else ""
    sheet.figure("stress_blocks", f"Plastic stress blocks at the governing section{more}", data)


def diagrams(sheet: Sheet, situation: Situation, resistance: Resistance | Curve | Value, V_pl_Rd: Value) -> None:
    """`resistance` is the composite beam's along the span, plastic or elastic, or the bare steel's."""
    L = situation.L.size
    x = situation.factored(situation.combinations[0]).stations(0, L, 24)
    x = np.unique([*x, effects.peak_moment_at(situation)])
    data: dict[str, Any] = {"span": labelled(situation.L), "effect": points(x, effects.moment_envelope(situation, x))}
    if isinstance(resistance, Value):
        data |= {"resistance": points([0, L], [resistance.size] * 2), "checked": []}
    elif isinstance(resistance, list):
        data |= {"resistance": points(*zip(*resistance, strict=True)), "checked": []}
    else:
        for key, sections in (("resistance", resistance.along_span), ("checked", resistance.critical)):
            data[key] = points([one.force.x.size for one in sections], [one.M_Rd.size for one in sections])
    sheet.figure("moments", "Design moment and bending resistance along the span", data)

    # Shear is straight between the ends of loads, unless combinations take turns to govern.
    x = situation.factored(situation.combinations[0]).stations(0, L, 8)
    steps = sketches.stepped(*(points(x, effects.shear_envelope(situation, x, after=side)) for side in (False, True)))
    data = {"span": labelled(situation.L), "effect": steps, "resistance": round(V_pl_Rd.size / 1000, 2)}
    sheet.figure("shears", "Design shear along the span", data)
