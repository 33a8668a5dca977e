"""Times the preview of a long job, for `make bench`. Nothing here is a test."""

import json
import re
import statistics
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import urlencode
from urllib.request import ProxyHandler, build_opener

STARTER = Path(__file__).parents[2] / "calcdoc/cli/starters/beam.toml"


def job_text(beams):
    head, opening, rest = STARTER.read_text(encoding="utf-8").partition("[beam.B1]")
    each = ((opening + rest).replace("B1", f"B{n}").replace('"7.5 m"', f'"{6000 + 5 * n} mm"') for n in range(beams))
    return head + "\n".join(each)


@contextmanager
def _command(job):
    arguments = [sys.executable, "-m", "calcdoc", "preview", job, "--no-browser"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


def _fetch_edition(address, edition, members):
    """Asks for what the page would: the state until it is ready, then the front matter and the members in view."""

    def get(name, **query):
        with build_opener(ProxyHandler({})).open(f"{address}{name}?{urlencode(query)}") as answer:
            return json.load(answer)

    state = get("state")
    while state["edition"] < edition:
        assert state["phase"] != "error", state["problems"]
        state = get("state", after=state["serial"])
    frame = get("part", edition=edition, key="frame")["html"]
    for key in [*re.findall(r'data-part="(section \d+)"', frame), *members]:
        assert get("part", edition=edition, key=key)["html"]


def preview_seconds(beams=200, runs=7):
    """From starting the command to the first view, and the median from saving one beam's change to having its page."""
    with tempfile.TemporaryDirectory() as folder:
        job, text, changed, times = Path(folder, "job.toml"), job_text(beams), beams // 2, []
        job.write_text(text, encoding="utf-8")
        start = time.perf_counter()
        with _command(job) as address:
            _fetch_edition(address, 1, [])
            first = time.perf_counter() - start
            for run in range(1, runs + 1):
                start = time.perf_counter()
                job.write_text(text.replace(f'"{6000 + 5 * changed} mm"', f'"{5500 + run} mm"'), encoding="utf-8")
                _fetch_edition(address, 1 + run, [f"member B{changed}"])
                times.append(time.perf_counter() - start)
    return first, statistics.median(times)


if __name__ == "__main__":
    first, redraw = preview_seconds()
    print(f"| preview, first view of 200 beams | {first:.2f} s | |")
    print(f"| preview, redraw of one of them | {redraw:.2f} s | |")
