"""A beam at the rigid joints of a frame: what the frame needs from it, and its checks with the frame's moments."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.codes import en1990, en1993
from calcdoc.codes.annexes import Annex
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.multispan import Held, Line, Stepped
from calcdoc.members.beam import named_slab, reactions, web
from calcdoc.members.beam.actions import Actions
from calcdoc.members.beam.continuous import calculation, service
from calcdoc.members.beam.continuous.sections import enter_common, work_sections
from calcdoc.members.beam.continuous.ultimate import Ultimate, enter_redistribution
from calcdoc.members.beam.inputs import Beam
from calcdoc.members.beam.model import BeamTable
from calcdoc.members.beam.opening import begin
from calcdoc.members.carried import BeamResults, Holding, Setting
from calcdoc.members.continuity import cases
from calcdoc.members.continuity.framing import FrameMoments
from calcdoc.members.continuity.layout import Layout, node_name
from calcdoc.members.situations import Action, label_of
from calcdoc.members.slab.model import CompositeSlabTable

# What a joint needs the least of. Of all else it needs the greatest.
_LEAST = ("A_s", "L_next", "M_Ed_hog_min")


@dataclass(frozen=True)
class Framed:
    table: BeamTable
    annex: Annex
    slab: CompositeSlabTable | None
    carried: Mapping[str, BeamResults]
    # By frame and bay.
    settings: Mapping[tuple[str, int], Setting]


def _begin(sheet: Sheet, framed: Framed) -> tuple[Beam, Actions, BeamResults]:
    beam, actions = begin(sheet, framed.table, framed.annex, framed.slab, framed.carried)
    # From here on it is a line of one span.
    beam = replace(beam, table=beam.table.model_copy(update={"spans": [beam.table.span]}))
    return beam, actions, reactions.offer_to_frame(sheet, beam, actions)


def _is_symmetric(beam: Beam, actions: Actions) -> bool:
    """Whether it is the same from either end."""
    L, table, x = beam.L.size, beam.table, np.linspace(0, beam.L.size, 201)
    situations = [actions.final, *([actions.construction] if actions.construction else [])]
    every = [actions.on_steel, *(action for one in situations for action in one.actions.values())]
    spans = [Held.of(statics.in_numbers(beam.L, action.loads), 0, 0) for action in every]
    diagrams = [np.array([span.reactions[0], *span.moment(x), span.reactions[1]]) for span in spans]
    marks = [sorted(at.size for at in typed) for typed in (table.restraints, table.bracing) if isinstance(typed, list)]
    zones = beam.composite.zones if beam.composite else ()
    rows = [(one.n_r.size, one.s_l.size) for one in zones]
    marks.append([one.end.size for one in zones if one.end])
    return (
        all(np.allclose(one, one[::-1], atol=1) for one in diagrams)
        and all(np.allclose(at, L - np.array(at[::-1]), atol=1e-3) for at in marks)
        and rows == rows[::-1]
    )


def _distinct(beam: Beam, actions: Actions, settings: Iterable[Setting]) -> list[Setting]:
    """Those to work. A symmetric beam needs no mirror images."""
    found, is_symmetric = [], _is_symmetric(beam, actions)
    for one in settings:
        if one not in found and not (is_symmetric and one.mirrored in found):
            found.append(one)
    return found


def _view(sheet: Sheet, number: int) -> Sheet:
    """The first setting has the plain step names."""
    return sheet.at(f"f{number}") if number > 1 else sheet


def _in_words(setting: Setting) -> str:
    return f"rigid at {' and '.join(node_name(node) for node in (0, 1) if setting.ends[node])} in {setting.frame}"


def _layout(sheet: Sheet, beam: Beam, setting: Setting) -> Layout:
    start = sheet.given("x_A", "0 m", "Positions are measured from the left end")
    beyond = {
        node: sheet.given(f"L_next_{node_name(node)}", span or "0 m", f"Shortest span beyond {node_name(node)}")
        for node, span in enumerate(setting.beyond)
        if setting.ends[node]
    }
    left, right = ("fixed" if is_rigid else "pinned" for is_rigid in setting.ends)
    steel = Stepped(beam.L.size, beam.steel.E_a.size * beam.section.I_a.size)
    return Layout((beam.L,), (start,), Line((steel,), (left, right)), beyond)


def prepare(sheet: Sheet, framed: Framed) -> BeamResults:
    """On a scratch sheet, works the same steps that the beam's own will print."""
    beam, actions, offered = _begin(sheet, framed)
    holdings = {}
    for number, setting in enumerate(_distinct(beam, actions, framed.settings.values()), 1):
        view = _view(sheet, number)
        layout = _layout(view, beam, setting)
        slender = en1993.slenderness(view, beam.section, beam.steel.epsilon, beam.table.encased)
        common = enter_common(view, beam, layout, slender, web.shear_resistance(view, beam), actions, None)
        sections = work_sections(view, common, {0: ""}, calculation.framed_places(layout))
        left, right = (sections.supports[layout.hogging[end]].cracked.I_2 for end in (0, -1))
        holdings[setting] = Holding(
            number,
            False,
            setting.ends,
            sections.spans[0].elastic.I,
            (left, right),
            service.shrinkage_curvatures(view, common, sections, {0: ""})[0],
            enter_redistribution(view, beam),
            beam.table.analysis == "uncracked",
        )
    by_bay = {
        bay: holdings.get(setting) or replace(holdings[setting.mirrored], is_mirrored=True)
        for bay, setting in framed.settings.items()
    }
    return replace(offered, holdings=by_bay)


def calculate(sheet: Sheet, framed: Framed, moments: Mapping[int, FrameMoments], is_joined: bool) -> BeamResults:
    """`moments` are by the number of each holding. Forces at the ends are offered only if a joint names the beam."""
    beam, actions, offered = _begin(sheet, framed)
    settings, at_ends = _distinct(beam, actions, framed.settings.values()), []
    for number, setting in enumerate(settings, 1):
        view, given = _view(sheet, number), moments[number]
        sheet.heading(f"The beam, {_in_words(setting)}")
        for image, words in ((setting, "as drawn"), (setting.mirrored, "the other way round, being symmetric")):
            bays = [str(bay + 1) for (_, bay), one in framed.settings.items() if one == image]
            if bays and (image is setting or image not in settings):
                sheet.note(f"It stands in bay {', '.join(bays)} {words}.")
        layout = _layout(view, beam, setting)
        framing = given.enter(view)
        ultimate, casting, _ = calculation.work(view, beam, _with_others(view, beam, actions, given), layout, framing)
        if ultimate.r and ultimate.r.size > (framing.r.size if framing.r else 0):
            reason = "An override has left the frame's redistribution under the beam's own."
            view.clause("").unverified("Redistribution in the frame", reason, id="shedding")
        if view is sheet:
            calculation.illustrate(sheet, ultimate, actions)
        if is_joined:
            at_ends += _for_joints(view, ultimate, casting)
    if framed.slab:
        named_slab.check_mesh_level(sheet, beam, framed.slab)
    calculation.summarise(sheet, beam, actions, f"{beam.L}, {' or '.join(dict.fromkeys(map(_in_words, settings)))}")
    _list_limits(sheet, settings)
    return replace(offered, steps={**offered.steps, **_worst(at_ends)}, is_framed=True)


def _worst(found: Sequence[tuple[str, Value]]) -> dict[str, Value]:
    """Each for a joint that serves at every end, with the doubts of all the values that it stands for."""
    worst = {}
    for name in dict(found):
        values = [value for other, value in found if other == name]
        doubts = tuple(dict.fromkeys(doubt for value in values for doubt in value.doubts))
        worst[name] = replace((min if name in _LEAST else max)(values, key=lambda value: value.size), doubts=doubts)
    return worst


def _with_others(sheet: Sheet, beam: Beam, actions: Actions, given: FrameMoments) -> Actions:
    """Adds the variable actions that only other beams of the frame carry."""
    missing = sorted(given.categories - {one.action[2:] for one in actions.variables})
    variables = [en1990.variable(sheet, beam.annex, category, label_of(category)) for category in missing]
    every = {**actions.final.actions, **{one.action: Action(one.label, ()) for one in variables}}
    return replace(actions, variables=[*actions.variables, *variables], final=replace(actions.final, actions=every))


def _for_joints(sheet: Sheet, ultimate: Ultimate, casting: cases.Loading | None) -> list[tuple[str, Value]]:
    sheet.heading("Forces at the ends, for the joints")
    loading, framing, found = ultimate.loading, ultimate.common.framing, []
    assert framing
    for node in (0, 1):
        at, over = sheet.at(f"j{node_name(node)}"), ultimate.sections.supports.get(node)
        shears = [cases.end_shear(at, "V_j", loading, ultimate.both, node, "_j")]
        if casting:
            shears.append(cases.end_shear(at, "V_j_con", casting, {0: casting.cases(0)}, node, "_j_con"))
        found += [("V_Ed_hog" if over else "V_Ed", shear) for shear in shears]
        if over:
            worst = max(loading.combinations, key=lambda one: ultimate.hogging_at(at.trial(), node, one).M_Ed.size)
            M_sh = framing.shrinkage(node, is_greatest=True)
            assert M_sh
            s = at.clause("EN 1994-1-1 5.4.2.2", M=ultimate.hogging_at(at, node, worst).M_Ed, M_sh=M_sh)
            # A joint that sheds no moment need not be ductile, so shrinkage stays in it.
            M_j = s["M"] if ultimate.sheds else s.let("M_j = M + max(M_sh, 0) -> kNm", "With shrinkage")
            found += [("M_Ed_hog", M_j), ("M_pl_Rd_hog", over.plastic.M_pl), ("A_s", over.bars.A_s)]
            found += [("L_next", loading.layout.beyond[node]), ("f_sk", over.bars.f_sk)]
            found.append(("M_Ed_hog_min", _end_moment(at, ("M_j_min", "Least hogging"), loading, node, min)))
        if over and casting:
            found += [
                ("M_Ed_hog_con", _end_moment(at, ("M_j_con", "Most, while the slab is cast"), casting, node, max)),
                ("M_Ed_hog_min", _end_moment(at, ("M_j_con_min", "Least, while it is cast"), casting, node, min)),
            ]
    common = ultimate.common
    found += [("I", ultimate.sections.spans[0].elastic.I), ("phi_top", common.phi_top), ("h_top", common.h_top)]
    return [*found, *([("r", ultimate.r)] if ultimate.r else [])]


def _end_moment(
    sheet: Sheet, step: tuple[str, str], loading: cases.Loading, node: int, choose: Callable[..., cases.Case]
) -> Value:
    case = choose(loading.cases(0), key=lambda one: one.moments[node])
    return loading.end_moment(sheet, step, case, node, loading.actions, float(case.moments[node]))


def _list_limits(sheet: Sheet, settings: Sequence[Setting]) -> None:
    sheet.assume("The rigid joints are at the ends of the span, and are at least as strong as the beam needs.")
    sheet.not_checked("How the difference between the bars' forces on the two sides of a column passes into it.")
    if any(is_rigid and not span for one in settings for is_rigid, span in zip(one.ends, one.beyond, strict=True)):
        sheet.warn("At an outer column the top bars must be anchored round it, which is not checked.")
        sheet.not_checked("The anchorage of the top bars at an outer column.")
    for name in sorted(sheet.overridden):
        if name.startswith(("M_Ed_hog", "M_c_hog", "M_a_hog")):
            reason = "The span and the columns do not follow it. Change the redistribution instead."
            sheet.clause("").unverified(f"The override of {name}", reason)
