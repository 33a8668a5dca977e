"""A column to AISC 360 to vary, and variations that between them work every formula of one."""

from tests.members.columns import member_text
from tests.support import Worked, record_of

EIGHT_BARS = {"diameter": "#8", "at": [["9.5 in", "9.5 in"], ["9.5 in", "0 in"], ["0 in", "9.5 in"]]}
# The members of Examples I.8 to I.11 and I.3 to I.6 of AISC's Design Examples, version 16.
ENCASED = {
    "length": "14 ft",
    "section": "W10x45",
    "steel": "A992",
    "concrete": {"f_c": "5 ksi", "unit_weight": "145 pcf"},
    "encasement": {"width": "24 in", "depth": "24 in"},
    "bars": EIGHT_BARS,
    "ties": {"diameter": "#3", "spacing": "12 in"},
    "actions": {"P_u": "1170 kip", "M_x": ["670 kip-ft", "-670 kip-ft"]},
}


def bent(P, M_x=None, M_y=None, key="P_u", curvature=-1):
    moments = {"M_x": M_x, "M_y": M_y}
    ends = {name: [f"{M} kip-ft", f"{curvature * M} kip-ft"] for name, M in moments.items() if M}
    return {"actions": {key: f"{P} kip"} | ends}


def loaded(**loads):
    return {"actions": None, "self_weight": False} | {
        "loads": {kind: {"kind": kind, "value": f"{P} kip"} for kind, P in loads.items()}
    }


def box(t, h=30, b=30):
    section = {"h": f"{h} in", "b": f"{b} in", "t": f"{t} in", "finish": "welded"}
    return FILLED | {"length": "30 ft", "section": section, "steel": "A572 Gr 50", "concrete": {"f_c": "7 ksi"}}


def pipe(d, t):
    return FILLED | {"section": {"d": f"{d} in", "t": f"{t} in", "finish": "welded"}, "steel": {"F_y": "50 ksi"}}


FILLED = {"section": "HSS10x6x3/8", "steel": "A500 Gr C", "encasement": None, "bars": None, "ties": None} | bent(
    129, 120
)
STUDS = {"diameter": "0.75 in", "height": "4 in", "count": 20, "per_row": 4, "spacing": "10 in"}
RING = {"bars": {"diameter": "#7", "count": 8, "radius": "5 in"}, "ties": {"diameter": "#4", "spacing": "16 in"}}
BOX_BARS = {"bars": {"diameter": "#11", "at": [["10 in", "10 in"], ["10 in", "0 in", "0.9 in"]]}, "ties": RING["ties"]}
PLATED = {"h": "20 in", "b": "8 in", "t_w": "0.25 in", "t_f": "0.625 in", "r": "0 in"}
LOADS = {
    "structure": {"kind": "dead", "value": "300 kip"},
    "floors": {"kind": "live", "value": "400 kip"},
    "left": {"kind": "live", "value": "30 kip", "M_x": ["60 kip-ft", "0 kip-ft"]},
    "right": {"kind": "live", "value": "30 kip", "M_x": ["-50 kip-ft", "0 kip-ft"]},
    "gale": {"kind": "wind", "value": "-500 kip", "M_y": ["20 kip-ft", "10 kip-ft"]},
}
BEAM = """[beam.B1]
span = "20 ft"
section = "W16x31"
steel = "A992"
composite = false
self_weight = false
loads.deck = { kind = "dead", value = "15 kip", at = "5 ft" }
loads.snow = { kind = "snow", value = "10 kip", at = "10 ft" }
loads.gale = { kind = "wind", value = "-4 kip", at = "10 ft" }
"""
CARRYING = FILLED | {"before": BEAM, "actions": None, "self_weight": False}
CARRYING["carries"] = {"girder": {"beam": "B1", "end": "left", "eccentricity": "8 in", "axis": "x", "floors": 3}}
VARIATIONS = {
    "carrying": CARRYING | {"introduction": {"P_u": "22 kip"}},
    "encased": {"introduction": {"P_u": "200 kip", "studs": STUDS}},
    "combined": {"actions": None, "loads": LOADS, "interaction": "H1", "K_y": 0.8, "ties": None},
    "plated": {"section": PLATED, "encasement": {"width": "24 in", "depth": "30 in"}, "bars": BOX_BARS["bars"]},
    "polygon, low": {"interaction": "polygon"} | bent(600, 300, 100),
    "polygon, high": {"interaction": "polygon"} | bent(2000, 200, 50),
    "filled": FILLED | {"introduction": {"P_u": "20 kip"}},
    "below E": FILLED | {"interaction": "polygon", "introduction": {"P_u": "90 kip", "bearing_area": "25 in2"}},
    "above E": FILLED | {"interaction": "polygon"} | bent(250, 30),
    "light": FILLED | {"interaction": "H1"} | bent(20, 60),
    "long": FILLED | {"length": "40 ft"} | bent(80, 5, 5),
    "round": FILLED
    | RING
    | {"section": "HSS16.000x0.500", "introduction": {"P_u": "90 kip", "applied_to": "both", "studs": STUDS}},
    "soft fill": pipe(16, 0.5) | RING | {"concrete": {"f_c": "5 ksi", "E_c": "1500 ksi"}},
    "noncompact box": box(0.5) | BOX_BARS | bent(300, 552, 100),
    "slender box": box(0.25) | bent(1310, 552) | {"introduction": {"P_u": "50 kip"}},
    "deep box": box(0.25, h=24, b=12) | bent(300, 100, 20),
    "noncompact pipe": pipe(24, 0.25) | {"introduction": {"P_u": "50 kip", "applied_to": "concrete"}},
    "slender pipe": pipe(36, 0.25) | bent(2000, 300),
    "stub": pipe(12, 0.5) | {"length": "2 ft"} | bent(10, 135, 135),
    "overridden": {"override": {"P_no": "1700 kip"}},
    "swaying": loaded(dead=300) | {"K_x": 1.5},
}


def job(method="LRFD", units="US", before="", **changes):
    project = f'format = 1\n[project]\ncode = "AISC 360"\nmethod = "{method}"\nunits = "{units}"\n'
    return project + before + member_text("column", "C1", ENCASED | changes)


def column(**changes):
    return Worked(record_of(job(**changes)).members[-1])
