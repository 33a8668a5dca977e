"""What a job chooses once for all its members."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class Basis:
    # "LRFD" or "ASD".
    method: str
    # "US" or "SI".
    units: str
