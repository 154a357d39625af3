"""`orrery calibrate`: measure axes, set their zeros, and save both in the profile."""

from dataclasses import replace
from pathlib import Path
from typing import Any

import click

from orrery.cli.plumbing import options
from orrery.cli.plumbing.replica_tools import calibrate_replica, crank_deg_on, on_option
from orrery.cli.plumbing.session import Session
from orrery.cli.plumbing.tool_session import ToolFlags, chosen_axes, say, tool_options
from orrery.cli.plumbing.zeroing import adopt, walk_to_zero
from orrery.errors import MotionError, OrreryError
from orrery.motion.measuring import Measurement, measure
from orrery.motion.sensing.homing import MAY_PASS
from orrery.motion.status import ProblemKind
from orrery.profile_copy import is_bundled
from orrery.settings import Settings, load_settings, profile_path
from orrery.workbench.calibration import (
    calibrated,
    caveat_of,
    from_measurement,
    gearbox,
    measurement_in_words,
)
from orrery.workbench.saving import Calibration, as_toml, save_calibration
from orrery_hardware.profile.axis import AxisProfile, as_written


@click.command()
@click.argument("axes", nargs=-1, metavar="[AXIS]...")
@click.option("--no-zero", is_flag=True, help="Only measure, and ask nothing. --json implies it.")
@click.option("--dry-run", is_flag=True, help="Show the new values without saving them.")
@on_option
@tool_options
def command(axes: tuple[str, ...], no_zero: bool, dry_run: bool, on_date: str | None, **given: Any) -> None:
    """Measure steps per turn and backlash, and set each pointer's zero.

    Works on each AXIS, or all of them, and saves what has changed in your profile, comments kept.
    On a geared replica it measures the marks and the play; the first time, give --on.
    """
    flags = ToolFlags(**given)
    path, settings = profile_path(flags.config), load_settings(flags.config)
    names = chosen_axes(settings, axes)
    save_to = None if dry_run or is_bundled(path) else path
    crank_deg = crank_deg_on(settings, on_date)
    with flags.open(settings, "calibrate") as session:
        if is_bundled(path) and not dry_run:
            say(
                f'"{path.stem}" is a bundled profile, so nothing will be saved. To keep the results, run '
                f'"orrery profile {path.stem} > exhibit.toml", and calibrate with --config exhibit.toml.'
            )
        if replica := settings.geared:
            calibrate_replica(session, settings, replica, crank_deg, save_to, flags.as_json)
            return
        measurements, problems = _measure(session, settings, names)
        changes = {name: from_measurement(settings.axes[name], found) for name, found in measurements.items()}
        reports = {name: _report(settings.axes[name], found) for name, found in measurements.items()}
        if not flags.as_json:
            for name, found in measurements.items():
                words = (measurement_in_words(settings.axes[name], found), reports[name]["caveat"])
                click.echo(f"{name}: {' '.join(filter(None, words))}")
        settings = calibrated(settings, changes)
        _save(save_to, changes)  # now, so that breaking off later loses nothing
        try:
            if not (no_zero or flags.as_json):
                measured = [name for name in names if name not in problems]
                problems |= _set_zeros(session, settings, measured, save_to, changes)
        finally:  # after Ctrl-C too, the user must know what is in the file
            _conclude(reports, changes, save_to, flags.as_json, bool(problems))
    if problems:
        raise MotionError("\n".join(f"{name}: {message}" for name, message in problems.items()))


def _measure(
    session: Session, settings: Settings, names: list[str]
) -> tuple[dict[str, Measurement], dict[str, str]]:
    """The results, and the problems of the axes that gave none."""
    runs = {name: session.machine.start_errand(name, measure) for name in names if settings.axes[name].sensor}
    if blind := [name for name in names if name not in runs]:
        say(f"Without a sensor, {', '.join(blind)} cannot be measured.")
    if runs:
        say(f"Measuring {', '.join(runs)}. Keep clear: the pointers make about five turns.")
    session.run_until_idle()
    unsteady = (*MAY_PASS, ProblemKind.SLIPPING) if len(runs) > 1 else ()
    for name in [name for name, run in runs.items() if run.problem in unsteady]:
        runs[name] = session.machine.start_errand(name, measure)  # alone, lest it was a neighbour's magnet
        session.run_until_idle()
    return (
        {name: run.result for name, run in runs.items() if run.result},
        {name: run.problem_in_words for name, run in runs.items() if run.problem},
    )


def _set_zeros(
    session: Session,
    settings: Settings,
    names: list[str],
    save_to: Path | None,
    changes: dict[str, Calibration],
) -> dict[str, str]:
    """Adds each zero to `changes` once it is saved. Returns the problems of the axes that gave none."""
    adopt(session, settings)
    problems = {}
    for name in names:
        try:
            if (zero := walk_to_zero(session, name, settings.axes[name])) is None:
                break
            _save(save_to, {name: zero})
        except OrreryError as error:
            if session.machine.status().fault:
                raise
            problems[name] = str(error).removeprefix(f"{name}: ")
        else:
            changes[name] = replace(changes.get(name, zero), home_deg=zero.home_deg)
    return problems


def _save(path: Path | None, changes: dict[str, Calibration]) -> None:
    if path and as_toml(changes):
        save_calibration(path, changes)


def _report(axis: AxisProfile, measured: Measurement) -> dict[str, Any]:
    return {
        "steps_per_turn": as_written(measured.steps_per_turn),
        "counted_steps_per_turn": measured.counted_steps_per_turn,
        "gearbox": gearbox(axis, measured.steps_per_turn) if measured.counted_steps_per_turn else None,
        "backlash_deg": measured.backlash_deg,
        "sensor_width_deg": measured.sensor_width_deg,
        "steps_uncertainty": measured.steps_uncertainty,
        "uncertainty_deg": round(measured.uncertainty_deg, 3),
        "caveat": caveat_of(axis, measured),
    }


def _conclude(
    reports: dict[str, dict[str, Any]],
    changes: dict[str, Calibration],
    saved_to: Path | None,
    as_json: bool,
    failed: bool,
) -> None:
    text = as_toml(changes)
    if as_json:
        axes = {name: report | {"changes": changes[name].as_keys()} for name, report in reports.items()}
        options.print_json({"axes": axes, "saved": bool(saved_to and text)})
    elif text:
        click.echo(f"\n{f'Saved in {saved_to}' if saved_to else 'Not saved'}:\n\n{text}", nl=False)
    elif changes:
        unsure = failed or any(report["caveat"] for report in reports.values())
        click.echo("\nNothing was changed." if unsure else "\nThe profile needs no change.")
