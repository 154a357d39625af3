"""Finding where a pointer is from its home sensor.

The edges that count are always crossed slowly and forwards. They must agree with an earlier
crossing, or the sensor is noisy. Every sweep is bounded.
"""

import math

from orrery.motion.axis import Axis
from orrery.motion.errands import Edges, ErrandError, Steps, Sweep
from orrery.motion.feed import LOOKAHEAD_SEGMENTS
from orrery.motion.ramps import SEGMENT_S
from orrery.motion.status import ProblemKind
from orrery_hardware.driver import SensorEdge

SEARCH_DEG_S = 90
RETURN_DEG_S = 30
SLOW_DEG_S = 10
WIDEST_MARK_DEG = 60  # with its hysteresis, and backlash that nobody has measured yet
AGREEMENT_DEG = 1.0
ATTEMPTS = 3
Crossing = tuple[SensorEdge, SensorEdge]


def find_home(axis: Axis) -> Steps[None]:
    for attempts_left in reversed(range(ATTEMPTS)):
        try:
            yield from _find_flag(axis) if axis.profile.travel_deg else _find_mark(axis)
            return
        except ErrandError as error:
            if error.problem != ProblemKind.SENSOR_NOISY or not attempts_left:
                raise


def mark_deg(axis: Axis, direction: int) -> float:
    """The angle midway between an endless axis's two edges. Hysteresis delays only the second."""
    return axis.profile.home_deg + direction * axis.profile.sensor_hysteresis_deg / 2


def flag_deg(axis: Axis, direction: int) -> float:
    """The angle of a bounded axis's one edge."""
    return axis.profile.home_deg + (axis.profile.sensor_hysteresis_deg if direction > 0 else 0)


def middle(axis: Axis, crossing: Crossing) -> float:
    return (axis.shaft_at(crossing[0]) + axis.shaft_at(crossing[1])) / 2


def cross_mark(axis: Axis, within_deg: float, speed_deg_s: float) -> Steps[Crossing]:
    """Go right over the mark, and return its two edges."""
    leaving = int(axis.sensor_active)  # starting on the mark, the first edge is half a crossing
    edges = yield Sweep(within_deg, speed_deg_s, until=lambda seen: len(seen) >= leaving + 2)
    _expect(axis, edges, leaving + 2)
    return edges[-2], edges[-1]


def cross_flag(axis: Axis, within_deg: float, speed_deg_s: float) -> Steps[SensorEdge]:
    """Go onto the flag, backwards, or off it, forwards."""
    edges = yield Sweep(within_deg, min(speed_deg_s, _safe_speed_deg_s(axis)), until=bool)
    _expect(axis, edges, 1)
    if edges[0].active != (within_deg < 0):
        raise ErrandError(ProblemKind.SENSOR_NOISY)
    return edges[0]


def flag_length_deg(axis: Axis) -> float:
    """The furthest that the motor may have to turn to leave the flag."""
    return (
        flag_deg(axis, +1) + axis.profile.overrun_deg + axis.profile.backlash_deg + 2 * axis.profile.step_deg
    )


def back_over_mark(axis: Axis, crossing: Crossing, speed_deg_s: float) -> Steps[Crossing]:
    overshoot_deg = (axis.position - crossing[0].step) / axis.steps_per_deg
    return (yield from cross_mark(axis, -overshoot_deg - WIDEST_MARK_DEG, speed_deg_s))


def back_onto_flag(axis: Axis, left_at: SensorEdge) -> Steps[SensorEdge]:
    overshoot_deg = (axis.position - left_at.step) / axis.steps_per_deg
    return (yield from cross_flag(axis, -overshoot_deg - 0.8 * flag_length_deg(axis), SLOW_DEG_S))


def _find_mark(axis: Axis) -> Steps[None]:
    quick = yield from cross_mark(axis, 360 + 2 * WIDEST_MARK_DEG, SEARCH_DEG_S)
    yield from back_over_mark(axis, quick, RETURN_DEG_S)
    slow = yield from cross_mark(axis, 2 * WIDEST_MARK_DEG, SLOW_DEG_S)
    for first, second in zip(quick, slow, strict=True):
        _agree(axis, first, second)
    axis.locate(middle(axis, slow), mark_deg(axis, +1))
    axis.mark_width_steps = slow[1].step - slow[0].step


def _find_flag(axis: Axis) -> Steps[None]:
    if not axis.sensor_active:
        yield from cross_flag(axis, -_room_behind_deg(axis), SEARCH_DEG_S)
    first = yield from cross_flag(axis, min(flag_length_deg(axis), _room_ahead_deg(axis)), SLOW_DEG_S)
    yield from back_onto_flag(axis, first)
    second = yield from cross_flag(axis, flag_length_deg(axis), SLOW_DEG_S)
    _agree(axis, first, second)
    axis.locate(axis.shaft_at(second), flag_deg(axis, +1))


def _room_behind_deg(axis: Axis) -> float:
    """How far back to look. Any idea of the position keeps a dead sensor from leading into the stop."""
    profile = axis.profile
    if axis.located:
        return max(axis.angle_of(axis.shaft) + 0.8 * profile.overrun_deg, profile.step_deg)
    return (profile.travel_deg or 0) + 2 * profile.overrun_deg


def _room_ahead_deg(axis: Axis) -> float:
    if not axis.located:
        return math.inf
    end_deg = (axis.profile.travel_deg or 0) + 0.8 * axis.profile.overrun_deg
    return max(end_deg - axis.angle_of(axis.shaft), axis.profile.step_deg)


def _safe_speed_deg_s(axis: Axis) -> float:
    """Slow enough to run out the queue and brake between the flag's edge and the hard stop."""
    room_deg = 0.8 * (axis.profile.home_deg + axis.profile.overrun_deg)
    delay_s, braking = (LOOKAHEAD_SEGMENTS + 1) * SEGMENT_S, axis.profile.max_acceleration_deg_s2
    return braking * (math.sqrt(delay_s**2 + 2 * room_deg / braking) - delay_s)


def _expect(axis: Axis, edges: Edges, count: int) -> None:
    if len(edges) > count:
        raise ErrandError(ProblemKind.SENSOR_NOISY)
    if len(edges) < count:
        raise ErrandError(ProblemKind.SENSOR_STUCK if axis.sensor_active else ProblemKind.SENSOR_MISSING)


def _agree(axis: Axis, first: SensorEdge, second: SensorEdge) -> None:
    if abs(first.step - second.step) > max(AGREEMENT_DEG * axis.steps_per_deg, 2):
        raise ErrandError(ProblemKind.SENSOR_NOISY)
