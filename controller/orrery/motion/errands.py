"""Work that one axis does on its own, such as homing, written as plain steps.

An errand is a generator. It yields a `Sweep`, and is sent the sensor edges seen on the way once
the motor has really come to rest. Other axes carry on meanwhile.
"""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import Generic, TypeVar

from orrery.motion.axis import Axis
from orrery.motion.ramps import approach
from orrery.motion.status import ProblemKind
from orrery_hardware.driver import SensorEdge, whole_steps

T = TypeVar("T")
Edges = list[SensorEdge]
GLITCH_DEG = 0.25  # a switch's bounce, or a spike on the wire


@dataclass(frozen=True)
class Sweep:
    distance_deg: float  # signed, and the bound of any search
    speed_deg_s: float
    until: Callable[[Edges], bool] = lambda edges: False


Steps = Generator[Sweep, Edges, T]
Errand = Callable[[Axis], Steps[T]]


class ErrandError(Exception):
    def __init__(self, problem: ProblemKind) -> None:
        super().__init__(problem.message)
        self.problem = problem


def add_unless_glitch(edges: Edges, edge: SensorEdge, axis: Axis) -> None:
    """An edge that at once undoes the one before cancels it."""
    if edges and abs(edge.step - edges[-1].step) <= GLITCH_DEG * axis.steps_per_deg:
        edges.pop()
    else:
        edges.append(edge)


class ErrandRun(Generic[T]):
    """Once `done`, it has a `result` or a `problem`."""

    def __init__(self, axis: Axis, errand: Errand[T]) -> None:
        self.done = False
        self.result: T | None = None
        self.problem: ProblemKind | None = None
        self._axis = axis
        self._steps = errand(axis)
        self._sweep: Sweep | None = None
        self._end: float | None = None  # None while coming to rest
        self._edges: Edges = []

    @property
    def sweeping(self) -> bool:
        return self._end is not None

    def see(self, edge: SensorEdge) -> None:
        add_unless_glitch(self._edges, edge, self._axis)

    def advance(self) -> None:
        """Plan one segment."""
        axis, sweep = self._axis, self._sweep
        if (
            sweep
            and self._end is not None
            and abs(self._end - axis.position) > 1e-6
            and not sweep.until(self._edges)
        ):
            speed = approach(
                self._end - axis.position, axis.speed, axis.speed_of(sweep.speed_deg_s), axis.acceleration
            )
            axis.move_to(axis.position + speed)
        else:
            self._end = None
            axis.brake()

    def resume(self) -> None:
        """The motor is at rest, and every edge has been seen: take the errand's next step."""
        edges, self._edges = self._edges, []
        try:
            self._sweep = self._steps.send(edges) if self._sweep else next(self._steps)
        except StopIteration as finished:
            self.done, self.result = True, finished.value
        except ErrandError as error:
            self.done, self.problem = True, error.problem
        else:
            self._end = whole_steps(self._axis.position + self._sweep.distance_deg * self._axis.steps_per_deg)

    def interrupt(self) -> None:
        self.done, self.problem = True, ProblemKind.INTERRUPTED


def jog(axis: Axis, degrees: float) -> Steps[None]:
    """Turn the pointer by `degrees`, backlash taken up, and never off a bounded dial."""
    shaft = axis.shaft + degrees * axis.steps_per_deg
    if axis.profile.travel_deg and axis.located:
        margin_deg = axis.profile.overrun_deg / 2  # enough to find a zero that is out
        shaft = min(
            max(shaft, axis.shaft_for(-margin_deg)), axis.shaft_for(axis.profile.travel_deg + margin_deg)
        )
    distance_deg = (axis.position_for(shaft) - axis.position) / axis.steps_per_deg
    yield Sweep(distance_deg, axis.profile.max_speed_deg_s / 2)
