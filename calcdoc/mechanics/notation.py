"""Lets another code's symbols and terms stand in the formulas of section geometry."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache


class Notation:
    """Called on a formula, a name or a description, it replaces each whole name or phrase that it knows."""

    def __init__(self, terms: Mapping[str, str]) -> None:
        known = re.compile(rf"\b(?:{'|'.join(map(re.escape, terms))})\b")
        self._translated = cache(lambda text: known.sub(lambda term: terms[term[0]], text) if terms else text)

    def __call__(self, text: str) -> str:
        return self._translated(text)


AS_WRITTEN = Notation({})
