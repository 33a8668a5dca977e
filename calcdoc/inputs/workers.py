"""Runs tasks on a job, here or in a pool of processes, and gives their results in order."""

from __future__ import annotations

import contextlib
import os
import signal
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import Any

from calcdoc.inputs.files import Source
from calcdoc.inputs.job import Job
from calcdoc.inputs.reader import job_from

Mapper = Callable[[Callable[[Job, Any], Any], Sequence[Any]], Iterator[Any]]
_MOST_WORKERS = 8
# In a worker, the job that it serves.
_served: list[Job] = []


def read_again(sources: Sequence[Source]) -> Job:
    """From files that have been read already. The job's own comes first."""
    contents = {source.name: source.content for source in sources[1:]}
    return job_from(sources[0], lambda name, most: contents[name])


def _start_worker(sources: Sequence[Source]) -> None:
    # The parent reports an interruption.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    _served.append(read_again(sources))


def _serve(work: Callable[[Job, Any], Any], task: Any) -> Any:
    return work(_served[0], task)


@contextlib.contextmanager
def mapper(job: Job, workers: int | None, most: int) -> Iterator[Mapper]:
    """None means one process for each core, up to the `most` that the work is worth."""
    workers = workers or min(os.cpu_count() or 1, _MOST_WORKERS, most)
    if workers <= 1:
        yield lambda work, tasks: (work(job, task) for task in tasks)
        return
    pool = ProcessPoolExecutor(workers, initializer=_start_worker, initargs=(job.sources,))
    try:
        yield lambda work, tasks: pool.map(partial(_serve, work), tasks)
    finally:
        pool.shutdown(cancel_futures=True)
