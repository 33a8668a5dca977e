"""The input tables of a column to AISC 360. docs/aisc-columns.md describes each key."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated, Any, ClassVar

from pydantic import Field, WithJsonSchema

from calcdoc.catalogue import sections, us_shapes
from calcdoc.engine.values import Quantity
from calcdoc.members.aisc.materials import AiscConcreteTable, AiscSteelTable, BarDiameter, BarStress, Stress
from calcdoc.members.carried import CarryTable
from calcdoc.members.column import model as eurocode
from calcdoc.members.column.model import MOST_CASES, listed
from calcdoc.members.fields import MemberTable, Problem, Table, choice, count, measure, named

_Side = Annotated[Quantity, measure("1.5 in", "120 in")]
_Wall = Annotated[Quantity, measure("0.08 in", "6 in")]
_Offset = Annotated[Quantity, measure("0.2 in", "60 in", or_zero=True)]
_Spacing = Annotated[Quantity, measure("1 in", "48 in")]
_Force = Annotated[Quantity, measure("-100000 kip", "100000 kip")]
_Moment = Annotated[Quantity, measure("-75000 kip*ft", "75000 kip*ft")]
_Factor = Annotated[Quantity, measure("0.25", "10")]
_Ends = Annotated[
    tuple[_Moment, _Moment],
    listed((2,), 'give the moments at the top and the bottom, like ["40 kip-ft", "0 kip-ft"].'),
]
_Place = Annotated[
    tuple[_Offset, _Offset, BarDiameter | None],
    listed((2, 3), 'a position is x and y from the center, then any other size: at = [["9.5 in", "9.5 in"]].'),
    WithJsonSchema({"type": "array", "items": {"type": ["string", "number"]}, "minItems": 2, "maxItems": 3}),
]
_AXES = {"M_z": "M_x for the major axis and M_y for the minor"}
_FORCES = dict.fromkeys(("N_Ed", "P", "P_r"), "P_u under LRFD, or P_a under ASD")


def _implausible(key: str, force: Quantity) -> Iterator[Problem]:
    if 0 < abs(force.size) < 100:
        yield key, f"{force.printed()} is not a plausible load on a column. Check the unit."


class AiscColumnSectionTable(Table):
    KNOWN_AS: ClassVar[dict[str, str]] = {"H": "h", "B": "b", "b_f": "b", "D": "d"}

    name: Annotated[us_shapes.WShape | us_shapes.Hss, named(us_shapes.find_us_shape)] | None = None
    h: _Side | None = None
    b: _Side | None = None
    t_w: _Wall | None = None
    t_f: _Wall | None = None
    r: Annotated[Quantity, measure("0.04 in", "2.5 in", or_zero=True)] | None = None
    d: _Side | None = None
    t: _Wall | None = None
    finish: Annotated[str, choice("cold", "welded", hss="cold", box="welded")] | None = None

    @classmethod
    def from_name(cls, name: str, context: dict[str, Any]) -> Any:
        us_shapes.find_us_shape(name)
        return {"name": name}

    @property
    def is_tube(self) -> bool:
        return isinstance(self.name, us_shapes.Hss) or self.t is not None

    @property
    def is_hss(self) -> bool:
        return self.is_tube and self.finish != "welded"

    def problems(self) -> Iterator[Problem]:
        given = {key for key in type(self).model_fields if getattr(self, key)}
        if self.name:
            needed, kind = {"name"}, "a catalog shape"
        elif self.t_w or self.t_f:
            needed, kind = set(sections.DIMENSIONS), "an I-section, whose depth is h"
        elif self.d:
            needed, kind = {"d", "t"} | given & {"finish"}, "a round section"
        else:
            needed, kind = {"h", "b", "t", "finish"}, 'a rectangular HSS (finish = "cold") or box ("welded")'
        yield from ((key, f"this key is needed for {kind}.") for key in sorted(needed - given))
        yield from ((key, f"this does not go with {kind}.") for key in sorted(given - needed))


class AiscColumnEncasementTable(Table):
    EUROCODE_TABLE = eurocode.EncasementTable

    width: _Side
    depth: _Side


class AiscColumnBarsTable(eurocode.ColumnBarsTable):
    KNOWN_AS: ClassVar[dict[str, str]] = {"F_yr": "f_sk", "F_y": "f_sk", "size": "diameter", "grade": "f_sk"}

    diameter: BarDiameter
    f_sk: BarStress | None = None
    at: list[_Place] | None = None
    radius: Annotated[Quantity, measure("0.75 in", "60 in")] | None = None


class AiscTiesTable(Table):
    KNOWN_AS: ClassVar[dict[str, str]] = {"size": "diameter"}

    diameter: BarDiameter
    spacing: _Spacing

    def problems(self) -> Iterator[Problem]:
        if self.diameter.size > 0.026:
            yield "diameter", f"{self.diameter.printed()} is too thick for a tie. The metric No. 10 bar is #3."


class _RequiredTable(Table):
    """The key says which method a force was combined for, so that a change of method cannot reuse it unnoticed."""

    P_u: _Force | None = None
    P_a: _Force | None = None

    @property
    def key(self) -> str:
        return "P_u" if self.P_u else "P_a"

    @property
    def force(self) -> Quantity:
        force: Quantity = getattr(self, self.key)
        return force

    def problems(self) -> Iterator[Problem]:
        if bool(self.P_u) == bool(self.P_a):
            yield (), "give the axial force once: as P_u under LRFD, or as P_a under ASD."
        else:
            yield from _implausible(self.key, self.force)


class AiscActionsTable(_RequiredTable):
    """One case of required strengths."""

    EUROCODE_TABLE = eurocode.ActionsTable
    KNOWN_AS: ClassVar[dict[str, str]] = _FORCES | _AXES

    M_x: _Ends | None = None
    M_y: _Ends | None = None


class AiscColumnLoadTable(Table):
    EUROCODE_TABLE = eurocode.ColumnLoadTable
    KNOWN_AS: ClassVar[dict[str, str]] = _AXES

    kind: Annotated[str, choice("dead", "live", "roof live", "wind", "snow", permanent="dead", imposed="live")]
    value: _Force
    M_x: _Ends | None = None
    M_y: _Ends | None = None

    def problems(self) -> Iterator[Problem]:
        if self.value.size < 0 and self.kind != "wind":
            yield "value", "compression is positive. Only wind may be negative, for uplift."
        yield from _implausible("value", self.value)


class AiscColumnCarryTable(CarryTable):
    eccentricity: Annotated[Quantity, measure("-60 in", "60 in")] | None = None
    axis: Annotated[str, choice("x", "y")] | None = None
    floors: Annotated[int, count(1, 200)] | None = None

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        yield from eurocode.placing_problems(self, '"x" or "y"')


class AiscColumnStudsTable(Table):
    KNOWN_AS: ClassVar[dict[str, str]] = {"F_u": "f_u", "length": "height"}

    diameter: Annotated[Quantity, measure("0.25 in", "1.5 in")]
    height: Annotated[Quantity, measure("1 in", "24 in")]
    number: Annotated[int, count(2, 400)] = Field(alias="count")
    f_u: Stress | None = None
    per_row: Annotated[int, count(2, 40)] | None = None
    spacing: _Spacing | None = None
    on: Annotated[str, choice("flanges", "web", flange="flanges")] | None = None

    def problems(self) -> Iterator[Problem]:
        if bool(self.per_row) != bool(self.spacing):
            yield "spacing" if self.per_row else "per_row", "per_row and spacing go together."


class AiscIntroductionTable(_RequiredTable):
    KNOWN_AS: ClassVar[dict[str, str]] = _FORCES | {"A_1": "bearing_area"}

    applied_to: Annotated[str, choice("steel", "concrete", "both")] | None = None
    both_sides: bool = False
    studs: AiscColumnStudsTable | None = None
    bearing_area: Annotated[Quantity, measure("1 in2", "10000 in2")] | None = None

    def problems(self) -> Iterator[Problem]:
        yield from super().problems()
        if any(force and force.size <= 0 for force in (self.P_u, self.P_a)):
            yield self.key, "this is the compression that is brought in, so it is above zero."
        if self.studs and self.bearing_area:
            yield "bearing_area", "I6.3 does not let studs and bearing be added together. Give one of them."


class AiscColumnTable(MemberTable):
    EUROCODE_TABLE = eurocode.ColumnTable
    KNOWN_AS: ClassVar[dict[str, str]] = {"K": "K_x and K_y", "height": "length"}
    # Only a frame asks, and there are none under this code.
    moments_from_axial_force: ClassVar[bool] = False

    length: Annotated[Quantity, measure("1.5 ft", "135 ft")]
    K_x: _Factor | None = None
    K_y: _Factor | None = None
    section: AiscColumnSectionTable
    steel: AiscSteelTable
    concrete: AiscConcreteTable
    encasement: AiscColumnEncasementTable | None = None
    bars: AiscColumnBarsTable | None = None
    ties: AiscTiesTable | None = None
    links: AiscTiesTable | None = None
    interaction: Annotated[str, choice("simplified", "polygon", "H1")] | None = None
    actions: AiscActionsTable | None = None
    cases: dict[str, AiscActionsTable] | None = None
    loads: dict[str, AiscColumnLoadTable] | None = None
    carries: dict[str, AiscColumnCarryTable] = {}  # noqa: RUF012
    self_weight: bool | None = None
    introduction: AiscIntroductionTable | None = None

    @property
    def is_combined(self) -> bool:
        return self.loads is not None or bool(self.carries)

    @property
    def has_actions(self) -> bool:
        return self.is_combined or bool(self.design_cases)

    @property
    def design_cases(self) -> dict[str, AiscActionsTable]:
        return {"Required strengths": self.actions} if self.actions else self.cases or {}

    def problems(self) -> Iterator[Problem]:
        section, grade = self.section, self.steel.grade
        if section.is_tube and self.encasement:
            yield "encasement", "a hollow section is filled, not encased. Leave this out."
        if not section.is_tube and not self.encasement:
            yield "encasement", 'an I-section needs this, like { width = "24 in", depth = "24 in" }.'
        if not section.is_tube and not self.bars:
            yield "bars", "an encased section needs bars."
        if self.ties and self.links:
            yield "ties", "ties and links mean the same, so give only one."
        if (self.ties or self.links) and not self.bars:
            yield "ties" if self.ties else "links", "there are no bars for these ties to hold."
        if grade and grade.is_for_hss and not section.is_hss:
            yield "steel", f"{grade.name} is a grade for HSS."
        if grade and not grade.is_for_hss and section.is_hss:
            yield "steel", f'{grade.name} is not a grade for HSS. Use A500 or A1085; for plates, finish = "welded".'
        if self.introduction:
            yield from self._introduction_problems(self.introduction)
        yield from self._action_problems()

    def _introduction_problems(self, table: AiscIntroductionTable) -> Iterator[Problem]:
        if not self.section.is_tube and not (table.studs or table.bearing_area):
            yield "introduction", "I6.3 allows no bond in an encased member. Give studs or bearing_area."
        if self.section.is_tube and table.studs and table.studs.on:
            yield ("introduction", "studs", "on"), "this is for an I-section."
        if self.section.is_tube and table.both_sides and table.applied_to == "concrete" and not self.bars:
            yield ("introduction", "both_sides"), "load on a fill with no bars is transferred only below it (I6.4b)."

    def _action_problems(self) -> Iterator[Problem]:
        if (self.actions is not None) + (self.cases is not None) + self.is_combined != 1:
            yield (), "give just one of actions (required strengths), cases (several sets) and loads (to combine)."
        if self.cases is not None and not 1 <= len(self.cases) <= MOST_CASES:
            yield "cases", f"give 1 to {MOST_CASES} cases, each with its name and P_u or P_a."
        loads = self.loads or {}
        if not self.is_combined:
            if self.self_weight is not None:
                yield "self_weight", "this goes with loads. Required strengths include the column's weight."
        elif len(loads) + len(self.carries) > 30 or not (self.carries or any(one.value.size for one in loads.values())):
            yield "loads", "give up to 30 loads, of which at least one has an axial force."
