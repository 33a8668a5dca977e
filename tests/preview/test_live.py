"""Following the files, however they are saved."""

import os

import pytest

from calcdoc.preview import files, live, rework
from calcdoc.preview.live import Live
from tests.preview.support import previewing


def settled(preview, edition=None):
    """The first state with that edition or, if none is named, with an error."""
    state = preview.state
    while not (state.phase == "ready" and state.edition == edition if edition else state.phase == "error"):
        serial, state = state.serial, preview.state_after(state.serial, 60)
        assert state.serial != serial, state
    return state


def value(state):
    return state.parts.record.members[0].steps[0].value


@pytest.fixture
def job(tmp_path):
    (tmp_path / "job.toml").write_text('format = 1\n[sheet.S]\nfile = "sheets/s.calc"\n')
    return tmp_path / "job.toml"


def test_a_named_file_is_followed_while_missing_broken_and_replaced(job):
    sheet = job.parent / "sheets/s.calc"
    with previewing(job) as (preview, _):
        assert "sheets/s.calc: cannot be read" in settled(preview).problems[0][0]
        sheet.parent.mkdir()
        sheet.write_text("a = 1")
        assert value(settled(preview, 1)) == 1

        sheet.write_bytes(b"a = \x01")
        assert value(settled(preview)) == 1
        sheet.with_suffix(".new").write_text("a = 2")
        sheet.with_suffix(".new").replace(sheet)
        assert value(settled(preview, 2)) == 2

        job.rename(job.with_suffix(".old"))
        assert "job.toml: cannot be read" in settled(preview).problems[0][0]
        job.write_text('format = 1\n[sheet.S]\ntext = "a = 3"')
        assert value(settled(preview, 3)) == 3


class Clock:
    """Passes only in `sleep`, and does what is due."""

    def __init__(self):
        self.now, self.due = 0, {}

    def monotonic(self):
        return self.now

    def sleep(self, seconds):
        self.now += seconds
        for moment in [moment for moment in self.due if moment <= self.now]:
            self.due.pop(moment)()


@pytest.fixture
def clock(monkeypatch):
    monkeypatch.setattr(files, "time", clock := Clock())
    return clock


@pytest.fixture
def path(tmp_path):
    (tmp_path / "s.calc").write_text("a = 1")
    return tmp_path / "s.calc"


@pytest.mark.parametrize("clear", [os.remove, lambda path: path.write_text("")], ids=["removed", "truncated"])
def test_the_gap_within_a_save_is_not_read(path, clock, clear):
    preview = Live(path)
    preview.redraw()
    clear(path)
    clock.due[clock.now + 0.3] = lambda: path.write_text("a = 2")
    assert value(preview.redraw()) == 2


def test_a_save_that_changes_nothing_is_passed_over(path):
    read = files.Files(path)
    read.read_job()
    os.utime(path, (1, 1))
    assert not read.have_changed()


def test_a_save_that_leaves_size_and_time_alone_is_still_found(path, clock, monkeypatch):
    monkeypatch.setattr(files, "_stamp", lambda _: (5, 0))
    read = files.Files(path)
    read.read_job()
    path.write_text("a = 2")
    clock.sleep(3)
    assert read.have_changed()


@pytest.mark.parametrize("report", [-1, 60], ids=["interrupted", "finished"])
def test_a_save_during_the_work_is_what_is_shown(job, monkeypatch, report):
    text = 'format = 1\n[sheet.S]\ntext = "a = 1"\n[sheet.T]\ntext = "b = 1"'
    job.write_text(text)
    work, worked = rework.work_entry, []

    def work_and_save(read, entry):
        if not worked:
            job.write_text(text.replace("a = 1", "a = 22"))
        worked.append(entry.id)
        return work(read, entry)

    monkeypatch.setattr(rework, "work_entry", work_and_save)
    monkeypatch.setattr(live, "_REPORT", report)
    state = Live(job).redraw()
    assert (value(state), state.edition, "".join(worked)) == (22, 1, "SST" if report < 0 else "STS")


def test_a_fault_in_the_program_is_an_error_and_not_the_end(path, monkeypatch):
    preview = Live(path)
    with monkeypatch.context() as patch:
        patch.setattr(rework, "work_entry", lambda *_: 1 / 0)
        state = preview.redraw()
    assert state.phase == "error" and "ZeroDivisionError" in state.problems[0][0]
    assert preview.redraw().phase == "ready"


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("a = 1", "No checks"),
        ("a = 1\ncheck a <= 2", "Every check made passes"),
        ("a = 3\ncheck a <= 2", "Checks fail in 1 member"),
        ("a = 1\nscope a > 1\ncheck a <= 2", "Checks are unverified in 1 member"),
        ("a = 1 | 梁", "1 error"),
    ],
)
def test_the_outcome_in_words(path, text, words):
    preview = Live(path)
    preview.redraw()
    path.write_text(text, encoding="utf-8")
    assert preview.redraw().words == words
