"""The input tables of a column."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any, ClassVar

from pydantic import BeforeValidator, Field, WithJsonSchema

from calcdoc.catalogue import sections, tubes
from calcdoc.engine.errors import InputError
from calcdoc.engine.values import Quantity
from calcdoc.members.carried import CarryTable, without_category
from calcdoc.members.fields import MemberTable, Problem, Strength, Table, choice, count, measure, named, shown
from calcdoc.members.materials import BarDiameter, ConcreteTable, SteelTable

MOST_CASES = 20
_Side = Annotated[Quantity, measure("50 mm", "3000 mm")]
_Wall = Annotated[Quantity, measure("2 mm", "150 mm")]
_Offset = Annotated[Quantity, measure("5 mm", "1500 mm", or_zero=True)]
_Force = Annotated[Quantity, measure("1 kN", "500000 kN")]
_Moment = Annotated[Quantity, measure("-100000 kNm", "100000 kNm")]


def listed(sizes: tuple[int, ...], advice: str) -> BeforeValidator:
    def read(typed: object) -> tuple[object, ...]:
        if not isinstance(typed, list) or len(typed) not in sizes:
            raise InputError(advice)
        return (*typed, *[None] * (max(sizes) - len(typed)))

    return BeforeValidator(read)


EndMoments = Annotated[
    tuple[_Moment, _Moment], listed((2,), 'give the moments at the top and the bottom, like ["19 kNm", "0 kNm"].')
]
_Place = Annotated[
    tuple[_Offset, _Offset, BarDiameter | None],
    listed((2, 3), 'a position is y and z from the centre, then any other diameter: at = [["115 mm", "115 mm"]].'),
    WithJsonSchema({"type": "array", "items": {"type": ["string", "number"]}, "minItems": 2, "maxItems": 3}),
]


def _find(name: str) -> sections.Section | tubes.Tube:
    return tubes.find_tube(name) if tubes.names_a_tube(name) else sections.find_section(name)


class ColumnSectionTable(Table):
    name: Annotated[sections.Section | tubes.Tube, named(_find)] | None = None
    h: _Side | None = None
    b: _Side | None = None
    t_w: _Wall | None = None
    t_f: _Wall | None = None
    r: Annotated[Quantity, measure("1 mm", "60 mm", or_zero=True)] | None = None
    d: _Side | None = None
    t: _Wall | None = None
    finish: Annotated[str, choice("hot", "cold")] | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        _find(name)
        return {"name": name}

    @property
    def is_tube(self) -> bool:
        return isinstance(self.name, tubes.Tube) or self.t is not None

    def problems(self) -> Iterator[Problem]:
        given = {key for key in type(self).model_fields if getattr(self, key)}
        if self.name:
            needed, kind = {"name"}, "a catalogue section"
        elif self.d:
            needed, kind = {"d", "t"}, "a round tube"
        elif self.t:
            needed, kind = {"h", "b", "t", "finish"}, "a rectangular tube"
        else:
            needed, kind = set(sections.DIMENSIONS), "an I-section"
        yield from ((key, f"{kind} needs this key.") for key in sorted(needed - given))
        yield from ((key, f"this does not go with {kind}.") for key in sorted(given - needed))


class EncasementTable(Table):
    width: _Side | None = None
    depth: _Side | None = None
    partial: bool = False

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        if name.lower() != "partial":
            raise InputError(f'found {shown(name)}, but this takes "partial", or a table of width and depth.')
        return {"partial": True}

    def problems(self) -> Iterator[Problem]:
        for key in ("width", "depth"):
            if self.partial and getattr(self, key):
                yield key, "partial encasement fills the space between the flanges, so it has no size of its own."
            elif not self.partial and not getattr(self, key):
                yield key, "this key is needed, but is missing."


class ColumnBarsTable(Table):
    KNOWN_AS: ClassVar[dict[str, str]] = {"cover": "at, the bars' positions from the centre", "size": "diameter"}

    diameter: BarDiameter
    f_sk: Strength | None = None
    at: list[_Place] | None = None
    number: Annotated[int, count(4, 48)] | None = Field(None, alias="count")
    radius: Annotated[Quantity, measure("20 mm", "1500 mm")] | None = None

    def problems(self) -> Iterator[Problem]:
        if (self.number is None, self.radius is None) != (self.at is not None,) * 2:
            corners = 'Four corner bars are one position from the centre: at = [["115 mm", "115 mm"]].'
            yield (), f"give either the positions, as at, or a ring, as count and radius. {corners}"
        elif self.at is not None and not 1 <= len(self.at) <= 12:
            yield "at", "give 1 to 12 positions. Each is mirrored about both axes."
        elif self.number and self.number % 4:
            yield "count", "a ring has a multiple of 4 bars. Give any other layout by its positions."


class LinksTable(Table):
    diameter: BarDiameter
    spacing: Annotated[Quantity, measure("30 mm", "1000 mm")]


class CreepTable(Table):
    coefficient: Annotated[Quantity, measure("0", "8")] | None = None
    humidity: Annotated[Quantity, measure("40 %", "100 %")] | None = None
    age: Annotated[Quantity, measure("1 day", "1000 day")] | None = None

    def problems(self) -> Iterator[Problem]:
        if self.coefficient and (self.humidity or self.age):
            yield (), "give either the coefficient, or the humidity and age from which to work it out."


_Creep = Annotated[
    CreepTable,
    BeforeValidator(
        lambda typed: typed if isinstance(typed, dict) else {"coefficient": typed},
        json_schema_input_type=CreepTable | float | str,
    ),
]


class ActionsTable(Table):
    """One case of design values."""

    N_Ed: _Force
    N_G_Ed: Annotated[Quantity, measure("1 kN", "500000 kN", or_zero=True)] | None = None
    M_y: EndMoments | None = None
    M_z: EndMoments | None = None

    def problems(self) -> Iterator[Problem]:
        if self.N_G_Ed and self.N_G_Ed.size > self.N_Ed.size:
            yield "N_G_Ed", f"this is the permanent part of N_Ed, so it cannot be more than {self.N_Ed.printed()}."


class ColumnLoadTable(Table):
    kind: Annotated[str, choice("permanent", "imposed", "wind", "snow", dead="permanent", live="imposed")]
    value: Annotated[Quantity, measure("-500000 kN", "500000 kN")]
    M_y: EndMoments | None = None
    M_z: EndMoments | None = None
    category: Annotated[str, choice(*"ABCDEFGH")] | None = None
    storeys: Annotated[int, count(1, 200)] | None = None

    def problems(self) -> Iterator[Problem]:
        if self.value.size < 0 and self.kind != "wind":
            yield "value", "compression is positive. Only wind may be negative, for uplift."
        if 0 < abs(self.value.size) < 100:
            yield "value", f"{self.value.printed()} is not a plausible load on a column. Check the unit."
        if self.category and self.kind != "imposed":
            yield "category", "only an imposed load has a category."
        if self.storeys and self.category not in tuple("ABCD"):
            yield "storeys", "the reduction for storeys is for imposed load with a category from A to D."


class ColumnCarryTable(CarryTable):
    eccentricity: Annotated[Quantity, measure("-1500 mm", "1500 mm")] | None = None
    axis: Annotated[str, choice("y", "z", yy="y", zz="z")] | None = None
    floors: Annotated[int, count(1, 200)] | None = None

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from placing_problems(self, '"y" or "z"')


def placing_problems(carry: Any, axes: str) -> Iterator[Problem]:
    """Of a member that a column carries, under either code."""
    offset = carry.eccentricity.size if carry.eccentricity else 0
    if carry.column and carry.floors:
        yield "floors", "this is for a beam. A column brings all the floors that it carries."
    if 0 < abs(offset) < 0.005:
        yield "eccentricity", f"{carry.eccentricity.printed()} is not plausible here. Check the unit."
    if carry.beam and carry.eccentricity is None:
        yield (
            "eccentricity",
            f"this key is needed, but is missing. Give 0, or the distance from the column's centre with axis = {axes}.",
        )
    elif bool(offset) != bool(carry.axis):
        yield "axis", f"an eccentric reaction needs the axis that it bends about, {axes}. A central one has none."


class ColumnStudsTable(Table):
    diameter: Annotated[Quantity, measure("10 mm", "30 mm")]
    height: Annotated[Quantity, measure("30 mm", "400 mm")]
    number: Annotated[int, count(1, 200)] = Field(alias="count")
    f_u: Strength | None = None


class IntroductionTable(Table):
    N_Ed: _Force
    studs: ColumnStudsTable | None = None


class ColumnTable(MemberTable):
    KNOWN_AS: ClassVar[dict[str, str]] = {"height": "length", "ties": "links", "rebar": "bars"}

    length: Annotated[Quantity, measure("0.5 m", "40 m")]
    section: ColumnSectionTable
    steel: SteelTable
    concrete: ConcreteTable
    encasement: EncasementTable | None = None
    bars: ColumnBarsTable | None = None
    links: LinksTable | None = None
    creep: _Creep | None = None
    interaction: Annotated[str, choice("polygon", "curve")] = "polygon"
    moments_from_axial_force: bool = False
    actions: ActionsTable | None = None
    cases: dict[str, ActionsTable] | None = None
    loads: dict[str, ColumnLoadTable] | None = None
    carries: dict[str, ColumnCarryTable] = {}  # noqa: RUF012
    self_weight: bool | None = None
    introduction: IntroductionTable | None = None
    fire: Annotated[str, choice("R30", "R60", "R90", "R120", "R180", "R240")] | None = None

    @property
    def is_combined(self) -> bool:
        return self.loads is not None or bool(self.carries)

    @property
    def has_actions(self) -> bool:
        return self.is_combined or bool(self.design_cases)

    @property
    def design_cases(self) -> dict[str, ActionsTable]:
        return {"Design actions": self.actions} if self.actions else self.cases or {}

    def problems(self) -> Iterator[Problem]:
        if self.section.is_tube and self.encasement:
            yield "encasement", "a tube is filled, not encased. Leave this out."
        if not self.section.is_tube and not self.encasement:
            yield "encasement", 'an I-section needs this: "partial", or { width = "320 mm", depth = "320 mm" }.'
        if not self.section.is_tube and not self.bars:
            yield "bars", "an encased section needs bars."
        if self.links and not self.bars:
            yield "links", "there are no bars for these links to hold."
        if self.concrete.dry_density:
            yield "concrete", "EN 1994-1-1 covers columns of normal-weight concrete only."
        yield from self._action_problems()

    def _action_problems(self) -> Iterator[Problem]:
        if (self.actions is not None) + (self.cases is not None) + self.is_combined > 1:
            yield (), "give just one of actions (design values), cases (several sets of them) and loads (to combine)."
        if self.cases is not None and not 1 <= len(self.cases) <= MOST_CASES:
            yield "cases", f"give 1 to {MOST_CASES} cases, each with its name and N_Ed."
        if not self.is_combined:
            if self.self_weight is not None:
                yield "self_weight", "this goes with loads. Design values, and a frame's, include the column's weight."
            return
        loads = self.loads or {}
        if (
            not (self.carries or any(load.value.size > 0 for load in loads.values()))
            or len(loads) + len(self.carries) > 30
        ):
            yield "loads", "give up to 30 loads, of which at least one compresses the column."
        if self.moments_from_axial_force:
            yield "moments_from_axial_force", "this goes with design values. Combined loads vary independently."
        if self.carries or any(load.category for load in loads.values()):
            yield from without_category(loads)
