"""Which members take values from which, and what can be wrong with that."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Mapping
from typing import Any

from calcdoc.engine.errors import excerpt, suggestion
from calcdoc.members.carried import Setting, without_category

# A member's kind and name.
Key = tuple[str, str]
KeyPath = tuple[str, ...]
_LONGEST_CHAIN = 20


def _beams_named(kind: str, table: Any) -> dict[KeyPath, list[str]]:
    """By the key that names them."""
    if kind in ("beam", "column"):
        return {("carries", name, "beam"): [carry.beam] for name, carry in table.carries.items()}
    if kind == "frame":
        return {("beams",): table.beams, ("roof_beams",): table.roof_beams or []}
    return {("beam",): [table.beam]} if kind == "joint" and table.beam is not None else {}


def beams_of(kind: str, table: Any) -> list[str]:
    return list(dict.fromkeys(id for ids in _beams_named(kind, table).values() for id in ids))


def columns_of(kind: str, table: Any) -> list[str]:
    return table.column_names if kind == "frame" else []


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
    cited = {name for kind, _, table in read for name in beams_of(kind, table)}
    is_frame_unread = any(kind == "frame" and table is None for (kind, _), table in tables.items())
    for kind, id, table in read:
        if kind == "beam" and (id in cited or table.carries):
            yield from (((kind, id, *map(str, path)), text) for path, text in without_category(table.loads))
        if kind == "column" and id in framed and (table.has_actions or table.moments_from_axial_force):
            yield (kind, id), f"the frame {framed[id]} gives this column its actions, so it takes none of its own."
        if kind == "column" and not (id in framed or table.has_actions or is_frame_unread):
            yield (kind, id), "give actions (design values), cases or loads, or name this column in a frame."
    yield from _framed_problems(read, is_frame_unread)
    yield from _cycles({id: beams_of(kind, table) for kind, id, table in read if kind == "beam"})


def _unknown(tables: Mapping[Key, Any], path: KeyPath, kind: str, names: list[str]) -> Iterator[tuple[KeyPath, str]]:
    for name in dict.fromkeys(names):
        if (kind, name) not in tables:
            hint = suggestion(name, [id for other, id in tables if other == kind])
            yield path, f"the job has no {kind} called {excerpt(name)}.{hint}"


def _cycles(carried: Mapping[str, list[str]]) -> Iterator[tuple[KeyPath, str]]:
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
        yield ("beam", following, "carries"), f"the load never reaches a support: {' carries '.join(ring)}."
    else:
        yield ("beam", chain[0], "carries"), f"load may pass through at most {_LONGEST_CHAIN} beams."
