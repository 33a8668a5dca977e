"""Values that pass from one member's sheet to another's, each citing the step that it came from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Annotated, Any

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics.span import Span
from calcdoc.mechanics.statics import by_name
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
    """What a beam offers to the members that name it. One support, or a column's foot, has both ends alike."""

    id: str
    # Characteristic, left then right, by action (G, Q_B, or Q_U for uplift) and by stage.
    reactions: Mapping[str, tuple[Value, Value]]
    spans: Mapping[str, Span]
    steps: Mapping[str, Value]
    # By frame and bay, if it is checked with the moments of rigid joints.
    holdings: Mapping[tuple[str, int], Holding] = field(default_factory=dict)
    # Its forces allow for those moments.
    is_framed: bool = False
    # By letter, if the beam has spans. It then has no reactions of its own.
    supports: Mapping[str, BeamResults] = field(default_factory=dict)
    # Negative, by action: a variable action's least reaction, and how far the permanent one may fall short.
    reliefs: Mapping[str, tuple[Value, Value]] = field(default_factory=dict)
    # A moment comes with the force, and is not offered.
    has_moment: bool = False
    # In some arrangement of design load, a continuous beam pulls its support up.
    lifts: bool = False
    lifts_while_cast: bool = False

    def __getitem__(self, name: str) -> Carried:
        return Carried(self.id, self.steps[name])

    @property
    def actions(self) -> list[str]:
        return [action for action in self.reactions if action not in STAGES]

    def reaction(self, action: str, end: str | None) -> Carried:
        """With no end named, the greater."""
        return self._at(self.reactions[action], end)

    def relief(self, action: str, end: str | None) -> Carried:
        return self._at(self.reliefs[action], end)

    def _at(self, both: tuple[Value, Value], end: str | None) -> Carried:
        return Carried(self.id, both[ENDS.index(end)] if end else max(both, key=lambda value: abs(value.size)))


def at_one_point(id: str, reactions: Mapping[str, Value], reliefs: Mapping[str, Value]) -> BeamResults:
    both = {action: (R, R) for action, R in reactions.items()}
    return BeamResults(id, both, {}, {}, reliefs={action: (R, R) for action, R in reliefs.items()})


def total_at_foot(sheet: Sheet, name: str, what: str, forces: Sequence[Value]) -> Value:
    terms = by_name(forces)
    return sheet.clause("Statics", **terms).let(f"{name} = {' + '.join(terms)} -> kN", what)


class CarryTable(Table):
    beam: Line | None = None
    column: Line | None = None
    end: Annotated[str, choice(*ENDS)] | None = None
    support: Annotated[str, choice(*"ABCDEFGHIJKLM")] | None = None

    @property
    def member(self) -> str:
        return self.beam or self.column or ""

    def results(self, members: Mapping[str, BeamResults]) -> BeamResults:
        return members[self.member].supports[self.support] if self.support else members[self.member]

    def problems(self) -> Iterator[Problem]:
        if bool(self.beam) == bool(self.column):
            yield (), 'name one member, like beam = "B1" or column = "C1".'
        for key in ("end", "support"):
            if self.column and getattr(self, key):
                yield key, "this is for a beam. A column is carried at its foot."


def take(sheet: Sheet, table: CarryTable, members: Mapping[str, BeamResults]) -> BeamResults:
    """What is carried, with the terms on which it is."""
    found, place = table.results(members), f"{table.member} at {table.support or 'its foot'}"
    if table.column:
        sheet.assume("A carried column brings its axial force alone. The floor at its foot takes any shear.")
    elif table.support:
        sheet.assume(f"This member is a rigid support to {place}, and does not restrain its rotation.")
    elif table.end is None:
        sheet.assume("Where no end of a carried beam is named, the greater reaction of each action is taken.")
    if found.has_moment:
        reason = "Only its force is carried. To allow for the moment, give both as this member's own loads."
        sheet.unverified(f"The moment from {place}", reason)
    if table.support and (found.lifts or found.lifts_while_cast):
        during = "" if found.lifts else " while its slab is cast"
        sheet.warn(f"{table.member} can lift at {table.support}{during}, and must be held down.")
        sheet.not_checked(f"Holding down {place}{f', and the pull on this member{during}' if during else ''}.")
    return found


def warn_of_a_floor_counted_twice(sheet: Sheet, beam: Any) -> None:
    """Ribs along a beam span on to the beams that it carries, whose reactions then hold the floor."""
    has_ribs_along = beam.slab and beam.slab.ribs == "parallel"
    if has_ribs_along and beam.load_width is None and any(carry.beam for carry in beam.carries.values()):
        sheet.warn(
            "The floor may be counted twice: it loads this beam directly, and through the beams that it carries. "
            "If they bring all of it, give load_width = 0."
        )


def without_category(loads: Mapping[str, Any]) -> Iterator[Problem]:
    for name, load in loads.items():
        if load.kind == "imposed" and not load.category:
            yield ("loads", name, "category"), "this is needed, to say which other imposed loads it acts with."
