"""Beams to AISC 360: one ordinary beam, and variations that between them reach every formula."""

from functools import cache

from tests.support import Worked, record_of, toml

CONCRETE = {"f_c": "4 ksi", "unit_weight": "145 pcf"}
DECK = {"height": "2 in", "pitch": "12 in", "rib_width": "6 in"}
SLAB = {"depth": "6 in", "concrete": CONCRETE, "deck": DECK, "ribs": "perpendicular"}
SOLID = {"depth": "6 in", "concrete": CONCRETE}
STUD = {"diameter": "0.75 in", "height": "4.5 in"}
LOADS = {"finishes": {"kind": "dead", "value": "15 psf"}, "offices": {"kind": "live", "value": "80 psf"}}
BEAM = {
    "span": "30 ft",
    "spacing": "10 ft",
    "section": "W18x35",
    "steel": "A992",
    "restraints": "continuous",
    "slab": SLAB,
    "studs": STUD,
    "loads": LOADS,
}
PLAIN = {"composite": False, "slab": None, "studs": None}
CASING = {
    "width": "12 in",
    "depth": "20 in",
    "bars": {"diameter": "#6", "count": 4},
    "ties": {"diameter": "#3", "spacing": "12 in"},
}
BARS = {"diameter": "#5", "spacing": "12 in", "depth": "1.5 in", "f_sk": "Grade 60"}
NEGATIVE = {"moment": "200 kip*ft", "length": "6 ft", "unbraced_length": "4 ft", "bars": BARS}


def welded(top, web, bottom=None):
    plates = {"top_flange": top, "web": web, "bottom_flange": bottom or top}
    return {key: [f"{size} in" for size in plate] for key, plate in plates.items()}


def load(kind, value, **more):
    return {"kind": kind, "value": value, **more}


def job(method="LRFD", units="US", others=(), **changes):
    tables = {"B1": {key: value for key, value in (BEAM | changes).items() if value is not None}, **dict(others)}
    lines = ["format = 1", "[project]", 'code = "AISC 360"', f'method = "{method}"', f'units = "{units}"']
    for id, table in tables.items():
        lines += [f"[beam.{id}]", *(f"{key} = {toml(value)}" for key, value in table.items())]
    return "\n".join(lines)


@cache
def _first(text):
    return Worked(record_of(text).members[0])


def beam(**changes):
    return _first(job(**changes))


SPACED = STUD | {"spacing": "6 in"}
UPLIFT = LOADS | {"suction": load("wind", "-120 psf"), "snow": load("snow", "30 psf")}
PLATED = {"name": "W18x35", "cover_plate": ["5 in", "0.75 in"]}
SLENDER = welded((12, 0.75), (48, 0.3125), (14, 1))
ZONES = [{"to": "10 ft", "per_row": 2, "spacing": "9 in"}, {"to": "20 ft", "spacing": "30 in"}, {"spacing": "5 in"}]
VARIATIONS = {
    "ordinary": {"camber": "0.75 in", "limits": {"construction": "1 in", "stress": "0.66 F_y", "total": "L/200"}},
    "asd, shored, full": {"method": "ASD", "shored": True, "slab": SOLID, "studs": SPACED, "inertia": "equivalent"},
    "edge, counted": {"slab_edge": "1 ft", "studs": STUD | {"count": 40, "per_row": 2, "position": "strong"}},
    "more studs than ribs": {"studs": STUD | {"count": 45, "gauge": "3.5 in"}},
    "twice as many studs as ribs": {"studs": STUD | {"count": 60}},
    "seated, under posts": {
        "web": {"bearing": "6 in", "load_bearing": "3 in"},
        "loads": LOADS | {name: load("live", "4 kip", at=["6 in", "12 ft"]) for name in ("post", "stair")},
    },
    "overridden": {
        "restraints": None,
        "loads": {"floor": load("dead", "1 klf"), "post": load("live", "70 kip", at="3 ft")},
        "override": {"sum_Q_n": "500 kip", "L_b": "10 ft"},
    },
    "three in a rib": {"section": "W24x68", "studs": STUD | {"per_row": 3}, "spacing": ["8 ft", "6 ft"]},
    "light, on narrow ribs": {
        "section": "W12x19",
        "span": "20 ft",
        "slab": {
            "depth": "6.25 in",
            "concrete": {"f_c": "3 ksi", "unit_weight": "90 pcf"},
            "deck": DECK | {"height": "3 in", "rib_width": "4 in", "mean_rib_width": "5 in"},
            "ribs": "parallel",
        },
        "studs": STUD | {"count": 50},
    },
    "heavy on a thin light slab": {
        "section": "W24x68",
        "steel": "A36",
        "spacing": "5 ft",
        "slab": {"depth": "4.5 in", "concrete": {"f_c": "6 ksi", "unit_weight": "90 pcf"}},
        "studs": SPACED | {"per_row": 2},
    },
    "girder": {
        "section": "W24x76",
        "slab": SLAB | {"ribs": "parallel"},
        "studs": STUD | {"zones": ZONES},
        "restraints": ["10 ft", "20 ft"],
        "load_width": "0 ft",
        "loads": {},
        "carries": {"infill": {"beam": "B2", "at": ["10 ft", "20 ft"]}},
        "others": {"B2": BEAM | {"loads": LOADS | {"post": load("live", "5 kip", at="9 ft")}}},
    },
    "patches": {
        "span": "36 ft",
        "restraints": None,
        "limits": {"stress": "33 ksi"},
        "studs": STUD | {"zones": [{"to": "12 ft"}, {"spacing": "24 in"}]},
        "loads": LOADS | {"files": load("live", "250 psf", to="12 ft"), "wind": load("wind", "20 psf")},
    },
    "plated, lifted": {"section": PLATED, "restraints": ["15 ft"], "loads": UPLIFT},
    "lifted at one end": {"loads": {"a": load("wind", "-30 kip", at="14 ft"), "b": load("dead", "30 kip", at="16 ft")}},
    "wind alone": {"loads": {"wind": load("wind", "30 psf")}},
    "slender web": {"section": SLENDER, "span": "50 ft", "restraints": ["10 ft", "20 ft", "30 ft", "40 ft"]},
    "slender, stiffened, shored": {
        "section": SLENDER,
        "shored": True,
        "restraints": None,
        "web": {"stiffener_spacing": "5 ft"},
        "slab": SOLID,
        "studs": SPACED | {"per_row": 3},
    },
    "slender, small tension flange": PLAIN
    | {
        "section": welded((20, 0.625), (60, 0.25), (12, 0.5)),
        "restraints": None,
        "span": "60 ft",
        "web": {"stiffener_spacing": "20 ft"},
    },
    "noncompact web": PLAIN | {"section": welded((12, 0.5), (36, 0.3125)), "restraints": None},
    "heavy top flange": PLAIN | {"section": welded((12, 1.25), (20, 0.5), (8, 0.625)), "restraints": ["15 ft"]},
    "small top flange": {"section": welded((7, 0.75), (24, 0.5), (12, 1)), "restraints": None, "loads": UPLIFT},
    "slender flange": PLAIN | {"section": welded((16, 0.3125), (18, 0.375)), "restraints": ["15 ft"]},
    "noncompact flange": {"composite": False, "studs": None, "section": "W21x48", "final_restraints": "continuous"},
    "encased": {"slab": SOLID, "studs": None, "encasement": CASING},
    "encased, with studs": {
        "slab": SOLID | {"depth": "4.5 in"},
        "spacing": "2 ft",
        "studs": SPACED,
        "encasement": CASING | {"ties": {"diameter": "#4", "spacing": "16 in"}},
    },
    "negative, with bars": {"negative": NEGATIVE},
    "negative, steel alone": {"negative": {"moment": "90 kip*ft", "length": "5 ft", "end": "right", "C_b": 2}},
}
