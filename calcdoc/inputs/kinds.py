"""The kinds of table that a job may hold, under each code."""

from __future__ import annotations

from pkgutil import resolve_name

from calcdoc.members.fields import MemberTable, Table

EUROCODE, AISC = "EN 1994", "AISC 360"

# Named, not imported, so that a job does not wait for kinds that it has not got.
DEFINITIONS = {
    EUROCODE: {"concrete": "calcdoc.members.materials:ConcreteTable", "deck": "calcdoc.members.materials:DeckTable"},
    AISC: {
        "concrete": "calcdoc.members.aisc.materials:AiscConcreteTable",
        "deck": "calcdoc.members.aisc.materials:AiscDeckTable",
    },
}
MEMBERS = {
    EUROCODE: {
        "slab": "calcdoc.members.slab.model:CompositeSlabTable",
        "beam": "calcdoc.members.beam.model:BeamTable",
        "column": "calcdoc.members.column.model:ColumnTable",
        "frame": "calcdoc.members.frame.model:FrameTable",
        "joint": "calcdoc.members.joint.model:JointTable",
        "sheet": "calcdoc.inputs.tables:SheetTable",
    },
    AISC: {
        "beam": "calcdoc.members.aisc.beam.model:AiscBeamTable",
        "column": "calcdoc.members.aisc.column.model:AiscColumnTable",
        "sheet": "calcdoc.inputs.tables:SheetTable",
    },
}


def model_of(kind: str, code: str) -> type[MemberTable]:
    model: type[MemberTable] = resolve_name(MEMBERS[code][kind])
    return model


def definition_of(kind: str, code: str) -> type[Table]:
    model: type[Table] = resolve_name(DEFINITIONS[code][kind])
    return model
