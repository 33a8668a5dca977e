"""The input tables of a frame."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, TypeVar

from pydantic import BeforeValidator

from calcdoc.engine.values import Quantity
from calcdoc.members.carried import Ends
from calcdoc.members.fields import Line, MemberTable, Problem, Table, choice, count, measure, one_or_list
from calcdoc.members.materials import ConcreteTable

MOST_BAYS = 8
Item = TypeVar("Item")
_Length = Annotated[Quantity, measure("1 m", "200 m")]
_Joint = Annotated[str, choice("pinned", "rigid")]
_Names = Annotated[
    list[Line],
    BeforeValidator(one_or_list.func, json_schema_input_type=list[str] | str),
]


def each(items: list[Item], number: int) -> list[Item]:
    """The last item serves for the rest."""
    return [*items, *items[-1:] * (number - len(items))]


class FloorLoadTable(Table):
    """A load at the centre of some columns, at every level."""

    kind: Annotated[str, choice("permanent", "imposed", dead="permanent", live="imposed")]
    value: Annotated[Quantity, measure("0.1 kN", "20000 kN")]
    category: Annotated[str, choice(*"ABCDEFGH")] | None = None
    lines: list[Annotated[int, count(1, MOST_BAYS + 1)]] | None = None

    def problems(self) -> Iterator[Problem]:
        if bool(self.category) != (self.kind == "imposed"):
            yield "category", "an imposed load needs this, and a permanent one has none."
        if self.lines is not None and (not self.lines or len(set(self.lines)) < len(self.lines)):
            yield "lines", "name each line once, or leave this out for every line."


class WallTable(Table):
    length: _Length
    thickness: Annotated[Quantity, measure("100 mm", "2000 mm")]
    concrete: ConcreteTable


class BracingTable(Table):
    wind: Annotated[Quantity, measure("0.1 kN/m2", "10 kN/m2", or_zero=True)]
    spacing: Annotated[Quantity, measure("1 m", "30 m")]
    floor_span: _Length
    length_held: _Length
    edge_bars: Annotated[Quantity, measure("20 mm2", "20000 mm2")] | None = None
    wall: WallTable

    def problems(self) -> Iterator[Problem]:
        if self.length_held.size < 0.499 * self.floor_span.size:
            yield "length_held", "a wall holds at least half of the floor's span."
        if self.wall.concrete.dry_density or self.wall.concrete.unit_weight:
            yield ("wall", "concrete"), "the wall is of normal-weight concrete, and its weight is not used."


class FrameTable(MemberTable):
    bays: Annotated[list[Annotated[Quantity, measure("1 m", "60 m")]], one_or_list]
    storeys: Annotated[int, count(1, 30)]
    beams: _Names
    roof_beams: _Names | None = None
    columns: list[_Names]
    joints: Annotated[list[_Joint], one_or_list]
    base: Annotated[str, choice("pinned", "fixed")]
    eccentricity: Annotated[Quantity, measure("20 mm", "1500 mm", or_zero=True)] | None = None
    I_cracked: Annotated[Quantity, measure("1e6 mm4", "1e12 mm4")] | None = None
    reduce_imposed: bool = False
    loaded_area: Annotated[Quantity, measure("1 m2", "1000 m2")] | None = None
    loads: dict[str, FloorLoadTable] = {}  # noqa: RUF012
    bracing: BracingTable | None = None

    @property
    def column_names(self) -> list[str]:
        return list(dict.fromkeys(name for line in self.columns for name in line))

    @property
    def levels(self) -> list[list[str]]:
        """The beam in each bay, from level 1 up."""
        rows = [self.beams] * (self.storeys - 1) + [self.roof_beams or self.beams]
        return [each(row, len(self.bays)) for row in rows]

    def ends(self, bay: int) -> Ends:
        left, right = each(self.joints, len(self.bays) + 1)[bay : bay + 2]
        return left == "rigid", right == "rigid"

    def problems(self) -> Iterator[Problem]:
        bays, lines = len(self.bays), len(self.bays) + 1
        if not 1 <= bays <= MOST_BAYS:
            yield "bays", f"give 1 to {MOST_BAYS} widths, between the centres of the columns."
            return
        for key, number, what in (
            ("beams", bays, "bay"),
            ("roof_beams", bays, "bay"),
            ("joints", lines, "column line"),
        ):
            if (items := getattr(self, key)) is not None and len(items) not in (1, number):
                yield key, f"give one for all, or one for each {what}: {number} here."
        if len(self.columns) != lines or not all(1 <= len(line) <= self.storeys for line in self.columns):
            yield "columns", f"give {lines} entries, one for each line: a column, or a list of them from the ground up."
        if self.I_cracked and "rigid" not in self.joints:
            yield "I_cracked", "this is for rigid joints."
        if self.eccentricity and "pinned" not in self.joints:
            yield "eccentricity", "this is for pinned joints."
        if self.loaded_area and self.reduce_imposed:
            yield "loaded_area", "reduce the imposed load for area or, with reduce_imposed, for storeys, but not both."
        if self.roof_beams and self.storeys == 1:
            yield "roof_beams", "a frame of one storey has only beams."
        if len(self.loads) > 10:
            yield "loads", "give at most 10 loads."
        for name, load in self.loads.items():
            if max(load.lines or [1]) > lines:
                yield ("loads", name, "lines"), f"the frame has {lines} column lines."
