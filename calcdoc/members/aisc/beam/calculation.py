"""The order of a beam's checks."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace

from calcdoc.codes import asce7
from calcdoc.codes.aisc360 import composite, detailing, elastic, encased_beams, flexure
from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.elastic import Transformed
from calcdoc.codes.aisc360.parts import Flange
from calcdoc.codes.aisc360.units import in_units
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.members.aisc.beam import bare_steel, figures, negative, reactions, service, summary, web
from calcdoc.members.aisc.beam.actions import Actions, gather
from calcdoc.members.aisc.beam.bare_steel import Bent
from calcdoc.members.aisc.beam.connection import connect
from calcdoc.members.aisc.beam.inputs import Beam, enter
from calcdoc.members.aisc.beam.model import AiscBeamTable
from calcdoc.members.aisc.beam.positive import Positive, Worked
from calcdoc.members.aisc.beam.stages import Stage
from calcdoc.members.carried import BeamResults


def calculate(
    sheet: Sheet, table: AiscBeamTable, basis: Basis, carried: Mapping[str, BeamResults], is_cited: bool
) -> BeamResults | None:
    """`carried` are the beams that this one names. It offers results only if another member names it."""
    if table.negative and is_cited:
        raise InputError("a beam with negative moment cannot be named by another member. Give its reactions as loads.")
    sheet, is_drawn = in_units(sheet, basis.units), not sheet.is_trial
    beam = enter(sheet, table, basis)
    summary.describe(sheet, beam)
    actions = gather(sheet, beam, carried)
    M_neg, L_neg = negative.enter(sheet, beam, table.negative) if table.negative else (None, None)
    tag = basis.required("")[1:]
    final = Stage(sheet, beam.L, actions.final, asce7.downward(basis.method, actions.final), tag)
    upright = Bent(sheet, beam)
    inverted = upright if beam.steel.is_symmetric else Bent(sheet, beam, is_inverted=True)
    early = _construction(sheet, beam, actions, upright, f"{tag}_con") if actions.has_steel_stage else None

    positive = peak = None
    if table.composite:
        positive = _composite(sheet, beam, actions, final, L_neg)
        peak, governing, tried = positive.verify(sheet)
        if peak.eta:
            sheet.fact("Composite action", f"{math.floor(100 * peak.eta.size + 1e-9)} % at the greatest moment")
        if is_drawn:
            if governing.blocks and not positive.whole:
                figures.stress_blocks(sheet, beam, positive.flange.slab, governing.blocks)
            figures.moments(sheet, beam, final, governing.M_c, positive.strengths(tried))
    else:
        M_c = _not_composite(sheet, beam, actions, upright, final)
        if is_drawn:
            figures.moments(sheet, beam, final, M_c)
    flange, connection = (positive.flange, positive.connection) if positive else (None, None)
    if M_neg and L_neg:
        sheet.heading("Negative flexural strength")
        negative.check_strength(sheet, beam, inverted, M_neg, L_neg, flange, connection)
    stages = [final]
    if "Wu" in actions.later:
        sheet.heading("Wind uplift")
        sheet.assume("All the dead load given is there to resist uplift.")
        lifting = [one for one in asce7.combinations(basis.method, actions.final) if one.factor("Wu")]
        stages.append(Stage(sheet, beam.L, actions.final, lifting, f"{tag}_up"))
        bare_steel.check_uplift(sheet, beam, inverted, stages[1])

    sheet.heading("Shear strength")
    V_c = bare_steel.check_shear(sheet, beam, stages, early, M_neg)
    if is_drawn:
        figures.shears(sheet, beam, final, V_c)
    web.check_bearings(sheet, beam, [final, early] if early else [final])
    if beam.studs and beam.slab:
        sheet.heading("Detailing of the studs")
        detailing.check_studs(sheet, basis, beam.steel.section, beam.slab, beam.studs, beam.b_edge)
    _service(sheet, beam, actions, positive, peak, is_drawn)
    summary.list_what_is_not_checked(sheet, beam, actions)
    summary.warn_of_bracing(sheet, beam, actions)
    if is_drawn:
        figures.cross_section(sheet, beam, flange)
        figures.elevation(sheet, beam, actions)
    return reactions.offer(sheet, beam, actions) if is_cited else None


def _construction(sheet: Sheet, beam: Beam, actions: Actions, bent: Bent, tag: str) -> Stage:
    sheet.heading("The steel during construction")
    sheet.assume("During construction, wet concrete is dead load (D) and the construction load is live load (L).")
    stage = Stage(sheet, beam.L, actions.early, asce7.downward(beam.basis.method, actions.early), tag)
    bare_steel.check_bending(sheet, beam, bent, stage, beam.table.restraints, is_final=False)
    return stage


def _not_composite(sheet: Sheet, beam: Beam, actions: Actions, bent: Bent, final: Stage) -> Value:
    sheet.heading("Flexural strength")
    braces = beam.table.final_restraints
    if braces is None and beam.table.restraints is not None and actions.has_steel_stage:
        sheet.assume("The braces that serve during construction stay in place.")
    return bare_steel.check_bending(sheet, beam, bent, final, beam.table.restraints if braces is None else braces, True)


def _composite(sheet: Sheet, beam: Beam, actions: Actions, final: Stage, L_neg: Value | None) -> Positive:
    assert beam.slab and beam.concrete
    sheet.heading("Composite flexural strength")
    b_eff = composite.effective_width(sheet, beam.L, beam.spacings, beam.b_edge)
    flange, steel = Flange(beam.slab, b_eff, beam.concrete.f_c, beam.concrete.E_c), beam.steel
    if beam.slab.deck and not beam.slab.ribs_across:
        sheet.assume("Concrete in the parallel ribs is left out of the section.")
    if beam.casing:
        steel = replace(steel, F_y=encased_beams.limited(sheet, beam.basis, steel, flange, beam.casing))
    connection = C_f = None
    if beam.studs:
        connection, C_f = connect(sheet, beam, flange, beam.studs), composite.full_force(sheet, steel, flange)
        s = sheet.clause("AISC 360 I8.2c", C_f, Q_n=min((Q_n for _, Q_n in connection.zones), key=lambda Q: Q.size))
        s.let("N_full = ceil(C_f/Q_n)", "Studs for full action, each side of the greatest moment")
    is_plastic = bool(beam.studs) if beam.casing else composite.is_plastic(sheet, steel)
    if not (is_plastic or beam.casing):
        steel = replace(steel, F_y=flexure.limit_slender_web(sheet.clause(""), steel, beam.a_st))
    whole = None if is_plastic else elastic.transformed(sheet, steel, flange)
    return Positive(beam, steel, flange, final, actions.on_steel, connection, C_f, whole, L_neg)


def _service(
    sheet: Sheet, beam: Beam, actions: Actions, positive: Positive | None, peak: Worked | None, is_drawn: bool
) -> None:
    sheet.heading("Serviceability")
    whole: Transformed | None = None
    I = beam.steel.section.I_a
    if positive and peak:
        sheet.heading("Stiffness", 2)
        whole = positive.whole or elastic.transformed(sheet, positive.steel, positive.flange)
        I = service.stiffness(sheet, beam, whole, peak)
    sheet.heading("Deflection", 2)
    service.check_deflections(sheet, beam, actions, I)
    limit = beam.table.limits.stress if beam.table.limits else None
    # With no limit, nothing rests on the stresses, and a trial can do without them.
    if limit or is_drawn:
        sheet.heading("Stresses", 2)
        found = service.stresses(sheet, beam, actions, whole, peak)
        if limit:
            service.check_stresses(sheet, beam, found, limit)
        if whole and beam.slab and is_drawn:
            figures.stresses(sheet, beam, beam.slab, whole, found)
