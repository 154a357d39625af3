"""Dates, stand-ins and the ends of the range, at the simulated shafts."""

import json
import random

import numpy as np
import pytest

from orrery import Gearing, OrreryError, pointers
from orrery.exhibit.commands import ChooseModel, Crank, Jog, PlayTour
from orrery.mechanism.cranking import crank_to
from orrery.models import setting_at
from orrery.replica.stand_ins import stand_in_for
from orrery.simulator import Bench, Gallery
from tests.replica.replicas import (
    DEG_A_DAY,
    FIRST_JD,
    LAST_JD,
    TRAVEL_DEG,
    geared,
    jd_of,
    off_deg,
    steps_from,
    watch_extremes,
)

BORN_FROM_JD, BORN_TO_JD = jd_of("1 January 1930"), jd_of("31 December 2023")


@pytest.fixture
def gallery():
    with Gallery(geared()) as gallery:
        yield gallery


def test_the_crank_counts_whole_turns_at_223_to_48_a_year(orrery_cli):
    done = orrery_cli("goto", "JD 2460676.25", "JD 2465059.25", "--config", "geared", "--fast", "--json")
    one_year, thirteen = (arrival["axes"]["crank"] for arrival in json.loads(done.stdout))
    assert (one_year["target"], thirteen["target"]) == pytest.approx((1672.5, 13 * 1672.5))
    assert abs(thirteen["shaft"] - thirteen["target"]) <= thirteen["step"]


def test_the_builder_can_give_another_exact_ratio():
    with Bench(geared({"replica.crank_turns_a_year": "73/12"})) as bench:
        bench.goto(FIRST_JD + 2 * 365.25)
        assert bench.motor("crank").angle_deg == pytest.approx(2 * 30 * 73, abs=0.12)
        assert off_deg(bench, "moon", FIRST_JD + 2 * 365.25) < 0.3


def test_over_many_dates_the_crank_does_not_drift_and_every_move_ends_forwards():
    chance, jd = random.Random(1), jd_of("1 June 2030")
    with Bench("geared") as bench:
        for _ in range(300):
            jd += chance.choice([0.03, 1, 5, 60]) * chance.uniform(-1, 1)
            bench.goto(jd)
            assert steps_from(bench, jd) <= 1
            assert bench._motors["crank"].train_slack_deg == pytest.approx(0, abs=1e-6)
        assert off_deg(bench, "moon", jd) < 0.4  # its play alone would be 26°
        assert all(bench.shaft_error(name) <= bench.one_step(name) for name in ("mars", "saros", "games"))


def test_the_motors_own_backlash_is_taken_up_with_the_play():
    with Bench(geared({"axes.crank.backlash_deg": 8})) as bench:
        for date in ("1 June 2024", "1 May 2024"):
            bench.goto(date)
        assert steps_from(bench, "1 May 2024") <= 1
        assert off_deg(bench, "moon", "1 May 2024") < 0.4


def test_a_thousand_birthdays_have_a_stand_in_within_two_degrees():
    replica, chance = geared().geared, random.Random(2)
    born_jds = [chance.uniform(BORN_FROM_JD, BORN_TO_JD) for _ in range(1000)]
    found_jds = [stand_in_for(replica, jd, chance.uniform(FIRST_JD, LAST_JD)).jd for jd in born_jds]
    assert FIRST_JD < min(found_jds) < max(found_jds) <= LAST_JD
    wanted, shown = pointers(born_jds), pointers(found_jds, "tuned", replica.gearing)
    for body in ("sun", "moon"):
        assert abs((shown[body] - wanted[body] + 180) % 360 - 180).max() < 1.6  # a step is 0.33° of the Moon


@pytest.mark.parametrize("date", ["3 March 1975", "12 May 205 BC", "2 January 2024", "1 June 2999"])
def test_the_screen_keeps_a_date_that_the_gears_cannot_reach_and_their_sun_and_moon_stand_as_then(
    gallery, date
):
    gallery.visit(date)
    assert gallery.jd == jd_of(date)
    assert max(off_deg(gallery, "sun", date), off_deg(gallery, "moon", date)) <= 2
    assert steps_from(gallery, gallery.exhibit.snapshot().gears.stand_in.jd) <= 1


def test_of_two_stand_ins_a_metonic_cycle_apart_the_nearer_is_taken():
    replica, born_jd = geared().geared, jd_of("1 July 1986")
    assert stand_in_for(replica, born_jd, FIRST_JD).jd == pytest.approx(jd_of("1 July 2024"), abs=1)
    assert stand_in_for(replica, born_jd, LAST_JD).jd == pytest.approx(jd_of("1 July 2043"), abs=1)


def test_a_range_too_short_for_a_good_stand_in_says_how_far_off_it_is():
    with Gallery(geared({"replica.last": "1 April 2024"})) as gallery:
        gallery.visit("1 August 1975")
        stand_in = gallery.exhibit.snapshot().gears.stand_in
        assert abs(stand_in.sun_off_deg) == pytest.approx(off_deg(gallery, "sun", "1 August 1975"), abs=0.1)
        assert stand_in.off_deg > 100


def test_nobody_resets_a_replica_when_the_keeper_resets_tuned(gallery):
    """In 2038 `tuned` is set afresh from the sky, which moves its Moon; the wheels only carry on."""
    gallery.visit("1 June 2043")
    unset = crank_to(np.array(gallery.jd), setting_at(FIRST_JD), Gearing())
    assert gallery.exhibit.snapshot().pointers["venus"] == pytest.approx(unset["venus"])
    assert gallery.motor("moon").angle_deg % 360 == pytest.approx(unset["moon"], abs=0.33)
    assert off_deg(gallery, "moon", gallery.jd) > 0.4


def test_another_model_changes_the_screen_and_not_the_gears(gallery):
    for date in ("1 June 2027", "3 March 1975"):
        gallery.visit(date)
        crank_deg = gallery.motor("crank").angle_deg
        gallery.send(ChooseModel("visitor", "antikythera"))
        gallery.settle()
        assert gallery.motor("crank").angle_deg == crank_deg
        assert gallery.exhibit.snapshot().pointers["moon"] == pointers(jd_of(date), "antikythera")["moon"]
    gallery.send(Crank("visitor", jd_of("20 March 1975")))
    gallery.settle()
    crank_deg = gallery.motor("crank").angle_deg
    gallery.send(ChooseModel("visitor", "sky"))
    gallery.settle()
    assert gallery.motor("crank").angle_deg == crank_deg, "it looks for no better stand-in"


@pytest.mark.parametrize(("date", "way"), [("1 February 2024", -1), ("1 December 2043", +1)])
def test_no_visitor_knob_jog_or_search_drives_past_an_end(date, way):
    with Gallery(geared(), start_deg={"crank": (jd_of(date) - FIRST_JD) * DEG_A_DAY}) as gallery:
        gallery.visit(date)
        extremes = watch_extremes(gallery)
        gallery.send(Crank("visitor", gallery.jd + way * 700))
        gallery.settle()
        end_deg = gallery.motor("crank").angle_deg
        assert abs(end_deg - (TRAVEL_DEG if way > 0 else 0)) < 14
        gallery.send(Jog("crank", way * 360))
        gallery.settle()
        gallery.cut_power()
        gallery.settle()
        for _ in range(20):
            gallery.turn_knob(way * 30)
            gallery.wait(0.2)
        gallery.wait(4000)  # a proof
        assert gallery.healthy
        assert extremes[0] >= -0.12 and extremes[1] <= TRAVEL_DEG + 0.12  # a step


def test_the_bundled_tour_and_moments_lie_within_the_range():
    with Gallery("geared") as gallery:
        assert all(FIRST_JD + 5 < moment.jd < LAST_JD for moment in gallery.settings.exhibit.moments)
        captions = set()

        def note():
            now = gallery.exhibit.snapshot()
            assert now.gears.stand_in is None
            captions.add(now.caption.get("en"))

        gallery.send(PlayTour("visitor"))
        gallery.wait(200, note)
        assert len(captions - {None}) == 5 and gallery.healthy


@pytest.mark.parametrize("date", ["1 June 2027", "1 January 2025", "1 January 2040"])
def test_a_trip_takes_as_long_as_the_visitor_is_told(gallery, date):
    gallery.visit(date, wait=False)
    told_s = gallery.exhibit.snapshot().gears.trip_s
    assert gallery.settle() == pytest.approx(told_s, abs=1.1)


def test_a_visitor_sees_a_long_trip_to_its_end_though_another_waits(gallery):
    gallery.visit("1 January 2042", wait=False, visitor="first")
    gallery.visit("1 January 2041", wait=False, visitor="second")
    gallery.wait_until(lambda: gallery.exhibit.place_of("first").state != "turn")
    assert gallery.clock.monotonic_s() > 69 and gallery.motor("crank").angle_deg > 17.99 * 1672.5


def test_a_jog_is_refused_while_the_date_is_unknown():
    with Bench("geared", home=False) as bench:
        bench.machine._loop.supervisors[0].axis.within_deg = 5000
        with pytest.raises(OrreryError, match="might pass an end"):
            bench.machine.jog("crank", 5)


@pytest.mark.parametrize(
    "wiring",
    [
        {"driver.kind": "gpio"},
        {"driver.kind": "serial", "driver.board": "uno"},
        {"driver.kind": "serial", "driver.board": "mega-28byj", "axes.crank.max_speed_deg_s": 100},
    ],
    ids=["gpio", "uno", "mega-28byj"],
)
def test_on_every_driver_it_finds_its_date_and_stops_for_a_jam(wiring):
    start_deg = (jd_of("15 March 2031") - FIRST_JD) * DEG_A_DAY  # the Sun's mark is just ahead
    with Bench(geared(wiring), start_deg={"crank": start_deg}) as bench:
        bench.goto("10 April 2031")
        assert steps_from(bench, "10 April 2031") <= 1
        assert bench.shaft_error("moon") <= bench.one_step("moon")
        bench.motor("crank").jam()
        bench.goto("1 January 2033")
        assert bench.problem("crank") == "mark_missed"
        assert bench.motor("crank").lost_steps * bench.one_step("crank") < 201
