"""Comparing the eclipses we find with someone else's list. The benchmark uses this too."""

import csv
from dataclasses import dataclass
from pathlib import Path

from orrery.eclipses import eclipses_between

DE406_FILE = Path(__file__).with_name("de406_eclipses.csv")
DE406_CENTURIES_JD = {
    "1000 to 901 BC": (1356173.5, 1392698.5),
    "750 to 651 BC": (1447486.5, 1484011.5),
    "AD 2900 to 2999": (2780263.5, 2816787.5),
}


@dataclass(frozen=True)
class Listed:
    jd: float
    kind: str
    type: str


@dataclass(frozen=True)
class Comparison:
    listed: int
    found: int
    matches: list  # of (ours, theirs)

    @property
    def share_found(self):
        return len(self.matches) / self.listed

    @property
    def share_false(self):
        return 1 - len(self.matches) / self.found

    @property
    def worst_minutes(self):
        return max(abs(ours.jd - theirs.jd) for ours, theirs in self.matches) * 1440


def read_de406():
    with DE406_FILE.open(encoding="utf-8") as file:
        return [Listed(float(row["jd_ut"]), row["kind"], row["type"]) for row in csv.DictReader(file)]


def compare(catalogue, first_jd, last_jd):
    listed = [eclipse for eclipse in catalogue if first_jd <= eclipse.jd <= last_jd]
    found = list(eclipses_between(first_jd, last_jd))
    matches = [
        (ours, theirs)
        for ours in found
        for theirs in listed
        if abs(ours.jd - theirs.jd) < 1 and ours.kind == theirs.kind
    ]
    return Comparison(len(listed), len(found), matches)
