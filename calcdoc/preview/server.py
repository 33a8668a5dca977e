"""Serves one job's preview to this machine's browser, and nothing else to anyone."""

from __future__ import annotations

import errno
import hashlib
import json
import os
import secrets
import socketserver
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import Any
from urllib.parse import parse_qsl

from calcdoc.engine.errors import InputError
from calcdoc.preview.live import Live, problems_of
from calcdoc.report import fonts
from calcdoc.report.assets import FONTS

_LOOPBACK = "127.0.0.1"
_STATIC = Path(__file__).with_name("static")
_FIXED = {
    "": (_STATIC / "index.html", "text/html; charset=utf-8"),
    "preview.css": (_STATIC / "preview.css", "text/css; charset=utf-8"),
    **{name: (_STATIC / name, "text/javascript; charset=utf-8") for name in ("preview.js", "pages.js", "place.js")},
    **{f"{face}.ttf": (FONTS / name, "font/ttf") for face, name in fonts.FILES.items()},
}
_HEADERS = {
    # The templates set widths in style attributes.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self'; font-src 'self'; "
    "style-src 'self' 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
}
# The page is answered at least this often, in seconds, so that it can tell a quiet server from a stopped one.
_HEARTBEAT = 2.0


class _Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 32
    # On Windows this option would let two programs share a port.
    allow_reuse_address = os.name != "nt"

    def __init__(self, live: Live, port: int) -> None:
        self.live = live
        self.fixed = {name: (path.read_bytes(), kind) for name, (path, kind) in _FIXED.items()}
        self.secret = secrets.token_urlsafe(24)
        super().__init__((_LOOPBACK, port), _Handler)
        self.port = self.server_address[1]
        # Any other name may be a web site's, pointed at this machine.
        self.hosts = {f"{name}:{self.port}".removesuffix(":80") for name in (_LOOPBACK, "localhost")}

    def handle_error(self, request: Any, client_address: Any) -> None:
        """A tab that closes in mid-answer is no error."""
        if not isinstance(sys.exception(), OSError):
            super().handle_error(request, client_address)


class _Handler(BaseHTTPRequestHandler):
    server: _Server
    timeout = 30

    def do_GET(self) -> None:
        path, _, query = self.path.partition("?")
        secret, slash, name = path.removeprefix("/").partition("/")
        asked = dict(parse_qsl(query))
        if self.headers.get("Host", "").lower() not in self.server.hosts:
            self._refuse(HTTPStatus.FORBIDDEN)
        elif not (secrets.compare_digest(secret.encode(), self.server.secret.encode()) and slash):
            self._refuse(HTTPStatus.NOT_FOUND)
        elif name in self.server.fixed:
            self._send(HTTPStatus.OK, *self.server.fixed[name])
        elif name == "state":
            self._state(asked.get("after", ""))
        elif name == "part":
            self._part(asked.get("edition", ""), asked.get("key", ""), asked.get("have", ""))
        else:
            self._refuse(HTTPStatus.NOT_FOUND)

    def _state(self, after: str) -> None:
        live = self.server.live
        state = live.state
        if after == str(state.serial):
            state = live.state_after(state.serial, _HEARTBEAT)
        told = {name: getattr(state, name) for name in ("serial", "phase", "words", "problems", "edition")}
        self._json({**told, "file": live.path.name, "status": state.parts and state.parts.record.status})

    def _part(self, edition: str, key: str, have: str) -> None:
        """Its HTML is left out if the page has it already."""
        state = self.server.live.state
        if edition != str(state.edition):
            return self._refuse(HTTPStatus.GONE)
        if not state.parts or key not in state.parts:
            return self._refuse(HTTPStatus.NOT_FOUND)
        try:
            html = state.parts.html(key)
        except Exception as error:
            return self._json({"problems": problems_of(error)})
        digest = hashlib.sha256(html.encode(errors="replace")).hexdigest()
        return self._json({"digest": digest} if digest == have else {"digest": digest, "html": html})

    def _json(self, content: object) -> None:
        self._send(HTTPStatus.OK, json.dumps(content).encode(), "application/json")

    def _refuse(self, status: HTTPStatus) -> None:
        self._send(status, b"Use the address that calcdoc preview printed.\n", "text/plain")

    def _send(self, status: HTTPStatus, body: bytes, kind: str) -> None:
        self.send_response(status)
        for name, value in {**_HEADERS, "Content-Type": kind, "Content-Length": str(len(body))}.items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(body)

    def log_message(self, format: str, *args: Any) -> None:
        pass


@contextmanager
def serving(live: Live, port: int = 0) -> Iterator[str]:
    """Gives the page's address. Port 0 is any that is free."""
    try:
        server = _Server(live, port)
    except OSError as error:
        cause = "another program is using it" if error.errno == errno.EADDRINUSE else error.strerror
        raise InputError(
            f"port {port} cannot be used: {cause}. Name another with --port, or leave that out to take a free one."
        ) from None
    with server:
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            yield f"http://{_LOOPBACK}:{server.port}/{server.secret}/"
        finally:
            server.shutdown()
