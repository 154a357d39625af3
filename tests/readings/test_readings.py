import json

import numpy as np
import pytest

from orrery import Gearing, OrreryError, parse_date
from orrery.dates import FIRST_JD, LAST_JD, date_of
from orrery.mechanism.gearing import ZODIAC_SCALES
from orrery.models import MODELS
from orrery.readings import next_retrograde, read_date
from orrery.readings.front import read_moon_phase, read_nodes

MONTH_1_FULL_MOON = 1646679.06
MONTH_DAYS = 365.25 * 19 / 235


def dials(text, model="tuned"):
    return read_date(parse_date(text), model)["dials"]


@pytest.mark.parametrize("model", MODELS)
def test_every_dial_has_words_and_a_provenance_and_survives_json(model):
    for jd in [FIRST_JD, LAST_JD, *np.random.default_rng(3).uniform(FIRST_JD, LAST_JD, 20)]:
        reading = read_date(date_of(jd), model)
        assert json.loads(json.dumps(reading, allow_nan=False)) == reading
        for dial in reading["dials"].values():
            assert dial["text"]
            assert dial["provenance"] in ("survives", "reconstructed", "conjecture")


@pytest.mark.parametrize("zodiac", ZODIAC_SCALES)
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize(
    ("when", "egyptian"),
    [
        ("26 February 747 BC 00:00", "Thoth 1, year 1 of Nabonassar"),
        ("25 February 747 BC 23:59", "Epagomenai 5"),
        ("11 October 272 BC 23:00", "Mesore 17, year 476 of Nabonassar"),  # the Almagest's Venus, X 4
        ("1 March 229 BC 18:00", "Tybi 14, year 519 of Nabonassar"),  # its Saturn, XI 7
        ("8 July AD 136", "Mesore 24, year 883 of Nabonassar"),  # its third opposition of Saturn, XI 5
    ],
)
def test_the_egyptian_ring_gives_ptolemys_dates(when, egyptian, model, zodiac):
    assert read_date(parse_date(when), model, Gearing(zodiac=zodiac))["dials"]["egyptian"]["text"] == egyptian


def test_the_calendar_opens_with_the_olympic_year_of_204_bc():
    opening = dials("25 August 205 BC", "antikythera")
    assert (
        opening["metonic"]["text"] == "month 1 of 235: day 2 of Phoinikaios, year 1 (this month has no day 1)"
    )
    assert opening["callippic"]["year"] == 1
    summers = [
        dials(f"1 August {year} BC", "antikythera")["games"]["names"][1] for year in range(204, 199, -1)
    ]
    assert summers == ["Olympia", "Naa", "Pythia", "Halieia", "Olympia"]


def test_tuned_still_starts_each_month_at_the_first_crescent():
    assert dials("2024-04-10 18:00")["metonic"]["day"] in (1, 2)  # two days after a total eclipse of the Sun


@pytest.mark.parametrize(
    ("saroses", "hour", "daytime"), [(0, 1, True), (1, 9, True), (2, 5, False), (3, 1, True)]
)
def test_month_78_has_its_glyph_and_the_exeligmos_adds_eight_hours_a_saros(saroses, hour, daytime):
    jd = MONTH_1_FULL_MOON + (77 + 223 * saroses) * MONTH_DAYS
    saros = read_date(date_of(jd), "antikythera")["dials"]["saros"]
    assert saros["text"] == "month 78 of 223: glyph Τ foretells a solar eclipse (hour 1 of the day)"
    assert saros["glyph"]["lunar"] is None
    assert saros["glyph"]["solar"]["with_exeligmos"] == {"hour": hour, "daytime": daytime}


@pytest.mark.parametrize(
    ("when", "kind"), [("2017-08-21", "solar"), ("1999-08-11", "solar"), ("2018-07-27", "lunar")]
)
def test_tuned_has_a_glyph_for_famous_eclipses(when, kind):
    assert dials(when)["saros"]["glyph"][kind]


@pytest.mark.parametrize(("when", "size"), [("11 June 205 BC", "small"), ("5 December 205 BC", "large")])
def test_the_full_moon_is_small_at_the_dials_start_and_large_seven_months_on(when, size):
    """Month 1's full Moon is at apogee (Freeth 2014), and month 2 has the first glyph."""
    assert dials(when, "antikythera")["saros"]["glyph"]["lunar"]["moon_size"] == size


def test_the_parapegma_marks_the_autumn_equinox():
    assert dials("2020-09-22 18:00", "sky")["parapegma"]["text"].startswith("Α (Autumn equinox) today; Β ")


def test_mars_is_retrograde_at_opposition_and_tuned_admits_its_error():
    sky, tuned = dials("2020-10-14", "sky"), dials("2020-10-14")
    assert (sky["mars"]["sign"], sky["mars"]["motion"], sky["mars"]["sky_error_deg"]) == (
        "Aries",
        "retrograde",
        0,
    )
    assert sky["mars_phase"]["last"]["event"] == "opposition"
    error = tuned["mars"]["sky_error_deg"]
    assert error < -10
    assert (
        30 * (tuned["mars"]["sign_number"] - 1) + tuned["mars"]["degrees"] - error
    ) % 360 == pytest.approx(20.9, abs=0.1)


@pytest.mark.parametrize(
    ("angle", "text"),
    [
        (359, "new Moon, 0 % lit"), (60, "waxing crescent, 25 % lit"), (90, "first quarter, 50 % lit"),
        (180, "full Moon, 100 % lit"), (240, "waning gibbous, 75 % lit"),
    ],
)  # fmt: skip
def test_the_moons_phase_is_named(angle, text):
    assert read_moon_phase(angle)["text"] == text


def test_the_last_minute_of_a_sign_is_not_rounded_into_the_next():
    assert read_nodes(29.9999)["text"].endswith("Aries 29°59′")


@pytest.mark.parametrize(
    ("planet", "after", "start", "end"),
    [
        ("mars", "2020-01-01", "2020-09-09 22:22", "2020-11-14 00:36"),
        ("mars", "2020-10-01", "2022-10-30 13:26", "2023-01-12 20:56"),
        ("mercury", "2024-03-01", "2024-04-01 22:14", "2024-04-25 12:54"),
    ],
)
def test_the_skys_next_loop_is_the_almanacs(planet, after, start, end):
    loop = next_retrograde(planet, parse_date(after).jd, "sky")
    assert (loop.start_jd, loop.end_jd) == pytest.approx((parse_date(start).jd, parse_date(end).jd), abs=0.05)


@pytest.mark.parametrize("model", ["tuned", "antikythera"])
@pytest.mark.parametrize("planet", ["mercury", "venus", "mars", "jupiter", "saturn"])
def test_a_planet_reads_retrograde_in_its_loop_and_direct_outside(planet, model):
    loop = next_retrograde(planet, 2458849.5, model)
    days = (loop.start_jd - 0.1, loop.start_jd + 0.1, loop.end_jd - 0.1, loop.end_jd + 0.1)
    motions = [read_date(date_of(jd), model)["dials"][planet]["motion"] for jd in days]
    assert motions == ["direct", "retrograde", "retrograde", "direct"]


def test_there_is_no_loop_after_the_range_and_none_for_the_moon():
    assert next_retrograde("mars", LAST_JD) is None
    with pytest.raises(OrreryError, match="no planet 'moon'"):
        next_retrograde("moon", 2451545)
