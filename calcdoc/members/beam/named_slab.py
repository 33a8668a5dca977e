"""A beam that names a slab member takes the slab's geometry and its area loads."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.sheet import Sheet
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.beam.model import BeamTable
from calcdoc.members.fields import AlreadyReportedError, read_quantity
from calcdoc.members.slab.model import CompositeSlabTable

_SHARED = ("depth", "concrete", "deck", "mesh", "f_sk")


def _is_zero(typed: object) -> bool:
    try:
        return read_quantity(typed).size == 0
    except InputError:
        return False


def expanded(
    beam: dict[str, Any], typed: Mapping[str, Any], slabs: Mapping[str, CompositeSlabTable | None]
) -> dict[str, Any]:
    """The beam's table as if the slab's keys had been typed in it. `typed` holds the slabs as they were read."""
    own = {"member": beam["slab"]} if isinstance(beam.get("slab"), str) else beam.get("slab")
    if not isinstance(own, dict) or "member" not in own:
        return beam
    name = str(own["member"]).strip()
    if name not in slabs:
        raise InputError(f"no slab is called {excerpt(name)}. Define it as [slab.NAME].{suggestion(name, slabs)}")
    if (slab := slabs[name]) is None:
        raise AlreadyReportedError(AlreadyReportedError.TEXT)
    if slab.spans:
        raise InputError(
            f"slab {name} is continuous, so its beams do not share its load evenly. Give the beam its own slab table, "
            "and its loads from the slab's reactions."
        )
    if repeated := [key for key in (*_SHARED, "main_wires") if key in own]:
        raise InputError(f"{repeated[0]} comes from slab {name}, so it cannot be given here too.")
    own = {"ribs": "transverse"} | {key: typed[name][key] for key in _SHARED if key in typed[name]} | own
    if slab.main_wires and isinstance(own["ribs"], str):
        is_across = (slab.main_wires == "along") != (own["ribs"].strip().lower() == "parallel")
        own["main_wires"] = "transverse" if is_across else "parallel"
    loads = beam.get("loads", {})
    if not isinstance(loads, dict):
        return beam | {"slab": own}
    taken = {
        key: {part: value for part, value in typed[name]["loads"][key].items() if part != "on_beams"}
        for key, load in slab.loads.items()
        if load.covers_the_floor and not _is_zero(beam.get("load_width"))
    }
    if repeated := [key for key in taken if key in loads]:
        raise InputError(
            f"slab {name} already gives the beam a load called {repeated[0]}. To add to it, give the excess under "
            "another name. To replace it, name a second slab that is like this one."
        )
    is_across = str(own["ribs"]).strip().lower() in ("transverse", "perpendicular")
    spacing = {"spacing": typed[name]["span"]} if is_across else {}
    return spacing | beam | {"slab": own, "loads": taken | loads}


def describe(sheet: Sheet, beam: BeamTable, slab: CompositeSlabTable) -> None:
    assert beam.slab
    name = beam.slab.member
    if beam.load_width and not beam.load_width.size:
        sheet.assume(f"The beam takes its slab from {name}, but no loads, because load_width is zero.")
    else:
        sheet.assume(f"The beam takes its slab and the area loads on it from {name}, with ribs {beam.slab.ribs}.")
    placed = {key: load for key, load in slab.loads.items() if not load.covers_the_floor}
    if stated := [key for key, load in placed.items() if not load.on_beams]:
        sheet.assume(f"These loads on {name} are local, or are among the beam's own: {', '.join(stated)}.")
    if left := [key for key, load in placed.items() if load.on_beams]:
        reason = f"Give the beam its share of {', '.join(left)}, then write on_beams = false on the slab's load."
        sheet.clause("").unverified(f"Loads on part of {name}", reason, id="slab_loads")
    if slab.override:
        sheet.warn(f"The overrides of {name} do not change the depth, materials or loads that the beam takes from it.")
    if beam.slab.ribs == "transverse" and any(abs(one.size / slab.span.size - 1) > 0.01 for one in beam.spacing):
        sheet.warn(f"The spacing of the beams is not the span of {name}, which is {slab.span.printed()}.")
    if slab.position == "single" and beam.slab.ribs != "parallel" and beam.composite and not beam.slab_edge:
        reason = f'The flange of this inner beam runs on over it, but {name} has position = "single".'
        sheet.clause("").unverified(f"Continuity of {name}", reason, id="slab_continuity")
    if beam.slab.sheeting == "continuous" and slab.sheet_spans == 1:
        reason = f"The sheets of {name} end at every beam, so they cannot tie the slab across it."
        sheet.clause("").unverified("Sheeting that runs on across the beam", reason, id="sheeting_continuity")
    if slab.props and not beam.propped:
        sheet.assume(f"The props of {name} take none of its weight off the bare steel.")


def check_anchorage(sheet: Sheet, beam: Beam, slab: CompositeSlabTable) -> None:
    """A slab that counts on end anchorage needs the studs for it on each beam that it spans on to."""
    if not (slab.anchorage and beam.slab and beam.slab.ribs_across):
        return
    s, what = sheet.clause("EN 1994-1-1 9.7.4"), "Studs that anchor the slab"
    if not (beam.composite and beam.composite.stud.is_through_welded):
        s.unverified(what, "The slab needs headed studs welded through the deck.", id="slab_anchorage")
        return
    if not beam.b_edge and any(rows.n_r.size < 2 for rows in beam.composite.zones):
        reason = "Sheets that end on an inner beam need a stud each, so two in a row."
        s.unverified(what, reason, id="slab_anchorage")
        return
    stud, (diameter, _, height) = beam.composite.stud, slab.anchorage.size
    s.use(stud.d, stud.h_sc, s_l=max((rows.s_max for rows in beam.composite.zones), key=lambda gap: gap.size))
    s.lookup("s_a", slab.anchorage.spacing or slab.deck.pitch, "Spacing of the studs that the slab counts on", ref="")
    s.check(f"s_l <= s_a and d >= {diameter} mm and h_sc >= {height} mm", what, id="slab_anchorage", rated=False)


def check_mesh_level(sheet: Sheet, beam: Beam, slab: CompositeSlabTable) -> None:
    """In a parallel rib, the slab's mesh ties the surface round the studs only if it lies below their heads."""
    own, parts = beam.table.slab, beam.composite
    if not (own and parts and parts.slab.ribs_along and slab.mesh_depth):
        return
    s = sheet.clause("EN 1994-1-1 6.6.5.1", parts.stud.h_sc, parts.slab.h, sheet["h_head"])
    depth = min(slab.mesh_depth, key=lambda one: one.size) if parts.slab.ribs_across else slab.mesh_depth[-1]
    s.lookup("d_mesh", depth, "Depth of the mesh, from the slab", ref="")
    is_low = "h_sc - h_head - (h - d_mesh) >= 30 mm"
    if not own.bars:
        s.check(is_low, "Head above the mesh", id="mesh_level", rated=False)
    elif not s.case(is_low, "The mesh lies below the stud heads", "The mesh is too high, so the bars act alone"):
        s = sheet.clause("EN 1994-1-1 6.6.6.2", *(sheet[name] for name in ("v_L", "phi_s", "s_s", "f_sd", "k_theta")))
        s.let("v_L_b_Rd = 2*pi*phi_s^2/(4*s_s)*f_sd*k_theta -> kN/m", "The bars, cut twice")
        s.check("v_L <= v_L_b_Rd", "Bars round the studs", id="ties_round_studs")
