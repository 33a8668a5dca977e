"""What the server gives and refuses, and the command."""

import json
import os
import signal
import socket
import subprocess
import sys
import threading
import webbrowser
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest

from calcdoc.preview.live import Live
from calcdoc.preview.server import serving
from calcdoc.report import html
from tests.support import run


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("job") / "s.calc"
    path.write_text("a = 1")
    return path


@pytest.fixture(scope="module")
def address(path):
    live = Live(path)
    live.redraw()
    with serving(live) as address:
        yield urlsplit(address)


def ask(address, path, host=None, method="GET"):
    connection = HTTPConnection(address.netloc)
    try:
        connection.request(method, path, headers={"Host": address.netloc if host is None else host})
        answer = connection.getresponse()
        return answer.status, answer.headers, answer.read()
    finally:
        connection.close()


def test_the_address_is_on_loopback_and_new_each_time(address, path):
    with serving(Live(path)) as other:
        assert urlsplit(other).path != address.path
    assert address.hostname == "127.0.0.1" and len(address.path) > 32


def test_the_page_may_load_nothing_from_elsewhere(address):
    status, headers, _ = ask(address, address.path, f"localhost:{address.port}")
    policy = dict(rule.split(" ", 1) for rule in headers["Content-Security-Policy"].split("; "))
    assert (status, policy["default-src"], policy["script-src"]) == (200, "'none'", "'self'")
    assert set(" ".join(policy.values()).split()) == {"'none'", "'self'", "'unsafe-inline'", "data:"}
    assert "Access-Control-Allow-Origin" not in headers


@pytest.mark.parametrize("host", ["", "example.test", "example.test:{}", "127.0.0.1", "127.0.0.1.example.test:{}"])
def test_other_hosts_are_refused(address, host):
    assert ask(address, address.path + "state", host.format(address.port))[0] == 403


@pytest.mark.parametrize(
    "asked",
    ["/", "/state", "/s.calc", "/%C3%A9/state", "{}s.calc", "{}../server.py", "{}%2e%2e/server.py", "{}index.html"],
)
def test_nothing_else_is_served(address, asked):
    status, _, body = ask(address, asked.format(address.path))
    assert status == 404 and address.path.strip("/").encode() not in body


def test_nothing_can_be_sent_to_it(address):
    assert ask(address, address.path, method="POST")[0] == 501


def test_a_part_is_sent_once_and_only_for_the_latest_edition(address):
    asked = f"{address.path}part?key=member+s&edition="
    part = json.loads(ask(address, asked + "1")[2])
    assert 'aria-label="a = 1"' in part["html"]
    assert json.loads(ask(address, f"{asked}1&have={part['digest']}")[2]) == {"digest": part["digest"]}
    assert ask(address, asked + "0")[0] == 410
    assert ask(address, f"{address.path}part?key=s.calc&edition=1")[0] == 404


def test_a_member_that_cannot_be_drawn_says_why(address, monkeypatch):
    monkeypatch.setattr(html, "member_html", lambda *_: 1 / 0)
    part = json.loads(ask(address, f"{address.path}part?key=member+s&edition=1")[2])
    assert list(part) == ["problems"] and "ZeroDivisionError" in part["problems"][0]


def test_a_busy_port_is_named(address, path):
    result = run("preview", path, "--port", address.port, "--no-browser")
    assert (result.returncode, result.stdout) == (2, "")
    assert f"port {address.port} cannot be used: another program is using it" in result.stderr


def test_a_wrong_name_is_refused_at_once(path):
    path.with_suffix(".txt").write_text("a = 1")
    for suffix, words in [(".toml", "cannot be read"), (".txt", "give a job")]:
        result = run("preview", path.with_suffix(suffix))
        assert result.returncode == 2 and words in result.stderr


def test_the_browser_is_sent_to_the_address(path, monkeypatch):
    opened, is_open = [], threading.Event()

    def follow(*_):
        is_open.wait(60)
        raise KeyboardInterrupt

    monkeypatch.setattr(webbrowser, "open", lambda address: opened.append(address) or is_open.set() or True)
    monkeypatch.setattr(Live, "follow", follow)
    assert run("preview", path).stdout.split() == opened != []


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot send Ctrl-C to one process")
def test_ctrl_c_ends_it_cleanly(path):
    # A shell has its background jobs ignore Ctrl-C.
    start = "import signal, calcdoc.cli; signal.signal(signal.SIGINT, signal.default_int_handler); calcdoc.cli.main()"
    arguments = [sys.executable, "-c", start, "preview", path, "--no-browser"]
    with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = urlsplit(process.stdout.readline().strip())
            assert "Ctrl-C" in process.stderr.readline() and "No checks" in process.stderr.readline()
            with socket.create_connection((address.hostname, address.port)):
                process.send_signal(signal.SIGINT)
                assert (process.wait(60), process.stderr.read()) == (0, "")
        finally:
            process.kill()
