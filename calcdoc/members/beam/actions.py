"""A beam's loads, gathered into actions and combinations."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field

from calcdoc.codes import en1990, en1991
from calcdoc.codes.en1990 import Combination, Variable
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.statics import Load, by_name
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.entry import given_or
from calcdoc.members.loads import LoadTable
from calcdoc.members.situations import Action, Situation, group_of, label_of, subscript


@dataclass(frozen=True)
class Actions:
    final: Situation
    construction: Situation | None
    variables: Sequence[Variable]
    # The permanent loads by the section that first carries them. Either may hold no loads.
    on_steel: Action
    on_composite: Action
    uplift: Action | None


@dataclass
class _Gathered:
    """Loads on their way to one action. Those over the whole span are summed into one line load."""

    line: list[Value] = field(default_factory=list)
    area: list[Value] = field(default_factory=list)
    placed: list[Load] = field(default_factory=list)

    def __bool__(self) -> bool:
        return bool(self.line or self.area or self.placed)

    def __add__(self, other: _Gathered) -> _Gathered:
        return _Gathered(self.line + other.line, self.area + other.area, self.placed + other.placed)

    def action(self, sheet: Sheet, name: str, label: str, width: Value | None) -> Action:
        terms = list(by_name(self.line))
        if self.area and width:
            area = " + ".join(by_name(self.area))
            terms.append(f"{f'({area})' if len(self.area) > 1 else area}*b_load")
        if not terms:
            return Action(label, tuple(self.placed))
        s = sheet.clause("", **by_name([*self.line, *self.area, width]))
        w = s.let(f"w_{name} = {' + '.join(terms)} -> kN/m", f"Line load: {label}")
        return Action(label, (Load(w), *self.placed))


def gather(sheet: Sheet, beam: Beam) -> Actions:
    table = beam.table
    sheet.heading("Actions")
    width = _load_width(sheet, beam)
    groups: dict[str, _Gathered] = {}
    tags: set[str] = set()
    for name, load in table.loads.items():
        if load.kind == "construction" and table.propped:
            sheet.warn(f"The construction load '{name}' goes to the props, so it is not used.")
        else:
            group = group_of(sheet, load)
            if load.kind == "permanent" and not load.stage and beam.has_steel_stage:
                sheet.assume("Permanent loads with no stage are added after the slab has hardened.")
            groups[group] = groups.get(group, _Gathered()) + _enter(
                sheet, name, subscript(name, tags), load, beam.L, width
            )
    stated_on_steel, on_composite, casting = (groups.pop(key, _Gathered()) for key in ("steel", "composite", "casting"))
    uplift = groups.pop("uplift", None)
    variables = [en1990.variable(sheet, beam.annex, category, label_of(category)) for category in sorted(groups)]
    if len(set(groups) - {"S", "W"}) > 1:
        sheet.assume("Imposed loads of different categories are separate actions, each leading in turn.")
    if not variables:
        sheet.warn("The beam has no imposed, snow or wind load acting downwards.")

    structure, concrete, h_m = _self_weight(sheet, beam)
    first = structure + concrete + stated_on_steel
    if beam.has_steel_stage:
        steel = first.action(sheet, "G_a", "permanent, at casting", width)
        composite = on_composite.action(sheet, "G_c", "permanent, added later", width)
        permanent = _sum(sheet, steel, composite)
    else:
        permanent = composite = (first + on_composite).action(sheet, "G", "permanent", width)
        steel = Action("", ())
    actions = {"G": permanent} | {
        variable.action: groups[category].action(sheet, variable.action, variable.label, width)
        for variable, category in zip(variables, sorted(groups), strict=True)
    }
    factors = beam.factors
    combinations = en1990.fundamental(["G"], variables, factors["gamma_G"], factors["gamma_Q"], factors.get("xi"))
    return Actions(
        final=Situation(beam.L, actions, combinations),
        construction=_construction(sheet, beam, width, h_m, structure, stated_on_steel, casting),
        variables=variables,
        on_steel=steel,
        on_composite=composite,
        uplift=uplift.action(sheet, "Q_U", "wind uplift", width) if uplift else None,
    )


def _enter(sheet: Sheet, name: str, tag: str, load: LoadTable, L: Value, width: Value | None) -> _Gathered:
    kind = " ".join(
        part for part in (load.kind, load.category, "on the steel" if load.stage == "steel" else "") if part
    )
    letter = {"area": "q", "line": "w", "point": "P"}[load.shape]
    called = load.called(name)
    value = sheet.given(f"{letter}_k_{tag}", load.value, f"{called[:1].upper()}{called[1:]} ({kind})", ref=load.source)
    if load.shape == "area" and width and not width.size:
        sheet.warn(f"The area load '{name}' does not reach the beam, because load_width is zero.")
    if load.shape == "point":
        numbers = [f"_{number}" for number in range(1, len(load.at) + 1)] if len(load.at) > 1 else [""]
        places = (sheet.given(f"a_k_{tag}{n}", at, "Its position") for n, at in zip(numbers, load.at, strict=True))
        return _Gathered(placed=[Load(value, place) for place in places])
    if not load.is_partial:
        return _Gathered(area=[value]) if load.shape == "area" else _Gathered(line=[value])
    start = sheet.given(f"a_k_{tag}", load.start or "0 m", "It starts at")
    end = sheet.given(f"b_k_{tag}", load.end or L.quantity, "It ends at")
    if load.shape == "area" and width:
        value = sheet.clause("", width, q=value).let(f"w_k_{tag} = q*b_load -> kN/m", "As a line load")
    return _Gathered(placed=[Load(value, start, end)])


def _load_width(sheet: Sheet, beam: Beam) -> Value | None:
    what = "Width of floor that loads the beam"
    if beam.table.load_width:
        spacing = min((spacing.size for spacing in beam.spacings), default=0)
        has_rest = any(load.stage == "steel" for load in beam.table.loads.values())
        if beam.slab and beam.table.load_width.size < spacing / 2 and not has_rest and not beam.table.propped:
            sheet.warn('load_width leaves out part of the slab, yet no load has stage = "steel".')
        sheet.assume(
            "Area loads, the slab's weight and the casting load act on load_width only. The other loads give the rest."
        )
        return sheet.given("b_load", beam.table.load_width, what)
    if not beam.spacings:
        return None
    sheet.assume("The slab loads the beam as if simply supported on it and its neighbours; continuity adds nothing.")
    s = sheet.clause("", **by_name([*beam.spacings, beam.b_edge]))
    formula = "(s_b + b_edge)^2/(2*s_b)" if beam.b_edge else "(s_1 + s_2)/2" if len(beam.spacings) > 1 else "s_b"
    return s.let(f"b_load = {formula} -> m", what)


def _self_weight(sheet: Sheet, beam: Beam) -> tuple[_Gathered, _Gathered, Value | None]:
    """The steel and deck, the hardened concrete, and the slab's mean depth."""
    if not beam.table.self_weight:
        sheet.assume("Self-weight is not added: the permanent loads given include it.")
        return _Gathered(), _Gathered(), None
    deck_table = beam.table.slab.deck if beam.table.slab else None
    structure = _Gathered()
    if not beam.slab or not beam.gamma_con:
        return _Gathered(line=[en1991.steel_weight(sheet, beam.section.shape.A)]), _Gathered(), None
    h_m = beam.slab.h_c if beam.slab.haunch else beam.slab.h
    if (deck := beam.slab.deck) and deck_table:
        s = sheet.clause("", beam.slab.h, deck.pitch, h_p=deck.h_p_0, b=deck.b_rib)
        structure.area.append(given_or(s, "g_p", deck_table.weight, "0.15 kN/m2", "Weight of the deck"))
        if deck_table.mean_rib_width:
            s.use(b=s.given("b_rib_m", deck_table.mean_rib_width, "Mean width of a rib"))
        elif deck_table.rib_top and deck_table.rib_bottom:
            s.given("l_1", deck_table.rib_top, "Width of a rib at its top")
            s.given("l_2", deck_table.rib_bottom, "At its foot")
            s.use(b=s.let("b_rib_m = (l_1 + l_2)/2 -> mm", "Mean width of a rib"))
        else:
            s.assume("For the weight of the slab, rib_width is the mean width of a rib.")
        if pond := beam.burden.h_pond:
            s.lookup("h_pond", pond, "Ponding on the sheeting, from the slab")
        h_m = s.let(f"h_m = h - h_p*(1 - b/p_rib){' + h_pond' if pond else ''} -> mm", "Mean depth of concrete")
    structure.line.append(en1991.steel_weight(sheet, beam.section.shape.A))
    if beam.table.encased:
        section = beam.section
        widest = max(section.b_f, (section.bottom_flange or [section.b_f])[0], key=lambda width: width.size)
        structure.line.append(en1991.encasement_weight(sheet, widest, section.t_w, section.h_w))
    concrete = _Gathered(area=[en1991.concrete_weight(sheet, h_m, beam.gamma_con)])
    if haunch := beam.slab.haunch:
        s = sheet.clause("EN 1991-1-1 Annex A", beam.gamma_con, haunch.A_h)
        concrete.line.append(s.let("g_h = gamma_con*A_h -> kN/m", "Haunch"))
    return structure, concrete, h_m


def _sum(sheet: Sheet, first: Action, second: Action) -> Action:
    loads = first.loads + second.loads
    whole = _Gathered([load.value for load in loads if not load.start], [], [load for load in loads if load.start])
    return whole.action(sheet, "G", "permanent", None)


def _construction(
    sheet: Sheet,
    beam: Beam,
    width: Value | None,
    h_m: Value | None,
    structure: _Gathered,
    stated: _Gathered,
    casting: _Gathered,
) -> Situation | None:
    if not beam.has_steel_stage:
        return None
    sheet.heading("During construction", 2)
    if stated:
        sheet.assume(
            "During construction, the loads given for the steel stage are factored as variable, as fresh concrete is."
        )
    if beam.slab:
        fresh = [en1991.fresh_concrete(sheet, h_m, beam.gamma_con)] if h_m and beam.gamma_con else []
        if fresh and beam.gamma_con and (haunch := beam.slab.haunch):
            s = sheet.clause("EN 1991-1-6 4.11.2", beam.gamma_con, haunch.A_h)
            casting += _Gathered(
                line=[s.let("w_hf = (gamma_con + (1 kN/m3))*A_h -> kN/m", "Fresh concrete in the haunch")]
            )
        people = en1991.casting_load(sheet, fresh[0] if fresh else None, casting.area)
        casting = _Gathered(casting.line, [*fresh, people], casting.placed)
    actions = {"G_con": structure.action(sheet, "G_con", "steel and deck", width)} if structure else {}
    actions["Q_con"] = (stated + casting).action(sheet, "Q_con", "casting", width)
    factors = {"G_con": (beam.factors["gamma_G"],), "Q_con": (beam.factors["gamma_Q"],)}
    return Situation(beam.L, actions, [Combination("6.10", "", factors)])
