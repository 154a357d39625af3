"""Simulated motors, sensors and a stop switch, wired to the chip as a profile says."""

from collections.abc import Mapping

from orrery_hardware.profile.machine import MachineProfile
from orrery_hardware.serial_link.boards import BOARDS
from orrery_hardware.serial_link.virtual.chip import CLOCK_HZ, Chip, PinEvent
from orrery_hardware.simulator.motor import SimulatedMotor


class Wiring:
    def __init__(self, chip: Chip, profile: MachineProfile, motors: Mapping[str, SimulatedMotor]) -> None:
        self._chip = chip
        self._board = BOARDS[profile.driver.board]
        self._stop_is_closed_at_rest = profile.driver.emergency_stop_contact == "closed"
        self._axes = {axis.channel or 0: axis for axis in profile.axes.values()}
        self._motors = {axis.channel or 0: motors[name] for name, axis in profile.axes.items()}
        self._reversed = sum(1 << channel for channel, axis in self._axes.items() if axis.reverse)
        self._enabled = 0
        self._active: dict[int, bool] = {}
        self.press_stop(False)

    def press_stop(self, down: bool) -> None:
        self._chip.hold_low(self._board.emergency_stop, down != self._stop_is_closed_at_rest)

    def follow(self, event: PinEvent) -> None:
        cycle, stepped, dir_high, enabled = event
        if enabled != self._enabled:
            self._enabled = enabled
            for channel, motor in self._motors.items():
                motor.energised = bool(enabled >> channel & 1)
        forward = dir_high ^ self._reversed
        while stepped:
            channel = stepped.bit_length() - 1
            stepped ^= 1 << channel
            motor = self._motors[channel]
            motor.step(1 if forward >> channel & 1 else -1, cycle / CLOCK_HZ)
            if motor.sensor_active != self._active[channel]:
                self._show_sensor(channel)

    def show_sensors(self) -> None:
        """For changes that no step made: a slip, or a broken sensor."""
        for channel, motor in self._motors.items():
            if motor.sensor_active != self._active.get(channel):
                self._show_sensor(channel)

    def _show_sensor(self, channel: int) -> None:
        active = self._active[channel] = self._motors[channel].sensor_active
        low = active == (self._axes[channel].sensor_active == "low")
        self._chip.hold_low(self._board.channels[channel].sensor, low)
