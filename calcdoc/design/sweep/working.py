"""Works each cell of a sweep. Every figure comes from a full check, as a package would print it."""

from __future__ import annotations

import itertools
import re
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache

from calcdoc.design import camber
from calcdoc.design.brief import Options, briefs
from calcdoc.design.dependence import with_changes
from calcdoc.design.practice import practice_of
from calcdoc.design.results import Choice, Reason
from calcdoc.design.search import size_member
from calcdoc.design.sweep.axes import Axis, read_axis
from calcdoc.design.sweep.capacity import Load, most_steps
from calcdoc.design.sweep.results import Cell, Sweep, raised
from calcdoc.design.sweep.subject import KeyPath, Setting, Subject
from calcdoc.design.trials import try_entry, without_place
from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Member
from calcdoc.inputs.job import Job
from calcdoc.inputs.workers import mapper
from calcdoc.inputs.working import work_entry

MOST_CELLS = 2000
CHOSEN_KEYS = (("camber",), *(("studs", key) for key in ("per_row", "spacing", "count", "zones")))
_LISTS = ("warnings", "assumptions", "not_checked", "unconfirmed")
# Cells that are worth a process of their own.
_CELLS_FOR_A_WORKER = 10
_AT_A_POSITION = re.compile(r" at [\d.]+ \w+$")


@dataclass(frozen=True)
class Plan:
    subject: Subject
    axes: tuple[Axis, ...]
    # None for a table of utilisations.
    load: Load | None
    # Whether each cell has the studs and camber that suit it.
    chooses: bool


@dataclass(frozen=True)
class _Task:
    member: str
    settings: tuple[Setting, ...]
    load: Load | None
    chooses: bool


def plan(
    job: Job,
    vary: Sequence[str],
    *,
    member: str | None = None,
    capacity: bool = False,
    load: str | None = None,
    choose_studs: bool = False,
    force: bool = False,
) -> Plan:
    """Naming a `load` asks for its capacity. `force` lets overrides stand in every cell."""
    subject = Subject.of(job, member)
    if not 1 <= len(vary) <= 2:
        raise InputError("give --vary once or twice, like --vary 'span=6 to 12 by 0.5 m'.")
    if not force and (overrides := subject.entry.table.override):
        raise InputError(
            f"{subject.entry.id} overrides {', '.join(overrides)}, which may not hold as its keys vary. "
            "With --force the overrides stand in every cell."
        )
    # Numbers run across, to be the chart's axis.
    axes = sorted((read_axis(typed, practice_of(job).code) for typed in vary), key=lambda axis: not axis.numbers)
    sought = Load.of(subject, load) if capacity or load else None
    paths = [*(_whole_path(subject, axis) for axis in axes), *([sought.path] if sought else [])]
    for first, second in itertools.combinations(paths, 2):
        if first[: len(second)] == second[: len(first)]:
            raise InputError(f"{'.'.join(first)} can be varied, or be found, only once.")
    if len(axes) > 1 and len(axes[0].values) * len(axes[1].values) > MOST_CELLS:
        raise InputError(f"a table may have at most {MOST_CELLS} cells.")
    if choose_studs:
        _refuse_choosing(subject, sought, paths)
    return Plan(subject, tuple(axes), sought, choose_studs)


def _refuse_choosing(subject: Subject, load: Load | None, paths: Sequence[KeyPath]) -> None:
    if not load or not getattr(subject.entry.table, "studs", None):
        raise InputError("--choose-studs goes with --capacity, for a beam with studs.")
    if varied := [path for path in paths if path in CHOSEN_KEYS]:
        raise InputError(f"--choose-studs chooses {'.'.join(varied[0])}, so it cannot be varied too.")


def _whole_path(subject: Subject, axis: Axis) -> KeyPath:
    try:
        return subject.whole_path(axis.path)
    except InputError as error:
        raise error.at(f"--vary {axis.key[:60]}") from None


def work_sweep(
    job: Job, plan: Plan, *, workers: int | None = 1, progress: Callable[[int, int], None] = lambda done, total: None
) -> Sweep:
    entry, load = plan.subject.entry, plan.load
    paths = [plan.subject.whole_path(axis.path) for axis in plan.axes]
    tasks = [
        _Task(entry.id, tuple(zip(paths, reversed(values), strict=True)), load, plan.chooses)
        for values in itertools.product(*(axis.values for axis in reversed(plan.axes)))
    ]
    cells: list[Cell] = []
    lists: dict[str, dict[str, None]] = {name: {} for name in _LISTS}
    with mapper(job, workers, len(tasks) * (5 if load else 1) // _CELLS_FOR_A_WORKER) as each:
        for cell, found in each(_work, tasks):
            cells.append(cell)
            for name, texts in found.items():
                lists[name] |= dict.fromkeys(texts)
            progress(len(cells), len(tasks))
    if all(cell.status == "unusable" for cell in cells):
        raise InputError(f"{entry.id} cannot be worked with any of these values: {cells[0].governs}")
    return Sweep(
        member=entry.id,
        type=entry.kind,
        utilisation_word=job.project.record(True).utilisation_word.lower(),
        axes=plan.axes,
        load=load.name if load else "",
        unit=load.unit if load else "",
        step=load.digits(1) if load else "",
        cells=tuple(cells),
        notes=tuple(_notes(plan)),
        **{name: tuple(texts) for name, texts in lists.items()},  # type: ignore[arg-type]
    )


def _notes(plan: Plan) -> Iterable[str]:
    subject, load = plan.subject, plan.load
    yield f"Only {subject.entry.id} is checked. Its other keys, and any positions along it, stay as typed."
    if load:
        varied = {axis.path[1] for axis in plan.axes if axis.path[0] == "loads" and len(axis.path) > 1}
        others = [
            name if name in varied else f"{name} {raised(one.value.printed())}"
            for name, one in subject.loads.items()
            if name != load.name
        ]
        yield (
            f"Each load is unfactored, is rounded down to {raised(load.typed(1))}, and passed a full check. "
            "What governs is the check that stops it rising."
        )
        if others:
            yield f"The member carries these as well: {'; '.join(others)}."
    if plan.chooses:
        yield "The studs and the camber are chosen for each cell, and its load holds only with them."
    if overrides := subject.entry.table.override:
        yield f"The overrides of {', '.join(overrides)} stand in every cell."


def _work(job: Job, task: _Task) -> tuple[Cell, dict[str, tuple[str, ...]]]:
    values = tuple(value for _, value in task.settings)
    try:
        subject = Subject.of(job, task.member).changed(task.settings)
        cell, member = _capacity(subject, task.load, task.chooses) if task.load else _checked(subject)
    except InputError as error:
        return Cell(values=values, status="unusable", utilisation=None, governs=without_place(error)), {}
    cell = replace(cell, values=values, governs=_AT_A_POSITION.sub("", cell.governs))
    return cell, {name: getattr(member, name) for name in _LISTS}


def _checked(subject: Subject) -> tuple[Cell, Member]:
    member = work_entry(subject.job, subject.entry)
    assert member.governing
    utilisation = None if member.status == "unverified" else member.governing.utilisation
    return Cell(values=(), status=member.status, utilisation=utilisation, governs=member.governing.what), member


@dataclass(frozen=True)
class _Loaded:
    """The member under one value of the load, with any studs and camber that were chosen for it."""

    subject: Subject
    obstacle: Reason | None
    choice: Choice | None = None


def _as_it_stands(subject: Subject) -> _Loaded:
    trial = try_entry(subject.job, subject.entry)
    return _Loaded(subject, None if trial.passes else trial.reason())


def _with_best_studs(subject: Subject) -> _Loaded:
    options = Options(members=[subject.entry.id], keep=["section"], runners_up=0, force=True)
    if not (brief := briefs(subject.job, options)[subject.key]).candidates:
        return _as_it_stands(subject)
    entry = subject.entry
    if brief.chooses_camber:
        # A typed camber is for one span, and on another could leave the beam arched under a lighter load.
        entry = replace(entry, typed=camber.uncambered(entry.typed, entry.table, practice_of(subject.job)))
    found = size_member(subject.job, entry, brief)
    if found.sizing.governs:
        return _Loaded(subject, found.sizing.governs.reasons[0])
    job = with_changes(subject.job, {subject.key: subject.entry.typed | found.keys})
    return _Loaded(replace(subject, job=job), None, found.sizing.chosen)


def _capacity(subject: Subject, load: Load, chooses: bool) -> tuple[Cell, Member]:
    @cache
    def loaded(steps: int) -> _Loaded:
        try:
            heavier = subject.changed([(load.path, load.typed(steps))])
        except InputError as error:
            return _Loaded(subject, Reason(what=without_place(error), status="unverified", utilisation=None))
        return _with_best_studs(heavier) if chooses else _as_it_stands(heavier)

    steps = most_steps(lambda steps: not loaded(steps).obstacle, load.start)
    found, obstacle = loaded(steps or 1), loaded(steps + 1).obstacle
    assert obstacle
    cell, member = _checked(found.subject)
    if not steps:
        # Its warnings would be of a beam that the table does not offer.
        member = replace(member, warnings=())
        return Cell(values=(), status=obstacle.status, utilisation=None, governs=obstacle.what), member
    if cell.status != "pass":
        return replace(cell, utilisation=None), member
    studs, rise = (found.choice.studs, found.choice.camber) if found.choice else ("", "")
    return replace(cell, capacity=load.digits(steps), governs=obstacle.what, studs=studs, camber=rise), member
