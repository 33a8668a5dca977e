"""Builds each member's table from its own keys, its row, its schedule's defaults and the member that it is like."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.engine.errors import excerpt, suggestion
from calcdoc.inputs.entries import Draft, member_shape, presentation_keys
from calcdoc.inputs.job import Definitions
from calcdoc.inputs.links import Key
from calcdoc.inputs.merging import flattened, held, merged, name_holding, outdated, spelt_out, without
from calcdoc.inputs.positions import KeyPath, Layer, Row, dotted
from calcdoc.inputs.problems import Problems, way_to_leave_out
from calcdoc.members.fields import shown

LONGEST_CHAIN = 20
# These speak of one member, and would be untrue of another.
_NOT_PASSED_ON = ("notes", "claims")


@dataclass(frozen=True)
class Part:
    """A layer of keys, and what it says of the keys beneath it."""

    layer: Layer
    like: str | None = None
    without: tuple[KeyPath, ...] = ()
    # The keys that a row marks with a dash, and what each would leave out, which must not be inherited.
    dashes: tuple[tuple[KeyPath, KeyPath], ...] = ()
    # It has errors of its own, so that the member's others could be false.
    is_broken: bool = False

    @classmethod
    def of_table(cls, path: KeyPath, table: dict[str, Any], problems: Problems) -> Part:
        keys = dict(table)
        like, left_out = keys.pop("like", None), keys.pop("without", [])
        left_out = left_out if isinstance(left_out, list) else [left_out]
        layer = Layer(path, keys)
        if isinstance(like, bool) or not isinstance(like, str | int | None):
            problems.report_in(layer, ("like",), f'found {shown(like)}, but this takes a member\'s name, like "B1".')
        elif not all(isinstance(key, str) for key in left_out):
            problems.report_in(layer, ("without",), 'this takes keys to leave out, like ["camber", "loads.plant"].')
        else:
            paths = tuple(tuple(part.strip() for part in key.split(".")) for key in left_out)
            return cls(layer, None if like is None else str(like).strip(), paths)
        return cls(layer, is_broken=True)


class Inheritance:
    def __init__(self, members: Mapping[Key, Sequence[Part]], definitions: Definitions, problems: Problems) -> None:
        self.members, self.definitions, self.problems = members, definitions, problems
        self.done: dict[Key, Draft | None] = {}

    def drafts(self) -> dict[Key, Draft | None]:
        """None for a member whose keys cannot all be found."""
        # Slabs come first, because beams name them.
        for key in sorted(self.members, key=lambda key: key[0] != "slab"):
            # Each member is built after the one that it is like, by a loop, because the chain may be long.
            chain = {key: None}
            while (model := self.model_of(next(reversed(chain)))) and model not in self.done and model not in chain:
                chain[model] = None
            for link in reversed(chain):
                if link not in self.done:
                    self.done[link] = self.draft(link, list(chain))
        return {key: self.done[key] for key in self.members}

    def slabs(self) -> dict[str, dict[str, Any]]:
        return {id: draft.typed for (kind, id), draft in self.done.items() if kind == "slab" and draft}

    def parts(self, key: Key) -> Sequence[Part]:
        """A member that says what it is like takes nothing from its schedule's defaults."""
        own = [part for part in self.members[key] if part.layer.path == key]
        return own if any(part.like is not None for part in own) else self.members[key]

    def naming_part(self, key: Key) -> Part | None:
        return next((part for part in self.parts(key) if part.like is not None), None)

    def model_of(self, key: Key) -> Key | None:
        part = self.naming_part(key)
        model = (key[0], part.like or "") if part else None
        return model if model in self.members else None

    def draft(self, key: Key, chain: list[Key]) -> Draft | None:
        parts, naming = self.parts(key), self.naming_part(key)
        model = self.model_draft(key, naming, chain) if naming else Draft({}, ())
        layers = [*(part.layer for part in parts), *(model.layers if model else ())]
        if len(layers) > 1:
            self.problems.positions.layers[key] = layers
        if model is None or any(part.is_broken for part in parts):
            return None
        kept_back = (*_NOT_PASSED_ON, *presentation_keys())
        typed = before = {name: value for name, value in model.typed.items() if name not in kept_back}
        for part in reversed(parts):
            before, typed = typed, self.laid_over(typed, part, key[0])
        if naming and (names := list(_inherited_overrides(model.typed.get("override"), typed, parts))):
            self.problems.report_in(
                naming.layer,
                ("like",),
                f"{naming.like} overrides {', '.join(names)}, which may not hold for another member. Repeat the "
                f"override here, or leave it out with {way_to_leave_out(naming.layer.row, 'override')}.",
            )
        amendment = ""
        if len(parts) > 1 and (row := parts[1].layer.row):
            amendment = _amendment(row, before, typed, parts[0].like)
        if naming and model.amendment and not amendment:
            amendment = f"as {naming.like}"
        return Draft(typed, layers, naming.like if naming else None, model.generation + bool(naming), amendment)

    def laid_over(self, typed: dict[str, Any], part: Part, kind: str) -> dict[str, Any]:
        shape = member_shape(kind, self.definitions.code)
        for path in part.without:
            typed = spelt_out(typed, path, shape, self.definitions.typed)
            if held(typed, path) is None and not part.layer.row:
                self.problems.report_in(part.layer, ("without",), _not_inherited(typed, path))
            typed = without(typed, path)
        for path, left_out in part.dashes:
            if held(typed, left_out) is not None:
                problem = f"this is unclear, as {dotted(left_out)} is inherited. To leave that out, write none."
                self.problems.report_cell(part.layer, path, problem)
        found: dict[str, Any] = merged(typed, part.layer.keys, shape, self.definitions.typed)
        for stated, ground in outdated(typed, part.layer.keys, found, shape, self.definitions.typed):
            problem = (
                f"this changes {ground}, so the inherited {dotted(stated)} may not hold. Give it again, or leave it "
                f"out with {way_to_leave_out(part.layer.row, dotted(stated))}."
            )
            self.problems.report_in(part.layer, (*stated[:-1], ground), problem)
        for path in part.without if part.layer.row else ():
            if name := name_holding(found, path, shape, self.definitions.typed | {"slab": self.slabs()}):
                self.problems.report_cell(part.layer, path, f"this comes from {excerpt(name)}, so cannot be left out.")
        return found

    def model_draft(self, key: Key, naming: Part, chain: list[Key]) -> Draft | None:
        kind, model = key[0], self.model_of(key)
        if model is None:
            hint = suggestion(naming.like or "", [id for other, id in self.members if other == kind and id != key[1]])
            problem = f"the job has no {kind} called {excerpt(naming.like or '')}.{hint}"
        elif model not in self.done:
            ring = [id for _, id in (*chain[chain.index(model) :], model)]
            problem = f"this goes round in a circle: {' is like '.join(ring[:LONGEST_CHAIN])}."
        elif (draft := self.done[model]) and draft.generation >= LONGEST_CHAIN:
            problem = f"keys may be handed down at most {LONGEST_CHAIN} times. Name the first member of the chain."
        else:
            return draft
        self.problems.report_in(naming.layer, ("like",), problem)
        return None


def _amendment(row: Row, scheduled: dict[str, Any], typed: dict[str, Any], like: str | None) -> str:
    """Says where a member differs from its row, so that nobody is misled by the spreadsheet."""
    unspoken = (*_NOT_PASSED_ON, *presentation_keys())
    old, new = ({key: text for key, text in flattened(keys) if key[0] not in unspoken} for keys in (scheduled, typed))
    keys = sorted(dotted(key) for key in new | old if new.get(key) != old.get(key))
    changes = [f"like {like}", *keys] if like else keys
    return f"{', '.join(changes)} ({row.source})" if changes else ""


def _inherited_overrides(overrides: Any, typed: dict[str, Any], parts: Sequence[Part]) -> Iterator[str]:
    for name in overrides if isinstance(overrides, dict) else ():
        path = ("override", name)
        if held(typed, path) is not None and not any(part.layer.gives(path) for part in parts):
            yield name[:60]


def _not_inherited(typed: dict[str, Any], path: KeyPath) -> str:
    table = held(typed, path[:-1])
    hint = suggestion(str(path[-1]), table) if isinstance(table, dict) else ""
    return f"no key called {excerpt(dotted(path))} is inherited, so it cannot be left out.{hint}"
