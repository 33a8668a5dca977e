"""A clause: a few formulas, limits and checks under one reference, which see only the values handed to it."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any, Self

from calcdoc.engine import nodes, working
from calcdoc.engine.dimensions import common_dimension
from calcdoc.engine.errors import DimensionError, InputError, UnknownNameError, suggestion
from calcdoc.engine.evaluate import evaluate, holds, resolve
from calcdoc.engine.ledger import Ledger
from calcdoc.engine.nodes import Node
from calcdoc.engine.operands import Operands
from calcdoc.engine.parser import Formula, parse_condition
from calcdoc.engine.record import Block, Check, Step, StepKind
from calcdoc.engine.roots import only_root
from calcdoc.engine.spelling import spelt_out
from calcdoc.engine.statements import Definition, checked_name, parse_definition, parse_equation, parse_quantity
from calcdoc.engine.text import as_text
from calcdoc.engine.units import NO_DIMENSION, NO_UNIT, Dimension, Unit, describe, parse_unit, unit_name, usual_unit
from calcdoc.engine.values import Quantity, Value
from calcdoc.engine.verdicts import Verdict, judge


class Clause:
    def __init__(
        self, ledger: Ledger, ref: str, known: dict[str, Value], place: str = "", doubts: tuple[str, ...] = ()
    ) -> None:
        self._ledger = ledger
        self._ref = ref
        self._known = known
        self._place = place
        self._doubts = doubts

    def __getitem__(self, name: str) -> Value:
        if (value := self._known.get(spelt_out(name))) is None:
            hint = " A unit stands only after a number." if unit_name(name) else ""
            error = UnknownNameError(f"{name} has no value here.{suggestion(name, self._known) or hint}")
            error.name = name
            raise error
        return value

    def use(self, *values: Value, **renamed: Value) -> Self:
        """Hand over more values: under their own symbols, or under the names that this clause's formulas use."""
        known = self._known
        for value in values:
            known[spelt_out(value.symbol)] = value
        for name, value in renamed.items():
            known[spelt_out(name)] = value
        return self

    def given(
        self,
        name: str,
        quantity: Quantity | str | float,
        what: str = "",
        *,
        ref: str | None = None,
        assumed: bool = False,
    ) -> Value:
        """An input. One that is `assumed` is listed among the assumptions."""
        value = self._enter(name, _quantity(quantity), "given", what, ref, assumed)
        if assumed and self._ledger.steps and self._ledger.steps[-1].kind == "given":
            self._ledger.assumptions.append(f"{what or name}: {value}.")
        return value

    def lookup(self, name: str, quantity: Quantity | str | float, what: str = "", *, ref: str | None = None) -> Value:
        """A value taken from a table or a catalogue."""
        return self._enter(name, _quantity(quantity), "lookup", what, ref)

    def found(self, name: str, size: float, unit: str, what: str = "") -> Value:
        """A value, in SI base units, that was found numerically. Follow it with a line that proves it."""
        if not math.isfinite(size):
            raise InputError(f"{name} is not a finite number.")
        return self._enter(name, Quantity(float(size), parse_unit(unit)), "solved", what, None)

    def let(self, text: str, what: str = "", *, ref: str | None = None, eq: str = "") -> Value:
        """Work `name = formula`. `eq` adds an equation number to the clause's reference."""
        definition = parse_definition(text)
        ref = f"{self._ref if ref is None else ref} ({eq})".strip() if eq else ref
        tree = definition.formula.tree
        operands = self._operands(definition.formula)
        if not tree.names and (typed := nodes.literal(tree)) and not definition.stated_units:
            quantity = Quantity.typed(*typed)
            evaluate(tree, {})
            return self.given(definition.name, quantity.converted(definition.unit or quantity.unit), what, ref=ref)

        if definition.stated_units:
            operands = _as_bare_numbers(definition, operands)
        dimension = operands.dimension(tree)
        chosen, tested = resolve(tree, operands.sizes)
        if definition.stated_units:
            unit = definition.unit or NO_UNIT
            scale = unit.scale
        else:
            unit, scale = _result_unit(definition.unit, dimension, chosen, operands), 1.0
        result = Quantity(evaluate(chosen, operands.sizes) * scale, unit, "0" if dimension is None else None)
        if chosen.circular_calls:
            self._warn_of_radians(chosen, operands)
        value = self._define(definition.name, result, operands.doubts)
        if not self._ledger.is_trial:
            kind: StepKind = "lookup" if isinstance(tree, nodes.Table) and nodes.literal(chosen) else "formula"
            self._print(value, result, kind, what, ref, partial(_lines, definition, chosen, tested, operands, result))
        return value

    def solve(self, text: str, what: str = "", *, ref: str | None = None) -> Value:
        """Solve `x from low to high: left = right`, and print both sides at the root."""
        equation = parse_equation(text)
        left, right, bounds = equation.left.tree, equation.right.tree, (equation.low.tree, equation.high.tree)
        unknowns = [name for name in left.names + right.names if spelt_out(name) == spelt_out(equation.name)]
        if not unknowns:
            raise InputError(f"{equation.name} does not appear in its equation.")
        self._operands(equation.low)
        self._operands(equation.high)
        formulas = (equation.low, equation.high, equation.left, equation.right)
        for formula in formulas:
            self._refuse_unclear_units(formula, equation.name)
        known = Operands(
            {name: self[name] for formula in formulas for name in formula.tree.names if name not in unknowns}
        )
        dimension = common_dimension(bounds, known.quantities)
        unit = _result_unit(equation.unit, dimension, nodes.Sum.of("++", *bounds), known)
        low, high = (evaluate(bound, known.sizes) for bound in bounds)

        def at(x: float) -> Operands:
            unknown = Value(self._placed(equation.name), equation.name, Quantity(x, unit))
            return Operands(known.values | dict.fromkeys(unknowns, unknown))

        def residual(x: float) -> float:
            sizes = known.sizes | dict.fromkeys(unknowns, x)
            return evaluate(left, sizes) - evaluate(right, sizes)

        common_dimension((left, right), at(high).quantities)
        root, scale = only_root(residual, low, high)

        def lines() -> dict[str, Any]:
            tested = [test for side in (left, right) for test in resolve(side, at(root).sizes)[1]]
            sides = working.proof(left, right, at(root), scale)
            return {"equation": sides, "conditions": working.relations(tested, at(root))}

        value = self._define(equation.name, result := Quantity(root, unit), known.doubts)
        if not self._ledger.is_trial:
            self._print(value, result, "solved", what, ref, lines)
        return value

    def holds(self, condition: str) -> bool:
        """Test a condition without printing it, to choose what to work next."""
        tree, operands = self._condition(condition)
        return holds(tree, operands.sizes)

    def case(self, condition: str, what: str, otherwise: str) -> bool:
        """Test a condition and print it as it holds, with the words for that case."""
        tree, operands = self._condition(condition)
        true = holds(tree, operands.sizes)
        self._doubt(operands.doubts)
        if not self._ledger.is_trial:
            lines = working.relations([tree], operands)
            self._ledger.body.append(
                Block(type="scope", text=what if true else otherwise, ref=self._ref, working=lines)
            )
        return true

    def scope(self, condition: str, what: str = "", *, ref: str | None = None) -> bool:
        """A limit of validity. Outside it, all that follows in this clause, and all that uses it, is unverified."""
        tree, operands = self._condition(condition)
        inside = holds(tree, operands.sizes)
        self._doubt(operands.doubts)
        if inside and self._ledger.is_trial:
            return True
        formula, ref = operands.written(tree), self._ref if ref is None else ref
        lines = () if self._ledger.is_trial else working.relations([tree], operands)
        if inside:
            self._ledger.body.append(Block(type="scope", text=what, ref=ref, formula=formula, working=lines))
            return True
        self._doubt([what or formula])
        self._ledger.add_check(
            Check(
                id=self._ledger.free_check_id("scope"),
                what=what or "Limit of validity",
                ref=ref,
                utilisation=None,
                status="unverified",
                formula=formula,
                working=lines,
                reason="Outside the scope of the method.",
            )
        )
        return False

    def check(
        self, condition: str, what: str = "", *, id: str = "", ref: str | None = None, rated: bool = True
    ) -> Check:
        """Verify `effect <= resistance`. A rule that is not `rated`, such as one of detailing, has no utilisation."""
        tree, operands = self._condition(condition)
        verdict = judge(tree, operands.sizes, rated)
        if (doubts := self._doubts + operands.doubts) and verdict.status == "pass":
            reason = f"Rests on a limit that is not met: {'; '.join(dict.fromkeys(doubts))}."
            verdict = Verdict("unverified", verdict.utilisation, reason)
        return self._ledger.add_check(
            Check(
                id=self._placed(id) if id else self._ledger.free_check_id("check"),
                what=what,
                ref=self._ref if ref is None else ref,
                utilisation=verdict.utilisation,
                status=verdict.status,
                formula=operands.written(tree),
                working=() if self._ledger.is_trial else working.relations([tree], operands),
                reason=verdict.reason,
            )
        )

    def unverified(self, what: str, reason: str, *, id: str = "") -> Check:
        """A check that is needed but cannot be made. Like a broken scope limit, it taints what follows."""
        self._doubt([what])
        id = self._placed(id) if id else self._ledger.free_check_id("scope")
        return self._ledger.add_check(
            Check(id=id, what=what, ref=self._ref, utilisation=None, status="unverified", reason=reason)
        )

    def rests_on(self, *values: Value) -> None:
        """Take on the doubts of values that decide whether this clause applies, though no formula here uses them."""
        self._doubt(doubt for value in values for doubt in value.doubts)

    def carrying_doubts(self, value: Value) -> Value:
        """A value, marked with any limit that this clause has found broken since it was worked."""
        return replace(value, doubts=tuple(dict.fromkeys((*value.doubts, *self._doubts))))

    def assume(self, text: str) -> None:
        self._ledger.assumptions.append(text)

    def not_checked(self, text: str) -> None:
        self._ledger.not_checked.append(text)

    def unconfirmed(self, rule: str) -> None:
        """List a rule, under this clause's reference, for the engineer to confirm against the standard."""
        self._ledger.unconfirmed.append(f"{self._ref}: {rule}")

    def warn(self, text: str) -> None:
        self._ledger.warnings.append(text)

    def note(self, text: str) -> None:
        self._ledger.body.append(Block(type="note", text=text))

    def _placed(self, symbol: str) -> str:
        return f"{symbol}_{self._place}" if self._place else symbol

    def _doubt(self, doubts: Iterable[str]) -> None:
        if doubts:
            self._doubts = tuple(dict.fromkeys((*self._doubts, *doubts)))

    def _enter(
        self, symbol: str, quantity: Quantity, kind: StepKind, what: str, ref: str | None, assumed: bool = False
    ) -> Value:
        value = self._define(checked_name(symbol), quantity)
        if not self._ledger.is_trial:
            self._print(value, quantity, kind, what, ref, lambda: {"assumed": assumed})
        return value

    def _define(self, symbol: str, worked: Quantity, doubts: tuple[str, ...] = ()) -> Value:
        ledger, name = self._ledger, self._placed(symbol)
        if (key := spelt_out(name)) in ledger.values:
            raise InputError(f"{name} is already defined, and a name is defined only once.")
        override = ledger.override(name, symbol, worked) if ledger.overrides else None
        doubts = tuple(dict.fromkeys(self._doubts + doubts)) if doubts else self._doubts
        value = ledger.values[key] = self._known[spelt_out(symbol)] = Value(name, symbol, override or worked, doubts)
        return value

    def _print(
        self,
        value: Value,
        worked: Quantity,
        kind: StepKind,
        what: str,
        ref: str | None,
        lines: Callable[[], dict[str, Any]],
    ) -> None:
        used = value.quantity
        self._ledger.add_step(
            Step(
                name=value.name,
                kind=kind if used is worked else "override",
                what=what,
                ref=self._ref if ref is None else ref,
                value=used.magnitude,
                unit=used.unit.text,
                printed=used.printed(),
                **(lines() if used is worked else {"replaced": worked.printed()}),
            )
        )

    def _operands(self, formula: Formula) -> Operands:
        if formula.units:
            self._refuse_unclear_units(formula, "")
        known = self._known
        return Operands({name: known.get(key) or self[name] for name, key in formula.keys})

    def _condition(self, text: str) -> tuple[Node, Operands]:
        formula = parse_condition(text)
        operands = self._operands(formula)
        operands.dimension(formula.tree)
        return formula.tree, operands

    def _refuse_unclear_units(self, formula: Formula, unknown: str) -> None:
        for typed in formula.units:
            digits, unit, words = typed.token.text, typed.token.unit, typed.token.unit_words
            names = [word for word in words[1:] if word and (word in self._known or word == unknown)]
            if names and not typed.stands_alone:
                head = "*".join(words[: words.index(names[0], 1)])
                raise InputError(
                    f"in {digits} {unit}, {names[0]} could be a unit or the value {names[0]}. Put brackets round "
                    f"the quantity: ({digits} {unit}) for the unit, or ({f'{digits} {head}'.strip()}) for the value."
                )
            # `2 h` has one reading, but is far more often a slip for 2*h than two hours.
            if names := names or [word for word in words if words in (("h",), ("t",)) and word in self._known]:
                self.warn(f"In {digits} {unit}, {names[0]} is read as a unit, not as the value {names[0]}.")

    def _warn_of_radians(self, tree: Node, operands: Operands) -> None:
        for call in tree.circular_calls:
            angle = call.children[0]
            is_plain = not angle.children and not any(unit.text for unit in operands.units_in(angle))
            if is_plain and abs(evaluate(angle, operands.sizes)) > 2 * math.pi:
                self.warn(f"The angle in {as_text(call)} is read as radians. For degrees, write ° or deg after it.")


def _quantity(typed: Quantity | str | float) -> Quantity:
    return typed if isinstance(typed, Quantity) else parse_quantity(typed)


def _lines(
    definition: Definition, chosen: Node, tested: Sequence[Node], operands: Operands, result: Quantity
) -> dict[str, Any]:
    stated = {operands.values[name].name: unit.text for name, unit in definition.stated_units.items()}
    return {
        "formula": operands.written(chosen),
        "substituted": working.substitution(chosen, operands, float(result.shown()) if stated else result.as_read()[1]),
        "conditions": working.relations(tested, operands) if tested else (),
        "empirical": bool(stated),
        "stated_units": stated or None,
    }


def _result_unit(stated: Unit | None, dimension: Dimension | None, tree: Node, operands: Operands) -> Unit:
    if stated is None:
        if dimension == NO_DIMENSION and not isinstance(tree, nodes.Sum | nodes.Name | nodes.Number):
            return NO_UNIT
        terms = tree.children if isinstance(tree, nodes.Sum) else [tree]
        lone = operands.units_in(*(term for term in terms if not term.children))
        angle = next((unit for unit in lone if unit.text == "deg"), None)
        return angle or usual_unit(dimension or NO_DIMENSION, operands.units_in(tree))
    if dimension is not None and dimension != stated.dimension:
        raise DimensionError(f"the result is {describe(dimension)}, so it cannot be given in {stated.text}.")
    return stated


def _as_bare_numbers(definition: Definition, operands: Operands) -> Operands:
    """The operands of an empirical formula, each as a number in the unit stated for it."""
    tree = definition.formula.tree
    if unused := [name for name in definition.stated_units if name not in tree.names]:
        raise InputError(f"{unused[0]} is named after 'with' but is not in the formula.")
    if quantities := [
        node.label for node in tree.walk() if isinstance(node, nodes.Number) and any(node.unit.dimension)
    ]:
        raise InputError(f"an empirical formula holds bare numbers, so {quantities[0]} cannot stand in it.")
    numbers = dict(operands.quantities)
    for name, quantity in operands.quantities.items():
        if name in definition.stated_units:
            converted = quantity.converted(definition.stated_units[name])
            numbers[name] = Quantity(converted.magnitude, NO_UNIT, converted.digits)
        elif any(quantity.unit.dimension):
            raise InputError(
                f"an empirical formula must state the unit of {name}: add '{name} in {quantity.unit.text}'."
            )
    return Operands({name: replace(value, quantity=numbers[name]) for name, value in operands.values.items()})
