"""The input table for a beam. docs/jobs.md describes each key."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Annotated, Any, ClassVar

from pydantic import Field

from calcdoc.catalogue import materials
from calcdoc.engine import limits
from calcdoc.engine.errors import InputError
from calcdoc.engine.values import Quantity
from calcdoc.members.beam.continuous import model as continuity
from calcdoc.members.beam.options import BeamFireTable, EncasementTable, HaunchTable, VibrationTable, WebTable
from calcdoc.members.carried import CarryTable
from calcdoc.members.fields import (
    Limit,
    Line,
    Position,
    Problem,
    Strength,
    Table,
    choice,
    count,
    in_range,
    measure,
    named,
    one_or_list,
    reads,
    shown,
)
from calcdoc.members.loads import LoadTable, uncategorised
from calcdoc.members.materials import BarDiameter, BarsTable, ConcreteTable, DeckTable, SectionTable, SteelTable

_RowSpacing = Annotated[Quantity, measure("30 mm", "3000 mm")]
_Gauge = Annotated[Quantity, measure("20 mm", "1000 mm")]


_RIBS = {"transverse": "transverse", "perpendicular": "transverse", "parallel": "parallel"}


def _ribs(typed: object) -> str:
    """One direction, or one for each side of the beam."""
    sides = typed if isinstance(typed, list) else [typed]
    found = {_RIBS.get(str(side).strip().lower(), "") for side in sides}
    if len(sides) not in (1, 2) or "" in found:
        raise InputError(f'found {shown(typed)}, but this takes "transverse" or "parallel", or a list of two of them.')
    return found.pop() if len(found) == 1 else "transverse and parallel"


class SlabTable(Table):
    KNOWN_AS: ClassVar[dict[str, str]] = {"thickness": "depth"}

    # The slab member that gave the geometry, once `named_slab.expanded` has filled it in.
    member: Line = ""
    depth: Annotated[Quantity, measure("40 mm", "1000 mm")]
    concrete: ConcreteTable
    deck: DeckTable | None = None
    ribs: Annotated[str, reads(_ribs, {"type": ["string", "array"]})] | None = None
    haunch: HaunchTable | None = None
    mesh: Annotated[materials.Mesh, named(materials.mesh)] | None = None
    main_wires: Annotated[str, choice("transverse", "parallel")] | None = None
    bars: BarsTable | None = None
    f_sk: Strength | None = None
    bar_level: Annotated[Quantity, measure("10 mm", "1000 mm")] | None = None
    u_bars: BarDiameter | None = None
    strut_angle: Annotated[Quantity, measure("10 deg", "80 deg")] | None = None
    sheeting: Annotated[str, choice("ignored", "continuous", "anchored")] | None = None
    end_distance: Annotated[Quantity, measure("5 mm", "500 mm")] | None = None

    def problems(self) -> Iterator[Problem]:
        if bool(self.deck) != bool(self.ribs):
            yield (
                "ribs",
                'a deck needs ribs = "transverse" or "parallel".' if self.deck else "a slab with ribs needs a deck.",
            )
        if self.haunch and (self.deck or self.bar_level):
            yield "haunch", "a haunch goes under a solid slab, and has its own bar_level."
        if self.deck and self.depth.size <= (self.deck.overall_height or self.deck.height).size:
            yield "depth", "this is the overall depth, so it must be more than the deck's height."
        if self.bar_level and not (self.deck.height.size if self.deck else 0) < self.bar_level.size < self.depth.size:
            yield "bar_level", "the bars must lie within the slab, above any deck. Measure from the top of the steel."
        if self.sheeting in ("continuous", "anchored"):
            if not self.deck or self.ribs != "transverse":
                yield "sheeting", "only a deck with transverse ribs can act as transverse reinforcement."
            elif not (self.deck.A_p and self.deck.f_yp and self.deck.thickness):
                yield "sheeting", "to count the sheeting, the deck needs A_p, f_yp and thickness."
        if (self.sheeting == "anchored") != bool(self.end_distance):
            yield "end_distance", 'this key and sheeting = "anchored" go together.'


class ZoneTable(Table):
    to: Position | None = None
    spacing: _RowSpacing | None = None
    per_row: Annotated[int, count(1, 6)] | None = None


class StudsTable(Table):
    size: Annotated[tuple[int, int, int], named(materials.stud_size)] | None = None
    diameter: Annotated[Quantity, measure("6 mm", "150 mm")] | None = None
    height: Annotated[Quantity, measure("25 mm", "600 mm")] | None = None
    f_u: Strength | None = None
    per_row: Annotated[int, count(1, 6)] | None = None
    gauge: _Gauge | None = None
    spacing: _RowSpacing | None = None
    number: Annotated[int, count(2, 5000)] | None = Field(None, alias="count")
    zones: list[ZoneTable] = []  # noqa: RUF012
    welding: Annotated[str, choice("through", "holes")] | None = None
    anchor_force: Annotated[Quantity, measure("0.5 kN", "100 kN")] | None = None
    cover: Annotated[Quantity, measure("20 mm", "100 mm", or_zero=True)] | None = None
    P_Rk: Annotated[Quantity, measure("2 kN", "2000 kN")] | None = None
    slip_capacity: Annotated[Quantity, measure("0.1 mm", "50 mm", or_zero=True)] | None = None
    stiffness: Annotated[Quantity, measure("2 kN/mm", "5000 kN/mm")] | None = None
    k_mod: Annotated[Quantity, measure("0.3", "1")] | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        materials.stud_size(name)
        return {"size": name}

    def problems(self) -> Iterator[Problem]:
        for key in ("diameter", "height"):
            if bool(self.size) == bool(getattr(self, key)):
                yield key, 'give either size = "19x100", or the diameter and the height as welded.'
        if bool(self.P_Rk) != bool(self.slip_capacity):
            yield "slip_capacity" if self.P_Rk else "P_Rk", "P_Rk and slip_capacity go together."
        for key in ("size", "f_u", "welding", "k_mod"):
            if self.P_Rk and getattr(self, key):
                yield key, "this is for headed studs, not for connectors with a declared P_Rk."
        if self.diameter and self.diameter.size > 0.04 and not self.P_Rk:
            yield "diameter", f"{self.diameter.printed()} is not plausible for a stud: it must be from 6 mm to 40 mm."
        if self.number and (self.spacing or self.zones):
            yield "count", "give a count, or spacing and zones, but not both."
        if self.number and self.number % (self.per_row or 1):
            yield "count", f"{self.number} studs do not make whole rows of {self.per_row}."
        if self.gauge and max(zone.per_row or self.per_row or 1 for zone in self.zones or [ZoneTable()]) == 1:
            yield "gauge", "a gauge needs per_row = 2 or more."
        if len(self.zones) > limits.ZONES:
            yield "zones", f"there may be at most {limits.ZONES} zones."
        reached = 0.0
        for index, zone in enumerate(self.zones[:-1]):
            if not zone.to or zone.to.size <= reached:
                yield ("zones", index, "to"), "each zone but the last needs its end, further along than the one before."
                return
            reached = zone.to.size


class LimitsTable(Table):
    KNOWN_AS: ClassVar[dict[str, str]] = {"deflection": "total or variable", "imposed": "variable", "live": "variable"}

    total: Limit | None = None
    variable: Limit | None = None
    construction: Limit | None = None
    combination: Annotated[str, choice("characteristic", "frequent", "quasi-permanent")] = "characteristic"
    frequency: Annotated[Quantity, measure("1 Hz", "50 Hz")] | None = None


def _restraints(typed: object) -> str | list[Quantity]:
    if isinstance(typed, str) and typed.strip().lower() in ("continuous", "supports"):
        return typed.strip().lower()
    if isinstance(typed, bool) or (isinstance(typed, str) and not re.search(r"\d", typed)):
        raise InputError(
            f'found {shown(typed)}, but this takes "continuous", "supports" or positions like ["3 m", "6 m"].'
        )
    positions = typed if isinstance(typed, list) else [typed]
    if len(positions) > limits.LOADS:
        raise InputError(f"there may be at most {limits.LOADS} restraints.")
    return [in_range(position, "100 mm", "100 m", or_zero=True) for position in positions]


_Restraints = Annotated[str | list[Quantity], reads(_restraints, {"type": ["string", "array"]})]


class BeamCarryTable(CarryTable):
    at: Annotated[list[Position], one_or_list]


class BeamTable(continuity.ContinuityKeys):
    simple_span: Annotated[Quantity, measure("0.5 m", "60 m")] | None = Field(None, alias="span")
    spacing: Annotated[list[Annotated[Quantity, measure("0.3 m", "30 m")]], one_or_list] = []  # noqa: RUF012
    slab_edge: Annotated[Quantity, measure("30 mm", "10 m")] | None = None
    load_width: Annotated[Quantity, measure("50 mm", "30 m", or_zero=True)] | None = None
    section: SectionTable
    steel: SteelTable
    composite: bool = True
    propped: bool | None = None
    self_weight: bool = True
    camber: Annotated[Quantity, measure("1 mm", "500 mm", or_zero=True)] | None = None
    partial_connection: Annotated[str, choice("plastic", "linear")] | None = None
    restraints: _Restraints | None = None
    final_restraints: _Restraints | None = None
    load_level: Annotated[str, choice("top flange", "shear centre", shearcenter="shear centre")] | None = None
    creep: Annotated[Quantity, measure("0", "8")] | None = None
    shrinkage: Annotated[Quantity, measure("20e-6", "2000e-6", or_zero=True)] | None = None
    slip: Annotated[str, choice("when required", "always", "analysis")] = "when required"
    minimum_connection: Annotated[str, choice("EN 1994", "BS 5950")] = "EN 1994"
    elastic: bool = False
    stated_encased: bool = Field(False, alias="encased")
    encasement: EncasementTable | None = None
    web: WebTable | None = None
    vibration: VibrationTable | None = None
    fire: BeamFireTable | None = None
    slab: SlabTable | None = None
    studs: StudsTable | None = None
    limits: LimitsTable | None = None
    loads: dict[str, LoadTable] = {}  # noqa: RUF012
    carries: dict[str, BeamCarryTable] = {}  # noqa: RUF012

    @property
    def encased(self) -> bool:
        return self.stated_encased or self.web_encasement is not None

    @property
    def span(self) -> Quantity:
        """From one end of the beam to the other."""
        spans = self.spans or []
        return self.simple_span or Quantity(sum(span.size for span in spans), spans[0].unit)

    def problems(self) -> Iterator[Problem]:
        if unusable := list(continuity.layout_problems(self)):
            yield from unusable
            return
        if self.spans or self.top_bars:
            yield from continuity.problems(self)
        yield from self._part_problems()
        yield from self._option_problems()
        yield from self._load_problems()
        if self.studs and self.slab:
            yield from self._stud_problems(self.studs, self.slab)
        for key in ("restraints", "final_restraints"):
            positions = getattr(self, key)
            if isinstance(positions, list) and any(at.size > self.span.size * (1 + 1e-9) for at in positions):
                yield key, f"a restraint is beyond the span, which is {self.span.printed()}."

    def _part_problems(self) -> Iterator[Problem]:
        if self.composite:
            for key in ("slab", "studs"):
                if not getattr(self, key):
                    yield key, "a composite beam needs this. For a plain steel beam, write composite = false."
            if self.final_restraints is not None:
                yield (
                    "final_restraints",
                    "this is for composite = false: studs hold the top flange of a composite beam.",
                )
        elif self.studs:
            yield "studs", "a beam with composite = false has no studs."
        if not self.spacing and (self.composite or (self.load_width is None and self.carries_floor)):
            yield "spacing", "the distance to the next beam is needed, but is missing."
        if len(self.spacing) > (1 if self.slab_edge else 2):
            yield "spacing", "give one spacing for an edge beam, and one or two (left and right) for any other."

    def _option_problems(self) -> Iterator[Problem]:
        if not self.composite:
            for key in ("elastic", "encased", "vibration", "fire"):
                if getattr(self, key):
                    yield key, "this is for composite beams only."
        elif self.studs and (self.slip == "analysis") != bool(self.studs.stiffness):
            yield ("studs", "stiffness"), 'this key and slip = "analysis" go together.'
        has_point_load = self.carries or any(one.at and one.value.size > 0 for one in self.loads.values())
        if self.web and self.web.load_bearing and not has_point_load:
            yield ("web", "load_bearing"), "the beam has no point load."
        if self.web and self.web.end_posts and self.encased:
            yield ("web", "end_posts"), "an encased web is not checked for buckling, so this has no use."
        if self.encasement and not self.encased:
            yield "encasement", "this needs encased = true."
        if self.encasement and self.elastic:
            yield "encasement", "an encasement carries load only in plastic resistance, so not with elastic = true."
        if self.fire and self.fire.bars and not self.encased:
            yield ("fire", "bars"), "these lie in the encasement, so they need encased = true."
        if self.fire and self.fire.protection and self.encased:
            yield ("fire", "protection"), "an encased beam is checked by table, which takes no protection."

    @property
    def carries_floor(self) -> bool:
        return bool(self.slab) or any(load.shape == "area" for load in self.loads.values())

    def _load_problems(self) -> Iterator[Problem]:
        if sum(len(load.at) or 1 for load in self.loads.values()) > limits.LOADS:
            yield "loads", f"a beam may have at most {limits.LOADS} loads, counting each position."
        if not self.self_weight and self.slab and self.slab.member:
            yield "self_weight", "a named slab brings its own weight, so this must be true."
        elif not self.self_weight and not any(
            load.kind == "permanent" and load.bends(self.span) for load in self.loads.values()
        ):
            yield "self_weight", "with self_weight = false, the weight of the floor must be among the permanent loads."
        elif (
            not self.self_weight
            and self.slab
            and not self.propped
            and not any(load.stage == "steel" for load in self.loads.values())
        ):
            yield (
                "self_weight",
                "an unpropped beam carries the wet slab: with self_weight = false, give its weight "
                'with stage = "steel".',
            )
        if self.slab and not self.propped and self.load_width and not self.load_width.size:
            for needed, is_given in (
                ('stage = "steel"', any(load.stage == "steel" for load in self.loads.values())),
                ('kind = "construction"', any(load.kind == "construction" for load in self.loads.values())),
            ):
                if not is_given and not self.carries:
                    yield (
                        "load_width",
                        "with no width, nothing loads the bare steel while the slab is cast. Add a "
                        f"load with {needed}.",
                    )
        yield from uncategorised(self.loads)
        for name, carry in self.carries.items():
            if not carry.at or any(at.size > self.span.size * (1 + 1e-9) for at in carry.at):
                yield ("carries", name, "at"), f"give one or more positions within the span, {self.span.printed()}."
        for name, load in self.loads.items():
            yield from ((("loads", name, str(key)), text) for key, text in load.beyond(self.span))

    def _stud_problems(self, studs: StudsTable, slab: SlabTable) -> Iterator[Problem]:
        pitch = slab.deck.pitch if slab.deck and slab.ribs != "parallel" else None
        for option in ("k_mod", "welding", "anchor_force"):
            if getattr(studs, option) and not pitch:
                yield ("studs", option), "this is for studs in transverse ribs."
        single = any((zone.per_row or studs.per_row or 1) == 1 for zone in studs.zones or [ZoneTable()])
        if slab.sheeting == "continuous" and self.slab_edge:
            yield ("slab", "sheeting"), 'the sheeting ends at an edge beam, so it counts only if "anchored".'
        if slab.sheeting == "anchored" and single and not self.slab_edge:
            yield ("slab", "sheeting"), "to anchor the sheets from both sides, each row needs two studs."
        if slab.sheeting == "anchored" and (studs.welding == "holes" or studs.P_Rk):
            yield ("slab", "sheeting"), "only studs welded through the deck can anchor it."
        layouts: list[tuple[tuple[str | int, ...], Quantity | None]] = [
            (("studs", "zones", index, "spacing"), zone.spacing or studs.spacing)
            for index, zone in enumerate(studs.zones)
        ]
        for key, spacing in layouts or [(("studs", "spacing"), studs.spacing)]:
            if not spacing and not pitch and not studs.number:
                yield key, "studs need a spacing or a count, unless they stand in transverse ribs."
            ribs = spacing.size / pitch.size if spacing and pitch else 1
            if pitch and abs(ribs / max(round(ribs), 1) - 1) > 0.005:
                yield (
                    key,
                    "studs stand in the ribs, so this must be a multiple of their pitch, "
                    f"{pitch.printed()}. For more studs, use per_row.",
                )
        for index, zone in enumerate(studs.zones):
            is_last = index == len(studs.zones) - 1
            if zone.to and (
                abs(zone.to.size / self.span.size - 1) > 1e-9 if is_last else zone.to.size >= self.span.size
            ):
                yield (
                    ("studs", "zones", index, "to"),
                    f"the last zone, and no other, ends at the far support, {self.span.printed()}.",
                )
