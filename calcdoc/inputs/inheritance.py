"""Builds each member's table from its own keys, its row, its schedule's defaults and the member that it is like."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from calcdoc.engine.errors import excerpt, suggestion
from calcdoc.inputs.entries import Draft, member_shape, presentation_keys
from calcdoc.inputs.job import Definitions
from calcdoc.inputs.links import Key
from calcdoc.inputs.merging import held, merged, without
from calcdoc.inputs.positions import KeyPath, Layer, dotted
from calcdoc.inputs.problems import Problems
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
        for key in self.members:
            # Each member is built after the one that it is like, by a loop, because the chain may be long.
            chain = {key: None}
            while (model := self.model_of(next(reversed(chain)))) and model not in self.done and model not in chain:
                chain[model] = None
            for link in reversed(chain):
                if link not in self.done:
                    self.done[link] = self.draft(link, list(chain))
        return {key: self.done[key] for key in self.members}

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
        layers = [part.layer for part in parts]
        typed: dict[str, Any] = {}
        generation = 0
        if naming:
            if (model := self.model_draft(key, naming, chain)) is None:
                return None
            kept_back = (*_NOT_PASSED_ON, *presentation_keys())
            typed = {name: value for name, value in model.typed.items() if name not in kept_back}
            layers, generation = [*layers, *model.layers], model.generation + 1
        if len(layers) > 1 or layers[0].row:
            self.problems.positions.layers[key] = layers
        if any(part.is_broken for part in parts):
            return None
        unclaimed = typed.get("override")
        shape = member_shape(key[0], self.definitions.code)
        for part in reversed(parts):
            for path in part.without:
                if held(typed, path) is None and not part.layer.row:
                    self.problems.report_in(part.layer, ("without",), _not_inherited(typed, path))
                typed = without(typed, path)
            typed = merged(typed, part.layer.keys, shape, self.definitions.typed)
        if naming and isinstance(unclaimed, dict) and (names := list(_inherited_overrides(unclaimed, typed, parts))):
            self.problems.report_in(
                naming.layer,
                ("like",),
                f"{naming.like} overrides {', '.join(names)}, which may not hold for another member. Repeat the "
                f"override here, or leave it out with {_way_to_leave_out(naming.layer, 'override')}.",
            )
        return Draft(typed, layers, naming.like if naming else None, generation)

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


def _inherited_overrides(overrides: dict[str, Any], typed: dict[str, Any], parts: Sequence[Part]) -> Iterator[str]:
    for name in overrides:
        path = ("override", name)
        if held(typed, path) is not None and not any(part.layer.gives(path) for part in parts):
            yield name[:60]


def _way_to_leave_out(layer: Layer, key: str) -> str:
    return f"none in a column headed {key}" if layer.row else f'without = ["{key}"]'


def _not_inherited(typed: dict[str, Any], path: KeyPath) -> str:
    table = held(typed, path[:-1])
    hint = suggestion(str(path[-1]), table) if isinstance(table, dict) else ""
    return f"no key called {excerpt(dotted(path))} is inherited, so it cannot be left out.{hint}"
