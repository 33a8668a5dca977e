"""A sweep as a chart's data, and as a sheet for a package. The sheet makes no check of its own."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from calcdoc.design.dependence import ONLY_WORDS
from calcdoc.design.sweep.results import Sweep
from calcdoc.design.sweep.working import CHOSEN_KEYS, Plan
from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Project
from calcdoc.engine.sheet import Sheet
from calcdoc.inputs.job import Entry
from calcdoc.inputs.merging import held, in_words, without

MOST_LINES = 12
_MOST_COLUMNS = 8
# A utilisation above this would flatten the rest of the chart.
_HIGHEST = 2.0


def refuse_crowded_chart(plan: Plan) -> None:
    if len(plan.axes) > 1 and len(plan.axes[1].values) > MOST_LINES:
        raise InputError(f"a chart has room for {MOST_LINES} lines, but {plan.axes[1].key} has more values.")


def chart_data(sweep: Sweep) -> dict[str, Any]:
    across = sweep.axes[0]

    def plotted(number: float | None) -> float | None:
        return None if number is None or (not sweep.load and number > _HIGHEST) else round(number, 6)

    return {
        "across": across.title,
        "up": sweep.quantity,
        "positions": list(across.numbers),
        "labels": list(across.labels),
        "limit": None if sweep.load else 1,
        "lines": [{"name": name, "values": [plotted(cell.number) for cell in cells]} for name, cells in sweep.rows],
    }


def title_of(sweep: Sweep) -> str:
    if not sweep.load:
        return f"Table of {sweep.utilisation_word}s"
    return "Load-span table" if any(axis.key == "span" for axis in sweep.axes) else "Table of capacities"


def project_of(plan: Plan, sweep: Sweep) -> Project:
    """The job's title block and code, but not its status, history or basis, which speak of another document."""
    project = plan.subject.job.project.record(True)
    title = ": ".join(filter(None, (project.title, title_of(sweep))))
    return replace(project, title=title, revision="", checked="", status="", revisions=(), basis={})


def sheet_of(plan: Plan, sweep: Sweep) -> Sheet:
    sheet = Sheet(sweep.member, title_of(sweep))
    sheet.note(f"This is an aid to choosing. For the working of any cell, build {sweep.member} with its values.")
    for note in sweep.notes:
        sheet.note(note)
    sheet.heading(sweep.quantity)
    governs = "stops the load rising" if sweep.load else "governs"
    for index, rows in enumerate(sweep.tables(_MOST_COLUMNS)):
        sheet.table("Continued." if index else f"Each letter marks what {governs}.", rows)
    sheet.note("; ".join(f"{letter}: {what.rstrip('.')}" for what, letter in sweep.letters.items()) + ".")
    for caption, parts in sweep.choices(_MOST_COLUMNS - 3).items():
        for index, rows in enumerate(parts):
            sheet.table("Continued." if index else caption, rows)
    left_out = "has no capacity" if sweep.load else f"has no {sweep.utilisation_word}, or one above {_HIGHEST:g}"
    sheet.figure(
        "sweep", f"Only the marked points were worked. A cell is left out if it {left_out}.", chart_data(sweep)
    )
    sheet.heading("What was not varied")
    for entry in (one for one in plan.subject.job.entries if one.kind != "slab" or _is_used(plan, one)):
        sheet.table(f"{entry.kind.capitalize()} {entry.id}", [("Key", "As typed"), *_not_varied(plan, entry)])
    for texts, add in ((sweep.warnings, sheet.warn), (sweep.assumptions, sheet.assume)):
        for text in texts:
            add(text)
    for text in sweep.not_checked:
        sheet.not_checked(text)
    for ref, _, rule in (text.partition(": ") for text in sweep.unconfirmed):
        sheet.clause(ref).unconfirmed(rule)
    return sheet


def _is_used(plan: Plan, slab: Entry) -> bool:
    return slab is plan.subject.entry or any(one.slab is slab.table for one in plan.subject.job.entries)


def _not_varied(plan: Plan, entry: Entry) -> Iterator[tuple[str, str]]:
    subject = plan.subject
    assert subject.job.definitions
    typed = _spelt_out(entry.typed, subject.job.definitions.typed)
    varied = [(subject.whole_path(axis.path), axis.values) for axis in plan.axes]
    for path, values in [*varied, *([(plan.load.path, ())] if plan.load else [])]:
        home, there = subject.home(path)
        if home is not entry:
            continue
        # A name may stand for part of a table, as a section does beside its cover plate.
        table = held(entry.typed, there)
        cells = [held(subject.table_with(entry, [(path, value)]), there) for value in values]
        if isinstance(table, dict) and all(isinstance(cell, dict) for cell in cells):
            for key in (key for key in table if any(cell.get(key) != table[key] for cell in cells)):
                typed = without(typed, (*there, key))
        else:
            typed = without(typed, there)
    for path in CHOSEN_KEYS if plan.chooses and entry is subject.entry else ():
        typed = without(typed, path)
    for key, value in typed.items():
        if key in ("loads", "carries", "cases"):
            yield from ((f"{key}.{name}", _words(table)) for name, table in value.items())
        elif key not in ONLY_WORDS:
            yield key, _words(value)


def _spelt_out(table: dict[str, Any], defined: dict[str, dict[str, Any]]) -> dict[str, Any]:
    """With the job's decks and concretes in place of their names."""

    def value_of(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return _spelt_out(value, defined)
        return defined.get(key, {}).get(value, value) if key in ("deck", "concrete") else value

    return {key: value_of(key, value) for key, value in table.items()}


def _words(value: Any) -> str:
    return in_words(value)[1:-1] if isinstance(value, dict | list) else in_words(value)
