"""Sizes a job's members, each after those that load it, and checks the finished job."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from calcdoc.atomic import write_atomically
from calcdoc.design import rewriting
from calcdoc.design.brief import Brief, Options, briefs
from calcdoc.design.practice import practice_of
from calcdoc.design.results import Design, Reason, Sizing, Verdict
from calcdoc.design.search import Found, joints_of, size_member
from calcdoc.design.trials import Changes, loading_beams, with_changes
from calcdoc.design.workers import Mapper, mapper
from calcdoc.engine.record import Member
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.links import Key
from calcdoc.inputs.reader import read_job
from calcdoc.inputs.working import work_job

# After so many rounds a frame's columns may only grow, which ends any cycle.
_FREE_ROUNDS, _MOST_ROUNDS = 4, 12
_ONLY_WORDS = ("title", "notes", "claims")


@dataclass(frozen=True)
class _Task:
    """One member, or the columns of one frame, and the changes to the beams that load them."""

    briefs: Mapping[Key, Brief]
    upstream: Changes


def design_job(
    path: Path,
    output: Path | None = None,
    options: Options | None = None,
    *,
    workers: int | None = 1,
    progress: Callable[[int, int], None] = lambda done, total: None,
) -> Design:
    """Writes `output` if any member was sized, and each that was passes in the finished job."""
    job = read_job(path)
    asked = briefs(job, options or Options())
    if output:
        rewriting.refuse_unusable(job, path, output)
    wanted = {key: brief for key, brief in asked.items() if brief.candidates}
    found: dict[Key, Found] = {}
    with mapper(job, workers, len(wanted) // 2) as each:
        for key, one in _size_in_order(job, wanted, each):
            found[key] = one
            progress(len(found), len(wanted))

    changes = _changes(job, found)
    finished = rewriting.rewritten(job, changes)
    record = work_job(finished)
    checked = {(member.type, member.id): member for member in record.members}
    sizings = tuple(_sizing(job.by_key[key], brief, found.get(key), key in changes) for key, brief in asked.items())
    sized = [checked[one.type, one.id] for one in sizings if one.chosen]
    if output and sized and all(member.status == "pass" for member in sized):
        write_atomically(output, finished.sources[0].content)
    else:
        output = None
    return Design(
        status="fail" if any(one.governs for one in sizings) else record.status,
        mass_unit="lb/ft" if practice_of(job).is_in_us_units else "kg/m",
        members=sizings,
        checked=tuple(map(_verdict, record.members)),
        output=str(output) if output else None,
    )


def _verdict(member: Member) -> Verdict:
    governing = Reason.of(member.governing) if member.governing else None
    return Verdict(id=member.id, status=member.status, governing=governing, warnings=member.warnings)


def _sizing(entry: Entry, brief: Brief, found: Found | None, is_changed: bool) -> Sizing:
    sizing = found.sizing if found else Sizing(id=entry.id, type=entry.kind, outcome="left", typed=brief.own.name)
    stale = ("Its claims were made before it was sized.",) if is_changed and entry.table.claims else ()
    return replace(sizing, id=entry.id, notes=(*brief.notes, *sizing.notes, *stale))


def _changes(job: Job, found: Mapping[Key, Found]) -> dict[Key, dict[str, Any]]:
    tables = {key: job.by_key[key].typed | one.keys for key, one in found.items()}
    return {key: typed for key, typed in tables.items() if typed != job.by_key[key].typed}


def _size_in_order(job: Job, wanted: Mapping[Key, Brief], each: Mapper) -> Iterator[tuple[Key, Found]]:
    loading, found = loading_beams(job), dict[Key, Found]()
    while waiting := {key for key in wanted if key not in found}:
        ready = [key for key in wanted if key in waiting and not loading[key] & waiting]
        changes = _changes(job, found)
        groups: dict[str, list[Key]] = {}
        for key in ready:
            groups.setdefault(_group(job, job.by_key[key], wanted[key]), []).append(key)
        tasks = [
            _Task(
                {key: wanted[key] for key in (keys if _frame(job, keys[0]) else keys[:1])},
                {key: changes[key] for key in loading[keys[0]] if key in changes},
            )
            for keys in groups.values()
        ]
        for keys, results in zip(groups.values(), each(_run, tasks), strict=True):
            for key in keys:
                found[key] = results.get(key) or results[keys[0]]
                yield key, found[key]


def _frame(job: Job, key: Key) -> Entry | None:
    return job.frame_of.get(key[1]) if key[0] == "column" else None


def _group(job: Job, entry: Entry, brief: Brief) -> str:
    """The columns of a frame are sized together. Members that differ only in their words are sized once."""
    if frame := _frame(job, (entry.kind, entry.id)):
        return frame.id
    table = {key: value for key, value in entry.typed.items() if key not in _ONLY_WORDS}
    joints = [joint.id for joint in joints_of(job, entry)]
    return json.dumps([entry.kind, table, joints, [one.name for one in brief.candidates]], default=str)


def _run(job: Job, task: _Task) -> dict[Key, Found]:
    job = with_changes(job, task.upstream) if task.upstream else job
    if len(task.briefs) > 1:
        return _size_together(job, dict(task.briefs))
    return {key: size_member(job, job.by_key[key], brief) for key, brief in task.briefs.items()}


def _size_together(job: Job, columns: dict[Key, Brief]) -> dict[Key, Found]:
    """Each column with the others as they stand, round and round until none changes."""
    found: dict[Key, Found] = {}
    standing = {key: job.by_key[key].typed for key in columns}
    keys, settled, turn = list(columns), 0, 0
    while settled < len(keys) and turn < _MOST_ROUNDS * len(keys):
        key = keys[turn % len(keys)]
        brief, notes = columns[key], tuple[str, ...]()
        if turn >= _FREE_ROUNDS * len(keys):
            names, chosen = [one.name for one in brief.candidates], found[key].sizing.chosen
            brief = replace(brief, candidates=brief.candidates[names.index(chosen.section) if chosen else -1 :])
            notes = ("The frame's columns did not settle on their lightest sections, so a lighter one may pass.",)
        others = with_changes(job, {other: typed for other, typed in standing.items() if other != key})
        one = size_member(others, job.by_key[key], brief)
        trials = one.sizing.trials + (found[key].sizing.trials if key in found else 0)
        found[key] = replace(one, sizing=replace(one.sizing, notes=notes, trials=trials))
        typed = job.by_key[key].typed | one.keys
        settled, turn = (settled + 1 if typed == standing[key] else 1), turn + 1
        standing[key] = typed
    return found
