"""The input table for a beam to AISC 360. docs/aisc.md describes each key."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any, ClassVar

from pydantic import Field

from calcdoc.engine import limits
from calcdoc.engine.values import Quantity
from calcdoc.members.aisc.loads import AiscLoadTable
from calcdoc.members.aisc.materials import (
    AiscConcreteTable,
    AiscDeckTable,
    AiscSectionTable,
    AiscSteelTable,
    BarDiameter,
    BarStress,
    Stress,
)
from calcdoc.members.beam import model as eurocode
from calcdoc.members.beam.model import BeamCarryTable, ZoneTable
from calcdoc.members.beam.options import EncasementTable, WebTable
from calcdoc.members.fields import (
    Limit,
    MemberTable,
    Problem,
    Table,
    choice,
    count,
    in_range,
    measure,
    one_or_list,
    read_quantity,
    reads,
)

_Spacing = Annotated[Quantity, measure("1 in", "120 in")]
_Length = Annotated[Quantity, measure("4 in", "200 ft")]
_Restraints = eurocode._Restraints


class AiscSlabTable(Table):
    EUROCODE_TABLE = eurocode.SlabTable

    depth: Annotated[Quantity, measure("1.5 in", "40 in")]
    concrete: AiscConcreteTable
    deck: AiscDeckTable | None = None
    ribs: Annotated[str, choice("perpendicular", "parallel", transverse="perpendicular")] | None = None

    def problems(self) -> Iterator[Problem]:
        if bool(self.deck) != bool(self.ribs):
            yield (
                "ribs",
                'a deck needs ribs = "perpendicular" or "parallel".' if self.deck else "a slab with ribs needs a deck.",
            )
        if self.deck and self.depth.size <= self.deck.height.size:
            yield "depth", "this is the overall depth, so it must be more than the deck's height."


class AiscStudsTable(Table):
    EUROCODE_TABLE = eurocode.StudsTable
    KNOWN_AS: ClassVar[dict[str, str]] = {"F_u": "f_u", "gage": "gauge", "length": "height"}

    diameter: Annotated[Quantity, measure("0.25 in", "1.5 in")]
    height: Annotated[Quantity, measure("1 in", "24 in")]
    f_u: Stress | None = None
    per_row: Annotated[int, count(1, 6)] | None = None
    gauge: Annotated[Quantity, measure("0.75 in", "40 in")] | None = None
    spacing: _Spacing | None = None
    number: Annotated[int, count(2, 5000)] | None = Field(None, alias="count")
    zones: list[ZoneTable] = []  # noqa: RUF012
    position: Annotated[str, choice("weak", "strong")] | None = None

    def problems(self) -> Iterator[Problem]:
        if self.number and (self.spacing or self.zones):
            yield "count", "give a count, or spacing and zones, but not both."
        if self.number and self.number % (self.per_row or 1):
            yield "count", f"{self.number} studs do not make whole rows of {self.per_row}."
        in_row = max(zone.per_row or self.per_row or 1 for zone in self.zones or [ZoneTable()])
        if self.gauge and in_row == 1 and not self.number:
            yield "gauge", "a gauge needs per_row = 2 or more."
        if len(self.zones) > limits.ZONES:
            yield "zones", f"there may be at most {limits.ZONES} zones."

    def problems_on(self, span: Quantity, pitch: Quantity | None) -> Iterator[Problem]:
        """`pitch` is that of ribs across the beam."""
        if self.position and not pitch:
            yield ("studs", "position"), "this is for studs in perpendicular ribs."
        reached = 0.0
        for index, zone in enumerate(self.zones or [ZoneTable()]):
            key: tuple[str | int, ...] = ("studs", "zones", index) if self.zones else ("studs",)
            spacing = zone.spacing or self.spacing
            if not spacing and not pitch and not self.number:
                yield (*key, "spacing"), "studs need a spacing or a count, unless they stand in perpendicular ribs."
            ribs = spacing.size / pitch.size if spacing and pitch else 1
            if pitch and abs(ribs / max(round(ribs), 1) - 1) > 0.005:
                yield (
                    (*key, "spacing"),
                    f"studs stand in the ribs, so this must be a multiple of their pitch, {pitch.printed()}. "
                    "For more studs, use per_row.",
                )
            if index < len(self.zones) - 1:
                if not zone.to or not reached < zone.to.size < span.size:
                    yield (*key, "to"), "each zone but the last needs its end, in the span and beyond the one before."
                    return
                reached = zone.to.size
            elif zone.to and abs(zone.to.size / span.size - 1) > 1e-9:
                yield (*key, "to"), f"the last zone ends at the far support, {span.printed()}."


def _stress_limit(typed: object) -> Quantity:
    """A stress, or a share of F_y: `0.66` or `"0.66 F_y"`."""
    if isinstance(typed, str):
        typed = typed.strip().removesuffix("F_y").removesuffix("Fy").rstrip(" *")
    has_unit = any(read_quantity(typed).unit.dimension)
    return in_range(typed, "5 ksi", "150 ksi") if has_unit else in_range(typed, "0.2", "1")


class AiscLimitsTable(Table):
    EUROCODE_TABLE = eurocode.LimitsTable
    KNOWN_AS: ClassVar[dict[str, str]] = {"live": "variable"}

    total: Limit | None = None
    variable: Limit | None = None
    construction: Limit | None = None
    stress: Annotated[Quantity, reads(_stress_limit)] | None = None


class AiscWebTable(Table):
    EUROCODE_TABLE = WebTable

    stiffener_spacing: _Length | None = None
    bearing: Annotated[Quantity, measure("0.2 in", "80 in")] | None = None
    load_bearing: Annotated[Quantity, measure("0.2 in", "80 in", or_zero=True)] | None = None


class SlabBarsTable(Table):
    diameter: BarDiameter
    spacing: _Spacing
    depth: Annotated[Quantity, measure("0.5 in", "40 in")]
    f_sk: BarStress | None = None


class NegativeTable(Table):
    moment: Annotated[Quantity, measure("1 kip*ft", "100000 kip*ft")]
    length: _Length
    end: Annotated[str, choice("left", "right", "both")] = "both"
    unbraced_length: _Length | None = None
    C_b: Annotated[Quantity, measure("1", "3")] | None = None
    bars: SlabBarsTable | None = None


class EncasedBarsTable(Table):
    diameter: BarDiameter
    number: Annotated[int, count(2, 40)] = Field(alias="count")
    f_sk: BarStress | None = None


class TiesTable(Table):
    diameter: BarDiameter
    spacing: _Spacing


class AiscEncasementTable(Table):
    EUROCODE_TABLE = EncasementTable

    width: Annotated[Quantity, measure("4 in", "100 in")]
    depth: Annotated[Quantity, measure("4 in", "160 in")]
    bars: EncasedBarsTable
    ties: TiesTable


class AiscBeamTable(MemberTable):
    EUROCODE_TABLE = eurocode.BeamTable
    KNOWN_AS: ClassVar[dict[str, str]] = {"encased": "encasement"}

    span: Annotated[Quantity, measure("1.6 ft", "200 ft")]
    spacing: Annotated[list[Annotated[Quantity, measure("0.9 ft", "100 ft")]], one_or_list] = []  # noqa: RUF012
    slab_edge: Annotated[Quantity, measure("1 in", "33 ft")] | None = None
    load_width: Annotated[Quantity, measure("1.9 in", "100 ft", or_zero=True)] | None = None
    section: AiscSectionTable
    steel: AiscSteelTable
    composite: bool = True
    shored: bool | None = None
    propped: bool | None = None
    self_weight: bool = True
    camber: Annotated[Quantity, measure("0.03 in", "20 in", or_zero=True)] | None = None
    restraints: _Restraints | None = None
    final_restraints: _Restraints | None = None
    inertia: Annotated[str, choice("lower bound", "equivalent", ilb="lower bound", iequiv="equivalent")] | None = None
    slab: AiscSlabTable | None = None
    studs: AiscStudsTable | None = None
    encasement: AiscEncasementTable | None = None
    web: AiscWebTable | None = None
    negative: NegativeTable | None = None
    limits: AiscLimitsTable | None = None
    loads: dict[str, AiscLoadTable] = {}  # noqa: RUF012
    carries: dict[str, BeamCarryTable] = {}  # noqa: RUF012

    @property
    def is_shored(self) -> bool:
        return bool(self.shored or self.propped)

    @property
    def has_point_loads(self) -> bool:
        return bool(self.carries) or any(load.at for load in self.loads.values())

    def problems(self) -> Iterator[Problem]:
        if self.shored is not None and self.propped is not None:
            yield "shored", "shored and propped mean the same, so give only one."
        if self.steel.grade and self.steel.grade.is_for_hss:
            yield "steel", f"{self.steel.grade.name} is a grade for hollow sections."
        yield from self._part_problems()
        yield from self._load_problems()
        if self.studs and self.slab:
            deck = self.slab.deck if self.slab.ribs == "perpendicular" else None
            yield from self.studs.problems_on(self.span, deck.pitch if deck else None)
        if self.negative:
            yield from self._negative_problems(self.negative)
        if self.web and self.web.load_bearing and not self.has_point_loads:
            yield ("web", "load_bearing"), "the beam has no point load."
        for key in ("restraints", "final_restraints"):
            if isinstance(positions := getattr(self, key), list) and self._is_beyond(positions):
                yield key, f"a brace is beyond the span, which is {self.span.printed()}."

    def _is_beyond(self, positions: list[Any]) -> bool:
        return any(at.size > self.span.size * (1 + 1e-9) for at in positions)

    def _part_problems(self) -> Iterator[Problem]:
        if self.composite:
            for key in ("slab",) if self.encasement else ("slab", "studs"):
                if not getattr(self, key):
                    yield key, "a composite beam needs this. For a plain steel beam, write composite = false."
            if self.inertia and not self.studs:
                yield "inertia", "this allows for the slip of studs, but the beam has none."
            if self.final_restraints is not None:
                yield "final_restraints", "this is for composite = false: the slab braces a composite beam."
        else:
            for key in ("studs", "encasement", "inertia"):
                if getattr(self, key):
                    yield key, "this is for composite beams only."
        if self.encasement and self.slab and self.slab.deck:
            yield "encasement", "an encasement is cast in one with a solid slab, so the slab can have no deck."
        carries_floor = self.slab or any(load.shape == "area" for load in self.loads.values())
        if not self.spacing and (self.composite or (self.load_width is None and carries_floor)):
            yield "spacing", "the distance to the next beam is needed, but is missing."
        if len(self.spacing) > (1 if self.slab_edge else 2):
            yield "spacing", "give one spacing for an edge beam, and one or two (left and right) for any other."

    def _load_problems(self) -> Iterator[Problem]:
        loads = self.loads.values()
        if sum(len(load.at) or 1 for load in loads) > limits.LOADS:
            yield "loads", f"a beam may have at most {limits.LOADS} loads, counting each position."
        dead = [load for load in loads if load.kind == "dead" and load.bends(self.span)]
        if not self.self_weight and not dead:
            yield "self_weight", "with self_weight = false, the weight of the floor must be among the dead loads."
        elif not self.self_weight and self.slab and not self.is_shored and all(one.stage != "steel" for one in dead):
            yield (
                "self_weight",
                'an unshored beam carries the wet slab, so give its weight as a dead load with stage = "steel".',
            )
        for name, carry in self.carries.items():
            if not carry.at or self._is_beyond(carry.at):
                yield ("carries", name, "at"), f"give one or more positions within the span, {self.span.printed()}."
        for name, load in self.loads.items():
            yield from ((("loads", name, str(key)), text) for key, text in load.beyond(self.span))

    def _negative_problems(self, negative: NegativeTable) -> Iterator[Problem]:
        if negative.length.size >= self.span.size / 2:
            yield ("negative", "length"), "this runs from the support to the point of zero moment, short of midspan."
        if self.web and self.web.bearing:
            yield ("web", "bearing"), "with negative moment, the whole reaction is not known here."
        if negative.unbraced_length and self._is_beyond([negative.unbraced_length]):
            yield ("negative", "unbraced_length"), f"this is more than the span, which is {self.span.printed()}."
        if negative.bars and not (self.studs and self.slab):
            yield ("negative", "bars"), "bars act with the beam only through studs."
        elif negative.bars and self.slab:
            topping = self.slab.depth.size - (self.slab.deck.height.size if self.slab.deck else 0)
            if negative.bars.depth.size >= topping:
                yield ("negative", "bars", "depth"), "the bars must lie above any deck. Measure from the slab's top."
