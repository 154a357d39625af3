"""How the wheels stand at one instant. The gears carry on from there."""

from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction

from orrery.angles import Angles, Floats
from orrery.mechanism import trains
from orrery.mechanism.gearing import GearSet
from orrery.mechanism.trains import YEAR_DAYS

SAROS_MONTHS = 223
METONIC_MONTHS = 235
METONIC_YEARS = 19

# Freeth 2014: a month has 38 units and starts at first crescent, 17 units before its full Moon.
FULL_MOON_IN_MONTH = 17 / 38
FIRST_FULL_MOON_JD = 1646679.06  # of the Saros dial's month 1: 12 May 205 BC
METONIC_START_JD = 1646783.97  # four months after the Saros dial starts


@dataclass(frozen=True)
class Setting:
    """Mean angles, in degrees and not wrapped. Every field has the shape of `jd`."""

    jd: Floats
    sun: Floats
    solar_perigee: Floats
    moon: Floats
    lunar_perigee: Floats
    node: Floats
    synodic: Mapping[str, Floats]  # each planet's way through its cycle, from conjunction behind the Sun
    saros_months: Floats  # since the start of month 1 with the exeligmos pointer in its blank sector
    years: Floats  # since the Metonic, Games and Callippic dials all started

    def carried_to(self, jd: Angles, gears: GearSet) -> "Setting":
        """The same wheels after the crank has been turned to another date."""
        days = jd - self.jd
        years = days / YEAR_DAYS

        def turned(turns_a_year: Fraction) -> Floats:
            return years * (360 * float(turns_a_year))

        planets = trains.PLANET_TRAINS[gears]
        return Setting(
            jd=self.jd + days,
            sun=self.sun + years * 360,
            solar_perigee=self.solar_perigee,  # No wheel moves it.
            moon=self.moon + turned(trains.MOON.ratio),
            lunar_perigee=self.lunar_perigee + turned(trains.LUNAR_APSIDES.ratio),
            node=self.node + turned(trains.NODES_TURNS_A_YEAR),
            synodic={name: angle + turned(planets[name].ratio) for name, angle in self.synodic.items()},
            saros_months=self.saros_months + years * float(trains.MONTHS_A_YEAR),
            years=self.years + years,
        )
