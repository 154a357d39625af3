"""From what the sensor measured and what the user saw, to new values for a profile."""

from collections.abc import Mapping
from fractions import Fraction

from orrery.errors import MotionError
from orrery.motion.axis import short_way_deg
from orrery.motion.measuring import BYJ48_HALF_STEPS, Measurement
from orrery.motion.ramps import clamp
from orrery.settings import Settings
from orrery.workbench.saving import Calibration
from orrery_hardware.profile.axis import AxisProfile

GEARBOXES_28BYJ = {Fraction(4096): "64:1", BYJ48_HALF_STEPS: "25792:405"}  # by half-steps a turn
WIDTH_RESOLUTION_DEG = 0.5
WIDTHS_ALLOWED_DEG = (0.5, 45.0)


def from_measurement(axis: AxisProfile, measured: Measurement) -> Calibration:
    """Only what differs from the profile by more than the sensor can resolve."""
    step_deg = float(360 / measured.steps_per_turn)

    def if_new(value: float | None, believed: float, resolution: float) -> float | None:
        return None if value is None or abs(value - believed) <= resolution else value

    width_deg = measured.sensor_width_deg and clamp(measured.sensor_width_deg, *WIDTHS_ALLOWED_DEG)
    return Calibration(
        steps_per_turn=None if measured.steps_per_turn == axis.steps_per_turn else measured.steps_per_turn,
        backlash_deg=if_new(measured.backlash_deg, axis.backlash_deg, step_deg),
        sensor_width_deg=if_new(width_deg, axis.sensor_width_deg, WIDTH_RESOLUTION_DEG),
    )


def from_reading(axis: AxisProfile, believed_deg: float, true_deg: float) -> Calibration:
    """The homed pointer, believed to be at `believed_deg`, reads `true_deg` on its dial."""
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
    if not axis.coil_pins:
        return None
    return GEARBOXES_28BYJ.get(steps_per_turn * (2 if axis.coil_steps == "full" else 1))
