from pathlib import Path

import pytest
from pydantic import ValidationError

from orrery import OrreryError, parse_date, pointers
from orrery.angles import wrap_signed
from orrery.eclipses import next_eclipse
from orrery.exhibit.commands import BUTTONS, Crank, GoTo, PlayTour
from orrery.exhibit.host.buttons import listening_to
from orrery.exhibit.refusals import Reason
from orrery.exhibit.showing.moments import moments_of
from orrery.exhibit.showing.tour import BUNDLED_TOUR, read_tour
from orrery.exhibit.showing.tour_player import TourPlayer
from orrery.models import daily_motion
from orrery.settings.exhibit import ExhibitSettings, in_language
from orrery_hardware.gpio.buttons import open_buttons
from tests.exhibit.gallery import SMALL_MACHINE, SmallGallery
from tests.exhibit.service_process import eventually

APOLLO = 2_440_423.0
OWN_TOUR = '[exhibit]\ntour = "tour.toml"\nstay_s = 5\n'
ONE_STOP = 'format = 1\n[[stops]]\ndate = "20 July 1969"\ncaption = "Apollo 11"\n'
SAMPLE = Path(__file__).parents[1] / "fixtures/formats/tour-1.toml"


def test_at_power_on_it_homes_and_goes_to_today(tmp_path):
    gallery = SmallGallery(tmp_path)
    assert gallery.now.status == "homing"
    assert gallery.settled().shows(parse_date("1 March 2027 10:00").jd)
    assert (gallery.now.status, gallery.now.showing) == ("idle", "today")


def test_left_alone_it_plays_every_stop_and_begins_again(gallery):
    stops = read_tour(BUNDLED_TOUR).stops
    for stop in (*stops, stops[0]):
        gallery.wait_until(lambda stop=stop: gallery.now.caption == stop.caption, within_s=200)
        assert gallery.settled().shows(gallery.now.target_jd, stop.model or "tuned")
        assert set(stop.caption) == {"en", "el", "de", "es", "fr", "it"}


@pytest.mark.parametrize("model", ["tuned", "sky"])
def test_the_bundled_captions_are_true(model):
    before_loop, loop, month, *_ = read_tour(BUNDLED_TOUR).stops
    phase_deg = pointers(parse_date(month.date).jd, "sky")["moon_phase"]
    assert abs(wrap_signed(phase_deg)) < 0.5
    first, last = parse_date(before_loop.date).jd, parse_date(loop.crank_to).jd
    backwards = daily_motion([first + day for day in range(int(last - first))], "mars", model) < 0
    assert list(backwards[[0, -1]]) == [False, False]
    assert backwards.any()


def test_a_visitor_takes_over_at_once_and_their_date_stays_two_minutes(gallery):
    gallery.wait_until(lambda: "loop of Mars" in gallery.now.caption.get("en", ""))
    gallery.wait(5)
    gallery.send(GoTo("ann", APOLLO))
    assert (gallery.now.showing, gallery.now.caption, gallery.now.target_jd) == ("visitor", {}, APOLLO)
    assert gallery.settled().shows(APOLLO)
    assert gallery.wait_until(lambda: gallery.now.showing == "tour") == pytest.approx(120, abs=1)
    assert "One month" in gallery.now.caption["en"]


def test_with_no_tour_it_goes_back_to_today_and_keeps_up(tmp_path):
    gallery = SmallGallery(tmp_path, '[exhibit]\ntour = "none"\n')
    gallery.send(GoTo("ann", APOLLO))
    gallery.wait(3600)
    assert gallery.now.showing == "today"
    assert gallery.shows(gallery.now.jd)
    assert gallery.now.jd == pytest.approx(gallery.exhibit.now_jd(), abs=21 / 86_400)


def test_a_broken_edit_is_reported_and_the_last_good_tour_plays_on(tmp_path):
    (tour := tmp_path / "tour.toml").write_text(ONE_STOP)
    gallery = SmallGallery(tmp_path, OWN_TOUR)
    tour.write_text(ONE_STOP.replace("20 July", "32 July"))
    for _ in ("running", "after a power cut"):
        gallery.wait(40)
        assert "tour.toml: stops.1.date" in gallery.problems()["tour"]
        assert gallery.shows(APOLLO)
        gallery.cut_power()
    tour.write_text(ONE_STOP.replace("20 July 1969", "1 January 2000"))
    gallery.wait(60)
    assert gallery.problems() == {}
    assert gallery.shows(2_451_545.0)


def test_a_tour_that_was_never_good_gives_way_to_the_bundled_one(tmp_path):
    gallery = SmallGallery(tmp_path, OWN_TOUR)
    gallery.wait_until(lambda: gallery.now.showing == "tour")
    assert "No such file" in gallery.problems()["tour"]


@pytest.mark.parametrize(
    ("stop", "says"),
    [
        ("pause_s = 5", "begins on a date"),
        ('date = "03/04/2020"', "3 April"),
        ("date = 2020", "in quotes"),
        ('date = "tomorrow"', "fixed date"),
        ('date = "today"\npause = 5', 'mean "pause_s"'),
        ('date = "today"\npause_s = nan', "pause_s"),
        ('date = "today"\ncrank_days = 1\ncrank_to = "AD 79"', "Remove one"),
        ('date = "today"\ndays_per_s = 1', "Add crank_days"),
        ('date = "today"\ncaption.english = "Now"', "caption.english"),
        (f'date = "today"\ncaption = "{"x" * 501}"', "500 characters"),
    ],
)
def test_a_mistake_in_a_tour_is_named(tmp_path, stop, says):
    (tmp_path / "tour.toml").write_text(f"format = 1\n[[stops]]\n{stop}\n")
    with pytest.raises(OrreryError, match=says):
        read_tour(tmp_path / "tour.toml")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_first_format_of_tour_opens_however_it_was_saved(tmp_path, encoding):
    (tmp_path / "tour.toml").write_text(SAMPLE.read_text("utf-8"), encoding, newline="\r\n")
    first, second, third = read_tour(tmp_path / "tour.toml").stops
    assert (first.date, first.pause_s, in_language(first.caption, "el_GR")) == ("1969-07-20", 20, "Η Σελήνη")
    assert (second.crank_days, second.days_per_s, in_language(second.caption, "fr")) == (29.5, 1.5, "A month")
    assert (third.date, third.model) == ("next eclipse", "sky")


def test_the_tour_rests_to_keep_within_the_duty_limit(tmp_path):
    restless = 'format = 1\n[[stops]]\ndate = "AD 79"\ncrank_days = 100\npause_s = 1\n'
    (tmp_path / "tour.toml").write_text(restless)
    gallery = SmallGallery(tmp_path, OWN_TOUR + "duty_percent = 10\n")
    gallery.wait(900)
    energised = 0
    for _ in range(1800):
        gallery.wait(1)
        energised += gallery.energised
        assert gallery.now.unavailable is None
    assert 0.03 < energised / 1800 <= 0.10


def test_a_tireless_visitor_is_made_to_let_the_motors_cool(tmp_path):
    gallery = SmallGallery(tmp_path, "[exhibit]\nduty_percent = 5\n").settled()
    gallery.send(Crank("ann", end_jd := gallery.now.jd + 700, days_per_s=0.5))
    assert gallery.wait_until(lambda: gallery.now.unavailable is Reason.COOLING) < 60
    gallery.wait(10)
    assert not gallery.energised
    assert gallery.shows(end_jd)
    assert gallery.wait_until(lambda: gallery.now.unavailable is None) < 300


def test_a_push_button_finds_the_next_eclipse(tmp_path):
    gallery = SmallGallery(tmp_path, "[driver]\neclipse_button_pin = 5\n").settled()
    buttons = open_buttons(gallery.settings, gallery.clock, simulate=True)
    with listening_to(buttons, gallery.exhibit):
        buttons.press("eclipse", down=True)
        eventually(lambda: gallery.wait(0.05) or gallery.now.showing == "visitor")
    assert gallery.now.target_jd == pytest.approx(parse_date("2 August 2027 10:07").jd, abs=0.002)
    gallery.send(PlayTour(BUTTONS))
    assert gallery.now.showing == "tour"


def apart_deg(jd, one, other):
    sky = pointers(jd, "sky")
    return abs(float(wrap_signed(sky[one] - sky[other])))


def is_total(jd, kind):
    eclipse = next_eclipse(jd - 1)
    return (eclipse.kind, eclipse.type) == (kind, "total") and abs(eclipse.jd - jd) < 2 / 1440


def test_each_bundled_moment_is_what_its_title_says():
    bodies = ("moon", "mercury", "venus", "mars", "jupiter", "saturn")
    checks = {
        "The eclipse of Thales": lambda jd: is_total(jd, "solar"),
        "The eclipse at Syracuse": lambda jd: is_total(jd, "lunar"),
        "Alexander's eclipse": lambda jd: is_total(jd, "lunar"),
        "The eclipse dial begins": lambda jd: apart_deg(jd, "sun", "moon") > 173,
        "The eve of Pydna": lambda jd: is_total(jd, "lunar"),
        "The gears are noticed": lambda jd: jd == 2_415_887,  # 17 May 1902, from the source in the file
        "Einstein's eclipse": lambda jd: is_total(jd, "solar"),
        "Mars at its brightest": lambda jd: apart_deg(jd, "sun", "mars") > 179.9,
        "Venus crosses the Sun": lambda jd: apart_deg(jd, "sun", "venus") < 0.1,
        "Jupiter meets Saturn": lambda jd: apart_deg(jd, "jupiter", "saturn") < 0.1,
        "Night at noon in Egypt": lambda jd: is_total(jd, "solar"),
        "Five planets gather": lambda jd: max(apart_deg(jd, a, b) for a in bodies for b in bodies) < 10,
    }
    moments = moments_of(ExhibitSettings())
    assert {m.title["en"]: checks[m.title["en"]](m.jd) for m in moments} == dict.fromkeys(checks, True)
    assert all("el" in moment.title and "el" in moment.note for moment in moments)


def test_the_curator_s_moments_replace_the_bundled_ones():
    (moment,) = moments_of(ExhibitSettings(moments=[{"date": "20 July 1969", "title": "<b>Apollo</b>"}]))
    assert (moment.jd, in_language(moment.title, "el")) == (APOLLO, "<b>Apollo</b>")
    with pytest.raises(ValidationError, match="fixed date"):
        ExhibitSettings(moments=[{"date": "today", "title": "Today"}])


def test_a_tour_that_is_switched_off_just_as_a_stop_begins_does_no_harm(tmp_path, monkeypatch):
    gallery = SmallGallery(tmp_path, "[exhibit]\nstay_s = 5\n").settled()
    play_on = TourPlayer.play_on

    def with_a_curator_saving_meanwhile(player, model):
        gallery.profile.write_text(SMALL_MACHINE + '[exhibit]\nstay_s = 5\ntour = "none"\n')
        gallery.exhibit.files.refresh()
        return play_on(player, model)

    monkeypatch.setattr(TourPlayer, "play_on", with_a_curator_saving_meanwhile)
    gallery.wait_until(lambda: gallery.now.showing == "tour")
    gallery.wait_until(lambda: gallery.now.showing == "today")
    assert gallery.now.tour_stops == 0
