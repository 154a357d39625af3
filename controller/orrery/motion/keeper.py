"""Keeps one axis in service: runs its errands, watches its count, and gives up on it when it must."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from orrery.motion.axis import Axis
from orrery.motion.errands import Errand, ErrandRun
from orrery.motion.homing import find_home
from orrery.motion.status import AxisState, AxisStatus, EventKind, MotionEvent, ProblemKind
from orrery.motion.supervision import LARGE_SLIP_DEG, LOST, Watch
from orrery_hardware.driver import SensorEdge

T = TypeVar("T")
LARGE_SLIPS_ALLOWED = 2  # within the window; one more takes the axis out of service
SLIP_WINDOW_S = 3600


class Keeper:
    def __init__(self, axis: Axis, report: Callable[[MotionEvent], None]) -> None:
        self.axis = axis
        self.errand: ErrandRun[Any] | None = None
        self._report = report
        self._watch: Watch | None = None
        self._slips = 0
        self._large_slips_s: deque[float] = deque(maxlen=LARGE_SLIPS_ALLOWED)
        if not axis.profile.sensor:
            self._become(AxisState.READY) if axis.located else self.lose_position()

    @property
    def free(self) -> bool:
        """Whether it can go to a date."""
        return self.errand is None and self.axis.state is AxisState.READY

    def start(self, errand: Errand[T]) -> ErrandRun[T]:
        self.interrupt()
        self.errand = run = ErrandRun(self.axis, errand)
        return run

    def home(self) -> None:
        if self.axis.profile.sensor:
            self.start(find_home)
            self._become(AxisState.HOMING)

    def give_another_chance(self) -> None:
        self._large_slips_s.clear()
        if self.axis.problem is ProblemKind.SENSOR_MISSING:
            self.axis.located = False  # a wrong memory may have cut the search short
        self.home()

    def set_by_hand(self, angle_deg: float) -> None:
        self.axis.locate(self.axis.shaft, angle_deg)
        self._become(AxisState.READY)

    def lose_position(self) -> None:
        self.interrupt()
        if not self.axis.profile.sensor:
            self.axis.located = False
            self._become(AxisState.UNKNOWN, ProblemKind.NOT_SET)
        elif self.axis.state is not AxisState.OUT_OF_SERVICE:
            self._become(AxisState.UNKNOWN)

    def interrupt(self) -> None:
        if self.errand:
            self.errand.interrupt()
            self.errand = None
            self.watch_afresh()
        if self.axis.state is AxisState.HOMING:
            self._become(AxisState.UNKNOWN, ProblemKind.INTERRUPTED)

    def observe(self, edges: Sequence[SensorEdge], shaft: float, now_s: float) -> bool:
        """Take in what the driver reported. True if the count was corrected."""
        if self.errand:
            for edge in edges:
                self.errand.see(edge)
            return False
        if not self._watch or not (slip_deg := self._watch.slip_deg(edges, shaft)):
            return False
        self._slips += 1
        if slip_deg != LOST:
            self.axis.offset += slip_deg * self.axis.steps_per_deg
        if abs(slip_deg) <= LARGE_SLIP_DEG:
            self._tell(EventKind.SLIP, f"Had slipped {slip_deg:+.2f}°, and was put right.")
            return True
        recent = [at_s for at_s in self._large_slips_s if now_s - at_s < SLIP_WINDOW_S]
        self._large_slips_s.append(now_s)
        if len(recent) == LARGE_SLIPS_ALLOWED:
            self._retire(ProblemKind.SLIPPING)
        else:
            self._tell(EventKind.SLIP, "Was far from where it should be, and is homing again.")
            self.home()
        return False

    def resume_errand(self, run: ErrandRun[Any]) -> None:
        """The motor has come to rest."""
        run.resume()
        if not run.done:
            return
        self.errand = None
        if run.problem:
            self._retire(run.problem)
        elif self.axis.state is AxisState.HOMING:
            self._become(AxisState.READY)
            self._tell(EventKind.HOMED, "Found its home sensor.")
        else:
            self.watch_afresh()

    def watch_afresh(self) -> None:
        """After travel that the watch did not see, lest it miss the mark and cry slip."""
        watchable = self.axis.state is AxisState.READY and self.axis.profile.sensor
        self._watch = Watch(self.axis) if watchable else None

    def status(self, shaft: float) -> AxisStatus:
        axis = self.axis
        angle_deg = axis.angle_of(shaft) if axis.profile.travel_deg else axis.angle_of(shaft) % 360
        return AxisStatus(
            state=axis.state,
            angle_deg=angle_deg if axis.located and axis.state is not AxisState.UNKNOWN else None,
            problem=axis.problem,
            sensor=axis.sensor_active,
            slips=self._slips,
            travelled_deg=axis.travelled_steps / axis.steps_per_deg,
        )

    def _become(self, state: AxisState, problem: ProblemKind | None = None) -> None:
        self.axis.state, self.axis.problem = state, problem
        self.watch_afresh()

    def _retire(self, problem: ProblemKind) -> None:
        self._become(AxisState.OUT_OF_SERVICE, problem)
        self._tell(EventKind.OUT_OF_SERVICE, problem.message)

    def _tell(self, kind: EventKind, message: str) -> None:
        self._report(MotionEvent(kind, self.axis.name, message))
