"""Compares two editions by member and step name, never by position."""

from __future__ import annotations

import json
import math
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, fields, replace
from typing import Any

from calcdoc.archive.edition import Edition, keys_of
from calcdoc.archive.manifest import sha256
from calcdoc.engine.errors import InputError
from calcdoc.engine.numbers import FIGURES, MOST_FIGURES, rounded
from calcdoc.engine.record import (
    FORMAT,
    Appendix,
    Block,
    Check,
    Member,
    Picture,
    Project,
    Record,
    Sketch,
    Step,
    Template,
    plain_data,
)
from calcdoc.engine.spelling import spelt_out
from calcdoc.engine.units import parse_unit
from calcdoc.report.changes import PROJECT, Change, Changes, Kind, Label, Marks, Result, ResultChange, StepChange
from calcdoc.report.enclosures import enclosed

# Smaller differences come from the machine's arithmetic.
NOISE = 1e-9
_STATEMENTS = {
    "warnings": "Warning",
    "assumptions": "Assumption",
    "not_checked": "Not checked",
    "unconfirmed": "To confirm",
}


def compare(old: Edition, new: Edition) -> Changes:
    before, after = ({member.id: member for member in edition.record.members} for edition in (old, new))
    if len(before) == len(after) == 1 and all(m.type == "sheet" for m in (*before.values(), *after.values())):
        # A lone sheet is named after its file, and revisions are often saved under new names.
        before = dict(zip(after, before.values(), strict=True))
    has_keys = old.keys is not None and new.keys is not None
    found = _Found()
    if has_keys:
        lone = tuple(f"{m.type}.{id}." for id, m in (before | after).items() if (id in before) != (id in after))
        keys = _changed(None, old.keys or {}, new.keys or {})
        # The record tells of these, with their places.
        told = {
            item.file
            for edition in (old, new)
            for item in (*enclosed(edition.record), *_templates(edition.record.project))
        }
        found.inputs += [change for change in keys if not change.name.startswith(lone) and change.name not in told]
    for id, member in after.items():
        if id in before:
            found.add(before[id], member, has_keys and member.type != "sheet")
        else:
            found.members.append(ResultChange(id, None, member.title, "added", None, _result(member)))
            words = frozenset((*member.facts, *member.warnings, *_new_sketches((), member.sketches)))
            found.marks[id] = Marks(frozenset(range(len(member.body))), words)
    found.members += [
        ResultChange(id, None, member.title, "removed", _result(member), None)
        for id, member in before.items()
        if id not in after
    ]
    found.marks[PROJECT] = Marks(words=_changed_enclosures(old.record.project, new.record.project))
    return Changes(
        old=_label(old),
        new=_label(new),
        project=tuple(_changed(None, _project_keys(old.record.project), _project_keys(new.record.project))),
        inputs=tuple(found.inputs),
        members=tuple(found.members),
        checks=tuple(sorted(found.checks, key=lambda change: not change.moves_verdict)),
        statements=tuple(found.statements),
        steps=tuple(found.steps),
        marks=found.marks,
    )


def changes_since(previous: Edition, record: Record, inputs: Iterable[tuple[str, bytes]]) -> Changes:
    return compare(previous, Edition(format=FORMAT, keys=keys_of(inputs), record=record))


def as_data(changes: Changes) -> dict[str, Any]:
    data = plain_data(replace(changes, marks={}))
    del data["marks"]
    return {"same": not changes, "verdict_changes": bool(changes.verdicts), **data}


def is_alike(old: Any, new: Any) -> bool:
    """Whether two pieces of plain data are the same, but for the last bits of their numbers."""
    if isinstance(old, dict) and isinstance(new, dict):
        return old.keys() == new.keys() and all(is_alike(value, new[key]) for key, value in old.items())
    if isinstance(old, list) and isinstance(new, list):
        return len(old) == len(new) and all(map(is_alike, old, new))
    if isinstance(old, float) and isinstance(new, float):
        return math.isclose(old, new, rel_tol=NOISE, abs_tol=1e-12)
    return bool(old == new)


def _label(edition: Edition) -> Label:
    record = edition.record
    return Label(record.project.revision, record.project.date, record.program, edition.fingerprint, record.status)


def _project_keys(project: Project) -> dict[str, str]:
    keys = {entry.name: text for entry in fields(project) if isinstance(text := getattr(project, entry.name), str)}
    keys |= {f"basis.{key}": text for key, text in project.basis.items()}
    for row in project.revisions:
        parts = (row.date, row.description, row.prepared, row.checked)
        keys[f"revisions.{row.revision}"] = "; ".join(filter(None, parts)) or row.revision
    keys |= {"address": ", ".join(project.address), "logo": _file(project.logo) if project.logo else ""}
    for role, template in (project.templates or {}).items():
        keys[f"templates.{role}"] = f"{template.file}, SHA-256 {sha256(template.text.encode())[:16].upper()}"
    for number, note in enumerate(project.notes, 1):
        keys |= {f"notes[{number}]": f"{note.title}: {note.text}"} | _sketch_keys(f"notes[{number}].", note.sketches)
    for number, appendix in enumerate(project.appendices, 1):
        keys[f"appendices[{number}]"] = f"{appendix.title}: {_file(appendix)}"
    return {key: text for key, text in (keys | _sketch_keys("", project.sketches)).items() if text}


def _templates(project: Project) -> Iterable[Template]:
    return (project.templates or {}).values()


def _file(item: Picture | Appendix) -> str:
    return f"{item.file}, SHA-256 {item.sha256[:16].upper()}"


def _sketch_words(sketch: Sketch) -> str:
    """Not its number, which moves with every sketch before it."""
    return f"{sketch.caption}: {_file(sketch.picture)}, {sketch.picture.width:g} mm wide".removeprefix(": ")


def _sketch_keys(holder: str, sketches: Sequence[Sketch]) -> dict[str, str]:
    return {f"{holder}sketches[{place}]": _sketch_words(sketch) for place, sketch in enumerate(sketches, 1)}


def _new_sketches(old: Sequence[Sketch], new: Sequence[Sketch]) -> set[str]:
    before = set(map(_sketch_words, old))
    return {sketch.picture.file for sketch in new if _sketch_words(sketch) not in before}


def _changed_enclosures(old: Project, new: Project) -> frozenset[str]:
    """Notes by their titles; sketches and appendices by their files."""
    was, now = ([*own.sketches, *(sketch for note in own.notes for sketch in note.sketches)] for own in (old, new))
    notes, appendices = {(note.title, note.text) for note in old.notes}, {item.sha256 for item in old.appendices}
    return frozenset(
        _new_sketches(was, now)
        | {note.title for note in new.notes if (note.title, note.text) not in notes}
        | {appendix.file for appendix in new.appendices if appendix.sha256 not in appendices}
    )


def _changed(member: str | None, old: Mapping[str, str], new: Mapping[str, str]) -> list[Change]:
    return [Change(member, key, old.get(key), new.get(key)) for key in {**new, **old} if old.get(key) != new.get(key)]


def _result(item: Member | Check) -> Result:
    return Result(item.status, item.utilisation)


def _moved(old: Member | Check, new: Member | Check) -> Kind | None:
    return "verdict" if old.status != new.status else None if is_alike(old.utilisation, new.utilisation) else "value"


@dataclass
class _Found:
    inputs: list[Change] = field(default_factory=list)
    members: list[ResultChange] = field(default_factory=list)
    checks: list[ResultChange] = field(default_factory=list)
    statements: list[Change] = field(default_factory=list)
    steps: list[StepChange] = field(default_factory=list)
    marks: dict[str, Marks] = field(default_factory=dict)

    def add(self, old: Member, new: Member, inputs_are_keys: bool) -> None:
        if kind := _moved(old, new):
            self.members.append(ResultChange(new.id, None, new.title, kind, _result(old), _result(new)))
        facts = _changed(new.id, *({"Type": m.type, "Title": m.title, **m.facts} for m in (old, new)))
        (self.statements if inputs_are_keys else self.inputs).extend(facts)
        shown = ({"Detail": m.detail or "full", **_sketch_keys("", m.sketches)} for m in (old, new))
        self.statements += _changed(new.id, *shown)
        self.statements += _changed(new.id, *({"Changed row": m.amendment} if m.amendment else {} for m in (old, new)))
        marked = {("step", name) for name in self._steps(old, new, inputs_are_keys)}
        marked |= {("check", id) for id in self._checks(old, new)}
        blocks = {index for index, block in enumerate(new.body) if (block.type, block.name) in marked}
        for key, title in _STATEMENTS.items():
            was, now = getattr(old, key), getattr(new, key)
            self.statements += [Change(new.id, title, text, None) for text in was if text not in now]
            self.statements += [Change(new.id, title, None, text) for text in now if text not in was]
        words = {change.name for change in facts} | (set(new.warnings) - set(old.warnings))
        words |= _new_sketches(old.sketches, new.sketches)
        self.marks[new.id] = Marks(frozenset(blocks | self._blocks(old, new)), frozenset(words))

    def _steps(self, old: Member, new: Member, inputs_are_keys: bool) -> Iterator[str]:
        """Notes each change, and gives the names of the steps that print differently."""
        before, after = ({spelt_out(step.name): step for step in member.steps} for member in (old, new))
        for key in {**after, **before}:
            was, now = before.get(key), after.get(key)
            if change := _step_change(new.id, was, now):
                self.steps.append(change)
                is_input = any(step and step.kind in ("given", "override") for step in (was, now))
                if is_input and not inputs_are_keys and change.kind != "wording":
                    self.inputs.append(Change(new.id, change.name, change.old, change.new))
            if now and (not was or _as_printed(was) != _as_printed(now)):
                yield now.name

    def _checks(self, old: Member, new: Member) -> Iterator[str]:
        for was, now in _paired(old.checks, new.checks):
            check = now or was
            assert check
            kind = _check_kind(was, now) if was and now else "added" if now else "removed"
            if kind:
                results = (_result(was) if was else None, _result(now) if now else None)
                self.checks.append(ResultChange(new.id, check.id, check.what or check.formula or "", kind, *results))
            if now and (not was or _check_as_printed(was) != _check_as_printed(now)):
                yield now.id

    def _blocks(self, old: Member, new: Member) -> set[int]:
        """Notes, headings, limits, tables and figures have no names, so they are known by all that they hold."""
        gone, come = _lacking(old.body, new.body), _lacking(new.body, old.body)
        was, now = ([(block.type, _words(block)) for block in side.values()] for side in (gone, come))
        for kind, text in dict.fromkeys(was + now):
            title = "Limit" if kind == "scope" else kind.capitalize()
            if (kind, text) not in was or (kind, text) not in now:
                sides = (text, None) if (kind, text) in was else (None, text)
                self.statements.append(Change(new.id, title, *sides))
            elif kind == "table" or not (self.steps and self.steps[-1].member == new.id):
                # A limit or a figure that only follows the member's changed steps is not worth a line.
                self.statements.append(Change(new.id, title, text, "Other contents under the same words."))
        return set(come)


def _words(block: Block) -> str:
    condition = block.formula or " and ".join(relation.formula for relation in block.working)
    return ": ".join(filter(None, (block.text, condition)))


def _lacking(blocks: Sequence[Block], others: Sequence[Block]) -> dict[int, Block]:
    def key(block: Block) -> str:
        return repr(json.loads(json.dumps(plain_data(block)), parse_float=lambda digits: f"{float(digits):.6g}"))

    unmatched, lacking = Counter(key(block) for block in others if block.type not in ("step", "check")), {}
    for index, block in enumerate(blocks):
        if block.type not in ("step", "check"):
            unmatched[found := key(block)] -= 1
            if unmatched[found] < 0:
                lacking[index] = block
    return lacking


def _as_printed(step: Step) -> Step:
    return replace(step, value=0, reaches=())


def _check_as_printed(check: Check) -> tuple[Check, str]:
    return replace(check, id="", utilisation=None), str(_result(check))


def _same_value(old: Step, new: Step) -> bool:
    try:
        was, now = parse_unit(old.unit), parse_unit(new.unit)
    except InputError:
        return old.unit == new.unit and math.isclose(old.value, new.value, rel_tol=NOISE)
    is_close = math.isclose(old.value * was.scale, new.value * now.scale, rel_tol=NOISE)
    return is_close and was.dimension == now.dimension


def _shown(step: Step, figures: int = 0, *, with_formula: bool = False) -> str:
    value = f"{rounded(step.value, figures)} {step.unit}".strip() if figures else step.printed
    formula = step.formula or " = ".join(side.formula for side in step.equation)
    shown = f"{formula}{':' if step.equation else ' ='} {value}" if with_formula and formula else value
    return f"{shown} (override)" if step.kind == "override" else shown


def _step_change(member: str, old: Step | None, new: Step | None) -> StepChange | None:
    if not (old and new):
        step = new or old
        assert step
        kind: Kind = "added" if new else "removed"
        sides = (_shown(old) if old else None, _shown(new) if new else None)
        return StepChange(member, step.name, step.what, kind, *sides, False)
    moves, figures = not _same_value(old, new), 0
    if moves and old.printed == new.printed:
        differing = (n for n in range(FIGURES, MOST_FIGURES) if rounded(old.value, n) != rounded(new.value, n))
        figures = next(differing, MOST_FIGURES)
    methods = [(s.kind, s.formula, s.stated_units, [side.formula for side in s.equation]) for s in (old, new)]
    if methods[0] != methods[1]:
        kind = "formula"
    elif moves:
        kind = "value"
    elif _as_printed(old) == _as_printed(new):
        return None
    elif _as_printed(replace(old, name=new.name, what=new.what, ref=new.ref)) != _as_printed(new):
        kind = "working"
    else:
        was, now = (", ".join(filter(None, (step.name, step.what, step.ref))) for step in (old, new))
        return StepChange(member, new.name, new.what, "wording", was, now, False)
    was, now = (_shown(step, figures, with_formula=kind == "formula") for step in (old, new))
    return StepChange(member, new.name, new.what, kind, was, now, moves)


def _check_kind(old: Check, new: Check) -> Kind | None:
    if old.status != new.status:
        return "verdict"
    if old.formula != new.formula:
        return "formula"
    if moved := _moved(old, new):
        return moved
    if old.working != new.working:
        return "working"
    return "wording" if (old.what, old.ref, old.reason) != (new.what, new.ref, new.reason) else None


def _paired(old: Sequence[Check], new: Sequence[Check]) -> list[tuple[Check | None, Check | None]]:
    """A check that was given no id is numbered by its place, so it is matched by its words or its formula instead."""

    def name(check: Check) -> str:
        return re.sub(r"^(check|scope)_\d+$", r"\1", check.id)

    keys: list[Callable[[Check], object]] = [
        lambda check: (name(check), check.what, check.formula, check.working),
        lambda check: (name(check), check.what, check.formula),
        lambda check: check.what and (name(check), check.what),
        lambda check: check.formula and (name(check), check.formula),
        lambda check: name(check) == check.id and check.id,
    ]
    left, partners = list(old), dict[str, Check]()
    for key in keys:
        waiting: dict[object, list[Check]] = {}
        for check in left:
            waiting.setdefault(key(check), []).append(check)
        for check in new:
            if check.id not in partners and key(check) and waiting.get(key(check)):
                partners[check.id] = waiting[key(check)].pop(0)
        taken = {check.id for check in partners.values()}
        left = [check for check in left if check.id not in taken]
    return [*((partners.get(check.id), check) for check in new), *((check, None) for check in left)]
