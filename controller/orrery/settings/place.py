"""Where the museum is: its time zone, latitude and longitude, as people write them."""

import datetime as dt
import re
import unicodedata
import zoneinfo
from collections.abc import Callable
from functools import cache

from orrery.settings.spans import DASHES

_OFFSET = re.compile(r"\(?(?:gmt|utc?)? ?([+-]) ?(\d\d?)(?:[:.]?(\d\d)|[.,](5))? ?h?(?:\).*)?")
_ANGLE = re.compile(
    r"([nsew+-]?) ?(\d{1,3}(?:[.,]\d+)?) ?°? ?(?:(?<=[° ])(\d\d?(?:[.,]\d+)?) ?['′’]? ?"
    r"(?:(?<=['′’ ])(\d\d?(?:[.,]\d+)?) ?(?:\"|”|′′|'')?)?)? ?([nsew]?)"
)
# Offered first, as most people will know which of them keeps their own time.
_WELL_KNOWN = (
    *("Europe/Athens", "Europe/Berlin", "Europe/Paris", "Europe/London", "Europe/Helsinki"),
    *("Europe/Istanbul", "Africa/Cairo", "Africa/Johannesburg", "Africa/Lagos", "Africa/Nairobi"),
    *("America/New_York", "America/Chicago", "America/Denver", "America/Los_Angeles", "America/Sao_Paulo"),
    *("Asia/Dubai", "Asia/Kolkata", "Asia/Shanghai", "Asia/Tokyo", "Australia/Sydney", "Pacific/Auckland"),
)
_REGIONS = ("Africa", "America", "Asia", "Atlantic", "Australia", "Europe", "Indian", "Pacific")
_MOST_SUGGESTED = 4
_WINTER_ALL_YEAR = {"GMT": "Europe/London", "EST": "America/New_York", "MST": "America/Denver"}


def known_zone(name: str) -> str:
    """Never suggests a zone for its spelling: "EST" is a letter from "CEST", and seven hours."""
    try:
        return zoneinfo.ZoneInfo(name.strip()).key
    except (zoneinfo.ZoneInfoNotFoundError, ValueError, OSError):
        wanted = _plain(name)
    if same := [zone for zone in zoneinfo.available_timezones() if zone.lower() == wanted.replace(" ", "_")]:
        return same[0]
    if offset := _OFFSET.fullmatch(wanted):
        minutes = 60 * int(offset[2]) + (30 if offset[4] else int(offset[3] or 0))
        wanted_offset = dt.timedelta(minutes=-minutes if offset[1] == "-" else minutes)
        found = _where(
            lambda seasons: min(at.utcoffset() or dt.timedelta() for at in seasons) == wanted_offset
        )
        remedy = "An offset does not say when the clocks change, so name your place."
        remedy += f" These have that offset outside summer time: {_listed(found)}." if found else ""
    elif found := _where(lambda seasons: wanted.upper() in (at.tzname() for at in seasons)):
        remedy = f"Name your place. These call their time so, for all or part of the year: {_listed(found)}."
    elif found := [zone for zone in places() if _city(zone) == _city(wanted)]:
        remedy = f"Did you mean {_listed(found)}?"
    else:
        remedy = 'Name the region and the largest city that keeps your time, like "Europe/Athens".'
    raise ValueError(f"there is no time zone {name[:60]!r}. {remedy}")


def zone_question(name: str | None) -> str | None:
    """To the database, "EST" has no summer time, and "Etc/GMT+2" the opposite sign to everyone else's."""
    if place := _WINTER_ALL_YEAR.get(name or ""):
        return f'The time zone "{name}" has no summer time. If yours has, name your place, like "{place}".'
    if not (found := re.fullmatch(r"Etc/GMT([+-])([1-9]\d?)", name or "")):
        return None
    return (
        f'The time zone "{name}" is {found[2]} h {"behind" if found[1] == "+" else "ahead of"} Greenwich, '
        'and has no summer time. If that is not meant, name your place, like "Europe/Athens".'
    )


@cache
def places() -> tuple[str, ...]:
    named = {zone for zone in zoneinfo.available_timezones() if zone.partition("/")[0] in _REGIONS}
    return (*(zone for zone in _WELL_KNOWN if zone in named), *sorted(named.difference(_WELL_KNOWN)))


def degrees(value: object, sides: str) -> object:
    """From "37,99", "37.99 N" or "37°59′24″N". `sides` are the letters for plus and for minus."""
    if not isinstance(value, str):
        return value
    found = _ANGLE.fullmatch(_plain(value))
    side = found[1] + found[5] if found else "?"
    parts = [float((part or "0").replace(",", ".")) for part in found.group(2, 3, 4)] if found else [0.0] * 3
    if side not in ("", "+", "-", *sides) or max(parts[1:]) >= 60:
        raise ValueError(
            f'cannot read {value[:40]!r}. Write degrees, like 23.73 or "23°44′ {sides[0].upper()}".'
        )
    size_deg = round(parts[0] + parts[1] / 60 + parts[2] / 3600, 6)
    return -size_deg if side in ("-", sides[1]) else size_deg


def _plain(text: str) -> str:
    text = unicodedata.normalize("NFKC", text[:60].replace("º", "°")).lower()
    return re.sub(f"[{DASHES}]", "-", " ".join(text.split()))


def _city(zone: str) -> str:
    return re.split(r"[/\\]", zone)[-1].strip().lower().replace(" ", "_")


def _where(fits: Callable[[list[dt.datetime]], bool]) -> list[str]:
    """`fits` is given a place's midwinter and midsummer."""
    year = max(dt.date.today().year, 2025)  # the clock may be unset
    found = [
        zone
        for zone in places()
        if fits([dt.datetime(year, month, 15, tzinfo=zoneinfo.ZoneInfo(zone)) for month in (1, 7)])
    ]
    return [zone for zone in found if zone in _WELL_KNOWN] or found


def _listed(zones: list[str]) -> str:
    return " or ".join(f'"{zone}"' for zone in zones[:_MOST_SUGGESTED])
