"""When pointers go to their sensors, so that no count is believed for long without evidence."""

import math

from orrery.exhibit.showing.dials import Dials, Mode
from orrery.motion.status import AxisState, AxisStatus, MachineStatus, Standing
from orrery.settings import Settings

# Shares of `prove_every_s`. What is left after the last is for the trip, and for homing if it fails.
JOINS_IN_AFTER, AT_A_PAUSE_AFTER, REGARDLESS_AFTER = 0.4, 0.85, 0.92
AFTER_A_SLIP_S = 300  # soon enough to tell a pointer that keeps slipping from one that was pushed
NEAR_AN_END_DEG = 200
CLOSER_DEG = 2
FRESH_S = 120
SLOWLY_BELOW_DEG = 400  # so a spiral pushed back by a whole turn still stops on its flag
ALLOWANCE_SHARE = 0.01  # of the open time, for all trips: only those before an end wait for it
MOST_ALLOWANCE_S = 120


class Proving:
    def __init__(self, settings: Settings, dials: Dials, now_s: float) -> None:
        self.under_way = False
        self.holds_the_line = False  # the next turn waits for this trip
        self.spent_s = 0.0
        self.due_s = math.inf
        self.every_s = settings.exhibit.prove_every_s
        self._travels_deg = {n: a.travel_deg for n, a in settings.axes.items() if a.travel_deg and a.sensor}
        self._dials = dials
        self._aims_seen = self._aims_at_trip = dials.aims
        self._allowance_s: float = MOST_ALLOWANCE_S
        self._at_s = now_s

    def observe(self, status: MachineStatus, now_s: float, is_open: bool) -> None:
        elapsed_s, self._at_s, dials = now_s - self._at_s, now_s, self._dials
        self.spent_s += self.under_way * elapsed_s
        self._allowance_s += (is_open * ALLOWANCE_SHARE - self.under_way) * elapsed_s
        self._allowance_s = min(self._allowance_s, MOST_ALLOWANCE_S)
        if status.proving:
            self.under_way, self._aims_at_trip = True, dials.aims
            return
        on_its_way_back = dials.moving and dials.mode is not Mode.CRANK and dials.aims == self._aims_at_trip
        if not on_its_way_back:
            self.under_way = self.holds_the_line = False

    def begin_if_due(self, status: MachineStatus, now_s: float, at_a_pause: bool) -> bool:
        """True if a trip has begun."""
        if self.under_way:
            self.due_s = math.inf
            return False
        provable = {
            n: a for n, a in status.axes.items() if a.state is AxisState.READY and a.proved_s is not None
        }
        share = AT_A_PAUSE_AFTER if at_a_pause else REGARDLESS_AFTER
        self.due_s = min((self._due_s(axis, share) for axis in provable.values()), default=math.inf)
        if now_s < self.due_s:
            return False
        self._dials.machine.prove(
            n for n, axis in provable.items() if now_s >= self._due_s(axis, JOINS_IN_AFTER)
        )
        self.holds_the_line, self.due_s = True, math.inf
        return True

    def guard_the_ends(self, status: MachineStatus) -> bool:
        """A spiral that a new date takes near a hard stop goes by way of its flag. True if one does."""
        dials = self._dials
        if dials.aims == self._aims_seen:
            return False
        self._aims_seen = dials.aims
        if self._allowance_s <= 0 or not self._travels_deg:
            return False
        targets_deg = dials.target_angles_deg()
        names = [name for name in self._travels_deg if self._nears_an_end(name, status, targets_deg[name])]
        dials.machine.prove(names, SLOWLY_BELOW_DEG)
        return bool(names)

    def _due_s(self, axis: AxisStatus, share: float) -> float:
        if axis.proved_s is None or axis.standing is Standing.DOUBTED:
            return -math.inf
        slipped = axis.keeps_slipping or axis.standing is Standing.SLIPPED
        return axis.proved_s + share * (AFTER_A_SLIP_S if slipped else self.every_s)

    def _nears_an_end(self, name: str, status: MachineStatus, target_deg: float) -> bool:
        axis, travel_deg = status.axes[name], self._travels_deg[name]
        if axis.state is not AxisState.READY or axis.angle_deg is None:
            return False
        end_deg = 0 if target_deg < travel_deg / 2 else travel_deg
        now_deg, then_deg = abs(axis.angle_deg - end_deg), abs(target_deg - end_deg)
        # A finger on the crank sends many dates, so within the last stretch one proof serves for a while.
        fresh = self._dials.mode is Mode.CRANK and self._at_s - (axis.proved_s or 0) < FRESH_S
        closer_than_deg = NEAR_AN_END_DEG if fresh else then_deg + CLOSER_DEG
        return then_deg < NEAR_AN_END_DEG and now_deg > closer_than_deg
