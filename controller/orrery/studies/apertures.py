"""Giannopoulou: the Moon's speed for each shape of aperture, and how well it follows the real Moon."""

from dataclasses import asdict, dataclass
from typing import TYPE_CHECKING

import numpy as np

from orrery.angles import Floats
from orrery.dates import parse_date
from orrery.mechanism.aperture import aperture_lead
from orrery.mechanism.gearing import APERTURE_SHAPES, Aperture
from orrery.sky.mean_elements import mean_longitudes
from orrery.sky.positions import position
from orrery.studies.result import Finding, Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MEAN_RATE_DEG_A_DAY = 13.065  # the paper's: the anomalistic month, without the apsides' own motion
FIRST_DAY, LAST_DAY = "2009-01-01 00:00", "2014-01-01 00:00"
SMOOTHING_DAYS = 5
MEASURED, IDEAL = (0.114583, 0.98), (0.1098, 0.99)  # offset and eccentricity

# Fastest and slowest in degrees a day, and the spread against the sky in per cent.
PUBLISHED = {
    Aperture("slot", *MEASURED): (14.7558, 11.7219, 2.011),
    Aperture("parabola", *MEASURED): (14.8627, 11.6229, 2.546),
    Aperture("slot", *IDEAL): (14.6765, 11.7724, 1.891),
    Aperture("parabola", *IDEAL): (14.7307, 11.7207, 2.160),
}

CYCLE_DEG = np.linspace(0, 360, 3601)
STEP_DEG = 0.01


@dataclass(frozen=True)
class Case:
    shape: str
    offset: float
    eccentricity: float
    max_rate: float
    min_rate: float
    mean_deviation_percent: float
    spread_percent: float


def run() -> Result:
    anomaly_deg, sky_rate = _real_moon()
    cases = [_case(aperture, anomaly_deg, sky_rate) for aperture in PUBLISHED]
    ellipse = Aperture("ellipse", *MEASURED)
    before, after = rate(np.array([-2 * STEP_DEG, 2 * STEP_DEG]), ellipse)
    jump = float(abs(after - before))

    rates, spreads = [], []
    for case, (fastest, slowest, spread) in zip(cases, PUBLISHED.values(), strict=True):
        name = f"{case.shape.capitalize()}, offset {case.offset}"
        ours = f"{case.max_rate:.4f}, {case.min_rate:.4f}"
        rates.append(Finding(f"{name}: fastest, slowest (° a day)", f"{fastest}, {slowest}", ours))
        spreads.append(
            Finding(f"{name}: spread against the Moon", f"{spread:.2f} %", f"{case.spread_percent:.2f} %")
        )

    def draw(figure: "Figure") -> None:
        cycle, histogram = figure.subplots(1, 2, width_ratios=(3, 2))
        from_perigee = (anomaly_deg + 90) % 360 - 90
        cycle.plot(from_perigee, sky_rate, ".", color="silver", markersize=3, label="the Moon, 2009 to 2013")
        for shape in APERTURE_SHAPES:
            aperture, colour = Aperture(shape, *MEASURED), {"slot": "C0", "parabola": "C1"}.get(shape, "C3")
            angles = CYCLE_DEG - 90 + 5 * STEP_DEG
            cycle.plot(angles, rate(angles, aperture), color=colour, label=shape)
            deviations = _deviation_percent(aperture, anomaly_deg, sky_rate)
            histogram.hist(deviations, bins=range(-8, 10), histtype="step", color=colour, linewidth=1.5)
        cycle.set(title="Speed", xlabel="Pin's angle from perigee (°)", ylabel="Degrees a day")
        cycle.set_xticks(range(-90, 271, 90))
        cycle.legend()
        histogram.set(title="The real Moon's speed less the aperture's", xlabel="Per cent", ylabel="Days")

    return Result(
        source="Giannopoulou",
        findings=[
            *rates,
            *spreads,
            Finding("Slot's mean shortfall", "0.97 %", f"{cases[0].mean_deviation_percent:.2f} %"),
            Finding("The ellipse's speed at perigee", "jumps", f"jumps by {jump:.2f}° a day"),
        ],
        notes=[
            "The paper integrates a Lagrangian numerically; these rates come from the geometry.",
            "The spread is the standard deviation against the Moon's daily motion, averaged over five days. "
            "The paper does not say how it phased its curves; these follow the Moon's mean anomaly.",
        ],
        numbers={"cases": [asdict(case) for case in cases], "ellipse_jump_deg_a_day": jump},
        draw=draw,
    )


def rate(pin_angle_deg: Floats, aperture: Aperture) -> Floats:
    """The driven wheel's speed in degrees a day."""
    gain = aperture_lead(pin_angle_deg + STEP_DEG, aperture) - aperture_lead(
        pin_angle_deg - STEP_DEG, aperture
    )
    return MEAN_RATE_DEG_A_DAY * (1 + gain / (2 * STEP_DEG))


def _case(aperture: Aperture, anomaly_deg: Floats, sky_rate: Floats) -> Case:
    rates = rate(CYCLE_DEG, aperture)
    deviations = _deviation_percent(aperture, anomaly_deg, sky_rate)
    return Case(
        **asdict(aperture),
        max_rate=float(rates.max()),
        min_rate=float(rates.min()),
        mean_deviation_percent=float(deviations.mean()),
        spread_percent=float(deviations.std()),
    )


def _deviation_percent(aperture: Aperture, anomaly_deg: Floats, sky_rate: Floats) -> Floats:
    return 100 * (sky_rate - rate(anomaly_deg, aperture)) / sky_rate


def _real_moon() -> tuple[Floats, Floats]:
    """The Moon's mean anomaly, and its smoothed daily motion along a great circle, as the paper takes it."""
    jd = np.arange(parse_date(FIRST_DAY).jd, parse_date(LAST_DAY).jd)
    moon = position("moon", jd)
    longitude, latitude = np.radians(moon.longitude), np.radians(moon.latitude)
    x, y = np.cos(latitude) * np.cos(longitude), np.cos(latitude) * np.sin(longitude)
    directions = np.array((x, y, np.sin(latitude)))
    daily_deg = np.degrees(np.arccos((directions[:, 1:] * directions[:, :-1]).sum(axis=0)))
    smoothed = np.convolve(daily_deg, np.full(SMOOTHING_DAYS, 1 / SMOOTHING_DAYS), mode="valid")
    mean = mean_longitudes(jd[: len(smoothed)] + SMOOTHING_DAYS / 2)
    return mean["moon"] - mean["lunar_perigee"], smoothed
