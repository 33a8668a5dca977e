"""The beam under service loads: stresses at each stage, deflection and camber."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.codes import asce7
from calcdoc.codes.aisc360 import elastic
from calcdoc.codes.aisc360.elastic import Transformed
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics import statics
from calcdoc.members.aisc.beam.actions import LABELS, ON_COMPOSITE, Actions
from calcdoc.members.aisc.beam.inputs import Beam
from calcdoc.members.aisc.beam.model import AiscLimitsTable
from calcdoc.members.aisc.beam.positive import Worked
from calcdoc.members.aisc.beam.stages import Loads, Stage

REF = "AISC 360 L2"


@dataclass(frozen=True)
class Stresses:
    title: str
    top: Value
    bottom: Value
    slab: Value | None = None


def stiffness(sheet: Sheet, beam: Beam, whole: Transformed, peak: Worked) -> Value:
    if not (peak.blocks and peak.eta):
        return whole.I_tr
    if beam.table.inertia == "equivalent":
        return elastic.equivalent_inertia(sheet, beam.steel, peak.eta, whole.I_tr)
    if not beam.table.inertia:
        sheet.assume("Deflections of the composite beam use its lower-bound moment of inertia.")
    return elastic.lower_bound_inertia(sheet, beam.steel, peak.blocks, whole.I_tr)


def _greatest_moment(sheet: Sheet, beam: Beam, loads: Loads, tag: str, what: str) -> Value:
    """Service loads combine as they do for ASD."""
    stage = Stage(sheet, beam.L, loads, asce7.downward("ASD", loads), f"sv_{tag}")
    x = stage.position(sheet, f"x_{tag}", stage.greatest.peak_at, "Where the moment is greatest")
    return stage.moment(sheet, f"M_{tag}", what, stage.greatest, x)


def stresses(
    sheet: Sheet, beam: Beam, actions: Actions, whole: Transformed | None, peak: Worked | None
) -> list[Stresses]:
    """Each stage's greatest moment is taken, wherever it falls."""
    found, first, steel = [], None, beam.steel
    if actions.construction:
        M = _greatest_moment(sheet, beam, actions.early, "wet", "On the steel, during construction")
        found.append(Stresses("During construction", *elastic.steel_stresses(sheet, steel, M, "_wet")))
    if not (whole and peak):
        M = _greatest_moment(sheet, beam, actions.final, "all", "In service")
        return [*found, Stresses("In service", *elastic.steel_stresses(sheet, steel, M, ""))]
    if actions.on_steel:
        M = _greatest_moment(sheet, beam, {"D": actions.on_steel}, "Ds", "On the steel, as the slab hardens")
        first = elastic.steel_stresses(sheet, steel, M, "_Ds")
        found.append(Stresses("As the slab hardens", *first))
    if set(actions.later) - {"Wu"}:
        M = _greatest_moment(sheet, beam, actions.later, "comp", "On the composite section")
        moduli = elastic.moduli(sheet.at("sv"), steel, whole, peak.eta)
        slab, *of_steel = elastic.composite_stresses(sheet, whole, moduli, M, first)
        found.append(Stresses("In service", of_steel[0], of_steel[1], slab))
    return found


def check_stresses(sheet: Sheet, beam: Beam, found: list[Stresses], limit: Quantity) -> None:
    values = statics.by_name(value for stage in found for value in (stage.top, stage.bottom))
    s, what = sheet.clause("", beam.steel.F_y, **values), "Limit: an older rule, not one of AISC 360"
    if any(limit.unit.dimension):
        s.given("F_allow", limit, what)
    else:
        s.let(f"F_allow = {limit.size:g}*F_y -> MPa", what)
    s.let(f"f_max = max({', '.join(values)}) -> MPa", "Greatest stress in the steel")
    s.check("f_max <= F_allow", "Service stress, by the older rule", id="stress")


def _check(s: Clause, deflection: str, key: str, typed: Quantity | None, usual: int, what: str) -> None:
    name = f"Delta_lim_{key[:3]}"
    if typed is None:
        s.assume(f"{what} is limited to span/{usual}.")
    if typed and typed.unit.text:
        s.given(name, typed, "Limit")
    else:
        s.let(f"{name} = L/{typed.shown() if typed else usual} -> mm", "Limit")
    s.check(f"{deflection} <= {name}", what, id=f"deflection_{key}")


def check_deflections(sheet: Sheet, beam: Beam, actions: Actions, I: Value) -> None:
    """`I` is the moment of inertia of the finished beam."""
    table, L, E = beam.table, beam.L, beam.steel.E
    limits, s = table.limits or AiscLimitsTable(), sheet.clause(REF, L)
    dead = []
    if actions.on_steel:
        what = "Dead load, on the steel alone"
        dead.append(statics.deflection(sheet, "Delta_Ds", what, L, actions.on_steel, E, beam.steel.section.I_a))
    each = {}
    for key in (key for key in actions.later if key != "Wu"):
        tag = ON_COMPOSITE if key == "D" and actions.has_steel_stage else key
        what = f"{LABELS[tag].capitalize()} load"
        each[key] = statics.deflection(sheet, f"Delta_{tag}", what, L, actions.later[key], E, I)
    dead += [each.pop("D")] if "D" in each else []
    total = " + ".join(statics.by_name(dead))
    s.use(*dead)
    if table.camber and table.camber.size:
        s.given("c_0", table.camber, "Camber", ref="")
        if not s.holds(f"c_0 <= {total}"):
            s.warn("The camber is more than the deflection under dead load, so the beam stays arched.")
        s.let(f"Delta_net = max({total} - c_0, 0) -> mm", "Dead load, less the camber")
        total = "Delta_net"
    if actions.on_steel:
        step = "0.25 in" if beam.basis.units == "US" else "5 mm"
        s.let(f"c_sug = floor(0.8*Delta_Ds/({step}))*({step}) -> mm", "Suggested camber (Design Guide 3)", ref="")
        if limits.construction:
            sag = "max(Delta_Ds - c_0, 0)" if total == "Delta_net" else "Delta_Ds"
            s.let(f"Delta_con = {sag} -> mm", "Sag as the slab hardens")
            _check(s, "Delta_con", "construction", limits.construction, 0, "Deflection during construction")
    elif limits.construction:
        s.warn("limits.construction is not used, because the steel carries no dead load alone.")
    if each:
        variable = next(iter(each.values()))
        if list(each) in (["L"], ["Lr"], ["S"]):
            s.use(variable)
        else:
            s.assume("For deflection, live, snow and wind loads combine as they do for ASD.")
            among = asce7.downward("ASD", each)
            variable = asce7.combine_all(sheet, "Delta_var", "Variable loads", among, each, "mm")
        _check(s.use(variable), variable.name, "variable", limits.variable, 360, "Live load deflection")
        total += f" + {variable.name}"
    s.let(f"Delta_tot = {total} -> mm", "Total, below the supports")
    _check(s, "Delta_tot", "total", limits.total, 240, "Total deflection")
