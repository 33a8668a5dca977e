"""The composite beam at the ultimate limit state: its connection, and its resistance at each critical section."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from itertools import pairwise

from calcdoc.codes import en1993
from calcdoc.codes.en1993 import Slenderness
from calcdoc.codes.en1994 import bending, encasement, flange, studs
from calcdoc.codes.en1994.bending import Blocks, Flange, FullConnection
from calcdoc.codes.en1994.encasement import Encasement
from calcdoc.codes.en1994.flange import Width
from calcdoc.codes.en1994.parts import Rows
from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics import statics, steel_section
from calcdoc.members import effects
from calcdoc.members.beam.encasement import enter as enter_encasement
from calcdoc.members.beam.inputs import Beam, Composite
from calcdoc.members.effects import severity
from calcdoc.members.situations import Situation

_PEAK = "Greatest moment"
# The most rows of studs, in each half of a zone, at which the resistance between critical sections is worked.
_SCAN = 8


@dataclass(frozen=True)
class Connection:
    width: Width
    flange: Flange
    # Each zone of studs with the resistance of one of its studs.
    zones: tuple[tuple[Rows, Value], ...]
    full: FullConnection
    encasement: Encasement | None = None


@dataclass(frozen=True)
class SlabForce:
    x: Value
    N_c: Value
    eta: Value


@dataclass(frozen=True)
class Worked:
    """One section's result. `M_Rd` allows for shear."""

    force: SlabForce
    blocks: Blocks
    M_Ed: Value
    M_Rd: Value
    check: Check


@dataclass(frozen=True)
class Resistance:
    eta: Value
    governing: Worked
    critical: list[Worked]
    along_span: list[Worked]


def connect(sheet: Sheet, beam: Beam, parts: Composite) -> Connection:
    sheet.heading("Effective width", 2)
    width = flange.effective_width(sheet, beam.L, beam.spacings, beam.b_edge, parts.zones)
    sheet.heading("Resistance of the studs", 2)
    each = _resistances(sheet, beam, parts)
    if parts.slab.ribs_across and (F_t := _anchor_force(sheet, beam)):
        each = [studs.anchoring(sheet.at(rows.place), P, F_t) for rows, P in zip(parts.zones, each, strict=True)]
    bars = enter_encasement(sheet, beam, beam.table.encasement) if beam.table.encasement else None
    sheet.heading("Plastic resistance with full connection", 2)
    concrete_flange = Flange(width.b_eff, parts.slab, parts.concrete.f_cd, beam.steel.f_yd)
    full = bending.full_connection(sheet, concrete_flange, beam.section, beam.steel.f_y, bars)
    return Connection(width, concrete_flange, tuple(zip(parts.zones, each, strict=True)), full, bars)


def _resistances(sheet: Sheet, beam: Beam, parts: Composite) -> list[Value]:
    """Of one connector in each zone."""
    if parts.stud.P_Rk:
        return [studs.declared_resistance(sheet, parts.stud.P_Rk, parts.concrete, beam.factors["gamma_V"])] * len(
            parts.zones
        )
    P_Rd = studs.stud_resistance(sheet, parts.stud, parts.slab, parts.concrete, beam.factors["gamma_V"])
    if deck := parts.slab.ribs_across:
        typed = beam.table.studs.k_mod if beam.table.studs else None
        k_mod = sheet.given("k_mod", typed, "Further factor on studs in ribs") if typed else None
        if beam.annex.key == "UK" and not k_mod:
            sheet.not_checked(
                "SCI's further factor on studs in transverse ribs (PN001a) is not applied: k_mod is not given."
            )
        each = [
            studs.in_transverse_rib(sheet.at(rows.place), parts.stud, deck, rows.n_r, P_Rd, k_mod)
            for rows in parts.zones
        ]
        if deck.is_mixed:
            sheet.assume("With ribs in two directions, each stud takes the lesser of the two resistances.")
            along = studs.in_parallel_rib(sheet.at("along"), parts.stud, deck, P_Rd)
            each = [
                sheet.at(rows.place)
                .clause("EN 1994-1-1 6.6.4.1", across=P, along=along)
                .let("P_Rd_mix = min(across, along) -> kN", "The lesser")
                for rows, P in zip(parts.zones, each, strict=True)
            ]
    else:
        if parts.slab.deck:
            P_Rd = studs.in_parallel_rib(sheet, parts.stud, parts.slab.deck, P_Rd)
            sheet.assume("Concrete in the parallel ribs is left out of the flange.")
        each = [P_Rd] * len(parts.zones)
    return each


def _anchor_force(sheet: Sheet, beam: Beam) -> Value | None:
    what = "Force on a stud from anchoring the sheeting"
    typed, needed = beam.table.studs.anchor_force if beam.table.studs else None, beam.burden.F_t
    if typed and not (needed and needed.size > typed.size):
        return sheet.given("F_t", typed, what)
    if typed:
        sheet.warn("anchor_force is not used, because the slab counts on more.")
    return sheet.lookup("F_t", needed, f"{what}, from the slab") if needed else None


@dataclass(frozen=True)
class Sections:
    """Works any section of the span, on the sheet or on a trial."""

    beam: Beam
    parts: Composite
    connection: Connection
    situation: Situation
    slender: Slenderness
    V_pl_Rd: Value
    # The steel's own resistance, where an encasement that shares the shear has raised `V_pl_Rd`.
    V_pl_a_Rd: Value | None = None

    @property
    def is_linear(self) -> bool:
        return self.beam.table.partial_connection == "linear"

    @property
    def marks(self) -> dict[Value, str]:
        """Where something changes along the span, and what."""
        return (
            dict.fromkeys(self.situation.point_loads_at, "Point load")
            | dict.fromkeys(self.situation.patch_ends, "End of a partial load")
            | {rows.end: "Change of stud zone" for rows in self.parts.zones if rows.end}
        )

    def slab_force(self, sheet: Sheet, position: float, why: str) -> SlabForce:
        x = statics.position(sheet, "x", self.beam.L, position, f"Section: {why.lower()}", self.marks)
        return SlabForce(x, *studs.slab_force(sheet, self.beam.L, x, self.connection.zones, self.connection.full.N_c_f))

    def work(self, sheet: Sheet, force: SlabForce, what: str, premises: tuple[Value, ...] = ()) -> Worked:
        M_Ed = effects.design_moment(sheet, "M_Ed", self.situation, force.x)
        blocks, M_Rd = self.resistance(sheet, force, premises)
        ref = bending.FULL if blocks is self.connection.full.blocks else bending.PARTIAL
        check = sheet.clause(ref, M_Ed, M_Rd=M_Rd).check("M_Ed <= M_Rd", what, id="bending")
        return Worked(force, blocks, M_Ed, M_Rd, check)

    def resistance(self, sheet: Sheet, force: SlabForce, premises: tuple[Value, ...] = ()) -> tuple[Blocks, Value]:
        beam, parts, connection, x = self.beam, self.parts, self.connection, force.x
        shape = beam.section.shape
        blocks = bending.partial_blocks(sheet, connection.flange, shape, connection.full, force.N_c)
        if connection.encasement and blocks.x_a and blocks is not connection.full.blocks:
            premises += (encasement.bars_in_tension(sheet, connection.encasement, blocks.x_a),)
        section_class = bending.section_class(
            sheet, beam.section, parts.slab, parts.stud, parts.zones, beam.steel, self.slender, blocks.x_a
        )
        section_class = bending.plastic_class(sheet, section_class)
        M_Rd = bending.resistance(
            sheet,
            connection.flange,
            shape,
            connection.full,
            blocks,
            force.eta,
            self.is_linear,
            (section_class, *premises),
        )
        if self._is_sheared(x.size):
            M_Rd = self._with_shear(sheet, force, M_Rd)
        return blocks, M_Rd

    def _is_sheared(self, x: float) -> bool:
        shears = (span.shear(x, after=after) for span in self.situation.loadings for after in (False, True))
        return any(abs(float(shear)) > 1e-3 * self.V_pl_Rd.size for shear in shears)

    def _with_shear(self, sheet: Sheet, force: SlabForce, M_Rd: Value) -> Value:
        V_Ed = effects.shear_at(sheet, "V_x_Ed", self.situation, force.x)
        s = sheet.clause("EN 1994-1-1 6.2.2.4", V_Ed, V_pl_Rd=self.V_pl_Rd)
        if not s.case("V_x_Ed > 0.5*V_pl_Rd", "Shear weakens the web", "Shear does not reduce the bending resistance"):
            return M_Rd
        flanges = steel_section.flanges_alone(sheet, self.beam.section)
        W_pl_fl = steel_section.plastic_modulus(sheet, flanges, "W_pl_fl", "_fl0") if self.is_linear else None
        M_fl_Rd = bending.flanges_resistance(
            sheet, self.connection.flange, flanges, force.N_c, self.connection.full.beta, W_pl_fl
        )
        return en1993.reduced_for_shear(sheet, "EN 1994-1-1 6.2.2.4", "", V_Ed, self.V_pl_Rd, M_Rd, M_fl_Rd)

    def without_encasement(self, sheet: Sheet) -> Sections:
        """The same beam with an encasement that carries nothing."""
        if not self.connection.encasement:
            return self
        full = bending.full_connection(sheet, self.connection.flange, self.beam.section, self.beam.steel.f_y)
        connection = replace(self.connection, full=full, encasement=None)
        return replace(self, connection=connection, V_pl_Rd=self.V_pl_a_Rd or self.V_pl_Rd)

    def tried(self, sheet: Sheet, position: float) -> Worked:
        trial = sheet.trial()
        return self.work(trial, self.slab_force(trial, position, ""), "")

    def critical(self, sheet: Sheet, peak: float) -> dict[float, str]:
        found = {peak: _PEAK}
        for mark, reason in self.marks.items():
            if all(abs(mark.size - x) > 1e-6 for x in found):
                found[mark.size] = reason
        full = self.connection.full
        s = sheet.clause("EN 1994-1-1 6.6.1.3", full.M_pl_Rd, full.M_pl_a_Rd)
        if not s.case(
            "M_pl_Rd <= 2.5*M_pl_a_Rd",
            "Critical sections suffice",
            "Sections between the critical ones are checked too",
        ):
            found |= {
                (a + b) / 2: "Between critical sections" for a, b in pairwise([0, *sorted(found), self.beam.L.size])
            }
        return found

    def stud_rows(self) -> list[float]:
        """Positions just past a whole number of rows, counted from the nearer support."""
        L, found = self.beam.L.size, {0.0, self.beam.L.size}
        for rows in self.parts.zones:
            start, end = rows.start.size if rows.start else 0, rows.end.size if rows.end else L
            for origin, length, sign in ((start, min(end, L / 2) - start, 1), (end, end - max(start, L / 2), -1)):
                count = math.floor(length / rows.s_l.size + 1e-9)
                stride = max(math.ceil(count / _SCAN), 1)
                found |= {round(origin + sign * row * rows.s_l.size, 12) for row in range(count, 0, -stride)}
        return sorted(found)


def check_bending(sheet: Sheet, sections: Sections) -> Resistance:
    if sections.beam.table.partial_connection is None:
        sheet.assume("Partial shear connection is worked by stress blocks, not by the straight line.")
    peak = effects.peak_moment_at(sections.situation)
    reasons = sections.critical(sheet, peak)
    trials = {x: sections.tried(sheet, x) for x in reasons}
    between = {x: sections.tried(sheet, x) for x in sections.stud_rows() if all(abs(x - at) > 1e-6 for at in reasons)}
    # The standard asks only for critical sections, but a moment that crosses the resistance anywhere is a failure.
    weakest = max(between, key=lambda x: severity(between[x].check))
    # An overridden moment is the same at every section, so it means nothing near a support.
    is_crossed = between[weakest].check.status == "fail" and "M_Ed" not in sheet.overridden
    if is_crossed and all(trial.check.status != "fail" for trial in trials.values()):
        reasons[weakest], trials[weakest] = "Between critical sections", between.pop(weakest)

    governing = max(trials, key=lambda x: round(severity(trials[x].check), 9))
    places = {peak: "m", governing: ""}
    doubts = {doubt for x in places for doubt in trials[x].M_Rd.doubts}
    for x, trial in trials.items():
        if not doubts.issuperset(trial.M_Rd.doubts):
            places[x] = f"s{len(places)}"
            doubts.update(trial.M_Rd.doubts)

    sheet.heading("Degree of shear connection", 2)
    at_peak = sections.slab_force(sheet.at(places[peak]), peak, _PEAK)
    effects.prove_peak(sheet, sections.situation, at_peak.x)
    eta = _check_degree(sheet, sections, at_peak.eta)
    premises = (eta, *_encasement_connection(sheet, sections, [*reasons]))
    worked = {}
    for x, place in places.items():
        sheet.heading(
            "Bending at the section of greatest moment" if x == peak else f"Bending at {_metres(x, sections)}", 2
        )
        force = at_peak if x == peak else sections.slab_force(sheet.at(place), x, reasons[x])
        what = "Sagging bending" + (f" at {_metres(x, sections)}" if len(trials) > 1 else "")
        worked[x] = sections.work(sheet.at(place), force, what, premises)
    if len(trials) > 1:
        head = ("Section", "Position", "Slab force", "Moment", "Resistance", "Utilisation")
        rows = [_row(reasons[x], _metres(x, sections), trials[x]) for x in sorted(trials)]
        sheet.table("Every critical section, by the same formulas. The worst is worked above.", [head, *rows])
    everywhere = trials | between
    return Resistance(eta, worked[governing], list(trials.values()), [everywhere[x] for x in sorted(everywhere)])


def _encasement_connection(sheet: Sheet, sections: Sections, critical: list[float]) -> list[Value]:
    """The bars must be able to yield at every critical section that would fail without them."""
    if not (bars := sections.connection.encasement):
        return []
    plain, L = sections.without_encasement(sheet.trial()), sections.beam.L.size
    places = [*critical, *sections.stud_rows()]
    needed = [x for x in places if 0 < x < L and plain.tried(sheet, x).check.status == "fail"]
    nearest = min(min(x, L - x) for x in [critical[0], *needed])
    what = "From a support to the greatest moment, or to a nearer section that needs the bars"
    L_x = sheet.clause(encasement.REF).lookup("L_enc", Quantity(nearest, sections.beam.L.quantity.unit), what)
    return [encasement.full_connection(sheet, bars, L_x)]


def _metres(x: float, sections: Sections) -> str:
    return Quantity(x, sections.beam.L.quantity.unit).printed()


def _row(reason: str, position: str, trial: Worked) -> tuple[str, ...]:
    ratio = trial.check.utilisation
    return (
        reason,
        position,
        str(trial.force.N_c),
        str(trial.M_Ed),
        str(trial.M_Rd),
        "" if ratio is None else utilisation_text(ratio),
    )


def _check_degree(sheet: Sheet, sections: Sections, eta: Value) -> Value:
    """Returns eta, carrying a doubt if the connection is too slight for plastic theory."""
    beam, parts = sections.beam, sections.parts
    deck = None if parts.slab.ribs_along or parts.stud.P_Rk else parts.slab.ribs_across
    relaxable = (
        (deck, parts.zones[0]) if deck and sections.is_linear and len(parts.zones) == 1 and not beam.b_edge else None
    )
    studs.show_ductility(sheet, parts.stud)
    if beam.table.minimum_connection == "BS 5950":
        eta_min = studs.minimum_degree_bs_5950(sheet, beam.L, beam.steel.f_y, beam.section)
    else:
        eta_min = studs.minimum_degree(sheet, beam.L, beam.steel.f_y, beam.section, parts.stud, relaxable)
    s = sheet.clause("EN 1994-1-1 6.6.1.2", eta, eta_min)
    check = s.check("eta >= eta_min", "Degree of shear connection", id="connection_degree", rated=s.holds("eta < 1"))
    too_slight = ("Least degree of shear connection",) if check.status == "fail" else ()
    return replace(eta, doubts=tuple(dict.fromkeys((*eta.doubts, *eta_min.doubts, *too_slight))))
