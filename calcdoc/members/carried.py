"""Values that pass from one member's sheet to another's, each citing the step that it came from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics.span import Span
from calcdoc.members.fields import Line, Problem, Table, choice

ENDS = ("left", "right")
# The parts of the permanent load by stage, and the rest of what the bare steel carries while the slab is cast.
STAGES = ("G_a", "G_c", "con")
NEEDS_BARS = (
    "A beam is checked with the moments of rigid joints only if it is composite and has top_bars. Add those to it, or "
    "check its hogging regions, studs and deflection separately."
)
# Whether each end of a beam is rigid.
Ends = tuple[bool, bool]


@dataclass(frozen=True)
class Carried:
    member: str
    value: Value

    @property
    def source(self) -> str:
        return f"From {self.member}, {self.value.name}"

    def enter(self, sheet: Sheet, name: str, what: str) -> Value:
        """Any limit that was broken on the way to the value comes with it."""
        s = sheet.clause(self.source)
        s.rests_on(replace(self.value, doubts=tuple(f"{doubt} ({self.member})" for doubt in self.value.doubts)))
        return s.lookup(name, self.value.quantity, what)


@dataclass(frozen=True)
class Setting:
    """One way in which a frame's rigid joints hold a beam."""

    frame: str
    ends: Ends
    # The shortest span across each rigid joint. There is none at an outer column.
    beyond: tuple[Quantity | None, Quantity | None]

    @property
    def mirrored(self) -> Setting:
        return Setting(self.frame, self.ends[::-1], self.beyond[::-1])


@dataclass(frozen=True)
class Holding:
    """A composite beam as a frame holds it in one bay."""

    # Counts the ways in which the beam is worked. A symmetric one may be worked the other way round.
    number: int
    is_mirrored: bool
    ends: Ends
    I_1: Value
    # At each end. A pinned one repeats the other's.
    I_2: tuple[Value, Value]
    kappa_sh: Value
    r: Value
    is_uncracked: bool


@dataclass(frozen=True)
class BeamResults:
    """What a beam offers to the members that name it."""

    id: str
    # Characteristic, left then right, by action (G, Q_B, or Q_U for uplift) and by stage.
    reactions: Mapping[str, tuple[Value, Value]]
    spans: Mapping[str, Span]
    steps: Mapping[str, Value]
    # By frame and bay, if it is checked with the moments of rigid joints.
    holdings: Mapping[tuple[str, int], Holding] = field(default_factory=dict)
    # Its forces allow for those moments.
    is_framed: bool = False

    def __getitem__(self, name: str) -> Carried:
        return Carried(self.id, self.steps[name])

    @property
    def actions(self) -> list[str]:
        return [action for action in self.reactions if action not in STAGES]

    def reaction(self, action: str, end: str | None) -> Carried:
        """With no end named, the greater."""
        both = self.reactions[action]
        return Carried(self.id, both[ENDS.index(end)] if end else max(both, key=lambda value: abs(value.size)))


class CarryTable(Table):
    beam: Line
    end: Annotated[str, choice(*ENDS)] | None = None


def assume_end(sheet: Sheet, table: CarryTable) -> None:
    if table.end is None:
        sheet.assume("Where no end of a carried beam is named, the greater reaction of each action is taken.")


def without_category(loads: Mapping[str, Any]) -> Iterator[Problem]:
    for name, load in loads.items():
        if load.kind == "imposed" and not load.category:
            yield ("loads", name, "category"), "this is needed, to say which other imposed loads it acts with."
