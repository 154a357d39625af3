"""The Julian and Gregorian calendars, in whole days. Years here are astronomical: 0 is 1 BC."""

from typing import Literal

Calendar = Literal["julian", "gregorian"]
Era = Literal["BC", "AD"]

MONTH_NAMES = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
DAY_SECONDS = 86400
UNIX_EPOCH_JD = 2440587.5

LAST_JULIAN_DATE = (1582, 10, 4)
FIRST_GREGORIAN_DATE = (1582, 10, 15)


def day_number(year: int, month: int, day: int, calendar: Calendar) -> int:
    """The Julian day at the date's noon."""
    # Counting years from March 4801 BC puts each leap day last.
    years, months = divmod(12 * (year + 4800) + month - 3, 12)
    number = day + (153 * months + 2) // 5 + 365 * years + years // 4 - 32083
    return number if calendar == "julian" else number - years // 100 + years // 400 + 38


def calendar_date(number: int, calendar: Calendar) -> tuple[int, int, int]:
    """Year, month and day: the inverse of `day_number`."""
    centuries, days = 0, number + 32082
    if calendar == "gregorian":
        centuries, quarter_days = divmod(4 * (number + 32044) + 3, 146097)
        days = quarter_days // 4
    years, quarter_days = divmod(4 * days + 3, 1461)
    months, fifth_days = divmod(5 * (quarter_days // 4) + 2, 153)
    return 100 * centuries + years - 4800 + months // 10, (months + 2) % 12 + 1, fifth_days // 5 + 1


def days_in_month(year: int, month: int, calendar: Calendar) -> int:
    return day_number(year, month + 1, 1, calendar) - day_number(year, month, 1, calendar)


def calendar_in_use(number: int) -> Calendar:
    return "gregorian" if number >= day_number(*FIRST_GREGORIAN_DATE, "gregorian") else "julian"


def year_and_era(astronomical_year: int) -> tuple[int, Era]:
    return (astronomical_year, "AD") if astronomical_year > 0 else (1 - astronomical_year, "BC")


def jd_from_unix(unix_seconds: float) -> float:
    return UNIX_EPOCH_JD + unix_seconds / DAY_SECONDS


def unix_from_jd(jd: float) -> float:
    return (jd - UNIX_EPOCH_JD) * DAY_SECONDS


FIRST_JD = day_number(-999, 1, 1, "julian") - 0.5
LAST_JD = day_number(2999, 12, 31, "gregorian") + (DAY_SECONDS / 2 - 1) / DAY_SECONDS  # at 23:59:59
