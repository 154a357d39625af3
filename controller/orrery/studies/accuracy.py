"""Each model and gear set against JPL's DE406, from 1000 BC to AD 2999."""

from typing import TYPE_CHECKING

import numpy as np

from orrery.angles import Floats, wrap_signed
from orrery.dates import FIRST_JD
from orrery.mechanism.gearing import DEFAULT_GEARING, GEAR_SETS, Gearing
from orrery.mechanism.pointers import BODIES
from orrery.mechanism.trains import YEAR_DAYS
from orrery.models import pointers
from orrery.studies.measurements import read_columns, rms
from orrery.studies.result import NOT_PUBLISHED, Finding, Result, Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FIRST_YEAR = -999
STEP_YEARS = 200  # about 45 of the reference's instants
MILLENNIA = ("1000 to 1 BC", "AD 1 to 1000", "1001 to 2000", "2001 to 2999")
MACHINES = [(model, Gearing(gears)) for model in ("antikythera", "tuned") for gears in GEAR_SETS]
MACHINES.append(("sky", DEFAULT_GEARING))

Errors = dict[str, Floats]


def run() -> Result:
    reference = read_columns("sky_de406.csv")
    jd = reference["jd_ut"]
    errors: dict[tuple[str, str], Errors] = {}
    for model, gearing in MACHINES:
        shown = pointers(jd, model, gearing)
        gears = "" if model == "sky" else gearing.gears
        errors[model, gears] = {body: wrap_signed(shown[body] - reference[body]) for body in BODIES}

    years = (jd - FIRST_JD) / YEAR_DAYS
    steps = np.unique(years // STEP_YEARS)
    middle_years = (FIRST_YEAR + (steps + 0.5) * STEP_YEARS).tolist()
    curves = {
        machine: {
            body: [rms(error[years // STEP_YEARS == s]) for s in steps] for body, error in bodies.items()
        }
        for machine, bodies in errors.items()
    }
    tuned, sky = errors["tuned", DEFAULT_GEARING.gears], errors["sky", ""]
    worst = {body: float(np.abs(error).max()) for body, error in sky.items()}

    def draw(figure: "Figure") -> None:
        *panels, key = figure.subplots(2, 4, sharey=True).flat
        for body, axes in zip(BODIES, panels, strict=True):
            for (model, gears), curve in curves.items():
                colour = {"antikythera": "C1", "tuned": "C0", "sky": "C3"}[model]
                line = {"evans-2010": "--", "freeth-2021": ":"}.get(gears, "-")
                axes.semilogy(middle_years, curve[body], colour + line, label=f"{model} {gears}")
            axes.set(title=body.capitalize(), xlabel="Year", xticks=range(-1000, 3001, 1000))
        key.axis("off")
        key.legend(*panels[0].get_legend_handles_labels(), loc="center")
        figure.supylabel("Error against DE406 (°, rms)")

    return Result(
        source="this project, against JPL's DE406",
        findings=[
            Finding("tuned, rms: Sun, Moon", NOT_PUBLISHED, _rms_text(tuned, BODIES[:2])),
            Finding("tuned, rms: Mercury to Saturn", NOT_PUBLISHED, _rms_text(tuned, BODIES[2:])),
            Finding(
                "sky, at worst: the Moon, any other body",
                NOT_PUBLISHED,
                f"{worst['moon']:.3f}°, {max(worst[body] for body in BODIES if body != 'moon'):.3f}°",
            ),
        ],
        table=Table(
            ("Error (°, rms)", *(body.capitalize() for body in BODIES)),
            [row for machine, bodies in errors.items() for row in _rows(" ".join(machine), bodies, years)],
        ),
        notes=[
            f"Measured at {len(jd)} instants. Under tuned, the planets' errors are the ancient theory's own."
        ],
        numbers={
            "years": middle_years,
            "machines": [
                {
                    "model": model,
                    "gears": gears or None,
                    "rms_deg": {body: rms(error) for body, error in bodies.items()},
                    "rms_deg_by_year": curves[model, gears],
                }
                for (model, gears), bodies in errors.items()
            ],
        },
        draw=draw,
    )


def _rms_text(errors: Errors, bodies: tuple[str, ...]) -> str:
    return ", ".join(f"{rms(errors[body]):.2f}°" for body in bodies)


def _rows(name: str, errors: Errors, years: Floats) -> list[list[str]]:
    rows = [[name, *(f"{rms(error):.2f}" for error in errors.values())]]
    for index, span in enumerate(MILLENNIA):
        rows.append(
            [f"  {span}", *(f"{rms(error[years // 1000 == index]):.2f}" for error in errors.values())]
        )
    return rows
