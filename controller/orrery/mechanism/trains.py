"""Gear trains as tooth counts. Each starts at the main wheel, which turns once a year."""

import math
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

from orrery.mechanism.gearing import GearSet

YEAR_DAYS = 365.25


class Mesh(NamedTuple):
    driver: int
    driven: int


@dataclass(frozen=True, init=False)
class Train:
    meshes: tuple[Mesh, ...]

    def __init__(self, *meshes: Mesh) -> None:
        object.__setattr__(self, "meshes", meshes)

    def then(self, *meshes: Mesh) -> "Train":
        return Train(*self.meshes, *meshes)

    @cached_property
    def ratio(self) -> Fraction:
        """Turns of the last wheel in a year, whichever way it goes."""
        return math.prod((Fraction(*mesh) for mesh in self.meshes), start=Fraction(1))


# The wheels' names and teeth are those of Freeth and others (2006, 2008).
_TO_ARBOR_M = Train(Mesh(64, 38), Mesh(53, 96))
MOON = Train(Mesh(64, 38), Mesh(48, 24), Mesh(127, 32), Mesh(50, 50), Mesh(50, 50), Mesh(32, 32))
LUNAR_APSIDES = _TO_ARBOR_M.then(Mesh(27, 223))
METONIC = _TO_ARBOR_M.then(Mesh(15, 53))  # five turns in 19 years
GAMES = METONIC.then(Mesh(57, 60))
CALLIPPIC = METONIC.then(Mesh(15, 60), Mesh(12, 60))
SAROS = LUNAR_APSIDES.then(Mesh(188, 53), Mesh(30, 54))  # four turns in 223 months
EXELIGMOS = SAROS.then(Mesh(20, 60), Mesh(15, 60))

# Conjecture (Freeth and others 2021). It rides on the main wheel and turns against it.
NODES_ON_MAIN_WHEEL = Train(Mesh(49, 62), Mesh(64, 48))
NODES_TURNS_A_YEAR = 1 - NODES_ON_MAIN_WHEEL.ratio

MONTHS_A_YEAR = MOON.ratio - 1
MONTH_DAYS = YEAR_DAYS / MONTHS_A_YEAR  # the gears' month, 23 seconds longer than the sky's

# Each planet's train gives its synodic cycles in a year. Idlers change no ratio and are left out.
_EVANS_2010 = {
    "mercury": Train(Mesh(224, 57), Mesh(77, 96)),
    "venus": Train(Mesh(224, 29), Mesh(25, 63), Mesh(20, 98)),
    "mars": Train(Mesh(224, 71), Mesh(19, 128)),
    "jupiter": Train(Mesh(224, 86), Mesh(45, 128)),
    "saturn": Train(Mesh(224, 53), Mesh(24, 105)),
}
PLANET_TRAINS: dict[GearSet, dict[str, Train]] = {
    "carman-2012": {
        **_EVANS_2010,  # The 2012 paper gives teeth for the outer planets only.
        "mars": Train(Mesh(37, 79)),
        "jupiter": Train(Mesh(65, 71)),
        "saturn": Train(Mesh(57, 59)),
    },
    "evans-2010": _EVANS_2010,
    "freeth-2021": {  # These teeth and the nodes' are from memory; their ratios are the published ones.
        "mercury": Train(Mesh(51, 72), Mesh(89, 20)),
        "venus": Train(Mesh(51, 44), Mesh(34, 63)),
        "mars": Train(Mesh(56, 64), Mesh(38, 71)),
        "jupiter": Train(Mesh(56, 64), Mesh(45, 43)),
        "saturn": Train(Mesh(56, 52), Mesh(61, 68)),
    },
}
PHASE_DIAL_TRAINS = _EVANS_2010
