"""The composite beam in positive bending: at its greatest moment, and at each other section that can govern."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from functools import cached_property

from calcdoc.codes.aisc360 import composite, elastic, encased_beams
from calcdoc.codes.aisc360.composite import Blocks
from calcdoc.codes.aisc360.elastic import Transformed
from calcdoc.codes.aisc360.parts import Flange, Steel
from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.statics import Load
from calcdoc.members.aisc.beam.connection import Connection, Point, Reach
from calcdoc.members.aisc.beam.inputs import Beam
from calcdoc.members.aisc.beam.stages import Case, Stage

# A position, and the combination that is tried there.
Section = tuple[float, Case]


@dataclass(frozen=True)
class Worked:
    """`eta` and `blocks` are None for an encased beam with no studs."""

    x: Value
    M_r: Value
    M_c: Value
    sum_Q_n: Value | None
    eta: Value | None
    blocks: Blocks | None

    @property
    def ratio(self) -> float:
        return round(self.M_r.size / self.M_c.size, 9) if self.M_c.size > 0 else float("inf")


@dataclass(frozen=True)
class Positive:
    beam: Beam
    steel: Steel
    flange: Flange
    stage: Stage
    on_steel: list[Load]
    connection: Connection | None
    C_f: Value | None
    # Given only where first yield matters.
    whole: Transformed | None
    # The length at an end that bends the other way. Its studs are not counted here.
    L_neg: Value | None

    @property
    def ref(self) -> str:
        return encased_beams.REF if self.beam.casing else composite.POSITIVE

    def _limits(self) -> Reach:
        left, right = Point(0), Point.at(self.beam.L)
        if not (self.L_neg and (negative := self.beam.table.negative)):
            return left, right
        return (
            left if negative.end == "right" else Point.at(self.L_neg),
            right if negative.end == "left" else right.short_by(self.L_neg),
        )

    def _sides(self, x: Point) -> list[Reach]:
        """The side with the weaker studs comes first."""
        assert self.connection
        force, (left, right) = self.connection.force, self._limits()
        return sorted([(left, x), (x, right)], key=lambda reach: round(force(reach), 3))

    def _force(self, x: float) -> float:
        return self.connection.force(self._sides(Point(x))[0]) if self.connection else 0

    def _marks(self) -> list[Value]:
        ends = (rows.end for rows, _ in (self.connection.zones if self.connection else ()))
        return [mark for mark in (*ends, self.L_neg) if mark]

    @cached_property
    def _places(self) -> list[float]:
        """The peaks of the combinations, the loads, and the ends of the stud zones."""
        stage, L = self.stage, self.beam.L.size
        patches = {(start + end) / 2 for case in stage.cases for _, start, end in case.span.patches if end - start < L}
        marked = [at.size for at in (*stage.marks, *self._marks()) if at is not self.L_neg]
        others = [*(case.peak_at for case in stage.cases), *marked, *patches, *(end.size for end in self._limits())]
        places = {round(x, 9): x for x in reversed([stage.greatest.peak_at, *sorted(others)]) if 1e-6 < x < L - 1e-6}
        return sorted(places.values())

    def sections(self) -> list[Section]:
        """Those that can govern, with the greatest moment first."""
        stage = self.stage
        first = stage.greatest.peak_at, stage.greatest
        if self.whole:
            # The share that the steel carries alone differs between combinations.
            rest = [(x, case) for x in self._places for case in stage.cases]
        else:
            rest = [(x, max(stage.cases, key=lambda case: case.moment(x))) for x in self._places]
            rest = self._not_outdone([first, *rest])
        return [first, *(section for section in rest if section[0] != first[0] or section[1] is not first[1])]

    def _not_outdone(self, sections: list[Section]) -> list[Section]:
        """Plastic strength depends only on the studs, so a section with no more moment and no fewer cannot govern."""
        kept: list[Section] = []
        weakest = float("inf")
        for x, case in sorted(sections, key=lambda section: -round(section[1].moment(section[0]), 3)):
            if (force := self._force(x)) < weakest * (1 - 1e-9):
                kept.append((x, case))
                weakest = force
        return sorted(kept, key=lambda section: section[0])

    def tried(self, sheet: Sheet, section: Section) -> Worked:
        trial = sheet.trial()
        return replace(self, stage=self.stage.on(trial)).work(trial, section)

    def work(self, sheet: Sheet, section: Section, *, is_peak: bool = False) -> Worked:
        (at, case), basis = section, self.beam.basis
        x = self.stage.position(sheet, "x", at, "From the left support", *self._marks())
        M_r = self.stage.moment(sheet, basis.required("M"), f"Required strength: {case.combination.name}", case, x)
        if is_peak and not any(
            math.isclose(at, known) for known in (self.beam.L.size / 2, *(a for _, a in case.span.points))
        ):
            loads, what = self.stage.combined(case), "The shear is zero at the peak, to rounding"
            statics.shear(sheet, "V_0", what, self.beam.L, loads, x, after=False)
        sum_Q_n = eta = blocks = None
        if self.connection and self.C_f:
            L_v, sum_Q_n = self.connection.total(sheet, self._sides(Point.at(x))[0], "To the point of zero moment")
            C_f = self._check_action(sheet, x, L_v, sum_Q_n, self.C_f) if is_peak else self.C_f
            eta = composite.degree(sheet, sum_Q_n, C_f)
            name = "M_pl" if self.whole else "M_n"
            blocks = composite.positive_moment(sheet, name, self.steel, self.flange, C_f, sum_Q_n)
        if not self.whole:
            assert blocks
            M_n = blocks.M
        elif blocks:
            s = sheet.clause(self.ref, blocks.M, self._yield_moment(sheet, self.whole, case, x, eta))
            M_n = s.let("M_n = min(M_y, M_pl) -> kNm", "Nominal flexural strength")
        else:
            M_n = encased_beams.better_method(sheet, self.steel, self._yield_moment(sheet, self.whole, case, x, None))
        return Worked(x, M_r, composite.available_strength(sheet, basis, self.ref, M_n), sum_Q_n, eta, blocks)

    def _check_action(self, sheet: Sheet, x: Value, L_v: Value, sum_Q_n: Value, C_f: Value) -> Value:
        assert self.connection
        # This check has one name wherever the peak is printed.
        composite.check_least_action(self.stage.sheet, sum_Q_n, C_f)
        limited = composite.ductile(sheet, self.beam.L, sum_Q_n, C_f, L_v)
        other = self._sides(Point.at(x))[1]
        is_sparser = self.connection.force(other) * L_v.size < sum_Q_n.size * (other[1].size - other[0].size) * 0.999
        if is_sparser and len(self.connection.zones) > 1:
            far = sheet.at("far")
            L_v, sum_Q_n = self.connection.total(far, other, "To zero moment on the other side")
            return composite.ductile(far, self.beam.L, sum_Q_n, limited, L_v)
        return limited

    def _yield_moment(self, sheet: Sheet, whole: Transformed, case: Case, x: Value, eta: Value | None) -> Value:
        M_1 = None
        if self.on_steel:
            dead = statics.moment(sheet, "M_Ds_x", "Dead load on the steel alone", self.beam.L, self.on_steel, x)
            factor = case.combination.factor("D")
            M_1 = sheet.clause("AISC 360 I1", M=dead).let(f"M_1 = {factor:g}*M -> kNm", "Its part of that required")
        moduli = elastic.moduli(sheet, self.steel, whole, eta)
        return elastic.yield_moment(sheet, self.beam.basis, self.ref, self.steel, self.flange, whole, moduli, M_1)

    def verify(self, sheet: Sheet) -> tuple[Worked, Worked, list[Worked]]:
        """Prints the section of greatest moment and the one that governs. Gives those two, and all that were tried."""
        sections = self.sections()
        tried = [self.tried(sheet, section) for section in sections] if len(sections) > 1 else []
        worst = max(range(len(tried)), key=lambda index: tried[index].ratio, default=0)
        sheet.heading("At the greatest moment", 2)
        here = sheet.at("max" if worst else "")
        peak = governing = self.work(here, sections[0], is_peak=True)
        self._compare(here, peak, "Flexure at the greatest moment" if worst else "Flexure")
        if worst:
            sheet.heading("At the section that governs", 2)
            governing = self.work(sheet, sections[worst])
            self._compare(sheet, governing, "Flexure", peak.M_c)
        if len(tried) > 1:
            _tabulate(sheet, sections, tried)
        if sheet.overridden and tried:
            self._look_behind_overrides(sheet, sections, tried)
        return peak, governing, tried or [peak]

    def _look_behind_overrides(self, sheet: Sheet, sections: list[Section], tried: list[Worked]) -> None:
        """An override of a section's studs or strength acts at every section, though it was meant for one."""
        most = self._force(sections[0][0]) * (1 - 1e-9)
        for section, worked in zip(sections, tried, strict=True):
            if self._force(section[0]) < most and worked.ratio <= 1 < self.tried(Sheet(), section).ratio:
                at = Quantity(section[0], worked.x.quantity.unit).printed()
                reason = f"The section at {at} has fewer studs, and passes only by an override that acts everywhere."
                sheet.clause("AISC 360 I8.2c").unverified("Flexure nearer a support", reason, id="bending_hidden")
                return

    def strengths(self, tried: list[Worked]) -> dict[float, float]:
        """By position, for drawing: at the sections tried, and at those that have the same studs."""
        least = {one.x.size: max(one.M_c.size, 0) for one in sorted(tried, key=lambda one: -one.M_c.size)}
        by_studs = {} if self.whole else {round(self._force(x)): M_c for x, M_c in least.items()}
        return {x: by_studs[force] for x in self._places if (force := round(self._force(x))) in by_studs} | least

    def _compare(self, sheet: Sheet, worked: Worked, what: str, *rests_on: Value) -> None:
        s = sheet.clause(self.ref, M_r=worked.M_r, M_c=worked.M_c)
        s.rests_on(*rests_on)
        s.check("M_r <= M_c", what, id="bending")


def _tabulate(sheet: Sheet, sections: list[Section], tried: list[Worked]) -> None:
    def shown(value: Value | None) -> str:
        return Quantity(value.size, value.quantity.unit).printed().replace("*", "-") if value else "none"

    rows = [
        (
            shown(one.x),
            case.combination.name,
            *map(shown, (one.sum_Q_n, one.M_r, one.M_c)),
            utilisation_text(one.ratio) if one.M_c.size > 0 else "no strength",
        )
        for (_, case), one in sorted(zip(sections, tried, strict=True), key=lambda pair: pair[0][0])
    ]
    head = ("Position", "Combination", "Strength of the studs", "Required", "Available", "Ratio")
    sheet.table("The sections that can govern", [head, *rows])
