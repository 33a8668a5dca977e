"""Wind and sway imperfections, carried by the floors to a wall."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from calcdoc.codes import en1990, en1992, en1993_frames
from calcdoc.codes.annexes import Annex
from calcdoc.codes.en1990 import Combination
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.carried import BeamResults
from calcdoc.members.entry import bar_strength
from calcdoc.members.frame.floors import words_for
from calcdoc.members.frame.model import BracingTable
from calcdoc.members.frame.structure import Structure
from calcdoc.members.frame.take_down import add_up

REF = "Statics"


def _floor_loads(sheet: Sheet, structure: Structure) -> dict[str, Value]:
    """For each action, the greatest load on any one level."""
    levels: dict[str, dict[int, list[Value]]] = {}
    for load in structure.loads:
        levels.setdefault(load.action, {}).setdefault(load.level, []).extend(load.forces.values())
    sheet.assume("For sway, every level carries the load of the heaviest, and every storey is as tall as the tallest.")
    return {
        action: add_up(
            sheet,
            f"F_{action}",
            f"On one level of the frame: {words_for(action)}",
            max(forces.values(), key=lambda values: sum(value.size for value in values)),
        )
        for action, forces in levels.items()
    }


def _imperfection(sheet: Sheet, structure: Structure) -> Value:
    h_tot = add_up(sheet, "h_tot", "Height of the frame", (storey[0].L for storey in structure.columns), "m")
    lines = range(len(structure.is_rigid))
    totals = [sum(load.forces[line].size for load in structure.loads if line in load.forces) for line in lines]
    number = sum(total >= sum(totals) / len(totals) / 2 for total in totals)
    n_col = sheet.lookup("n_col", number, "Columns with half the mean load or more")
    return en1993_frames.sway_imperfection(sheet, h_tot, n_col)


def _compare_spacing(sheet: Sheet, structure: Structure, s_f: Value, beams: Mapping[str, BeamResults]) -> None:
    """The wall steadies one frame's load for each spacing of the frames, so that load must be the whole floor's."""
    for number, beam in enumerate((beam for beam in beams.values() if "s_1" in beam.steps), 1):
        sides = beam.steps["s_1"], beam.steps["s_2"]
        ratio = 2 * s_f.size / sum(side.size for side in sides)
        if abs(ratio - 1) <= 0.01:
            continue
        if ratio < 1 or structure.table.loads:
            sheet.warn(f"The frames are {s_f} apart, which is not the spacing of {beam.id}. Check the frame's loads.")
            continue
        a, b = (beam[f"s_{side}"].enter(sheet, f"s_{side}_{number}", f"Spacing of {beam.id}") for side in (1, 2))
        s = sheet.clause(REF, s_f, a=a, b=b)
        s.scope("s_f <= (a + b)/2", f"{beam.id} carries all the floor between the frames; give the rest as loads")
        sheet.rests_on(s.carrying_doubts(s_f))


def check_sway(
    sheet: Sheet,
    structure: Structure,
    beams: Mapping[str, BeamResults],
    annex: Annex,
    combinations: Sequence[Combination],
) -> None:
    """A structure that is too flexible leaves its doubt on all that follows."""
    sheet.heading("Horizontal forces")
    phi, vertical, table = _imperfection(sheet, structure), _floor_loads(sheet, structure), structure.table.bracing
    horizontal = {
        action: sheet.clause("EN 1993-1-1 5.3.2", phi, F=force).let(
            f"H_{action} = phi*F -> kN", f"Equivalent force at each level: {words_for(action)}"
        )
        for action, force in vertical.items()
    }
    if table is None:
        sheet.not_checked("Wind, the bracing, and the stability of the building in sway: no bracing is given.")
        sheet.warn("No bracing is given. The results hold only if something else keeps the frame from swaying.")
        return
    h_s = max((storey[0].L for storey in structure.columns), key=lambda height: height.size)
    s = sheet.clause(REF, h=h_s)
    s.given("w_k", table.wind, "Wind: pressure and suction together")
    s.given("s_f", table.spacing, "Spacing of the frames")
    _compare_spacing(sheet, structure, s["s_f"], beams)
    wind = s.let("W_k = w_k*s_f*h -> kN", "Wind on one level of the frame")
    if "Q_W" in horizontal:
        wind = add_up(sheet, "H_W", "With the imperfection", (wind, horizontal["Q_W"]))
    horizontal["Q_W"] = wind
    H_Ed = en1990.combine_all(sheet, "H_Ed", "Horizontal force at each level", combinations, horizontal, "kN")
    heaviest = en1990.governing(combinations, vertical)
    F_Ed = en1990.combine(sheet, "F_Ed", "Vertical load on each level", heaviest, vertical, "kN")
    _floor(sheet, structure, table, annex, H_Ed)
    sheet.rests_on(_wall(sheet, structure, table, {"H_Ed": H_Ed, "F_Ed": F_Ed, "h": h_s, "s_f": s["s_f"]}))
    sheet.not_checked("The strength of the walls, their foundations and their ties to the floors; shear in the floors.")
    sheet.not_checked("Twist of the building, and forces at right angles to the frame.")


def _floor(sheet: Sheet, structure: Structure, table: BracingTable, annex: Annex, H_Ed: Value) -> None:
    sheet.heading("A floor, as a deep beam between walls", 2)
    s = sheet.clause(REF, H_Ed, sheet["s_f"], add_up(sheet, "B_tot", "Depth in plan", structure.bays, "m"))
    s.given("L_f", table.floor_span, "Span between walls")
    s.let("w_Ed = H_Ed/s_f -> kN/m", "Load on its edge")
    s.let("M_f_Ed = w_Ed*L_f^2/8 -> kNm", "Moment in its plane")
    s.assume("A floor is simply supported in plan. Its lever arm is 0.8 of its depth, and at most 0.6 of its span.")
    s.let("T_Ed = M_f_Ed/min(0.8*B_tot, 0.6*L_f) -> kN", "Tension along each edge")
    f_sk = sheet.given("f_sk", "500 N/mm2", "Yield strength of the edge bars", assumed=True)
    s.use(bar_strength(sheet, f_sk, annex.factor(sheet, "gamma_S")))
    s.let("A_s_req = T_Ed/f_sd -> mm2", "Bars needed along each edge")
    if table.edge_bars:
        s.given("A_s", table.edge_bars, "Bars provided")
        s.check("A_s_req <= A_s", "Bars along the edges of the floor", id="edge_bars")
    else:
        s.not_checked("The bars along the edges of the floors: none are given.")


def _wall(sheet: Sheet, structure: Structure, table: BracingTable, known: Mapping[str, Value]) -> Value:
    sheet.heading("A wall, as a cantilever", 2)
    s, concrete = sheet.clause(REF, **known), table.wall.concrete
    s.given("L_h", table.length_held, "Length of building that it holds")
    s.given("l_w", table.wall.length, "Length of the wall")
    s.given("t_w", table.wall.thickness, "Thickness")
    s.lookup("n_s", len(structure.columns), "Storeys")
    named = concrete.strength_class
    f_ck = s.given("f_ck", f"{named.f_ck} N/mm2" if named else concrete.f_ck or 0, "Cylinder strength")
    if concrete.E_cm:
        s.given("E_cm", concrete.E_cm, "Secant modulus")
    else:
        s.use(en1992.modulus(sheet, f_ck, named.E_cm if named else None, None))
    H = s.let("H_w = H_Ed*L_h/s_f -> kN", "Horizontal force from each level")
    V = s.let("F_w = F_Ed*L_h/s_f -> kN", "Vertical load that it steadies, each level")
    s.let("V_w_Ed = n_s*H_w -> kN", "Shear at the base")
    s.let("M_w_Ed = H_w*h*n_s*(n_s + 1)/2 -> kNm", "Moment at the base")
    s.let("sigma_w = 6*M_w_Ed/(t_w*l_w^2) -> N/mm2", "Bending stress")
    en1992.least_tensile_strength(s)
    s.scope("sigma_w <= f_ctm", "The wall is uncracked, even with no compression")
    s.assume("The wall has no openings, a fixed base and half the short-term modulus. The floors are rigid in plan.")
    s.let("EI_w = E_cm/2*t_w*l_w^3/12 -> kN*m2", "Stiffness in bending")
    s.let("GA_w = E_cm/2/2.4*t_w*l_w/1.2 -> kN", "Stiffness in shear")
    s.let("delta_w_M = H_w*h^3*n_s^2*(n_s + 1)*(3*n_s + 1)/(24*EI_w) -> mm", "Sway at the top, from bending")
    s.let("delta_w_V = M_w_Ed/GA_w -> mm", "From shear")
    s.let("delta_w = delta_w_M + delta_w_V -> mm", "Sway at the top, under the design forces")
    drift = s.let(
        "theta_w = H_w*(h^2*n_s*(n_s + 1)*(2*n_s + 1)/(12*EI_w) + n_s/GA_w)",
        "Slope at the top, plus shear strain at the base",
    )
    return en1993_frames.first_order(sheet, H, V, drift)
