"""Enters a frame's members and loads from their own sheets, and finds the effect of each load on its own."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.frame import Frame, FrameBeam, Response
from calcdoc.mechanics.span import Span
from calcdoc.members.carried import BeamResults, Carried
from calcdoc.members.column.framed import FramedColumn
from calcdoc.members.continuity.cases import ON_STEEL
from calcdoc.members.continuity.framing import BARE, CRACKED, UNCRACKED
from calcdoc.members.frame.floors import BeamIn, enter_floors, simple_reactions
from calcdoc.members.frame.model import FrameTable, each
from calcdoc.members.situations import subscript


@dataclass(frozen=True)
class ColumnIn:
    id: str
    L: Value
    EI: Value
    # Of its steel alone, if a slab is cast while rigid joints hold the beams.
    EI_a: Value | None
    weight: Value
    # Of a pinned beam's reaction.
    e: Value | None


@dataclass(frozen=True)
class Load:
    """One action on one beam, or (with no bay) at the centre of one column."""

    action: str
    level: int
    bay: int | None
    # By column line, as if every joint were pinned.
    forces: Mapping[int, Value]
    response: Response | None = None


@dataclass(frozen=True)
class Structure:
    table: FrameTable
    bays: list[Value]
    # By storey and line, and by level and bay.
    columns: list[list[ColumnIn]]
    beams: list[list[BeamIn]]
    is_rigid: list[bool]
    loads: list[Load]
    # Of the floor on one beam, if the imposed load is reduced for it.
    area: Value | None
    # For strength, and the analyses with each stiffness.
    stiffness: str
    frames: Mapping[str, list[Frame]]
    # The greatest redistribution, and the cracked second moment of area if it is stated.
    r: Value | None
    I_2: Value | None

    def held(self) -> list[BeamIn]:
        """The beams with a rigid end."""
        return [beam for row in self.beams for beam in row if beam.EI]

    @property
    def categories(self) -> list[str]:
        return sorted({load.action[2:] for load in self.loads if load.action != "G"})


def enter(
    sheet: Sheet, table: FrameTable, beams: Mapping[str, BeamResults], columns: Mapping[str, FramedColumn]
) -> Structure:
    sheet.heading("Members and loads")
    bays = [sheet.given(f"B_{number}", width, f"Bay {number}") for number, width in enumerate(table.bays, 1)]
    is_rigid = [joint == "rigid" for joint in each(table.joints, len(bays) + 1)]
    stated = sheet.given("e_j", table.eccentricity, "Pin to column centre") if table.eccentricity else None
    I_2 = sheet.given("I_2", table.I_cracked, "Beams, cracked in hogging") if table.I_cracked else None
    if I_2:
        E_a = next(iter(beams.values()))["E_a"].enter(sheet, "E_a", "Modulus of the steel")
        sheet.clause("", E_a, I_2).let("EI_2 = E_a*I_2 -> kN*m2", "Cracked stiffness of the beams")
    area = sheet.given("A_fl", table.loaded_area, "Least floor area on one beam") if table.loaded_area else None
    tags: set[str] = set()
    pinned = {id for line, ids in enumerate(table.columns) if not is_rigid[line] for id in ids}
    is_staged = any(is_rigid) and any("Q_con" in beam.spans for beam in beams.values())
    entered = {
        id: _column(sheet, one, subscript(id, tags), id in pinned, stated, is_staged) for id, one in columns.items()
    }
    stacks = [each(line, table.storeys) for line in table.columns]
    by_storey = [[entered[stack[storey]] for stack in stacks] for storey in range(table.storeys)]
    by_level = enter_floors(sheet, table, beams, tags, I_2)
    holdings = [beam.holding for row in by_level for beam in row if beam.EI]
    stiffness = UNCRACKED if holdings and all(one and one.is_uncracked for one in holdings) else CRACKED
    r = max((one.r for one in holdings if one and one.r.size), key=lambda share: share.size, default=None)
    frames: dict[str, list[Frame]] = {key: [] for key in (stiffness, CRACKED, *[BARE] * is_staged)}
    structure = Structure(table, bays, by_storey, by_level, is_rigid, [], area, stiffness, frames, r, I_2)
    for key, analyses in frames.items():
        analyses += [_analysis(structure, key, is_bare) for is_bare in ((False, True) if key == BARE else (False,))]
    structure.loads.extend([*_beam_loads(structure), *_column_loads(sheet, structure, tags)])
    return structure


def _column(
    sheet: Sheet, column: FramedColumn, tag: str, is_pinned: bool, stated: Value | None, is_staged: bool
) -> ColumnIn:
    sheet.heading(f"Column {column.id}", 2)
    parts = (("h", column.column.L, "Height"), ("EI", column.EI, "Stiffness"), ("G", column.weight, "Weight"))
    L, EI, weight = (Carried(column.id, value).enter(sheet, f"{name}_{tag}", what) for name, value, what in parts)
    e, EI_a = stated, None
    if is_staged:
        s = sheet.clause("", E=Carried(column.id, column.column.steel.E_a).enter(sheet, f"E_{tag}", "Modulus"))
        s.use(I=Carried(column.id, column.resistance.section.axes["y"].I_a).enter(sheet, f"I_a_{tag}", "Its steel"))
        EI_a = s.let(f"EI_a_{tag} = E*I -> kN*m2", "Stiffness without its concrete")
    if is_pinned and not stated:
        sheet.assume("A pinned beam's reaction acts 100 mm from the face of the column's steel section.")
        depth = Carried(column.id, column.steel_depth).enter(sheet, f"h_a_{tag}", "Depth of the steel")
        e = sheet.clause("", h_a=depth).let(f"e_{tag} = h_a/2 + 100 mm -> mm", "Pin to column centre")
    return ColumnIn(column.id, L, EI, EI_a, weight, e)


def _analysis(structure: Structure, stiffness: str, are_columns_bare: bool) -> Frame:
    rows = []
    for level, (columns, beams) in enumerate(zip(structure.columns, structure.beams, strict=True)):
        if other := next((column for column in columns if abs(column.L.size - columns[0].L.size) > 1e-3), None):
            raise InputError(f"columns: in storey {level + 1}, {columns[0].id} and {other.id} differ in length.")
        offsets = [
            0 if rigid or not one.e else one.e.size for one, rigid in zip(columns, structure.is_rigid, strict=True)
        ]
        row: list[FrameBeam] = []
        for bay, (beam, width) in enumerate(zip(beams, structure.bays, strict=True)):
            least = width.size - offsets[bay] - offsets[bay + 1]
            if not least - 0.005 <= beam.L.size <= width.size + 0.005:
                raise InputError(
                    f"bays: {beam.id} spans {beam.L}, but bay {bay + 1} needs from {least:.4g} m, between its joints, "
                    f"to {width}."
                )
            # A beam with two pins has no end moments, whatever its stiffness.
            EI, left, right = (one.size for one in beam.EI[stiffness]) if beam.EI else (1, 1, 1)
            own = [(one.EI_a or one.EI).size * one.EI.size * one.L.size for one in columns]
            if min(EI, left, right, beam.L.size, *own) <= 0:
                raise InputError("every member of a frame needs a length and a stiffness above zero.")
            ends, shed = structure.table.ends(bay), structure.r.size if structure.r else 0
            row.append(FrameBeam(beam.L.size, EI, left, ends, (offsets[bay], offsets[bay + 1]), shed, right))
        rows.append(row)
    EIs = [[(one.EI_a if are_columns_bare and one.EI_a else one.EI).size for one in row] for row in structure.columns]
    return Frame(
        [storey[0].L.size for storey in structure.columns], np.array(EIs), rows, structure.table.base == "fixed"
    )


def _response(structure: Structure, level: int, bay: int, action: str) -> Response:
    """The columns take most from the load on the bare steel if they already have their concrete."""
    beam, frame = structure.beams[level][bay], structure.frames[structure.stiffness][0]
    left, right = (reaction.size for reaction in beam.reactions[action])
    if action != "G" or ON_STEEL not in beam.spans or BARE not in structure.frames:
        return frame.after_shedding(frame.respond(level, bay, beam.spans[action], (left, right)))
    first, later = beam.spans[ON_STEEL], beam.spans.get("G_c") or Span(beam.L.size)
    early = simple_reactions(first)
    on_steel = structure.frames[BARE][0].respond(level, bay, first, early)
    return frame.after_shedding(on_steel + frame.respond(level, bay, later, (left - early[0], right - early[1])))


def _beam_loads(structure: Structure) -> list[Load]:
    return [
        Load(action, level, bay, {bay: left, bay + 1: right}, _response(structure, level, bay, action))
        for level, row in enumerate(structure.beams)
        for bay, beam in enumerate(row)
        for action, (left, right) in beam.reactions.items()
    ]


def _column_loads(sheet: Sheet, structure: Structure, tags: set[str]) -> list[Load]:
    table = structure.table
    loads = [
        Load("G", level, None, {line: column.weight for line, column in enumerate(storey)})
        for level, storey in enumerate(structure.columns)
    ]
    if table.loads:
        sheet.heading("Other loads, at every level", 2)
    for name, load in table.loads.items():
        lines = load.lines or range(1, len(table.bays) + 2)
        force = sheet.given(f"P_{subscript(name, tags)}", load.value, f"{name}, on lines {', '.join(map(str, lines))}")
        action = f"Q_{load.category}" if load.category else "G"
        loads += [Load(action, level, None, {line - 1: force for line in lines}) for level in range(table.storeys)]
    return loads
