"""The cases that a column is checked for: design values as given, or every combination of its loads."""

from __future__ import annotations

import itertools
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial

from calcdoc.codes import en1990, en1991_reductions, en1992
from calcdoc.codes.en1990 import Combination
from calcdoc.codes.en1994.column_lengths import Ends
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import Section
from calcdoc.members.carried import BeamResults, at_one_point, take, total_at_foot
from calcdoc.members.column.inputs import Column
from calcdoc.members.column.model import ActionsTable, ColumnCarryTable, ColumnLoadTable
from calcdoc.members.situations import action_in_words, label_of

_ENDS = ("top", "bot")
# Each of these doubles the number of combinations.
_MOST_PATTERNED = 6


@dataclass(frozen=True)
class Forces:
    N_Ed: Value
    N_G_Ed: Value
    # By axis, for those that have a moment.
    ends: Mapping[str, Ends]


@dataclass(frozen=True)
class Case:
    name: str
    enter: Callable[[Sheet], Forces]
    # The greatest design load from one floor, where other members give it.
    floor_load: Callable[[Sheet], Value] | None = None


@dataclass(frozen=True)
class _Load:
    name: str
    # G, or Q_ and a category.
    action: str
    N: Value
    ends: Mapping[str, Ends]
    may_relieve: bool = False
    alpha_n: Value | None = None
    is_from_top_floor: bool = False
    # With the others of its name, it takes a carried reaction down to its least.
    is_relief: bool = False


def gather(
    sheet: Sheet, column: Column, section: Section, beams: Mapping[str, BeamResults]
) -> tuple[list[Case], list[_Load]]:
    """The cases, and the characteristic loads that they combine."""
    table = column.table
    if table.is_combined:
        sheet.heading("Loads")
        return _combinations(sheet, column, section, beams)
    sheet.assume("The design values include the column's own weight, and any effects of sway.")
    return [Case(name, partial(_design_values, case)) for name, case in table.design_cases.items()], []


def offer(sheet: Sheet, column: Column, loads: list[_Load], carried: Mapping[str, BeamResults]) -> BeamResults:
    sheet.heading("Forces at the foot, for other members")
    if any(load.alpha_n for load in loads):
        sheet.assume("Imposed loads are passed down whole, with no reduction for storeys.")
    forces: dict[str, list[Value]] = {}
    less: dict[str, list[Value]] = {}
    for load in loads:
        action = "Q_U" if load.N.size < 0 and not load.is_relief else load.action
        (less if load.is_relief else forces).setdefault(action, []).append(load.N)
    reactions, reliefs = (
        {key: total_at_foot(sheet, f"{name}_{key}", f"{what}: {action_in_words(key)}", N) for key, N in group.items()}
        for name, what, group in (("N_foot", "Characteristic", forces), ("N_less", "Relief", less))
    )
    if "G" in reactions:
        reactions["G_c"] = reactions["G"]
    return replace(
        at_one_point(sheet.id, reactions, reliefs),
        has_moment=any(bottom.size for load in loads for _, bottom in load.ends.values()),
        lifts=any(carry.results(carried).lifts for carry in column.table.carries.values()),
    )


def _end_moments(sheet: Sheet, table: ActionsTable | ColumnLoadTable, tag: str, what: str) -> dict[str, Ends]:
    return {
        y: (
            sheet.given(f"M_{y}_top{tag}", ends[0], f"{what} about {y}, at the top"),
            sheet.given(f"M_{y}_bot{tag}", ends[1], "At the bottom; the same sign is single curvature"),
        )
        for y, ends in (("y", table.M_y), ("z", table.M_z))
        if ends
    }


def _bending(ends: Mapping[str, Ends]) -> dict[str, Ends]:
    return {y: pair for y, pair in ends.items() if any(moment.size for moment in pair)}


def _design_values(table: ActionsTable, sheet: Sheet) -> Forces:
    N_Ed = sheet.given("N_Ed", table.N_Ed, "Design compression")
    if table.N_G_Ed:
        N_G_Ed = sheet.given("N_G_Ed", table.N_G_Ed, "Its permanent part")
    else:
        sheet.assume("Where N_G_Ed is not given, the whole force is permanent.")
        N_G_Ed = sheet.clause("", N_Ed).let("N_G_Ed = N_Ed -> kN", "Its permanent part")
    return Forces(N_Ed, N_G_Ed, _bending(_end_moments(sheet, table, "", "Moment")))


def own_weight(sheet: Sheet, column: Column, section: Section) -> Value:
    gamma_con = en1992.unit_weight(sheet, column.table.concrete.unit_weight, None)
    s = sheet.clause("EN 1991-1-1 Annex A", section.A_a, section.A_c, column.L, gamma_con)
    concrete = "A_c"
    if column.is_fully_encased:
        s.use(*column.sides)
        concrete = "(b_c*h_c - A_a)"
    elif section.A_s:
        s.use(section.A_s)
        concrete = "(A_c + A_s)"
    return s.let(f"N_self = (A_a*(78.5 kN/m3) + {concrete}*gamma_con)*L -> kN", "Weight of this length")


def _carried(sheet: Sheet, name: str, tag: str, carry: ColumnCarryTable, beam: BeamResults) -> Iterator[_Load]:
    """The beam at the top bends the column. The same beams at higher floors only add compression."""
    s = sheet.clause("")
    if carry.floors and carry.floors > 1:
        s.use(n=s.given(f"n_{tag}", carry.floors, f"Floors that have {name}"))
    if carry.axis and carry.eccentricity:
        s.assume("The whole moment of an eccentric reaction acts on the top of this length, and none on its bottom.")
        s.use(e=s.given(f"e_{tag}", carry.eccentricity, f"Eccentricity of {name}"))
        bottom = s.given(f"M_bot_{tag}", "0 kNm", "Its moment at the bottom")
    for key in beam.actions:
        action = "Q_W" if key == "Q_U" else key
        words = f"{name}, {action_in_words(action)}"
        s.use(R=(R := beam.reaction(key, carry.end).enter(sheet, f"R_{tag}_{key}", words)))
        ends = {carry.axis: (s.let(f"M_{tag}_{key} = R*e -> kNm", "Its moment"), bottom)} if carry.axis else {}
        yield _Load(
            words, action, R, ends, action != "G" and (bool(ends) or R.size < 0), is_from_top_floor=not carry.column
        )
        if carry.floors and carry.floors > 1:
            higher = s.let(f"N_{tag}_{key} = (n - 1)*R -> kN", "From the higher floors")
            yield _Load(f"{words}, higher floors", action, higher, {}, R.size < 0)
    for action in beam.reliefs:
        key, words = f"{tag}_less_{action}", f"the least from {name}"
        s.use(
            R=(
                R := beam.relief(action, carry.end).enter(
                    sheet, f"R_{key}", f"{name}, {action_in_words(action)}: relief"
                )
            )
        )
        ends = {carry.axis: (s.let(f"M_{key} = R*e -> kNm", "Its moment"), bottom)} if carry.axis else {}
        yield _Load(words, action, R, ends, may_relieve=True, is_relief=True)
        if carry.floors and carry.floors > 1:
            higher = s.let(f"N_{key} = (n - 1)*R -> kN", "From the higher floors")
            yield _Load(f"{words} on higher floors", action, higher, {}, may_relieve=True, is_relief=True)


def _combinations(
    sheet: Sheet, column: Column, section: Section, beams: Mapping[str, BeamResults]
) -> tuple[list[Case], list[_Load]]:
    annex, factors = column.annex, column.factors
    loads = [] if column.table.self_weight is False else [_Load("weight", "G", own_weight(sheet, column, section), {})]
    if not loads:
        sheet.assume("Self-weight is not added: the permanent loads given include it.")
    variables: dict[str, en1990.Variable] = {}
    for number, (name, carry) in enumerate(column.table.carries.items(), 1):
        loads += _carried(sheet, name, f"b{number}", carry, take(sheet, carry, beams))
    for category in sorted({load.action[2:] for load in loads if load.action != "G"}):
        variables[category] = en1990.variable(sheet, annex, category, label_of(category))
    for number, (name, table) in enumerate((column.table.loads or {}).items(), 1):
        action, alpha_n = "G", None
        if table.kind != "permanent":
            category = table.category or {"imposed": "E", "snow": "S", "wind": "W"}[table.kind]
            if table.kind == "imposed" and not table.category:
                sheet.assume("Imposed load with no category takes the combination factors of storage, category E.")
            if category == "S":
                sheet.assume("Snow takes the combination factors for sites up to 1000 m, outside the Nordic countries.")
            if category not in variables:
                variables[category] = en1990.variable(sheet, annex, category, label_of(category))
            action = variables[category].action
        N = sheet.given(f"N_k{number}", table.value, f"{name} ({table.kind})")
        ends = _bending(_end_moments(sheet, table, f"_k{number}", "Its moment"))
        if table.storeys:
            if annex.key != "recommended":
                raise InputError(f"loads.{name}.storeys: this annex's own reduction is not built. Leave the key out.")
            own = sheet.at(f"k{number}")
            n = own.given("n", table.storeys, "Storeys that it comes from")
            alpha_n = en1991_reductions.for_storeys(own, n, variables[category].psi[0])
        loads.append(_Load(name, action, N, ends, bool(action != "G" and (ends or N.size < 0)), alpha_n))

    if len(_optional(loads)) > _MOST_PATTERNED:
        raise InputError(f"at most {_MOST_PATTERNED} variable loads may have moments or uplift. Give cases instead.")
    acting = list(variables.values())
    combinations = en1990.fundamental(["G"], acting, factors["gamma_G"], factors["gamma_Q"], factors.get("xi"))
    if any(load.may_relieve for load in loads):
        sheet.assume(
            "Each variable load with a moment or uplift is taken both on and off, in the direction given. "
            "The permanent loads are all unfavourable, or all favourable, together."
        )
        favourable = annex.factor(sheet, "gamma_G_inf")
        combinations += en1990.fundamental(["G"], acting, favourable, factors["gamma_Q"], None)
    floor = [load for load in loads if load.is_from_top_floor and load.N.size > 0]
    floor_load = partial(_floor_load, combinations, floor) if floor else None
    return [replace(case, floor_load=floor_load) for case in _patterns(combinations, loads, factors["gamma_G"])], loads


def _floor_load(combinations: list[Combination], loads: list[_Load], sheet: Sheet) -> Value:
    worst = max(combinations, key=lambda one: sum(one.factor(load.action) * load.N.size for load in loads))
    by_effect = Combination(worst.equation, "", {load.N.name: worst.factors[load.action] for load in loads})
    effects = {load.N.name: load.N for load in loads}
    return en1990.combine(sheet, "N_fl", "From the beams of one floor", by_effect, effects, "kN")


def _optional(loads: list[_Load]) -> list[list[_Load]]:
    """The sets of loads that are taken both on and off."""
    sets: dict[str, list[_Load]] = {}
    for load in (load for load in loads if load.may_relieve):
        sets.setdefault(load.name if load.is_relief else load.N.name, []).append(load)
    return list(sets.values())


def _patterns(combinations: list[Combination], loads: list[_Load], gamma_G: Value) -> Iterator[Case]:
    optional, seen = _optional(loads), set()
    variable = tuple(load for load in loads if load.action != "G")
    chosen = (sets for size in range(len(optional) + 1) for sets in itertools.combinations(optional, size))
    choices = [tuple(itertools.chain(*sets)) for sets in chosen]
    # Tension is worst with uplift alone, and slenderness, through creep, with permanent load alone.
    extremes = [tuple(load for load in variable if load.N.size >= 0), variable]
    for combination, patterns in ((one, group) for group in (choices, extremes) for one in combinations):
        for absent in patterns:
            present = [load for load in loads if load not in absent]
            key = tuple(
                (load.N.name, *(factor.name for factor in combination.factors[load.action])) for load in present
            )
            is_idle = patterns is extremes and not any(load.N.size for load in present)
            if present and not is_idle and key not in seen:
                seen.add(key)
                name = f"Combination {combination.name}"
                name += "" if gamma_G in combination.factors["G"] else ", permanent favourable"
                off = [load.name for load in absent if not load.is_relief]
                least = dict.fromkeys(load.name for load in present if load.is_relief)
                name += f", without {' or '.join(off)}" if off else ""
                name += f", with {' and '.join(least)}" if least else ""
                yield Case(name, partial(_combined, combination, present))


def _combined(combination: Combination, loads: list[_Load], sheet: Sheet) -> Forces:
    def combine(name: str, what: str, effects: list[tuple[_Load, Value]], unit: str) -> Value:
        factors = {}
        for load, effect in effects:
            own = combination.factors[load.action]
            # A lone factor is gamma_Q on the leading action. The floors at the ends, which bend it, are not reduced.
            is_reduced = load.alpha_n and len(own) == 1 and effect is load.N
            factors[effect.name] = (*own, load.alpha_n) if is_reduced and load.alpha_n else own
        by_effect = Combination(combination.equation, "", factors)
        return en1990.combine(sheet, name, what, by_effect, {effect.name: effect for _, effect in effects}, unit)

    N_Ed = combine("N_Ed", "Design compression", [(load, load.N) for load in loads], "kN")
    N_G_Ed = combine("N_G_Ed", "Its permanent part", [(load, load.N) for load in loads if load.action == "G"], "kN")
    ends = {}
    for y in "yz":
        if bending := [load for load in loads if y in load.ends]:
            top, bottom = (
                combine(f"M_{y}_{end}", what, [(load, load.ends[y][index]) for load in bending], "kNm")
                for index, (end, what) in enumerate(zip(_ENDS, (f"Moment about {y}, top", "Bottom"), strict=True))
            )
            ends[y] = (top, bottom)
    return Forces(N_Ed, N_G_Ed, _bending(ends))
