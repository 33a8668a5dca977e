"""The order of a joint's checks."""

from __future__ import annotations

from calcdoc.codes import en1993, en1993_joints
from calcdoc.codes.annexes import Annex
from calcdoc.codes.en1993_joints import BOLT_GRADES, BOLT_SIZES, PLATE_GRADES, Bolts, EndPlate, Plate
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.statics import by_name
from calcdoc.members.beam.inputs import section_name
from calcdoc.members.carried import BeamResults, Carried
from calcdoc.members.entry import given_or
from calcdoc.members.joint import composite
from calcdoc.members.joint.inputs import own_beam
from calcdoc.members.joint.model import BoltsTable, JointTable, PlateTable
from calcdoc.members.plotting import labelled, mm


def calculate(sheet: Sheet, table: JointTable, annex: Annex, beam: BeamResults | None) -> None:
    sheet.heading("Inputs")
    gamma_M0 = annex.factor(sheet, "gamma_M0")
    if table.type == "composite":
        composite.work(sheet, table, annex, gamma_M0, beam)
    else:
        _end_plate(sheet, table, annex, gamma_M0, beam)
    sheet.not_checked("Fire, and the supporting member as a whole.")


def _bolts(sheet: Sheet, table: BoltsTable) -> Bolts:
    (area, hole), (f_ub, alpha_v) = BOLT_SIZES[table.size], BOLT_GRADES[table.grade]
    s = sheet.clause("Bolt tables")
    return Bolts(
        s.lookup("d", f"{table.size[1:]} mm", "Diameter of a bolt"),
        s.lookup("d_0", f"{hole} mm", "Its hole"),
        s.lookup("A_s", f"{area} mm2", "Stress area"),
        s.lookup("f_ub", f"{f_ub} N/mm2", f"Ultimate strength, class {table.grade}"),
        s.lookup("alpha_v", alpha_v, "Factor for shear", ref=en1993_joints.BOLTS),
        sheet.given("n_1", table.rows, "Rows of two bolts"),
        sheet.given("p_1", table.pitch, "Pitch"),
        sheet.given("p_2", table.gauge, "Gauge"),
    )


def _plate(sheet: Sheet, table: PlateTable, bolts: Bolts, annex: Annex) -> Plate:
    h_p, t_p = sheet.given("h_p", table.depth, "Depth of the plate"), sheet.given("t_p", table.thickness, "Thickness")
    b_p = sheet.given("b_p", table.width, "Width")
    f_u = given_or(sheet, "f_up", table.f_u, f"{PLATE_GRADES[table.steel][0]} N/mm2", "Ultimate strength of the plate")
    f_y = en1993.yield_at(sheet, annex.yield_table, table.steel, t_p, "f_yp")
    s = sheet.clause("", h_p, b_p, bolts.n_1, bolts.p_1, bolts.p_2)
    s.assume("The bolts are set centrally in the plate.")
    e_1 = s.let("e_1 = (h_p - (n_1 - 1)*p_1)/2 -> mm", "End distance")
    return Plate(h_p, t_p, e_1, s.let("e_2 = (b_p - p_2)/2 -> mm", "Edge distance"), f_y, f_u)


def _end_plate(sheet: Sheet, table: JointTable, annex: Annex, gamma_M0: Value, beam: BeamResults | None) -> None:
    assert table.bolts and table.plate and table.weld
    gamma_M2 = annex.factor(sheet, "gamma_M2")
    if beam and "V_Ed" not in beam.steps:
        raise InputError(f'beam: {beam.id} has no pinned end. Its rigid joints are of type "composite".')
    if beam:
        words = {"V_Ed": "Design shear", "t_w": "Web thickness", "h_w": "Web depth", "f_y": "Yield strength"}
        V_Ed, t_w, h_w, f_y = (beam[name].enter(sheet, name, what) for name, what in words.items())
        if "Q_U" in beam.actions:
            V_Ed = _with_uplift(sheet, annex, beam, V_Ed)
    else:
        V_Ed = sheet.given("V_Ed", table.V_Ed or 0, "Design shear")
        section, steel = own_beam(sheet, table, annex, gamma_M0)
        t_w, h_w, f_y = section.t_w, section.h_w, steel.f_y
        sheet.rests_on(steel.f_yd)
    sheet.heading("Bolts, plate and welds", 2)
    bolts = _bolts(sheet, table.bolts)
    plate = _plate(sheet, table.plate, bolts, annex)
    beta_w = sheet.lookup("beta_w", PLATE_GRADES[table.plate.steel][1], "Weld factor", ref="EN 1993-1-8 4.5.3")
    a_w = sheet.clause("", sheet.given("s_w", table.weld, "Leg of each weld")).let("a_w = 0.7*s_w -> mm", "Throat")
    joint = EndPlate(bolts, plate, t_w, f_y, a_w, gamma_M0, gamma_M2)
    sheet.fact("Section", f"End plate {plate.h_p} × {sheet['b_p']} × {plate.t_p}, {table.plate.steel}")
    sheet.fact("Beam", beam.id if beam else section_name(table.section) if table.section else "")
    sheet.fact("Bolts", f"{2 * table.bolts.rows} {table.bolts.size}, class {table.bolts.grade}")
    sheet.fact("Class", "Nominally pinned")
    sheet.fact(
        "Loads", f"Design shear {V_Ed}" + (f"; tie force {table.tie_force.printed()}" if table.tie_force else "")
    )
    sizes = {"depth": plate.h_p, "width": sheet["b_p"], "pitch": bolts.p_1, "gauge": bolts.p_2}
    data = {key: labelled(size) for key, size in sizes.items()}
    more = {"rows": table.bolts.rows, "hole": mm(bolts.d_0), "web": mm(t_w)}
    sheet.figure("end_plate", "End plate", {**data, **more}, opening=True)

    sheet.heading("Layout")
    sheet.rests_on(en1993_joints.layout(sheet, joint, h_w))
    V_w_Rd = _check_shear(sheet, table, joint, beta_w, V_Ed)
    if table.tie_force:
        sheet.heading("Tying")
        F_Ed = sheet.given("F_Ed", table.tie_force, "Tie force")
        s = sheet.clause("EN 1993-1-8 6.2.4", F_Ed, en1993_joints.tying(sheet, joint, V_w_Rd))
        s.check("F_Ed <= F_T_Rd", "Tying", id="tying")
        sheet.not_checked("The supporting flange or web under the tie force.")
    else:
        sheet.not_checked("Tying: no tie force is given.")
    sheet.not_checked("A notched beam; local shear in the support; the gap that lets the beam's end rotate.")
    sheet.not_checked("Whether the plate is deep enough to stop the beam's end from twisting.")


def _with_uplift(sheet: Sheet, annex: Annex, beam: BeamResults, V_Ed: Value) -> Value:
    """The plate is symmetric, so it resists upward shear as it does downward."""
    lightest = min(beam.reactions["G"], key=lambda reaction: reaction.size)
    s = sheet.clause("EN 1990 (6.10)", V_Ed, annex.factor(sheet, "gamma_Q"), annex.factor(sheet, "gamma_G_inf"))
    s.use(beam.reaction("Q_U", None).enter(sheet, "R_U", "Wind uplift"))
    s.use(Carried(beam.id, lightest).enter(sheet, "R_G", "Permanent load"))
    return s.let("V_max_Ed = max(V_Ed, gamma_Q*abs(R_U) - gamma_G_inf*R_G) -> kN", "Design shear, down or up")


def _check_shear(sheet: Sheet, table: JointTable, joint: EndPlate, beta_w: Value, V_Ed: Value) -> Value:
    """Returns the resistance of the welds."""
    assert table.plate
    sheet.heading("Shear")
    F_v_Rd, V_b_Rd = en1993_joints.bolt_shear(sheet, joint)
    bearing = en1993_joints.plate_bearing(sheet, joint, F_v_Rd)
    welds = en1993_joints.welds(sheet, joint, beta_w, table.plate.steel)
    bolts, web, plate = en1993_joints.allowances(
        sheet, V_b_Rd, en1993_joints.web_shear(sheet, joint), en1993_joints.plate_shear(sheet, joint)
    )
    resistances = {
        "bolts": ("Bolts in shear", bolts),
        "bearing": ("Bearing on the plate", bearing),
        "welds": ("Welds", welds),
        "web": ("Beam web in shear", web),
        "plate": ("Plate in shear", plate),
        "net": ("Plate through the holes", en1993_joints.plate_net_shear(sheet, joint)),
        "block_tearing": ("Block tearing", en1993_joints.block_tearing(sheet, joint)),
    }
    if support := table.support:
        t = sheet.given("t_s", support.thickness, "Thickness of the support")
        least = f"{PLATE_GRADES[support.steel][0]} N/mm2"
        f_u = given_or(sheet, "f_us", support.f_u, least, "Ultimate strength of the support")
        resistances["support"] = ("Bearing on the support", en1993_joints.support_bearing(sheet, joint, t, f_u))
    else:
        sheet.not_checked("Bearing of the bolts on the support: none is given.")
    each = by_name(value for _, value in resistances.values())
    s = sheet.clause("EN 1993-1-8 6.2.2", V_Ed=V_Ed, **each)
    s.let(f"V_j_Rd = min({', '.join(each)}) -> kN", "Shear resistance of the joint")
    weakest = min(resistances.values(), key=lambda found: found[1].size)[0]
    s.check("V_Ed <= V_j_Rd", f"Shear. Weakest part: {weakest.lower()}", id="shear")
    return welds
