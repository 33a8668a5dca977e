"""The summary of changes at the front of a package."""

import re
import shutil
from pathlib import Path

import calcdoc
from calcdoc.report import html
from tests.style.jobs import tie


def summary(old, new):
    changes = calcdoc.diff(old, new)
    page = html.page_html(calcdoc.check(new), lambda view: "", changes)
    section = page.partition('<section class="changes">')[2].partition("</section>")[0]
    return changes, " ".join(re.sub(r"<[^>]+>", " ", section).split())


def job(path, members):
    path.write_text(f"format = 1\n{members}", encoding="utf-8")
    return path


def test_verdicts_and_members_are_given_and_other_checks_are_left_to_diff(tmp_path):
    def ties(first, second):
        return tie("T1", first) + tie("T2", second).replace("check", "check N <= 200 kN | Lesser\ncheck") + tie("T3")

    old, new = job(tmp_path / "a.toml", ties(60, 30) + tie("T4")), job(tmp_path / "b.toml", ties(90, 45) + tie("T5"))
    changes, text = summary(old, new)
    assert "Lesser" in [check.what for check in changes.checks] and "Lesser" not in text and "Title" not in text
    for row in (
        "T1: N 60 kN 90 kN",
        "T1 Tension verdict 0.800 PASS 1.200 FAIL",
        "T2 Tension 0.400 PASS 0.600 PASS",
        "T3 Tension 0.800 PASS 0.800 PASS None",
        "T4 Member removed 0.800 PASS —",
        "T5 Tension — 0.800 PASS",
    ):
        assert row in text


def test_a_check_that_was_taken_out_or_rewritten_is_still_told(tmp_path):
    fuller = tie().replace("check", "scope N < 90 kN | Light\nx = 2*N\ncheck x <= 200 kN | Lesser\ncheck")
    _, text = summary(job(tmp_path / "a.toml", fuller), job(tmp_path / "b.toml", tie().replace("250", "900")))
    for row in ("T1: Checks removed Lesser", "T1: Steps removed x", "T1: Limit Light", "T1 Tension formula 0.800"):
        assert row in text


def test_a_load_that_many_members_share_takes_one_row(tmp_path):
    starters = Path(calcdoc.__file__).parent / "cli" / "starters"
    shutil.copy(starters / "floor.csv", tmp_path)
    floor = (starters / "floor.toml").read_text(encoding="utf-8")
    for name, value in (("a", "0.1"), ("b", "0.2")):
        load = f'[beam.SB1]\nloads.lights = {{ kind = "permanent", value = "{value} kPa" }}\n'
        (tmp_path / f"{name}.toml").write_text(floor.replace("[beam.SB1]\n", load), encoding="utf-8")
    _, text = summary(tmp_path / "a.toml", tmp_path / "b.toml")
    assert text.count("Loads lights 0.1 kPa (permanent) lights 0.2 kPa (permanent)") == 1
    assert "Self-weight" not in text and "Other contents" not in text
