"""Works a member's own calculation on a trial sheet, which prints nothing."""

from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Any

from calcdoc.design.dependence import framework, loading_members, with_changes
from calcdoc.design.results import Reason
from calcdoc.engine.errors import InputError, UnknownNameError
from calcdoc.engine.ledger import NotPassedError
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.inputs import links
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.reader import changed_entry
from calcdoc.inputs.working import calculate_on, framing_of, new_sheet, offer_to, worked_with_offer


@dataclass(frozen=True)
class Trial:
    sheet: Sheet
    # The checks that do not pass. A trial that stops early has only the first.
    unmet: tuple[Check, ...] = ()
    # Why the member could not be worked.
    error: str = ""
    # What a beam offers to the members that name it.
    offered: Any = None

    @property
    def passes(self) -> bool:
        return not self.unmet and not self.error

    def size(self, step: str) -> float | None:
        """Of a step, in SI base units, if the trial worked it."""
        try:
            return self.sheet[step].size
        except UnknownNameError:
            return None

    def reason(self, studs: str = "") -> Reason:
        if self.unmet:
            return Reason.of(self.unmet[0], studs)
        return Reason(what=self.error, status="unverified", utilisation=None, studs=studs)


def without_place(error: InputError) -> str:
    """The first problem, less its line in the file, which does not hold what was tried."""
    return re.sub(r"^.*?\b(?:beam|column|slab)\.[^:]*?(?:\.([^:]+))?: ", _key, error.problems[0], count=1)


def _key(place: re.Match[str]) -> str:
    return f"{place[1]}: " if place[1] else ""


def _blank(job: Job, entry: Entry, stops_early: bool) -> Sheet:
    return new_sheet(job, entry).trial(stops_early=stops_early)


def _beams(job: Job, entry: Entry) -> dict[str, Any]:
    return {id: offer_to(job, job.by_key["beam", id], entry) for id in links.beams_of(entry.kind, entry.table)}


def _frame_actions(job: Job, entry: Entry) -> Any:
    """A frame is analysed again for each trial, since its moments follow the stiffness and depth of its members."""
    key = entry.kind, entry.id
    if not (shared := framework(job, key)):
        return {}
    # Worked once on the job as it stands, these serve every trial.
    for above in loading_members(job, shared):
        worked_with_offer(job, job.by_key[above])
    job = with_changes(job, {key: entry.typed})
    for frame in (job.by_key[other] for other in shared if other[0] == "frame"):
        sheet = _blank(job, frame, False)
        offered = calculate_on(job, frame, sheet, _beams(job, frame), framing_of(job, frame))
        job.worked[frame.kind, frame.id] = sheet.record(), offered
    return framing_of(job, entry)


def try_entry(job: Job, entry: Entry, *, stops_early: bool = True) -> Trial:
    """An error in a beam that it carries is not caught."""
    return _run(job, entry, _blank(job, entry, stops_early), _beams(job, entry))


def try_member(job: Job, entry: Entry, typed: dict[str, Any], *, stops_early: bool = True) -> Trial:
    """The member with `typed` for its table."""
    try:
        changed = changed_entry(job, entry, typed)
    except InputError as error:
        return Trial(Sheet(), error=without_place(error))
    return try_entry(job, changed, stops_early=stops_early)


def try_joint(job: Job, joint: Entry, beam: Trial) -> Trial:
    return _run(job, joint, _blank(job, joint, True), {beam.sheet.id: beam.offered})


def _run(job: Job, entry: Entry, sheet: Sheet, beams: dict[str, Any]) -> Trial:
    try:
        offered = calculate_on(job, entry, sheet, beams, _frame_actions(job, entry))
        if entry.table.override:
            # Only a finished record shows an override that found no step.
            sheet.record()
    except NotPassedError as stop:
        return Trial(sheet, (stop.check,))
    except InputError as error:
        return Trial(sheet, error=without_place(error))
    return Trial(sheet, tuple(check for check in sheet.checks if check.status != "pass"), offered=offered)
