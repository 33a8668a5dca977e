"""AISC 360 I3.2c, I8.1 and I8.2: the limits on a deck, the factors on a stud, and where studs may stand."""

from __future__ import annotations

from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.parts import Rows, Slab, Studs
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.steel_section import SteelSection

DECK, FACTORS, LAYOUT = "AISC 360 I3.2c", "AISC 360 I8.2a", "AISC 360 I8.2d"


def position_factor(sheet: Sheet, basis: Basis, slab: Slab, studs: Studs) -> Value:
    """R_p, with a doubt if the deck is outside its limits."""
    s = sheet.clause(DECK, slab.t_c, studs.d_sa)
    if deck := slab.deck:
        s.use(deck.h_r, deck.w_r)
        s.scope(basis.limit(s, "h_r <= {}", "3 in", "75 mm"), "Height of the ribs")
        s.scope(basis.limit(s, "w_r >= {}", "2 in", "50 mm"), "Width of the ribs")
        s.scope(basis.limit(s, "t_c >= {}", "2 in", "50 mm"), "Concrete above the deck")
    if not slab.ribs_across:
        return s.lookup("R_p", "0.75", f"Position factor: {'parallel ribs' if deck else 'no deck'}", ref=FACTORS)
    if not studs.is_strong:
        return s.lookup("R_p", "0.6", "Position factor: weak position", ref=FACTORS)
    s.scope(basis.limit(s, "w_r - d_sa >= {}", "2 in", "50 mm"), "Room for the strong position", ref=FACTORS)
    s.assume("Every stud stands in the strong position, at least 2 in. (50 mm) clear of the deck web that it bears on.")
    return s.lookup("R_p", "0.75", "Position factor: strong position", ref=FACTORS)


def group_factor(sheet: Sheet, slab: Slab, rows: Rows) -> Value:
    s, what = sheet.clause(FACTORS, n_r=rows.n_r), f"Group factor{rows.label}"
    if not (deck := slab.deck):
        return s.lookup("R_g", "1.0", f"{what}: no deck")
    if deck.is_perpendicular:
        return s.let("R_g = 1.0 if n_r <= 1 else 0.85 if n_r <= 2 else 0.7", what)
    if s.use(deck.w_r, deck.h_r).holds("w_r/h_r < 1.5"):
        s.scope("n_r <= 1", "A narrow rib has a factor for one stud only")
    return s.let("R_g = 1.0 if w_r/h_r >= 1.5 else 0.85", what)


def check_studs(
    sheet: Sheet, basis: Basis, section: SteelSection, slab: Slab, studs: Studs, b_edge: Value | None
) -> None:
    s = sheet.clause(LAYOUT, studs.d_sa, studs.h_sa, slab.t_s, section.b_f, section.t_f, n_r=studs.fullest.n_r)

    def rule(id: str, what: str, condition: str, *forms: str, ref: str = LAYOUT) -> None:
        s.check(basis.limit(s, condition, *forms) if forms else condition, what, id=id, ref=ref, rated=False)

    largest = ("0.75 in", "19 mm") if slab.deck else ("1 in", "25 mm")
    rule("stud_diameter", "Diameter of the studs", "d_sa <= {}", *largest, ref="AISC 360 I8.1")
    rule("stud_height", "Length of the studs", "h_sa >= 4*d_sa", ref="AISC 360 I8.2")
    if deck := slab.deck:
        s.use(deck.h_r, deck.w_r)
        rule("stud_projection", "Studs above the deck", "h_sa - h_r >= {}", "1.5 in", "38 mm", ref=DECK)
        rule("stud_cover", "Cover over the studs", "t_s - h_sa >= {}", "0.5 in", "13 mm", ref=DECK)
    else:
        rule("stud_cover", "Studs within the slab", "h_sa <= t_s", ref="AISC 360 I8.2")

    least = min((rows.s_l for rows in studs.zones), key=lambda spacing: spacing.size)
    if slab.ribs_across and studs.zones[0].n_rows:
        least = slab.ribs_across.pitch
    s.use(least=least, most=max((rows.s_max for rows in studs.zones), key=lambda spacing: spacing.size))
    rule("stud_spacing_min", "Least spacing of the studs", f"least >= {4 if slab.ribs_across else 6}*d_sa")
    rule("stud_spacing_max", "Greatest spacing of the studs", "most <= min(8*t_s, {})", "36 in", "900 mm")
    if deck and not s.holds("most <= 18 in"):
        s.warn("The studs are over 18 in. (450 mm) apart, so the deck needs welds or fasteners between them.")

    row = "d_sa"
    if studs.s_t:
        s.use(s_t=studs.s_t)
        row = "(n_r - 1)*s_t + d_sa"
        rule("stud_gauge", "Spacing across the beam", "s_t >= 4*d_sa")
        rule("stud_flange", "Flange under the studs", "d_sa <= 2.5*t_f", ref="AISC 360 I8.1")
        rule("stud_fit", "Studs fit on the flange", f"{row} <= b_f", ref="")
        if deck and not deck.is_perpendicular:
            rule("rib_width", "Width of the rib", "w_r >= {} + 4*(n_r - 1)*d_sa", "2 in", "50 mm", ref=DECK)
            rule("stud_rib", "Studs fit in the rib", f"{row} <= w_r", ref="")
    elif not s.holds("d_sa <= 2.5*t_f"):
        s.warn("The flange is thin for these studs, so they must be welded directly over the web.")
    if b_edge:
        half = f"({row})/2" if studs.s_t else "d_sa/2"
        s.use(b_edge)
        rule("stud_edge", "Side cover to the studs", f"b_edge - {half} >= {{}}", "1 in", "25 mm")
