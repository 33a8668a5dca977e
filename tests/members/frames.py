"""Jobs whose members take values from each other."""

from tests.members.columns import ENCASED, member_text
from tests.members.joints import COMPOSITE, PINNED
from tests.support import Worked, record_of

BEAM = {
    "span": "8 m",
    "section": "IPE 500",
    "steel": "S355",
    "composite": False,
    "restraints": "continuous",
    "self_weight": False,
    "loads": {
        "floor": {"kind": "permanent", "value": "15 kN/m"},
        "offices": {"kind": "imposed", "category": "B", "value": "10 kN/m"},
    },
}
LOPSIDED = BEAM | {"loads": BEAM["loads"] | {"plant": {"kind": "permanent", "value": "40 kN", "at": "2 m"}}}
ASSEMBLY = BEAM | {"loads": BEAM["loads"] | {"offices": BEAM["loads"]["offices"] | {"category": "C"}}}
LIFTED = BEAM | {"loads": BEAM["loads"] | {"gale": {"kind": "wind", "value": "-45 kN/m"}}}
SECONDARY = {
    "span": "8 m",
    "spacing": "3 m",
    "section": "UB 356x171x45",
    "steel": "S355",
    "restraints": "continuous",
    "slab": {"depth": "140 mm", "concrete": "C30/37", "mesh": "A393"},
    "studs": {"size": "19x100", "spacing": "200 mm"},
    "loads": {
        "finishes": {"kind": "permanent", "value": "1 kN/m2"},
        "offices": {"kind": "imposed", "category": "B", "value": "3 kN/m2"},
    },
}
PRIMARY = SECONDARY | {
    "section": "UB 533x210x82",
    "load_width": "0 m",
    "loads": None,
    "carries": {"north": {"beam": "B1", "at": ["3 m", "6 m"]}},
}
COLUMN = ENCASED | {"actions": None}
CARRYING = COLUMN | {"carries": {"east": {"beam": "B1", "eccentricity": "200 mm", "axis": "y", "floors": 4}}}
FRAME = {
    "bays": ["8 m", "8 m"],
    "storeys": 4,
    "beams": "B1",
    "columns": ["C1", "C1", "C1"],
    "joints": "pinned",
    "base": "pinned",
}
BRACING = {
    "wind": "1 kN/m2",
    "spacing": "4 m",
    "floor_span": "24 m",
    "length_held": "12 m",
    "wall": {"length": "8 m", "thickness": "200 mm", "concrete": "C30/37"},
}
RIGID = {"joints": ["pinned", "rigid", "pinned"], "I_cracked": "300e6 mm4", "base": "fixed"}
JOINT = PINNED | {"beam": "B1", "section": None, "steel": None, "V_Ed": None}
HELD = SECONDARY | {
    "section": "UB 406x178x60",
    "slab": SECONDARY["slab"] | {"strut_angle": "39°", "bars": {"diameter": "12 mm", "spacing": "150 mm"}},
    "top_bars": {"diameter": "16 mm", "count": 7, "cover": "25 mm"},
    "studs": {"size": "19x100", "spacing": "125 mm"},
    "cross_bars": {"diameter": "12 mm", "spacing": "100 mm", "cover": "25 mm"},
    "web_encasement": "C25/30",
    "crack_width": "0.4 mm",
}
INNER = {"joints": ["pinned", "rigid", "pinned"], "storeys": 2}
RIGID_JOINT = COMPOSITE | {"beam": "B1", "section": None, "steel": None, "M_Ed": None}
VARIATIONS = [
    {
        "B1": HELD | {"redistribution": "10 %", "override": {"r_fr": "5 %"}},
        "C1": COLUMN,
        "F1": FRAME | INNER,
        "J1": RIGID_JOINT | {"V_Rd": "400 kN", "stiffness": {"S_j_ini": "200000 kNm"}},
    },
    {
        "B1": HELD | {"propped": True, "override": {"M_Ed_hog": "200 kNm", "R_k_G": "50 kN"}},
        "B2": SECONDARY,
        "C1": COLUMN,
        "F1": FRAME | INNER | {"storeys": 1, "beams": ["B1", "B2"], "I_cracked": "300e6 mm4", "bracing": BRACING},
        "J1": RIGID_JOINT,
    },
    {
        "B1": BEAM,
        "C1": COLUMN | {"override": {"N_Ed_c2": "900 kN"}},
        "F1": FRAME | {"override": {"N_Ed_a1": "900 kN"}},
    },
    {"B1": ASSEMBLY, "C1": COLUMN, "F1": FRAME | {"storeys": 3, "loaded_area": "40 m2"}},
    {"B1": LIFTED, "C1": COLUMN | {"introduction": {"N_Ed": "300 kN"}}, "F1": FRAME | {"storeys": 1}, "J1": JOINT},
    {"B1": SECONDARY, "B2": PRIMARY, "C1": CARRYING, "J1": JOINT},
    {"B1": BEAM, "C1": COLUMN, "F1": FRAME | {"storeys": 2, "bracing": BRACING | {"edge_bars": "200 mm2"}}},
    {"B1": LOPSIDED, "C1": COLUMN, "F1": FRAME | RIGID | {"storeys": 2}},
]


def record(**tables):
    """The first letter of each name gives its kind."""
    kinds = {"B": "beam", "C": "column", "F": "frame", "J": "joint"}
    text = "format = 1\n" + "".join(member_text(kinds[id[0]], id, table) for id, table in tables.items())
    return record_of(text)


def worked(**tables):
    return {member.id: Worked(member) for member in record(**tables).members}
