"""The greatest value of one imposed load that passes, in whole steps, so that it is always rounded down."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal

from calcdoc.design.sweep.subject import KeyPath, Subject
from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.statements import parse_quantity

# A step is the power of ten, in the load's own unit, that comes next below these.
_STEPS = ("0.1 kN/m2", "0.2 kN/m", "1 kN")
_IMPOSED = ("imposed", "live")


@dataclass(frozen=True)
class Load:
    name: str
    unit: str
    step: Decimal
    # The value as typed, in steps, from which the search starts.
    start: int

    @classmethod
    def of(cls, subject: Subject, name: str | None) -> Load:
        """With no name, the only imposed load, or the only one on an area."""
        imposed = {key: load.value for key, load in subject.loads.items() if load.kind in _IMPOSED}
        on_area = [key for key, value in imposed.items() if value.dimension == parse_quantity(_STEPS[0]).dimension]
        if not imposed:
            raise InputError(
                f"{subject.entry.id} has no imposed load of its own or of its slab to find the capacity of."
            )
        if name is None and len(names := on_area or list(imposed)) > 1:
            raise InputError(f"name the load to find, with --load: {' or '.join(names)}.")
        name = name or (on_area or list(imposed))[0]
        if name not in imposed:
            hint = suggestion(name, imposed) or f" Give {' or '.join(imposed)}."
            raise InputError(f"--load: {subject.entry.id} has no imposed load called {excerpt(name)}.{hint}")
        value = imposed[name]
        about = next(step for step in map(parse_quantity, _STEPS) if step.dimension == value.dimension)
        step = Decimal(10) ** math.floor(math.log10(about.size / value.unit.scale) + 1e-9)
        return cls(name, value.unit.text, step, max(round(value.magnitude / float(step)), 2))

    @property
    def path(self) -> KeyPath:
        return "loads", self.name, "value"

    def digits(self, steps: int) -> str:
        return f"{steps * self.step:f}"

    def typed(self, steps: int) -> str:
        return f"{self.digits(steps)} {self.unit}"


def most_steps(passes: Callable[[int], bool], start: int) -> int:
    """0 unless the least load passes too: a capacity promises that a lighter load will do. One step more fails."""
    if not passes(1):
        return 0
    low, high = 1, start
    # This ends, since a load that is not plausible is refused.
    while passes(high):
        low, high = high, 2 * high
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if passes(middle) else (low, middle)
    return low
