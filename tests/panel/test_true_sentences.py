"""Each sentence is read back, and held against the sky (JPL DE406) or the dial, whichever it is about."""

import csv
import re
from datetime import datetime
from importlib.resources import files

import pytest

from orrery import pointers
from orrery.angles import wrap_signed
from orrery.exhibit.commands import SetTime
from orrery.mechanism.back_dials import games_year_at
from orrery.mechanism.glyphs import GLYPHS
from tests.eclipses.catalogues import read_de406
from tests.web.running import TWO_POINTERS, running_exhibit

SIGNS = "Aries Taurus Gemini Cancer Leo Virgo Libra Scorpio Sagittarius Capricorn Aquarius Pisces".split()  # noqa: SIM905
AHEAD_OF_THE_SUN_DEG = {
    "new": (-12, 12), "young crescent": (12, 78), "waxing half": (78, 102), "waxing": (102, 168),
    "full": (168, 192), "waning": (192, 258), "waning half": (258, 282), "old crescent": (282, 348),
}  # fmt: skip
GAMES = ("Isthmia and Olympia", "Nemea and Naa", "Isthmia and Pythia", "Nemea and Halieia")
PLANETS = ("Mercury", "Venus", "Mars", "Jupiter", "Saturn")
EPHEMERIS_DEG = 0.2  # by which two ephemerides may differ, 3,000 years ago
PLACES = re.compile(
    r"(?P<about>On the dial, the|In the real sky, the|The) Sun (?:"
    r"(?:is|stands) in (?P<sun>\w+), and the (?P<phase>[\w ]+) Moon in (?P<moon>\w+)"
    r"|and the (?P<same_phase>[\w ]+) Moon are both in (?P<both>\w+))"
)
ECLIPSES = read_de406()
with (files("orrery.studies") / "data/sky_de406.csv").open(encoding="utf-8") as file:
    SKY = [{name: float(value) for name, value in row.items()} for row in csv.DictReader(file)]


def within(deg, first_deg, last_deg):
    return abs(wrap_signed(deg - (first_deg + last_deg) / 2)) <= (last_deg - first_deg) / 2 + EPHEMERIS_DEG


def in_sign(deg, sign):
    return within(deg, 30 * SIGNS.index(sign), 30 * SIGNS.index(sign) + 30)


def places_hold(said, longitudes):
    phase = AHEAD_OF_THE_SUN_DEG[said["phase"] or said["same_phase"]]
    return within(longitudes["moon"] - longitudes["sun"], *phase) and all(
        in_sign(longitudes[body], said[body] or said["both"]) for body in ("sun", "moon")
    )


def engraved(dial):
    glyph = GLYPHS.get(int(dial["saros"] / (4 * 360) * 223) + 1)
    return {"Moon": bool(glyph and glyph.lunar), "Sun": bool(glyph and glyph.solar)}


def holds(sentence, jd, model, sky):
    dial = pointers(jd, model)
    if said := PLACES.fullmatch(sentence):
        subjects = {"On": [dial], "In": [sky], "The": [dial, sky]}[said["about"].split()[0]]
        return all(places_hold(said, subject) for subject in subjects if subject)
    if sentence.endswith("moving backwards on the dial"):
        around = pointers([jd - 0.25, jd + 0.25], model)
        turned = {name: wrap_signed(around[name.lower()][1] - around[name.lower()][0]) for name in PLANETS}
        return all((name in sentence) == (deg < 0) for name, deg in turned.items() if abs(deg) < 2)
    if sentence.startswith("The dial foretells"):
        return engraved(dial) == {body: body in sentence for body in ("Moon", "Sun")}
    if said := re.fullmatch(r"An? .*eclipse of the (\w+) falls on this day, (as|but) the Saros .*", sentence):
        return engraved(dial)[said[1]] == (said[2] == "as")
    if sentence.startswith("The dial of the ancient games points to: "):
        return sentence.endswith(GAMES[games_year_at(float(dial["games"])).number - 1])
    return sentence == "Never look at the Sun without eclipse glasses: it can blind you"


def untrue(story, sky=None):
    sentences = story["sentence"].removesuffix(".").split(". ")
    return [each for each in sentences if not holds(each, story["jd"], story["model"], sky)]


@pytest.fixture(scope="module")
def story_in(tmp_path_factory):
    """Asks a museum in that zone. Only the one in Los Angeles has a place, unless it is `located` there."""
    with running_exhibit(tmp_path_factory.mktemp("exhibit"), profile=TWO_POINTERS) as live:
        edited, settings = live.exhibit.files, live.settings
        live.exhibit.send(SetTime(datetime.fromisoformat("2026-12-23T19:00-08:00").timestamp()))

        def ask(zone, path="/api/story", located=False, **query):
            place = {"latitude_deg": 34.05, "longitude_deg": -118.24} if located or "Angeles" in zone else {}
            exhibit = settings.exhibit.model_copy(update={"time_zone": zone, **place})
            edited.refresh()
            edited.settings = settings.model_copy(update={"exhibit": exhibit})
            headers = {"X-Visitor": ascii(query)}
            return live.app.test_client().get(path, query_string=query, headers=headers).json

        yield ask


@pytest.mark.parametrize("model", ["antikythera", "tuned", "sky"])
def test_what_is_said_of_any_date_is_true_of_what_it_names(story_in, model, every=15):
    for sky in SKY[::every]:
        story = story_in("UTC", date=f"JD {sky['jd_ut']}", model=model)
        assert untrue(story, sky) == [], story["date"]
        assert model != "antikythera" or story["sentence"].startswith("On the dial")
        dial = pointers(sky["jd_ut"], model)
        for row in story["bodies"]:
            assert in_sign(dial[row["body"]], row["place"].split()[0])
            size, _, way = row["error"].replace("exact", "0° ahead").partition("° ")
            said_deg = float(size) * {"ahead": 1, "behind": -1}[way]
            assert abs(wrap_signed(dial[row["body"]] - sky[row["body"]] - said_deg)) < 0.05 + EPHEMERIS_DEG


@pytest.mark.parametrize("model", ["antikythera", "tuned", "sky"])
def test_an_eclipse_is_told_on_its_day_and_not_on_the_next(story_in, model, every=120):
    clear_of_midnight = [eclipse for eclipse in ECLIPSES if abs(eclipse.jd - round(eclipse.jd)) < 0.45]
    for eclipse in clear_of_midnight[::every]:
        that_day, next_day = (
            story_in("UTC", date=f"JD {round(eclipse.jd) + n}", model=model) for n in (0, 1)
        )
        body = "Sun" if eclipse.kind == "solar" else "Moon"
        assert f"eclipse of the {body} falls on this day" in that_day["sentence"]
        assert ("Never look" in that_day["sentence"]) == (body == "Sun")
        assert "falls on" not in next_day["sentence"]
        assert untrue(that_day) == []


def test_an_evening_in_los_angeles_belongs_to_its_own_day(story_in):
    def day(date):
        return story_in("America/Los_Angeles", date=date)["date"].removesuffix(" December AD 2026")

    assert [day(date) for date in ("yesterday", "today", "now", "tomorrow")] == ["22", "23", "23", "24"]
    # NASA's catalogue: total, and greatest at 05:12 UT on 21 January 2019
    found = story_in("America/Los_Angeles", "/api/find", event="next-eclipse-here", start="1 January 2019")
    assert found["date"].startswith("20 January AD 2019, 21:12")
    for date in ("20 January 2019", f"JD {found['jd']}"):
        story = story_in("America/Los_Angeles", date=date)
        assert story["date"] == "20 January AD 2019"
        assert "From here the eclipse is total, at about 21:12 local time." in story["sentence"]
        assert story["news_first"].startswith("A total eclipse of the Moon") and not story["warning"]
    assert "falls on" not in story_in("America/Los_Angeles", date="21 January 2019")["sentence"]
    night_there = story_in("America/Los_Angeles", date="21 July 2009")  # total in China, at 02:35 UT next day
    assert "it can blind you. The eclipse cannot be seen from here." in night_there["sentence"]


@pytest.mark.parametrize("zone", ["Pacific/Kiritimati", "Pacific/Auckland", "Pacific/Pago_Pago"])
def test_a_typed_day_keeps_its_name_in_any_zone(story_in, zone):
    for typed in ("3 January 2020", "3 January 2020 00:10", "3 January 2020 23:50"):
        assert story_in(zone, date=typed, museum_time=True)["date"] == "3 January AD 2020"


def test_a_julian_date_keeps_its_day_in_ut(story_in):
    assert story_in("Pacific/Auckland", date="12 May 205 BC 22:00")["date"] == "12 May 205 BC"


def test_an_eclipse_is_also_told_on_the_day_that_it_is_seen(story_in):
    # NASA's catalogue: greatest at 23:53 UT on 20 May 2012. It reached Los Angeles after midnight UT.
    for day in ("20 May 2012", "21 May 2012"):
        assert "An annular eclipse of the Sun falls" in story_in("UTC", located=True, date=day)["sentence"]


def test_a_typed_time_is_the_museums_even_at_noon_and_through_a_question(story_in):
    def hours_ut(typed):
        jd = story_in("America/Los_Angeles", date=typed, museum_time=True)["jd"]
        return round(24 * (jd - 2_458_942.5), 3)  # since 3 April 2020 began. The clocks were 7 hours behind

    times = ("", "11:00", "12:00", "noon", "12:00 UT")
    assert [hours_ut(f"3 April 2020 {time}") for time in times] == [12, 18, 19, 19, 12]
    for time, hours in (("", 12), ("03:00", 10), ("12:00", 19), ("03:00 UT", 3)):
        answers = story_in("America/Los_Angeles", date=f"03/04/2020 {time}", museum_time=True)["answers"]
        assert hours in [hours_ut(answer["date"]) for answer in answers], time


def test_a_museum_with_no_place_is_told_what_is_missing(story_in):
    assert "latitude_deg" in story_in("UTC", "/api/find", event="next-eclipse-here")["error"]
