"""What sizing found, on the terminal."""

from __future__ import annotations

import sys
from collections.abc import Sequence
from dataclasses import replace

from rich.console import Console
from rich.text import Text

from calcdoc.cli.terminal import STYLES, console, table
from calcdoc.design.results import Choice, Design, Reason, Rejection, Sizing
from calcdoc.engine.numbers import utilisation_text

_MOST_IN_DETAIL = 5
_NEAREST = 5


def print_design(found: Design, *, every_reason: bool) -> None:
    screen = console()
    in_detail = every_reason or len(found.members) <= _MOST_IN_DETAIL
    alike: dict[Sizing, list[str]] = {}
    for sizing in found.members:
        if sizing.governs or (sizing.chosen and in_detail):
            alike.setdefault(replace(sizing, id="", trials=0), []).append(sizing.id)
    for sizing, ids in alike.items():
        _print_member(screen, replace(sizing, id=", ".join(ids)), found.mass_unit, every_reason)
    if any(sizing.governs for sizing in found.members):
        screen.print("Sizing changes only sections, studs and camber: not the slab, bars, stud size or restraints.\n")
    sizings = {sizing.id: sizing for sizing in found.members}
    ratio = f">{found.utilisation_word.capitalize()}"
    summary = table("Member", "Was", "Section", "Studs", "Camber", "Governing check", ratio, "Result")
    for verdict in found.checked:
        result = Text(verdict.status.upper(), STYLES[verdict.status]) if verdict.governing else "NO CHECKS"
        summary.add_row(verdict.id, *_outcome(sizings.get(verdict.id)), *_check(verdict.governing), result)
    screen.print(summary)


def _outcome(sizing: Sizing | None) -> tuple[str, ...]:
    if sizing is None:
        return ("",) * 4
    if chosen := sizing.chosen:
        return sizing.typed, chosen.section, chosen.studs, chosen.camber
    return sizing.typed, "NONE PASSES" if sizing.governs else "as typed", "", ""


def _check(reason: Reason | None) -> tuple[str, str]:
    if reason is None:
        return "", ""
    return reason.what, "" if reason.utilisation is None else utilisation_text(reason.utilisation)


def _mass(one: Choice | Rejection) -> str:
    return "" if one.mass is None else f"{one.mass:.1f}"


def _why(rejection: Rejection) -> str:
    return "; ".join(map(str, rejection.reasons))


def _print_member(screen: Console, sizing: Sizing, mass_unit: str, every_reason: bool) -> None:
    screen.print(Text(f"{sizing.id}: {sizing.chosen.section if sizing.chosen else 'no section passes'}", "bold"))
    listed = sizing.rejected if every_reason else sizing.rejected[-_NEAREST:]
    rows = table("Section", f">{mass_unit}", "Result", "Why, or what governs")
    for rejection in listed:
        is_failure = any(reason.status == "fail" for reason in rejection.reasons)
        result = "fails" if is_failure else "unverified" if rejection.reasons[0].check else "unusable"
        rows.add_row(rejection.section, _mass(rejection), Text(result, "red"), _why(rejection))
    for choice in (sizing.chosen, *sizing.runners_up) if sizing.chosen else ():
        result = "CHOSEN" if choice is sizing.chosen else "passes"
        details = " and ".join(filter(None, (choice.studs, choice.camber and f"{choice.camber} camber")))
        why = f"{choice.governing}, with {details}" if details else str(choice.governing)
        rows.add_row(choice.section, _mass(choice), Text(result, "green"), why)
    screen.print(rows)
    if rest := sizing.rejected[: len(sizing.rejected) - len(listed)]:
        screen.print(f"Lighter still: {_tally(rest)}.")
    if sizing.nearest and sizing.nearest != sizing.governs:
        screen.print(f"The nearest to passing is {sizing.nearest.section}: {_why(sizing.nearest)}")
    if sizing.governs:
        screen.print(Text(f"What governs, at {sizing.governs.section}: {_why(sizing.governs)}", "bold red"))
    screen.print()


def _tally(rejected: Sequence[Rejection]) -> str:
    counts: dict[str, int] = {}
    for rejection in rejected:
        what = rejection.reasons[0].what if rejection.reasons[0].check else "Cannot be used"
        counts[what] = counts.get(what, 0) + 1
    return "; ".join(f"{what} ({count})" for what, count in counts.items())


def print_messages(found: Design, *, was_asked_to_write: bool) -> None:
    warned: dict[str, list[str]] = {}
    notes = [(sizing.id, sizing.notes) for sizing in found.members]
    for id, texts in [*notes, *((verdict.id, verdict.warnings) for verdict in found.checked)]:
        for text in texts:
            warned.setdefault(text, []).append(id)
    for text, ids in warned.items():
        print(f"warning: {', '.join(ids)}: {text}", file=sys.stderr)
    if found.output:
        unmet = ", ".join(verdict.id for verdict in found.checked if verdict.status != "pass")
        print(f"Wrote {found.output}" + (f", in which these do not pass: {unmet}" if unmet else ""), file=sys.stderr)
    elif not any(sizing.chosen for sizing in found.members):
        print("No member was sized, so nothing was written.", file=sys.stderr)
    elif was_asked_to_write:
        print("A member that was sized does not pass in the finished job, so nothing was written.", file=sys.stderr)
    else:
        print("Nothing was written. To keep these choices, add -o FILE.toml.", file=sys.stderr)
