"""Times whole commands beside their peers: `make bench`. Nothing here is a test."""

import compileall
import os
import re
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import NamedTuple

from tests.benchmarks import formulas
from tests.benchmarks.floors import floor
from tests.benchmarks.preview import preview_seconds

ROOT = Path(__file__).parents[2]
PEERS = ROOT / ".venv/peers/bin/python"
FORMULAS = 500


class Cost(NamedTuple):
    seconds: float
    cores: float
    # Of the largest process.
    megabytes: float


def once(command):
    start = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    seconds, process.returncode = time.perf_counter() - start, os.waitstatus_to_exitcode(status)
    assert process.returncode == 0, command
    peak = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
    return Cost(seconds, (usage.ru_utime + usage.ru_stime) / seconds, peak)


def side_by_side(commands, rounds):
    """The commands take turns, so that a slow spell of the machine falls on all of them."""
    costs = zip(*([once(command) for command in commands.values()] for _ in range(rounds)), strict=True)
    medians = [Cost(*map(statistics.median, zip(*runs, strict=True))) for runs in costs]
    for name, cost in zip(commands, medians, strict=True):
        print(f"| {name} | {cost.seconds:.2f} s | {cost.cores:.1f} | {cost.megabytes:.0f} MB |", flush=True)
    return [cost.seconds for cost in medians]


def written(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def calcdoc(*arguments):
    return [sys.executable, "-m", "calcdoc", *arguments]


def peers():
    written("sheet.typ", formulas.for_typst(FORMULAS))
    commands = {
        "calcdoc, to PDF/A": calcdoc("build", written("sheet.calc", formulas.for_calcdoc(FORMULAS))),
        "handcalcs, to LaTeX text": [PEERS, written("by_handcalcs.py", formulas.for_handcalcs(FORMULAS))],
        "efficalc, to HTML": [PEERS, written("by_efficalc.py", formulas.for_efficalc(FORMULAS))],
        "typst, setting alone, to PDF/A": [PEERS, "-c", formulas.TYPST],
        "Importing sympy, pint and pydantic alone": [sys.executable, "-c", "import sympy, pint, pydantic.main"],
    }
    ours, handcalcs, efficalc, *_ = side_by_side(commands, 5)
    print(f"{handcalcs / ours:.1f} times as fast as handcalcs, and {efficalc / ours:.1f} times as fast as efficalc")


def _floors(command, counts, rounds, *options):
    jobs = {count: written(f"floor_{count}.toml", floor(count)) for count in counts}
    return side_by_side({f"{command}, {count}": calcdoc(command, job, *options) for count, job in jobs.items()}, rounds)


def build():
    _, few, many = _floors("build", (1, 20, 200), 3)
    print(f"200 beams take {many / few:.1f} times as long as 20")


def check():
    one, many = (written(f"floor_{count}.toml", floor(count)) for count in (1, 200))
    commands = {"check, 1": calcdoc("check", one), "check, 200": calcdoc("check", many)}
    start, *times = side_by_side(commands | {"check, 200, one core": calcdoc("check", many, "--workers", "1")}, 7)
    print("{:.1f} ms for each further beam, or {:.1f} ms on one core".format(*((end - start) / 0.199 for end in times)))


def design():
    one, many = _floors("design", (1, 21), 3, "-o", "designed.toml")
    print(f"{(many - one) / 20:.2f} s for each further beam")


def preview():
    print("First view of 200 beams: {:.2f} s. Redraw of one: {:.2f} s".format(*preview_seconds()))


def spans():
    beam = (ROOT / "examples/continuous.toml").read_text(encoding="utf-8").partition("[slab.")[0]
    commands = {}
    for count in (2, 10):
        lengths = [f"{8 + index % 3 / 2} m" for index in range(count)]
        job = written(f"spans_{count}.toml", re.sub(r"(?m)^spans = .*", f"spans = {lengths}", beam))
        commands[f"check, a beam of {count} spans"] = calcdoc("check", job)
    side_by_side(commands, 3)


def main():
    parts = {part.__name__: part for part in (peers, build, check, design, preview, spans)}
    compileall.compile_dir(ROOT / "calcdoc", quiet=1)
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        print("| Run | Time | Cores busy | Memory |")
        for name in sys.argv[1:] or parts:
            parts[name]()
        os.chdir(ROOT)


if __name__ == "__main__":
    main()
