"""A simulated motor that notes when each step came. The stepping process imports it by this name."""

from array import array

from orrery_hardware.simulator.motor import SimulatedMotor


class TimedMotor(SimulatedMotor):
    def __init__(self, axis):
        super().__init__(axis)
        self._times_s = array("d")

    def step(self, direction, at_s):
        self._times_s.append(at_s)
        super().step(direction, at_s)

    def take_times(self, _=None):
        times_s, self._times_s = self._times_s, array("d")
        return times_s
