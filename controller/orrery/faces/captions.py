"""The few modern words on the faces. The panel passes its own translations under the same keys."""

from collections.abc import Mapping

Captions = Mapping[str, str]

CAPTIONS: Captions = {
    "front": "The front dial: the zodiac and the Egyptian calendar",
    "back": "The back dials: the calendar spiral and the eclipse spiral",
    "sun": "Sun",
    "moon": "Moon",
    "mercury": "Mercury",
    "venus": "Venus",
    "mars": "Mars",
    "jupiter": "Jupiter",
    "saturn": "Saturn",
    "nodes": "Nodes",
    "metonic": "Calendar",
    "metonic_period": "235 months · 19 years",
    "saros": "Eclipses",
    "saros_period": "223 months",
    "games": "Games",
    "callippic": "76 years",
    "exeligmos": "Hours to add",
    "lunar": "Moon",
    "solar": "Sun",
    "by_day": "by day",
    "by_night": "by night",
    "hour": "hour",
}
