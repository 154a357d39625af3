import math
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from orrery import OrreryError
from orrery.exhibit.commands import (
    ANONYMOUS,
    BUTTONS,
    GUIDE,
    ChooseModel,
    Crank,
    GoTo,
    Leave,
    ShowToday,
    StepAside,
)
from orrery.exhibit.refusals import Reason, RefusedError
from orrery.exhibit.showing.turns import MAX_WAITING, Turns
from orrery.exhibit.snapshot import Place

APOLLO, SAROS, J2000 = 2_440_423.0, 1_646_679.0, 2_451_545.0


def test_a_lone_visitor_is_obeyed_at_once_again_and_again(gallery):
    for jd in (APOLLO, SAROS, J2000) * 3:
        assert gallery.send(GoTo(ANONYMOUS, jd)) == Place("turn")
        assert (gallery.now.status, gallery.now.target_jd) == ("moving", jd)
        gallery.wait(12)
        assert gallery.shows(jd)
    assert gallery.now.totals.turns == 1


def test_the_first_step_comes_within_a_tenth_of_a_second(gallery):
    gallery.wait(30)
    before = gallery.motors["moon"].angle_deg
    gallery.send(GoTo("ann", APOLLO))
    assert gallery.wait_until(lambda: gallery.motors["moon"].angle_deg != before) <= 0.1 + 1e-9


def test_a_date_given_while_homing_is_gone_to_afterwards(gallery):
    gallery.cut_power()
    gallery.send(GoTo("ann", APOLLO))
    assert gallery.now.status == "homing"
    assert gallery.settled().shows(APOLLO)


def test_a_second_visitor_waits_until_the_first_has_had_a_look(gallery):
    gallery.send(GoTo("ann", APOLLO))
    assert gallery.send(GoTo("ben", SAROS)) == Place("waiting", ahead=1, wait_s=pytest.approx(30))
    gallery.wait(9, polling=["ann", "ben"])
    assert gallery.shows(APOLLO)
    gallery.wait(10, polling=["ann", "ben"])
    assert gallery.shows(SAROS)
    assert gallery.exhibit.place_of("ann") == Place()


def test_a_newcomer_does_not_wait_for_someone_who_has_finished(gallery):
    gallery.send(GoTo("ann", APOLLO))
    gallery.wait(15, polling=["ann"])
    assert gallery.send(GoTo("ben", SAROS)) == Place("turn")


def test_one_who_hogs_the_crank_goes_to_the_back(gallery):
    today = gallery.now.jd
    gallery.send(Crank("ann", today + 1))
    gallery.send(GoTo("ben", SAROS))
    for second in range(33):
        place = gallery.send(Crank("ann", today + second))
        gallery.wait(1, polling=["ben"])
    assert place.state == "waiting"
    assert gallery.now.target_jd == SAROS


def test_a_visitor_holds_one_place_and_their_last_wish_counts(gallery):
    gallery.send(GoTo("ann", APOLLO))
    gallery.send(GoTo("ben", J2000, "antikythera"))
    gallery.send(GoTo("cy", J2000))
    assert gallery.send(GoTo("ben", SAROS)).ahead == 1
    assert gallery.now.waiting == 2
    gallery.send(Leave("ann"))
    assert gallery.settled().shows(SAROS, "antikythera")


def test_a_turn_at_rest_ends_when_it_was_said_to(gallery):
    gallery.send(GoTo("ann", APOLLO))
    gallery.send(GoTo("ben", SAROS))
    gallery.settled().wait(2, polling=["ann", "ben"])
    gallery.wait(gallery.exhibit.place_of("ann").turn_left_s - 0.1, polling=["ann", "ben"])
    assert gallery.exhibit.place_of("ann").state == "turn"
    gallery.wait(0.3)
    assert gallery.exhibit.place_of("ben").state == "turn"


def test_others_pass_a_sleeping_phone_and_it_wakes_at_the_front():
    turns = Turns(30)
    for visitor in ("ann", "sleeper", "cy", "dee"):
        turns.ask(ShowToday(visitor), 0)
    for now_s in range(41):
        turns.advance(now_s, moving=True)
        places = {visitor: turns.place_of(visitor, now_s) for visitor in ("ann", "cy", "dee")}
    assert (turns.holder, places["dee"].ahead) == ("cy", 1)
    turns.place_of("sleeper", 41)
    turns.advance(41, moving=True)
    assert [turns.place_of(visitor, 41).ahead for visitor in ("sleeper", "dee")] == [1, 2]


@pytest.mark.parametrize(("asleep_s", "keeps_its_place"), [(200, True), (305, False)])
def test_a_sleepers_date_is_kept_for_five_minutes_even_through_the_tour(gallery, asleep_s, keeps_its_place):
    gallery.send(GoTo("ann", APOLLO))
    gallery.send(GoTo("ben", J2000))
    gallery.send(StepAside("ben"))  # counts as 20 s of silence
    gallery.wait(asleep_s - 20)
    assert (gallery.now.showing, gallery.now.waiting) == ("tour", 0)
    gallery.exhibit.place_of("ben")
    gallery.wait(1)
    assert (gallery.now.target_jd == J2000) == keeps_its_place


def test_the_model_switch_lasts_for_one_turn(gallery):
    gallery.send(ChooseModel("ann", "antikythera"))
    assert gallery.settled().shows(gallery.exhibit.now_jd(), "antikythera")
    gallery.send(GoTo("ann", J2000))
    assert gallery.settled().shows(J2000, "antikythera")
    gallery.send(Leave("ann"))
    gallery.send(GoTo("ben", J2000))
    assert gallery.settled().shows(J2000, "tuned")


def test_the_crank_takes_the_moon_the_whole_way_round(gallery):
    today, before, moves = gallery.now.jd, gallery.motors["moon"].angle_deg, gallery.now.totals.moves
    for day in range(1, 56):
        gallery.send(Crank("ann", today + day))
        gallery.wait(0.1)
    assert gallery.settled().shows(today + 55)
    assert gallery.motors["moon"].angle_deg - before == pytest.approx(55 * 13.18, abs=13)
    assert gallery.now.totals.moves == moves + 1


def test_a_crank_to_a_distant_date_jumps(gallery):
    today = gallery.now.jd
    gallery.send(GoTo("ann", SAROS))
    gallery.send(Crank("ann", today + 5))  # near the date shown, but not the one being jumped to
    gallery.wait(10)
    assert gallery.shows(today + 5)


def test_today_keeps_up_with_the_clock(gallery):
    gallery.send(GoTo("ann", SAROS))
    gallery.send(ShowToday("ann"))
    gallery.wait(100)
    assert gallery.now.jd == pytest.approx(gallery.exhibit.now_jd(), abs=21 / 86_400)


@pytest.mark.parametrize(
    "command",
    [
        GoTo("ben", math.nan),
        GoTo("ben", 9e9),
        GoTo("ben", J2000, "ptolemy"),
        ChooseModel("ben", ""),
        Crank("ben", -math.inf),
        Crank("ben", J2000, 0),
        Crank("ben", J2000, math.nan),
    ],
)
def test_a_mistake_is_refused_at_once_and_takes_no_place(gallery, command):
    gallery.send(GoTo("ann", APOLLO))
    with pytest.raises(OrreryError):
        gallery.send(command)
    assert (gallery.now.waiting, gallery.now.target_jd) == (0, APOLLO)


def test_the_queue_is_bounded():
    turns = Turns(30)
    for number in range(MAX_WAITING + 1):
        turns.ask(ShowToday(str(number)), number / 1000)
    with pytest.raises(RefusedError) as refusal:
        turns.ask(ShowToday("one more"), 0)
    assert refusal.value.reason is Reason.QUEUE_FULL
    turns.place_of("0", 0.5)
    turns.advance(21, moving=False)
    turns.ask(ShowToday("one more"), 21)  # the longest asleep makes room
    assert [turns.place_of(visitor, 21).state for visitor in "01"] == ["waiting", "none"]


def test_a_guide_keeps_the_turn_for_as_long_as_they_go_on_asking():
    turns = Turns(30)
    turns.ask(ShowToday(ANONYMOUS), 0)
    for now_s in range(0, 100, 5):
        turns.ask(ShowToday(GUIDE), now_s)
        turns.advance(now_s, moving=True)
        assert turns.holder == GUIDE


def test_while_others_wait_a_turn_is_lengthened_for_one_trip_only():
    turns = Turns(30, longest_trip_s=100)
    for visitor in (ANONYMOUS, BUTTONS):
        turns.ask(ShowToday(visitor), 0)
    for now_s, holder in ((0, ANONYMOUS), (109, ANONYMOUS), (111, BUTTONS)):
        turns.advance(now_s, moving=True)
        turns.allow_for_trip(100, now_s)
        assert turns.holder == holder


@given(st.lists(st.tuples(st.sampled_from("abcde"), st.integers(0, 20), st.booleans()), max_size=30))
def test_nobody_waits_longer_than_they_were_told(requests):
    turns, now_s, promised_s = Turns(30), 0, {}
    for visitor, seconds, moving in requests:
        turns.ask(ShowToday(visitor), now_s)
        for _ in range(seconds + 1):
            turns.advance(now_s, moving)
            turns.take_wishes()
            for each in "abcde":
                place = turns.place_of(each, now_s)
                if place.state == "waiting":
                    assert now_s < promised_s.setdefault(each, now_s + place.wait_s)
                else:
                    promised_s.pop(each, None)
            now_s += 1


def test_nothing_of_a_visitor_is_written_or_logged(gallery, caplog):
    caplog.set_level("DEBUG")
    gallery.send(GoTo("cookie-of-ann", APOLLO))
    gallery.wait(1000)
    written = "".join(path.read_text() for path in gallery.state_dir.iterdir())
    assert '"turns": 1' in written
    everything = written + caplog.text + gallery.events() + repr(gallery.now)
    assert not re.search(r"cookie-of-ann|(?<![\d.])(1969|2440423)", everything)  # but in a fraction
