"""Three ways to divide the zodiac ring (Evans, Carman and Thorndike 2010).

On the two uneven scales the signs are narrow where the Sun is quick, so that a pointer turning uniformly
reads the true Sun. Aries 0° is at the top of all three.
"""

import numpy as np

from orrery.angles import Angles, Floats, wrap
from orrery.mechanism.gearing import ZodiacScale
from orrery.mechanism.pin_and_slot import SOLAR_OFFSET_RATIO, slot_lead

HIPPARCHOS_APOGEE_DEG = 65.5

# The Babylonian System A: the Sun's degrees a month, from Virgo 13° to Pisces 27° and for the rest.
SYSTEM_A_FAST_ZONE_DEG = (163.0, 357.0)
SYSTEM_A_FAST, SYSTEM_A_SLOW = 30.0, 28.125

_ZONE_LONGITUDES_DEG = np.array([0, *SYSTEM_A_FAST_ZONE_DEG, 360])
_ZONE_MONTHS = np.cumsum([0, *np.diff(_ZONE_LONGITUDES_DEG) / [SYSTEM_A_SLOW, SYSTEM_A_FAST, SYSTEM_A_SLOW]])
_ZONE_ANGLES_DEG = 360 * _ZONE_MONTHS / _ZONE_MONTHS[-1]


def eccentric_mean_sun(
    longitude_deg: Angles, eccentricity: float = SOLAR_OFFSET_RATIO, apogee_deg: float = HIPPARCHOS_APOGEE_DEG
) -> Floats:
    """The mean Sun when the true Sun is at a longitude, on an eccentric circle."""
    equation: Floats = np.degrees(np.arcsin(eccentricity * np.sin(np.radians(longitude_deg - apogee_deg))))
    return longitude_deg + equation


def _system_a_mean_sun_at_top() -> float:
    """Chosen so that over a year the true Sun is as much ahead of the mean Sun as behind it."""
    ahead_deg = _ZONE_LONGITUDES_DEG - _ZONE_ANGLES_DEG
    return float(np.average((ahead_deg[:-1] + ahead_deg[1:]) / 2, weights=np.diff(_ZONE_ANGLES_DEG)))


# The mean Sun's longitude when a uniformly turning Sun pointer stands at Aries 0°.
MEAN_SUN_AT_TOP_DEG: dict[ZodiacScale, float] = {
    "uniform": 0.0,
    "hipparchos": float(eccentric_mean_sun(0.0)),
    "system-a": _system_a_mean_sun_at_top(),
}


def dial_angle(longitude_deg: Angles, scale: ZodiacScale) -> Floats:
    """Where a longitude is engraved, clockwise from the top."""
    if scale == "hipparchos":
        return wrap(eccentric_mean_sun(longitude_deg) - MEAN_SUN_AT_TOP_DEG[scale])
    if scale == "system-a":
        return wrap(np.interp(wrap(longitude_deg), _ZONE_LONGITUDES_DEG, _ZONE_ANGLES_DEG))
    return wrap(longitude_deg)


def longitude_at(dial_angle_deg: Angles, scale: ZodiacScale) -> Floats:
    """The longitude that a pointer reads: the inverse of `dial_angle`."""
    if scale == "hipparchos":
        mean_sun = dial_angle_deg + MEAN_SUN_AT_TOP_DEG[scale]
        return wrap(mean_sun + slot_lead(mean_sun - HIPPARCHOS_APOGEE_DEG - 180, SOLAR_OFFSET_RATIO))
    if scale == "system-a":
        return wrap(np.interp(wrap(dial_angle_deg), _ZONE_ANGLES_DEG, _ZONE_LONGITUDES_DEG))
    return wrap(dial_angle_deg)
