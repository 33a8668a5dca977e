"""AISC 360 I2.1a, I2.1e, I2.2a and I2.2e, with the rules of ACI 318 that they call on: bars and ties."""

from __future__ import annotations

from calcdoc.codes.aisc360.column_parts import Composite
from calcdoc.engine.sheet import Sheet
from calcdoc.engine.values import Value
from calcdoc.mechanics.column_section import Bar, Box, IShape

# Of 1.5 in, in metres.
_LEAST_GAP = 0.0381


def _spare(member: Composite, bar: Bar) -> float:
    return member.shape.clearance(bar.y.size, bar.z.size) - bar.phi.size / 2 - max(1.5 * bar.phi.size, _LEAST_GAP)


def check_clear_of_steel(sheet: Sheet, member: Composite) -> None:
    bar, shape = min(member.bars, key=lambda bar: _spare(member, bar)), member.shape
    s = sheet.clause(f"AISC 360 I2.{1 if member.is_encased else 2}e", x=bar.y, y=bar.z, d_b=bar.phi)
    if isinstance(shape, IShape):
        s.use(shape.h, shape.b, shape.t_w, shape.t_f)
        s.let("s_f = sqrt(max(x - b_f/2, 0)^2 + max(y - d/2, d/2 - t_f - y, 0)^2) -> mm", "From a bar to the flange")
        distance = "min(s_f, x - t_w/2)" if 2 * bar.z.size < shape.h.size else "s_f"
    elif isinstance(shape, Box):
        s.use(shape.h, shape.b, shape.t)
        distance = "min(B/2 - x, H/2 - y) - t"
    else:
        s.use(shape.d, shape.t)
        distance = "D/2 - t - sqrt(x^2 + y^2)"
    s.let(f"s_steel = {distance} - d_b/2 -> mm", "Clear space between the steel section and a bar")
    condition = member.basis.limit(s, "s_steel >= max(1.5*d_b, {})", "1.5 in", "38 mm")
    s.check(condition, "Bars clear of the steel section", id="bar_clearance", rated=False)


def check_gap(sheet: Sheet, member: Composite, s_clear: Value, thickest: Value) -> None:
    s = sheet.clause("ACI 318 25.2.3", s_clear, d_b=thickest)
    condition = member.basis.limit(s, "s_clear >= max(1.5*d_b, {})", "1.5 in", "40 mm")
    s.check(condition, "Clear spacing of the bars", id="bar_spacing", rated=False)


def check_corners(sheet: Sheet, member: Composite) -> None:
    s = sheet.clause("ACI 318 10.7.3.1")
    s.lookup("n_cor", 4 * sum(len(bar.places) == 4 for bar in member.bars), "Bars that lie on neither axis")
    s.check("n_cor >= 4", "At least four bars, one toward each corner", id="corners", rated=False)


def needs_thick_ties(sheet: Sheet, thickest: Value) -> bool:
    return sheet.clause("", d_b=thickest).holds("d_b > 32.3 mm")


def check_ties(sheet: Sheet, member: Composite, d_tie: Value, s_tie: Value, thickest: Value) -> None:
    s = sheet.clause(f"AISC 360 I2.{1 if member.is_encased else 2}a", d_tie, s_tie, b=member.least_side)
    limit = member.basis.limit
    number_3, number_4 = limit(s, "d_tie >= {}", "0.375 in", "10 mm"), limit(s, "d_tie >= {}", "0.5 in", "13 mm")
    if needs_thick_ties(sheet, thickest):
        s.check(number_4, "Size of the ties, for bars over No. 10", id="tie_size", ref="ACI 318 25.7.2.2", rated=False)
    else:
        s.check(number_3, "Size of the ties", id="tie_size", rated=False)
    most = ("16 in", "400 mm") if s.holds(number_4) else ("12 in", "300 mm")
    condition = limit(s, "s_tie <= min({}, 0.5*b)" if member.is_encased else "s_tie <= {}", *most)
    s.check(condition, "Spacing of the ties", id="tie_spacing", rated=False)
    if member.is_encased:
        # The clause's other two limits, 48 tie diameters and the least side, lie beyond those above.
        s.use(d_b=min((bar.phi for bar in member.bars), key=lambda phi: phi.size))
        s.check(
            "s_tie <= 16*d_b", "Ties close enough for the bars", id="tie_pitch", ref="ACI 318 25.7.2.1", rated=False
        )


def check_cover(sheet: Sheet, member: Composite, shape: IShape, d_tie: Value) -> None:
    """The ties pass round both the bars and the steel section."""
    across = max(member.bars, key=lambda bar: bar.y.size + bar.phi.size / 2)
    up = max(member.bars, key=lambda bar: bar.z.size + bar.phi.size / 2)
    s = sheet.clause("ACI 318 20.5.1.3.1", *member.sides, shape.h, shape.b, d_tie)
    s.use(x=across.y, d_x=across.phi, y=up.z, d_y=up.phi)
    s.let("c_tie = min(h_1 - max(2*x + d_x, b_f), h_2 - max(2*y + d_y, d))/2 - d_tie -> mm", "Cover to the ties")
    s.assume("The column is not exposed to weather or to the ground.")
    s.check(member.basis.limit(s, "c_tie >= {}", "1.5 in", "40 mm"), "Cover", id="cover", rated=False)
