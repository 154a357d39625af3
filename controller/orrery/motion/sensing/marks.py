"""An endless pointer's home: a mark with two edges, and perhaps not the only one in the turn."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from orrery.motion.axis import Axis
from orrery.motion.errands import ErrandError, Sightings, Steps, Sweep
from orrery.motion.sensing.crossing import REACH_DEG, Edge, cross_slowly, go_to, quick_deg_s, silent
from orrery.motion.sensing.study import ROUGH_LOOK_DEG_S, study
from orrery.motion.sensor_traits import LONGEST_DELAY_S, MAX_FALSE_MARKS, SLOW_DEG_S, FalseMark, SensorTraits
from orrery.motion.status import ProblemKind

TURN_MARGIN_DEG = 10  # a turn may be this much out, until its steps have been counted
WIDEST_PLAY_DEG = 45  # hysteresis, and backlash that nobody has measured yet
LIKE_WIDTH_DEG = 0.6
STRETCHED = 1.75  # the next setting of the microsteps doubles it


@dataclass(frozen=True)
class Mark:
    on: Edge
    off: Edge

    @property
    def middle_deg(self) -> float:
        return (self.on.forward_deg + self.off.forward_deg) / 2

    @property
    def width_deg(self) -> float:
        return self.off.forward_deg - self.on.forward_deg


def middle_on_dial_deg(axis: Axis) -> float:
    """Midway between the edges, crossed forwards. Hysteresis delays only the second."""
    return axis.profile.home_deg + axis.profile.sensor_hysteresis_deg / 2


def home_on_mark(axis: Axis) -> Steps[None]:
    """Looks at the whole turn, since the first mark met may be a false one."""
    marks = [(yield from first_mark(axis, 360 + TURN_MARGIN_DEG))]
    end_deg = marks[0].on.forward_deg + 360 - TURN_MARGIN_DEG
    yield from go_to(axis, marks[0].off.forward_deg + REACH_DEG / 2)
    while mark := (yield from next_mark(axis, end_deg - axis.motor_deg, survey_deg_s(axis))):
        marks.append(mark)
        if len(marks) > 1 + MAX_FALSE_MARKS:
            raise ErrandError(ProblemKind.SENSOR_NOISY, _if_one_mark_came_round(axis, marks))
    yield from settle_on_true_mark(axis, marks)


def first_mark(axis: Axis, within_deg: float) -> Steps[Mark]:
    """Any mark, well studied."""
    axis.traits = SensorTraits()
    mark = yield from next_mark(axis, within_deg, quick_deg_s(axis))
    if not mark and not axis.sensor_active and _sure_deg_s(axis) < quick_deg_s(axis):
        mark = yield from next_mark(axis, within_deg, _sure_deg_s(axis))
    if not mark:
        raise silent(axis)
    return Mark(*(yield from study(axis, (mark.on, mark.off), quick_deg_s(axis))))


def next_mark(axis: Axis, within_deg: float, speed_deg_s: float) -> Steps[Mark | None]:
    """The next that begins within reach: crossed quickly, then backwards, then slowly forwards."""
    if within_deg <= 0:
        return None
    seen = _from_first_on((yield Sweep(within_deg, speed_deg_s, lambda seen: len(_from_first_on(seen)) > 1)))
    if not seen:
        return None
    if len(seen) == 1:
        seen += yield Sweep(360, speed_deg_s, until=bool)
    if len(seen) == 1:
        raise silent(axis)
    on_deg, off_deg = seen[0].motor_deg, seen[1].motor_deg

    def left_behind(back: Sightings) -> list[int]:
        return [n for n, s in enumerate(back) if n and not s.active and s.motor_deg < on_deg + REACH_DEG]

    yield from go_to(axis, off_deg + REACH_DEG)
    back = yield Sweep(
        on_deg - axis.motor_deg - speed_deg_s * LONGEST_DELAY_S - WIDEST_PLAY_DEG,
        min(_sure_deg_s(axis), speed_deg_s),
        until=lambda back: bool(left_behind(back)),
    )
    if not left_behind(back) or len(back) > 4:
        raise ErrandError(ProblemKind.SENSOR_NOISY)
    last = left_behind(back)[0]
    on = yield from _look_between(axis, back[last].motor_deg, on_deg, turns_on=True)
    off = yield from _look_between(axis, back[last - 1].motor_deg, off_deg, turns_on=False)
    return Mark(on, off)


def survey_deg_s(axis: Axis) -> float:
    narrowest_deg = min(axis.profile.sensor_width_deg, axis.traits.width_deg)
    return min(quick_deg_s(axis), axis.traits.sees_mark_up_to_deg_s(narrowest_deg))


def settle_on_true_mark(axis: Axis, marks: Sequence[Mark], turn_deg: float = 360) -> Steps[None]:
    """`marks` are those of one turn, which takes `turn_deg` by the profile's steps."""
    true = marks[0]
    if len(marks) > 1:
        true = _true_mark(axis, marks, turn_deg)
        others = [mark for mark in marks if mark is not true]
        true = Mark(*(yield from study(axis, (true.on, true.off), quick_deg_s(axis))))
        false_marks = tuple(
            FalseMark(
                (axis.profile.home_deg + (mark.middle_deg - true.middle_deg) * 360 / turn_deg) % 360,
                mark.width_deg * 360 / turn_deg,
            )
            for mark in others
        )
        axis.traits = replace(axis.traits, false_marks=false_marks)
    axis.locate(true.middle_deg * axis.steps_per_deg, middle_on_dial_deg(axis))


def if_mark_is_stretched(axis: Axis) -> str:
    """With too few steps_per_turn a pointer homes, on a mark that seems wide, and goes wrong only later."""
    times = axis.traits.width_deg / (axis.profile.sensor_width_deg + axis.profile.sensor_hysteresis_deg)
    if times < STRETCHED:
        return ""
    return (
        f"Its mark seemed {times:.1f} times as wide as the profile says, so steps_per_turn may be too low: "
        "check the microsteps, and calibrate it."
    )


def width_tolerance_deg(axis: Axis, width_deg: float) -> float:
    """Two widths that differ by less cannot be told apart."""
    return max(LIKE_WIDTH_DEG, 0.08 * width_deg, 2 * axis.profile.step_deg, 5 * axis.traits.scatter_deg)


def _true_mark(axis: Axis, marks: Sequence[Mark], turn_deg: float) -> Mark:
    """Only its width tells it from the others."""
    hysteresis_deg, scale = axis.profile.sensor_hysteresis_deg, 360 / turn_deg
    wanted_deg = axis.profile.sensor_width_deg + hysteresis_deg
    tolerance_deg = width_tolerance_deg(axis, wanted_deg)
    best, second, *_ = sorted(marks, key=lambda mark: abs(mark.width_deg * scale - wanted_deg))
    best_off_deg, second_off_deg = (abs(mark.width_deg * scale - wanted_deg) for mark in (best, second))
    if best_off_deg <= tolerance_deg and second_off_deg - best_off_deg > tolerance_deg:
        return best
    others = ", and ".join(
        f"one {mark.width_deg * scale - hysteresis_deg:.1f}° wide "
        f"{(mark.middle_deg - marks[0].middle_deg) * scale:.0f}° after it"
        for mark in marks[1:]
    )
    first = f"one {marks[0].width_deg * scale - hysteresis_deg:.1f}° wide"
    raise ErrandError(
        ProblemKind.FALSE_MARK,
        f"It sees {first}, and {others}, and sensor_width_deg is {axis.profile.sensor_width_deg:g}. "
        + (_if_one_mark_came_round(axis, marks) if turn_deg == 360 else ""),
    )


def _if_one_mark_came_round(axis: Axis, marks: Sequence[Mark]) -> str:
    """With too many steps_per_turn, the one mark is met again and again, at even gaps that fill the turn."""
    gaps_deg = [later.middle_deg - mark.middle_deg for mark, later in pairwise(marks)]
    widths_deg = [mark.width_deg for mark in marks]
    tolerance_deg = 2 * width_tolerance_deg(axis, max(widths_deg))
    alike = all(max(sizes) - min(sizes) <= tolerance_deg for sizes in (gaps_deg, widths_deg))
    fill_the_turn = len(marks) > 1 + MAX_FALSE_MARKS or len(marks) * gaps_deg[0] >= 360 - 2 * TURN_MARGIN_DEG
    if not (alike and fill_the_turn):
        return ""
    return (
        f"Or one mark comes round every {gaps_deg[0]:.0f}°, as steps_per_turn is too high: "
        "check the microsteps, and calibrate it."
    )


def _look_between(axis: Axis, backward_deg: float, forward_deg: float, turns_on: bool) -> Steps[Edge]:
    """A late sensor is late in both directions, so the edge lies between its two quick sightings."""
    edge = Edge((backward_deg + forward_deg) / 2, backward_deg, turns_on)
    reach_deg = abs(forward_deg - backward_deg) / 2 + 0.6 * REACH_DEG
    known = axis.traits.width_deg > 0
    sighting = yield from cross_slowly(
        axis, edge, +1, axis.traits.slow_deg_s if known else SLOW_DEG_S, reach_deg
    )
    return replace(edge, forward_deg=sighting.place_deg(axis.traits.delay_s))


def _sure_deg_s(axis: Axis) -> float:
    """The slowest sensor sees the mark at this speed."""
    seen_deg_s = SensorTraits().sees_mark_up_to_deg_s(axis.profile.sensor_width_deg)
    return min(max(seen_deg_s, SLOW_DEG_S), ROUGH_LOOK_DEG_S)


def _from_first_on(seen: Sightings) -> Sightings:
    """Starting on a mark, the first edge is half a crossing."""
    return seen[1:] if seen and not seen[0].active else list(seen)
