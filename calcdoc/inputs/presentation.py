"""Adds to a record how its job is to be presented."""

from __future__ import annotations

from calcdoc.engine.record import Member, Record
from calcdoc.engine.sheet import assemble
from calcdoc.inputs.job import Job


def presented(job: Job, members: list[Member]) -> Record:
    return assemble(job.project.record(any(entry.kind != "sheet" for entry in job.entries)), members)
