"""The parts of a beam's figures that are the same under every code."""

from __future__ import annotations

import math
from collections.abc import Iterable
from typing import Any

from calcdoc.engine.values import Value
from calcdoc.mechanics.statics import Load
from calcdoc.mechanics.steel_section import SteelSection
from calcdoc.members.plotting import labelled, mm


def steel_outline(section: SteelSection) -> dict[str, Any]:
    bottom = section.bottom_flange or (section.b_f, section.t_f)
    plates = [
        (section.b_f, section.t_f),
        (section.t_w, section.h_w),
        bottom,
        *([section.plate] if section.plate else []),
    ]
    return {
        "plates": [[labelled(width), labelled(depth)] for width, depth in plates],
        "r": mm(section.r) if section.r else 0,
        "h_a": labelled(section.h_a),
    }


def stud_zone(start: Value | None, end: Value, n_r: Value, s_l: Value) -> dict[str, Any]:
    first, last = mm(start) if start else 0, mm(end)
    count = math.floor((last - first) / 1000 / s_l.size + 1e-9)
    return {"start": first, "end": last, "spacing": mm(s_l), "rows": count, "text": f"{count} rows of {n_r} at {s_l}"}


def loads(drawn: Iterable[Load]) -> list[dict[str, Any]]:
    return [
        {
            "name": load.value.name,
            "text": str(load.value),
            "start": labelled(load.start) if load.start else None,
            "end": labelled(load.end) if load.end else None,
        }
        for load in drawn
    ]


def stepped(before: list[list[float]], after: list[list[float]]) -> list[list[float]]:
    """One line through the values just before and just after each position."""
    return [point for pair in zip(before, after, strict=True) for point in (pair if pair[0] != pair[1] else pair[:1])]
