"""Enters a beam's studs on its sheet, and lays them out in zones of evenly spaced rows."""

from __future__ import annotations

from calcdoc.codes.aisc360.parts import Deck, Rows, Slab, Studs
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.members.aisc.beam.model import AiscStudsTable
from calcdoc.members.aisc.materials import given_or_usual
from calcdoc.members.beam.model import ZoneTable


def enter_studs(sheet: Sheet, table: AiscStudsTable, L: Value, slab: Slab) -> Studs:
    d_sa = sheet.given("d_sa", table.diameter, "Stud diameter")
    h_sa = sheet.given("h_sa", table.height, "Stud length after welding")
    F_u = given_or_usual(sheet, "F_u", table.f_u, "65 ksi", "Tensile strength of a stud")
    ribs, s = slab.ribs_across, sheet.clause("", L, d_sa)
    if ribs and not table.position:
        sheet.assume("Studs may stand in the weak position in their ribs.")
    n_total = sheet.given("n_total", table.number, "Studs on the whole span") if table.number else None
    if ribs and n_total and not table.per_row and s.use(n_total, ribs.pitch).holds("n_total > floor(L/p_r) >= 1"):
        zones = _sharing_ribs(sheet, L, ribs, n_total)
    else:
        zones = _as_typed(sheet, table, L, ribs, n_total)
    s_t = None
    if all(rows.n_r.size <= 1 for rows in zones):
        if table.gauge:
            sheet.warn("studs.gauge is not used, because no row has more than one stud.")
    elif table.gauge:
        s_t = sheet.given("s_t", table.gauge, "Spacing across the beam")
    else:
        sheet.assume("Studs in a row stand four diameters apart.")
        s_t = s.let("s_t = 4*d_sa -> mm", "Spacing across the beam")
    return Studs(d_sa, h_sa, F_u, s_t, table.position == "strong", tuple(zones))


def _sharing_ribs(sheet: Sheet, L: Value, ribs: Deck, n_total: Value) -> list[Rows]:
    """More studs than ribs."""
    s, pitch = sheet.clause("", L, n_total, ribs.pitch), ribs.pitch
    s.assume("The studs are shared equally among the ribs. Any left over go one to a rib, from each end.")
    s.let("n_ribs = floor(L/p_r)", "Ribs on the span")
    if s.holds("n_total - n_ribs*floor(n_total/n_ribs) < 2"):
        return [Rows("", "", s.let("n_r = floor(n_total/n_ribs)", "Studs in a rib"), pitch, pitch, None, None, None)]
    fewer = s.let("n_r_z2 = floor(n_total/n_ribs)", "Studs in a rib, zone 2")
    more = s.let("n_r = n_r_z2 + 1", "Studs in a rib, zones 1 and 3")
    first = s.let("x_z1 = p_r*floor((n_total - n_r_z2*n_ribs)/2) -> m", "End of stud zone 1")
    second = s.let("x_z2 = L - x_z1 -> m", "End of stud zone 2")
    return [
        Rows("", ", zone 1", more, pitch, pitch, None, None, first),
        Rows("z2", ", zone 2", fewer, pitch, pitch, None, first, second),
        Rows("z3", ", zone 3", more, pitch, pitch, None, second, None),
    ]


def _as_typed(sheet: Sheet, table: AiscStudsTable, L: Value, ribs: Deck | None, n_total: Value | None) -> list[Rows]:
    zones = table.zones or [ZoneTable()]
    in_row = [zone.per_row or table.per_row or 1 for zone in zones]
    ends = [sheet.given(f"x_z{i}", zone.to or 0, f"End of stud zone {i}") for i, zone in enumerate(zones[:-1], 1)]
    found = []
    for index, zone in enumerate(zones):
        # The fullest rows have the weakest studs, so theirs are the plain names.
        place = "" if index == in_row.index(max(in_row)) else f"z{index + 1}"
        label = f", zone {index + 1}" if len(zones) > 1 else ""
        s = sheet.at(place).clause("", L)
        n_r = s.given("n_r", in_row[index], f"Studs in a row{label}", assumed=not (zone.per_row or table.per_row))
        spacing = _row_spacing(s, zone.spacing or table.spacing, n_total, ribs, label)
        found.append(Rows(place, label, n_r, *spacing, [None, *ends][index], [*ends, None][index]))
    return found


def _row_spacing(
    s: Clause, spacing: Quantity | None, n_total: Value | None, ribs: Deck | None, label: str
) -> tuple[Value, Value, Value | None]:
    """The mean spacing of the rows, the greatest, and their number if the studs are counted."""
    what = f"Spacing along the beam{label}"
    if ribs:
        s.use(ribs.pitch)
    if not n_total:
        if not spacing:
            s.assume("There is a row of studs in every rib.")
        s_l = s.given("s_l", spacing, what) if spacing else s.let("s_l = p_r -> mm", what)
        return s_l, s_l, None
    s.use(n_total).assume("The studs are spread evenly along the span.")
    rows = "n_total/n_r"
    if ribs and s.holds("n_total/n_r > floor(L/p_r)"):
        s.warn(f"The ribs have no room for all {n_total} studs. Only those that fit are counted: leave out per_row.")
        rows = "max(floor(L/p_r), 1)"
    n_rows = s.let(f"n_rows = {rows}", "Rows of studs")
    s_l = s_max = s.let("s_l = L/n_rows -> mm", "Mean spacing along the beam")
    if ribs:
        s_max = s.let("s_max = p_r*ceil((floor(L/p_r) - 1)/max(n_rows - 1, 1)) -> mm", "Widest gap between rows")
    return s_l, s_max, n_rows
