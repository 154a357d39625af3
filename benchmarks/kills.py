"""100 `kill -9`s of the real `orrery serve`. It takes about five minutes.

Four services run side by side on two-axis profiles: two on the simulator, and two on the GPIO driver with
its stepping process and mock pins. Each is killed at a random moment while it starts, moves, saves a
calibration or rests. No child of it may be left. It must then start again, with no warning and
every calibration that it had acknowledged, and report its pointers within a step of today. The simulated
shafts die with the process, so `benchmarks.year` is the one that cuts the power under true shafts.
"""

import tempfile
import traceback
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from benchmarks.table import Row, report
from tests.exhibit.killing import MOMENTS, Victim

DRIVERS = ("simulator", "simulator", "gpio", "gpio")
KILLS_EACH = 25


def _trial(lane: int) -> Victim:
    with tempfile.TemporaryDirectory() as folder:
        victim = Victim(Path(folder), DRIVERS[lane], seed=lane)
        try:
            victim.suffer([MOMENTS[(lane + kill) % len(MOMENTS)] for kill in range(KILLS_EACH)])
        except AssertionError:
            traceback.print_exc()
        return victim


def measure() -> list[Row]:
    with ThreadPoolExecutor(len(DRIVERS)) as pool:
        victims = list(pool.map(_trial, range(len(DRIVERS))))
    survived, kills = sum(victim.survived for victim in victims), len(DRIVERS) * KILLS_EACH
    kept = sum(victim.corrections_kept for victim in victims)
    return [
        Row(
            "`kill -9`s survived, half with a stepping process",
            str(survived),
            "",
            str(kills),
            survived == kills,
        ),
        Row("Calibrations saved just before a kill, all of them kept", str(kept)),
    ]


if __name__ == "__main__":
    report(measure)
