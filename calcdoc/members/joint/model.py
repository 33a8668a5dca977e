"""The input tables of a joint."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Annotated

from pydantic import Field

from calcdoc.codes.en1993_joints import BOLT_GRADES, BOLT_SIZES, PLATE_GRADES
from calcdoc.engine.values import Quantity
from calcdoc.members.fields import Line, MemberTable, Problem, Strength, Table, choice, count, measure
from calcdoc.members.materials import BarDiameter, SectionTable, SteelTable

_Distance = Annotated[Quantity, measure("15 mm", "1000 mm")]
_Thickness = Annotated[Quantity, measure("4 mm", "150 mm")]
_Force = Annotated[Quantity, measure("1 kN", "20000 kN")]
_Moment = Annotated[Quantity, measure("1 kNm", "20000 kNm")]
_Grade = Annotated[str, choice(*PLATE_GRADES)]
# The keys that each type needs, and those that it may have.
_KEYS = {
    "end plate": ({"bolts", "plate", "weld"}, {"beam", "section", "steel", "V_Ed", "support", "tie_force"}),
    "composite": (
        {"section", "steel", "bars", "bolt_row", "F_c_wc_Rd", "M_Ed"},
        {"beam", "V_Ed", "V_Rd", "stiffness", "M_pl_Rd"},
    ),
}


class BoltsTable(Table):
    size: Annotated[str, choice(*BOLT_SIZES)]
    grade: Annotated[str, choice(*BOLT_GRADES)]
    rows: Annotated[int, count(2, 14)]
    pitch: _Distance
    gauge: _Distance


class SupportTable(Table):
    thickness: _Thickness
    steel: _Grade
    f_u: Annotated[Quantity, measure("340 N/mm2", "550 N/mm2")] | None = None


class PlateTable(SupportTable):
    depth: Annotated[Quantity, measure("80 mm", "1500 mm")]
    width: Annotated[Quantity, measure("80 mm", "600 mm")]


class SlabBarsTable(Table):
    diameter: BarDiameter
    number: Annotated[int, count(2, 40)] = Field(alias="count")
    height: Annotated[Quantity, measure("20 mm", "400 mm")]
    f_sk: Strength | None = None


class BoltRowTable(Table):
    depth: _Distance
    F_T_Rd: _Force


class StiffnessTable(Table):
    S_j_ini: Annotated[Quantity, measure("10 kNm", "1e8 kNm")]
    I_b: Annotated[Quantity, measure("1e6 mm4", "1e12 mm4")] | None = None
    span: Annotated[Quantity, measure("1 m", "60 m")] | None = None
    modelled_as: Annotated[str, choice("rigid", "semi-rigid", "nominally pinned", pinned="nominally pinned")] | None = (
        None
    )


class JointTable(MemberTable):
    type: Annotated[str, choice(*_KEYS)]
    beam: Line | None = None
    section: SectionTable | None = None
    steel: SteelTable | None = None
    V_Ed: _Force | None = None
    bolts: BoltsTable | None = None
    plate: PlateTable | None = None
    weld: Annotated[Quantity, measure("3 mm", "25 mm")] | None = None
    support: SupportTable | None = None
    tie_force: _Force | None = None
    bars: SlabBarsTable | None = None
    bolt_row: BoltRowTable | None = None
    F_c_wc_Rd: _Force | None = None
    M_Ed: _Moment | None = None
    V_Rd: _Force | None = None
    stiffness: StiffnessTable | None = None
    M_pl_Rd: _Moment | None = None

    def problems(self) -> Iterator[Problem]:
        needed, optional = _KEYS[self.type]
        given = self.model_fields_set - {"type", *MemberTable.model_fields}
        kind = f'a joint of type "{self.type}"'
        if self.type == "end plate":
            own = {"section", "steel", "V_Ed"}
            needed, optional = (needed, optional - own) if self.beam else (needed | own, optional)
            kind += " that names its beam" if self.beam else " that names no beam"
        elif self.beam:
            needed, optional = needed - {"section", "steel", "M_Ed"}, optional - {"V_Ed", "M_pl_Rd"}
            kind += " that names its beam"
        elif given & {"V_Ed", "V_Rd"}:
            needed = needed | {"V_Ed", "V_Rd"}
        yield from ((key, f"{kind} needs this key.") for key in sorted(needed - given))
        yield from ((key, f"this does not go with {kind}.") for key in sorted(given - needed - optional))
        if stiff := self.stiffness:
            for key in ("I_b", "span", "modelled_as") if self.beam else ("I_b", "span"):
                if bool(getattr(stiff, key)) == bool(self.beam):
                    yield ("stiffness", key), "the beam gives this." if self.beam else f"{kind} needs this key."
        if self.section and (self.section.web or self.section.cover_plate):
            yield "section", "this takes a plain rolled section."
        if self.bolts and self.plate:
            if self.plate.depth.size <= (self.bolts.rows - 1) * self.bolts.pitch.size:
                yield ("plate", "depth"), "the plate is not deep enough for the rows of bolts."
            if self.plate.width.size <= self.bolts.gauge.size:
                yield ("plate", "width"), "the plate must be wider than the gauge of the bolts."
