"""The input table for one load under ASCE 7.

A beam offers its reactions to other members under the keys of `asce7.LOADS`, and by stage under `carried.STAGES`.
"""

from __future__ import annotations

from typing import Annotated, ClassVar

from calcdoc.codes.asce7 import LOADS
from calcdoc.members.fields import choice
from calcdoc.members.loads import AnyLoadTable, LoadTable

_KEYS = {kind: key for key, kind in LOADS.items()}
Kind = Annotated[
    str, choice("dead", "live", "roof live", "construction", "wind", "snow", permanent="dead", imposed="live")
]


def load_key(kind: str, size: float) -> str:
    """The key in `asce7.LOADS` of any load but a construction load."""
    return "Wu" if kind == "wind" and size < 0 else _KEYS[kind]


class AiscLoadTable(AnyLoadTable):
    EUROCODE_TABLE = LoadTable
    LASTING: ClassVar[str] = "dead"

    kind: Kind
