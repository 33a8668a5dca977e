"""How names, numbers and units are set."""

from __future__ import annotations

import re
from functools import lru_cache

from calcdoc.engine.spelling import GREEK
from calcdoc.report.maths import boxes
from calcdoc.report.maths.boxes import Box, row, scripts, word

# AISC's compound symbols: phi_M_n is φMn, sum_Q_n is ΣQn, and M_n_Omega is Mn/Ω.
_PREFIXED = re.compile(r"(phi|sum)_([A-Z]_n\w*)")
_ALLOWABLE = re.compile(r"([A-Z]_n\w*?)_Omega(_\w+)?")
_UNIT_SIGNS = {"deg": "°", "degC": "°C"}


def _greek(part: str) -> str:
    """`gamma` gives γ, and `psi0` gives ψ0."""
    stem = part.rstrip("0123456789")
    return GREEK.get(stem, stem) + part[len(stem) :]


def symbol(name: str, size: float, power: Box | None = None) -> Box:
    """`M_pl_Rd` has the subscript pl,Rd; `lambda_bar_LT` has a bar; `f_c'` a prime."""
    if power is None:
        return _plain_symbol(name, size)
    if _PREFIXED.fullmatch(name) or _ALLOWABLE.fullmatch(name):
        return scripts(row(word("(", size), _plain_symbol(name, size), word(")", size)), size, sup=power)
    base, sub = _parts(name, size)
    return scripts(_plain_symbol(name, size), size, sup=power) if "'" in name else scripts(base, size, sub, power)


@lru_cache(maxsize=4096)
def _plain_symbol(name: str, size: float) -> Box:
    if parts := _PREFIXED.fullmatch(name):
        sign = word("Σ", size) if parts[1] == "sum" else boxes.italic(GREEK["phi"], size)
        return row(sign, _plain_symbol(parts[2], size))
    if parts := _ALLOWABLE.fullmatch(name):
        return row(_plain_symbol(parts[1] + (parts[2] or ""), size), word("/Ω", size))
    base, sub = _parts(name, size)
    lettered = scripts(base, size, sub) if sub else base
    if "'" not in name:
        return lettered
    return boxes.placed([(0, 0, lettered), (base.width + 0.04 * size, 0, word("′" * name.count("'"), size))])


def _parts(name: str, size: float) -> tuple[Box, Box | None]:
    first, *rest = name.replace("'", "").split("_")
    letters = _greek(first)
    base = boxes.italic(letters, size) if len(letters) == 1 else word(letters, size)
    if rest[:1] == ["bar"] and len(letters) == 1:
        base, rest = boxes.overlined(base, size), rest[1:]
    return base, word(",".join(map(_greek, rest)), boxes.script_size(size)) if rest else None


def _raised(text: str, power: str, size: float, face: str) -> Box:
    base = word(text, size, face)
    return scripts(base, size, sup=word(power.replace("-", "−"), boxes.script_size(size), face)) if power else base


@lru_cache(maxsize=4096)
def quantity(printed: str, size: float, face: str = "math") -> Box:
    """`215e6 mm^4` is set as 215×10⁶ mm⁴."""
    digits, _, units = printed.partition(" ")
    mantissa, _, exponent = digits.replace("-", "−", digits.startswith("-")).partition("e")
    parts = [_raised(f"{mantissa}×10" if exponent else mantissa, exponent, size, face)]
    if units and units != "deg":
        parts.append(word(" ", size * 0.8, face))
    return row(*parts, unit(units, size, face))


@lru_cache(maxsize=1024)
def unit(text: str, size: float, face: str = "math") -> Box:
    parts = re.findall(r"([*/]?)([A-Za-z%]+)(?:\^(-?[\d.]+))?", text)
    return row(
        *(
            _raised(joint.replace("*", "·") + _UNIT_SIGNS.get(name, name), power, size, face)
            for joint, name, power in parts
        )
    )
