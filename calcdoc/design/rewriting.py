"""Writes what was chosen into the job's own text, and leaves every other member as it was."""

from __future__ import annotations

import re
from collections.abc import Iterator, MutableMapping
from pathlib import Path
from typing import Any

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import InlineTable

from calcdoc.design.dependence import Changes
from calcdoc.design.practice import practice_of
from calcdoc.design.saving import line_changes, saved_like
from calcdoc.engine.errors import InputError
from calcdoc.inputs.files import decoded
from calcdoc.inputs.job import Entry, Job
from calcdoc.inputs.links import Key
from calcdoc.inputs.workers import read_again
from calcdoc.members.fields import read_quantity

# A member's keys, with each key of its studs on its own: ("studs", "spacing").
Leaves = dict[tuple[str, ...], Any]
Table = MutableMapping[str, Any]
_CAMBER = ("camber",)


def refuse_unusable(job: Job, path: Path, output: Path) -> None:
    """A job finds its other files from its own folder, so the same ones must be there."""
    if output.suffix.lower() != ".toml":
        raise InputError(f"{output}: the name of a job must end in .toml.")
    if not output.parent.is_dir():
        raise InputError(f"{output}: cannot be written: there is no folder {output.parent}.")
    for source in job.sources[1:]:
        beside = output.parent / source.name
        if output.exists() and beside.exists() and output.samefile(beside):
            raise InputError(f"{output}: this would replace a file that the job names. Name another with -o.")
    if missing := [
        source.name for source in job.sources[1:] if not _holds(output.parent / source.name, source.content)
    ]:
        raise InputError(
            f"{output}: the job would not find the same {', '.join(missing)} from there. "
            f"Write it beside {path.name}, or copy the files first."
        )


def refuse_if_edited(job: Job, path: Path, output: Path) -> None:
    """Sizing can take minutes, and the job may have been saved again meanwhile."""
    if output.exists() and path.exists() and output.samefile(path) and not _holds(path, job.sources[0].content):
        raise InputError(f"{path}: it was changed while it was being sized, so nothing was written.")


def _holds(path: Path, content: bytes) -> bool:
    try:
        return path.is_file() and path.stat().st_size == len(content) and path.read_bytes() == content
    except OSError:
        return False


def rewritten(job: Job, changes: Changes) -> Job:
    """The job as read from its new text, which is the content of its first source."""
    if not changes:
        return job
    source = job.sources[0]
    wanted = {key: _leaves(changes.get(key, entry.typed)) for key, entry in job.by_key.items()}
    try:
        # As the reader does, for text that was pasted with no-break spaces.
        before = re.sub(r"[^\S\n\t]", " ", source.text)
        content = saved_like(source, before, _edited(job, before, wanted))
        finished = read_again([decoded(source.name, content), *job.sources[1:]])
    except (TOMLKitError, InputError) as error:
        raise InputError(f"{source.name}: the choices could not be written into this job: {error}") from None
    for key, entry in finished.by_key.items():
        if _leaves(entry.typed) != wanted[key]:
            raise InputError(f"{source.name}: the choices could not be written without changing {entry.id} wrongly.")
    return finished


def _leaves(typed: dict[str, Any]) -> Leaves:
    leaves: Leaves = {(key,): value for key, value in typed.items()}
    if isinstance(section := typed.get("section"), dict) and set(section) == {"name"}:
        leaves["section",] = section["name"]
    if studs := leaves.pop(("studs",), None):
        keys = {"size": studs} if isinstance(studs, str) else studs
        leaves |= {("studs", key): value for key, value in keys.items()}
    if _is_zero(leaves.get(_CAMBER, 1)):
        del leaves[_CAMBER]
    return leaves


def _is_zero(typed: Any) -> bool:
    return read_quantity(typed).size == 0


def _edited(job: Job, text: str, wanted: dict[Key, Leaves]) -> str:
    document, added = tomlkit.parse(text), ""
    for (kind, id), entry in job.by_key.items():
        is_scheduled_only = id not in document.get(kind, {})
        table = tomlkit.table() if is_scheduled_only else document[kind][id]
        _edit_member(job, entry, table, wanted)
        if is_scheduled_only and table:
            added += "\n" + tomlkit.dumps({kind: {id: table}})
    text = _with_comments_in_place(text, tomlkit.dumps(document))
    return text + ("\n" if added and not text.endswith("\n") else "") + added


def _is_aside(line: str) -> bool:
    """A comment on its own, or a blank line."""
    return line.lstrip()[:1] in ("", "#") and '"""' not in line and "'''" not in line


def _with_comments_in_place(before: str, after: str) -> str:
    """tomlkit counts the comments above a heading into the table before it, so it adds keys below or drops them."""
    old, new, lines = before.split("\n"), after.split("\n"), list[str]()
    for change, first, last, start, stop in line_changes(old, new):
        if change == "equal":
            lines += old[first:last]
            continue
        place = len(lines)
        while change == "insert" and place and _is_aside(lines[place - 1]):
            place -= 1
        lines[place:place] = [line for line in new[start:stop] if not _is_aside(line)]
        lines += filter(_is_aside, old[first:last])
    return "\n".join(lines)


def _edit_member(job: Job, entry: Entry, table: Table, wanted: dict[Key, Leaves]) -> None:
    """Settles each key that changes in the member, or in the one that it is like."""
    model = job.by_key[entry.kind, entry.like] if entry.like else None
    old, new = _leaves(entry.typed), wanted[entry.kind, entry.id]
    was_handed, is_handed = (_leaves(model.typed), wanted[model.kind, model.id]) if model else ({}, {})
    scheduled = _scheduled(job, entry, model)
    inline = {key: list(table[key]) for key in ("section", "studs") if isinstance(table.get(key), InlineTable)}
    for path in dict.fromkeys([*_differing(old, new), *_differing(was_handed, is_handed)]):
        value, is_own = new.get(path), path in _leaves(dict(table))
        follows = not (is_own or entry.row) and old.get(path) == was_handed.get(path)
        is_inherited = path in scheduled or path in is_handed
        if follows and value == is_handed.get(path) and (value is not None or "without" not in table):
            continue
        if value is not None:
            if value != old.get(path) or is_own or path not in scheduled:
                _put(table, path, value)
        elif path == _CAMBER:
            if is_own or (is_inherited and not _is_zero(table.get("camber", 1))):
                _put(table, path, f"0 {practice_of(job).unit}")
        else:
            if is_own:
                del table[path[0]][path[1]]
            _leave_out(table, ".".join(path), is_inherited)
    for key, keys in inline.items():
        if list(table[key]) != keys:
            # tomlkit spaces a table on one line unevenly once it has gained or lost a key.
            table[key] = _inline(dict(table[key]))


def _differing(old: Leaves, new: Leaves) -> Iterator[tuple[str, ...]]:
    return (path for path in old | new if old.get(path) != new.get(path))


def _scheduled(job: Job, entry: Entry, model: Entry | None) -> set[tuple[str, ...]]:
    """The keys of a member's row and of its schedule's defaults, which are not written to."""
    assert job.positions
    layers = job.positions.layers.get((entry.kind, entry.id), ())
    inherited = len(job.positions.layers.get((model.kind, model.id), [None])) if model else 0
    own = layers[: len(layers) - inherited]
    return {path for layer in own if layer.row or layer.path != (entry.kind, entry.id) for path in _leaves(layer.keys)}


def _inline(value: Any) -> Any:
    """Parsed from text, to be spaced as people type it."""

    def text(item: Any) -> str:
        if isinstance(item, dict):
            return "{ " + ", ".join(f"{key} = {text(part)}" for key, part in item.items()) + " }"
        return f"[{', '.join(map(text, item))}]" if isinstance(item, list) else tomlkit.item(item).as_string()

    return tomlkit.value(text(value))


def _put(table: Table, path: tuple[str, ...], value: Any) -> None:
    key, held = path[0], table.get(path[0])
    if len(path) > 1 and isinstance(held, MutableMapping):
        _put(held, path[1:], value)
    elif len(path) > 1:
        table[key] = _inline(({"size": str(held)} if held else {}) | {path[1]: value})
    elif key == "section" and isinstance(held, MutableMapping):
        keys = value if isinstance(value, dict) else {"name": value}
        for name, part in keys.items():
            _put(held, (name,), part)
        for name in [name for name in held if name not in keys]:
            del held[name]
    elif held != value:
        table[key] = _inline(value)


def _leave_out(table: Table, key: str, is_inherited: bool) -> None:
    """`without` must name just what would be inherited."""
    typed = table.get("without", [])
    keys = [str(one) for one in (typed if isinstance(typed, list) else [typed])]
    if (key in keys) != is_inherited:
        keys = [*keys, key] if is_inherited else [one for one in keys if one != key]
        if keys:
            table["without"] = _inline(keys)
        else:
            del table["without"]
