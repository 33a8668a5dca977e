"""A simply supported span, in numbers: for finding peaks and drawing diagrams. `statics` prints the values used."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]


@dataclass(frozen=True)
class Span:
    length: float
    # Downward loads: (intensity, start, end) and (force, position).
    patches: tuple[tuple[float, float, float], ...] = ()
    points: tuple[tuple[float, float], ...] = ()

    def plus(self, factor: float, other: Span) -> Span:
        return Span(
            self.length,
            self.patches + tuple((factor * w, a, b) for w, a, b in other.patches),
            self.points + tuple((factor * force, a) for force, a in other.points),
        )

    def _integral(self, x: Any, order: int) -> Any:
        """Macaulay's sum for the loads to the left of x: order 1 is their moment, order 3 its double integral."""
        total = 0 * x
        for w, a, b in self.patches:
            total += w * (_past(x, a) ** (order + 1) - _past(x, b) ** (order + 1)) / (order + 1)
        for force, a in self.points:
            total += force * _past(x, a) ** order
        return total / (6 if order == 3 else 1)

    @cached_property
    def left_reaction(self) -> float:
        return float(self._integral(self.length, 1)) / self.length

    def moment(self, at: ArrayLike) -> Floats:
        x = _positions(at)
        return np.asarray(self.left_reaction * x - self._integral(x, 1))

    def shear(self, at: ArrayLike, *, after: bool) -> Floats:
        """The shear just to the left of a position, or just `after` it."""
        x = _positions(at)
        total = self.left_reaction + 0 * x
        for w, a, b in self.patches:
            total -= w * (_past(x, a) - _past(x, b))
        for force, a in self.points:
            total -= force * is_passed(a, x, self.length, after=after)
        return np.asarray(total)

    def deflection(self, at: ArrayLike) -> Floats:
        """The deflection times EI."""
        x, length = _positions(at), self.length
        return np.asarray(
            self.left_reaction * x * (length**2 - x**2) / 6
            + self._integral(x, 3)
            - x / length * self._integral(length, 3)
        )

    def stations(self, start: float, end: float, count: int) -> Floats:
        """Even positions from start to end, and those between them where a load acts, starts or ends."""
        edges = [edge for _, *ends in (*self.patches, *self.points) for edge in ends if start < edge < end]
        return np.unique(np.concatenate([np.linspace(start, end, count + 1), edges]))

    def peak_moment_at(self, start: float, end: float) -> float:
        if self._is_uniform:
            return min(max(self.length / 2, start), end)
        return self._peak(self.moment, start, end)

    def peak_deflection_at(self) -> float:
        return self.length / 2 if self._is_uniform else self._peak(lambda x: np.abs(self.deflection(x)), 0, self.length)

    @property
    def _is_uniform(self) -> bool:
        """A subclass may add end moments, which move the peaks."""
        is_covered = all(w >= 0 and a == 0 and b == self.length for w, a, b in self.patches)
        return type(self) is Span and is_covered and not self.points

    def _peak(self, curve: Callable[[Floats], Floats], start: float, end: float) -> float:
        """To the millimetre. Where the top is flat, the position nearest to mid-span."""
        whole_millimetres = np.arange(np.ceil(start * 1000), np.floor(end * 1000) + 1) / 1000
        marked = self.stations(start, end, 1)
        middle = [self.length / 2] if start < self.length / 2 < end else []
        x = np.concatenate([middle, marked, whole_millimetres])
        heights = curve(x)
        tops = x[heights >= heights.max() - 1e-12 * abs(heights.max())]
        return float(tops[np.argmin(np.round(np.abs(tops - self.length / 2), 9))])


def _positions(at: ArrayLike) -> Any:
    """A lone position stays a float, since numpy is slow on one number."""
    return at if isinstance(at, float) else np.asarray(at, dtype=np.float64)


def _past(x: Any, edge: float) -> Any:
    return max(x - edge, 0.0) if isinstance(x, float) else np.maximum(x - edge, 0.0)


def is_passed(position: float, x: Floats | float, length: float, *, after: bool) -> NDArray[np.bool_]:
    """Whether a point load lies to the left of the cut just before x, or just after it."""
    return np.less(position, x + (1e-9 if after else -1e-9) * length)
