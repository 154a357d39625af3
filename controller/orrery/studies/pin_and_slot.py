"""Carman, Thorndike and Evans 2012: the pin and slot turns a pointer exactly as an epicycle would."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np

from orrery.angles import Floats, wrap_signed
from orrery.dates import date_of, parse_date
from orrery.mechanism.gearing import Aperture
from orrery.mechanism.pin_and_slot import PLANET_OFFSET_RATIOS, outer_planet, slot_lead
from orrery.mechanism.trains import PLANET_TRAINS, YEAR_DAYS
from orrery.models import pointers
from orrery.sky.positions import position
from orrery.studies.measurements import rms
from orrery.studies.result import NOT_PUBLISHED, Finding, Result, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

CYCLE_DEG = np.linspace(0, 360, 3601)
EXACT_DEG = 1e-9  # far above rounding, far below any real difference

# Seven oppositions take Mars once round the zodiac. No re-setting falls between these dates.
FIRST_DAY, LAST_DAY = "1 January 2020", "1 January 2035"
LOOP_MARGIN_DAYS = 45


@dataclass(frozen=True)
class Loop:
    """One spell of retrograde motion, as indices into a daily track."""

    first: int
    last: int
    arc_deg: float


def run() -> Result:
    moon_gap = _moon_against_epicycle()
    planet_gap = max(_planet_against_epicycle(planet) for planet in ("mars", "jupiter", "saturn"))
    slowest_reversed = _slowest_rate_if_the_slot_drives("mars")
    saturn = PLANET_OFFSET_RATIOS["saturn"]
    saturn_gap = float(np.abs(_slot_driven_lead(saturn) - slot_lead(CYCLE_DEG, saturn)).max())

    jd = np.arange(parse_date(FIRST_DAY).jd, parse_date(LAST_DAY).jd)
    machine = np.unwrap(pointers(jd)["mars"], period=360)
    sky = np.unwrap(position("mars", jd).longitude, period=360)
    error = wrap_signed(machine - sky)
    machine_loops, sky_loops = _loops(machine), _loops(sky)

    def draw(figure: "Figure") -> None:
        device, loops = figure.subplots(1, 2, width_ratios=(2, 3))
        mars = PLANET_OFFSET_RATIOS["mars"]
        epicycle = np.degrees(np.angle(1 - mars * np.exp(-1j * np.radians(CYCLE_DEG))))
        device.plot(CYCLE_DEG, slot_lead(CYCLE_DEG, mars), label="the pin drives the slot")
        device.plot(CYCLE_DEG[::100], epicycle[::100], "o", label="epicycle")
        device.plot(CYCLE_DEG, _slot_driven_lead(mars), "--", color="grey", label="the slot drives the pin")
        device.set(title="Mars's device", xlabel="Angle of the driving wheel (°)", ylabel="Lead (°)")
        device.legend()
        for index, loop in enumerate(sky_loops):
            days = np.arange(loop.first - LOOP_MARGIN_DAYS, loop.last + LOOP_MARGIN_DAYS)
            middle = (loop.first + loop.last) // 2
            track = sky[days] - sky[middle] + sky[middle] % 360
            loops.plot(track, days - middle, "C1", label="" if index else "sky")
            loops.plot(track + error[days], days - middle, "C0", label="" if index else "tuned")
            loops.text(track[-1], 92, str(date_of(jd[middle]).year), ha="center")
        loops.set(title="Mars turns back", xlabel="Longitude (°)", ylabel="Days from the middle of the loop")
        loops.set_ylim(-105, 100)
        loops.legend(loc="lower center", ncols=2)

    return Result(
        source="Carman, Thorndike and Evans 2012",
        findings=[
            Finding("The Moon's pin and slot against an epicycle", "exact in angle", _gap_text(moon_gap)),
            Finding("The outer planets' against their epicycles", "exact in angle", _gap_text(planet_gap)),
            Finding(
                "Mars's slowest motion if the slot drives the pin",
                "never retrograde",
                f"{slowest_reversed:+.3f}° a day",
            ),
            Finding("Saturn's error if the slot drives the pin", "tolerable", f"at most {saturn_gap:.2f}°"),
            Finding(
                "Mars against the sky, 2020 to 2034",
                "a poor fit",
                f"{rms(error):.1f}° rms, {np.abs(error).max():.1f}° at worst",
            ),
            Finding(
                "Mars's retrograde arcs",
                NOT_PUBLISHED,
                f"{_arcs_text(machine_loops)} geared, {_arcs_text(sky_loops)} in the sky",
            ),
        ],
        table=Table(
            ("Mars turns back", "Geared", "Arc in the sky", "Geared"),
            [
                (
                    date_of(jd[real.first]).day_text,
                    f"{geared.first - real.first:+} days",
                    f"{real.arc_deg:.1f}°",
                    f"{geared.arc_deg:.1f}°",
                )
                for real, geared in zip(sky_loops, machine_loops, strict=True)
            ],
        ),
        notes=[
            "The gears make every loop alike. Mars's own orbit is eccentric, which one epicycle cannot show."
        ],
        numbers={
            "moon_gap_deg": moon_gap,
            "planet_gap_deg": planet_gap,
            "reversed_mars_slowest_deg_a_day": slowest_reversed,
            "reversed_saturn_gap_deg": saturn_gap,
            "mars_rms_deg": rms(error),
            "geared_arcs_deg": [loop.arc_deg for loop in machine_loops],
            "sky_arcs_deg": [loop.arc_deg for loop in sky_loops],
        },
        draw=draw,
    )


def _arrow(angle_deg: Floats) -> np.typing.NDArray[np.complex128]:
    return np.exp(1j * np.radians(angle_deg))


def _moon_against_epicycle() -> float:
    """Figure 2: the Moon runs backwards on its epicycle, so that arm keeps pointing away from the perigee."""
    ratio = Aperture().offset
    epicycle = np.angle(_arrow(CYCLE_DEG) - ratio, deg=True)
    return float(np.abs(wrap_signed(CYCLE_DEG + slot_lead(CYCLE_DEG, ratio) - epicycle)).max())


def _planet_against_epicycle(planet: str) -> float:
    """Figure 5: the planet's arm on its epicycle stays parallel to the line from the Earth to the Sun."""
    ratio = PLANET_OFFSET_RATIOS[planet]
    sun, mean_planet = np.meshgrid(CYCLE_DEG[::70], CYCLE_DEG[::10])
    epicycle = np.angle(_arrow(mean_planet) + ratio * _arrow(sun), deg=True)
    return float(np.abs(wrap_signed(outer_planet(sun, sun - mean_planet, ratio) - epicycle)).max())


def _slot_driven_lead(offset_ratio: float) -> Floats:
    """Figure 4, right."""
    lead: Floats = np.degrees(np.arcsin(offset_ratio * np.sin(np.radians(CYCLE_DEG))))
    return lead


def _slowest_rate_if_the_slot_drives(planet: str) -> float:
    years = CYCLE_DEG / 360 / float(PLANET_TRAINS["carman-2012"][planet].ratio)
    longitude = 360 * years - CYCLE_DEG - _slot_driven_lead(PLANET_OFFSET_RATIOS[planet])
    return float(np.gradient(longitude, years * YEAR_DAYS).min())


def _loops(track_deg: Floats) -> list[Loop]:
    stations = (np.flatnonzero(np.diff(np.diff(track_deg) < 0)) + 1).tolist()
    return [
        Loop(first, last, float(track_deg[first] - track_deg[last]))
        for first, last in zip(stations[::2], stations[1::2], strict=True)
    ]


def _gap_text(gap_deg: float) -> str:
    return f"within {EXACT_DEG:.0e}°".replace("e-0", "e-") if gap_deg < EXACT_DEG else f"{gap_deg:.2g}° apart"


def _arcs_text(loops: list[Loop]) -> str:
    ends = sorted({round(pick(loop.arc_deg for loop in loops)) for pick in (min, max)})
    return " to ".join(f"{arc}°" for arc in ends)
