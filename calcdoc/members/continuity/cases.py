"""Arrangements of load on a continuous member, and the printed lines that give their moments and shears."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np

from calcdoc.codes import en1990
from calcdoc.codes.en1990 import Combination
from calcdoc.engine.clause import Clause
from calcdoc.engine.numbers import rounded
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import multispan, statics
from calcdoc.mechanics.multispan import Held, Line
from calcdoc.mechanics.span import Floats, Span
from calcdoc.members.continuity.layout import NEAR, Layout, node_name, span_name
from calcdoc.members.situations import Action

# The action that the bare steel carries for good.
ON_STEEL = "G_a"
REF = "Elastic theory"


@dataclass(frozen=True, eq=False)
class Case:
    """One combination with its variable load on some spans, and the hogging moment at each node."""

    combination: Combination
    loaded: frozenset[int]
    moments: Floats
    is_redistributed: bool = False


class Loading:
    """Actions on a line of spans. Each span's share of each action is analysed once; every case is a sum of those."""

    def __init__(
        self, layout: Layout, line: Line, actions: Mapping[str, Sequence[Action]], combinations: Sequence[Combination]
    ) -> None:
        self.layout, self.line, self.combinations = layout, line, combinations
        self.actions = {name: parts for name, parts in actions.items() if any(part.loads for part in parts)}
        self.per = statics.per([load for parts in actions.values() for part in parts for load in part.loads])
        self.spans = {
            name: [statics.in_numbers(L, part.loads) for L, part in zip(layout.lengths, parts, strict=True)]
            for name, parts in self.actions.items()
        }
        self.units = {
            name: np.array([self.line_of(name).moments(index, span) for index, span in enumerate(spans)])
            for name, spans in self.spans.items()
        }

    def line_of(self, action: str) -> Line:
        return self.layout.line if action == ON_STEEL else self.line

    @property
    def later(self) -> list[str]:
        return [name for name in self.actions if name != ON_STEEL]

    def _factor(self, case: Case, action: str, index: int) -> float:
        return case.combination.factor(action) if action.startswith("G") or index in case.loaded else 0.0

    def moments(self, case: Case, actions: Collection[str]) -> Floats:
        """The elastic moments from some of a case's actions."""
        total = np.zeros(self.layout.count + 1)
        for name in (name for name in actions if name in self.units):
            total += (
                np.array([self._factor(case, name, index) for index in range(self.layout.count)]) @ self.units[name]
            )
        return total

    def arranged(self, combination: Combination, loaded: frozenset[int]) -> Case:
        case = Case(combination, loaded, np.zeros(0))
        return replace(case, moments=self.moments(case, self.actions))

    def patterns(self, index: int, *, is_permanent: bool = False) -> list[frozenset[int]]:
        """The sets of loaded spans that can govern one span. Under permanent load they are all alike."""
        return multispan.arrangements(self.layout.count, index)[: 1 if is_permanent else None]

    def cases(self, index: int) -> list[Case]:
        patterns = self.patterns(index)
        return [self.arranged(combination, loaded) for combination in self.combinations for loaded in patterns]

    def worst_at(self, node: int, combinations: Sequence[Combination] = ()) -> Case:
        """For hogging at a node: the spans beside it are loaded, and every second one beyond."""
        loaded = frozenset([*range(node - 1, -1, -2), *range(node, self.layout.count, 2)])
        cases = (self.arranged(combination, loaded) for combination in combinations or self.combinations)
        return max(cases, key=lambda case: float(case.moments[node]))

    def free(self, case: Case, index: int, actions: Collection[str] | None = None) -> Span:
        total = Span(self.layout.lengths[index].size)
        for name in self.actions if actions is None else actions:
            if name in self.spans and (factor := self._factor(case, name, index)):
                total = total.plus(factor, self.spans[name][index])
        return total

    def held(self, case: Case, index: int) -> Held:
        return Held.of(self.free(case, index), *case.moments[index : index + 2])

    def reaction(self, case: Case, node: int) -> float:
        return sum(self.held(case, index).reactions[index < node] for index in self.layout.beside(node))

    def reactions_by_span(self, action: str, node: int) -> list[float]:
        """At one node, from each span's share of an action, unfactored."""
        found = [self.layout.reaction_from(moments, node) for moments in self.units[action]]
        for index in self.layout.beside(node):
            found[index] += Held.of(self.spans[action][index], 0, 0).reactions[index < node]
        return found

    def on_span(self, case: Case, index: int, actions: Collection[str] | None = None) -> dict[str, Action]:
        return {
            name: parts[index]
            for name, parts in self.actions.items()
            if parts[index].loads and self._factor(case, name, index) and (actions is None or name in actions)
        }

    def section(self, sheet: Sheet, name: str, index: int, x: float, what: str, marks: Iterable[Value] = ()) -> Value:
        """A distance from a span's left end: by a formula if it is an end, the middle, a load's place or a mark.

        The `marks` are measured from the left end of the beam.
        """
        L, origin = self.layout.lengths[index], self.layout.starts[index]
        s = sheet.clause(statics.REF, L=L, x_0=origin)
        if abs(x) < NEAR:
            return s.lookup(name, "0 m", what)
        if mark := next((mark for mark in marks if abs(mark.size - origin.size - x) < NEAR < L.size - x), None):
            return s.use(mark=mark).let(f"{name} = mark - x_0 -> m", what)
        loads = (load for parts in self.actions.values() for load in parts[index].loads)
        places = [at for load in loads for at in (load.start, load.end) if at]
        return statics.position(sheet, name, L, x, what, [L, *places])

    def sides(self, index: int, x: float) -> list[bool]:
        """Whether to cut just after a position: not outside the span, where a load on a support would count."""
        length = self.layout.lengths[index].size
        return [after for after in (False, True) if (x < length - 1e-9 if after else x > 1e-9)]

    def in_words(self, case: Case) -> str:
        spans = ", ".join(span_name(index) for index in sorted(case.loaded))
        return f"variable load on {spans or 'no span'}"

    def end_moment(
        self, sheet: Sheet, step: tuple[str, str], case: Case, node: int, actions: Collection[str], size: float
    ) -> Value:
        """`size` is what redistribution or yield leaves of the moment from some of a case's actions."""
        return sheet.clause(REF).found(step[0], size, f"kNm{self.per}", step[1])

    def support_moment(
        self, sheet: Sheet, name: str, what: str, case: Case, node: int, actions: Sequence[str], tag: str
    ) -> Value:
        """The elastic moment from actions that share one stiffness: by statics, or by the equation of three moments."""
        layout, line = self.layout, self.line_of(actions[0] if actions else "")
        if node not in line.redundant:
            index = next(index for index in layout.beside(node) if line.root(index) == node)
            L = layout.lengths[index]
            forces = {
                key: statics.reaction(
                    sheet,
                    f"F_{key}{tag}",
                    f"As a load at the tip: {action.label}",
                    L,
                    action.loads,
                    right=index == node,
                )
                for key, action in self.on_span(case, index, actions).items()
            }
            F = en1990.combine(sheet, f"F_tip{tag}", "Combined", case.combination, forces, f"kN{self.per}")
            return sheet.clause(statics.REF, F=F, L=L).let(f"{name} = F*L -> kNm{self.per}", what)
        kink = sum(line.kinks(index, self.free(case, index, actions))[node] for index in layout.beside(node))
        s, formula = three_moments(sheet, self, line, node, (kink, self.moments(case, actions)), tag)
        return s.let(f"{name} = {formula} -> kNm{self.per}", f"{what}, which closes the break")


def with_light_permanent(
    combinations: Sequence[Combination], permanent: Sequence[str], light: Value
) -> list[Combination]:
    """Permanent load can relieve a section, so each leading action also meets it at its least."""
    relieving = (one for one in combinations if one.equation != "6.10a")
    return [
        *combinations,
        *(replace(one, factors={**one.factors, **dict.fromkeys(permanent, (light,))}) for one in relieving),
    ]


def capped(cases: Mapping[int, Sequence[Case]], caps: Mapping[int, Floats]) -> dict[int, list[Case]]:
    """Redistributes. `caps` has the greatest moment at each node, by the id of each combination."""

    def cut(case: Case) -> Case:
        moments = np.minimum(case.moments, caps[id(case.combination)])
        return replace(case, moments=moments, is_redistributed=bool(np.any(case.moments - moments > 1e-3)))

    return {index: [cut(case) for case in each] for index, each in cases.items()}


def before_and_after(
    elastic: Mapping[int, Sequence[Case]], final: Mapping[int, Sequence[Case]]
) -> dict[int, list[Case]]:
    """Shear and reactions take the worse, since the moments may be redistributed less than is allowed."""
    return {i: [*(case for case in cases if case.is_redistributed), *elastic[i]] for i, cases in final.items()}


def kilo(size: float) -> str:
    return rounded(round(size / 1000, 6) + 0.0)


def show_case(sheet: Sheet, loading: Loading, case: Case) -> None:
    supports = loading.layout.supports
    factors = ", ".join(f"{rounded(case.combination.factor(name))} {name}" for name in loading.actions)
    sheet.table(
        f"Arrangement: {factors}; {loading.in_words(case)}{'; after redistribution' if case.is_redistributed else ''}.",
        [
            ("Support", *map(node_name, supports)),
            (f"Moment, kNm{loading.per}", *(kilo(case.moments[node]) for node in supports)),
            (f"Reaction, kN{loading.per}", *(kilo(loading.reaction(case, node)) for node in supports)),
        ],
    )


def _end_moments(sheet: Sheet, loading: Loading, case: Case, index: int, tag: str) -> tuple[Value, Value]:
    left, right = (
        loading.end_moment(
            sheet,
            (f"M_{side}{tag}", f"Hogging at {node_name(node)}"),
            case,
            node,
            loading.actions,
            float(case.moments[node]),
        )
        for side, node in (("l", index), ("r", index + 1))
    )
    return left, right


def moment_at(sheet: Sheet, name: str, loading: Loading, case: Case, index: int, x: Value, tag: str = "") -> Value:
    """The design moment in a span: the free moment, less the line between the moments at its ends."""
    L = loading.layout.lengths[index]
    show_case(sheet, loading, case)
    free = {
        key: statics.moment(sheet, f"M_{key}{tag}", f"Free moment: {action.label}", L, action.loads, x)
        for key, action in loading.on_span(case, index).items()
    }
    M_0 = en1990.combine(sheet, f"M_0{tag}", "Design free moment", case.combination, free, f"kNm{loading.per}")
    left, right = _end_moments(sheet, loading, case, index, tag)
    s = sheet.clause(statics.REF, L=L, x=x, M_0=M_0, left=left, right=right)
    return s.let(f"{name} = M_0 - left*(L - x)/L - right*x/L -> kNm{loading.per}", "Design moment")


def worst_shear(loading: Loading, cases: Sequence[Case], index: int, x: float) -> tuple[float, Case, bool]:
    cuts = loading.sides(index, x)
    found = (
        (abs(float(held.shear(x, after=after))), case, after)
        for case in cases
        for held in [loading.held(case, index)]
        for after in cuts
    )
    return max(found, key=lambda one: one[0])


def shear_at(sheet: Sheet, name: str, loading: Loading, cases: Sequence[Case], index: int, x: Value, tag: str) -> Value:
    """The greatest shear on either side of a section, in any of the cases."""
    L = loading.layout.lengths[index]
    _, case, after = worst_shear(loading, cases, index, x.size)
    free = {
        key: statics.shear(sheet, f"V_{key}{tag}", f"Free shear: {action.label}", L, action.loads, x, after=after)
        for key, action in loading.on_span(case, index).items()
    }
    V_0 = en1990.combine(
        sheet, f"V_0{tag}", f"With {loading.in_words(case)}", case.combination, free, f"kN{loading.per}"
    )
    left, right = _end_moments(sheet, loading, case, index, tag)
    s = sheet.clause(statics.REF, L=L, V_0=V_0, left=left, right=right)
    return s.let(f"{name} = abs(V_0 + (left - right)/L) -> kN{loading.per}", f"Design shear in span {span_name(index)}")


def end_shear(
    sheet: Sheet, name: str, loading: Loading, cases: Mapping[int, Sequence[Case]], node: int, tag: str
) -> Value:
    """The greatest shear on either side of a support."""
    lengths = loading.layout.lengths
    places = {index: lengths[index].size * (index < node) for index in loading.layout.beside(node)}
    index = max(places, key=lambda one: round(worst_shear(loading, cases[one], one, places[one])[0], 3))
    what = f"Support {node_name(node)}, in span {span_name(index)}"
    x = loading.section(sheet, f"x{tag}", index, places[index], what)
    return shear_at(sheet, name, loading, cases[index], index, x, tag)


def three_moments(
    sheet: Sheet, loading: Loading, line: Line, node: int, effects: tuple[float, Floats], tag: str
) -> tuple[Clause, str]:
    """The formula for a node's moment, and a clause with its terms. `effects` are the break there, and all moments."""
    layout, (kink, moments) = loading.layout, effects
    s, EI = sheet.clause(REF), layout.line.spans[0].EI
    s.use(
        theta=s.found(
            f"theta{tag}", EI * kink, f"kN*m^2{loading.per}", "Break of slope if hinged, times the uniform EI"
        )
    )
    s.use(f=s.found(f"f{tag}", EI * line.flexibility[node, node], "m", "The same for a unit moment here"))
    terms = ""
    for side, other in (("l", node - 1), ("r", node + 1)):
        if other in layout.hogging:
            f = s.found(f"f_{side}{tag}", EI * line.flexibility[node, other], "m", f"For one at {node_name(other)}")
            M = s.found(f"M_{side}{tag}", float(moments[other]), f"kNm{loading.per}", f"Hogging at {node_name(other)}")
            s.use(**statics.by_name([f, M]))
            terms += f" - {f.name}*{M.name}"
    return s, f"{f'(theta{terms})' if terms else 'theta'}/f"


def show_analysis(sheet: Sheet, loading: Loading, tag: str = "") -> None:
    """The moments that every arrangement is summed from, and the equilibrium of the fully loaded beam."""
    layout = loading.layout
    rows = [("Action", *map(node_name, layout.hogging))]
    for name, units in loading.units.items():
        each = (
            {name: units.sum(axis=0)}
            if name.startswith("G")
            else {f"{name} on {span_name(index)}": unit for index, unit in enumerate(units)}
        )
        rows += [(label, *(kilo(unit[node]) for node in layout.hogging)) for label, unit in each.items()]
    sheet.table(
        f"Characteristic hogging moments at the supports, kNm{loading.per}. Each arrangement is a sum of these.", rows
    )
    case = loading.arranged(loading.combinations[0], frozenset(range(layout.count)))
    show_case(sheet, loading, case)
    s = sheet.clause(statics.REF)
    reactions = statics.by_name(
        s.found(
            f"R_{node_name(node)}{tag}",
            loading.reaction(case, node),
            f"kN{loading.per}",
            f"Reaction at {node_name(node)}",
        )
        for node in layout.supports
    )
    s.use(**reactions).let(f"R_sum{tag} = {' + '.join(reactions)} -> kN{loading.per}", "Sum of the reactions")
    weights = {}
    for name, parts in loading.actions.items():
        on = [(load, L) for part, L in zip(parts, layout.lengths, strict=True) for load in part.loads]
        terms = (f"{w}*({b} - {a})" if b else w if a else f"{w}*{L.name}" for load, L in on for w, a, b in [load.names])
        s.use(**statics.by_name(one for load, L in on for one in (load.value, load.start, load.end, L)))
        weights[name] = s.let(f"W_{name}_all = {' + '.join(terms)} -> kN{loading.per}", f"All load: {parts[0].label}")
    what = "Design load, which the reactions balance"
    en1990.combine(sheet, f"W_sum{tag}", what, case.combination, weights, f"kN{loading.per}")


def show_reactions(sheet: Sheet, stages: Sequence[tuple[str, Loading, Mapping[int, Sequence[Case]]]]) -> None:
    """Each stage has its words, and its cases by span if they are not the elastic ones."""
    layout = stages[0][1].layout
    rows, unit = [("Support", *map(node_name, layout.supports))], f"kN{stages[0][1].per}"
    for during, loading, cases in stages:
        each = {
            node: [loading.reaction(one, node) for i in layout.beside(node) for one in cases.get(i) or loading.cases(i)]
            for node in layout.supports
        }
        rows.append((f"Greatest{during}", *(kilo(max(one)) for one in each.values())))
        rows.append((f"Least{during}", *(kilo(min(one)) for one in each.values())))
        if lifted := [f"{node_name(node)} by {kilo(-min(one))} {unit}" for node, one in each.items() if min(one) < -1]:
            sheet.warn(f"It must be held down{during}, or it lifts at {', '.join(lifted)}.")
            sheet.not_checked("Holding down at the supports.")
    sheet.table(f"Design reactions over all arrangements, {unit}.", rows)
