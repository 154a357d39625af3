"""A year unattended on the `worn` profile, on the virtual clock. It takes about 40 minutes of one core.

It opens from nine to five, six days a week, and tours all day. Each day brings about eight visitors, two
pushes of up to 360° and a hold in mid-move; one day in three brings a crowd, and one a power cut during a
move. The power is also cut every night. At every rest each true shaft is compared with the model.

Simulating costs as much as the motion does, so the year's tour has the bundled stops ten minutes apart,
and cranks at full speed. That leaves fewer passes slow enough to prove anything. Two more days play the
bundled tour as it is. The months run side by side, since each morning starts from cold.
"""

import logging
import tempfile
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

from benchmarks.museum import HOUR_S, Museum, Record, brisk_tour
from benchmarks.table import Row, report
from orrery.exhibit.showing.tour import BUNDLED_TOUR
from orrery_hardware.profile.bundled import bundled_profiles

DAYS, DAYS_A_RUN, BUNDLED_TOUR_DAYS = 365, 31, (2, 3)
PAUSE_S = 600
TOLERANCE_DEG = 0.5
MAX_PROVING_SHARE = 0.02


def _live(first_day: int, days: int, tour: str) -> Record:
    logging.getLogger("orrery").setLevel(logging.ERROR)  # slips are expected
    with tempfile.TemporaryDirectory() as folder:
        museum = Museum(
            Path(folder), bundled_profiles()["worn"].read_text("utf-8"), tour, TOLERANCE_DEG, first_day
        )
        for _ in range(days):
            museum.live_a_day()
    logging.getLogger(__name__).warning("From day %d: %s", first_day, museum.record)
    return museum.record


def _proving_row(what: str, records: list[Record]) -> Row:
    share = sum(record.proving_s for record in records) / sum(record.open_s for record in records)
    return Row(what, f"{100 * share:.2f} % of open time", "", "< 2 %", share < MAX_PROVING_SHARE)


def measure() -> list[Row]:
    with ProcessPoolExecutor() as pool:
        months = [
            pool.submit(_live, day, min(DAYS_A_RUN, DAYS - day), brisk_tour(PAUSE_S))
            for day in range(0, DAYS, DAYS_A_RUN)
        ]
        days = [pool.submit(_live, day, 1, BUNDLED_TOUR.read_text("utf-8")) for day in BUNDLED_TOUR_DAYS]
        year, busy_days = [month.result() for month in months], [day.result() for day in days]

    def total(field: str) -> int:
        return round(sum(getattr(record, field) for record in year + busy_days))

    def most(field: str) -> float:
        return float(max(getattr(record, field) for record in year + busy_days))

    troubles = sum(len(record.troubles) for record in year + busy_days)
    return [
        Row(
            f"{DAYS + len(days)} days on `worn`",
            f"{total('visitors'):,} visitors, {total('pushes')} pushes, {total('holds')} holds, "
            f"{total('power_cuts')} power cuts",
        ),
        Row("Times that it needed a person", str(troubles), "", "0", not troubles),
        Row("Time for which it was unhealthy", f"{total('unhealthy_s') / 60:.0f} min"),
        Row(
            "Longest that a pointer was wrong and the exhibit healthy",
            f"{most('longest_wrong_s') / 60:.0f} min",
            target="< 60 min",
            met=most("longest_wrong_s") < HOUR_S,
        ),
        Row(
            "Oldest proof",
            f"{most('oldest_proof_s') / 60:.0f} min",
            "",
            "< 60 min",
            most("oldest_proof_s") < HOUR_S,
        ),
        Row(
            "Worst shaft that nobody had touched",
            f"{most('worst_error') * TOLERANCE_DEG:.2f}°",
            target=f"≤ {TOLERANCE_DEG}°",
            met=most("worst_error") <= 1,
        ),
        Row("Times that a pushed or held spiral met a hard stop", str(total("hard_stops"))),
        _proving_row("Proving, over the year", year),
        _proving_row("Proving, with the bundled tour", busy_days),
    ]


if __name__ == "__main__":
    report(measure)
