"""Reading a date as people type it. No library reads years BC and both calendars, and refuses to guess."""

import re
import time
from datetime import UTC, tzinfo

from orrery.dates import words
from orrery.dates.calendars import (
    FIRST_JD,
    LAST_JD,
    Calendar,
    calendar_date,
    day_number,
    jd_from_unix,
    year_and_era,
)
from orrery.dates.clock_time import take_time, take_zone, with_named_time_in_figures
from orrery.dates.date import NOON_SECONDS, Date, checked_day_number, date_from, date_in_range
from orrery.dates.day_fields import DayFields, read_day_fields
from orrery.dates.messages import mistake
from orrery.errors import DateError

MAX_DATE_CHARS = 200

_NUMBER = r"\d+(?:[.,]\d*)?"
_JULIAN_DAY = re.compile(rf"(?:j\.? ?d\.?|julian da(?:y|te)) ?[:=]? ?([+-]?{_NUMBER})(?: ?utc?)?")
_MILLIONS = re.compile(r"(\d)([, ])(\d{3})\2(\d{3})")
_AROUND = "\"'“”‘’«»?!; "  # quotes, and the end of a sentence in English or Greek


def parse_date(text: str, *, now_jd: float | None = None, zone: tzinfo = UTC) -> Date:
    """The date that `text` names, or a DateError that says what to write instead.

    A time with no zone of its own is in `zone`, and so are the answer's fields. A date with no time is noon.
    """
    if not isinstance(text, str):
        raise DateError(f'Expected a date as text, like "20 July 1969", not {type(text).__name__}.', text="")
    if len(text) > MAX_DATE_CHARS:
        raise mistake("too_long", limit=MAX_DATE_CHARS)
    quoted = "".join(c if c.isprintable() else "?" for c in " ".join(text.split()))
    rest = words.plain(text).strip(_AROUND)
    if not rest:
        raise mistake("empty")
    calendar, rest = _take_calendar(rest, quoted)
    if now_jd is None:
        now_jd = jd_from_unix(time.time())

    if rest.rstrip(".") in words.NOW:
        return date_in_range(now_jd, zone, calendar)
    if julian_day := _JULIAN_DAY.fullmatch(_MILLIONS.sub(r"\1\3\4", rest)):
        return date_in_range(float(julian_day[1].replace(",", ".")), zone, calendar)
    if re.fullmatch(_NUMBER, rest) and FIRST_JD <= float(rest.replace(",", ".")) <= LAST_JD:
        raise mistake("bare_julian_day", text=rest)

    own_zone, rest = take_zone(with_named_time_in_figures(rest))
    seconds, rest = take_time(rest)
    if (days := words.DAYS_FROM_TODAY.get(rest.strip(" ,."))) is not None:
        fields = _days_after(date_in_range(now_jd, own_zone or zone, calendar), days)
    else:
        fields = read_day_fields(rest, quoted)
    date = date_from(
        fields.year,
        fields.era,
        fields.month,
        fields.day,
        seconds=NOON_SECONDS if seconds is None else seconds,
        zone=own_zone or zone,
        calendar=calendar,
    )
    _check_weekday(fields, calendar)
    return date_in_range(date.jd, zone, calendar)


def _take_calendar(text: str, quoted: str) -> tuple[Calendar | None, str]:
    named = [calendar for calendar, pattern in words.CALENDARS.items() if pattern.search(text)]
    if len(named) > 1:
        raise mistake("unreadable", text=quoted)
    for calendar in named:
        text = words.CALENDARS[calendar].sub(" ", text)
    text = re.sub(r"\( *\)", " ", words.FILLERS.sub(" ", text))
    return (named[0] if named else None), " ".join(text.split()).strip(" ,")


def _days_after(today: Date, days: int) -> DayFields:
    number = day_number(today.astronomical_year, today.month, today.day, today.calendar) + days
    year, month, day = calendar_date(number, today.calendar)
    return DayFields(*year_and_era(year), month, day, weekday=None)


def _check_weekday(fields: DayFields, calendar: Calendar | None) -> None:
    year = fields.year if fields.era == "AD" else 1 - fields.year
    number = checked_day_number(year, fields.month, fields.day, calendar)
    if fields.weekday not in (None, number % 7 + 1):
        date = date_in_range(number, UTC, calendar)
        named = f"{date.day_text} ({date.calendar.capitalize()})"
        raise mistake("wrong_weekday", date=named, weekday=words.WEEKDAYS[number % 7])
