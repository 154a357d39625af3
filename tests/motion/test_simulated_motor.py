"""The oracle itself, against arithmetic done by hand."""

import pytest

from orrery_hardware.profile.axis import AxisProfile
from orrery_hardware.simulator.motor import SimulatedMotor


def motor_of(start_deg, **keys):
    motor = SimulatedMotor(AxisProfile(steps_per_turn=360, max_speed_deg_s=100, **keys), start_deg)
    motor.energised = True
    return motor


def turn(motor, steps, interval_s=0.01):
    left, levels = abs(steps), []
    while left:
        left -= motor.run(1 if steps > 0 else -1, left, interval_s)
        levels.append((motor.angle_deg, motor.sensor_active))
    return levels


def test_a_reversal_loses_the_backlash():
    motor = motor_of(100, backlash_deg=3)
    for steps, angle_deg in ((10, 110), (-2, 110), (-8, 103), (4, 104)):
        turn(motor, steps)
        assert motor.angle_deg == angle_deg


def test_the_sensor_switches_off_further_out_than_it_switches_on():
    levels = turn(motor_of(-50, sensor_width_deg=7, sensor_hysteresis_deg=2), 100)
    on = next(angle for angle, active in levels if active)
    off = next(angle for angle, active in levels if angle > on and not active)
    assert (on, off) == (-3, 6)


def test_a_hard_stop_holds_the_pointer():
    motor = motor_of(5, travel_deg=1440, overrun_deg=10)
    turn(motor, -40)
    assert (motor.angle_deg, motor.lost_steps, motor.hit_hard_stop) == (-10, 25, True)


@pytest.mark.parametrize(("energised", "interval_s"), [(True, 0.003), (False, 0.01)])
def test_an_overdriven_or_released_motor_does_not_turn(energised, interval_s):
    motor = motor_of(100)
    motor.energised = energised
    turn(motor, 20, interval_s)
    assert (motor.angle_deg, motor.lost_steps) == (100, 20)


def test_steps_in_a_burst_are_lost():
    motor = motor_of(100)
    for at_s in (0.0, 0.01, 0.0101, 0.0102, 0.03):
        motor.step(1, at_s)
    assert motor.angle_deg == 103


def test_a_mistyped_mishap_is_refused_lest_a_test_prove_nothing():
    with pytest.raises(ValueError, match="degrees"):
        motor_of(0).slip(float("nan"))
    with pytest.raises(ValueError, match='"stuck"'):
        motor_of(0).break_sensor("stukc")
