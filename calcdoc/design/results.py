"""What sizing finds, as plain data."""

from __future__ import annotations

import json
import math
from dataclasses import dataclass
from typing import Literal

from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import FORMAT, Check, Status, plain_data


@dataclass(frozen=True, kw_only=True)
class Reason:
    """A check, or with no `check` an input error, and the studs that it was met with if they matter."""

    what: str
    status: Status
    utilisation: float | None
    check: str = ""
    studs: str = ""

    @classmethod
    def of(cls, check: Check, studs: str = "") -> Reason:
        return cls(what=check.what, status=check.status, utilisation=check.utilisation, check=check.id, studs=studs)

    @property
    def severity(self) -> float:
        return self.utilisation if self.utilisation and self.status == "fail" else math.inf

    def __str__(self) -> str:
        words = self.what
        if self.status == "unverified":
            words += ": unverified"
        elif self.utilisation is not None:
            words += f" {utilisation_text(self.utilisation)}"
        return f"{words}, with {self.studs}" if self.studs else words


@dataclass(frozen=True, kw_only=True)
class Choice:
    """A section that passes, with its fewest studs and then its least camber."""

    section: str
    # In the design's `mass_unit`. None for a section that is not in the catalogue.
    mass: float | None
    studs: str
    camber: str
    governing: Reason | None


@dataclass(frozen=True, kw_only=True)
class Rejection:
    section: str
    mass: float | None
    # Several, where different layouts of studs break different rules. The nearest miss comes first.
    reasons: tuple[Reason, ...]


@dataclass(frozen=True, kw_only=True)
class Sizing:
    """One member. `rejected` runs from the lightest section up to the one chosen."""

    id: str
    type: str
    outcome: Literal["sized", "none passes", "left"]
    typed: str
    chosen: Choice | None = None
    runners_up: tuple[Choice, ...] = ()
    rejected: tuple[Rejection, ...] = ()
    # If none passes: the heaviest section that could be worked, and the one that fails by least.
    governs: Rejection | None = None
    nearest: Rejection | None = None
    notes: tuple[str, ...] = ()
    trials: int = 0


@dataclass(frozen=True, kw_only=True)
class Verdict:
    """A member of the finished job, checked in full."""

    id: str
    status: Status
    governing: Reason | None
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Design:
    format: int = FORMAT
    # A pass needs a section for every member that was tried, and the whole finished job to pass.
    status: Status
    mass_unit: str
    # As the job's code says it, in lower case.
    utilisation_word: str
    members: tuple[Sizing, ...]
    checked: tuple[Verdict, ...]
    # The file that was written, if any.
    output: str | None

    def to_json(self) -> str:
        return json.dumps(plain_data(self), ensure_ascii=False, indent=1, allow_nan=False) + "\n"
