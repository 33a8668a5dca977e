import json
import os
import subprocess
import sys

import pytest

import calcdoc
from tests.support import EXAMPLES, JOBS, page_texts, run


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_version():
    assert run("--version").stdout == f"calcdoc {calcdoc.__version__}\n"


@pytest.mark.parametrize("name", ["beam.toml", "sheet.calc"])
def test_a_starter_passes_as_it_is_and_is_not_replaced_unasked(name, tmp_path):
    kind = name.partition(".")[0]
    assert run("new", kind).returncode == 0
    done = run("check", name)
    assert (done.returncode, done.stderr) == (0, "")
    assert "PASS" in done.stdout
    (tmp_path / name).write_text("mine")
    assert (run("new", kind).returncode, (tmp_path / name).read_text()) == (2, "mine")


def test_failing_checks_still_give_a_package_that_says_so():
    done = run("build", JOBS / "johnson-beam.toml", "-o", "out.pdf", "--workers", 1)
    assert (done.returncode, "FAIL" in done.stdout) == (1, True)
    assert "Checks fail in B1." in page_texts("out.pdf")[0]


def test_one_self_contained_page(tmp_path):
    assert run("build", EXAMPLES / "slab_opening.calc", "-o", "out.html").returncode == 0
    page = (tmp_path / "out.html").read_text(encoding="utf-8")
    assert page.count("url(") == page.count("url(data:font/woff") == 3


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["check", "nothing.toml"], "cannot be read"),
        (["check", "."], "not a file"),
        (["build", EXAMPLES / "floor.toml", "-o", "floor.toml"], "must end in .pdf or .html"),
        (["build", EXAMPLES / "floor.toml", "-o", "no/such.html"], "no folder"),
        (["new", "bridge"], "Choose from beam"),
        (["sections", "UB 457x191x68"], "UB 457x191x67"),
    ],
)
def test_bad_input_is_exit_2_with_a_message(arguments, words):
    done = run(*arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert words in done.stderr


def test_a_failed_write_leaves_the_old_package(tmp_path, monkeypatch):
    def full_disk(_):
        raise OSError(28, "No space left on device")

    (tmp_path / "out.html").write_text("old")
    monkeypatch.setattr(os, "fsync", full_disk)
    assert "No space" in run("build", EXAMPLES / "slab_opening.calc", "-o", "out.html").stderr
    assert [path.read_text() for path in tmp_path.iterdir()] == ["old"]


def test_sections():
    assert run("sections", "HE", "300").stdout.count("HE 300") == 3
    [found] = json.loads(run("sections", "ipe300", "--json").stdout)
    assert (found["h"], found["A"]) == (300, pytest.approx(5381, rel=1e-3))
    assert "W_pl_y" in run("sections", "IPE 300").stdout


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("CHS 168.3x6.3", (25.2, 32.1, 1050, 165)),
        ("SHS 100x6.3", (18.2, 23.2, 336, 80.9)),
        ("CFSHS 120x120x6", (20.7, 26.4, 562, 112)),
        ("RHS 300x200x10", (74.5, 94.9, 11800, 956)),
    ],
)
def test_hollow_sections(name, published):
    [found] = json.loads(run("sections", name, "--json").stdout)
    in_cm = found["mass"], found["A"] / 1e2, found["I_y"] / 1e4, found["W_pl_y"] / 1e3
    assert in_cm == pytest.approx(published, rel=0.004)
    assert found["name"] in run("sections", found["family"]).stdout


def test_check_never_loads_weasyprint():
    script = f"import calcdoc, sys; calcdoc.check({str(EXAMPLES / 'floor.toml')!r}); print('weasyprint' in sys.modules)"
    assert (
        subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout == "False\n"
    )


def test_check_gives_the_same_record_and_errors_on_two_cores(tmp_path):
    floor = EXAMPLES / "floor.toml"
    assert run("check", floor, "--json", "--workers", "2").stdout == run("check", floor, "--json").stdout
    sheets = "".join(f'[sheet.S{number}]\ntext = "a = 1/{number % 6}"\n' for number in range(8))
    (job := tmp_path / "job.toml").write_text(f"format = 1\n{sheets}")
    failed = run("check", job, "--workers", "2")
    assert (failed.returncode, failed.stderr.count("divides by zero")) == (2, 2)
    assert failed.stderr == run("check", job).stderr
