"""Which members rest on which, and a job with some of them changed."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from calcdoc.inputs import links
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.links import Key
from calcdoc.inputs.reader import changed_entry
from calcdoc.inputs.working import suppliers

# Members' whole tables, as plain data.
Changes = Mapping[Key, dict[str, Any]]
# Keys on which no result rests.
ONLY_WORDS = ("title", "notes", "claims")


def is_rigidly_held(entry: Entry) -> bool:
    return entry.kind == "beam" and links.is_framed(entry.table)


def _supplying(job: Job, key: Key) -> set[Key]:
    """Not the frames, whose members settle together: see `framework`."""
    return {(one.kind, one.id) for one in suppliers(job, job.by_key[key]) if one.kind != "frame"}


def framework(job: Job, key: Key) -> set[Key]:
    """The frames, columns and rigidly held beams that share their moments with a member. Empty for most members."""
    parts = []
    for frame in {frame.id: frame for frame in job.frame_of.values()}.values():
        members = _supplying(job, (frame.kind, frame.id))
        held = {member for member in members if member[0] == "column" or is_rigidly_held(job.by_key[member])}
        parts.append({(frame.kind, frame.id), *held})
    found: set[Key] = set()
    while joined := [part for part in parts if (key in part or part & found) and not part <= found]:
        found = found.union(*joined)
    return found


def loading_members(job: Job, keys: Iterable[Key]) -> set[Key]:
    """Every other beam or column whose load reaches these members."""
    own = set(keys)
    found: set[Key] = set()
    reached = own
    while reached := {other for key in reached for other in _supplying(job, key)} - found:
        found |= reached
    return found - own


def with_changes(job: Job, changes: Changes) -> Job:
    """A beam or column that has been worked is not worked again, unless a change could reach it."""
    tables = dict(changes)
    for key in (key for key in changes if key[0] == "slab"):
        job = _with_slab(job, changed_entry(job, job.by_key[key], changes[key]))
        tables = {other: entry.typed for other, entry in job.by_key.items() if entry.slab} | tables
    changed = {key: changed_entry(job, job.by_key[key], typed) for key, typed in tables.items()}
    worked = {
        key: found
        for key, found in job.worked.items()
        if key[0] in ("beam", "column")
        and not framework(job, key)
        and changed.keys().isdisjoint({key, *loading_members(job, [key])})
    }
    return replace(job, entries=tuple(changed.get(key, entry) for key, entry in job.by_key.items()), worked=worked)


def _with_slab(job: Job, slab: Entry) -> Job:
    """For the beams that name it to find."""
    known = job.definitions
    assert known
    typed = known.typed | {"slab": known.typed["slab"] | {slab.id: slab.typed}}
    return replace(job, definitions=replace(known, slabs=known.slabs | {slab.id: slab.table}, typed=typed))
