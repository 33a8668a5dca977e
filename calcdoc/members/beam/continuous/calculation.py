"""The order of a continuous beam's checks."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping

from calcdoc.codes import en1993
from calcdoc.codes.en1993 import Slenderness
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.beam import bare_steel, slab_shear, summary, web
from calcdoc.members.beam import figures as simple_figures
from calcdoc.members.beam.actions import Actions
from calcdoc.members.beam.bare_steel import Buckling
from calcdoc.members.beam.continuous import figures, reactions, service
from calcdoc.members.beam.continuous.erection import DURING, Erection
from calcdoc.members.beam.continuous.frame import frame_of
from calcdoc.members.beam.continuous.sections import Common, as_span, enter_common, work_sections
from calcdoc.members.beam.continuous.spans import Sagging, peak_of
from calcdoc.members.beam.continuous.supports import Supports
from calcdoc.members.beam.continuous.ultimate import Loads, Ultimate, analyse
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.carried import BeamResults
from calcdoc.members.continuity import cases, envelopes
from calcdoc.members.continuity.cases import ON_STEEL, Loading
from calcdoc.members.continuity.framing import BARE, CASTING, FramedLoading, Framing
from calcdoc.members.continuity.layout import Layout, Sharing, at_each, node_name, span_name
from calcdoc.members.entry import given_or
from calcdoc.members.situations import Action, Situation

# Overrides that change one check and not the analysis behind it.
_LOCAL = ("M_Ed", "V_Ed", "M_0", "M_l", "M_r", "L")


def calculate(sheet: Sheet, beam: Beam, actions: Actions, is_cited: bool) -> BeamResults | None:
    table = beam.table
    sheet.heading("Loads by span", 2)
    layout = Layout.of(sheet, len(table.spans or ()), table.ends, beam.steel.E_a.size * beam.section.I_a.size)
    ultimate, casting, in_service = work(sheet, beam, actions, layout, None)
    illustrate(sheet, ultimate, actions)
    left, right = layout.line.ends
    ends = f"{left} ends" if left == right else f"left end {left}, right end {right}"
    summarise(sheet, beam, actions, f"{' + '.join(map(str, layout.lengths))}, {ends}")
    for key in sorted(table.model_fields_set & {"slip", "partial_connection"}) if not layout.inner else ():
        sheet.warn(f"{key} is not used, because a cantilever does not sag.")
    if len(layout.inner) < layout.count:
        sheet.not_checked("Static equilibrium (EQU) of the beam with its cantilever.")
    if "fixed" in layout.line.ends:
        sheet.not_checked("The stiffness and strength of whatever fixes an end, and the anchorage of the bars in it.")
    return reactions.offer(sheet, ultimate, casting, in_service) if is_cited else None


def work(
    sheet: Sheet, beam: Beam, actions: Actions, layout: Layout, framing: Framing | None
) -> tuple[Ultimate, Loading | None, service.Service]:
    """Returns the analyses of the composite beam, of the bare steel while the slab is cast, and in service."""
    table, section = beam.table, beam.section
    assert beam.composite and table.slab and table.studs
    sharing = Sharing(sheet, layout)
    whole = {ON_STEEL: actions.on_steel, "G_c": actions.on_composite}
    whole |= {one.action: actions.final.actions[one.action] for one in actions.variables}
    shares = {name: sharing.shared(action) for name, action in whole.items()}
    loads = Loads(shares, actions.variables, beam.annex.factor(sheet, "gamma_G_inf"))
    casting = _casting(actions.construction, layout, sharing, loads, framing) if actions.construction else None

    sheet.heading("The steel section")
    if section.bottom_flange:
        s = sheet.clause("Section geometry", section.b_f, section.t_f, *section.bottom_flange)
        s.scope("b_b == b_f and t_b == t_f", "Equal flanges")
    slender = en1993.slenderness(sheet, section, beam.steel.epsilon, table.encased)
    V_pl_Rd = web.shear_resistance(sheet, beam)
    buckling = _construction(sheet, beam, casting, slender, V_pl_Rd) if casting else None

    sheet.heading("Composite stage")
    common = enter_common(sheet, beam, layout, slender, V_pl_Rd, actions, framing)
    span, support = (0, layout.hogging[0]) if framing else _governing(sheet, common, loads)
    spans, supports = _places(range(layout.count), span, span_name), _places(layout.supports, support, node_name)
    sections = work_sections(sheet, common, _only(spans, layout.inner), _only(supports, layout.hogging))
    ultimate = analyse(sheet, common, sections, loads, supports)
    free = service.shrinkage_curvatures(sheet, common, sections, spans)
    curvatures = [free[index].size if index in free else 0.0 for index in range(layout.count)]

    if layout.inner:
        sheet.heading("Sagging")
    if table.partial_connection is None:
        sheet.assume("Partial shear connection is worked by stress blocks, not by the straight line.")
    in_span = {index: Sagging(ultimate, index) for index in layout.inner}
    sagging = at_each(sheet, _only(spans, layout.inner), _span, lambda on, index: in_span[index].work(on))
    sheet.heading("The slab and its studs")
    slab_shear.check_longitudinal_shear(sheet, beam, common.parts, sections.most_lopsided, table.slab)
    s = sheet.clause("EN 1992-1-1 6.2.4", sheet["k_theta"])
    s.scope("k_theta <= 1.25", "Strut angle in a tension flange, at least 38.7°")
    slab_shear.check_detailing(sheet, beam, common.parts, table.slab, table.studs)

    sheet.heading("Hogging and shear")
    frame = frame_of(sheet, ultimate, sheet["A_sf"], buckling)
    checker = Supports(ultimate, frame, service.secondary_moments(service.support_line(common, sections), curvatures))
    hogging = at_each(sheet, supports, _support, checker.work)
    if sections.supports[support].section_class.size <= 2:
        figures.stress_blocks(sheet, common, sections.supports[support], support)
    resistances = {node: M_Rd.size for node, M_Rd in hogging.items() if M_Rd}
    curves = {index: curve for index, (_, curve) in sagging.items()}
    envelopes.diagrams(sheet, ultimate.loading, ultimate.elastic, ultimate.final, (curves, resistances, V_pl_Rd.size))
    cases.show_reactions(sheet, [("", ultimate.loading, ultimate.both), *([(DURING, casting, {})] if casting else [])])

    sheet.heading("Service")
    in_service = service.Service.of(sheet, common, sections, loads, curvatures)
    w_k = given_or(sheet, "w_k", table.crack_width, "0.3 mm", "Crack width over the supports")
    sheet.assume("Cracking is checked under the quasi-permanent combination, with shrinkage.")
    f_2 = at_each(
        sheet, _only(supports, layout.hogging), _support, lambda on, node: in_service.check_support(on, node, w_k)
    )
    deflections = service.Deflections(in_service, f_2, {index: eta for index, (eta, _) in sagging.items() if eta})
    at_each(sheet, spans, lambda index: f"Deflection of span {span_name(index)}", deflections.work)
    envelopes.deflected_shape(sheet, deflections.shapes)
    return ultimate, casting, in_service


def illustrate(sheet: Sheet, ultimate: Ultimate, actions: Actions) -> None:
    beam = ultimate.common.beam
    simple_figures.cross_section(sheet, beam, ultimate.sections.connection)
    simple_figures.elevation(sheet, beam, actions, envelopes.supports(ultimate.common.layout))


def framed_places(layout: Layout) -> dict[int, str]:
    """The frame needs the sections before any moment is known, so the first rigid end takes the plain names."""
    return _places(layout.hogging, layout.hogging[0], node_name)


def _span(index: int) -> str:
    return f"Span {span_name(index)}"


def _support(node: int) -> str:
    return f"Support {node_name(node)}"


def _places(indices: Iterable[int], plain: int | None, name: Callable[[int], str]) -> dict[int, str]:
    return {index: "" if index == plain else name(index) for index in indices}


def _only(places: Mapping[int, str], wanted: Iterable[int]) -> dict[int, str]:
    return {index: places[index] for index in wanted}


def _governing(sheet: Sheet, common: Common, loads: Loads) -> tuple[int, int]:
    """The span and the support with the greatest moment for their plastic resistance. They take the plain names."""
    layout, trial = common.layout, sheet.trial()
    supports = _places(layout.hogging, None, node_name)
    sections = work_sections(trial, common, _places(layout.inner, None, span_name), supports)
    ultimate = analyse(trial, common, sections, loads, supports)

    def sagging(index: int) -> float:
        return round(peak_of(ultimate, index)[0] / max(sections.spans[index].connection.full.M_pl_Rd.size, 1), 9)

    def hogging(node: int) -> float:
        moment = max(float(case.moments[node]) for index in layout.beside(node) for case in ultimate.final[index])
        return round(moment / max(sections.supports[node].plastic.M_pl.size, 1), 9)

    return max(layout.inner, key=sagging, default=0), max(layout.hogging, key=hogging)


def _casting(situation: Situation, layout: Layout, sharing: Sharing, loads: Loads, framing: Framing | None) -> Loading:
    others = {name: Action("", ()) for name in CASTING if framing and framing.has(name)}
    shares = {name: sharing.shared(action) for name, action in {**others, **situation.actions}.items()}
    combinations = situation.combinations
    if "G_con" in shares:
        combinations = cases.with_light_permanent(combinations, ["G_con"], loads.gamma_G_inf)
    if framing:
        return FramedLoading(layout, layout.line, shares, combinations, (framing, BARE))
    return Loading(layout, layout.line, shares, combinations)


def _construction(sheet: Sheet, beam: Beam, casting: Loading, slender: Slenderness, V_pl_Rd: Value) -> Buckling:
    layout, typed = casting.layout, beam.table.restraints
    s = sheet.clause("EN 1994-1-1 5.4.1.2", L=min(layout.lengths, key=lambda length: length.size))
    shortest = as_span(s.let("L_e_min = L/2 -> m", "No equivalent span is shorter"))
    bending = en1993.bending_resistance(sheet, beam.section, beam.steel, slender, shortest)
    buckling = bare_steel.buckling_properties(sheet, beam)
    sheet.heading("Construction stage")
    sheet.assume("The steel is continuous at casting. Spans are cast in any order, but all before any has hardened.")
    sheet.assume("Supports and stated restraints stop the steel moving sideways and twisting, but not warping.")
    if typed is None:
        sheet.assume(f"The beam is held sideways only at its supports{DURING}: no restraints are stated.")
    elif typed == "continuous":
        sheet.assume(f"The top flange is held sideways along its whole length{DURING}, as the job states.")
        if beam.table.load_level:
            sheet.warn("load_level is not used, because the top flange is held.")
    restraints = [
        sheet.given(f"x_r{i}", at, "Restraint") for i, at in enumerate(typed if isinstance(typed, list) else [], 1)
    ]
    if not isinstance(casting, FramedLoading):
        cases.show_analysis(sheet, casting, "_con")
    erection = Erection(beam, casting, bending, V_pl_Rd, buckling, restraints)

    def worst(index: int) -> float:
        trial = sheet.trial()
        erection.work(trial.at(span_name(index)), index)
        return round(max(check.utilisation or 0 for check in trial.checks), 9)

    at_each(sheet, _places(range(layout.count), max(range(layout.count), key=worst), span_name), _span, erection.work)
    return buckling


def summarise(sheet: Sheet, beam: Beam, actions: Actions, spans: str) -> None:
    spacing = " and ".join(map(str, beam.spacings))
    sheet.fact("Span", f"{spans}, at {spacing} centres" + (", edge beam" if beam.b_edge else ""))
    bars = beam.table.top_bars
    assert bars
    amount = f"{bars.number} of {bars.diameter.printed()}" if bars.number else bars.diameter.printed()
    sheet.fact("Top bars", amount + (f" at {bars.spacing.printed()}" if bars.spacing else ""))
    summary.warn_of_what_is_not_used(sheet, beam)
    summary.list_what_is_not_checked(sheet, beam, actions)
    for name in _LOCAL:
        if name in sheet.overridden:
            sheet.warn(f"The override of {name} does not change the analysis of the beam.")
    if "w_G" in sheet.overridden and beam.has_steel_stage:
        reason = "The analysis is by stage and does not use it. Override w_G_a and w_G_c."
        sheet.clause("").unverified("The override of w_G", reason, id="override")
