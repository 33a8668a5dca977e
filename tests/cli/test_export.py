import csv
import io
from pathlib import Path

import openpyxl
import pytest

import calcdoc
from tests.support import run, toml

SHEETS = {
    "near": "x = 1.0004 kN\ncheck x <= 1 kN | Shear\ncheck x <= 2 kN | Shear",
    "beyond": "x = 0.5 kip\nscope x <= 1 N | Size\ncheck x <= 1 kip | Shear\nnot checked Fatigue",
    "equal": "x = 1 kN\ncheck x < 1 kN | Shear",
    "none": "x = 2 kN",
}
TITLES = ["=1+1", "+1+1", "-1+1", "@SUM(1)", "a;=1+1", 'a,"=1+1', "\t=1+1", "\uff1d1+1", "#N/A", "a\u0001b"]


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def write(tables):
    text = "".join(f"sheet.{toml(id)} = {toml(table)}\n" for id, table in tables.items())
    Path("job.toml").write_text(f"format = 1\n{text}", encoding="utf-8")


def csv_rows(delimiter=","):
    content = Path("out.csv").read_bytes()
    assert content.startswith(b"\xef\xbb\xbf")
    return list(csv.DictReader(io.StringIO(content.decode("utf-8-sig")), delimiter=delimiter))


def test_nothing_but_a_pass_looks_like_one():
    write({id: {"text": text} for id, text in SHEETS.items()})
    assert run("export", "job.toml", "-o", "out.csv", "--step", "x").returncode == 1
    columns = ("Result", "Check: Shear", "Check: Shear (2)", "x (kN)", "x (kip)", "Not checked")
    assert [[row[column] for column in columns] for row in csv_rows()] == [
        ["FAIL", "1.0004", "0.500", "1.0004", "", ""],
        ["UNVERIFIED", "UNVERIFIED (0.500)", "", "", "0.5", "Fatigue"],
        ["FAIL", "FAIL (1.000)", "", "1", "", ""],
        ["NO CHECKS", "", "", "2", "", ""],
    ]
    run("export", "job.toml")
    sheet = openpyxl.load_workbook("job-results.xlsx")["Results"]
    assert (sheet["F1"].value, sheet["F2"].value, sheet["F2"].number_format) == ("Utilisation", 1.0004, "0.0000")


def test_text_never_becomes_a_formula():
    write({f"={n}": {"title": title, "text": "x = 1\ncheck x <= 2 | =A1"} for n, title in enumerate(TITLES)})
    for decimal in ("point", "comma"):
        assert run("export", "job.toml", "-o", "out.csv", "--decimal", decimal).returncode == 0
        lines = Path("out.csv").read_text(encoding="utf-8-sig").splitlines()
        assert len(lines) == len(TITLES) + 1
        for delimiter in ",;\t":
            cells = [cell for line in lines for cell in next(csv.reader([line], delimiter=delimiter))]
            assert not [cell for cell in cells if cell.strip().startswith(tuple("=+-@\uff1d"))]
    run("export", "job.toml", "-o", "out.xlsx")
    sheet = openpyxl.load_workbook("out.xlsx")["Results"]
    assert {cell.data_type for row in sheet for cell in row} == {"s", "n"}
    assert [cell.value for cell in sheet["C"][1:5]] == TITLES[:4]


def test_the_starter_passes_and_its_results_follow_its_notation():
    assert run("new", "schedule", "-o", "level 1.toml").returncode == 0
    rows = Path("level 1.csv")
    cells = [
        [cell.replace(".", ",") if number else cell for cell in row]
        for number, row in enumerate(csv.reader(rows.read_text().splitlines()))
    ]
    with rows.open("w", newline="") as file:
        csv.writer(file, delimiter=";").writerows(cells)
    assert run("export", "level 1.toml", "-o", "out.csv").returncode == 0
    for row, member in zip(csv_rows(";"), calcdoc.check("level 1.toml").members, strict=True):
        assert (row["Member"], row["Section"], row["Result"]) == (member.id, member.facts["Section"], "PASS")
        assert row["Utilisation"] == f"{member.utilisation:.3f}".replace(".", ",")


def test_new_replaces_neither_file():
    Path("schedule.csv").write_text("mine")
    assert "schedule.csv already exists" in run("new", "schedule").stderr
    assert (Path("schedule.toml").exists(), Path("schedule.csv").read_text()) == (False, "mine")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-o", "schedule.csv"], "would replace an input"),
        (["-o", "link.csv"], "would replace an input"),
        (["-o", "out.pdf"], "must end in .xlsx or .csv"),
        (["-o", "nowhere/out.csv"], "there is no folder"),
        (["--decimal", "dot"], "--decimal: found 'dot'"),
        (["--step", "m_ed"], "Did you mean M_Ed?"),
    ],
)
def test_refusals(arguments, message):
    run("new", "schedule")
    Path("link.csv").hardlink_to("schedule.csv")
    before = {path: path.read_bytes() for path in Path().iterdir()}
    done = run("export", "schedule.toml", *arguments)
    assert (done.returncode, message in done.stderr) == (2, True)
    assert {path: path.read_bytes() for path in Path().iterdir()} == before
