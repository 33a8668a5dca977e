"""The record: immutable plain data, and all that a report ever sees. docs/record.md describes it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Mapping
from dataclasses import MISSING, dataclass, field, fields, is_dataclass
from functools import cache
from pkgutil import resolve_name
from typing import Any, Literal

FORMAT = 1

Status = Literal["pass", "unverified", "fail"]
StepKind = Literal["given", "lookup", "formula", "solved", "override"]


def worst(statuses: Iterable[Status]) -> Status:
    found = set(statuses)
    return "fail" if "fail" in found else "unverified" if "unverified" in found else "pass"


@dataclass(frozen=True)
class Relation:
    """A comparison that is true as it stands: in symbols, with values, and with each side worked out."""

    formula: str
    substituted: str
    sides: str


@dataclass(frozen=True)
class Side:
    """One side of a solved equation, worked from the printed digits."""

    formula: str
    substituted: str
    printed: str


@dataclass(frozen=True, kw_only=True)
class Step:
    name: str
    kind: StepKind
    what: str
    ref: str
    formula: str | None = None
    substituted: str | None = None
    value: float
    unit: str
    printed: str
    empirical: bool = False
    stated_units: Mapping[str, str] | None = None
    conditions: tuple[Relation, ...] = ()
    equation: tuple[Side, ...] = ()
    # What an override took the place of, and the ids of the checks whose formulas it reaches.
    replaced: str | None = None
    reaches: tuple[str, ...] = ()
    assumed: bool = False


@dataclass(frozen=True, kw_only=True)
class Check:
    id: str
    what: str
    ref: str
    utilisation: float | None
    status: Status
    formula: str | None = None
    working: tuple[Relation, ...] = ()
    reason: str | None = None


@dataclass(frozen=True, kw_only=True)
class Block:
    """One item of a member's pages, in order. Steps and checks are named; the rest is held here."""

    type: Literal["heading", "note", "step", "check", "scope", "table", "figure"]
    name: str | None = None
    text: str | None = None
    ref: str | None = None
    level: int | None = None
    formula: str | None = None
    working: tuple[Relation, ...] = ()
    rows: tuple[tuple[str, ...], ...] = ()
    data: Mapping[str, Any] | None = None


@dataclass(frozen=True, kw_only=True)
class Picture:
    """One of the package's files, and its size on the page in mm, where there is room."""

    file: str
    sha256: str
    width: float
    height: float


@dataclass(frozen=True, kw_only=True)
class Sketch:
    number: int
    caption: str
    picture: Picture


@dataclass(frozen=True, kw_only=True)
class Member:
    id: str
    type: str
    title: str
    status: Status
    utilisation: float | None
    # Short labelled facts for the summary and the design basis: section, materials, loads.
    facts: Mapping[str, str]
    warnings: tuple[str, ...]
    assumptions: tuple[str, ...]
    not_checked: tuple[str, ...]
    unconfirmed: tuple[str, ...]
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    body: tuple[Block, ...]
    # How much of it the pages show. Empty is all.
    detail: Literal["", "brief", "summary"] = ""
    sketches: tuple[Sketch, ...] = ()
    # Its keys as typed, in brief, or where its type is tabulated: not every input is a step or a fact.
    keys: Mapping[str, str] | None = None
    # The member whose keys it takes, unless it is printed in full.
    like: str = ""
    # Which keys of its row in a schedule the job file changes.
    amendment: str = ""

    @property
    def governing(self) -> Check | None:
        """The check that decides the member's status: the most used with that status, or the first limit broken."""
        deciding = [check for check in self.checks if check.status == self.status]
        if self.status == "unverified":
            return next((check for check in deciding if check.utilisation is None), deciding[0])
        return max(deciding, key=lambda check: check.utilisation or 0, default=None)


@dataclass(frozen=True, kw_only=True)
class Revision:
    """One row of the history on the cover."""

    revision: str
    date: str = ""
    description: str = ""
    prepared: str = ""
    checked: str = ""


@dataclass(frozen=True, kw_only=True)
class Note:
    title: str
    text: str
    sketches: tuple[Sketch, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Appendix:
    """`archival` is the level of PDF/A-3 that it leaves the package, if any. `why` says why that is not U."""

    title: str
    file: str
    sha256: str
    pages: int
    archival: Literal["U", "B", "none"]
    why: str = ""
    # What its pages lose in the package.
    losses: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class Template:
    file: str
    text: str


@dataclass(frozen=True, kw_only=True)
class Project:
    title: str = ""
    number: str = ""
    revision: str = ""
    date: str = ""
    firm: str = ""
    client: str = ""
    prepared: str = ""
    checked: str = ""
    code: str = ""
    annex: str = ""
    combination: str = ""
    paper: Literal["A4", "Letter"] = "A4"
    # The engineer's own words, by heading.
    basis: Mapping[str, str] = field(default_factory=dict)
    status: Literal["", "draft", "issued"] = ""
    # The oldest first.
    revisions: tuple[Revision, ...] = ()
    # Under AISC 360: LRFD or ASD, and US or SI.
    method: str = ""
    units: str = ""
    address: tuple[str, ...] = ()
    # Like #1f4e79.
    colour: str = ""
    logo: Picture | None = None
    # The firm's own, by what each sets.
    templates: Mapping[str, Template] | None = None
    notes: tuple[Note, ...] = ()
    sketches: tuple[Sketch, ...] = ()
    appendices: tuple[Appendix, ...] = ()

    @property
    def utilisation_word(self) -> str:
        return "Ratio" if self.code.startswith("AISC") else "Utilisation"


@dataclass(frozen=True, kw_only=True)
class Record:
    format: int
    program: str
    status: Status
    project: Project
    members: tuple[Member, ...]

    @property
    def pictures(self) -> list[Picture]:
        project = self.project
        holders: list[Project | Note | Member] = [project, *project.notes, *self.members]
        sketched = [sketch.picture for holder in holders for sketch in holder.sketches]
        return [project.logo, *sketched] if project.logo else sketched

    def to_json(self) -> str:
        # The standard library indents in Python, which takes half as long as working the members.
        from pydantic_core import to_json

        return to_json(plain_data(self), indent=1).decode() + "\n"

    def _repr_html_(self) -> str:
        # By name, because the engine knows no pages.
        return str(resolve_name("calcdoc.preview.notebook:record_html")(self))


def plain_data(item: Any) -> Any:
    """Dictionaries and lists for JSON. An optional field that holds nothing is left out."""
    if isinstance(item, float) and not math.isfinite(item):
        raise ValueError(f"{item} has no form in JSON.")
    if item is None or isinstance(item, (str, float, int)):
        return item
    if isinstance(item, (tuple, list)):
        return [plain_data(part) for part in item]
    if known := _fields(item.__class__):
        return {name: plain_data(value) for name, is_needed in known if (value := getattr(item, name)) or is_needed}
    return {key: plain_data(value) for key, value in item.items()} if isinstance(item, Mapping) else item


@cache
def _fields(kind: type) -> list[tuple[str, bool]]:
    return [(entry.name, entry.default is MISSING) for entry in fields(kind)] if is_dataclass(kind) else []
