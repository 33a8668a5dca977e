import datetime
import random
import re

import pytest

from calcdoc import InputError
from calcdoc.inputs.working import work_job
from tests.inputs.schedules import by_openpyxl, by_xlsxwriter, job_of, job_text, parts_of, patched, read, typed
from tests.support import refusal

ROWS = [["id", "span (m)", "propped", "camber (mm)"], ["B1", 8.6, False, 10], ["B2", 7, True, None]]
CLEAN = "id,span (m),propped,camber (mm)\nB1,8.6,no,10\nB2,7,yes,\n"
SHEET, BOOK = "xl/worksheets/sheet1.xml", "xl/workbook.xml"
AT = "beams.xlsx, sheet 'Level 1', "


@pytest.mark.parametrize("writer", [by_xlsxwriter, by_openpyxl])
def test_a_workbook_reads_as_its_csv_does(writer):
    assert typed(writer([["Floor beams"], [], *ROWS, ["Total", "=SUM(B4:B5)"]])) == typed(CLEAN)


def formatted(heading, value, code):
    def finish(book, sheet):
        sheet.write(1, 2, value, book.add_format({"num_format": code}))

    return by_xlsxwriter([["id", "span (m)", heading], ["B1", 8]], finish)


@pytest.mark.parametrize(
    ("heading", "value", "code", "expected"),
    [
        ("camber (mm)", 12.345, "0", "12.345 mm"),
        ("camber (mm)", 0.1 * 3 * 100, "General", "30 mm"),
        ("slab_edge (mm)", 1234, "#,##0", "1234 mm"),
        ("camber", 12, '0.0 "mm"', "12 mm"),
        ("camber (mm)", 12, r"[Red]0.0\ \m\m;-0.0", "12 mm"),
        ("camber (in)", 0.75, "# ?/?", "0.75 in"),
        ("shrinkage", 0.000325, "0.00E+00", "0.000325"),
        ("shrinkage", 0.000325, "0.0000%", "0.0325 %"),
        ("shrinkage (%)", 0.000325, 10, "0.0325 %"),
        ("shrinkage (%)", 0.0325, "General", "0.0325 %"),
        ("title", 1.1, "0.00", "1.10"),
        ("title", 7, "000", "007"),
        ("claims.M_Ed (kNm)", 350, "0.0", {"M_Ed": "350.0 kNm"}),
    ],
)
def test_number_formats(heading, value, code, expected):
    assert typed(formatted(heading, value, code))["B1"][heading.split()[0].split(".")[0]] == expected


@pytest.mark.parametrize(
    ("heading", "value", "code", "message"),
    [
        ("camber (mm)", 46181, "dd.mmm", "holds a date"),
        ("camber (mm)", 20, 16, "holds a date"),
        ("camber (mm)", 1.5, "[h]:mm", "holds a date"),
        ("camber (mm)", 0.2, "0%", "the cell is shown in %, but its column is headed mm."),
        ("camber (mm)", 2, '0 "cm"', "the cell is shown in cm"),
        ("loads.offices (kN/m2)", 2, '0 "kN/m run"', "the cell is shown in kN/m,"),
        ("slab_edge (mm)", 2000, "0.0,", "its number format shows something else"),
        ("camber (mm)", 20, ";;;", "its number format shows something else"),
        ("slab_edge", "1.200 mm", "@", "could mean 1200 or 1.2"),
        ("title", 7, '"B"0', "Type it as text."),
    ],
)
def test_formats_that_change_the_meaning(heading, value, code, message):
    found = refusal(read, formatted(heading, value, code))
    assert found.startswith(AT + "cell C2: beam.B1.")
    assert message in found


@pytest.mark.parametrize(
    ("cell", "message"),
    [(datetime.date(2026, 6, 8), "holds a date"), ("#REF!", "error '#REF!'"), ("=2*5", "no value that can be trusted")],
)
def test_cells_that_hold_no_number(cell, message):
    assert message in refusal(read, by_openpyxl([ROWS[0], ["B1", 8, True, cell]]))


def with_formula(value):
    return by_xlsxwriter(ROWS, lambda book, sheet: sheet.write_formula("D2", "=B2+1.4", None, value))


def test_a_formula_gives_its_stored_value_only_if_it_was_worked():
    assert typed(with_formula(10)) == typed(CLEAN)
    assert "no value that can be trusted" in refusal(read, with_formula(0))
    assert "error '#DIV/0!'" in refusal(read, with_formula("#DIV/0!"))
    assert typed(patched(with_formula(0), BOOK, b' fullCalcOnLoad="1"', b""))["B1"]["camber"] == "0 mm"
    manual = patched(with_formula(10), BOOK, b'fullCalcOnLoad="1"', b'calcMode="manual" calcOnSave="0"')
    assert "no value that can be trusted" in refusal(read, manual)
    assert "camber" not in typed(patched(with_formula("x"), SHEET, b"<v>x</v>", b"<v></v>"))["B1"]


def test_text_in_several_fonts_and_the_strict_namespace():
    def finish(book, sheet):
        sheet.write_rich_string("A2", "B", book.add_format({"bold": True}), "1")

    old, new = b"schemas.openxmlformats.org/spreadsheetml/2006/main", b"purl.oclc.org/ooxml/spreadsheetml/main"
    assert typed(patched(by_xlsxwriter(ROWS, finish), SHEET, old, new)) == typed(CLEAN)


def test_shared_formulas_and_cells_with_no_address():
    content = by_xlsxwriter([ROWS[0], ROWS[1]], lambda book, sheet: sheet.write_formula("D2", "=5*2", None, 10))
    content = patched(content, SHEET, b"<f>5*2</f>", b'<f t="shared" si="0"/>')
    xml = parts_of(content)[SHEET]
    assert typed(patched(content, SHEET, xml, re.sub(rb' r="\w+"', b"", xml)))["B1"] == typed(CLEAN)["B1"]


def test_what_is_struck_through_is_not_read():
    def struck(name):
        return by_xlsxwriter(ROWS, lambda book, sheet: sheet.write("A3", name, book.add_format({"font_strikeout": 1})))

    def corrected(book, sheet):
        sheet.write_rich_string("D2", book.add_format({"font_strikeout": 1}), "1", "5")

    assert refusal(read, struck("B2")).startswith(AT + "cell A3: this is struck through.")
    assert list(typed(struck("#B2"))) == ["B1"]
    assert refusal(read, by_xlsxwriter(ROWS, corrected)).startswith(AT + "cell D2: this is struck through.")
    assert typed(patched(struck("B2"), "xl/styles.xml", b"<strike/>", b'<strike val="false"/>')) == typed(CLEAN)


def test_several_worksheets_share_their_defaults():
    def floors(span):
        def finish(book, sheet):
            roof = book.add_worksheet("Roof")
            roof.write_row("A1", ["Mark", "span (mm)"])
            roof.write_row("A2", ["R1", span])
            sheet.write("B2", 8 if span == 5000 else span)

        return by_xlsxwriter(ROWS, finish), 'sheet = ["Level 1", "Roof"]'

    assert {id: keys["span"] for id, keys in typed(*floors(5000)).items()} == {
        "B1": "8 m",
        "B2": "7 m",
        "R1": "5000 mm",
    }
    assert refusal(read, *floors("#REF!")).count("cell B2") == 2


def merged(area, value, rows=ROWS):
    return by_xlsxwriter(rows, lambda book, sheet: sheet.merge_range(area, value))


def test_merged_cells():
    assert typed(merged("D2:D3", 15))["B2"]["camber"] == "15 mm"
    assert typed(merged("A2:D2", "Level 1", [ROWS[0], [], *ROWS[1:]])) == typed(CLEAN)
    assert refusal(read, merged("C2:D2", True)).startswith(AT + "cell C2: this cell is merged across columns.")
    assert typed(merged("A4:C4", "Total", [*ROWS, [None, None, None, 10]])) == typed(CLEAN)
    assert "this name is already used" in refusal(read, merged("A2:A3", "B1"))
    assert typed(patched(merged("D2:D3", 15), SHEET, b"D2:D3", b"D2:D1048576"))["B2"]["camber"] == "15 mm"


def test_hidden_rows_need_a_decision():
    content = by_xlsxwriter(ROWS, lambda book, sheet: sheet.set_row(2, options={"hidden": True}))
    assert refusal(read, content).startswith(AT + "row 3: this row is hidden or filtered out.")
    assert typed(content, 'hidden = "read"') == typed(CLEAN)
    (member,) = work_job(read(content, 'hidden = "skip"')).members
    assert "These hidden rows of beams.xlsx, sheet 'Level 1' are not checked: B2." in member.warnings


def test_a_hidden_column_is_never_skipped_with_the_rows():
    content = by_xlsxwriter(ROWS, lambda book, sheet: sheet.set_column("D:F", options={"hidden": True}))
    assert refusal(read, content, 'hidden = "skip"').startswith(AT + "cell D1: this column is hidden.")
    assert typed(content, 'hidden = "read"') == typed(CLEAN)
    assert "camber" not in typed(content, 'ignore = "camber"')["B1"]


def test_the_worksheet_is_named_unless_there_is_only_one():
    def finish(book, sheet):
        book.add_worksheet("Read me").write_row("A1", ["Ref", 2604, "Title", "Beams for level 1"])
        book.add_worksheet("Roof").write_row("A1", ["id", "span (m)"])
        book.get_worksheet_by_name("Roof").write_row("A2", ["R1", 5])

    content = by_xlsxwriter(ROWS, finish)
    assert "say which worksheet to read" in refusal(read, content)
    assert list(typed(content, 'sheet = "roof"')) == ["R1"]
    assert "Did you mean Level 1?" in refusal(read, content, 'sheet = "Level 2"')
    assert list(typed(patched(content, BOOK, b'name="Roof"', b'name="Roof" state="hidden"'))) == ["B1", "B2"]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        (b"<sheetData>", b"<sheetData>" + b" " * 11_000_000, "over the limit of 10 MB"),
        (b"<sheetData>", b"<sheetData>" + b"<row/>" * 600_000, "500000 XML tags"),
        (b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet', "damaged"),
        (b'<row r="3"', b'<row r="900000"', "within 5000 rows"),
        (b"<v>8.6</v>", b"<v>eight</v>", "damaged"),
    ],
    ids=range(5),
)
def test_limits(old, new, message):
    assert message in refusal(read, patched(by_xlsxwriter(ROWS), SHEET, old, new))


@pytest.mark.parametrize(
    ("content", "message"), [(CLEAN.encode(), "not an XLSX workbook"), (b"\xd0\xcf\x11\xe0" + bytes(99), "password")]
)
def test_other_files_under_the_name(content, message):
    assert message in refusal(job_of, job_text("beams.xlsx"), {"beams.xlsx": content})


def test_damage_never_gives_a_traceback():
    chance, content, refused = random.Random(9), by_xlsxwriter(ROWS), 0
    for _ in range(120):
        part = chance.choice([SHEET, BOOK, "xl/styles.xml", "xl/sharedStrings.xml", "xl/_rels/workbook.xml.rels"])
        old = chance.choice(parts_of(content)[part].split(b'"')[1::2])
        new = chance.choice([b"", b"-1", b"1e999", b"nan", b"x", b"99999999999", b"../.."])
        try:
            read(patched(content, part, b'"%b"' % old, b'"%b"' % new))
        except InputError:
            refused += 1
    assert refused > 10
