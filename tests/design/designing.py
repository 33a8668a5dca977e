"""Jobs to size, and the slow ways to the answers that sizing must give."""

import math

import calcdoc
from calcdoc.design.brief import Options
from calcdoc.design.sizing import design_job
from calcdoc.inputs.files import decoded
from calcdoc.inputs.reader import job_from
from tests.members.beams import merged
from tests.support import Worked, toml

# Quick to check, and easy to work by hand.
STEEL = {
    "span": "6 m",
    "section": "IPE 400",
    "steel": "S275",
    "composite": False,
    "restraints": "continuous",
    "self_weight": False,
    "loads": {
        "g": {"kind": "permanent", "value": "10 kN/m"},
        "q": {"kind": "imposed", "category": "B", "value": "10 kN/m"},
    },
}
RIBBED = {
    "span": "8 m",
    "spacing": "3 m",
    "section": "UB 406x178x54",
    "steel": "S355",
    "restraints": "continuous",
    "slab": {
        "depth": "140 mm",
        "concrete": "C30/37",
        "mesh": "A393",
        "strut_angle": "30°",
        "ribs": "transverse",
        "deck": {"height": "60 mm", "pitch": "300 mm", "rib_width": "150 mm"},
    },
    "studs": {"size": "19x125", "spacing": "300 mm"},
    "loads": {"q": {"kind": "imposed", "category": "B", "value": "5 kN/m2"}},
}


def job_text(project=None, **members):
    """Members are beams, unless named like column_C1."""
    text = f"format = 1\nproject = {toml(project or {})}\n"
    for name, table in members.items():
        text += f"[{name.replace('_', '.') if '_' in name else f'beam.{name}'}]\n"
        text += "".join(f"{key} = {toml(value)}\n" for key, value in table.items() if value is not None)
    return text


def job_of(text):
    return job_from(decoded("job.toml", text.encode()), beside=None)


def saved(folder, text, name="job.toml"):
    path = folder / name
    path.write_bytes(text if isinstance(text, bytes) else text.encode())
    return path


def designed(folder, text, **options):
    """Writes out.toml in the folder."""
    return design_job(saved(folder, text), folder / "out.toml", Options(**{"runners_up": 0} | options))


def checked(folder, project=None, **members):
    return calcdoc.check(saved(folder, job_text(project, **members), "check.toml"))


def millimetres(most):
    return [f"{size} mm" for size in range(10, math.floor(most * 1000) + 1, 5)]


def brute_force(folder, beam, sections, layouts, *, project=None, cambers=millimetres):
    """Every section, then every layout, then every camber, in the order given, until the public check passes."""
    for section in sections:
        for layout in layouts:
            table = merged(beam, {"section": section, "studs": layout, "camber": None})
            flat = Worked(checked(folder, project, B=table).members[0])
            if flat.member.status == "pass":
                return section, layout, ""
            for camber in cambers(
                sum(flat(name, "m") for name in ("delta_a", "delta_g", "Delta_Ds") if name in flat.steps)
            ):
                if checked(folder, project, B=table | {"camber": camber}).status == "pass":
                    return section, layout, camber
    return None
