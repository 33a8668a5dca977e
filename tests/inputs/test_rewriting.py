import io

import openpyxl
import pytest

from calcdoc.inputs.schedules.rewriting import with_cells
from tests.inputs.schedules import by_openpyxl, by_xlsxwriter, parts_of, read, typed
from tests.support import refusal

CHANGES = {"B2": {("section",): "IPE 500", ("camber",): "12.5 mm", ("spacing",): ["2.125 m", "3000 mm"]}}
ROWS = [["id", "camber (mm)", "span (m)", "section", "spacing (m)"], ["B1", 10, 8.5], ["B2", None, 7, "IPE 300"]]


def changed(content, changes=CHANGES):
    return with_cells(read(content).schedules["floor"], changes)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("opening", ["", "sep=;\r\n"])
def test_only_the_cells_change_in_csv(encoding, opening):
    start = opening + 'Étage 1\r\n\r\nid;# note;span (m);section;camber (mm);spacing (m)\r\nB1;"a;\n""b""";8,5; ;;\r\n'
    found = changed((start + 'B2;é;7;"IPE 300";5;').encode(encoding))
    assert found == (start + 'B2;é;7;"IPE 500";12,5;"2,1250; 3000 mm"').encode(encoding)
    assert typed(found)["B2"]["spacing"] == ["2.1250 m", "3000 mm"]


@pytest.mark.parametrize("writer", [by_xlsxwriter, by_openpyxl])
def test_only_the_cells_change_in_a_workbook(writer):
    old = writer(ROWS)
    new = changed(old)
    rows = list(openpyxl.load_workbook(io.BytesIO(new)).active.values)
    assert rows[1:] == [("B1", 10, 8.5, None, None), ("B2", 12.5, 7, "IPE 500", "2.1250; 3000 mm")]
    assert [name for name, part in parts_of(old).items() if parts_of(new)[name] != part] == ["xl/worksheets/sheet1.xml"]


@pytest.mark.parametrize(
    ("finish", "message"),
    [
        (lambda book, sheet: sheet.write_formula("C2", "=C3+1", None, 8), "has formulas"),
        (lambda book, sheet: sheet.merge_range("B2:B3", 10), "cell B3: a merged cell"),
        (lambda book, sheet: sheet.write_blank("B3", None, book.add_format({"num_format": "0%"})), "cell B3: the sch"),
    ],
)
def test_a_workbook_is_left_alone_where_a_change_could_mislead(finish, message):
    assert message in refusal(changed, by_xlsxwriter(ROWS, finish))


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"B1": {("camber",): "5 mm"}}, "no cell for B1.camber"),
        ({"B9": {("title",): "A"}}, "no cell for B9.title"),
        ({"B1": {("title",): "=1+1"}}, "would not keep this"),
        ({"B1": {("title",): "Průvlak"}}, "cannot hold the new text"),
        # The cell that showed the decimal mark would be gone.
        ({"B1": {("span",): "8 m"}}, "cell B3: the schedule cannot be changed safely"),
    ],
)
def test_changes_that_are_refused(changes, message):
    assert message in refusal(changed, "id;span (m);title\nB1;8,5;é\nB2;7,125;\n".encode("cp1252"), changes)
