"""What is remembered of the pointers while the power is off."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from typing import Protocol

from orrery.motion.axis import Axis
from orrery.motion.status import AxisState
from orrery_hardware.driver import whole_steps


@dataclass(frozen=True)
class Resting:
    angle_deg: float
    slack_deg: float = 0.0  # backlash still to take up going forward, lest it add up night by night


class PositionMemory(Protocol):
    def recall(self) -> Mapping[str, Resting]: ...

    def remember(self, positions: Mapping[str, Resting]) -> None:
        """Replace what is remembered. Must have reached the disk when it returns."""


class Notebook:
    """An axis is struck out before it moves and written at rest, so a power cut leaves truth or nothing."""

    def __init__(self, memory: PositionMemory | None, axes: Sequence[Axis]) -> None:
        self._memory = memory
        self._axes = axes
        self._written = dict(memory.recall()) if memory else {}
        for axis in axes:
            if resting := self._written.get(axis.name):
                axis.shaft += min(resting.slack_deg * axis.steps_per_deg, axis.backlash)
                axis.locate(axis.shaft, resting.angle_deg)

    def write(self, leaving_out: Sequence[bool] = ()) -> None:
        """`leaving_out` has one item an axis."""
        positions = {
            axis.name: _resting(axis)
            for axis, left_out in zip_longest(self._axes, leaving_out)
            if not left_out and _worth_remembering(axis)
        }
        if self._memory and positions != self._written:
            self._memory.remember(positions)
            self._written = positions


def _worth_remembering(axis: Axis) -> bool:
    if axis.profile.sensor:
        return axis.located and axis.profile.travel_deg is not None  # it bounds the search for home
    return axis.state == AxisState.READY


def _resting(axis: Axis) -> Resting:
    angle_deg = axis.angle_of(axis.shaft)
    slack_deg = (axis.shaft - whole_steps(axis.position)) / axis.steps_per_deg
    return Resting(angle_deg if axis.profile.travel_deg else angle_deg % 360, slack_deg)
