"""Reading a date as people type it. No library reads years BC and both calendars, and refuses to guess."""

import re
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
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
from orrery.dates.clock_time import (
    take_time,
    take_zone,
    with_named_time_in_figures,
    with_worded_time_in_figures,
)
from orrery.dates.date import (
    NOON_SECONDS,
    AmbiguousDateError,
    Date,
    checked_day_number,
    date_from,
    date_in_range,
)
from orrery.dates.day_fields import DayFields, Readings, read_day_fields
from orrery.dates.messages import mistake
from orrery.dates.names import english_weekday, with_eras_marked
from orrery.dates.zones import zone_from
from orrery.errors import DateError

MAX_DATE_CHARS = 200

_NUMBER = r"\d+(?:[.,]\d*)?"
_JULIAN_DAY = re.compile(rf"(?:j\.? ?d\.?|julian da(?:y|te)) ?[:=]? ?([+-]?{_NUMBER})(?: ?utc?)?")
_MILLIONS = re.compile(r"(\d)([, ])(\d{3})\2(\d{3})")
# "3 de 2020" is likelier a slip for December than a way to write March.
_WHERE_A_MONTH_BELONGS = re.compile(r"\d\d?\.? (?!of)([^\W\d]+)\.? \d{3,4}\b")
_AROUND = "\"'“”„‘«»‹›¿¡?!; "  # quotes, and the ends of a sentence


def parse_date(text: str, *, now_jd: float | None = None, zone: tzinfo | str | None = UTC) -> Date:
    """The date that `text` names, or a DateError that says what to write instead.

    A time with no zone of its own is in `zone`, and so are the answer's fields. A date with no time is noon.
    `zone` may be a name like "Europe/Athens" or an offset like "+02:00". None is the computer's own.
    """
    zone = zone_from(zone)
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
        readings = Readings([_days_after(date_in_range(now_jd, own_zone or zone, calendar), days)])
    else:
        readings = read_day_fields(rest, quoted)

    def date_with(fields: DayFields) -> Date:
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
        return replace(date_in_range(date.jd, zone, calendar), time_was_typed=seconds is not None)

    return _the_one_meant(readings, date_with)


def _the_one_meant(readings: Readings, date_with: Callable[[DayFields], Date]) -> Date:
    """A weekday can settle which figure is the month. Nothing settles a year but its writer."""
    dates = []
    for fields in readings.days:
        with suppress(DateError):
            dates.append(date_with(fields))
    question = readings.question
    if not dates:
        return date_with(readings.days[0])  # It says what is wrong.
    if not question or (question.reason == "ambiguous_order" and len(dates) == 1):
        return dates[0]
    error = AmbiguousDateError(str(question), question.reason, **question.params)
    error.answers = tuple(dates)
    raise error


def _take_calendar(text: str, quoted: str) -> tuple[Calendar | None, str]:
    """Also leaves eras and times in one form each, and then drops the words that only join the others."""
    if text.rstrip(".") in words.NOW:  # before any name is loaded
        return None, text
    text = with_worded_time_in_figures(with_eras_marked(text))
    named = [calendar for calendar, pattern in words.CALENDARS.items() if pattern.search(text)]
    if len(named) > 1:
        raise mistake("unreadable", text=quoted)
    for calendar in named:
        text = words.CALENDARS[calendar].sub(" ", text)
    if (month := _WHERE_A_MONTH_BELONGS.match(text)) and words.FILLERS.fullmatch(month[1]):
        raise mistake("unreadable", text=quoted)
    text = re.sub(r"\( *\)", " ", words.FILLERS.sub(" ", text))
    return (named[0] if named else None), " ".join(text.split()).strip(" ,")


def _days_after(today: Date, days: int) -> DayFields:
    number = day_number(today.astronomical_year, today.month, today.day, today.calendar) + days
    year, month, day = calendar_date(number, today.calendar)
    return DayFields(*year_and_era(year), month, day)


def _check_weekday(fields: DayFields, calendar: Calendar | None) -> None:
    year = fields.year if fields.era == "AD" else 1 - fields.year
    number = checked_day_number(year, fields.month, fields.day, calendar)
    weekday = number % 7 + 1
    if fields.weekdays and weekday not in fields.weekdays:
        date = date_in_range(number, UTC, calendar)
        named = f"{date.day_text} ({date.calendar.capitalize()})"
        raise mistake("wrong_weekday", date=named, weekday=english_weekday(weekday))
