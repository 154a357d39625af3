"""Keeps one axis in service: runs its errands, watches its count, and gives up on it when it must."""

from collections import deque
from collections.abc import Callable, Sequence
from typing import Any, TypeVar

from orrery.motion.axis import Axis
from orrery.motion.errands import Errand, ErrandRun
from orrery.motion.homing import find_home
from orrery.motion.status import AxisState, AxisStatus, EventKind, MotionEvent, ProblemKind
from orrery.motion.supervision import LARGE_SLIP_DEG, Watch
from orrery_hardware.driver import SensorEdge

T = TypeVar("T")
DOUBTS_ALLOWED = 2  # homings within the window; one more takes the axis out of service
DOUBT_WINDOW_S = 3600


class Keeper:
    def __init__(self, axis: Axis, report: Callable[[MotionEvent], None]) -> None:
        self.axis = axis
        self.errand: ErrandRun[Any] | None = None
        self._report = report
        self._watch: Watch | None = None
        self._slips = 0
        self._doubts_s: deque[float] = deque(maxlen=DOUBTS_ALLOWED)
        if not axis.profile.sensor and axis.located:
            self._become(AxisState.READY)
        else:
            self.lose_position()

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
        self._doubts_s.clear()
        self.home()

    def set_by_hand(self, angle_deg: float) -> None:
        self.axis.locate(self.axis.shaft, angle_deg)
        if not self.axis.profile.sensor:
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
        if not self._watch:
            return False
        slip_deg = self._watch.slip_deg(edges, shaft)
        if self._watch.noisy:
            self._doubt(ProblemKind.SENSOR_NOISY, "Its sensor switched where it has no mark", now_s)
        elif abs(slip_deg) > LARGE_SLIP_DEG:
            # The count is left alone: it may be the sensor that lies, and it keeps a spiral off its stops.
            self._slips += 1
            self._doubt(ProblemKind.SLIPPING, "It was far from where it should be", now_s)
        elif slip_deg:
            self._slips += 1
            self.axis.offset += slip_deg * self.axis.steps_per_deg
            self._tell(EventKind.SLIP, f"Had slipped {slip_deg:+.2f}°, and was put right.")
            return True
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
            problem_in_words=axis.problem.message_for(axis.profile) if axis.problem else None,
            sensor=axis.sensor_active,
            slips=self._slips,
            travelled_deg=axis.travelled_steps / axis.steps_per_deg,
        )

    def _doubt(self, problem: ProblemKind, why: str, now_s: float) -> None:
        recent = [at_s for at_s in self._doubts_s if now_s - at_s < DOUBT_WINDOW_S]
        self._doubts_s.append(now_s)
        if len(recent) == DOUBTS_ALLOWED:
            self._retire(problem)
        else:
            self._tell(EventKind.SLIP, f"{why}, so it is homing again.")
            self.home()

    def _become(self, state: AxisState, problem: ProblemKind | None = None) -> None:
        self.axis.state, self.axis.problem = state, problem
        self.watch_afresh()

    def _retire(self, problem: ProblemKind) -> None:
        self._become(AxisState.OUT_OF_SERVICE, problem)
        self._tell(EventKind.OUT_OF_SERVICE, problem.message_for(self.axis.profile))

    def _tell(self, kind: EventKind, message: str) -> None:
        self._report(MotionEvent(kind, self.axis.name, message))
