"""A composite slab that is designed as continuous, under area loads."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.codes import en1990
from calcdoc.codes.en1990 import Combination
from calcdoc.codes.en1994 import analysis, distortion, hogging, slabs
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.multispan import Line, Stepped
from calcdoc.mechanics.statics import Load
from calcdoc.members.continuity import cases as lines
from calcdoc.members.continuity import envelopes
from calcdoc.members.continuity.cases import Case, Loading
from calcdoc.members.continuity.deflection import Shapes, hogging_lengths
from calcdoc.members.continuity.layout import NEAR, Layout, at_each, node_name, span_name
from calcdoc.members.entry import deflection_limit, given_or
from calcdoc.members.situations import Action
from calcdoc.members.slab import service, strength
from calcdoc.members.slab.actions import Actions
from calcdoc.members.slab.formwork import Cast
from calcdoc.members.slab.inputs import Slab
from calcdoc.members.slab.model import SlabLimitsTable

ANALYSIS = "EN 1994-1-1 9.4.2"


@dataclass(frozen=True)
class Continuity:
    layout: Layout
    # To the top bars from the soffit, and the least width of a rib.
    d_hog: Value
    b_hog: Value
    d_p: Value | None


def check_strength(sheet: Sheet, slab: Slab, actions: Actions) -> Continuity:
    table, situation = slab.table, actions.bending
    assert table.spans and slab.top
    sheet.heading("Global analysis")
    sheet.assume("The analysis is elastic and uncracked, with the whole load on the composite slab.")
    layout = Layout.of(sheet, len(table.spans), None, 1.0)
    combinations = lines.with_light_permanent(situation.combinations, ["G"], slab.annex.factor(sheet, "gamma_G_inf"))
    shares = {name: [action] * layout.count for name, action in situation.actions.items()}
    loading = Loading(layout, layout.line, shares, combinations)
    lines.show_analysis(sheet, loading)
    r = given_or(sheet, "r_hog", table.redistribution, "0 %", "Redistribution of the greatest hogging moments")
    s = sheet.clause(ANALYSIS, r)
    if r.size:
        s.assume("The top bars are of ductility class B or C.")
        if (
            s.check("r_hog <= 30 %", "Redistribution of hogging moments", id="redistribution", rated=False).status
            == "fail"
        ):
            r = replace(r, doubts=("Redistribution is within its limit",))

    def design_moment(on: Sheet, node: int, combination: Combination) -> Value:
        case = loading.worst_at(node, [combination])
        lines.show_case(on, loading, case)
        M = loading.support_moment(on, "M_el_hog", "Elastic moment", case, node, loading.later, "_hog")
        return on.clause(ANALYSIS, M, r).let("M_Ed_hog = (1 - r_hog)*M_el_hog -> kNm/m", "Design moment")

    first = max(layout.hogging, key=lambda node: round(float(loading.worst_at(node).moments[node]), 6))
    places = {node: "" if node == first else node_name(node) for node in layout.hogging}
    caps = {id(one): np.full(layout.count + 1, np.inf) for one in combinations}
    for node, place in places.items():
        for one in combinations:
            caps[id(one)][node] = max(design_moment(sheet.trial().at(place), node, one).size, 0)
    elastic = {index: loading.cases(index) for index in range(layout.count)}
    final = lines.capped(elastic, caps)
    both = lines.before_and_after(elastic, final)

    sheet.heading("Hogging and shear at the inner supports")
    sheet.assume("The top bars run through all hogging and are anchored beyond it. Mesh and sheeting do not help them.")
    A_top, a_top = slab.top
    s = sheet.clause(slabs.BENDING, slab.h, a_top, top=slab.ribs.top, foot=slab.ribs.bottom)
    d_hog = s.let("d_hog = h - a_top -> mm", "Top bars above the soffit")
    b_hog = s.let("b_hog = min(top, foot) -> mm", "Least width of a rib")
    M_Rd = hogging.ribbed_slab(sheet, A_top, d_hog, (b_hog, slab.deck.pitch), slab.f_sd, slab.concrete.f_cd)
    V_Rd = slabs.vertical_shear(
        sheet.at("hog"), slab.deck, d_hog, slab.concrete, slab.factors["gamma_C"], [A_top], None
    )

    s = sheet.clause("EN 1994-1-1 9.2.1", slab.h, sheet["s_top"])
    s.check("s_top <= min(2*h, 350 mm)", "Spacing of the top bars", id="bar_spacing", rated=False)

    def check_support(on: Sheet, node: int) -> None:
        M_Ed, where = design_moment(on, node, loading.worst_at(node).combination), f" at {node_name(node)}"
        s = on.clause(slabs.BENDING, M_Ed=M_Ed, M_Rd=M_Rd)
        s.check(
            "max(M_Ed, 0) <= M_Rd" if M_Ed.size < 0 else "M_Ed <= M_Rd", f"Hogging bending{where}", id="bending_hog"
        )
        s = on.clause("EN 1994-1-1 9.7.5", V_Ed=lines.end_shear(on, "V_Ed_hog", loading, both, node, "_sup"), V_Rd=V_Rd)
        s.check("V_Ed <= V_Rd", f"Vertical shear{where}", id="shear_hog")

    at_each(sheet, places, lambda node: f"Support {node_name(node)}", check_support)
    L_eq = _equivalent_span(sheet, loading, final, r)
    simple = replace(situation, L=L_eq)
    d_p = strength.check_strength(sheet, replace(slab, L=L_eq), replace(actions, bending=simple, shear=simple))
    envelopes.diagrams(sheet, loading, elastic, final, ({}, dict.fromkeys(places, M_Rd.size), V_Rd.size))
    lines.show_reactions(sheet, [("", loading, both)])
    if "L" in sheet.overridden:
        sheet.warn("The override of L changes only the formwork. Override each span, such as L_AB.")
    sheet.not_checked("Crack widths over the supports (EN 1992-1-1 7.3).")
    return Continuity(layout, d_hog, b_hog, d_p)


def _equivalent_span(sheet: Sheet, loading: Loading, cases: Mapping[int, Sequence[Case]], r: Value) -> Value:
    """A simple span with at least the sagging moment and the end shear of every span."""
    layout, s = loading.layout, sheet.clause(slabs.BOND, **{length.name: length for length in loading.layout.lengths})
    sheet.heading("The equivalent simple span")
    s.rests_on(r)
    # A parabola of this base has the peak of the diagram, and so lies above it.
    bases = []
    for index, each in cases.items():
        for case in each:
            held = loading.held(case, index)
            w = sum(w for w, _, _ in held.patches)
            x = min(max(held.reactions[0] / w, 0), held.length) if w > 0 else 0
            heaviest = sum(w for w, _, _ in loading.free(replace(case, loaded=frozenset([index])), index).patches)
            bases.append(np.sqrt(8 * max(float(held.moment(x)), 0) / heaviest) if heaviest > 0 else 0)
    s.found("L_sag", max(bases), "m", "Simple span with the greatest sagging moment, after redistribution")
    outer = (0, layout.count - 1)
    terms = [f"{0.9 if index in outer else 0.8}*{length.name}" for index, length in enumerate(layout.lengths)]
    sheet.note("Sagging, longitudinal shear and shear at the end supports are checked on this span.")
    return replace(s.let(f"L_eq = max({', '.join(terms)}, L_sag) -> m", "Equivalent span"), symbol="L")


def check_deflection(sheet: Sheet, slab: Slab, cast: Cast, actions: Actions, continuity: Continuity) -> None:
    sheet.heading("Stiffness", 2)
    layout, table, s = continuity.layout, slab.table, sheet.clause(service.DEFLECTION)
    if not slab.has(s, "A_p f_yp e I_p", "Deflection of the slab", "deflection_total") or not continuity.d_p:
        return
    assert slab.top
    I = service.stiffness(sheet, slab, continuity.d_p, "Q_E" in actions.bending.actions)
    ribs, n = (continuity.b_hog, slab.deck.pitch), sheet["n_L" if table.creep else "n"]
    I_hog = distortion.slab_stiffness(sheet, "Elastic theory", slab.top[0], continuity.d_hog, n, ribs)
    service.check_end_slip(s, table)
    s.assume("The slab's deflection leaves out the sag of the sheeting at casting, and shrinkage.")
    premise = s.carrying_doubts(I)

    added = [[*actions.added.loads] for _ in layout.lengths]
    if table.props:
        longest = service.prop_force(sheet, slab, cast, actions)
        for index, length in enumerate(layout.lengths):
            force = longest
            if length.size < slab.L.size - NEAR:
                force = sheet.clause("Statics", F=longest, L=slab.L, span=length).let(
                    f"F_prop_{span_name(index)} = F*span/L -> kN/m", f"In the shorter span {span_name(index)}"
                )
            for number in range(1, table.props + 1):
                at = sheet.clause("Statics", L=length).let(
                    f"a_prop_{number}_{span_name(index)} = {number}*L/{table.props + 1} -> m", "Position of a prop"
                )
                added[index].append(Load(force, at, is_per_width=True))
    shares = {"G_c": [Action("permanent, with the props' loads", tuple(loads)) for loads in added]}
    shares |= {one.action: [actions.bending.actions[one.action]] * layout.count for one in actions.variables}
    combinations = en1990.serviceability("characteristic", ["G_c"], actions.variables)
    pair = analysis.most_unequal(layout.lengths)
    if pair and pair[0].size < 0.6 * pair[1].size:
        s.assume("For deflections the slab is cracked in hogging wherever it can hog.")
        uniform = Loading(layout, layout.line, shares, combinations)
        cracks = {index: hogging_lengths(uniform, index) for index in range(layout.count)}
    else:
        s.assume("For deflections the slab is cracked in hogging over 15 % of a span at each inner support.")
        cracks = layout.usual_cracks
    EI, cracked = slab.E_a.size * I.size, slab.E_a.size * min(I_hog.size, I.size)
    line = Line(
        tuple(
            Stepped(L.size, EI, (cracks[i][0], cracked), (cracks[i][1], cracked)) for i, L in enumerate(layout.lengths)
        )
    )
    shapes, limits = Shapes(Loading(layout, line, shares, combinations)), table.limits or SlabLimitsTable()

    def check(on: Sheet, index: int) -> None:
        variable, where = [one.action for one in actions.variables], f" of {span_name(index)}"
        delta_g = shapes.greatest(on, ("delta_g", "Permanent load"), index, ["G_c"], combinations, (slab.E_a, I))
        delta_q = shapes.greatest(on, ("delta_q", "Variable load"), index, variable, combinations, (slab.E_a, I))
        parts = [part for part in (delta_g, delta_q) if part]
        s = on.clause(service.DEFLECTION, *parts, L=layout.lengths[index])
        s.rests_on(premise, I_hog)
        s.let(f"delta_total = {' + '.join(part.symbol for part in parts) or '0 mm'} -> mm", "Total, after hardening")
        deflection_limit(s, "delta_total", "total", limits.total, 250, "Total deflection", where)
        if delta_q:
            deflection_limit(s, "delta_q", "variable", limits.variable, 360, "Deflection under variable load", where)

    def worst(index: int) -> float:
        trial = sheet.trial()
        check(trial.at(span_name(index)), index)
        return round(max(one.utilisation or 0 for one in trial.checks), 9)

    first = max(range(layout.count), key=worst)
    places = {index: "" if index == first else span_name(index) for index in range(layout.count)}
    at_each(sheet, places, lambda index: f"Deflection of span {span_name(index)}", check)
    envelopes.deflected_shape(sheet, shapes)
