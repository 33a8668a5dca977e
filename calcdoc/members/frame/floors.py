"""Enters a frame's beams from their own sheets."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cache

import numpy as np

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.multispan import Held
from calcdoc.mechanics.span import Span
from calcdoc.members.carried import ENDS, BeamResults, Carried, Holding
from calcdoc.members.continuity.cases import ON_STEEL
from calcdoc.members.continuity.framing import BARE, CRACKED, UNCRACKED
from calcdoc.members.frame.model import FrameTable
from calcdoc.members.situations import label_of, subscript


@dataclass(frozen=True)
class BeamIn:
    id: str
    L: Value
    reactions: Mapping[str, tuple[Value, Value]]
    spans: Mapping[str, Span]
    # Away from the joints, and beside each, for each stiffness. A beam between pins needs none.
    EI: Mapping[str, tuple[Value, Value, Value]] = field(default_factory=dict)
    # With this sheet's steps for its values.
    holding: Holding | None = None


def words_for(action: str) -> str:
    return "permanent" if action == "G" else label_of(action[2:])


def enter_floors(
    sheet: Sheet, table: FrameTable, beams: Mapping[str, BeamResults], tags: set[str], I_2: Value | None
) -> list[list[BeamIn]]:
    by_bay: dict[tuple[str, int], BeamIn] = {}
    for id, beam in beams.items():
        sheet.heading(f"Beam {id}", 2)
        tag = subscript(id, tags)
        plain = _beam(sheet, beam, tag)
        bays = [bay for bay in range(len(table.bays)) if any(row[bay] == id for row in table.levels)]
        by_bay |= {(id, bay): plain for bay in bays}
        if rigid := [bay for bay in bays if any(table.ends(bay))]:
            by_bay |= {(id, bay): one for bay, one in _held(sheet, beam, plain, tag, rigid, I_2).items()}
    return [[by_bay[id, bay] for bay, id in enumerate(row)] for row in table.levels]


def _beam(sheet: Sheet, beam: BeamResults, tag: str) -> BeamIn:
    L, reactions = beam["L"].enter(sheet, f"L_{tag}", "Span"), {}
    for action in beam.actions:
        if action == "Q_U":
            sheet.not_checked(f"The columns' moments where wind uplift relieves {beam.id}.")
        elif beam.reactions[action][0] is beam.reactions[action][1]:
            both = beam.reaction(action, None).enter(sheet, f"R_{tag}_{action}", f"Each end: {words_for(action)}")
            reactions[action] = both, both
        else:
            left, right = (
                beam.reaction(action, end).enter(
                    sheet, f"R_{tag}_{end}_{action}", f"{end.title()}: {words_for(action)}"
                )
                for end in ENDS
            )
            reactions[action] = left, right
    return BeamIn(beam.id, L, reactions, beam.spans)


def _held(
    sheet: Sheet, beam: BeamResults, plain: BeamIn, tag: str, bays: Sequence[int], stated: Value | None
) -> dict[int, BeamIn]:
    """The beam in each of the bays where it has a rigid end."""
    _match_loads(sheet, plain)
    E = beam["E_a"].enter(sheet, f"E_{tag}", "Modulus")

    def carry(value: Value, name: str, what: str) -> Value:
        return Carried(beam.id, value).enter(sheet, name, what)

    def stiffness(I: Value, name: str, what: str) -> Value:
        return sheet.clause("", E=E, I=I).let(f"{name} = E*I -> kN*m2", what)

    bare = stiffness(carry(beam.steps["I_a"], f"I_a_{tag}", "Its steel"), f"EI_a_{tag}", "Stiffness of the bare steel")

    def cracked(own: Value, name: str, where: str) -> tuple[Value, Value]:
        I_2 = carry(own, f"I_2_{name}", f"Cracked{where}, with its top bars")
        if not stated:
            return I_2, stiffness(I_2, f"EI_2_{name}", "Stiffness beside a rigid joint")
        s = sheet.clause("EN 1994-1-1 5.4.2.3", stated, own=I_2)
        s.scope("0.9*own <= I_2 <= 1.1*own", f"I_cracked is within 10 % of {beam.id}'s own")
        sheet.rests_on(s.carrying_doubts(stated))
        return I_2, sheet["EI_2"]

    @cache
    def holding_as(own: Holding | None) -> BeamIn:
        name = tag if not own or own.number == 1 else f"{tag}_f{own.number}"
        I_1 = carry(own.I_1 if own else beam.steps["I"], f"I_{name}", "Uncracked, long term")
        whole = stiffness(I_1, f"EI_{name}", "Stiffness")
        EI_A = EI_B = sheet["EI_2"] if stated else bare
        if own:
            differ = not math.isclose(own.I_2[0].size, own.I_2[1].size)
            I_A, EI_A = cracked(own.I_2[0], name, " at A" * differ)
            I_B, EI_B = cracked(own.I_2[1], f"{name}_B", " at B") if differ else (I_A, EI_A)
            own = replace(
                own,
                I_2=(I_A, I_B),
                kappa_sh=carry(own.kappa_sh, f"kappa_{name}", "Free curvature from shrinkage"),
                r=carry(own.r, f"r_{name}", "Redistribution"),
            )
        elif not stated:
            sheet.assume(f"{beam.id} has no top bars, so beside a rigid joint its steel acts alone.")
        EI = {BARE: (bare, bare, bare), UNCRACKED: (whole, whole, whole), CRACKED: (whole, EI_A, EI_B)}
        return replace(plain, EI=EI, holding=own)

    found = {}
    for bay in bays:
        own = beam.holdings.get((sheet.id, bay))
        one = holding_as(own and replace(own, is_mirrored=False))
        if own and own.is_mirrored and one.holding:
            turned = {key: (whole, right, left) for key, (whole, left, right) in one.EI.items()}
            one = replace(one, EI=turned, holding=replace(one.holding, is_mirrored=True))
        found[bay] = one
    return found


def simple_reactions(span: Span) -> tuple[float, float]:
    return Held.of(span, 0, 0).reactions


def _match_loads(sheet: Sheet, beam: BeamIn) -> None:
    """End moments come from the loads, so an override of a reaction or of the span would leave them behind."""
    for action, entered in beam.reactions.items():
        spans = [beam.spans[part] for part in ((ON_STEEL, "G_c") if action == "G" else (action,)) if part in beam.spans]
        sizes = np.sum([simple_reactions(span) for span in spans], axis=0)
        if (
            not np.allclose([one.size for one in entered], sizes, rtol=1e-3)
            or abs(beam.L.size - beam.spans[action].length) > 1e-3
        ):
            reason = (
                "An override has parted its span or reactions from its loads, which give the moments. Change the loads."
            )
            sheet.unverified(f"End moments of {beam.id}", reason, id=f"loads_{beam.L.name[2:]}")
            return
