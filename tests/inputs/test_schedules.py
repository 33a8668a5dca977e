import re

import pytest

from calcdoc.inputs.files import decoded
from calcdoc.inputs.reader import job_from
from calcdoc.inputs.working import work_entry, work_job
from calcdoc.report import html
from tests.inputs.schedules import DEFAULTS, job_of, job_text, read, typed
from tests.support import ROOT, refusal

CLEAN = "id,span (m),section,loads.offices.value (kN/m2)\nB1,8.6,IPE 450,3.5\nB2,7,,\n"
IN_FULL = DEFAULTS.replace("[schedule.floor.defaults]", '[beam.B1]\nspan = "8.6 m"')


def test_a_row_is_worked_as_if_typed_in_full():
    job = read(CLEAN)
    in_full = job_of("format = 1" + IN_FULL.replace("IPE 400", "IPE 450").replace("2.5 kN", "3.5 kN"), {})
    assert work_entry(job, job.entries[0]) == work_entry(in_full, in_full.entries[0])
    assert [source.name for source in job.sources] == ["job.toml", "beams.csv"]
    assert (job.entries[1].typed["section"], job.entries[1].row.number) == ("IPE 400", 3)


@pytest.mark.parametrize(
    "content",
    [
        *(CLEAN.encode(encoding) for encoding in ("utf-8-sig", "utf-16", "utf-16-be")),
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", " | "),
        CLEAN.replace(",", ";").replace("8.6", "8,6").replace("3.5", "3,5"),
        CLEAN.replace("8.6", '"8,6"').replace("3.5", '"3,5"'),
        "sep=;\n" + CLEAN.replace(",", ";"),
        "Beams; level 1; rev. A,,,\nRef,2604\n\n" + CLEAN.replace("\nB2", "\n,,,\n\nB2"),
        "Ref,2604,Title,Level 1 beams\n" + CLEAN,
        CLEAN.replace("B2", "Level 2,,,\nB2") + "Grand total,15.6,,\nNotes:\n1. All steel is S355.,,,\n",
        "Beam no.,Span (m),Section,Offices load (kN/m2)\nB1,8.6,IPE 450,3.5\nB2,7,,\n",
        CLEAN.replace("\n", ",,\n"),
        "," + CLEAN.replace("\n", "\n,"),
        CLEAN + "Total,15.6,,\n# checked by hand\n,,,\n",
        CLEAN.replace("B2", CLEAN.split("\n")[0] + "\nB2"),
        CLEAN.replace("IPE 450", "\u00a0IPE 450\u200b "),
        CLEAN.replace("(m)", "\uff08m\uff09").replace("8.6", "\uff18\uff0e\uff16"),
        "MARK,SPAN [m],Section,Loads.OFFICES.Value [kN/m2]\nB1,8.6,IPE 450,3.5\nB2,7,,\n",
        "Beam;span, m;section;loads.offices, kN/m2\nB1;8,6;IPE 450;3,5\nB2;7;;\n",
        "name,span_m,section,loads.offices.value in kN/m2\nB1,8.6,IPE 450,3.5\nB2,7,,\n",
        'id,"span\n(m)",section,loads.offices.value\nB1,8.6,IPE 450,3.5 kN/m2\nB2,7 m,,\n',
        "id,span,section,loads.offices.value\n,m,-,[kN/m2]\nB1,8.6,IPE 450,3.5\nB2,7,,\n",
        "#,id,span (m),section,loads.offices.value (kN/m2),# cost\n1,B1,8.6,IPE 450,3.5,#REF!\n2,B2,7,,,\n",
    ],
)
def test_saved_and_typed_variants(content):
    assert typed(content) == typed(CLEAN)


def test_columns_may_be_renamed_and_ignored():
    content = "Beam no.,L,Size,Q (kN/m2),Cost (GBP)\nB1,8.6,IPE 450,3.5,900\nB2,7,,,n/a\n"
    columns = '{ "beam no." = "id", L = "span (m)", Size = "section", Q = "loads.offices.value" }'
    assert typed(content, f'ignore = "cost"\ncolumns = {columns}') == typed(CLEAN)


def test_accents_are_alike_however_they_are_stored():
    assert list(typed("id,span (m)\nE\u0301 1,8\n")) == ["\u00c9 1"]


def test_a_job_in_another_code_page_is_told_so():
    content = job_text(more='slab.strut_angle = "30°"').replace("slab = {", "# {").encode("gbk")
    assert "job.toml is not UTF-8" in refusal(job_from, decoded("job.toml", content), lambda *_: CLEAN.encode())


def test_a_code_page_is_stated_or_warned_of():
    content = "id,span (m),title\nB1,8,Průvlak\n".encode("cp1250")
    assert typed(content, 'encoding = "windows-1250"')["B1"]["title"] == "Průvlak"
    assert "beams.csv is not UTF-8" in work_job(read(content)).members[0].warnings[0]
    assert "takes a code page" in refusal(read, content, 'encoding = "rot13"')
    assert "beams.csv is not UTF-8" in refusal(read, "id,span (m),propped\nB1,8,FAŁSZ né\n".encode("cp1250"))


@pytest.mark.parametrize(
    ("delimiter", "span", "cell", "option", "load"),
    [
        (",", "8", "1.234", "", None),
        (",", "8.5", "1.234", "", "1.234"),
        (",", "8", '"1,234"', "", None),
        (",", "8.5", '"1,234"', "", None),
        (",", '"8,5"', '"1,234"', "", "1.234"),
        (",", '"8,5"', "1.234", "", None),
        (",", "8", '"1,234"', ".", "1234"),
        (",", "8", '"1,234.5"', "", "1234.5"),
        (";", "8", "1,234", "", None),
        (";", "8", "1.234", "", None),
        (";", "8,5", "1,234", "", "1.234"),
        (";", "8,5", "1.234", "", None),
        (";", "8,5", "1.234 kN", "", None),
        (";", "8.5", "1.234", "", "1.234"),
        (";", "8.5", "1,234", "", None),
        (";", "8", "1.234", ",", "1234"),
        (";", "8", "1.234,5", "", "1234.5"),
        (";", "8", "1 234,5", "", "1234.5"),
        (";", "8", "1'234.5", "", "1234.5"),
        (";", "8", "0,125", "", "0.125"),
        ("\t", "8", "1.234", "", None),
        ("\t", "8,5", "1,234", "", "1.234"),
    ],
)
def test_a_mark_before_three_digits_is_never_guessed(delimiter, span, cell, option, load):
    content = f"id|span (m)|loads.p.value (kN)|loads.p.kind|loads.p.at\nB1|{span}|{cell}|dead|4 m\n"
    arguments = content.replace("|", delimiter), f'decimal = "{option}"' if option else ""
    if load:
        assert read(*arguments).entries[0].table.loads["p"].value.size == pytest.approx(1000 * float(load))
    else:
        assert "cell C2: beam.B1.loads.p.value: '1" in refusal(read, *arguments)
        assert "could mean 1234 or 1.234" in refusal(read, *arguments)


@pytest.mark.parametrize(
    ("headings", "cells", "key", "expected"),
    [
        ("spacing (m)", "2.5; 3", "spacing", ["2.5 m", "3 m"]),
        ("spacing (m)", '"2.5, 3000 mm"', "spacing", ["2.5 m", "3000 mm"]),
        ("spacing.2 (m),spacing 1 (m)", "3,2.5", "spacing", ["2.5 m", "3 m"]),
        ("restraints (m)", "continuous", "restraints", "continuous"),
        ("camber (mm)", "12.125", "camber", "12.125 mm"),
        ("camber (in)", "1 1/2", "camber", "1 1/2 in"),
        ("limits.total (mm)", "1/250", "limits", {"total": "1/250"}),
        ("Slab edge (mm)", "300", "slab_edge", "300 mm"),
        ("Self-weight", "WAHR", "self_weight", True),
        ("propped", "No", "propped", False),
        ("title", '"1,234"', "title", "1,234"),
        ("studs.count (no.)", "40.0", "studs", {"size": "19x100", "count": "40"}),
        ("studs,studs.per_row", "19x125,2", "studs", {"size": "19x125", "spacing": "200 mm", "per_row": "2"}),
        (
            "studs.zones.1.to (m),studs.zones.1.spacing (mm),studs.zones.2.per_row",
            "2,100,1",
            "studs",
            {"size": "19x100", "spacing": "200 mm", "zones": [{"to": "2 m", "spacing": "100 mm"}, {"per_row": "1"}]},
        ),
        ("Slab depth (mm),slab.mesh", "150,none", "slab", {"depth": "150 mm", "concrete": "C30/37"}),
        ("loads.offices.value,loads.offices.kind", "none,imposed", "loads", None),
        ("camber", "-", "camber", None),
        ("spacing.1 (m),spacing.2 (m)", "2.5,-", "spacing", ["2.5 m"]),
        ("composite,studs,studs.spacing", "no,none,-", "studs", None),
    ],
)
def test_cells(headings, cells, key, expected):
    assert typed(f"id,span (m),{headings}\nB1,8,{cells}\n")["B1"].get(key) == expected


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "beams.csv: it is empty."),
        ("a,b\n1,2\n", "no header is found"),
        ("id,span (m)\n", "row 1: there are no members"),
        ("id,span (m),cambre\nB1,8,1\n", "cell C1: 'cambre' is not a key. Did you mean camber"),
        ("id,span (m),mesh\nB1,8,A252\n", "Did you mean slab.mesh?"),
        ("id,span (m),loads.offices.valeu\nB1,8,1\n", "Did you mean loads.offices.value"),
        ("id,span (m),SPAN (mm)\nB1,8,8000\n", "cell C1: span already has a column, at B1."),
        ("id,span (m),spacing,spacing.1\nB1,8,,\n", "cell D1: spacing already has a column"),
        ("id,span (yards)\nB1,8\nB2,9\n", "cell B1: 'yards' is not a unit."),
        ("id,span (m)\n,mm\nB1,8\n", "cell B2: the unit here is mm, but the heading's is m."),
        ("id,span\nB1,8\nB2,8\n", "cell B2: beam.B1.span: '8' has no unit"),
        ("id,span (m)\nB1,8\nb1,9\n", "cell A3: beam.b1.id: this name is already used, at beams.csv, cell A2."),
        ("id,span (m)\nB1,8\n,9\n", "cell A3: the row has no name."),
        ("id,span (m)\nB1,8\nB2 as B1,\n", "cell A3: 'B2 as B1' looks like a remark"),
        ("id,span (m)\nB1,8\nB2;7 m\n", "cell A3: 'B2;7 m' looks like a remark"),
        ("id,span (m)\nBeam 1,8\nBeam 2,\n", "cell A3: 'Beam 2' looks like a remark"),
        ("id,span (m),# Studs\nB1,8,20\n", "cell C1: '# Studs' may be a count"),
        ("id,span (m),No. of studs\nB1,8,20\n", 'write columns = { "No. of studs" = "studs.count" }'),
        ("id,span (m)\nB1,8\n#N/A,9\n", "cell A3: id: the cell holds the spreadsheet's error '#N/A'."),
        ("id,span (m)\nB1,8\nid,span (mm)\n", "row 3: this is a second header"),
        ("id,span (m)\nB1,\n", "cell B2: beam.B1.span: this key is needed"),
        ("id,span (m)\nB1,08.Jun\n", "cell B2: beam.B1.span: the spreadsheet holds a date"),
        ("id,span (m)\nB1,08.06.2026\n", "holds a date"),
        ("id,span (m)\nB1,#DIV/0!\n", "error '#DIV/0!'"),
        ("id,span (m)\nB1,=4*2\n", "'=4*2' is not a number"),
        ("id,span (m),camber (mm)\nB1,8,6,\n", "row 2: the row has 4 cells, but the header has 3."),
        ("id,span (m),camber (mm),spacing (m)\nB1,8,3\n", "row 2: the row has 3 cells, but the header has 4."),
        ("id,,span (m)\nB1,x,8\n", "cell B2: this cell's column has no heading."),
        ('id,span (m),title\nB1,8,"Edge\nB2,8,Inner\n', "row 2: a cell opens with a quote mark"),
        (
            ",,Shear stud,\nid,span (m),count,spacing (mm)\nB1,8,,300\n",
            "cell D2: this could be spacing, or studs.spacing.",
        ),
        ('id,span (m),restraints (m)\nB1,8,"3,6"\n', "'3,6' could be one number or a list."),
        ("id,span (m),spacing.2 (m)\nB1,8,3\n", "beam.B1.spacing[1]: a list is given whole"),
        ("id,span (m),propped\nB1,8,maybe\n", "found 'maybe', but this takes yes or no."),
        ("id,span (m),loads.offices.value\nB1,8,-\n", "cell C2: beam.B1.loads.offices.value: this is unclear"),
        ("id,span (m),loads.w.kind,loads.w.value\nB1,8,dead,\n", "If this member has no loads.w, write none."),
        ("id,span (m),loads.w.kind,loads.w.value\nB1,8,none,2 kN/m\n", "cell C2: beam.B1.loads.w.kind: this key is"),
        ("id,span (m),composite\nB1,8,no\n", "A member can leave it out with none in a column headed studs."),
        ("id,span (m),like\nB1,8,B9\n", "cell C2: beam.B1.like: the job has no beam called 'B9'."),
        ("id,span (m)\n" + "".join(f"B{n},8\n" for n in range(1001)), "at most 1000 members"),
        ("id,span (m)\n" + "\n" * 6000 + "B1,8\n", "within 5000 rows and 250 columns"),
    ],
    ids=lambda value: value[:50],
)
def test_errors_name_the_cell(content, message):
    found = refusal(read, content)
    assert message in found
    assert found.count("\n") == ("Shear stud" in content)


def test_all_errors_come_at_once_in_the_order_of_the_rows():
    found = refusal(read, "id,span (m),section,propped\nB1,800,IPE 401,eh\nB2,8,,\nB3,8 kN,,eh\n").split("\n")
    assert [line.split(":")[0] for line in found] == [f"beams.csv, cell {cell}" for cell in ("B2", "C2", "D2", "B4")]
    assert found[2].endswith("The same goes for cell D4.")


def test_an_error_in_the_defaults_is_told_once():
    rows = "id,span (m)\n" + "".join(f"B{n},8\n" for n in range(200))
    found = refusal(read, rows, defaults=DEFAULTS.replace("130 mm", "130 m").replace('steel = "S355"', ""))
    missing, wrong = found.split("\n")
    assert missing.startswith("job.toml:7: schedule.floor.defaults.steel: this key is needed")
    assert wrong.startswith("job.toml:12: schedule.floor.defaults.slab.depth: 130 m is not plausible")
    assert wrong.endswith("B2 (beams.csv, row 4) and 197 more.")


def test_a_default_that_does_not_fit_a_row_names_both():
    found = refusal(read, "id,span (m)\nB1,8\nB2,5\n", more='restraints = ["6 m"]')
    assert found.startswith("job.toml:15: schedule.floor.defaults.restraints: a restraint is beyond the span")
    assert found.endswith("This arises for B2 (beams.csv, row 3).")


def test_errors_in_working_name_the_cell_or_the_default():
    job = read("id,span (m),override.b_ef (m)\nB1,8,2\n")
    assert refusal(work_job, job).startswith("beams.csv, cell C2: beam.B1.override.b_ef: no step is called")
    assert job.positions.place(("beam", "B1")) == "beams.csv, row 2: beam.B1"
    found = refusal(work_job, read("id,span (m)\nB1,8\nB2,8\n", more='override.b_ef = "2 m"'))
    assert found.startswith("job.toml:15: schedule.floor.defaults.override.b_ef: ")
    assert "\n" not in found


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ('"beam"', '"truss"', "job.toml:4: schedule.floor.kind: found 'truss', but this takes slab or beam"),
        ("beams.csv", "other.csv", "job.toml:3: schedule.floor.file: other.csv: cannot be read."),
        ("beams.csv", "beams.xls", "must name a .csv or .tsv or .txt or .xlsx or .xlsm file"),
        ("beams.csv", "../beams.csv", "in the job's folder"),
        ('"beam"', '"beam"\nsheet = "A"', "only a workbook has worksheets"),
        ("propped = true", 'claims.M_Ed = "1 kNm"', "a hand figure belongs to one member"),
    ],
)
def test_a_schedule_that_cannot_be_read_gives_no_false_errors(old, new, message):
    found = refusal(job_of, job_text(more='[beam.B1]\ncamber = "5 mm"').replace(old, new), {"beams.csv": CLEAN})
    assert message in found
    assert "\n" not in found


def test_rows_may_be_like_a_member_or_a_row():
    content = "id,like,span (m),LOADS.OFFICES (kN/m2)\nB2,B3,,\nB3,,6,5\n"
    found = typed(content, 'like = "B1"', IN_FULL, defaults='defaults.steel = "S275"\n')
    assert list(found) == ["B2", "B3", "B1"]
    assert found["B2"] == found["B3"]
    assert found["B3"]["loads"] == {"offices": {"kind": "imposed", "category": "B", "value": "5 kN/m2"}}
    assert (found["B3"]["steel"], found["B3"]["section"]) == ("S275", "IPE 400")


def test_a_load_that_is_not_known_is_never_dropped():
    arguments = "", 'loads.plant = { kind = "imposed", category = "B" }'
    for cell in ("", "-", "n/a", "?"):
        assert "cell C2: beam.B1.loads.plant.value: " in refusal(
            read, f"id,span,loads.plant\nB1,8 m,{cell}", *arguments
        )
    assert list(typed("id,span,loads.plant\nB1,8 m,None", *arguments)["B1"]["loads"]) == ["offices"]


def test_a_key_is_never_lost_behind_a_value_for_its_table():
    text = 'format = 1\nschedule.all = { file = "a.csv", kind = "column" }'
    found = refusal(job_of, text, {"a.csv": "id,creep,creep.humidity\nC1,2,50 %"})
    assert "cell C2: column.C1.creep.humidity: this cannot be added to what the row gives as creep." in found


def test_none_reaches_into_a_named_table_or_is_refused():
    more = '[concrete.floor]\nclass = "C40/50"\nE_cm = "38 kN/mm2"\n'
    defaults, header = DEFAULTS.replace('"C30/37"', '"floor"'), "id,span (m),slab.concrete.class,slab.concrete.E_cm\n"
    found = refusal(read, header + "B1,8,C25/30,", "", more, defaults)
    assert "cell C2: beam.B1.slab.concrete.class: this changes class, so the inherited slab.concrete.E_cm" in found
    assert typed(header + "B1,8,C25/30,none", "", more, defaults)["B1"]["slab"]["concrete"] == {"class": "C25/30"}
    assert typed(header + "B1,8,,none", "", more, defaults)["B1"]["slab"]["concrete"] == {"class": "C40/50"}
    content = "id,span (m),slab.concrete,slab.concrete.E_cm\nB1,8,floor,none"
    assert "cell D2: beam.B1.slab.concrete.E_cm: this comes from 'floor'" in refusal(read, content, "", more)


def test_the_mesh_of_a_named_slab_cannot_be_left_out():
    floor = (ROOT / "examples/floor.toml").read_text(encoding="utf-8")
    text = floor + '[schedule.more]\nfile = "a.csv"\nkind = "beam"\nlike = "B1"\n'
    assert "slab.mesh: this comes from 'S1'" in refusal(job_of, text, {"a.csv": "id,slab.mesh\nX,none"})


def test_the_case_of_a_symbol_is_kept():
    area, content = 'loads.q = { kind = "snow", value = "1 kN/m2" }\n', "id,span (m),loads.Q\nB1,8,9 kN\n"
    assert "cell C1: 'Q' may or may not be 'q'." in refusal(read, content, more=area)
    loads = typed(content, more=area + 'loads.Q = { kind = "snow", at = "2 m" }')["B1"]["loads"]
    assert (loads["q"]["value"], loads["Q"]["value"]) == ("1 kN/m2", "9 kN")


def test_american_beams():
    defaults = """
        [schedule.floor.defaults]
        steel = "A992"
        shored = false
        slab = { depth = "5 in", concrete = "4 ksi" }
        studs = { diameter = "0.75 in", height = "4 in", spacing = "12 in" }
        [project]
        code = "AISC 360"
    """
    content = """Mark,Span,Spacing (ft),Section,Camber (in),Studs diameter (in),Propped,slab.concrete (ksi)
        G1,30'-6",10,W18x35,3/4,5/8,yes,5\n"""
    table = read(content, defaults=defaults).entries[0].table
    lengths = table.span, table.camber, table.studs.diameter, table.studs.spacing
    assert [length.size / 0.0254 for length in lengths] == pytest.approx([366, 0.75, 0.625, 12])
    assert (table.shored, table.propped, table.slab.concrete.f_c.printed()) == (None, True, "5 ksi")


def test_a_row_that_is_like_a_member_takes_no_defaults():
    found = typed("id,like\nB2,B1\n", more='camber = "5 mm"\n' + IN_FULL)
    assert found["B2"] == found["B1"]


def test_a_schedule_may_be_like_its_own_first_row():
    assert typed(CLEAN, 'like = "B1"')["B2"]["span"] == "7 m"


def test_an_override_that_a_schedule_would_inherit_is_told_once():
    arguments = "id,span (m)\nB2,7\nB3,6\n", 'like = "B1"', IN_FULL + 'override.b_eff = "2 m"', ""
    assert refusal(read, *arguments).startswith("job.toml:5: schedule.floor.like: B1 overrides b_eff")
    assert "\n" not in refusal(read, *arguments)


def test_the_job_may_change_a_row_and_the_design_basis_says_so():
    more = '[beam.B1]\nsection = "IPE 500"\nstuds.count = 40\nnotes = "Mine."\n'
    job = read("id,span (m),section,like\nB1,8,IPE 450,\nB2,7,,B1\n", more=more)
    first, second = work_job(job).members
    assert (first.id, first.facts["Section"], second.facts["Section"]) == ("B1", "IPE 500", "IPE 500")
    assert [block.text for block in first.body[:2]] == ["Mine.", "Inputs"]
    assert (first.amendment, second.amendment) == ("section, studs.count, studs.spacing (beams.csv)", "as B1")
    page = html.page_html(work_job(job), lambda view: "")
    assert "<b>B1:</b> section, studs.count, studs.spacing (beams.csv). <b>B2:</b> as B1." in page
    assert refusal(read, CLEAN, more='[beam.B1]\nspan = "1 kN"').startswith("job.toml:16: beam.B1.span: ")


def test_the_examples_in_the_manual_pass():
    page = (ROOT / "docs/schedules.md").read_text(encoding="utf-8")
    rows, *tables = re.findall(r"```(?:toml)?\n(.*?)```", page, re.DOTALL)
    record = work_job(job_of("\n".join(["format = 1", *tables]), {"beams.csv": rows}))
    assert {member.id: member.status for member in record.members} == dict.fromkeys(("B1", "B2", "B3"), "pass")
