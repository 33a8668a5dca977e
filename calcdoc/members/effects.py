"""Design moments and shears: where they peak, and the printed lines that give them."""

from __future__ import annotations

from collections.abc import Callable
from itertools import product

import numpy as np
from numpy.typing import ArrayLike

from calcdoc.codes import en1990
from calcdoc.codes.en1990 import Combination
from calcdoc.engine.record import Check
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import statics
from calcdoc.mechanics.span import Floats
from calcdoc.members.situations import Situation


def peak_moment_at(situation: Situation) -> float:
    spans = situation.loadings
    peaks = [(span, span.peak_moment_at(0, span.length)) for span in spans]
    return max(peaks, key=lambda peak: float(peak[0].moment(peak[1])))[1]


def moment_envelope(situation: Situation, x: ArrayLike) -> Floats:
    return np.asarray(np.max([situation.factored(one).moment(x) for one in situation.combinations], axis=0))


def shear_envelope(situation: Situation, x: ArrayLike, *, after: bool) -> Floats:
    """At each position the shear of greatest size, with its sign."""
    each = np.array([situation.factored(one).shear(np.atleast_1d(x), after=after) for one in situation.combinations])
    return np.asarray(np.take_along_axis(each, np.abs(each).argmax(axis=0)[None], axis=0)[0])


def greatest_shear(situation: Situation, x: ArrayLike) -> Floats:
    return np.maximum(*(np.abs(shear_envelope(situation, x, after=after)) for after in (False, True)))


def moments(sheet: Sheet, situation: Situation, x: Value, tag: str = "") -> dict[str, Value]:
    return {
        name: statics.moment(sheet, f"M_{name}{tag}", f"Moment: {action.label}", situation.L, action.loads, x)
        for name, action in situation.actions.items()
    }


def design_moment(sheet: Sheet, name: str, situation: Situation, x: Value, tag: str = "") -> Value:
    return en1990.combine_all(
        sheet, name, "Design moment", situation.combinations, moments(sheet, situation, x, tag), f"kNm{situation.per}"
    )


def _shear(
    sheet: Sheet, name: str, what: str, situation: Situation, x: Value, combination: Combination, after: bool, tag: str
) -> Value:
    shears = {
        key: statics.shear(sheet, f"V_{key}{tag}", f"Shear: {action.label}", situation.L, action.loads, x, after=after)
        for key, action in situation.actions.items()
    }
    return en1990.combine(sheet, name, what, combination, shears, f"kN{situation.per}", size_only=True)


def shear_at(sheet: Sheet, name: str, situation: Situation, x: Value) -> Value:
    """The greatest shear on either side of a section, in any combination."""
    cases = product(zip(situation.combinations, situation.loadings, strict=True), (False, True))
    (combination, _), after = max(cases, key=lambda case: abs(float(case[0][1].shear(x.size, after=case[1]))))
    return _shear(sheet, name, "Design shear at this section", situation, x, combination, after, "_x")


def prove_peak(sheet: Sheet, situation: Situation, x: Value, tag: str = "") -> None:
    """Show that the shear vanishes at a peak that was found numerically, to the millimetre."""
    if statics.is_mid_span(situation.L, x) or any(abs(at.size - x.size) < 1e-9 for at in situation.point_loads_at):
        return
    combination = max(situation.combinations, key=lambda one: float(situation.factored(one).moment(x.size)))
    _shear(sheet, f"V_0{tag}", "Shear is next to nil, so the moment peaks here", situation, x, combination, False, "_0")


def support_shear(sheet: Sheet, name: str, what: str, situation: Situation, tag: str = "") -> Value:
    """The larger reaction, in the combination that governs it."""
    spans = situation.loadings
    left = max(span.left_reaction for span in spans)
    right = max(-float(span.shear(span.length, after=True)) for span in spans)
    is_right = right > left * (1 + 1e-9)
    side = "Reaction" if abs(right - left) <= 1e-9 * left else "Right reaction" if is_right else "Left reaction"
    reactions = {
        key: statics.reaction(
            sheet, f"R_{key}{tag}", f"{side}: {action.label}", situation.L, action.loads, right=is_right
        )
        for key, action in situation.actions.items()
    }
    return en1990.combine(
        sheet, name, what, en1990.governing(situation.combinations, reactions), reactions, f"kN{situation.per}"
    )


def severity(check: Check) -> float:
    """For ranking checks: one that fails for want of any resistance is the worst."""
    return float("inf") if check.utilisation is None and check.status == "fail" else check.utilisation or 0.0


def rank(check: Check) -> tuple[int, float]:
    """The worst verdict is greatest, and among like verdicts the most severe."""
    return ("pass", "unverified", "fail").index(check.status), round(severity(check), 9)


def closing_in(score: Callable[[float], float], start: float, step: float, length: float) -> float:
    """The position within a step of `start` that scores highest, to about the millimetre."""
    best = score(start), start
    for move in (step / 2**halvings for halvings in range(1, 8)):
        for at in [min(max(round(best[1] + sign * move, 3), 0), length) for sign in (-1, 1)]:
            best = max(best, (score(at), at), key=lambda found: found[0])
    return best[1]
