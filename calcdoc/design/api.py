"""What `calcdoc design` and `calcdoc sweep` do, for programs. Arguments are typed as the commands' options are."""

from __future__ import annotations

import os
from collections.abc import Sequence
from pathlib import Path

from calcdoc.design.brief import Options
from calcdoc.design.results import Design
from calcdoc.design.sizing import design_job
from calcdoc.design.sweep.results import Sweep
from calcdoc.design.sweep.working import plan, work_sweep
from calcdoc.inputs.reader import read_job

Texts = str | Sequence[str]


def size(
    job: str | os.PathLike[str],
    output: str | os.PathLike[str] | None = None,
    *,
    members: Texts = (),
    family: Texts = (),
    depth: Texts = (),
    keep: Texts = (),
    max_camber: str | None = None,
    runners_up: int = 2,
    force: bool = False,
    workers: int = 1,
) -> Design:
    """Find the lightest sections that pass, then studs and camber. The sized job is written only to `output`."""
    options = Options(
        members=_listed(members),
        families=_listed(family),
        depths=_listed(depth),
        keep=_listed(keep),
        max_camber=max_camber,
        runners_up=runners_up,
        force=force,
    )
    return design_job(Path(job), Path(output) if output else None, options, workers=workers)


def sweep(
    job: str | os.PathLike[str],
    *vary: str,
    member: str | None = None,
    capacity: bool = False,
    load: str | None = None,
    choose_studs: bool = False,
    force: bool = False,
    workers: int = 1,
) -> Sweep:
    """Work one member over one or two keys, each like `"span=6 to 12 by 0.5 m"`."""
    read = read_job(Path(job))
    planned = plan(read, vary, member=member, capacity=capacity, load=load, choose_studs=choose_studs, force=force)
    return work_sweep(read, planned, workers=workers)


def _listed(texts: Texts) -> Sequence[str]:
    return [texts] if isinstance(texts, str) else texts
