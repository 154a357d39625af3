"""The bundled geared replica at its simulated shafts: power cuts, far dates, birthdays and jams.

Each power cut comes at a random moment of a trip, and three in ten are followed by another in the search.
Birthdays are judged against `tuned`, and the crank against 223/48 turns a year.
"""

import logging
import random

from benchmarks.table import Row, report
from orrery.exhibit.commands import ClearFault
from orrery.simulator import Gallery
from tests.replica.replicas import FIRST_JD, LAST_JD, geared, jd_of, off_deg, steps_from

CUTS, DATES, JAMS = 100, 1000, 200


def measure() -> list[Row]:
    logging.getLogger("orrery").setLevel(logging.CRITICAL)  # jams are expected
    chance = random.Random(13)
    with Gallery(geared()) as gallery:
        finding_s = [_cut_power(gallery, chance) for _ in range(CUTS)]
        found = [seconds for seconds in finding_s if seconds is not None]
        steps = max(_steps_out(gallery, chance.uniform(FIRST_JD + 5, LAST_JD)) for _ in range(DATES))
        born = jd_of("1 January 1930"), jd_of("31 December 2023")
        worst_deg = max(_birthday_off_deg(gallery, chance.uniform(*born)) for _ in range(DATES))
        forced_deg = max(_forced_deg(gallery, chance) for _ in range(JAMS))
        met_a_stop = gallery.motor("crank").hit_hard_stop
    return [
        Row(
            f"`geared`: dates found after {CUTS} power cuts",
            f"{len(found)}, in {max(found):.0f} s at worst; {'a' if met_a_stop else 'no'} stop met",
            target="all, and no stop",
            met=len(found) == CUTS and not met_a_stop,
        ),
        Row(
            f"`geared`: the crank over {DATES:,} dates", f"{steps:.2f} steps", target="1 step", met=steps <= 1
        ),
        Row(
            f"`geared`: Sun and Moon on {DATES:,} birthdays",
            f"{worst_deg:.2f}°",
            target="2°",
            met=worst_deg <= 2,
        ),
        Row(
            f"`geared`: the longest of {JAMS} jams",
            f"{forced_deg:.0f}°",
            target="201°",
            met=forced_deg <= 201,
        ),
    ]


def _cut_power(gallery: Gallery, chance: random.Random) -> float | None:
    gallery.visit(chance.uniform(FIRST_JD + 5, LAST_JD), wait=False)
    gallery.wait(chance.uniform(0, 1.2 * gallery.exhibit.snapshot().gears.trip_s))
    gallery.cut_power()
    while chance.random() < 0.3:
        gallery.wait(chance.uniform(0, 6))
        gallery.cut_power()
    seconds = gallery.wait_until(lambda: gallery.status != "homing")
    gallery.settle()
    return seconds if gallery.healthy and steps_from(gallery, gallery.jd) <= 1 else None


def _steps_out(gallery: Gallery, jd: float) -> float:
    gallery.visit(jd)
    return steps_from(gallery, jd)


def _birthday_off_deg(gallery: Gallery, jd: float) -> float:
    gallery.visit(jd)
    return max(off_deg(gallery, body, jd) for body in ("sun", "moon"))


def _forced_deg(gallery: Gallery, chance: random.Random) -> float:
    crank = gallery.motor("crank")
    gallery.visit(gallery.jd + chance.choice([-400, 400]) if gallery.jd > FIRST_JD else "today", wait=False)
    gallery.wait(chance.uniform(0, 2))
    lost_before = crank.lost_steps
    crank.jam()
    gallery.settle()
    lost_steps = crank.lost_steps - lost_before
    crank.jam(False)
    gallery.send(ClearFault())
    gallery.settle()
    return lost_steps * 360 / 3200


if __name__ == "__main__":
    report(measure)
