"""Finding when a planet next turns back."""

from dataclasses import dataclass

import numpy as np

from orrery.dates import LAST_JD
from orrery.mechanism.gearing import DEFAULT_GEARING, Gearing, require_one_of
from orrery.mechanism.pointers import PLANETS
from orrery.models import daily_motion

_SEARCH_DAYS = 1000  # Mars waits longest: up to 810 days, then 80 in its loop.
_STEP_DAYS = 8  # Mercury's loop is the shortest, at 19 days.
_HALVINGS = 13  # which narrow a step to under two minutes


@dataclass(frozen=True)
class Retrograde:
    """From the first station, where the planet halts and turns back, to the second."""

    start_jd: float
    end_jd: float


def next_retrograde(
    planet: str, jd: float, model: str = "tuned", gearing: Gearing = DEFAULT_GEARING
) -> Retrograde | None:
    """The first loop that starts after `jd`, or None if it would not end by AD 2999."""
    require_one_of(PLANETS, planet, "planet")

    def station_after(day: float, turning_back: bool) -> float:
        step = float(_STEP_DAYS)
        for _ in range(_HALVINGS):
            step /= 2
            if (daily_motion(day + step, planet, model, gearing) < 0) != turning_back:
                day += step
        return day + step

    days = jd + np.arange(0, _SEARCH_DAYS, _STEP_DAYS)
    turns = np.diff((daily_motion(days, planet, model, gearing) < 0).astype(int))
    start = np.flatnonzero(turns > 0)[0]
    end = start + np.flatnonzero(turns[start:] < 0)[0]
    loop = Retrograde(station_after(float(days[start]), True), station_after(float(days[end]), False))
    return loop if loop.end_jd <= LAST_JD else None
