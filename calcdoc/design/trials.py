"""Works a member's own calculation on a trial sheet, which prints nothing."""

from __future__ import annotations

import re
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from calcdoc.design.results import Reason
from calcdoc.engine.errors import InputError, UnknownNameError
from calcdoc.engine.ledger import NotPassedError
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.inputs import links
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.reader import changed_entry
from calcdoc.inputs.working import _calculate, _columns_of, _worked, new_sheet

# Members' whole tables, as plain data.
Changes = Mapping[links.Key, dict[str, Any]]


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


def loading_beams(job: Job) -> dict[links.Key, set[links.Key]]:
    """For each member, every beam whose load reaches it."""
    found: dict[links.Key, set[links.Key]] = {}

    def of(key: links.Key) -> set[links.Key]:
        if key not in found:
            entry = (job.frame_of.get(key[1]) if key[0] == "column" else None) or job.by_key[key]
            named = {("beam", id) for id in links.beams_of(entry.kind, entry.table)}
            found[key] = named.union(*map(of, named))
        return found[key]

    return {key: of(key) for key in job.by_key}


def with_changes(job: Job, changes: Changes) -> Job:
    """Beams that have been worked are not worked again if only columns change."""
    tables = dict(changes)
    for key in (key for key in changes if key[0] == "slab"):
        job = _with_slab(job, changed_entry(job, job.by_key[key], changes[key]))
        tables = {other: entry.typed for other, entry in job.by_key.items() if entry.slab} | tables
    changed = {key: changed_entry(job, job.by_key[key], typed) for key, typed in tables.items()}
    entries = tuple(changed.get(key, entry) for key, entry in job.by_key.items())
    are_columns = all(kind == "column" for kind, _ in changes)
    worked = {key: found for key, found in job.worked.items() if are_columns and key[0] == "beam"}
    return replace(job, entries=entries, worked=worked)


def _with_slab(job: Job, slab: Entry) -> Job:
    """For the beams that name it to find."""
    known = job.definitions
    assert known
    typed = known.typed | {"slab": known.typed["slab"] | {slab.id: slab.typed}}
    return replace(job, definitions=replace(known, slabs=known.slabs | {slab.id: slab.table}, typed=typed))


def without_place(error: InputError) -> str:
    """The first problem, less its line in the file, which does not hold what was tried."""
    return re.sub(r"^.*?\b(?:beam|column|slab)\.[^:]*?(?:\.([^:]+))?: ", _key, error.problems[0], count=1)


def _key(place: re.Match[str]) -> str:
    return f"{place[1]}: " if place[1] else ""


def _blank(job: Job, entry: Entry, stops_early: bool) -> Sheet:
    sheet = new_sheet(job, entry).trial(stops_early=stops_early)
    # A whole member looks up its own earlier steps by name.
    sheet._known = sheet._ledger.values
    return sheet


def _beams(job: Job, entry: Entry) -> dict[str, Any]:
    return {id: _worked(job, job.by_key["beam", id])[1] for id in links.beams_of(entry.kind, entry.table)}


def _cases(job: Job, column: Entry) -> Any:
    """A frame is analysed again for each section, since its moments follow the columns' stiffness and depth."""
    if column.kind != "column" or not (frame := job.frame_of.get(column.id)):
        return {}
    job = with_changes(job, {("column", column.id): column.typed})
    return _calculate(job, frame, _blank(job, frame, False), _beams(job, frame), _columns_of(job, frame))[column.id]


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
        offered = _calculate(job, entry, sheet, beams, _cases(job, entry))
        if entry.table.override:
            # Only a finished record shows an override that found no step.
            sheet.record()
    except NotPassedError as stop:
        return Trial(sheet, (stop.check,))
    except InputError as error:
        return Trial(sheet, error=without_place(error))
    return Trial(sheet, tuple(check for check in sheet.checks if check.status != "pass"), offered=offered)
