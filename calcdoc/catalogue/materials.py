"""Steel grades, concrete classes, meshes and studs."""

from __future__ import annotations

import re
import tomllib
from dataclasses import dataclass
from pathlib import Path

from calcdoc.engine.errors import InputError, excerpt, suggestion
from calcdoc.engine.spelling import plain_characters

_DATA = tomllib.loads(Path(__file__).with_name("materials.toml").read_text(encoding="utf-8"))
GENERIC_DECKS: dict[str, dict[str, str]] = _DATA["decks"]


def _squeezed(name: str) -> str:
    return plain_characters(name).upper().replace(" ", "")


def steel_grade(name: str) -> str:
    """`S355` from `s355 J2` or `S355J0+M`: the quality does not change the yield strength."""
    grades = _DATA["steel"]["EN 10025"]
    match = re.fullmatch(r"(S\d{3})-?(JR|J0|JO|J2|K2|NL?|ML?)?(\+(AR|N|M))?", _squeezed(name))
    if not match or match[1] not in grades:
        hint = ' ASTM grades go with code = "AISC 360".' if re.match(r"(ASTM)?A\d", _squeezed(name)) else ""
        raise InputError(f"{excerpt(name)} is not a steel grade. Use {', '.join(grades)}, or a table with f_y.{hint}")
    return match[1]


def yield_strengths(table: str, grade: str) -> list[tuple[int, int]]:
    """Rows of (greatest thickness in mm, f_y in N/mm2)."""
    return [(thickness, f_y) for thickness, f_y in _DATA["steel"][table][grade]]


@dataclass(frozen=True)
class ConcreteClass:
    name: str
    f_ck: int

    @property
    def is_lightweight(self) -> bool:
        return self.name.startswith("L")

    @property
    def E_cm(self) -> int | None:
        """In GPa, for normal-weight concrete of this strength, if it is tabulated."""
        modulus: int | None = _DATA["concrete"]["E_cm"].get(str(self.f_ck))
        return modulus


def concrete_class(name: str) -> ConcreteClass:
    classes, text = _DATA["concrete"]["classes"], _squeezed(name).replace("-", "/")
    if text not in classes:
        # C30 may mean the cylinder or the cube strength, so it is not guessed.
        near = [known for known in classes if text in (re.sub(r"/\d+", "", known), re.sub(r"\d+/", "", known))]
        hint = f" Did you mean {' or '.join(near)}?" if near else suggestion(text, classes)
        raise InputError(f"{excerpt(name)} is not a concrete class such as C30/37 or LC25/28.{hint}")
    return ConcreteClass(text, int(text.lstrip("LC").partition("/")[0]))


@dataclass(frozen=True)
class Mesh:
    name: str
    # In mm2/m.
    main: int
    cross: int


def mesh(name: str) -> Mesh:
    text = _squeezed(name)
    if text not in _DATA["mesh"]:
        raise InputError(f"{excerpt(name)} is not a mesh. Use one of {', '.join(_DATA['mesh'])}.")
    return Mesh(text, *_DATA["mesh"][text])


def stud_size(name: str) -> tuple[int, int, int]:
    """Diameter, nominal length and height as welded, in mm, from `19x100`."""
    match = re.fullmatch(r"([0-9]{2})(?:MM)?[X*]([0-9]{2,3})(?:MM)?", _squeezed(name))
    diameters = _DATA["studs"]["diameters"]
    if not match or int(match[1]) not in diameters:
        sizes = ", ".join(map(str, diameters))
        raise InputError(f"{excerpt(name)} is not a stud size such as 19x100. The diameters are {sizes} mm.")
    return int(match[1]), int(match[2]), int(match[2]) - _DATA["studs"]["weld_loss"]
