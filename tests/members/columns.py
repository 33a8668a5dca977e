"""A column to vary, and variations that between them work every formula of a column."""

from tests.support import Worked, record_of, toml

ENCASED = {
    "length": "4 m",
    "section": "UC 254x254x73",
    "steel": "S355",
    "concrete": "C30/37",
    "encasement": {"width": "400 mm", "depth": "400 mm"},
    "bars": {"diameter": "20 mm", "at": [["150 mm", "150 mm"]]},
    "creep": 2,
    "actions": {"N_Ed": "3000 kN", "N_G_Ed": "1500 kN", "M_y": ["80 kNm", "40 kNm"]},
}
TUBE = {"section": "CHS 323.9x10", "encasement": None, "bars": None}
PARTIAL = {"section": "HEB300", "encasement": "partial", "bars": {"diameter": "20 mm", "at": [["100 mm", "80 mm"]]}}
STUDS = {"N_Ed": "900 kN", "studs": {"diameter": "19 mm", "height": "95 mm", "count": 8}}
BOTH_WAYS = {"N_Ed": "1000 kN", "M_y": ["20 kNm", "20 kNm"], "M_z": ["10 kNm", "-5 kNm"]}
LOADS = {
    "dead": {"kind": "permanent", "value": "1000 kN"},
    "floors": {"kind": "imposed", "category": "B", "value": "800 kN", "storeys": 5},
    "left": {"kind": "imposed", "category": "B", "value": "100 kN", "M_y": ["60 kNm", "0 kNm"]},
    "right": {"kind": "imposed", "category": "B", "value": "100 kN", "M_y": ["-60 kNm", "0 kNm"]},
}
VARIATIONS = {
    "encased": {"links": {"diameter": "8 mm", "spacing": "250 mm"}, "fire": "R90", "introduction": {"N_Ed": "300 kN"}},
    "biaxial, on the curve": {"actions": BOTH_WAYS, "interaction": "curve", "moments_from_axial_force": True},
    "partly encased": PARTIAL | {"creep": None, "introduction": STUDS, "fire": "R60", "steel": "S460"},
    "thin cover in fire": {"fire": "R60", "bars": {"diameter": "20 mm", "at": [["175 mm", "175 mm"]]}},
    "confined": TUBE | {"length": "2 m", "actions": {"N_Ed": "4000 kN"}, "steel": {"f_y": "420 N/mm2"}},
    "confined and eccentric": TUBE
    | {"length": "2 m", "actions": BOTH_WAYS, "bars": {"diameter": "25 mm", "count": 8, "radius": "110 mm"}},
    "hot box": TUBE | {"section": "RHS 300x200x10", "actions": None, "loads": LOADS},
    **{f"cold box {t}": TUBE | {"section": f"CFSHS 200x200x{t}", "actions": {"N_Ed": "900 kN"}} for t in (6, 8, 12.5)},
    "sheared": {"length": "1 m", "actions": {"N_Ed": "3500 kN", "M_y": ["200 kNm", "-200 kNm"]}},
    "sheared both ways": TUBE
    | {"length": "0.6 m", "actions": {"N_Ed": "900 kN", "M_y": ["200 kNm", "-200 kNm"], "M_z": ["90 kNm", "-90 kNm"]}},
    "crushed": {"actions": {"N_Ed": "9000 kN", "M_y": ["1 kNm", "0 kNm"]}},
    "unstable": {"length": "12 m"},
    "lifted": {"actions": None, "loads": {"dead": LOADS["dead"], "gale": {"kind": "wind", "value": "-800 kN"}}},
}


def member_text(kind, id, table):
    return f"[{kind}.{id}]\n" + "".join(f"{key} = {toml(value)}\n" for key, value in table.items() if value is not None)


def column(annex="recommended", **changes):
    text = f'format = 1\n[project]\nannex = "{annex}"\n' + member_text("column", "C1", ENCASED | changes)
    return Worked(record_of(text).members[0])
