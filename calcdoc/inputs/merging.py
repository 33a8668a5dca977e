"""Lays a member's own keys over those that it inherits."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pydantic import ValidationError

from calcdoc.engine.errors import InputError
from calcdoc.inputs.shapes import Shape

# Other ways to say the same thing. An inherited one gives way; any other clash is the model's to report.
_TAKES_THE_PLACE_OF = {
    "count": ("spacing", "zones"),
    "spacing": ("count", "zones"),
    "zones": ("count",),
    "span": ("spans",),
    "spans": ("span",),
    "size": ("diameter", "height"),
    "class": ("f_ck",),
    "f_ck": ("class",),
    "actions": ("cases",),
    "cases": ("actions",),
    "partial": ("width", "depth"),
    "shored": ("propped",),
    "propped": ("shored",),
    "file": ("text",),
    "text": ("file",),
}
# Keys whose values are true only of the material, stud or layout for which they were stated.
_STATED_FOR = {
    "E_cm": ("class", "f_ck", "dry_density"),
    "E_c": ("f_c", "unit_weight"),
    "f_y": ("grade",),
    "F_y": ("grade",),
    "P_Rk": ("diameter", "height"),
    "load_width": ("spacing", "slab_edge"),
}
# The job's decks and concretes, as they were typed.
Typed = Mapping[str, Mapping[str, Any]]


def copied(item: Any) -> Any:
    if isinstance(item, dict):
        return {key: copied(value) for key, value in item.items()}
    return [copied(part) for part in item] if isinstance(item, list) else item


def merged(inherited: Any, own: Any, shape: Shape | None, definitions: Typed) -> Any:
    """Tables merge key by key, and anything else is replaced. The result shares nothing with either."""
    if shape is None or shape.form not in ("table", "names") or inherited is None:
        return copied(own)
    if isinstance(own, str):
        # A name is short for one key, as "19x100" is for size, unless it stands for a whole deck or concrete.
        may_merge = isinstance(inherited, dict) and not _is_defined(own, shape, definitions)
        short = as_table(own, shape, {}) if may_merge else None
        if short is None or len(short) > 1:
            return own
        whole = merged(inherited, short, shape, definitions)
        return own if whole == short else whole
    if not isinstance(own, dict):
        return copied(own)
    base = as_table(inherited, shape, definitions) if isinstance(inherited, str) else inherited
    if not isinstance(base, dict):
        return copied(own)
    displaced = _displaced(base, own, shape)
    kept = {key: value for key, value in base.items() if key in own or key not in displaced}
    return {
        key: merged(kept.get(key), own[key], shape.child(key), definitions) if key in own else copied(value)
        for key, value in (kept | own).items()
    }


def _is_defined(name: str, shape: Shape, definitions: Typed) -> bool:
    """A job may give one of its own concretes the name of a class."""
    return as_table(name, shape, definitions) != as_table(name, shape, {})


def _is_nil(value: Any) -> bool:
    """A beam that takes no floor takes none at any spacing."""
    return not re.search("[1-9]", str(value))


def outdated(
    inherited: Any, own: Any, whole: Any, shape: Shape | None, definitions: Typed, path: tuple[str, ...] = ()
) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each key that `whole` has inherited although `own` changes what it was stated for, and the key that does so."""
    if shape is None or not isinstance(whole, dict):
        return
    old, new = (as_table(one, shape, definitions) if isinstance(one, str) else one for one in (inherited, own))
    if not (isinstance(old, dict) and isinstance(new, dict)):
        return
    for key in whole:
        if key in new:
            yield from outdated(old.get(key), new[key], whole[key], shape.child(key), definitions, (*path, key))
        elif shape.form == "table" and old.keys() & (grounds := _STATED_FOR.get(key, ())) and not _is_nil(whole[key]):
            changed = (one for one in grounds if one in new and in_words(new[one]) != in_words(old.get(one)))
            if ground := next(changed, None):
                yield (*path, key), ground


def name_holding(table: Any, path: Sequence[str | int], shape: Shape | None, definitions: Typed) -> str | None:
    """The name of the slab, deck or concrete from which a member takes a key."""
    for index, key in enumerate(path):
        if shape is None or not isinstance(table, str | dict):
            break
        name = table if isinstance(table, str) else table.get("member")
        if name and "member" in shape.keys:
            return str(name) if held(definitions.get("slab", {}).get(str(name)), path[index : index + 1]) else None
        if isinstance(table, str):
            return table if held(as_table(table, shape, definitions), path[index:]) is not None else None
        table, shape = table.get(key), shape.child(key)
    return None


def as_table(name: str, shape: Shape, definitions: Typed) -> dict[str, Any] | None:
    """What a name stands for, where one may be given in place of a table."""
    if "member" in shape.keys:
        return {"member": name}
    try:
        table = shape.model.from_name(name, dict(definitions)) if shape.model else None
    except InputError:
        return None
    return table if isinstance(table, dict) else None


def _displaced(base: dict[str, Any], own: dict[str, Any], shape: Shape) -> set[str]:
    if shape.model is None:
        return set()
    if "name" in own and own["name"] != base.get("name") and set(base) != {"name"}:
        # Another section's dimensions, properties and plates do not belong to this one.
        try:
            shape.model.model_validate(base)
            return set(base)
        except ValidationError:
            pass
    rivals = {rival for key in own if key in shape.keys for rival in _TAKES_THE_PLACE_OF.get(key, ())}
    return {key for key in rivals if key in shape.keys and not shape.keys[key].is_required}


def held(table: Any, path: Sequence[str | int]) -> Any:
    """The value at a path of keys, or None."""
    for key in path:
        table = table.get(key) if isinstance(table, dict) else None
    return table


def spelt_out(table: Any, path: Sequence[str | int], shape: Shape | None, definitions: Typed) -> Any:
    """With a table in place of the name, if any, that holds a key, so that the key can be left out."""
    if shape is None or not path:
        return table
    if isinstance(table, str) and held(named := as_table(table, shape, definitions), path) is not None:
        return named
    if not isinstance(table, dict) or path[0] not in table:
        return table
    return table | {path[0]: spelt_out(table[path[0]], path[1:], shape.child(path[0]), definitions)}


def without(table: dict[str, Any], path: Sequence[str | int]) -> dict[str, Any]:
    """A table that this leaves empty goes too."""
    key, rest = str(path[0]), path[1:]
    if rest and not isinstance(table.get(key), dict):
        return table
    if rest and (inner := without(table[key], rest)):
        return table | {key: inner}
    return {other: value for other, value in table.items() if other != key}


def flattened(table: Mapping[str, Any], path: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each key's path, and its value in words."""
    for key, value in table.items():
        yield from flattened(value, (*path, key)) if isinstance(value, dict) else [((*path, key), in_words(value))]


def in_words(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key} = {in_words(item)}" for key, item in sorted(value.items())) + "}"
    if isinstance(value, list):
        return f"[{', '.join(map(in_words, value))}]"
    return str(value).lower() if isinstance(value, bool) else " ".join(str(value).split())
