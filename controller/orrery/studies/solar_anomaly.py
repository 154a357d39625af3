"""Evans, Carman and Thorndike 2010: the zodiac ring is divided unevenly, to show the Sun's uneven pace."""

from typing import TYPE_CHECKING

import numpy as np

from orrery.angles import Floats
from orrery.mechanism.pin_and_slot import SOLAR_OFFSET_RATIO
from orrery.mechanism.solar_anomaly import SYSTEM_A_FAST, eccentric_mean_sun
from orrery.mechanism.trains import YEAR_DAYS
from orrery.studies.measurements import read_columns
from orrery.studies.result import Finding, Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

MONTH_DAYS = 29.53  # as the paper takes it for System A
DEG_A_DAY = 360 / YEAR_DAYS
ECCENTRICITIES = np.arange(0.02, 0.06, 0.00001)


def run() -> Result:
    marks = read_columns("zodiac_scale.csv")
    longitude = marks["longitude_deg"]
    bronze = marks["day_mark"][0] - marks["day_mark"]

    def residuals(days: Floats) -> float:
        return float(np.sum(((days - bronze) * DEG_A_DAY) ** 2))

    best = min(ECCENTRICITIES.tolist(), key=lambda e: residuals(_days_on_eccentric(longitude, e)))
    days = {
        "uniform": _days_on_eccentric(longitude, 0),
        "hipparchos": _days_on_eccentric(longitude, SOLAR_OFFSET_RATIO),
        "best_fit": _days_on_eccentric(longitude, best),
        "system_a": (longitude[0] - longitude) / SYSTEM_A_FAST * MONTH_DAYS,  # all in the fast zone
    }
    squares = {theory: residuals(counted) for theory, counted in days.items()}
    # System A gives a longitude from a time, where the eccentric's formula gives a time from a longitude.
    squares["system_a_in_time"] = squares["system_a"]
    squares["system_a"] *= (SYSTEM_A_FAST / MONTH_DAYS / DEG_A_DAY) ** 2

    def draw(figure: "Figure") -> None:
        axes = figure.subplots()
        lines = {
            "hipparchos": ("Hipparchos, e = 1/24", "C0--"),
            "best_fit": (f"best eccentric, e = {best:.4f}", "C0-"),
            "system_a": ("System A", "C1-"),
            "uniform": ("a uniform scale", "k:"),
        }
        axes.plot(longitude, (days["uniform"] - bronze) * DEG_A_DAY, "k^", label="the bronze (Fragment C)")
        for theory, (label, line) in lines.items():
            axes.plot(longitude, (days["uniform"] - days[theory]) * DEG_A_DAY, line, label=label)
        axes.set(xlabel="Longitude on the zodiac ring (°)", ylabel="The Sun's gain on a uniform scale (°)")
        axes.invert_xaxis()
        axes.legend()

    return Result(
        source="Evans, Carman and Thorndike 2010",
        findings=[
            Finding("Days from 238° to 169° on the bronze", "67.89", f"{bronze[-1]:.2f}"),
            Finding("The same by Hipparchos", "67.97", f"{days['hipparchos'][-1]:.2f}"),
            Finding("The same on a uniform scale", "70.01", f"{days['uniform'][-1]:.2f}"),
            Finding("Best eccentricity", "0.0357", f"{best:.4f}"),
            Finding("Its squared residuals (deg²)", "2.64", f"{squares['best_fit']:.2f}"),
            Finding("System A's squared residuals", "1.66", f"{squares['system_a']:.2f}"),
            Finding("Hipparchos's squared residuals", "5.09", f"{squares['hipparchos']:.2f}"),
        ],
        notes=[
            f"The fits differ from the paper's. They use the {len(longitude)} rows of its Table 1 that are "
            "legible in a scanned copy, where the paper has 67 marks.",
            "System A's residuals are in longitude, the eccentrics' in time, as degrees of the mean Sun. "
            f"Taken in time, System A's come to {squares['system_a_in_time']:.2f}.",
        ],
        numbers={
            "days": {"bronze": float(bronze[-1])} | {theory: float(d[-1]) for theory, d in days.items()},
            "best_eccentricity": best,
            "squared_residuals_deg2": squares,
        },
        draw=draw,
    )


def _days_on_eccentric(longitude_deg: Floats, eccentricity: float) -> Floats:
    """How long the Sun takes from each longitude to the first."""
    mean_sun = eccentric_mean_sun(longitude_deg, eccentricity)
    days: Floats = (mean_sun[0] - mean_sun) / DEG_A_DAY
    return days
