"""What every beam's sheet begins with: its inputs, its description and its actions."""

from __future__ import annotations

from collections.abc import Mapping

from calcdoc.codes.annexes import Annex
from calcdoc.engine.sheet import Sheet
from calcdoc.members.beam import named_slab, reactions, summary
from calcdoc.members.beam.actions import Actions, gather
from calcdoc.members.beam.inputs import Beam, enter
from calcdoc.members.beam.model import BeamTable
from calcdoc.members.carried import BeamResults
from calcdoc.members.slab.calculation import Burden, burden
from calcdoc.members.slab.model import CompositeSlabTable


def begin(
    sheet: Sheet, table: BeamTable, annex: Annex, slab: CompositeSlabTable | None, carried: Mapping[str, BeamResults]
) -> tuple[Beam, Actions]:
    table = reactions.with_carried_loads(sheet, table, carried)
    beam = enter(sheet, table, annex, burden(slab, annex) if slab else Burden(None, None))
    if slab:
        named_slab.describe(sheet, table, slab)
        named_slab.check_anchorage(sheet, beam, slab)
    summary.describe(sheet, beam)
    return beam, gather(sheet, beam)
