"""ASTM grades of structural steel and of reinforcing bars, and bar sizes."""

from __future__ import annotations

import re
from dataclasses import dataclass

from calcdoc.engine.errors import InputError, excerpt
from calcdoc.engine.spelling import plain_characters


@dataclass(frozen=True)
class Grade:
    name: str
    # In ksi.
    F_y: int
    F_u: int
    is_for_hss: bool = False
    # Where round HSS have a lower yield stress than rectangular.
    F_y_round: int | None = None
    # AISC 360 B4.2: the design wall is the nominal wall, not 0.93 of it.
    has_full_wall: bool = False


@dataclass(frozen=True)
class BarGrade:
    name: str
    # In ksi.
    F_y: int


@dataclass(frozen=True)
class Bar:
    name: str
    # Nominal, in inches.
    diameter: float
    area: float


# Steel Construction Manual, Table 2-4. The 2021 edition of A500 raised round HSS to the yield stress of rectangular.
GRADES = (
    Grade("A992", 50, 65),
    Grade("A36", 36, 58),
    Grade("A572 Gr 42", 42, 60),
    Grade("A572 Gr 50", 50, 65),
    Grade("A572 Gr 55", 55, 70),
    Grade("A572 Gr 60", 60, 75),
    Grade("A572 Gr 65", 65, 80),
    Grade("A588", 50, 70),
    Grade("A913 Gr 50", 50, 65),
    Grade("A913 Gr 60", 60, 75),
    Grade("A913 Gr 65", 65, 80),
    Grade("A913 Gr 70", 70, 90),
    Grade("A500 Gr B", 46, 58, is_for_hss=True, F_y_round=42),
    Grade("A500 Gr C", 50, 62, is_for_hss=True, F_y_round=46),
    Grade("A500-21 Gr C", 50, 62, is_for_hss=True),
    Grade("A1085", 50, 65, is_for_hss=True, has_full_wall=True),
)
BAR_GRADES = tuple(
    BarGrade(f"{standard} Gr {F_y}", F_y)
    for standard, stresses in (("A615", (40, 60, 75, 80)), ("A706", (60, 80)))
    for F_y in stresses
)
BARS = (
    Bar("#3", 0.375, 0.11),
    Bar("#4", 0.5, 0.2),
    Bar("#5", 0.625, 0.31),
    Bar("#6", 0.75, 0.44),
    Bar("#7", 0.875, 0.6),
    Bar("#8", 1.0, 0.79),
    Bar("#9", 1.128, 1.0),
    Bar("#10", 1.27, 1.27),
    Bar("#11", 1.41, 1.56),
    Bar("#14", 1.693, 2.25),
    Bar("#18", 2.257, 4.0),
)
_ALIASES = {"A99250": "A992", "A1085A": "A1085"}


def _key(name: str) -> str:
    """One spelling for `ASTM A572/A572M Grade 50`, `A572-50` and `a572 gr.50`."""
    text = re.sub(r"ASTM|/ ?A ?[0-9]+M|GRADE|GR|[ .,-]", "", plain_characters(name[:80]).upper())
    return _ALIASES.get(text, text)


def _refusal(name: str, what: str, names: list[str]) -> InputError:
    near = [known for known in names if _key(name) and _key(known).startswith(_key(name)[:4])]
    return InputError(f"{excerpt(name)} is not {what}. Use {', '.join(near or names)}, or give the yield stress.")


def steel_grade(name: str) -> Grade:
    for grade in GRADES:
        if _key(grade.name) == _key(name):
            return grade
    raise _refusal(name, "an ASTM grade of structural steel", [grade.name for grade in GRADES])


def bar_grade(name: str) -> BarGrade:
    """`Grade 60` alone is A615."""
    for grade in BAR_GRADES:
        if _key(grade.name) in (_key(name), f"A615{_key(name)}"):
            return grade
    raise _refusal(name, "an ASTM grade of reinforcing bar", [grade.name for grade in BAR_GRADES])


def bar(name: str) -> Bar:
    """From `#9` or `No. 9`. The numbers are those of the inch-pound sizes."""
    number = re.sub(r"^ ?(#|NO\.?) ?", "#", plain_characters(name[:80]).upper()).strip()
    for size in BARS:
        if size.name == number:
            return size
    raise InputError(f"{excerpt(name)} is not a bar size. Use {', '.join(size.name for size in BARS)}.")
