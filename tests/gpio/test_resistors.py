"""While nothing drives an enable line, its resistor must keep every driver on it switched off."""

import pytest

from orrery_hardware.circuit import Wire
from orrery_hardware.gpio.findings import pin_findings
from orrery_hardware.gpio.keys import GpioMachine

PI_PULL_OHMS = 33e3  # the least, in Raspberry Pi's documentation of the BCM2711
DRIVER_PULL_DOWN_OHMS = 100e3  # inside a DRV8825, and on an A4988's carrier
HIGH_SHARE, DRV8825_HIGH_V, DRV8825_LOW_V = (
    0.7,
    2.2,
    0.7,
)  # the A4988 and TMC2209 go by a share of their supply
PI_SINKS_A = 0.004  # at 0.4 V, with a BCM2711's default drive
MOST_DRIVERS_ON_A_PI = 12


def ohms(wire):
    return float(wire.resistor.removesuffix(" kΩ")) * 1e3


def volts(supply_v, up_ohms, down_ohms):
    up, down = (sum(1 / each for each in side) for side in (up_ohms, down_ohms))
    return supply_v * up / (up + down)


@pytest.mark.parametrize("drivers", [1, MOST_DRIVERS_ON_A_PI])
def test_on_a_pi_it_holds_a_shared_line_at_either_level_and_the_pin_can_overcome_it(drivers):
    resistor, in_drivers = ohms(Wire("EN", "GPIO 14", 14)), [DRIVER_PULL_DOWN_OHMS] * drivers
    assert volts(3.3, [resistor], [PI_PULL_OHMS, *in_drivers]) > max(HIGH_SHARE * 3.3, DRV8825_HIGH_V)
    assert volts(3.3, [PI_PULL_OHMS], [resistor]) < DRV8825_LOW_V
    assert 3.3 / resistor < PI_SINKS_A


def test_on_an_arduino_it_holds_one_drivers_line_high():
    assert volts(5, [ohms(Wire("EN", "D38"))], [DRIVER_PULL_DOWN_OHMS]) > HIGH_SHARE * 5


@pytest.mark.parametrize(("active", "safe"), [("low", {2, 3}), ("high", {9, 14})])
def test_the_doctor_warns_of_every_enable_pin_that_the_pi_alone_does_not_hold_off(active, safe):
    assert volts(3.3, [PI_PULL_OHMS], [DRIVER_PULL_DOWN_OHMS] * 2) < DRV8825_HIGH_V
    for pin in (2, 3, 4, 8, 9, 14):
        axis = {"steps_per_turn": 3200, "step_pin": 20, "dir_pin": 21, "enable_pin": pin}
        machine = GpioMachine(format=1, axes={"sun": axis | {"enable_active": active}})
        assert any("boots" in found.message for found in pin_findings(machine)) == (pin not in safe)
