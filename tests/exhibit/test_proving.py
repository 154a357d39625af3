"""Children's hands, and the trips to the sensors that undo their work."""

import random
from itertools import product

import pytest

from orrery.dates import FIRST_JD, LAST_JD
from orrery.exhibit import commands
from orrery.exhibit.refusals import RefusedError
from orrery.simulator import Gallery
from tests.machines import pointers_astray, settings_of

HOUR_S = 3600
NO_TOUR = {"tour": "none"}


def gallery_of(*only, profile="simulator", exhibit=NO_TOUR, **keys):
    return Gallery(settings_of(profile, only, exhibit=exhibit, **keys))


def is_right(gallery):
    gallery.settle()
    return gallery.healthy and pointers_astray(gallery) == []


def oldest_proof_s(gallery):
    return max(gallery.exhibit.proof_ages_s().values())


@pytest.mark.parametrize("exhibit", [{}, NO_TOUR], ids=["tour", "no tour"])
def test_a_pushed_planet_is_right_again_within_the_hour(exhibit):
    gallery = gallery_of("mars", "saturn", exhibit=exhibit)
    gallery.motor("mars").slip(40)
    gallery.motor("saturn").slip(-0.3)
    gallery.wait(HOUR_S - 60)
    assert is_right(gallery)
    assert gallery.slips == 2


@pytest.mark.parametrize(
    ("profile", "degrees"),
    [*product(["simulator"], [-400, -2, 12, 360, 2000]), *product(["worn"], [-2000, -12, 2, 180])],
)
def test_so_is_any_pointer_pushed_by_any_amount_and_no_spiral_is_driven_into_a_stop(profile, degrees):
    gallery = gallery_of("venus", "metonic", profile=profile, simulated={"detent_steps": None})
    for name in gallery.settings.axes:
        gallery.motor(name).slip(degrees)
    gallery.wait(HOUR_S)
    gallery.settle()
    assert gallery.healthy
    assert max(map(gallery.shaft_error, gallery.settings.axes)) <= (0.5 if profile == "worn" else 0.05)
    assert gallery.motor("metonic").lost_steps <= 1  # left against its stop, it may creep on with the clock


@pytest.mark.parametrize(("name", "sensor_deg"), [("mars", 0), ("saros", -5)])
@pytest.mark.parametrize("truth", [{}, {"sensor_sample_hz": 5}], ids=str)
def test_a_pointer_pushed_onto_its_sensor_is_noticed_at_once(name, sensor_deg, truth):
    gallery = gallery_of(name, simulated=truth)
    gallery.wait(5)
    gallery.motor(name).slip(sensor_deg - gallery.motor(name).angle_deg)
    gallery.wait(5)
    gallery.settle()
    assert gallery.shaft_error(name) < 0.5
    assert gallery.slips == 1
    assert not gallery.motor(name).hit_hard_stop


def test_so_is_one_pushed_off_it():
    gallery = gallery_of("sun", sensor_width_deg=12)
    gallery.visit("21 March 2027")
    gallery.motor("sun").slip(30)
    gallery.wait(5)
    assert is_right(gallery)


@pytest.mark.parametrize("exhibit", [{}, NO_TOUR], ids=["tour", "no tour"])
@pytest.mark.parametrize(("before", "during"), [("2036", "2022"), ("2022", "2036")])
def test_a_spiral_that_was_held_is_proved_before_a_date_takes_it_near_an_end(exhibit, before, during):
    gallery = gallery_of("metonic", exhibit=exhibit)
    metonic = gallery.motor("metonic")
    gallery.visit(f"1 June {before}")
    gallery.visit(f"1 June {during}", wait=False)
    gallery.wait(1.5)
    metonic.jam()
    gallery.wait(0.5)
    metonic.jam(False)
    gallery.settle()
    assert gallery.shaft_error("metonic") > 170
    if exhibit == NO_TOUR:
        for year in range(2037, 2041):  # the far end, and then the start
            gallery.visit(f"1 January {year}")
    else:
        gallery.wait(900)
    assert is_right(gallery)
    assert not metonic.hit_hard_stop


def test_a_spiral_pushed_on_overnight_is_found_beyond_its_stored_count():
    gallery = gallery_of(
        "sun", "saros", exhibit={"hours": {"daily": "09:00-17:00"}, "time_zone": "UTC"} | NO_TOUR
    )
    gallery.wait(8 * HOUR_S)
    gallery.motor("saros").slip(100)
    gallery.cut_power(16 * HOUR_S)
    assert is_right(gallery)
    assert gallery.exhibit.snapshot().totals.faults == 0
    assert not gallery.motor("saros").hit_hard_stop


def test_a_spiral_whose_sensor_has_died_meets_its_stop_once_and_is_reported():
    gallery = gallery_of("sun", "saros")
    gallery.motor("saros").break_sensor("missing")
    gallery.wait(HOUR_S + 200)
    lost_steps = gallery.motor("saros").lost_steps
    gallery.wait(3 * HOUR_S)
    gallery.cut_power(60)
    gallery.wait(300)
    assert (gallery.healthy, gallery.problem("saros")) == (False, "sensor_missing")
    assert gallery.motor("saros").lost_steps == lost_steps


def test_a_pointer_that_is_held_for_good_makes_the_exhibit_unhealthy_until_it_is_free():
    gallery = gallery_of("sun", "saturn")
    gallery.motor("saturn").jam()
    gallery.wait(HOUR_S)
    assert not gallery.healthy
    gallery.motor("saturn").jam(False)
    gallery.wait(HOUR_S)
    assert is_right(gallery)


def test_a_pointer_that_slips_a_little_at_every_check_is_not_called_healthy():
    gallery = gallery_of("saturn")
    for _ in range(18):
        gallery.motor("saturn").slip(0.1 if gallery.slips == 0 else 1.2)
        gallery.wait(270)
    assert not gallery.healthy
    gallery.wait(2 * HOUR_S)
    assert is_right(gallery)


def test_in_a_crowd_trips_fall_between_turns_and_every_visitor_still_sees_their_date():
    gallery, chance = gallery_of("saturn", exhibit={"prove_every_s": 600}), random.Random(2)
    wishes = {f"visitor {n}": 2_456_000 + chance.uniform(0, 200) for n in range(120)}  # Saturn stays in Libra
    for visitor, jd in wishes.items():
        gallery.visit(jd, wait=False, visitor=visitor)
    shown_s, oldest_s, was = dict.fromkeys(wishes.values(), 0.0), [], (gallery.jd, "moving", 0.0)

    def look():
        nonlocal was
        if was[1] == "idle" and was[0] in shown_s:
            shown_s[was[0]] += gallery.clock.monotonic_s() - was[2]
        was = gallery.jd, gallery.status, gallery.clock.monotonic_s()
        oldest_s.append(oldest_proof_s(gallery))

    gallery.wait(1500, watching=look)
    assert 500 < max(oldest_s) < 600
    assert min(shown_s.values()) > 9


def test_one_visitor_who_never_lets_go_does_not_put_it_off():
    gallery = gallery_of("saturn", exhibit={"prove_every_s": 600})
    for minute in range(20):
        gallery.send(commands.Crank("ann", gallery.jd + 500, days_per_s=0.01 + minute / 1000))
        gallery.wait(60)
        assert oldest_proof_s(gallery) < 600
        gallery.wait_until(lambda: gallery.exhibit.snapshot().unavailable is None)


def test_a_pass_that_happens_anyway_spares_the_trip():
    gallery = gallery_of("moon")
    for _ in range(6):
        gallery.wait(1800)
        gallery.send(commands.Crank("ann", gallery.jd + 28))
    assert gallery.exhibit.snapshot().proving_s == 0


def test_a_pass_too_quick_for_its_sensor_proves_nothing_and_accuses_nobody():
    gallery = gallery_of("moon", simulated={"sensor_sample_hz": 5})
    gallery.send(commands.Crank("ann", gallery.jd + 300))
    seconds = gallery.settle()
    assert oldest_proof_s(gallery) > seconds
    assert (gallery.slips, gallery.exhibit.snapshot().proving_s) == (0, 0)


def test_trips_keep_within_a_low_duty_limit():
    gallery = gallery_of("mars", "saros", exhibit={"duty_percent": 5, "prove_every_s": 600})
    on_s, last_s = [], [gallery.clock.monotonic_s(), False]

    def look():
        on_s.append(last_s[1] * (gallery.clock.monotonic_s() - last_s[0]))
        last_s[:] = gallery.clock.monotonic_s(), gallery.motor("mars").energised

    gallery.wait(2 * HOUR_S, watching=look)
    assert sum(on_s) < 0.055 * 2 * HOUR_S
    assert oldest_proof_s(gallery) < 900


def test_nothing_moves_by_itself_while_it_is_closed_and_all_is_proved_at_opening():
    gallery = gallery_of("mars", exhibit={"hours": {"daily": "09:00-11:00"}, "time_zone": "UTC"} | NO_TOUR)
    gallery.wait(2 * HOUR_S)
    gallery.motor("mars").slip(-gallery.motor("mars").angle_deg)
    gallery.wait(20 * HOUR_S)
    assert gallery.motor("mars").angle_deg == 0
    with pytest.raises(RefusedError):
        gallery.visit("today")
    gallery.wait(HOUR_S + 30)
    assert is_right(gallery)


def test_nor_while_staff_have_their_hands_in_it():
    gallery = gallery_of("mars")
    gallery.send(commands.Stop())
    gallery.motor("mars").slip(-gallery.motor("mars").angle_deg)
    gallery.wait(300)
    assert gallery.motor("mars").angle_deg == 0
    gallery.send(commands.Resume())
    assert is_right(gallery)


def test_a_gallerys_power_cut_leaves_the_shafts_where_they_were_and_keeps_the_count_of_slips():
    gallery = Gallery(settings_of(only=["moon"]), at="2030-06-01 12:00", start_deg={"moon": 100})
    assert gallery.jd == pytest.approx(2_462_654.0, abs=0.001)
    gallery.motor("moon").slip(3)
    gallery.send(commands.Crank("ann", gallery.jd + 28))
    gallery.settle()
    gallery.visit(random.Random(0).uniform(FIRST_JD, LAST_JD), wait=False)
    gallery.wait(0.3)
    angle_deg = gallery.motor("moon").angle_deg
    gallery.cut_power(600)
    assert (gallery.motor("moon").angle_deg, gallery.status, gallery.slips) == (angle_deg, "homing", 1)
    assert is_right(gallery)


@pytest.mark.parametrize("held_s", [5, 60, 90])
def test_a_spiral_that_is_held_during_its_trip_finds_its_flag_in_the_end(held_s):
    gallery = gallery_of("metonic")
    gallery.wait_until(lambda: gallery.exhibit.snapshot().proving)
    gallery.motor("metonic").jam()
    gallery.wait(held_s)
    gallery.motor("metonic").jam(False)
    gallery.wait(HOUR_S + 200)
    assert is_right(gallery)
    assert held_s > 60 or not gallery.motor("metonic").hit_hard_stop


def test_a_crank_within_the_last_stretch_of_a_spiral_is_guarded_too():
    gallery = gallery_of("metonic", exhibit={"stay_s": 3000})
    gallery.visit("1 June 2037")
    gallery.wait(300)
    gallery.motor("metonic").slip(1800 - gallery.motor("metonic").angle_deg)
    gallery.send(commands.Crank("visitor", gallery.jd + 100))
    assert is_right(gallery)
    assert not gallery.motor("metonic").hit_hard_stop


def test_a_pointer_that_keeps_slipping_is_not_called_healthy_between_its_slips():
    gallery, verdicts = gallery_of("moon", simulated={"wake_ms": 100}), []
    gallery.wait_until(lambda: not gallery.healthy)
    gallery.wait(HOUR_S / 2, watching=lambda: verdicts.append(gallery.healthy))
    assert set(verdicts) == {False}


def test_a_passing_light_costs_a_trip_and_leaves_no_warning():
    gallery = gallery_of("mars")
    gallery.motor("mars").break_sensor("stuck")
    gallery.wait(2)
    gallery.motor("mars").break_sensor(None)
    gallery.wait(60)
    assert (gallery.exhibit.health().problems, gallery.slips) == ((), 0)
    assert gallery.exhibit.snapshot().proving_s > 0


def test_trips_before_an_end_wait_once_their_share_of_the_time_is_spent(monkeypatch):
    monkeypatch.setattr("orrery.exhibit.upkeep.proving.MOST_ALLOWANCE_S", 1)
    gallery, spent_s = gallery_of("metonic"), []
    for rest_s in (0, 0, 1500):
        gallery.visit("1 June 2030")
        gallery.wait(rest_s)
        gallery.visit("1 January 2039")
        spent_s.append(gallery.exhibit.snapshot().proving_s)
    assert 1 < spent_s[0] == spent_s[1] < spent_s[2]
