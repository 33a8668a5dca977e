"""What the names in a formula stand for."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

from calcdoc.engine import nodes
from calcdoc.engine.dimensions import dimension_of
from calcdoc.engine.nodes import Node
from calcdoc.engine.text import as_text
from calcdoc.engine.units import NO_DIMENSION, Dimension, Unit, usual_unit
from calcdoc.engine.values import Quantity, Value


class Operands:
    __slots__ = ("doubts", "sizes", "values")

    def __init__(self, values: dict[str, Value]) -> None:
        self.values = values
        self.sizes: dict[str, float] = {}
        self.doubts: tuple[str, ...] = ()
        for name, value in values.items():
            self.sizes[name] = value.size
            if value.doubts:
                self.doubts += value.doubts

    @property
    def quantities(self) -> dict[str, Quantity]:
        return {name: value.quantity for name, value in self.values.items()}

    def written(self, tree: Node) -> str:
        """The formula with the names of the steps that gave its values."""
        return as_text(tree, {name: self.values[name].name for name in tree.names})

    def dimension(self, tree: Node) -> Dimension | None:
        """A formula is checked once for each set of dimensions that it meets."""
        found = _dimensions(tree)
        if found is None:
            return dimension_of(tree, self.quantities)
        values = self.values
        key = tuple([values[name].quantity.dimension for name in tree.names])
        try:
            return found[key]
        except KeyError:
            return found.setdefault(key, dimension_of(tree, self.quantities))

    def units_in(self, *trees: Node) -> Iterator[Unit]:
        for node in (node for tree in trees for node in tree.walk()):
            if isinstance(node, nodes.Name):
                yield self.values[node.label].quantity.unit
            elif isinstance(node, nodes.Number):
                yield node.unit

    def unit_for(self, *sides: Node) -> Unit:
        """A unit in which to compare formulas: one of their own if that fits."""
        dimension = next((found for side in sides if (found := self.dimension(side)) is not None), NO_DIMENSION)
        for side in map(nodes.bare, sides):
            if isinstance(side, nodes.Name | nodes.Number):
                unit = side.unit if isinstance(side, nodes.Number) else self.values[side.label].quantity.unit
                if unit.dimension == dimension and unit.text:
                    return unit
        return usual_unit(dimension, self.units_in(*sides))


@nodes.once_per_node
def _dimensions(tree: Node) -> dict[tuple[Any, ...], Dimension | None] | None:
    """None where a power is itself a value, so that the dimension may depend on its size."""
    return None if any(isinstance(node, nodes.Power) and node.children[1].names for node in tree.walk()) else {}
