"""Reads a column's heading as a key of the member's model, and a unit."""

from __future__ import annotations

import difflib
import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.spelling import plain_characters
from calcdoc.engine.statements import parse_quantity
from calcdoc.inputs.positions import KeyPath
from calcdoc.inputs.schedules.grid import MOST_COLUMNS, Grid
from calcdoc.inputs.schedules.table import ScheduleTable
from calcdoc.inputs.shapes import Shape

HEADER_ROWS = 50
NAME, LIKE = ("id",), ("like",)
_LONGEST = 150
_LONGEST_SYMBOL = 3
_FULL_WIDTH = {code + 0xFEE0: code for code in range(ord("!"), ord("~") + 1)}
_NAME_HEADINGS = ("id", "name", "mark", "member", "ref", "reference")
_NUMBERED = ("no", "no.", "nr", "nr.", "number", "#")
_COUNT = re.compile(r"# ?(of |per |(shear )?(studs|bars|bolts|props|rows|floors|storeys)\b)", re.IGNORECASE)
_NO_UNIT = ("", "-", "no", "no.", "nr", "nr.", "text", "y/n", "yes/no", "true/false")
# For advice only: none is sure enough to be read as its key.
_USUAL_WORDS = {
    "studs.count": r"\b(no|nr|number|qty)\b.*stud|stud.*\b(no|nr|number|qty)\b",
    "notes": "comment|remark",
    "section": "^(size|profile|shape|designation)$",
    "span": "^(length|l)$",
    "spacing": "^(centres|centers|c/c)$",
    "loads.NAME.value": r"^(imposed|live|dead|permanent|finishes|partitions|sdl|udl|ll|dl)( loads?)?$",
}
_WITH_UNIT = re.compile(r"(.+?) ?(?:\(([^()]*)\)|\[([^\[\]]*)\]|,([^,]*))")


@dataclass(frozen=True)
class Heading:
    path: KeyPath
    shape: Shape
    unit: str = ""
    # Why the unit that it gives cannot be used.
    fault: str = ""


def plain(text: str) -> str:
    return plain_characters(text.translate(_FULL_WIDTH))


def squeezed(text: str) -> str:
    return re.sub(r"[ _-]", "", plain(text)).casefold()


def unit_in(text: str) -> str | None:
    """The unit that a text names, with or without brackets. "" if it says that there is none; None if it is no unit."""
    text = re.sub(r"^[(\[](.*)[)\]]$", r"\1", plain(text).strip()).strip()
    if text.lower() in _NO_UNIT:
        return ""
    try:
        return None if re.match(r"[\d.,]", text) else text if parse_quantity(f"1 {text}").unit.text else None
    except InputError:
        return None


def is_same_unit(one: str, other: str) -> bool:
    first, second = (parse_quantity(f"1 {unit}") for unit in (one, other))
    return first.dimension == second.dimension and abs(first.size / second.size - 1) < 1e-9


@dataclass
class Spellings:
    """The names that a job gives to loads and the like, so that a heading may have them in any letter case."""

    known: dict[tuple[KeyPath, str], set[str]] = field(default_factory=dict)

    def of(self, path: KeyPath, name: str) -> str:
        alike = self.known.setdefault((path, squeezed(name)), {name})
        if name in alike:
            return name
        # In a symbol the case has a meaning: q_k is not Q_k.
        if len(alike) > 1 or len(squeezed(name)) <= _LONGEST_SYMBOL:
            raise InputError(
                f"{excerpt(name)} may or may not be {excerpt(min(alike))}. Spell it so, or give it a name of its own."
            )
        return min(alike)

    def load(self, words: str) -> str | None:
        """The load that a heading such as Imposed, or Imposed load, speaks of."""
        for name in (words.strip(), re.sub(r"(?i)[ _-]loads?$", "", words.strip())):
            if (("loads",), squeezed(name)) in self.known:
                return self.of(("loads",), name)
        return None

    def learn(self, table: Any, shape: Shape | None, path: KeyPath = ()) -> None:
        for key, value in table.items() if shape and isinstance(table, dict) else ():
            if shape and shape.form == "names":
                self.known.setdefault((path, squeezed(key)), set()).add(key)
            self.learn(value, shape and shape.child(key), (*path, key))


class Headings:
    def __init__(self, kind: str, shape: Shape, table: ScheduleTable, spellings: Spellings) -> None:
        self.kind, self.shape, self.spellings = kind, shape, spellings
        self.renamed = {squeezed(old): new for old, new in table.columns.items()}
        self.ignored = set(map(squeezed, table.ignore))

    def read(self, typed: str) -> Heading | None:
        """None for a column that is to be passed over."""
        text = plain(typed[:_LONGEST]).strip()
        key, unit = _key_and_unit(text)
        if squeezed(text) in self.renamed:
            key, unit = _key_and_unit(self.renamed[squeezed(text)])
        elif squeezed(key) in self.renamed:
            key, stated = _key_and_unit(self.renamed[squeezed(key)])
            if stated and unit_in(unit):
                raise InputError(f"{excerpt(text)} has its own unit, so columns must not give it another.")
            unit = stated or unit
        elif self.ignored & {squeezed(text), squeezed(key)}:
            return None
        elif _COUNT.match(text):
            raise InputError(
                f"{excerpt(text)} may be a count, or a column to pass over. Give it a key, or list it under ignore."
            )
        elif text.startswith("#"):
            return None
        names = (*_NAME_HEADINGS, self.kind, *(self.kind + word for word in (*_NAME_HEADINGS, *_NUMBERED)))
        if squeezed(key) in (*names, "like") and squeezed(key) not in self.shape.keys:
            return Heading(LIKE if squeezed(key) == "like" else NAME, Shape("text"))
        try:
            path, shape, unit = self.resolved(key, unit)
        except UnknownColumnError:
            if not (load := self.spellings.load(key)):
                raise
            path, shape, unit = self.resolved(f"loads.{load}", unit)
        if (read := unit_in(unit)) is None:
            return Heading(path, shape, fault=f"{excerpt(unit.strip())} is not a unit. Write one like m, kN/m2 or psf.")
        return Heading(path, shape, read)

    def keys_in(self, row: list[str]) -> int:
        """How many columns a row would give as the header. Without one for the names it gives none."""
        texts = [text for text in dict.fromkeys(row[:MOST_COLUMNS]) if text.strip()]
        names = {*_NAME_HEADINGS, self.kind, *self.renamed}
        if not any(name in squeezed(text[:_LONGEST]) for text in texts for name in names):
            return 0
        paths = [heading.path for text in texts if (heading := self.known(text))]
        return len(paths) if NAME in paths else 0

    def has_keys(self, grid: Grid) -> bool:
        """Whether any row looks like a header, even a faulty one."""
        rows = ([cell.text for cell in cells.values()] for number, cells in grid.rows.items() if number <= HEADER_ROWS)
        return any(sum(bool(self.known(text)) for text in row) > 1 and not self.is_title(row) for row in rows)

    def is_title(self, row: list[str]) -> bool:
        """A title block has labels and their values, as in Ref, 2604, Title, Beams. The labels are not headings."""
        paths = [heading.path if (heading := self.known(text)) else None for text in row]
        after = paths.index(NAME) + 1 if NAME in paths else len(row)
        if after == len(row) or paths[after] or 2 * sum(map(bool, paths)) > len(row):
            return False
        value = _key_and_unit(plain(row[after][:_LONGEST]))[0]
        return bool(re.search(r"\d\d", value)) and squeezed(value) not in self.ignored

    def known(self, text: str) -> Heading | None:
        """For looking: it leaves no spelling behind."""
        spellings, self.spellings = self.spellings, Spellings(dict(self.spellings.known))
        try:
            return self.read(text)
        except InputError:
            return None
        finally:
            self.spellings = spellings

    def resolved(self, key: str, unit: str) -> tuple[KeyPath, Shape, str]:
        path: KeyPath = ()
        shape, rest = self.shape, key
        while rest := rest.strip(" ._-"):
            step: str | int | None = None
            if shape.form == "table":
                step, rest = _leading_key(rest, shape.keys)
            elif shape.form == "names" and shape.item and shape.item.form == "table":
                name, _, rest = rest.partition(".")
                step = self.spellings.of(path, name.strip())
            elif shape.form == "names":
                step, rest = rest, ""
            elif shape.form == "list" and (number := re.match(r"[1-9]\d?(?=$|[ ._-])", rest)):
                step, rest = int(number[0]) - 1, rest[number.end() :]
            if step is not None and (child := shape.child(step)):
                path, shape = (*path, step), child
            elif path and not unit and unit_in(unit := re.sub(r"^(in|/) +", "", rest)):
                break
            else:
                raise UnknownColumnError(key, self.shape)
        if "value" in shape.keys:
            return (*path, "value"), shape.keys["value"], unit
        if not path:
            raise UnknownColumnError(key, self.shape)
        return path, shape, unit


class UnknownColumnError(InputError):
    """Its advice is slow to find, so is found only when it is to be given."""

    def __init__(self, key: str, shape: Shape) -> None:
        super().__init__(f"{excerpt(key)} is not a key.")
        self.key, self.shape = key, shape

    def advice(self) -> str:
        words = self.key.lower().split(".")
        keys = ["id", "like", *_all_keys(self.shape, "", words[1] if len(words) > 2 else "NAME")]
        usual = [key for key, words in _USUAL_WORDS.items() if key in keys and re.search(words, self.key.lower())]
        inner = [key for key in keys if squeezed(key.rpartition(".")[2]) == squeezed(self.key)]
        near = (usual + inner)[:3] or difflib.get_close_matches(self.key.lower(), keys, n=2, cutoff=0.72)
        if not near:
            return " To pass over the column, list it under ignore; to give it a key, under columns."
        renaming = f'columns = {{ {json.dumps(self.key, ensure_ascii=False)} = "{near[0]}" }}'
        return f" Did you mean {' or '.join(near)}? If so, write {renaming}. If not, list it under ignore."


def _all_keys(shape: Shape, prefix: str, name: str) -> Iterator[str]:
    inner = shape.keys or ({name if shape.form == "names" else "1": shape.item} if shape.item else {})
    for key, child in inner.items():
        if shape.form != "list" or child.keys:
            yield prefix + key
            yield from _all_keys(child, f"{prefix}{key}.", name)


def _key_and_unit(text: str) -> tuple[str, str]:
    found = _WITH_UNIT.fullmatch(text)
    return (found[1], found[2] or found[3] or found[4] or "") if found else (text, "")


def _leading_key(text: str, keys: Mapping[str, Shape]) -> tuple[str | None, str]:
    """The longest key that opens a text, and what follows it. Letter case counts only between keys that need it."""
    first = text.partition(".")[0]
    for end in reversed([word.end() for word in re.finditer(r"[^ _-]+", first)][:6]):
        alike = [key for key in keys if key.replace("_", "").casefold() == squeezed(first[:end])]
        if first[:end] in alike or len(alike) == 1:
            return first[:end] if first[:end] in alike else alike[0], text[end:]
    return None, text
