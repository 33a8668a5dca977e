"""Summaries and progress on the terminal."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterable, Iterator
from typing import TYPE_CHECKING

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import Check, Member, Record
from calcdoc.report.cases import check_names

if TYPE_CHECKING:
    from rich.progress import Progress

STYLES = {"pass": "green", "unverified": "bold yellow", "fail": "bold red"}


def console(*, stderr: bool = False) -> Console:
    """User text is never read as markup. Output to a pipe is not wrapped to a screen that is not there."""
    is_screen = (sys.stderr if stderr else sys.stdout).isatty()
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False, width=None if is_screen else 160)


def table(*headings: str) -> Table:
    """A heading that starts with > is set to the right."""
    made = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
    for heading in headings:
        made.add_column(heading.lstrip(">"), justify="right" if heading.startswith(">") else "left", overflow="fold")
    return made


def progress() -> Progress:
    from rich.progress import MofNCompleteColumn, Progress

    columns = (*Progress.get_default_columns()[:2], MofNCompleteColumn())
    return Progress(*columns, console=console(stderr=True), transient=True, disable=not sys.stderr.isatty())


def _said_once(record: Record, texts: Callable[[Member], Iterable[str]]) -> Iterator[str]:
    """Each text after the names of all the members that it is about."""
    about: dict[str, list[str]] = {}
    for member in record.members:
        for text in dict.fromkeys(texts(member)):
            about.setdefault(text, []).append(member.id)
    for text, ids in about.items():
        if ids[2:]:
            from calcdoc.report.views import in_runs

            ids = in_runs(ids)
        yield f"{', '.join(ids)}: {text}"


def print_warnings(record: Record) -> None:
    for line in _said_once(record, lambda member: member.warnings):
        print(f"warning: {line}", file=sys.stderr)


def _explained(check: Check) -> str:
    found = "; ".join(f"{line.formula}, as {line.substituted}" for line in check.working)
    verdict = "fails" if check.status == "fail" else "unverified"
    parts = (f"{verdict}: {_cells(check)[0]}.", check.reason, found and f"Here {found}.")
    return " ".join(filter(None, parts))


def _causes(member: Member, *, in_detail: bool) -> Iterator[str]:
    """What the tables leave unsaid about a member that does not pass."""
    failed = [check for check in member.checks if check.status == "fail"]
    others = [check for check in failed if check.utilisation is not None and check is not member.governing]
    if others and not in_detail:
        worst = {check.what: check for check in sorted(others, key=lambda check: check.utilisation or 0)}
        yield f"also fails: {'; '.join(' '.join(_cells(check)[:2]) for check in reversed(worst.values()))}."
    yield from (_explained(check) for check in failed if check.utilisation is None)
    unverified = [check for check in member.checks if check.status == "unverified"]
    # The checks that follow from a broken limit say nothing new, unless it was broken in another member.
    own = [check for check in unverified if not (check.reason or "").startswith("Rests on")]
    yield from map(_explained, own)
    if unverified and not own and not failed:
        yield f"unverified: {unverified[0].reason}"


def _cells(check: Check) -> tuple[str, str, Text]:
    ratio = "" if check.utilisation is None else utilisation_text(check.utilisation)
    return check.what or check.formula or "", ratio, Text(check.status.upper(), STYLES[check.status])


def _print_member(screen: Console, member: Member, ratio: str) -> None:
    screen.print(Text(f"{member.id}: {member.title}" if member.title else member.id, "bold"))
    if member.type == "sheet":
        values = table("Step", "Value", "Meaning")
        for step in member.steps:
            values.add_row(step.name, step.printed, step.what)
        screen.print(values, "")
    if member.checks:
        checks = table("Check", ratio, "Result", "Reference")
        names = check_names(member)
        for check in member.checks:
            checks.add_row(names[check.id], *_cells(check)[1:], check.ref)
        screen.print(checks, "")


def print_summary(record: Record, *, in_detail: bool) -> None:
    screen = console()
    ratio = f">{record.project.utilisation_word}"
    summary = table("Member", "Section", "Governing check", ratio, "Result")
    for member in record.members:
        if in_detail:
            _print_member(screen, member, ratio)
        cells = _cells(member.governing) if member.governing else ("", "", Text("NO CHECKS"))
        summary.add_row(member.id, member.facts.get("Section", ""), *cells)
    screen.print(summary)
    for line in _said_once(record, lambda member: _causes(member, in_detail=in_detail)):
        screen.print(line, soft_wrap=True)
    for member in record.members:
        if overridden := [step.name for step in member.steps if step.kind == "override"]:
            screen.print(f"{member.id}: overridden: {', '.join(overridden)}")
    print_warnings(record)
