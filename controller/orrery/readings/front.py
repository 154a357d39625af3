"""Reading the front: the zodiac, the Moon's ball, the Egyptian ring, the parapegma and the phase dials."""

import math
from typing import Any

from orrery.angles import wrap, wrap_signed
from orrery.mechanism.egyptian import egyptian_day_at, nabonassar_year
from orrery.mechanism.phase_dials import cycle_days, events_around
from orrery.mechanism.provenance import POINTER_PROVENANCE
from orrery.mechanism.trains import YEAR_DAYS
from orrery.mechanism.zodiac import ParapegmaLetter, parapegma_around, sign_at

Reading = dict[str, Any]

MOON_PHASES = (
    "new Moon", "waxing crescent", "first quarter", "waxing gibbous",
    "full Moon", "waning gibbous", "last quarter", "waning crescent",
)  # fmt: skip
_QUARTER_REACH_DEG = 12  # A quarter keeps its name for about a day either side.


def _on_zodiac(pointer: str, longitude_deg: float) -> Reading:
    sign, degrees = sign_at(longitude_deg)
    whole_degrees, minutes = divmod(int(degrees * 60), 60)  # Rounding up could name the next sign.
    return {
        "text": f"{sign.name} {whole_degrees}°{minutes:02}′",
        "provenance": POINTER_PROVENANCE[pointer].value,
        "sign": sign.name,
        "sign_number": sign.number,
        "greek": sign.greek,
        "degrees": degrees,
    }


def read_body(body: str, longitude_deg: float, daily_motion_deg: float, sky_longitude_deg: float) -> Reading:
    return _on_zodiac(body, longitude_deg) | {
        "motion": "retrograde" if daily_motion_deg < 0 else "direct",
        "daily_motion_deg": daily_motion_deg,
        "sky_error_deg": float(wrap_signed(longitude_deg - sky_longitude_deg)),
    }


def read_nodes(longitude_deg: float) -> Reading:
    reading = _on_zodiac("nodes", longitude_deg)
    return reading | {"text": f"ascending node in {reading['text']}"}


def read_moon_phase(angle_deg: float) -> Reading:
    quarter, past_deg = divmod(float(wrap(angle_deg + _QUARTER_REACH_DEG)), 90)
    name = MOON_PHASES[2 * int(quarter) + (past_deg > 2 * _QUARTER_REACH_DEG)]
    lit = (1 - math.cos(math.radians(angle_deg))) / 2
    return {
        "text": f"{name}, {100 * lit:.0f} % lit",
        "provenance": POINTER_PROVENANCE["moon_phase"].value,
        "name": name,
        "lit": lit,
    }


def read_egyptian(date_pointer_deg: float, ring_deg: float, jd: float) -> Reading:
    month, day = egyptian_day_at(date_pointer_deg, ring_deg)
    year = nabonassar_year(jd)
    return {
        "text": f"{month.name} {day}" + (f", year {year} of Nabonassar" if year > 0 else ""),
        "provenance": month.provenance.value,
        "month": month.number,
        "name": month.name,
        "greek": month.greek,
        "day": day,
        "nabonassar_year": year if year > 0 else None,
    }


def read_parapegma(sun_longitude_deg: float) -> Reading:
    last, coming = parapegma_around(sun_longitude_deg)
    days_since = _days(sun_longitude_deg - last.longitude_deg, YEAR_DAYS)
    days_until = _days(coming.longitude_deg - sun_longitude_deg, YEAR_DAYS)
    return {
        "text": _between(_line(last), days_since, _line(coming), days_until),
        "provenance": last.provenance.value,
        "last": {"letter": last.letter, "event": last.event, "days": days_since},
        "next": {"letter": coming.letter, "event": coming.event, "days": days_until},
    }


def read_phase_dial(planet: str, angle_deg: float) -> Reading:
    last, coming = events_around(planet, angle_deg)
    days_since = _days(angle_deg - last.angle_deg, cycle_days(planet))
    days_until = _days(coming.angle_deg - angle_deg, cycle_days(planet))
    return {
        "text": _between(last.name, days_since, coming.name, days_until),
        "provenance": last.provenance.value,
        "last": {"letter": last.letter, "event": last.name, "days": days_since},
        "next": {"letter": coming.letter, "event": coming.name, "days": days_until},
    }


def _line(letter: ParapegmaLetter) -> str:
    return f"{letter.letter} ({letter.event or 'text lost'})"


def _days(arc_deg: float, turn_days: float) -> int:
    """How long a pointer takes over an arc, at its mean speed."""
    return round(float(wrap(arc_deg)) / 360 * turn_days)


def _between(last: str, days_since: int, coming: str, days_until: int) -> str:
    ago = {0: "today", 1: "yesterday"}.get(days_since, f"{days_since} days ago")
    ahead = {0: "today", 1: "tomorrow"}.get(days_until, f"in {days_until} days")
    return f"{last} {ago}; {coming} {ahead}"
