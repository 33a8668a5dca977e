"""Prints the forces in one column length, for one arrangement of load."""

from __future__ import annotations

import itertools
from collections import Counter
from collections.abc import Iterable, Sequence

import numpy as np

from calcdoc.codes import en1990
from calcdoc.codes.en1990 import Combination
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.span import Floats
from calcdoc.mechanics.statics import by_name
from calcdoc.members.carried import Carried
from calcdoc.members.column.framed import FrameCase
from calcdoc.members.frame.arrangements import Arrangement, reduction
from calcdoc.members.frame.floors import words_for
from calcdoc.members.frame.structure import Structure

REF = "Frame analysis"


def add_up(sheet: Sheet, name: str, what: str, values: Iterable[Value], unit: str = "kN") -> Value:
    counts = Counter(values)
    terms = [value.name if number == 1 else f"{number}*{value.name}" for value, number in counts.items()]
    return sheet.clause("", **by_name(counts)).let(f"{name} = {' + '.join(terms)} -> {unit}", what)


def _found(sheet: Sheet, name: str, size: float, unit: str, what: str) -> Value:
    """To the newton or newton metre, so that what symmetry cancels is nil."""
    return sheet.clause(REF).found(name, round(float(size)) + 0.0, unit, what)


def forces(sheet: Sheet, structure: Structure, found: Arrangement) -> FrameCase:
    where = f"line {found.line + 1}, storey {found.storey + 1}"
    sheet.heading(f"{structure.columns[found.storey][found.line].id} at {where}: {found.combination.name}", 2)
    bare = ", ".join(f"level {level + 1} bay {bay + 1}" for level, bay in sorted(found.unloaded))
    sheet.note(f"There is no variable load on {bare}." if bare else "Every beam is fully loaded.")
    N_Ed, N_G_Ed = _compression(sheet, structure, found)
    top = _node(sheet, structure, found, found.storey, "top")
    if found.storey:
        bottom = _node(sheet, structure, found, found.storey - 1, "bot")
    elif structure.table.base == "fixed":
        bottom = sheet.clause(REF, top).let("M_bot = -M_top/2 -> kNm", "Carried over to the fixed base")
    else:
        bottom = sheet.clause(REF).lookup("M_bot", "0 kNm", "At the pinned base")
    printed, s = (N_Ed, N_G_Ed, top, bottom), sheet.clause(REF)
    if not np.allclose([one.size for one in printed], found.effects * [1, 1, 1, -1], rtol=1e-4, atol=10):
        reason = "It stands for milder arrangements, which are not checked. Change the loads instead."
        s.unverified(f"The override of the forces at {where}", reason, id="override")
    carried = (Carried(sheet.id, s.carrying_doubts(value)) for value in printed)
    return FrameCase(f"{sheet.id}, {where}", *carried)


def floor_load(sheet: Sheet, structure: Structure, id: str, combinations: Sequence[Combination]) -> Carried:
    """The most that one level puts on a column."""
    nodes: dict[tuple[int, int], dict[str, list[Value]]] = {}
    for load in structure.loads:
        for line, force in load.forces.items():
            if (column := structure.columns[load.level][line]).id == id and force is not column.weight:
                nodes.setdefault((load.level, line), {}).setdefault(load.action, []).append(force)

    added: dict[str, Floats] = {}
    for load in structure.loads:
        if load.response:
            forces = load.response.added_forces
            added[load.action] = added.get(load.action, 0) + (forces if load.action == "G" else forces.clip(min=0))

    def from_moments(node: tuple[int, int], combination: Combination) -> float:
        return sum(combination.factor(action) * float(forces[node]) for action, forces in added.items())

    def size(choice: tuple[tuple[int, int], Combination]) -> float:
        simple = (choice[1].factor(action) * one.size for action, some in nodes[choice[0]].items() for one in some)
        return sum(simple) + from_moments(*choice)

    (level, line), worst = max(itertools.product(nodes, combinations), key=size)
    sheet.heading(f"{id}: the greatest load from one level, at line {line + 1}, level {level + 1}", 2)
    effects = {
        action: add_up(sheet, f"P_{action}", f"Brought in: {words_for(action)}", values)
        for action, values in nodes[level, line].items()
    }
    plus = []
    if any(structure.is_rigid):
        what = "From the beams' end moments, factored"
        plus = [_found(sheet, "Delta_P", from_moments((level, line), worst), "kN", what)]
    return Carried(sheet.id, en1990.combine(sheet, "N_fl", "Design load brought in", worst, effects, "kN", plus=plus))


def _compression(sheet: Sheet, structure: Structure, found: Arrangement) -> tuple[Value, Value]:
    groups: dict[tuple[str, bool], list[Value]] = {}
    added = {"G": 0.0, "Q": 0.0}
    for load, weight in zip(structure.loads, found.weights, strict=True):
        if load.response:
            added[load.action[0]] += weight * load.response.added_forces[found.storey :, found.line].sum()
        if (weight or load.action == "G") and load.level >= found.storey and found.line in load.forces:
            is_reduced = bool(found.reduced and load.action == found.reduced[0].action and load.level > found.storey)
            groups.setdefault((load.action, is_reduced), []).append(load.forces[found.line])
    effects, factors = {}, {}
    for (action, is_reduced), values in groups.items():
        key, what = action + "_up" * is_reduced, f"Taken down{' from higher levels' * is_reduced}: {words_for(action)}"
        effects[key], factors[key] = add_up(sheet, f"N_{key}", what, values), found.combination.factors[action]
        if is_reduced and found.reduced:
            factors[key] += (reduction(sheet, structure, *found.reduced),)
    plus = []
    if any(structure.is_rigid):
        plus = [
            _found(sheet, f"Delta_N_{kind}", added[kind], "kN", f"From the beams' end moments, {words}, factored")
            for kind, words in (("G", "permanent"), ("Q", "variable"))
        ]
    combination = Combination(found.combination.equation, "", factors)
    return (
        en1990.combine(sheet, "N_Ed", "Design compression", combination, effects, "kN", plus=plus),
        en1990.combine(sheet, "N_G_Ed", "Its permanent part", combination, {"G": effects["G"]}, "kN", plus=plus[:1]),
    )


def _node(sheet: Sheet, structure: Structure, found: Arrangement, level: int, end: str) -> Value:
    """The moment in the length at one of its nodes, and the balance of that node. One sign means single curvature."""
    line, pairs = found.line, list(zip(structure.loads, found.weights, strict=True))
    columns = sum(weight * load.response.columns[:, line] for load, weight in pairs if load.response)
    assert not isinstance(columns, int)
    what = f"Moment from the beams at level {level + 1}"
    if any(structure.is_rigid):
        size = sum(weight * load.response.node_moments[level, line] for load, weight in pairs if load.response)
        applied = _found(sheet, f"M_j_{end}", size, "kNm", what)
    else:
        e, terms = structure.columns[level][line].e, ""
        used: list[Value] = []
        for load, weight in pairs:
            if weight and load.response and load.level == level and line in load.forces:
                parts = (*found.combination.factors[load.action], load.forces[line])
                terms += (" - " if load.bay == line else " + ") + "*".join(by_name(parts))
                used += parts
        assert e
        formula = f"e*({terms.removeprefix(' + ').strip()})"
        applied = sheet.clause(REF, **by_name(used), e=e).let(f"M_j_{end} = {formula} -> kNm", what)
    names = ("M_top", "M_above") if end == "top" else ("M_below", "M_bot")
    under = _found(sheet, names[0], columns[level, 0], "kNm", f"In the column just under level {level + 1}")
    s, balance, over = sheet.clause(REF, M_j=applied, M_u=under), "M_u", None
    if level + 1 < len(columns):
        over = _found(sheet, names[1], -columns[level + 1, 1], "kNm", "Just over it")
        s, balance = s.use(M_o=over), "M_u - M_o"
    s.scope(f"M_j - 0.05 kNm <= {balance} <= M_j + 0.05 kNm", "The node is in equilibrium")
    return s.carrying_doubts(over if over and end == "bot" else under)
