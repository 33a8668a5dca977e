"""What beams and columns to AISC 360 share: units, methods, materials, studs and load combinations."""

import pytest

from calcdoc.codes import asce7
from calcdoc.codes.aisc360 import anchors
from calcdoc.codes.aisc360.basis import Basis
from calcdoc.codes.aisc360.units import in_units
from calcdoc.engine.sheet import Sheet
from calcdoc.members.aisc.materials import AiscConcreteTable, enter_concrete


def names(combinations):
    return [one.name for one in combinations]


def test_every_combination():
    assert names(asce7.combinations("LRFD", ["D", "L", "S", "Wu"])) == [
        "1.4D",
        "1.2D + 1.6L + 0.5S",
        "1.2D + 1.6S + L",
        "1.2D + 1.6S + 0.5Wu",
        "1.2D + Wu + L + 0.5S",
        "0.9D + Wu",
    ]
    assert names(asce7.combinations("ASD", ["D", "L", "Lr", "W"])) == [
        "D",
        "D + L",
        "D + Lr",
        "D + 0.75L + 0.75Lr",
        "D + 0.6W",
        "D + 0.75L + 0.45W + 0.75Lr",
        "0.6D + 0.6W",
    ]


def test_only_those_that_can_govern():
    assert names(asce7.downward("LRFD", ["D", "L", "Wu"])) == ["1.4D", "1.2D + 1.6L"]
    assert names(asce7.downward("ASD", ["D", "L"])) == ["D + L"]


@pytest.mark.parametrize(
    ("method", "units", "name", "printed"),
    [
        ("LRFD", "US", "phi_M_n", "90 kip*ft"),
        ("ASD", "US", "M_n_Omega", "59.88 kip*ft"),
        ("LRFD", "SI", "phi_M_n", "122 kNm"),
    ],
)
def test_one_formula_serves_both_methods_and_systems(method, units, name, printed):
    sheet = in_units(Sheet(), units)
    for view in (sheet.trial(), sheet):
        s = view.clause("", view.given("Z", "24 in3"), view.lookup("F_y", "50 ksi"))
        available = Basis(method, units).available(s, s.let("M_n = F_y*Z -> kNm"), 0.9, 1.67, "flexural strength")
        digits, unit = printed.split()
        assert (available.name, available.quantity.unit.text) == (name, unit)
        assert available.quantity.magnitude == pytest.approx(float(digits), rel=1e-3)


@pytest.mark.parametrize(
    ("height", "units", "form"),
    [("2 in", "US", "3 in"), ("2 in", "SI", "75 mm"), ("3 in", "SI", "3 in"), ("4 in", "SI", "75 mm")],
)
def test_a_limit_is_met_in_either_system(height, units, form):
    sheet = Sheet()
    sheet.given("h", height)
    assert Basis("LRFD", units).limit(sheet, "h <= {}", "3 in", "75 mm") == f"h <= {form}"


@pytest.mark.parametrize("units", ["US", "SI"])
@pytest.mark.parametrize(
    ("f_c", "weight", "R_p", "kips"),
    # By hand, for 0.4418 in2: 0.5 A sqrt(3 x 3024), 0.6 x 65 A, and 0.5 A sqrt(3 x 1998).
    [("3 ksi", "145 pcf", 0.75, 21.0), ("4 ksi", "145 lb/ft3", 0.6, 17.2), ("3 ksi", "110 pcf", 0.75, 17.1)],
)
def test_a_stud(units, f_c, weight, R_p, kips):
    sheet = in_units(Sheet(), units)
    table = AiscConcreteTable.model_validate({"f_c": f_c, "unit_weight": weight})
    concrete = enter_concrete(sheet, Basis("LRFD", units), table)
    A_sa, F_u = anchors.shank_area(sheet, sheet.given("d", "0.75 in")), sheet.given("F_u", "65 ksi")
    factors = sheet.given("R_g", 1), sheet.given("R_p", R_p)
    Q_n = anchors.strength_in_a_slab(sheet, A_sa, F_u, concrete.f_c, concrete.E_c, *factors)
    assert (Q_n.to("kip"), Q_n.doubts) == (pytest.approx(kips, abs=0.05), ())


@pytest.mark.parametrize(
    ("f_c", "weight"), [("20 MPa", "145 pcf"), ("11 ksi", "145 pcf"), ("7 ksi", "110 pcf"), ("4 ksi", "160 pcf")]
)
def test_concrete_outside_the_limits_carries_a_doubt(f_c, weight):
    table = AiscConcreteTable.model_validate({"f_c": f_c, "unit_weight": weight})
    assert enter_concrete(Sheet(), Basis("LRFD", "US"), table).E_c.doubts
