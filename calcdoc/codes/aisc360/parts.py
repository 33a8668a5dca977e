"""The values that describe a beam's steel, slab and studs, as the clauses take them."""

from __future__ import annotations

import math
from dataclasses import dataclass

from calcdoc.engine.values import Value
from calcdoc.mechanics.notation import Notation
from calcdoc.mechanics.steel_section import SteelSection

NOTATION = Notation(
    {
        "h_a": "d",
        "h_r": "d_r",
        "d_w": "h",
        "A_a": "A_s",
        "I_a": "I_s",
        "W_pl_a": "Z_x",
        "z_a": "y_s",
        "x_a": "x_p",
        "z_ac": "d_2",
        "A_ac_0": "A_sc_0",
        "x_a_0": "x_p_0",
        "z_ac_0": "d_2_0",
        "Root radius": "Fillet radius",
        "Second moment of area": "Moment of inertia",
        "Plastic modulus": "Plastic section modulus",
        "Torsion constant": "Torsional constant",
    }
)


@dataclass(frozen=True)
class Steel:
    section: SteelSection
    E: Value
    F_y: Value
    # The elastic section moduli, which are one value if the flanges are alike.
    S_top: Value
    S_bottom: Value
    # h/t_w.
    lambda_w: Value

    @property
    def is_symmetric(self) -> bool:
        return self.S_top is self.S_bottom


def is_rolled(section: SteelSection) -> bool:
    """Dimensions with no fillets describe a built-up shape."""
    return bool(section.r and section.r.size)


def has_equal_flanges(section: SteelSection) -> bool:
    top = section.b_f, section.t_f
    pairs = zip(top, section.bottom_flange or top, strict=True)
    return not section.plate and all(math.isclose(upper.size, lower.size) for upper, lower in pairs)


@dataclass(frozen=True)
class Deck:
    is_perpendicular: bool
    h_r: Value
    w_r: Value
    pitch: Value


@dataclass(frozen=True)
class Slab:
    t_s: Value
    # The depth of concrete above the deck.
    t_c: Value
    deck: Deck | None

    @property
    def ribs_across(self) -> Deck | None:
        return self.deck if self.deck and self.deck.is_perpendicular else None


@dataclass(frozen=True)
class Flange:
    """The slab as it acts with the beam."""

    slab: Slab
    b_eff: Value
    f_c: Value
    E_c: Value


@dataclass(frozen=True)
class Rows:
    """Evenly spaced rows of studs. `start` and `end` are None at the supports."""

    place: str
    label: str
    n_r: Value
    s_l: Value
    # The widest gap between rows, and their number on the span if the studs were given as a count.
    s_max: Value
    n_rows: Value | None
    start: Value | None
    end: Value | None


@dataclass(frozen=True)
class Studs:
    d_sa: Value
    h_sa: Value
    F_u: Value
    s_t: Value | None
    is_strong: bool
    zones: tuple[Rows, ...]

    @property
    def fullest(self) -> Rows:
        return max(self.zones, key=lambda rows: rows.n_r.size)
