"""The order of a frame's working."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.codes import en1990
from calcdoc.codes.annexes import Annex
from calcdoc.codes.en1990 import Combination
from calcdoc.engine.errors import InputError
from calcdoc.engine.numbers import rounded
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.carried import NEEDS_BARS, BeamResults
from calcdoc.members.column.framed import FrameCase, FramedColumn
from calcdoc.members.continuity.framing import BARE, FrameMoments
from calcdoc.members.entry import partial_factors
from calcdoc.members.frame import arrangements, bracing, end_moments, take_down
from calcdoc.members.frame.model import FrameTable
from calcdoc.members.frame.structure import Structure, enter
from calcdoc.members.plotting import labelled, mm
from calcdoc.members.situations import label_of


@dataclass(frozen=True)
class FrameResults:
    # The cases that govern each column, and the moments on each beam that is checked with them.
    columns: Mapping[str, list[FrameCase]]
    beams: Mapping[str, Mapping[int, FrameMoments]]


def calculate(
    sheet: Sheet, table: FrameTable, annex: Annex, beams: Mapping[str, BeamResults], columns: Mapping[str, FramedColumn]
) -> FrameResults:
    if (table.reduce_imposed or table.loaded_area) and annex.key != "recommended":
        key = "loaded_area" if table.loaded_area else "reduce_imposed"
        raise InputError(f"{key}: this annex's own reduction is not built. Leave the key out.")
    for id in (id for id, beam in beams.items() if beam.reliefs):
        reason = "It carries a continuous beam, whose least reaction is not among the frame's arrangements."
        sheet.unverified(f"The least load from {id}", reason)
    structure = enter(sheet, table, beams, columns)
    factors = partial_factors(sheet, annex, ["gamma_G_inf"])
    categories = sorted({*structure.categories, *(["W"] if table.bracing else [])})
    variables = [en1990.variable(sheet, annex, category, label_of(category)) for category in categories]
    gamma_G, gamma_Q, xi = factors["gamma_G"], factors["gamma_Q"], factors.get("xi")
    _hold_down(sheet, structure, beams, factors)
    bracing.check_sway(sheet, structure, beams, annex, en1990.fundamental(["G"], variables, gamma_G, gamma_Q, xi))

    vertical = [variable for variable in variables if variable.action[2:] in structure.categories]
    combinations = en1990.fundamental(["G"], vertical, gamma_G, gamma_Q, xi)
    _describe(sheet, structure, combinations)
    combinations += en1990.fundamental(["G"], vertical, factors["gamma_G_inf"], gamma_Q, None)
    moments = _rigid_joints(sheet, structure, combinations) if any(structure.is_rigid) else {}

    sheet.heading("Columns")
    found: dict[str, list[arrangements.Arrangement]] = {id: [] for id in columns}
    for one in arrangements.candidates(sheet, structure, combinations, vertical):
        found[structure.columns[one.storey][one.line].id].append(one)
    sheet.note(
        f"{sum(map(len, found.values()))} arrangements of storey, combination and pattern were compared. "
        "Those below are the worst for some check of a column, and are carried to its sheet."
    )
    cases: dict[str, list[FrameCase]] = {id: [] for id in columns}
    chosen = [(id, one) for id in columns for one in arrangements.governing(columns[id], found[id])]
    for number, (id, one) in enumerate(chosen, 1):
        cases[id].append(take_down.forces(sheet.at(f"a{number}"), structure, one))
    for number, id in enumerate(columns, 1):
        if columns[id].column.table.introduction:
            N_fl = take_down.floor_load(sheet.at(f"f{number}"), structure, id, combinations)
            cases[id] = [replace(case, N_fl=N_fl) for case in cases[id]]
    return FrameResults(cases, moments)


def _hold_down(
    sheet: Sheet, structure: Structure, beams: Mapping[str, BeamResults], factors: Mapping[str, Value]
) -> None:
    """Uplift is not among the arrangements, so it must not outweigh any beam."""
    entered = {beam.id: beam for row in structure.beams for beam in row}
    for number, beam in enumerate((beam for beam in entered.values() if "Q_U" in beams[beam.id].actions), 1):
        sheet.heading(f"Wind uplift on {beam.id}", 2)
        R_U = beams[beam.id].reaction("Q_U", None).enter(sheet, f"R_U_{number}", "Greater reaction")
        R_G = min(beam.reactions["G"], key=lambda reaction: reaction.size)
        s = sheet.clause("EN 1990 (6.10)", factors["gamma_Q"], factors["gamma_G_inf"], R_U=R_U, R_G=R_G)
        s.scope("gamma_Q*abs(R_U) <= gamma_G_inf*R_G", f"Wind does not lift {beam.id}")
        sheet.rests_on(s.carrying_doubts(R_U))


def _rigid_joints(
    sheet: Sheet, structure: Structure, combinations: Sequence[Combination]
) -> dict[str, dict[int, FrameMoments]]:
    sheet.heading("Beams at rigid joints")
    sheet.assume("A cracked beam is so for 15 % of its span beside each rigid joint. Columns do not shorten.")
    sheet.not_checked("The rigid joints, except by a joint that names a beam; the columns' moments from shrinkage.")
    if BARE in structure.frames:
        sheet.assume(
            "The steel frame is erected, with its joints made, before the slabs are cast. The columns may or may not "
            "have their concrete by then."
        )
    if structure.r:
        sheet.assume(
            "Redistribution takes no force or moment from a column. Each end of a beam gains the force that it "
            "would if the far end alone shed its moment."
        )
    for line in (line for line in range(1, len(structure.bays)) if structure.is_rigid[line]):
        s = sheet.clause("EN 1994-1-1 5.4.2.3", a=structure.bays[line - 1], b=structure.bays[line])
        s.scope("min(a, b)/max(a, b) >= 0.6", "The spans are alike enough for that cracked length")
        sheet.rests_on(s.carrying_doubts(structure.bays[line]))
    held, view = structure.held(), sheet.at("")
    if len({"Q_con" in beam.spans for beam in held}) > 1 and any(beam.holding for beam in held):
        reason = "Prop all the beams that have rigid joints, or none."
        view.unverified("Propped and unpropped beams in one frame", reason, id="propping")
    if len({(beam.id, beam.holding and beam.holding.number) for beam in held}) > 1:
        sheet.not_checked("The extra deflection of a beam if a different beam, across a joint, yields in service.")
    if unchecked := [beam.id for beam in held if not beam.holding]:
        _list_hogging(sheet, structure, combinations)
        reason = f"Taken as simply supported: {', '.join(dict.fromkeys(unchecked))}. {NEEDS_BARS}"
        view.unverified("Beams as continuous members", reason, id="continuity")
    return end_moments.offer(view, structure)


def _list_hogging(sheet: Sheet, structure: Structure, combinations: Sequence[Combination]) -> None:
    loads = [(load, load.response.beams * [1, -1]) for load in structure.loads if load.response]
    adverse = np.array([ends if load.action == "G" else ends.clip(0) for load, ends in loads])
    factors = np.array([[one.factor(load.action) for load, _ in loads] for one in combinations])
    hogging = np.tensordot(factors, adverse, axes=1).max(axis=0)
    rows = [("Bay", "Beam", "Left, kNm", "Right, kNm")]
    for bay in range(len(structure.bays)):
        for id in dict.fromkeys(row[bay].id for row in structure.beams):
            worst = hogging[[row[bay].id == id for row in structure.beams], bay].max(axis=0)
            left, right = (rounded(round(float(end)) / 1000) for end in worst)
            rows.append((str(bay + 1), id, left, right))
    sheet.table("Greatest hogging moments at any level, with no redistribution", rows)


def _describe(sheet: Sheet, structure: Structure, combinations: Sequence[Combination]) -> None:
    table = structure.table
    sheet.fact("Section", f"Braced frame of {table.storeys} × {len(table.bays)}, storeys by bays")
    sheet.fact("Bays", ", ".join(map(str, structure.bays)))
    sheet.fact("Joints", f"{', '.join(table.joints).capitalize()}; {table.base} bases")
    sheet.fact("Beams", ", ".join(dict.fromkeys(beam.id for row in structure.beams for beam in row)))
    sheet.fact("Columns", ", ".join(table.column_names))
    sheet.fact("Bracing", "Concrete walls, checked for stiffness" if table.bracing else "Not given, and not checked")
    others = [f"{name} {load.value.printed()} ({load.kind})" for name, load in table.loads.items()]
    sheet.fact("Loads", "; ".join(["The beams' reactions", "the columns' weight", *others]))
    sheet.assume("The floors hold every node in position. Columns are continuous, uncracked, and bent about y alone.")
    sheet.assume(
        "Only the loads listed reach the columns: give any floor beyond a beam's span among the frame's loads."
    )
    sheet.assume("The permanent loads are all unfavourable, or all favourable, together.")

    loads = structure.loads
    heaviest = max(
        combinations,
        key=lambda one: sum(one.factor(load.action) * f.size for load in loads for f in load.forces.values()),
    )
    moments = sum(heaviest.factor(load.action) * load.response.columns for load in loads if load.response)
    data = {
        "bays": [labelled(width) for width in structure.bays],
        "heights": [mm(storey[0].L) for storey in structure.columns],
        "beams": [[beam.id for beam in row] for row in structure.beams],
        "columns": [[column.id for column in storey] for storey in structure.columns],
        "rigid": structure.is_rigid,
        "fixed": table.base == "fixed",
        "moments": (np.round(np.asarray(moments) * [1, -1] / 1000, 1) + 0.0).tolist(),
    }
    caption = f"The columns' moments in kNm, on the tension side, under full load ({heaviest.name})"
    if any(structure.is_rigid):
        ends = sum(heaviest.factor(load.action) * load.response.beams for load in loads if load.response)
        data["hogging"] = (np.round(np.asarray(ends) * [1, -1] / 1000) + 0.0).tolist()
        caption += ". Over each rigid end is the beam's hogging moment, before redistribution"
    sheet.heading("Elevation")
    sheet.figure("frame", caption, data)
