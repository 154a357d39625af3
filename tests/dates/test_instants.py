"""`pointers` takes Python's, numpy's and the product's own dates."""

from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

import numpy as np
import pytest

from orrery import OrreryError, parse_date, pointers

J2000 = 2451545.0  # 1 January 2000, 12:00 UT


class NaTType(datetime):
    """As pandas has it."""

    def __eq__(self, other):
        return False

    __hash__ = None


def moon(when):
    return pointers(when)["moon"]


@pytest.mark.parametrize(
    ("when", "jd"),
    [
        (datetime(2000, 1, 1, 18), J2000 + 0.25),
        (datetime(2000, 1, 1, 18, tzinfo=UTC), J2000 + 0.25),
        (datetime(2000, 1, 1, 14, tzinfo=ZoneInfo("Europe/Athens")), J2000),
        (date(2000, 1, 1), J2000),
        (date(1582, 10, 14), 2299160),  # Gregorian: the day that was called 4 October
        (datetime(1, 1, 1, 1, 34, 52, tzinfo=ZoneInfo("Europe/Athens")), 1721425.5),
        (np.datetime64("2000-01-01"), J2000),
        (np.datetime64("2000"), J2000),
        (np.datetime64("2000-01-01T00"), J2000 - 0.5),
        (np.datetime64("2000-01-01T18:00", "ns"), J2000 + 0.25),
        (np.datetime64("-0204-05-08T12:00"), 1646679),
        (parse_date("12 May 205 BC"), 1646679),
    ],
    ids=str,
)
def test_a_date_of_any_kind_is_its_julian_day(when, jd):
    assert moon(when).shape == ()
    assert moon(when) == pytest.approx(moon(jd), abs=1e-6)


def test_arrays_and_mixed_lists_keep_their_shape():
    days = np.arange("2000-01-01", "2000-01-07", dtype="datetime64[D]").reshape(2, 3)
    expected = moon(J2000 + np.arange(6).reshape(2, 3))
    mixed = [
        [np.datetime64("2000-01-01"), np.datetime64("2000-01-02T12:00"), np.datetime64("2000-01-03")],
        [parse_date("2000-01-04"), J2000 + 4, date(2000, 1, 6)],
    ]
    for when in (days, days.tolist(), days.astype(object), mixed, np.array(mixed, dtype=object)):
        assert moon(when) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("when", "cause"),
    [
        (np.datetime64("NaT"), "NaT"),
        (NaTType(1, 1, 1), "not NaTType"),
        (date(3001, 1, 1), "out of range"),
        ([date(2000, 1, 1), None], "not NoneType"),
        ([date(2000, 1, 1), "2000-01-02"], "parse_date"),
        (time(12), "not time"),
        (timedelta(days=J2000), "not timedelta"),
        (np.timedelta64(2451545, "D"), "not timedelta64"),
    ],
    ids=str,
)
def test_what_is_no_date_is_refused_by_name(when, cause):
    with pytest.raises(OrreryError, match=cause):
        pointers(when)
