"""What a beam's summary says in words: what the beam is, and what was not checked."""

from __future__ import annotations

from calcdoc.engine.sheet import Sheet
from calcdoc.members.aisc.beam.actions import Actions
from calcdoc.members.aisc.beam.inputs import Beam, section_name
from calcdoc.members.aisc.beam.model import AiscWebTable
from calcdoc.members.loads import in_words


def describe(sheet: Sheet, beam: Beam) -> None:
    table, F_y = beam.table, beam.steel.F_y
    name = section_name(table.section, beam.basis)
    casing = f", encased {beam.casing.b_e} wide" if beam.casing else ""
    sheet.fact("Section", name[0].upper() + name[1:] + casing)
    sheet.fact("Steel", f"{table.steel.grade.name}, {F_y}" if table.steel.grade else f"Yield stress {F_y}")
    spacing = f", at {' and '.join(map(str, beam.spacings))} on center" if beam.spacings else ""
    support = "with negative moment" if table.negative else "simply supported"
    sheet.fact("Span", f"{beam.L}, {support}{spacing}{', edge beam' if beam.b_edge else ''}")
    if beam.slab and table.slab:
        deck = beam.slab.deck
        ribs = "perpendicular" if beam.slab.ribs_across else "parallel"
        sheet.fact("Slab", f"{beam.slab.t_s}, {f'on {deck.h_r} deck, ribs {ribs}' if deck else 'solid'}")
        sheet.fact("Concrete", table.slab.concrete.f_c.printed() + (f", {beam.w_c}" if beam.w_c else ""))
        shoring = "Shored" if table.is_shored else "Unshored"
        sheet.fact("Construction", shoring + ("" if table.composite else ", not composite"))
        if table.shored is None and table.propped is None:
            sheet.assume("The beam is not shored during construction.")
    if studs := beam.studs:
        layout = "; ".join(
            f"{rows.n_r} per row at {rows.s_l}{f' to {rows.end}' if rows.end else ''}" for rows in studs.zones
        )
        number = f"{table.studs.number} in all, " if table.studs and table.studs.number else ""
        sheet.fact("Studs", f"{number}{studs.d_sa} × {studs.h_sa} after welding; {layout}")
    if table.camber and table.camber.size:
        sheet.fact("Camber", table.camber.printed())
    loads = ["self-weight"] if table.self_weight else []
    loads += [in_words(name, load) for name, load in table.loads.items()]
    loads += [f"{carry.member} at {', '.join(at.printed() for at in carry.at)}" for carry in table.carries.values()]
    text = "; ".join(loads)
    sheet.fact("Loads", text[0].upper() + text[1:])


def list_what_is_not_checked(sheet: Sheet, beam: Beam, actions: Actions) -> None:
    table = beam.table
    sheet.assume("The beam has no holes or copes, no axial force and no torsion. Live load is not reduced.")
    sheet.not_checked("End connections.")
    web = table.web or AiscWebTable()
    if not web.bearing:
        sheet.not_checked("The web under the reactions (J10): web.bearing is not given.")
    if web.load_bearing:
        sheet.not_checked("Web sidesway buckling under the point loads (J10.4).")
    elif table.has_point_loads:
        sheet.not_checked("The web and flanges under the point loads (J10): web.load_bearing is not given.")
    if beam.a_st:
        sheet.not_checked("The stiffeners, which must be stiff enough to hold the web straight.")
    if not beam.steel.section.is_plain_rolled:
        sheet.not_checked("The welds between the parts of the section.")
    if any(isinstance(braces, list) for braces in (table.restraints, table.final_restraints)):
        sheet.not_checked("The strength and stiffness of the braces (Appendix 6).")
    if beam.slab:
        sheet.not_checked("The slab, its deck and its reinforcement, and its cracking and splitting along the beam.")
    if table.composite:
        sheet.not_checked("Long-term deflection from creep and shrinkage.")
    if beam.studs:
        sheet.not_checked("The distance from the last stud to a free edge of the slab, along the beam (I8.2d).")
    if beam.casing:
        sheet.assume("The encasement is cast with the slab. It adds weight and bond, but its concrete carries no load.")
        sheet.not_checked("The cover and spacing of the encasement's bars, and their clearance from the steel (I3.3b).")
    if table.is_shored:
        sheet.assume("Shores leave the steel unstressed, and stay until the concrete has 75 % of its strength.")
        sheet.not_checked("The shores, and the steel between them.")
    elif beam.slab:
        sheet.not_checked("Extra concrete from ponding, as the beam and deck sag.")
    if table.negative:
        sheet.not_checked("Negative moment during construction, and the connection that carries it.")
    if "Wu" in actions.later:
        sheet.not_checked("Holding down at the supports, and deflection under uplift.")
    sheet.not_checked("Floor vibration, fire resistance, fatigue, and rain and seismic loads.")


def warn_of_bracing(sheet: Sheet, beam: Beam, actions: Actions) -> None:
    table = beam.table
    is_replaced = table.composite or table.final_restraints is not None
    if table.restraints is not None and is_replaced and not actions.has_steel_stage:
        why = "the beam is shored" if table.is_shored else "the beam has no construction stage"
        sheet.warn(f"restraints is not used, because {why}.")
    elif table.restraints == "continuous" and table.slab and table.slab.ribs == "parallel" and actions.has_steel_stage:
        sheet.warn("Deck with parallel ribs does little to brace a beam, yet restraints is continuous.")
    for name in sorted(sheet.overridden & {"L_b", "C_b"}) if table.negative or "Wu" in actions.later else ():
        sheet.warn(f"The override of {name} acts for the bottom flange too. A full name, like {name}_con, acts alone.")
