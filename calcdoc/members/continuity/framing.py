"""One span between the joints of a frame, whose end moments come from the frame's sheet.

The frame gives the greatest and the least moment that each action causes at each rigid end, wherever the beam stands.
Every effect in the span is linear in the two end moments, so the four pairs of these extremes bound it.
"""

from __future__ import annotations

import itertools
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from calcdoc.codes.en1990 import Combination
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.multispan import Line
from calcdoc.mechanics.span import Floats
from calcdoc.mechanics.statics import by_name
from calcdoc.members.carried import Carried
from calcdoc.members.continuity.cases import ON_STEEL, Case, Loading
from calcdoc.members.continuity.layout import Layout, node_name
from calcdoc.members.situations import Action, label_of

REF = "Frame analysis"
# The stiffness that the beams have in an analysis of the frame.
BARE, UNCRACKED, CRACKED = "bare steel", "uncracked", "cracked"
CASTING, SHRINKAGE = ("G_con", "Q_con"), "sh"
_WORDS = {
    ON_STEEL: "permanent, at casting",
    "G_c": "permanent, added later",
    "G_con": "steel and deck",
    "Q_con": "casting",
    SHRINKAGE: "shrinkage",
}
# By node. In a case's loaded spans, each stands for whichever other beams make that end hog most.
_BEYOND = (-1, 1)


class Extreme(NamedTuple):
    """Names one characteristic hogging moment. `is_loaded` is false where a variable action is off the beam itself."""

    stiffness: str
    action: str
    node: int
    is_loaded: bool
    is_greatest: bool

    @property
    def name(self) -> str:
        action = self.action.replace("_", "") + "_0" * (not self.is_loaded) + "_un" * (self.stiffness == UNCRACKED)
        return f"M_{node_name(self.node)}_{action}_{'max' if self.is_greatest else 'min'}"

    @property
    def what(self) -> str:
        action = (_WORDS.get(self.action) or label_of(self.action[2:])) + ", off this beam" * (not self.is_loaded)
        return f"{'Most' if self.is_greatest else 'Least'} at {node_name(self.node)}: {action}"


@dataclass(frozen=True)
class FrameMoments:
    """What a frame offers to a beam with one pair of ends."""

    # For strength.
    stiffness: str
    moments: Mapping[Extreme, Carried]
    # The greatest redistribution of any of its beams, and the cracked second moment of area if it states one.
    r: Carried | None
    I_2: Carried | None

    @property
    def categories(self) -> set[str]:
        return {key.action[2:] for key in self.moments if key.action not in _WORDS}

    def enter(self, sheet: Sheet) -> Framing:
        moments: dict[Extreme, Value] = {}
        for stiffness, keys in itertools.groupby(self.moments, key=lambda key: key.stiffness):
            sheet.heading(f"Characteristic hogging moments from the frame: {stiffness}", 2)
            moments |= {key: self.moments[key].enter(sheet, key.name, key.what) for key in keys}
        r = self.r.enter(sheet, "r_fr", "Greatest redistribution in the frame") if self.r else None
        I_2 = self.I_2.enter(sheet, "I_2_fr", "Cracked, as the frame takes it") if self.I_2 else None
        sheet.rests_on(*moments.values())
        return Framing(self.stiffness, moments, r, I_2)


@dataclass(frozen=True)
class Framing:
    """The same, as steps of the beam's own sheet."""

    stiffness: str
    moments: Mapping[Extreme, Value]
    r: Value | None
    I_2: Value | None

    def shrinkage(self, node: int, *, is_greatest: bool) -> Value | None:
        return self.moments.get(Extreme(CRACKED, SHRINKAGE, node, True, is_greatest))

    def has(self, action: str) -> bool:
        return any(key.action == action for key in self.moments)


class FramedLoading(Loading):
    def __init__(
        self,
        layout: Layout,
        line: Line,
        actions: Mapping[str, Sequence[Action]],
        combinations: Sequence[Combination],
        source: tuple[Framing, str],
    ) -> None:
        """`source` has the stiffness of the frame under all but the load that stays on the bare steel."""
        super().__init__(layout, line, actions, combinations)
        self._framing, self._stiffness = source
        # Load on other beams alone still bends this one.
        self.actions = {name: parts for name, parts in actions.items() if name in self.spans or source[0].has(name)}

    def _terms(self, case: Case, node: int, actions: Collection[str]) -> list[tuple[Value, ...]]:
        """Of the sum that is an end's elastic moment."""
        terms = []
        for name in (name for name in actions if name in self.actions and node in self.layout.hogging):
            stiffness, is_loaded = BARE if name == ON_STEEL else self._stiffness, name[0] == "G" or 0 in case.loaded
            moment = self._framing.moments[Extreme(stiffness, name, node, is_loaded, _BEYOND[node] in case.loaded)]
            terms.append((*case.combination.factors[name], moment))
        return terms

    def moments(self, case: Case, actions: Collection[str]) -> Floats:
        each = ([np.prod([one.size for one in term]) for term in self._terms(case, node, actions)] for node in (0, 1))
        return np.array([sum(sizes, 0.0) for sizes in each])

    def patterns(self, index: int, *, is_permanent: bool = False) -> list[frozenset[int]]:
        choices = [((0,), ()), *(((_BEYOND[node],), ()) for node in self.layout.hogging)]
        return [frozenset(itertools.chain(*chosen)) for chosen in itertools.product(*choices)]

    def worst_at(self, node: int, combinations: Sequence[Combination] = ()) -> Case:
        cases = (self.arranged(one, loaded) for one in combinations or self.combinations for loaded in self.patterns(0))
        return max(cases, key=lambda case: float(case.moments[node]))

    def sides(self, index: int, x: float) -> list[bool]:
        """A load on the very end still passes through the web and the joint."""
        return [False, True]

    def in_words(self, case: Case) -> str:
        ends = [
            f"{'most' if _BEYOND[node] in case.loaded else 'least'} hogging at {node_name(node)}"
            for node in self.layout.hogging
        ]
        return ", ".join([f"variable load {'on' if 0 in case.loaded else 'off'}", *ends])

    def redistributed(self, cases: Sequence[Case]) -> list[Case]:
        """All the frame's hogging moments fall by one share, which leaves every joint in equilibrium."""
        if not (r := self._framing.r):
            return list(cases)
        return [
            replace(case, moments=np.minimum(case.moments, (1 - r.size) * case.moments), is_redistributed=True)
            for case in cases
        ]

    def end_moment(
        self, sheet: Sheet, step: tuple[str, str], case: Case, node: int, actions: Collection[str], size: float
    ) -> Value:
        (name, what), terms = step, self._terms(case, node, actions)
        s = sheet.clause(REF, **by_name(value for term in terms for value in term))
        if not terms:
            return s.lookup(name, "0 kNm", what)
        formula = " + ".join("*".join(value.name for value in term) for term in terms)
        if abs(size - (elastic := float(self.moments(case, actions)[node]))) > 1e-6:
            if case.is_redistributed and self._framing.r:
                s, formula = s.use(r=self._framing.r), f"(1 - r)*({formula})"
            else:
                formula = f"{size / elastic:.6g}*({formula})"
        return s.let(f"{name} = {formula} -> kNm", what)

    def support_moment(
        self, sheet: Sheet, name: str, what: str, case: Case, node: int, actions: Sequence[str], tag: str
    ) -> Value:
        return self.end_moment(sheet, (name, what), case, node, actions, float(self.moments(case, actions)[node]))
