"""Guesses what went wrong in a slip. A guess is kept only if it gives the author's figure, to its digits."""

from __future__ import annotations

import itertools
import math
from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from calcdoc.audit.chain import is_choice
from calcdoc.audit.rounding import last_place, slack_of
from calcdoc.audit.workings import is_unit, without_units
from calcdoc.engine import nodes
from calcdoc.engine.dimensions import dimension_of
from calcdoc.engine.errors import InputError
from calcdoc.engine.evaluate import Sizes, evaluate
from calcdoc.engine.nodes import Node
from calcdoc.engine.scales import usual_scales
from calcdoc.engine.text import as_text
from calcdoc.engine.units import parse_unit
from calcdoc.engine.values import Quantity

Change = Callable[[Node], Iterator[tuple[str, Node]]]
_UNITS = "N kN MN lbf kip mm cm m in ft Nmm Nm kNm kip*in kip*ft MPa GPa kN/m^2 psi ksi psf kN/m N/m plf klf rad deg"
_POWERED = [f"{length}^{power}" for length in ("mm", "cm", "m", "in", "ft") for power in (2, 3, 4)]
_MOST_GUESSES = 300
# Allows for the author's own unrecorded rounding.
_CLOSE = 0.0005


@dataclass(frozen=True)
class Slip:
    figure: Quantity
    # The right formula, if there is one, and the sets of values that the author may have put in it.
    tree: Node | None
    operands: tuple[Sizes, ...]
    expected: tuple[float, ...]
    # Every step that the author could have had to hand.
    known: Mapping[str, Quantity]

    def is_given_by(self, size: float) -> bool:
        slack = slack_of(self.figure.shown()) * self.figure.unit.scale
        return abs(size - self.figure.size) <= max(slack * (1 + 1e-9), _CLOSE * abs(size))


def probable_causes(slip: Slip) -> list[str]:
    """The likeliest first. The more guesses a kind makes, the more digits it needs if it is not to fit by chance."""
    count = len(Decimal(slip.figure.shown()).as_tuple().digits)
    if not slip.figure.size:
        return []
    if plain := next(itertools.chain(_signs(slip), _scales(slip)), None):
        return [plain]
    found = [*_swapped_digits(slip), *_changed(slip, _branches)]
    if count > 1:
        found += [words for change in (_factors, _powers, _terms, _angles) for words in _changed(slip, change)]
        found += [*_factors_everywhere(slip), *_other_symbols(slip)]
    if count > 1 and not found:
        found += _mistyped_digits(slip)
    if count > 2 and not found:
        found += _misread_operands(slip)
    return list(dict.fromkeys(found or _rounded_one_way(slip)))[:2]


def mended_formula(tree: Node, figure: Quantity, known: Mapping[str, Quantity], sizes: Sizes) -> str | None:
    """A near miss of a formula whose dimensions are wrong, that has the figure's dimension and gives its value."""
    slip = Slip(figure, tree, (sizes,), (), known)
    for change in (_powers, _raised, _factors):
        for _, mended in itertools.islice(_rewritten(tree, change), _MOST_GUESSES):
            try:
                if dimension_of(mended, known) == figure.dimension and slip.is_given_by(evaluate(mended, sizes)):
                    return as_text(mended)
            except (InputError, KeyError):
                continue
    return None


def _signs(slip: Slip) -> Iterator[str]:
    if any(slip.is_given_by(-size) for size in slip.expected):
        yield "the sign is wrong"


def _scales(slip: Slip) -> Iterator[str]:
    unit = slip.figure.unit
    for size in filter(None, slip.expected):
        others = [parse_unit(name) for name in (*_UNITS.split(), *_POWERED)]
        for other in sorted(others, key=lambda other: other.is_us != unit.is_us):
            is_kin = other.dimension == unit.dimension and (any(unit.dimension) or unit.text in ("deg", "rad"))
            if is_kin and slip.is_given_by(size / other.scale * unit.scale):
                yield f"a unit mix-up: the number is right in {other.text}, not {unit.text}"
        ratio = slip.figure.size / size
        if ratio > 0 and (power := round(math.log10(ratio))) and slip.is_given_by(size * 10.0**power):
            many = 10 ** abs(power) if abs(power) < 4 else f"10^{abs(power)}"
            yield f"a power of ten: the figure is {many} times too {'large' if power > 0 else 'small'}"
        for times in (12, 144, 1728) if unit.is_us else (9.81,) if unit.dimension[1] else ():
            if slip.is_given_by(size * times) or slip.is_given_by(size / times):
                between = "feet and inches" if unit.is_us else "mass and force"
                yield f"a unit mix-up: a factor of {times} between {between}"


def _digit_pairs(slip: Slip) -> Iterator[tuple[str, str, str]]:
    """The author's digits, the right ones to the same place, and the right figure in words."""
    typed = Decimal(slip.figure.shown())
    for size in slip.expected:
        places = round(size / slip.figure.unit.scale / last_place(slip.figure.shown()))
        if (places < 0) == (typed < 0):
            right = Decimal(places).scaleb(int(typed.as_tuple().exponent))
            yield "".join(map(str, typed.as_tuple().digits)), str(abs(places)), f"{right:f}"


def _swaps(digits: str) -> Iterator[str]:
    for i, j in itertools.pairwise(index for index, char in enumerate(digits) if char.isdigit()):
        if digits[i] != digits[j]:
            yield f"{digits[:i]}{digits[j]}{digits[i + 1 : j]}{digits[i]}{digits[j + 1 :]}"


def _swapped_digits(slip: Slip) -> Iterator[str]:
    for theirs, right, shown in _digit_pairs(slip):
        if theirs.zfill(len(right)) in _swaps(right.zfill(len(theirs))):
            yield f"two digits of {shown} are swapped"


def _mistyped_digits(slip: Slip) -> Iterator[str]:
    for theirs, right, shown in _digit_pairs(slip):
        if len(theirs) == len(right) > 2 and sum(a != b for a, b in zip(theirs, right, strict=True)) == 1:
            yield f"one digit of {shown} is mistyped"
        for longer, shorter, words in ((right, theirs, "left out"), (theirs, right, "added")):
            if len(shorter) > 2 and any(longer[:i] + longer[i + 1 :] == shorter for i in range(len(longer))):
                yield f"a digit of {shown} is {words}"


def _rounded_one_way(slip: Slip) -> Iterator[str]:
    place = last_place(slip.figure.shown()) * slip.figure.unit.scale
    if slip.expected and abs(excess := slip.figure.size - slip.expected[0]) < 0.99 * place:
        way, function = ("up", "ceil") if excess > 0 else ("down", "floor")
        is_count = place == 1 and not slip.figure.unit.text
        yield f"it is rounded {way}" + f"; if that is meant, write {function}() in the formula" * is_count


def _rewritten(node: Node, change: Change) -> Iterator[tuple[str, Node]]:
    """The formula with one change, at each place where it can be made."""
    if node.is_condition:
        return
    yield from change(node)
    for index, child in enumerate(node.children[:1] if isinstance(node, nodes.Power) else node.children):
        for words, new in _rewritten(child, change):
            yield words, _with_child(node, index, new)


def _with_child(node: Node, index: int, child: Node) -> Node:
    return type(node).of(node.label, *node.children[:index], child, *node.children[index + 1 :])


def _gives(slip: Slip, tree: Node, other: Sizes | None = None) -> bool:
    for sizes in slip.operands:
        try:
            if slip.is_given_by(evaluate(tree, {**sizes, **(other or {})})):
                return True
        except InputError:
            continue
    return False


def _changed(slip: Slip, change: Change) -> Iterator[str]:
    if slip.tree is not None:
        guesses = itertools.islice(_rewritten(slip.tree, change), _MOST_GUESSES)
        for words, tree in guesses:
            if any(_gives(slip, reading) for reading in _in_any_units(slip, tree)):
                yield words


def _in_any_units(slip: Slip, tree: Node) -> Iterator[Node]:
    """A change that spoils the dimensions gives a number that depends on the units in which it was worked."""
    try:
        found = dimension_of(tree, slip.known)
    except InputError:
        # Unlike terms: only the author's own units can have been added.
        yield _in_own_units(slip, tree)
        return
    if found is None or found == slip.figure.unit.dimension:
        yield tree
        return
    lacking = tuple(a - b for a, b in zip(slip.figure.unit.dimension, found, strict=True))
    for scale in usual_scales(lacking, is_us=slip.figure.unit.is_us):
        yield nodes.Product.of("**", tree, nodes.Number.of(repr(scale)))


def _in_own_units(slip: Slip, tree: Node) -> Node:
    def magnitude(leaf: Node) -> Node:
        if not isinstance(leaf, nodes.Name):
            return leaf
        return nodes.Product.of("*/", leaf, nodes.Number.of(repr(slip.known[leaf.label].unit.scale)))

    bare = nodes.with_leaves(without_units(tree), magnitude)
    return nodes.Product.of("**", bare, nodes.Number.of(repr(slip.figure.unit.scale)))


def _text(node: Node) -> str:
    text = as_text(nodes.bare(node))
    return text if len(text) <= 50 else f"{text[:47]}..."


def _branches(node: Node) -> Iterator[tuple[str, Node]]:
    if is_choice(node):
        for part in node.children:
            yield f"the wrong branch of {node.label} is taken: {_text(part)} does not govern", part
    elif isinstance(node, nodes.Conditional | nodes.Table):
        for part in node.children[::2] if isinstance(node, nodes.Conditional) else node.children[2::2]:
            yield f"the wrong case is taken: {_text(part)} does not apply", part


def _factors(node: Node) -> Iterator[tuple[str, Node]]:
    if isinstance(node, nodes.Product):
        for index, (sign, part) in enumerate(zip(node.label, node.children, strict=True)):
            if not is_unit(part):
                name = f"the {'factor' if sign == '*' else 'divisor'} {_text(part)}"
                yield f"{name} is left out", _with_child(node, index, nodes.Number.of("1"))
                yield f"{name} is used twice", nodes.Product.of(node.label + sign, *node.children, part)
                if index:
                    label = node.label[:index] + "*/"[sign == "*"] + node.label[index + 1 :]
                    yield (
                        f"{name} {'divides' if sign == '*' else 'multiplies'}",
                        nodes.Product.of(label, *node.children),
                    )


def _powers(node: Node) -> Iterator[tuple[str, Node]]:
    if isinstance(node, nodes.Power):
        base, power = node.children
        for other in ("1", "2", "3", "4"):
            if other != power.label:
                words = f"{_text(base)} has the power {other}, not {_text(power)}"
                yield words, base if other == "1" else nodes.Power.of("", base, nodes.Number.of(other))
    elif isinstance(node, nodes.Call) and node.label == "sqrt":
        yield f"the root of {_text(node.children[0])} is not taken", nodes.Group.of("", node.children[0])


def _raised(node: Node) -> Iterator[tuple[str, Node]]:
    if isinstance(node, nodes.Name):
        for power in ("2", "3", "4"):
            yield f"{node.label} has the power {power}", nodes.Power.of("", node, nodes.Number.of(power))


def _terms(node: Node) -> Iterator[tuple[str, Node]]:
    if isinstance(node, nodes.Sum):
        for index, part in enumerate(node.children):
            yield f"{_text(part)} has the wrong sign", _with_child(node, index, nodes.Negative.of("", part))
            yield f"the term {_text(part)} is left out", _with_child(node, index, nodes.Number.of("0"))


def _angles(node: Node) -> Iterator[tuple[str, Node]]:
    if isinstance(node, nodes.Call) and node.label in ("sin", "cos", "tan", "cot"):
        degrees = nodes.Product.of("*/", node.children[0], nodes.Number.of("1 deg"))
        yield f"the degrees in {_text(node)} are taken as radians", nodes.Call.of(node.label, degrees)
        other = {"sin": "cos", "cos": "sin", "tan": "cot", "cot": "tan"}[node.label]
        yield f"{other} is used for {node.label}", nodes.Call.of(other, *node.children)


def _factors_everywhere(slip: Slip) -> Iterator[str]:
    """A partial factor that is forgotten is forgotten in each place where it stands."""
    if slip.tree is None:
        return
    uses = Counter(node.label for node in slip.tree.walk() if isinstance(node, nodes.Name))
    for name, count in uses.items():
        if count > 1 and not slip.known[name].unit.text and _gives(slip, slip.tree, {name: 1}):
            yield f"{name} is left out wherever it stands"


def _other_symbols(slip: Slip) -> Iterator[str]:
    """Symbols are alike if they have the same letter or the same subscripts, and the same dimension."""
    if slip.tree is None:
        return

    def alike(name: str) -> Iterator[tuple[str, str]]:
        stem, _, subscript = name.lower().partition("_")
        for other, found in slip.known.items():
            its_stem, _, its_subscript = other.lower().partition("_")
            is_similar = stem == its_stem or (subscript and subscript == its_subscript)
            is_plain_one = found.size == 1 and not found.unit.text
            if is_similar and not is_plain_one and other != name and found.dimension == slip.known[name].dimension:
                yield name, other

    pairs = (pair for name in slip.tree.names if name in slip.known for pair in alike(name))
    fitting = {
        name: other
        for name, other in itertools.islice(pairs, _MOST_GUESSES)
        if _gives(slip, slip.tree, {name: slip.known[other].size})
    }
    yield from (f"{other} = {slip.known[other].printed()} is used for {name}" for name, other in fitting.items())


def _misread_operands(slip: Slip) -> Iterator[str]:
    if slip.tree is None:
        return
    for name in slip.tree.names[:20]:
        found = slip.known[name]
        guesses = [
            *(Quantity.typed(digits, found.unit) for digits in _swaps(found.shown()) if "e" not in digits),
            *(Quantity(found.size * times, found.unit) for times in (10, 0.1, 1e3, 1e-3)),
            *(Quantity(found.size * times, found.unit) for times in (12, 1 / 12) if found.unit.is_us),
        ]
        for guess in guesses:
            if _gives(slip, slip.tree, {name: guess.size}):
                yield f"{name} is taken as {guess.printed()}, not {found.printed()}"
