"""Elastic lateral-torsional buckling of a length of beam between fork restraints, by the energy method."""

from __future__ import annotations

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from calcdoc.mechanics.span import Span

_TERMS = 12
_SLICES = 400
# Each term of the series at the middle of each slice, which is the same for every length.
_ANGLES = np.outer(np.arange(1, _TERMS + 1) * np.pi, (np.arange(_SLICES) + 0.5) / _SLICES)
_SINES, _COSINES = np.sin(_ANGLES), np.cos(_ANGLES)


@dataclass(frozen=True)
class Stiffness:
    EI_z: float
    GI_t: float
    EI_w: float
    # Positive when the top flange is the larger.
    z_j: float
    # Height of the loads above the shear centre.
    z_g: float


@lru_cache(maxsize=64)
def critical_moment(span: Span, start: float, end: float, section: Stiffness) -> float:
    """The greatest moment between two restraints when that length buckles under the span's loads, scaled together.

    The twist is a sine series. With fork ends the sideways curvature follows from the twist, which leaves
    (K + f B - f^2 C) a = 0 for the load factor f.
    """
    length = end - start
    step = length / _SLICES
    x = start + step * (np.arange(_SLICES) + 0.5)
    peak = float(span.moment(span.peak_moment_at(start, end)))
    moment = span.moment(x) / peak
    waves = np.arange(1, _TERMS + 1) * np.pi / length
    twist, rate = _SINES, waves[:, None] * _COSINES

    load = np.zeros(_SLICES)
    for w, a, b in span.patches:
        is_covered = a <= start and end <= b
        load += w * (step if is_covered else np.clip(x + step / 2, a, b) - np.clip(x - step / 2, a, b))
    lowering = (twist * load) @ twist.T
    for force, a in span.points:
        if start < a < end:
            lowering += force * np.outer(np.sin(waves * (a - start)), np.sin(waves * (a - start)))

    elastic = (section.EI_w * waves**4 + section.GI_t * waves**2) * length / 2
    scaling = np.outer(elastic**-0.5, elastic**-0.5)
    linear = (2 * section.z_j * step * (rate * moment) @ rate.T - section.z_g * lowering / peak) * scaling
    quadratic = step * (twist * moment**2) @ twist.T / section.EI_z * scaling
    # In terms of 1/f, whose largest root is the first mode.
    unit = float(np.sqrt(quadratic[0, 0]))
    companion = np.eye(2 * _TERMS, k=_TERMS)
    companion[_TERMS:] = np.hstack([quadratic / unit**2, -linear / unit])
    return 1 / (unit * float(np.linalg.eigvals(companion).real.max()))
