"""The order of a beam's checks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from calcdoc.codes import en1990, en1993
from calcdoc.codes.annexes import Annex
from calcdoc.codes.en1990 import Combination
from calcdoc.codes.en1993 import Bending
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.members import effects
from calcdoc.members.beam import (
    bare_steel,
    composite,
    elastic,
    encasement,
    figures,
    fire,
    named_slab,
    reactions,
    service,
    slab_shear,
    summary,
    web,
)
from calcdoc.members.beam.actions import Actions
from calcdoc.members.beam.bare_steel import Stage
from calcdoc.members.beam.composite import Resistance, Sections
from calcdoc.members.beam.continuous import calculation as continuous
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.beam.model import BeamTable
from calcdoc.members.beam.opening import begin
from calcdoc.members.beam.service import Stiffness
from calcdoc.members.carried import BeamResults
from calcdoc.members.plotting import Curve
from calcdoc.members.situations import Action, Situation
from calcdoc.members.slab.model import CompositeSlabTable


def calculate(
    sheet: Sheet,
    table: BeamTable,
    annex: Annex,
    slab: CompositeSlabTable | None,
    carried: Mapping[str, BeamResults],
    is_cited: bool,
) -> BeamResults | None:
    """`slab` and `carried` are the members that the beam names. It offers results only if another names it."""
    beam, actions = begin(sheet, table, annex, slab, carried)
    if table.spans:
        offered = continuous.calculate(sheet, beam, actions, is_cited)
        if slab:
            named_slab.check_mesh_level(sheet, beam, slab)
        return offered

    sheet.heading("The steel section")
    slender = en1993.slenderness(sheet, beam.section, beam.steel.epsilon, table.encased)
    V_pl_Rd = web.shear_resistance(sheet, beam)
    bending = _steel_stages(sheet, beam, actions, slender, V_pl_Rd)
    sections = plastic = stiffness = None
    if parts := beam.composite:
        sheet.heading("Composite stage")
        sections = Sections(beam, parts, composite.connect(sheet, beam, parts), actions.final, slender, V_pl_Rd)
        plastic, stiffness = _composite_stage(sheet, sections, actions, bending)
        if slab:
            named_slab.check_mesh_level(sheet, beam, slab)
    web.check_transverse_forces(sheet, beam, actions)
    if actions.uplift:
        _uplift(sheet, beam, actions.final.actions["G"], actions.uplift)

    sheet.heading("Service")
    connection = sections.connection if sections else None
    if sections and plastic:
        stiffness = service.elastic_properties(sheet, beam, sections.parts, sections.connection, actions, plastic.eta)
    service.check_service(sheet, beam, actions, stiffness)
    if sections and table.fire:
        fire.check_fire(sheet, sections, actions, table.fire, plastic)
    figures.cross_section(sheet, beam, connection)
    figures.elevation(sheet, beam, actions)
    summary.warn_of_what_is_not_used(sheet, beam)
    summary.list_what_is_not_checked(sheet, beam, actions)
    I = stiffness.long.I if stiffness else beam.section.I_a
    return reactions.offer(sheet, beam, actions, I, carried) if is_cited else None


def _steel_stages(
    sheet: Sheet, beam: Beam, actions: Actions, slender: en1993.Slenderness, V_pl_Rd: Value
) -> Bending | None:
    table, stages = beam.table, {}
    if actions.construction:
        stages["Construction stage"] = Stage(actions.construction, table.restraints, "_con", " during construction")
    if not beam.composite:
        restraints = table.restraints if table.final_restraints is None else table.final_restraints
        stages["Ultimate limit state"] = Stage(actions.final, restraints)
    if not stages:
        return None
    bending = en1993.bending_resistance(sheet, beam.section, beam.steel, slender, beam.L)
    can_buckle = any(stage.restraints != "continuous" for stage in stages.values())
    buckling = bare_steel.buckling_properties(sheet, beam) if can_buckle else None
    for heading, stage in stages.items():
        sheet.heading(heading)
        bare_steel.check_stage(sheet, beam, stage, bending, V_pl_Rd, buckling)
    if not beam.composite:
        figures.diagrams(sheet, actions.final, bending.M_c_Rd, V_pl_Rd)
    return bending


def _composite_stage(
    sheet: Sheet, sections: Sections, actions: Actions, bending: Bending | None
) -> tuple[Resistance | None, Stiffness | None]:
    """Returns the plastic resistance, or else the elastic properties that stood in for it."""
    beam, parts, connection, V_pl_Rd = sections.beam, sections.parts, sections.connection, sections.V_pl_Rd
    plastic = stiffness = share = None
    encased = connection.encasement
    resistance: Resistance | Curve
    if elastic.is_needed(sheet, sections):
        if encased:
            reason = "It needs Class 1 or 2, with its bars counted, and ductile connectors."
            sheet.clause("EN 1994-1-1 6.3").unverified("The encasement carries load", reason, id="encasement")
        if bending is None:
            sheet.heading("The steel alone", 2)
            bending = en1993.bending_resistance(sheet, beam.section, beam.steel, sections.slender, beam.L)
        stiffness, resistance = elastic.check_resistance(sheet, sections, actions, bending)
    else:
        if encased and encased.stirrups:
            share, V_pl_Rd = encasement.shear_on_steel(sheet, encased, connection.full, parts.slab.h, V_pl_Rd)
            sections = replace(sections, V_pl_Rd=V_pl_Rd, V_pl_a_Rd=sections.V_pl_Rd)
        resistance = plastic = composite.check_bending(sheet, sections)
        figures.stress_blocks(sheet, beam, connection, plastic.governing)

    sheet.heading("Vertical shear", 2)
    V_Ed = effects.support_shear(sheet, "V_Ed", "Design shear", actions.final)
    sheet.clause("EN 1994-1-1 6.2.2.2", V_Ed, V_Rd=V_pl_Rd).check("V_Ed <= V_Rd", "Vertical shear", id="shear")
    if encased and share:
        encasement.check_shear(sheet, encased, share, V_Ed)
    figures.diagrams(sheet, actions.final, resistance, V_pl_Rd)

    assert beam.table.slab and beam.table.studs
    slab_shear.check_longitudinal_shear(sheet, beam, parts, connection, beam.table.slab)
    slab_shear.check_detailing(sheet, beam, parts, beam.table.slab, beam.table.studs)
    return plastic, stiffness


def _uplift(sheet: Sheet, beam: Beam, permanent: Action, uplift: Action) -> None:
    """Every other check takes the beam to sag, so wind must not reverse it."""
    sheet.heading("Wind uplift", 2)
    factors = {"G": (beam.annex.factor(sheet, "gamma_G_inf"),), "Q_U": (beam.factors["gamma_Q"],)}
    situation = Situation(beam.L, {"G": permanent, "Q_U": uplift}, [Combination("6.10", "", factors)])
    span = situation.factored(situation.combinations[0])
    inner = span.stations(0, span.length, 100)[1:-1]
    # Dividing by a parabola shows a reversal near a support as plainly as one at mid-span.
    share = span.moment(inner) / (inner * (span.length - inner))
    worst = min(zip(share.round(3), abs(inner - span.length / 2), inner, strict=True))[2]
    x = statics.position(sheet, "x_U", beam.L, float(worst), "Section nearest to reversal", situation.point_loads_at)
    moments = effects.moments(sheet, situation, x, "_U")
    M_min = en1990.combine(sheet, "M_Ed_min", "Least design moment", situation.combinations[0], moments, "kNm")
    sheet.clause("EN 1990 6.4.3.2", M_min).scope("M_Ed_min >= 0", "Uplift does not reverse the bending")
