"""The steel alone: in bending during construction, with no studs or under uplift, and in shear."""

from __future__ import annotations

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np

from calcdoc.codes.aisc360 import flexure, shear
from calcdoc.codes.aisc360.flexure import Lengths, Profile
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.span import Span
from calcdoc.members.aisc.beam.inputs import Beam, enter_section
from calcdoc.members.aisc.beam.stages import Case, Stage

Braces = str | list[Quantity] | None
# A combination, and the braces at the ends of a length. None is a support.
_Length = tuple[Case, Value | None, Value | None]


class Bent:
    """The section bent one way. Its class and its limiting lengths are printed where they are first needed."""

    def __init__(self, sheet: Sheet, beam: Beam, *, is_inverted: bool = False) -> None:
        self._sheet, self._beam, self._is_inverted = sheet.at("inv" if is_inverted else ""), beam, is_inverted

    @cached_property
    def profile(self) -> Profile:
        sheet, beam, steel = self._sheet, self._beam, self._beam.steel
        if self._is_inverted and steel.section.plate:
            sheet.assume("Where the bottom flange is in compression, the cover plate is left out.")
            section = enter_section(sheet, beam.table.section, with_plate=False)
            steel = flexure.elastic_properties(sheet, section, steel.E, steel.F_y)
        return flexure.classify(sheet, steel, beam.a_st, is_inverted=self._is_inverted)

    @cached_property
    def lengths(self) -> Lengths:
        return flexure.limiting_lengths(self._sheet, self.profile)

    def is_braced(self, sheet: Sheet, L_b: Value) -> bool:
        s = sheet.clause(f"AISC 360 {self.profile.kind}", L_b=L_b, L_p=self.lengths.L_p)
        return s.case("L_b <= L_p", "The braces prevent lateral-torsional buckling", "The beam can buckle laterally")

    def strength(self, sheet: Sheet, name: str, L_b: Value | None = None, C_b: Value | None = None) -> Value:
        """The available strength: braced, or else over a length beyond L_p."""
        M_ltb = flexure.lateral_torsional_buckling(sheet, self.profile, self.lengths, L_b, C_b) if L_b and C_b else None
        return flexure.available_strength(sheet, self._beam.basis, name, self.profile, M_ltb)


def check_bending(sheet: Sheet, beam: Beam, bent: Bent, stage: Stage, braces: Braces, is_final: bool) -> Value:
    """In the combination and the unbraced length that govern. Gives the available strength there."""
    sheet, when = sheet.at("" if is_final else "con"), "in service" if is_final else "during construction"
    ref = f"AISC 360 {bent.profile.kind}" if is_final else "AISC 360 I3.1b"
    required, nominal = (beam.basis.required("M"), "M_n") if is_final else (beam.basis.required("M") + "_s", "M_n_s")
    if braces == "continuous":
        sheet.assume(f"The top flange is braced continuously {when}.")
        x = stage.position(sheet, "x_M", stage.greatest.peak_at, "Where the moment is greatest")
        M_r, M_c = stage.moment(sheet, required, "Required strength", stage.greatest, x), bent.strength(sheet, nominal)
    else:
        ends = [None, *_braces(sheet, beam, braces, when), None]
        lengths: list[_Length] = [(case, *pair) for case in stage.cases for pair in pairwise(ends)]

        def ratio(length: _Length) -> float:
            trial = sheet.trial()
            M_r, M_c = _unbraced(trial, beam, bent, stage.on(trial), length, required, nominal)
            return round(M_r.size / M_c.size, 9)

        rivals = _rivals(lengths, beam.L.size, bent.lengths.L_p.size)
        worst = max(rivals, key=ratio) if len(rivals) > 1 else rivals[0]
        M_r, M_c = _unbraced(sheet, beam, bent, stage, worst, required, nominal)
        # A beam with half of its strength to spare is not worth a warning.
        if len(ends) == 2 and M_r.size <= M_c.size < min(2 * M_r.size, bent.strength(sheet.trial(), nominal).size):
            sheet.warn(
                f"Buckling over the whole span governs {when}. Chapter F takes the load at the shear center: "
                "on the top flange, it leaves less strength."
            )
    what = "Flexure" if is_final else "Flexure of the steel during construction"
    sheet.clause(ref, M_r=M_r, M_c=M_c).check("M_r <= M_c", what, id="bending")
    return M_c


def _braces(sheet: Sheet, beam: Beam, braces: Braces, when: str) -> list[Value]:
    sheet.assume("The supports prevent twist. As in Chapter F, no allowance is made for loads above the shear center.")
    within = {round(at.size, 9): at for at in (braces if isinstance(braces, list) else ())}
    within = {size: at for size, at in within.items() if 0 < size < round(beam.L.size, 9)}
    if not within:
        sheet.assume(f"The top flange is braced only at the supports {when}.")
    return [sheet.given(f"x_br{index}", within[size], "Brace") for index, size in enumerate(sorted(within), 1)]


def _ends(length: _Length, L: float) -> tuple[float, float]:
    _, start, end = length
    return start.size if start else 0, end.size if end else L


def _peak_within(case: Case, start: float, end: float) -> float:
    """The moment of downward loads falls steadily to each side of its peak."""
    return min(max(case.peak_at, start), end)


def _rivals(lengths: Sequence[_Length], L: float, L_p: float) -> list[_Length]:
    """Leaves out a length if another is as long and has as much moment at its peak and at each quarter point."""

    def measures(length: _Length) -> list[list[float]]:
        case, (start, end) = length[0], _ends(length, L)
        peak = case.moment(_peak_within(case, start, end))
        A, B, C = case.span.moment(np.linspace(start, end, 5)[1:4]) if end - start > L_p else (0, 0, 0)
        return [[max(end - start, L_p), peak, *quarters] for quarters in ((A, B, C), (C, B, A))]

    kept: list[tuple[_Length, list[float]]] = []
    for length, ways in sorted(((one, measures(one)) for one in lengths), key=lambda found: -found[1][0][1]):
        if not any(
            all(own <= other * (1 + 1e-9) for own, other in zip(way, rival, strict=True))
            for _, rival in kept
            for way in ways
        ):
            kept.append((length, ways[0]))
    return [length for length, _ in kept]


def _unbraced(
    sheet: Sheet, beam: Beam, bent: Bent, stage: Stage, length: _Length, required: str, nominal: str
) -> tuple[Value, Value]:
    (case, left, right), (start, end) = length, _ends(length, beam.L.size)
    braces = statics.by_name([left, right])
    s, origin = sheet.clause(statics.REF, L=beam.L, **braces), left.name if left else ""
    L_b = s.let(f"L_b = {right.name if right else 'L'}{origin and f' - {origin}'} -> m", "Unbraced length")
    x = stage.position(sheet, "x_M", _peak_within(case, start, end), "Where its moment is greatest", *braces.values())
    M_r = stage.moment(sheet, required, "Required strength", case, x)
    if bent.is_braced(sheet, L_b):
        return M_r, bent.strength(sheet, nominal)
    if not math.isclose(L_b.size, end - start):
        # An override gives the length but not its place, so its quarter points are not known.
        return M_r, bent.strength(sheet, nominal, L_b, _least_gradient_factor(sheet))
    quarters = []
    for letter, share, where in (
        ("A", "L_b/4", "Quarter"),
        ("B", "L_b/2", "Middle"),
        ("C", "3*L_b/4", "Three-quarter"),
    ):
        at = s.let(f"x_{letter} = {origin and f'{origin} + '}{share} -> m", f"{where} point")
        quarters.append(stage.moment(sheet, f"M_{letter}", "Moment there", case, at))
    C_b = flexure.gradient_factor(sheet, M_r, quarters) if M_r.size > 0 else _least_gradient_factor(sheet)
    return M_r, bent.strength(sheet, nominal, L_b, C_b)


def _least_gradient_factor(sheet: Sheet) -> Value:
    return sheet.lookup("C_b", "1.0", "Moment gradient factor, on the safe side", ref="AISC 360 F1")


def check_uplift(sheet: Sheet, beam: Beam, bent: Bent, stage: Stage) -> None:
    """The last combination has the least dead load and the most wind."""
    sheet, case = sheet.at("up"), stage.cases[-1]
    lifted = Span(beam.L.size).plus(-1, case.span)
    at = lifted.peak_moment_at(0, beam.L.size)
    if lifted.moment(at) <= 1e-6:
        sheet.note(f"Under {case.combination.name}, the moment is nowhere negative.")
        return
    x = stage.position(sheet, "x_M", at, "Where uplift bends the beam most")
    M_r = stage.moment(sheet, f"{beam.basis.required('M')}_s", "Moment", case, x)
    sheet.assume("Under uplift the steel acts alone, with its bottom flange braced only at the supports.")
    L_b = sheet.clause("", beam.L).let("L_b = L -> m", "Unbraced length")
    C_b = None if bent.is_braced(sheet, L_b) else _least_gradient_factor(sheet)
    M_c = bent.strength(sheet, "M_n_s", L_b, C_b)
    s = sheet.clause(f"AISC 360 {bent.profile.kind}", M_r=M_r, M_c=M_c)
    s.check("abs(M_r) <= M_c", "Flexure under wind uplift", id="bending")


def _greatest_shear(span: Span) -> tuple[float, float, bool]:
    """Its size, its position, and whether it is just after that."""
    x = span.stations(0, span.length, 1)
    sizes = np.abs([span.shear(x, after=False), span.shear(x, after=True)])
    # Loads that stand on a support count as shear, so the ends come first.
    order = [(0, 0), (1, len(x) - 1), *np.ndindex(*sizes.shape)]
    side, index = next(where for where in order if sizes[where] >= sizes.max() * (1 - 1e-9))
    return float(sizes[side, index]), float(x[index]), bool(side)


def check_shear(sheet: Sheet, beam: Beam, stages: Sequence[Stage], early: Stage | None, M_neg: Value | None) -> Value:
    """At the section and in the combination that govern, `early` or in the finished beam. Gives the strength."""
    added = M_neg.size / beam.L.size if M_neg else 0
    found = [(stage, case, *_greatest_shear(case.span)) for stage in (*stages, early) if stage for case in stage.cases]
    stage, case, _, at, is_after = max(found, key=lambda one: one[2] + (0 if one[0] is early else added))
    loads, name, L = stage.combined(case), beam.basis.required("V"), beam.L
    M_neg = None if stage is early else M_neg
    is_plain = not M_neg and "Wu" not in case.combination.factors
    what = f"{case.combination.name}{', during construction' if stage is early else ''}"
    first, what = (name, f"Required strength: {what}") if is_plain else ("V_x", f"Shear: {what}")
    if (at, is_after) in ((0, False), (L.size, True)):
        V_r = statics.reaction(sheet, first, what, L, loads, right=is_after)
    else:
        x = stage.position(sheet, "x_V", at, "Where the shear is greatest")
        V_r = statics.shear(sheet, first, what, L, loads, x, after=is_after)
    if not is_plain:
        s = sheet.clause(statics.REF, L, V_r, **statics.by_name([M_neg]))
        V_r = s.let(f"{name} = abs(V_x){f' + {M_neg.name}/L' if M_neg else ''} -> kN", "Required strength")
    V_c = shear.available_strength(sheet, beam.basis, beam.steel, beam.a_st)
    sheet.clause(shear.REF, V_r=V_r, V_c=V_c).check("V_r <= V_c", "Shear", id="shear")
    return V_c
