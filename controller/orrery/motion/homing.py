"""Finding where a pointer is from its home sensor.

The edges that count are always crossed slowly and forwards. They must agree with an earlier
crossing, or the sensor is noisy. Every sweep is bounded, and where a bounded pointer's position is
known even roughly, it ends short of the hard stops whatever the sensor says.
"""

import math
from collections.abc import Iterator
from contextlib import contextmanager

from orrery.motion.axis import Axis
from orrery.motion.errands import Edges, ErrandError, Steps, Sweep
from orrery.motion.feed import LOOKAHEAD_SEGMENTS
from orrery.motion.ramps import SEGMENT_S, clamp
from orrery.motion.status import ProblemKind
from orrery_hardware.driver import SensorEdge

SEARCH_DEG_S = 90
RETURN_DEG_S = 30
SLOW_DEG_S = 10
WIDEST_MARK_DEG = 60  # with its hysteresis, and backlash that nobody has measured yet
AGREEMENT_DEG = 1.0
QUIET_DEG = 15  # so much travel past an edge without another tells it from noise
ROOM_SHARE = 0.8  # of the way to a hard stop, the most that a sweep may use
ATTEMPTS = 3
Crossing = tuple[SensorEdge, SensorEdge]


def find_home(axis: Axis) -> Steps[None]:
    """Only noise earns another attempt, since one flicker is no broken sensor."""
    for attempt in range(ATTEMPTS):
        start = axis.position
        try:
            return (yield from _find_flag(axis) if axis.profile.travel_deg else _find_mark(axis))
        except ErrandError as error:
            if axis.profile.travel_deg:
                yield from _retreat(axis, start)
            if attempt == 0 and error.problem is not ProblemKind.SENSOR_NOISY:
                raise
    raise ErrandError(ProblemKind.SENSOR_NOISY)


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
    edges = yield _guarded_sweep(axis, within_deg, speed_deg_s)
    _expect(axis, edges, 1)
    return edges[0]


def flag_length_deg(axis: Axis) -> float:
    """The furthest that the motor may have to turn to leave the flag."""
    return (
        flag_deg(axis, +1) + axis.profile.overrun_deg + axis.profile.backlash_deg + 2 * axis.profile.step_deg
    )


def back_over_mark(axis: Axis, crossing: Crossing, speed_deg_s: float) -> Steps[Crossing]:
    overshoot_deg = (axis.position - crossing[0].step) / axis.steps_per_deg
    return (yield from cross_mark(axis, -overshoot_deg - WIDEST_MARK_DEG, speed_deg_s))


def _find_mark(axis: Axis) -> Steps[None]:
    quick = yield from cross_mark(axis, 360 + 2 * WIDEST_MARK_DEG, SEARCH_DEG_S)
    with _seen_before():
        _expect(axis, (yield Sweep(_quiet_to_go_deg(axis, quick[1]), SEARCH_DEG_S, until=bool)), 0)
        yield from back_over_mark(axis, quick, RETURN_DEG_S)
        slow = yield from cross_mark(axis, 2 * WIDEST_MARK_DEG, SLOW_DEG_S)
    for first, second in zip(quick, slow, strict=True):
        _agree(axis, first, second)
    axis.locate(middle(axis, slow), mark_deg(axis, +1))
    axis.mark_width_steps = slow[1].step - slow[0].step


def _find_flag(axis: Axis) -> Steps[None]:
    profile = axis.profile
    if not axis.sensor_active:
        whole_dial_deg = (profile.travel_deg or 0) + 2 * profile.overrun_deg + profile.backlash_deg
        yield from cross_flag(axis, -whole_dial_deg, SEARCH_DEG_S)
    first = yield from cross_flag(axis, flag_length_deg(axis), SLOW_DEG_S)
    with _seen_before():
        _expect(axis, (yield _guarded_sweep(axis, _quiet_to_go_deg(axis, first), SEARCH_DEG_S)), 0)
        past_deg = (axis.position - first.step) / axis.steps_per_deg
        back_deg = profile.sensor_hysteresis_deg + profile.backlash_deg + _room_on_flag_deg(axis)
        yield from cross_flag(axis, -past_deg - back_deg, RETURN_DEG_S)
        second = yield from cross_flag(axis, flag_length_deg(axis), SLOW_DEG_S)
    _agree(axis, first, second)
    axis.locate(axis.shaft_at(second), flag_deg(axis, +1))


@contextmanager
def _seen_before() -> Iterator[None]:
    """An edge that is not there at a second look was noise."""
    try:
        yield
    except ErrandError:
        raise ErrandError(ProblemKind.SENSOR_NOISY) from None


def _retreat(axis: Axis, start: float) -> Steps[None]:
    """Undo a failed search, so that the count is as good as before whether the pointer turned or not.

    A dead sensor and a dead motor look alike. From here the next search is safe for the one, and long
    enough for the other.
    """
    profile = axis.profile
    searched_deg = (start - axis.position) / axis.steps_per_deg
    if not axis.located and searched_deg > (profile.travel_deg or 0):
        axis.locate(axis.shaft, -profile.overrun_deg)  # if it turned at all, it is against the first stop
        start = axis.shaft_for(profile.travel_deg or 0)
    yield Sweep((start - axis.position) / axis.steps_per_deg, SEARCH_DEG_S)


def _guarded_sweep(axis: Axis, distance_deg: float, speed_deg_s: float) -> Sweep:
    """As far as the next edge, but short of where the count says that a hard stop is."""
    profile = axis.profile
    if axis.located:
        first_deg = profile.home_deg - _room_on_flag_deg(axis) - profile.backlash_deg
        last_deg = (profile.travel_deg or 0) + ROOM_SHARE * profile.overrun_deg
        motor_deg = axis.angle_of(axis.position)
        distance_deg = clamp(distance_deg, min(first_deg - motor_deg, 0), max(last_deg - motor_deg, 0))
    return Sweep(distance_deg, min(speed_deg_s, _safe_speed_deg_s(axis)), until=bool)


def _quiet_to_go_deg(axis: Axis, edge: SensorEdge) -> float:
    return max(QUIET_DEG - (axis.position - edge.step) / axis.steps_per_deg, 0)


def _room_on_flag_deg(axis: Axis) -> float:
    return ROOM_SHARE * (axis.profile.home_deg + axis.profile.overrun_deg)


def _safe_speed_deg_s(axis: Axis) -> float:
    """Slow enough to run out the queue and brake between the flag's edge and the hard stop."""
    delay_s, braking = (LOOKAHEAD_SEGMENTS + 1) * SEGMENT_S, axis.profile.max_acceleration_deg_s2
    return braking * (math.sqrt(delay_s**2 + 2 * _room_on_flag_deg(axis) / braking) - delay_s)


def _expect(axis: Axis, edges: Edges, count: int) -> None:
    if len(edges) > count:
        raise ErrandError(ProblemKind.SENSOR_NOISY)
    if len(edges) < count:
        raise ErrandError(ProblemKind.SENSOR_STUCK if axis.sensor_active else ProblemKind.SENSOR_MISSING)


def _agree(axis: Axis, first: SensorEdge, second: SensorEdge) -> None:
    if abs(first.step - second.step) > max(AGREEMENT_DEG * axis.steps_per_deg, 2):
        raise ErrandError(ProblemKind.SENSOR_NOISY)
