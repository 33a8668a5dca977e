"""Everything that has been written on one sheet so far."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache
from typing import Literal

from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Block, Check, Step
from calcdoc.engine.spelling import spelt_out
from calcdoc.engine.units import describe
from calcdoc.engine.values import Quantity, Value


class OverrideError(InputError):
    """An override that cannot be used. `name` is its key."""

    name = ""

    @classmethod
    def of(cls, name: str, problem: str) -> OverrideError:
        error = cls(problem)
        error.name = name
        return error


class NotPassedError(Exception):
    """Ends a trial at its first check that does not pass."""

    def __init__(self, check: Check) -> None:
        super().__init__(check.id)
        self.check = check


@lru_cache(maxsize=8192)
def _block(type: Literal["step", "check"], name: str) -> Block:
    return Block(type=type, name=name)


@dataclass
class Ledger:
    overrides: Mapping[str, Quantity]
    # A trial works the same formulas but chooses no digits and keeps no steps.
    is_trial: bool = False
    stops_early: bool = False
    values: dict[str, Value] = field(default_factory=dict)
    steps: list[Step] = field(default_factory=list)
    checks: dict[str, Check] = field(default_factory=dict)
    body: list[Block] = field(default_factory=list)
    facts: dict[str, str] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    assumptions: list[str] = field(default_factory=list)
    not_checked: list[str] = field(default_factory=list)
    unconfirmed: list[str] = field(default_factory=list)
    overrides_used: set[str] = field(default_factory=set)

    def override(self, name: str, symbol: str, worked: Quantity) -> Quantity | None:
        """The engineer's value for a step: by its full name, or by the name that it has at every place."""
        keys = [key for key in (spelt_out(name), spelt_out(symbol)) if key in self.overrides]
        if not keys:
            return None
        self.overrides_used.update(keys)
        given = self.overrides[keys[0]]
        if given.dimension is None:
            return given.converted(worked.unit)
        if worked.dimension not in (None, given.dimension):
            raise OverrideError.of(
                keys[0], f"{name} is {describe(worked.unit.dimension)}, so {given.printed()} cannot override it."
            )
        if given.size < 0 < worked.size:
            raise OverrideError.of(keys[0], f"{name} is {worked.printed()}, so its override cannot be negative.")
        # A copy: an override is told from the worked value by identity, and equal quantities may be one object.
        return replace(given)

    def add_step(self, step: Step) -> None:
        self.steps.append(step)
        self.body.append(_block("step", step.name))

    def free_check_id(self, stem: str) -> str:
        number = 1
        while f"{stem}_{number}" in self.checks:
            number += 1
        return f"{stem}_{number}"

    def add_check(self, check: Check) -> Check:
        if check.id in self.checks:
            raise InputError(f"there is already a check called {check.id}.")
        if self.stops_early and check.status != "pass":
            raise NotPassedError(check)
        self.checks[check.id] = check
        self.body.append(_block("check", check.id))
        return check
