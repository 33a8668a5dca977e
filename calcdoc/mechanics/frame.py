"""First-order analysis of a plane frame that cannot sway, by slope-deflection. Members do not shorten.

Rotations and end moments are anticlockwise. Levels and storeys count from 0; level i is the top of storey i.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from calcdoc.mechanics.span import Floats, Span

CRACKED_SHARE = 0.15
_STRIPS = 400
_SHARES = (np.arange(_STRIPS) + 0.5) / _STRIPS


@dataclass(frozen=True)
class FrameBeam:
    length: float
    EI: float
    # Over CRACKED_SHARE of the length beside each rigid end.
    EI_cracked: float
    is_rigid: tuple[bool, bool]
    # From each column's centre line to the end of the beam.
    offsets: tuple[float, float]
    # The share of its hogging moments that may be redistributed.
    shed: float = 0.0
    # In place of EI_cracked at the right end, if the bars there differ.
    EI_cracked_right: float | None = None

    @cached_property
    def _is_cracked(self) -> NDArray[np.bool_]:
        return (self.is_rigid[0] & (_SHARES < CRACKED_SHARE)) | (self.is_rigid[1] & (_SHARES > 1 - CRACKED_SHARE))

    @cached_property
    def _strips(self) -> tuple[Floats, Floats, Floats]:
        """Their positions, their flexibilities, and the sagging moment in each from a unit moment at either end."""
        cracked = np.where(_SHARES < 0.5, self.EI_cracked, self.EI_cracked_right or self.EI_cracked)
        flexibility = self.length / _STRIPS / np.where(self._is_cracked, cracked, self.EI)
        return _SHARES * self.length, flexibility, np.array([_SHARES - 1, _SHARES])

    @cached_property
    def stiffness(self) -> Floats:
        _, flexibility, unit = self._strips
        held, stiffness = np.flatnonzero(self.is_rigid), np.zeros((2, 2))
        stiffness[np.ix_(held, held)] = np.linalg.inv((unit[held] * flexibility) @ unit[held].T)
        return stiffness

    @cached_property
    def turning(self) -> Floats:
        """The ends' rotations from the chord, for unit rotations of the two nodes."""
        left, right = (offset / self.length for offset in self.offsets)
        return np.array([[1 + left, right], [left, 1 + right]])

    def fixed_end_moments(self, loading: Span, curvature: float) -> Floats:
        """`curvature` sags, and is imposed on all but the lengths beside rigid ends."""
        x, flexibility, unit = self._strips
        imposed = curvature * self.length / _STRIPS * ~self._is_cracked
        return np.asarray(-self.stiffness @ (unit @ (flexibility * loading.moment(x) + imposed)))


@dataclass(frozen=True)
class Response:
    # By storey and line: the moments on the top and on the bottom of each column length.
    columns: Floats
    # By level and bay: the moments on the left and on the right of each beam.
    beams: Floats
    # By level and line: the moment that the beams put on the node, and the force that their end moments add.
    node_moments: Floats
    added_forces: Floats

    def __add__(self, other: Response) -> Response:
        return Response(
            *(one + another for one, another in zip(vars(self).values(), vars(other).values(), strict=True))
        )


class Frame:
    def __init__(
        self, heights: Sequence[float], column_EI: Floats, beams: Sequence[Sequence[FrameBeam]], is_base_fixed: bool
    ) -> None:
        self._beams = beams
        self._k = column_EI / np.array(heights)[:, None]
        storeys, lines = column_EI.shape
        nodes = np.arange((storeys + 1) * lines).reshape(storeys + 1, lines)
        matrix = np.zeros((nodes.size, nodes.size))
        for (storey, line), k in np.ndenumerate(self._k):
            ends = nodes[storey : storey + 2, line]
            matrix[np.ix_(ends, ends)] += k * np.array([[4, 2], [2, 4]])
        for level, row in enumerate(beams):
            for bay, beam in enumerate(row):
                ends = nodes[level + 1, bay : bay + 2]
                matrix[np.ix_(ends, ends)] += beam.turning.T @ beam.stiffness @ beam.turning
        free = slice(lines if is_base_fixed else 0, None)
        self._flexibility = np.zeros_like(matrix)
        self._flexibility[free, free] = np.linalg.inv(matrix[free, free])
        self._nodes = nodes
        self._turning = np.array([[beam.turning for beam in row] for row in beams])
        self._stiffness = np.array([[beam.stiffness for beam in row] for row in beams])
        self._lengths = np.array([[beam.length for beam in row] for row in beams])
        self._sheds = np.array([[beam.shed for beam in row] for row in beams])
        self._arms = np.array([[beam.offsets for beam in row] for row in beams]) * [1, -1]

    def respond(
        self, level: int, bay: int, loading: Span, reactions: tuple[float, float], curvature: float = 0.0
    ) -> Response:
        """To load on one beam. `reactions` are those that it would have if simply supported."""
        fixed, forces = np.zeros((2, *self._arms.shape))
        fixed[level, bay] = self._beams[level][bay].fixed_end_moments(loading, curvature)
        forces[level, bay] = reactions
        return self._solve(fixed, forces)

    def after_shedding(self, elastic: Response) -> Response:
        """Adds to each end the force that it gains as the other end sheds moment. No column loses force or moment."""
        if not self._sheds.any():
            return elastic
        far = (elastic.beams * [1, -1]).clip(min=0)[..., ::-1]
        gains = far * (self._sheds / self._lengths)[..., None]
        more = self._solve(np.zeros_like(gains), gains)
        return elastic + replace(more, added_forces=more.added_forces + _at_nodes(gains))

    def _solve(self, fixed: Floats, reactions: Floats) -> Response:
        """Each is by level, bay and end."""
        eccentric, applied = self._arms * reactions, np.zeros(self._nodes.shape)
        applied[1:] = -_at_nodes(np.einsum("lbji,lbj->lbi", self._turning, fixed) + eccentric)
        turns = (self._flexibility @ applied.ravel()).reshape(applied.shape)
        top, bottom = turns[1:], turns[:-1]
        columns = np.stack([self._k * (4 * top + 2 * bottom), self._k * (2 * top + 4 * bottom)], axis=-1)
        pairs = np.stack([top[:, :-1], top[:, 1:]], axis=-1)
        beams = np.einsum("lbij,lbjk,lbk->lbi", self._stiffness, self._turning, pairs) + fixed
        moments = -_at_nodes(np.einsum("lbji,lbj->lbi", self._turning, beams) + eccentric)
        shear = beams.sum(axis=-1) / self._lengths
        return Response(columns, beams, moments, _at_nodes(shear[..., None] * [1, -1]))


def _at_nodes(ends: Floats) -> Floats:
    """From values by level, bay and end, their sums by level and line."""
    total = np.zeros((ends.shape[0], ends.shape[1] + 1))
    total[:, :-1] += ends[..., 0]
    total[:, 1:] += ends[..., 1]
    return total
