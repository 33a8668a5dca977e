"""Sets like members side by side: the inputs that differ between them, and the utilisation of each check."""

from __future__ import annotations

import re
import unicodedata
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from calcdoc.engine.numbers import utilisation_text
from calcdoc.engine.record import Check, Member, Status, Step, worst
from calcdoc.report.cases import cases_of
from calcdoc.report.drawing import Drawing, Run, Shape
from calcdoc.report.maths import symbols
from calcdoc.report.maths.boxes import word
from calcdoc.report.views import in_runs, is_given, printable

# In points. These follow templates/package.css.
_SIZE, _PADDING = 7.0, 4.5
# Longer words stand in a key, and the cell holds their letter.
_LONGEST_CELL = 24
_NUMBER = re.compile(r"(?<![\w.^])(-?\d+(?:\.\d+)?(?:e-?\d+)?)(?!\w)")
_ABSENT = "—"


@dataclass(frozen=True)
class Cell:
    text: str
    status: Status = "pass"
    governs: bool = False

    @property
    def is_absent(self) -> bool:
        return self.text == _ABSENT


@dataclass(frozen=True)
class Column:
    """A cell for each member. It is headed by `symbol` if there is one, and `key` explains it."""

    head: str
    cells: Sequence[Cell]
    key: str = ""
    unit: str = ""
    symbol: Drawing | None = None
    # What each letter in the cells stands for.
    letters: Mapping[str, str] = field(default_factory=dict)

    @cached_property
    def width(self) -> float:
        words = {self.unit, "" if self.symbol else self.head, *(cell.text for cell in self.cells)}
        # A power is printed as ×10 and raised digits.
        widest = max(word(re.sub(r"(?<=\d)e(?=-?\d)", "×10", text), _SIZE, "bold").width for text in words)
        is_marked = any(cell.status != "pass" for cell in self.cells)
        return min(max(widest, self.symbol.width if self.symbol else 0), 120) + _PADDING + 3 * is_marked


class Tabulation:
    """If `is_worked`, the first member is printed in full elsewhere."""

    def __init__(self, members: Sequence[Member], is_worked: bool) -> None:
        self.members, self._is_worked = members, is_worked
        self._steps = [{step.name: step for step in member.steps} for member in members]

    def tables(self, room: float) -> list[list[Column]]:
        """One table if all fits in a width in points; otherwise the inputs, then the checks."""
        inputs, checks = self._inputs(), self._checks()
        if sum(column.width for column in (*inputs, *checks)) <= room:
            return [[*inputs, *checks]]
        return [*_packed(inputs, room), *_packed(checks, room)] or [[]]

    @property
    def common_facts(self) -> dict[str, str]:
        return {label: texts[0] for label, texts in self._facts.items() if len(set(texts)) == 1}

    @property
    def common_steps(self) -> list[Step]:
        """The values that all were given, unless a member in full shows them."""
        steps = () if self._is_worked else self.members[0].steps
        return [step for step in steps if is_given(step) and step.name not in self._differing]

    @property
    def common_lines(self) -> list[str]:
        """Likewise the rest of what was typed: a sheet's formulas, or the keys that are no quantity among the steps."""
        if self._is_worked:
            return []
        if self.members[0].type == "sheet":
            return [texts[0] for texts in self._lines.values() if len(set(texts)) == 1]
        shown = {_plain(step.printed) for step in self.common_steps if step.unit}
        common = {key: texts[0] for key, texts in self._keys.items() if len(set(texts)) == 1}
        return [printable(f"{key} = {text}") for key, text in common.items() if _plain(text) not in shown]

    @property
    def departures(self) -> list[str]:
        """Another span or section can lead to another method: how many formulas the member in full does not show."""
        if not self._is_worked or self.members[0].type == "sheet":
            return []
        shown, *others = ({_method(step) for step in member.steps if not is_given(step)} for member in self.members)
        ids: dict[int, list[str]] = {}
        for member, own in zip(self.members[1:], others, strict=True):
            ids.setdefault(len(own - shown), []).append(member.id)
        return [f"{count} in {', '.join(in_runs(ids[count]))}" for count in sorted(ids, reverse=True) if count]

    @cached_property
    def _keys(self) -> dict[str, list[str]]:
        return _side_by_side([member.keys or {} for member in self.members])

    @cached_property
    def _lines(self) -> dict[str, list[str]]:
        return _side_by_side([dict(_written(member)) for member in self.members])

    @cached_property
    def _differing(self) -> dict[str, list[Step | None]]:
        """The inputs whose values differ, by name. A step counts if it is an input of any member."""
        names = dict.fromkeys(step.name for member in self.members for step in member.steps if is_given(step))
        found = {name: [steps.get(name) for steps in self._steps] for name in names}
        return {name: steps for name, steps in found.items() if len({step and step.printed for step in steps}) > 1}

    @cached_property
    def _facts(self) -> dict[str, list[str]]:
        facts = [{"Title": member.title, **member.facts} for member in self.members]
        labels = dict.fromkeys(label for own in facts for label, text in own.items() if text)
        found = {label: self._with_names([own.get(label) or _ABSENT for own in facts]) for label in labels}
        return found | ({"Title": [member.title for member in self.members]} if "Title" in found else {})

    def _with_names(self, texts: list[str]) -> list[str]:
        """A number that only repeats a column gives way to the column's name, so that like facts read alike."""
        pieces = [_NUMBER.split(text) for text in texts]
        alike: dict[tuple[str, ...], list[int]] = {}
        for index, parts in enumerate(pieces):
            alike.setdefault(tuple(parts[::2]), []).append(index)
        for words, indices in alike.items():
            for place in range(1, 2 * len(words) - 1, 2):
                numbers = {index: pieces[index][place] for index in indices}
                if len(set(numbers.values())) > 1 and (name := self._column_of(numbers, words[place // 2 + 1])):
                    for index in indices:
                        pieces[index][place] = f"[{name}]"
        return ["".join(parts) for parts in pieces]

    def _column_of(self, numbers: Mapping[int, str], following: str) -> str | None:
        def repeats(step: Step | None, number: str) -> bool:
            return bool(step and step.printed.split()[0] == number and (number + following).startswith(step.printed))

        fitting = (
            name for name, steps in self._differing.items() if all(repeats(steps[i], n) for i, n in numbers.items())
        )
        return next(fitting, None)

    def _inputs(self) -> list[Column]:
        facts = [_worded(label, texts) for label, texts in self._facts.items() if len(set(texts)) > 1]
        values = [_valued(name, steps) for name, steps in self._differing.items()]
        return [*facts, *values, *(self._formulas() if self.members[0].type == "sheet" else self._other_keys())]

    def _formulas(self) -> Iterator[Column]:
        """Every formula, check and limit of a sheet is the engineer's, so it is an input too."""
        return (_worded(head, texts) for head, texts in self._lines.items() if len(set(texts)) > 1)

    def _other_keys(self) -> Iterator[Column]:
        """The keys of the job that differ, unless another column already says what each member has."""
        values = [[step.printed if step else "" for step in steps] for steps in self._differing.values()]
        labels = [label for label, texts in self._facts.items() if len(set(texts)) > 1 and label != "Title"]
        facts = [[member.facts.get(label, "") for member in self.members] for label in labels]
        for key, typed in self._keys.items():
            if len(set(typed)) > 1 and not any(_tells(texts, typed) for texts in (*values, *facts)):
                yield _worded(printable(key), [printable(text) for text in typed])

    def _checks(self) -> list[Column]:
        """Those that few members have come last, so that a further table needs few rows."""
        rated = [{_identity(c): c for c in member.checks if c.utilisation is not None} for member in self.members]
        counts = Counter(key for own in rated for key in own)
        rare = [key for key, count in counts.items() if 2 * count < len(rated)]
        governing = [member.governing for member in self.members]
        whats = Counter(what for what, _ in {(check.what, key) for own in rated for key, check in own.items()})
        cases, columns = [cases_of(member) for member in self.members], []
        for number, key in enumerate([*(key for key in counts if key not in rare), *rare], 1):
            found = [own[key] for own in rated if key in own]
            words = _common_words([check.what or check.formula or "" for check in found])
            if numbers := sorted({own[key].number for own in cases if key in own}):
                words += f" (case {' or '.join(map(str, numbers))})"
            elif whats[found[0].what] > 1:
                words += f" ({found[0].id})"
            refs = dict.fromkeys(check.ref for check in found if check.ref)
            cells = [_rated(own.get(key), decides) for own, decides in zip(rated, governing, strict=True)]
            columns.append(Column(str(number), cells, ", ".join(filter(None, (words, " or ".join(refs))))))
        rules = [[check.status for check in member.checks if check.utilisation is None] for member in self.members]
        if any(rules):
            cells = [Cell(f"{own.count('pass')} of {len(own)}" if own else _ABSENT, worst(own)) for own in rules]
            key = "How many of the other rules and limits are met"
            columns.insert(len(counts) - len(rare), Column("Rules", cells, key))
        return columns


def _identity(check: Check) -> str:
    """A check that was given no id is numbered by its place, which may differ between members."""
    return f"{check.id} {check.what}" if re.fullmatch(r"(check|scope)_\d+", check.id) else check.id


def _common_words(texts: Sequence[str]) -> str:
    """A check's words may name the place that governs, which differs between members."""
    distinct = list(dict.fromkeys(texts))
    if len(distinct) > 2:
        distinct = list(dict.fromkeys(_NUMBER.sub("…", text) for text in distinct))
    return "; or ".join(distinct[:3])


def _side_by_side(tables: Sequence[Mapping[str, str]]) -> dict[str, list[str]]:
    return {key: [own.get(key, _ABSENT) for own in tables] for key in dict.fromkeys(k for own in tables for k in own)}


def _method(step: Step) -> str:
    return step.formula or " = ".join(side.formula for side in step.equation)


def _written(sheet: Member) -> Iterator[tuple[str, str]]:
    """Each line of a sheet that is no plain value, with a heading for it."""
    for step in (step for step in sheet.steps if not is_given(step)):
        units = ", ".join(f"{name} in {unit}" for name, unit in (step.stated_units or {}).items())
        formula = f"solve {step.name}: {_method(step)}" if step.equation else f"{step.name} = {_method(step)}"
        formula += f" with {units} -> {step.unit}" * bool(units)
        yield step.name, ", as ".join((formula, *(condition.formula for condition in step.conditions)))
    broken = [check for check in sheet.checks if check.id.startswith("scope_")]
    for place, check in enumerate((check for check in sheet.checks if check not in broken), 1):
        yield f"Check {place}", f"check {check.formula}"
    met = [block.formula for block in sheet.body if block.type == "scope"]
    for place, condition in enumerate([*met, *(check.formula for check in broken)], 1):
        yield f"Limit {place}", f"scope {condition}"


def _tells(texts: Sequence[str], typed: Sequence[str]) -> bool:
    """Whether each text holds what its member typed, and no text serves for two different things."""
    pairs = set(zip(texts, typed, strict=True))
    holds = all(value == _ABSENT or _holds(_plain(text), _plain(value)) for text, value in pairs)
    return holds and len({(text, _plain(value).replace(" ", "")) for text, value in pairs}) == len(set(texts))


def _holds(text: str, value: str) -> bool:
    """As whole words. A letter or a bare number is too easily met by chance, unless it is all of the text."""
    if len(value) < 2 or _NUMBER.fullmatch(value):
        return text == value
    spaced = " ?".join(map(re.escape, value.replace(" ", "")))
    return bool(re.search(rf"(?<![\w./]){spaced}(?![\w/]|\.\d)", text))


def _plain(text: str) -> str:
    return unicodedata.normalize("NFKC", text).lower().replace("^", "")


def _rated(check: Check | None, governing: Check | None) -> Cell:
    if check is None or check.utilisation is None:
        return Cell(_ABSENT)
    return Cell(utilisation_text(check.utilisation), check.status, check is governing)


def _symbol(name: str) -> Drawing:
    box, items = symbols.symbol(name, _SIZE + 1), list[Run | Shape]()
    box.draw(items, 0, _SIZE)
    return Drawing(box.width, _SIZE + 3, items, name)


def _valued(name: str, steps: Sequence[Step | None]) -> Column:
    present = [step for step in steps if step]
    units = {step.printed.partition(" ")[2] for step in present}
    unit = units.pop() if len(units) == 1 else ""
    cells = [
        Cell(step.printed.removesuffix(unit).strip() + "*" * (step.kind == "override") if step else _ABSENT)
        for step in steps
    ]
    key = list(dict.fromkeys(step.what for step in present if step.what))[:3]
    key += ["* is overridden"] * any(step.kind == "override" for step in present)
    return Column(name, cells, "; ".join(key), unit, _symbol(name))


def _worded(head: str, texts: Sequence[str]) -> Column:
    distinct = [text for text in dict.fromkeys(texts) if text not in ("", _ABSENT)]
    is_short = all(len(text) <= _LONGEST_CELL for text in distinct)
    # Where few members share their words, a key would be no shorter than the column.
    if is_short or len(distinct) > max(len(texts) / 2, 8):
        return Column(head, [Cell(text) for text in texts])
    letters = {text: _letter(index) for index, text in enumerate(distinct)}
    cells = [Cell(letters.get(text, text)) for text in texts]
    return Column(head, cells, letters={letter: text for text, letter in letters.items()})


def _letter(index: int) -> str:
    return (_letter(index // 26 - 1) if index >= 26 else "") + chr(ord("a") + index % 26)


def _packed(columns: Sequence[Column], room: float) -> list[list[Column]]:
    tables: list[list[Column]] = []
    for column in columns:
        if not tables or sum(other.width for other in tables[-1]) + column.width > room:
            tables.append([])
        tables[-1].append(column)
    return tables
