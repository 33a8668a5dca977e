"""Works a job into a record, each member after those that it names."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from pkgutil import resolve_name
from typing import Any

from calcdoc.engine.errors import InputError
from calcdoc.engine.ledger import OverrideError
from calcdoc.engine.record import Member, Project, Record
from calcdoc.engine.sheet import Sheet, assemble
from calcdoc.inputs import links
from calcdoc.inputs.calc import work_sheet
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.kinds import AISC
from calcdoc.inputs.presentation import presented
from calcdoc.members.carried import NEEDS_BARS, Carried, Setting

# In members.
_BATCH, _WORTH_A_PROCESS = 5, 30


def work_job(job: Job, progress: Callable[[Iterable[Entry]], Iterable[Entry]] = iter) -> Record:
    return _gathered(job, [_outcome(job, entry) for entry in progress(job.entries)])


def work_job_on_cores(job: Job, workers: int | None) -> Record:
    """None means one process for each core, if the job is long enough to repay starting them."""
    from calcdoc.inputs.workers import mapper

    batches = [slice(start, start + _BATCH) for start in range(0, len(job.entries), _BATCH)]
    with mapper(job, workers, len(job.entries) // _WORTH_A_PROCESS) as mapped:
        return _gathered(job, [outcome for batch in mapped(_outcomes, batches) for outcome in batch])


def _outcomes(job: Job, batch: slice) -> list[Member | tuple[str, ...]]:
    return [_outcome(job, entry) for entry in job.entries[batch]]


def _outcome(job: Job, entry: Entry) -> Member | tuple[str, ...]:
    """The member's record, or its problems."""
    try:
        return work_entry(job, entry)
    except InputError as error:
        return error.problems


def _gathered(job: Job, outcomes: list[Member | tuple[str, ...]]) -> Record:
    if problems := [problem for outcome in outcomes if isinstance(outcome, tuple) for problem in outcome]:
        raise InputError(*dict.fromkeys(problems))
    return record_of(job, [outcome for outcome in outcomes if isinstance(outcome, Member)])


def record_of(job: Job, members: list[Member]) -> Record:
    if job.positions is None:
        return assemble(Project(title=members[0].title or members[0].id), members)
    return presented(job, members)


def work_entry(job: Job, entry: Entry) -> Member:
    return worked_with_offer(job, entry)[0]


@contextmanager
def placing_errors(job: Job, entry: Entry) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if job.positions and isinstance(error, OverrideError):
            raise error.at(job.positions.place((entry.kind, entry.id, "override", error.name))) from None
        if job.positions and not entry.sheet:
            raise error.at(job.positions.place((entry.kind, entry.id))) from None
        raise


def new_sheet(job: Job, entry: Entry) -> Sheet:
    table = entry.table
    sheet = Sheet(entry.id, table.title, type=entry.kind, overrides=table.override)
    included = (source for source in job.sources[1:] if source.name.lower().endswith(".toml") and not entry.sheet)
    for source in (job.sources[0], *included, entry.sheet):
        if source and source.warning:
            sheet.warn(source.warning)
    for paragraph in filter(None, re.split(r"\n\s*\n", table.notes)):
        sheet.note(" ".join(paragraph.split()))
    for assumption in () if entry.sheet else job.project.assumptions():
        sheet.assume(assumption)
    _take_steps(job, entry, sheet)
    return sheet


def _take_steps(job: Job, entry: Entry, sheet: Sheet) -> None:
    for name, (member, step) in links.taken(entry.table).items():
        source = (
            job.taken_sheets[member] or _work(job, next(one for one in suppliers(job, entry) if one.id == member))[0]
        )
        try:
            value = source[step]
            what = next(one.what for one in source.record().steps if one.name == value.name)
            Carried(member, value).enter(sheet, name, what)
        except OverrideError:
            raise
        except InputError as error:
            assert job.positions
            raise error.at(job.positions.place((entry.kind, entry.id, "takes", name))) from None


def suppliers(job: Job, entry: Entry) -> list[Entry]:
    """The members whose inputs or results an entry uses. Working reaches others only through this list."""
    keys = [("beam", id) for id in links.beams_of(entry.kind, entry.table)]
    keys += [("column", id) for id in links.columns_of(entry.kind, entry.table)]
    keys += [("column", id) for id in links.carried_columns(entry.kind, entry.table)]
    if entry.kind == "column" and (frame := job.frame_of.get(entry.id)):
        keys.append(("frame", frame.id))
    elif entry.kind == "beam":
        keys += [("frame", one.id) for one in job.frame_of.values() if entry.id in links.beams_of(one.kind, one.table)]
    elif members := {member for member, _ in links.taken(entry.table).values()}:
        keys += [key for key in job.by_key if key[1] in members]
    return [job.by_key[key] for key in dict.fromkeys(keys)]


def _supplying(job: Job, entry: Entry, kind: str) -> dict[str, Entry]:
    return {one.id: one for one in suppliers(job, entry) if one.kind == kind}


def worked_with_offer(job: Job, entry: Entry) -> tuple[Member, Any]:
    return job.worked.get((entry.kind, entry.id)) or _work(job, entry)[1]


def _work(job: Job, entry: Entry) -> tuple[Sheet, tuple[Member, Any]]:
    """The members that an entry names are worked first, so that their errors keep their own places."""
    beams, framing = {}, None
    if not entry.sheet:
        beams = {id: offer_to(job, beam, entry) for id, beam in _supplying(job, entry, "beam").items()}
        beams |= _carried_columns(job, entry)
        framing = framing_of(job, entry)
    with placing_errors(job, entry):
        sheet = new_sheet(job, entry)
        if entry.kind == "beam" and not framing and rigid_settings(job, entry):
            sheet.unverified("Moments from rigid joints", NEEDS_BARS, id="continuity")
        offered = calculate_on(job, entry, sheet, beams, framing)
        found = sheet.record(), offered
    if entry.id in job.taken_sheets:
        job.taken_sheets[entry.id] = sheet
    if offered:
        job.worked[entry.kind, entry.id] = found
    return sheet, found


def _carried_columns(job: Job, entry: Entry) -> dict[str, Any]:
    columns = _supplying(job, entry, "column") if entry.kind in ("beam", "column") else {}
    return {id: worked_with_offer(job, column)[1] for id, column in columns.items()}


def rigid_settings(job: Job, beam: Entry) -> dict[tuple[str, int], Setting]:
    """How rigid joints hold a beam, by frame and bay."""
    frames = {id: frame.table for id, frame in _supplying(job, beam, "frame").items()}
    return links.settings(beam.id, frames, lambda id: job.by_key["beam", id].table)


def offer_to(job: Job, beam: Entry, user: Entry) -> Any:
    """A beam at a rigid joint waits for its frame, which therefore takes what it needs from a scratch sheet."""
    if user.kind != "frame" or not rigid_settings(job, beam):
        return worked_with_offer(job, beam)[1]
    from calcdoc.members.beam.continuous import framed

    carried = {id: worked_with_offer(job, other)[1] for id, other in _supplying(job, beam, "beam").items()}
    carried |= _carried_columns(job, beam)
    with placing_errors(job, beam):
        if links.is_framed(beam.table):
            return framed.prepare(new_sheet(job, beam), _framed(job, beam, carried))
        return calculate_on(job, beam, new_sheet(job, beam), carried, None)


def _framed(job: Job, beam: Entry, carried: dict[str, Any]) -> Any:
    from calcdoc.members.beam.continuous.framed import Framed

    table: Any = beam.table
    return Framed(table, job.project.national_values, beam.slab, carried, rigid_settings(job, beam))


def framing_of(job: Job, entry: Entry) -> Any:
    frames = (worked_with_offer(job, frame)[1] for frame in _supplying(job, entry, "frame").values())
    if entry.kind == "column":
        return [case for frame in frames for case in frame.columns[entry.id]]
    if entry.kind == "beam" and links.is_framed(entry.table):
        return {number: moments for frame in frames for number, moments in frame.beams[entry.id].items()}
    return _columns_of(job, entry) if entry.kind == "frame" else {}


def _columns_of(job: Job, frame: Entry) -> dict[str, Any]:
    columns = {}
    for id, entry in _supplying(job, frame, "column").items():
        from calcdoc.members.column.framed import prepare

        table: Any = entry.table
        with placing_errors(job, entry):
            columns[id] = prepare(new_sheet(job, entry), table, job.project.national_values)
    return columns


def calculate_on(job: Job, entry: Entry, sheet: Sheet, beams: dict[str, Any], framing: Any) -> Any:
    """`framing` is a frame's columns, a column's cases, or a beam's end moments."""
    table: Any = entry.table
    annex, beams = job.project.national_values, beams | _carried_columns(job, entry)
    is_cited = entry.id in (job.carried_columns if entry.kind == "column" else job.cited_beams)
    if entry.sheet:
        work_sheet(sheet, entry.sheet.name, entry.sheet.text)
    elif job.project.code == AISC:
        calculate = resolve_name(f"calcdoc.members.aisc.{entry.kind}.calculation:calculate")
        return calculate(sheet, table, job.project.aisc_basis, beams, is_cited)
    elif entry.kind == "beam" and framing:
        from calcdoc.members.beam.continuous import framed

        is_joined = any(entry.id in links.beams_of(one.kind, one.table) for one in job.entries if one.kind == "joint")
        return framed.calculate(sheet, _framed(job, entry, beams), framing, is_joined)
    elif entry.kind == "beam":
        from calcdoc.members.beam import calculation as beam

        return beam.calculate(sheet, table, annex, entry.slab, beams, is_cited)
    elif entry.kind == "slab":
        from calcdoc.members.slab import calculation as slab

        slab.calculate(sheet, table, annex)
    elif entry.kind == "column":
        from calcdoc.members.column import calculation as column

        return column.calculate(sheet, table, annex, beams, framing or (), is_cited)
    elif entry.kind == "joint":
        from calcdoc.members.joint import calculation as joint

        joint.calculate(sheet, table, annex, beams.get(table.beam or ""))
    elif entry.kind == "frame":
        from calcdoc.members.frame import calculation as frame

        return frame.calculate(sheet, table, annex, beams, framing)
    return None
