"""Freeth 2014: two zigzag functions give the hours on the glyphs, and the quadrants give the Moon's size."""

from typing import TYPE_CHECKING

import numpy as np

from orrery.angles import Floats, wrap
from orrery.eclipses import Forecast, forecasts_between
from orrery.mechanism import eclipse_hours as model
from orrery.mechanism.glyphs import KINDS, Kind
from orrery.mechanism.setting import FIRST_FULL_MOON_JD, SAROS_MONTHS
from orrery.mechanism.trains import MONTH_DAYS
from orrery.studies.measurements import rms
from orrery.studies.result import NOT_PUBLISHED, Finding, Result

if TYPE_CHECKING:
    from matplotlib.figure import Figure

EPIROS_AHEAD_OF_UT_HOURS = 1.3
LUNAR_PHASES_DAYS = np.arange(-13.5, 14, 0.5)
SOLAR_PHASES_DAYS = np.arange(0.0, 365, 2)
START_SHIFTS_HOURS = np.arange(0, 24, 0.1)[:, np.newaxis]


def run() -> Result:
    errors = {kind: _errors_hours(kind) for kind in KINDS}
    overall = rms(np.concatenate(list(errors.values())))
    misfit = np.array([[_misfit(lunar, solar) for solar in SOLAR_PHASES_DAYS] for lunar in LUNAR_PHASES_DAYS])
    row, column = np.unravel_index(misfit.argmin(), misfit.shape)
    lunar_phase, solar_phase = float(LUNAR_PHASES_DAYS[row]), float(SOLAR_PHASES_DAYS[column])

    last_jd = FIRST_FULL_MOON_JD + (SAROS_MONTHS - 0.5) * MONTH_DAYS
    forecasts = list(forecasts_between(FIRST_FULL_MOON_JD, last_jd, "antikythera"))
    came_true = {kind: [bool(f.real) for f in forecasts if f.prediction.kind == kind] for kind in KINDS}
    against_sky = rms(_errors_against_the_sky_hours(forecasts))
    sizes_right = [
        f.real.type == model.central_eclipse(model.saros_pointer_deg(f.prediction))
        for f in forecasts
        if f.real and f.real.kind == "solar" and f.real.type != "partial"
    ]

    def draw(figure: "Figure") -> None:
        panels = figure.subplot_mosaic("LP;SQ", width_ratios=(3, 2))
        for kind, axes in zip(KINDS, (panels["L"], panels["S"]), strict=True):
            months = [str(month) for month in model.SURVIVING_HOURS[kind]]
            engraved = _engraved_hours(kind)
            axes.plot(months, engraved, "ks", label="on the bronze")
            axes.plot(months, engraved + errors[kind], "C1o", label="zigzag model")
            axes.vlines(months, engraved, engraved + errors[kind], color="silver", zorder=0)
            axes.set(title=f"{kind.capitalize()} glyphs", xlabel="Month", ylabel="Hours after dawn")
        panels["L"].legend()
        panels["P"].plot(LUNAR_PHASES_DAYS, misfit[:, column])
        panels["P"].set(title="The lunar phase", xlabel="Days from the Moon's apogee", ylabel="Hours, rms")
        panels["Q"].plot(SOLAR_PHASES_DAYS, misfit[row])
        panels["Q"].set(title="The solar phase", xlabel="Days from the Sun's apogee", ylabel="Hours, rms")

    return Result(
        source="Freeth 2014",
        findings=[
            Finding("Lunar hours against the bronze, rms", "1.4 h", f"{rms(errors['lunar']):.2f} h"),
            Finding("Solar hours against the bronze, rms", "1.9 h", f"{rms(errors['solar']):.2f} h"),
            Finding("All surviving hours, rms", "1.7 h", f"{overall:.2f} h"),
            Finding("Best lunar phase, from apogee", "0 days", f"{lunar_phase:g} days"),
            Finding("Best solar phase, from apogee", "346 days", f"{solar_phase:g} days"),
            Finding(
                "First Saros: hours against the sky in Epiros, rms", NOT_PUBLISHED, f"{against_sky:.1f} h"
            ),
            Finding(
                "First Saros: glyphs that are real eclipses",
                NOT_PUBLISHED,
                ", ".join(f"{sum(real)} of {len(real)} {kind}" for kind, real in came_true.items()),
            ),
            Finding(
                "First Saros: total, hybrid or annular from the quadrant",
                "strongly supported",
                f"{sum(sizes_right)} of {len(sizes_right)} right",
            ),
        ],
        notes=[
            "The paper's zigzag amplitudes are in a supplement that this project has not seen. Ours are "
            "fitted to the same 21 hours, and fit the lunar ones less well.",
            "The search for the phases keeps those amplitudes and frees the two starting hours. It steps by "
            "half a day and two days, and the solar minimum is shallow.",
        ],
        numbers={
            "rms_hours": {kind: rms(errors[kind]) for kind in KINDS} | {"all": overall, "sky": against_sky},
            "best_lunar_phase_days": lunar_phase,
            "best_solar_phase_days": solar_phase,
        },
        draw=draw,
    )


def _on_a_clock(hours: Floats) -> Floats:
    """The shorter way round: 23 hours late is one hour early."""
    return wrap(hours + 12, 24) - 12


def _engraved_hours(kind: Kind) -> Floats:
    return np.array([hour.after_dawn for hour in model.SURVIVING_HOURS[kind].values()], dtype=float)


def _errors_hours(kind: Kind, *phases_days: float) -> Floats:
    computed = model.syzygy_hours(kind, *phases_days)[[month - 1 for month in model.SURVIVING_HOURS[kind]]]
    return _on_a_clock(computed - _engraved_hours(kind))


def _misfit(lunar_phase_days: float, solar_phase_days: float) -> float:
    """The rms error in hours, with the best starting hour for the full Moons and the best for the new."""
    errors = [_errors_hours(kind, lunar_phase_days, solar_phase_days) for kind in KINDS]
    squares = sum((_on_a_clock(hours + START_SHIFTS_HOURS) ** 2).sum(axis=1).min() for hours in errors)
    return float(np.sqrt(squares / sum(map(len, errors))))


def _errors_against_the_sky_hours(forecasts: list[Forecast]) -> Floats:
    dawn_ut_hours = model.DAWN_HOUR - EPIROS_AHEAD_OF_UT_HOURS
    late = [
        model.computed_hour(f.prediction).after_dawn + dawn_ut_hours - 24 * (f.real.jd + 0.5)
        for f in forecasts
        if f.real
    ]
    return _on_a_clock(np.array(late))
