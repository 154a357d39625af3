import re
from datetime import UTC, datetime
from zoneinfo import ZoneInfo

import pytest

from orrery import OrreryError, parse_date
from orrery.dates import MAX_DATE_CHARS, MESSAGES
from orrery.errors import DateError

APOLLO_NOON = 2440423.0
APOLLO_LANDING = APOLLO_NOON + (8 + 17 / 60) / 24
SAROS_EPOCH = 1646679.0
A_MILLISECOND = 1e-3 / 86400

SPELLINGS = {
    APOLLO_NOON: [
        "20 July 1969", "  20   JULY\u00a01969 ", "July 20th, 1969", "the 20th of July, 1969", "20-Jul-1969",
        "1969-07-20", "1969/7/20", "1969.07.20", "19690720", "1969 - 07 - 20", "+1969-07-20", "1969 July 20",
        "20/07/1969", "7/20/1969", "20.7.1969", "20. 7. 1969.", "20–07–1969", "20July1969",
        "２０ July １９６９", "Sunday, 20 July 1969", "20 July AD 1969", "20 July 1969 CE",
        "20 July 1969 at noon", "7 July 1969 Julian",
        "20 Ιουλίου 1969", "20η ΙΟΥΛΙΟΥ 1969 μ.Χ.", "\ufeff\u200e20 July 1969\r\n", "“20 July 1969”",
        "JD 2440423", "jd2440423.0", "Julian day 2440423", "20 July 1969 12 pm",
        "JD 2,440,423.0", "JD 2 440 423", "20 July 1969?", "20 July 1969 12:00 noon +00:00",
        "20 July 1969 12 midnight -12:00",
    ],
    APOLLO_LANDING: [
        "July 20th, 1969 8:17 pm", "8:17 P.M., 20 July 1969", "20 July 1969 8.17pm", "20 July 1969 - 20:17",
        "20 July 1969 20h17", "20 July 1969 22h17+02", "23:17 GMT+3 20 July 1969",
        "1969-07-20T20:17", "1969-07-20t20:17:00.000z", "1969-07-20T22:17+02:00", "1969-07-20 15:17 −0500",
        "1969-07-21T01:47:00+05:30", "19690720T201700Z", "20 July 1969 3:17 pm -05", "20/7/1969 20:17 UTC",
        "Sun, 20 Jul 1969 20:17:00 +0000", "Sun Jul 20 22:17:00 GMT+2 1969", "20 Ιουλίου 1969, 8:17 μ.μ.",
    ],
    SAROS_EPOCH: [
        "12 May 205 BC", "12 May 205 BCE", "12 may 205 b.c.", "12 May 205 B. C. E.", "12 May 205BC",
        "12 May 205 π.Χ.", "12 Μαΐου 205 π.Χ.", "12 Μαίου 205 πX",
        "May 12, 205 BC", "205 BC May 12", "205 BC May 12 noon", "-204 5 12 noon",
        "12 May 205 BC 12 noon", "205-05-12 BC", "-0204-05-12",
        "−0204‑05‑12", "– 0204-05-12", "-204 May 12", "12 May -204", "-0204-05-12T14:00+02:00",
        "12 May 205 BC (Julian calendar)", "8 May 205 BC Gregorian",
    ],
}  # fmt: skip


@pytest.mark.parametrize(("text", "jd"), [(text, jd) for jd, texts in SPELLINGS.items() for text in texts])
def test_every_spelling_of_a_date_names_the_same_instant(text, jd):
    assert parse_date(text).jd == pytest.approx(jd, abs=A_MILLISECOND, rel=0)


@pytest.mark.parametrize(
    ("text", "jd"),
    [
        ("1 January 2000", 2451545.0),
        ("1957-10-04 19:26:24", 2436116.31),
        ("31 December 1600 midnight", 2305812.5),
        ("10 April 837 07:12", 2026871.8),
        ("27 January 333", 1842713.0),
        ("-0123-12-31 00:00", 1676496.5),
        ("-0584-05-28 15:07:12", 1507900.13),
    ],
)
def test_julian_days_are_those_of_meeus_chapter_7(text, jd):
    assert parse_date(text).jd == pytest.approx(jd, abs=A_MILLISECOND, rel=0)


@pytest.mark.parametrize(
    ("text", "answer"),
    [
        ("AD 79", "1 January AD 79, 12:00 UT (Julian)"),
        ("79-08-24 AD", "24 August AD 79, 12:00 UT (Julian)"),
        ("March 44 BC", "1 March 44 BC, 12:00 UT (Julian)"),
        ("1 May 12 BC", "1 May 12 BC, 12:00 UT (Julian)"),
        ("1,000 BC", "1 January 1000 BC, 12:00 UT (Julian)"),
        ("1.000 π.Χ.", "1 January 1000 BC, 12:00 UT (Julian)"),
        ("0000-02-29", "29 February 1 BC, 12:00 UT (Julian)"),
        ("04/04/2020", "4 April AD 2020, 12:00 UT (Gregorian)"),
        ("2020-12-31 24:00", "1 January AD 2021, 00:00 UT (Gregorian)"),
        ("2020-12-31 12:30 am", "31 December AD 2020, 00:30 UT (Gregorian)"),
        ("10 October 1582 Julian", "10 October AD 1582, 12:00 UT (Julian)"),
        ("10 October 1582 Gregorian", "10 October AD 1582, 12:00 UT (Gregorian)"),
        ("29 February 1900 O.S.", "29 February AD 1900, 12:00 UT (Julian)"),
        ("2999-12-31T23:59:59Z", "31 December AD 2999, 23:59:59 UT (Gregorian)"),
        ("-0999-01-01T00:00", "1 January 1000 BC, 00:00 UT (Julian)"),
    ],
)
def test_the_answer_names_its_era_and_calendar(text, answer):
    assert parse_date(text).text == answer


def test_the_day_after_4_october_1582_was_the_15th():
    before, after = parse_date("4 October 1582"), parse_date("15 October 1582")
    assert (after.jd - before.jd, before.calendar, after.calendar) == (1, "julian", "gregorian")


def test_now_is_the_instant_and_today_its_noon():
    assert parse_date("Now.", now_jd=APOLLO_LANDING).jd == APOLLO_LANDING
    assert parse_date("today", now_jd=APOLLO_LANDING).jd == APOLLO_NOON
    assert parse_date("tomorrow 6 pm", now_jd=APOLLO_LANDING).jd == APOLLO_NOON + 1.25


def test_now_comes_from_the_system_clock():
    def system_jd():
        return 2451545 + (datetime.now(UTC) - datetime(2000, 1, 1, 12, tzinfo=UTC)).total_seconds() / 86400

    assert system_jd() - A_MILLISECOND <= parse_date("now").jd <= system_jd() + A_MILLISECOND


def test_a_time_without_a_zone_is_in_the_callers():
    athens = ZoneInfo("Europe/Athens")
    assert parse_date("2020-07-01 15:00", zone=athens).jd == parse_date("2020-07-01").jd
    assert parse_date("2020-01-01 14:00", zone=athens).jd == parse_date("2020-01-01").jd
    assert parse_date("2020-01-01 12:00 UT", zone=athens).time_text == "14:00 UT+02:00"
    assert parse_date("12 May 205 BC", zone=athens).text == "12 May 205 BC, 12:00 UT+01:34:52 (Julian)"


def test_today_is_the_callers_day():
    date = parse_date("today", now_jd=APOLLO_LANDING, zone=ZoneInfo("Pacific/Auckland"))
    assert (date.day, date.hour) == (21, 12)


MISTAKES = {
    "empty": ["", " \t\n"],
    "too_long": ["1" * (MAX_DATE_CHARS + 1), "20 July 1969" + " " * 10_000_000],
    "unreadable": [
        "soon", "July", "JD nan", "1969 1970", "1969.5", "20/07", "1 May 205 BC AD", "1969 Julian Gregorian",
        "10:00 - 5 July 1969", "\x1b[2J\x00\udcff", "{text}",
    ],
    "misspelt": ["20 Julyy 1969", "3 Febuary 2020"],
    "unknown_zone": ["20 July 1969 15:17 EST"],
    "bare_julian_day": ["2451545.0"],
    "ambiguous_order": ["03/04/2020", "3.4.2020", "03-04-2020", "12/5/205 BC", "3/4/79 AD"],
    "ambiguous_year": ["20 July 69", "20 July '69", "20/07/69", "79"],
    "split_year": ["May 205/4 BC", "March 1700/1"],
    "signed_year": ["15 mars -44"],
    "no_year": ["20 July", "February 29"],
    "year_zero": ["0 BC", "AD 0", "1 January 0"],
    "signed_era": ["-204 BC"],
    "no_such_month": ["2020-13-01", "13/13/2020"],
    "no_such_day": ["30 February", "30 February 2020", "29 February 1900", "29 February 4 BC", "0 May 2020"],
    "no_such_time": ["2020-01-01 24:01", "2020-01-01 13:00 pm", "2020-01-01 10:60", "2020-01-01T10:00+25:00",
                     "2020-01-01 10:30:60", "2020-01-01 10:00 +02:60"],
    "skipped_day": ["5 October 1582", "10 October 1582", "1582-10-14"],
    "wrong_weekday": ["Monday 20 July 1969"],
    "out_of_range": ["31 December 1001 BC", "3000-01-01", "JD 0", "9" * 100, "2999-12-31T23:00-02:00"],
}  # fmt: skip
EVERY_MISTAKE = [
    pytest.param(text, reason, id=ascii(text[:40])) for reason, texts in MISTAKES.items() for text in texts
]


def refusal(text):
    with pytest.raises(DateError) as caught:
        parse_date(text)
    return caught.value


@pytest.mark.parametrize(("text", "reason"), EVERY_MISTAKE)
def test_a_mistake_is_named_in_one_short_line_whose_examples_work(text, reason):
    error = refusal(text)
    assert error.reason == reason
    assert str(error).isprintable()
    assert len(str(error)) < 200
    assert set(error.params) == set(re.findall(r"\{(\w+)\}", MESSAGES[reason]))
    advice = re.split(r"[Ww]rite", str(error))[1:]
    for example in re.findall(r'"([^"]+)"', "".join(advice)):
        parse_date(f"2020-01-01 {example}" if re.match(r"\d+:", example) else example)


def test_every_message_is_tried():
    assert set(MISTAKES) == set(MESSAGES)


def test_an_ambiguous_date_is_offered_both_ways():
    assert str(refusal("03/04/2020")).endswith('Write "3 April 2020" or "4 March 2020".')


@pytest.mark.parametrize("value", [None, 1969, b"1969", ["now"]])
def test_only_text_is_a_date(value):
    with pytest.raises(OrreryError, match="as text"):
        parse_date(value)
