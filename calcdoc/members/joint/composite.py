"""A composite end-plate joint, alone or at the rigid end of a beam in a frame."""

from __future__ import annotations

from collections.abc import Mapping

from calcdoc.codes import en1993_joints
from calcdoc.codes.annexes import Annex
from calcdoc.codes.en1994 import joints
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.beam.inputs import section_name
from calcdoc.members.carried import BeamResults
from calcdoc.members.entry import bar_strength, given_or
from calcdoc.members.joint.inputs import own_beam
from calcdoc.members.joint.model import JointTable, StiffnessTable
from calcdoc.members.plotting import labelled, mm


def work(sheet: Sheet, table: JointTable, annex: Annex, gamma_M0: Value, beam: BeamResults | None) -> None:
    assert table.bars and table.bolt_row and table.F_c_wc_Rd
    gamma_S = annex.factor(sheet, "gamma_S")
    M_Ed, steel, name = _named_beam(sheet, beam) if beam else _given_beam(sheet, table, annex, gamma_M0)
    sheet.heading("Components", 2)
    f_sk = given_or(sheet, "f_sk", table.bars.f_sk, "500 N/mm2", "Yield strength of the bars")
    parts = joints.Components(
        sheet.given("phi_s", table.bars.diameter, "Diameter of the bars"),
        sheet.given("n_s", table.bars.number, "Number of bars"),
        bar_strength(sheet, f_sk, gamma_S),
        sheet.given("h_s", table.bars.height, "Bars above the steel"),
        sheet.given("d_T", table.bolt_row.depth, "Top bolts below the top of the steel"),
        sheet.given("F_T_Rd", table.bolt_row.F_T_Rd, "Their resistance in tension"),
        sheet.given("F_c_wc_Rd", table.F_c_wc_Rd, "Column web in compression"),
    )
    sheet.assume("The resistances of the bolt row and the column web are the engineer's, and the bolt row is ductile.")
    sheet.fact("Section", f"Composite end-plate joint, {name}")
    sheet.fact("Bars", f"{parts.n_s} of {parts.phi_s}, {parts.h_s} above the steel")
    sheet.fact("Loads", f"Design moment {M_Ed}")
    _sketch(sheet, steel, parts)

    sheet.heading("Resistance")
    M_j_Rd = joints.moment_resistance(sheet, steel, parts)
    sheet.clause("EN 1994-1-1 8.3", M_Ed, M_j_Rd).check("M_Ed <= M_j_Rd", "Hogging moment", id="bending")
    if table.V_Rd:
        what = "Design shear"
        V_Ed = beam["V_Ed_hog"].enter(sheet, "V_Ed", what) if beam else sheet.given("V_Ed", table.V_Ed or 0, what)
        V_Rd = sheet.given("V_Rd", table.V_Rd, "The engineer's shear resistance, of the lower bolts")
        sheet.clause("", V_Ed, V_Rd).check("V_Ed <= V_Rd", "Shear", id="shear")
    else:
        sheet.not_checked(f"Vertical shear: {'V_Rd is' if beam else 'V_Ed and V_Rd are'} not given.")
    if beam:
        _other_moments(sheet, beam, steel, parts)
        _check_bars(sheet, beam, parts, f_sk)
        _as_the_frame_takes_it(sheet, table, beam, M_j_Rd)
    else:
        sheet.not_checked(
            "The welds, rotation capacity, cracking, and the beam beside the joint under moment and shear."
        )
        _classify(sheet, table, M_j_Rd)


def _given_beam(sheet: Sheet, table: JointTable, annex: Annex, gamma_M0: Value) -> tuple[Value, dict[str, Value], str]:
    assert table.section and table.M_Ed
    M_Ed = sheet.given("M_Ed", table.M_Ed, "Design hogging moment")
    section, steel = own_beam(sheet, table, annex, gamma_M0)
    values = {name: getattr(section, name, None) or getattr(steel, name) for name in joints.BEAM}
    return M_Ed, values, section_name(table.section)


def _named_beam(sheet: Sheet, beam: BeamResults) -> tuple[Value, dict[str, Value], str]:
    if not beam.is_framed:
        raise InputError(
            f"beam: a composite joint can name only a beam with top_bars at a rigid joint, which {beam.id} is not."
        )
    sheet.heading(f"Beam {beam.id}", 2)
    s = sheet.clause("EN 1994-1-1 8.3", beam["L_next"].enter(sheet, "L_next", "Shortest span across the column"))
    s.scope("L_next > 0", "A beam meets the column on each side")
    sheet.rests_on(s.carrying_doubts(s["L_next"]))
    M_Ed = beam["M_Ed_hog"].enter(sheet, "M_Ed", "Greatest design hogging moment")
    return M_Ed, {name: beam[name].enter(sheet, name, what) for name, what in joints.BEAM.items()}, f"beam {beam.id}"


def _sketch(sheet: Sheet, steel: Mapping[str, Value], parts: joints.Components) -> None:
    data = {"h_a": labelled(steel["h_a"]), "h_s": labelled(parts.h_s), "d_T": labelled(parts.d_T)}
    more = {"t_f": mm(steel["t_f"]), "bars": f"{parts.n_s} of {parts.phi_s}"}
    sheet.figure(
        "composite_joint",
        "The joint and its forces. The column and slab are not to scale",
        {**data, **more},
        opening=True,
    )


def _other_moments(sheet: Sheet, beam: BeamResults, steel: Mapping[str, Value], parts: joints.Components) -> None:
    if "M_Ed_hog_con" in beam.steps:
        M_Ed = beam["M_Ed_hog_con"].enter(sheet, "M_Ed_con", "Greatest hogging while the slab is cast")
        s = sheet.clause("EN 1994-1-1 8.3", M_Ed, joints.without_bars(sheet, steel, parts))
        s.check("M_Ed_con <= M_j_a_Rd", "Hogging moment during construction", id="bending_con")
    s = sheet.clause("EN 1994-1-1 8.3", beam["M_Ed_hog_min"].enter(sheet, "M_Ed_min", "Least design hogging moment"))
    s.scope("M_Ed_min >= 0", "The joint never sags")


def _check_bars(sheet: Sheet, beam: BeamResults, parts: joints.Components, f_sk: Value) -> None:
    sheet.heading("The beam's top bars", 2)
    s = sheet.clause("EN 1994-1-1 8.3", parts.n_s, parts.phi_s, parts.h_s, f_sk)
    for name, what in {"A_s": "Their area", "phi_top": "Diameter", "h_top": "Height above the steel"}.items():
        s.use(beam[name].enter(sheet, name, what))
    s.use(beam["f_sk"].enter(sheet, "f_sk_top", "Yield strength"))
    s.check("n_s*pi*phi_s^2/4 <= 1.001*A_s", "The bars are among the beam's", id="bars", rated=False)
    what = "They are no thicker, higher or stronger than the beam's"
    s.check("phi_s <= phi_top and h_s <= h_top + 0.5 mm and f_sk <= f_sk_top", what, id="same_bars", rated=False)


def _as_the_frame_takes_it(sheet: Sheet, table: JointTable, beam: BeamResults, M_j_Rd: Value) -> None:
    sheet.heading("Classification")
    M_pl_Rd = beam["M_pl_Rd_hog"].enter(sheet, "M_pl_Rd", "The beam's plastic resistance in hogging")
    sheet.fact("Strength", en1993_joints.strength_class(sheet, M_j_Rd, M_pl_Rd).capitalize())
    if "r" in beam.steps:
        s = sheet.clause("EN 1994-1-1 5.4.4", M_j_Rd, M_pl_Rd)
        s.check("M_pl_Rd <= M_j_Rd", "Full strength, as the beam's redistribution needs", id="full_strength")
    if table.stiffness:
        I_b, L_b = beam["I"].enter(sheet, "I_b", "The beam, uncracked"), beam["L"].enter(sheet, "L_b", "Its span")
        _stiffness(sheet, table.stiffness, (beam["E_a"].enter(sheet, "E_a", "Modulus"), I_b, L_b), "rigid")
    else:
        sheet.not_checked("That the joint is rigid, as the frame takes it: stiffness is not given.")
    sheet.not_checked(
        "The welds, rotation capacity, the joint's stiffness without its bars, "
        "and the column's web in shear where the moments on its two sides differ."
    )


def _stiffness(sheet: Sheet, table: StiffnessTable, beam: tuple[Value, Value, Value], modelled_as: str | None) -> None:
    S_j = sheet.given("S_j_ini", table.S_j_ini, "Initial stiffness, for one radian")
    sheet.fact("Stiffness", en1993_joints.stiffness_class(sheet, S_j, *beam).capitalize())
    if modelled_as:
        limit = {"rigid": "k_j >= 8", "semi-rigid": "0.5 < k_j < 8", "nominally pinned": "k_j <= 0.5"}
        s = sheet.clause("EN 1993-1-8 5.2.2", sheet["k_j"])
        s.check(limit[modelled_as], f"The joint is {modelled_as}, as modelled", id="class", rated=False)


def _classify(sheet: Sheet, table: JointTable, M_j_Rd: Value) -> None:
    if table.stiffness or table.M_pl_Rd:
        sheet.heading("Classification")
    if stiff := table.stiffness:
        I_b = sheet.given("I_b", stiff.I_b or 0, "The beam, as analysed")
        _stiffness(
            sheet, stiff, (sheet["E_a"], I_b, sheet.given("L_b", stiff.span or 0, "Its span")), stiff.modelled_as
        )
    if table.M_pl_Rd:
        M_pl_Rd = sheet.given("M_pl_Rd", table.M_pl_Rd, "Resistance of the weaker member joined")
        sheet.fact("Strength", en1993_joints.strength_class(sheet, M_j_Rd, M_pl_Rd).capitalize())
