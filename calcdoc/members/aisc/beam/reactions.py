"""A beam's reactions, for the members that carry it."""

from __future__ import annotations

from collections.abc import Sequence

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.statics import Load
from calcdoc.members.aisc.beam.actions import CONSTRUCTION, LABELS, OFFERED, ON_COMPOSITE, ON_STEEL, Actions
from calcdoc.members.aisc.beam.inputs import Beam
from calcdoc.members.carried import ENDS, BeamResults


def _both_ends(sheet: Sheet, L: Value, key: str, loads: Sequence[Load]) -> tuple[Value, Value]:
    if not any(load.start for load in loads):
        each = statics.reaction(sheet, f"R_end_{key}", f"Each end: {LABELS[key]}", L, loads, right=False)
        return each, each
    left, right = (
        statics.reaction(sheet, f"R_{end}_{key}", f"{end.title()}: {LABELS[key]}", L, loads, right=end == "right")
        for end in ENDS
    )
    return left, right


def offer(sheet: Sheet, beam: Beam, actions: Actions) -> BeamResults:
    sheet.heading("Service reactions, for other members")
    final = dict(sorted(actions.final.items()))
    reactions = {key: _both_ends(sheet, beam.L, key, loads) for key, loads in final.items()}
    staged = {CONSTRUCTION: actions.construction}
    if actions.on_steel:
        staged |= {ON_STEEL: actions.on_steel, ON_COMPOSITE: actions.later.get("D", [])}
    else:
        reactions[OFFERED[ON_COMPOSITE]] = reactions["D"]
    reactions |= {OFFERED[key]: _both_ends(sheet, beam.L, key, loads) for key, loads in staged.items() if loads}
    spans = {key: statics.in_numbers(beam.L, loads) for key, loads in final.items()}
    return BeamResults(sheet.id, reactions, spans, {"L": beam.L})
