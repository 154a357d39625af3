import cmath
import math

import pytest

from orrery import parse_date, pointers
from orrery.angles import wrap_signed


@pytest.mark.parametrize(
    ("date", "model", "words"),
    [
        (
            "29 May 1919",
            "tuned",
            "both in Gemini. A total eclipse of the Sun falls on this day, as the Saros",
        ),
        ("29 May 1919", "antikythera", "but the Saros dial does not show it."),
        ("21 June 168 BC", "antikythera", "A total eclipse of the Moon falls on this day, as the Saros"),
        (
            "13 November 2020",
            "sky",
            "The Sun is in Scorpio, and the old crescent Moon in Libra. Mars is moving back",
        ),
        ("1 June 2020", "sky", "Venus, Jupiter, and Saturn are moving backwards"),
    ],
)
def test_the_sentence_tells_the_news_of_the_day(reader, date, model, words):
    assert words in reader("/api/story", date=date, model=model).json["sentence"]


def test_the_story_sets_each_pointer_against_the_real_sky(reader):
    story = reader("/api/story", date="21 December 2020 18:00").json
    # The great conjunction was at 0° 29′ of Aquarius.
    assert [story["sky"][planet] for planet in ("jupiter", "saturn")] == pytest.approx([300.49] * 2, abs=0.03)
    for row in story["bodies"]:
        error_deg = wrap_signed(story["pointers"][row["body"]] - story["sky"][row["body"]])
        assert row["error"] in ("exact", f"{abs(error_deg):.1f}° {'ahead' if error_deg > 0 else 'behind'}")


@pytest.mark.parametrize("body", ["moon", "mercury", "venus", "mars", "jupiter", "saturn"])
def test_the_two_arms_of_look_inside_point_where_the_gears_do(reader, body):
    arms = reader("/api/inside", body=body, date="1 January 100 BC", model="antikythera").json
    for days in (0, 0.3 * arms["cycle_days"], 0.8 * arms["cycle_days"]):
        long, short = (
            math.radians(arms[f"{arm}_deg"] + days * arms[f"{arm}_deg_per_day"])
            for arm in ("deferent", "epicycle")
        )
        direction_deg = math.degrees(cmath.phase(cmath.rect(1, long) + cmath.rect(arms["ratio"], short)))
        assert abs(wrap_signed(direction_deg - pointers(arms["jd"] + days, "antikythera")[body])) < 1e-4


@pytest.mark.parametrize(
    ("event", "expected", "within_days"),
    [
        ("next-eclipse", "8 April 2024 18:17", 0.01),  # the penumbral one of 25 March is passed over
        ("last-eclipse", "28 October 2023 20:14", 0.01),
        ("mars-retrograde", "6 December 2024 23:33", 0.5),
    ],
)
def test_a_shortcut_finds_its_event(reader, event, expected, within_days):
    found = reader("/api/find", event=event, start="1 January 2024", model="sky").json
    assert parse_date(found["date"]).jd == pytest.approx(parse_date(expected).jd, abs=within_days)


@pytest.mark.parametrize(
    ("path", "query", "cause"),
    [
        ("/api/find", {"event": "saturn-retrograde", "start": "31 December 2999"}, "out of range"),
        ("/api/find", {"event": "last-eclipse", "start": "1 January 1000 BC"}, "out of range"),
        ("/api/find", {"event": "comet"}, "next-eclipse"),
        ("/api/inside", {"body": "pluto", "date": "AD 79"}, "saturn"),
        ("/api/story", {}, '"date" is missing'),
    ],
)
def test_a_request_that_cannot_be_met_says_why(reader, path, query, cause):
    answer = reader(path, **query)
    assert answer.status_code == 400 and cause in answer.json["error"]


@pytest.mark.parametrize("date", ["1 January 1000 BC 00:00", "31 December 2999 23:59:59"])
def test_the_ends_of_the_range_have_a_story_and_an_inside(reader, date):
    assert reader("/api/story", date=date, model="sky").json["sentence"].startswith("The Sun")
    assert reader("/api/inside", date=date, body="mars").json["cycle_days"] == pytest.approx(780, abs=1)


def test_a_dozen_moments_are_offered(reader):
    moments = reader("/api/moments", lang="el").json
    assert len(moments) == 12
    assert (moments[0]["day"], moments[0]["title"]) == ("28 Μαΐου 585 π.Χ.", "Η έκλειψη του Θαλή")
