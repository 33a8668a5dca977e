"""Rigid-plastic resistance of a doubly symmetric section to compression and bending. Concrete takes no tension.

The moment is greatest with the neutral axis on the centre line. Moving that axis by x changes the force and the moment
by those of the band within x of the centre line, so one working serves for every point of the curve.
"""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import Axis
from calcdoc.mechanics.pieces import total, within
from calcdoc.mechanics.statics import by_name

REF = "Plastic theory"


@dataclass(frozen=True)
class Stresses:
    steel: Value
    bars: Value | None
    concrete: Value


def _sum(f: Stresses, steel: Value | None, bars: Value | None, concrete: Value | None) -> str:
    terms = [f"{part.name}*{stress.name}" for part, stress in ((steel, f.steel), (bars, f.bars)) if part and stress]
    return " + ".join([*terms, f"{concrete.name}*{f.concrete.name}/2"] if concrete else terms)


def _band(axis: Axis, f: Stresses, x: float) -> tuple[float, float]:
    force, moment = (
        a * f.steel.size + s * (f.bars.size if f.bars else 0) + (c - s - a * axis.is_encased) * f.concrete.size / 2
        for a, s, c in zip(within(axis.steel, x), within(axis.bars, x), within(axis.outline, x), strict=True)
    )
    return force, moment


def _reach(axis: Axis) -> float:
    """No piece lies further from the centre line than its greatest dimension."""
    return max(value.size for value in axis.values.values() if value.quantity.unit.dimension[0] == 1)


def _offset(axis: Axis, f: Stresses, force: float) -> float:
    low, high = 0.0, _reach(axis)
    force = min(force, _band(axis, f, high)[0])
    for _ in range(44):
        middle = (low + high) / 2
        low, high = (middle, high) if _band(axis, f, middle)[0] < force else (low, middle)
    return high


def greatest_moment(sheet: Sheet, axis: Axis, f: Stresses, name: str) -> Value:
    s, y, n = sheet.clause(REF, **axis.values, **by_name([f.steel, f.bars, f.concrete])), axis.name, axis.notation
    steel, bars, gross = total(axis.steel), total(axis.bars), total(axis.outline)
    assert steel and gross
    W_a = s.let(f"{n.modulus}{n.steel}_{y} = {steel.modulus} -> mm3", "Plastic modulus of the steel")
    W_s = s.let(f"{n.modulus}{n.bars}_{y} = {bars.modulus} -> mm3", "Of the bars") if bars else None
    W_c = s.let(f"{n.modulus}c_{y} = {gross.modulus}{axis.less(W_a, W_s)} -> mm3", "Of the concrete")
    return s.let(f"{name} = {_sum(f, W_a, W_s, W_c)} -> kNm", "Greatest moment, with the neutral axis central")


def moment_at(
    sheet: Sheet, axis: Axis, f: Stresses, M_max: Value, shift: Value, tag: str, name: str, what: str
) -> Value:
    """The moment where the axial force differs by `shift` from that at the greatest moment."""
    x = neutral_axis(sheet, axis, f, shift, tag)
    return point_at(sheet, axis, f, M_max, x, tag, name, what, shift)[1]


def neutral_axis(sheet: Sheet, axis: Axis, f: Stresses, shift: Value, tag: str) -> Value:
    n, x = axis.notation, _offset(axis, f, shift.size)
    return sheet.clause(REF).found(f"h_{tag}_{axis.name}", x, "mm", f"Neutral axis, from the {n.centre_line}")


def point_at(
    sheet: Sheet,
    axis: Axis,
    f: Stresses,
    M_max: Value,
    x: Value,
    tag: str,
    name: str,
    what: str,
    shift: Value | None = None,
) -> tuple[Value, Value]:
    """The change of force, and the moment, with the neutral axis at x. That change is proved to be any `shift`."""
    s = sheet.clause(REF, **axis.values, **by_name([f.steel, f.bars, f.concrete, M_max, shift, x]))
    n, at = axis.notation, f"{tag}_{axis.name}"
    steel, bars, gross = total(axis.steel, x), total(axis.bars, x), total(axis.outline, x)
    assert steel and gross

    def let(text: str, words: str) -> Value:
        value = s.let(text, words)
        s.use(**by_name([value]))
        return value

    A_a = let(f"A_{n.steel}_{at} = {steel.area} -> mm2", f"Steel within that distance of the {n.centre_line}")
    A_s = let(f"A_{n.bars}_{at} = {bars.area} -> mm2", "Bars within it") if bars else None
    # The web of a partly encased section runs its whole depth, so a narrow band holds no concrete.
    is_all_steel = axis.is_encased and within(axis.outline, x.size)[0] < 1.000001 * within(axis.steel, x.size)[0]
    A_c = None if is_all_steel else let(f"A_c_{at} = {gross.area}{axis.less(A_a, A_s)} -> mm2", "Concrete within it")
    N = let(f"{n.axial}_{at} = {_sum(f, A_a, A_s, A_c)} -> kN", "Change of force as the axis moves there")
    if shift:
        s.scope(f"abs({N.name} - {shift.name}) <= 0.001*{shift.name} + {n.slack}", "Equilibrium")
    W_a = let(f"{n.modulus}{n.steel}_{at} = {steel.modulus} -> mm3", "Plastic modulus of that steel")
    W_s = let(f"{n.modulus}{n.bars}_{at} = {bars.modulus} -> mm3", "Of those bars") if bars else None
    W_c = let(f"{n.modulus}c_{at} = {gross.modulus}{axis.less(W_a, W_s)} -> mm3", "Of that concrete") if A_c else None
    return N, s.let(f"{name} = {M_max.name} - ({_sum(f, W_a, W_s, W_c)}) -> kNm", what)


def curve(axis: Axis, f: Stresses, N_pl: float, N_central: float, points: int = 32) -> list[tuple[float, float]]:
    """Pairs of force and moment, from pure bending to the squash load, for drawing."""
    M_max = _band(axis, f, _reach(axis))[1]
    forces = (N_pl * step / points for step in range(points + 1))
    return [(N, M_max - _band(axis, f, _offset(axis, f, abs(N - N_central)))[1]) for N in forces]


def swept(axis: Axis, f: Stresses, N_central: float) -> list[tuple[float, float]]:
    """The same curve for far less work, with the neutral axis at even steps and at the edge of every piece."""
    reach = _reach(axis)
    edges = {value.size / 2 for value in axis.values.values() if value.quantity.unit.dimension[0] == 1}
    offsets = {*edges, *(reach * step / 48 for step in range(25)), _offset(axis, f, N_central)}
    M_max, bands = _band(axis, f, reach)[1], [_band(axis, f, x) for x in sorted(offsets)]
    points = [(N_central - N, M_max - M) for N, M in reversed(bands) if 1.000001 * N_central > N]
    return points + [(N_central + N, M_max - M) for N, M in bands]
