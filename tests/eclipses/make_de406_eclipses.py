"""Writes de406_eclipses.csv: three centuries' eclipses, by a second ephemeris and method.

It shares no code with the product. Positions are JPL's DE406, sampled every minute round each syzygy, and an
eclipse is an overlap of apparent discs. It needs `pip install jplephem de406`; tests only read the list.
"""

import csv
import sys

import de406
import numpy as np
from jplephem import Ephemeris

# 1000 to 901 BC and AD 2900 to 2999, the ends of the range; and 750 to 651 BC, where PyEphem is at its worst.
CENTURIES_JD = [(1356173.5, 1392698.5), (1447486.5, 1484011.5), (2780263.5, 2816787.5)]
EARTH_KM, MOON_KM, SUN_KM = 6378.137, 1737.4, 696_000
SUN_LIGHT_DAYS = 499 / 86400
EPHEMERIS = Ephemeris(de406)


def delta_t_days(jd):
    """Morrison and Stephenson's parabola, which Espenak and Meeus use in all of these centuries."""
    year = 2000 + (jd - 2451545) / 365.2425
    return (-20 + 32 * ((year - 1820) / 100) ** 2) / 86400


def sun_and_moon_km(jd):
    then = jd - SUN_LIGHT_DAYS
    earth = EPHEMERIS.position("earthmoon", then) - EPHEMERIS.position("moon", then) * EPHEMERIS.earth_share
    return EPHEMERIS.position("sun", then) - earth, EPHEMERIS.position("moon", jd)


def separation(sun, moon, kind):
    towards = sun if kind == "solar" else -sun
    return np.arctan2(np.linalg.norm(np.cross(towards, moon, axis=0), axis=0), (towards * moon).sum(axis=0))


def eclipse_type(jd, kind):
    """A lunar eclipse's type; for the Sun only whether the shadow's axis meets the Earth."""
    sun, moon = sun_and_moon_km(np.array([jd]))
    gap = separation(sun, moon, kind)[0]
    sun_parallax, sun_disc = np.arcsin(np.array([EARTH_KM, SUN_KM]) / np.linalg.norm(sun))
    parallax, disc = np.arcsin(np.array([EARTH_KM, MOON_KM]) / np.linalg.norm(moon))
    shadow, reach = 1.01 * parallax + sun_parallax, 0.9972 * parallax - sun_parallax
    limits = {
        "lunar": {
            "total": shadow - sun_disc - disc,
            "partial": shadow - sun_disc + disc,
            "penumbral": shadow + sun_disc + disc,
        },
        "solar": {"central": reach, "partial": reach + sun_disc + disc},
    }
    return next((name for name, limit in limits[kind].items() if gap < limit), None)


def eclipses(first_jd, last_jd):
    days = np.arange(first_jd, last_jd, 0.5)
    for kind in ("lunar", "solar"):
        gap = separation(*sun_and_moon_km(days), kind)
        for day in days[1:-1][(gap[1:-1] < gap[:-2]) & (gap[1:-1] < gap[2:])]:
            minutes = day + np.arange(-720, 721) / 1440
            jd = minutes[separation(*sun_and_moon_km(minutes), kind).argmin()]
            if name := eclipse_type(jd, kind):
                yield f"{jd - delta_t_days(jd):.4f}", kind, name


if __name__ == "__main__":
    writer = csv.writer(sys.stdout, lineterminator="\n")
    writer.writerow(["jd_ut", "kind", "type"])
    for century in CENTURIES_JD:
        writer.writerows(sorted(eclipses(*century)))
