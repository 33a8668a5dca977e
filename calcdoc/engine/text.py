"""Writes a formula back as text: as it was written, or with values in place of names."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping

from calcdoc.engine import nodes
from calcdoc.engine.nodes import Node
from calcdoc.engine.units import UNIT_ATOM, unit_name


def as_text(node: Node, names: Mapping[str, str] | None = None) -> str:
    """The formula as written, with any names replaced by those given."""
    texts, key = _texts(node), tuple(map(names.get, node.names)) if names else ()
    if key not in texts:
        renamed = {name: names[name] for name in node.names if name in names} if names else {}
        texts[key] = _write(node, lambda leaf, _: renamed.get(leaf.label, leaf.label))
    return texts[key]


@nodes.once_per_node
def _texts(node: Node) -> dict[tuple[str | None, ...], str]:
    return {}


def substituted(node: Node, printed: Mapping[str, str]) -> str:
    """The formula with printed values for its names. Each quantity and negative number stands in brackets."""
    values = [printed.get(name, name) for name in node.names]
    return _pattern(node).format(*values, *map(_bracketed, values))


def _bracketed(value: str) -> str:
    return f"({value})" if " " in value or value[0] == "-" else value


@nodes.once_per_node
def _pattern(node: Node) -> str:
    """A place for each value: first bare, for where it has the author's brackets, then with its own."""

    def place(leaf: Node, is_enclosed: bool) -> str:
        if isinstance(leaf, nodes.Name):
            return f"{{{node.names.index(leaf.label) + (0 if is_enclosed else len(node.names))}}}"
        return leaf.label if is_enclosed else _bracketed(leaf.label)

    return _write(node, place)


def _write(node: Node, leaf: Callable[[Node, bool], str], is_enclosed: bool = False) -> str:
    if not node.children:
        return leaf(node, is_enclosed)
    if isinstance(node, nodes.Group):
        return f"({_write(node.children[0], leaf, True)})"
    parts = [_write(child, leaf) for child in node.children]
    if isinstance(node, nodes.Product):
        return _product(node.label, parts)
    if isinstance(node, nodes.Sum):
        return _joined(parts, node.label[1:])
    if isinstance(node, nodes.Comparison):
        return _joined(parts, node.label.split())
    if isinstance(node, nodes.Logic):
        return f" {node.label} ".join(parts)
    if isinstance(node, nodes.Conditional):
        return _joined(parts, ["if", "else"] * (len(parts) // 2))
    if isinstance(node, nodes.Power):
        return "^".join(parts)
    if isinstance(node, nodes.Negative):
        return f"-{parts[0]}"
    if isinstance(node, nodes.Table):
        parts[1:] = [f"{key}: {value}" for key, value in zip(parts[1::2], parts[2::2], strict=True)]
    return f"{node.label}({', '.join(parts)})"


def _joined(parts: list[str], signs: str | list[str]) -> str:
    return parts[0] + "".join(f" {sign} {part}" for sign, part in zip(signs, parts[1:], strict=True))


def _product(signs: str, parts: list[str]) -> str:
    text = ""
    for sign, part, following in zip(signs, parts, [*parts[1:], ""], strict=True):
        # `5 mm*h` would be read back as one unit.
        word = UNIT_ATOM.match(following) if " " in part and re.fullmatch(r"-?[\d.e-]+ \S+", part) else None
        if word and unit_name(word["name"]) and not re.match(r"[\w'(]", following[word.end() :]):
            part = f"({part})"
        text += sign + part
    return text[1:]
