"""Checks a column for one case, and chooses which of many cases to print."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Protocol, TypeVar

from calcdoc.codes.en1994 import column_lengths, column_sections, column_shear
from calcdoc.codes.en1994.column_lengths import Moduli
from calcdoc.codes.en1994.column_shear import Loss
from calcdoc.engine.numbers import rounded
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import AXES, IShape, Pipe
from calcdoc.mechanics.statics import by_name
from calcdoc.members.column.actions import Case, Forces
from calcdoc.members.column.inputs import Column
from calcdoc.members.column.resistance import Resistance
from calcdoc.members.effects import rank

_MOST_LISTED = 24


class _Named(Protocol):
    @property
    def name(self) -> str: ...


AnyCase = TypeVar("AnyCase", bound=_Named)
Found = TypeVar("Found")


@dataclass(frozen=True)
class Outcome:
    forces: Forces
    # By axis, with the bow; empty where bending was not worked.
    moments: Mapping[str, Value]
    # By high shear.
    is_weakened: bool = False


def check_case(sheet: Sheet, column: Column, resistance: Resistance, case: Case) -> Outcome:
    forces, section, squash = case.enter(sheet), resistance.section, resistance.squash
    N_Ed = forces.N_Ed
    if N_Ed.size <= 0:
        sheet.clause("EN 1994-1-1 6.7.3.1", N_Ed).scope("N_Ed > 0", "The column is in compression")
        return Outcome(forces, {})
    lost = _check_shear(sheet, column, resistance, forces) if forces.ends else None

    sheet.heading("Axial compression", 2)
    E_c_eff = column_lengths.long_term_modulus(sheet, column.concrete.E_cm, resistance.phi_t, N_Ed, forces.N_G_Ed)
    moduli = Moduli(column.steel.E_a, column.reinforcement, E_c_eff)
    slenderness = {
        y: column_lengths.slenderness(sheet, section.axes[y], moduli, column.L, squash.N_pl_Rk) for y in AXES
    }
    sheet.rests_on(*slenderness.values())
    N_pl = squash.N_pl_Rd
    if isinstance(column.shape, Pipe):
        greater, e = max(slenderness.values(), key=lambda value: value.size), _eccentricity(sheet, forces)
        N_pl = column_sections.confined_squash(
            sheet, column.shape, section, column.steel, column.concrete, squash, greater, e
        )
    if lost:
        N_pl = column_shear.squash_left(sheet, N_pl, lost)
    for y in AXES:
        alpha = resistance.imperfections[y].alpha
        column_lengths.check_buckling(sheet, y, slenderness[y], alpha, N_Ed, N_pl, column.factors)
    return Outcome(
        forces, _check_bending(sheet, column, resistance, moduli, forces, lost) if forces.ends else {}, bool(lost)
    )


def _check_shear(sheet: Sheet, column: Column, resistance: Resistance, forces: Forces) -> Loss | None:
    sheet.rests_on(u_V := column_lengths.check_shear(sheet, column.L, forces.ends, resistance.V_pl_Rd))
    top, bottom = (moment.size for moment in forces.ends["z"]) if "z" in forces.ends else (0, 0)
    web = (column.shape, resistance.A_v_z) if isinstance(column.shape, IShape) and top == bottom else None
    return column_shear.loss(sheet, u_V, resistance.section, column.steel.f_yd, web)


def _eccentricity(sheet: Sheet, forces: Forces) -> Value | None:
    if not forces.ends:
        return None
    greatest = [max(ends, key=lambda moment: abs(moment.size)) for ends in forces.ends.values()]
    s = sheet.clause(column_sections.REF, forces.N_Ed, **by_name(greatest))
    moment = f"abs({greatest[0].name})" if len(greatest) == 1 else f"sqrt({greatest[0].name}^2 + {greatest[1].name}^2)"
    return s.let(f"e_N = {moment}/N_Ed -> mm", "Eccentricity of the force")


def _check_bending(
    sheet: Sheet, column: Column, resistance: Resistance, moduli: Moduli, forces: Forces, lost: Loss | None
) -> dict[str, Value]:
    squash, N_Ed, table = resistance.squash, forces.N_Ed, column.table
    read_at = column_shear.force_to_read(sheet, N_Ed, squash, lost) if lost else N_Ed
    s = sheet.clause(column_sections.REF, squash.N_pl_Rd, N_Ed=read_at)
    if not s.holds("N_Ed < N_pl_Rd"):
        s.check("N_Ed < N_pl_Rd", "Compression leaves some resistance to bending", id="compression")
        return {}
    moments, resistances = {}, {}
    for y, axis in resistance.section.axes.items():
        sheet.heading(f"Compression and bending about the {AXES[y]}", 2)
        e_0, corners = resistance.imperfections[y].e_0, resistance.polygons[y]
        found = column_lengths.design_moments(sheet, axis, moduli, column.L, e_0, N_Ed, forces.ends.get(y))
        if found is None:
            continue
        if table.interaction == "curve":
            M_N = column_sections.moment_on_curve(sheet, axis, squash, corners, read_at)
        else:
            M_N = column_sections.moment_on_polygon(sheet, y, squash, corners, read_at)
        if lost:
            M_N = column_shear.moment_left(sheet, y, M_N, lost)
        moments[y] = found
        resistances[y] = column_lengths.check_bending(
            sheet, y, found.with_bow, M_N, corners.M_pl_Rd, resistance.alpha_M, table.moments_from_axial_force
        )
    # Without both resistances, a check above has already failed.
    if len(resistances) == 2 and all(M_Rd.size > 0 for M_Rd in resistances.values()):
        sheet.heading("Biaxial bending", 2)
        column_lengths.check_biaxial(sheet, moments, resistances)
    return {y: found.with_bow for y, found in moments.items()}


def worst_for_each_check(checks: Mapping[int, Sequence[Check]]) -> list[int]:
    worst: dict[str, tuple[Check, int]] = {}
    for number, found in checks.items():
        for check in found:
            if check.what not in worst or rank(check) > rank(worst[check.what][0]):
                worst[check.what] = check, number
    return sorted({number for _, number in worst.values()})


def overridden_cases(sheet: Sheet, count: int) -> set[int]:
    """The numbers of the cases that an override names."""
    return {number for number in range(1, count + 1) if any(name.endswith(f"_c{number}") for name in sheet.overridden)}


def check_cases(
    sheet: Sheet,
    cases: Sequence[AnyCase],
    check_case: Callable[[Sheet, AnyCase], Found],
    force_of: Callable[[Found], Value],
    *,
    is_combined: bool,
    ratio: str = "Utilisation",
) -> dict[int, Found]:
    """Every case that was given is printed; of combinations, each that is the worst for some check."""
    if len(cases) == 1:
        sheet.heading(cases[0].name)
        return {1: check_case(sheet.at(""), cases[0])}
    tried = {}
    for number, case in enumerate(cases, 1):
        trial = sheet.trial().at(f"c{number}")
        tried[number] = (check_case(trial, case), trial.checks)
    worst = {number: max(checks, key=rank) for number, (_, checks) in tried.items()}
    ranked = sorted(tried, key=lambda number: rank(worst[number]), reverse=True)
    # A case that an override names keeps that name, and stands for no other.
    named = overridden_cases(sheet, len(cases))
    others = {number: tried[number][1] for number in ranked if number not in named}
    printed = {*named, *(worst_for_each_check(others) if is_combined else others)}

    sheet.heading("Cases")
    listed = sorted({*ranked[:_MOST_LISTED], *printed})
    rows = [("No.", "Case", "Force", "Worst check", ratio, "Status")]
    for number in listed:
        check, force = worst[number], str(force_of(tried[number][0]))
        used = "" if check.utilisation is None else rounded(check.utilisation)
        rows.append((str(number), cases[number - 1].name, force, check.what, used, check.status))
    sheet.table("Every case" if len(listed) == len(cases) else f"The worst of {len(cases)} cases", rows)
    if len(printed) < len(cases):
        sheet.note("All were checked. Each that is the worst for some check is worked below.")
    outcomes, plain = {}, next(iter(others), None)
    for number in (number for number in ranked if number in printed):
        # report/cases.py reads this heading.
        sheet.heading(f"Case {number}: {cases[number - 1].name}")
        outcomes[number] = check_case(sheet.at("" if number == plain else f"c{number}"), cases[number - 1])
    return outcomes
