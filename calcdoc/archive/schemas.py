"""JSON Schemas, made from the models that read the files. `make schemas` writes them to schemas/."""

from __future__ import annotations

import json
from functools import reduce
from operator import or_
from typing import Any

from pydantic import ConfigDict, create_model
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue

from calcdoc.archive.manifest import MANIFEST_FORMAT, Manifest
from calcdoc.archive.stored import adapter
from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.record import FORMAT, Record
from calcdoc.inputs import job, kinds
from calcdoc.inputs.schedules.table import ScheduleTable
from calcdoc.inputs.tables import PresentationTable, ProjectTable
from calcdoc.members.fields import Table, one_or_list

KINDS = ("job", "record", "manifest")
_INHERITING = {"like": {"type": "string"}, "without": {"type": ["string", "array"], "items": {"type": "string"}}}


class _Plain(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


class _AsTyped(_Plain):
    """Describes what may be typed, which is more than what it is read into. TOML has no null."""

    def model_schema(self, schema: Any) -> JsonSchemaValue:
        table = super().model_schema(schema)
        owner = next((kind for kind in schema["cls"].__mro__ if "from_name" in vars(kind)), Table)
        names_a_member = "member" in table["properties"]
        if owner is not Table or names_a_member:
            table["type"] = ["object", "string"]
        if names_a_member and "required" in table:
            table["anyOf"] = [{"required": ["member"]}, {"required": table.pop("required")}]
        return table

    def function_before_schema(self, schema: Any) -> JsonSchemaValue:
        read = super().function_before_schema(schema)
        is_one_or_list = schema["function"]["function"] is one_or_list.func and "items" in read
        return {"anyOf": [read, read["items"] if is_one_or_list else {"type": ["string", "number"]}]}

    def nullable_schema(self, schema: Any) -> JsonSchemaValue:
        return self.generate_inner(schema["schema"])

    def default_schema(self, schema: Any) -> JsonSchemaValue:
        default = schema.get("default")
        is_typed_so = isinstance(default, str | int | float) and default != ""
        return super().default_schema(schema) if is_typed_so else self.generate_inner(schema["schema"])


def _job() -> dict[str, Any]:
    named: dict[str, Any] = {
        kind: (dict[str, reduce(or_, (find(kind, code) for code in known if kind in known[code]))], None)  # type: ignore[misc]
        for known, find in ((kinds.DEFINITIONS, kinds.definition_of), (kinds.MEMBERS, kinds.model_of))
        for kind in known[kinds.EUROCODE]
    }
    model = create_model(
        "Job",
        __config__=ConfigDict(extra="forbid"),
        format=(int, ...),
        include=(list[str] | str, None),
        project=(ProjectTable, None),
        schedule=(dict[str, ScheduleTable], None),
        **named,
    )
    schema = dict(model.model_json_schema(schema_generator=_AsTyped))
    shared = PresentationTable.model_json_schema(schema_generator=_AsTyped)
    schema["$defs"] |= shared.get("$defs", {})
    for kind in kinds.MEMBERS[kinds.EUROCODE]:
        members = schema["properties"][kind]["additionalProperties"]
        for choice in members.get("anyOf", [members]):
            schema["$defs"][choice["$ref"].rpartition("/")[2]]["properties"] |= shared["properties"] | _INHERITING
    _allow_inheritance(schema)
    return schema


def _allow_inheritance(schema: dict[str, Any]) -> None:
    """Defaults, a member that is like another, and a table that changes a row need not have every key."""
    whole = {kind: schema["properties"][kind]["additionalProperties"] for kind in kinds.MEMBERS[kinds.EUROCODE]}
    parts = {kind: _partial(member, schema["$defs"]) for kind, member in whole.items()}
    for kind, part in parts.items():
        schema["properties"][kind]["additionalProperties"] = part
    schema["$defs"]["ScheduleTable"]["allOf"] = [
        {"if": {"properties": {"kind": {"const": kind}}}, "then": {"properties": {"defaults": part}}}
        for kind, part in parts.items()
    ]
    schema["if"] = {"required": ["schedule"]}
    schema["else"] = {
        "properties": {
            kind: {"additionalProperties": {"if": {"required": ["like"]}, "else": member}}
            for kind, member in whole.items()
        }
    }


def _partial(item: Any, definitions: dict[str, Any]) -> Any:
    """The same with no key required. Each definition that this changes gains a copy."""
    if isinstance(item, list):
        return [_partial(part, definitions) for part in item]
    if not isinstance(item, dict):
        return item
    if name := item.get("$ref", "").rpartition("/")[2]:
        if (part := _partial(definitions[name], definitions)) == definitions[name]:
            return item
        definitions[f"PartOf{name}"] = part
        return item | {"$ref": f"#/$defs/PartOf{name}"}
    return {key: _partial(value, definitions) for key, value in item.items() if key != "required"}


def schema_text(kind: str) -> str:
    if kind not in KINDS:
        raise InputError(f"there is no schema called {excerpt(kind)}. Choose from {', '.join(KINDS)}.")
    number = {"job": job.JOB_FORMAT, "record": FORMAT, "manifest": MANIFEST_FORMAT}[kind]
    stored = {"record": Record, "manifest": Manifest}.get(kind)
    schema = adapter(stored).json_schema(schema_generator=_Plain) if stored else _job()
    schema["properties"]["format"] = {"const": number}
    heading = {"$schema": GenerateJsonSchema.schema_dialect, "title": f"calcdoc {kind}, format {number}"}
    return json.dumps(heading | schema | heading, ensure_ascii=False, indent=1) + "\n"
