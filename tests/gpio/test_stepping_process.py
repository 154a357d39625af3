"""The real process, on mock pins and the wall's clock."""

import math
import os
import signal
import subprocess
import sys
import threading
from pathlib import Path

import pytest

from orrery_hardware.clock import RealClock
from orrery_hardware.driver import FaultKind
from orrery_hardware.gpio import process_driver
from orrery_hardware.rig import open_rig, simulated_motors
from tests.gpio.machines import FOUR_WIRE, STEP_DIR, machine, move, straight, wait_until

PARENT = """
import os, signal, sys, time
from tests.gpio.machines import *
from orrery_hardware.clock import RealClock
profile = machine(sun=STEP_DIR)
rig = open_rig(profile, RealClock(), simulated_motors(profile, dict.fromkeys(profile.axes, 40)))
signal.signal(signal.SIGINT, signal.default_int_handler)
try:
    print(rig.driver.pid, flush=True)
    while True:
        time.sleep(0.05)
except KeyboardInterrupt:
    rig.driver.energise([True])
    move(rig, RealClock(), 100)
    print(round(rig.shafts["sun"].angle_deg), flush=True)
"""


@pytest.fixture
def rig():
    profile = machine(sun=STEP_DIR, moon=FOUR_WIRE)
    rig = open_rig(profile, RealClock(), simulated_motors(profile, dict.fromkeys(profile.axes, 40)))
    rig.driver.energise([True, True])
    yield rig
    rig.driver.close()


@pytest.fixture
def parent():
    root = Path(__file__).parents[2]
    command = [sys.executable, "-c", PARENT]
    with subprocess.Popen(command, stdout=subprocess.PIPE, cwd=root, start_new_session=True) as process:
        yield process
        process.kill()


def is_running(pid):
    try:
        return "State:\tZ" not in Path(f"/proc/{pid}/status").read_text()
    except OSError:
        return False


def is_mended(driver):
    driver.clear_fault()
    return driver.poll().fault is None


def test_shafts_in_the_other_process_turn_slip_and_jam(rig):
    rig.shafts["sun"].slip(-30)
    rig.shafts["moon"].jam()
    edges = move(rig, RealClock(), -200, 200)
    assert [shaft.angle_deg for shaft in rig.shafts.values()] == pytest.approx([-10, 40])
    assert [(edge.axis, edge.active) for edge in edges] == [(0, True), (0, False)]
    assert rig.shafts["moon"].lost_steps == 200


def test_closing_releases_the_coils_and_ends_the_process(rig):
    pid = rig.driver.pid
    assert rig.shafts["moon"].energised
    rig.driver.close()
    assert not rig.shafts["moon"].energised
    assert not is_running(pid)


def test_the_process_loads_neither_numpy_nor_the_panel(rig):
    libraries = Path(f"/proc/{rig.driver.pid}/maps").read_text()
    assert "libc" in libraries  # so the map does list libraries
    assert "numpy" not in libraries
    assert "markupsafe" not in libraries


def test_the_emergency_stop_reaches_the_process(rig):
    rig.driver.push(straight((0, 0), (900, 900), segments=30))
    rig.press_emergency_stop(True)
    status = rig.driver.poll()
    assert (status.fault.kind, status.queued) == (FaultKind.EMERGENCY_STOP, 0)


def test_the_process_releases_the_coils_when_the_controller_hangs(rig):
    wait_until(lambda: not any(shaft.energised for shaft in rig.shafts.values()))
    assert rig.driver.poll().fault.kind == FaultKind.HOST_SILENT


@pytest.mark.parametrize(
    ("blow", "words"), [(signal.SIGKILL, "ended"), (signal.SIGSTOP, "stopped answering")]
)
def test_a_dead_or_hung_process_is_reported_and_replaced(rig, monkeypatch, blow, words):
    move(rig, RealClock(), 100, 100)
    pid = rig.driver.pid
    os.kill(pid, blow)
    monkeypatch.setattr(process_driver, "ANSWER_TIMEOUT_S", math.inf)  # neither may need it
    wait_until(lambda: rig.driver.poll().fault)
    fault = rig.driver.poll().fault
    assert fault.kind == FaultKind.DISCONNECTED
    assert words in fault.message
    assert not is_running(pid)
    assert not rig.shafts["moon"].energised

    wait_until(lambda: is_mended(rig.driver))
    move(rig, RealClock(), 100, 100)
    assert [shaft.angle_deg for shaft in rig.shafts.values()] == pytest.approx([60, 60])


def test_a_process_that_is_only_slow_is_waited_for(rig, monkeypatch):
    monkeypatch.setattr(process_driver.SteppingProcess, "_is_dormant", lambda self: False)
    monkeypatch.setattr(process_driver, "HUNG_AFTER_S", 0.01)
    monkeypatch.setattr(process_driver, "ANSWER_TIMEOUT_S", 60)
    os.kill(rig.driver.pid, signal.SIGSTOP)
    threading.Timer(0.2, os.kill, (rig.driver.pid, signal.SIGCONT)).start()
    assert rig.driver.poll().room


def test_the_process_does_not_outlive_a_killed_parent(parent):
    pid = int(parent.stdout.readline())
    assert is_running(pid)
    parent.kill()
    wait_until(lambda: not is_running(pid))


def test_after_ctrl_c_and_sigterm_the_parent_can_still_finish_its_move(parent):
    pid = int(parent.stdout.readline())
    os.kill(pid, signal.SIGTERM)
    os.killpg(parent.pid, signal.SIGINT)
    assert int(parent.stdout.readline()) == 50
    wait_until(lambda: not is_running(pid))
