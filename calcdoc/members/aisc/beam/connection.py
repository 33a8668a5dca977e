"""The strength of the studs along any length of the beam."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from calcdoc.codes.aisc360 import anchors, detailing
from calcdoc.codes.aisc360.parts import Flange, Rows, Studs
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.statics import by_name
from calcdoc.members.aisc.beam.inputs import Beam


class Point(NamedTuple):
    """A distance from the left support, and the formula that gives it. The support itself has none."""

    size: float
    text: str = ""
    values: tuple[Value, ...] = ()

    @classmethod
    def at(cls, value: Value | None) -> Point:
        return cls(value.size, value.name, (value,)) if value else cls(0)

    def short_by(self, length: Value) -> Point:
        return Point(self.size - length.size, f"{self.text} - {length.name}", (*self.values, length))


Reach = tuple[Point, Point]


def _length(start: Point, end: Point) -> str:
    return f"{end.text} - {f'({start.text})' if ' ' in start.text else start.text}" if start.text else end.text


@dataclass(frozen=True)
class Connection:
    L: Value
    zones: tuple[tuple[Rows, Value], ...]

    def _parts(self, reach: Reach) -> Iterator[tuple[Rows, Value, Point, Point]]:
        for rows, Q_n in self.zones:
            start = max(reach[0], Point.at(rows.start), key=lambda point: point.size)
            end = min(reach[1], Point.at(rows.end or self.L), key=lambda point: point.size)
            if end.size > start.size + 1e-9:
                yield rows, Q_n, start, end

    def force(self, reach: Reach) -> float:
        """In numbers, for choosing what to print."""
        return sum(
            math.floor((end.size - start.size) / rows.s_l.size + 1e-9) * rows.n_r.size * Q_n.size
            for rows, Q_n, start, end in self._parts(reach)
        )

    def total(self, sheet: Sheet, reach: Reach, what: str) -> tuple[Value, Value]:
        """The length, and the strength of the whole rows of studs in it."""
        ends = (value for point in reach for value in point.values)
        s = sheet.clause("AISC 360 I8.2c", **by_name([self.L, *ends]))
        if reach[1].size <= reach[0].size + 1e-9:
            return s.lookup("L_v", "0 m", what), s.lookup("sum_Q_n", "0 kN", "No stud lies in that length")
        L_v = s.let(f"L_v = {_length(*reach)} -> m", what)
        terms = []
        for number, (rows, Q_n, start, end) in enumerate(self._parts(reach), 1):
            s.use(**by_name([*start.values, *end.values, rows.n_r, rows.s_l, rows.n_rows, Q_n]))
            length = "L_v" if (start, end) == reach else _length(start, end)
            length = f"({length})" if " " in length else length
            fit = f"n_rows*{length}/L" if rows.n_rows else f"{length}/{rows.s_l.name}"
            name = f"N_sa_{number}" if len(self.zones) > 1 else "N_sa"
            s.let(f"{name} = {rows.n_r.name}*floor({fit})", f"Studs in that length{rows.label}")
            terms.append(f"{name}*{Q_n.name}")
        return L_v, s.let(f"sum_Q_n = {' + '.join(terms)} -> kN", "Their strength")


def connect(sheet: Sheet, beam: Beam, flange: Flange, studs: Studs) -> Connection:
    R_p = detailing.position_factor(sheet, beam.basis, flange.slab, studs)
    A_sa = anchors.shank_area(sheet, studs.d_sa)
    by_row: dict[float, Value] = {}
    for rows in sorted(studs.zones, key=lambda rows: bool(rows.place)):
        if rows.n_r.size not in by_row:
            here = sheet.at(rows.place)
            R_g = detailing.group_factor(here, flange.slab, rows)
            Q_n = anchors.strength_in_a_slab(here, A_sa, studs.F_u, flange.f_c, flange.E_c, R_g, R_p)
            by_row[rows.n_r.size] = Q_n
    return Connection(beam.L, tuple((rows, by_row[rows.n_r.size]) for rows in studs.zones))
