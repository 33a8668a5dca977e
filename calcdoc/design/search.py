"""Sizes one member: the lightest section, then the fewest studs, then the least camber."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property
from typing import Any

from calcdoc.design import camber, evidence, studs
from calcdoc.design.brief import PARTS, Brief
from calcdoc.design.evidence import Rules
from calcdoc.design.practice import practice_of
from calcdoc.design.results import Choice, Reason, Rejection, Sizing
from calcdoc.design.sections import Candidate
from calcdoc.design.studs import Layout, Series
from calcdoc.design.trials import Trial, try_joint, try_member
from calcdoc.inputs import links
from calcdoc.inputs.job import Entry, Job
from calcdoc.members.fields import read_quantity

# Sections heavier than the chosen one.
_RUNNERS_UP_AMONG = 20


@dataclass(frozen=True)
class Found:
    sizing: Sizing
    # The keys of the member's table that were chosen.
    keys: dict[str, Any]


@dataclass(frozen=True)
class _Attempt:
    layout: Layout
    typed: dict[str, Any]
    trial: Trial
    # The same table with each smaller camber, from none upwards.
    lesser: tuple[dict[str, Any], ...] = ()


@dataclass(frozen=True)
class _Passing:
    choice: Choice
    typed: dict[str, Any]
    # By mass, then studs, then camber. Of equals, the section as typed comes first.
    rank: tuple[float, float, float, bool]


def joints_of(job: Job, beam: Entry) -> list[Entry]:
    if beam.kind != "beam" or beam.id not in job.cited_beams:
        return []
    return [one for one in job.entries if one.kind == "joint" and beam.id in links.beams_of(one.kind, one.table)]


def size_member(job: Job, entry: Entry, brief: Brief) -> Found:
    search = _Search(job, entry, brief)
    passing: list[_Passing] = []
    rejected: list[Rejection] = []
    for index, candidate in enumerate(brief.candidates):
        has_enough = len(passing) > brief.runners_up or index > len(rejected) + _RUNNERS_UP_AMONG
        if passing and has_enough and candidate.mass != passing[-1].choice.mass:
            break
        found = search.fewest_studs(candidate)
        if isinstance(found, _Attempt):
            passing.append(search.chosen(candidate, found))
        elif not passing:
            rejected.append(Rejection(section=candidate.name, mass=candidate.mass, reasons=found))
    sizing = Sizing(
        id=entry.id,
        type=entry.kind,
        outcome="sized" if passing else "none passes",
        typed=brief.own.name,
        rejected=tuple(rejected),
        trials=search.trials,
    )
    if not passing:
        worked = [one for one in rejected if one.reasons[0].check] or rejected
        # A trial ends at its first failure, so a slight miss by the bare steel says nothing of the later checks.
        further = [one for one in worked if not one.reasons[0].check.endswith("_con")] or worked
        nearest = min(further, key=lambda one: one.reasons[0].severity)
        return Found(replace(sizing, governs=worked[-1], nearest=nearest), {})
    best, *others = sorted(passing, key=lambda one: one.rank)
    keys = {key: best.typed[key] for key in PARTS if key in best.typed}
    runners_up = tuple(one.choice for one in others[: brief.runners_up])
    return Found(replace(sizing, chosen=best.choice, runners_up=runners_up), keys)


def _nearest(misses: list[Reason]) -> tuple[Reason, ...]:
    """Each check once, where it came nearest to passing."""
    nearest: dict[str, Reason] = {}
    for reason in sorted(misses, key=lambda reason: reason.severity):
        nearest.setdefault(reason.what, reason)
    return tuple(nearest.values())


class _Search:
    def __init__(self, job: Job, entry: Entry, brief: Brief) -> None:
        self.job, self.entry, self.brief = job, entry, brief
        self.practice = practice_of(job)
        self.joints = joints_of(job, entry)
        self.own_layout = studs.as_typed(entry.table, entry.typed.get("studs"))
        self.series = [[self.own_layout]]
        if brief.chooses_studs:
            self.series = studs.layouts(entry.table, self.own_layout.typed, self.practice)
        self.base, self.may_keep_camber = entry.typed, False
        if brief.chooses_camber:
            self.may_keep_camber = 0 < read_quantity(entry.typed.get("camber", 0)).size <= brief.most_camber
            self.base = camber.uncambered(entry.typed, entry.table, self.practice)
        self.trials = 0
        # What earlier sections suggest. These set the order of the trials, and never what is ruled out.
        self.last_passed: Layout | None = None
        self.was_too_dense = False

    def fewest_studs(self, candidate: Candidate) -> _Attempt | tuple[Reason, ...]:
        """The layout that passes with the fewest, or why none does."""
        section = _Section(self, candidate)
        best: _Attempt | None = None
        misses: list[Reason] = []
        for series in self.series:
            found = section.fewest_in([one for one in series if not best or one.number < best.layout.number - 1e-9])
            if isinstance(found, _Attempt):
                best, self.last_passed = found, found.layout
            else:
                misses += found
            if section.is_ruled_out:
                misses = misses[-1:]
                break
        if candidate == self.brief.own and self.may_keep_camber and not best:
            # The engineer's camber may be one that would not be tried.
            typed = _Attempt(self.own_layout, self.entry.typed, self.run(self.entry.typed))
            best = typed if typed.trial.passes and not self.joint_failure(typed.trial) else None
        return best or _nearest(misses)

    def run(self, typed: dict[str, Any], *, stops_early: bool = True) -> Trial:
        self.trials += 1
        return try_member(self.job, self.entry, typed, stops_early=stops_early)

    def joint_failure(self, beam: Trial) -> Reason | None:
        for joint in self.joints:
            if not (trial := try_joint(self.job, joint, beam)).passes:
                reason = trial.reason()
                return replace(reason, what=f"{joint.id}: {reason.what}")
        return None

    def chosen(self, candidate: Candidate, found: _Attempt) -> _Passing:
        """With the least camber that passes."""
        tried = cache(lambda index: self.run(found.lesser[index]))
        least = bisect_left(range(len(found.lesser)), True, key=lambda index: tried(index).passes)
        typed, trial = (found.lesser[least], tried(least)) if least < len(found.lesser) else (found.typed, found.trial)
        governing = max(trial.sheet.checks, key=lambda check: check.utilisation or 0)
        rise = read_quantity(typed.get("camber", 0)).size
        choice = Choice(
            section=candidate.name,
            mass=candidate.mass,
            studs=found.layout.words,
            camber=str(typed["camber"]) if rise else "",
            governing=Reason.of(governing),
        )
        rank = candidate.mass or 0, round(found.layout.number, 6), rise, candidate != self.brief.own
        return _Passing(choice, typed, rank)


class _Section:
    """The search among the layouts of studs on one section."""

    def __init__(self, search: _Search, candidate: Candidate) -> None:
        self.search, self.candidate = search, candidate
        self.is_ruled_out = False
        # Once the beam has sagged too much. They serve for all of one series.
        self.cambers: list[str] = []

    def _table(self, layout: Layout) -> dict[str, Any]:
        return self.search.base | {"section": self.candidate.typed} | ({"studs": layout.typed} if layout.typed else {})

    @cached_property
    def stays_plastic(self) -> bool:
        sparsest = next(series[0] for series in self.search.series if len(series) > 1)
        return evidence.is_plastic(self.search.run(self._table(sparsest)))

    def fewest_in(self, series: Series) -> _Attempt | tuple[Reason, ...]:
        """Each trial strikes out its own layout, and those others that its failures are known to reach."""
        left, best, self.cambers = series, None, []
        why: dict[Rules | None, Reason] = {}
        while left:
            index = self._next(left, is_first=left is series)
            is_densest = left[index] is series[-1]
            tried, proved = self._tried(left[index], is_densest=is_densest, is_last=len(left) == 1)
            if tried.trial.passes and (joint := self.search.joint_failure(tried.trial)):
                # A joint sees nothing of its beam that the spacing changes.
                return (joint,)
            if tried.trial.passes:
                best, left = tried, left[:index]
                continue
            self.is_ruled_out = Rules.EVERY_LAYOUT in proved
            decisive = proved.get(Rules.EVERY_LAYOUT) or proved.get(Rules.EVERY_SPACING)
            if decisive := decisive or (proved.get(Rules.FEWER_ROWS) if is_densest else None):
                return best or (decisive,)
            reason = tried.trial.reason(tried.layout.words)
            if not proved and (None not in why or reason.severity < why[None].severity):
                why[None] = reason
            why.update(proved.items())
            fewer = [] if Rules.FEWER_ROWS in proved else left[:index]
            more = [] if Rules.MORE_ROWS in proved else left[index + 1 :]
            left = fewer + more
        return best or tuple(why[key] for key in (Rules.FEWER_ROWS, None, Rules.MORE_ROWS) if key in why)

    def _next(self, left: Series, *, is_first: bool) -> int:
        """What passed before, and then its neighbour. Else the most studs, which can show at once that it is weak."""
        passed = self.search.last_passed
        whole = next((series for series in self.search.series if passed in series), [])
        if passed and left[0] in whole:
            place = whole.index(passed)
            if near := [one for one in (passed, *whole[max(place - 1, 0) : place + 2]) if one in left]:
                return left.index(near[0])
        return len(left) - 1 if is_first else len(left) // 2

    def _tried(self, layout: Layout, *, is_densest: bool, is_last: bool) -> tuple[_Attempt, dict[Rules, Reason]]:
        """The most studs are often too many, and then the checks beyond that one may rule out all the rest."""
        may_go_on = is_densest and not is_last
        goes_on = may_go_on and self.search.was_too_dense
        tried, proved = self._attempt(layout, is_last, stops_early=not goes_on)
        if may_go_on and not goes_on and tried.trial.unmet and not proved.keys() - {Rules.MORE_ROWS}:
            self.search.was_too_dense = True
            return self._attempt(layout, is_last, stops_early=False)
        return tried, proved

    def _attempt(self, layout: Layout, is_last: bool, *, stops_early: bool) -> tuple[_Attempt, dict[Rules, Reason]]:
        """With no camber if that will do, and otherwise with the most."""
        search, flat = self.search, self._table(layout)
        tables = [flat, *(flat | {"camber": size} for size in self.cambers)]
        tried = _Attempt(layout, tables[-1], search.run(tables[-1], stops_early=stops_early), tuple(tables[:-1]))
        helped = camber.helped(search.practice) if search.brief.chooses_camber and not self.cambers else ()
        if any(check.id in helped for check in tried.trial.unmet):
            anyway = self._proved(layout, tried.trial, is_last, helped)
            if anyway.keys() - {Rules.MORE_ROWS}:
                return tried, anyway
            self.cambers = camber.cambers(tried.trial, search.practice, bool(layout.typed), search.brief.most_camber)
            if self.cambers:
                return self._attempt(layout, is_last, stops_early=stops_early)
        return tried, self._proved(layout, tried.trial, is_last)

    def _proved(self, layout: Layout, trial: Trial, is_last: bool, ignored: Sequence[str] = ()) -> dict[Rules, Reason]:
        proved: dict[Rules, Reason] = {}
        for rules, check in evidence.proofs(trial, self.search.practice.code, lambda: is_last or self.stays_plastic):
            follows_spacing = rules in (Rules.FEWER_ROWS, Rules.MORE_ROWS)
            # An override cannot make a check depend on the spacing, but it can change how it does.
            if check.id not in ignored and not (follows_spacing and self.search.entry.table.override):
                proved.setdefault(rules, Reason.of(check, layout.words if follows_spacing else ""))
        return proved
