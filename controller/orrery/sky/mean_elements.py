"""Mean longitudes of date (Meeus, Astronomical Algorithms, chapters 25, 31 and 47)."""

import ephem
import numpy as np

from orrery.angles import Angles, Floats

J2000_JD = 2451545.0
EPHEM_EPOCH_JD = 2415020.0  # PyEphem counts days from here.
CENTURY_DAYS = 36525
SYNODIC_MONTH_DAYS = 29.530589

# Degrees, as a + bT + cT². The planets' are as seen from the Sun.
_POLYNOMIALS = {
    "sun": (280.46646, 36000.76983, 0.0003032),
    "solar_perigee": (282.93735, 1.71946, 0.00046),
    "moon": (218.3164477, 481267.88123421, -0.0015786),
    "lunar_perigee": (83.3532465, 4069.0137287, -0.01032),
    "node": (125.0445479, -1934.1362891, 0.0020754),
    "mercury": (252.250906, 149474.0722491, 0.0003035),
    "venus": (181.979801, 58519.2130302, 0.00031014),
    "mars": (355.433, 19141.6964471, 0.00031052),
    "jupiter": (34.351519, 3036.3027748, 0.0002233),
    "saturn": (50.077444, 1223.5110686, 0.00051908),
}


def delta_t_days(jd: Angles) -> Floats:
    """Dynamical time less UT: how far the slowing Earth has fallen behind."""
    seconds = [ephem.delta_t(day - EPHEM_EPOCH_JD) for day in np.ravel(jd).tolist()]
    return np.reshape(seconds, np.shape(jd)) / 86400


def mean_longitudes(jd: Angles) -> dict[str, Floats]:
    """Each mean longitude in degrees, not wrapped, at a Julian day in UT."""
    centuries = (jd + delta_t_days(jd) - J2000_JD) / CENTURY_DAYS
    return {name: a + (b + c * centuries) * centuries for name, (a, b, c) in _POLYNOMIALS.items()}
