"""Arranges a record for the templates: the rows of a member's pages, and the lists of the design basis."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import groupby, takewhile
from typing import ClassVar, NamedTuple

from calcdoc.engine.record import Block, Check, Member, Record, Sketch, Step
from calcdoc.report.cases import Case, cases_of, check_names
from calcdoc.report.changes import Marks
from calcdoc.report.drawing import Drawing
from calcdoc.report.figures import figures
from calcdoc.report.fonts import can_print
from calcdoc.report.maths import rows
from calcdoc.report.maths.rows import Columns
from calcdoc.report.ruled import described, ruled

MM = 72 / 25.4
PAPER = {"A4": (210.0, 297.0), "Letter": (215.9, 279.4)}
# These follow templates/package.css: the side margins together, and the first and last columns.
MARGINS, _DESCRIPTION, _RESULT, _INPUT = 30.0, 43.0, 27.0, 42.0
_EDITIONS = {"AISC 360": "AISC 360-22", "ASCE 7": "ASCE 7-16"}


@dataclass(frozen=True)
class Row:
    """`kind` names the macro in templates/rows.html that prints it."""

    kind: str
    block: Block | None = None
    anchor: str = ""
    drawing: Drawing | None = None
    # The width, in points, that the drawing must keep within.
    room: float | None = None
    check: Check | None = None
    is_changed: bool = False
    # The anchor of the step, on another member's sheet, that this row's value is carried from.
    source: str = ""


class Entry(NamedTuple):
    """A line of the contents."""

    title: str
    anchor: str
    is_minor: bool = False


def sketch_entry(sketch: Sketch) -> Entry:
    return Entry(f"Sketch {sketch.number}: {sketch.caption}".removesuffix(": "), f"sketch-{sketch.number}", True)


def printable(text: str) -> str:
    return "".join(char if can_print(char) else "?" for char in text)


def opening_notes(member: Member) -> list[str]:
    """The engineer's own, which stand before the working."""
    return [block.text or "" for block in takewhile(lambda block: block.type == "note", member.body)]


def anchor(member_index: int, block_index: int | None = None) -> str:
    return f"m{member_index}" if block_index is None else f"m{member_index}-{block_index}"


def cited_steps(record: Record) -> dict[str, str]:
    """The anchor of each step that another member carries, by the reference that cites it. A table's row stands in."""
    refs = {step.ref for member in record.members for step in member.steps if step.ref.startswith("From ")}
    return {
        ref: anchor(member_index, None if member.detail == "summary" else index)
        for member_index, member in enumerate(record.members if refs else ())
        for index, block in enumerate(member.body)
        if block.type == "step" and (ref := f"From {member.id}, {block.name}") in refs
    }


@dataclass
class MemberView:
    template: ClassVar[str] = "working.html"
    member: Member
    index: int
    paper: str
    marks: Marks = field(default_factory=Marks)
    cited: Mapping[str, str] = field(default_factory=dict)
    _ref: str = field(default="", init=False)

    @property
    def anchor(self) -> str:
        return anchor(self.index)

    @property
    def name(self) -> str:
        return f"{self.member.id}: {self.member.title}" if self.member.title else self.member.id

    @property
    def width(self) -> float:
        return (PAPER[self.paper][0] - MARGINS) * MM

    @property
    def overrides(self) -> list[Step]:
        return [step for step in self.member.steps if step.kind == "override"]

    @cached_property
    def check_names(self) -> dict[str, str]:
        return check_names(self.member)

    @property
    def cases(self) -> list[Case]:
        return list(dict.fromkeys(cases_of(self.member).values()))

    def checks_using(self, step: Step) -> list[str]:
        return [self.check_names[check.id] for check in self.member.checks if check.id in step.reaches]

    def _anchored(self, kind: str) -> list[tuple[Block, str]]:
        return [(block, anchor(self.index, i)) for i, block in enumerate(self.member.body) if block.type == kind]

    def entries(self, with_headings: bool) -> Iterator[Entry]:
        yield Entry(self.name, self.anchor)
        yield from map(sketch_entry, self.member.sketches)
        for index, block in self._printed() if with_headings and not self.member.detail else ():
            if block.type == "heading" and block.level == 1:
                yield Entry(block.text or "", anchor(self.index, index), is_minor=True)

    def _printed(self) -> list[tuple[int, Block]]:
        """In brief: what the engineer gave or wrote, the checks, and both ends of each link between members."""
        member = self.member
        if not member.detail:
            return list(enumerate(member.body))
        steps, targets = {step.name: step for step in member.steps}, set(self.cited.values())
        notes = len(member.body if member.type == "sheet" else opening_notes(member))
        printed, heading = [], None
        for index, block in enumerate(member.body):
            step = steps[block.name or ""] if block.type == "step" else None
            is_kept = step and (is_given(step) or anchor(self.index, index) in targets)
            if block.type == "heading" and block.level == 1:
                heading = index, block
            elif block.type == "figure" and block.level:
                printed.append((index, block))
            elif is_kept or block.type == "check" or (block.type == "note" and index < notes):
                printed += [heading, (index, block)] if heading else [(index, block)]
                heading = None
        return printed

    @property
    def unprinted_changes(self) -> int:
        return len(self.marks.blocks - {index for index, _ in self._printed()})

    @property
    def checks(self) -> list[tuple[Check, str]]:
        checks = {check.id: check for check in self.member.checks}
        return [(checks[block.name or ""], target) for block, target in self._anchored("check")]

    @property
    def changed(self) -> set[str]:
        """The anchors of the blocks that get a margin bar."""
        return {anchor(self.index, index) for index in self.marks.blocks}

    def opening_figures(self) -> list[tuple[str, Drawing, str]]:
        """With their captions and anchors. The first stands beside the member's facts, and the rest below."""
        blocks = [(block, target) for block, target in self._anchored("figure") if block.level]
        return [
            (block.text or "", figures()[block.name or ""](block.data or {}, (1 if index else 0.48) * self.width), at)
            for index, (block, at) in enumerate(blocks)
        ]

    def _new_ref(self, ref: str) -> str:
        """A reference holds until the next, so a dash marks where one stops."""
        shown, self._ref = "" if ref == self._ref else ref or "—", ref
        return shown

    def rows(self) -> Iterator[Row]:
        steps = {step.name: step for step in self.member.steps}
        checks = {check.id: check for check in self.member.checks}

        targets = set(self.cited.values())

        def is_input(entry: tuple[int, Block]) -> bool:
            """Each end of a link has a row to itself."""
            step = steps[entry[1].name or ""] if entry[1].type == "step" else None
            if step and (step.ref in self.cited or anchor(self.index, entry[0]) in targets):
                return False
            return bool(
                step and step.kind in ("given", "lookup") and not step.conditions and len(step.name + step.printed) < 27
            )

        self._ref = ""
        for inputs, run in groupby(self._printed(), is_input):
            entries = list(run)
            if inputs and len(entries) > 1:
                for pair in (entries[start : start + 2] for start in range(0, len(entries), 2)):
                    inputs_row = self._inputs([steps[block.name or ""] for _, block in pair])
                    yield replace(inputs_row, is_changed=any(index in self.marks.blocks for index, _ in pair))
                continue
            for index, block in entries:
                if row := self._row(index, block, steps, checks):
                    if (target := anchor(self.index, index)) in targets:
                        row = replace(row, anchor=target)
                    yield replace(row, is_changed=True) if index in self.marks.blocks else row

    def _row(self, index: int, block: Block, steps: Mapping[str, Step], checks: Mapping[str, Check]) -> Row | None:
        if block.type == "step":
            return self._step(steps[block.name or ""])
        if block.type == "check":
            return self._check(checks[block.name or ""], anchor(self.index, index))
        if block.type == "scope":
            verdict = "satisfied" if block.formula else ""
            working = rows.comparison_working(None, block.working, self._columns, is_check=False, verdict=verdict)
            return self._in_columns(working, block.text or "", block.ref or "")
        if block.type != "figure":
            self._ref = "" if block.type == "heading" else self._ref
            return Row(block.type, block, anchor(self.index, index))
        if block.level:
            return None
        return Row("figure", block, drawing=figures()[block.name or ""](block.data or {}, self.width))

    @property
    def _columns(self) -> Columns:
        total = self.width - _DESCRIPTION * MM
        return Columns(_DESCRIPTION * MM, total - _RESULT * MM - 6, total - _RESULT * MM + 3, total)

    def _in_columns(self, working: Drawing, what: str, ref: str, flag: str = "") -> Row:
        cell = described(working, 0, (_DESCRIPTION - 2.5) * MM, what, self._new_ref(ref), flag)
        uprights = ((_DESCRIPTION - 1.5) * MM, self.width - _RESULT * MM)
        return Row("ruled", drawing=ruled([cell], self.width, uprights, is_marked=bool(flag)), room=self.width)

    def _step(self, step: Step) -> Row:
        flag = "OVERRIDE" if step.kind == "override" else ""
        row = self._in_columns(rows.step_working(step, self._columns), _meaning(step), step.ref, flag)
        return replace(row, source=self.cited.get(step.ref, ""))

    def _inputs(self, pair: Sequence[Step]) -> Row:
        cells, words = [], self.width / 2 - (_INPUT + 2) * MM
        for x, step in zip((0, self.width / 2), pair, strict=False):
            working = rows.input_working(step, x + words, _INPUT * MM)
            cells.append(described(working, x, words - 2, _meaning(step), self._new_ref(step.ref)))
        return Row("ruled", drawing=ruled(cells, self.width, ()), room=self.width)

    def _check(self, check: Check, target: str) -> Row:
        drawing, columns = None, replace(self._columns, left=0)
        if check.working:
            required = check.formula if check.status == "fail" or check.id.startswith("scope_") else None
            drawing = rows.comparison_working(required, check.working, columns, is_check=True)
        self._ref = check.ref
        return Row("check", anchor=target, drawing=drawing, room=columns.working, check=check)


def is_given(step: Step) -> bool:
    """By the engineer, or by another member."""
    return step.kind in ("given", "override") or bool(re.fullmatch(r"From .+, \S+", step.ref))


def _meaning(step: Step) -> str:
    return f"{step.what} (assumed)" if step.assumed else step.what


def shared(
    members: Sequence[Member], texts: Callable[[Member], Iterable[str]], everyone: str = "All members"
) -> list[tuple[str, list[str]]]:
    """Statements that several members make, once each, grouped under the members that make them."""
    makers: dict[str, list[str]] = {}
    for member in members:
        for text in dict.fromkeys(texts(member)):
            makers.setdefault(text, []).append(member.id)
    groups: dict[tuple[str, ...], list[str]] = {}
    for text, ids in makers.items():
        groups.setdefault(tuple(ids), []).append(text)
    ordered = sorted(groups.items(), key=lambda group: -len(group[0]))
    listed = in_runs if any(member.detail == "summary" for member in members) else list
    return [(everyone if len(ids) == len(members) > 1 else ", ".join(listed(ids)), found) for ids, found in ordered]


def in_runs(ids: Sequence[str]) -> list[str]:
    """Three or more names that count up without a gap become `B2 to B9`."""

    def run(entry: tuple[int, str]) -> object:
        found = re.fullmatch(r"(.*?)([0-9]{1,9})", entry[1])
        return (found[1], int(found[2]) - entry[0]) if found else entry

    runs = [[id for _, id in group] for _, group in groupby(enumerate(ids), run)]
    return [name for ids in runs for name in ([f"{ids[0]} to {ids[-1]}"] if len(ids) > 2 else ids)]


def standards(record: Record) -> list[str]:
    """The documents that the package cites."""
    refs = {step.ref for member in record.members for step in member.steps}
    refs |= {check.ref for member in record.members for check in member.checks}
    found = {" ".join(ref.split()[:2]) for ref in refs if ref.startswith(("EN ", "BS ", "AISC ", "ASCE ", "ACI "))}
    found = {_EDITIONS.get(name, name) for name in found}
    return sorted(found, key=lambda name: (not name.startswith("EN 199"), name))
