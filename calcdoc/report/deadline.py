"""Stops work that a stranger's file has made endless."""

from __future__ import annotations

import contextlib
import inspect
import sys
import time
from collections.abc import Iterator
from types import FrameType
from typing import Any

_EVENTS_BETWEEN_LOOKS = 100


class OutOfTime(BaseException):
    """Not an Exception, which a library would catch and carry on from."""


@contextlib.contextmanager
def deadline(seconds: float, *, every_line: bool = False) -> Iterator[None]:
    """In this thread's processor time, so a busy machine is not cut short. Unlike a signal, it works in any thread."""
    end, events, is_late = time.thread_time() + seconds, 0, False

    def trace(frame: FrameType, event: str, argument: Any) -> Any:
        nonlocal events, is_late
        events += 1
        if not events % _EVENTS_BETWEEN_LOOKS and time.thread_time() > end and not _is_finalising(frame):
            is_late = True
            raise OutOfTime
        return trace if every_line else None

    before = sys.gettrace()
    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(before)
    if is_late:
        # The work caught even this, and gave up.
        raise OutOfTime


def _is_finalising(frame: FrameType) -> bool:
    """Python would swallow the exception there, and stop tracing. A generator may be running only to be closed."""
    is_resumed = frame.f_code.co_flags & inspect.CO_GENERATOR and frame.f_trace is None
    return bool(is_resumed) or frame.f_code.co_name == "__del__" or frame.f_globals.get("__name__") == "weakref"
