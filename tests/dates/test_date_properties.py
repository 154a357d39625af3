from datetime import UTC, date, datetime, timedelta, timezone

import ephem
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orrery.dates import FIRST_JD, LAST_JD, MESSAGES, date_from, date_of, jd_from_unix, parse_date
from orrery.errors import DateError

HALF_A_SECOND = 0.501 / 86400
instants = st.floats(FIRST_JD, LAST_JD)
zones = st.integers(-14 * 60, 14 * 60).map(lambda minutes: timezone(timedelta(minutes=minutes)))
pieces = st.one_of(
    st.sampled_from(
        [*"-/.,:+ TZ()", "May", "feb", "Μαΐου", "BC", "AD", "pm", "th", "JD", "UTC", "Julian", "today"]
    ),
    st.integers(0, 31).map("{:02}".format),
    st.integers(0, 3100).map(str),
    st.text(max_size=2),
)


@settings(max_examples=300)
@given(instants, zones, st.sampled_from([None, "julian", "gregorian"]))
def test_a_printed_date_reads_back_to_the_second(jd, zone, calendar):
    printed = date_of(jd, zone=zone, calendar=calendar)
    assert abs(parse_date(printed.text).jd - jd) <= HALF_A_SECOND


@given(st.integers(int(FIRST_JD) + 1, int(LAST_JD)))
def test_days_are_named_as_pyephem_names_them(number):
    year, month, day = ephem.Date(number - 2415020).tuple()[:3]  # It too skips year 0.
    ours = date_of(number)
    assert (ours.year if ours.era == "AD" else -ours.year, ours.month, ours.day) == (year, month, day)
    assert date_from(ours.year, ours.era, month, day).jd == number


@given(st.datetimes(datetime(1583, 1, 1), datetime(2999, 12, 30), timezones=zones))
def test_pythons_iso_dates_mean_what_python_means(moment):
    assert parse_date(moment.isoformat()).jd == pytest.approx(
        jd_from_unix(moment.timestamp()), abs=1e-8, rel=0
    )


@given(st.dates(date(1583, 1, 1), date(2999, 12, 31)), st.sampled_from(["%d/%m/%Y", "%m-%d-%Y", "%d.%m.%Y"]))
def test_a_numeric_date_is_read_rightly_or_called_ambiguous(day, layout):
    if day.day <= 12 and day.day != day.month:
        with pytest.raises(DateError, match="ambiguous"):
            parse_date(day.strftime(layout))
    else:
        assert parse_date(day.strftime(layout)).jd == day.toordinal() + 1721425


@settings(max_examples=1000)
@given(
    st.one_of(
        st.text(), st.tuples(st.sampled_from(["", " "]), st.lists(pieces)).map(lambda p: p[0].join(p[1]))
    )
)
def test_any_text_gives_a_date_in_range_or_a_known_mistake(text):
    try:
        jd = parse_date(text).jd
    except DateError as error:
        assert error.reason in MESSAGES
        assert str(error).isprintable()
    else:
        assert FIRST_JD <= jd <= LAST_JD


@given(st.integers(), st.sampled_from(["BC", "AD", "?"]), st.integers(-1, 14), st.integers(-1, 33))
def test_any_fields_give_that_very_date_or_a_mistake(year, era, month, day):
    try:
        made = date_from(year, era, month, day, zone=UTC)
    except DateError as error:
        assert error.reason in MESSAGES
    else:
        assert (made.year, made.era, made.month, made.day) == (year, era, month, day)


@pytest.mark.parametrize("jd", [float("nan"), float("inf"), -1e30, 5_500_000])
def test_a_julian_day_that_is_no_date_is_refused(jd):
    with pytest.raises(DateError, match="out of range"):
        date_of(jd)


DAY_LAYOUTS = ["%d %B %Y", "%b %d, %Y", "%Y %B %d", "%Y-%m-%d", "%Y %m %d"]
TIME_LAYOUTS = {"%H:%M": 0, "%I.%M %p": 0, "%H:%M GMT+3": 3, "%Hh%M UTC-05:00": -5, "noon": 0, "12 noon": 0}


@pytest.mark.parametrize(("time_layout", "zone_hours"), TIME_LAYOUTS.items())
@pytest.mark.parametrize("day_layout", DAY_LAYOUTS)
def test_neither_a_time_nor_its_zone_swallows_a_number_of_the_day(day_layout, time_layout, zone_hours):
    moment = datetime(1912, 11, 12, 12, tzinfo=timezone(timedelta(hours=zone_hours)))
    for layout in f"{day_layout} {time_layout}", f"{time_layout} {day_layout}":
        jd = parse_date(moment.strftime(layout)).jd
        assert jd == pytest.approx(jd_from_unix(moment.timestamp()), abs=1e-8, rel=0), layout
