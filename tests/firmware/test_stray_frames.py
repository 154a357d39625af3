"""Intact frames that come late, twice or from the wrong side, sent without the driver."""

import termios
from contextlib import closing
from dataclasses import replace

import pytest

from orrery_hardware.serial_link.line import Line
from orrery_hardware.serial_link.ports import open_port
from orrery_hardware.serial_link.protocol import (
    BoardFault,
    ChannelSetup,
    Frame,
    Kind,
    StopWhen,
    open_payload,
    parse_status,
    segment_payload,
)
from orrery_hardware.serial_link.session import Session
from tests.firmware.workbench import on_every_board

SESSION = 7
OPEN = Frame(Kind.OPEN, SESSION, payload=open_payload([ChannelSetup(0, False, 1000)], [0], StopWhen.HIGH))


class Host:
    """Channel 0 has made 100 steps, and met its sensor after 70. Two commands have been taken."""

    def __init__(self, bench):
        self.bench = bench
        self.line = Line(bench.path, bench.board)
        bench.board.sleep(1.1)
        self.open = replace(OPEN, payload=OPEN.payload + b"\0\0" * bench.profile.board.four_wire)
        self.send(self.open)
        self.send(Frame(Kind.ENERGISE, SESSION, 0, b"\1\0"))
        self.send(Frame(Kind.SEGMENT, SESSION, 1, segment_payload(50, 3, [100])))

    def send(self, frame):
        self.line.receive()  # with old bytes waiting, a read need not see the newest
        self.line.send(frame)
        self.bench.board.sleep(0.06)

    def status(self, next_edge=0):
        self.send(Frame(Kind.POLL, SESSION, 0, bytes([next_edge])))
        return parse_status(self.line.receive()[-1].payload, 1)

    def close(self):
        self.line.close()


@pytest.fixture
def host(workbench):
    with closing(Host(workbench([0], home_deg=50))) as host:
        yield host


@pytest.mark.parametrize(
    "frame",
    [OPEN, Frame(Kind.HALT, SESSION, 1), Frame(Kind.STATUS, SESSION, 2)],
    ids=["OPEN again", "an old HALT", "an echo"],
)
@on_every_board
def test_a_stray_frame_changes_nothing(host, frame):
    before = host.status()
    assert (before.wrapped_counts, len(before.edges)) == ((100,), 1)
    host.send(host.open if frame is OPEN else frame)
    assert host.status() == before


@on_every_board
def test_a_receipt_for_edges_that_were_never_sent_drops_none(host):
    assert host.status(next_edge=0) == host.status(next_edge=2)


@on_every_board
def test_clear_does_nothing_while_the_stop_is_down(host):
    host.send(Frame(Kind.HALT, SESSION, 2))
    host.bench.board.press_emergency_stop(True)
    host.send(Frame(Kind.CLEAR, SESSION, 3))
    assert host.status().fault == BoardFault.HALTED


@on_every_board
def test_the_host_takes_no_status_of_another_session(host):
    host.bench.board.to_host = lambda data: Frame(Kind.STATUS, SESSION + 1, 1, bytes(10)).encode()
    session = Session(host.line, host.bench.board, SESSION, 1)
    session.exchange()
    assert session.status is None


@on_every_board
def test_a_board_that_opening_did_not_reset_still_gets_a_new_session(workbench, monkeypatch):
    bench = workbench().connect()
    bench.cruise(100)
    bench.finish()
    bench.driver.close()
    monkeypatch.setattr(bench.board.chip, "reset", lambda: None)
    status = bench.connect().poll()
    assert (status.fault, status.steps) == (None, (0, 0))


@on_every_board
def test_closing_the_port_drops_dtr_so_that_the_next_opening_resets_the_board(workbench):
    with open_port(workbench().path) as port:  # a new pseudo-terminal has HUPCL off
        assert termios.tcgetattr(port.fileno())[2] & termios.HUPCL


def test_a_new_session_in_full_steps_begins_with_two_coils_on(workbench):
    with closing(Host(workbench([0], board="mega-28byj"))) as host:
        host.send(Frame(Kind.SEGMENT, SESSION, 2, segment_payload(50, 3, [101])))
        assert host.bench.turned_steps() == (101,)  # half steps: one coil is on
        host.send(Frame(Kind.OPEN, SESSION + 1, payload=OPEN.payload + b"\1\0"))
        host.send(Frame(Kind.ENERGISE, SESSION + 1, 0, b"\1\0"))
        assert host.bench.turned_steps() == (100,)
