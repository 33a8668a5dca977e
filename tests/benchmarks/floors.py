"""Floors of unlike beams, as jobs."""

import random

BEAM = """
[beam.B{number}]
span = "{span:.2f} m"
spacing = "{spacing} m"
section = "{section}"
steel = "S275"
propped = false
camber = "10 mm"
restraints = ["{third:.2f} m", "{two_thirds:.2f} m"]
slab.depth = "130 mm"
slab.concrete = "C30/37"
slab.deck = "floor"
slab.ribs = "transverse"
slab.mesh = "A393"
slab.strut_angle = "30°"
studs = {{ diameter = "19 mm", height = "95 mm", f_u = "450 N/mm2", spacing = "150 mm" }}
loads.finishes = {{ kind = "permanent", value = "{finishes:.2f} kN/m2" }}
loads.offices = {{ kind = "imposed", category = "B", value = "{offices:.2f} kN/m2" }}
"""
HEAD = """format = 1
project = { title = "Floor", code = "EN 1994", annex = "recommended" }
deck.floor = { height = "51 mm", pitch = "150 mm", rib_width = "112 mm", thickness = "0.9 mm", weight = "0.13 kN/m2" }
"""


def floor(count):
    rng, beams = random.Random(count), []
    for number in range(1, count + 1):
        span = rng.uniform(6, 10)
        beams.append(
            BEAM.format(
                number=number,
                span=span,
                spacing=rng.choice([2.5, 2.75, 3]),
                section="UB 305x165x40" if span < 7.5 else "UB 356x171x51" if span < 8.7 else "UB 406x178x67",
                third=span / 3,
                two_thirds=2 * span / 3,
                finishes=rng.uniform(0.8, 1.2),
                offices=rng.uniform(2, 3),
            )
        )
    return HEAD + "".join(beams)
