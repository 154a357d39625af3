"""Over real sockets, with an app that only counts the bytes it is sent."""

import contextlib
import http.client
import json
import re
import socket
import threading
import time
from functools import partial

import pytest

from orrery.errors import OrreryError
from orrery_web import server as server_module
from orrery_web.server import PanelServer
from tests.web.running import wait_until


def counting_app(environ, start_response):
    body = str(len(environ["wsgi.input"].read())).encode()
    start_response("200 OK", [("Content-Length", str(len(body)))])
    return [body]


@pytest.fixture
def server(monkeypatch):
    monkeypatch.setattr(server_module, "SWEEP_INTERVAL_S", 0.05)
    with PanelServer(counting_app, "127.0.0.1", 0) as running:
        yield running


@pytest.fixture
def connect(server):
    with contextlib.ExitStack() as stack:
        yield lambda: stack.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=30))


def post(server, body, path="/"):
    with contextlib.closing(http.client.HTTPConnection("127.0.0.1", server.port, timeout=30)) as connection:
        connection.request("POST", path, body)
        response = connection.getresponse()
        return response.status, json.load(response)


def all_it_says(connection):
    """Up to when the server hangs up. Raises `TimeoutError` if it never does."""
    said = b""
    with contextlib.suppress(ConnectionError):
        while received := connection.recv(65536):
            said += received
    return said


def test_sixteen_kilobytes_pass_and_any_more_get_a_413_that_the_client_can_read(server):
    assert post(server, b"x" * 16384) == (200, 16384)
    for body in (b"x" * 16385, b"x" * 20_000_000, iter([b"x" * 1000] * 100)):
        status, answer = post(server, body)
        assert (status, answer["code"]) == (413, "too_large")


def test_a_body_that_is_only_announced_is_refused_without_waiting_for_it(connect):
    connection = connect()
    connection.sendall(b"POST / HTTP/1.1\r\nContent-Length: 1000000000\r\n\r\n")
    assert connection.recv(12) == b"HTTP/1.1 413"


@pytest.mark.parametrize("garbled", [b"hello\r\n\r\n", b"POST / HTTP/1.1\r\nTransfer-Encoding: zip\r\n\r\n"])
def test_what_is_not_http_gets_a_400_in_json(connect, garbled):
    connection = connect()
    connection.sendall(garbled)
    head, _, body = all_it_says(connection).partition(b"\r\n\r\n")
    assert (head.split()[1], json.loads(body)["code"]) == (b"400", "bad_request")


def test_half_sent_requests_hold_no_thread(server, connect):
    for _ in range(10 * server_module.THREADS):
        connect().sendall(b"POST / HTTP/1.1\r\nContent-Length: 100\r\n\r\nhalf")
    assert post(server, b"abc") == (200, 3)


def test_a_newcomer_gets_in_when_every_connection_is_taken(server, connect, monkeypatch):
    monkeypatch.setattr(server_module, "MAX_CONNECTIONS", 8)
    monkeypatch.setattr(server_module, "EXCHANGE_TIMEOUT_S", 1000)
    idlers = [connect() for _ in range(30)]
    assert post(server, b"abc") == (200, 3)
    assert all_it_says(idlers[0]) == b""


def test_trickling_bytes_does_not_put_off_the_deadline(connect, monkeypatch):
    monkeypatch.setattr(server_module, "EXCHANGE_TIMEOUT_S", 0.3)
    connection = connect()

    def cut_off():
        try:
            connection.sendall(b"x")
        except ConnectionError:
            return True
        return False

    connection.sendall(b"GET / HTTP/1.1\r\nX-Slow: ")
    assert wait_until(cut_off, timeout_s=30)


def test_an_upload_by_staff_may_take_longer_than_an_exchange(monkeypatch):
    def slowly():
        yield b"x" * 20_000
        time.sleep(0.7)
        yield b"x"

    monkeypatch.setattr(server_module, "SWEEP_INTERVAL_S", 0.05)
    monkeypatch.setattr(server_module, "EXCHANGE_TIMEOUT_S", 0.5)
    app = partial(counting_app)
    app.extensions = {server_module.UPLOAD_GATE: lambda cookie, authorization: True}
    with PanelServer(app, "127.0.0.1", 0) as server:
        assert post(server, slowly(), "/staff/restore") == (200, 20_001)


def test_a_connection_is_kept_between_polls_and_closed_when_idle(connect, monkeypatch):
    monkeypatch.setattr(server_module, "IDLE_TIMEOUT_S", 1000)
    connection = connect()

    def poll():
        connection.sendall(b"GET / HTTP/1.1\r\n\r\n")
        with http.client.HTTPResponse(connection) as response:
            response.begin()
            return response.read()

    assert poll() == b"0"
    time.sleep(0.2)
    monkeypatch.setattr(server_module, "IDLE_TIMEOUT_S", 0.1)
    assert poll() == b"0"
    assert all_it_says(connection) == b""


def test_a_client_that_piles_up_requests_is_dropped(server, connect, monkeypatch):
    monkeypatch.setattr(server_module, "IDLE_TIMEOUT_S", 1000)
    monkeypatch.setattr(server_module, "EXCHANGE_TIMEOUT_S", 1000)
    connection = connect()
    connection.sendall(b"GET / HTTP/1.1\r\n\r\n" * 100)
    assert all_it_says(connection).count(b"200 OK") < 100
    assert post(server, b"abc") == (200, 3)


def test_polls_are_answered_in_order_and_while_every_thread_is_busy():
    release = threading.Event()

    def slow_app(environ, start_response):
        if environ["PATH_INFO"] != "/api/state":
            release.wait(60)
        start_response("200 OK", [("Content-Length", str(len(environ["PATH_INFO"])))])
        return [environ["PATH_INFO"].encode()]

    slow, poll = b"GET /slow HTTP/1.1\r\n\r\n", b"GET /api/state HTTP/1.1\r\nConnection: close\r\n\r\n"
    with PanelServer(slow_app, "127.0.0.1", 0) as server, contextlib.ExitStack() as stack:
        *busy, phone = (
            stack.enter_context(socket.create_connection(("127.0.0.1", server.port), timeout=30))
            for _ in range(server_module.THREADS + 1)
        )
        for connection in busy:
            connection.sendall(slow + poll)
        phone.sendall(poll)
        assert all_it_says(phone).endswith(b"/api/state")
        release.set()
        assert re.findall(rb"/slow|/api/state", all_it_says(busy[0])) == [b"/slow", b"/api/state"]


def test_a_port_in_use_is_named_with_the_remedy(server):
    with pytest.raises(OrreryError, match=f"{server.port}: another program.*--port"):
        PanelServer(counting_app, "127.0.0.1", server.port)
