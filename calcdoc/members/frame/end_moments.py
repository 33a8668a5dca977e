"""The extremes of the moments at the rigid ends of each beam, for its own sheet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from calcdoc.engine.sheet import Sheet
from calcdoc.mechanics.frame import Frame, Response
from calcdoc.mechanics.span import Floats, Span
from calcdoc.members.carried import Carried
from calcdoc.members.continuity.cases import ON_STEEL, kilo
from calcdoc.members.continuity.framing import BARE, CASTING, CRACKED, REF, SHRINKAGE, Extreme, FrameMoments
from calcdoc.members.frame.floors import simple_reactions
from calcdoc.members.frame.structure import Structure

Place = tuple[int, int]
_Bounds = Mapping[tuple[bool, bool], Floats]
_BALANCE = ("Step", "Beam, kNm", "Beam across", "Column under", "Column over")


def _at_joints(response: Response) -> Floats:
    """By level, bay and end: the beam's hogging moment, and the three that add up to it at a rigid joint."""
    sense = np.array([1, -1])
    across, under = np.zeros_like(response.beams), response.columns[..., 0]
    across[:, 1:, 0], across[:, :-1, 1] = response.beams[:, :-1, 1], response.beams[:, 1:, 0]
    over = np.concatenate([response.columns[1:, :, 1], np.zeros_like(under[:1])])
    columns = [np.stack([one[:, :-1], one[:, 1:]], axis=-1) for one in (under, over)]
    return np.stack([response.beams * sense, *(-one * sense for one in (across, *columns))], axis=-1)


def _bounds(structure: Structure, frame: Frame, action: str) -> _Bounds:
    """The moments at the joints, with each beam itself loaded or not, when its own are at their greatest or least."""
    own, more, less = np.zeros((3, len(structure.beams), len(structure.bays), 2, 4))
    for level, bay in np.ndindex(own.shape[:2]):
        beam = structure.beams[level][bay]
        if action == SHRINKAGE:
            response = frame.respond(
                level, bay, Span(beam.L.size), (0, 0), beam.holding.kappa_sh.size if beam.holding else 0
            )
        elif span := beam.spans.get(action):
            response = frame.respond(level, bay, span, simple_reactions(span))
        else:
            continue
        moments = _at_joints(response)
        if action.startswith("Q"):
            own[level, bay], moments[level, bay] = moments[level, bay], 0
            more, less = more + moments * (moments[..., :1] > 0), less + moments * (moments[..., :1] < 0)
        else:
            own += moments
    loaded = {(True, True): own + more, (True, False): own + less}
    return loaded | ({(False, True): more, (False, False): less} if action.startswith("Q") else {})


def _analyses(structure: Structure) -> Iterator[tuple[str, str, list[_Bounds]]]:
    """Each stiffness and action, in each frame that has that stiffness."""
    present = {action for row in structure.beams for beam in row for action in beam.spans} - {"G", "Q_U"}
    early = [action for action in (*CASTING, ON_STEEL) if action in present]
    later = sorted(present - {*early})
    wanted = {BARE: early, structure.stiffness: later} | {CRACKED: [*later, SHRINKAGE]}
    for stiffness, actions in wanted.items():
        for action in actions:
            yield stiffness, action, [_bounds(structure, frame, action) for frame in structure.frames[stiffness]]


def offer(sheet: Sheet, structure: Structure) -> dict[str, dict[int, FrameMoments]]:
    """By each beam, and the number of its holding."""
    places: dict[tuple[str, int], list[Place]] = {}
    for level, row in enumerate(structure.beams):
        for bay, beam in enumerate(row):
            if beam.holding:
                places.setdefault((beam.id, beam.holding.number), []).append((level, bay))
    if not places:
        return {}
    sheet.note(
        "These are the greatest and the least characteristic hogging moments from each action, wherever the beam "
        "stands, with variable load on whichever other beams are worst. They are carried to the beam's sheet."
    )
    analyses = list(_analyses(structure))
    offered: dict[str, dict[int, FrameMoments]] = {}
    r, I_2 = (Carried(sheet.id, value) if value else None for value in (structure.r, structure.I_2))
    for number, some in enumerate(places.values(), 1):
        beam = structure.beams[some[0][0]][some[0][1]]
        assert beam.holding
        bays = ", ".join(str(bay + 1) for bay in sorted({bay for _, bay in some}))
        at, moments, shown = sheet.at(f"b{number}" if len(places) > 1 else ""), {}, ""
        rows: list[Sequence[str]] = [_BALANCE]
        for stiffness, action, bounds in analyses:
            if stiffness != shown:
                sheet.heading(f"{beam.id} in bay {bays}: {(shown := stiffness)}", 2)
            for node in (node for node in (0, 1) if beam.holding.ends[node]):
                for choice in bounds[0]:
                    key = Extreme(stiffness, action, node, *choice)
                    moments[key], balance = _extreme(at, structure, key, some, [one[choice] for one in bounds])
                    rows.append((moments[key].value.name, *(kilo(round(M)) for M in balance)))
        sheet.table("Equilibrium of the joint: each of these moments is the sum of the three beside it.", rows)
        offered.setdefault(beam.id, {})[beam.holding.number] = FrameMoments(structure.stiffness, moments, r, I_2)
    return offered


def _extreme(
    sheet: Sheet, structure: Structure, key: Extreme, places: Sequence[Place], each: Sequence[Floats]
) -> tuple[Carried, Floats]:
    """With all the moments at its joint."""
    found = []
    for level, bay in places:
        holding = structure.beams[level][bay].holding
        end = 1 - key.node if holding and holding.is_mirrored else key.node
        found += [(round(float(one[level, bay, end, 0])) + 0.0, level, bay, one[level, bay, end]) for one in each]
    size, level, bay, balance = (max if key.is_greatest else min)(found, key=lambda one: one[0])
    what = f"{key.what} (level {level + 1}, bay {bay + 1})"
    return Carried(sheet.id, sheet.clause(REF).found(key.name, size, "kNm", what)), balance
