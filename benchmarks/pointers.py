"""How fast `orrery.pointers` is, and how it grows.

Method: random dates over the whole range. Ours computes every pointer of the `tuned` model for 100,000 dates
and for ten times as many. The peer is a plain PyEphem loop that finds the ecliptic longitudes of the seven
bodies for the first 2,000 of those dates. Times are CPU time, the best of several interleaved rounds.
Memory is the peak that tracemalloc sees, in a run of its own.
"""

import time
import tracemalloc
from collections.abc import Callable

import ephem
import numpy as np

import orrery
from benchmarks.table import Row, report
from orrery.angles import Floats
from orrery.dates import FIRST_JD, LAST_JD
from orrery.mechanism.pointers import BODIES
from orrery.sky.mean_elements import EPHEM_EPOCH_JD

DATES = 100_000
PEER_DATES = 2_000
GROWTH = 10
ROUNDS = 5
LEAST_SPEEDUP = 200
MOST_GROWTH = 1.25 * GROWTH  # Linear, allowing for a cache that the larger run outgrows.


def pyephem_loop(jds: Floats) -> list[float]:
    bodies = [getattr(ephem, name.capitalize())() for name in BODIES]
    longitudes = []
    for day in (jds - EPHEM_EPOCH_JD).tolist():
        for body in bodies:
            body.compute(day, epoch=day)
            longitudes.append(ephem.Ecliptic(body).lon)
    return longitudes


def cpu_seconds(work: Callable[[Floats], object], jds: Floats) -> float:
    start = time.process_time()
    work(jds)
    return time.process_time() - start


def peak_bytes(jds: Floats) -> int:
    tracemalloc.start()
    orrery.pointers(jds)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure() -> list[Row]:
    many = np.random.default_rng(205).uniform(FIRST_JD, LAST_JD, GROWTH * DATES)
    some = many[:DATES]
    runs = [(orrery.pointers, some), (orrery.pointers, many), (pyephem_loop, many[:PEER_DATES])]
    some_s, many_s, peer_s = np.min([[cpu_seconds(*run) for run in runs] for _ in range(ROUNDS)], axis=0)
    some_bytes, many_bytes = peak_bytes(some), peak_bytes(many)
    speedup = (DATES / some_s) / (PEER_DATES / peer_s)
    return [
        Row(
            f"Pointers for {DATES:,} dates",
            f"{DATES / some_s:,.0f} dates/s, {speedup:.0f} times the peer",
            f"PyEphem loop: {PEER_DATES / peer_s:,.0f} dates/s",
            f"at least {LEAST_SPEEDUP} times",
            bool(speedup >= LEAST_SPEEDUP),
        ),
        Row(
            f"Time for {GROWTH} times the dates",
            f"{many_s / some_s:.1f} times ({many_s:.2f} s)",
            target=f"linear: at most {MOST_GROWTH} times",
            met=bool(many_s / some_s <= MOST_GROWTH),
        ),
        Row(
            f"Memory for {GROWTH} times the dates",
            f"{many_bytes / some_bytes:.1f} times ({many_bytes / 1e6:.0f} MB)",
            target=f"linear: at most {MOST_GROWTH} times",
            met=many_bytes / some_bytes <= MOST_GROWTH,
        ),
    ]


if __name__ == "__main__":
    report(measure)
