"""The cases that a column is checked for: required strengths as given, or every combination of its loads."""

from __future__ import annotations

import itertools
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from calcdoc.codes import asce7
from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.column_interaction import Ends
from calcdoc.codes.aisc360.column_parts import AXES
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.statics import by_name
from calcdoc.members.aisc.column.inputs import Column
from calcdoc.members.aisc.column.model import AiscActionsTable, AiscColumnCarryTable, AiscColumnLoadTable
from calcdoc.members.aisc.loads import load_key
from calcdoc.members.carried import BeamResults, at_one_point, take, total_at_foot

# Each of these doubles the number of combinations.
_MOST_PATTERNED = 6


@dataclass(frozen=True)
class Forces:
    # Compression is positive.
    P_r: Value
    # By axis, for those that have a moment.
    ends: Mapping[str, Ends]


@dataclass(frozen=True)
class Case:
    name: str
    enter: Callable[[Sheet], Forces]


@dataclass(frozen=True)
class Actions:
    cases: list[Case]
    # The axes that any case bends about.
    axes: frozenset[str]
    has_tension: bool
    # The greatest required load from one floor, where beams give it.
    floor_load: Callable[[Sheet], Value] | None = None
    # Those that the cases combine.
    loads: tuple[_Load, ...] = ()


@dataclass(frozen=True)
class _Load:
    name: str
    # A key of asce7.LOADS. Uplift is W like any other wind, since each wind load is taken both on and off.
    action: str
    P: Value
    ends: Mapping[str, Ends]
    is_from_top_floor: bool = False
    is_own_weight: bool = False

    @property
    def may_relieve(self) -> bool:
        return self.action != "D" and (bool(self.ends) or self.P.size < 0)


def refuse_other_method(basis: Basis, place: str, key: str) -> None:
    if key != (wanted := basis.required("P")):
        raise InputError(f"{place}.{key}: the job's method is {basis.method}, so give {wanted}, combined for that.")


def gather(sheet: Sheet, column: Column, beams: Mapping[str, BeamResults]) -> Actions:
    table, basis = column.table, column.member.basis
    if table.is_combined:
        sheet.heading("Loads")
        return _combinations(sheet, basis, _loads(sheet, column, beams))
    cases = table.design_cases
    for name, case in cases.items():
        refuse_other_method(basis, "actions" if table.actions else f"cases.{name}", case.key)
    sheet.assume("The required strengths include the column's own weight, and any effects of sway.")
    return Actions(
        [Case(name, partial(_as_given, case)) for name, case in cases.items()],
        frozenset(x for case in cases.values() for x in AXES if any(M.size for M in getattr(case, f"M_{x}") or ())),
        any(case.force.size < 0 for case in cases.values()),
    )


def offer(sheet: Sheet, actions: Actions) -> BeamResults:
    sheet.heading("Service forces at the base, for other members")
    forces: dict[str, list[Value]] = {}
    for load in actions.loads:
        forces.setdefault("Wu" if load.P.size < 0 else load.action, []).append(load.P)
    reactions = {
        key: total_at_foot(sheet, f"P_base_{key}", f"In all: {asce7.LOADS[key]}", P) for key, P in forces.items()
    }
    if "D" in reactions:
        reactions["G_c"] = reactions["D"]
    has_moment = any(bottom.size for load in actions.loads for _, bottom in load.ends.values())
    return replace(at_one_point(sheet.id, reactions, {}), has_moment=has_moment)


def _end_moments(sheet: Sheet, table: AiscActionsTable | AiscColumnLoadTable, tag: str, what: str) -> dict[str, Ends]:
    return {
        x: (
            sheet.given(f"M_{x}_top{tag}", ends[0], f"{what}, {AXES[x]}, top"),
            sheet.given(f"M_{x}_bot{tag}", ends[1], f"{what}, {AXES[x]}, bottom"),
        )
        for x, ends in (("x", table.M_x), ("y", table.M_y))
        if ends and any(moment.size for moment in ends)
    }


def _as_given(table: AiscActionsTable, sheet: Sheet) -> Forces:
    P_r = sheet.given(table.key, table.force, "Required axial strength; compression is positive")
    return Forces(P_r, _end_moments(sheet, table, "", "Moment"))


def _own_weight(sheet: Sheet, column: Column) -> _Load:
    member, section = column.member, column.member.section
    s = sheet.clause("", *filter(None, (section.A_a, section.A_s, section.A_c)), member.L, column.w_c)
    s.lookup("w_s", "490 pcf", "Unit weight of steel")
    steel = "(A_s + A_sr)" if member.bars else "A_s"
    s.assume("The self-weight is that of this length only. The dead loads given include any columns above it.")
    P_self = s.let(f"P_self = ({steel}*w_s + A_c*w_c)*L -> kN", "Weight of this length")
    return _Load("self-weight", "D", P_self, {}, is_own_weight=True)


def _differ(beam: BeamResults, key: str) -> bool:
    return key in beam.actions and not math.isclose(*(R.size for R in beam.reactions[key]), rel_tol=1e-3)


def _carried(sheet: Sheet, name: str, tag: str, carry: AiscColumnCarryTable, beam: BeamResults) -> Iterator[_Load]:
    """The beam at the top bends the column. The same beams at higher floors only add axial force."""
    if not carry.end and "Wu" in beam.actions and any(_differ(beam, key) for key in ("D", "Wu")):
        raise InputError(f"carries.{name}.end: this is needed, since wind lifts {beam.id} and its two ends differ.")
    s, has_more = sheet.clause(""), carry.floors and carry.floors > 1
    if has_more:
        s.use(n=s.given(f"n_{tag}", carry.floors or 1, f"Floors that have {name}"))
    if carry.axis and carry.eccentricity:
        s.assume("The whole moment of an eccentric reaction acts on the top of this length, and none on its bottom.")
        s.use(e=s.given(f"e_{tag}", carry.eccentricity, f"Eccentricity of {name}"))
        bottom = s.lookup(f"M_bot_{tag}", "0 kNm", "Its moment at the bottom")
    for key in beam.actions:
        action, words = "W" if key == "Wu" else key, f"{name}, {asce7.LOADS[key]}"
        s.use(R=(R := beam.reaction(key, carry.end).enter(sheet, f"R_{tag}_{key}", words)))
        ends = {carry.axis: (s.let(f"M_{tag}_{key} = R*e -> kNm", "Its moment"), bottom)} if carry.axis else {}
        yield _Load(words, action, R, ends, is_from_top_floor=not carry.column)
        if has_more:
            higher = s.let(f"P_{tag}_{key} = (n - 1)*R -> kN", "From the higher floors")
            yield _Load(f"{words}, higher floors", action, higher, {})


def _loads(sheet: Sheet, column: Column, beams: Mapping[str, BeamResults]) -> list[_Load]:
    table = column.table
    loads = [] if table.self_weight is False else [_own_weight(sheet, column)]
    if not loads:
        sheet.assume("Self-weight is not added: the dead loads given include it.")
    for number, (name, carry) in enumerate(table.carries.items(), 1):
        loads += _carried(sheet, name, f"b{number}", carry, take(sheet, carry, beams))
    for number, (name, load) in enumerate((table.loads or {}).items(), 1):
        action = load_key(load.kind, abs(load.value.size))
        P = sheet.given(f"P_{action}_{number}", load.value, f"{name} ({load.kind})")
        loads.append(_Load(name, action, P, _end_moments(sheet, load, f"_{number}", f"{name}: moment")))
    return loads


def _combinations(sheet: Sheet, basis: Basis, loads: list[_Load]) -> Actions:
    kinds, optional = {load.action for load in loads}, [[load] for load in loads if load.may_relieve]
    if len(optional) > _MOST_PATTERNED:
        raise InputError(f"at most {_MOST_PATTERNED} variable loads may have moments or uplift. Give cases instead.")
    asce7.state_edition(sheet, kinds)
    sheet.not_checked("Rain and earthquake.")
    if kinds & {"L", "Lr"}:
        sheet.assume("Live loads are used as given, with no reduction for area.")
    if "W" in kinds:
        sheet.assume("Wind is not reversed: each direction that can act is given as a load of its own.")
    if optional:
        sheet.assume("Each variable load with a moment or uplift is taken both on and off, in the direction given.")
    if any(load.ends or load.P.size < 0 for load in loads):
        # Less compression can leave less flexural strength, and more tension. The top bears none of the self-weight.
        optional.append([one for one in loads if one.is_own_weight or not (one.action == "D" or one.may_relieve)])
    combinations = asce7.combinations(basis.method, kinds)
    cases, has_tension, seen = [], False, set()
    for groups in (chosen for size in range(len(optional) + 1) for chosen in itertools.combinations(optional, size)):
        absent = [load.P.name for group in groups for load in group]
        for combination in combinations:
            acting = [load for load in loads if combination.factor(load.action)]
            present = [load for load in acting if load.P.name not in absent]
            key = tuple((load.P.name, combination.factor(load.action)) for load in present)
            if present and key not in seen:
                seen.add(key)
                off = " or ".join(load.name for load in acting if load.P.name in absent)
                name = f"{combination.name}, without {off}" if off else combination.name
                cases.append(Case(name, partial(_combined, basis, combination, present)))
                has_tension |= _axial_force(combination, present) < 1e-6
    floor = [load for load in loads if load.is_from_top_floor and load.P.size > 0]
    axes = frozenset(x for load in loads for x in load.ends)
    return Actions(cases, axes, has_tension, partial(_floor_load, combinations, floor) if floor else None, tuple(loads))


def _axial_force(combination: asce7.Combination, loads: list[_Load]) -> float:
    return sum(combination.factor(load.action) * load.P.size for load in loads)


def _combine(
    sheet: Sheet, name: str, what: str, combination: asce7.Combination, effects: list[tuple[str, Value]], unit: str
) -> Value:
    """Several effects may belong to one load of the combination."""
    terms = []
    for action, factor in combination.factors.items():
        if names := [effect.name for own, effect in effects if own == action]:
            total = " + ".join(names)
            terms.append(total if factor == 1 else f"{factor:g}*{f'({total})' if len(names) > 1 else total}")
    s = sheet.clause(asce7.REFS[combination.method], **by_name(effect for _, effect in effects))
    return s.let(f"{name} = {' + '.join(terms)} -> {unit}", what)


def _floor_load(combinations: tuple[asce7.Combination, ...], loads: list[_Load], sheet: Sheet) -> Value:
    worst = max(combinations, key=lambda one: _axial_force(one, loads))
    return _combine(sheet, "P_fl", "From the beams of one floor", worst, [(one.action, one.P) for one in loads], "kN")


def _combined(basis: Basis, combination: asce7.Combination, loads: list[_Load], sheet: Sheet) -> Forces:
    forces, ends = [(load.action, load.P) for load in loads], {}
    P_r = _combine(sheet, basis.required("P"), "Required axial strength", combination, forces, "kN")
    for x, words in AXES.items():
        if bending := [load for load in loads if x in load.ends]:
            top, bottom = (
                _combine(
                    sheet, f"M_{x}_{end}", what, combination, [(one.action, one.ends[x][i]) for one in bending], "kNm"
                )
                for i, (end, what) in enumerate((("top", f"Moment, {words}, top"), ("bot", f"Moment, {words}, bottom")))
            )
            if top.size or bottom.size:
                ends[x] = (top, bottom)
    return Forces(P_r, ends)
