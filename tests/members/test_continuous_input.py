"""What a continuous beam takes, and what it refuses."""

import itertools
import random

import pytest

from calcdoc import InputError
from tests.members import beams
from tests.members.beams import point, welded
from tests.members.continuous import BEAM, bars, beam
from tests.members.continuous import beam_variation as variation
from tests.support import Worked, record_of, refusal, toml


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"spans": []}, "spans: give from 1 to 12"),
        ({"spans": None}, "span: this key is needed"),
        ({"span": "8 m"}, "not both"),
        ({"spans": None, "span": "8 m"}, "top_bars: this is for a beam with spans"),
        ({"spans": ["8 m"]}, "simply supported"),
        ({"ends": []}, "ends: give the left end and the right"),
        ({"ends": ["free", "free"]}, "would fall"),
        ({"top_bars": None}, "top_bars: a beam with spans needs"),
        ({"top_bars": {"count": 4}}, "either a spacing"),
        ({"top_bars": {"cover": "135 mm"}}, "within the slab"),
        ({"fire": "R60"}, "fire: this is for a simple span"),
        ({"vibration": {}}, "vibration: this is for a simple span"),
        ({"elastic": True}, "elastic: this is for a simple span"),
        ({"camber": "20 mm"}, "camber: this is for a simple span"),
        ({"web": {"bearing": "50 mm"}}, "web.bearing: this is for a simple span"),
        ({"section": welded((200, 12), (400, 8), (250, 12))}, "equal flanges"),
        ({"loads": {"w": {"kind": "wind", "value": "-1 kN/m2"}}}, "uplift"),
        ({"loads": {"p": point("5 kN", "17 m")}}, "not within the span, which is 16 m"),
        ({"analysis": "plastic", "redistribution": "10 %"}, "its own redistribution"),
        ({"bracing": ["20 m"]}, "within the beam's length"),
        ({"web_encasement": "C25/30", "encased": False}, "cannot go with"),
    ],
)
def test_bad_input(changes, words):
    assert words in refusal(beam, **changes)


def test_it_carries_simple_beams_but_cannot_be_carried():
    def job(carrier, carried):
        tables = {"B": carrier | {"carries": {"joists": {"beam": "C", "at": "4 m"}}}, "C": carried}
        return "format = 1\n" + "".join(f"beam.{name} = {toml(keys)}\n" for name, keys in tables.items())

    continuous = beams.merged(beams.BASE, BEAM)
    worked = Worked(record_of(job(continuous, beams.BASE)).members[0])
    force = 1.35 * 4 * worked("w_G", "kN/m") + 1.5 * 4 * 12
    assert worked("M_Ed_hog", "kNm") - variation("plain")("M_Ed_hog", "kNm") == pytest.approx(3 * force * 8 / 32)
    assert "C has spans, so give support, as one of A, B, C" in refusal(record_of, job(beams.BASE, continuous))


def random_job(rng):
    lengths = [rng.choice([1.5, 4, 6.3, 8, 11]) for _ in range(rng.randint(1, 4))]
    nodes = [0, *itertools.accumulate(lengths)]
    place = rng.choice([*nodes, round(rng.uniform(0.1, nodes[-1]), 2)])
    options = {
        "ends": [rng.choice(["pinned", "fixed", "free"]) for _ in range(2)],
        "section": rng.choice(
            ["IPE 200", "IPE 500", "HE 300 A", "UB 533x210x82", welded((200, 9), (700, 6), (200, 9))]
        ),
        "steel": rng.choice(["S235", "S355", "S460"]),
        "propped": False,
        "analysis": rng.choice(["cracked", "plastic"]),
        "redistribution": "20 %",
        "restraints": rng.choice(["continuous", [], [f"{place:.2f} m"]]),
        "bracing": [f"{rng.choice(nodes):.2f} m"],
        "creep": 2,
        "project": {"annex": "UK"},
        "loads": {
            "p": point("90 kN", f"{place:.2f} m"),
            "s": {"kind": "snow", "value": "3 kN/m", "to": f"{nodes[1]} m"},
        },
    }
    chosen = {key: value for key, value in options.items() if rng.random() < 0.45}
    return chosen | {"spans": [f"{L} m" for L in lengths]} | bars(rng.choice([8, 16, 32]), rng.choice([60, 200]))


@pytest.mark.parametrize("seed", range(5))
def test_random_jobs_are_worked_or_refused_by_key(seed):
    try:
        worked = beam(**random_job(random.Random(seed)))
    except InputError as error:
        assert any(f"B.{key}:" in str(error) for key in ("ends", "spans", "redistribution"))
    else:
        assert {"bending_hog", "shear", "crack_width", "deflection_total"} <= set(worked.checks)
