"""The input table for a composite slab. docs/slabs.md describes each key."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, ClassVar

from pydantic import Field

from calcdoc.catalogue import materials
from calcdoc.engine import limits
from calcdoc.engine.values import Quantity
from calcdoc.members.fields import (
    Limit,
    Problem,
    Strength,
    Table,
    choice,
    count,
    measure,
    named,
    one_or_list,
)
from calcdoc.members.fire import FireTable
from calcdoc.members.loads import LoadTable, uncategorised
from calcdoc.members.materials import BarDiameter, BarsTable, ConcreteTable, DeckTable
from calcdoc.members.slab import continuous_model as continuity

_Depth = Annotated[Quantity, measure("10 mm", "500 mm")]


class SlabLoadTable(LoadTable):
    """A line load with `at` runs across the ribs; one without runs along the span."""

    size: Annotated[list[Annotated[Quantity, measure("10 mm", "3 m")]], one_or_list] = []  # noqa: RUF012
    # False says that the beams need not carry it, or that their share is among their own loads.
    on_beams: bool = True

    @property
    def covers_the_floor(self) -> bool:
        return self.shape == "area" and not self.is_partial

    @property
    def may_be_placed(self) -> bool:
        return self.shape != "area"

    @property
    def is_concentrated(self) -> bool:
        return self.shape == "point" or (self.shape == "line" and not self.at)

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if self.value.size <= 0:
            yield "value", "a load on a slab must be above zero. Uplift is not covered."
        if not self.on_beams and self.covers_the_floor:
            yield "on_beams", "a load over the whole floor always reaches the beams that name this slab."
        if self.stage == "steel":
            yield "stage", 'the sheeting carries only the concrete and loads of kind = "construction".'
        if self.kind == "construction" and not self.covers_the_floor:
            yield "value", "a construction load on a slab is an area load over the whole span."
        if self.shape == "line" and self.at and self.is_partial:
            yield "at", "a line load runs across the ribs, with at, or along them, with from and to."
        if len(self.size) > (2 if self.shape == "point" else self.is_concentrated):
            yield "size", "a point load has one or two sides (along, across), and a line load along the ribs a width."


class RibBarsTable(Table):
    diameter: BarDiameter
    height: _Depth
    anchored: bool = False


class TopBarsTable(BarsTable):
    cover: Annotated[Quantity, measure("10 mm", "100 mm")]


class AnchorageTable(Table):
    size: Annotated[tuple[int, int, int], named(materials.stud_size)]
    end_distance: Annotated[Quantity, measure("5 mm", "500 mm")]
    spacing: Annotated[Quantity, measure("50 mm", "1200 mm")] | None = None


class SlabLimitsTable(Table):
    total: Limit | None = None
    variable: Limit | None = None
    sheeting: Limit | None = None


class CompositeSlabTable(continuity.ContinuityKeys):
    KNOWN_AS: ClassVar[dict[str, str]] = {"thickness": "depth"}

    simple_span: Annotated[Quantity, measure("0.5 m", "12 m")] | None = Field(None, alias="span")
    depth: Annotated[Quantity, measure("40 mm", "500 mm")]
    concrete: ConcreteTable
    deck: DeckTable
    props: Annotated[int, count(0, 3)] | None = None
    sheet_spans: Annotated[int, count(1, 4)] | None = None
    position: Annotated[str, choice("single", "end", "internal")] | None = None
    width: Annotated[Quantity, measure("0.3 m", "100 m")] | None = None
    screed: Annotated[Quantity, measure("5 mm", "200 mm", or_zero=True)] | None = None
    bearing: Annotated[Quantity, measure("10 mm", "1000 mm")] | None = None
    support: Annotated[str, choice("steel", "concrete", "masonry", "timber")] | None = None
    aggregate: Annotated[Quantity, measure("4 mm", "63 mm")] | None = None
    mesh: Annotated[materials.Mesh, named(materials.mesh)] | None = None
    main_wires: Annotated[str, choice("along", "across")] | None = None
    mesh_depth: Annotated[list[_Depth], one_or_list] = []  # noqa: RUF012
    rib_bars: RibBarsTable | None = None
    top_bars: TopBarsTable | None = None
    f_sk: Strength | None = None
    longitudinal_shear: Annotated[str, choice("m-k", "partial", partialconnection="partial")] | None = None
    anchorage: AnchorageTable | None = None
    sheeting_in_shear: bool = False
    creep: Annotated[Quantity, measure("0", "8")] | None = None
    limits: SlabLimitsTable | None = None
    fire: FireTable | None = None
    loads: dict[str, SlabLoadTable] = {}  # noqa: RUF012

    @property
    def method(self) -> str:
        return self.longitudinal_shear or (
            "partial" if self.anchorage or (self.deck.tau_u_Rd and not self.deck.m) else "m-k"
        )

    @property
    def sheet_layouts(self) -> list[int]:
        """The numbers of spans, between beams and props, that a sheet may have."""
        covered = [self.sheet_spans or 1] if self.sheet_spans or self.position == "single" else [1, 2, 3, 4]
        return [((self.props or 0) + 1) * spans for spans in covered]

    @property
    def span(self) -> Quantity:
        """The longest."""
        return self.simple_span or max(self.spans or (), key=lambda span: span.size)

    def problems(self) -> Iterator[Problem]:
        if unusable := list(continuity.layout_problems(self)):
            yield from unusable
            return
        if self.spans:
            yield from continuity.problems(self)
        topping = self.depth.size - (self.deck.overall_height or self.deck.height).size
        if topping <= 0:
            yield "depth", "this is the overall depth, so it must be more than the deck's height."
        elif len(self.mesh_depth) > 2 or any(
            depth.size >= self.depth.size - self.deck.height.size for depth in self.mesh_depth
        ):
            yield "mesh_depth", "give one or two depths (wires along, across the ribs), each above the deck."
        elif self.top_bars and self.top_bars.cover.size + self.top_bars.diameter.size > topping:
            yield ("top_bars", "cover"), "the top bars must lie above the deck."
        if self.rib_bars and self.rib_bars.height.size > self.depth.size / 2:
            yield ("rib_bars", "height"), "measured from the soffit, this must be in the lower half of the slab."
        for key in ("mesh_depth", "main_wires"):
            if getattr(self, key) and not self.mesh:
                yield key, "this needs a mesh."
        if self.support and not self.bearing:
            yield "support", "this goes with bearing."
        if self.position == "single" and (self.sheet_spans or 1) > 1:
            yield "sheet_spans", "the sheets of a single span cannot run on over other spans."
        if self.position == "single" and self.top_bars:
            yield "top_bars", "a single span does not hog, so these have no use."
        if self.anchorage:
            yield from self._anchorage_problems(self.anchorage)
        if sum(len(load.at) or 1 for load in self.loads.values()) > limits.LOADS:
            yield "loads", f"a slab may have at most {limits.LOADS} loads, counting each position."
        yield from uncategorised(self.loads)
        for name, load in self.loads.items():
            yield from ((("loads", name, str(key)), text) for key, text in load.beyond(self.span))
            if any(not 0 < at.size < self.span.size * (1 - 1e-9) for at in load.at):
                yield ("loads", name, "at"), "a load on a slab must stand between its supports."

    def _anchorage_problems(self, anchorage: AnchorageTable) -> Iterator[Problem]:
        if self.method == "m-k":
            yield "anchorage", 'end anchorage counts only with longitudinal_shear = "partial".'
        if not self.deck.thickness:
            yield "anchorage", "for this, the deck needs its thickness."
        ribs = anchorage.spacing.size / self.deck.pitch.size if anchorage.spacing else 1
        if abs(ribs / max(round(ribs), 1) - 1) > 0.005:
            yield ("anchorage", "spacing"), f"this must be a multiple of the pitch, {self.deck.pitch.printed()}."
