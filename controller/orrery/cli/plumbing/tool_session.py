"""What `doctor`, `home`, `jog` and `calibrate` share: their flags, their session and their table."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import click

from orrery.cli.plumbing import options
from orrery.cli.plumbing.card_warning import warn_if_it_will_not_last
from orrery.cli.plumbing.columns import print_columns
from orrery.cli.plumbing.session import Session, open_session
from orrery.errors import MotionError
from orrery.exhibit.storage.state_folder import state_folder
from orrery.motion.axis_names import known_axis
from orrery.motion.status import AxisStatus
from orrery.settings import Settings
from orrery_hardware.profile.axis import AxisProfile


@dataclass(frozen=True)
class ToolFlags:
    config: str | None
    simulate: bool
    fast: bool
    state_dir: Path | None
    as_json: bool

    def open(self, settings: Settings, command: str) -> AbstractContextManager[Session]:
        """Nothing moves until it is told to. A run on the virtual clock is private, unless given a folder."""
        holder = None if self.fast and not self.state_dir else f"orrery {command}"
        if holder:
            warn_if_it_will_not_last(state_folder(self.state_dir))
        return open_session(settings, self.simulate, self.fast, self.state_dir, holder, home=False)


def tool_options(function: Callable[..., None]) -> Callable[..., None]:
    """The options that fill a `ToolFlags`."""
    function = options.state_dir_option(options.json_option(function))
    return options.config_option(options.simulate_option(options.fast_option(function)))


def chosen_axes(settings: Settings, words: Sequence[str]) -> list[str]:
    """All of them, if none is named. Commas may part the names."""
    names = [name.strip().lower() for word in words for name in word.strip(", ").split(",")]
    if names in ([], ["all"]):
        return list(settings.axes)
    return [known_axis(name, settings.axes) for name in dict.fromkeys(names)]


def home_or_refuse(session: Session, name: str) -> None:
    session.machine.home([name])
    session.run_until_idle()
    if problem := session.machine.status().axes[name].problem_in_words:
        raise MotionError(f"{name}: {problem}")


def jog_and_wait(session: Session, name: str, axis: AxisProfile, degrees: float) -> bool:
    """False, having said so, if a bounded pointer was stopped short."""
    before_deg = session.machine.status().axes[name].angle_deg
    session.machine.jog(name, degrees)
    session.run_until_idle()
    after_deg = session.machine.status().axes[name].angle_deg
    if not axis.travel_deg or before_deg is None or after_deg is None:
        return True
    if short := abs(after_deg - before_deg - degrees) > 2 * axis.step_deg:
        say(f"{name} turned only {abs(after_deg - before_deg):.1f}°, to keep clear of its hard stop.")
    return not short


def axis_reports(session: Session, names: Iterable[str]) -> dict[str, dict[str, Any]]:
    axes, shafts = session.machine.status().axes, session.rig.shafts
    return {
        name: {
            "angle": axes[name].angle_deg,
            "shaft": shafts[name].angle_deg if shafts else None,
            "sensor": axes[name].sensor,
            "problem": axes[name].problem,
        }
        for name in names
    }


def print_axes(settings: Settings, reports: dict[str, dict[str, Any]], as_json: bool) -> None:
    if as_json:
        options.print_json({"axes": reports})
        return
    simulated = any(report["shaft"] is not None for report in reports.values())
    rows = []
    for name, report in reports.items():
        axis = settings.as_wired().axes[name]
        sensor = ("on its mark" if report["sensor"] else "off its mark") if axis.sensor else "none"
        angles = [report["angle"], report["shaft"]] if simulated else [report["angle"]]
        shown = ["unknown" if a is None else f"{a if axis.travel_deg else a % 360:.2f}°" for a in angles]
        rows.append([name, *shown, sensor])
    print_columns(["Pointer", "Angle", *["Simulated shaft"] * simulated, "Sensor"], rows)


def say_concerns(axes: Mapping[str, AxisStatus]) -> None:
    """The warnings that the staff page would show."""
    for name, axis in axes.items():
        if axis.concern:
            say(f"{name}: {axis.concern}")


def say(message: str) -> None:
    """Progress goes to standard error, so that standard output is the result alone."""
    click.echo(message, err=True)
