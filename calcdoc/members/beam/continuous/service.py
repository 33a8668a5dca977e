"""A continuous beam in service: local yield and cracking over the supports, and deflections."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.codes import en1990
from calcdoc.codes.en1990 import Combination
from calcdoc.codes.en1994 import analysis, cracking, service
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.multispan import Held, Line
from calcdoc.mechanics.span import Floats, Span
from calcdoc.members.beam.continuous.sections import Common, Sections, line_of, show_stiffness
from calcdoc.members.beam.continuous.ultimate import PERMANENT, Loads
from calcdoc.members.beam.model import LimitsTable
from calcdoc.members.beam.service import shrinkage_strain
from calcdoc.members.continuity import cases as lines
from calcdoc.members.continuity.cases import ON_STEEL, Loading
from calcdoc.members.continuity.deflection import Shapes, hogging_lengths, stations
from calcdoc.members.continuity.framing import CRACKED
from calcdoc.members.continuity.layout import node_name, span_name
from calcdoc.members.entry import deflection_limit

_LIMITS = "EN 1990 A1.4.3"


def shrinkage_curvatures(
    sheet: Sheet, common: Common, sections: Sections, places: Mapping[int, str]
) -> dict[int, Value]:
    """Of the uncracked length of each span but a cantilever, if it were free."""
    beam, found = common.beam, {}
    if not sections.spans:
        if beam.table.shrinkage:
            sheet.warn("shrinkage is not used: a cantilever is cracked throughout.")
        return {}
    sheet.heading("Shrinkage", 2)
    epsilon_cs = shrinkage_strain(sheet, beam, common.parts)
    for index, section in sorted(sections.spans.items(), key=lambda item: bool(places[item[0]])):
        if id(section) not in found:
            at, elastic = sheet.at(places[index]), section.elastic
            if common.n_S:
                geometry = beam.section, common.parts.slab, section.connection.width.b_eff, common.z
                elastic = service.transformed_section(at, "_S", *geometry, common.n_S)
            s = at.clause(service.DEFLECTION, epsilon_cs, beam.section.shape.A, z=common.z, x=elastic.x, I=elastic.I)
            found[id(section)] = s.let(
                "kappa_sh = epsilon_cs*A_a*(z - x)/I -> /m", f"Free curvature of {span_name(index)}"
            )
    return {index: found[id(section)] for index, section in sections.spans.items()}


def secondary_moments(line: Line, curvatures: Sequence[float]) -> Floats:
    each = [
        line.moments(index, Span(line.spans[index].length), curvature) for index, curvature in enumerate(curvatures)
    ]
    return np.asarray(np.sum(each, axis=0))


def support_line(common: Common, sections: Sections) -> Line:
    """For moments in service and from shrinkage: cracked if the spans are alike enough, and else uncracked."""
    layout = common.layout
    pair = analysis.most_unequal([layout.lengths[index] for index in layout.inner])
    return line_of(common, sections, {} if pair and pair[0].size < 0.6 * pair[1].size else layout.usual_cracks)


@dataclass(frozen=True)
class Service:
    common: Common
    sections: Sections
    loads: Loads
    curvatures: Sequence[float]
    # Characteristic load on the line that gives the moments at the supports, and on the one that gives deflections.
    stiff: Loading
    soft: Loading

    @classmethod
    def of(cls, sheet: Sheet, common: Common, sections: Sections, loads: Loads, curvatures: Sequence[float]) -> Service:
        layout, combinations = common.layout, en1990.serviceability("characteristic", PERMANENT, loads.variables)
        stiff = soft = common.loading(support_line(common, sections), loads.actions, combinations, CRACKED)
        show_stiffness(sheet, common, stiff.line, "Stiffness in service, and for the moments from shrinkage.")
        if len(layout.inner) < layout.count or stiff.line == line_of(common, sections, {}):
            cracks = {index: hogging_lengths(stiff, index) for index in layout.inner}
            soft = Loading(layout, line_of(common, sections, cracks), loads.actions, combinations)
            show_stiffness(sheet, common, soft.line, "Stiffness for deflections, cracked wherever the beam can hog.")
        return cls(common, sections, loads, curvatures, stiff, soft)

    def combinations(self, kind: str) -> list[Combination]:
        return en1990.serviceability(kind, PERMANENT, self.loads.variables)

    def _secondary_moment(self, sheet: Sheet, node: int) -> Value:
        """By the equation of three moments. It counts only where it hogs."""
        line, layout, what = self.stiff.line, self.common.layout, "Secondary moment from shrinkage"
        if framed := self.common.framing and self.common.framing.shrinkage(node, is_greatest=True):
            return sheet.clause(lines.REF, M=framed).let("M_sh_k = max(M, 0) -> kNm", what)
        if node not in line.redundant:
            return sheet.clause("Statics").lookup("M_sh_k", "0 kNm", f"{what}: none at the root of a cantilever")
        kink = sum(line.kinks(i, Span(line.spans[i].length), self.curvatures[i])[node] for i in layout.beside(node))
        moments = secondary_moments(line, self.curvatures)
        s, formula = lines.three_moments(sheet, self.stiff, line, node, (kink, moments), "_sh_k")
        return s.let(f"M_sh_k = max({formula}, 0) -> kNm", f"{what}, which closes the break")

    def check_support(self, sheet: Sheet, node: int, w_k: Value) -> Value:
        """Returns the share of the moment that local yield leaves."""
        common, beam, loading, section = self.common, self.common.beam, self.stiff, self.sections.supports[node]
        s = sheet.clause("Elastic theory", beam.section.h_a, beam.section.I_a, beam.steel.f_y)
        s.use(section.cracked.z_2, section.cracked.I_2)
        s.use(M_sh := self._secondary_moment(sheet, node))
        case, first = loading.worst_at(node), None
        lines.show_case(sheet, loading, case)
        if ON_STEEL in loading.actions:
            s.use(M=loading.support_moment(sheet, "M_a_k_hog", "On the steel", case, node, [ON_STEEL], "_a_k"))
            first = s.let("sigma_1_hog = M*h_a/(2*I_a) -> N/mm2", "Soffit: steel stage")
        s.use(M=loading.support_moment(sheet, "M_c_k_hog", "Characteristic", case, node, loading.later, "_c_k"))
        later = "(M + M_sh_k)*(h_a - z_2)/I_2"
        sigma = s.let(f"sigma_hog = {'sigma_1_hog + ' if first else ''}{later} -> N/mm2", "Soffit, in compression")
        if node in loading.line.redundant and section.section_class.size <= 2:
            f_2 = analysis.yield_factor(sheet, first, sigma, beam.steel.f_y)
        else:
            s.scope("sigma_hog <= f_y", f"The steel stays elastic in service at {node_name(node)}")
            f_2 = s.lookup("f_2", 1, "No moment is shed here")

        known, where = [common.phi_top, section.s_top, w_k, common.f_ctm, section.rho_s], f" at {node_name(node)}"
        cracking.check_minimum(sheet, section.bars, [*known, section.k_c], where)
        case = loading.worst_at(node, self.combinations("quasi-permanent"))
        M = loading.support_moment(sheet, "M_c_qp_hog", "Quasi-permanent", case, node, loading.later, "_qp")
        M = sheet.clause(cracking.LOADED, M, M_sh).let("M_crack = M_c_qp_hog + M_sh_k -> kNm", "Moment for cracking")
        cracking.check_under_load(sheet, beam.section, section.bars, section.cracked, M, known, where)
        return f_2


@dataclass(frozen=True)
class Deflections:
    service: Service
    # By node, and by span.
    f_2: Mapping[int, Value]
    eta: Mapping[int, Value]

    @property
    def shapes(self) -> Shapes:
        return Shapes(self.service.soft, {node: share.size for node, share in self.f_2.items()})

    def _greatest(self, sheet: Sheet, name: str, what: str, index: int, actions: list[str], kind: str) -> Value | None:
        beam, sections = self.service.common.beam, self.service.sections
        I, root = beam.section.I_a, self.service.common.layout.line.root(index)
        if actions != [ON_STEEL]:
            I = sections.spans[index].elastic.I if root is None else sections.supports[root].cracked.I_2
        return self.shapes.greatest(
            sheet, (name, what), index, actions, self.service.combinations(kind), (beam.steel.E_a, I)
        )

    def _stays_elastic(self, sheet: Sheet, index: int) -> Value:
        common, loading, x = self.service.common, self.service.soft, stations(self.service.common.layout, index)
        section, elastic = common.beam.section, self.service.sections.spans[index].elastic
        depth = section.h_a.size + common.parts.slab.h.size - elastic.x.size
        found = []
        for case in loading.cases(index):
            M_a, M_c = (self.shapes.held(case, index, part)[index].moment(x) for part in ([ON_STEEL], loading.later))
            stress = M_a * section.h_a.size / (2 * section.I_a.size) + M_c * depth / elastic.I.size
            found.append((round(float(stress.max())), float(x[stress.argmax()]), case))
        _, position, case = max(found, key=lambda one: one[0])
        L, what = common.layout.lengths[index], f"Greatest stress, with {loading.in_words(case)}, at"
        at = statics.position(sheet, "x_k", L, position, what)
        s = sheet.clause("Elastic theory", section.h_a, section.I_a, common.parts.slab.h, common.beam.steel.f_y)
        if ON_STEEL in loading.actions:
            s.use(
                self.shapes.moment(sheet, ("M_a_k", "Characteristic moment on the steel"), case, index, [ON_STEEL], at)
            )
        else:
            s.lookup("M_a_k", "0 kNm", "The bare steel carries no load")
        s.use(self.shapes.moment(sheet, ("M_Ek", "On the composite section"), case, index, loading.later, at))
        s.use(x=elastic.x, I=elastic.I)
        s.let("sigma_a_1 = M_a_k*h_a/(2*I_a) -> N/mm2", "Steel stage")
        formula = "sigma_a_1 + M_Ek*max(h_a + h - x, x - h)/I"
        sigma = s.let(f"sigma_a = {formula} -> N/mm2", "Greatest stress in the steel")
        s.scope("sigma_a <= f_y", f"The steel stays elastic in service in span {span_name(index)}")
        return s.carrying_doubts(sigma)

    def _slip(self, sheet: Sheet, index: int) -> Value | None:
        common = self.service.common
        # A cantilever turns with the span behind it, and so takes its slip.
        source = min(self.eta, key=lambda one: abs(one - index), default=None)
        if source is None or (source != index and not common.layout.is_cantilever(index)):
            return None
        eta, I = self.eta[source], self.service.sections.spans[source].elastic.I
        if common.beam.table.slip == "when required" and service.slip_is_negligible(
            sheet, common.parts.slab, eta, None
        ):
            return None
        return service.slip_factor(sheet, eta, I, common.beam.section.I_a, bool(common.beam.table.propped))

    def shrunk(self, index: int, x: Floats) -> Floats:
        line, curvatures = self.service.soft.line, self.service.curvatures
        if framing := self.service.common.framing:
            least = (framing.shrinkage(node, is_greatest=False) for node in (0, 1))
            moments = np.array([moment.size if moment else 0.0 for moment in least])
        else:
            moments = secondary_moments(line, curvatures)
        held = {i: Held(span.length, left=moments[i], right=moments[i + 1]) for i, span in enumerate(line.spans)}
        return line.deflection(index, x, held, curvatures)

    def _shrinkage(self, sheet: Sheet, index: int) -> Value | None:
        beam, parts, L = self.service.common.beam, self.service.common.parts, self.service.common.layout.lengths[index]
        may_be_ignored = not beam.table.shrinkage and not parts.concrete.rho_dry
        if may_be_ignored and service.shrinkage_is_negligible(
            sheet, replace(L, symbol="L"), parts.slab.h, beam.section.h_a
        ):
            return None
        sag = max(float(self.shrunk(index, stations(self.service.common.layout, index)).max()), 0)
        what = "From shrinkage with its secondary moments, where downwards"
        return sheet.clause(service.DEFLECTION).found("delta_sh", round(sag, 9), "mm", what)

    def work(self, sheet: Sheet, index: int) -> None:
        common, name = self.service.common, span_name(index)
        limits, layout = common.beam.table.limits or LimitsTable(), common.layout
        premises = [self.f_2[node] for node in (index, index + 1) if node in self.f_2]
        if layout.is_cantilever(index):
            sheet.assume("A cantilever's deflection limits are fractions of its own length.")
        else:
            premises.append(self._stays_elastic(sheet, index))
        variable = [one.action for one in self.service.loads.variables]
        delta_a = self._greatest(sheet, "delta_a", "Steel alone", index, [ON_STEEL], "characteristic")
        delta_g = self._greatest(sheet, "delta_g", "Permanent load", index, ["G_c"], "characteristic")
        delta_q = self._greatest(sheet, "delta_q", "Variable load", index, variable, "characteristic")
        lasting = delta_q
        if limits.combination != "characteristic":
            what = f"Variable load, {limits.combination}"
            lasting = self._greatest(sheet, "delta_q_c", what, index, variable, limits.combination)
        k_slip, delta_sh = self._slip(sheet, index), self._shrinkage(sheet, index)
        s = sheet.clause(_LIMITS, L=layout.lengths[index])
        s.use(*(value for value in (delta_a, delta_g, delta_q, lasting, k_slip, delta_sh) if value))
        s.rests_on(*premises)
        later = " + ".join(value.symbol for value in (delta_g, lasting) if value)
        later = f"(1 + k_slip)*({later})" if k_slip and later else later
        parts = [part for part in (delta_a and "delta_a", later, delta_sh and "delta_sh") if part]
        s.let(f"delta_total = {' + '.join(parts) or '0'} -> mm", f"Sum of the greatest values, {limits.combination}")
        deflection_limit(s, "delta_total", "total", limits.total, 250, "Total deflection", f" of {name}")
        if delta_q:
            effect = "(1 + k_slip)*delta_q" if k_slip else "delta_q"
            deflection_limit(
                s, effect, "variable", limits.variable, 360, "Deflection under variable load", f" of {name}"
            )
        if limits.construction and delta_a:
            sheet.assume("The limit on deflection at casting applies once every span is cast.")
            deflection_limit(
                s, "delta_a", "construction", limits.construction, 0, "Deflection at casting", f" of {name}"
            )
        elif limits.construction:
            sheet.warn("The limit on deflection at casting is not used: the bare steel carries no load.")
