"""The stepping engine on mock pins and a virtual clock. It catches up with the clock when called."""

from collections.abc import Mapping, Sequence

from orrery_hardware.clock import Clock
from orrery_hardware.driver import DriverStatus, Segment
from orrery_hardware.gpio.engine import SteppingEngine
from orrery_hardware.gpio.limits import MAX_POLL_GAP_S
from orrery_hardware.gpio.mock_board import MockBoard
from orrery_hardware.gpio.plan import PinPlan
from orrery_hardware.gpio.timing import VirtualTiming
from orrery_hardware.simulator.motor import SimulatedMotor


class VirtualDriver:
    max_poll_gap_s = MAX_POLL_GAP_S

    def __init__(self, plan: PinPlan, motors: Mapping[str, SimulatedMotor], clock: Clock) -> None:
        timing = VirtualTiming()
        self.board = MockBoard(plan, motors, timing)
        self._engine = SteppingEngine(plan, self.board, timing)
        self._clock = clock

    def poll(self) -> DriverStatus:
        return self._caught_up().poll()

    def push(self, segments: Sequence[Segment]) -> None:
        self._caught_up().push(segments)

    def halt(self) -> None:
        self._caught_up().halt()

    def clear_fault(self) -> None:
        self._caught_up().clear_fault()

    def energise(self, axes: Sequence[bool]) -> None:
        self._caught_up().energise(axes)

    def close(self) -> None:
        self._caught_up().close()

    def press_emergency_stop(self, down: bool) -> None:
        self._caught_up()
        self.board.press_emergency_stop(down)
        self._caught_up()

    def _caught_up(self) -> SteppingEngine:
        self._engine.run_until(self._clock.monotonic_s())
        self._engine.hear_from_host()
        return self._engine
