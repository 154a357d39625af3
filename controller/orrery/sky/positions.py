"""Where the seven bodies really are, from PyEphem.

PyEphem is given day numbers, so its own calendar plays no part, and it adds ΔT itself. Its C library keeps
static caches but never releases the GIL: threads may call it at once, so long as they share no body.
"""

from collections.abc import Sequence
from typing import NamedTuple

import ephem
import numpy as np

from orrery.angles import Angles, Floats, wrap
from orrery.sky.mean_elements import CENTURY_DAYS, EPHEM_EPOCH_JD, J2000_JD


class Position(NamedTuple):
    """Degrees on the ecliptic of date."""

    longitude: Floats  # apparent, from the Earth's centre
    latitude: Floats
    heliocentric_longitude: Floats  # For the Sun this is the Earth's; the Moon's is geocentric.


def position(body_name: str, jd: Angles) -> Position:
    return positions([body_name], jd)[body_name]


def positions(body_names: Sequence[str], jd: Angles) -> dict[str, Position]:
    """Quicker than one body at a time, as PyEphem keeps the Earth's place for the last date asked."""
    bodies = [getattr(ephem, name.capitalize())() for name in body_names]
    table = np.empty((np.size(jd), len(bodies), 3))
    for rows, day in zip(table, np.ravel(jd) - EPHEM_EPOCH_JD, strict=True):
        for row, body in zip(rows, bodies, strict=True):
            body.compute(day, epoch=day)
            row[:] = body.g_ra, body.g_dec, body.hlon
    columns = table.transpose(1, 2, 0).reshape(len(bodies), 3, *np.shape(jd))
    return {name: _on_ecliptic(jd, *column) for name, column in zip(body_names, columns, strict=True)}


def _on_ecliptic(jd: Angles, ra: Floats, dec: Floats, heliocentric: Floats) -> Position:
    # ephem.Ecliptic(body) would leave out aberration and nutation.
    tilt = np.radians(_obliquity_deg(jd))
    longitude = np.arctan2(np.sin(ra) * np.cos(tilt) + np.tan(dec) * np.sin(tilt), np.cos(ra))
    latitude = np.arcsin(np.sin(dec) * np.cos(tilt) - np.cos(dec) * np.sin(tilt) * np.sin(ra))
    return Position(wrap(np.degrees(longitude)), np.degrees(latitude), np.degrees(heliocentric))


def _obliquity_deg(jd: Angles) -> Angles:
    """Meeus, formula 22.2."""
    t = (jd - J2000_JD) / CENTURY_DAYS
    return (84381.448 - 46.8150 * t - 0.00059 * t**2 + 0.001813 * t**3) / 3600
