"""The changes that a checker needs at the front of a package. A comparison on its own lists every one."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from calcdoc.report.cases import check_names
from calcdoc.report.changes import Change, Changes, Result, ResultChange
from calcdoc.report.views import MemberView, in_runs

# Outside a free sheet these follow from the working, and the bars in the margin mark them.
_DERIVED = ("Heading", "Table", "Figure", "Limit")
_MOST_NAMED = 6


class MemberRow(NamedTuple):
    """`view` is None for a member that was removed."""

    id: str
    view: MemberView | None
    old: Result | None
    new: Result | None


@dataclass
class Digest:
    changes: Changes
    views: Sequence[MemberView]

    @cached_property
    def _sheets(self) -> set[str]:
        return {view.member.id for view in self.views if view.member.type == "sheet"}

    @property
    def inputs(self) -> list[Change]:
        return _said_once(self.changes.inputs)

    @property
    def checks(self) -> list[ResultChange]:
        """Each verdict that moved, and each check of a free sheet that the engineer has rewritten."""
        sheets = self._sheets
        found = [c for c in self.changes.checks if c.moves_verdict or (c.kind == "formula" and c.member in sheets)]
        ids = {change.member for change in found}
        names = {view.member.id: check_names(view.member) for view in self.views if view.member.id in ids}
        return [replace(c, what=names[c.member][c.id]) if c.new and c.id else c for c in found]

    @property
    def members(self) -> list[MemberRow]:
        """All but those in summary in which nothing has changed."""
        moved, rows = {change.member: change for change in self.changes.members}, []
        for view in self.views:
            change, now = moved.pop(view.member.id, None), Result(view.member.status, view.member.utilisation)
            if change or view.marks.blocks or view.marks.words or view.member.detail != "summary":
                rows.append(MemberRow(view.member.id, view, change.old if change else now, now))
        return [*rows, *(MemberRow(id, None, change.old, None) for id, change in moved.items())]

    @property
    def statements(self) -> list[Change]:
        kept = [c for c in self.changes.statements if c.name not in _DERIVED or c.member in self._sheets]
        return _said_once([*kept, *self._removed()])

    def _removed(self) -> Iterator[Change]:
        """No bar can mark these. A check that is still made, in another case or place, has not gone."""
        made = {(view.member.id, check.what or check.formula) for view in self.views for check in view.member.checks}
        checks, steps = dict[str, dict[str, None]](), dict[str, list[str]]()
        for check in self.changes.checks:
            if check.kind == "removed" and not check.moves_verdict and (check.member, check.what) not in made:
                checks.setdefault(check.member, {})[check.what] = None
        for step in self.changes.steps:
            if step.kind == "removed":
                steps.setdefault(step.member, []).append(step.name)
        yield from (Change(id, "Checks removed", "; ".join(words), None) for id, words in checks.items())
        for id, names in steps.items():
            more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
            yield Change(id, "Steps removed", ", ".join(names[:_MOST_NAMED]) + more, None)


def _said_once(changes: Sequence[Change]) -> list[Change]:
    """A change that several members share takes one row."""
    makers: dict[Change, list[str]] = {}
    for change in map(_differing_loads, changes):
        makers.setdefault(replace(change, member=None), []).extend([change.member] if change.member else [])
    return [replace(change, member=", ".join(in_runs(ids)) or None) for change, ids in makers.items()]


def _differing_loads(change: Change) -> Change:
    """Of a list of loads, only those that differ."""
    if change.name != "Loads" or not (change.old and change.new):
        return change
    old, new = change.old.split("; "), change.new.split("; ")
    was, now = ("; ".join(load for load in own if load not in other) for own, other in ((old, new), (new, old)))
    return replace(change, old=was or None, new=now or None) if was or now else change
