"""Simulated motors, sensors and a stop switch, wired to the chip as a profile says."""

import math
from collections.abc import Mapping, Sequence
from itertools import groupby

from orrery_hardware.serial_link.keys import SerialMachine
from orrery_hardware.serial_link.virtual.chip import CLOCK_HZ, Chip, PinEvent
from orrery_hardware.simulator.motor import SimulatedMotor


class Wiring:
    def __init__(self, chip: Chip, profile: SerialMachine, motors: Mapping[str, SimulatedMotor]) -> None:
        self._chip = chip
        self._board = profile.board
        self._stop_is_closed_at_rest = profile.driver.emergency_stop_contact == "closed"
        self._axes = {axis.channel or 0: axis for axis in profile.axes.values()}
        self._motors = {axis.channel or 0: motors[name] for name, axis in profile.axes.items()}
        self._reversed = sum(1 << channel for channel, axis in self._axes.items() if axis.reverse)
        self.next_change_cycle = math.inf  # when a slow sensor will answer
        self._enabled = 0
        self._active: dict[int, bool] = {}
        self.press_stop(False)

    def press_stop(self, down: bool) -> None:
        self._chip.hold_low(self._board.emergency_stop, down != self._stop_is_closed_at_rest)
        if down:
            for motor in self._motors.values():
                motor.lose_power()

    def follow(self, event: PinEvent) -> None:
        cycle, stepped, dir_high, enabled = event
        if enabled != self._enabled:
            self._enabled = enabled
            for channel, motor in self._motors.items():
                motor.enable(bool(enabled >> channel & 1), cycle / CLOCK_HZ)
        forward = dir_high ^ self._reversed
        while stepped:
            channel = stepped.bit_length() - 1
            stepped ^= 1 << channel
            motor = self._motors[channel]
            motor.step(1 if forward >> channel & 1 else -1, cycle / CLOCK_HZ)
            if motor.trips or motor.sensor_active != self._active[channel]:
                self.show_sensors()
            elif motor.sensor.next_change_s < math.inf:
                self._expect_change(motor)

    def quiet_steps(self) -> dict[int, int]:
        return {channel: motor.quiet_steps for channel, motor in self._motors.items()}

    def follow_quietly(self, events: Sequence[PinEvent]) -> None:
        """As `follow` for each, if they are within `quiet_steps`."""
        moved = 0
        for event in events:
            moved |= event[1]
        for channel, motor in self._motors.items():
            if bit := moved & 1 << channel:
                own = [event for event in events if event[1] & bit]
                for dir_high, steps in groupby(own, lambda event: event[2] & bit):
                    direction = 1 if dir_high ^ self._reversed & bit else -1
                    motor.step_quietly(direction, [step[0] / CLOCK_HZ for step in steps])

    def show_sensors(self) -> None:
        """Also for changes that no step made: a slip, a broken sensor, or a slow one's answer."""
        self.next_change_cycle = math.inf
        for channel, motor in self._motors.items():
            if motor.sensor_at(self._chip.cycle / CLOCK_HZ) != self._active.get(channel):
                self._show_sensor(channel)
            self._expect_change(motor)

    def _expect_change(self, motor: SimulatedMotor) -> None:
        self.next_change_cycle = min(self.next_change_cycle, motor.sensor.next_change_s * CLOCK_HZ + 1)

    def _show_sensor(self, channel: int) -> None:
        active = self._active[channel] = self._motors[channel].sensor_active
        low = active == (self._axes[channel].sensor_active == "low")
        self._chip.hold_low(self._board.channels[channel].sensor, low)
