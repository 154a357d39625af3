"""What is particular to the Uno, to four-wire motors, and to a Mega that has not been flashed again."""

import json
from dataclasses import replace
from pathlib import Path

import pytest
from pydantic import ValidationError

from orrery.simulator import Bench
from orrery_hardware.driver import FaultKind, Segment
from orrery_hardware.errors import HardwareError
from orrery_hardware.serial_link import opening
from orrery_hardware.serial_link.arduinos import UNO_R3
from orrery_hardware.serial_link.boards import BOARDS, PULSE_US
from orrery_hardware.serial_link.driver import SerialDriver
from orrery_hardware.serial_link.ports import PortFinder, UsbPort
from orrery_hardware.serial_link.toolchain import build_firmware
from orrery_hardware.serial_link.virtual.board import VirtualBoard
from orrery_hardware.serial_link.virtual.chip import Chip
from tests.firmware.workbench import profile_of
from tests.machines import pointers_astray

FIXTURES = Path(__file__).parents[1] / "fixtures"
FIRST_RELEASE = (FIXTURES / "firmware/mega-1.bin").read_bytes()  # built from commit 52dc0b2


def test_an_uno_makes_15_000_steps_a_second_on_all_four_axes_with_a_fifth_of_its_ram_untouched(workbench):
    bench = workbench(range(4), board="uno", max_speed_deg_s=1500).connect()
    times_s, sent = bench.record_steps(3), 0
    while (status := bench.poll()).queued or sent < 80:
        assert status.fault is None
        batch = range(sent + 1, min(sent + 10 - status.queued, 80) + 1)
        bench.driver.push([Segment(25, (375.0 * n, -375.0 * n) * 2, n == 80) for n in batch])
        sent += len(batch)
        bench.board.sleep(0.05)
    assert status.steps == bench.turned_steps() == (30_000, -30_000) * 2
    assert times_s[-1] - times_s[0] == pytest.approx(2, abs=0.001)
    assert len(bench.edges) == 4 * 2 * 8 + 4  # eight turns and a third, and two pass their marks once more
    assert min(bench.board.chip.timing.shortest_high, bench.board.chip.timing.shortest_low) > 16 * PULSE_US
    assert bench.board.chip.untouched_ram_bytes > 2048 / 5


@pytest.mark.parametrize("coil_steps", ["half", "full"])
def test_four_wire_motors_keep_their_phase_across_releases_at_every_point_of_the_cycle(workbench, coil_steps):
    bench = workbench(range(9), board="mega-28byj", coil_steps=coil_steps).connect()
    for end in (1, 3, 6, 10, 5, -1, -8, 0):
        bench.driver.push([Segment(25, (end, -end) * 4 + (end,), ends_at_rest=True)])
        bench.finish()
        bench.driver.energise([False] * 9)
        assert not any(motor.energised for motor in bench.motors)
        bench.driver.energise([True] * 9)
        assert bench.turned_steps() == (end, -end) * 4 + (end,)
    assert not any(motor.lost_steps for motor in bench.motors)


def test_full_steps_turn_the_rotor_twice_as_far_as_half_steps(workbench):
    bench = workbench([0], board="mega-28byj")  # its rotor counts half steps
    bench.profile = profile_of([0], board="mega-28byj", coil_steps="full", max_speed_deg_s=10)
    pulses = bench.record_steps()
    bench.connect().cruise(100)
    assert (bench.finish().steps, len(pulses)) == ((20,), 40)


def test_a_released_four_wire_motor_is_not_stepped_out_of_phase(workbench):
    bench = workbench(board="mega-28byj").connect()
    bench.driver.energise([True, False])
    bench.driver.push([Segment(25, (3, 3), ends_at_rest=True)])
    bench.finish()
    bench.driver.energise([True, True])
    assert bench.turned_steps() == (3, 0)


@pytest.mark.parametrize(
    ("loaded", "wanted", "remedy"),
    [
        (
            "uno",
            "mega",
            r'is an Arduino Uno, but .* needs an Arduino Mega 2560\. Plug that in, or write board = "uno"',
        ),
        ("mega", "uno", "is an Arduino Mega 2560, but .* needs an Arduino Uno"),
        ("mega", "mega-28byj", "orrery firmware flash --board mega-28byj"),
        ("uno", "uno-swapped", "orrery firmware flash --board uno-swapped"),
    ],
)
def test_the_wrong_board_or_firmware_gets_its_remedy_and_nothing_moves(workbench, loaded, wanted, remedy):
    bench, pins = workbench(board=loaded), []
    bench.board.on_pins = pins.append
    with pytest.raises(HardwareError, match=remedy):
        SerialDriver(profile_of(board=wanted), bench.board, PortFinder(bench.path, bench.board.usb_ports))
    assert pins == []


def test_a_chip_that_the_simulator_lacks_is_not_run_as_another():
    with pytest.raises(HardwareError, match="knows no atmega32u4"):
        Chip(replace(BOARDS["uno"], arduino=replace(UNO_R3, mcu="atmega32u4")), image=FIRST_RELEASE)


def test_each_kind_of_arduino_is_found_by_its_own_usb_id():
    mega, uno = UsbPort("/dev/ttyACM0", (0x2341, 0x0042), "a"), UsbPort("/dev/ttyACM1", (0x2341, 0x0043), "b")
    assert PortFinder(None, lambda: [mega, uno], UNO_R3).find() == uno.path
    with pytest.raises(HardwareError, match=r"No Arduino Uno.*Mega 2560 is there.*driver\.board"):
        PortFinder(None, lambda: [mega], UNO_R3).find()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            {"channels": range(5), "board": "uno"},
            'there are 5, and the board "uno" has 4.* Remove 1, or use the board "mega"',
        ),
        ({"channels": range(17)}, r"has 16 channels\. Remove 1\."),
        ({"board": "uno", "max_speed_deg_s": 1600}, "limit is 15,000"),
        ({"board": "mega-28byj", "max_speed_deg_s": 210}, "limit is 2,000"),
        ({"board": "mega-28byj", "coil_pins": [4, 5, 6, 7]}, "its channel says which pins"),
    ],
)
def test_a_profile_beyond_its_board_is_refused(keys, message):
    with pytest.raises(ValidationError, match=message):
        profile_of(**keys)


def test_the_host_goes_by_what_the_firmware_says_that_it_has(workbench):
    smaller = replace(
        BOARDS["mega"], channels=BOARDS["mega"].channels[:3], queue_segments=14, max_steps_per_s=5000
    )
    image = build_firmware(smaller).image
    assert workbench(image=image).connect().poll().room == 14
    for bench in (workbench([3], image=image), workbench(image=image, max_speed_deg_s=600)):
        with pytest.raises(HardwareError, match=r"3 channels of 5,000 steps.*orrery firmware flash"):
            bench.connect()


def test_a_mega_with_the_first_releases_firmware_keeps_working(monkeypatch):
    monkeypatch.setattr(opening, "VirtualBoard", lambda *args: VirtualBoard(*args, FIRST_RELEASE))
    with Bench(FIXTURES / "firmware/mega-1.toml") as bench:
        bench.goto("12 May 205 BC")
        bench.crank(days=20)
        assert pointers_astray(bench) == []
        assert bench.rig.driver.poll().room == 24
        bench.rig.press_emergency_stop(True)
        bench.wait(0.1)
        assert bench.machine.status().fault.kind == FaultKind.EMERGENCY_STOP


@pytest.mark.parametrize("profile", ["uno", "mega-28byj"])
def test_the_technicians_commands_work(orrery_cli, profile):
    def run(*words):
        result = orrery_cli(*words, "--config", profile, "--simulate", "--fast", "--json")
        assert result.exit_code == 0, result.output
        return json.loads(result.stdout)

    assert run("doctor", "saros")["ok"]
    sun = run("calibrate", "sun")["axes"]["sun"]
    assert (sun["changes"], sun["gearbox"]) == ({}, None if profile == "uno" else "25792:405")
