"""The extremes of the moments at the rigid ends of each beam, for its own sheet."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from calcdoc.engine.sheet import Sheet
from calcdoc.mechanics.frame import Frame
from calcdoc.mechanics.span import Floats, Span
from calcdoc.members.carried import Carried
from calcdoc.members.continuity.cases import ON_STEEL
from calcdoc.members.continuity.framing import BARE, CASTING, CRACKED, REF, SHRINKAGE, Extreme, FrameMoments
from calcdoc.members.frame.floors import simple_reactions
from calcdoc.members.frame.structure import Structure

Place = tuple[int, int]
_Bounds = Mapping[tuple[bool, bool], Floats]


def _bounds(structure: Structure, frame: Frame, action: str) -> _Bounds:
    """The hogging moments by level, bay and end: with the beam itself loaded or not, at their greatest or least."""
    own, more, less = np.zeros((3, len(structure.beams), len(structure.bays), 2))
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
        hogging = response.beams * [1, -1]
        if action.startswith("Q"):
            own[level, bay], hogging[level, bay] = hogging[level, bay], 0
            more, less = more + hogging.clip(min=0), less + hogging.clip(max=0)
        else:
            own += hogging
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
        for stiffness, action, bounds in analyses:
            if stiffness != shown:
                sheet.heading(f"{beam.id} in bay {bays}: {(shown := stiffness)}", 2)
            for node in (node for node in (0, 1) if beam.holding.ends[node]):
                for choice in bounds[0]:
                    key = Extreme(stiffness, action, node, *choice)
                    moments[key] = _extreme(at, structure, key, some, [one[choice] for one in bounds])
        offered.setdefault(beam.id, {})[beam.holding.number] = FrameMoments(structure.stiffness, moments, r, I_2)
    return offered


def _extreme(
    sheet: Sheet, structure: Structure, key: Extreme, places: Sequence[Place], each: Sequence[Floats]
) -> Carried:
    found = []
    for level, bay in places:
        holding = structure.beams[level][bay].holding
        end = 1 - key.node if holding and holding.is_mirrored else key.node
        found += [(round(float(moments[level, bay, end])) + 0.0, level, bay) for moments in each]
    size, level, bay = (max if key.is_greatest else min)(found, key=lambda one: one[0])
    what = f"{key.what} (level {level + 1}, bay {bay + 1})"
    return Carried(sheet.id, sheet.clause(REF).found(key.name, size, "kNm", what))
