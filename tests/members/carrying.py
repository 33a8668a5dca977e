"""Jobs in which continuous beams and columns are carried."""

from functools import cache

from tests.design.designing import STEEL, job_text
from tests.members import beams, columns, continuous, frames
from tests.members.beams import merged
from tests.support import Worked, record_of

SPANS = [8, 6, 9]
LINE = merged(beams.BASE, continuous.BEAM) | {"spans": [f"{span} m" for span in SPANS]}
POST = merged(columns.ENCASED, columns.TUBE | {"actions": None})
GIRDER = STEEL | {"section": "HE 600 B"}


def load(kind, value, **more):
    return {"kind": kind, "value": value, **more}


def post(**carried):
    return POST | {"carries": {"x": carried}}


def girder(**carried):
    return GIRDER | {"carries": {"x": {"at": "2 m", **carried}}}


def work(project=None, **members):
    return {member.id: Worked(member) for member in record_of(job_text(project, **members)).members}


FLOORS = {"g": load("permanent", "300 kN"), "q": load("imposed", "200 kN", category="B")}
JOBS = {
    "unpropped": {
        "L": LINE | continuous.UNPROPPED,
        "G": girder(beam="L", support="A"),
        "column_K": post(beam="L", support="A", eccentricity="200 mm", axis="y", floors=2),
        "column_J": post(beam="G", end="left", eccentricity=0),
    },
    "redistributed": {
        "project": {"annex": "UK"},
        "L": LINE
        | {"spans": ["8 m", "8 m"], "redistribution": "40 %"}
        | {"loads": LINE["loads"] | {"g": load("permanent", "8 kN/m2")}},
        "column_K": post(beam="L", support="A", eccentricity=0),
    },
    "lifted": {
        "L": LINE | continuous.UNPROPPED | {"spans": ["3 m", "4 m"], "ends": ["pinned", "free"]},
        "column_K": post(beam="L", support="A", eccentricity=0) | {"loads": FLOORS},
    },
    "stack": {
        "G": girder(column="K"),
        "column_K": post(column="J") | {"loads": {"q": load("imposed", "50 kN", category="E")}},
        "column_J": post(beam="B", eccentricity="100 mm", axis="y", floors=2)
        | {"loads": FLOORS | {"w": load("wind", "-20 kN")}},
        "B": STEEL,
    },
}
ON_A, TWO = girder(beam="L", support="A"), LINE | {"spans": ["8 m", "8 m"]}
JOBS |= {
    "fixed": {"L": LINE | {"spans": ["3 m"], "ends": ["fixed", "free"]}, "G": ON_A},
    "pulled": {"L": LINE | {"spans": ["4 m", "3 m"], "ends": ["pinned", "free"]}, "G": ON_A},
    "in wind": {"L": TWO, "G": ON_A | {"loads": STEEL["loads"] | {"w": load("wind", "-1 kN/m")}}},
    "hogging": {"L": TWO, "G": TWO | {"carries": ON_A["carries"]}},
    "framed": {
        "L": TWO,
        "B1": ON_A | {"span": "8 m"},
        "column_C1": frames.COLUMN,
        "frame_G": frames.FRAME | {"storeys": 1},
    },
}


@cache
def worked(name):
    return work(**JOBS[name])
