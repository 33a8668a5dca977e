"""A column makes the same checks in each of its cases. Its headings tell which case a check belongs to."""

from __future__ import annotations

import re
from typing import NamedTuple

from calcdoc.engine.record import Check, Member


class Case(NamedTuple):
    number: int
    name: str


def cases_of(member: Member) -> dict[str, Case]:
    """By the id of the check. Empty for a member with one case."""
    found, case = {}, None
    for block in member.body if member.type == "column" else ():
        if block.type == "heading" and block.level == 1:
            heading = re.fullmatch(r"Case ([0-9]{1,9}): (.*)", block.text or "", re.DOTALL)
            case = Case(int(heading[1]), heading[2]) if heading else None
        elif block.type == "check" and case:
            found[block.name or ""] = case
    return found


def in_case(words: str, case: Case | None) -> str:
    return f"{words} (case {case.number})" if case else words


def check_names(member: Member) -> dict[str, str]:
    """By id: each check's words, with its case."""
    cases = cases_of(member)
    return {check.id: in_case(check.what or check.formula or "", cases.get(check.id)) for check in member.checks}


def worst_of_each_kind(member: Member) -> list[Check]:
    """A check that several cases make appears once, where it is worst. Every other check is kept."""
    cases, kinds = cases_of(member), dict[tuple[bool, str], list[Check]]()
    for check in member.checks:
        kinds.setdefault((True, check.what) if check.id in cases else (False, check.id), []).append(check)
    return [max(checks, key=_rank) for checks in kinds.values()]


def _rank(check: Check) -> tuple[int, float]:
    return ("pass", "unverified", "fail").index(check.status), check.utilisation or 0
