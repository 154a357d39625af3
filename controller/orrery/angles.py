"""Arithmetic on a circle, for one angle or an array."""

import math

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Angles = Floats | float


def wrap(angle_deg: Angles, span_deg: float = 360) -> Floats:
    """The same angle from 0 up to, but never reaching, the span."""
    # Several times quicker than `%`, which can also round up to the span itself.
    wrapped = angle_deg - span_deg * np.floor(angle_deg / span_deg)
    return np.minimum(np.maximum(wrapped, 0.0), math.nextafter(span_deg, 0))


def wrap_signed(angle_deg: Angles) -> Floats:
    """The same angle from -180 to 180."""
    return wrap(angle_deg + 180) - 180
