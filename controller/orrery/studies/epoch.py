"""Freeth 2014: which full Moon from 250 to 1 BC fits the start of the Saros dial."""

from typing import TYPE_CHECKING

import numpy as np

from orrery.angles import wrap_signed
from orrery.dates import date_of, parse_date
from orrery.mechanism.glyphs import DESCENDING_NODE_UNITS, ECLIPSE_YEAR_UNITS, SYZYGY_UNITS
from orrery.mechanism.setting import FIRST_FULL_MOON_JD
from orrery.sky.eclipses import mean_syzygies
from orrery.sky.mean_elements import mean_longitudes
from orrery.studies.result import NOT_PUBLISHED, Finding, Result, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FIRST_DAY, LAST_DAY = "1 January 250 BC 00:00", "1 January AD 1 00:00"
SHORTLIST = 8  # the paper finds as many by the first two tests

# The paper's three tests of month 1's full Moon: the Sun is short of the descending node by the dial's
# own count of units, the Moon is at apogee, and the mean Sun is where the glyphs' hours put it.
SUN_SHORT_OF_NODE_DEG = 360 * (DESCENDING_NODE_UNITS - SYZYGY_UNITS["lunar"]) / ECLIPSE_YEAR_UNITS
MEAN_SUN_DEG = 46.53


def run() -> Result:
    jd = mean_syzygies(parse_date(FIRST_DAY).jd, parse_date(LAST_DAY).jd, "lunar")
    sky = mean_longitudes(jd)
    node = wrap_signed(sky["sun"] + SUN_SHORT_OF_NODE_DEG - sky["node"] - 180)
    apogee = wrap_signed(sky["moon"] - sky["lunar_perigee"] - 180)
    sun = wrap_signed(sky["sun"] - MEAN_SUN_DEG)
    two_tests = np.hypot(node, apogee)
    three_tests = np.hypot(two_tests, sun)

    papers = int(np.abs(jd - FIRST_FULL_MOON_JD).argmin())
    by_two, by_three = np.argsort(two_tests).tolist(), np.argsort(three_tests).tolist()
    rank_by_two, rank = by_two.index(papers) + 1, by_three.index(papers) + 1
    rivals_sun = min(abs(sun[i]) for i in by_two[:SHORTLIST] if i != papers)
    best = by_three[:SHORTLIST]

    def draw(figure: "Figure") -> None:
        axes = figure.subplots()
        near = by_two[:SHORTLIST]
        axes.plot(sun, two_tests, ".", color="silver", label="every full Moon, 250 to 1 BC")
        axes.plot(sun[near], two_tests[near], "C0o", label="the best eight by node and apogee")
        axes.plot(sun[papers], two_tests[papers], "C1*", markersize=16, label="the paper's epoch")
        for i in near:
            place = (float(sun[i]), float(two_tests[i]))
            axes.annotate(date_of(jd[i]).day_text, place, xytext=(8, -3), textcoords="offset points")
        axes.axvline(0, color="black", linewidth=0.5)
        axes.set(xlabel="Miss in the Sun's longitude (°)", ylabel="Miss in node and apogee together (°)")
        axes.set(xlim=(-180, 180), ylim=(0, 30))
        figure.legend(loc="outside lower center", ncols=3)

    return Result(
        source="Freeth 2014",
        findings=[
            Finding("Rank of 12 May 205 BC by all three tests", "the only match", f"{rank} of {len(jd)}"),
            Finding("Its rank by node and apogee alone", "one of 8", f"{rank_by_two} of {len(jd)}"),
            Finding("Its mean Sun (the dial wants 46.53°)", "46.75°", f"{MEAN_SUN_DEG + sun[papers]:.2f}°"),
            Finding("Least miss in the Sun among the others of the best 8", "over 10°", f"{rivals_sun:.1f}°"),
            Finding(
                "Total miss of the best full Moon, and of the next",
                NOT_PUBLISHED,
                f"{three_tests[best[0]]:.1f}°, {three_tests[best[1]]:.1f}°",
            ),
        ],
        table=Table(
            ("Rank", "Full Moon (Julian)", "Node", "Apogee", "Sun", "Total miss"),
            [
                (
                    str(place),
                    date_of(jd[i]).day_text,
                    *(f"{miss[i]:+.1f}°" for miss in (node, apogee, sun)),
                    f"{three_tests[i]:.1f}°",
                )
                for place, i in enumerate(best, start=1)
            ],
        ),
        notes=[
            "The paper's tolerances are in a supplement that this project has not seen. The ranking is by "
            "the root of the summed squares of the misses in degrees, with no weights."
        ],
        numbers={
            "full_moons": len(jd),
            "rank": rank,
            "rank_by_node_and_apogee": rank_by_two,
            "candidates": [
                {
                    "jd": jd[i],
                    "date": date_of(jd[i]).text,
                    "node_miss_deg": node[i],
                    "apogee_miss_deg": apogee[i],
                    "sun_miss_deg": sun[i],
                }
                for i in best
            ],
        },
        draw=draw,
    )
