"""Renders parts here or in a pool of processes, and gives them back in order."""

from __future__ import annotations

import contextlib
import gc
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor

from calcdoc.report.pdf import weasy
from calcdoc.report.pdf.parts import Part, Rendered

Renderer = Callable[[Iterable[Part]], Iterator[Rendered]]
_MOST_WORKERS = 8


def render_here(parts: Iterable[Part]) -> Iterator[Rendered]:
    return map(weasy.render, parts)


def _start_worker() -> None:
    # The parent reports an interruption; layout makes many objects and few cycles.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    gc.set_threshold(300_000)


@contextlib.contextmanager
def renderer(workers: int | None, *, is_short: bool = False) -> Iterator[Renderer]:
    """None means one process for each core. Open it early: a worker loads WeasyPrint while the parent calculates."""
    workers = workers or min(os.cpu_count() or 1, _MOST_WORKERS)
    if workers == 1:
        yield render_here
        return
    # A second worker would still be loading WeasyPrint when the first had finished a short package.
    workers = 1 if is_short else workers
    pool = ProcessPoolExecutor(workers, initializer=_start_worker)
    pool.submit(weasy.warm_up)

    def render(parts: Iterable[Part]) -> Iterator[Rendered]:
        # A short queue keeps every worker busy without holding every part in memory.
        waiting: deque[Future[Rendered]] = deque()
        for part in parts:
            waiting.append(pool.submit(weasy.render, part))
            if len(waiting) > 2 * workers:
                yield waiting.popleft().result()
        while waiting:
            yield waiting.popleft().result()

    try:
        yield render
    finally:
        pool.shutdown(cancel_futures=True)
