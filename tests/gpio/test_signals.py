"""What an oscilloscope on the pins would show."""

import math
import random
from collections import defaultdict
from functools import partial

import pytest
from gpiozero.pins.mock import MockFactory

from orrery_hardware.driver import Segment
from orrery_hardware.gpio.board import Board
from orrery_hardware.gpio.engine import SteppingEngine
from orrery_hardware.gpio.plan import PinPlan
from tests.gpio.machines import FOUR_WIRE, SECOND_STEP_DIR, STEP_DIR, intervals, machine, straight


class Scope(Board):
    """Records every write, on a time that passes only while the engine waits."""

    due_s = 0.0

    def __init__(self, driver=None, **axes):
        super().__init__(MockFactory())
        self.time_s = 0.0
        self.traces = defaultdict(list)
        profile = machine(driver or {"emergency_stop_pin": None}, **axes)
        self.engine = SteppingEngine(PinPlan.of(profile), self, self)

    def now_s(self):
        return self.time_s

    def hold(self, seconds):
        self.time_s += seconds

    def output(self, number, level):
        write = super().output(number, level)
        self.traces[number].append((-1, level))
        return lambda new: (write(new), self.traces[number].append((self.time_s, new)))

    def play(self, segments, lateness=lambda: 0):
        self.engine.push(segments)
        while self.engine.poll().queued:
            self.time_s = max(self.time_s, self.engine.next_due_s) + lateness()
            self.engine.run_until(self.time_s)
            self.engine.hear_from_host()

    def edges(self, pin, level=True):
        return [at_s for at_s, new in self.traces[pin][1:] if new == level]

    def levels(self, *pins):
        return [int(self.factory.pin(pin).state) for pin in pins]


def test_pulses_and_a_shared_dir_line_suit_the_slowest_chip():
    scope = Scope(sun=STEP_DIR, moon=SECOND_STEP_DIR)
    scope.play(straight((0, 0), (500, -500)))
    for pin, forward in ((17, True), (18, False)):
        assert len(scope.edges(pin)) == 500
        for rise_s, fall_s in zip(scope.edges(pin), scope.edges(pin, False), strict=True):
            set_s, level = [change for change in scope.traces[3] if change[0] <= rise_s][-1]
            assert level == forward
            assert rise_s - set_s >= 650e-9  # the DRV8825's set-up time
            assert fall_s - rise_s >= 1.9e-6  # and its pulse


@pytest.mark.parametrize("steps", [3, 37, 1000])
def test_steps_are_even_across_segments(steps):
    scope = Scope(sun=STEP_DIR)
    scope.play(straight((0,), (steps,)))
    assert intervals(scope.edges(17)) == pytest.approx([1 / steps] * (steps - 1), abs=1e-5)


def test_when_the_computer_is_late_time_stretches_and_no_steps_bunch():
    chance = random.Random(1)
    scope = Scope(sun=STEP_DIR, moon=SECOND_STEP_DIR)
    scope.play(straight((0, 0), (1000, 300)), lambda: 0.015 if chance.random() < 0.02 else 0)
    sun, moon = scope.edges(17), scope.edges(18)
    assert (len(sun), len(moon)) == (1000, 300)
    assert min(intervals(sun)) > 0.5 / 1000
    assert min(intervals(moon)) > 0.5 / 300
    assert sun[-1] > 1.15
    assert sum(at_s <= moon[149] for at_s in sun) == pytest.approx(500, abs=4)


@pytest.mark.parametrize("stall_s", [0.03, 1.5])
def test_after_a_long_stall_the_motors_gather_speed_from_rest_within_their_limit(stall_s):
    scope = Scope(sun=STEP_DIR, moon=SECOND_STEP_DIR)
    stalls = [stall_s]
    scope.play(straight((0, 0), (1000, 300)), lambda: stalls.pop() if stalls and scope.time_s > 0.4 else 0)
    sun = scope.edges(17)
    resumed = max(range(999), key=intervals(sun).__getitem__) + 1
    from_rest_s = [math.sqrt(2 * steps / 4000) for steps in range(126)]  # s = at²/2, up to 1,000 steps/s
    assert [at_s - sun[resumed] for at_s in sun[resumed:][:126]] == pytest.approx(from_rest_s, abs=1e-4)
    assert intervals(sun)[resumed + 126 :] == pytest.approx([0.001] * (873 - resumed), abs=1e-5)
    assert sum(at_s <= scope.edges(18)[149] for at_s in sun) == pytest.approx(500, abs=4)


def test_a_short_delay_on_that_ramp_does_not_skip_part_of_it():
    scope = Scope(sun=STEP_DIR)
    delays_s = iter([0] * 20 + [0.5, 0, 0, 0.015])
    scope.play(straight((0,), (1000,)), lambda: next(delays_s, 0))
    from_rest_s = [math.sqrt(2 * steps / 4000) for steps in range(10, 100)]
    assert intervals(scope.edges(17)[30:120]) == pytest.approx(intervals(from_rest_s), abs=1e-5)


def test_after_a_halt_on_that_ramp_the_next_move_starts_afresh_from_the_count():
    scope = Scope(sun=STEP_DIR)
    scope.engine.push(straight((0,), (1000,)))
    scope.time_s = 0.5
    scope.engine.run_until(scope.time_s)
    scope.engine.halt()
    scope.engine.clear_fault()
    scope.play(straight((1,), (201,)))
    assert scope.edges(17)[1:] == pytest.approx([0.5025 + n / 200 for n in range(200)], abs=1e-4)


def test_ordinary_jitter_costs_no_speed():
    chance = random.Random(1)
    scope = Scope(sun=STEP_DIR)
    scope.play(straight((0,), (1000,)), lambda: chance.uniform(0, 300e-6))
    assert scope.edges(17)[-1] <= 1.0


def test_a_pointer_that_turns_on_a_steps_boundary_does_not_cross_it_twice_at_once():
    scope = Scope(sun=STEP_DIR)
    scope.play([Segment(25, (2.5001,)), Segment(25, (0,), True)])
    assert len(scope.edges(17)) == 6
    assert min(intervals(scope.edges(17))) > 0.49 / 1000


def test_pins_are_claimed_and_left_at_rest_whichever_way_they_are_inverted():
    inverted = SECOND_STEP_DIR | {"step_active": "low", "enable_pin": 9, "enable_active": "high"}
    scope = Scope(sun=STEP_DIR, moon=inverted, mars=FOUR_WIRE | {"coil_active": "low"})
    pins, at_rest = (17, 2, 18, 9, 22, 23, 24, 25), [0, 1, 1, 0, 1, 1, 1, 1]
    assert scope.levels(*pins) == at_rest
    scope.engine.energise([True] * 3)
    assert scope.levels(2, 9) == [0, 1]
    scope.play(straight((0, 0, 0), (5, 5, 5)))
    scope.engine.close()
    assert scope.levels(*pins) == at_rest
    assert {scope.factory.pin(pin).function for pin in pins} == {"output"}


@pytest.mark.parametrize(
    ("coil_steps", "expected"),
    [("half", "1100 0100 0110 0010 0011 0001 1001 1000 1100"), ("full", "1100 0110 0011 1001 1100")],
)
def test_coils_come_on_in_the_order_of_the_28byj_48(coil_steps, expected):
    scope = Scope(sun=FOUR_WIRE | {"coil_steps": coil_steps})
    scope.engine.energise([True])
    for step, pattern in enumerate(expected.split()):
        scope.play([Segment(25, (step,), True)])
        assert "".join(map(str, scope.levels(22, 23, 24, 25))) == pattern


def test_a_spike_on_a_sensors_wire_is_no_edge(monkeypatch):
    readings = iter([False, True, False, True, True])
    monkeypatch.setattr(Scope, "input", lambda self, line: lambda: next(readings))
    engine = Scope(sun=STEP_DIR).engine
    assert engine.poll().edges == ()
    assert len(engine.poll().edges) == 1


def test_a_spike_on_the_emergency_stops_wire_is_no_stop(monkeypatch):
    readings = iter([True, False, True, True])
    monkeypatch.setattr(Scope, "input", lambda self, line: lambda: line.pin == 4 and next(readings))
    engine = Scope({"emergency_stop_pin": 4}, sun=STEP_DIR).engine
    for stopped in (False, True):
        engine.run_until(0)
        assert bool(engine.poll().fault) == stopped


@pytest.mark.parametrize("grounded", [True, False])
@pytest.mark.parametrize(("contact", "sensor_active"), [("open", "low"), ("closed", "high")])
def test_inputs_are_read_at_the_levels_that_the_profile_names(contact, sensor_active, grounded):
    scope = Scope({"emergency_stop_contact": contact}, sun=STEP_DIR | {"sensor_active": sensor_active})
    for pin in (4, 5) if grounded else ():
        scope.factory.pin(pin).drive_low()
    scope.engine.run_until(0)
    status = scope.engine.poll()
    assert bool(status.fault) == status.sensors[0] == (grounded == (contact == "open"))


def test_opposite_coils_are_never_on_together_even_between_two_writes(monkeypatch):
    levels, seen = {}, set()

    def write(pin, level):
        levels[pin] = level
        seen.add(frozenset(pin for pin in levels if levels[pin]))

    monkeypatch.setattr(Scope, "output", lambda self, pin, level: partial(write, pin))
    scope = Scope(sun=FOUR_WIRE | {"coil_steps": "full"})
    scope.engine.energise([True])
    scope.play(straight((0,), (8,)))
    assert {on for on in seen if len(on) > 1} == set(map(frozenset, [(22, 23), (23, 24), (24, 25), (25, 22)]))
