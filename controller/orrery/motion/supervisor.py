"""Keeps one axis in service: runs its errands, weighs what its sensor says, and gives up when it must."""

import math
from collections.abc import Callable, Sequence
from functools import partial
from typing import Any, TypeVar

from orrery.errors import MotionError
from orrery.motion.axis import Axis, short_way_deg
from orrery.motion.errands import Errand, ErrandRun, Steps, jog, take_up_slack
from orrery.motion.record import Record
from orrery.motion.sensing.homing import find_home
from orrery.motion.sensing.marks import if_mark_is_stretched
from orrery.motion.sensing.proof import NEAR_ENOUGH_DEG, prove
from orrery.motion.sensing.watch import LARGE_SLIP_DEG, WANDER_DEG, Reading, Suspicion, Watch
from orrery.motion.sensor_traits import FalseMark
from orrery.motion.sighting import Sighting
from orrery.motion.status import (
    AxisState,
    AxisStatus,
    EventKind,
    MotionEvent,
    ProblemKind,
    crosstalk_in_words,
)
from orrery_hardware.driver import Fault

T = TypeVar("T")
MAX_JOG_DEG = 1800
SHARE_BELIEVED_OF_A_PASS = 0.15  # of an inexact sensor's, so that its scatter averages out
STRAY_WIDTH_DEG = 10
SENSOR_TROUBLES = (
    ProblemKind.SENSOR_STUCK,
    ProblemKind.SENSOR_NOISY,
    ProblemKind.FALSE_MARK,
    ProblemKind.SLIPPING,
)


class AxisSupervisor:
    def __init__(self, axis: Axis, report: Callable[[MotionEvent], None]) -> None:
        self.axis = axis
        self.errand: ErrandRun[Any] | None = None
        self.proving = self.unattended = False
        self.alarm: Fault | None = None  # for the loop to halt the motors with
        self._report = report
        self._watch: Watch | None = None
        self._record = Record()
        self._suspicion: Suspicion | None = None  # that the errand under way is to settle
        self._doubted_offset: float | None = None  # the count that a proof found wanting, while it homes
        self._problem_in_words: str | None = None
        self._stray_deg = math.inf  # where the sensor was last on for no reason
        self._unexpected_play_deg = 0.0
        self._doubt_of_steps = ""  # from the last homing, to be told only if the pointer then fails
        if not axis.profile.sensor and axis.located:
            self._become(AxisState.READY)
        else:
            self.lose_position()

    @property
    def free(self) -> bool:
        """Whether it can go to a date."""
        return self.errand is None and self.axis.state is AxisState.READY

    @property
    def due_s(self) -> float:
        return self._watch.due_s if self._watch and not self.errand else math.inf

    def start(self, errand: Errand[T]) -> ErrandRun[T]:
        self.interrupt()
        self.errand = run = ErrandRun(self.axis, errand)
        return run

    def home(self, trust_count: bool = True) -> None:
        if self.axis.profile.sensor:
            self.start(lambda axis: self._find_home(trust_count))
            self._become(AxisState.HOMING)
        elif not self.axis.located:
            self.take_up_slack()  # now, before anyone reads its angle

    def give_another_chance(self) -> None:
        self._record.forgive()
        self.home()

    def prove(self, quickly_down_to_deg: float = math.inf, suspicion: Suspicion | None = None) -> None:
        if self.free and self.axis.profile.sensor:
            self.start(partial(prove, quickly_down_to_deg=quickly_down_to_deg))
            self.proving, self._suspicion = True, suspicion

    def jog_errand(self, degrees: float) -> Errand[None]:
        axis = self.axis
        blind = axis.profile.travel_deg and not axis.located
        limit_deg = axis.profile.overrun_deg / 2 if blind else MAX_JOG_DEG
        if not abs(degrees) <= limit_deg:
            advice = " Its position is unknown and it has hard stops, so home or set it first."
            raise MotionError(
                f"Jog {axis.name} by at most {limit_deg:g}° either way.{advice if blind else ''}"
            )
        return partial(jog, degrees=degrees)

    def take_up_slack(self) -> None:
        self.start(take_up_slack)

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
        self.proving, self._suspicion, self._doubted_offset = False, None, None
        if self.errand:
            self.errand.interrupt()
            self.errand = None
            self.watch_afresh()
        if self.axis.state is AxisState.HOMING:
            self._become(AxisState.UNKNOWN, ProblemKind.INTERRUPTED)

    def observe(self, sightings: Sequence[Sighting], shaft: float, now_s: float, may_move: bool) -> bool:
        """Take in what the driver reported. True if a slip was corrected."""
        self._record.now_s = now_s
        if self.errand:
            for sighting in sightings:
                self.errand.see(sighting)
            return False
        if not self._watch:
            return False
        if (
            (neighbour := self.axis.neighbour)
            and (sightings or self.axis.sensor_active)
            and neighbour.near_mark
        ):
            self.watch_afresh()
            return False
        match self._watch.judge(sightings, shaft, now_s):
            case Reading() as reading:
                return self._take_reading(reading)
            case Suspicion() as suspicion:
                self._record.doubt()
                self.watch_afresh()
                if may_move:
                    self.prove(suspicion=suspicion)
        return False

    def resume_errand(self, run: ErrandRun[Any]) -> None:
        """The motor has come to rest."""
        run.resume()
        if not run.done:
            return
        self.errand = None
        if self.proving:
            self._finish_proof(run)
        elif run.problem:
            self._retire(run.problem, run.problem_in_words)
        elif self.axis.state is AxisState.HOMING:
            self._finish_homing()
        self.watch_afresh()

    def watch_afresh(self) -> None:
        """After travel that the watch did not see, lest it miss the mark and cry slip."""
        watchable = self.axis.state is AxisState.READY and self.axis.profile.sensor
        self._watch = Watch(self.axis) if watchable else None

    def status(self, shaft: float) -> AxisStatus:
        axis, record = self.axis, self._record
        angle_deg = axis.angle_of(shaft) if axis.profile.travel_deg else axis.angle_of(shaft) % 360
        problem, in_words = self._diagnosis()
        return AxisStatus(
            state=axis.state,
            angle_deg=angle_deg if axis.located and axis.state is not AxisState.UNKNOWN else None,
            problem=problem,
            problem_in_words=in_words,
            sensor=axis.sensor_active,
            slips=record.slips,
            travelled_deg=axis.travelled_steps / axis.steps_per_deg,
            proved_s=record.proved_s,
            standing=record.standing,
            keeps_slipping=record.keeps_slipping,
            unexpected_play_deg=self._unexpected_play_deg,
            false_marks=axis.traits.false_marks,
            neighbour=axis.neighbour.name if axis.neighbour else None,
        )

    def _diagnosis(self) -> tuple[ProblemKind | None, str | None]:
        if self.axis.neighbour and self.axis.problem in SENSOR_TROUBLES:
            return ProblemKind.CROSSTALK, crosstalk_in_words(self.axis.neighbour.name)
        return self.axis.problem, self._problem_in_words

    def _find_home(self, trust_count: bool) -> Steps[None]:
        yield from find_home(self.axis, trust_count and not self.unattended)

    def _take_reading(self, reading: Reading) -> bool:
        if not self.axis.traits.exact:
            self._correct(SHARE_BELIEVED_OF_A_PASS * reading.ahead_deg)
        elif not reading.agrees:
            self._put_right(reading.ahead_deg)
            return True
        if reading.agrees:
            self._record.prove()
        return False

    def _finish_proof(self, run: ErrandRun[float]) -> None:
        suspicion, self.proving = self._suspicion, False
        if run.result is None:
            self._record.doubt()
            self.home(trust_count=False)
            self._suspicion, self._doubted_offset = suspicion, self.axis.offset
        elif abs(run.result) > self._least_slip_deg:
            self._put_right(run.result)
        else:
            if self.axis.traits.exact:  # as good as homing, and a single lost step shows no other way
                self._correct(run.result)
            else:  # a small error is from two crossings, a larger from more
                self._correct(run.result * (0.3 if abs(run.result) <= NEAR_ENOUGH_DEG else 0.8))
            self._record.prove()
            if suspicion:
                self._clear_of(suspicion)

    def _finish_homing(self) -> None:
        axis, doubted_offset, self._doubted_offset = self.axis, self._doubted_offset, None
        self._become(AxisState.READY)
        self._record.prove()
        self._doubt_of_steps = if_mark_is_stretched(axis)
        extra_deg = axis.traits.play_deg - axis.profile.backlash_deg - axis.profile.sensor_hysteresis_deg
        self._unexpected_play_deg = (
            extra_deg if abs(extra_deg) > self._least_slip_deg + 2 * WANDER_DEG else 0.0
        )
        if doubted_offset is not None:
            slip_deg = (axis.offset - doubted_offset) / axis.steps_per_deg
            slip_deg = slip_deg if axis.profile.travel_deg else short_way_deg(slip_deg)
            if abs(slip_deg) <= max(self._least_slip_deg, 2 * WANDER_DEG):
                self._clear_of(self._suspicion or Suspicion())
            else:
                self._tell_of_slip(slip_deg)
                if abs(slip_deg) > LARGE_SLIP_DEG and self._record.lost_too_often():
                    self._retire(ProblemKind.SLIPPING)
        if axis.state is AxisState.READY:
            self._tell(EventKind.HOMED, "Found its home sensor.")

    def _clear_of(self, suspicion: Suspicion) -> None:
        """The count was right, so it was the sensor that misled."""
        axis = self.axis
        if suspicion.from_a_pass:
            axis.traits = axis.traits.less_trusted()
        elif self._record.misled_too_often():
            self._retire(ProblemKind.SENSOR_NOISY)
        elif (stray_deg := suspicion.stray_deg) is not None:
            if abs(stray_deg - self._stray_deg) < STRAY_WIDTH_DEG / 2:  # once may be a passing light
                axis.traits = axis.traits.with_false_mark(FalseMark(stray_deg, STRAY_WIDTH_DEG))
            self._stray_deg = stray_deg

    @property
    def _least_slip_deg(self) -> float:
        """That a slow crossing can vouch for."""
        traits, step_deg = self.axis.traits, self.axis.profile.step_deg * (1 + 1e-6)
        return step_deg if traits.exact else step_deg + WANDER_DEG + 3 * traits.scatter_deg

    def _correct(self, ahead_deg: float) -> None:
        self.axis.offset += ahead_deg * self.axis.steps_per_deg

    def _put_right(self, ahead_deg: float) -> None:
        self._correct(ahead_deg)
        self._record.prove()
        if not self._record.is_wander(ahead_deg):
            self._tell_of_slip(ahead_deg)

    def _tell_of_slip(self, ahead_deg: float) -> None:
        self._record.slip()
        self._tell(EventKind.SLIP, f"Had slipped {ahead_deg:+.2f}°, and was put right.")

    def _become(self, state: AxisState, problem: ProblemKind | None = None) -> None:
        self.axis.state, self.axis.problem = state, problem
        self._problem_in_words = problem.message if problem else None
        self.watch_afresh()

    def _retire(self, problem: ProblemKind, in_words: str | None = None) -> None:
        self._become(AxisState.OUT_OF_SERVICE, problem)
        in_words = in_words or problem.message_for(self.axis.profile)
        self._problem_in_words = f"{in_words} {self._doubt_of_steps}".strip()
        self._tell(EventKind.OUT_OF_SERVICE, self._diagnosis()[1] or in_words)

    def _tell(self, kind: EventKind, message: str) -> None:
        self._report(MotionEvent(kind, self.axis.name, message))
