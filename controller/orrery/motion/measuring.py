"""The errand that measures an axis from its sensor, for `orrery calibrate` and `orrery doctor`."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise
from statistics import fmean, linear_regression

from orrery.motion.axis import Axis
from orrery.motion.errands import ErrandError, Steps
from orrery.motion.sensing import marks
from orrery.motion.sensing.crossing import REACH_DEG, go_to
from orrery.motion.sensing.homing import MAY_PASS, find_home
from orrery.motion.sensing.marks import Mark
from orrery.motion.sensing.study import CROSSINGS
from orrery.motion.sensor_traits import SensorTraits
from orrery.motion.status import ProblemKind

TURNS_MEASURED = 4
LONGEST_TURN = 4.5  # of the profile's: finds the mark though the microsteps are set four times too fine
MAX_MARKS_A_TURN = 3
TURNS_AGREE_DEG = 3.0  # an eccentric wheel makes them differ by up to four times its runout
LEAST_SCATTER_DEG = 0.1  # a few crossings can make an inexact sensor look better than it is
STANDARD_ERRORS = 4  # in each uncertainty that is stated
BYJ48_HALF_STEPS = Fraction(1650688, 405)  # 64 half steps, geared 25792:405
COMMON_STEPS_PER_TURN = (Fraction(4096), Fraction(2048), BYJ48_HALF_STEPS, BYJ48_HALF_STEPS / 2)


@dataclass(frozen=True)
class Measurement:
    """In true degrees. Backlash and width take the profile's word for the hysteresis."""

    counted_steps_per_turn: float | None  # None on a bounded axis, whose sensor is passed only once
    steps_per_turn: Fraction  # the exact ratio that the count stands for
    play_deg: float  # backlash and hysteresis together
    backlash_deg: float
    sensor_width_deg: float | None
    steps_uncertainty: float | None
    uncertainty_deg: float  # of the backlash and of the width
    traits: SensorTraits


def measure(axis: Axis, turns: int = TURNS_MEASURED) -> Steps[Measurement]:
    counted = uncertainty = None
    steps_per_turn, scale = axis.profile.steps_per_turn, 1.0
    if axis.profile.travel_deg:
        yield from find_home(axis)
    else:
        try:
            turn_deg, error_deg = yield from _count_turns(axis, turns)
        except ErrandError as error:
            if error.problem not in MAY_PASS:
                raise
            turn_deg, error_deg = yield from _count_turns(axis, turns)
        counted, uncertainty = turn_deg * axis.steps_per_deg, error_deg * axis.steps_per_deg
        steps_per_turn, scale = exact_ratio(counted, uncertainty, steps_per_turn), 360 / turn_deg
    traits, hysteresis_deg = axis.traits, axis.profile.sensor_hysteresis_deg
    scatter_deg = STANDARD_ERRORS * _scatter_deg(axis) * math.sqrt(2 / CROSSINGS)
    return Measurement(
        counted,
        steps_per_turn,
        traits.play_deg * scale,
        round(max(traits.play_deg * scale - hysteresis_deg, 0.0), 3),
        None if axis.profile.travel_deg else round(traits.width_deg * scale - hysteresis_deg, 2),
        uncertainty,
        (axis.profile.step_deg + scatter_deg) * scale,
        traits,
    )


def exact_ratio(counted: float, uncertainty: float, believed: Fraction) -> Fraction:
    """A ratio that gears really give, if the count cannot be told from one; else the count itself."""
    other_microsteps = believed * Fraction(2) ** round(math.log2(counted / believed))
    for ratio in (believed, *COMMON_STEPS_PER_TURN, other_microsteps, Fraction(100 * round(counted / 100))):
        if abs(counted - ratio) <= uncertainty:
            return ratio
    whole = Fraction(round(counted))
    return whole if abs(counted - whole) <= uncertainty else Fraction(counted).limit_denominator(8)


def _count_turns(axis: Axis, turns: int) -> Steps[tuple[float, float]]:
    """One true turn and its uncertainty, in the profile's degrees. Marks are met until they repeat."""
    met = [(yield from marks.first_mark(axis, 360 * LONGEST_TURN))]
    yield from go_to(axis, met[0].off.forward_deg + REACH_DEG / 2)
    for a_turn in range(1, MAX_MARKS_A_TURN + 1):
        while len(met) <= turns * a_turn:
            if not (mark := (yield from marks.next_mark(axis, 360 * LONGEST_TURN, marks.survey_deg_s(axis)))):
                raise ErrandError(
                    ProblemKind.SENSOR_MISSING,
                    f"It switched, and then not for {LONGEST_TURN:g} turns: check the microsteps.",
                )
            met.append(mark)
        if _repeat(axis, met, a_turn):
            break
    else:
        gaps = ", ".join(f"{b.middle_deg - a.middle_deg:.1f}°" for a, b in pairwise(met[:5]))
        raise ErrandError(ProblemKind.SLIPPING, f"Its turns do not agree: its marks came {gaps} apart.")

    places_deg = [mark.middle_deg for mark in met[::a_turn]]
    turn_deg, start_deg = linear_regression(range(turns + 1), places_deg)
    _refuse_twins(axis, met, a_turn, turn_deg)
    last_turn = met[-a_turn:]
    yield from marks.settle_on_true_mark(axis, last_turn, turn_deg)
    misfits = [(place - start_deg - turn * turn_deg) ** 2 for turn, place in enumerate(places_deg)]
    scatter_deg = math.sqrt(sum(misfits) / (turns - 1))
    if scatter_deg > axis.profile.step_deg / 2 or not axis.traits.exact:  # more than the rounding to steps
        scatter_deg = max(scatter_deg, _scatter_deg(axis), LEAST_SCATTER_DEG)
    spread = math.sqrt(sum((turn - turns / 2) ** 2 for turn in range(turns + 1)))
    error_deg = max(STANDARD_ERRORS * scatter_deg / spread, 1.2 * axis.profile.step_deg / turns)
    turns_deg = [later - place for place, later in pairwise(places_deg)]
    unlike_deg = max(turns_deg) - min(turns_deg)
    # Steps that are lost all go one way, so they do not average out.
    return turn_deg, max(error_deg, unlike_deg if unlike_deg > 2 * axis.profile.step_deg else 0)


def _repeat(axis: Axis, met: Sequence[Mark], a_turn: int) -> bool:
    pairs = list(zip(met, met[a_turn:], strict=False))
    turns_deg = [later.middle_deg - mark.middle_deg for mark, later in pairs]
    tolerance_deg = max(TURNS_AGREE_DEG, 2 * axis.profile.step_deg, 6 * axis.traits.scatter_deg)
    return max(turns_deg) - min(turns_deg) <= tolerance_deg * max(fmean(turns_deg) / 360, 1) and all(
        abs(mark.width_deg - later.width_deg) <= 1.5 * marks.width_tolerance_deg(axis, mark.width_deg)
        for mark, later in pairs
    )


def _refuse_twins(axis: Axis, met: Sequence[Mark], a_turn: int, turn_deg: float) -> None:
    """Like marks evenly spaced look like one mark and too few steps, unless the width gives them away."""
    marks_a_turn, profile = round(360 / turn_deg), axis.profile
    if a_turn > 1 or marks_a_turn < 2 or abs(marks_a_turn * turn_deg - 360) > TURNS_AGREE_DEG:
        return
    wanted_deg, width_deg = profile.sensor_width_deg + profile.sensor_hysteresis_deg, met[0].width_deg
    if abs(width_deg - wanted_deg) < abs(width_deg * marks_a_turn - wanted_deg):
        raise ErrandError(
            ProblemKind.FALSE_MARK,
            f"It sees a mark {width_deg:.1f}° wide every {turn_deg:.0f}°. If there is truly only one, check "
            f"the microsteps, and set steps_per_turn to {profile.steps_per_turn / marks_a_turn}.",
        )


def _scatter_deg(axis: Axis) -> float:
    return 0.0 if axis.traits.exact else max(axis.traits.scatter_deg, LEAST_SCATTER_DEG / 2)
