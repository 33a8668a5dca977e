"""The composite section in each span and over each support, and the stiffnesses that follow."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

from calcdoc.codes.en1990 import Combination
from calcdoc.codes.en1993 import Slenderness
from calcdoc.codes.en1994 import analysis, bending, cracking, flange, hogging, service
from calcdoc.codes.en1994.flange import Width
from calcdoc.codes.en1994.hogging import Bars, Cracked, Plastic
from calcdoc.codes.en1994.service import Elastic
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.multispan import Line, Stepped
from calcdoc.members.beam import composite
from calcdoc.members.beam.actions import Actions
from calcdoc.members.beam.composite import Connection
from calcdoc.members.beam.inputs import Beam, Composite
from calcdoc.members.continuity.cases import Loading
from calcdoc.members.continuity.framing import FramedLoading, Framing
from calcdoc.members.continuity.layout import Layout, node_name, span_name
from calcdoc.members.entry import bar_strength, given_or
from calcdoc.members.situations import Action


@dataclass(frozen=True)
class Common:
    """What is the same all along the beam."""

    beam: Beam
    parts: Composite
    layout: Layout
    slender: Slenderness
    V_pl_Rd: Value
    # The steel's centroid below the top of the slab.
    z: Value
    n_0: Value
    n: Value
    # For shrinkage, if a creep coefficient is given.
    n_S: Value | None
    f_ctm: Value
    phi_top: Value
    h_top: Value
    # The count of top bars, or else their spacing.
    amount: Value
    f_sk: Value
    f_sd: Value
    # None unless a frame gives the end moments.
    framing: Framing | None

    def loading(
        self, line: Line, actions: Mapping[str, Sequence[Action]], combinations: Sequence[Combination], stiffness: str
    ) -> Loading:
        """`stiffness` says which of a frame's analyses stands for the line's."""
        if self.framing:
            return FramedLoading(self.layout, line, actions, combinations, (self.framing, stiffness))
        return Loading(self.layout, line, actions, combinations)


@dataclass(frozen=True)
class InSpan:
    L_e: Value
    connection: Connection
    elastic: Elastic


@dataclass(frozen=True)
class OverSupport:
    width: Width
    bars: Bars
    s_top: Value
    rho_s: Value
    k_c: Value
    cracked: Cracked
    plastic: Plastic
    section_class: Value


@dataclass(frozen=True)
class Sections:
    spans: Mapping[int, InSpan]
    supports: Mapping[int, OverSupport]
    # That of the widest flange.
    connection: Connection

    @property
    def most_lopsided(self) -> Connection:
        """With the flange, in sagging or in hogging, that sends the most of the shear flow to one side."""

        def share(width: Width) -> float:
            sides, b_0 = [side.size for side in width.sides], width.b_0.size if width.b_0 else 0
            return round((max(sides) + b_0 / 2) / (sum(sides) + b_0), 9)

        widths = [self.connection.width, *(one.width for one in self.supports.values())]
        return replace(self.connection, width=max(widths, key=share))

    @property
    def worst_class(self) -> Value:
        return max((one.section_class for one in self.supports.values()), key=lambda value: value.size)


def enter_common(
    sheet: Sheet,
    beam: Beam,
    layout: Layout,
    slender: Slenderness,
    V_pl_Rd: Value,
    actions: Actions,
    framing: Framing | None,
) -> Common:
    parts, table = beam.composite, beam.table
    assert parts and table.top_bars and table.slab
    sheet.heading("Top bars and modular ratios", 2)
    sheet.assume(
        "The top bars are evenly spread over the effective width, run through all hogging and are anchored beyond "
        "it. Mesh, sheeting and any encasement add nothing to hogging resistance or to cracked stiffness."
    )
    s = sheet.clause("", parts.slab.h)
    phi_top = s.given("phi_top", table.top_bars.diameter, "Diameter of the top bars")
    s.given("c_top", table.top_bars.cover, "Their cover")
    if table.top_bars.number:
        amount = s.given("n_top", table.top_bars.number, "Their number within the effective width")
    else:
        amount = s.given("s_top", table.top_bars.spacing or 0, "Their spacing")
    h_top = s.let("h_top = h - c_top - phi_top/2 -> mm", "Their height above the steel")
    f_sk = given_or(sheet.at("top"), "f_sk", table.slab.f_sk, "500 N/mm2", "Yield strength of the bars")
    f_sd = bar_strength(sheet.at("top"), f_sk, beam.factors["gamma_S"])
    f_ctm = cracking.tensile_strength(sheet, parts.concrete)
    z = service.centroid_depth(sheet, beam.section, parts.slab)
    n_0, n_S = service.short_term_ratio(sheet, beam.steel.E_a, parts.concrete.E_cm), None
    if table.creep:
        sheet.assume("Every load on the composite beam takes the modular ratio for lasting loads.")
        phi_t = sheet.given("phi_t", table.creep, "Creep coefficient")
        n, n_S = service.creep_ratio(sheet, n_0, phi_t), service.shrinkage_ratio(sheet, n_0, phi_t)
    else:
        sheet.assume("Creep is allowed for by one modular ratio for all loads, twice the short-term one.")
        n = service.single_ratio(
            sheet, n_0, any(action.loads for name, action in actions.final.actions.items() if name == "Q_E")
        )
    return Common(
        beam, parts, layout, slender, V_pl_Rd, z, n_0, n, n_S, f_ctm, phi_top, h_top, amount, f_sk, f_sd, framing
    )


def as_span(length: Value) -> Value:
    """Under the symbol by which the clauses of a simple span know their span."""
    return replace(length, symbol="L")


def _alike(places: Mapping[int, str], keys: Mapping[int, object], overridden: frozenset[str]) -> list[list[int]]:
    """Places that share one section, the plain one first. One that an override names stands alone."""
    groups: dict[object, list[int]] = {}
    for index in sorted(places, key=lambda index: bool(places[index])):
        is_named = places[index] and any(name.endswith(f"_{places[index]}") for name in overridden)
        groups.setdefault(places[index] if is_named else keys[index], []).append(index)
    return list(groups.values())


def work_sections(sheet: Sheet, common: Common, spans: Mapping[int, str], supports: Mapping[int, str]) -> Sections:
    """`spans` and `supports` give the place of each."""
    beam, parts, layout = common.beam, common.parts, common.layout
    held = {index: sum(node in layout.hogging for node in (index, index + 1)) for index in spans}
    in_spans: dict[int, InSpan] = {}
    first = None
    for group in _alike(spans, {i: (layout.lengths[i].size, held[i]) for i in spans}, sheet.overridden):
        sheet.heading(f"Section in span {', '.join(map(span_name, sorted(group)))}")
        at = sheet.at(spans[group[0]])
        L_e = analysis.sagging_length(at, layout.lengths[group[0]], held[group[0]])
        if first is None:
            first = connection = composite.connect(at, replace(beam, L=as_span(L_e)), parts)
        else:
            width = flange.effective_width(at, as_span(L_e), beam.spacings, beam.b_edge, parts.zones)
            concrete = replace(first.flange, b_eff=width.b_eff)
            full = bending.full_connection(at, concrete, beam.section, beam.steel.f_y)
            connection = Connection(width, concrete, first.zones, full)
        sheet.heading("Uncracked stiffness", 2)
        elastic = service.transformed_section(
            at, "_1", beam.section, parts.slab, connection.width.b_eff, common.z, common.n
        )
        in_spans |= dict.fromkeys(group, InSpan(L_e, connection, elastic))

    roots = {layout.line.root(index): layout.lengths[index] for index in range(layout.count)}
    beside = {node: [layout.lengths[index] for index in layout.beside(node)] for node in supports}
    for node, span in layout.beyond.items():
        beside[node].append(span)
    keys = {
        node: (roots[node].size,) if node in roots else beside[node][0].size + beside[node][-1].size
        for node in supports
    }
    over: dict[int, OverSupport] = {}
    for group in _alike(supports, keys, sheet.overridden):
        sheet.heading(f"Section over support {', '.join(map(node_name, sorted(group)))}")
        node, at = group[0], sheet.at(supports[group[0]])
        L_e = analysis.hogging_length(at, beside[node], roots.get(node))
        over |= dict.fromkeys(group, _over_support(at, common, L_e))
    if set(layout.line.redundant) & {0, layout.count} and not layout.beyond:
        sheet.assume("A fixed end takes the effective width of a support between two spans like its own.")
    if first is None:
        sheet.heading("The studs of the cantilever")
        return Sections({}, over, composite.connect(sheet, replace(beam, L=as_span(L_e)), parts))
    return Sections(in_spans, over, max(in_spans.values(), key=lambda one: one.L_e.size).connection)


def _over_support(sheet: Sheet, common: Common, L_e: Value) -> OverSupport:
    beam, parts, section = common.beam, common.parts, common.beam.section
    width = flange.effective_width(sheet, as_span(L_e), beam.spacings, beam.b_edge, parts.zones, "_hog")
    b_eff = width.b_eff
    s = sheet.clause("EN 1994-1-1 6.2.1.2", common.phi_top, common.amount, b=b_eff)
    if common.amount.symbol == "n_top":
        s.let("s_top = b/n_top -> mm", "Spacing of the top bars")
    A_s = s.let("A_s = pi*phi_top^2/4*b/s_top -> mm2", "Top bars in the effective width")
    bars = Bars(A_s, common.h_top, common.f_sk, common.f_sd)
    rho_s, k_c = cracking.slab_factors(sheet, section.shape.A, common.z, b_eff, parts.slab.h_c, common.n_0, A_s)
    cracked = hogging.cracked_section(sheet, section, bars)
    plastic = hogging.plastic_resistance(sheet, section, bars, beam.steel.f_yd, common.f_sd, "Rd")
    section_class, plastic = hogging.classify(sheet, section, beam.steel, common.slender, cracked, plastic)
    return OverSupport(width, bars, s["s_top"], rho_s, k_c, cracked, plastic, section_class)


def line_of(common: Common, sections: Sections, cracks: Mapping[int, Sequence[float]]) -> Line:
    """`cracks` are the cracked lengths at the two ends of some spans. A cantilever is cracked throughout."""
    layout, E = common.layout, common.beam.steel.E_a.size
    stated = common.framing and common.framing.I_2
    cracked = {node: E * (stated or one.cracked.I_2).size for node, one in sections.supports.items()}
    spans = []
    for index, L in enumerate(length.size for length in layout.lengths):
        if (root := layout.line.root(index)) is not None:
            spans.append(Stepped(L, cracked[root], (L, cracked[root])))
        else:
            left, right = cracks.get(index, (0.0, 0.0))
            EI = E * sections.spans[index].elastic.I.size
            spans.append(Stepped(L, EI, (left, cracked.get(index, EI)), (right, cracked.get(index + 1, EI))))
    return Line(tuple(spans), layout.line.ends)


def show_stiffness(sheet: Sheet, common: Common, line: Line, caption: str) -> None:
    def part(length: float, EI: float) -> str:
        return f"{EI / common.beam.steel.E_a.size * 1e6:.1f} over {length:.3f} m" if length > 1e-9 else "—"

    rows = [("Span", "Cracked at the left", "Uncracked", "Cracked at the right")]
    for index, span in enumerate(line.spans):
        middle = part(span.length - span.left[0] - span.right[0], span.EI)
        rows.append((span_name(index), part(*span.left), middle, part(*span.right)))
    sheet.table(f"{caption} Second moments of area are in 10⁶ mm⁴.", rows)
