"""PJLink class 1, by which show-control systems switch projectors. Here, on wakes and off parks."""

import contextlib
import hashlib
import hmac
import secrets
import socket
import socketserver
import threading
import time
from collections.abc import Iterator
from importlib.metadata import version
from ipaddress import ip_address
from typing import Any

from orrery.errors import OrreryError
from orrery.exhibit.commands import Park, Wake
from orrery.exhibit.service import Exhibit
from orrery.settings import Settings

MAX_LINE_BYTES = 32 + 136  # a digest, and the longest command
MAX_NAME_BYTES = 64
MAX_CONTROLLERS = 16
SILENCE_S = 30.0  # after which the standard has a projector hang up
WRONG_PASSWORD_PAUSE_S = 1.0
UNDEFINED, BAD_PARAMETER, NOT_NOW, FAILED = "ERR1", "ERR2", "ERR3", "ERR4"
# Controllers poll a projector's input and mute too, and some give up on one that has neither.
_FIXED_ANSWERS = {
    "CLSS": "1",
    "INF1": "antikythera-orrery",
    "INF2": "Antikythera mechanism",
    "INST": "51",
    "INPT": "51",
    "AVMT": "30",
}


@contextlib.contextmanager
def pjlink_service(exhibit: Exhibit, settings: Settings, host: str) -> Iterator[None]:
    """Answers controllers in background threads for the length of a `with` block, if the profile asks."""
    if not settings.pjlink.enabled:
        yield
        return
    try:
        server = _Server(exhibit, settings, host)
    except OSError as error:
        # The gallery is better off with an exhibit that ignores its show control than with none.
        exhibit.report(
            f"PJLink cannot use port {settings.pjlink.port}: {error.strerror}. Change pjlink.port."
        )
        yield
        return
    with server:
        threading.Thread(target=server.serve_forever, name="pjlink", daemon=True).start()
        try:
            yield
        finally:
            server.shutdown()


def answer(exhibit: Exhibit, name: str, command: str, parameter: str) -> str:
    """What follows the "=" in the reply to one command."""
    if command == "POWR" and parameter in ("0", "1"):
        try:
            # Some controllers repeat it every few seconds, which would crowd out the staff's events.
            if _power(exhibit) != parameter or exhibit.status == "fault":
                exhibit.send(Wake() if parameter == "1" else Park())
        except OrreryError:
            return FAILED if exhibit.snapshot().status == "fault" else NOT_NOW
        return "OK"
    answers = _FIXED_ANSWERS | {
        "POWR": _power(exhibit),
        "ERST": _errors(exhibit),
        "NAME": " ".join(name.split()).encode()[:MAX_NAME_BYTES].decode(errors="ignore"),
    }
    if command == "INFO":
        answers[command] = version("antikythera-orrery")
    if command not in answers:
        return UNDEFINED  # which, to LAMP, means that there is no lamp
    if parameter == "?":
        return answers[command]
    return "OK" if command in ("INPT", "AVMT") and parameter == answers[command] else BAD_PARAMETER


def _power(exhibit: Exhibit) -> str:
    """0 standby, 1 on, 2 cooling (here, parking), 3 warming up (here, homing)."""
    snapshot = exhibit.snapshot()
    if snapshot.unavailable == "closed":
        return "2" if snapshot.status in ("moving", "homing") else "0"
    return {"parked": "0", "homing": "3"}.get(snapshot.status, "1")


def _errors(exhibit: Exhibit) -> str:
    """Fan, lamp, temperature, cover, filter, other: each 0 well, 1 warning or 2 error."""
    health = exhibit.health()
    temperature = 1 if exhibit.snapshot().unavailable == "cooling" else 0
    other = 2 if not health.ok else 1 if health.problems else 0
    return f"00{temperature}00{other}"


class _Conversation(socketserver.BaseRequestHandler):
    server: "_Server"

    def handle(self) -> None:
        with contextlib.suppress(OSError):  # hung up, or silent for too long
            self._converse()

    def _converse(self) -> None:
        password = self.server.settings.pjlink.password
        salt = secrets.token_hex(4)
        self._say(f"PJLINK 1 {salt}" if password else "PJLINK 0")
        digest = hashlib.md5(f"{salt}{password.get_secret_value() if password else ''}".encode()).hexdigest()
        admitted = not password
        for line in self._lines():
            # Only the first command needs the digest, but some controllers repeat it.
            if hmac.compare_digest(line[: len(digest)].lower(), digest.encode()):
                admitted, line = True, line[len(digest) :]
            if not admitted:
                time.sleep(WRONG_PASSWORD_PAUSE_S)
                self._say("PJLINK ERRA")
                return
            self._obey(line.decode("ascii", errors="replace"))

    def _obey(self, line: str) -> None:
        header, command, parameter = line[:2], line[2:6].upper(), line[7:]
        if not (header.startswith("%") and line[6:7] == " " and command.isalnum()):
            return  # not a command, so no reply can name it
        exhibit, name = self.server.exhibit, self.server.settings.name
        self._say(
            f"{header}{command}={answer(exhibit, name, command, parameter) if header == '%1' else UNDEFINED}"
        )

    def _lines(self) -> Iterator[bytes]:
        unread, deadline_s = b"", time.monotonic() + SILENCE_S
        while len(unread) <= MAX_LINE_BYTES and (left_s := deadline_s - time.monotonic()) > 0:
            self.request.settimeout(left_s)
            if not (received := self.request.recv(1024)):
                return
            *lines, unread = (unread + received).replace(b"\n", b"\r").split(b"\r")
            for line in filter(None, lines):
                yield line
                deadline_s = time.monotonic() + SILENCE_S

    def _say(self, line: str) -> None:
        self.request.sendall(f"{line}\r".encode())


class _Server(socketserver.ThreadingTCPServer):
    allow_reuse_address = True
    daemon_threads = True
    request_queue_size = MAX_CONTROLLERS

    def __init__(self, exhibit: Exhibit, settings: Settings, host: str) -> None:
        self.exhibit, self.settings = exhibit, settings
        self.address_family = socket.AF_INET6 if ":" in host else socket.AF_INET
        self._seats = threading.Semaphore(MAX_CONTROLLERS)
        super().__init__((host, settings.pjlink.port), _Conversation)

    def verify_request(self, request: Any, client_address: Any) -> bool:
        """Visitors on the hotspot may not switch the exhibit off."""
        hotspot, address = self.settings.hotspot, ip_address(client_address[0])
        address = getattr(address, "ipv4_mapped", None) or address  # as a socket on "::" gives it
        on_hotspot = hotspot.name is not None and address in hotspot.network
        return not on_hotspot and self._seats.acquire(blocking=False)

    def process_request_thread(self, request: Any, client_address: Any) -> None:
        try:
            super().process_request_thread(request, client_address)
        finally:
            self._seats.release()
