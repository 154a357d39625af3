"""A ratio as a builder gives it: a fraction, a decimal, or the name of a period."""

import re
import unicodedata
from fractions import Fraction

from orrery.errors import OrreryError
from orrery.mechanism import trains

SMALLEST_RATIO, LARGEST_RATIO = Fraction(1, 10**9), Fraction(10**9)

# Turns of the pointer in a year, which is one turn of the main wheel.
NAMED_PERIODS = {
    "moon": trains.MOON.ratio,
    "months": trains.MONTHS_A_YEAR,
    "apsides": trains.LUNAR_APSIDES.ratio,
    "nodes": abs(trains.NODES_TURNS_A_YEAR),
    "metonic": trains.METONIC.ratio,
    "games": trains.GAMES.ratio,
    "callippic": trains.CALLIPPIC.ratio,
    "saros": trains.SAROS.ratio,
    "exeligmos": trains.EXELIGMOS.ratio,
    # Synodic cycles in so many years: the Babylonian periods that the 2010 paper aims at.
    "mercury": Fraction(539, 171),
    "venus": Fraction(720, 1151),
    "mars": Fraction(133, 284),
    "jupiter": Fraction(315, 344),
    "saturn": Fraction(256, 265),
}

_NUMBER = r"((?:[0-9]{1,20}(?:\.[0-9]{0,20})?|\.[0-9]{1,20})(?:e[+-]?[0-9]{1,2})?)"
_RATIO = re.compile(rf"\+?{_NUMBER}(?: *[/:÷⁄] *{_NUMBER})?")


def read_ratio(text: str) -> Fraction:
    """Turns of the output for one turn of the input."""
    plain = unicodedata.normalize("NFKC", text).strip().lower()
    if plain in NAMED_PERIODS:
        return NAMED_PERIODS[plain]
    if re.match(r"[-−][\d.]", plain):
        raise OrreryError(
            "Give the ratio without its sign. Each mesh reverses the turn, and so does an idler."
        )
    if re.search(r"\d,\d", plain):
        raise OrreryError(f"The comma in {text!r:.40} could mean two things. Write 1.151 or 1151.")
    match = _RATIO.fullmatch(plain)
    if not match:
        raise OrreryError(
            f"Cannot read {text!r:.40} as a ratio. Write 254/19 or 13.368, with at most 20 digits a side, "
            f"or one of: {', '.join(NAMED_PERIODS)}."
        )
    above, below = Fraction(match[1]), Fraction(match[2] or 1)
    if not below or not SMALLEST_RATIO <= above / below <= LARGEST_RATIO:
        raise OrreryError(f"No wheels turn at a ratio of {plain}. Give one from 1e-9 to 1e9.")
    return above / below
