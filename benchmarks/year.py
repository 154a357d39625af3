"""A year unattended, on the virtual clock and the ten axes of the `simulator` profile. It takes minutes.

It opens from nine to five, six days a week. Each day brings about twelve visitors, some of whom find it
closed, two slips and one round of the bundled tour, with its pauses stretched to fill the day. The power is
cut every night, and on half the days also during a move. After every move each true shaft is compared with
the model; a slip is excused until its pointer has crossed the sensor. Any warning, fault or unexpected
refusal counts as needing a person.

A restart would hide a leak, so 60 more days follow with no power cut, and memory is compared across them.
"""

import gc
import logging
import os
import tempfile
from pathlib import Path

from benchmarks.table import Row, report
from orrery_hardware.profile.bundled import bundled_profiles
from tests.exhibit.unattended import Museum

DAYS, UNCUT_DAYS = 365, 60
MAX_GROWTH_MB = 1


def _resident_mb() -> float:
    gc.collect()
    return int(Path("/proc/self/statm").read_text().split()[1]) * os.sysconf("SC_PAGE_SIZE") / 1e6


def measure() -> list[Row]:
    logging.getLogger("orrery").setLevel(logging.ERROR)  # slips are expected
    with tempfile.TemporaryDirectory() as folder:
        museum = Museum(Path(folder), bundled_profiles()["simulator"].read_text("utf-8"))
        for _ in range(DAYS):
            museum.live_a_day()
        before_mb = _resident_mb()
        for _ in range(UNCUT_DAYS):
            museum.live_a_day(power_cuts=False)
        growth_mb = _resident_mb() - before_mb
    record, turns = museum.record, sum(day.turns for day in museum.gallery.exhibit.daily_counts())
    for trouble in record.troubles[:20]:
        logging.error(trouble)
    return [
        Row(
            f"{DAYS + UNCUT_DAYS} simulated days",
            f"{turns:,} turns, {record.moves_checked:,} moves, "
            f"{record.slips} slips, {record.power_cuts} power cuts",
        ),
        Row("Times that it needed a person", str(len(record.troubles)), "", "0", not record.troubles),
        Row(
            "Worst shaft after a move", f"{record.worst_steps:.2f} steps", "", "≤ 1", record.worst_steps <= 1
        ),
        Row(
            f"Memory's growth in {UNCUT_DAYS} days without a restart",
            f"{growth_mb:.2f} MB",
            target=f"< {MAX_GROWTH_MB} MB",
            met=growth_mb < MAX_GROWTH_MB,
        ),
    ]


if __name__ == "__main__":
    report(measure)
