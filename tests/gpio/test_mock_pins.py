"""The driver on mock pins and a virtual clock, judged by the shafts behind the pins."""

import math

import pytest

from orrery_hardware.driver import FaultKind, Segment
from tests.gpio.machines import (
    FOUR_WIRE,
    SECOND_STEP_DIR,
    STEP_DEG,
    STEP_DIR,
    machine,
    move,
    straight,
    virtual_rig,
)

WIRINGS = {
    "step and dir": STEP_DIR,
    "all inverted": STEP_DIR
    | {"reverse": True, "step_active": "low", "enable_active": "high", "sensor_active": "high"},
    "always enabled": STEP_DIR | {"enable_pin": None},
    "half steps": FOUR_WIRE,
    "full steps": FOUR_WIRE | {"coil_steps": "full"},
    "inverted coils": FOUR_WIRE | {"coil_active": "low", "reverse": True},
}
every_wiring = pytest.mark.parametrize("wiring", WIRINGS.values(), ids=WIRINGS)


@every_wiring
def test_the_shaft_follows_and_the_marks_edges_are_latched_at_their_steps(wiring):
    rig, clock = virtual_rig(machine(sun=wiring), start_deg=10.05)  # the mark runs from -3° to 3°
    edges = move(rig, clock, -200)
    assert rig.shafts["sun"].angle_deg == pytest.approx(-9.95)
    assert [(e.step, e.active, e.direction) for e in edges] == [(-71, True, -1), (-131, False, -1)]


@every_wiring
def test_releasing_and_energising_at_every_phase_loses_no_step(wiring):
    rig, clock = virtual_rig(machine(sun=wiring))
    for target in [*range(1, 10), *range(8, -10, -1)]:
        move(rig, clock, target)
        rig.driver.energise([False])
        clock.sleep(60)
        rig.driver.energise([True])
        assert rig.shafts["sun"].angle_deg == pytest.approx(40 + target * STEP_DEG)
    assert rig.shafts["sun"].lost_steps == 0


def test_axes_on_one_dir_line_turn_opposite_ways_at_once():
    rig, clock = virtual_rig(machine(sun=STEP_DIR, moon=SECOND_STEP_DIR, mars=FOUR_WIRE))
    move(rig, clock, 700, -700, 333)
    assert [shaft.angle_deg for shaft in rig.shafts.values()] == pytest.approx([110, -30, 73.3])


def test_a_shared_enable_line_is_on_while_any_of_its_axes_is():
    rig, _ = virtual_rig(machine(sun=STEP_DIR, moon=SECOND_STEP_DIR, mars=FOUR_WIRE))
    rig.driver.energise([False, True, False])
    assert [shaft.energised for shaft in rig.shafts.values()] == [True, True, False]
    rig.driver.energise([False, False, True])
    assert [shaft.energised for shaft in rig.shafts.values()] == [False, False, True]


def test_a_queue_that_runs_dry_brakes_within_the_acceleration_limit_and_keeps_the_count():
    rig, clock = virtual_rig(machine(sun=STEP_DIR))
    rig.driver.push(straight((0,), (1000,), ends_at_rest=False))
    clock.sleep(1.1)
    rig.driver.clear_fault()
    assert rig.driver.poll().queued
    clock.sleep(0.2)
    status = rig.driver.poll()
    assert (status.queued, status.fault.kind) == (0, FaultKind.UNDERRUN)
    assert status.steps[0] == pytest.approx(1000 + 1000**2 / (2 * 4000), abs=6)
    assert rig.shafts["sun"].angle_deg == pytest.approx(40 + status.steps[0] * STEP_DEG)


@pytest.mark.parametrize("wiring", [STEP_DIR, FOUR_WIRE])
def test_coils_are_released_when_the_controller_falls_silent(wiring):
    rig, clock = virtual_rig(machine(sun=wiring))
    clock.sleep(rig.driver.max_poll_gap_s)
    assert rig.driver.poll().fault is None
    clock.sleep(2 * rig.driver.max_poll_gap_s)
    assert rig.driver.poll().fault.kind == FaultKind.HOST_SILENT
    assert not rig.shafts["sun"].energised


@pytest.mark.parametrize("contact", ["closed", "open"])
def test_the_emergency_stop_halts_at_once_and_latches(contact):
    rig, clock = virtual_rig(machine({"emergency_stop_contact": contact}, sun=STEP_DIR))
    rig.driver.push(straight((0,), (1000,)))
    clock.sleep(0.25)
    rig.press_emergency_stop(True)
    rig.driver.clear_fault()
    rig.press_emergency_stop(False)
    rig.driver.push(straight((250,), (1000,)))
    clock.sleep(1)
    assert "GPIO 4" in rig.driver.poll().fault.message
    assert rig.shafts["sun"].angle_deg == pytest.approx(65)
    rig.driver.clear_fault()
    move(rig, clock, 0)
    assert rig.shafts["sun"].angle_deg == pytest.approx(40)


def test_an_emergency_stop_during_another_fault_is_not_cleared_with_it():
    rig, clock = virtual_rig(machine(sun=STEP_DIR))
    rig.driver.push(straight((0,), (1000,), ends_at_rest=False))
    clock.sleep(1.05)
    rig.press_emergency_stop(True)
    rig.press_emergency_stop(False)
    rig.driver.clear_fault()
    assert rig.driver.poll().fault.kind == FaultKind.EMERGENCY_STOP


@pytest.mark.parametrize(
    "segment", [Segment(25, (1e6,)), Segment(25, (math.nan,)), Segment(0, (1,)), Segment(25, (1, 1))]
)
def test_an_impossible_segment_is_refused_and_moves_nothing(segment):
    rig, clock = virtual_rig(machine(sun=STEP_DIR))
    rig.driver.push([segment])
    clock.sleep(1)
    assert rig.driver.poll().fault.kind == FaultKind.REFUSED
    assert rig.shafts["sun"].angle_deg == 40


def test_mock_pins_keep_no_history():
    rig, clock = virtual_rig(machine(sun=STEP_DIR))
    move(rig, clock, 500)
    assert len(rig.driver.board.factory.pin(17).states) == 1
