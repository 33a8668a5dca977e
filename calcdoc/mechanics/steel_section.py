"""The properties of an I-section, printed: rolled, rolled with a cover plate, or welded from three plates."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, replace

from calcdoc.engine.clause import Clause
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.units import parse_unit
from calcdoc.engine.values import Quantity, Value
from calcdoc.mechanics import layers as stack
from calcdoc.mechanics.layers import Layer
from calcdoc.mechanics.notation import AS_WRITTEN, Notation
from calcdoc.mechanics.rolled import rolled_properties

REF = "Section geometry"


@dataclass(frozen=True)
class Shape:
    """What plastic analysis needs: the layers, the area, and the depth of the centroid below the top."""

    layers: tuple[Layer, ...]
    A: Value
    z: Value


@dataclass(frozen=True)
class Torsion:
    I_z: Value
    I_t: Value
    I_w: Value
    # Depth of the shear centre below the top, and the measure of asymmetry (None if there is none).
    z_s: Value
    z_j: Value | None


@dataclass(frozen=True, kw_only=True)
class SteelSection:
    shape: Shape
    h_a: Value
    b_f: Value
    t_f: Value
    t_w: Value
    h_w: Value
    # The web's flat depth, between the fillets.
    d_w: Value
    I_a: Value
    W_pl: Value
    # Only a rolled section has a root radius, only a welded one a different bottom flange.
    r: Value | None = None
    bottom_flange: tuple[Value, Value] | None = None
    plate: tuple[Value, Value] | None = None
    # The depth of the plastic axis, unless the section is plain rolled.
    x_pl: Value | None = None
    # The depth and area of the rolled part, without any plate.
    h_rolled: Value | None = None
    A_rolled: Value | None = None
    tabulated: Mapping[str, Quantity] | None = None

    @property
    def is_plain_rolled(self) -> bool:
        return self.r is not None and self.plate is None

    @property
    def thicknesses(self) -> list[Value]:
        return [self.t_f, self.t_w, *(plate[1] for plate in (self.bottom_flange, self.plate) if plate)]


_PROPERTIES = {
    "A": ("mm^2", "Area"),
    "I_y": ("mm^4", "Second moment of area"),
    "W_pl_y": ("mm^3", "Plastic modulus"),
    "I_z": ("mm^4", "Second moment of area, minor axis"),
    "I_t": ("mm^4", "Torsion constant"),
    "I_w": ("mm^6", "Warping constant"),
}


def _rolled_property(s: Clause, name: str, key: str, tabulated: Mapping[str, Quantity], n: Notation) -> Value:
    unit, what = _PROPERTIES[key]
    if key in tabulated:
        return s.given(n(name), tabulated[key], n(what), ref="")
    computed = rolled_properties(*(s[symbol].size for symbol in ("depth", "b_f", "t_w", "t_f", "r")))
    return s.lookup(n(name), Quantity(getattr(computed, key), parse_unit(unit)), n(what), ref="From the dimensions")


def of_rolled_part(sheet: Sheet, section: SteelSection, name: str, key: str, n: Notation = AS_WRITTEN) -> Value:
    """A property of a rolled section, without any plate. `key` is one of RolledProperties."""
    assert section.r and section.h_rolled
    s = sheet.clause(REF, section.b_f, section.t_w, section.t_f, section.r, depth=section.h_rolled)
    return _rolled_property(s, name, key, section.tabulated or {}, n)


def rolled_section(
    sheet: Sheet,
    source: str,
    dimensions: Mapping[str, Quantity],
    tabulated: Mapping[str, Quantity],
    plate: tuple[Quantity, Quantity] | None,
    n: Notation = AS_WRITTEN,
) -> SteelSection:
    """`source` names the catalogue, or is empty for dimensions that were typed."""
    s = sheet.clause(source)
    enter = s.lookup if source else s.given
    h = enter(n("h_r" if plate else "h_a"), dimensions["h"], "Depth")
    b_f, t_w = enter("b_f", dimensions["b"], "Flange width"), enter("t_w", dimensions["t_w"], "Web thickness")
    t_f, r = enter("t_f", dimensions["t_f"], "Flange thickness"), enter("r", dimensions["r"], n("Root radius"))
    s.use(depth=h)
    A = _rolled_property(s, "A_r" if plate else "A_a", "A", tabulated, n)
    I = _rolled_property(s, "I_r" if plate else "I_a", "I_y", tabulated, n)
    W_pl = None if plate else _rolled_property(s, "W_pl_a", "W_pl_y", tabulated, n)
    cover = None
    if plate:
        cover = (
            s.given("b_pl", plate[0], "Cover plate width", ref=""),
            s.given("t_pl", plate[1], "Its thickness", ref=""),
        )

    s = sheet.clause(REF, b_f, t_w, t_f, r, A, I, *cover or (), depth=h)
    h_w = s.let("h_w = depth - 2*t_f -> mm", "Web depth")
    d_w = s.let(n("d_w = h_w - 2*r -> mm"), "Depth between the fillets")
    b_root = s.let("b_root = t_w + (4 - pi)*r/2 -> mm", "Mean width at the fillets")
    layers: tuple[Layer, ...] = (
        Layer("top flange", b_f, t_f),
        Layer("fillets", b_root, r),
        Layer("web", t_w, d_w),
        Layer("lower fillets", b_root, r),
        Layer("bottom flange", b_f, t_f),
    )
    if cover:
        h_a = s.let(n("h_a = depth + t_pl -> mm"), "Overall depth")
        A_a = s.let(n("A_a = A_r + b_pl*t_pl -> mm2"), "Area with the plate")
        z_a = s.let(n("z_a = (A_r*depth/2 + b_pl*t_pl*(depth + t_pl/2))/A_a -> mm"), "Centroid, below the top")
        I_a = s.let(
            n("I_a = I_r + A_r*(z_a - depth/2)^2 + b_pl*t_pl*(t_pl^2/12 + (depth + t_pl/2 - z_a)^2) -> mm4"),
            n("Second moment of area"),
        )
        shape = Shape((*layers, Layer("cover plate", *cover)), A_a, z_a)
    else:
        h_a, I_a, shape = h, I, Shape(layers, A, s.let(n("z_a = depth/2 -> mm"), "Centroid, below the top"))
    x_pl, W_pl = (None, W_pl) if W_pl else _plastic(sheet, shape, "W_pl_a", "_0", n)
    return SteelSection(
        shape=shape,
        h_a=h_a,
        b_f=b_f,
        t_f=t_f,
        t_w=t_w,
        h_w=h_w,
        d_w=d_w,
        I_a=I_a,
        W_pl=W_pl,
        x_pl=x_pl,
        r=r,
        plate=cover,
        h_rolled=h,
        A_rolled=A,
        tabulated=tabulated,
    )


def welded_section(
    sheet: Sheet,
    top: tuple[Quantity, Quantity],
    web: tuple[Quantity, Quantity],
    bottom: tuple[Quantity, Quantity],
    n: Notation = AS_WRITTEN,
) -> SteelSection:
    s = sheet.clause("")
    b_f, t_f = s.given("b_f", top[0], "Top flange width"), s.given("t_f", top[1], "Its thickness")
    h_w, t_w = s.given("h_w", web[0], "Web depth"), s.given("t_w", web[1], "Its thickness")
    b_b, t_b = s.given("b_b", bottom[0], "Bottom flange width"), s.given("t_b", bottom[1], "Its thickness")
    layers = (Layer("top flange", b_f, t_f), Layer("web", t_w, h_w), Layer("bottom flange", b_b, t_b))
    s = stack.handed(sheet.clause(REF), layers)
    h_a = s.let(n("h_a = t_f + h_w + t_b -> mm"), "Overall depth")
    shape = shape_of(s, layers, "_a", "", n)
    I_a = s.let(
        n(
            "I_a = b_f*t_f*(t_f^2/12 + (z_a - t_f/2)^2) + t_w*h_w*(h_w^2/12 + (z_a - t_f - h_w/2)^2)"
            " + b_b*t_b*(t_b^2/12 + (h_a - t_b/2 - z_a)^2) -> mm4"
        ),
        n("Second moment of area"),
    )
    x_pl, W_pl = _plastic(sheet, shape, "W_pl_a", "_0", n)
    return SteelSection(
        shape=shape,
        h_a=h_a,
        b_f=b_f,
        t_f=t_f,
        t_w=t_w,
        h_w=h_w,
        d_w=h_w,
        I_a=I_a,
        W_pl=W_pl,
        x_pl=x_pl,
        bottom_flange=(b_b, t_b),
    )


def shape_of(s: Clause, layers: tuple[Layer, ...], tag: str, of: str, n: Notation = AS_WRITTEN) -> Shape:
    stack.handed(s, layers)
    A = s.let(n(f"A{tag} = {stack.area(layers)} -> mm2"), f"Area{of}")
    z = s.let(n(f"z{tag} = ({stack.first_moment(layers)})/A{tag} -> mm"), "Centroid, below the top")
    return Shape(layers, A, z)


def _plastic(sheet: Sheet, shape: Shape, name: str, tag: str, n: Notation) -> tuple[Value, Value]:
    """The depth of the plastic axis, and the modulus."""
    s = sheet.clause(REF, A=shape.A, z=shape.z)
    half = s.let(n(f"A_ac{tag} = A/2 -> mm2"), "Steel alone: area in compression")
    axis, _ = stack.compressed_zone(s, shape.layers, half, tag, n)
    return axis, s.let(n(f"{name} = A*(z - z_ac{tag}) -> mm3"), n("Plastic modulus"))


def plastic_modulus(sheet: Sheet, shape: Shape, name: str, tag: str) -> Value:
    return _plastic(sheet, shape, name, tag, AS_WRITTEN)[1]


def flanges_alone(sheet: Sheet, section: SteelSection) -> Shape:
    """The section without its shear area."""
    s = sheet.clause(REF, section.b_f, section.t_w)
    width = section.b_f
    if section.r:
        width = s.use(section.r).let("b_fl = b_f - t_w/2 - r -> mm", "Flange width outside the shear area")
    layers = (
        Layer("top flange", width, section.t_f),
        Layer("web", None, section.h_w),
        Layer("bottom flange", *(section.bottom_flange or (width, section.t_f))),
        *([Layer("cover plate", *section.plate)] if section.plate else []),
    )
    return shape_of(s, layers, "_fl", " outside the shear area")


def torsion_properties(sheet: Sheet, section: SteelSection) -> Torsion:
    s = sheet.clause(REF, section.b_f, section.t_f, section.t_w, section.h_w, section.h_a, section.I_a, section.shape.z)
    if section.r is None:
        assert section.bottom_flange
        s.use(*section.bottom_flange)
        s.let("I_z_t = t_f*b_f^3/12 -> mm4", "Top flange, minor axis")
        s.let("I_z_b = t_b*b_b^3/12 -> mm4", "Bottom flange, minor axis")
        s.let("h_s = h_a - t_f/2 - t_b/2 -> mm", "Distance between the flanges")
        I_t = s.let("I_t = (b_f*t_f^3 + h_w*t_w^3 + b_b*t_b^3)/3 -> mm4", "Torsion constant")
        return _unequal_flanges(s, section.shape.layers, I_t)

    if section.plate is None:
        I_z, I_t, I_w = (of_rolled_part(sheet, section, key, key) for key in ("I_z", "I_t", "I_w"))
        return Torsion(I_z, I_t, I_w, section.shape.z, None)
    assert section.h_rolled
    s.use(*section.plate, of_rolled_part(sheet, section, "I_t_r", "I_t"), h=section.h_rolled)
    s.let("I_z_t = t_f*b_f^3/12 -> mm4", "Top flange, minor axis")
    s.let("I_z_b = I_z_t + t_pl*b_pl^3/12 -> mm4", "Bottom flange and plate, minor axis")
    s.let("h_s = h - t_f + (1 - I_z_t/I_z_b)*(t_f + t_pl)/2 -> mm", "Distance between the flanges")
    I_t = s.let("I_t = I_t_r + b_pl*t_pl^3/3 -> mm4", "Torsion constant")
    top, _, web, _, *lower = section.shape.layers
    return _unequal_flanges(s, (top, replace(web, depth=section.h_w), *lower), I_t)


def _unequal_flanges(s: Clause, layers: tuple[Layer, ...], I_t: Value) -> Torsion:
    I_z = s.let("I_z = I_z_t + I_z_b -> mm4", "Second moment of area, minor axis")
    I_w = s.let("I_w = I_z_t*I_z_b/I_z*h_s^2 -> mm6", "Warping constant")
    z_s = s.let("z_s = t_f/2 + h_s*I_z_b/I_z -> mm", "Shear centre, below the top")
    terms = []
    for index, layer in enumerate(layers):
        assert layer.width
        e, b, t = f"e_{index + 1}", layer.width.name, layer.depth.name
        s.let(f"{e} = z_a - ({stack.centre(layers, index)}) -> mm", f"Height of the {layer.part} above the centroid")
        terms.append(f"{b}*{t}*{e}*({b}^2/12 + {t}^2/4 + {e}^2)")
    z_j = s.let(f"z_j = z_a - z_s - ({' + '.join(terms)})/(2*I_a) -> mm", "Measure of asymmetry")
    return Torsion(I_z, I_t, I_w, z_s, z_j)
