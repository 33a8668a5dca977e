"""The cambers that are tried on a beam."""

from __future__ import annotations

import math
from typing import Any

from calcdoc.design.trials import Trial

# The only check that camber helps.
TOTAL_DEFLECTION = "deflection_total"
# The deflections under permanent load: of the bare steel, and under what is added later.
_PERMANENT = ("delta_a", "delta_g")
_QUARTERS = ("", "1/4", "1/2", "3/4")


def cambers(trial: Trial, *, in_inches: bool) -> list[str]:
    """From the least that is worth making to the deflection under permanent load, so that no beam stays arched."""
    most = sum(trial.size(step) or 0 for step in _PERMANENT)
    if not in_inches:
        return [f"{5 * steps} mm" for steps in range(2, math.floor(min(most, 0.5) / 0.005 + 1e-9) + 1)]
    quarters = range(3, math.floor(min(most, 0.5) / 0.00635 + 1e-9) + 1)
    return [" ".join(f"{number // 4 or ''} {_QUARTERS[number % 4]} in".split()) for number in quarters]


def uncambered(typed: dict[str, Any], table: Any, *, in_inches: bool) -> dict[str, Any]:
    """A camber becomes zero and is not taken out, so that its line and its comment stay in the job."""
    return typed | {"camber": no_camber(in_inches=in_inches)} if table.camber and table.camber.size else typed


def no_camber(*, in_inches: bool) -> str:
    return "0 in" if in_inches else "0 mm"
