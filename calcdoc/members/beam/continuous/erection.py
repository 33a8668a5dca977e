"""The continuous bare steel while the slab is cast, one span after another in any order."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.codes import en1993
from calcdoc.codes.en1993 import Bending
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import flange_buckling, steel_section
from calcdoc.mechanics.multispan import Held
from calcdoc.members.beam.bare_steel import Buckling
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.continuity import cases as lines
from calcdoc.members.continuity.cases import Case, Loading
from calcdoc.members.continuity.layout import span_name
from calcdoc.members.effects import rank

DURING = " during construction"


def flanges_resistance(sheet: Sheet, ref: str, beam: Beam, section_class: Value) -> Value:
    """Of the steel without its shear area. Any bars are left out."""
    s = sheet.clause(ref, beam.steel.f_yd)
    if section_class.size > 2:
        return s.lookup("M_fl_Rd", "0 kNm", "Class 3 or 4: the whole section is reduced")
    s.use(steel_section.plastic_modulus(sheet, steel_section.flanges_alone(sheet, beam.section), "W_pl_fl", "_fl0"))
    return s.let("M_fl_Rd = W_pl_fl*f_yd -> kNm", "Resistance of the steel without its shear area")


def _where(index: int) -> str:
    return f"{DURING}, span {span_name(index)}"


def _greatest(held: Held, start: float, end: float) -> tuple[float, float]:
    """The size of the greatest moment of either sign, and its place. Downward loads put the hogging peak at an end."""
    return max((abs(float(held.moment(x))), x) for x in (start, end, held.peak_moment_at(start, end)))


@dataclass(frozen=True)
class Erection:
    beam: Beam
    loading: Loading
    bending: Bending
    V_pl_Rd: Value
    buckling: Buckling
    restraints: Sequence[Value]

    def _size(self, sheet: Sheet, name: str, case: Case, index: int, position: float, tag: str) -> tuple[Value, Value]:
        x = self.loading.section(
            sheet, f"x{tag}", index, position, f"Section in span {span_name(index)}", self.restraints
        )
        M = lines.moment_at(sheet, f"M_x{tag}", self.loading, case, index, x, tag)
        return sheet.clause("Statics", M=M).let(f"{name} = abs(M) -> kNm", "Its size"), x

    def work(self, sheet: Sheet, index: int) -> None:
        loading, cases, L = self.loading, self.loading.cases(index), self.loading.layout.lengths[index].size
        peaks = [(*_greatest(loading.held(case, index), 0, L), case) for case in cases]
        _, position, case = max(peaks, key=lambda peak: peak[0])
        M_Ed, _ = self._size(sheet, "M_Ed_con", case, index, position, "_con")
        s = sheet.clause("EN 1993-1-1 6.2.5", self.bending.M_c_Rd, M_Ed=M_Ed, V_pl_Rd=self.V_pl_Rd)
        s.check("M_Ed <= M_c_Rd", f"Bending{_where(index)}", id="bending_con")
        end = max((0, L), key=lambda x: lines.worst_shear(loading, cases, index, x)[0])
        x = loading.section(sheet, "x_V_con", index, end, "End with the greater shear")
        s.use(V_Ed=(V_Ed := lines.shear_at(sheet, "V_Ed_con", loading, cases, index, x, "_V_con")))
        s.check("V_Ed <= V_pl_Rd", f"Vertical shear{_where(index)}", id="shear_con", ref="EN 1993-1-1 6.2.6")
        ref = "EN 1993-1-1 6.2.8"
        s = sheet.clause(ref, V_Ed=V_Ed, V_pl_Rd=self.V_pl_Rd)
        if s.case("V_Ed > 0.5*V_pl_Rd", "Shear weakens the web", "Shear does not reduce the bending resistance"):
            at = sheet.at("v_con")
            at.note("The greatest moment and the greatest shear of the span are taken together.")
            M_fl_Rd = flanges_resistance(at, ref, self.beam, self.bending.section_class)
            M_V_Rd = en1993.reduced_for_shear(at, ref, "", V_Ed, self.V_pl_Rd, self.bending.M_c_Rd, M_fl_Rd)
            at.clause(ref, M_V_Rd, M_Ed=M_Ed).check(
                "M_Ed <= M_V_Rd", f"Bending with shear{_where(index)}", id="bending"
            )
        self._buckling(sheet, index, cases, M_Ed)

    def _buckling(self, sheet: Sheet, index: int, cases: Sequence[Case], M_peak: Value) -> None:
        what = f"Lateral-torsional buckling{_where(index)}"
        lengths = self.loading.layout.lengths_between(index, self.restraints)
        if lengths is None:
            reason = "A cantilever with a free tip is not covered. Hold the tip, and give it among the restraints."
            sheet.clause("EN 1993-1-1 6.3.2.1").unverified(what, reason, id="buckling_con")
            return
        found = [(case, ends, *_greatest(self.loading.held(case, index), *ends)) for case in cases for ends in lengths]
        # The same loads and end moments recur among the cases of a span.
        distinct = {(self.loading.held(one[0], index), one[1]): one for one in found if one[2] > 1}

        def check(on: Sheet, case: Case, ends: tuple[float, float], _: float, position: float) -> Check:
            M_Ed = M_peak
            if on.overridden.isdisjoint((M_peak.name, M_peak.symbol)):
                M_Ed = self._size(on, "M_LT_Ed_con", case, index, position, "_LT_con")[0]
            steel, words = self.beam.steel, "Restraint, in this span"
            x_1, x_2 = (
                self.loading.section(on, f"x_r{n}_con", index, x, words, self.restraints) for n, x in enumerate(ends, 1)
            )
            held = self.loading.held(case, index)
            if self.beam.table.restraints == "continuous":
                M_cr = self._about_top_flange(on, held, (x_1, x_2), abs(float(held.moment(position))))
            else:
                # With equal flanges the sign of the moment does not matter, and the analysis wants a positive peak.
                upright = replace(held, sign=math.copysign(1, float(held.moment(position))))
                properties = self.buckling.torsion, steel.E_a, self.buckling.G_a, self.buckling.z_g
                M_cr = en1993.elastic_critical_moment(on, "_con", *properties, upright, (x_1, x_2))
            section, W_y = self.beam.section, self.bending.W_y
            M_b_Rd = en1993.buckling_resistance(on, "_con", section, W_y, steel.f_y, M_cr, self.buckling.gamma_M1)
            s = on.clause("EN 1993-1-1 6.3.2.1", M_Ed=M_Ed, M_b_Rd=M_b_Rd)
            return s.check("M_Ed <= M_b_Rd", what, id="buckling_con")

        if distinct:
            check(sheet, *max(distinct.values(), key=lambda one: rank(check(sheet.trial(), *one))))

    def _about_top_flange(self, sheet: Sheet, held: Held, ends: tuple[Value, Value], peak: float) -> Value:
        """A held top flange leaves the section free to turn about it, so the bottom flange can buckle in hogging."""
        torsion, E_a, G_a = self.buckling.torsion, self.beam.steel.E_a, self.buckling.G_a
        s = sheet.clause("Elastic theory", torsion.I_z, torsion.I_t, torsion.I_w, E_a, G_a, self.beam.section.h_a)
        s.use(x_1=ends[0], x_2=ends[1]).let("L_cr_con = x_2 - x_1 -> m", "Length between restraints")
        I = s.let("I_w_top = I_w + I_z*h_a^2/4 -> mm6", "Warping constant about the held flange")
        uniform = s.let("M_cr_0_con = (G_a*I_t + pi^2*E_a*I_w_top/L_cr_con^2)/h_a -> kNm", "Critical uniform hogging")
        stiffnesses = np.array([E_a.size * I.size, G_a.size * torsion.I_t.size]) / self.beam.section.h_a.size
        factor = flange_buckling.load_factor(held, ends[0].size, ends[1].size, stiffnesses[0], stiffnesses[1], 0)
        what = "Effect of moment shape, by buckling analysis, up to 100"
        s.found("C_cr_con", min(factor * peak / uniform.size, 100), "", what)
        return s.let("M_cr_con = C_cr_con*M_cr_0_con -> kNm", "Elastic critical moment")
