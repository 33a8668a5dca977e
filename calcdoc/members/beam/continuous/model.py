"""The keys of a beam that hogs: one with `spans`, or at a rigid joint. docs/continuous.md describes each."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING, Annotated

from pydantic import Field

from calcdoc.engine import limits
from calcdoc.engine.values import Quantity
from calcdoc.members.continuity.layout import MOST_SPANS
from calcdoc.members.fields import MemberTable, Position, Problem, Table, choice, count, measure, one_or_list
from calcdoc.members.materials import BarDiameter, BarsTable, ConcreteTable

if TYPE_CHECKING:
    from calcdoc.members.beam.model import BeamTable


_Cover = Annotated[Quantity, measure("10 mm", "200 mm")]


class HoggingBarsTable(Table):
    diameter: BarDiameter
    cover: _Cover
    spacing: Annotated[Quantity, measure("30 mm", "1000 mm")] | None = None
    number: Annotated[int, count(2, 200)] | None = Field(None, alias="count")

    def problems(self) -> Iterator[Problem]:
        if bool(self.spacing) == bool(self.number):
            yield (), "give either a spacing, or the count of bars within the effective width."


class CrossBarsTable(BarsTable):
    cover: _Cover


class ContinuityKeys(MemberTable):
    spans: list[Annotated[Quantity, measure("0.3 m", "60 m")]] | None = None
    ends: list[Annotated[str, choice("pinned", "fixed", "free")]] | None = None
    analysis: Annotated[str, choice("uncracked", "cracked", "plastic")] | None = None
    redistribution: Annotated[Quantity, measure("1 %", "60 %", or_zero=True)] | None = None
    top_bars: HoggingBarsTable | None = None
    cross_bars: CrossBarsTable | None = None
    crack_width: Annotated[Quantity, measure("0.2 mm", "0.4 mm")] | None = None
    bracing: Annotated[list[Position], one_or_list] = []  # noqa: RUF012
    web_encasement: ConcreteTable | None = None


def simple_span_problems(table: ContinuityKeys) -> Iterator[Problem]:
    keys = set(ContinuityKeys.model_fields) - {"ends", *MemberTable.model_fields}
    for key in sorted(table.model_fields_set & keys):
        hint = " On a simple span, write encased = true." if key == "web_encasement" else ""
        bars = "" if key == "top_bars" else "with top_bars "
        yield key, f"this is for a beam with spans, or one {bars}at a rigid joint of a frame.{hint}"


def layout_problems(table: BeamTable) -> Iterator[Problem]:
    """Those that leave the beam without a length."""
    if table.spans is None:
        if table.simple_span is None:
            yield "span", "this key is needed, but is missing."
        if "ends" in table.model_fields_set:
            yield "ends", "this is for a beam with spans."
        if not table.top_bars:
            yield from simple_span_problems(table)
        return
    ends = ["pinned", "pinned"] if table.ends is None else table.ends
    if table.simple_span:
        yield "spans", "give span or spans, but not both."
    elif not 1 <= len(table.spans) <= MOST_SPANS:
        yield "spans", f"give from 1 to {MOST_SPANS} spans, from left to right."
    elif len(ends) != 2:
        yield "ends", 'give the left end and the right, like ["pinned", "free"].'
    elif "fixed" not in ends and len(table.spans) <= ends.count("free"):
        yield (
            "ends",
            "the beam would fall: it needs two supports or a fixed end. A free end makes its span a cantilever.",
        )
    elif "fixed" not in ends and len(table.spans) == 1:
        yield "spans", "one span between pinned ends is simply supported: give it as span."


def problems(table: BeamTable) -> Iterator[Problem]:
    """Of a beam with spans, or with the top bars for a rigid joint."""
    kind = "a beam with spans" if table.spans else "a beam with top_bars"
    studs, slab, section, web = table.studs, table.slab, table.section, table.web
    flanges = [[side.size for side in plate or ()] for plate in (section.top_flange, section.bottom_flange)]
    not_built: dict[str | tuple[str, ...], object] = {
        "composite": not table.composite,
        "elastic": table.elastic,
        "encasement": table.encasement,
        "fire": table.fire,
        "vibration": table.vibration,
        "camber": table.camber and table.camber.size,
        "slip": table.slip == "analysis",
        "minimum_connection": table.minimum_connection != "EN 1994",
        ("slab", "haunch"): slab and slab.haunch,
        ("section", "cover_plate"): section.cover_plate,
        ("web", "bearing"): web and web.bearing,
        ("web", "load_bearing"): web and web.load_bearing,
        ("limits", "frequency"): table.limits and table.limits.frequency,
    }
    yield from ((key, f"this is for a simple span, not for {kind}.") for key, on in not_built.items() if on)
    if any(abs(top - bottom) > 1e-9 for top, bottom in zip(*flanges, strict=True)):
        yield ("section", "bottom_flange"), f"{kind} needs equal flanges."
    for name, load in table.loads.items():
        if load.value.size < 0:
            yield ("loads", name, "value"), "uplift is checked only on a simple span."
    if not table.top_bars:
        yield "top_bars", "a beam with spans needs the bars that run along it over the supports."
    if table.analysis == "plastic" and not table.spans:
        yield "analysis", "a frame is analysed elastically. Give a redistribution instead."
    elif table.analysis == "plastic" and table.redistribution:
        yield "redistribution", "plastic analysis finds its own redistribution."
    if table.web_encasement and not table.stated_encased and "stated_encased" in table.model_fields_set:
        yield "web_encasement", "this cannot go with encased = false."
    if len(table.bracing) > limits.LOADS or any(at.size > table.span.size * (1 + 1e-9) for at in table.bracing):
        yield "bracing", f"give at most {limits.LOADS} positions within the beam's length, {table.span.printed()}."
    if slab and studs:
        flange = slab.depth.size - ((slab.deck.overall_height or slab.deck.height).size if slab.deck else 0)
        for key, bars in (("top_bars", table.top_bars), ("cross_bars", table.cross_bars)):
            if bars and bars.cover.size + bars.diameter.size > flange + 1e-9:
                yield (key, "cover"), "the bars must lie within the slab, above any deck. Measure from its top."
