"""What high transverse shear takes from a column's resistance to compression and bending.

The standard lowers the strength of the shear area. Whatever that area no longer carries lies within a greatest force
and a greatest moment, so taking both at once from the full section's resistance is on the safe side.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes.en1994.column_sections import REF, Squash
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import IShape, Section


@dataclass(frozen=True)
class Loss:
    N: Value
    # By axis.
    M: Mapping[str, Value]


def loss(sheet: Sheet, u_V: Value, section: Section, f_yd: Value, web: tuple[IShape, Value] | None) -> Loss | None:
    """`web` is an I-section and its shear area, if the shear is along the web alone. Otherwise all the steel counts."""
    s = sheet.clause(REF, u_V, section.A_a, f_yd)
    if not s.case("u_V > 0.5", "Shear weakens the steel", "Shear does not weaken the section"):
        return None
    s.unconfirmed("high shear lowers the strength of the shear area by ρ, as in a beam.")
    s.assume("High shear takes the whole force and the whole moment of the weakened steel together, which is safe.")
    s.let("rho_V = min((2*u_V - 1)^2, 1)", "Share of the strength that shear takes")
    if web:
        s.use(web[0].h, web[0].b, web[0].t_f, web[0].t_w, A_v=web[1])
        moduli = {"y": "(A_v*h_a - (h_a - 2*t_f)*t_w*(h_a + 2*t_f)/2)/2", "z": "A_v*b_f/4"}
    else:
        s.use(*(axis.I_a for axis in section.axes.values()), A_v=section.A_a)
        moduli = {y: f"sqrt(A_a*I_a_{y})" for y in section.axes}
    N, moments = s.let("N_V = rho_V*A_v*f_yd -> kN", "Force lost"), {}
    for y, formula in moduli.items():
        s.let(f"W_V_{y} = {formula} -> mm3", f"The weakened steel's plastic modulus about {y} is at most")
        moments[y] = s.let(f"M_V_{y} = rho_V*W_V_{y}*f_yd -> kNm", f"Moment lost about {y}")
    return Loss(N, moments)


def squash_left(sheet: Sheet, N_pl: Value, lost: Loss) -> Value:
    return sheet.clause(REF, lost.N, N_pl=N_pl).let("N_pl_V_Rd = N_pl - N_V -> kN", "Squash load with shear")


def force_to_read(sheet: Sheet, N_Ed: Value, squashed: Squash, lost: Loss) -> Value:
    """No moment above the plastic one is counted, so the diagram is read from point C upwards."""
    s = sheet.clause(REF, N_Ed, squashed.N_pm_Rd, lost.N)
    return s.let("N_V_Ed = max(N_Ed, N_pm_Rd) + N_V -> kN", "Force at which the diagram is read")


def moment_left(sheet: Sheet, y: str, M_N_Rd: Value, lost: Loss) -> Value:
    s = sheet.clause(REF, M_N=M_N_Rd, M_V=lost.M[y])
    return s.let(f"M_N_V_{y}_Rd = max(M_N - M_V, 0) -> kNm", "Moment at this force, with shear")
