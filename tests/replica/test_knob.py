"""The visitors' knob, through gpiozero's encoder on mock pins."""

import random
import threading

import pytest

from orrery.exhibit.commands import BUTTONS, LockVisitors, TurnKnob
from orrery.exhibit.host.knob import following
from orrery.simulator import Gallery
from orrery_hardware.clock import RealClock
from orrery_hardware.gpio.knob import mock_knob
from tests.machines import settings_of
from tests.replica.replicas import geared


@pytest.fixture(params=["crank", "moon"])
def turned(request):
    """A gallery at rest on today, and the motor that shows the knob soonest."""
    exhibit = {"tour": "none", "stay_s": 3600}
    settings = geared() if request.param == "crank" else settings_of(only=["moon", "mars"], exhibit=exhibit)
    with Gallery(settings) as gallery:
        gallery.wait(5)
        yield gallery, request.param


@pytest.mark.parametrize("way", [1, -1])
def test_one_click_starts_the_motor_within_100_ms_and_moves_a_day(turned, way):
    gallery, name = turned
    jd, motor = gallery.jd, gallery.motor(name)
    before = motor.angle_deg - motor.slack_deg
    gallery.turn_knob(way)
    gallery.wait(0.1)
    assert way * (motor.angle_deg - motor.slack_deg - before) > 0
    gallery.settle()
    assert gallery.jd == pytest.approx(jd + way, abs=0.001)
    assert gallery.shaft_error("moon") <= gallery.one_step("moon")


@pytest.mark.parametrize("clicks_a_second", [2, 8, -6])
def test_the_pointers_keep_a_hands_pace_and_stop_soon_after_it(turned, clicks_a_second):
    gallery, _ = turned
    jd, way = gallery.jd, 1 if clicks_a_second > 0 else -1
    for _ in range(5 * abs(clicks_a_second)):
        gallery.turn_knob(way)
        gallery.wait(1 / abs(clicks_a_second))
    assert gallery.jd - jd == pytest.approx(5 * clicks_a_second, rel=0.2)
    assert gallery.settle() < 1.2
    assert gallery.jd == pytest.approx(jd + 5 * clicks_a_second, abs=0.001)


def test_a_click_back_drops_what_is_still_owed_forwards():
    with Gallery(geared()) as gallery:
        jd = gallery.jd
        gallery.turn_knob(200)
        gallery.wait(0.01)
        gallery.turn_knob(-1)
        gallery.settle()
        assert gallery.jd < jd + 10  # the 0.25 s that is queued, and as long to brake: 45° of the crank


def test_a_childs_spinning_loses_no_step_and_does_not_run_on(turned):
    gallery, name = turned
    chance = random.Random(5)
    for _ in range(150):
        gallery.turn_knob(chance.choice([-40, 3, 60, 200]))
        gallery.wait(0.05)
    assert gallery.settle() < 2
    assert gallery.motor(name).lost_steps == 0 and gallery.healthy
    assert gallery.shaft_error("moon") <= gallery.one_step("moon")


def test_it_waits_its_turn_as_the_buttons_do_and_is_locked_out_like_anyone(turned):
    gallery, _ = turned
    gallery.visit("1 June 2027")
    jd = gallery.jd
    gallery.turn_knob(2)
    gallery.wait(1)
    assert gallery.exhibit.place_of(BUTTONS).state == "waiting" and gallery.jd == jd
    gallery.wait(15)
    assert gallery.jd == pytest.approx(jd + 2)
    gallery.send(LockVisitors(True))
    gallery.settle()
    jd = gallery.jd
    gallery.turn_knob(2)
    gallery.wait(2)
    assert gallery.jd == pytest.approx(jd, abs=0.001)


def test_a_hand_takes_over_from_a_long_trip_of_the_tour():
    with Gallery("geared", start_deg={"crank": 30_000}, settle=False) as gallery:
        gallery.wait_until(lambda: gallery.status == "moving")
        gallery.wait(3)
        gallery.turn_knob(1)
        assert gallery.settle() < 3


def test_bounce_counts_once_and_one_loose_wire_counts_nothing():
    knob = mock_knob((5, 6))
    a, b = knob._encoder.a.pin, knob._encoder.b.pin
    for settle, undo in (
        (a.drive_low, a.drive_high),
        (b.drive_low, b.drive_high),
        (a.drive_high, a.drive_low),
        (b.drive_high, b.drive_low),
    ):
        for act in (settle, undo, settle, undo, settle):
            act()
    assert knob.take_clicks() == 1
    for stuck in (b.drive_high, b.drive_low):
        stuck()
        for _ in range(50):
            a.drive_low()
            a.drive_high()
    assert knob.take_clicks() == 0


def test_a_knob_that_never_rests_is_ignored_and_reported_until_it_does():
    with Gallery(settings_of(only=["mars"], exhibit={"tour": "none", "duty_percent": 100})) as gallery:
        for _ in range(125):
            gallery.turn_knob(1)
            gallery.wait(5)
        jd = gallery.jd
        gallery.turn_knob(1)
        gallery.wait(11)
        assert gallery.jd == jd
        assert sum("knob" in event.message for event in gallery.exhibit.events()) == 1
        gallery.turn_knob(1)
        gallery.settle()
        assert gallery.jd == pytest.approx(jd + 1)


def test_the_service_hears_the_knob_in_a_thread_of_its_own():
    class Door:
        def __init__(self):
            self.commands, self.knocked = [], threading.Event()

        def submit(self, command):
            self.commands.append(command)
            self.knocked.set()

    knob, door = mock_knob((5, 6)), Door()
    with following(knob, door, RealClock()):
        knob.turn(-1)
        assert door.knocked.wait(10)
    assert door.commands == [TurnKnob(BUTTONS, -1)]
