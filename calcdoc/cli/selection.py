"""Chooses members of a job by name."""

from __future__ import annotations

import sys
from collections.abc import Collection, Sequence
from dataclasses import replace

from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.record import Record, worst
from calcdoc.inputs.job import named_by


def matching(patterns: Sequence[str], ids: Sequence[str]) -> set[str]:
    """Only `*` is special, since a name may hold brackets. A pattern that fits nothing is an error, never a pass."""
    found = {pattern: named_by(pattern, ids) for pattern in patterns}
    if unknown := [pattern for pattern, fitting in found.items() if not fitting]:
        raise InputError(*(f"--member: no member is called {excerpt(one)}.{suggestion(one, ids)}" for one in unknown))
    return {id for fitting in found.values() for id in fitting}


def only(record: Record, ids: Collection[str]) -> Record:
    members = tuple(member for member in record.members if member.id in ids)
    return replace(record, members=members, status=worst(member.status for member in members))


def warn_of_the_rest(record: Record, ids: Collection[str]) -> None:
    if count := sum(member.status != "pass" for member in record.members if member.id not in ids):
        print(f"note: members that are not shown and do not pass: {count}.", file=sys.stderr)
