"""What differs between two states of a calculation, as plain data for the pages, the terminal and JSON."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import Status

# No member has this name.
PROJECT = ""
# The first that applies. `working` is the same result from other figures; `wording` is a description or reference.
Kind = Literal["added", "removed", "verdict", "formula", "value", "working", "wording"]


@dataclass(frozen=True)
class Change:
    """Something named, as it was and as it is. None where it is absent."""

    member: str | None
    name: str
    old: str | None
    new: str | None


@dataclass(frozen=True)
class Result:
    status: Status
    utilisation: float | None

    def __str__(self) -> str:
        return f"{'' if self.utilisation is None else utilisation_text(self.utilisation)} {self.status.upper()}".strip()


@dataclass(frozen=True)
class ResultChange:
    """A check, or a whole member if `id` is None."""

    member: str
    id: str | None
    what: str
    kind: Kind
    old: Result | None
    new: Result | None

    @property
    def moves_verdict(self) -> bool:
        """A new check that passes moves none."""
        return (self.old.status if self.old else "pass") != (self.new.status if self.new else "pass")


@dataclass(frozen=True)
class StepChange:
    member: str
    name: str
    what: str
    kind: Kind
    old: str | None
    new: str | None
    # False where the value is the same, however it is now reached or described.
    moves_value: bool


@dataclass(frozen=True)
class Label:
    """Which state this is."""

    revision: str
    date: str
    program: str
    fingerprint: str
    status: Status

    def __str__(self) -> str:
        parts = (self.revision and f"revision {self.revision}", self.date, self.program)
        return ", ".join(filter(None, (*parts, self.fingerprint and f"fingerprint {self.fingerprint}")))


@dataclass(frozen=True)
class Marks:
    """What gets a margin bar in one member: places in its body, and its facts, warnings and sketches by name."""

    blocks: frozenset[int] = frozenset()
    words: frozenset[str] = frozenset()


@dataclass(frozen=True, kw_only=True)
class Changes:
    old: Label
    new: Label
    project: tuple[Change, ...]
    inputs: tuple[Change, ...]
    members: tuple[ResultChange, ...]
    checks: tuple[ResultChange, ...]
    statements: tuple[Change, ...]
    steps: tuple[StepChange, ...]
    # By member. The project's notes, sketches and appendices are under PROJECT.
    marks: Mapping[str, Marks] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return any((self.project, self.inputs, self.members, self.checks, self.statements, self.steps))

    @property
    def verdicts(self) -> list[ResultChange]:
        return [change for change in (*self.members, *self.checks) if change.moves_verdict]
