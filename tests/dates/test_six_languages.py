"""Dates as speakers of the six languages type them, and those that could mean more than one day."""

import os
import subprocess
import sys
import time
import unicodedata
from datetime import date, timedelta

import pytest
import pytz
from babel.dates import format_date

from orrery import parse_date
from orrery.dates import AmbiguousDateError
from orrery.errors import DateError

TYPED = {
    "1969-07-20": [
        "20. Juli 1969", "Sonntag, den 20. Juli 1969", "am 20. Juli 1969", "So., 20.07.1969",
        "20ster Juli 1969", "um 20. Juli 1969", "alle 20 luglio 1969", "a las 20 de julio de 1969",
        "20. Juli 1969 n. Chr.", "20. Juli im Jahr 1969 u. Z.", "„20. Juli 1969“", "20.VII.1969",
        "7. Juli 1969 (julianischer Kalender)", "20 juillet 1969", "le dimanche 20 juillet 1969",
        "dim. 20 juil. 1969", "20 juillet de l’an 1969 apr. J.-C.", "20 juillet 1969 à midi",
        "7 juillet 1969 (calendrier julien)", "20 de julio de 1969", "el domingo, 20 de julio del año 1969",
        "¿20 de julio de 1.969?", "julio 20 de 1969 d. C.", "20 luglio 1969", "il 20 di luglio del 1969 d.C.",
        "dom 20 lug 1969", "20 luglio dell'anno 1969 dopo Cristo", "την Κυριακή 20 Ιούλη 1969",
    ],
    "-0204-05-12": [
        "12. Mai 205 v. Chr.", "12. Mai 205 v.Chr", "12. Mai 205 vor Christus", "12. Mai 205 v. u. Z.",
        "12. Mai 205 vor unserer Zeitrechnung", "12 mai 205 av. J.-C.", "12 mai 205 av JC",
        "12 mai -0204",
        "12 mai 205 avant J.-C.", "12 mai 205 avant Jésus-Christ", "12 mai 205 avant notre ère",
        "12 de mayo de 205 a. C.", "12 de mayo del 205 antes de Cristo", "12 de mayo de 205 a. de C.",
        "12 de mayo de 205 a. d. C.", "12 de mayo de 205 a. e. c.", "12 maggio 205 a.C.", "12 mag 205aC",
        "12 maggio 205 avanti Cristo", "12 Μαΐου 205 προ Χριστού", "12 May 205 before Christ",
    ],
    "2022-03-01": [
        "1. März 2022", "1. Maerz 2022", "1. Mrz. 2022", "Di., 1. Mär 2022", "am ersten März 2022",
        "1er mars 2022", "1ᵉʳ mars 2022", "mar. 1 mars 2022", "le premier mars 2022", "1.º de marzo de 2022",
        "1ro de marzo de 2022", "primero de marzo de 2022", "mar, 1 mar 2022", "1 mar 2022, martes",
        "1° marzo 2022", "martedì 1º marzo 2022", "il primo marzo 2022", "mar. 01/03/2022", "Mar 1 2022",
    ],
    "15 March 45 BC": ["15 mar -44", "15. März -44"],
    "80 BC": ["um 80 v. Chr."],
    "AD 14": ["um 14 n. Chr."],
    "2022-01-08": ["8. Jänner 2022", "Sonnabend, 8. Januar 2022", "l'8 gennaio 2022", "sáb 8 ene 2022"],
    "1969-07-20 20:17": [
        "20. Juli 1969 um 20:17 Uhr", "20. Juli 1969, 20.17 Uhr", "20. Juli 1969 20 Uhr 17",
        "um 20:17 am 20. Juli 1969", "20. Juli 1969 8:17 Uhr abends", "20 juillet 1969 à 20 h 17",
        "à 20h17 le 20 juillet 1969", "20 de julio de 1969 a las 20:17 h", "20 de julio de 1969, 8:17 p. m.",
        "20 de julio de 1969 a las 8:17 de la tarde", "20 luglio 1969 alle ore 20.17",
    ],
    "1969-07-20 20:00": ["20 Uhr 20. Juli 1969", "20 juillet 1969 à 20h", "20 luglio 1969 alle 20",
                         "a las 20 julio 20 de 1969", "um 20 AD 1969 Juli 20"],
    "1969-07-01 20:00": ["um 20 Uhr Juli 1969"],
    "1969-07-20 00:30": ["20 de julio de 1969, 12:30 a. m.", "um 0:30 am 20. Juli 1969"],
}  # fmt: skip


def without_accents(text):
    return "".join(c for c in unicodedata.normalize("NFD", text) if not unicodedata.combining(c))


@pytest.mark.parametrize(("text", "iso"), [(text, iso) for iso, texts in TYPED.items() for text in texts])
def test_a_date_is_read_in_any_letter_case_and_without_its_accents(text, iso):
    forms = (text, text.upper(), text.lower(), without_accents(text), unicodedata.normalize("NFD", text))
    assert {parse_date(form).jd for form in forms} == {parse_date(iso).jd}


@pytest.mark.parametrize("language", ["en", "en_GB", "el", "de", "de_AT", "fr", "fr_CA", "es", "es_PE", "it"])
def test_every_month_and_weekday_is_read_as_that_country_prints_it(language):
    for day in (date(2021, 1, 1) + timedelta(days=days) for days in range(0, 365, 4)):
        for layout in ("full", "long", "EEE d MMM y G", "d MMMM y GGGG"):
            assert parse_date(format_date(day, layout, language)).jd == day.toordinal() + 1721425


@pytest.mark.parametrize(
    ("days", "words"),
    [(-1, "gestern hier ayer ieri"), (0, "Heute aujourd’hui hoy oggi"), (1, "morgen demain mañana domani")],
)
def test_the_days_around_today_have_their_words(days, words):
    assert {parse_date(word, now_jd=2451545.2).jd for word in words.split()} == {2451545 + days}


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("lundi 20 juillet 1969", "wrong_weekday"),
        ("mar. 20 juil. 1969", "wrong_weekday"),
        ("20 jui 1969", "misspelt"),  # juin, or juillet
        ("20 mars avril 1969", "unreadable"),
        ("12 mai 205 av. J.-C. apr. J.-C.", "unreadable"),
        ("20. Juli 1969 21:17 MEZ", "unknown_zone"),
        ("20 July 1969, am", "unreadable"),
        ("3 de 2020", "unreadable"),
        ("3 ma 2020", "unreadable"),
        ("May 1705/3", "unreadable"),
        ("May 1/0 BC", "unreadable"),
    ],
)
def test_a_doubtful_word_is_not_guessed(text, reason):
    with pytest.raises(DateError) as caught:
        parse_date(text)
    assert caught.value.reason == reason


def test_ago_is_not_taken_for_august():
    with pytest.raises(DateError):
        parse_date("100 year ago")


def question(text, **more):
    with pytest.raises(AmbiguousDateError) as caught:
        parse_date(text, **more)
    return caught.value


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        ("03/04/2020", "2020-04-03, 2020-03-04"),
        ("3.4.2020 um 18 Uhr", "2020-04-03 18:00, 2020-03-04 18:00"),
        ("12/5/205 a.C. gregoriano", "12 May 205 BC Gregorian, 5 December 205 BC Gregorian"),
        ("20 juillet 45", "2045-07-20, 1945-07-20, 20 July AD 45, 20 July 45 BC"),
        ("3/4/85", "1985-04-03, 1985-03-04, 2085-04-03, 2085-03-04"),
        ("29.2.00", "2000-02-29, 29 February AD 100"),
        ("May 205/4 BC", "May 205 BC, May 204 BC"),
        ("11 February 1731/2 O.S.", "1731-02-11 Julian, 1732-02-11 Julian"),
        ("29 February 1731/2 O.S.", "1732-02-29 Julian"),
        ("May 205/4", "May 205 BC, May 204 BC"),
        ("15 mars -44", "15 March 44 BC, 15 March 45 BC"),
        ("2011/12", "2011, 2012, December 2011"),
    ],
)
def test_a_question_carries_its_answers(text, answers):
    assert list(question(text).answers) == [parse_date(answer) for answer in answers.split(", ")]


def test_a_weekday_tells_the_day_from_the_month():
    assert parse_date("Freitag, 03.04.2020").day_text == "3 April AD 2020"
    assert parse_date("Wednesday 03/04/2020").day_text == "4 March AD 2020"


@pytest.mark.parametrize(
    ("years", "texts"),
    [
        ("205 BC or 204 BC", ["May 205/4 BC", "205/4 BC", "205/204 BC", "12 May 205–4 BCE", "205/04 BC May",
                              "Mai 205 / 4 v. Chr.", "205 BC/204 BC", "May 12, 205-204 BC 18:00"]),
        ("AD 1700 or AD 1701", ["March 1700/1", "March 1700-01", "1700/1", "1700/01", "1700/1701",
                                "1700/1 March 5", "25.2.1700/1", "25/2/1700/01"]),
        ("AD 1699 or AD 1700", ["February 1699/1700", "February 1699/00", "1699/700"]),
        ("200 BC or 199 BC", ["200/199 BC", "200/99 BC"]),
        ("44 BC or 43 BC", ["44/3 BC", "15 March 44/43 BC"]),
        ("12 BC or 11 BC", ["May 12/11 BC"]),
        ("AD 79 or AD 80", ["AD 79/80"]),
        ("AD 2020 or AD 2021", ["2020/21", "2020-21"]),
        ("205 BC or 203 BC", ["May 205/3 BC"]),
    ],
)  # fmt: skip
def test_a_split_year_is_refused_with_both_years(years, texts):
    assert [text for text in texts if years not in str(question(text))] == []


@pytest.mark.parametrize(
    ("text", "day"),
    [
        ("2011-12", "1 December AD 2011"),
        ("2020/04", "1 April AD 2020"),
        ("2003/04/05", "5 April AD 2003"),
        ("205-04-03 BC", "3 April 205 BC"),
        ("-0204-05", "1 May 205 BC"),
        ("May 4/205 BC", "4 May 205 BC"),
        ("5/14/13 BC", "14 May 13 BC"),
    ],
)
def test_figures_that_only_look_like_a_split_year_are_read(text, day):
    assert parse_date(text).day_text == day


@pytest.mark.parametrize(
    "zone",
    ["Europe/Athens", " europe/athens ", "+03:00", "UTC+3", "GMT+0300", pytz.timezone("Europe/Athens")],
    ids=repr,
)
def test_a_zone_may_be_named(zone):
    assert parse_date("2020-07-01 15:00", zone=zone).jd == parse_date("2020-07-01 12:00 UT").jd


@pytest.mark.parametrize(
    ("zone", "remedy"),
    [("Athens", '"Europe/Athens"?'), ("new york", '"America/New_York"?')]
    + [(zone, "Write a name") for zone in ("CEST", "", "Europe", "../x", "+25", "\0", "x" * 9999, 2, b"UTC")],
    ids=lambda value: ascii(value)[:20],
)
def test_an_unknown_zone_is_refused_with_a_remedy(zone, remedy):
    with pytest.raises(DateError, match="no time zone") as caught:
        parse_date("2020-07-01", zone=zone)
    assert remedy in str(caught.value)


def test_no_zone_is_the_computers_own(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setitem(os.environ, "TZ", "Europe/Athens")
        time.tzset()
        dates = [parse_date(text, zone=None) for text in ("2020-07-01 15:00", "12 May 205 BC")]
    time.tzset()
    assert dates == [parse_date(text, zone="Europe/Athens") for text in ("2020-07-01 15:00", "12 May 205 BC")]


def test_now_and_figures_do_not_wait_for_the_names():
    script = (
        "import orrery, sys; orrery.parse_date('now'); orrery.parse_date('1969-07-20'); print(*sys.modules)"
    )
    assert "babel" not in subprocess.check_output([sys.executable, "-c", script], text=True).split()
