import json
import signal
import socket
import threading

import pytest

from orrery.exhibit import service as service_module
from orrery.exhibit.commands import EmergencyStop, GoTo
from orrery.exhibit.refusals import Reason, RefusedError
from tests.exhibit.killing import PROFILES, Victim
from tests.exhibit.service_process import PATIENCE_S, Service, eventually

APOLLO = 2_440_423.0


def test_a_loop_that_hangs_fails_its_health_check_and_feeds_no_watchdog(gallery, monkeypatch):
    monkeypatch.setattr(service_module, "HEARTBEAT_S", 0.01)
    fed, hung, mended, poll = [], threading.Event(), threading.Event(), gallery.rig.driver.poll
    loop = threading.Thread(target=gallery.exhibit.run, args=[lambda: fed.append(True)], daemon=True)
    loop.start()
    eventually(lambda: len(fed) > 2 and gallery.exhibit.health().ok)

    gallery.rig.driver.poll = lambda: (hung.set(), mended.wait(), poll())[-1]
    assert hung.wait(PATIENCE_S)
    fed.clear()
    monkeypatch.setattr(service_module, "STALLED_AFTER_S", 0.1)
    eventually(lambda: "loop" in gallery.problems())
    assert not fed
    mended.set()
    gallery.exhibit.shut_down()
    loop.join()


def test_a_command_that_was_not_answered_is_dropped_unless_it_is_a_stop(gallery, monkeypatch):
    monkeypatch.setattr(service_module, "ANSWER_WITHIN_S", 0.01)
    for command in (GoTo("ann", APOLLO), EmergencyStop()):
        with pytest.raises(RefusedError) as refusal:
            gallery.exhibit.send(command)
        assert refusal.value.reason is Reason.BUSY
    gallery.wait(1)
    assert (gallery.now.status, gallery.now.totals.turns) == ("fault", 0)


def test_shutting_down_during_a_move_brakes_and_releases(gallery):
    gallery.send(GoTo("ann", APOLLO))
    gallery.wait(0.4)
    gallery.exhibit.shut_down()
    gallery.exhibit.run()
    status = gallery.rig.driver.poll()
    assert (status.fault, status.queued, gallery.energised) == (None, 0, False)
    assert not gallery.shows(APOLLO)
    assert not any(motor.lost_steps for motor in gallery.motors.values())


def test_a_failure_of_the_loop_ends_the_service_and_staff_read_of_it_afterwards(gallery):
    gallery.rig.driver.poll = lambda: 1 / 0
    with pytest.raises(ZeroDivisionError):
        gallery.exhibit.run()
    gallery.cut_power()
    assert "The program failed (ZeroDivisionError)" in gallery.events()


def test_at_rest_the_loop_sleeps_and_the_snapshot_keeps_its_version(gallery):
    gallery.send(GoTo("ann", APOLLO))
    gallery.wait(15)
    version = gallery.now.version
    assert gallery.exhibit.tick() > 100
    assert gallery.now.version == version


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM])
def test_serve_tells_systemd_how_it_is_and_stops_cleanly(tmp_path, stop):
    (profile := tmp_path / "exhibit.toml").write_text(PROFILES["simulator"])
    with socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as systemd:
        systemd.bind("")  # a free name in the abstract namespace
        systemd.settimeout(PATIENCE_S)
        address = "@" + systemd.getsockname()[1:].decode()
        with Service(profile, tmp_path / "state", NOTIFY_SOCKET=address) as service:
            assert [systemd.recv(100), systemd.recv(100)] == [b"READY=1", b"WATCHDOG=1"]
            service.wait_until_serving().ask("api/goto", {"date": "20 July 1969"})
            service.process.send_signal(stop)
            output = service.process.communicate(timeout=PATIENCE_S)[0]
            assert service.process.returncode == 0
            assert "Traceback" not in output
            eventually(lambda: systemd.recv(100) == b"STOPPING=1")
    assert json.loads((tmp_path / "state/diary.json").read_text())["events"][0]["message"] == "Shut down."


def test_a_port_in_use_is_a_clear_error(orrery_cli):
    with socket.create_server(("127.0.0.1", 0)) as other:
        result = orrery_cli("serve", "--port", other.getsockname()[1])
    assert result.exit_code == 2
    assert "another program has that port" in result.stderr


def test_a_profile_that_was_never_good_is_a_clear_error(orrery_cli, tmp_path):
    (tmp_path / "exhibit.toml").write_text(PROFILES["simulator"] + "[exhibit]\nturn = 20\n")
    result = orrery_cli("serve", "--config", tmp_path / "exhibit.toml")
    assert result.exit_code == 2
    assert 'exhibit.turn: unknown key. Did you mean "turn_s"?' in result.stderr


def test_after_kill_9_it_comes_back_on_today_and_leaves_no_process_behind(tmp_path):
    victim = Victim(tmp_path, "gpio", seed=1)
    victim.suffer(["moving", "calibrating"])
    assert victim.survived == 2
