import pytest
from pydantic import ValidationError

from orrery.exhibit.commands import GoTo, Park, Resume, Wake
from orrery.exhibit.refusals import Reason, RefusedError
from orrery.exhibit.timing.hours import OpeningHours
from orrery.settings.exhibit import ExhibitSettings
from tests.exhibit.gallery import SMALL_MACHINE, SmallGallery, unix

NINE_TO_FIVE = '[exhibit]\ntour = "none"\ntime_zone = "UTC"\nhours.daily = "09:00-17:00"\n'


def athens(hours, closed_days=()):
    return OpeningHours(ExhibitSettings(time_zone="Europe/Athens", hours=hours, closed_days=closed_days))


def test_with_no_hours_it_is_always_open():
    hours = OpeningHours(ExhibitSettings())
    assert all(hours.is_open(unix("2027-03-27T00:00Z") + 1800 * step) for step in range(200))


# Greece is on UT+2, and on UT+3 from 01:00 UT on 28 March to 01:00 UT on 31 October 2027.
@pytest.mark.parametrize(
    ("span", "opens", "closes"),
    [
        ("09:00-17:00", "2027-03-27T07:00Z", "2027-03-27T15:00Z"),
        ("09:00-17:00", "2027-03-28T06:00Z", "2027-03-28T14:00Z"),
        ("09:00-17:00", "2027-10-31T07:00Z", "2027-10-31T15:00Z"),
        ("20:00-05:00", "2027-03-27T18:00Z", "2027-03-28T02:00Z"),
        ("20:00-05:00", "2027-10-30T17:00Z", "2027-10-31T03:00Z"),
        ("20:00-03:30", "2027-10-30T17:00Z", "2027-10-31T00:30Z"),
    ],
)
def test_hours_follow_the_wall_clock_across_its_changes_and_past_midnight(span, opens, closes):
    hours = athens({"daily": span})
    minutes = range(int(unix(opens)) - 7200, int(unix(closes)) + 7200, 60)
    assert [at for at in minutes if hours.is_open(at)] == list(range(int(unix(opens)), int(unix(closes)), 60))


def test_closed_days_are_weekly_yearly_or_single():
    hours = athens({"daily": "09:00-17:00", "monday": "closed"}, ["03-25", "2027-03-26"])
    closed = [day for day in range(20, 31) if not hours.is_open(unix(f"2027-03-{day}T10:00Z"))]
    assert closed == [22, 25, 26, 29]
    assert [hours.is_open(unix(f"2031-03-{day}T10:00Z")) for day in (25, 26)] == [False, True]


def test_a_late_night_runs_on_into_a_closed_day():
    hours = athens({"daily": "20:00-01:00", "monday": "closed"})
    assert hours.is_open(unix("2027-03-22T00:30+02:00"))
    assert not hours.is_open(unix("2027-03-23T00:30+02:00"))


@pytest.mark.parametrize(
    "text", ["09:00-17:00", " 9:00 – 17:00 ", "9.00-17.00", "9am to 5 P.M.", "9-17", "9-5pm", ["09:00-17:00"]]
)
def test_hours_are_read_as_people_write_them(text):
    assert ExhibitSettings(hours={"Daily": text}).model_dump()["hours"]["daily"] == "09:00-17:00"


@pytest.mark.parametrize(
    ("table", "says"),
    [
        ({"hours": {"daily": "9-5"}}, "two ways"),
        ({"hours": {"daily": "9:00-5:00"}}, "two ways"),
        ({"hours": {"daily": "1-5pm"}}, "two ways"),
        ({"hours": {"daily": "09:00-25:00"}}, "no time of day"),
        ({"hours": {"daily": ""}}, "cannot read"),
        ({"hours": {"monday": "closed"}}, "add daily"),
        ({"hours": {"mondy": "closed"}}, 'mean "monday"'),
        ({"closed_days": ["25-12"]}, "month, day"),
        ({"closed_days": ["03/04/2027"]}, "not a day"),
        ({"time_zone": "Athens"}, 'mean "Europe/Athens"'),
        ({"time_zone": "../" * 500}, "no time zone"),
    ],
)
def test_unclear_hours_are_refused_with_the_remedy(table, says):
    with pytest.raises(ValidationError, match=says):
        ExhibitSettings(**table)


def test_two_seasons_may_not_share_even_one_day():
    def seasons(summer_begins):
        ends = [("11-01", "03-31"), (summer_begins, "10-31")]
        return [{"from": first, "to": last, "daily": "9-17"} for first, last in ends]

    ExhibitSettings(seasons=seasons("04-01"))
    with pytest.raises(ValueError, match="within season 1"):
        ExhibitSettings(seasons=seasons("03-31"))


def test_closed_it_parks_on_today_and_releases_even_coils_that_hold(tmp_path):
    holding = SMALL_MACHINE.replace("[axes.moon]", "hold = true\n[axes.moon]")
    gallery = SmallGallery(tmp_path, NINE_TO_FIVE, at="2027-03-01T16:59Z", machine=holding).settled()
    gallery.send(GoTo("ann", 2_440_423.0))
    gallery.wait(30)
    assert gallery.energised
    gallery.wait(60)
    assert (gallery.now.status, gallery.energised) == ("parked", False)
    assert gallery.shows(gallery.exhibit.now_jd())
    with pytest.raises(RefusedError) as refusal:
        gallery.send(GoTo("ann", 2_440_423.0))
    assert refusal.value.reason is Reason.CLOSED

    gallery.wait_until(lambda: gallery.energised, within_s=86_400)
    assert gallery.clock.unix_s() == pytest.approx(unix("2027-03-02T09:00Z"), abs=1)
    assert gallery.settled().shows(gallery.exhibit.now_jd())


def test_parked_by_staff_it_opens_again_next_morning(tmp_path):
    gallery = SmallGallery(tmp_path, NINE_TO_FIVE).settled()
    gallery.send(Park())
    assert gallery.settled().now.status == "parked"
    gallery.wait_until(lambda: gallery.now.status != "parked", within_s=86_400)
    assert gallery.clock.unix_s() == pytest.approx(unix("2027-03-02T09:00Z"), abs=1)


def test_staff_can_open_for_an_evening(tmp_path):
    gallery = SmallGallery(tmp_path, NINE_TO_FIVE, at="2027-03-01T20:00Z").settled()
    assert gallery.now.status == "parked"
    gallery.send(Wake())
    assert gallery.send(GoTo("ann", 2_440_423.0)).state == "turn"
    gallery.send(Resume())
    assert gallery.settled().now.status == "parked"
