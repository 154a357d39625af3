"""A stepper, its gears and its home sensor, as the world sees them."""

import math
import random
from typing import TYPE_CHECKING, Literal, Protocol, get_args

if TYPE_CHECKING:  # a stepping process is sent these motors, and has no use for pydantic
    from orrery_hardware.profile.axis import AxisProfile

SensorFailure = Literal["stuck", "missing", "noisy"]
STALL_OVER_LIMIT = 2.5  # the motor stalls at this many times the profile's top speed
NOISY_FLIPS_PER_DEG = 0.3
POWER_ON_FROM_HOME_DEG = 25.0  # on the side that homing comes from, so that a maker need not wait long


class Shaft(Protocol):
    """What a test may see of a simulated motor and do to it, in whichever process it lives."""

    @property
    def angle_deg(self) -> float:
        """The pointer's true angle. It does not wrap, so whole turns show."""

    @property
    def energised(self) -> bool: ...

    @property
    def lost_steps(self) -> int:
        """Steps that did not turn it: too fast, jammed, coils off, or against a hard stop."""

    @property
    def hit_hard_stop(self) -> bool: ...

    def slip(self, degrees: float) -> None:
        """Turn the pointer without the driver's knowledge."""

    def jam(self, jammed: bool = True) -> None: ...

    def break_sensor(self, failure: SensorFailure | None) -> None:
        """Make the sensor read always on ("stuck"), always off ("missing") or at random. None mends it."""


class SimulatedMotor:
    def __init__(self, axis: "AxisProfile", start_deg: float | None = None) -> None:
        truth = axis.simulated
        self._has_sensor = axis.sensor
        self._mark_width_deg = None if axis.travel_deg else axis.sensor_width_deg  # None for a flag
        self._hysteresis_deg = axis.sensor_hysteresis_deg
        self._step_deg = float(360 / (truth.steps_per_turn or axis.steps_per_turn))
        self._backlash_deg = axis.backlash_deg if truth.backlash_deg is None else truth.backlash_deg
        self._home_deg = axis.home_deg if truth.home_deg is None else truth.home_deg
        self._shortest_interval_s = 1 / (STALL_OVER_LIMIT * axis.max_steps_per_s)
        self._stops_deg = (
            (-axis.overrun_deg, axis.travel_deg + axis.overrun_deg)
            if axis.travel_deg
            else (-math.inf, math.inf)
        )
        near_home_deg = self._home_deg + POWER_ON_FROM_HOME_DEG * (1 if axis.travel_deg else -1)
        self.angle_deg = next(a for a in (start_deg, truth.start_deg, near_home_deg) if a is not None)
        self.energised = False
        self.lost_steps = 0
        self.hit_hard_stop = False
        self.slack_deg = 0.0  # how far the motor must turn forward before the pointer follows
        self.noise = random.Random(0)
        self._last_step_s = -math.inf
        self._jammed = False
        self._failure: SensorFailure | None = None
        self._flipped = False
        self._on_mark = self._beyond_mark_deg() <= 0

    @property
    def sensor_active(self) -> bool:
        if not self._has_sensor or self._failure == "missing":
            return False
        return self._failure == "stuck" or self._on_mark != self._flipped

    def step(self, direction: int, at_s: float) -> None:
        """One step, as a pin's edge gives it. `direction` is +1 or -1."""
        self._turn(direction, 1, at_s - self._last_step_s)
        self._last_step_s = at_s

    def run(self, direction: int, count: int, interval_s: float) -> int:
        """Many even steps, cheaply. Stops early where the sensor may change; returns the steps taken."""
        switch_deg = self._hysteresis_deg if self._on_mark else 0.0
        clear_steps = int(abs(self._beyond_mark_deg() - switch_deg) / self._step_deg)
        taken = 1 if self._failure == "noisy" else min(count, clear_steps or 1)
        self._turn(direction, taken, interval_s)
        return taken

    def slip(self, degrees: float) -> None:
        if not math.isfinite(degrees):
            raise ValueError(f"A slip is a number of degrees, not {degrees}.")
        self.angle_deg = min(max(self.angle_deg + degrees, self._stops_deg[0]), self._stops_deg[1])
        self._sense()

    def jam(self, jammed: bool = True) -> None:
        self._jammed = jammed

    def break_sensor(self, failure: SensorFailure | None) -> None:
        if failure not in (*get_args(SensorFailure), None):
            raise ValueError(
                f'A sensor is "stuck", "missing" or "noisy", or mended by None; not {failure!r}.'
            )
        self._failure = failure
        self._flipped = False

    def _turn(self, direction: int, count: int, interval_s: float) -> None:
        if self._jammed or not self.energised or interval_s < self._shortest_interval_s:
            self.lost_steps += count
            return
        slack_deg = self.slack_deg - direction * count * self._step_deg
        self.slack_deg = min(max(slack_deg, 0.0), self._backlash_deg)
        self.angle_deg += self.slack_deg - slack_deg
        if not self._stops_deg[0] <= self.angle_deg <= self._stops_deg[1]:
            stop_deg = self._stops_deg[direction > 0]
            self.lost_steps += math.ceil(abs(self.angle_deg - stop_deg) / self._step_deg)
            self.hit_hard_stop = True
            self.angle_deg = stop_deg
        self._sense()
        if self._failure == "noisy" and self.noise.random() < NOISY_FLIPS_PER_DEG * self._step_deg:
            self._flipped = not self._flipped

    def _sense(self) -> None:
        self._on_mark = self._beyond_mark_deg() <= (self._hysteresis_deg if self._on_mark else 0)

    def _beyond_mark_deg(self) -> float:
        from_home_deg = self.angle_deg - self._home_deg
        if self._mark_width_deg is None:
            return from_home_deg
        return abs((from_home_deg + 180) % 360 - 180) - self._mark_width_deg / 2
