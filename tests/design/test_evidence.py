"""Each entry in the table of what failures prove, held against the layouts that it rules out."""

from functools import cache

import pytest

from calcdoc.design import evidence, studs
from calcdoc.design.evidence import Rules
from calcdoc.design.practice import practice_of
from calcdoc.design.trials import try_member
from calcdoc.inputs.kinds import AISC, EUROCODE
from tests.design.designing import checked, job_of, job_text
from tests.members import aisc_beams, beams, continuous, slabs
from tests.members.aisc_beams import DECK, SLAB, SOLID, STUD, load
from tests.members.beams import merged, point, ribbed


def top_bars(diameter, spacing):
    return {"top_bars": {"diameter": f"{diameter} mm", "spacing": f"{spacing} mm", "cover": "25 mm"}}


POSTS = {"loads": {"p": point("900 kN", "1 m", stage="steel")}, "web": {"bearing": "10 mm", "load_bearing": "10 mm"}}
THIN = {"depth": "85 mm", "concrete": {"class": "LC16/18", "dry_density": "1400 kg/m3"}, "f_sk": "300 N/mm2"}
HAUNCH = {"depth": "90 mm", "width": "100 mm", "bar_level": "80 mm", "bars": {"diameter": "6 mm", "spacing": "600 mm"}}
HIGH_MESH = {"mesh_depth": "20 mm", "mesh": "A98"}
PARALLEL = {"spacing": "3 m", "slab": {"member": "S", "ribs": "parallel"}, "studs": {"size": "19x100", "count": 36}}
WEAK_BARS = {"slab": {"bars": {"diameter": "6 mm", "spacing": "400 mm"}}}
STUBS = {"diameter": "1 in", "height": "3 in", "gauge": "2 in", "per_row": 2, "position": "strong"}
POOR = {"depth": "3 in", "concrete": {"f_c": "2 ksi", "unit_weight": "160 pcf"}}
DEEP = {"depth": "5.5 in", "concrete": {"f_c": "7 ksi", "unit_weight": "110 pcf"}, "ribs": "parallel"}
BEAMS = {
    "weak": beams.job_text(section="IPE 200", propped=False, limits={"construction": "10 mm"}, **POSTS),
    "sheared": beams.job_text(section="IPE 330", propped=False, loads={"p": point("300 kN", "1 m", stage="steel")}),
    "light mesh": beams.job_text(section="IPE 500", slab={"mesh": "A98", "depth": "90 mm"}, studs={"height": "76 mm"}),
    "slender flange": beams.job_text(section="HE 280 A", steel="S460", span="11 m"),
    "slender web": beams.job_text(section="UB 762x267x134", steel="S460", spacing="1 m", slab_edge="100 mm"),
    "edge": beams.job_text(slab_edge="200 mm", slab={"u_bars": "6 mm", "mesh": None}, studs={"spacing": "80 mm"}),
    "in fire": beams.job_text(section="IPE 240", fire={"period": "R60"}, **ribbed(studs={"per_row": 3})),
    "stubs": beams.job_text(**ribbed(studs={"diameter": "26 mm", "height": "70 mm"}, deck={"rib_width": "45 mm"})),
    "holes": beams.job_text(section="IPE 200", **ribbed(studs={"diameter": "25 mm", "welding": "holes"})),
    "thin slab": beams.job_text(
        **ribbed("parallel", {"height": "90 mm", "per_row": 2, "gauge": "60 mm"}, {"rib_width": "70 mm"}, **THIN)
    ),
    "haunch": beams.job_text(slab={"haunch": HAUNCH, "depth": "200 mm"}),
    "lively": beams.job_text(**beams.FLOOR | {"vibration": {"response": 1, "floor_width": "30 m"}}),
    "long floor": beams.job_text(**beams.FLOOR | {"span": "13 m"}),
    "lifted": beams.job_text(loads={"w": {"kind": "wind", "value": "-6 kN/m2"}}),
    "continuous": beams.job_text(
        **continuous.BEAM | top_bars(8, 400) | {"slab": {}},
        section="IPE 240",
        redistribution="40 %",
        analysis="cracked",
    ),
    "heavy bars": beams.job_text(**continuous.BEAM | top_bars(20, 100)),
    "deep, continuous": beams.job_text(**continuous.BEAM | continuous.imposed("35 kN/m2"), section="IPE 600"),
    "anchored slab": slabs.job_text(beam={}, **slabs.ANCHORED | slabs.WHEEL),
    "single slab": slabs.job_text(beam={}, position="single"),
    "single sheets": slabs.job_text(beam={"slab": {"member": "S", "sheeting": "continuous"}}),
    "high mesh": slabs.job_text(beam=PARALLEL, **HIGH_MESH),
    "high mesh, with bars": slabs.job_text(beam=merged(PARALLEL, WEAK_BARS), **HIGH_MESH),
    "American, weak": aisc_beams.job(
        section="W8x10",
        restraints=None,
        limits={"construction": "1 in", "stress": "0.66 F_y"},
        loads={"post": load("live", "90 kip", at="3 ft"), "suction": load("wind", "-200 psf")},
        web={"bearing": "1 in", "load_bearing": "1 in"},
    ),
    "American, shored": aisc_beams.job(section="W12x19", shored=True, negative=aisc_beams.NEGATIVE),
    "American, long": aisc_beams.job(section="W24x68", span="45 ft"),
    "American, stubs": aisc_beams.job(
        steel={"F_y": "80 ksi"}, slab=SLAB | POOR | {"deck": DECK | {"rib_width": "1.5 in"}}, studs=STUBS
    ),
    "American, deep deck": aisc_beams.job(
        slab=DEEP | {"deck": DECK | {"height": "4 in", "rib_width": "3 in"}},
        slab_edge="2 in",
        section="W12x14",
        studs=STUD | {"count": 30},
    ),
    "American, crowded": aisc_beams.job(slab=SOLID, studs=STUD | {"spacing": "3 in"}),
}


def _spread(series):
    return [series[index] for index in sorted({0, len(series) // 2, len(series) - 1})]


@cache
def proofs_tested(text, sample=_spread):
    """Holds each proof against the layouts that it rules out. Returns the code and name of each check that gave one."""
    job = job_of(text)
    entry, practice = job.entries[-1], practice_of(job)
    trials = [
        [try_member(job, entry, entry.typed | {"studs": one.typed}, stops_early=False) for one in sample(series)]
        for series in studs.layouts(entry.table, entry.typed["studs"], practice)
    ]
    names = set()
    for row in trials:
        for index, trial in enumerate(row):
            reached = {
                Rules.EVERY_LAYOUT: [one for other in trials for one in other],
                Rules.EVERY_SPACING: row,
                Rules.FEWER_ROWS: row[:index],
                Rules.MORE_ROWS: row[index + 1 :],
            }
            for rules, check in evidence.proofs(trial, practice.code, lambda: evidence.is_plastic(trials[0][0])):
                names.add((practice.code, name := evidence.name_of(check)))
                for other in reached[rules]:
                    assert name in map(evidence.name_of, other.unmet), (name, rules, index, other.error)
    return names


@pytest.mark.parametrize("beam", BEAMS)
def test_what_a_failure_rules_out_fails_too(beam):
    assert proofs_tested(BEAMS[beam])


@pytest.mark.parametrize("code", [EUROCODE, AISC])
def test_every_entry_names_a_check_and_is_exercised(code):
    proved = {name for text in BEAMS.values() for used, name in proofs_tested(text) if used == code}
    assert sorted(evidence.RULES[code].keys() - proved) == []


def test_more_studs_can_mend_longitudinal_shear_by_anchoring_the_sheeting(tmp_path):
    """With one of its 20 ribs empty, the sheeting is anchored at twice the pitch."""
    slab = ribbed(deck=beams.SHEETING, sheeting="anchored", end_distance="100 mm", mesh="A252", strut_angle="45°")
    pairs = {"spacing": None, "count": 40, "per_row": 2, "height": "100 mm"}
    beam = merged(merged(beams.BASE, slab), {"span": "6 m", "studs": pairs})
    statuses = [checked(tmp_path, B=merged(beam, {"studs": {"count": count}})).status for count in (38, 40)]
    assert statuses == ["fail", "pass"]
    assert proofs_tested(job_text(B=beam), lambda series: [series[0], *series[-2:]])
