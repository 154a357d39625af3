"""`orrery goto`: turn the pointers to one date after another."""

from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

import click
import numpy as np
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn
from rich.table import Table

from orrery.cli.plumbing import options
from orrery.cli.plumbing.date_arguments import DatesCommand, dates_argument, read_dates
from orrery.cli.plumbing.session import Session, open_session
from orrery.cli.plumbing.tool_session import say, say_concerns
from orrery.dates import Date, date_of
from orrery.errors import MotionError
from orrery.motion.axis import short_way_deg
from orrery.motion.status import Activity, EventKind
from orrery.replica.stand_ins import standing_in
from orrery.settings import Settings, load_settings
from orrery.workbench.aiming import path_of, reachable_jd


@click.command(cls=DatesCommand)
@dates_argument
@click.option("--crank", is_flag=True, help="After the first date, turn through time instead of jumping.")
@options.config_option
@options.simulate_option
@options.fast_option
@options.state_dir_option
@options.json_option
def command(
    words: tuple[str, ...],
    crank: bool,
    config: str | None,
    simulate: bool,
    fast: bool,
    state_dir: Path | None,
    as_json: bool,
) -> None:
    """Home the pointers and turn them to each DATE."""
    dates = read_dates(words)
    settings = load_settings(config)
    path = path_of(settings)
    private = simulate or settings.has_no_hardware
    arrivals = []
    with open_session(settings, simulate, fast, state_dir, None if private else "orrery goto") as session:
        _run(session, "Homing")
        for date in dates:
            jd = reachable_jd(settings, session.machine, date.jd)
            (session.machine.crank if crank else session.machine.jump)(path, jd)
            seconds = _run(session, date.text)
            arrivals.append(_arrival(session, settings, date, seconds, path(np.asarray(jd))))
            if replica := settings.geared:
                stand_in = asdict(standing_in(replica, date.jd, jd)) | {"date": date_of(jd).text}
                arrivals[-1]["stand_in"] = None if jd == date.jd else stand_in
            if not as_json:
                _print(date, arrivals[-1])
        axes = session.machine.status().axes
        slips = [event for event in session.machine.take_events() if event.kind is EventKind.SLIP]
    if as_json:
        options.print_json(arrivals)
    for slip in slips:
        say(f"{slip.axis}: {slip.message}")
    say_concerns(axes)
    if problems := [f"{name}: {axis.problem_in_words}" for name, axis in axes.items() if axis.problem]:
        raise MotionError("\n".join(problems))


def _run(session: Session, title: str) -> float:
    start_s = session.clock.monotonic_s()
    console = Console(stderr=True)
    if not console.is_terminal:
        session.run_until_idle()
        return session.clock.monotonic_s() - start_s
    columns = (TextColumn("{task.description}"), BarColumn(), TaskProgressColumn())
    with Progress(*columns, console=console, transient=True) as progress:
        task = progress.add_task(title, total=None)

        def show() -> None:
            status = session.machine.status()
            if status.activity is Activity.MOVING:
                progress.update(task, total=1, completed=status.progress)

        session.run_until_idle(show)
    return session.clock.monotonic_s() - start_s


def _arrival(
    session: Session, settings: Settings, date: Date, seconds: float, angles_deg: Mapping[str, Any]
) -> dict[str, Any]:
    axes = {}
    for name, axis in settings.axes.items():
        target_deg, shaft_deg = float(angles_deg[name]), None
        if shaft := session.rig.shafts.get(name):
            # On the target's own turn, so that the two can be subtracted.
            shaft_deg = (
                shaft.angle_deg
                if axis.travel_deg or settings.replica
                else target_deg + short_way_deg(shaft.angle_deg - target_deg)
            )
        axes[name] = {"target": target_deg, "shaft": shaft_deg, "step": axis.step_deg}
    return {"date": date.text, "jd": date.jd, "seconds": round(seconds, 3), "axes": axes}


def _print(date: Date, arrival: dict[str, Any]) -> None:
    simulated = any(axis["shaft"] is not None for axis in arrival["axes"].values())
    table = Table("Pointer", box=None)
    for heading in ("Target", "Simulated shaft", "Steps out") if simulated else ("Target",):
        table.add_column(heading, justify="right")
    for name, axis in arrival["axes"].items():
        cells = [name, f"{axis['target']:.2f}°"]
        if simulated:
            cells += [f"{axis['shaft']:.2f}°", f"{abs(axis['shaft'] - axis['target']) / axis['step']:.1f}"]
        table.add_row(*cells)
    click.echo(f"{date.text}, reached in {arrival['seconds']:.1f} s")
    if stand_in := arrival.get("stand_in"):
        click.echo(
            f"The gears cannot reach it, so {stand_in['date']} stands in, with the Sun "
            f"{abs(stand_in['sun_off_deg']):.1f}° off and the Moon {abs(stand_in['moon_off_deg']):.1f}°."
        )
    Console(highlight=False).print(table)
