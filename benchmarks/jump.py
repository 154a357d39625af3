"""How near a jump comes to the least time that its slowest axis allows.

The simulator profile jumps through 300 seeded random dates on the virtual clock. The bound comes
from the true shafts alone: each one's turn, plus its backlash if it reversed, under an ideal
trapezoid of speed. The jump is timed from the command until the machine reports idle.
"""

import math
import random

from benchmarks.table import Row, report
from orrery.dates import FIRST_JD, LAST_JD
from orrery.simulator import Bench
from orrery_hardware.profile.axis import AxisProfile


def least_seconds(distance_deg: float, axis: AxisProfile) -> float:
    speed, acceleration = axis.max_speed_deg_s, axis.max_acceleration_deg_s2
    if distance_deg < speed**2 / acceleration:
        return 2 * math.sqrt(distance_deg / acceleration)
    return distance_deg / speed + speed / acceleration


def measure() -> list[Row]:
    bench, rng = Bench(), random.Random(1)
    axes = bench.settings.axes
    went_forward = dict.fromkeys(axes, True)  # homing ends forwards
    ratios = []
    for _ in range(300):
        before_deg = {name: bench.motor(name).angle_deg for name in axes}
        seconds = bench.goto(rng.uniform(FIRST_JD, LAST_JD))
        bounds = []
        for name, axis in axes.items():
            turn_deg = bench.motor(name).angle_deg - before_deg[name]
            backlash_deg = axis.backlash_deg if (turn_deg > 0) != went_forward[name] else 0
            went_forward[name] = turn_deg > 0
            bounds.append(least_seconds(abs(turn_deg) + backlash_deg, axis))
        ratios.append(seconds / max(bounds))
    ours = f"{max(ratios):.3f}× at worst, {sum(ratios) / len(ratios):.3f}× on average"
    return [Row("A jump's time", ours, "ideal trapezoid: 1×", "at most 1.05×", max(ratios) <= 1.05)]


if __name__ == "__main__":
    report(measure)
