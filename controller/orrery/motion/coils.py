"""Coils are on for a move and off soon after, since idle ones only make heat."""

import math
from collections.abc import Sequence

from orrery.motion.axis import Axis
from orrery.motion.status import AxisState
from orrery_hardware.driver import Driver

LINGER_S = 1.0  # lets the pointers settle, and bridges the pauses of a finger on the crank


class Coils:
    def __init__(self, driver: Driver, axes: Sequence[Axis]) -> None:
        self._driver = driver
        self._axes = axes
        self._on = [False] * len(axes)
        self.release_at_s = math.inf

    @property
    def energised(self) -> bool:
        return any(self._on)

    def switch_on(self, wanted: list[bool], now_s: float) -> None:
        self._set(wanted)
        self.release_at_s = now_s + LINGER_S

    def rest(self, hold: bool) -> None:
        self._set([hold and axis.profile.hold and axis.state is AxisState.READY for axis in self._axes])
        self.release_at_s = math.inf

    def forget(self) -> None:
        """After a fault the driver may have released them by itself."""
        self._on = []

    def _set(self, on: list[bool]) -> None:
        if on != self._on:
            self._on = on
            self._driver.energise(on)
