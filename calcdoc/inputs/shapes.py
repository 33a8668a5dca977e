"""What each key of an input model holds, as its annotation says."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

from pydantic import WithJsonSchema

from calcdoc.members.fields import Table


@dataclass(frozen=True)
class Shape:
    """A table has `keys`. A list, and a set of names that the user chooses, have an `item`."""

    form: Literal["table", "names", "list", "flag", "text", "number"]
    model: type[Table] | None = None
    keys: Mapping[str, Shape] = field(default_factory=dict)
    item: Shape | None = None
    is_required: bool = False
    # One value may stand in place of the list.
    may_be_single: bool = False
    is_whole: bool = False
    choices: tuple[str, ...] = ()

    def child(self, key: str | int) -> Shape | None:
        return self.item or self.keys.get(str(key))


@cache
def shape_of(*models: type[Table]) -> Shape:
    """Later models add their keys to the first's."""
    keys = {
        found.alias or name: replace(_shape(found.annotation, found.metadata), is_required=found.is_required())
        for model in models
        for name, found in model.model_fields.items()
    }
    return Shape("table", models[0], keys)


def _shape(annotation: Any, notes: Iterable[Any] = ()) -> Shape:
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _shape(parts[0], (*parts[1:], *notes))
    if origin in (Union, UnionType) and NoneType in parts:
        return _shape(parts[0], notes)
    readers = (part for note in notes for part in getattr(note, "parts", ()) if isinstance(part, WithJsonSchema))
    if reader := next(readers, None):
        return _with_own_reader(annotation, reader.json_schema or {})
    if origin in (list, tuple):
        return Shape("list", item=_shape(parts[0]))
    if origin is dict:
        return Shape("names", item=_shape(parts[1]))
    if isinstance(annotation, type) and issubclass(annotation, Table):
        return shape_of(annotation)
    return Shape("flag" if annotation is bool else "text" if annotation is str else "number")


def _with_own_reader(annotation: Any, schema: Mapping[str, Any]) -> Shape:
    types = schema.get("type", "string")
    is_text = annotation is str or types == "string"
    one = Shape("text" if is_text else "number", is_whole=annotation is int, choices=tuple(schema.get("examples", ())))
    return Shape("list", item=one, may_be_single=True) if "array" in types else one
