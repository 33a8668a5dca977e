import math

import pytest
import recompute

from calcdoc.engine.numbers import rounded, utilisation_text
from calcdoc.engine.statements import parse_quantity
from calcdoc.engine.units import parse_unit
from tests.support import refusal

LBF = 0.45359237 * 9.80665


@pytest.mark.parametrize(
    ("typed", "size", "unit"),
    [
        ("8.6 m", 8.6, "m"),
        ("8600mm", 8.6, "mm"),
        ("8,6 m", 8.6, "m"),
        ("8.6 M", 8.6, "m"),
        ("0,477 m", 0.477, "m"),
        (".5 m", 0.5, "m"),
        ("2 500 mm", 2.5, "mm"),
        ("2\u202f500\u00a0mm", 2.5, "mm"),
        ("1,234.5 mm", 1.2345, "mm"),
        ("1.234,5 mm", 1.2345, "mm"),
        ("1,234,567 mm", 1234.567, "mm"),
        ("−3 kN", -3e3, "kN"),
        ("3 kn", 3e3, "kN"),
        ("355 N/mm²", 355e6, "N/mm^2"),
        ("355 Mpa", 355e6, "MPa"),
        ("2 KN/M2", 2e3, "kN/m^2"),
        ("2 kN / m^2", 2e3, "kN/m^2"),
        ("563 kN-m", 563e3, "kNm"),
        ("563 KN.m", 563e3, "kNm"),
        ("563 kN·m", 563e3, "kNm"),
        ("563 kN m", 563e3, "kNm"),
        ("27.5 kNm/m", 27.5e3, "kNm/m"),
        ("215e6 mm4", 215e-6, "mm^4"),
        ("215×10^6 mm^4", 215e-6, "mm^4"),
        ("215 x 10⁶ mm⁴", 215e-6, "mm^4"),
        ("325×10^-6", 325e-6, ""),
        ("50 ksi", 50e3 * LBF / 0.0254**2, "ksi"),
        ("80 psf", 80 * LBF / 0.3048**2, "psf"),
        ("145 pcf", 145 * LBF / 0.3048**3, "pcf"),
        ("0.8 klf", 800 * LBF / 0.3048, "klf"),
        ("769 kip-ft", 769e3 * LBF * 0.3048, "kip*ft"),
        ("26.5°", math.radians(26.5), "deg"),
        ("1 1/2 in", 0.0381, "in"),
        ("21 1/2 ft", 6.5532, "ft"),
        ('1½"', 0.0381, "in"),
        ("3/4 in", 0.01905, "in"),
        ("30'-6\"", 30.5 * 0.3048, "ft"),
        ("30 ft 4 in", 364 * 0.0254, "in"),
        ("30′-6 1/2″", 366.5 * 0.0254, "in"),
        ("30 %", 0.3, "%"),
        ("12e-6 /K", 12e-6, "/K"),
    ],
)
def test_quantities_as_engineers_type_them(typed, size, unit):
    quantity = parse_quantity(typed)
    assert (quantity.size, quantity.unit.text) == (pytest.approx(size), unit)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        ("8,600 mm", "8600 or 8.600"),
        ("1.2.3 m", "not a number"),
        ("3 furlongs", "not a known unit"),
        ("3 nm", "not a known unit"),
        ("3 mPa", "MPa"),
        ("3 kN/m m", "two things"),
        ("1e31 m", "too large"),
        ("1e999999 m", "too large"),
        ("nan", "not a number"),
        ("", "not a number"),
        ("2 m + 3 m", "not a unit"),
        ("3 m^99", "power"),
    ],
)
def test_quantities_that_are_refused(typed, words):
    assert words in refusal(parse_quantity, typed)


@pytest.mark.parametrize("name", recompute.UNITS)
def test_units_agree_with_the_independent_calculator(name):
    ours, theirs = parse_unit(name), recompute.UNITS[name]
    assert (ours.scale, ours.dimension) == (pytest.approx(theirs.size, rel=1e-12), theirs.powers)


@pytest.mark.parametrize(
    ("number", "text"),
    [
        (81.656, "81.66"),
        (563.04, "563.0"),
        (0.7, "0.7"),
        (0.1 + 0.2, "0.3"),
        (11384, "11380"),
        (9999.6, "10000"),
        (635.04e6, "635.0e6"),
        (-0.000325, "-325e-6"),
        (264.55, "264.6"),
    ],
)
def test_four_figures(number, text):
    assert rounded(number) == text


def test_a_ratio_above_one_never_prints_as_one():
    assert [utilisation_text(ratio) for ratio in (0.9996, 1, 1.0004, 1.004)] == ["1.000", "1.000", "1.0004", "1.004"]
