"""An instant, with the calendar date and clock time that name it."""

from dataclasses import dataclass, field
from datetime import UTC, datetime, timedelta, tzinfo

from orrery.dates.calendars import (
    DAY_SECONDS,
    FIRST_GREGORIAN_DATE,
    FIRST_JD,
    LAST_JD,
    LAST_JULIAN_DATE,
    MONTH_NAMES,
    Calendar,
    Era,
    calendar_date,
    calendar_in_use,
    day_number,
    days_in_month,
    unix_from_jd,
    year_and_era,
)
from orrery.dates.messages import mistake
from orrery.errors import DateError

NOON_SECONDS = DAY_SECONDS // 2

# `datetime` knows no year BC. No zone's offset changed before AD 2, so that year stands for all earlier ones.
_EARLIEST = datetime(2, 1, 1)
_EARLIEST_DAY_NUMBER = day_number(2, 1, 1, "gregorian")
_LATEST_DAY_NUMBER = day_number(9999, 1, 1, "gregorian")  # nor does it know a later year


@dataclass(frozen=True)
class Date:
    jd: float  # UT
    calendar: Calendar
    year: int  # from 1, in its era
    era: Era
    month: int
    day: int
    hour: int
    minute: int
    second: int
    utc_offset_s: int = 0  # of the fields above
    time_was_typed: bool = field(default=False, compare=False, repr=False)  # noon may be only the default

    @property
    def astronomical_year(self) -> int:
        return self.year if self.era == "AD" else 1 - self.year

    @property
    def day_text(self) -> str:
        """Like "12 May 205 BC" or "20 July AD 1969"."""
        return f"{self.day} {MONTH_NAMES[self.month - 1]} {year_text(self.astronomical_year)}"

    @property
    def time_text(self) -> str:
        """Like "12:00 UT" or "20:17:40 UT+02:00"."""
        clock = _clock_text(3600 * self.hour + 60 * self.minute + self.second)
        if not self.utc_offset_s:
            return f"{clock} UT"
        return f"{clock} UT{'+' if self.utc_offset_s > 0 else '-'}{_clock_text(abs(self.utc_offset_s))}"

    @property
    def text(self) -> str:
        """Names the era and the calendar. `parse_date` reads it back, to the second."""
        return f"{self.day_text}, {self.time_text} ({self.calendar.capitalize()})"

    def __str__(self) -> str:
        return self.text


class AmbiguousDateError(DateError):
    """A text that could mean any of `answers`, the likeliest first."""

    answers: tuple[Date, ...] = ()


def year_text(astronomical_year: int) -> str:
    year, era = year_and_era(astronomical_year)
    return f"AD {year}" if era == "AD" else f"{year} BC"


def date_of(jd: float, *, zone: tzinfo | None = UTC, calendar: Calendar | None = None) -> Date:
    """The date of a Julian day, to the nearest second, in the calendar then in use unless one is named.

    A zone of None is the computer's own, as it is to `datetime`.
    """
    jd = float(jd)
    if not 0 <= jd < _LATEST_DAY_NUMBER:  # A search may name a date just out of range, but NaN has no name.
        raise mistake("out_of_range")
    moment = datetime(1970, 1, 1, tzinfo=UTC) + timedelta(seconds=unix_from_jd(max(jd, _EARLIEST_DAY_NUMBER)))
    offset_s = _offset_s(moment.astimezone(zone))
    number, seconds = divmod(round((jd + 0.5) * DAY_SECONDS) + offset_s, DAY_SECONDS)
    calendar = calendar or calendar_in_use(number)
    year, month, day = calendar_date(number, calendar)
    clock = (seconds // 3600, seconds // 60 % 60, seconds % 60)
    return Date(jd, calendar, *year_and_era(year), month, day, *clock, offset_s)


def date_from(
    year: int,
    era: str,
    month: int,
    day: int,
    *,
    seconds: float = NOON_SECONDS,
    zone: tzinfo | None = UTC,
    calendar: Calendar | None = None,
) -> Date:
    """The date with these fields, at `seconds` after midnight in `zone`, or a DateError."""
    if era not in ("BC", "AD"):
        raise mistake("unreadable", text=f"{year} {era:.20}")
    if year <= 0:
        raise mistake("signed_era" if year else "year_zero")
    astronomical_year = year if era == "AD" else 1 - year
    if not -1001 <= astronomical_year <= 3000:
        raise mistake("out_of_range")
    number = checked_day_number(astronomical_year, month, day, calendar)
    wall_clock = _EARLIEST + timedelta(days=max(number - _EARLIEST_DAY_NUMBER, 0), seconds=seconds)
    ut_seconds = seconds - _offset_s(wall_clock.replace(tzinfo=zone) if zone else wall_clock.astimezone())
    return date_in_range(number + (ut_seconds - NOON_SECONDS) / DAY_SECONDS, zone, calendar)


def date_in_range(jd: float, zone: tzinfo | None, calendar: Calendar | None) -> Date:
    if not FIRST_JD <= jd < LAST_JD + 1 / DAY_SECONDS:
        raise mistake("out_of_range")
    return date_of(min(jd, LAST_JD), zone=zone, calendar=calendar)


def checked_day_number(year: int, month: int, day: int, calendar: Calendar | None) -> int:
    if not 1 <= month <= 12:
        raise mistake("no_such_month", number=month)
    if calendar is None:
        if LAST_JULIAN_DATE < (year, month, day) < FIRST_GREGORIAN_DATE:
            raise mistake("skipped_day", day=day)
        calendar = "julian" if (year, month, day) <= LAST_JULIAN_DATE else "gregorian"
    days = days_in_month(year, month, calendar)
    if not 1 <= day <= days:
        in_year = f" in {year_text(year)} ({calendar.capitalize()})"
        raise mistake("no_such_day", day=day, month=month, days=days, in_year=in_year)
    return day_number(year, month, day, calendar)


def _offset_s(moment: datetime) -> int:
    return round((moment.utcoffset() or timedelta()).total_seconds())


def _clock_text(seconds: int) -> str:
    text = f"{seconds // 3600:02}:{seconds // 60 % 60:02}"
    return f"{text}:{seconds % 60:02}" if seconds % 60 else text
