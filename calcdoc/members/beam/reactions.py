"""A beam's reactions, for the members that carry it; and the reactions of those that it carries, as its loads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.statics import Load
from calcdoc.members import effects
from calcdoc.members.beam.actions import Actions
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.beam.model import BeamTable
from calcdoc.members.carried import ENDS, BeamResults, take, warn_of_a_floor_counted_twice
from calcdoc.members.loads import CarriedLoad, LoadTable
from calcdoc.members.situations import Action, action_in_words

_KINDS: dict[str, dict[str, Any]] = {
    "G_a": {"kind": "permanent", "stage": "steel"},
    "G_c": {"kind": "permanent", "stage": "composite"},
    "con": {"kind": "construction"},
    "Q_S": {"kind": "snow"},
    "Q_W": {"kind": "wind"},
    "Q_U": {"kind": "wind"},
}


def with_carried_loads(sheet: Sheet, table: BeamTable, beams: Mapping[str, BeamResults]) -> BeamTable:
    warn_of_a_floor_counted_twice(sheet, table)
    loads: dict[str, LoadTable] = dict(table.loads)
    for name, carry in table.carries.items():
        results = take(sheet, carry, beams)
        if carry.support:
            sheet.not_checked(f"What this beam's deflection does to the moments and other reactions of {carry.beam}.")
        if carry.column:
            sheet.not_checked(f"Robustness, and what this beam's deflection does to all that {carry.column} carries.")
            if table.slab and not table.propped:
                sheet.assume(f"All the load of {carry.column} arrives after this beam's slab has hardened.")
        for action in (action for action in results.reactions if action != "G"):
            reaction = results.reaction(action, carry.end)
            sheet.rests_on(reaction.value)
            if reaction.value.size:
                keys = _KINDS.get(action) or {"kind": "imposed", "category": action[2:]}
                if (key := f"{name} {action.replace('_', '')}") in loads:
                    raise InputError(f"carries.{name}: one of its loads would be called '{key}', as another is.")
                loads[key] = CarriedLoad.model_construct(
                    value=reaction.value.quantity, at=carry.at, cited=reaction.source, carried=name, **keys
                )
    if sum(len(load.at) or 1 for load in loads.values()) > limits.LOADS:
        raise InputError(f"carries: with these reactions, the beam has over {limits.LOADS} loads.")
    has_no_floor = table.slab and not table.propped and table.load_width and not table.load_width.size
    is_loaded_early = any(load.stage == "steel" for load in loads.values())
    if has_no_floor and not (is_loaded_early and any(load.kind == "construction" for load in loads.values())):
        raise InputError(
            "carries: these beams bring no wet slab, so with no load_width nothing loads the bare steel. "
            'Add loads with stage = "steel" and kind = "construction", or prop this beam.'
        )
    table = table.model_copy(update={"loads": loads})
    _doubt_least_reactions(sheet, table, beams)
    return table


def _doubt_least_reactions(sheet: Sheet, table: BeamTable, beams: Mapping[str, BeamResults]) -> None:
    """A beam is loaded with the greatest reactions, which is safe only if less load can do it no harm."""
    for carry in table.carries.values():
        results, what = carry.results(beams), f"The least load from {carry.member}"
        if results.lifts:
            sheet.unverified(what, "Patterned load can pull this beam up, and it is checked only for downward load.")
        elif results.reliefs and (table.top_bars or any(load.value.size < 0 for load in table.loads.values())):
            sheet.unverified(what, "Only the greatest is applied, but less can harm a beam that hogs or has uplift.")


def _reliefs(sheet: Sheet, beam: Beam, carried: Mapping[str, BeamResults]) -> dict[str, tuple[Value, Value]]:
    loads: dict[str, list[Load]] = {}
    for number, (name, carry) in enumerate(beam.table.carries.items(), 1):
        if (results := carry.results(carried)).reliefs:
            places = [sheet.given(f"a_less{number}_{i}", at, f"Position of {name}") for i, at in enumerate(carry.at, 1)]
            for action in results.reliefs:
                P = results.relief(action, carry.end).enter(sheet, f"P_less{number}_{action}", f"Relief from {name}")
                loads.setdefault(action, []).extend(Load(P, at) for at in places)
    return {
        action: _both_ends(sheet, beam.L, f"less_{action}", Action(f"relief, {action_in_words(action)}", tuple(each)))
        for action, each in loads.items()
    }


def _both_ends(sheet: Sheet, L: Value, key: str, action: Action) -> tuple[Value, Value]:
    if not any(load.start for load in action.loads):
        each = statics.reaction(sheet, f"R_k_{key}", f"Each end: {action.label}", L, action.loads, right=False)
        return each, each
    left, right = (
        statics.reaction(
            sheet, f"R_{end}_{key}", f"{end.title()}: {action.label}", L, action.loads, right=end != "left"
        )
        for end in ENDS
    )
    return left, right


def _greatest_reaction(sheet: Sheet, actions: Actions) -> Value:
    final = effects.support_shear(sheet, "R_Ed", "Greater design reaction", actions.final, "_j")
    if not actions.construction:
        return final
    early = effects.support_shear(sheet, "R_Ed_cast", "While the slab is cast", actions.construction, "_j")
    return sheet.clause("", final, early).let("R_Ed_max = max(R_Ed, R_Ed_cast) -> kN", "For the joints")


def offer(sheet: Sheet, beam: Beam, actions: Actions, I: Value, carried: Mapping[str, BeamResults]) -> BeamResults:
    """`I` is the second moment of area under lasting load."""
    sheet.heading("Reactions, for other members")
    found = _results(sheet, beam, actions)
    steps = {**found.steps, "I": I, "V_Ed": _greatest_reaction(sheet, actions)}
    return replace(found, steps=steps, reliefs=_reliefs(sheet, beam, carried))


def offer_to_frame(sheet: Sheet, beam: Beam, actions: Actions) -> BeamResults:
    sheet.heading("Reactions as a simple span, for the frame", 2)
    return _results(sheet, beam, actions)


def _results(sheet: Sheet, beam: Beam, actions: Actions) -> BeamResults:
    lasting = {**actions.final.actions, **({"Q_U": actions.uplift} if actions.uplift else {})}
    reactions = {key: _both_ends(sheet, beam.L, key, action) for key, action in lasting.items()}
    if actions.on_steel.loads:
        for key, action in (("G_a", actions.on_steel), ("G_c", actions.on_composite)):
            if action.loads:
                reactions[key] = _both_ends(sheet, beam.L, key, action)
    else:
        reactions["G_c"] = reactions["G"]
    if actions.construction:
        whole = _both_ends(sheet, beam.L, "cast", Action("all, while cast", tuple(actions.construction.loads)))
        reactions["con"] = whole
        if lasts := reactions.get("G_a"):
            left, right = (
                sheet.clause(statics.REF, R=whole[index], G=lasts[index]).let(
                    f"R_{end}_con = max(R - G, 0 kN) -> kN", f"{end.title()}: the part of it that does not last"
                )
                for index, end in enumerate(ENDS)
            )
            reactions["con"] = left, right
    section, steel = beam.section, beam.steel
    steps = {name: getattr(section, name) for name in ("h_a", "b_f", "t_f", "t_w", "h_w", "I_a")}
    steps |= {name: getattr(steel, name) for name in ("f_y", "f_yd", "epsilon", "E_a")} | {"L": beam.L}
    if beam.spacings and not beam.b_edge:
        steps |= {"s_1": beam.spacings[0], "s_2": beam.spacings[-1]}
    stages = {"G_a": actions.on_steel, "G_c": actions.on_composite}
    stages |= actions.construction.actions if actions.construction else {}
    every = lasting | {key: action for key, action in stages.items() if action.loads}
    spans = {key: statics.in_numbers(beam.L, action.loads) for key, action in every.items()}
    return BeamResults(sheet.id, reactions, spans, steps)
