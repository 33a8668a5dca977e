"""Checks a column for one case, and chooses which of many cases to print."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from calcdoc.codes.aisc360 import column_interaction as interaction
from calcdoc.codes.aisc360 import column_shear
from calcdoc.codes.aisc360.column_interaction import Reduced
from calcdoc.engine.numbers import rounded
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.aisc.column.actions import Case
from calcdoc.members.aisc.column.inputs import Column
from calcdoc.members.aisc.column.strength import Strength
from calcdoc.members.column.cases import worst_for_each_check

_MOST_LISTED = 24


@dataclass(frozen=True)
class Outcome:
    P_r: Value
    # Required, by axis, for those that have a moment.
    moments: Mapping[str, Value]
    # If not, the moment about some axis is without bound, and is missing.
    is_stable: bool


def _check_case(sheet: Sheet, column: Column, strength: Strength, case: Case) -> Outcome:
    forces, member = case.enter(sheet), column.member
    P_r = forces.P_r
    s = sheet.clause(f"AISC 360 I2.{1 if member.is_encased else 2}{'c' if P_r.size < 0 else 'b'}", P_r=P_r)
    if P_r.size < 0:
        s.use(P_t=strength.P_t).check("abs(P_r) <= P_t", "Tension", id="tension")
    else:
        s.use(P_c=strength.compression.P_c).check("P_r <= P_c", "Compression", id="compression")
    moments = {
        x: M_r
        for x, ends in forces.ends.items()
        if (M_r := interaction.required_moment(sheet, member, x, ends, P_r, strength.P_e1[x]))
    }
    is_stable = len(moments) == len(forces.ends)
    if moments and is_stable:
        _check_interaction(sheet, column, strength, P_r, moments)
    column_shear.check_shear(sheet, member, forces.ends, strength.V_c)
    return Outcome(P_r, moments, is_stable)


def _check_interaction(sheet: Sheet, column: Column, strength: Strength, P_r: Value, M_r: Mapping[str, Value]) -> None:
    moments = {x: (required, strength.flexure[x].M_c) for x, required in M_r.items()}
    method, points = column.table.interaction, strength.interaction
    if P_r.size < 0:
        interaction.check_in_tension(sheet, P_r, strength.P_t, moments)
    elif method == "H1":
        interaction.check_by_chapter_h(sheet, P_r, strength.compression.P_c, moments)
    elif not isinstance(points, Reduced):
        interaction.check_noncompact(sheet, P_r, strength.compression.composite, *points, moments)
    elif method == "polygon" and P_r.size < points.P_cA.size:
        interaction.check_on_polygon(sheet, P_r, points, M_r, strength.flexure)
    else:
        interaction.check_simplified(sheet, P_r, points, moments)


def _severity(check: Check) -> tuple[int, float]:
    return ("pass", "unverified", "fail").index(check.status), round(check.utilisation or 0, 9)


def check_cases(sheet: Sheet, column: Column, strength: Strength, cases: Sequence[Case]) -> dict[int, Outcome]:
    """Every case that was given is printed; of combinations, each that is the worst for some check."""
    if len(cases) == 1:
        sheet.heading(cases[0].name)
        return {1: _check_case(sheet.at(""), column, strength, cases[0])}
    tried = {}
    for number, case in enumerate(cases, 1):
        trial = sheet.trial().at(f"c{number}")
        tried[number] = (_check_case(trial, column, strength, case), trial.checks)
    worst = {number: max(checks, key=_severity) for number, (_, checks) in tried.items()}
    # A case that an override names keeps that name, and hides no other that is worse than it has become.
    named = {number for number in tried if any(name.endswith(f"_c{number}") for name in sheet.overridden)}
    ranked = sorted(tried, key=lambda number: _severity(worst[number]), reverse=True)
    plain = next((number for number in ranked if number not in named), None)
    printed = set(tried)
    if column.table.is_combined:
        printed = {*named, *worst_for_each_check({n: tried[n][1] for n in ranked if n not in named})}

    sheet.heading("Cases")
    listed = sorted({*ranked[:_MOST_LISTED], *printed})
    rows = [("No.", "Case", "Force", "Worst check", "Ratio", "Status")]
    for number in listed:
        check, force = worst[number], str(tried[number][0].P_r)
        used = "" if check.utilisation is None else rounded(check.utilisation)
        rows.append((str(number), cases[number - 1].name, force, check.what, used, check.status))
    sheet.table("Every case" if len(listed) == len(cases) else f"The worst of {len(cases)} cases", rows)
    if len(printed) < len(cases):
        sheet.note("All were checked. Each that is the worst for some check is worked below.")
    for number in (number for number in ranked if number in printed):
        sheet.heading(f"Case {number}: {cases[number - 1].name}")
        _check_case(sheet.at("" if number == plain else f"c{number}"), column, strength, cases[number - 1])
    return {number: tried[number][0] for number in ranked if number in printed}
