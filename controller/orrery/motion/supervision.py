"""Checks an axis's count each time its pointer passes the home sensor."""

import math
from collections.abc import Sequence

from orrery.motion import homing
from orrery.motion.axis import Axis, short_way_deg
from orrery.motion.errands import Edges, add_unless_glitch
from orrery_hardware.driver import SensorEdge

LARGE_SLIP_DEG = 10.0
FALSE_MARKS_ALLOWED = 3  # since the last true one: a flash of light is no reason to stop
LOST = math.inf  # the slip of a pointer whose sensor did not switch where it should have


class Watch:
    """Lives from one homing to the next."""

    def __init__(self, axis: Axis) -> None:
        self._axis = axis
        self._edges: Edges = []
        self._width_steps = axis.mark_width_steps
        self._false_marks = 0
        self._lowest = self._highest = axis.shaft  # since the sensor last switched

    @property
    def noisy(self) -> bool:
        return self._false_marks > FALSE_MARKS_ALLOWED

    def slip_deg(self, edges: Sequence[SensorEdge], shaft: float) -> float:
        """How far the pointer is ahead of the count, given what happened since the last call. Mostly 0."""
        if edges:
            self._lowest = self._highest = shaft
        self._lowest, self._highest = min(self._lowest, shaft), max(self._highest, shaft)
        for edge in edges:
            add_unless_glitch(self._edges, edge, self._axis)
        del self._edges[:-2]
        slip_deg = self._flag_slip_deg(shaft) if self._axis.profile.travel_deg else self._mark_slip_deg()
        # Homing and this pass are each good to half a step, so one step's difference means nothing.
        return slip_deg if abs(slip_deg) * self._axis.steps_per_deg > 1 + 1e-6 else 0.0

    def _mark_slip_deg(self) -> float:
        axis = self._axis
        if len(self._edges) == 2 and not self._edges[1].active:
            on, off = self._edges
            self._edges.clear()
            # Stray light makes marks too, but not of this width.
            width_error = abs(abs(off.step - on.step) - self._width_steps)
            if on.direction == off.direction and width_error <= max(2, 0.1 * self._width_steps):
                self._false_marks = 0
                counted_deg = axis.angle_of(homing.middle(axis, (on, off)))
                return short_way_deg(homing.mark_deg(axis, on.direction) - counted_deg)
            self._false_marks += on.direction == off.direction
        margin_deg = LARGE_SLIP_DEG + (self._width_steps + axis.top_speed) / axis.steps_per_deg
        first_turn = (axis.angle_of(self._lowest) + margin_deg - axis.profile.home_deg) / 360
        last_turn = (axis.angle_of(self._highest) - margin_deg - axis.profile.home_deg) / 360
        return LOST if math.ceil(first_turn) <= last_turn else 0.0

    def _flag_slip_deg(self, shaft: float) -> float:
        axis = self._axis
        if self._edges:
            edge = self._edges.pop()
            self._edges.clear()
            if edge.active == (edge.direction < 0):
                return homing.flag_deg(axis, edge.direction) - axis.angle_of(axis.shaft_at(edge))
        # The pointer is somewhere between the last finished segment and the end of the plan.
        least_deg, most_deg = sorted(axis.angle_of(s) - axis.profile.home_deg for s in (shaft, axis.shaft))
        if axis.sensor_active:
            return LOST if least_deg > LARGE_SLIP_DEG else 0.0
        return LOST if most_deg < -homing.AGREEMENT_DEG - axis.profile.step_deg else 0.0
