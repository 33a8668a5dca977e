"""A preview that runs within the test's own process, and a browser to look at it."""

import shutil
import threading
from contextlib import contextmanager

from calcdoc.preview.live import Live
from calcdoc.preview.server import serving

CHROMIUM = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
# The browser is to reach nothing but the preview.
_QUIET = [
    *("--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"),
    *("--disable-gpu", "--no-first-run", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"),
]


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=CHROMIUM, args=_QUIET) as browser:
        yield browser


@contextmanager
def previewing(path):
    live, stop = Live(path), threading.Event()
    follower = threading.Thread(target=live.follow, args=(stop,))
    with serving(live) as address:
        follower.start()
        try:
            yield live, address
        finally:
            stop.set()
            follower.join()


def edit(path, old, new):
    text = path.read_text(encoding="utf-8")
    assert old in text
    path.write_text(text.replace(old, new, 1), encoding="utf-8")
