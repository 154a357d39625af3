"""Errands that time a driver's waking, by the steps that it loses. The coils are released between them."""

import math

from orrery.motion.axis import Axis
from orrery.motion.errands import Steps, Sweep
from orrery.motion.sensing.crossing import Edge, cross_slowly, go_to, silent
from orrery.motion.sensing.proof import edges_by_count
from orrery.motion.sensing.watch import WANDER_DEG
from orrery.motion.sensor_traits import SLOW_DEG_S
from orrery_hardware.profile.axis import MAX_WAKE_MS


def stop_past_edge(axis: Axis) -> Steps[Edge]:
    """Comes to rest just past a located axis's last edge, and returns that edge as it was just seen."""
    edge = edges_by_count(axis)[-1]
    sighting = yield from cross_slowly(axis, edge, +1, axis.traits.slow_deg_s)
    place_deg = sighting.place_deg(axis.traits.delay_s)
    return Edge(place_deg, place_deg - axis.traits.play_deg, edge.turns_on)


def lost_on_waking_s(axis: Axis, edge: Edge) -> Steps[float]:
    """Sets off forwards at one speed. The edge then lies further on by the count, by what was lost."""
    traits, speed_deg_s = axis.traits, min(SLOW_DEG_S, axis.profile.max_speed_deg_s)
    run_deg = speed_deg_s * MAX_WAKE_MS / 1000
    yield Sweep(run_deg, speed_deg_s)
    back = yield Sweep(
        edge.backward_deg - axis.motor_deg - speed_deg_s * traits.longest_delay_s - 1,
        speed_deg_s,
        until=lambda seen: any(s.active and s.motor_deg < edge.backward_deg + run_deg for s in seen),
    )
    if not (on := [sighting for sighting in back if sighting.active]):
        raise silent(axis)
    lost_deg = on[-1].place_deg(traits.delay_s) - edge.backward_deg
    off_the_mark_deg = edge.forward_deg + lost_deg + run_deg / 2  # lest it trip a neighbour
    yield from go_to(axis, off_the_mark_deg)
    blur_deg = 2 * axis.profile.step_deg
    if not traits.exact:
        blur_deg += WANDER_DEG + 4 * traits.scatter_deg + speed_deg_s * traits.delay_s
    if lost_deg <= blur_deg:
        return 0.0
    braking = axis.profile.max_acceleration_deg_s2
    ramp_deg = speed_deg_s**2 / (2 * braking)
    return math.sqrt(2 * lost_deg / braking) if lost_deg < ramp_deg else (lost_deg + ramp_deg) / speed_deg_s
