"""Telling which number is the year, which the month and which the day."""

import difflib
import re
from dataclasses import dataclass

from orrery.dates.calendars import Era, days_in_month, year_and_era
from orrery.dates.messages import mistake
from orrery.dates.words import ERAS, MONTH_SPELLINGS, ORDINAL_ENDINGS, WEEKDAY_SPELLINGS, number_of

_SEPARATORS = "-/.,()'’"
_TOKEN = re.compile(r"~?\d+|[^\W\d]+|\S")  # ~ stands for a minus sign, as against a hyphen
_LEADING_SIGN = re.compile(r"^[ ,]*(?:(-)|\+) ?(?=\d)")
_SIGN_OF_LAST_NUMBER = re.compile(r"^([^-]*(?:[^\W\d][^-]*[ ,]|[/.] ?))-(?=\d+[^-\d]*$)")
_RUN_TOGETHER = re.compile(r"^(\d{4})(\d\d)(\d\d)$")
_DECIMAL = re.compile(r"[+-]?\d+[.,]\d")  # "1969.5" is likelier mid-year than May
_THOUSANDS = re.compile(r"(?<![\d.,/-])([12])[,.](000)\b")
_LEAP_YEAR = 2000

# The orders in which the Numbers and a Month's name may come.
_SHAPES = ("N", "NN", "NNN", "NM", "MN", "NMN", "MNN")


@dataclass(frozen=True)
class DayFields:
    year: int
    era: Era
    month: int
    day: int
    weekday: int | None  # 1 is Monday


def read_day_fields(text: str, quoted: str) -> DayFields:
    """Reads plain text with no time left in it. `quoted` is what the user wrote, for messages."""
    tokens = _tokens(text, quoted)
    shape = "".join(kind for kind, _ in tokens if kind != "W")
    numbers, months, eras, weekdays = ([value for kind, value in tokens if kind == k] for k in "NMEW")
    if (
        shape.replace("E", "", 1) not in _SHAPES
        or len(weekdays) > 1
        or sum(map(_is_surely_year, numbers)) > 1
    ):
        raise mistake("unreadable", text=quoted)

    year_first = _is_surely_year(numbers[0]) or (
        not _is_surely_year(numbers[-1])
        and (shape.startswith(("EN", "NEM")) or (shape.startswith("NNN") and int(numbers[0]) > 31))
    )
    year_digits = numbers.pop(0 if year_first else -1)
    rest = [int(number) for number in numbers]
    if any(map(_is_surely_year, numbers)) or (shape.replace("E", "") == "NN" and len(year_digits) < 4):
        raise mistake("unreadable", text=quoted)
    if shape in ("NM", "MN") and not _is_surely_year(year_digits) and int(year_digits) <= 31:
        _refuse_missing_year(int(year_digits), int(months[0]))

    year, era = _year(year_digits, eras[0] if eras else None, quoted)
    if months:
        rest.insert(0, int(months[0]))
    elif len(rest) == 2 and not year_first:
        rest = _month_then_day(rest[0], rest[1], year, era, quoted)
    month, day, *_ = *rest, 1, 1
    return DayFields(year, era, month, day, int(weekdays[0]) if weekdays else None)


def _tokens(text: str, quoted: str) -> list[tuple[str, str]]:
    """Each Number, Month, Era and Weekday, by its initial."""
    if "~" in text or _DECIMAL.fullmatch(text.strip()):
        raise mistake("unreadable", text=quoted)
    text = _THOUSANDS.sub(r"\1\2", text)
    for era, pattern in ERAS.items():
        text = pattern.sub(f" {era} ", text)
    text = _RUN_TOGETHER.sub(r"\1-\2-\3", ORDINAL_ENDINGS.sub(" ", text).strip())
    text = _LEADING_SIGN.sub(lambda sign: "~" if sign[1] else "", text)
    text = _SIGN_OF_LAST_NUMBER.sub(r"\1~", text)
    return [_classified(token, quoted) for token in _TOKEN.findall(text) if token not in _SEPARATORS]


def _classified(token: str, quoted: str) -> tuple[str, str]:
    if token[-1].isdecimal():
        return "N", token.replace("~", "-")
    if token in ERAS:
        return "E", token
    if month := number_of(token, MONTH_SPELLINGS):
        return "M", str(month)
    if weekday := number_of(token, WEEKDAY_SPELLINGS):
        return "W", str(weekday)
    if near := difflib.get_close_matches(token, MONTH_SPELLINGS, n=1, cutoff=0.7):
        raise mistake("misspelt", word=token, text=quoted, month=MONTH_SPELLINGS[near[0]])
    raise mistake("unreadable", text=quoted)


def _is_surely_year(digits: str) -> bool:
    return len(digits) > 2 or digits.startswith("-")


def _refuse_missing_year(day: int, month: int) -> None:
    days = days_in_month(_LEAP_YEAR, month, "gregorian")
    if not 1 <= day <= days:
        raise mistake("no_such_day", day=day, month=month, days=days, in_year=" in any year")
    raise mistake("no_year", day=day, month=month)


def _year(digits: str, era: str | None, quoted: str) -> tuple[int, Era]:
    year = int(digits)
    if era:
        return year, "BC" if era == "BC" else "AD"
    if _is_surely_year(digits):
        return year_and_era(year)
    if digits == "0":
        raise mistake("year_zero")
    raise mistake(
        "ambiguous_year", text=quoted, year=year or 100, recent=year + (2000 if year < 50 else 1900)
    )


def _month_then_day(first: int, second: int, year: int, era: Era, quoted: str) -> list[int]:
    if first != second and min(first, second, year) > 0 and max(first, second) <= 12:
        raise mistake(
            "ambiguous_order",
            text=quoted,
            day=first,
            month=second,
            other_day=second,
            other_month=first,
            year=year if era == "AD" and year >= 100 else f"{year} {era}",
        )
    return [first, second] if first <= 12 < second else [second, first]
