"""Frame analysis against PyNiteFEA, and against Johnson's examples 5.7 and 5.8."""

import random

import numpy as np
import pytest

from calcdoc.mechanics.frame import Frame, FrameBeam
from calcdoc.mechanics.span import Span


def respond(frame, loads):
    """The columns' moments and the forces that end moments add, for a Span on each of some beams."""
    found = [
        frame.respond(*place, span, (span.left_reaction, -float(span.shear(span.length, after=True))))
        for place, span in loads.items()
    ]
    return sum(one.columns for one in found), sum(one.added_forces for one in found)


def uniform(length, w):
    return Span(length, ((w, 0, length),))


def oracle(heights, widths, column_EI, beams, loads, is_fixed):
    from Pynite import FEModel3D

    model = FEModel3D()
    model.add_material("unit", 1, 1, 0.3, 0)

    def member(name, start, end, EI):
        model.add_section(name, 1e12, 1, EI, 1)
        model.add_member(name, start, end, "unit", name)

    def node(name, x, y, *, is_column=False):
        model.add_node(name, x, y, 0)
        model.def_support(name, is_column, is_column and y == 0, True, True, True, is_fixed and y == 0)
        return name

    xs, ys = np.cumsum([0, *widths]).tolist(), np.cumsum([0, *heights]).tolist()
    for i, j in np.ndindex(len(ys), len(xs)):
        node(f"n{i}_{j}", xs[j], ys[i], is_column=True)
    for (i, j), EI in np.ndenumerate(column_EI):
        member(f"c{i}_{j}", f"n{i}_{j}", f"n{i + 1}_{j}", EI)
    for (i, j), span in loads.items():
        beam, ends = beams[i][j], [f"n{i + 1}_{j}", f"n{i + 1}_{j + 1}"]
        at = [xs[j] + beam.offsets[0] + share * beam.length for share in (0, 0.15, 0.85, 1)]
        names = [ends[0], node(f"p{i}_{j}", at[1], ys[i + 1]), node(f"q{i}_{j}", at[2], ys[i + 1]), ends[1]]
        for side in (0, -1):
            if not beam.is_rigid[side]:
                names[side] = node(f"pin{i}_{j}_{side}", at[side], ys[i + 1])
                member(f"arm{i}_{j}_{side}", ends[side], names[side], 1e10)
        for k, is_cracked in enumerate((beam.is_rigid[0], False, beam.is_rigid[1])):
            member(name := f"b{i}_{j}_{k}", names[k], names[k + 1], beam.EI_cracked if is_cracked else beam.EI)
            model.add_member_dist_load(name, "FY", -span.patches[0][0], -span.patches[0][0])
            model.def_releases(name, Rzi=k == 0 and not beam.is_rigid[0], Rzj=k == 2 and not beam.is_rigid[1])
        model.add_member_pt_load(f"b{i}_{j}_1", "FY", -span.points[0][0], span.points[0][1] - 0.15 * beam.length)
    model.analyze_linear(check_stability=False)
    ends = [[model.members[f"c{i}_{j}"].F().ravel() for j in range(len(xs))] for i in range(len(heights))]
    hogging = np.zeros((len(heights), len(widths), 2))
    for i, j in loads:
        hogging[i, j] = model.members[f"b{i}_{j}_0"].F().ravel()[5], -model.members[f"b{i}_{j}_2"].F().ravel()[11]
    return np.array(ends)[..., [11, 5]], np.array(ends)[0, :, 1], hogging


@pytest.mark.parametrize("seed", range(6))
def test_seeded_frames(seed):
    rng = random.Random(seed)
    heights, widths = ([rng.uniform(*sizes) for _ in range(rng.randint(2, 3))] for sizes in ((3, 5), (6, 10)))
    is_rigid = [seed > 0 and rng.random() < 0.6 for _ in range(len(widths) + 1)]
    offsets = [0 if rigid else rng.uniform(0.15, 0.3) for rigid in is_rigid]
    column_EI = np.array([[rng.uniform(2e4, 9e4) for _ in is_rigid] for _ in heights])
    beams = [
        [
            FrameBeam(
                width - offsets[j] - offsets[j + 1],
                rng.uniform(1e5, 2e5),
                6e4,
                tuple(is_rigid[j : j + 2]),
                tuple(offsets[j : j + 2]),
            )
            for j, width in enumerate(widths)
        ]
        for _ in heights
    ]
    loads = {
        (i, j): Span(beam.length, ((rng.uniform(10, 60), 0, beam.length),), ((rng.uniform(20, 90), 2.5),))
        for i, row in enumerate(beams)
        for j, beam in enumerate(row)
    }
    moments, added = respond(Frame(heights, column_EI, beams, bool(seed % 2)), loads)
    forces = added.sum(axis=0)
    for (_, j), span in loads.items():
        forces[j : j + 2] += span.left_reaction, -float(span.shear(span.length, after=True))
    expected_moments, expected_forces, _ = oracle(heights, widths, column_EI, beams, loads, bool(seed % 2))
    assert moments == pytest.approx(expected_moments, rel=0.001, abs=0.005)
    assert forces == pytest.approx(expected_forces, rel=0.001)


def test_johnsons_external_column():
    beams = [[FrameBeam(9.3, 1, 1, (False, False), (0.2, 0))]] * 9
    loads = {(level, 0): uniform(9.3, (211 if level else 246) / 4.65) for level in range(9)}
    moments = abs(respond(Frame([4] * 9, np.ones((9, 2)), beams, False), loads)[0][:, 0])
    assert (moments[0, 0], moments[1, 1], moments[1, 0]) == pytest.approx((18.70, 30.51, 23.62), rel=0.005)


def test_johnsons_internal_column():
    def floor(EI):
        return [FrameBeam(9.3, EI, EI, ends, (0, 0)) for ends in ((False, True), (True, False))]

    # The book's limited frame is fixed at its top, for which very stiff beams stand.
    frame = Frame([4] * 3, np.full((3, 3), 60.46e3), [floor(133.6e3), floor(133.6e3), floor(1e12)], False)
    loads = {(level, bay): uniform(9.3, 60.96 if level == bay else 23.76) for level, bay in np.ndindex(2, 2)}
    top, bottom = respond(frame, loads)[0][1, 1]
    assert (abs(bottom), abs(top)) == pytest.approx((79.01, 64.82), rel=0.005)
    assert top * bottom < 0
