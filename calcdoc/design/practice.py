"""How studs and camber are usually specified under a job's code and units. The checks decide what will do."""

from __future__ import annotations

from dataclasses import dataclass, replace

from calcdoc.inputs.job import Job
from calcdoc.inputs.kinds import AISC, EUROCODE


@dataclass(frozen=True)
class Practice:
    code: str
    is_in_us_units: bool
    most_in_a_row: int
    # Along the beam, where no ribs set the spacing.
    closest_in_diameters: int
    # These two are in `unit`.
    spacing_step: int
    widest_spacing: int

    @property
    def unit(self) -> str:
        return "in" if self.is_in_us_units else "mm"


_EUROCODE = Practice(EUROCODE, False, most_in_a_row=2, closest_in_diameters=5, spacing_step=25, widest_spacing=800)
_AISC_SI = Practice(AISC, False, most_in_a_row=3, closest_in_diameters=6, spacing_step=25, widest_spacing=900)
_AISC_US = replace(_AISC_SI, is_in_us_units=True, spacing_step=1, widest_spacing=36)


def practice_of(job: Job) -> Practice:
    if job.project.code != AISC:
        return _EUROCODE
    return _AISC_US if job.project.aisc_basis.units == "US" else _AISC_SI
