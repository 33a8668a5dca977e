"""What the summary on the terminal says about members that do not pass."""

import json

import pytest

import calcdoc
from tests.design.designing import job_text, saved
from tests.members.beams import BASE, DECK, merged
from tests.support import run

SHORT_STUDS = merged(BASE, {"slab": {"deck": DECK, "ribs": "parallel"}, "studs": {"height": "100 mm"}})


def checked(folder, **members):
    return run("check", saved(folder, job_text(**members)))


def test_a_warning_is_given_once_for_all_its_members(tmp_path):
    unloaded = merged(BASE, {"loads": {"q": {"kind": "permanent", "category": None}}})
    done = checked(tmp_path, B1=unloaded, B2=unloaded, B3=unloaded, B4=BASE, E1=unloaded)
    assert done.stderr == "warning: B1 to B3, E1: The beam has no imposed, snow or wind load acting downwards.\n"


def test_an_unverified_member_gives_the_broken_limit_and_not_all_that_rests_on_it(tmp_path):
    (line,) = (line for line in checked(tmp_path, A=SHORT_STUDS, B=SHORT_STUDS).stdout.splitlines() if ": unv" in line)
    assert line.startswith("A, B: unverified: Room for 6 mm bars")
    assert line.endswith("(100 mm) - (10 mm) - (60 mm) - (6 mm) < (30 mm).")


def test_a_limit_broken_in_another_member_is_named(tmp_path):
    rule = {"text": "scope 2 m < 1 m | Short enough\nR = 2*(5 kN) -> kN"}
    user = {"text": "check P <= 20 kN", "takes": {"P": "A.R"}}
    stdout = checked(tmp_path, sheet_A=rule, sheet_B=user).stdout
    assert "B: unverified: Rests on a limit that is not met: Short enough (A)." in stdout


def test_failures_behind_the_governing_one_are_listed_where_no_table_has_them(tmp_path):
    failing = {"text": "check 3 kN <= 2 kN | Second\ncheck 4 kN <= 2 kN | First\ncheck 1 kN <= 2 kN | Sound"}
    assert "also fails" not in checked(tmp_path, sheet_S=failing).stdout
    six = {f"sheet_S{number}": failing for number in range(1, 7)}
    assert checked(tmp_path, **six).stdout.endswith("S1 to S6: also fails: Second 1.500.\n")


def test_the_floor_starter_passes_and_its_column_takes_a_bay_of_floor(tmp_path):
    job = tmp_path / "level 2.toml"
    assert run("new", "floor", "-o", job).returncode == 0
    done = run("check", job)
    assert (done.returncode, done.stderr) == (0, "")
    upper = next(member for member in calcdoc.check(job).members if member.id == "C2")
    imposed = next(step for step in upper.steps if step.name == "N_foot_Q_B")
    assert (imposed.value, imposed.unit) == (pytest.approx(3.5 * 9 * 7.5), "kN")


CHOICE = """format = 1
sheet.S1.text = "check 1 kN <= 2 kN | First\\ncheck 1 kN <= 4 kN | Lesser"
sheet.S2.text = "check 1 kN <= 2 kN | Second"
sheet.F1.text = "check 3 kN <= 2 kN | Failing"
sheet."A[1]".text = "x = 1 m"
sheet.A1.text = "x = 1 m"
sheet.A2.text = "x = 1 m"
"""


def test_one_member_of_a_long_job_is_shown_in_detail(tmp_path):
    job = saved(tmp_path, CHOICE)
    whole, one = run("check", job), run("check", job, "-m", "S1")
    assert (whole.returncode, "Lesser" in whole.stdout) == (1, False)
    assert (one.returncode, "Lesser" in one.stdout, "S2" in one.stdout) == (0, True, False)
    assert one.stderr == "note: members that are not shown and do not pass: 1.\n"


@pytest.mark.parametrize(
    ("patterns", "ids", "status"),
    [(["S*"], ["S1", "S2"], "pass"), (["F1", "*2", "S2"], ["S2", "F1", "A2"], "fail"), (["A[1]"], ["A[1]"], "pass")],
)
def test_chosen_members_alone_are_in_the_json_and_the_status(tmp_path, patterns, ids, status):
    done = run("check", saved(tmp_path, CHOICE), "--json", *(f"--member={pattern}" for pattern in patterns))
    record = json.loads(done.stdout)
    assert [member["id"] for member in record["members"]] == ids
    assert (record["status"], done.returncode) == (status, status != "pass")


def test_a_name_that_fits_no_member_is_refused(tmp_path):
    done = run("check", saved(tmp_path, CHOICE), "-m", "S1", "-m", "Z*")
    assert (done.returncode, done.stdout) == (2, "") and "no member is called 'Z*'" in done.stderr
