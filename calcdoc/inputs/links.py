"""Which members take values from which, and what can be wrong with that."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from string import ascii_uppercase
from typing import Any

from calcdoc.engine.errors import excerpt, suggestion
from calcdoc.members.carried import Setting, without_category

# A member's kind and name.
Key = tuple[str, str]
KeyPath = tuple[str, ...]
_LONGEST_CHAIN = 60


def _beams_named(kind: str, table: Any) -> dict[KeyPath, list[str]]:
    """By the key that names them."""
    if kind in ("beam", "column"):
        return {("carries", name, "beam"): [carry.beam] for name, carry in table.carries.items() if carry.beam}
    if kind == "frame":
        return {("beams",): table.beams, ("roof_beams",): table.roof_beams or []}
    return {("beam",): [table.beam]} if kind == "joint" and table.beam is not None else {}


def beams_of(kind: str, table: Any) -> list[str]:
    return list(dict.fromkeys(id for ids in _beams_named(kind, table).values() for id in ids))


def columns_of(kind: str, table: Any) -> list[str]:
    return table.column_names if kind == "frame" else []


def carried_columns(kind: str, table: Any) -> list[str]:
    return [carry.column for carry in table.carries.values() if carry.column] if kind in ("beam", "column") else []


def taken(table: Any) -> dict[str, tuple[str, str]]:
    """By the name that a free sheet gives it, each member and step that it takes."""
    parts = {name: text.rpartition(".") for name, text in getattr(table, "takes", {}).items()}
    return {name: (member.strip(), step.strip()) for name, (member, _, step) in parts.items()}


def is_framed(beam: Any) -> bool:
    """Whether a beam is to be checked with the moments of rigid joints."""
    return bool(getattr(beam, "top_bars", None) and not beam.spans)


def settings(beam: str, frames: Mapping[str, Any], beam_table: Callable[[str], Any]) -> dict[tuple[str, int], Setting]:
    """By frame and bay, wherever the beam has a rigid end."""
    found = {}
    for id, frame in frames.items():
        for bay in (bay for bay in range(len(frame.bays)) if any(frame.ends(bay))):
            if rows := [row for row in frame.levels if row[bay] == beam]:
                left, right = (
                    min((beam_table(row[other]).span for row in rows), key=lambda span: span.size)
                    if is_rigid and 0 <= other < len(frame.bays)
                    else None
                    for is_rigid, other in zip(frame.ends(bay), (bay - 1, bay + 1), strict=True)
                )
                found[id, bay] = Setting(id, frame.ends(bay), (left, right))
    return found


def _framed_problems(read: list[tuple[str, str, Any]], is_frame_unread: bool) -> Iterator[tuple[KeyPath, str]]:
    """A beam with top bars and one span is checked at rigid joints, so it stands at those and nowhere else."""
    framed, held = {id: table for kind, id, table in read if kind == "beam" and is_framed(table)}, set()
    for kind, id, table in read if framed else ():
        simple = set(beams_of(kind, table)) if kind != "joint" else set()
        if kind == "frame":
            places = {(name, any(table.ends(bay))) for row in table.levels for bay, name in enumerate(row)}
            held |= {name for name, is_rigid in places if is_rigid}
            simple = {name for name, is_rigid in places if not is_rigid}
        for name in sorted(simple & set(framed)):
            yield (
                (kind, id),
                f"{name} has top_bars for rigid joints, but is simply supported here. Give this place its own beam.",
            )
    for id in () if is_frame_unread else sorted(set(framed) - held):
        from calcdoc.members.beam.continuous.model import simple_span_problems

        yield from ((("beam", id, str(key)), text) for key, text in simple_span_problems(framed[id]))


def problems(tables: Mapping[Key, Any]) -> Iterator[tuple[KeyPath, str]]:
    """A table with errors of its own is None."""
    read = [(kind, id, table) for (kind, id), table in tables.items() if table]
    framed: dict[str, str] = {}
    for kind, id, table in read:
        for path, names in _beams_named(kind, table).items():
            yield from _unknown(tables, (kind, id, *path), "beam", names)
        for name in columns_of(kind, table):
            yield from _unknown(tables, (kind, id, "columns"), "column", [name])
            if framed.setdefault(name, id) != id:
                yield (kind, id, "columns"), f"{name} is already a column of {framed[name]}."
    cited = {("beam", name) for kind, _, table in read for name in beams_of(kind, table)}
    cited |= {("column", name) for kind, _, table in read for name in carried_columns(kind, table)}
    is_frame_unread = any(kind == "frame" and table is None for (kind, _), table in tables.items())
    for kind, id, table in read:
        if (kind, id) in cited or (kind == "beam" and table.carries):
            yield from (((kind, id, *map(str, path)), text) for path, text in without_category(table.loads or {}))
        if kind == "column" and id in framed and (table.has_actions or table.moments_from_axial_force):
            yield (kind, id), f"the frame {framed[id]} gives this column its actions, so it takes none of its own."
        if kind == "column" and not (id in framed or table.has_actions or is_frame_unread):
            yield (kind, id), "give actions (design values), cases or loads, or name this column in a frame."
    yield from _framed_problems(read, is_frame_unread)
    for kind, id, table in read:
        yield from (((kind, id, *path), text) for path, text in _carrying_problems(tables, kind, table))
    loading = {(kind, id): _loading(kind, table) for kind, id, table in read if kind in ("beam", "column")}
    yield from _cycles(loading, "carries", "the load never reaches a support")
    yield from _taking_problems(tables, {id: taken(table) for kind, id, table in read if kind == "sheet"})


def _taking_problems(
    tables: Mapping[Key, Any], sheets: Mapping[str, Mapping[str, tuple[str, str]]]
) -> Iterator[tuple[KeyPath, str]]:
    ids = {id for _, id in tables}
    for id, takes in sheets.items():
        for name, (member, step) in takes.items():
            if not (member and step):
                yield ("sheet", id, "takes", name), 'give a member and one of its steps, like "B1.V_Ed".'
            elif member not in ids:
                hint = suggestion(member, sorted(ids))
                yield ("sheet", id, "takes", name), f"the job has no member called {excerpt(member)}.{hint}"
    sources = {("sheet", id): [("sheet", member) for member, _ in takes.values()] for id, takes in sheets.items()}
    yield from _cycles(sources, "takes", "no sheet can be worked first")


def _loading(kind: str, table: Any) -> list[Key]:
    return [("beam", id) for id in beams_of(kind, table)] + [("column", id) for id in carried_columns(kind, table)]


def _carrying_problems(tables: Mapping[Key, Any], kind: str, table: Any) -> Iterator[tuple[KeyPath, str]]:
    if kind not in ("beam", "column"):
        for path, names in _beams_named(kind, table).items():
            for name in (name for name in dict.fromkeys(names) if getattr(tables.get(("beam", name)), "spans", None)):
                yield path, f"{name} is a beam with spans, which a {kind} cannot name. Give its reactions as loads."
        return
    for name, carry in table.carries.items():
        if carry.column:
            path = "carries", name, "column"
            yield from _unknown(tables, path, "column", [carry.column])
            if (column := tables.get(("column", carry.column))) and not column.is_combined:
                reason = f"{carry.column} has no characteristic loads to pass down"
                yield path, f"{reason}. Design values, and a frame's, cannot be carried: give it loads or carries."
        elif beam := tables.get(("beam", carry.beam)):
            yield from ((("carries", name, *path), text) for path, text in _support_problems(carry, beam))


def _support_problems(carry: Any, beam: Any) -> Iterator[tuple[KeyPath, str]]:
    if not (spans := getattr(beam, "spans", None)):
        if carry.support:
            yield ("support",), f'{carry.beam} has one simple span, so give end = "left" or "right".'
        return
    left, right = beam.ends or ("pinned", "pinned")
    letters = list(ascii_uppercase[left == "free" : len(spans) + (right != "free")])
    if carry.end or carry.support not in letters:
        path = ("end",) if carry.end else ("support",) if carry.support else ()
        yield path, f"{carry.beam} has spans, so give support, as one of {', '.join(letters)}. A is its left end."


def _unknown(tables: Mapping[Key, Any], path: KeyPath, kind: str, names: list[str]) -> Iterator[tuple[KeyPath, str]]:
    for name in dict.fromkeys(names):
        if (kind, name) not in tables:
            hint = suggestion(name, [id for other, id in tables if other == kind])
            yield path, f"the job has no {kind} called {excerpt(name)}.{hint}"


def _cycles(carried: Mapping[Key, list[Key]], key: str, fault: str) -> Iterator[tuple[KeyPath, str]]:
    waiting = dict(carried)
    for _ in range(_LONGEST_CHAIN):
        waiting = {id: names for id, names in waiting.items() if any(name in waiting for name in names)}
    if not waiting:
        return
    chain = [next(iter(waiting))]
    while (
        following := next((name for name in waiting[chain[-1]] if name in waiting), None)
    ) and following not in chain:
        chain.append(following)
    if following:
        ring = [*chain[chain.index(following) :], following]
        yield (*following, key), f"{fault}: {f' {key} '.join(id for _, id in ring)}."
    else:
        yield (*chain[0], key), f"a value may pass through at most {_LONGEST_CHAIN} members."
