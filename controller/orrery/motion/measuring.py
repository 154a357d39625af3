"""Errands that measure an axis from its sensor, for `orrery calibrate` and `orrery doctor`."""

from dataclasses import dataclass
from fractions import Fraction

from orrery.motion import homing
from orrery.motion.axis import Axis
from orrery.motion.errands import Steps, jog

TURNS_MEASURED = 4
LONGEST_TURN = 4.5  # of the profile's: finds the mark though the microsteps are set four times too fine
SENSOR_SCATTER_DEG = 0.1
BYJ48_HALF_STEPS = Fraction(1650688, 405)  # 64 half steps, geared 25792:405
COMMON_STEPS_PER_TURN = (Fraction(4096), Fraction(2048), BYJ48_HALF_STEPS, BYJ48_HALF_STEPS / 2)


@dataclass(frozen=True)
class Measurement:
    counted_steps_per_turn: float | None  # None on a bounded axis, whose sensor is passed only once
    steps_per_turn: Fraction  # the exact ratio that the count stands for
    backlash_deg: float
    sensor_width_deg: float | None


def measure(axis: Axis) -> Steps[Measurement]:
    """Backlash and the sensor's hysteresis show only as a sum, so the profile's hysteresis is taken off."""
    if axis.profile.travel_deg:
        return (yield from _measure_bounded(axis))
    first = last = yield from homing.cross_mark(axis, 360 * LONGEST_TURN, homing.SEARCH_DEG_S)
    for _ in range(TURNS_MEASURED):
        last = yield from homing.cross_mark(axis, 360 * LONGEST_TURN, homing.SEARCH_DEG_S)
    counted = (homing.middle(axis, last) - homing.middle(axis, first)) / TURNS_MEASURED
    steps_per_turn = exact_ratio(counted, axis.profile.steps_per_turn)

    yield from homing.back_over_mark(axis, last, homing.RETURN_DEG_S)
    forward = yield from homing.cross_mark(axis, 4 * homing.WIDEST_MARK_DEG, homing.SLOW_DEG_S)
    backward = yield from homing.back_over_mark(axis, forward, homing.SLOW_DEG_S)
    axis.locate(homing.middle(axis, forward), homing.mark_deg(axis, +1))
    axis.mark_width_steps = forward[1].step - forward[0].step
    step_deg = float(360 / steps_per_turn)
    lost_steps = homing.middle(axis, forward) - homing.middle(axis, backward) + axis.backlash
    width_deg = axis.mark_width_steps * step_deg - axis.profile.sensor_hysteresis_deg
    return Measurement(
        counted, steps_per_turn, _backlash_deg(axis, lost_steps * step_deg), round(width_deg, 2)
    )


def probe(axis: Axis) -> Steps[None]:
    """Prove the motor and the sensor together. With no sensor, wave the pointer for someone to watch."""
    if axis.profile.sensor:
        yield from homing.find_home(axis)
    else:
        yield from jog(axis, +2)
        yield from jog(axis, -2)


def exact_ratio(counted: float, believed: Fraction) -> Fraction:
    """A ratio that gears really give, if one is within the count's error; else the count itself."""
    error_steps = max(1.0, SENSOR_SCATTER_DEG * counted / 360) / TURNS_MEASURED
    for ratio in (believed, *COMMON_STEPS_PER_TURN, Fraction(round(counted))):
        if abs(counted - ratio) <= error_steps:
            return ratio
    return Fraction(counted).limit_denominator(2 * TURNS_MEASURED)


def _measure_bounded(axis: Axis) -> Steps[Measurement]:
    yield from homing.find_home(axis)
    onto = yield from homing.cross_flag(axis, -homing.flag_length_deg(axis), homing.SLOW_DEG_S)
    off = yield from homing.cross_flag(axis, homing.flag_length_deg(axis), homing.SLOW_DEG_S)
    lost_deg = (axis.shaft_at(off) - axis.shaft_at(onto) + axis.backlash) / axis.steps_per_deg
    return Measurement(None, axis.profile.steps_per_turn, _backlash_deg(axis, lost_deg), None)


def _backlash_deg(axis: Axis, lost_deg: float) -> float:
    return round(max(lost_deg - axis.profile.sensor_hysteresis_deg, 0.0), 3)
