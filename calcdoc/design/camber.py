"""The cambers that are tried on a beam."""

from __future__ import annotations

import math
from typing import Any

from calcdoc.design.practice import Practice
from calcdoc.design.trials import Trial
from calcdoc.inputs.kinds import AISC

# In metres. No job may give more.
MOST = 0.5
# Of the dead-load deflection, as in the camber that the beam's own sheet suggests.
_AMERICAN_SHARE = 0.8
_QUARTERS = ("", "1/4", "1/2", "3/4")


def helped(practice: Practice) -> tuple[str, ...]:
    """The checks that camber can mend."""
    return ("deflection_total", "deflection_construction") if practice.code == AISC else ("deflection_total",)


def _greatest(trial: Trial, practice: Practice, has_studs: bool) -> float:
    """No part of it depends on the spacing of the studs, as the stiffness of an American composite beam does."""
    if practice.code != AISC:
        return sum(trial.size(step) or 0 for step in ("delta_a", "delta_g"))
    steps = ["Delta_Ds"] if has_studs else ["Delta_Ds", "Delta_Dc", "Delta_D"]
    return _AMERICAN_SHARE * sum(trial.size(step) or 0 for step in steps)


def cambers(trial: Trial, practice: Practice, has_studs: bool, most: float) -> list[str]:
    """From the least that is worth making to what permanent load takes out, so that no beam stays arched."""
    most = min(most, _greatest(trial, practice, has_studs))
    if not practice.is_in_us_units:
        return [f"{5 * steps} mm" for steps in range(2, math.floor(most / 0.005 + 1e-9) + 1)]
    quarters = range(3, math.floor(most / 0.00635 + 1e-9) + 1)
    return [" ".join(f"{number // 4 or ''} {_QUARTERS[number % 4]} in".split()) for number in quarters]


def uncambered(typed: dict[str, Any], table: Any, practice: Practice) -> dict[str, Any]:
    """A camber becomes zero and is not taken out, so that its line and its comment stay in the job."""
    return typed | {"camber": f"0 {practice.unit}"} if table.camber and table.camber.size else typed
