"""A continuous beam's characteristic reactions at each support, for the members that carry it."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from calcdoc.codes import en1990
from calcdoc.codes.en1990 import Combination
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.statics import by_name
from calcdoc.members.beam.continuous.service import Service, secondary_moments
from calcdoc.members.beam.continuous.ultimate import PERMANENT, Ultimate
from calcdoc.members.carried import BeamResults, at_one_point
from calcdoc.members.continuity.cases import ON_STEEL, REF, Loading, kilo
from calcdoc.members.continuity.layout import node_name, span_name

# A force below this, in N, is rounding.
_NOTHING = 1.0


def offer(sheet: Sheet, ultimate: Ultimate, casting: Loading | None, service: Service) -> BeamResults:
    loading, layout = ultimate.loading, ultimate.loading.layout
    sheet.heading("Reactions, for other members")
    sheet.assume(
        "Carried reactions take the worse of the analyses for strength and for service, with each variable action in "
        "its worst arrangement. What shrinkage and redistribution add is carried as permanent load."
    )
    _tabulate(sheet, loading, "for strength")
    if service.stiff.line != loading.line and layout.line.redundant:
        _tabulate(sheet, service.stiff, "for service")
    loads = (load.value for parts in loading.actions.values() for part in parts for load in part.loads)
    sheet = sheet.at("")
    sheet.rests_on(ultimate.premise, ultimate.sections.worst_class, *layout.lengths, *loads)
    if "w_G" in sheet.overridden and ON_STEEL in loading.actions:
        sheet.rests_on(replace(ultimate.premise, doubts=("The override of w_G",)))
    supports = {}
    for node in layout.supports:
        sheet.heading(f"Carried at {node_name(node)}", 2)
        supports[node_name(node)] = _support(sheet.at(node_name(node)), node, ultimate, casting, service)
    return BeamResults(sheet.id, {}, {}, {}, supports=supports)


def _tabulate(sheet: Sheet, loading: Loading, purpose: str) -> None:
    nodes = loading.layout.supports
    rows = [("Action", *map(node_name, nodes))]
    for action in loading.actions:
        by_span = list(zip(*(loading.reactions_by_span(action, node) for node in nodes), strict=True))
        if action in PERMANENT:
            rows.append((action, *(kilo(sum(parts)) for parts in zip(*by_span, strict=True))))
        else:
            rows += [(f"{action} on {span_name(index)}", *map(kilo, row)) for index, row in enumerate(by_span)]
    sheet.table(f"Characteristic reactions in the analysis {purpose}, kN.", rows)


def _extreme(loading: Loading, action: str, node: int, sign: int) -> float:
    """The greatest reaction, or with a sign of -1 the least. A variable action stands only where it adds to that."""
    parts = loading.reactions_by_span(action, node)
    return sum(part for part in parts if action.startswith("G") or sign * part > _NOTHING)


def _support(sheet: Sheet, node: int, ultimate: Ultimate, casting: Loading | None, service: Service) -> BeamResults:
    loading, layout, s = ultimate.loading, ultimate.loading.layout, sheet.clause(REF)
    most, least = {}, {}
    for action, parts in loading.actions.items():
        high, low = (
            pick(_extreme(one, action, node, sign) for one in (loading, service.stiff))
            for pick, sign in ((max, 1), (min, -1))
        )
        name = f"R_el_{action}" if action in PERMANENT else f"R_k_{action}"
        most[action] = least[action] = s.found(name, high, "kN", f"Greatest: {parts[0].label}")
        if high - low > _NOTHING:
            least[action] = s.found(f"R_min_{action}", low, "kN", f"Least: {parts[0].label}")
    gains: list[Value] = []
    losses: list[Value] = []
    if layout.line.redundant:
        moments = secondary_moments(service.stiff.line, service.curvatures)
        R_sh = s.found("R_sh", layout.reaction_from(moments, node), "kN", "From the secondary moments of shrinkage")
        (gains if R_sh.size > 0 else losses).append(R_sh)
    gains += _from_redistribution(sheet, ultimate, node, most, 1)
    losses += _from_redistribution(sheet, ultimate, node, least, -1)

    reactions = {}
    if ON_STEEL in most:
        reactions[ON_STEEL] = _sum(s, "R_k_G_a", [most[ON_STEEL]], "Permanent, on the steel")
    if later := [*filter(None, [most.get("G_c")]), *gains]:
        reactions["G_c"] = _sum(s, "R_k_G_c", later, "Permanent, on the composite beam")
    G = _sum(s, "R_k_G", list(reactions.values()), "All permanent load")
    terms = by_name([*(least[action] for action in PERMANENT if action in least), *losses])
    G_min = s.use(**terms).let(f"R_min_G = {' + '.join(terms) or '0 kN'} -> kN", "The least that it can be")
    reliefs = {action: R for action, R in least.items() if action not in PERMANENT and R.size < -_NOTHING}
    if G.size - G_min.size > _NOTHING:
        reliefs["G"] = s.let("R_less_G = R_min_G - R_k_G -> kN", "The difference")
    reactions = {"G": G} | reactions | {action: R for action, R in most.items() if action not in PERMANENT}
    if casting:
        whole = sum(max(_extreme(casting, action, node, 1), 0) for action in casting.actions)
        s.found("R_k_cast", whole, "kN", "Greatest while the slab is cast, in any order")
        lasting = " - R_k_G_a" if ON_STEEL in reactions else ""
        reactions["con"] = s.let(f"R_k_con = max(R_k_cast{lasting}, 0 kN) -> kN", "The part of it that does not last")
    if G_min.size < -_NOTHING:
        doubt = f"Permanent load bears down on support {node_name(node)}"
        reactions = {action: replace(R, doubts=(*R.doubts, doubt)) for action, R in reactions.items()}

    lowest = min(sum(one.factor(action) * R.size for action, R in least.items()) for one in loading.combinations)
    cast = [casting.reaction(case, node) for i in layout.beside(node) for case in casting.cases(i)] if casting else []
    return replace(
        at_one_point(sheet.id, reactions, reliefs),
        has_moment=node in (0, layout.count) and node in layout.hogging,
        lifts=lowest + sum(R.size for R in losses) < -_NOTHING,
        lifts_while_cast=min(cast, default=0) < -_NOTHING,
    )


def _sum(s: Clause, name: str, parts: list[Value], what: str) -> Value:
    """Not below zero: what lifts is carried as a relief."""
    total = " + ".join(by_name(parts)) or "0 kN"
    formula = f"max({total}, 0 kN)" if sum(part.size for part in parts) < 0 else total
    return s.use(**by_name(parts)).let(f"{name} = {formula} -> kN", what)


def _from_redistribution(
    sheet: Sheet, ultimate: Ultimate, node: int, elastic: Mapping[str, Value], sign: int
) -> list[Value]:
    """The permanent load, if any, that makes every combination of the `elastic` reactions reach the beam's own."""
    loading, both = ultimate.loading, ultimate.both
    own: list[tuple[Combination, float]] = [
        (case.combination, loading.reaction(case, node))
        for index in loading.layout.beside(node)
        for case in both[index]
        if case.is_redistributed
    ]

    def shortfall(found: tuple[Combination, float]) -> float:
        one, reaction = found
        return sign * (reaction - sum(one.factor(action) * R.size for action, R in elastic.items())) / one.factor("G_c")

    if not own or shortfall(worst := max(own, key=shortfall)) <= 0:
        return []
    (combination, reaction), tag = worst, "gain" if sign > 0 else "loss"
    R_el = en1990.combine(sheet, f"R_el_{tag}", "Design reaction, if elastic", combination, elastic, "kN")
    factors = by_name(combination.factors["G_c"])
    s = sheet.clause(REF, R_el, **factors)
    s.found(f"R_Ed_{tag}", reaction, "kN", "The same after redistribution")
    formula = f"(R_Ed_{tag} - R_el_{tag})/({'*'.join(factors)})"
    return [s.let(f"R_{tag} = {formula} -> kN", f"The {tag}, as a permanent load")]
