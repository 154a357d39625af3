"""`orrery home`: find where pointers are, or say where one is."""

from typing import Any

import click

from orrery.cli.plumbing.degrees import read_degrees
from orrery.cli.plumbing.replica_tools import crank_deg_on, on_option
from orrery.cli.plumbing.tool_session import (
    ToolFlags,
    axis_reports,
    chosen_axes,
    print_axes,
    say,
    say_concerns,
    tool_options,
)
from orrery.errors import MotionError
from orrery.exhibit.storage.stored_positions import StoredPositions
from orrery.motion.status import AxisStatus, ProblemKind
from orrery.replica.gears import day_of
from orrery.settings import load_settings
from orrery.workbench.calibration import angle_as_read_deg


@click.command()
@click.argument("axes", nargs=-1, metavar="[AXIS]...")
@click.option("--at", "at_deg", type=read_degrees, metavar="DEGREES", help="What the pointer reads now.")
@on_option
@tool_options
def command(axes: tuple[str, ...], at_deg: float | None, on_date: str | None, **given: Any) -> None:
    """Home each AXIS, or all of them, or set one by hand.

    A pointer with no sensor is set once, as in "orrery home saros --at 90", and then remembered.
    A spiral that has slipped is told roughly where it is in the same way, and homes from there.
    A geared replica finds its date, or is told it, as in "orrery home --on 2031-05-20".
    """
    flags = ToolFlags(**given)
    settings = load_settings(flags.config)
    names = chosen_axes(settings, axes)
    if at_deg is not None and settings.replica:
        raise MotionError('A geared replica is told its date instead, as in "orrery home --on 2031-05-20".')
    if at_deg is not None and (not axes or len(names) != 1):
        raise MotionError('--at sets one pointer. Name it, as in "orrery home saros --at 90".')
    at_deg = at_deg if on_date is None else crank_deg_on(settings, on_date)
    with flags.open(settings, "home") as session:
        if at_deg is None:
            session.machine.home(names)
        else:
            session.machine.set_position(names[0], angle_as_read_deg(settings, names[0], at_deg))
        session.run_until_idle()
        memory = session.memory
        if at_deg is not None and isinstance(memory, StoredPositions) and memory.store.problem:
            raise MotionError(f"{names[0]} would not be remembered. {memory.store.problem}")
        reports, axes_now = axis_reports(session, names), session.machine.status().axes
    print_axes(settings, reports, flags.as_json)
    say_concerns({name: axes_now[name] for name in names})
    if replica := settings.geared:
        if (crank_deg := axes_now[names[0]].angle_deg) is not None:
            say(f"The dials should read {day_of(replica.jd_at(crank_deg))}.")
    elif at_deg is not None and not (axis := settings.axes[names[0]]).sensor and axis.backlash_deg:
        say(
            f"Its slack is taken up, which may have moved it by up to {axis.backlash_deg:g}°. "
            f"If it no longer reads {at_deg:g}°, run this again with what it reads."
        )
    if problems := [_in_words(name, axes_now[name]) for name in names if axes_now[name].problem]:
        raise MotionError("\n".join(problems))


def _in_words(name: str, axis: AxisStatus) -> str:
    how = f' Read its angle off the dial, and run "orrery home {name} --at DEGREES".'
    on = ' Use "orrery home --on DATE".'
    remedies = {ProblemKind.NOT_SET: how, ProblemKind.DATE_UNKNOWN: on, ProblemKind.NO_SAFE_WAY: on}
    return f"{name}: {axis.problem_in_words}{remedies.get(axis.problem, '') if axis.problem else ''}"
