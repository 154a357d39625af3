"""Eclipses: `sky` against two outside lists, and the Saros dial against `sky`.

    python -m benchmarks.eclipses [FOLDER] [--json]

FOLDER holds nasa_lunar_eclipses.csv and nasa_solar_eclipses.csv (Eclipse Predictions by Fred Espenak, NASA's
GSFC), for the years -300 to -100 and 1900 to 2100, with the columns jd_ut and type. They are not distributed
here, and their rows are left out without them. The DE406 list is tests/eclipses/de406_eclipses.csv.

Two eclipses match if they are of one kind and within a day. The dial's rows count every glyph from 1000 BC to
AD 2999. Times are processor time.
"""

import csv
import sys
import time
from pathlib import Path

from benchmarks.table import Row, report
from orrery.dates import FIRST_JD, LAST_JD, date_from, parse_date
from orrery.eclipses import eclipses_between, forecasts_between, next_eclipse
from tests.eclipses.catalogues import DE406_CENTURIES_JD, Comparison, Listed, compare, read_de406

NASA_TYPES = {"N": "penumbral", "P": "partial", "A": "annular", "H": "hybrid", "T": "total"}
NASA_SPANS_JD = {
    "301 to 101 BC": (date_from(301, "BC", 1, 1, seconds=0).jd, date_from(100, "BC", 1, 1, seconds=0).jd),
    "AD 1900 to 2100": (date_from(1900, "AD", 1, 1, seconds=0).jd, date_from(2101, "AD", 1, 1, seconds=0).jd),
}


def measure(nasa_folder: Path | None = None) -> list[Row]:
    rows = _against_nasa(nasa_folder) if nasa_folder else []
    for years, span in DE406_CENTURIES_JD.items():
        rows.append(_row(f"`sky` eclipses against DE406, {years}", compare(read_de406(), *span)))
    return [*rows, *_tuned_dial(), *_speeds()]


def _against_nasa(folder: Path) -> list[Row]:
    catalogue = []
    for kind in ("lunar", "solar"):
        path = folder / f"nasa_{kind}_eclipses.csv"
        if not path.is_file():
            sys.exit(f"There is no {path}. Name the folder that holds both NASA catalogues, or none.")
        with path.open(encoding="utf-8-sig") as file:
            catalogue += [
                Listed(float(r["jd_ut"]), kind, NASA_TYPES[r["type"]]) for r in csv.DictReader(file)
            ]
    results = {years: compare(catalogue, *span) for years, span in NASA_SPANS_JD.items()}
    same = [ours.type == theirs.type for result in results.values() for ours, theirs in result.matches]
    return [
        *(_row(f"`sky` eclipses against NASA, {years}", result) for years, result in results.items()),
        Row("`sky` eclipses of the type that NASA gives", f"{sum(same)} of {len(same)}"),
    ]


def _row(what: str, result: Comparison) -> Row:
    matched = len(result.matches)
    return Row(
        what,
        f"{matched} of {result.listed} found, {result.found - matched} false, "
        f"{result.worst_minutes:.0f} min at worst",
        target="99 % found, 1 % false, 60 min",
        met=result.share_found >= 0.99 and result.share_false <= 0.01 and result.worst_minutes <= 60,
    )


def _tuned_dial() -> list[Row]:
    forecasts = list(forecasts_between(FIRST_JD, LAST_JD, "tuned"))
    foretold = {round(forecast.real.jd) for forecast in forecasts if forecast.real}
    umbral = [e for e in eclipses_between(FIRST_JD, LAST_JD) if e.kind == "lunar" and e.type != "penumbral"]
    return [
        *(
            _share(
                f"`tuned`: {kind} glyphs that are real eclipses",
                [bool(f.real) for f in forecasts if f.prediction.kind == kind],
                least=0.97,
            )
            for kind in ("lunar", "solar")
        ),
        _share(
            "`tuned`: umbral lunar eclipses with a glyph", [round(e.jd) in foretold for e in umbral], 0.99
        ),
    ]


def _share(what: str, hits: list[bool], least: float) -> Row:
    share = sum(hits) / len(hits)
    return Row(what, f"{100 * share:.1f} % of {len(hits)}", target=f"{100 * least:.0f} %", met=share >= least)


def _speeds() -> list[Row]:
    first, last = parse_date("1901").jd, parse_date("2001").jd
    start = time.process_time()
    list(eclipses_between(first, last))
    century_s = time.process_time() - start
    start = time.process_time()
    for year in range(100):
        next_eclipse(first + 365 * year)
    next_ms = 10 * (time.process_time() - start)
    return [
        Row("A century of real eclipses", f"{century_s:.2f} s", target="3 s", met=century_s <= 3),
        Row("The next eclipse", f"{next_ms:.1f} ms"),
    ]


if __name__ == "__main__":
    folders = [Path(argument) for argument in sys.argv[1:] if argument != "--json"]
    report(lambda: measure(*folders[:1]))
