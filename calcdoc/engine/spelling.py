"""The several ways in which people type the same sign or Greek letter."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

_NAMES = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho "
    "varsigma sigma tau upsilon phi chi psi omega"
)
GREEK = {name: chr(ord("α") + index) for index, name in enumerate(_NAMES.split()) if name != "varsigma"}
GREEK |= {name.capitalize(): letter.upper() for name, letter in GREEK.items()}
_SPELT = {letter: name for name, letter in GREEK.items()}

_SIGNS = str.maketrans(
    dict.fromkeys("−–—‐‑‒﹣－", "-")
    | dict.fromkeys("×·⋅∙•∗", "*")
    | dict.fromkeys("’‘′", "'")
    | dict.fromkeys("”“″", '"')
    | dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff\u00ad", "")
    | {"÷": "/", "⁄": "/", "≤": "<=", "≥": ">=", "≠": "!=", "→": "->", "º": "°", "℃": "°C", "√": "sqrt"}
    | {"µ": "μ", "ϕ": "φ", "ϵ": "ε", "∆": "Δ"}
    | {sign: " " + unicodedata.normalize("NFKC", sign).replace("⁄", "/") for sign in "¼½¾⅛⅜⅝⅞"}
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")


def plain_characters(text: str) -> str:
    """Put ASCII for every kind of space, minus, times, prime and raised digit."""
    if not text.isascii():
        text = unicodedata.normalize("NFC", text).translate(_SIGNS)
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+", lambda raised: "^" + raised[0].translate(_RAISED), text)
    return text if text.isprintable() and "  " not in text else re.sub(r"\s+", " ", text)


@lru_cache(maxsize=4096)
def spelt_out(name: str) -> str:
    """One key for `γ_V` and `gamma_V`, which print alike and so must be the same name."""
    return "_".join(_SPELT.get(part.rstrip("'"), part.rstrip("'")) + "'" * part.count("'") for part in name.split("_"))
