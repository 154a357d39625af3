"""From what the sensor measured and what the user saw, to new values for a profile."""

import math
from collections.abc import Mapping
from fractions import Fraction

from orrery.errors import MotionError
from orrery.mechanism.pointers import ZODIAC_POINTERS
from orrery.mechanism.solar_anomaly import dial_angle
from orrery.motion.axis import short_way_deg
from orrery.motion.measuring import BYJ48_HALF_STEPS, Measurement
from orrery.motion.ramps import clamp
from orrery.settings import Settings
from orrery.workbench.saving import Calibration
from orrery_hardware.profile.axis import MARK_WIDTHS_DEG, AxisProfile, as_written

GEARBOXES_28BYJ = {Fraction(4096): "64:1", BYJ48_HALF_STEPS: "25792:405"}  # by half-steps a turn
WIDTH_RESOLUTION_DEG, WIDTH_RESOLUTION_SHARE = 0.5, 0.05
SPIRAL_LEEWAY_DEG = 2.0  # under a third of a month's cell, so that a wrong guess cannot misread the dial


def from_measurement(axis: AxisProfile, measured: Measurement) -> Calibration:
    """Only what differs from the profile by more than the measurement's uncertainty, and is not a guess."""
    steps_per_turn = None if measured.steps_per_turn == axis.steps_per_turn else measured.steps_per_turn
    if _may_be_hysteresis(axis, measured):
        return Calibration(steps_per_turn=steps_per_turn)
    new_backlash = abs(measured.backlash_deg - axis.backlash_deg) > measured.uncertainty_deg
    new_width = _width_error_deg(axis, measured) > max(
        measured.uncertainty_deg, WIDTH_RESOLUTION_DEG, WIDTH_RESOLUTION_SHARE * axis.sensor_width_deg
    )
    return Calibration(
        steps_per_turn=steps_per_turn,
        backlash_deg=measured.backlash_deg if new_backlash else None,
        sensor_width_deg=clamp(measured.sensor_width_deg or 0, *MARK_WIDTHS_DEG) if new_width else None,
    )


def caveat_of(axis: AxisProfile, measured: Measurement) -> str | None:
    """What one sensor cannot tell, and what to do about it."""
    play_deg = measured.play_deg
    by_hand = (
        "Rock the pointer while its motor holds, and set backlash_deg to the play that you feel, and "
        f"sensor_hysteresis_deg to the rest of {play_deg:.2f}°."
    )
    if _may_be_hysteresis(axis, measured):
        return (
            f"Backlash and hysteresis come to {play_deg:.2f}°, where the profile has "
            f"{axis.backlash_deg + axis.sensor_hysteresis_deg:.2f}°. The sensor cannot tell which is out, "
            f"so neither is changed. {by_hand}"
        )
    if axis.travel_deg and abs(measured.backlash_deg - axis.backlash_deg) > measured.uncertainty_deg:
        return f"A flag cannot tell backlash from hysteresis, so this is taken for backlash. {by_hand}"
    return None


def measurement_in_words(axis: AxisProfile, measured: Measurement) -> str:
    uncertainty = f"± {measured.uncertainty_deg:.2f}°"
    if _may_be_hysteresis(axis, measured):
        play = f"backlash with hysteresis {measured.play_deg:.2f}° {uncertainty}"
    else:
        play = f"backlash {measured.backlash_deg:.2f}° {uncertainty}"
    if measured.counted_steps_per_turn is None:
        return f"{play}. Its sensor is passed only once, so its steps per turn cannot be counted."
    kind = f" (the {name} gearbox)" if (name := gearbox(axis, measured.steps_per_turn)) else ""
    return (
        f"{as_written(measured.steps_per_turn)} steps a turn{kind}, counted as "
        f"{measured.counted_steps_per_turn:.1f} ± {measured.steps_uncertainty:.1f}; {play}; "
        f"mark {measured.sensor_width_deg:.1f}° wide."
    )


def _may_be_hysteresis(axis: AxisProfile, measured: Measurement) -> bool:
    """Hysteresis changes the mark's width and backlash does not, so the expected width rules it out."""
    change_deg = abs(measured.backlash_deg - axis.backlash_deg)
    if abs(measured.play_deg - axis.backlash_deg - axis.sensor_hysteresis_deg) <= measured.uncertainty_deg:
        return False
    if measured.backlash_deg <= measured.uncertainty_deg:  # no gears have none, though weight can hide it
        return True
    if axis.travel_deg:
        return change_deg > SPIRAL_LEEWAY_DEG
    resolution_deg = max(measured.uncertainty_deg, WIDTH_RESOLUTION_DEG)
    return _width_error_deg(axis, measured) > min(change_deg / 2, resolution_deg)


def _width_error_deg(axis: AxisProfile, measured: Measurement) -> float:
    return (
        0.0 if measured.sensor_width_deg is None else abs(measured.sensor_width_deg - axis.sensor_width_deg)
    )


def angle_as_read_deg(settings: Settings, name: str, reading_deg: float) -> float:
    """The angle of a pointer that reads so much. They differ on a zodiac whose signs are unequal."""
    zodiac = settings.mechanism.gearing.zodiac
    if zodiac == "uniform" or name not in ZODIAC_POINTERS or not math.isfinite(reading_deg):
        return reading_deg
    return reading_deg + short_way_deg(float(dial_angle(reading_deg, zodiac)) - reading_deg)


def from_reading(axis: AxisProfile, believed_deg: float, true_deg: float) -> Calibration:
    """The homed pointer, believed to be at `believed_deg`, is truly at `true_deg`."""
    if not axis.sensor:
        raise MotionError("This pointer has no home sensor, so its zero is set by hand, not saved.")
    if not abs(true_deg) <= 3600:
        raise MotionError("Give the angle that the pointer reads on its dial, in degrees.")
    error_deg = short_way_deg(true_deg - believed_deg)
    if abs(error_deg) <= axis.step_deg / 2:
        return Calibration()
    home_deg = axis.home_deg + error_deg
    return Calibration(home_deg=home_deg if axis.travel_deg else short_way_deg(home_deg))


def calibrated(settings: Settings, calibrations: Mapping[str, Calibration]) -> Settings:
    """The profile as it would be after saving, without touching its file."""
    axes = dict(settings.axes)
    for name, calibration in calibrations.items():
        new = {key: value for key, value in vars(calibration).items() if value is not None}
        axes[name] = axes[name].model_copy(update=new)
    return settings.model_copy(update={"axes": axes})


def gearbox(axis: AxisProfile, steps_per_turn: Fraction) -> str | None:
    """Which of the two 28BYJ-48 gearboxes this count belongs to, if either."""
    if not axis.four_wire:
        return None
    return GEARBOXES_28BYJ.get(steps_per_turn * (2 if axis.coil_steps == "full" else 1))
