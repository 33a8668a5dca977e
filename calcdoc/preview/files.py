"""The files behind one reading of a job, and whether any has been saved since."""

from __future__ import annotations

import re
import time
from dataclasses import dataclass
from pathlib import Path

from calcdoc.engine import limits
from calcdoc.engine.errors import InputError
from calcdoc.inputs.files import decoded, read_bytes
from calcdoc.inputs.job import Job
from calcdoc.inputs.reader import job_from

# In seconds. Some disks keep times this coarsely, so a second save of the same length can look like none.
_COARSEST_CLOCK = 2.5
# A save is over once the files have been still for a moment: a longer one if a file is empty or gone.
_STILL, _STILL_IF_EMPTY, _LONGEST_SAVE = 0.04, 0.5, 2.0
_LONGEST_QUOTE = 200

_Stamp = tuple[int, ...] | None


def _stamp(path: Path) -> _Stamp:
    try:
        found = path.stat()
    except OSError:
        return None
    return found.st_size, found.st_mtime_ns, found.st_ctime_ns, found.st_ino


@dataclass
class _Seen:
    """A file's bytes, or None if it could not be read."""

    path: Path
    most: int
    stamp: _Stamp
    at: float
    content: bytes | None = None
    is_confirmed: bool = False

    def has_changed(self) -> bool:
        stamp, now = _stamp(self.path), time.monotonic()
        if stamp == self.stamp and (self.is_confirmed or now < self.at + _COARSEST_CLOCK):
            return False
        try:
            content = read_bytes(self.path, self.path.name, self.most)
        except InputError:
            content = None
        if content != self.content:
            return True
        # A file that another program has locked is freed with no change to its stamp.
        self.is_confirmed = stamp == self.stamp and content is not None
        self.stamp, self.at = stamp, now
        return False


class Files:
    """Files are followed by name, so an editor may replace them; and from the first request, so one may be missing."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._seen: dict[str, _Seen] = {}

    def read_job(self) -> Job:
        name = self._path.name
        return job_from(decoded(name, self._fetch(name, limits.FILE_BYTES)), self._fetch)

    def _fetch(self, name: str, most: int) -> bytes:
        path = self._path.parent / name
        seen = _Seen(path, most, _stamp(path), time.monotonic())
        self._seen.setdefault(name, seen)
        seen.content = read_bytes(path, name, most)
        return seen.content

    def have_changed(self) -> bool:
        return any(seen.has_changed() for seen in self._seen.values())

    def wait_for_save_to_end(self) -> None:
        start = still_since = time.monotonic()
        stamps = self._stamps()
        while (now := time.monotonic()) < start + _LONGEST_SAVE:
            pairs = zip(self._seen.values(), stamps, strict=True)
            is_emptied = any(seen.content and not (stamp and stamp[0]) for seen, stamp in pairs)
            if now >= still_since + (_STILL_IF_EMPTY if is_emptied else _STILL):
                return
            time.sleep(_STILL / 2)
            if (latest := self._stamps()) != stamps:
                stamps, still_since = latest, time.monotonic()

    def _stamps(self) -> list[_Stamp]:
        return [_stamp(seen.path) for seen in self._seen.values()]

    def line_named_by(self, problem: str) -> str:
        """The text at the place with which a message starts, if that is a line of a text file."""
        place = re.match(r"([^:]+):(\d+):", problem)
        if not place or not (seen := self._seen.get(place[1])) or not seen.content:
            return ""
        try:
            lines = decoded(place[1], seen.content).text.split("\n")
        except InputError:
            return ""
        return "".join(lines[int(place[2]) - 1 : int(place[2])]).strip()[:_LONGEST_QUOTE]
