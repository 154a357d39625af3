"""For how long the glyphs' hours and the Moon's size agree with the sky, Saros by Saros."""

import math
from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

from orrery.dates import date_of
from orrery.dates.date import year_text
from orrery.mechanism.eclipse_hours import DIAL_START_JD, HOLDING_SAROSES
from orrery.studies.glyph_scores import SAROS_DAYS, forecasts_of_saros, hours_late, sizes_right
from orrery.studies.measurements import rms
from orrery.studies.result import NOT_PUBLISHED, Finding, Result, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

SAROSES = range(-9, 7)
SAROS_OF_2026 = 123
LIMIT_HOURS = 4.0  # half of the exeligmos's step
CHANCE_HOURS = 24 / math.sqrt(12)


@dataclass(frozen=True)
class Score:
    saros: int
    rms_hours: float
    sizes_right: int
    central_eclipses: int

    @property
    def sizes(self) -> str:
        return f"{self.sizes_right} of {self.central_eclipses}"


def run() -> Result:
    scores = [_score(saros, "antikythera") for saros in SAROSES]
    today = _score(SAROS_OF_2026, "tuned")
    within = [score for score in scores if score.rms_hours < LIMIT_HOURS]
    span = f"{_first_year(within[0].saros)} to {_first_year(within[-1].saros + 1)}"
    right = f"{sum(s.sizes_right for s in within)} of {sum(s.central_eclipses for s in within)}"

    def draw(figure: "Figure") -> None:
        axes = figure.subplots()
        axes.axvspan(HOLDING_SAROSES.start - 0.5, HOLDING_SAROSES.stop - 0.5, color="0.9", label="hours_hold")
        axes.plot(SAROSES, [score.rms_hours for score in scores], "o-", label="as built")
        axes.axhline(CHANCE_HOURS, color="k", linestyle=":", label="chance")
        axes.set(xlabel="Saroses from the dial's own", ylabel="Hours from the sky, rms", ylim=(0, 8))
        axes.legend()

    return Result(
        source="measured here",
        findings=[
            Finding(f"As built, the hours are within {LIMIT_HOURS:g} h rms", NOT_PUBLISHED, span),
            Finding("In that span, total, hybrid or annular is right", NOT_PUBLISHED, right),
            Finding(
                f"tuned, this Saros: hours (chance is {CHANCE_HOURS:.1f} h), sizes right",
                NOT_PUBLISHED,
                f"{today.rms_hours:.1f} h, {today.sizes}",
            ),
        ],
        table=Table(
            ("Saros", "From", "Hours, rms", "Sizes right"),
            [(str(s.saros), _first_year(s.saros), f"{s.rms_hours:.2f}", s.sizes) for s in scores],
        ),
        notes=[
            "Each engraved hour, with the exeligmos added, is held against greatest eclipse in the local "
            f"time of Epiros. The limit of {LIMIT_HOURS:g} hours, half the exeligmos's step, is ours.",
            "Under tuned the hours hold only until the keeper moves the Saros pointer to another month.",
        ],
        numbers={
            "saroses": [asdict(score) for score in scores],
            "holding_saroses": [score.saros for score in within],
            "tuned_today": asdict(today),
        },
        draw=draw,
    )


def _first_year(saros: int) -> str:
    return year_text(date_of(DIAL_START_JD + saros * SAROS_DAYS).astronomical_year)


def _score(saros: int, model: str) -> Score:
    forecasts = forecasts_of_saros(saros, model)
    right = sizes_right(forecasts)
    return Score(saros, rms(hours_late(forecasts, lambda forecast: forecast.hour)), sum(right), len(right))
