"""Sizes a job's members, each after those that load it, and checks the finished job."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from calcdoc.atomic import write_atomically
from calcdoc.design import rewriting
from calcdoc.design.brief import Brief, Options, briefs, stated_for_the_section
from calcdoc.design.dependence import ONLY_WORDS, Changes, framework, loading_members, with_changes
from calcdoc.design.practice import practice_of
from calcdoc.design.results import Design, Reason, Sizing, Verdict
from calcdoc.design.search import Found, joints_of, size_member
from calcdoc.design.sections import Candidate
from calcdoc.engine.record import Member
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.links import Key
from calcdoc.inputs.reader import read_job
from calcdoc.inputs.workers import Mapper, mapper
from calcdoc.inputs.working import work_job

# After so many rounds a frame's members may only grow, which ends any cycle.
_FREE_ROUNDS, _MOST_ROUNDS = 4, 12
_UNSETTLED = "The frame's members did not settle on their lightest sections, so a lighter one may pass."


@dataclass(frozen=True)
class _Task:
    """One member, or those that frames join, and the changes to the beams that load them."""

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
        rewriting.refuse_if_edited(job, path, output)
        write_atomically(output, finished.sources[0].content)
    else:
        output = None
    return Design(
        status="fail" if any(one.governs for one in sizings) else record.status,
        mass_unit="lb/ft" if practice_of(job).is_in_us_units else "kg/m",
        utilisation_word=record.project.utilisation_word.lower(),
        members=sizings,
        checked=tuple(map(_verdict, record.members)),
        output=str(output) if output else None,
    )


def _verdict(member: Member) -> Verdict:
    governing = Reason.of(member.governing) if member.governing else None
    return Verdict(id=member.id, status=member.status, governing=governing, warnings=member.warnings)


def _sizing(entry: Entry, brief: Brief, found: Found | None, is_changed: bool) -> Sizing:
    sizing = found.sizing if found else Sizing(id=entry.id, type=entry.kind, outcome="left", typed=brief.own.name)
    stale = ["Its claims were made before it was sized."] if is_changed and entry.table.claims else []
    if sizing.chosen and sizing.chosen.section != sizing.typed:
        stale += stated_for_the_section(entry)
    return replace(sizing, id=entry.id, notes=(*brief.notes, *sizing.notes, *stale))


def _changes(job: Job, found: Mapping[Key, Found]) -> dict[Key, dict[str, Any]]:
    tables = {key: job.by_key[key].typed | one.keys for key, one in found.items()}
    return {key: typed for key, typed in tables.items() if typed != job.by_key[key].typed}


def _size_in_order(job: Job, wanted: Mapping[Key, Brief], each: Mapper) -> Iterator[tuple[Key, Found]]:
    groups: dict[object, list[Key]] = {}
    for key, brief in wanted.items():
        groups.setdefault(frozenset(framework(job, key)) or _likeness(job, key, brief), []).append(key)
    waiting = [(keys, loading_members(job, framework(job, keys[0]) or keys[:1])) for keys in groups.values()]
    found: dict[Key, Found] = {}
    while waiting := [(keys, beams) for keys, beams in waiting if keys[0] not in found]:
        ready = [(keys, beams) for keys, beams in waiting if beams & wanted.keys() <= found.keys()]
        changes = _changes(job, found)
        tasks = [
            _Task(
                {key: wanted[key] for key in (keys if framework(job, keys[0]) else keys[:1])},
                {key: changes[key] for key in beams & changes.keys()},
            )
            for keys, beams in ready
        ]
        for (keys, _), results in zip(ready, each(_run, tasks), strict=True):
            for key in keys:
                found[key] = results.get(key) or results[keys[0]]
                yield key, found[key]


def _likeness(job: Job, key: Key, brief: Brief) -> str:
    """Members that differ only in their words are sized once."""
    entry = job.by_key[key]
    table = {name: value for name, value in entry.typed.items() if name not in ONLY_WORDS}
    joints = [joint.id for joint in joints_of(job, entry)]
    return json.dumps([entry.kind, table, joints, [one.name for one in brief.candidates]], default=str)


def _run(job: Job, task: _Task) -> dict[Key, Found]:
    job = with_changes(job, task.upstream) if task.upstream else job
    if len(task.briefs) > 1:
        return _size_together(job, task.briefs)
    return {key: size_member(job, job.by_key[key], brief) for key, brief in task.briefs.items()}


def _size_together(job: Job, members: Mapping[Key, Brief]) -> dict[Key, Found]:
    """Each member with the others as they stand, round and round until none changes."""
    found: dict[Key, Found] = {}
    standing = {key: job.by_key[key].typed for key in members}

    def sized(key: Key, candidates: Sequence[Candidate], runners_up: int) -> Found:
        others = with_changes(job, {other: typed for other, typed in standing.items() if other != key})
        brief = replace(members[key], candidates=tuple(candidates), runners_up=runners_up)
        one = size_member(others, job.by_key[key], brief)
        earlier = found[key].sizing.trials if key in found else 0
        return replace(one, sizing=replace(one.sizing, trials=earlier + one.sizing.trials))

    def no_lighter(key: Key) -> Sequence[Candidate]:
        candidates, chosen = members[key].candidates, found[key].sizing.chosen
        return candidates[[one.name for one in candidates].index(chosen.section) if chosen else -1 :]

    # Beams come before columns.
    keys, settled, turn = sorted(members, key=lambda key: key[0]), 0, 0
    while settled < len(keys) and turn < _MOST_ROUNDS * len(keys):
        key = keys[turn % len(keys)]
        found[key] = sized(key, members[key].candidates if turn < _FREE_ROUNDS * len(keys) else no_lighter(key), 0)
        typed = job.by_key[key].typed | found[key].keys
        settled, turn = (settled + 1 if typed == standing[key] else 1), turn + 1
        standing[key] = typed
    notes = (_UNSETTLED,) if turn > _FREE_ROUNDS * len(keys) else ()
    for key in keys:
        is_wanted = found[key].sizing.chosen and members[key].runners_up
        more = (sized(key, no_lighter(key), members[key].runners_up) if is_wanted else found[key]).sizing
        sizing = replace(found[key].sizing, runners_up=more.runners_up, trials=more.trials, notes=notes)
        found[key] = replace(found[key], sizing=sizing)
    return found
