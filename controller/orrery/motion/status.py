"""What the machine says of itself. Every value is immutable, so any thread may read it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple

from orrery.motion.sensor_traits import FalseMark
from orrery_hardware.driver import Fault
from orrery_hardware.profile.axis import AxisProfile


class Activity(StrEnum):
    HOMING = "homing"
    MOVING = "moving"
    IDLE = "idle"
    FAULT = "fault"  # the driver has stopped, or no pointer can be used


class AxisState(StrEnum):
    UNKNOWN = "unknown"
    HOMING = "homing"
    READY = "ready"
    OUT_OF_SERVICE = "out_of_service"


class ProblemKind(StrEnum):
    SENSOR_STUCK = "sensor_stuck"
    SENSOR_MISSING = "sensor_missing"
    SENSOR_NOISY = "sensor_noisy"
    SENSOR_SLOW = "sensor_slow"
    FALSE_MARK = "false_mark"
    CROSSTALK = "crosstalk"
    SLIPPING = "slipping"
    NOT_SET = "not_set"
    INTERRUPTED = "interrupted"
    # A geared replica's
    MARK_MISSED = "mark_missed"
    MARKS_DISAGREE = "marks_disagree"
    ANOTHER_DATE = "another_date"
    DATE_UNKNOWN = "date_unknown"
    NO_SAFE_WAY = "no_safe_way"

    @property
    def message(self) -> str:
        return _MESSAGES[self]

    def message_for(self, axis: AxisProfile) -> str:
        if self is ProblemKind.SENSOR_MISSING and axis.travel_deg:
            return f"{self.message} Or it has slipped: then give the rough angle that it reads."
        return self.message


_MESSAGES = {
    ProblemKind.SENSOR_STUCK: "The home sensor is stuck on, or the pointer is jammed on it. "
    "Check that the pointer turns, and the sensor's wiring and polarity.",
    ProblemKind.SENSOR_MISSING: "The home sensor is missing: it never switched. If the pointer turned, check "
    "the sensor's wire and magnet. If not, it is jammed or its motor has no power.",
    ProblemKind.SENSOR_NOISY: "The home sensor is noisy: it switches at random. "
    "Shade it from sunlight, and keep its wire away from the motor's.",
    ProblemKind.SENSOR_SLOW: "The home sensor answers too late to be of use. "
    "Fit a quicker one, or a smaller capacitor on its wire.",
    ProblemKind.FALSE_MARK: "The home sensor sees more than one mark, and cannot tell which is home. "
    "Shade it and move any steel or magnet away, or set sensor_width_deg to the true mark's width.",
    ProblemKind.CROSSTALK: "Another pointer's magnet trips this home sensor. "
    "Move them further apart, or fit a smaller magnet.",
    ProblemKind.SLIPPING: "The pointer keeps slipping. Look for rubbing or a loose hub, or lower its speed. "
    "If its driver is slow to wake, set wake_ms. Wrong steps_per_turn look the same: calibrate it.",
    ProblemKind.NOT_SET: "Its position is unknown, and it has no sensor. Set it by hand.",
    ProblemKind.INTERRUPTED: "It was stopped before it had finished. Try again.",
    ProblemKind.MARK_MISSED: "A mark did not come when it should, so the motor was stopped. Look for a jam, "
    "a slipped coupling, a stripped wheel or a failed sensor. See that the crank turns freely by hand, "
    "then clear the fault.",
    ProblemKind.MARKS_DISAGREE: "Its marks fit no date in the range. A wheel may have jumped a tooth, a "
    'sensor moved, or the motor may turn the wrong way. Check the pointers, then run "orrery calibrate".',
    ProblemKind.ANOTHER_DATE: "Its marks fit a date far from the one that was stored or typed. Read the date "
    'off the dials, and type it. If this comes again, a magnet has moved: run "orrery calibrate --on DATE".',
    ProblemKind.DATE_UNKNOWN: "It has too few marks to find its own date. Read the date off the dials, and "
    "type it.",
    ProblemKind.NO_SAFE_WAY: "Nothing stored shows which way the crank can safely turn. Read the date off "
    "the dials, and type it.",
}


def crosstalk_in_words(neighbour: str) -> str:
    return ProblemKind.CROSSTALK.message.replace("Another pointer's magnet", f"The magnet of {neighbour}")


def false_marks_in_words(marks: Sequence[FalseMark]) -> str:
    return (
        f"Its home sensor also switches {', and '.join(map(str, marks))}, which is not home and is ignored. "
        "Shade it, and move any steel or magnet away."
    )


class Standing(StrEnum):
    """What the last evidence said of a count."""

    PROVED = "proved"
    DOUBTED = "doubted"
    SLIPPED = "slipped"  # and was put right


class AxisStatus(NamedTuple):
    state: AxisState
    angle_deg: float | None  # where the pointer stands now; None until that is known
    problem: ProblemKind | None
    problem_in_words: str | None
    sensor: bool
    slips: int
    travelled_deg: float
    proved_s: float | None  # on the monotonic clock: when its sensor last agreed with its count
    standing: Standing
    keeps_slipping: bool
    unexpected_play_deg: float  # backlash and hysteresis beyond the profile's; 0 unless it is clear
    false_marks: tuple[FalseMark, ...]
    neighbour: str | None  # whose magnet trips its sensor
    marks: tuple[tuple[str, bool], ...] = ()  # a crank's: whether each shaft is on its mark

    @property
    def concern(self) -> str | None:
        """What needs attention, though the pointer is in service."""
        if self.problem:
            return None
        if self.keeps_slipping:
            return ProblemKind.SLIPPING.message
        if self.neighbour:
            return crosstalk_in_words(self.neighbour)
        if self.false_marks:
            return false_marks_in_words(self.false_marks)
        if extra_deg := self.unexpected_play_deg:
            return (
                f"Its backlash and its sensor's hysteresis come to {abs(extra_deg):.1f}° "
                f"{'more' if extra_deg > 0 else 'less'} than the profile says, so it may be that far out. "
                "Calibrate it."
            )
        return None


@dataclass(frozen=True)
class Resting:
    """What is remembered of an axis while the power is off."""

    angle_deg: float
    slack_deg: float = 0.0  # backlash still to take up going forward, lest it add up night by night
    within_deg: float = 0.0  # a crank may be anywhere this near


@dataclass(frozen=True)
class MachineStatus:
    activity: Activity
    jd: float | None  # the date shown; in a jump, the one left; None if the pointers show no date
    target_jd: float | None
    progress: float  # of the present jump or crank, 0 to 1
    fault: Fault | None
    energised: bool
    proving: bool  # some pointer is away, checking its count
    axes: Mapping[str, AxisStatus]


class EventKind(StrEnum):
    HOMED = "homed"
    SLIP = "slip"
    OUT_OF_SERVICE = "out_of_service"
    FAULT = "fault"
    RECOVERED = "recovered"


@dataclass(frozen=True)
class MotionEvent:
    kind: EventKind
    axis: str | None
    message: str
