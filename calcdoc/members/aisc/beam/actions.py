"""A beam's loads, its own and those of the beams that it carries, gathered by kind and by stage."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field

from calcdoc.codes import asce7
from calcdoc.engine import limits
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics.statics import Load, by_name
from calcdoc.members.aisc.beam.inputs import Beam
from calcdoc.members.aisc.loads import AiscLoadTable, load_key
from calcdoc.members.aisc.materials import given_or_usual
from calcdoc.members.carried import BeamResults, take, warn_of_a_floor_counted_twice
from calcdoc.members.situations import subscript

# The dead load by the section that first carries it, and the construction live load.
ON_STEEL, ON_COMPOSITE, CONSTRUCTION = "Ds", "Dc", "C"
OFFERED = {ON_STEEL: "G_a", ON_COMPOSITE: "G_c", CONSTRUCTION: "con"}
LABELS = {ON_STEEL: "dead, on the steel", ON_COMPOSITE: "superimposed dead", CONSTRUCTION: "construction live"}
LABELS |= asce7.LOADS
# Subscripts that the calculation itself puts on q, w, P or a.
_RESERVED = {*LABELS, "a", "c", "con", "deck", "e", "enc", "max", "r", "s", "slab", "st", "sv", "u", "w", "y"}


@dataclass(frozen=True)
class Actions:
    # With no steel stage, both are empty and all the dead load is added later.
    on_steel: list[Load]
    construction: list[Load]
    # What the finished beam carries besides, keyed as in `asce7.LOADS`.
    later: dict[str, list[Load]]
    has_steel_stage: bool

    @property
    def early(self) -> dict[str, list[Load]]:
        return {key: loads for key, loads in (("D", self.on_steel), ("L", self.construction)) if loads}

    @property
    def final(self) -> dict[str, list[Load]]:
        return {**self.later, "D": [*self.on_steel, *self.later.get("D", [])]}


@dataclass
class _Gathered:
    line: list[Value] = field(default_factory=list)
    area: list[Value] = field(default_factory=list)
    placed: list[Load] = field(default_factory=list)

    def loads(self, sheet: Sheet, key: str, width: Value | None) -> list[Load]:
        """Those over the whole span are summed into one line load."""
        terms, placed = list(by_name(self.line)), self._placed(sheet, key)
        if self.area and width and width.size:
            area = " + ".join(by_name(self.area))
            terms.append(f"{f'({area})' if len(self.area) > 1 else area}*b_load")
        if not terms:
            return placed
        s = sheet.clause("", **by_name([*self.line, *self.area, width]))
        return [Load(s.let(f"w_{key} = {' + '.join(terms)} -> kN/m", f"Line load: {LABELS[key]}")), *placed]

    def _placed(self, sheet: Sheet, key: str) -> list[Load]:
        """Point loads at one place are summed too, as when beams frame in from both sides."""
        places: dict[object, list[Load]] = defaultdict(list)
        for index, load in enumerate(self.placed):
            places[round(load.start.size, 9) if load.start and not load.end else ("patch", index)].append(load)
        sums: dict[str, Value] = {}
        found = []
        for first, *others in places.values():
            values = [load.value for load in (first, *others)]
            if others and (total := " + ".join(value.name for value in values)) not in sums:
                s = sheet.clause("", **by_name(values))
                sums[total] = s.let(f"P_{key}_{len(sums) + 1} = {total} -> kN", f"Point load: {LABELS[key]}")
            found.append(Load(sums[total], first.start) if others else first)
        return found


def gather(sheet: Sheet, beam: Beam, carried: Mapping[str, BeamResults]) -> Actions:
    table = beam.table
    sheet.heading("Loads")
    is_loaded_early = any(load.kind == "construction" or load.stage == "steel" for load in table.loads.values())
    is_loaded_early |= any("con" in carry.results(carried).reactions for carry in table.carries.values())
    has_steel_stage = not table.is_shored and (beam.slab is not None or is_loaded_early)
    # Without a steel stage, the dead load is all one.
    merged = {} if has_steel_stage else {ON_STEEL: "D", ON_COMPOSITE: "D"}
    warn_of_a_floor_counted_twice(sheet, table)
    width, tags = _load_width(sheet, beam), set(_RESERVED)
    groups: dict[str, _Gathered] = defaultdict(_Gathered)
    for name, load in table.loads.items():
        key = _key(load)
        if key == CONSTRUCTION and not has_steel_stage:
            sheet.warn(f"The construction load '{name}' goes to the shores, so it is not used.")
            continue
        if load.kind == "dead" and not load.stage and has_steel_stage:
            sheet.assume("Dead loads with no stage are added after the slab has hardened.")
        kind = LABELS[key] if key == ON_STEEL and has_steel_stage else load.kind
        what = f"{name[:1].upper()}{name[1:]} ({kind})"
        _enter(sheet, groups[merged.get(key, key)], what, subscript(name, tags), load, beam.L, width)
        if load.shape == "area" and width and not width.size:
            sheet.warn(f"The area load '{name}' does not reach the beam, because load_width is zero.")
    for key, loads in _carried(sheet, beam, carried, tags, has_steel_stage).items():
        groups[merged.get(key, key)].placed += loads
    if sum(len(group.placed) for group in groups.values()) > limits.LOADS:
        raise InputError(f"carries: with these reactions, the beam has over {limits.LOADS} loads.")
    if has_steel_stage and beam.slab:
        _load_the_wet_slab(sheet, beam, groups, width)
    _self_weight(sheet, beam, groups[merged.get(ON_STEEL, ON_STEEL)], bool(width and width.size))

    found = {key: loads for key in LABELS if key in groups and (loads := groups[key].loads(sheet, key, width))}
    on_steel, construction = found.pop(ON_STEEL, []), found.pop(CONSTRUCTION, [])
    later = {"D" if key == ON_COMPOSITE else key: loads for key, loads in found.items()}
    if not (on_steel or "D" in later) or (has_steel_stage and not (on_steel or construction)):
        raise InputError("load_width: with no width, the area loads miss the beam and nothing else loads it.")
    if not set(later) - {"D", "Wu"}:
        sheet.warn("The beam has no live, snow or wind load acting downward.")
    for name, carry in table.carries.items() if "Wu" in later else ():
        if carry.beam and not carry.end and not math.isclose(*(end.size for end in carried[carry.beam].reactions["D"])):
            raise InputError(f"carries.{name}: name the end, since its dead load resists uplift and its ends differ.")
    asce7.state_edition(sheet, later)
    return Actions(on_steel, construction, later, has_steel_stage)


def _key(load: AiscLoadTable) -> str:
    if load.kind == "dead":
        return ON_STEEL if load.stage == "steel" else ON_COMPOSITE
    return CONSTRUCTION if load.kind == "construction" else load_key(load.kind, load.value.size)


def _positions(sheet: Sheet, tag: str, typed: list[Quantity]) -> list[Value]:
    numbers = [f"_{number}" for number in range(1, len(typed) + 1)] if len(typed) > 1 else [""]
    return [sheet.given(f"a_{tag}{number}", at, "Its position") for number, at in zip(numbers, typed, strict=True)]


def _enter(
    sheet: Sheet, group: _Gathered, what: str, tag: str, load: AiscLoadTable, L: Value, width: Value | None
) -> None:
    letter = {"area": "q", "line": "w", "point": "P"}[load.shape]
    value = sheet.given(f"{letter}_{tag}", load.value, what)
    if load.shape == "point":
        group.placed += [Load(value, at) for at in _positions(sheet, tag, load.at)]
    elif not load.is_partial:
        (group.area if load.shape == "area" else group.line).append(value)
    else:
        start = sheet.given(f"a_{tag}_1", load.start or Quantity(0, L.quantity.unit, "0"), "It starts at")
        end = sheet.given(f"a_{tag}_2", load.end or L.quantity, "It ends at")
        if load.shape == "area" and width:
            value = sheet.clause("", width, q=value).let(f"w_{tag} = q*b_load -> kN/m", "As a line load")
        group.placed.append(Load(value, start, end))


def _carried(
    sheet: Sheet, beam: Beam, carried: Mapping[str, BeamResults], tags: set[str], has_steel_stage: bool
) -> dict[str, list[Load]]:
    keys = {offered: key for key, offered in OFFERED.items()}
    found: dict[str, list[Load]] = defaultdict(list)
    for name, carry in beam.table.carries.items():
        tag, results = subscript(name, tags), take(sheet, carry, carried)
        if carry.column:
            sheet.not_checked(
                f"Structural integrity, and what this beam's deflection does to all that {carry.column} carries."
            )
        if has_steel_stage and OFFERED[ON_STEEL] not in results.reactions:
            sheet.assume(f"All the dead load of {carry.member} arrives after the construction stage.")
        values = {}
        for offered in results.reactions:
            if offered != "D" and (offered != "con" or has_steel_stage):
                key = keys.get(offered, offered)
                what = f"{name[:1].upper()}{name[1:]} ({LABELS[key]})"
                values[key] = results.reaction(offered, carry.end).enter(sheet, f"P_{tag}_{key}", what)
        places = _positions(sheet, tag, carry.at)
        for key, value in values.items():
            found[key] += [Load(value, at) for at in places]
    return found


def _load_width(sheet: Sheet, beam: Beam) -> Value | None:
    what = "Tributary width"
    if beam.table.load_width:
        spacing = min((spacing.size for spacing in beam.spacings), default=0)
        has_rest = beam.table.carries or any(load.kind == "dead" for load in beam.table.loads.values())
        if beam.slab and beam.table.load_width.size < spacing / 2 and not has_rest:
            sheet.warn("load_width leaves out part of the slab, yet no other dead load is given.")
        sheet.assume("Area loads and the slab's weight act on load_width only. The other loads give the rest.")
        return sheet.given("b_load", beam.table.load_width, what)
    if not beam.spacings:
        return None
    sheet.assume("The slab loads the beam as if simply supported on it and its neighbors; continuity adds nothing.")
    if beam.table.carries and beam.slab:
        sheet.assume("The slab loads the whole tributary width, as well as the beams that are carried.")
    s = sheet.clause("", **by_name([*beam.spacings, beam.b_edge]))
    formula = "(s_b + b_edge)^2/(2*s_b)" if beam.b_edge else "(s_1 + s_2)/2" if len(beam.spacings) > 1 else "s_b"
    return s.let(f"b_load = {formula} -> m", what)


def _load_the_wet_slab(sheet: Sheet, beam: Beam, groups: dict[str, _Gathered], width: Value | None) -> None:
    """Sees that something stands for the concrete, and for those who place it."""
    people, concrete = groups[CONSTRUCTION], groups[ON_STEEL]
    if width and width.size:
        if not people.area and not people.line:
            people.area.append(given_or_usual(sheet, "q_con", None, "25 psf", "Construction live load"))
        elif not people.area:
            sheet.assume("The line load given for construction covers the whole tributary width.")
    elif not all(group.line or group.placed for group in (people, concrete)):
        raise InputError(
            "load_width: with no width, nothing loads the bare steel while the slab is cast. "
            'Add loads with stage = "steel" and kind = "construction", or shore this beam.'
        )


def _self_weight(sheet: Sheet, beam: Beam, dead: _Gathered, has_floor: bool) -> None:
    if not beam.table.self_weight:
        sheet.assume("Self-weight is not added: the dead loads given include it.")
        return
    s = sheet.clause("", A=beam.steel.section.shape.A)
    s.lookup("gamma_s", "490 pcf", "Unit weight of steel")
    dead.line.append(s.let("w_s = gamma_s*A -> kN/m", "Weight of the steel"))
    if not (beam.slab and beam.w_c and beam.table.slab):
        return
    s.use(beam.w_c, beam.slab.t_s)
    if beam.casing:
        s.use(beam.casing.b_e, beam.casing.h_e)
        dead.line.append(s.let("w_enc = w_c*max(b_e*h_e - A, 0) -> kN/m", "Weight of the encasement"))
    if not has_floor:
        return
    depth = "t_s"
    if (deck := beam.slab.deck) and (typed := beam.table.slab.deck):
        dead.area.append(given_or_usual(sheet, "q_deck", typed.weight, "3 psf", "Weight of the deck"))
        mean = (
            s.given("w_r_m", typed.mean_rib_width, "Width of a rib, for weight") if typed.mean_rib_width else deck.w_r
        )
        s.use(deck.h_r, deck.pitch, b=mean)
        depth = "(t_s - h_r*(1 - b/p_r))"
    dead.area.append(s.let(f"q_slab = w_c*{depth} -> kPa", "Weight of the slab"))
