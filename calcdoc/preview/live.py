"""Keeps a job's pages up to date with its files."""

from __future__ import annotations

import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from calcdoc.engine.errors import InputError
from calcdoc.engine.record import Record
from calcdoc.inputs.job import Entry
from calcdoc.preview.files import Files
from calcdoc.preview.parts import Parts
from calcdoc.preview.rework import Reworker

# In seconds: between looks at the files, and between reports on a long calculation.
_LOOK, _REPORT = 0.05, 0.25


@dataclass(frozen=True)
class State:
    """`parts` are those of the last reading that had no errors. They are current only while the phase is `ready`."""

    serial: int = 0
    phase: Literal["working", "ready", "error"] = "working"
    words: str = "Reading"
    # Each message, with the line that it names.
    problems: tuple[tuple[str, str], ...] = ()
    parts: Parts | None = None
    # Counts the readings that gave parts.
    edition: int = 0


class _SavedAgainError(Exception):
    pass


class Live:
    def __init__(self, path: Path) -> None:
        self.path = path
        self.state = State()
        self._files = Files(path)
        self._reworker = Reworker()
        self._published = threading.Condition()

    def follow(self, stop: threading.Event, redrawn: Callable[[State], None] = lambda _: None) -> None:
        while not stop.is_set():
            redrawn(self.redraw())
            while not (stop.wait(_LOOK) or self._files.have_changed()):
                pass

    def state_after(self, serial: int, seconds: float) -> State:
        """Waits so long for a newer state."""
        with self._published:
            self._published.wait_for(lambda: self.state.serial != serial, seconds)
            return self.state

    def redraw(self) -> State:
        """Reads the files, and again if they are saved meanwhile, so that a result is never born out of date."""
        while True:
            self._publish(phase="working", words="Reading")
            self._files.wait_for_save_to_end()
            self._files = Files(self.path)
            try:
                outcome = self._outcome()
            except _SavedAgainError:
                continue
            if not self._files.have_changed():
                return self._publish(**outcome)

    def _outcome(self) -> dict[str, Any]:
        try:
            job = self._files.read_job()
            record = self._reworker.record(job, self._reporting)
            parts = Parts(record, job.sources, self.state.parts)
        except _SavedAgainError:
            raise
        except Exception as error:
            problems = tuple((problem, self._files.line_named_by(problem)) for problem in problems_of(error))
            count = "1 error" if len(problems) == 1 else f"{len(problems)} errors"
            return {"phase": "error", "words": count, "problems": problems}
        edition = self.state.edition + 1
        return {"phase": "ready", "words": _verdict(record), "problems": (), "parts": parts, "edition": edition}

    def _reporting(self, entries: Sequence[Entry]) -> Iterator[Entry]:
        due = time.monotonic() + _REPORT
        for count, entry in enumerate(entries, 1):
            if time.monotonic() > due:
                if self._files.have_changed():
                    raise _SavedAgainError
                self._publish(words=f"Working member {count} of {len(entries)}")
                due = time.monotonic() + _REPORT
            yield entry

    def _publish(self, **changes: Any) -> State:
        with self._published:
            self.state = replace(self.state, serial=self.state.serial + 1, **changes)
            self._published.notify_all()
            return self.state


def problems_of(error: Exception) -> tuple[str, ...]:
    """A fault of the program's own is shown like any other, since the next save may well avoid it."""
    if isinstance(error, InputError):
        return error.problems
    return (f"calcdoc itself failed on this input ({type(error).__name__}: {error}). calcdoc build shows where.",)


def _verdict(record: Record) -> str:
    counts = Counter[str](member.status for member in record.members if member.checks)
    if not counts:
        return "No checks"
    found = [
        f"{words} in {counts[status]} member{'s' * (counts[status] > 1)}"
        for status, words in (("fail", "fail"), ("unverified", "are unverified"))
        if status in counts
    ]
    return f"Checks {' and '.join(found)}" if found else "Every check made passes"
