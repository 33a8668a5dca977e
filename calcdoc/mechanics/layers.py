"""A steel section as a stack of rectangles, and the printed formulas that follow from that."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.engine.clause import Clause
from calcdoc.engine.values import Value
from calcdoc.mechanics.notation import AS_WRITTEN, Notation
from calcdoc.mechanics.statics import by_name


@dataclass(frozen=True)
class Layer:
    part: str
    # None for a gap.
    width: Value | None
    depth: Value


def handed(s: Clause, layers: Sequence[Layer]) -> Clause:
    return s.use(**by_name(value for layer in layers for value in (layer.width, layer.depth)))


def area(layers: Sequence[Layer]) -> str:
    return " + ".join(f"{layer.width.name}*{layer.depth.name}" for layer in layers if layer.width)


def depth(layers: Sequence[Layer]) -> str:
    return " + ".join(layer.depth.name for layer in layers)


def centre(layers: Sequence[Layer], index: int) -> str:
    """The depth from the top of the stack to the middle of one layer."""
    return f"{depth(layers[: index + 1])}/2"


def first_moment(layers: Sequence[Layer]) -> str:
    """About the top of the stack."""
    return " + ".join(
        f"{area([layer])}*({centre(layers, index)})" if index else f"{layer.width.name}*{layer.depth.name}^2/2"
        for index, layer in enumerate(layers)
        if layer.width
    )


def compressed_zone(
    s: Clause, layers: Sequence[Layer], A_ac: Value, tag: str, n: Notation = AS_WRITTEN
) -> tuple[Value, Value]:
    """How far down a given area of steel reaches, and the depth of its centroid."""
    handed(s, layers).use(A_ac=A_ac)
    solid = [index for index, layer in enumerate(layers) if layer.width]
    index = next((index for index in solid[:-1] if s.holds(f"A_ac <= {area(layers[: index + 1])}")), solid[-1])
    above, layer = layers[:index], layers[index]
    assert layer.width
    width, x_a, where = layer.width.name, n(f"x_a{tag}"), f"Axis in the {layer.part}"
    s.scope(f"{area(above) + ' < ' if above else ''}A_ac <= {area(layers[: index + 1])}", where)
    if above:
        axis = f"{depth(above)} + (A_ac - {area(above).replace('+', '-')})/{width}"
        centroid = f"({first_moment(above)} + {width}*({x_a}^2 - ({depth(above)})^2)/2)/A_ac"
    else:
        axis, centroid = f"A_ac/{width}", f"{x_a}/2"
    return (
        s.let(f"{x_a} = {axis} -> mm", "Its depth below the top of the steel"),
        s.let(f"{n(f'z_ac{tag}')} = {centroid} -> mm", "Centroid of that area"),
    )
