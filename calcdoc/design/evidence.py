"""What a check that fails with one layout of studs proves about the others, for the same section.

A beam as a whole is not helped by more studs, but each check on its own moves one way or not at all. A check that is
not listed here proves nothing, so a new one can only slow the search. A test holds every entry to other layouts.
"""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterator
from enum import Enum, auto

from calcdoc.design.trials import Trial
from calcdoc.engine.record import Check
from calcdoc.inputs.kinds import AISC, EUROCODE


class Rules(Enum):
    """The layouts that a failure rules out."""

    EVERY_LAYOUT = auto()
    # These three keep to the same number of studs in a row, which sets the flange's width and each stud's strength.
    EVERY_SPACING = auto()
    FEWER_ROWS = auto()
    MORE_ROWS = auto()


# By the id of a check, or the words of a limit of validity.
_EUROCODE = {
    Rules.EVERY_LAYOUT: (
        *("bending_con", "bending_v_con", "shear_con", "buckling_con", "deflection_construction"),
        *("web_support", "web_load", "slab_loads", "slab_continuity", "sheeting_continuity", "transverse_minimum"),
        *("stud_height", "stud_cover", "stud_head", "stud_projection", "slab_depth", "rib_width", "mesh_level"),
        *("No shear buckling of a web without end posts", "Concrete strength", "Density of the concrete"),
        *("Shank diameter", "Stud height", "Shape of the rib"),
        *("Welding through the deck", "Studs in holes in the deck"),
        *("Strength of the bars", "Uplift does not reverse the bending"),
        *("Room for 6 mm bars between the deck and the stud heads", "Strut angle in a tension flange, at least 38.7°"),
    ),
    Rules.EVERY_SPACING: (
        *("shear", "frequency", "floor_frequency", "floor_response"),
        *("stud_gauge", "stud_diameter", "stud_fit", "stud_edge", "slab_edge", "u_bars"),
        *("haunch_cover", "haunch_slope", "haunch_minimum"),
        *("bending_hog", "buckling_hog", "bar_ratio", "redistribution", "crack_minimum", "crack_width"),
        *("Studs in one rib", "The steel stays elastic in service", "Plastic theory for S420 and S460"),
    ),
    Rules.FEWER_ROWS: (
        *("bending", "connection_degree", "connection_elastic", "connection_hog", "fire_bending"),
        *("deflection_total", "deflection_variable", "stud_spacing_max", "slab_anchorage"),
    ),
    Rules.MORE_ROWS: (
        *("transverse_reinforcement", "struts", "struts_round_studs", "haunch_reinforcement", "ties_round_studs"),
        "stud_spacing_min",
    ),
}
_AISC = {
    Rules.EVERY_LAYOUT: (
        *("bending_con", "bending_up", "shear", "deflection_construction"),
        *("web_yielding_end", "web_crippling_end", "web_yielding_load", "web_crippling_load"),
        *("stud_diameter", "stud_height", "stud_projection", "stud_cover"),
        *("Height of the ribs", "Width of the ribs", "Concrete above the deck", "Room for the strong position"),
        *("Yield stress of the steel", "Weight of the concrete"),
        *("Strength of normal weight concrete", "Strength of lightweight concrete"),
    ),
    Rules.EVERY_SPACING: (
        *("stud_gauge", "stud_flange", "stud_fit", "stud_rib", "stud_edge", "rib_width"),
        "A narrow rib has a factor for one stud only",
    ),
    Rules.FEWER_ROWS: (
        *("bending", "bending_neg", "connection_degree", "Slip capacity of the studs", "stud_spacing_max"),
        *("deflection_total", "deflection_variable", "stress"),
    ),
    Rules.MORE_ROWS: ("stud_spacing_min",),
}
RULES = {
    code: {name: rules for rules, names in table.items() for name in names}
    for code, table in ((EUROCODE, _EUROCODE), (AISC, _AISC))
}
# The peak, a zone of studs, a span, a support, or a place in a frame.
_PLACES = re.compile(r"(_(m|(?<!spacing_)max|[fsz]\d+|[A-Z]+))+$")


def name_of(check: Check) -> str:
    """The same wherever along the beam the check is made."""
    return check.what if check.id.startswith("scope") else _PLACES.sub("", check.id)


def is_plastic(trial: Trial) -> bool:
    return trial.size("eta_min") is not None


def proofs(trial: Trial, code: str, stays_plastic: Callable[[], bool]) -> Iterator[tuple[Rules, Check]]:
    """`stays_plastic` says whether even the fewest studs leave the section to plastic theory."""
    for index, check in enumerate(trial.unmet):
        name = name_of(check)
        # After the first, a check may be unverified only because it rests on an earlier one.
        is_its_own = index == 0 or name == check.what or check.status == "fail"
        if not is_its_own or not (rules := RULES[code].get(name)):
            continue
        if name == "transverse_reinforcement" and trial.size("a_p") is not None:
            # More studs anchor the sheeting at closer centres.
            continue
        if rules is not Rules.FEWER_ROWS or (
            _binds_fewer_american(trial, check, name)
            if code == AISC
            else _binds_fewer(trial, check, name, stays_plastic)
        ):
            yield rules, check


def _binds_fewer_american(trial: Trial, check: Check, name: str) -> bool:
    is_off_the_peak = check.id == "bending" and any(other.id == "bending_max" for other in trial.sheet.checks)
    if trial.size("x_z1") is not None and (is_off_the_peak or check.id.startswith("scope")):
        # Where studs share ribs, the places that are looked at move with their number.
        return False
    if not name.startswith("deflection") or trial.size("I_LB") is None:
        return True
    # The lower-bound inertia is sure to grow with the studs only while the stress block is shallow beside its lever.
    a, d_1 = (trial.size(f"{step}_max") or trial.size(step) for step in ("a", "d_1"))
    return a is not None and 2 * a <= (d_1 or 0) + (trial.size("y_s") or 0)


def _binds_fewer(trial: Trial, check: Check, name: str, stays_plastic: Callable[[], bool]) -> bool:
    if name == "deflection_total":
        # A beam with too much camber is helped by sagging more.
        return (trial.size("delta_net") or 0) >= 0
    if name == "fire_bending":
        # Away from the peak, the places that are looked at move with the studs.
        return (trial.size("M_fi_x") or 0) >= (trial.size("M_fi_Ed") or 0) * (1 - 1e-9)
    if check.id == "bending" and any(other.id == "bending_m" for other in trial.sheet.checks):
        # So they do here, where the peak is not the section that governs.
        return False
    if check.id == "bending" and (trial.size("M_Ed") or 0) > (trial.size("M_pl_Rd") or math.inf):
        # No method gives more than full connection.
        return True
    # Fewer studs may let the flange buckle, and then elastic theory and its rules take over.
    return name not in ("bending", "connection_degree") or not is_plastic(trial) or stays_plastic()
