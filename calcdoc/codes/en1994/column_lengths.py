"""A column length between lateral restraints: stiffness, buckling, second-order moments and their checks."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from calcdoc.codes.en1994.column_sections import Reinforcement
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import AXES, Axis

Ends = tuple[Value, Value]


@dataclass(frozen=True)
class Imperfection:
    alpha: Value
    e_0: Value


@dataclass(frozen=True)
class Moduli:
    E_a: Value
    bars: Reinforcement | None
    E_c_eff: Value


@dataclass(frozen=True)
class Moments:
    with_bow: Value
    # None if the ends carry no moment about this axis.
    without_bow: Value | None


def imperfection(sheet: Sheet, y: str, L: Value, is_filled: bool, rho_s: Value | None) -> Imperfection:
    s = sheet.clause("EN 1994-1-1 Table 6.5", L)
    curve = "a" if is_filled else "b" if y == "y" else "c"
    if is_filled and rho_s and not s.use(rho_s).case("rho_s <= 0.03", "Lightly reinforced", "Heavily reinforced"):
        curve = "b"
    alpha, ratio = {"a": (0.21, 300), "b": (0.34, 200), "c": (0.49, 150)}[curve]
    return Imperfection(
        s.lookup(f"alpha_{y}", alpha, f"Imperfection factor, buckling curve {curve}"),
        s.let(f"e_0_{y} = L/{ratio} -> mm", "Initial bow"),
    )


def moment_factor(sheet: Sheet, f_y: Value, grade: str | None) -> Value:
    s, what = sheet.clause("EN 1994-1-1 6.7.3.6", f_y), "Factor on the plastic moment"
    if grade and int(grade[1:]) > 355:
        return s.lookup("alpha_M", 0.8, f"{what}, {grade}")
    return s.let("alpha_M = 0.9 if f_y <= 355 N/mm2 else 0.8", what)


def long_term_modulus(sheet: Sheet, E_cm: Value, phi_t: Value, N_Ed: Value, N_G_Ed: Value) -> Value:
    s = sheet.clause("EN 1994-1-1 6.7.3.3", E_cm, phi_t, N_Ed, N_G_Ed)
    return s.let("E_c_eff = E_cm/(1 + min(N_G_Ed/N_Ed, 1)*phi_t) -> GPa", "Modulus of the concrete, with creep")


def _stiffness(axis: Axis, moduli: Moduli, factor: float) -> tuple[str, dict[str, Value]]:
    values = {"E_a": moduli.E_a, "I_a": axis.I_a, "E_c": moduli.E_c_eff, "I_c": axis.I_c}
    if moduli.bars and axis.I_s:
        return f"E_a*I_a + E_s*I_s + {factor}*E_c*I_c", values | {"E_s": moduli.bars.E_s, "I_s": axis.I_s}
    return f"E_a*I_a + {factor}*E_c*I_c", values


def slenderness(sheet: Sheet, axis: Axis, moduli: Moduli, L: Value, N_pl_Rk: Value) -> Value:
    (formula, values), y = _stiffness(axis, moduli, 0.6), axis.name
    s = sheet.clause("EN 1994-1-1 6.7.3.3", L, N_pl_Rk, **values)
    s.let(f"EI_eff_{y} = {formula} -> kN*m2", f"Effective stiffness, {AXES[y]}")
    s.let(f"N_cr_{y} = pi^2*EI_eff_{y}/L^2 -> kN", "Elastic critical force")
    found = s.let(f"lambda_bar_{y} = sqrt(N_pl_Rk/N_cr_{y})", "Relative slenderness")
    s.scope(f"lambda_bar_{y} <= 2", f"Slenderness, {AXES[y]}", ref="EN 1994-1-1 6.7.3.1")
    return s.carrying_doubts(found)


def check_buckling(
    sheet: Sheet, y: str, lambda_bar: Value, alpha: Value, N_Ed: Value, N_pl: Value, factors: Mapping[str, Value]
) -> None:
    s = sheet.clause("EN 1994-1-1 6.7.3.5", N_Ed, factors["gamma_M0"], factors["gamma_M1"])
    s.use(lam=lambda_bar, alpha=alpha, N_pl=N_pl)
    s.use(Phi=s.let(f"Phi_{y} = 0.5*(1 + alpha*(lam - 0.2) + lam^2)", "Auxiliary factor", ref="EN 1993-1-1 6.3.1.2"))
    s.let(f"chi_{y} = min(1/(Phi + sqrt(Phi^2 - lam^2)), 1)", "Reduction factor", ref="EN 1993-1-1 6.3.1.2")
    member_factor = "*gamma_M0/gamma_M1" if s.holds("gamma_M1 > gamma_M0") else ""
    s.let(f"N_b_{y}_Rd = chi_{y}*N_pl{member_factor} -> kN", "Buckling resistance")
    s.check(f"N_Ed <= N_b_{y}_Rd", f"Buckling, {AXES[y]}", id=f"buckling_{y}")


def design_moments(
    sheet: Sheet, axis: Axis, moduli: Moduli, L: Value, e_0: Value, N_Ed: Value, ends: Ends | None
) -> Moments | None:
    """None if the column is elastically unstable, which fails."""
    (formula, values), y = _stiffness(axis, moduli, 0.5), axis.name
    s = sheet.clause("EN 1994-1-1 6.7.3.4", L, N_Ed, e_0=e_0, **values)
    s.let(f"EI_II_{y} = 0.9*({formula}) -> kN*m2", "Stiffness for second-order effects")
    s.use(N_cr=s.let(f"N_cr_eff_{y} = pi^2*EI_II_{y}/L^2 -> kN", "Critical force at that stiffness"))
    if not s.holds("N_Ed < N_cr"):
        s.check("N_Ed < N_cr", f"Elastic stability, {AXES[y]}", id=f"stability_{y}")
        return None
    is_amplified = s.case("N_cr < 10*N_Ed", "Second-order effects count", "Second-order effects are negligible")
    bow, end = "N_Ed*e_0", None
    if is_amplified:
        bow = s.let(f"k_imp_{y} = 1/(1 - N_Ed/N_cr)", "Factor on the moment from the bow").symbol + f"*{bow}"
    if ends:
        s.use(M_t=ends[0], M_b=ends[1])
        end = s.let(f"M_1_{y} = max(abs(M_t), abs(M_b)) -> kNm", "Greater end moment")
        if is_amplified and end.size:
            s.let(f"r_{y} = M_t*M_b/M_1_{y}^2", "Ratio of the end moments")
            s.let(f"beta_{y} = max(0.66 + 0.44*r_{y}, 0.44)", "Equivalent moment factor", ref="EN 1994-1-1 Table 6.4")
            s.let(f"k_end_{y} = max(beta_{y}/(1 - N_Ed/N_cr), 1)", "Factor on the end moment")
            end = s.let(f"M_{y}_0_Ed = k_end_{y}*M_1_{y} -> kNm", "Design moment without the bow")
    total = f"{end.symbol} + {bow}" if end else bow
    return Moments(s.let(f"M_{y}_Ed = {total} -> kNm", "Design moment with the bow"), end)


def check_bending(
    sheet: Sheet, y: str, M_Ed: Value, M_N_Rd: Value, M_pl_Rd: Value, alpha_M: Value, comes_from_force: bool
) -> Value:
    s = sheet.clause("EN 1994-1-1 6.7.3.6", alpha_M, M_Ed=M_Ed, M_N=M_N_Rd, M_pl=M_pl_Rd)
    if comes_from_force:
        s.unconfirmed("μ_d may exceed 1 where the moment arises from the axial force itself.")
    s.let(f"mu_d_{y} = {'M_N/M_pl' if comes_from_force else 'min(M_N/M_pl, 1)'}", "Share of the plastic moment")
    M_Rd = s.let(f"M_{y}_Rd = mu_d_{y}*M_pl -> kNm", "Bending resistance at this force")
    s.check(f"M_Ed <= alpha_M*M_{y}_Rd", f"Compression and bending, {AXES[y]}", id=f"bending_{y}")
    return M_Rd


def check_biaxial(sheet: Sheet, moments: Mapping[str, Moments], resistances: Mapping[str, Value]) -> None:
    """The bow is taken in each plane in turn."""
    for y, z in ("yz", "zy"):
        if other := moments[z].without_bow:
            s = sheet.clause("EN 1994-1-1 6.7.3.7", M=moments[y].with_bow, R=resistances[y])
            s.use(M_2=other, R_2=resistances[z])
            s.let(f"u_{y} = M/R + M_2/R_2", f"Both moments, with the bow about {y}")
            s.check(f"u_{y} <= 1", f"Biaxial bending, bow about the {AXES[y]}", id=f"biaxial_{y}")


def check_shear(sheet: Sheet, L: Value, ends: Mapping[str, Ends], V_pl_Rd: Mapping[str, Value]) -> Value:
    """The share of the steel's resistance that is used. Over a half, it weakens the section."""
    s, shares = sheet.clause("EN 1994-1-1 6.7.3.2", L, *V_pl_Rd.values()), []
    for y, (top, bottom) in ends.items():
        z = "z" if y == "y" else "y"
        s.use(M_t=top, M_b=bottom).let(f"V_{z}_Ed = abs(M_t - M_b)/L -> kN", f"Shear along {z}")
        s.check(f"V_{z}_Ed <= V_pl_{z}_Rd", f"Shear along {z}, on the steel alone", id=f"shear_{z}")
        shares.append(f"V_{z}_Ed/V_pl_{z}_Rd")
    formula = shares[0] if len(shares) == 1 else f"sqrt(({shares[0]})^2 + ({shares[1]})^2)"
    used = s.let(f"u_V = {formula}", "Share of the shear resistance")
    if len(shares) > 1:
        s.scope("u_V <= 1", "The steel can carry both shears together")
    return s.carrying_doubts(used)
