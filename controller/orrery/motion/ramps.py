"""Kinematics in whole segments.

A speed is a distance per segment, and an acceleration the most that a speed may change from one
segment to the next. Counting so, limits hold exactly and moves land exactly.
"""

import math

import numpy as np

from orrery.angles import Floats
from orrery_hardware.driver import SEGMENT_MS

SEGMENT_S = SEGMENT_MS / 1000


def clamp(value: float, low: float, high: float) -> float:
    return low if value < low else high if value > high else value


def braking_distance(speed: float, acceleration: float) -> float:
    """How much further it goes, signed, if it brakes from the next segment on."""
    segments = math.floor(abs(speed) / acceleration)
    return math.copysign(segments * abs(speed) - acceleration * segments * (segments + 1) / 2, speed)


def stoppable_speed(distance: float, acceleration: float) -> float:
    """The greatest speed, signed, for the next segment that still lets it stop within `distance`."""
    segments = math.floor((math.sqrt(1 + 8 * abs(distance) / acceleration) - 1) / 2)
    return math.copysign(abs(distance) / (segments + 1) + acceleration * segments / 2, distance)


def approach(distance: float, speed: float, top_speed: float, acceleration: float) -> float:
    """The next speed on the quickest way to rest, `distance` from here."""
    wanted = clamp(stoppable_speed(distance, acceleration), -top_speed, top_speed)
    return clamp(wanted, speed - acceleration, speed + acceleration)


def arrive_together(distances: Floats, speeds: Floats, top_speeds: Floats, accelerations: Floats) -> Floats:
    """Speeds, a row a segment and a column an axis, that end all moves at once and as soon as can be.

    Each axis ramps to a cruising speed of its own, holds it, and ramps to rest.
    """

    def envelope(segments: int) -> tuple[Floats, Floats]:
        gained = np.arange(1, segments + 1)[:, np.newaxis] * accelerations
        stoppable = np.minimum(gained[::-1], top_speeds)
        return np.maximum(speeds - gained, -stoppable), np.minimum(speeds + gained, stoppable)

    def is_enough(segments: int) -> bool:
        slowest, fastest = envelope(segments)
        can_stop = np.abs(speeds) <= (segments + 1) * accelerations + 1e-9
        reaches = (slowest.sum(axis=0) <= distances + 1e-9) & (distances <= fastest.sum(axis=0) + 1e-9)
        return bool(np.all(can_stop & reaches))

    too_few, enough = -1, 0
    while not is_enough(enough):
        too_few, enough = enough, 2 * enough + 16
    while enough - too_few > 1:
        middle = (too_few + enough) // 2
        too_few, enough = (too_few, middle) if is_enough(middle) else (middle, enough)

    # The distance covered grows with the cruising speed, so halving finds the one that lands.
    slowest, fastest = envelope(enough)
    cruise, reach = np.zeros_like(top_speeds), top_speeds
    for _ in range(48):
        reach = reach / 2
        covered = np.minimum(np.maximum(cruise, slowest), fastest).sum(axis=0)
        cruise += np.sign(distances - covered) * reach
    return np.minimum(np.maximum(cruise, slowest), fastest)
