"""Global analysis of the composite beam at the ultimate limit state, and its redistribution."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.codes import en1990
from calcdoc.codes.en1990 import Combination, Variable
from calcdoc.codes.en1994 import analysis
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.beam.continuous.sections import Common, Sections, line_of, show_stiffness
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.continuity import cases as lines
from calcdoc.members.continuity.cases import ON_STEEL, Case, Loading
from calcdoc.members.continuity.framing import FramedLoading
from calcdoc.members.entry import given_or
from calcdoc.members.situations import Action

PERMANENT = (ON_STEEL, "G_c")


@dataclass(frozen=True)
class Loads:
    """Each action's share on each span."""

    actions: Mapping[str, Sequence[Action]]
    variables: Sequence[Variable]
    gamma_G_inf: Value


@dataclass(frozen=True)
class Hogging:
    M_Ed: Value
    # The part on the bare steel.
    M_a: Value | None


@dataclass(frozen=True)
class Ultimate:
    common: Common
    sections: Sections
    loading: Loading
    # The redistribution of elastic moments, if there is any.
    r: Value | None
    is_plastic: bool
    # Carries the doubts of the method.
    premise: Value
    # The cases of each span, before and after redistribution.
    elastic: Mapping[int, Sequence[Case]]
    final: Mapping[int, Sequence[Case]]

    @property
    def sheds(self) -> bool:
        return self.is_plastic or self.r is not None

    @property
    def both(self) -> dict[int, list[Case]]:
        found = lines.before_and_after(self.elastic, self.final)
        if self.common.framing and self.r and len(self.common.layout.hogging) == 2:
            # As for the columns, one end may shed its moment while the other keeps it.
            found[0] += [
                replace(after, moments=np.where(is_shed, after.moments, before.moments))
                for before, after in zip(self.elastic[0], self.final[0], strict=True)
                for is_shed in ((True, False), (False, True))
            ]
        return found

    def hogging_at(self, sheet: Sheet, node: int, combination: Combination) -> Hogging:
        loading, section = self.loading, self.sections.supports[node]
        case = loading.worst_at(node, [combination])
        lines.show_case(sheet, loading, case)
        M_a = None
        if ON_STEEL in loading.actions:
            M_a = loading.support_moment(sheet, "M_a_hog", "Moment on the steel", case, node, [ON_STEEL], "_a_hog")
        M_c = loading.support_moment(sheet, "M_c_hog", "Composite moment", case, node, loading.later, "_c_hog")
        s, first = sheet.clause(analysis.REDISTRIBUTION, M_c, *([M_a] if M_a else [])), "M_a_hog + " if M_a else ""
        s.rests_on(self.premise)
        if node not in loading.line.redundant or not self.sheds:
            return Hogging(s.let(f"M_Ed_hog = {first}M_c_hog -> kNm", "Design moment", ref=lines.REF), M_a)
        if self.r is None:
            s.use(M_pl=section.plastic.M_pl)
            formula, ref = f"min({first}M_c_hog, M_pl)", analysis.PLASTIC
            return Hogging(s.let(f"M_Ed_hog = {formula} -> kNm", "Design moment, with any hinge", ref=ref), M_a)
        # Only a plastic section can shed what the bare steel carries.
        formula = f"(1 - r)*({first}M_c_hog)" if M_a and section.section_class.size <= 2 else f"{first}(1 - r)*M_c_hog"
        return Hogging(s.use(r=self.r).let(f"M_Ed_hog = {formula} -> kNm", "Design moment after redistribution"), M_a)


def enter_redistribution(sheet: Sheet, beam: Beam) -> Value:
    return given_or(sheet, "r_hog", beam.table.redistribution, "0 %", "Redistribution of the greatest hogging moments")


def _method(sheet: Sheet, common: Common) -> str:
    typed = common.beam.table.analysis
    if common.framing:
        method = common.framing.stiffness
        if typed and typed != method:
            sheet.warn("The analysis is cracked, because not every beam of the frame asks for an uncracked one.")
        sheet.assume(f"The analysis for strength is the frame's: elastic and {method}.")
        return method
    if typed is None and common.layout.line.redundant:
        sheet.assume("The analysis for strength is elastic and uncracked.")
    return typed or "uncracked"


def analyse(sheet: Sheet, common: Common, sections: Sections, loads: Loads, supports: Mapping[int, str]) -> Ultimate:
    sheet.heading("Global analysis")
    beam, layout, method = common.beam, common.layout, _method(sheet, common)
    sheet.assume("Supports do not settle. Each span is wholly loaded or unloaded by the variable loads together.")
    sheet.assume("All permanent loads, on every span, take their greater or their lesser factor together.")
    inner, premise, r = [layout.lengths[index] for index in layout.inner], beam.L, None
    if method == "cracked" and (pair := analysis.most_unequal(inner)):
        s = sheet.clause("EN 1994-1-1 5.4.2.3", short=pair[0], long=pair[1])
        s.scope("short >= 0.6*long", "Adjacent spans for cracked lengths of 15 %")
        premise = s.carrying_doubts(premise)
    if not layout.line.redundant:
        method = "statics"
        if beam.table.analysis or beam.table.redistribution:
            sheet.warn("analysis and redistribution are not used: statics alone gives this beam's moments.")
    elif method == "plastic":
        hinges = [sections.supports[node].section_class for node in layout.line.redundant]
        ends = [end != "fixed" for end in layout.line.ends]
        premise = analysis.plastic_conditions(sheet, inner, ends, max(hinges, key=lambda one: one.size), beam.steel.f_y)
        s = sheet.clause(analysis.PLASTIC, worst=sections.worst_class)
        s.scope("worst <= 2", "Every section is in Class 1 or 2")
        premise = s.carrying_doubts(premise)
    else:
        share = enter_redistribution(sheet, beam)
        if share.size:
            r = analysis.check_redistribution(sheet, share, sections.worst_class, beam.steel.f_y, method == "cracked")
            premise = replace(premise, doubts=(*premise.doubts, *r.doubts))

    line = line_of(common, sections, layout.usual_cracks if method == "cracked" else {})
    factors = beam.factors
    heavy = en1990.fundamental(PERMANENT, loads.variables, factors["gamma_G"], factors["gamma_Q"], factors.get("xi"))
    loading = common.loading(
        line, loads.actions, lines.with_light_permanent(heavy, PERMANENT, loads.gamma_G_inf), method
    )
    show_stiffness(sheet, common, line, "Stiffness of the composite beam. The bare steel's is uniform.")
    elastic = {index: loading.cases(index) for index in range(layout.count)}
    found = Ultimate(common, sections, loading, r, method == "plastic", premise, elastic, elastic)
    if isinstance(loading, FramedLoading):
        return replace(found, final={0: loading.redistributed(elastic[0])})
    lines.show_analysis(sheet, loading)

    # Each combination's peak is cut as printed, and its other arrangements only as far as that moment.
    caps = {id(one): np.full(layout.count + 1, np.inf) for one in loading.combinations}
    for node in layout.line.redundant:
        for one in loading.combinations:
            M_Ed = found.hogging_at(sheet.trial().at(supports[node]), node, one).M_Ed
            caps[id(one)][node] = max(M_Ed.size, 0)

    return replace(found, final=lines.capped(elastic, caps))
