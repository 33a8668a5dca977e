"""Which members in summary share a table, and which member each table stands behind."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from functools import cache, lru_cache

from calcdoc.engine.record import Member


def tables(members: Sequence[Member]) -> dict[int, list[int]]:
    """The places of each table's members, by the place of its leader: one in full, or else the first of its own."""
    places = {(member.type, member.id): place for place, member in enumerate(members)}
    leaders = [place for place, member in enumerate(members) if not member.detail]

    @cache
    def names(place: int) -> frozenset[str]:
        return frozenset([_unnumbered(step.name) for step in members[place].steps])

    def most_alike(place: int) -> int:
        """Members are alike if they share most of their steps."""
        rated = []
        for other in (other for other in leaders if members[other].type == members[place].type):
            shared = len(names(place) & names(other))
            share = shared / max(len(names(place)) + len(names(other)) - shared, 1)
            if share >= 0.5:
                # Of those that are much alike, the one worked in full, then the nearest before.
                rated.append(((not members[other].detail, share >= 0.8, other < place, -abs(other - place)), other))
        return max(rated)[1] if rated else place

    found: dict[int, list[int]] = {}
    for place in (place for place, member in enumerate(members) if member.detail == "summary"):
        model = _model_in_full(members, places, place)
        leader = most_alike(place) if model is None else model
        if leader == place:
            leaders.append(place)
        found.setdefault(leader, []).append(place)
    return found


def _model_in_full(members: Sequence[Member], places: Mapping[tuple[str, str], int], place: int) -> int | None:
    """The first that is printed in full, along the chain of `like`. A record from a file might hold a circle."""
    seen = {place}
    while (model := places.get((members[place].type, members[place].like))) is not None and model not in seen:
        if not members[model].detail:
            return model
        seen.add(place := model)
    return None


@lru_cache(maxsize=8192)
def _unnumbered(name: str) -> str:
    """Numbered repeats, such as load cases, count once."""
    return re.sub(r"\d+", "", name)
