"""A whole machine on simulated motors, for a maker's own tests. See docs/simulator.md."""

import math
import os
from collections.abc import Mapping
from functools import partial
from numbers import Real
from typing import Self

from orrery.dates import Date, jd_from_unix, parse_date
from orrery.errors import MotionError, SettingsError
from orrery.models import pointers, shaft_angles
from orrery.motion.axis import short_way_deg
from orrery.motion.axis_names import known_axis
from orrery.motion.machine import Machine
from orrery.motion.memory import Resting
from orrery.motion.simulation import PassingMemory, motors_resting_at, set_by_hand
from orrery.settings import Settings, load_settings
from orrery_hardware.clock import Clock, RealClock, VirtualClock
from orrery_hardware.errors import HardwareError
from orrery_hardware.rig import open_rig
from orrery_hardware.simulator.motor import Shaft

__all__ = ["Bench", "Shaft"]


class Bench:
    """A profile's own driver with simulated motors behind it, switched on and homed.

    Each command returns when the pointers have stopped, with the seconds that it took.
    """

    def __init__(
        self,
        profile: str | os.PathLike[str] | Settings = "simulator",
        *,
        start_deg: Mapping[str, float] | None = None,
        real_time: bool = False,
        home: bool = True,
    ) -> None:
        self.settings = profile if isinstance(profile, Settings) else load_settings(profile)
        self.clock: Clock = RealClock() if real_time else VirtualClock()
        if not isinstance(start_deg, Mapping | None):
            raise MotionError('start_deg maps pointers to angles, like {"moon": 90}.')
        start_deg = {name: _number(deg, "start_deg") for name, deg in (start_deg or {}).items()}
        by_hand = set_by_hand(self.settings, start_deg)
        starts = {self._known(name): Resting(deg) for name, deg in start_deg.items()} | by_hand
        try:
            self.rig = open_rig(self.settings, self.clock, motors_resting_at(self.settings, starts))
        except HardwareError as error:
            raise SettingsError(str(error)) from None
        mechanism = self.settings.mechanism
        self.path = partial(shaft_angles, model=mechanism.model, gearing=mechanism.gearing)
        self.machine = Machine(self.settings, self.rig.driver, self.clock, PassingMemory(by_hand), home)
        self.settle()

    def home(self) -> float:
        self.machine.home()
        return self.settle()

    def goto(self, date: str | Date | float) -> float:
        """Jump to a date, given as text, parsed, or as a Julian day."""
        self.machine.jump(self.path, self._jd_of(date))
        return self.settle()

    def crank(self, days: float, days_per_s: float | None = None) -> float:
        """Turn through time from the date shown: from now, on a bench that has shown none."""
        days = _number(days, "days")
        days_per_s = None if days_per_s is None else _number(days_per_s, "days_per_s")
        if self.machine.status().jd is None:
            self.goto("now")
        self.machine.crank(self.path, self._jd_of(self.jd + days), days_per_s)
        return self.settle()

    def follow(self, seconds: float) -> None:
        """Keep the pointers on the clock's present moment for so long."""
        _number(seconds, "seconds")
        self.machine.follow(self.path, lambda: jd_from_unix(self.clock.unix_s()))
        self.wait(seconds)
        self.settle()

    def wait(self, seconds: float) -> None:
        end_s = self.clock.monotonic_s() + _number(seconds, "seconds")
        while (left_s := end_s - self.clock.monotonic_s()) > 1e-6:
            self.clock.sleep(min(self.machine.tick(), left_s))
        self.machine.tick()

    def settle(self) -> float:
        start_s = self.clock.monotonic_s()
        self.machine.run_until_idle()
        return self.clock.monotonic_s() - start_s

    @property
    def jd(self) -> float:
        jd = self.machine.status().jd
        if jd is None:
            raise MotionError('The pointers show no date. Call goto first, as in bench.goto("today").')
        return jd

    def motor(self, name: str) -> Shaft:
        return self.rig.shafts[self._known(name)]

    def one_step(self, name: str) -> float:
        """In degrees."""
        return self.settings.axes[self._known(name)].step_deg

    def shaft_error(self, name: str) -> float:
        """Degrees between the true shaft and the angle that the date shown calls for."""
        error_deg = self.motor(name).angle_deg - float(self.path(self.jd)[name])
        return abs(error_deg if self.settings.axes[name].travel_deg else short_way_deg(error_deg))

    def problem(self, name: str) -> str | None:
        """Why an axis cannot be used, such as "sensor_stuck"; None if it can."""
        return self.machine.status().axes[self._known(name)].problem

    def close(self) -> None:
        self.rig.driver.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def _jd_of(self, date: str | Date | float) -> float:
        if isinstance(date, Date):
            return date.jd
        if isinstance(date, str):
            return parse_date(date, now_jd=jd_from_unix(self.clock.unix_s())).jd
        jd = _number(date, "A Julian day")
        pointers(jd)  # refuses one that is out of range
        return jd

    def _known(self, name: str) -> str:
        return known_axis(str(name), self.settings.axes)


def _number(value: object, what: str) -> float:
    if not isinstance(value, Real) or not math.isfinite(value):
        raise MotionError(f"{what} must be a finite number, not {value!r:.40}.")
    return float(value)
