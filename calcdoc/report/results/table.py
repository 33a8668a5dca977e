"""The rows and columns of the results."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import Check, Member, Record, Status
from calcdoc.engine.spelling import plain_characters, spelt_out
from calcdoc.report.cases import cases_of, in_case, worst_of_each_kind

# A worksheet holds no more.
MOST_COLUMNS = 16_384


@dataclass(frozen=True)
class Result:
    """One cell. A number's text has a decimal point, and just the digits that are to be shown."""

    text: str = ""
    is_number: bool = False
    status: Status | None = None


Columns = dict[str, Result]


def results(record: Record, steps: Sequence[str] = ()) -> list[list[Result]]:
    """The first row is the header."""
    members = record.members
    names = [spelt_out(plain_characters(name).strip()) for name in steps]
    known = {spelt_out(step.name): step.name for member in members for step in member.steps} if steps else {}
    if unknown := [name for name in names if name not in known]:
        hints = (suggestion(name, known.values()) or " calcdoc check --json lists the steps." for name in unknown)
        raise InputError(
            *(f"no step is called {excerpt(name)}.{hint}" for name, hint in zip(unknown, hints, strict=True))
        )
    groups = [
        [_outcome(member) for member in members],
        [_facts(member) for member in members],
        *([_step(member, name) for member in members] for name in dict.fromkeys(names)),
        [_checks(member) for member in members],
        [_reservations(member) for member in members],
    ]
    columns = [(group, heading) for group in groups for heading in dict.fromkeys(key for row in group for key in row)]
    if len(columns) > MOST_COLUMNS:
        raise InputError(f"the members have too many different checks for a worksheet of {MOST_COLUMNS} columns.")
    rows = [[group[index].get(heading, Result()) for group, heading in columns] for index in range(len(members))]
    return [[Result(heading) for _, heading in columns], *rows]


def _name(check: Check) -> str:
    return check.what or check.formula or check.id


def _utilisation(check: Check) -> Result:
    """A bare number only where it tells the verdict by itself."""
    verdict = check.status.upper()
    if check.utilisation is None:
        return Result(verdict, status=check.status)
    digits = utilisation_text(check.utilisation)
    if check.status == ("fail" if float(digits) > 1 else "pass"):
        return Result(digits, is_number=True, status=check.status)
    return Result(f"{verdict} ({digits})", status=check.status)


def _outcome(member: Member) -> Columns:
    governing = member.governing
    return {
        "Member": Result(member.id),
        "Kind": Result(member.type),
        "Title": Result(member.title),
        "Section": Result(member.facts.get("Section", "")),
        "Result": Result(member.status.upper(), status=member.status) if governing else Result("NO CHECKS"),
        "Utilisation": _utilisation(governing) if governing else Result(),
        "Governing check": Result(_name(governing) if governing else ""),
    }


def _facts(member: Member) -> Columns:
    return {label: Result(text) for label, text in member.facts.items() if label != "Section"}


def _step(member: Member, name: str) -> Columns:
    """Members that give it in different units have different columns."""
    return {
        step.name + (f" ({step.unit})" if step.unit else ""): Result(f"{step.value:.6g}", is_number=True)
        for step in member.steps
        if spelt_out(step.name) == name
    }


def _checks(member: Member) -> Columns:
    columns: Columns = {}
    seen: Counter[str] = Counter()
    for check in worst_of_each_kind(member):
        heading = name = f"Check: {_name(check)}"
        while heading in columns:
            seen[name] += 1
            heading = f"{name} ({seen[name] + 1})"
        columns[heading] = _utilisation(check)
    return columns


def _reservations(member: Member) -> Columns:
    cases = cases_of(member)

    def listed(items: Iterable[str]) -> Result:
        return Result(" | ".join(items))

    def having(status: Status) -> Result:
        checks = (check for check in member.checks if check.status == status)
        return listed(": ".join(filter(None, (in_case(_name(c), cases.get(c.id)), c.reason))) for c in checks)

    return {
        "Failed": having("fail"),
        "Unverified": having("unverified"),
        "Overridden": listed(f"{step.name} = {step.printed}" for step in member.steps if step.kind == "override"),
        "Warnings": listed(member.warnings),
        "Not checked": listed(member.not_checked),
        "To confirm": listed(member.unconfirmed),
        "Assumptions": listed(member.assumptions),
    }
