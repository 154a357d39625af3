"""The one device behind every uneven motion: the Moon's, the Sun's and the planets'."""

import numpy as np

from orrery.angles import Angles, Floats

SOLAR_OFFSET_RATIO = 1 / 24  # Hipparchos's eccentricity

# Ptolemy's epicycles, on a deferent of 60.
PLANET_OFFSET_RATIOS = {
    "mercury": (22 + 30 / 60) / 60,
    "venus": (43 + 10 / 60) / 60,
    "mars": (39 + 30 / 60) / 60,
    "jupiter": (11 + 30 / 60) / 60,
    "saturn": (6 + 30 / 60) / 60,
}


def slot_lead(pin_angle_deg: Angles, offset_ratio: float) -> Floats:
    """How many degrees the slotted wheel runs ahead of the pin that drives it.

    The pin's angle counts from its closest approach to the slotted wheel's centre. The ratio is the
    distance between the centres over the pin's radius (Carman, Thorndike and Evans 2012).
    """
    pin = np.radians(pin_angle_deg)
    lead: Floats = np.degrees(np.arctan2(offset_ratio * np.sin(pin), 1 - offset_ratio * np.cos(pin)))
    return lead


def outer_planet(mean_sun_deg: Angles, synodic_deg: Angles, offset_ratio: float) -> Floats:
    """The pointer of Mars, Jupiter or Saturn, whose pin and slot ride on the main wheel."""
    pin_deg = synodic_deg + 180
    return mean_sun_deg + 180 - pin_deg - slot_lead(pin_deg, offset_ratio)


def inner_planet(mean_sun_deg: Angles, synodic_deg: Angles, offset_ratio: float) -> Floats:
    """The pointer of Mercury or Venus, which swings to either side of the mean Sun."""
    return mean_sun_deg - slot_lead(synodic_deg + 180, offset_ratio)
