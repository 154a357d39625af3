"""With two PJLink clients by other authors: pypjlink2 and aiopjlink."""

import asyncio
import contextlib
import socket

import pytest
from aiopjlink import PJLink, PJLinkPassword, Power
from pypjlink import Projector
from pypjlink.projector import ProjectorError

from orrery.exhibit.commands import EmergencyStop
from orrery.operations import pjlink
from orrery.operations.pjlink import pjlink_service
from tests.web.running import TWO_POINTERS, running_exhibit, wait_until

HOST = "127.0.0.1"
NAME = "Μηχανισμός των Αντικυθήρων, αίθουσα 38, ισόγειο"


@pytest.fixture
def show(tmp_path, monkeypatch):
    """Starts an exhibit with these PJLink keys. Gives it, and its port."""
    monkeypatch.setattr(pjlink, "WRONG_PASSWORD_PAUSE_S", 0)
    with contextlib.ExitStack() as stack:
        # Bound but not listening: the port stays ours, and refuses callers until the service takes it.
        reserved = stack.enter_context(socket.socket())
        reserved.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
        reserved.bind((HOST, 0))
        port = reserved.getsockname()[1]

        def start(keys="enabled = true", port_taken=False):
            if port_taken:
                reserved.listen()
            profile = TWO_POINTERS.replace("format = 1", f'format = 1\nname = "{NAME}"')
            live = stack.enter_context(
                running_exhibit(tmp_path, f"[pjlink]\nport = {port}\n{keys}", profile=profile)
            )
            stack.enter_context(pjlink_service(live.exhibit, live.settings, HOST))
            return live, port

        yield start


def test_it_is_off_unless_asked_for(show):
    _, port = show('password = "gallery"')
    with pytest.raises(ConnectionRefusedError):
        Projector.from_address(HOST, port)


def test_a_controller_switches_the_exhibit_off_and_on(show):
    live, port = show('enabled = true\npassword = "gallery"')
    with Projector.from_address(HOST, port) as projector:
        assert projector.authenticate("gallery")
        assert projector.get_power() == "on"
        projector.set_power("off")
        wait_until(lambda: projector.get_power() == "off")
        assert live.exhibit.snapshot().status == "parked"
        wait_until(lambda: not any(shaft.energised for shaft in live.rig.shafts.values()))
        projector.set_power("on")
        wait_until(lambda: projector.get_power() == "on")
        assert live.exhibit.snapshot().unavailable is None
        projector.set_power("on")
        assert [event.message for event in live.exhibit.events()].count("Staff: wake.") == 1


def test_a_controller_reads_the_name_and_sees_a_fault(show):
    live, port = show()
    with Projector.from_address(HOST, port) as projector:
        projector.authenticate()
        name = projector.get_name()
        assert NAME.startswith(name)
        assert 60 < len(name.encode()) <= 64
        assert projector.get_inputs() == [("NETWORK", 1)]
        assert projector.get_mute() == (False, False)
        assert projector.get_other_info()[0].isdigit()
        with pytest.raises(ProjectorError, match="undefined command"):
            projector.get_lamps()
        assert set(projector.get_errors().values()) == {"ok"}
        live.exhibit.send(EmergencyStop())
        wait_until(lambda: projector.get_errors()["other"] == "error")


def test_a_second_client_agrees_and_a_wrong_password_changes_nothing(show):
    live, port = show('enabled = true\npassword = "gallery"')

    async def switch_off(password):
        async with PJLink(HOST, port, password, timeout=30) as link:
            await link.power.turn_off()
            return await link.power.get()

    with pytest.raises(PJLinkPassword):
        asyncio.run(switch_off("wrong"))
    with socket.create_connection((HOST, port), 30) as raw, raw.makefile("rb") as replies:
        raw.sendall(b"%1POWR 0\r")
        assert replies.read().endswith(b"\rPJLINK ERRA\r")
    assert live.exhibit.snapshot().unavailable is None
    assert asyncio.run(switch_off("gallery")) in (Power.State.COOLING, Power.State.OFF)


def test_odd_lines_get_the_standards_errors_and_an_endless_one_is_cut_off(show):
    _, port = show()
    with socket.create_connection((HOST, port), 30) as raw, raw.makefile("rb") as replies:
        raw.sendall(b"%1clss ?\r\n\xff\xfe\r%1POWR 7\r%1ABCD ?\r%2SNUM ?\r%1NAME x\r" + b"x" * 200)
        assert replies.read().split(b"\r") == [
            *(b"PJLINK 0", b"%1CLSS=1", b"%1POWR=ERR2", b"%1ABCD=ERR1", b"%2SNUM=ERR1", b"%1NAME=ERR2", b"")
        ]


@pytest.mark.parametrize("phone", ["10.42.0.23", "::ffff:10.42.0.23"])
def test_a_phone_on_the_hotspot_is_not_answered(show, monkeypatch, phone):
    _, port = show('enabled = true\n[hotspot]\nname = "Orrery"')
    real_address = pjlink.ip_address
    monkeypatch.setattr(pjlink, "ip_address", lambda _: real_address(phone))
    with socket.create_connection((HOST, port), 30) as raw:
        assert raw.recv(100) == b""


def test_a_busy_port_is_reported_and_the_exhibit_goes_on(show):
    live, port = show(port_taken=True)
    assert wait_until(lambda: any(f"port {port}" in event.message for event in live.exhibit.events()))
    assert live.exhibit.health().ok
