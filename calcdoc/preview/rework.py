"""Works a job again after a change, keeping the members that the change cannot reach."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import fields, is_dataclass, replace
from typing import Any

from pydantic import BaseModel

from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Member, Record
from calcdoc.engine.values import Quantity
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.links import Key
from calcdoc.inputs.working import record_of, suppliers, work_entry

# The project's keys that no calculation reads. A change to any other reworks every member.
_ONLY_PRINTED = {
    *("title", "number", "revision", "date", "firm", "client", "prepared", "checked", "basis", "status", "revisions"),
    *("paper", "address", "logo", "colour", "detail", "templates", "notes", "sketches", "appendices"),
}


class Reworker:
    def __init__(self) -> None:
        self._inputs: dict[Key, object] = {}
        # Each member that is up to date with `_inputs`, and what it offers to others.
        self._worked: dict[Key, tuple[Member, Any]] = {}

    def record(self, job: Job, progress: Callable[[Sequence[Entry]], Iterable[Entry]] = iter) -> Record:
        """As `work_job` gives it. `progress` sees the entries that need work; if it raises, what is done is kept."""
        self._forget_changed(job)
        job.worked.update(self._worked)
        problems: list[str] = []
        for entry in progress([entry for key, entry in job.by_key.items() if key not in self._worked]):
            key = entry.kind, entry.id
            try:
                member = work_entry(job, entry)
            except InputError as error:
                problems += error.problems
            else:
                self._worked[key] = job.worked.get(key, (member, None))
        if problems:
            raise InputError(*dict.fromkeys(problems))
        return record_of(job, [self._worked[key][0] for key in job.by_key])

    def _forget_changed(self, job: Job) -> None:
        shared = (
            _comparable({key: value for key, value in job.project if key not in _ONLY_PRINTED}),
            [(source.name, source.warning) for source in job.sources if source.warning],
        )
        used = {key: [(one.kind, one.id) for one in suppliers(job, entry)] for key, entry in job.by_key.items()}
        users: dict[Key, list[Key]] = defaultdict(list)
        for user, keys in used.items():
            for key in keys:
                users[key].append(user)
        # A beam works more steps for some kinds of user.
        inputs: dict[Key, object] = {
            key: (shared, _comparable(_calculated_part(entry)), used[key], {kind for kind, _ in users[key]})
            for key, entry in job.by_key.items()
        }
        waiting = [key for key in inputs if inputs[key] != self._inputs.get(key)]
        changed = set(waiting)
        while waiting:
            reached = set(users[waiting.pop()]) - changed
            changed |= reached
            waiting += reached
        self._worked = {key: found for key, found in self._worked.items() if key in inputs and key not in changed}
        self._inputs = inputs


def _calculated_part(entry: Entry) -> Entry:
    """A schedule's row and a sheet's first blank lines only place errors. Presentation is added afterwards."""
    sheet = entry.sheet and replace(entry.sheet, text=entry.sheet.text.lstrip("\n"))
    return replace(entry, sheet=sheet, row=None, presentation=None)


def _comparable(item: Any) -> object:
    """Equal only if the two would print alike: `==` overlooks the order of loads, and which keys were typed."""
    if item is None or isinstance(item, str | bytes | Quantity):
        return item
    if isinstance(item, BaseModel):
        return type(item), frozenset(item.model_fields_set), [_comparable(value) for _, value in item]
    if is_dataclass(item):
        return type(item), [_comparable(getattr(item, field.name)) for field in fields(item) if field.compare]
    if isinstance(item, Mapping):
        return [(key, _comparable(value)) for key, value in item.items()]
    if isinstance(item, list | tuple):
        return [_comparable(part) for part in item]
    return repr(item) if isinstance(item, int | float) else item
