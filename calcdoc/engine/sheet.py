"""A sheet: one member's calculation, from its first input to its record."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pkgutil import resolve_name
from typing import Any, Self

from calcdoc.engine.clause import Clause
from calcdoc.engine.errors import InputError, suggestion
from calcdoc.engine.ledger import Ledger, OverrideError
from calcdoc.engine.reach import checks_reached
from calcdoc.engine.record import FORMAT, Block, Check, Member, Project, Record, Step, worst
from calcdoc.engine.spelling import plain_characters, spelt_out
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.values import Quantity, Value
from calcdoc.version import __version__


class Sheet(Clause):
    """Formulas worked on the sheet itself see every step so far; those in a `clause` see only what it is handed."""

    def __init__(
        self,
        id: str = "1",
        title: str = "",
        *,
        type: str = "sheet",
        overrides: Mapping[str, Quantity | str | float] | None = None,
    ) -> None:
        quantities = {
            spelt_out(plain_characters(name)): value if isinstance(value, Quantity) else parse_quantity(value)
            for name, value in (overrides or {}).items()
        }
        ledger = Ledger(quantities)
        super().__init__(ledger, "", ledger.values)
        self.id = id
        self.title = title
        self._type = type

    def clause(self, ref: str, *values: Value, **renamed: Value) -> Clause:
        return Clause(self._ledger, ref, {}, self._place, self._doubts).use(*values, **renamed)

    def use(self, *values: Value, **renamed: Value) -> Self:
        raise InputError("a sheet already sees its own steps. Hand values to one of its clauses.")

    def at(self, place: str) -> Sheet:
        """The same sheet, for working steps again at another place: `M_Rd` at "2" is named `M_Rd_2`."""
        view = self._view()
        view._place = f"{place}_{self._place}" if place and self._place else place or self._place
        return view

    def trial(self, *, stops_early: bool = False) -> Sheet:
        """A scratch sheet with the same overrides, for finding what governs. Nothing on it is printed."""
        view = self._view()
        view._ledger = Ledger(self._ledger.overrides, is_trial=True, stops_early=stops_early)
        if not self._known:
            # It stands in for a whole sheet, which sees the steps of its clauses too.
            view._known = view._ledger.values
        return view

    def _view(self) -> Sheet:
        view = object.__new__(type(self))
        view.__dict__ = self.__dict__ | {"_known": self._known.copy()}
        return view

    @property
    def is_trial(self) -> bool:
        return self._ledger.is_trial

    @property
    def checks(self) -> tuple[Check, ...]:
        return tuple(self._ledger.checks.values())

    @property
    def overridden(self) -> frozenset[str]:
        return frozenset(self._ledger.overrides)

    def heading(self, text: str, level: int = 1) -> None:
        if not self._ledger.is_trial:
            self._ledger.body.append(Block(type="heading", text=text, level=level))

    def table(self, caption: str, rows: Iterable[Iterable[str]]) -> None:
        """A table of text. The first row is its head."""
        self._ledger.body.append(Block(type="table", text=caption, rows=tuple(tuple(map(str, row)) for row in rows)))

    def figure(self, kind: str, caption: str, data: Mapping[str, Any], *, opening: bool = False) -> None:
        """Plain data for one of the report's figures. An `opening` figure stands with the member's summary."""
        self._ledger.body.append(Block(type="figure", name=kind, text=caption, data=data, level=1 if opening else None))

    def fact(self, label: str, text: str) -> None:
        self._ledger.facts[label] = text

    def _repr_html_(self) -> str:
        # By name, because the engine knows no pages.
        return str(resolve_name("calcdoc.preview.notebook:sheet_html")(self))

    def _with_reach(self, step: Step) -> Step:
        if step.kind != "override":
            return step
        return replace(step, reaches=checks_reached(step.name, self._ledger.steps, self.checks))

    def record(self) -> Member:
        ledger = self._ledger
        for name in ledger.overrides:
            if name not in ledger.overrides_used:
                symbols = sorted({value.symbol for value in ledger.values.values()})
                raise OverrideError.of(name, f"no step is called {name}.{suggestion(name, symbols)}")
        ratios = [check.utilisation for check in self.checks if check.utilisation is not None]
        return Member(
            id=self.id,
            type=self._type,
            title=self.title,
            status=worst(check.status for check in self.checks),
            utilisation=max(ratios, default=None),
            facts=dict(ledger.facts),
            warnings=tuple(dict.fromkeys(ledger.warnings)),
            assumptions=tuple(dict.fromkeys(ledger.assumptions)),
            not_checked=tuple(dict.fromkeys(ledger.not_checked)),
            unconfirmed=tuple(dict.fromkeys(ledger.unconfirmed)),
            steps=tuple(map(self._with_reach, ledger.steps)),
            checks=self.checks,
            body=tuple(ledger.body),
        )


def assemble(project: Project, members: Iterable[Member]) -> Record:
    members = tuple(members)
    if repeated := sorted(id for id, times in Counter(member.id for member in members).items() if times > 1):
        raise InputError(f"two members are called {repeated[0]}. Give each its own name.")
    status = worst(member.status for member in members)
    return Record(format=FORMAT, program=f"calcdoc {__version__}", status=status, project=project, members=members)
