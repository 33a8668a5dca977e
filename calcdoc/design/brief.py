"""From what the engineer asks for, to what may be tried on each member."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.catalogue.us_shapes import POUND_PER_FOOT
from calcdoc.design import camber, sections
from calcdoc.design.dependence import is_rigidly_held
from calcdoc.design.practice import practice_of
from calcdoc.design.sections import Candidate, Shape
from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.values import Quantity
from calcdoc.inputs.job import Entry, Job, named_by
from calcdoc.inputs.working import rigid_settings
from calcdoc.members.carried import NEEDS_BARS
from calcdoc.members.fields import in_range

KINDS = ("beam", "column")
PARTS: tuple[str, ...] = ("section", "studs", "camber")


@dataclass(frozen=True, kw_only=True)
class Options:
    """A family or a depth may say whom it is for: `column=UC`, `B2=400 mm`."""

    members: Sequence[str] = ()
    families: Sequence[str] = ()
    depths: Sequence[str] = ()
    # Any of PARTS, to be left as typed.
    keep: Sequence[str] = ()
    max_camber: str | None = None
    runners_up: int = 2
    # Size members with overrides, which stand, and with tabulated properties, which go.
    force: bool = False


@dataclass(frozen=True)
class Brief:
    # The member's section as typed. It is among the candidates if it may be chosen.
    own: Candidate
    # Empty if the member is to be left alone.
    candidates: tuple[Candidate, ...]
    chooses_studs: bool = False
    chooses_camber: bool = False
    # In metres.
    most_camber: float = 0
    runners_up: int = 0
    notes: tuple[str, ...] = ()


def briefs(job: Job, options: Options) -> dict[tuple[str, str], Brief]:
    entries = _entries(job, options.members)
    if unknown := [part for part in options.keep if part not in PARTS]:
        raise InputError(f"--keep: found {excerpt(unknown[0])}, but this takes section, studs or camber.")
    if "section" in options.keep and (options.families or options.depths):
        raise InputError("--keep section leaves no use for --family or --depth.")
    if "camber" in options.keep and options.max_camber:
        raise InputError("--keep camber leaves no use for --max-camber.")
    families = _Scoped("--family", options.families, entries)
    depths = _Scoped("--depth", options.depths, entries)
    shapes = {name: _family(job, name) for name in families.values}
    limits = {typed: _depth(typed) for typed in depths.values}
    return {
        (entry.kind, entry.id): _brief(
            job,
            entry,
            options,
            [shape for name in families.of(entry) for shape in shapes[name]],
            min((limits[typed] for typed in depths.of(entry)), key=lambda limit: limit.size, default=None),
        )
        for entry in entries
    }


def _entries(job: Job, ids: Sequence[str]) -> list[Entry]:
    entries = [entry for entry in job.entries if entry.kind in KINDS]
    if not entries:
        raise InputError(f"{job.sources[0].name}: there is no beam or column to size.")
    known = [entry.id for entry in entries]
    if unknown := [id for id in ids if not named_by(id, known)]:
        raise InputError(
            *(f"--member: the job has no beam or column called {excerpt(id)}.{suggestion(id, known)}" for id in unknown)
        )
    wanted = {name for id in ids for name in named_by(id, known)}
    return [entry for entry in entries if not ids or entry.id in wanted]


def _family(job: Job, name: str) -> list[Shape]:
    try:
        return sections.family_named(name, practice_of(job).code)
    except InputError as error:
        raise error.at("--family") from None


def _depth(typed: str) -> Quantity:
    try:
        return in_range(typed, "50 mm", "5000 mm")
    except InputError as error:
        raise error.at("--depth") from None


def _most_camber(options: Options) -> float:
    try:
        return in_range(options.max_camber, "1 mm", "500 mm", or_zero=True).size if options.max_camber else camber.MOST
    except InputError as error:
        raise error.at("--max-camber") from None


class _Scoped:
    """Values for one member, for one kind, or else for the beams if any are being sized."""

    def __init__(self, option: str, typed: Sequence[str], entries: Sequence[Entry]) -> None:
        known = [*{entry.kind: None for entry in entries}, *(entry.id for entry in entries)]
        self.by_scope: dict[str, list[str]] = {}
        self.values: list[str] = []
        for text in typed:
            scope, _, value = (part.strip() for part in text.rpartition("="))
            if scope and scope not in known:
                raise InputError(f"{option}: no {excerpt(scope)} is being sized.{suggestion(scope, known)}")
            self.by_scope.setdefault(scope or ("beam" if "beam" in known else "column"), []).append(value)
            self.values.append(value)

    def of(self, entry: Entry) -> list[str]:
        return self.by_scope.get(entry.id) or self.by_scope.get(entry.kind, [])


def _brief(job: Job, entry: Entry, options: Options, family: list[Shape], limit: Quantity | None) -> Brief:
    table: Any = entry.table
    shape, typed = table.section.name, entry.typed["section"]
    own = (
        Candidate(_name(job, typed, shape), _mass(job, shape), typed)
        if shape
        else Candidate("own section", None, typed)
    )
    notes = []
    if entry.kind == "beam" and rigid_settings(job, entry) and not is_rigidly_held(entry):
        return Brief(own, (), notes=(f"Left as typed, because no section can pass. {NEEDS_BARS}",))
    if table.override:
        names = ", ".join(table.override)
        if not options.force:
            why = f"Left as typed: it overrides {names}, which may hold only for this section and these studs."
            return Brief(own, (), notes=(f"{why} With --force it is sized, and the overrides stand.",))
        notes.append(f"It was sized with its overrides of {names} standing. See that they still hold.")

    tabulated = ", ".join(getattr(table.section, "tabulated", ()))
    candidates: tuple[Candidate, ...] = ()
    if "section" in options.keep:
        pass
    elif tabulated and not options.force:
        notes.append(f"Its section is kept, because of its tabulated {tabulated}. With --force they are dropped.")
    elif not shape and not family:
        notes.append("Its section is kept, because it is not from the catalogue. Name a family with --family.")
    else:
        candidates = _candidates(job, entry, own, family or sections.family_of(shape, practice_of(job).code), limit)
        if tabulated:
            notes.append(f"Any other section goes without the tabulated {tabulated}.")

    studs = getattr(table, "studs", None)
    chooses_studs = bool(studs) and "studs" not in options.keep
    if chooses_studs and getattr(studs, "P_Rk", None):
        chooses_studs = False
        notes.append("Its connectors stay as typed, because their own rules of spacing are not checked.")
    is_simple_span = entry.kind == "beam" and not (getattr(table, "spans", None) or is_rigidly_held(entry))
    chooses_camber = is_simple_span and "camber" not in options.keep
    if not candidates and (chooses_studs or chooses_camber):
        candidates = (own,)
    return Brief(
        own, candidates, chooses_studs, chooses_camber, _most_camber(options), options.runners_up, tuple(notes)
    )


def stated_for_the_section(entry: Entry) -> Iterator[str]:
    """Notes on typed values that no check can tie to a section, for a member whose section has changed."""
    table: Any = entry.table
    if getattr(table.steel, "f_y", None):
        yield "Its typed f_y does not follow the thickness. See that it holds for the new section."
    if table.self_weight is False:
        yield "Its weight is among its typed loads. See that they hold for the new section."
    if getattr(table, "negative", None):
        yield "Its negative moment is from another analysis. See that it holds for the new section."


def _name(job: Job, typed: Any, shape: Shape) -> str:
    """American shapes go by the kind of name that was typed, or else by the job's units."""
    name = typed.get("name") if isinstance(typed, dict) else typed
    return sections.name_of(shape, is_metric=sections.is_metric(name) if name else not practice_of(job).is_in_us_units)


def _mass(job: Job, shape: Shape) -> float:
    return round(shape.mass / (POUND_PER_FOOT if practice_of(job).is_in_us_units else 1), 2)


def _candidates(
    job: Job, entry: Entry, own: Candidate, family: list[Shape], limit: Quantity | None
) -> tuple[Candidate, ...]:
    table: Any = entry.table
    if entry.kind == "beam" and any(map(sections.is_hollow, family)):
        raise InputError(f"--family: {entry.id} is a beam, so it cannot be a tube. For columns, write column=FAMILY.")
    plate = getattr(table.section, "cover_plate", None)
    most = limit.size * (1 + 1e-9) - (plate[1].size if plate else 0) if limit else float("inf")
    found = []
    for shape in sections.lightest_first(one for one in family if sections.depth_of(one) <= most):
        name = _name(job, own.typed, shape)
        typed = sections.in_place_of(own.typed, name)
        found.append(own if name == own.name else Candidate(name, _mass(job, shape), typed))
    if not found:
        assert limit
        least = min(family, key=sections.depth_of)
        raise InputError(
            f"--depth: no section for {entry.id} is within {limit.printed()}. "
            f"The shallowest is {_name(job, own.typed, least)}."
        )
    return tuple(found)
