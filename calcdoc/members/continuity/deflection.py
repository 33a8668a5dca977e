"""The deflections of a continuous member."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np

from calcdoc.codes.en1990 import Combination
from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.multispan import Held, Line, Stepped
from calcdoc.mechanics.span import Floats
from calcdoc.mechanics.statics import Load, by_name
from calcdoc.members.continuity.cases import ON_STEEL, REF, Case, Loading
from calcdoc.members.continuity.layout import Layout, node_name


def stations(layout: Layout, index: int) -> Floats:
    return np.linspace(0, layout.lengths[index].size, 101)


def hogging_lengths(loading: Loading, index: int) -> tuple[float, float]:
    """How far from each end of a span any arrangement makes it hog."""
    x = np.linspace(0, loading.layout.lengths[index].size, 201)
    hogs = np.min([loading.held(case, index).moment(x) for case in loading.cases(index)], axis=0) < -1
    hogs[[0, -1]] = hogs[[1, -2]]
    clear = x[~hogs]
    if clear.size:
        return float(clear[0]), float(x[-1] - clear[-1])
    share = (index in loading.layout.hogging) / sum(node in loading.layout.hogging for node in (index, index + 1))
    return share * float(x[-1]), (1 - share) * float(x[-1])


def _tip_term(load: Load, is_held_at_left: bool) -> str:
    """E I times the deflection at the tip of a cantilever."""
    w, *places = load.names
    reach = [place if is_held_at_left else f"(L - {place})" for place in places if place]
    if not reach:
        return f"{w}*L^4/8"
    if len(reach) == 1:
        return f"{w}*{reach[0]}^2*(3*L - {reach[0]})/6"
    near, far = reach if is_held_at_left else reversed(reach)
    return f"{w}*({far}^3*(4*L - {far}) - {near}^3*(4*L - {near}))/24"


@dataclass(frozen=True)
class Shapes:
    loading: Loading
    # The share of its moment that local yield leaves at a node: 0.5 or less if the bare steel yields.
    kept: Mapping[int, float] = field(default_factory=dict)

    def held(self, case: Case, index: int, actions: Sequence[str]) -> dict[int, Held]:
        """This span and its neighbours."""
        loading, count = self.loading, self.loading.layout.count
        kept = np.array([self.kept.get(node, 1.0) for node in range(count + 1)])
        if list(actions) == [ON_STEEL]:
            kept = np.where(kept <= 0.5, kept, 1.0)
        moments = loading.moments(case, actions)
        moments = np.where(moments > 0, moments * kept, moments)
        near = range(max(index - 1, 0), min(index + 2, count))
        return {one: Held.of(loading.free(case, one, actions), *moments[one : one + 2]) for one in near}

    def shape(self, case: Case, index: int, actions: Sequence[str], x: Floats) -> Floats:
        return self.loading.line_of(actions[0]).deflection(index, x, self.held(case, index, actions))

    def _end_moments(self, sheet: Sheet, tag: str, case: Case, index: int, actions: Sequence[str]) -> dict[str, Value]:
        held, show = self.held(case, index, actions)[index], self.loading.end_moment
        left = f"M_l{tag}_s", f"Hogging at {node_name(index)}, after any yield"
        return {
            "a": show(sheet, left, case, index, actions, held.left),
            "b": show(sheet, (f"M_r{tag}_s", f"At {node_name(index + 1)}"), case, index + 1, actions, held.right),
        }

    def moment(
        self, sheet: Sheet, step: tuple[str, str], case: Case, index: int, actions: Sequence[str], x: Value
    ) -> Value:
        """From some actions: the free moment, less the line between the moments that yield leaves at the ends."""
        loading, (name, what), L = self.loading, step, self.loading.layout.lengths[index]
        tag, unit, factors = f"_{name.removeprefix('M_')}", f"kNm{loading.per}", case.combination.factors
        free = {
            key: statics.moment(sheet, f"M_{key}{tag}", f"Free moment: {action.label}", L, action.loads, x)
            for key, action in loading.on_span(case, index, actions).items()
        }
        s = sheet.clause(statics.REF, L=L, x=x, **self._end_moments(sheet, tag, case, index, actions))
        s.use(**by_name([*free.values(), *(factor for key in free for factor in factors[key])]))
        total = " + ".join("*".join([*by_name(factors[key]), one.name]) for key, one in free.items())
        return s.let(f"{name} = {total} - a*(L - x)/L - b*x/L -> {unit}", what)

    def _at_tip(self, s: Clause, step: tuple[str, str], case: Case, index: int, actions: Sequence[str]) -> Value:
        """A cantilever's own bending, and the turn of its root. The clause has E, I and L."""
        loading, (name, what), factors = self.loading, step, case.combination.factors
        line, L, terms = loading.line_of(actions[0]), loading.layout.lengths[index].size, []
        root = index if line.root(index) == index else index + 1
        for key, action in loading.on_span(case, index, actions).items():
            s.use(
                **by_name(
                    [*factors[key], *(one for load in action.loads for one in (load.value, load.start, load.end))]
                )
            )
            terms += ["*".join([*by_name(factors[key]), _tip_term(load, root == index)]) for load in action.loads]
        own = s.let(f"{name}_own = ({' + '.join(terms) or '0 kN*m^3'})/(E*I) -> mm", f"{what}: with its root fixed")
        back, turn = root - 1 if root == index else root, 0.0
        if 0 <= back < loading.layout.count:
            turn = -line.spans[back].rotations(self.held(case, index, actions)[back])[root == index]
        s.use(
            own=own,
            turn=s.found(f"{name}_turn", round(turn * L, 9) + 0.0, "mm", f"From the slope at {node_name(root)}"),
        )
        return s.let(f"{name}_tip = own + turn -> mm", "At the tip")

    def greatest(
        self,
        sheet: Sheet,
        step: tuple[str, str],
        index: int,
        actions: Sequence[str],
        combinations: Sequence[Combination],
        stiffness: tuple[Value, Value],
    ) -> Value | None:
        """The greatest movement, up or down, from actions on one stiffness: E, and I away from the supports."""
        loading, layout, (name, what), (E, I) = self.loading, self.loading.layout, step, stiffness
        if not (actions := [action for action in actions if action in loading.actions]):
            return None
        x, L, tag = stations(layout, index), layout.lengths[index], name.removeprefix("delta")
        is_permanent = actions[0].startswith("G")
        patterns = loading.patterns(index, is_permanent=is_permanent)
        cases = [loading.arranged(one, loaded) for one in combinations for loaded in patterns]
        shapes = [(self.shape(case, index, actions, x), case) for case in cases]
        shape, case = max(shapes, key=lambda one: round(float(np.abs(one[0]).max()), 9))
        peak, s = int(np.abs(shape).round(12).argmax()), sheet.clause(REF, E=E, I=I, L=L)
        words = what if is_permanent else f"{what}, with {loading.in_words(case)}"
        if layout.is_cantilever(index):
            if x[peak] == L.size * (layout.line.root(index) == index):
                s.use(tip=self._at_tip(s, (name, words), case, index, actions))
            else:
                s.use(tip=s.found(f"{name}_tip", float(shape[peak]), "mm", f"{words}, greatest short of the tip"))
            return s.let(f"{name} = abs(tip) -> mm", "Its size")
        at = statics.position(sheet, f"x_{name}", L, float(x[peak]), f"{words}: greatest at")
        free = {
            key: statics.deflection(sheet, f"{name}_{key}", "As a simple span", L, action.loads, E, I, at)
            for key, action in loading.on_span(case, index, actions).items()
        }
        held, factors = self.held(case, index, actions)[index], case.combination.factors
        s.use(x=at, **by_name([*free.values(), *(factor for key in free for factor in factors[key])]))
        s.use(**self._end_moments(sheet, tag, case, index, actions))
        s.use(lift=s.let(f"{name}_M = x*(L - x)*(a*(2*L - x) + b*(L + x))/(6*L*E*I) -> mm", "Lift from these"))
        formula = " + ".join("*".join([*by_name(factors[key]), one.name]) for key, one in free.items()) + " - lift"
        if actions != [ON_STEEL]:
            uncracked = Line((Stepped(L.size, E.size * I.size),)).deflection(0, x[peak : peak + 1], {0: held})[0]
            extra = round(float(shape[peak] - uncracked), 9)
            s.use(cracks=s.found(f"{name}_cr", extra, "mm", "From the extra curvature of the cracked lengths"))
            formula += " + cracks"
        return s.let(f"{name} = abs({formula}) -> mm", what)
