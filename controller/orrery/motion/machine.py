"""The motors as one machine. Commands return at once; `tick` does the work. Use it from one thread."""

import math
from collections import deque
from collections.abc import Callable, Iterable
from functools import partial
from typing import TypeVar

from orrery.errors import MotionError
from orrery.motion import errands
from orrery.motion.axis import Axis
from orrery.motion.coils import Coils
from orrery.motion.errands import Errand, ErrandRun
from orrery.motion.feed import Feed
from orrery.motion.journey import Journey
from orrery.motion.keeper import Keeper
from orrery.motion.memory import Notebook, PositionMemory
from orrery.motion.path_table import Path
from orrery.motion.ramps import SEGMENT_S
from orrery.motion.recovery import Recovery
from orrery.motion.status import Activity, AxisState, MachineStatus, MotionEvent
from orrery_hardware.clock import Clock
from orrery_hardware.driver import Driver, DriverStatus
from orrery_hardware.profile.machine import MachineProfile
from orrery_hardware.profile.section import suggest

T = TypeVar("T")
BUSY_TICK_S = 2 * SEGMENT_S
FAULT_TICK_S = 0.25
FOLLOW_EVERY_S = 20  # the Moon moves 0.004° in this time
MAX_JOG_DEG = 1800
MIN_DAYS_PER_S = 0.001


class Machine:
    def __init__(
        self,
        profile: MachineProfile,
        driver: Driver,
        clock: Clock,
        memory: PositionMemory | None = None,
        home_at_start: bool = True,
    ) -> None:
        self._driver = driver
        self._clock = clock
        self._events: deque[MotionEvent] = deque(maxlen=200)
        counts = driver.poll().steps
        self._axes = [
            Axis(name, axis, n) for (name, axis), n in zip(profile.axes.items(), counts, strict=True)
        ]
        self._notebook = Notebook(memory, self._axes)
        self._keepers = {axis.name: Keeper(axis, self._events.append) for axis in self._axes}
        self._feed = Feed(driver, self._axes)
        self._coils = Coils(driver, self._axes)
        self._recovery = Recovery(driver, self._feed, list(self._keepers.values()), self._events.append)
        self._journey: Journey | None = None
        self._nudge: Journey | None = None  # a step to keep up with the clock, which hardly counts as moving
        self._now_jd: Callable[[], float] | None = None
        self._follow_at_s = math.inf
        self._homing = False  # asked for, as against one axis mending itself while the others carry on
        self._released = False
        if home_at_start:
            self.home()

    # Dates

    def jump(self, path: Path, jd: float) -> None:
        """Go to a date as fast as the limits allow."""
        self._accept_date(jd)
        self._journey = Journey(path, jd, self._feed.reached.jd)

    def crank(self, path: Path, jd: float, days_per_s: float | None = None) -> None:
        """Turn through time from the date shown. If none is shown, jump."""
        if days_per_s is not None and not days_per_s >= MIN_DAYS_PER_S:
            raise MotionError(f"The crank's rate must be at least {MIN_DAYS_PER_S} days a second.")
        self._accept_date(jd)
        self._journey = self._journey or Journey(path, jd, None)
        self._journey.steer(path, jd, days_per_s)

    def follow(self, path: Path, now_jd: Callable[[], float]) -> None:
        """Keep the pointers on the present moment, until another command."""
        self.jump(path, now_jd())
        self._now_jd, self._follow_at_s = now_jd, self._clock.monotonic_s() + FOLLOW_EVERY_S

    # Stopping

    def stop(self) -> None:
        """Slow down within the limits. A crank stops on a date; a jump stops between dates."""
        self._follow_at_s = math.inf
        for keeper in self._keepers.values():
            keeper.interrupt()
        if self._journey and not self._journey.stop_on_a_date():
            self._journey = None

    def emergency_stop(self) -> None:
        self._driver.halt()
        self.tick()

    def clear_faults(self) -> None:
        """Lift an emergency stop, and home whatever is out of service or unknown."""
        if self._recovery.active:
            self._recovery.acknowledge()
            self.tick()
        if not self._recovery.latched:
            self.home([axis.name for axis in self._axes if axis.state is not AxisState.READY])

    def release(self) -> None:
        """Once at rest, switch off even the coils that hold, and remember the positions."""
        self._follow_at_s = math.inf
        self._released = True
        self._coils.release_at_s = -math.inf

    # One axis at a time

    def home(self, names: Iterable[str] | None = None) -> None:
        keepers = [self._keeper(name) for name in (self._keepers if names is None else names)]
        self._refuse_if_stopped()
        for keeper in keepers:
            keeper.give_another_chance()
        self._homing = True

    def jog(self, name: str, degrees: float) -> ErrandRun[None]:
        axis = self._keeper(name).axis
        blind = axis.profile.travel_deg and not axis.located
        limit_deg = axis.profile.overrun_deg / 2 if blind else MAX_JOG_DEG
        if not abs(degrees) <= limit_deg:
            advice = (
                " Its position is unknown and it has hard stops, so home or set it first." if blind else ""
            )
            raise MotionError(f"Jog {name} by at most {limit_deg:g}° either way.{advice}")
        return self.start_errand(name, partial(errands.jog, degrees=degrees))

    def start_errand(self, name: str, errand: Errand[T]) -> ErrandRun[T]:
        """The pointers then show no date, until they are given one."""
        keeper = self._keeper(name)
        self._refuse_if_stopped()
        if self._recovery.fault:
            raise MotionError(self._recovery.fault.message)
        self._journey, self._follow_at_s = None, math.inf
        return keeper.start(errand)

    def set_position(self, name: str, angle_deg: float) -> None:
        """Say where a pointer without a sensor stands."""
        keeper = self._keeper(name)
        if keeper.axis.profile.sensor:
            raise MotionError(f"{name} has a home sensor. Home it instead.")
        span_deg = keeper.axis.profile.travel_deg or 360
        if not 0 <= angle_deg <= span_deg:
            raise MotionError(f"Give the angle that {name} points at, from 0 to {span_deg:g}.")
        if not self._feed.empty:
            raise MotionError("The pointers are moving. Stop them first.")
        keeper.set_by_hand(angle_deg)
        self._notebook.write()
        if self._journey:
            self._journey.restart()

    # Reading

    @property
    def busy(self) -> bool:
        """Whether there is motion still to come without anyone's help."""
        return not self._recovery.fault and (
            self._recovery.active or self._has_work() or not self._feed.empty
        )

    def status(self) -> MachineStatus:
        reached = self._feed.reached
        return MachineStatus(
            activity=self._activity(),
            jd=reached.jd,
            target_jd=self._journey.target_jd if self._journey else None,
            progress=reached.progress,
            fault=self._recovery.fault,
            energised=self._coils.energised,
            axes={
                name: k.status(s) for (name, k), s in zip(self._keepers.items(), reached.shafts, strict=True)
            },
        )

    def take_events(self) -> list[MotionEvent]:
        events = list(self._events)
        self._events.clear()
        return events

    # Working

    def tick(self) -> float:
        """Read the driver and keep it fed. Returns the seconds until it should be called again."""
        now_s = self._clock.monotonic_s()
        status = self._driver.poll()
        if not (status.fault or self._recovery.active):
            self._feed.catch_up(status)
        self._observe(status, now_s)
        if status.fault or self._recovery.active:
            return self._recover(status, now_s)
        if now_s >= self._follow_at_s and self._journey and self._now_jd:
            arrived = not self.busy
            self.follow(self._journey.path, self._now_jd)
            self._nudge = self._journey if arrived else None
        self._plan(now_s)
        if self.busy:
            return SEGMENT_S if self._feed.at_rest else BUSY_TICK_S  # an arrival is noticed promptly
        self._rest(now_s)
        return min(self._driver.max_poll_gap_s, self._coils.release_at_s - now_s, self._follow_at_s - now_s)

    def run_until_idle(self, on_tick: Callable[[], object] = lambda: None) -> None:
        """For a caller with nothing else to do."""
        while True:
            wait_s = self.tick()
            on_tick()
            if not self.busy:
                return
            self._clock.sleep(wait_s)

    def _observe(self, status: DriverStatus, now_s: float) -> None:
        for index, keeper in enumerate(self._keepers.values()):
            keeper.axis.sensor_active = status.sensors[index]
            edges = [edge for edge in status.edges if edge.axis == index] if status.edges else ()
            if (status.fault or self._recovery.active) and not keeper.errand:
                continue  # where the shafts stopped is not known yet
            if keeper.observe(edges, self._feed.reached.shafts[index], now_s) and self._journey:
                self._journey.correct()

    def _recover(self, status: DriverStatus, now_s: float) -> float:
        if self._recovery.handle(status, now_s):
            self._coils.forget()
            self._coils.release_at_s = now_s
            if self._journey:
                self._journey.restart()
            return 0.0
        if not self._recovery.fault:
            return SEGMENT_S
        if self._recovery.latched:
            self._journey, self._follow_at_s = None, math.inf
        self._homing = True
        self._feed.restate(None, 0.0)
        self._coils.rest(hold=False)
        return min(FAULT_TICK_S, self._driver.max_poll_gap_s)

    def _plan(self, now_s: float) -> None:
        keepers = self._keepers.values()
        for index, keeper in enumerate(keepers):
            if keeper.errand and not keeper.errand.sweeping and self._feed.has_settled(index):
                keeper.resume_errand(keeper.errand)
                if keeper.free and self._journey:
                    self._journey.restart()
        self._homing = self._homing and any(axis.state is AxisState.HOMING for axis in self._axes)
        free = [] if self._homing else [keeper.axis for keeper in keepers if keeper.free]
        while self._feed.wants_more and self._plan_segment(free):
            pass
        if not self._feed.empty:
            self._notebook.wipe()
            self._released = False
            in_use = [
                k.free or bool(k.errand) or not self._feed.has_settled(i) for i, k in enumerate(keepers)
            ]
            self._coils.switch_on(in_use, now_s)
            self._feed.send()

    def _plan_segment(self, free: list[Axis]) -> bool:
        journey = self._journey
        travelling = bool(journey and free and journey.advance(free))
        sweeping = any(k.errand and k.errand.sweeping for k in self._keepers.values())
        if not travelling and not sweeping and self._feed.at_rest:
            return False
        for keeper in self._keepers.values():
            if keeper.errand:
                keeper.errand.advance()
            elif not (travelling and keeper.free):
                keeper.axis.brake()
        at_rest = not any(axis.speed for axis in self._axes)
        self._feed.add(journey.jd if journey else None, journey.progress if journey else 0.0, at_rest)
        return True

    def _rest(self, now_s: float) -> None:
        self._feed.restate(self._journey.jd if self._journey else None, 1.0)
        if now_s >= self._coils.release_at_s:
            self._coils.rest(hold=not self._released)
            # Pointers with sensors find themselves, so they are not worth a write after every move.
            if self._released or not all(axis.profile.sensor for axis in self._axes):
                self._notebook.write()

    def _has_work(self) -> bool:
        keepers = self._keepers.values()
        travelling = self._journey and self._journey.under_way and any(keeper.free for keeper in keepers)
        return bool(travelling) or not self._feed.at_rest or any(keeper.errand for keeper in keepers)

    def _activity(self) -> Activity:
        if self._recovery.fault:
            return Activity.FAULT
        if self._homing and any(axis.state is AxisState.HOMING for axis in self._axes):
            return Activity.HOMING
        if self.busy and not (self._nudge and self._nudge is self._journey):
            return Activity.MOVING
        return Activity.IDLE if any(axis.state is AxisState.READY for axis in self._axes) else Activity.FAULT

    def _accept_date(self, jd: float) -> None:
        if not math.isfinite(jd):
            raise MotionError(f"{jd} is no date. Give a Julian day.")
        self._refuse_if_stopped()
        self._follow_at_s, self._nudge = math.inf, None

    def _refuse_if_stopped(self) -> None:
        if self._recovery.latched:
            raise MotionError(self._recovery.latched.message)

    def _keeper(self, name: str) -> Keeper:
        if name not in self._keepers:
            raise MotionError(
                f'This machine has no axis "{name[:40]}". {suggest(name.lower(), self._keepers)}'
            )
        return self._keepers[name]
