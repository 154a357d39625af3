"""The Moon's pin in a slot, a parabola or an ellipse (Giannopoulou).

The paper integrates a Lagrangian. Geometry gives the same motion directly: the pin's distance from the
driven wheel's centre says where on the aperture's edge it must be.
"""

import numpy as np

from orrery.angles import Angles, Floats
from orrery.mechanism.gearing import Aperture
from orrery.mechanism.pin_and_slot import slot_lead

_NEWTON_STEPS = 5  # enough for a double's precision at the largest offset


def aperture_lead(pin_angle_deg: Angles, aperture: Aperture) -> Floats:
    """How many degrees the driven wheel runs ahead of the pin, whose angle counts from perigee."""
    lead = slot_lead(pin_angle_deg, aperture.offset)
    if aperture.shape == "slot":
        return lead
    x, y = _point_on_edge(pin_angle_deg, aperture)
    return lead - np.degrees(np.arctan2(y, x))


def _point_on_edge(pin_angle_deg: Angles, aperture: Aperture) -> tuple[Floats, Floats]:
    """Where the pin is on the driven wheel, in pin radii, with x along the aperture.

    The edge is x = 1 - d c, y² = d² (1 - ε²) (1 - c²)ⁿ: an ellipse for n = 1, a parabola for n = 2.
    Newton's method finds the c at which x² + y² = 1 + d² - 2 d cos t.
    """
    d = aperture.offset
    width_squared = 1 - aperture.eccentricity**2
    n = 1 if aperture.shape == "ellipse" else 2
    c = cos_t = np.cos(np.radians(pin_angle_deg))
    for _ in range(_NEWTON_STEPS):
        s = 1 - c * c
        residual = c - cos_t + d / 2 * (s - width_squared * s**n)
        slope = 1 - d * c * (1 - n * width_squared * s ** (n - 1))
        c = c - residual / slope
    return 1 - d * c, d * np.sqrt(width_squared * np.maximum(1 - c * c, 0) ** n)
