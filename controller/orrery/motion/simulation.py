"""Simulated motors as a machine finds them at power-on."""

from collections.abc import Mapping

from orrery.motion.memory import Resting
from orrery_hardware.profile.machine import MachineProfile
from orrery_hardware.simulator.motor import SimulatedMotor


class PassingMemory:
    """Positions kept in this process only."""

    def __init__(self, positions: Mapping[str, Resting]) -> None:
        self._positions = positions

    def recall(self) -> Mapping[str, Resting]:
        return self._positions

    def remember(self, positions: Mapping[str, Resting]) -> None:
        self._positions = positions


def set_by_hand(profile: MachineProfile, start_deg: Mapping[str, float]) -> dict[str, Resting]:
    """A simulation has no hands, so its pointers without sensors start out set."""
    return {
        name: Resting(start_deg.get(name, axis.simulated.start_deg or 0.0))
        for name, axis in profile.axes.items()
        if not axis.sensor
    }


def motors_resting_at(profile: MachineProfile, positions: Mapping[str, Resting]) -> dict[str, SimulatedMotor]:
    motors = {}
    for name, axis in profile.axes.items():
        resting = positions.get(name)
        motors[name] = SimulatedMotor(axis, resting.angle_deg if resting else None)
        motors[name].slack_deg = resting.slack_deg if resting else 0.0
    return motors
