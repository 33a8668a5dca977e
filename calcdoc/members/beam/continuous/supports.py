"""A support of a continuous beam at the ultimate limit state: hogging, shear, the bars' connection and buckling."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

from calcdoc.codes import en1993
from calcdoc.codes.en1990 import Combination
from calcdoc.codes.en1994 import analysis, bending, distortion, hogging, service, studs
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import flange_buckling
from calcdoc.mechanics.multispan import Held
from calcdoc.mechanics.span import Floats
from calcdoc.members.beam.continuous.erection import flanges_resistance
from calcdoc.members.beam.continuous.frame import Frame
from calcdoc.members.beam.continuous.spans import CONNECTION, peak_of, stud_force
from calcdoc.members.beam.continuous.ultimate import Ultimate
from calcdoc.members.continuity import cases as lines
from calcdoc.members.continuity.layout import NEAR, node_name, span_name, worst_of
from calcdoc.members.effects import rank

_SHEAR = "EN 1994-1-1 6.2.2.4"
# Where the analysis finds next to no hogging, its factor is of no interest.
_MOST_C_4 = 40.0


@dataclass(frozen=True)
class Supports:
    ultimate: Ultimate
    # None if the check of buckling is waived.
    frame: Frame | None
    # The secondary moment at each node, unless a frame gives it.
    shrinkage: Floats

    def work(self, sheet: Sheet, node: int) -> Value | None:
        """Returns the least resistance to hogging."""
        ultimate, common, where = self.ultimate, self.ultimate.common, f" at {node_name(node)}"
        V_Ed = lines.end_shear(sheet, "V_Ed", ultimate.loading, ultimate.both, node, "_sup")
        s = sheet.clause("EN 1994-1-1 6.2.2.2", V_Ed, V_Rd=common.V_pl_Rd)
        s.check("V_Ed <= V_Rd", f"Vertical shear{where}", id="shear")
        if ultimate.sections.worst_class.size > 2:
            self._elastic_connection(sheet, V_Ed, where)
        if node not in ultimate.sections.supports:
            return None
        premises = self._connection(sheet, node, V_Ed)
        chi = self._reduction(sheet, node, self.frame) if self.frame else None

        def verdict(combination: Combination) -> tuple[int, float]:
            trial = sheet.trial()
            self._hogging(trial, node, combination, (V_Ed, chi), premises)
            return worst_of([check for check in trial.checks if check.id.startswith(("bending", "buckling"))])

        return self._hogging(sheet, node, max(ultimate.loading.combinations, key=verdict), (V_Ed, chi), premises)

    def _elastic_connection(self, sheet: Sheet, V_Ed: Value, where: str) -> None:
        """Studs may be spread over a critical length only if every critical section is plastic."""
        common, connection = self.ultimate.common, self.ultimate.sections.connection
        section, geometry = common.beam.section, (common.parts.slab, connection.width.b_eff, common.z)
        short = service.transformed_section(sheet, "_0", section, *geometry, common.n_0)
        rows, P_Rd = min(connection.zones, key=lambda zone: zone[0].n_r.size * zone[1].size / zone[0].s_max.size)
        s = sheet.clause("EN 1994-1-1 6.6.2.1", V_Ed, section.shape.A, z=common.z, x=short.x, I=short.I)
        s.let("v_L_el = V_Ed*A_a*(z - x)/I -> kN/m", "Elastic shear flow, uncracked, from the whole shear")
        s.use(n=rows.n_r, gap=rows.s_max, P=P_Rd)
        s.check("v_L_el <= n*P/gap", f"Studs under elastic shear flow{where}", id="connection_elastic")

    def _connection(self, sheet: Sheet, node: int, V_Ed: Value) -> list[Value]:
        """The bars can yield only if the studs can load them, and a hinge needs enough of them."""
        ultimate, common, layout = self.ultimate, self.ultimate.common, self.ultimate.common.layout
        section, where, forces = ultimate.sections.supports[node], f" at {node_name(node)}", []
        for index in layout.beside(node):
            L, side = layout.lengths[index], "l" if index < node else "r"
            if layout.is_cantilever(index):
                position, what = L.size * (index == node), "Tip"
            else:
                moment, position, _ = peak_of(ultimate, index)
                is_inside = moment > 1 and 0 < position < L.size
                position, what = (position, "Sagging peak") if is_inside else (L.size / 2, "Middle")
            x = ultimate.loading.section(sheet, f"x_sc_{side}", index, position, f"{what} of span {span_name(index)}")
            zones, at = ultimate.sections.connection.zones, (index, x, index < node)
            forces.append(stud_force(sheet, f"N_sc_{side}", "Studs from there to the support", layout, zones, at))
        s = sheet.clause(CONNECTION, N_s=section.plastic.N_s, N_sc=min(forces, key=lambda force: force.size))
        if not studs.is_ductile(sheet, common.parts.stud):
            reason = "A continuous beam is checked only with ductile connectors."
            s.unverified("Ductility of the connectors in hogging", reason, id="ductility_hog")
        unmet = []
        if s.check("N_s <= N_sc", f"Studs that load the bars{where}", id="connection_hog").status != "pass":
            unmet.append("Full connection in hogging")
        if not all(self._along_cantilever(sheet, node, index, V_Ed) for index in layout.beside(node)):
            unmet.append("Connection along the cantilever")
        if section.section_class.size <= 2:
            rotates = node in layout.line.redundant and ultimate.sheds
            s = sheet.clause("EN 1994-1-1 5.5.1", section.rho_s, section.k_c, common.beam.steel.f_y, common.f_ctm)
            if not hogging.check_ductility(s.use(common.f_sk), rotates and section.section_class.size <= 1, where):
                unmet.append("Least ratio of bars for plastic resistance")
        return [section.section_class, replace(section.plastic.N_s, doubts=tuple(unmet))]

    def _along_cantilever(self, sheet: Sheet, node: int, index: int, V_Ed: Value) -> bool:
        """Studs gathered at the root could unload the bars before the moment, which is at most linear, has fallen."""
        common, sections = self.ultimate.common, self.ultimate.sections
        layout, over, zones = common.layout, sections.supports[node], sections.connection.zones
        L, origin, to_right = layout.lengths[index], layout.starts[index], index == node
        ends = [rows.end for rows, _ in zones if rows.end and NEAR < rows.end.size - origin.size < L.size - NEAR]
        if not ends:
            return True
        if not layout.is_cantilever(index):
            sheet.not_checked("Hogging at a change of stud zone between two supports, where the bars may carry less.")
            return True
        need = f"N_s*{'(L - x)' if to_right else 'x'}/L"
        # The steel's own plastic moment needs no bars, unless its web is slender or busy with shear.
        if over.section_class.size <= 2 and not over.plastic.d_eff and V_Ed.size <= 0.5 * common.V_pl_Rd.size:
            need = f"N_s*max(M*{need.removeprefix('N_s*')} - W*f, 0)/(M - W*f)"

        def check(on: Sheet, end: Value) -> Check:
            s = on.clause(CONNECTION, L=L, end=end, x_0=origin, N_s=over.plastic.N_s, M=over.plastic.M_pl)
            x = s.let("x_tip = end - x_0 -> m", f"Change of stud zone in span {span_name(index)}")
            N_sc = stud_force(on, "N_sc_tip", "Studs from there to the tip", layout, zones, (index, x, to_right))
            s.use(x=x, N_sc=N_sc, W=common.beam.section.W_pl, f=common.beam.steel.f_yd)
            s.use(N=s.let(f"N_s_tip = {need} -> kN", "Force needed in the bars there"))
            return s.check("N <= N_sc", f"Studs along cantilever {span_name(index)}", id="connection_tip")

        return check(sheet, max(ends, key=lambda end: rank(check(sheet.trial(), end)))).status == "pass"

    def _reduction(self, sheet: Sheet, node: int, frame: Frame) -> Value | None:
        ultimate, common, layout = self.ultimate, self.ultimate.common, self.ultimate.common.layout
        section, E_a = ultimate.sections.supports[node], common.beam.steel.E_a
        s = sheet.clause(distortion.REF)
        what = f"Buckling of the bottom flange at {node_name(node)}"
        if frame.k_s.size <= 0:
            s.unverified(what, "The slab has no bars across the beam to hold it.", id="buckling_hog")
            return None
        EI, spring = E_a.size * frame.I_afz.size, frame.k_s.size / frame.h_fl.size**2
        factors, ratios = [_MOST_C_4], []
        for index in layout.beside(node):
            lengths = layout.lengths_between(index, frame.bracing)
            if lengths is None:
                reason = "A cantilever with a free tip is not covered. Hold the tip, and give it as bracing."
                s.unverified(what, reason, id="buckling_hog")
                return None
            for held in {ultimate.loading.held(case, index) for case in ultimate.both[index]}:
                here, there = (held.right, held.left) if index < node else (held.left, held.right)
                # Where the far end hogs more, the span is checked from there.
                if here > 1 and here >= there * (1 - 1e-9):
                    factors += [flange_buckling.shape_factor(held, *ends, here, EI, spring) for ends in lengths]
                    ratios += self._chart_ratio(held, index, here, lengths)
        what = "Least factor for moment shape, from buckling of the flange on its U-frames"
        s.found("C_4_eig", min(factors), "", what)
        chart = None
        if ratios:
            psi = s.found("psi_LT", min(max(ratios), 1e3), "", "Greatest ratio of support moment to free moment")
            chart = distortion.chart_factor(sheet, psi)
        if chart:
            source = "chart" if chart.size < s["C_4_eig"].size else "analysis"
            C_4 = s.use(chart).let("C_4 = min(C_4_eig, C_4_chart)", f"The safer, which is the {source}'s")
        else:
            C_4 = s.let("C_4 = C_4_eig", "From the analysis")
        M_cr = distortion.critical_moment(sheet, common.beam.section, section.cracked, frame.values, E_a, C_4)
        M_Rk = hogging.plastic_resistance(
            sheet, common.beam.section, section.bars, common.beam.steel.f_y, common.f_sk, "Rk"
        )
        return distortion.reduction(sheet, common.beam.section, M_Rk.M_pl, M_cr, common.beam.annex.key == "UK")

    def _chart_ratio(self, held: Held, index: int, moment: float, lengths: Sequence[object]) -> list[float]:
        """The chart is for an unbraced end span under uniform load."""
        layout = self.ultimate.common.layout
        is_end = not layout.is_cantilever(index) and not {index, index + 1} <= set(layout.hogging)
        is_uniform = not held.points and all(b - a >= held.length - 1e-9 for _, a, b in held.patches)
        free = sum(w for w, _, _ in held.patches) * held.length**2 / 8
        return [moment / free] if is_end and is_uniform and len(lengths) == 1 and free > 0 else []

    def _hogging(
        self,
        sheet: Sheet,
        node: int,
        combination: Combination,
        given: tuple[Value, Value | None],
        premises: Sequence[Value],
    ) -> Value:
        ultimate, common, beam, (V_Ed, chi) = self.ultimate, self.ultimate.common, self.ultimate.common.beam, given
        section, where = ultimate.sections.supports[node], f" at {node_name(node)}"
        design = ultimate.hogging_at(sheet, node, combination)
        M_Ed, M_Rd, is_plastic = design.M_Ed, section.plastic.M_pl, section.section_class.size <= 2
        is_redundant = node in common.layout.line.redundant
        if is_redundant and (ultimate.sections.worst_class.size > 2 or (chi and chi.size < 1)):
            s = sheet.clause("EN 1994-1-1 5.4.2.2", M_Ed)
            if framed := common.framing and common.framing.shrinkage(node, is_greatest=True):
                s.use(M_sh_hog=framed)
            else:
                s.found("M_sh_hog", float(self.shrinkage[node]), "kNm", "Secondary moment from shrinkage")
            M_Ed = s.let("M_Ed_sh_hog = M_Ed_hog + max(M_sh_hog, 0) -> kNm", "Design moment with shrinkage")
        if not is_plastic:
            M_Rd = hogging.elastic_resistance(
                sheet, beam.section, beam.steel.f_yd, section.bars, section.cracked, design.M_a
            )
        s = sheet.clause(_SHEAR, V_Ed, V_pl_Rd=common.V_pl_Rd)
        resistances = [M_Rd]
        if s.case("V_Ed > 0.5*V_pl_Rd", "Shear weakens the web", "Shear does not reduce the bending resistance"):
            at = sheet.at("hog")
            M_fl_Rd = flanges_resistance(at, _SHEAR, beam, section.section_class)
            resistances.append(en1993.reduced_for_shear(at, _SHEAR, "", V_Ed, common.V_pl_Rd, M_Rd, M_fl_Rd))
        s = sheet.clause(bending.FULL if is_plastic else "EN 1994-1-1 6.2.1.5", M_Ed=M_Ed, M_Rd=resistances[-1])
        s.rests_on(*premises)
        if chi and ultimate.sheds:
            ref = analysis.PLASTIC if ultimate.is_plastic else analysis.REDISTRIBUTION
            if not ultimate.is_plastic:
                sheet.clause(ref).unconfirmed("no redistribution is allowed if buckling reduces the resistance.")
            s.use(chi=chi).scope("chi >= 1", f"No reduction for buckling{where}, as redistribution needs", ref=ref)
        # A support that never hogs has a negative moment here. Its sagging is checked with the spans.
        s.check(
            "max(M_Ed, 0) <= M_Rd" if M_Ed.size < 0 else "M_Ed <= M_Rd", f"Hogging bending{where}", id="bending_hog"
        )
        if chi and self.frame:
            s = sheet.clause(
                distortion.REF, beam.factors["gamma_M0"], self.frame.gamma_M1, chi=chi, M_Rd=M_Rd, M_Ed=M_Ed
            )
            s.rests_on(*premises)
            resistances.append(s.let("M_b_Rd_hog = chi*M_Rd*min(gamma_M0/gamma_M1, 1) -> kNm", "Buckling resistance"))
            effect = "max(M_Ed, 0)" if M_Ed.size < 0 else "M_Ed"
            s.check(f"{effect} <= M_b_Rd_hog", f"Buckling of the bottom flange{where}", id="buckling_hog")
        return min(resistances, key=lambda value: value.size)
