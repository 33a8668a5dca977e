"""Parts of input models: quantities with plausible ranges, choices, and tables that explain their errors."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from typing import Annotated, Any, ClassVar, Self

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    PlainValidator,
    ValidationError,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)
from pydantic_core import ErrorDetails, InitErrorDetails, PydanticCustomError

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.units import describe
from calcdoc.engine.values import Quantity

# A key, or a path of keys, and what is wrong there.
Problem = tuple[str | tuple[str | int, ...], str]

_EXPECTED = {
    "bool_type": "true or false, without quotes",
    "int_type": "a whole number, without quotes",
    "list_type": "a list",
}


class AlreadyReportedError(InputError):
    """A name for a table that has errors of its own."""

    TEXT = "(see the table that this names)"


def shown(value: object) -> str:
    if isinstance(value, dict | list):
        return "a table" if isinstance(value, dict) else "a list"
    return excerpt(value) if isinstance(value, str) else str(value).lower()[:60]


def unknown_key(key: str, keys: list[str]) -> str:
    return "unknown key." + (suggestion(key, keys) or f" The keys here are {', '.join(keys)}.")


class Table(BaseModel):
    """A table of a job file. Subclasses report what is wrong between their keys from `problems`."""

    model_config = ConfigDict(extra="forbid", frozen=True, strict=True, defer_build=True)

    # For a table of another code: its counterpart, whose other keys are refused by name.
    EUROCODE_TABLE: ClassVar[type[Table] | None] = None
    # Keys that someone may well type, and what they are called here.
    KNOWN_AS: ClassVar[dict[str, str]] = {}

    @classmethod
    def typed_keys(cls) -> list[str]:
        return [field.alias or name for name, field in cls.model_fields.items()]

    @classmethod
    def keys_in_words(cls) -> str:
        return f"The keys here are {', '.join(cls.typed_keys())}."

    def problems(self) -> Iterator[Problem]:
        return iter(())

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        """What a name stands for, where one may be given in place of the table."""
        return name

    @model_validator(mode="wrap")
    @classmethod
    def _explained(cls, data: Any, handler: Callable[[Any], Self], info: ValidationInfo) -> Self:
        if isinstance(data, str):
            data = cls.from_name(data, info.context or {})
            if isinstance(data, cls):
                return data
        if not isinstance(data, dict | cls):
            raise InputError(f"found {shown(data)}, but this takes a table. {cls.keys_in_words()}")
        try:
            table = handler(data)
            problems = list(table.problems())
        except ValidationError as error:
            problems = [(found["loc"], cls._message(found)) for found in error.errors()]
        if not problems:
            return table
        details = [
            InitErrorDetails(
                type=PydanticCustomError("explained", "{text}", {"text": text}),
                loc=(key,) if isinstance(key, str) else key,
                input=None,
            )
            for key, text in problems
        ]
        raise ValidationError.from_exception_data(cls.__name__, details)

    @classmethod
    def _message(cls, found: ErrorDetails) -> str:
        if found["type"] == "extra_forbidden":
            key = str(found["loc"][-1])
            if key in cls.KNOWN_AS:
                return f"unknown key. Use {cls.KNOWN_AS[key]}."
            if cls.EUROCODE_TABLE and key in cls.EUROCODE_TABLE.typed_keys():
                return f'this key goes only with code = "EN 1994". {cls.keys_in_words()}'
            return unknown_key(key, cls.typed_keys())
        if found["type"] == "missing":
            return "this key is needed, but is missing."
        if found["type"] == "dict_type":
            entry = f"{found['loc'][-1]}.NAME"
            return f"found {shown(found['input'])}, but this takes a table that names each entry, as in {entry}."
        if found["type"] in _EXPECTED:
            return f"found {shown(found['input'])}, but this takes {_EXPECTED[found['type']]}."
        return found["msg"].removeprefix("Value error, ")


def read_quantity(typed: object) -> Quantity:
    if isinstance(typed, bool) or not isinstance(typed, str | int | float):
        raise InputError(f'found {shown(typed)}, but this takes a number and its unit in quotes, like "8.6 m".')
    return parse_quantity(typed)


def in_range(typed: object, low: str, high: str, *, or_zero: bool = False) -> Quantity:
    """A quantity of the dimension of `high`, whose size is plausible."""
    quantity, least, most = read_quantity(typed), parse_quantity(low), parse_quantity(high)
    if quantity.dimension is None:
        quantity = quantity.converted(most.unit)
    if quantity.dimension not in (None, most.dimension):
        found = "has no unit" if not quantity.unit.text else f"is {describe(quantity.unit.dimension)}"
        example = f', like "{quantity.shown()} {most.unit.text}"' if most.unit.text and not quantity.unit.text else ""
        raise InputError(f"{shown(typed)} {found}, but this takes {describe(most.unit.dimension)}{example}.")
    if not least.size * (1 - 1e-9) <= quantity.size <= most.size * (1 + 1e-9) and not (or_zero and quantity.size == 0):
        raise InputError(
            f"{quantity.printed()} is not plausible here: it must be from {low} to {high}. Check the unit."
        )
    return quantity


def reads(reader: Callable[[Any], Any], schema: dict[str, Any] | None = None) -> Any:
    """Annotation for a key with its own reader."""
    return _Reads(reader, schema or {"type": ["string", "number"]})


class _Reads:
    def __init__(self, reader: Callable[[Any], Any], schema: dict[str, Any]) -> None:
        self.parts = (PlainValidator(reader), WithJsonSchema(schema))

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> Any:
        return handler(Annotated[Any, *self.parts])


def measure(low: str, high: str, *, or_zero: bool = False) -> Any:
    return reads(lambda typed: in_range(typed, low, high, or_zero=or_zero))


def named(look_up: Callable[[str], Any]) -> Any:
    """Annotation for a name from the catalogue."""
    return reads(lambda typed: look_up(read_text(typed)), {"type": "string"})


def choice(*words: str, **synonyms: str) -> Any:
    """Annotation for one of a few words, in any case."""

    def squeezed(word: str) -> str:
        return "".join(char for char in word.lower() if char.isalnum())

    known = {squeezed(word): word for word in words} | synonyms

    def read(typed: object) -> str:
        if isinstance(typed, float) and str(typed) in words:
            raise InputError(f'this is a name, not a number, so it goes in quotes: "{typed}".')
        if not isinstance(typed, str) or squeezed(typed) not in known:
            raise InputError(
                f"found {shown(typed)}, but this takes " + " or ".join(f'"{word}"' for word in words) + "."
            )
        return known[squeezed(typed)]

    return reads(read, {"type": "string", "examples": list(words)})


def count(low: int, high: int) -> Any:
    def read(typed: object) -> int:
        if isinstance(typed, str) and typed.strip().isascii() and typed.strip().isdigit() and len(typed) < 9:
            typed = int(typed)
        if isinstance(typed, bool) or not isinstance(typed, int | float) or not low <= typed <= high or typed % 1:
            raise InputError(f"found {shown(typed)}, but this takes a whole number from {low} to {high}.")
        return int(typed)

    return reads(read, {"type": ["integer", "string"]})


def read_text(typed: object) -> str:
    if isinstance(typed, dict | list | bool):
        raise InputError(f"found {shown(typed)}, but this takes text in quotes.")
    if len(text := str(typed).strip()) > limits.TEXT_CHARACTERS:
        raise InputError(f"the text is over {limits.TEXT_CHARACTERS} characters long.")
    return text


def read_line(typed: object) -> str:
    if len(line := " ".join(read_text(typed).split())) > limits.LINE_CHARACTERS:
        raise InputError(f"the text is over {limits.LINE_CHARACTERS} characters long.")
    return line


one_or_list = BeforeValidator(lambda typed: typed if isinstance(typed, list) else [typed])

Text = Annotated[str, reads(read_text)]
Line = Annotated[str, reads(read_line)]
AnyQuantity = Annotated[Quantity, reads(read_quantity)]
Position = Annotated[Quantity, measure("20 mm", "100 m", or_zero=True)]
Strength = Annotated[Quantity, measure("150 N/mm2", "1000 N/mm2")]


def _deflection_limit(typed: object) -> Quantity:
    """A length, or the number that divides the span: `"L/250"`, or 250."""
    if isinstance(typed, str):
        typed = re.sub(r"^\s*(?:L|span|1)\s*/", "", typed, flags=re.IGNORECASE)
    return in_range(typed, "1 mm", "500 mm") if read_quantity(typed).unit.text else in_range(typed, "50", "5000")


Limit = Annotated[Quantity, reads(_deflection_limit)]


class MemberTable(Table):
    """What every member's table may hold."""

    title: Line = ""
    notes: Text = ""
    override: dict[str, AnyQuantity] = {}
    # Read by `calcdoc audit`, which needs the digits as they were typed.
    claims: dict[str, Line] = {}
