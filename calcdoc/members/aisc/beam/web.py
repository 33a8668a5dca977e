"""The web where a support or a point load bears on a flange."""

from __future__ import annotations

from collections.abc import Sequence

from calcdoc.codes.aisc360 import concentrated
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics import statics
from calcdoc.members.aisc.beam.inputs import Beam
from calcdoc.members.aisc.beam.stages import Case, Stage

# A combination, and the position of one of its point loads.
_Loaded = tuple[Stage, Case, float]


def check_bearings(sheet: Sheet, beam: Beam, stages: Sequence[Stage]) -> None:
    """`stages` are those whose loads all act downward."""
    web = beam.table.web
    if not (web and (web.bearing or web.load_bearing)):
        return
    sheet.heading("The web under concentrated forces")
    sheet.assume("Where a force bears on a flange, the web has no stiffener, and the flange is held against twist.")
    if web.bearing:
        _at_supports(sheet.at("end"), beam, stages, web.bearing)
    if web.load_bearing:
        _at_loads(sheet.at("load"), beam, stages, web.load_bearing)


def _at_supports(sheet: Sheet, beam: Beam, stages: Sequence[Stage], bearing: Quantity) -> None:
    sheet.heading("At the supports", 2)
    l_b, section = sheet.given("l_b", bearing, "Length of bearing"), beam.steel.section
    ends = [(stage, case, is_right) for stage in stages for case in stage.cases for is_right in (False, True)]
    stage, case, is_right = max(ends, key=lambda end: abs(end[1].span.shear(end[2] * beam.L.size, after=end[2])))
    what = f"Required strength: {case.combination.name}"
    R_r = statics.reaction(sheet, beam.basis.required("R"), what, beam.L, stage.combined(case), right=is_right)
    t_f = section.bottom_flange[1] if section.bottom_flange else section.t_f
    _check(sheet, beam, R_r, (t_f, l_b, None), "at a support")


def _at_loads(sheet: Sheet, beam: Beam, stages: Sequence[Stage], bearing: Quantity) -> None:
    L, d = beam.L.size, beam.steel.section.h_a.size
    loaded = [(stage, case, at) for stage in stages for case in stage.cases for _, at in case.span.points]
    if not loaded:
        sheet.warn("web.load_bearing is not used, because no point load presses on the beam.")
        return
    sheet.heading("At the point load that governs", 2)
    sheet.assume("Point loads bear on the top flange. Those closer than the depth of the beam act on one bearing.")
    l_b = sheet.given("l_b", bearing, "Length of bearing")

    def force(one: _Loaded) -> float:
        return sum(size for size, at in one[1].span.points if abs(at - one[2]) < d)

    def ratio(one: _Loaded) -> float:
        trial = sheet.trial()
        return max(check.utilisation or 0 for check in _under_load(trial, beam, (one[0].on(trial), *one[1:]), l_b))

    # The strength is the same for every load beyond d from the ends, so only the heaviest of those can govern.
    heaviest = {min(one[2], L - one[2], 1.001 * d): one for one in sorted(loaded, key=force)}
    _under_load(sheet, beam, max(heaviest.values(), key=ratio), l_b)


def _under_load(sheet: Sheet, beam: Beam, loaded: _Loaded, l_b: Value) -> list[Check]:
    (stage, case, at), section = loaded, beam.steel.section
    points = [(load.value, load.start.size) for load in stage.combined(case) if load.start and not load.end]
    near = [value for value, place in points if abs(place - at) < section.h_a.size]
    s = sheet.clause(statics.REF, beam.L, **statics.by_name(near))
    s.use(x=stage.position(sheet, "x_P", at, "From the left support"))
    l_end = s.let("l_end = min(x, L - x) -> mm", "To the nearer end")
    total = " + ".join(value.name for value in near)
    R_r = s.let(f"{beam.basis.required('R')} = {total} -> kN", f"Required strength: {case.combination.name}")
    return _check(sheet, beam, R_r, (section.t_f, l_b, l_end), "at a point load")


def _check(sheet: Sheet, beam: Beam, R_r: Value, bearing: tuple[Value, Value, Value | None], where: str) -> list[Check]:
    checks = []
    for name, ref, strength in (
        ("yielding", concentrated.YIELDING, concentrated.web_yielding),
        ("crippling", concentrated.CRIPPLING, concentrated.web_crippling),
    ):
        s = sheet.clause(ref, R_r=R_r, R_c=strength(sheet, beam.basis, beam.steel, *bearing))
        checks.append(s.check("R_r <= R_c", f"Web local {name} {where}", id=f"web_{name}"))
    return checks
