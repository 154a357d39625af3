"""Eclipses seen from a place, against published local circumstances."""

import json

import pytest

from orrery.dates import date_of, parse_date
from orrery.eclipses import Location, next_eclipse, next_eclipse_seen, sighting_of
from tests.web.running import TWO_POINTERS

MINUTE = 1 / 1440
ATHENS = Location(37.99, 23.73)
LONDON = Location(51.51, -0.13)
EDINBURGH = Location(55.95, -3.19)
CATANIA = Location(37.5033, 15.0867)
NEW_YORK = Location(40.71, -74.01)
OVIEDO = Location(43.36, -5.85)


def at(text):
    return parse_date(text).jd


def seen_from(location, day):
    eclipse = next_eclipse(at(day) - 0.5, penumbral=True)
    assert eclipse.jd == pytest.approx(at(day), abs=0.5)
    return sighting_of(eclipse, location)


@pytest.mark.parametrize(
    ("location", "day", "magnitude"),
    [
        (CATANIA, "2022-10-25", 0.234),  # P. Massimino, INAF Catania Astrophysical Observatory
        # Astronomical Society of Edinburgh, "Scotland's Sky in March 2015"
        (LONDON, "2015-03-20", 0.87),
        (EDINBURGH, "2015-03-20", 0.94),
        (Location(60.15, -1.15), "2015-03-20", 0.97),  # Lerwick
        (EDINBURGH, "1927-06-29", 0.98),
        (EDINBURGH, "2090-09-23", 0.95),
    ],
)
def test_the_sun_is_hidden_as_far_as_was_published(location, day, magnitude):
    assert seen_from(location, day).magnitude == pytest.approx(magnitude, abs=0.01)


@pytest.mark.parametrize(
    ("location", "day", "covered"),
    [
        (CATANIA, "2022-10-25", 0.13),  # as above
        (
            Location(54.60, -5.93),
            "1999-08-11",
            0.868,
        ),  # Belfast: "The Partial Solar Eclipse of 20th March 2015"
        (Location(42.36, -71.06), "2021-06-10", 0.73),  # Boston: J. L. Hunt, When the Curves Line Up
    ],
)
def test_the_share_of_the_disc_is_as_published(location, day, covered):
    assert seen_from(location, day).covered == pytest.approx(covered, abs=0.01)


# Eclipse predictions by Fred Espenak, EclipseWise.com, as quoted in the tests of Astronomy Engine.
@pytest.mark.parametrize(
    ("location", "day", "eclipse_type", "times", "altitude_deg"),
    [
        (Location(28.5532, -81.3645), "2017-08-21", "partial", "17:19:28 18:51:17 20:14:57", 64),
        (Location(41.0341, -83.6523), "2024-04-08", "total", "17:55:52 19:12:34 20:26:37", 50.3),
        (Location(32.3066, -64.7503), "2024-04-08", "partial", "18:26:16 19:34:26 20:37:34", 38.8),
        (Location(-48.2051, -70.6549), "2024-10-02", "annular", "19:00:27 20:25:26 21:42:37", 23.6),
    ],
)
def test_it_begins_peaks_and_ends_within_a_minute(location, day, eclipse_type, times, altitude_deg):
    seen = seen_from(location, day)
    published = [at(f"{day} {time}") for time in times.split()]
    assert [seen.begin_jd, seen.jd, seen.end_jd] == pytest.approx(published, abs=MINUTE)
    assert seen.altitude_deg == pytest.approx(altitude_deg, abs=0.5)
    assert (seen.type, seen.rises_eclipsed, seen.sets_eclipsed) == (eclipse_type, False, False)


# Umbral magnitudes and durations. Eclipse predictions by Fred Espenak, NASA's GSFC.
@pytest.mark.parametrize(
    ("location", "day", "eclipse_type", "magnitude", "minutes"),
    [
        (ATHENS, "2018-07-27", "total", 1.6087, 234.5),
        (NEW_YORK, "2019-01-21", "total", 1.1953, 196.8),
        (LONDON, "2024-09-18", "partial", 0.0848, 62.8),
        (Location(28.61, 77.21), "2023-05-05", "penumbral", 0, 257.5),
    ],
)
def test_the_moon_goes_as_deep_and_as_long_as_nasa_says(location, day, eclipse_type, magnitude, minutes):
    seen = seen_from(location, day)
    assert (seen.type, seen.magnitude) == (eclipse_type, pytest.approx(magnitude, abs=0.01))
    assert (seen.end_jd - seen.begin_jd) / MINUTE == pytest.approx(minutes, abs=2)


@pytest.mark.parametrize(
    ("location", "day"),
    [
        (ATHENS, "2024-04-08"),  # at night
        (Location(-33.87, 18.42), "2015-03-20"),  # by day, but far from the shadow
        (NEW_YORK, "2018-07-27"),  # the Moon has not risen
        (Location(-90, 0), "2021-06-10"),  # in the polar night
    ],
)
def test_an_eclipse_out_of_sight_is_not_seen(location, day):
    assert seen_from(location, day) is None


def test_only_what_is_above_the_horizon_counts():
    """The Sun rose eclipsed at 5:25 in New York (American Astronomical Society). Chicago missed the peak."""
    new_york, chicago = (seen_from(place, "2021-06-10") for place in (NEW_YORK, Location(41.88, -87.63)))
    assert new_york.begin_jd == pytest.approx(at("2021-06-10 05:25 -04:00"), abs=1.5 * MINUTE)
    assert (chicago.rises_eclipsed, chicago.sets_eclipsed, chicago.jd) == (True, False, chicago.begin_jd)
    assert chicago.covered == pytest.approx(0.30, abs=0.03)  # J. L. Hunt, as above


def test_the_sun_can_set_before_the_end():
    """Espenak has it 11.0° up at 05:54 and 4.4° down at the end, at 06:57. So it sets at 06:43."""
    seen = seen_from(Location(4.6622, 170.8101), "2023-04-20")
    assert seen.sets_eclipsed and seen.end_jd == pytest.approx(at("2023-04-20 06:43"), abs=3 * MINUTE)


def test_the_next_eclipse_seen_passes_over_the_rest_and_moves_on_from_each():
    jd, days = at("2025-10-01"), []
    for _ in range(3):  # Spain's three, as its Instituto Geográfico Nacional announces them
        jd = next_eclipse_seen(jd, OVIEDO, "solar").jd
        days.append(date_of(jd).day_text)
    assert days == ["12 August AD 2026", "2 August AD 2027", "26 January AD 2028"]


def test_an_eclipse_is_still_to_come_until_it_peaks_here():
    """Greatest eclipse was at 18:17, and Bermuda's at 19:34."""
    seen = next_eclipse_seen(at("2024-04-08 19:00"), Location(32.3066, -64.7503))
    assert seen.jd == pytest.approx(at("2024-04-08 19:34"), abs=MINUTE)


def test_an_eclipse_too_slight_to_notice_is_passed_over():
    sydney = Location(-33.87, 151.21)
    assert 0 < seen_from(sydney, "1958-05-03").magnitude < 0.01
    assert next_eclipse_seen(at("1958-05-01"), sydney, "lunar").jd > at("1958-06-01")


def test_none_is_seen_after_the_end_of_the_range():
    assert next_eclipse_seen(at("31 December 2999"), ATHENS) is None


def test_the_command_says_what_the_museum_sees(orrery_cli, tmp_path):
    profile = tmp_path / "exhibit.toml"
    profile.write_text(
        f'{TWO_POINTERS}\n[exhibit]\ntime_zone = "Europe/Rome"\n'
        "latitude_deg = 37.5033\nlongitude_deg = 15.0867\n"
    )
    asked = ("eclipses", "--from", "October 2022", "--to", "2022", "--model", "sky")
    solar, lunar = (e["here"] for e in json.loads(orrery_cli(*asked, "--config", profile, "--json").stdout))
    assert (solar["visible"], solar["magnitude"]) == (True, pytest.approx(0.234, abs=0.01))
    assert lunar == {"visible": False, "magnitude": 0}
    assert "partial 0.23 at 12:31" in orrery_cli(*asked, "--config", profile).stdout
    assert "here" not in json.loads(orrery_cli(*asked, "--json").stdout)[0]


def test_the_command_names_a_local_day_that_is_not_the_day_in_ut(orrery_cli, tmp_path):
    """NASA's catalogue has greatest eclipse at 06:59 UT on 14 March 2025."""
    profile = tmp_path / "exhibit.toml"
    profile.write_text(
        f'{TWO_POINTERS}\n[exhibit]\ntime_zone = "America/Los_Angeles"\n'
        "latitude_deg = 34.05\nlongitude_deg = -118.24\n"
    )
    asked = ("eclipses", "--from", "14 March 2025", "--to", "14 March 2025", "--model", "sky")
    assert " on 13 March AD 2025" in orrery_cli(*asked, "--config", profile).stdout
