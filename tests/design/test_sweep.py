"""Sweeps, against arithmetic and the public check."""

import csv
import json

import openpyxl
import pytest
from defusedxml import ElementTree

import calcdoc
from calcdoc.design.sweep.axes import read_axis
from calcdoc.design.sweep.capacity import most_steps
from tests.design.designing import RIBBED, STEEL, checked, job_text, saved
from tests.members import aisc_beams
from tests.members.beams import merged
from tests.support import EXAMPLES, page_texts, refusal, run

FLOOR = EXAMPLES / "floor.toml"
BY_SPAN = ("--vary", "section=IPE 270, IPE 300", "--vary", "span=5, 8, 12 m", "--capacity")


def swept(*arguments):
    done = run("sweep", *arguments, "--json", "--workers", 1)
    assert done.returncode != 2, done.stderr
    return json.loads(done.stdout)


@pytest.mark.parametrize(
    ("typed", "values"),
    [
        ("span=6 to 7 by 0.5 m", ("6 m", "6.5 m", "7 m")),
        ("span = 6m:7.2m:500mm", ("6 m", "6.5 m", "7 m")),
        ("span=0.1..0.3 step 0.1 m", ("0.1 m", "0.2 m", "0.3 m")),
        ("span=6,7,8 m", ("6 m", "7 m", "8 m")),
        ("span=6,5 m; 7,5 m", ("6,5 m", "7,5 m")),
        ("span=20 ft,30'-6\"", ("20 ft", "30'-6\"")),
        ("studs.per_row=1, 2", ("1", "2")),
        ("steel=S275,S355", ("S275", "S355")),
        ("section=UB 356x127,IPE300", ("UB 356x127x33", "UB 356x127x39", "IPE 300")),
    ],
)
def test_values(typed, values):
    assert read_axis(typed, "EN 1994").values == values


@pytest.mark.parametrize(
    ("typed", "message"),
    [
        ("span=6,5 m", "could be one value or two"),
        ("span=6,5 m, 7 m", "could be one value or two"),
        ("span=6 to 8 m", "needs its step"),
        ("span=8 to 6 by 1 m", "runs upwards"),
        ("span=1 to 1e20 by 1 m", "at most 120 values"),
        ("span=6 kN to 8 m by 1 m", "cannot be given in m"),
        ("span", "takes KEY=VALUES"),
    ],
)
def test_bad_values(typed, message):
    assert message in refusal(read_axis, typed, "EN 1994")


def test_a_load_span_table_agrees_with_arithmetic(tmp_path):
    """W_pl is 484 and 628.4 cm3, and I is 8356 cm4 for IPE 300. At 5 m, q = (8 W f_y/L^2 - 13.5)/1.5 = 19.39 and 27.87.
    At 8 m IPE 300 sags 3.039 mm for each kN/m, so span/250 allows 10.53 kN/m, of which 10 is permanent."""
    beam = STEEL | {"limits": {"frequency": "1 Hz"}}
    found = swept(saved(tmp_path, job_text(B=beam)), *BY_SPAN)
    assert [axis["key"] for axis in found["axes"]] == ["span", "section"]
    assert [cell.get("capacity") for cell in found["cells"]] == ["19.3", None, None, "27.8", "0.5", None]
    assert [cell["governs"] for cell in found["cells"][3:5]] == ["Bending", "Total deflection"]


def test_a_capacity_needs_lighter_loads_to_pass():
    assert most_steps(lambda steps: steps <= 37, 5) == most_steps(lambda steps: steps <= 37, 500) == 37
    assert most_steps(lambda steps: 10 <= steps <= 37, 20) == 0


@pytest.mark.parametrize(("member", "key"), [("S1", "depth"), ("B1", "slab.depth")])
def test_a_capacity_passes_and_one_step_more_does_not(member, key, tmp_path):
    """The beam takes both its depth and its load from the slab that it names."""
    (cell,) = swept(FLOOR, "-m", member, "--vary", f"{key}=120 mm", "--load", "offices")["cells"]
    text = FLOOR.read_text(encoding="utf-8").split("[beam.B2]")[0].replace('depth = "130 mm"', 'depth = "120 mm"')
    for more, passes in ((0, True), (0.1, False)):
        loaded = text.replace('"2.5 kN/m2"', f'"{float(cell["capacity"]) + more:.1f} kN/m2"')
        found = next(one for one in calcdoc.check(saved(tmp_path, loaded)).members if one.id == member)
        assert (found.status == "pass") == passes


def test_an_american_capacity_is_in_whole_pounds(tmp_path):
    found = swept(saved(tmp_path, aisc_beams.job()), "--vary", "span=30 ft", "--capacity")
    assert (found["unit"], found["step"], found["cells"][0]["capacity"].isdigit()) == ("psf", "1", True)


def test_an_american_table_is_of_ratios(tmp_path):
    done = run("sweep", saved(tmp_path, aisc_beams.job()), "--vary", "span=30 ft")
    assert "Governing ratio" in done.stdout and "tilisation" not in done.stdout


def test_studs_may_be_chosen_for_each_cell(tmp_path):
    beam = merged(RIBBED, {"section": "UB 356x127x33", "span": "6 m", "studs": {"spacing": "600 mm"}})
    arguments = (saved(tmp_path, job_text(B=beam)), "--vary", "span=6 m", "--capacity")
    (cell,) = swept(*arguments, "--choose-studs")["cells"]
    assert "capacity" not in swept(*arguments)["cells"][0]
    per_row, spacing = cell["studs"].split(" at ")
    chosen = {"studs": {"per_row": per_row, "spacing": spacing}, "camber": cell.get("camber")}
    loaded = merged(beam, chosen | {"loads": {"q": {"value": f"{cell['capacity']} kN/m2"}}})
    assert checked(tmp_path, B=loaded).status == "pass"


def test_only_a_pass_or_an_overload_is_a_bare_number(tmp_path):
    """Too few studs break a limit, and the third spacing is no multiple of the pitch."""
    beam = merged(RIBBED, {"span": "6 m", "section": "UB 356x127x33"})
    vary = ("--vary", "studs.spacing=300, 600, 450 mm", "--vary", "studs.size=19x125, 19x150")
    done = run("sweep", saved(tmp_path, job_text(B=beam)), *vary, "-o", tmp_path / "t.csv", "-o", tmp_path / "t.xlsx")
    head, *rows = csv.reader((tmp_path / "t.csv").read_text(encoding="utf-8-sig").splitlines())
    assert (done.returncode, head[:2]) == (0, ["studs.spacing (mm)", "19x125: utilisation"])
    assert float(rows[0][1]) == pytest.approx(checked(tmp_path, B=beam).members[0].utilisation, abs=5e-4)
    assert float(rows[1][1]) > 1 and (rows[0][2], rows[0][4]) == ("FAIL", "Cover over the stud")
    assert rows[2][1] == "unusable" and rows[2][3].startswith("studs.spacing: studs stand in the ribs")
    sheet = openpyxl.load_workbook(tmp_path / "t.xlsx").worksheets[0]
    assert [cell.value for cell in sheet[2]][:3] == [300, float(rows[0][1]), "FAIL"]


def test_the_chart_and_the_package(tmp_path):
    loads = {"<q>&": STEEL["loads"]["q"], "g": STEEL["loads"]["g"]}
    job = saved(tmp_path, job_text({"status": "issued", "checked": "AB"}, B=STEEL | {"loads": loads}))
    done = run("sweep", job, *BY_SPAN, "-o", tmp_path / "c.svg", "-o", tmp_path / "c.pdf", "--workers", 1)
    assert done.returncode == 0 and "19.3 a" in done.stdout
    chart = ElementTree.parse(tmp_path / "c.svg").getroot()
    assert chart.tag == "{http://www.w3.org/2000/svg}svg"
    assert {"Greatest load '<q>&' (kN/m)", "IPE 270", "span (m)"} <= set(chart.itertext())
    text = "\n".join(page_texts(tmp_path / "c.pdf"))
    assert "19.3 a" in text and "This package makes no checks" in text and "Issued" not in text
    assert "Total deflection is limited to span/250" in text and "IPE 400" not in text


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--vary", "span=6 m"], "like --member S1"),
        (["-m", "B1"], "give --vary once or twice"),
        (["-m", "B1", "--vary", "spam=6 m"], "--vary spam: unknown key. Did you mean span"),
        (["-m", "B1", "--vary", "loads.office=1 kN/m2"], "Did you mean offices?"),
        (["-m", "B1", "--vary", "span=6, 7"], "span: '6' has no unit"),
        (["-m", "B1", "--vary", "span=6 m", "--capacity"], "--load: offices or partitions"),
        (["-m", "B1", "--vary", "span=6 m", "--load", "finishes"], "no imposed load called 'finishes'"),
        (["-m", "B1", "--vary", "loads.offices=1 kN/m2", "--load", "offices"], "only once"),
        (["-m", "B1", "--vary", "span=6 m", "--choose-studs"], "goes with --capacity"),
        (["-m", "B1", "--vary", "span=6 m", "--vary", "section=UB", "-o", "c.svg"], "room for 12 lines"),
        (["-m", "B1", "--vary", "span=1 to 30 by 1 m", "--vary", "section=UB"], "at most 2000 cells"),
        (["-m", "B1", "--vary", "span=6 m", "-o", "c.png"], "must end in"),
    ],
)
def test_bad_options(options, message):
    done = run("sweep", FLOOR, *options)
    assert done.returncode == 2 and message in done.stderr


def test_overrides_are_not_swept_unasked(tmp_path):
    arguments = ("sweep", saved(tmp_path, job_text(B=STEEL | {"override": {"M_Ed": "9 kNm"}})), "--vary", "span=6 m")
    assert "B overrides M_Ed" in run(*arguments).stderr
    assert "The overrides of M_Ed stand in every cell" in run(*arguments, "--force").stdout


@pytest.mark.parametrize("key", ["section", "section.name"])
def test_every_section_keeps_the_plate_and_none_the_tabulated_properties(key, tmp_path):
    plate = {"cover_plate": ["100 mm", "10 mm"]}
    for typed, kept in ((plate, plate), ({"W_pl_y": "640 cm3"}, {})):
        job = saved(tmp_path, job_text(B=STEEL | {"span": "4 m", "section": {"name": "IPE 300"} | typed}))
        cells = swept(job, "--vary", f"{key}=IPE 270, IPE 300")["cells"]
        for cell, name in zip(cells, ("IPE 270", "IPE 300"), strict=True):
            alone = checked(tmp_path, B=STEEL | {"span": "4 m", "section": {"name": name} | kept})
            assert cell["utilisation"] == alone.members[0].utilisation


def test_the_package_lists_what_stays_beside_a_name(tmp_path):
    beam = RIBBED | {"section": {"name": "UB 406x178x54", "cover_plate": ["100 mm", "10 mm"]}}
    vary = ("--vary", "section=UB 406x178x54, UB 406x178x60", "--vary", "studs=19x100, 19x125")
    run("sweep", saved(tmp_path, job_text(B=beam)), *vary, "-o", tmp_path / "t.html")
    kept = (tmp_path / "t.html").read_text(encoding="utf-8").rpartition("What was not varied")[2]
    assert "cover_plate" in kept and "spacing = 300" in kept and "19x1" not in kept and "406x178" not in kept


@pytest.mark.parametrize(
    ("keys", "vary", "message"),
    [
        ({"load_width": "3 m"}, "spacing=3, 4 m", "load_width was stated for another spacing"),
        ({"steel": {"grade": "S275", "f_y": "275 MPa"}}, "steel=S275, S355", "steel.f_y was stated for another grade"),
    ],
)
def test_a_value_is_not_kept_when_what_it_was_stated_for_varies(keys, vary, message, tmp_path):
    same, other = swept(saved(tmp_path, job_text(B=RIBBED | keys)), "--vary", vary)["cells"]
    assert same["status"] != other["status"] == "unusable" and other["governs"].startswith(message)


def test_a_chosen_camber_suits_the_least_load_too(tmp_path):
    """The typed camber would leave the beam arched by more than its limit, until it was well loaded."""
    beam = RIBBED | {"span": "7 m", "section": "UB 356x127x33", "camber": "60 mm", "limits": {"total": "20 mm"}}
    (cell,) = swept(saved(tmp_path, job_text(B=beam)), "--vary", "span=7 m", "--capacity", "--choose-studs")["cells"]
    per_row, spacing = cell["studs"].split(" at ")
    chosen = {"studs": {"per_row": per_row, "spacing": spacing}, "camber": cell.get("camber")}
    assert checked(tmp_path, B=merged(beam, chosen | {"loads": {"q": {"value": "0.1 kN/m2"}}})).status == "pass"
