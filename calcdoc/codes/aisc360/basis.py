"""What a job chooses once for all its members, and the few lines that depend on it."""

from __future__ import annotations

from dataclasses import dataclass

from calcdoc.engine.clause import Clause
from calcdoc.engine.values import Value


@dataclass(frozen=True)
class Basis:
    # "LRFD" or "ASD".
    method: str
    # "US" or "SI".
    units: str

    @property
    def is_lrfd(self) -> bool:
        return self.method == "LRFD"

    def required(self, letter: str) -> str:
        """The name of a required strength: `M` gives M_u or M_a."""
        return f"{letter}_u" if self.is_lrfd else f"{letter}_a"

    def available(self, s: Clause, nominal: Value, phi: float, omega: float, what: str) -> Value:
        """From M_n, either phi_M_n or M_n_Omega, which print as φMn and Mn/Ω. `what` is like "flexural strength"."""
        name, unit = nominal.symbol, nominal.quantity.unit.text
        s.use(nominal)
        if self.is_lrfd:
            return s.let(f"phi_{name} = {phi:.2f}*{name} -> {unit}", f"Design {what}")
        return s.let(f"{name}_Omega = {name}/{omega:.2f} -> {unit}", f"Allowable {what}")

    def limit(self, s: Clause, condition: str, us: str, si: str) -> str:
        """A condition with the job's own form of a limit that the standard rounds in each system, in place of {}.

        Where only the other form is met, that is used, so that a member's verdict does not depend on its units.
        """
        own, other = (condition.format(form) for form in ((us, si) if self.units == "US" else (si, us)))
        return own if s.holds(own) or not s.holds(other) else other
