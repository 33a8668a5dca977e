"""Sagging in a span of a continuous beam, and the connection over its critical lengths."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

import numpy as np

from calcdoc.codes import en1993
from calcdoc.codes.en1994 import analysis, bending, studs
from calcdoc.codes.en1994.parts import Rows
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics, steel_section
from calcdoc.mechanics.span import Span
from calcdoc.members.beam.continuous.sections import as_span
from calcdoc.members.beam.continuous.ultimate import Ultimate
from calcdoc.members.continuity import cases as lines
from calcdoc.members.continuity.cases import Case
from calcdoc.members.continuity.layout import NEAR, Layout, node_name, span_name
from calcdoc.members.effects import rank
from calcdoc.members.plotting import Curve

CONNECTION = "EN 1994-1-1 6.6.1.3"
_SCAN = 12


def stud_force(
    sheet: Sheet, name: str, what: str, layout: Layout, zones: Sequence[tuple[Rows, Value]], at: tuple[int, Value, bool]
) -> Value:
    """What the whole rows of studs carry between a section and one end of its span. `at` is span, x, is right."""
    index, x, to_right = at
    s = sheet.clause(CONNECTION, x=x, L=layout.lengths[index], x_0=layout.starts[index])
    low, high = ("x_0 + x", "x_0 + L") if to_right else ("x_0", "x_0 + x")
    origin, L = layout.starts[index].size, layout.lengths[index].size
    start, end = (origin + x.size, origin + L) if to_right else (origin, origin + x.size)
    terms = []
    for rows, P_Rd in zones:
        s.use(**statics.by_name([rows.n_r, rows.s_l, rows.start, rows.end, P_Rd]))
        first = rows.start if rows.start and rows.start.size > start else None
        last = rows.end if rows.end and rows.end.size < end else None
        if (last.size if last else end) > (first.size if first else start):
            length = "(L - x)" if to_right else "x"
            if first or last:
                length = f"({last.name if last else high} - {first.name if first else f'({low})'})"
            terms.append(f"{rows.n_r.name}*floor({length}/{rows.s_l.name})*{P_Rd.name}")
    return s.let(f"{name} = {' + '.join(terms) or '0'} -> kN", what)


def peak_of(ultimate: Ultimate, index: int) -> tuple[float, float, Case]:
    """The greatest sagging moment of a span, its place and its case."""
    L = ultimate.common.layout.lengths[index].size
    coarse = np.linspace(0, L, 65)
    held = [(ultimate.loading.held(case, index), case) for case in ultimate.final[index]]
    # Only the few highest diagrams need a search to the millimetre.
    held.sort(key=lambda one: -float(one[0].moment(np.union1d(coarse, one[0].stations(0, L, 1))).max()))
    found = [(float(one.moment(x)), x, case) for one, case in held[:3] for x in [one.peak_moment_at(0, L)]]
    return max(found, key=lambda peak: round(peak[0], 3))


def concentration(span: Span) -> float:
    """The greatest share of a span's load that lies within a fifth of it."""
    reach = span.length / 5
    edges = span.stations(0, span.length, 1)
    starts = np.clip(np.concatenate([edges, edges - reach]), 0, span.length - reach)
    within = span.shear(starts, after=False) - span.shear(starts + reach, after=True)
    return float(within.max()) / max(span.left_reaction - float(span.shear(span.length, after=True)), 1)


@dataclass(frozen=True)
class _Force:
    x: Value
    N_c: Value
    eta: Value
    # For each end that hogs: the force of the studs as far as it, and that of its bars.
    bars: Sequence[tuple[Value, Value]]


@dataclass(frozen=True)
class Sagging:
    ultimate: Ultimate
    index: int
    # By position, so that a span that is printed is not scanned again.
    _trials: dict[float, tuple[Check, Value]] = field(default_factory=dict)

    def _force(self, sheet: Sheet, position: float, why: str) -> _Force:
        layout, sections = self.ultimate.common.layout, self.ultimate.sections
        connection = sections.spans[self.index].connection
        what, zone_ends = f"{why}, from {node_name(self.index)}", [rows.end for rows, _ in connection.zones if rows.end]
        x = self.ultimate.loading.section(sheet, "x", self.index, position, what, zone_ends)
        s, terms, bars = sheet.clause(CONNECTION, connection.full.N_c_f), [], []
        for side, node in (("left", self.index), ("right", self.index + 1)):
            at = (self.index, x, side == "right")
            what = f"Studs as far as {node_name(node)}"
            s.use(studs_force := stud_force(sheet, f"N_{side}", what, layout, connection.zones, at))
            if over := sections.supports.get(node):
                s.use(**{f"N_s_{side}": over.plastic.N_s})
                bars.append((studs_force, over.plastic.N_s))
            terms.append(f"N_{side} - N_s_{side}" if over else f"N_{side}")
        N_c = s.let(f"N_c = max(min({', '.join(terms)}, N_c_f), 0) -> kN", "Force in the slab, after yielding the bars")
        return _Force(x, N_c, s.let("eta = N_c/N_c_f", "Degree of shear connection", ref=bending.PARTIAL), bars)

    def _bending(self, sheet: Sheet, force: _Force, premises: Sequence[Value], is_peak: bool) -> tuple[Check, Value]:
        ultimate, index, common = self.ultimate, self.index, self.ultimate.common
        beam, parts, connection = common.beam, common.parts, ultimate.sections.spans[index].connection
        loading, full, shape = ultimate.loading, connection.full, common.beam.section.shape
        case = max(
            ultimate.final[index], key=lambda one: round(float(loading.held(one, index).moment(force.x.size)), 3)
        )
        M_Ed = lines.moment_at(sheet, "M_Ed", loading, case, index, force.x)
        blocks = bending.partial_blocks(sheet, connection.flange, shape, full, force.N_c)
        class_c = bending.section_class(
            sheet, beam.section, parts.slab, parts.stud, parts.zones, beam.steel, common.slender, blocks.x_a
        )
        class_c = bending.plastic_class(sheet, class_c)
        if ultimate.is_plastic and is_peak:
            most = concentration(loading.free(case, index))
            share = sheet.clause(analysis.PLASTIC).found(
                "k_conc", most, "", "Most of the load within a fifth of the span"
            )
            s = sheet.clause(
                analysis.PLASTIC, parts.slab.h, x_c=blocks.x_c, **({"x_a": blocks.x_a} if blocks.x_a else {})
            )
            x_pl = s.let(f"x_hinge = {'h + x_a' if blocks.x_a else 'x_c'} -> mm", "Depth to the lowest compression")
            class_c = analysis.sagging_hinge(sheet, class_c, share, x_pl, parts.slab.h, beam.section.h_a)
        is_linear = beam.table.partial_connection == "linear"
        M_Rd = bending.resistance(
            sheet, connection.flange, shape, full, blocks, force.eta, is_linear, (class_c, ultimate.premise, *premises)
        )
        ref, cases = "EN 1994-1-1 6.2.2.4", ultimate.both[index]
        V_Ed = lines.shear_at(sheet, "V_x_Ed", loading, cases, index, force.x, "_x")
        s = sheet.clause(ref, V_Ed, V_pl_Rd=common.V_pl_Rd)
        if s.case("V_x_Ed > 0.5*V_pl_Rd", "Shear weakens the web", "Shear does not reduce the bending resistance"):
            flanges = steel_section.flanges_alone(sheet, beam.section)
            W_pl_fl = steel_section.plastic_modulus(sheet, flanges, "W_pl_fl", "_fl0") if is_linear else None
            M_fl_Rd = bending.flanges_resistance(sheet, connection.flange, flanges, force.N_c, full.beta, W_pl_fl)
            M_Rd = en1993.reduced_for_shear(sheet, ref, "", V_Ed, common.V_pl_Rd, M_Rd, M_fl_Rd)
        s = sheet.clause(bending.FULL if blocks is full.blocks else bending.PARTIAL, M_Ed, M_Rd=M_Rd)
        if M_Ed.size > 1 and any(abs(force.x.size - x) < NEAR for x in self._critical()):
            s.rests_on(*self._bars_unloaded(sheet, force, M_Ed, M_Rd))
        return s.check("M_Ed <= M_Rd", f"Sagging bending in span {span_name(index)}", id="bending"), M_Rd

    def _bars_unloaded(self, sheet: Sheet, force: _Force, M_Ed: Value, M_Rd: Value) -> list[Value]:
        """Too few studs between a critical section and a support leave the bars pulling against a sagging moment.

        The pull has a lever arm of h_a/2 + h_top, and the thrust that balances it costs the steel less than h_a/2 more.
        """
        common = self.ultimate.common
        N, N_s = min(force.bars, key=lambda pair: pair[0].size - pair[1].size)
        if N.size >= N_s.size:
            return []
        s = sheet.clause(CONNECTION, common.beam.section.h_a, common.h_top, N=N, N_s=N_s, M_Ed=M_Ed, M_Rd=M_Rd)
        s.use(T=(T := s.let("N_s_x = N_s - N -> kN", "Tension that the studs leave in the bars")))
        s.scope(
            "M_Ed + T*(h_a + h_top) <= M_Rd", f"Sagging with the bars still in tension, span {span_name(self.index)}"
        )
        return [s.carrying_doubts(T)]

    def _critical(self) -> set[float]:
        """The point loads, and the ends of partial loads and of stud zones."""
        ultimate, index, layout = self.ultimate, self.index, self.ultimate.common.layout
        L, origin = layout.lengths[index].size, layout.starts[index].size
        marks = {float(x) for spans in ultimate.loading.spans.values() for x in spans[index].stations(0, L, 1)[1:-1]}
        marks |= {rows.end.size - origin for rows in ultimate.common.parts.zones if rows.end}
        return {x for x in marks if NEAR < x < L - NEAR}

    def _degree(self, sheet: Sheet, eta: Value, case: Case) -> Value:
        common, L = self.ultimate.common, self.ultimate.common.layout.lengths[self.index].size
        x = np.linspace(0, L, 1001)
        sagging = x[self.ultimate.loading.held(case, self.index).moment(x) >= 0]
        s = sheet.clause("EN 1994-1-1 6.6.1.2", eta, self.ultimate.sections.spans[self.index].L_e)
        s.found("L_sag", float(np.ptp(sagging)) if sagging.size else 0, "m", "Length that sags")
        length = as_span(s.let("L_eta = max(L_e, L_sag) -> m", "Length for the least degree"))
        studs.show_ductility(sheet, common.parts.stud)
        if not studs.is_ductile(sheet, common.parts.stud):
            reason = "A continuous beam is checked only with ductile connectors."
            s.unverified("Ductility of the connectors", reason, id="ductility")
        s.use(
            eta_min := studs.minimum_degree(
                sheet, length, common.beam.steel.f_y, common.beam.section, common.parts.stud, None
            )
        )
        what = f"Degree of shear connection in span {span_name(self.index)}"
        check = s.check("eta >= eta_min", what, id="connection_degree", rated=s.holds("eta < 1"))
        too_slight = ("Least degree of shear connection",) if check.status == "fail" else ()
        return replace(eta, doubts=tuple(dict.fromkeys((*s.carrying_doubts(eta).doubts, *eta_min.doubts, *too_slight))))

    def work(self, sheet: Sheet) -> tuple[Value | None, Curve]:
        """Returns the degree of connection at the peak, and the resistance along the span."""
        ultimate, index, layout = self.ultimate, self.index, self.ultimate.common.layout
        moment, peak, case = peak_of(ultimate, index)
        if moment <= 1:
            sheet.note(f"Span {span_name(index)} does not sag under any arrangement.")
            return None, []
        L, critical = layout.lengths[index].size, {x for x in self._critical() if abs(x - peak) > NEAR}
        scanned = {round(float(x), 3) for x in np.linspace(0, L, _SCAN + 1)[1:-1]} | {0.0, L}

        def tried(x: float) -> tuple[Check, Value]:
            if x not in self._trials:
                trial = sheet.trial()
                self._trials[x] = self._bending(trial, self._force(trial, x, ""), (), False)
            return self._trials[x]

        trials = {x: tried(x) for x in sorted({peak, *critical, *scanned})}
        held = [ultimate.loading.held(one, index) for one in ultimate.final[index]]
        # A moment that crosses the resistance anywhere is a failure, unless it is an override, which has no place.
        between = {x for x in scanned if trials[x][0].status == "fail" and "M_Ed" not in sheet.overridden}
        sagging = [x for x in sorted(critical | between) if any(one.moment(x) > 1 for one in held)]
        worst = max([peak, *sagging], key=lambda x: rank(trials[x][0]))
        first = sheet if worst == peak else sheet.at("m")
        force = self._force(first, peak, "Section of greatest moment")
        eta = self._degree(sheet, force.eta, case)
        self._bending(first, force, (eta,), True)
        if worst != peak:
            self._bending(sheet, self._force(sheet, worst, "Section that governs"), (eta,), False)
        return eta, [(x, M_Rd.size) for x, (_, M_Rd) in trials.items()]
