"""Opening hours and closed days, as a museum writes them."""

import datetime as dt
import re
from dataclasses import dataclass
from typing import Annotated, Self

from pydantic import PlainSerializer, PlainValidator, model_validator

from orrery_hardware.profile.section import KeyProblemError, Section

WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
DAY_MINUTES = 24 * 60
_TIME = r"(\d{1,2})(?:[:.](\d\d))?\s*(?:([ap])\.?m\.?)?"
_SPAN = re.compile(rf"{_TIME}\s*(?:[-\u2010-\u2015\u2212]|to)\s*{_TIME}")
_CLOSED_DAY = re.compile(r"(?:(\d{4})-)?(\d\d)-(\d\d)")
_A_LEAP_YEAR = 2000


@dataclass(frozen=True)
class Span:
    """Minutes on the wall clock from the day's midnight. A late night closes after 1440."""

    opens_min: int
    closes_min: int

    def __str__(self) -> str:
        closes_min = self.closes_min % DAY_MINUTES or DAY_MINUTES
        return "-".join(f"{minutes // 60:02}:{minutes % 60:02}" for minutes in (self.opens_min, closes_min))


@dataclass(frozen=True)
class ClosedDay:
    year: int | None  # None is every year
    month: int
    day: int

    def __str__(self) -> str:
        return f"{f'{self.year}-' if self.year else ''}{self.month:02}-{self.day:02}"

    def falls_on(self, date: dt.date) -> bool:
        return (self.month, self.day) == (date.month, date.day) and self.year in (None, date.year)


def _spans(value: object) -> tuple[Span, ...]:
    text = ", ".join(map(str, value)) if isinstance(value, list) else str(value)
    text = text[:200].strip().lower()
    return () if text == "closed" else tuple(_span(part.strip()) for part in re.split("[,;]", text))


def _span(text: str) -> Span:
    found = _SPAN.fullmatch(text)
    if not found:
        raise ValueError(
            f'cannot read {text[:40]!r}. Write "09:00-17:00", "09:00-13:00, 18:00-01:00" or "closed".'
        )
    opens, closes = _minutes(*found.group(1, 2, 3)), _minutes(*found.group(4, 5, 6))
    # "9-5" means office hours to a person, but twenty hours on the 24-hour clock.
    ends_unclearly = closes <= opens < 13 * 60 and not found[6] and not found[4].startswith("0")
    starts_unclearly = found[6] == "p" and not found[3] and opens + 12 * 60 < closes
    if ends_unclearly or starts_unclearly or opens == DAY_MINUTES:
        raise ValueError(f'{text!r} could be read in two ways. Use the 24-hour clock, like "09:00-17:00".')
    return Span(opens, closes if closes > opens else closes + DAY_MINUTES)


def _minutes(hour: str, minute: str | None, half: str | None) -> int:
    hours, minutes = int(hour), int(minute or 0)
    if minutes > 59 or hours * 60 + minutes > DAY_MINUTES or (half and not 1 <= hours <= 12):
        raise ValueError(f"there is no time of day {hours}:{minutes:02}. Use 00:00 to 24:00.")
    return (hours % 12 + 12 * (half == "p") if half else hours) * 60 + minutes


def _closed_day(value: object) -> ClosedDay:
    found = _CLOSED_DAY.fullmatch(re.sub("[\u2010-\u2015\u2212]", "-", str(value).strip()))
    try:
        date = dt.date(int(found[1] or _A_LEAP_YEAR), int(found[2]), int(found[3])) if found else None
    except ValueError:
        date = None
    if not found or not date:
        raise ValueError(
            f"{str(value)[:40]!r} is not a day. "
            'Write "2027-05-03" for one day, or "12-25" (month, day) for every year.'
        )
    return ClosedDay(date.year if found[1] else None, date.month, date.day)


Spans = Annotated[
    tuple[Span, ...],
    PlainValidator(_spans),
    PlainSerializer(lambda spans: ", ".join(map(str, spans)) or "closed"),
]
WrittenClosedDay = Annotated[ClosedDay, PlainValidator(_closed_day), PlainSerializer(str)]


class WeeklyHours(Section):
    """With no key at all, the exhibit is always open."""

    daily: Spans | None = None  # for each day that has no key of its own
    monday: Spans | None = None
    tuesday: Spans | None = None
    wednesday: Spans | None = None
    thursday: Spans | None = None
    friday: Spans | None = None
    saturday: Spans | None = None
    sunday: Spans | None = None

    def on(self, date: dt.date) -> tuple[Span, ...]:
        choices = (getattr(self, WEEKDAYS[date.weekday()]), self.daily, (Span(0, DAY_MINUTES),))
        return next(spans for spans in choices if spans is not None)

    @model_validator(mode="after")
    def _no_day_is_left_to_guess(self) -> Self:
        missing = [day for day in WEEKDAYS if getattr(self, day) is None]
        if self.daily is None and 0 < len(missing) < len(WEEKDAYS):
            raise KeyProblemError(
                missing[0], 'is missing. Give its hours or "closed", or add daily = "09:00-17:00".'
            )
        return self
