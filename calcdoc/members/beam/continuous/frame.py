"""The inverted U-frames that hold a continuous beam's bottom flange, or the waiver of that check."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from calcdoc.codes import en1992
from calcdoc.codes.en1994 import distortion
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics import steel_section
from calcdoc.mechanics.statics import by_name
from calcdoc.members.beam.bare_steel import Buckling
from calcdoc.members.beam.continuous.ultimate import Ultimate
from calcdoc.members.materials import ConcreteTable


@dataclass(frozen=True)
class Frame:
    k_s: Value
    I_afz: Value
    h_fl: Value
    I_z: Value
    z_c: Value
    gamma_M1: Value
    bracing: Sequence[Value]

    @property
    def values(self) -> tuple[Value, ...]:
        return self.k_s, self.I_afz, self.h_fl, self.I_z, self.z_c


def frame_of(sheet: Sheet, ultimate: Ultimate, A_sf: Value, buckling: Buckling | None) -> Frame | None:
    """None if the check is waived. `buckling` has the properties that the construction stage has already printed."""
    common, beam = ultimate.common, ultimate.common.beam
    sheet.heading("Restraint of the bottom flange", 2)
    sheet.assume(
        "The slab is connected to a parallel beam too. At each support the bottom flange is held sideways and the "
        "web is stiffened."
    )
    # The waiver needs the spans and loads on both sides of each support.
    if not common.framing and _is_waived(sheet, ultimate):
        for key in sorted(beam.table.model_fields_set & {"bracing", "cross_bars"}):
            sheet.warn(f"{key} is not used, because the check of buckling in hogging is waived.")
        return None
    bracing = [
        sheet.given(f"x_br{i}", at, "Bracing of the bottom flange") for i, at in enumerate(beam.table.bracing, 1)
    ]
    if bracing:
        sheet.not_checked("The strength and stiffness of the bracing.")
    gamma_M1 = buckling.gamma_M1 if buckling else beam.factors.get("gamma_M1") or beam.annex.factor(sheet, "gamma_M1")
    torsion = buckling.torsion if buckling else steel_section.torsion_properties(sheet, beam.section)
    what = "Slab factor: 2 at an edge, 3 inside, 4 among four or more beams"
    alpha = sheet.given("alpha_slab", 2 if beam.b_edge else 3, what, ref=distortion.REF, assumed=True)
    spacing = max(beam.spacings, key=lambda one: one.size)
    slab = _slab_stiffness(sheet, ultimate, A_sf), spacing, alpha
    n = _encasement_ratio(sheet, beam.table.web_encasement, beam.steel.E_a) if beam.table.web_encasement else None
    if beam.table.encased and not n:
        sheet.assume("The encasement does not stiffen the U-frame: web_encasement is not given.")
    k_s, I_afz, h_fl = distortion.frame_stiffness(sheet, beam.section, beam.steel.E_a, slab, n)
    s = sheet.clause(distortion.REF, z=common.z, h_c=common.parts.slab.h_c)
    z_c = s.let("z_c = z - h_c/2 -> mm", "Steel centroid to the middle of the slab")
    return Frame(k_s, I_afz, h_fl, torsion.I_z, z_c, gamma_M1, bracing)


def _is_waived(sheet: Sheet, ultimate: Ultimate) -> bool:
    beam, layout, loading = ultimate.common.beam, ultimate.common.layout, ultimate.loading
    name = beam.table.section.name.name if beam.table.section.name else ""
    family = next((family for family in ("IPE", "HE") if name.startswith(family)), None)
    deck = ultimate.common.parts.slab.deck
    is_uniform = not any(load.start for parts in loading.actions.values() for part in parts for load in part.loads)
    is_overridden = bool(sheet.overridden & {"t_w", "t_f", "b_f", "C_4", "M_cr_hog", "k_s", "I_slab", "chi_LT_hog"})
    if (
        not (family and is_uniform and layout.inner)
        or (deck and ultimate.common.parts.slab.ribs_along)
        or is_overridden
    ):
        return False
    terms = [
        {name: (*one.factors[name], parts[0].loads[0].value) for name, parts in loading.actions.items()}
        for one in loading.combinations
        if not any(factor.symbol == "gamma_G_inf" for factor in one.factors["G_c"])
    ]

    def total(names: dict[str, tuple[Value, ...]], prefix: str) -> str:
        chosen = [term for name, term in names.items() if name.startswith(prefix)]
        return " + ".join("*".join(value.name for value in term) for term in chosen) or "0 kN/m"

    def sums(on: Sheet, names: dict[str, tuple[Value, ...]]) -> tuple[Value, Value]:
        s = on.clause(distortion.WAIVER, **by_name(value for term in names.values() for value in term))
        return (
            s.let(f"w_G_Ed = {total(names, 'G')} -> kN/m", "Design permanent load"),
            s.let(f"w_Ed = {total(names, '')} -> kN/m", "Design load"),
        )

    least = min(terms, key=lambda names: (pair := sums(sheet.trial(), names))[0].size / max(pair[1].size, 1))
    spans = [(length, layout.is_cantilever(index)) for index, length in enumerate(layout.lengths)]
    steel = beam.section.h_a, beam.steel.f_y, beam.table.encased
    is_waived = distortion.is_waived(sheet, family, steel, spans, sums(sheet, least))
    if is_waived:
        sheet.assume("The slab spans between the beams, and is reinforced over them for hogging, as the waiver needs.")
    return is_waived


def _slab_stiffness(sheet: Sheet, ultimate: Ultimate, A_sf: Value) -> Value:
    slab, typed = ultimate.common.parts.slab, ultimate.common.beam.table.cross_bars
    ribs = None if slab.ribs_along else slab.ribs_across
    s, what = sheet.clause(distortion.REF, slab.h, h_c=slab.h_c), "Bars above the compressed face"
    s.unconfirmed("the slab's stiffness is the lower of its cracked values in sagging and in hogging.")
    if typed:
        s.assume("Across the beam, the slab is at least as stiff in sagging as the cross bars make it in hogging.")
        s.given("phi_x", typed.diameter, "Diameter of the top bars across the beam", ref="")
        s.given("s_x", typed.spacing, "Their spacing", ref="")
        s.given("c_x", typed.cover, "Their cover", ref="")
        A_sf = s.let("A_x = pi*phi_x^2/(4*s_x) -> mm2/m", "Their area")
        d = s.let(f"d_slab = {'h' if ribs else 'h_c'} - c_x - phi_x/2 -> mm", what)
    elif ribs:
        s.assume("For the stiffness of the slab across the beam, the transverse bars lie on the deck.")
        d = s.use(h_p=ribs.h_p).let("d_slab = h_p -> mm", what)
    else:
        s.assume("Across the beam, the slab is at least as stiff each way as with its transverse bars at mid-depth.")
        d = s.let("d_slab = h_c/2 -> mm", what)
    return distortion.slab_stiffness(
        sheet, distortion.REF, A_sf, d, ultimate.common.n, (ribs.b_rib, ribs.pitch) if ribs else None
    )


def _encasement_ratio(sheet: Sheet, table: ConcreteTable, E_a: Value) -> Value:
    s, named = sheet.clause(distortion.REF, E_a), table.strength_class
    if table.E_cm:
        E_cm = s.given("E_enc", table.E_cm, "Modulus of the encasement", ref="")
    else:
        # A scratch sheet, so that overrides of the slab's concrete do not reach this one.
        scratch = Sheet().trial()
        f_ck = scratch.given("f_ck", f"{named.f_ck} N/mm2" if named else table.f_ck or 0)
        rho_dry = scratch.given("rho_dry", table.dry_density) if table.dry_density else None
        modulus = en1992.modulus(scratch, f_ck, named.E_cm if named else None, rho_dry)
        what = f"Modulus of the encasement, {named.name if named else f_ck}"
        E_cm = s.lookup("E_enc", modulus.quantity, what, ref="EN 1992-1-1 Table 3.1")
    s.assume("Under lasting load the encasement's modular ratio is three times the short-term one.")
    return s.use(E_cm).let("n_enc = 3*E_a/E_enc", "Its modular ratio")
