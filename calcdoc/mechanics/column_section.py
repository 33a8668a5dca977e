"""The shapes and elastic properties of doubly symmetric steel-concrete sections. Bending about y uses depths in z."""

from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from calcdoc.engine.clause import Clause
from calcdoc.engine.errors import InputError
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.pieces import BarRow, Disc, Piece, Strip, total
from calcdoc.mechanics.statics import by_name
from calcdoc.mechanics.steel_section import REF

AXES = {"y": "major axis", "z": "minor axis"}
Outline = Mapping[str, tuple[Piece, ...]]


@dataclass(frozen=True)
class Notation:
    """The symbols and spelling in which a section is worked."""

    # The letters of the major and minor axes.
    axes: str = "yz"
    # The subscripts of the steel section and of the bars.
    steel: str = "a"
    bars: str = "s"
    # What stands before those subscripts in a plastic modulus.
    modulus: str = "W_p"
    axial: str = "N"
    centre_line: str = "centre line"
    # What a line of equilibrium may be out by, at no force.
    slack: str = "0.01 kN"

    def letter(self, axis: str) -> str:
        return self.axes["yz".index(axis)]


EUROPEAN = Notation()


@dataclass(frozen=True)
class IShape:
    h: Value
    b: Value
    t_w: Value
    t_f: Value
    r: Value

    def clearance(self, y: float, z: float) -> float:
        """From a point in the first quadrant to the steel. The fillet is taken as a square."""
        inner, web, r = self.h.size / 2 - self.t_f.size, self.t_w.size / 2, self.r.size
        plates = ((self.b.size / 2, inner, self.h.size / 2), (web, 0, inner), (web + r, inner - r, inner))
        return min(math.hypot(max(y - edge, 0), max(low - z, z - high, 0)) for edge, low, high in plates)


@dataclass(frozen=True)
class Box:
    h: Value
    b: Value
    t: Value
    r_o: Value
    r_i: Value

    def clearance(self, y: float, z: float) -> float:
        r = self.r_i.size
        dy, dz = y - (self.b.size / 2 - self.t.size - r), z - (self.h.size / 2 - self.t.size - r)
        return r - (math.hypot(dy, dz) if min(dy, dz) > 0 else max(dy, dz))


@dataclass(frozen=True)
class Pipe:
    d: Value
    t: Value

    def clearance(self, y: float, z: float) -> float:
        return self.d.size / 2 - self.t.size - math.hypot(y, z)


Shape = IShape | Box | Pipe


@dataclass(frozen=True)
class Bar:
    """A bar in the first quadrant, with its mirror images about both axes."""

    y: Value
    z: Value
    phi: Value
    # Of one bar, where it is tabulated.
    area: Value | None = None

    @property
    def places(self) -> list[tuple[float, float]]:
        return sorted({(i * self.y.size + 0.0, j * self.z.size + 0.0) for i in (1, -1) for j in (1, -1)})


@dataclass(frozen=True)
class Axis:
    """A section about one axis. `outline` bounds the concrete, with the bars and any encased steel still in it."""

    name: str
    steel: tuple[Piece, ...]
    bars: tuple[Piece, ...]
    outline: tuple[Piece, ...]
    is_encased: bool
    I_a: Value
    I_s: Value | None
    I_c: Value
    notation: Notation

    @property
    def values(self) -> dict[str, Value]:
        return by_name(value for piece in (*self.steel, *self.bars, *self.outline) for value in piece.values)

    def less(self, steel: Value | None, bars: Value | None) -> str:
        return _less(steel if self.is_encased else None, bars)


@dataclass(frozen=True)
class Section:
    A_a: Value
    A_s: Value | None
    A_c: Value
    axes: Mapping[str, Axis]


def _less(*values: Value | None) -> str:
    return "".join(f" - {value.name}" for value in values if value)


def _corner(s: Clause, r: Value, tag: str, what: str) -> tuple[Value, Value]:
    """The rectangle with the area and centroid of the corner outside a quarter circle."""
    depth = s.let(f"d_{tag} = 0.4467*{r.name} -> mm", f"{what} as a rectangle of like area and centroid")
    return depth, s.let(f"b_{tag} = 0.4804*{r.name} -> mm", "Its width")


def i_pieces(sheet: Sheet, shape: IShape) -> Outline:
    s = sheet.clause(REF, shape.t_f, shape.t_w, shape.r, h_a=shape.h)
    h_w = s.let("h_w = h_a - 2*t_f -> mm", "Web depth")
    if h_w.size <= 2 * shape.r.size or shape.b.size <= shape.t_w.size + 2 * shape.r.size:
        raise InputError("these dimensions do not make an I-section: the flanges or fillets overlap.")
    major = [Strip(1, shape.t_w, h_w), Strip(1, shape.b, shape.h, h_w)]
    minor = [Strip(2, shape.t_f, shape.b), Strip(1, h_w, shape.t_w)]
    if shape.r.size:
        _, b_r = _corner(s, shape.r, "r", "A fillet")
        major.append(Strip(2, b_r, h_w, s.let("h_r = h_w - 2*d_r -> mm", "Between the fillets")))
        minor.append(Strip(2, b_r, s.let("t_r = t_w + 2*d_r -> mm", "Across the fillets"), shape.t_w))
    return {"y": tuple(major), "z": tuple(minor)}


def rectangle(depth: Value, width: Value) -> Outline:
    return {"y": (Strip(1, width, depth),), "z": (Strip(1, depth, width),)}


def _rounded(s: Clause, depth: Value, width: Value, r: Value, tag: str, what: str, notation: Notation) -> Outline:
    if min(depth.size, width.size) <= 2 * r.size:
        raise InputError("these dimensions do not make a tube: the walls or corners overlap.")
    outline = dict(rectangle(depth, width))
    if not r.size:
        return outline
    d_r, b_r = _corner(s, r, tag, what)
    for axis, side in (("y", depth), ("z", width)):
        name = f"l_{tag}_{notation.letter(axis)}"
        clear = s.let(f"{name} = {side.name} - 2*{d_r.name} -> mm", f"Between the corners, {AXES[axis]}")
        outline[axis] += (Strip(-2, b_r, side, clear),)
    return outline


def tube_pieces(sheet: Sheet, shape: Box | Pipe, notation: Notation = EUROPEAN) -> tuple[Outline, Outline]:
    """The steel, and the core."""
    outer: Outline
    core: Outline
    if isinstance(shape, Pipe):
        d_i = sheet.clause(REF, d=shape.d, t=shape.t).let("d_i = d - 2*t -> mm", "Diameter of the core")
        if d_i.size <= 0:
            raise InputError("these dimensions do not make a tube: the walls overlap.")
        outer, core = dict.fromkeys(AXES, (Disc(1, shape.d),)), dict.fromkeys(AXES, (Disc(1, d_i),))
    else:
        s = sheet.clause(REF, shape.h, shape.b, shape.r_o, shape.r_i, h_a=shape.h, b_a=shape.b, t_a=shape.t)
        h_i = s.let("h_i = h_a - 2*t_a -> mm", "Depth of the core")
        b_i = s.let("b_i = b_a - 2*t_a -> mm", "Width of the core")
        outer = _rounded(s, shape.h, shape.b, shape.r_o, "ro", "An outer corner", notation)
        core = _rounded(s, h_i, b_i, shape.r_i, "ri", "An inner corner", notation)
    voids = {axis: [replace(p, count=-p.count) for p in core[axis] if not isinstance(p, BarRow)] for axis in AXES}
    return {axis: (*outer[axis], *voids[axis]) for axis in AXES}, core


def _bar_rows(sheet: Sheet, bars: Sequence[Bar], notation: Notation) -> Outline:
    rows: dict[str, tuple[Piece, ...]] = dict.fromkeys(AXES, ())
    depths: dict[str, Value] = {}
    for number, bar in enumerate(bars, 1):
        s, phi = sheet.clause(REF, **by_name([bar.phi, bar.area])), bar.phi.name
        one = bar.area.name if bar.area else f"pi*{phi}^2/4"
        area = s.let(f"A_{notation.bars}_{number} = {len(bar.places)}*{one} -> mm2", f"Bars at position {number}")
        if phi not in depths:
            name = "_".join(["d", notation.bars, *phi.split("_")[2:]])
            depths[phi] = s.let(f"{name} = 8*{phi}/(3*pi) -> mm", "A bar as a strip of like plastic modulus")
        rows["y"] += (BarRow(area, bar.z, depths[phi]),)
        rows["z"] += (BarRow(area, bar.y, depths[phi]),)
    return rows


def properties(
    sheet: Sheet, steel: Outline, outline: Outline, bars: Sequence[Bar], is_encased: bool, notation: Notation = EUROPEAN
) -> Section:
    """The section's axes go by the notation's letters."""
    rows, axes, n = _bar_rows(sheet, bars, notation), {}, notation
    parts = (steel, rows, outline)
    s = sheet.clause(REF, **by_name(v for part in parts for axis in AXES for p in part[axis] for v in p.values))
    for axis, words in AXES.items():
        a, bar, gross = (total(part[axis]) for part in parts)
        y = n.letter(axis)
        assert a and gross
        if axis == "y":
            A_a = s.let(f"A_{n.steel} = {a.area} -> mm2", "Area of the steel section")
            A_s = s.let(f"A_{n.bars} = {bar.area} -> mm2", "Area of the bars") if bar else None
            A_c = s.let(f"A_c = {gross.area}{_less(A_a if is_encased else None, A_s)} -> mm2", "Area of the concrete")
        I_a = s.let(f"I_{n.steel}_{y} = {a.inertia} -> mm4", f"Steel section, {words}")
        I_s = s.let(f"I_{n.bars}_{y} = {bar.inertia} -> mm4", "Bars") if bar else None
        I_c = s.let(f"I_c_{y} = {gross.inertia}{_less(I_a if is_encased else None, I_s)} -> mm4", "Concrete")
        axes[y] = Axis(y, steel[axis], rows[axis], outline[axis], is_encased, I_a, I_s, I_c, n)
    if min(A_c.size, *(axis.I_c.size for axis in axes.values())) <= 0:
        raise InputError("the steel and the bars leave no concrete.")
    return Section(A_a, A_s, A_c, axes)


def perimeter_in_contact(sheet: Sheet, shape: Shape, is_fully_encased: bool, name: str = "u_a") -> Value:
    """Where only the space between the flanges is filled, this is the flanges' inner faces alone."""
    if isinstance(shape, Pipe):
        s, formula = sheet.clause(REF, d=shape.d, t=shape.t), "pi*(d - 2*t)"
    elif isinstance(shape, Box):
        s, formula = sheet.clause(REF, shape.r_i, h=shape.h, b=shape.b, t=shape.t), "2*(h + b - 4*t - (4 - pi)*r_i)"
    else:
        s = sheet.clause(REF, shape.b, shape.t_w, shape.r, h=shape.h)
        formula = "4*b_f + 2*(h - t_w - (4 - pi)*r)" if is_fully_encased else "2*(b_f - t_w - 2*r)"
    return s.let(f"{name} = {formula} -> mm", "Perimeter that carries bond")
