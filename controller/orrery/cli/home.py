"""`orrery home`: find where pointers are, or say where one is."""

from typing import Any

import click

from orrery.cli.tool_session import ToolFlags, axis_reports, chosen_axes, print_axes, tool_options
from orrery.errors import MotionError
from orrery.exhibit.stored_positions import StoredPositions
from orrery.motion.status import ProblemKind
from orrery.settings import load_settings
from orrery_hardware.profile.axis import AxisProfile


@click.command()
@click.argument("axes", nargs=-1, metavar="[AXIS]...")
@click.option("--at", "at_deg", type=float, metavar="DEGREES", help="Where the pointer stands now.")
@tool_options
def command(axes: tuple[str, ...], at_deg: float | None, **given: Any) -> None:
    """Home each AXIS, or all of them, or set one by hand.

    A pointer with no sensor is set once, as in "orrery home saros --at 90", and then remembered.
    A spiral that has slipped is told roughly where it is in the same way, and homes from there.
    """
    flags = ToolFlags(**given)
    settings = load_settings(flags.config)
    names = chosen_axes(settings, axes)
    if at_deg is not None and len(axes) != 1:
        raise MotionError('--at sets one pointer. Name it, as in "orrery home saros --at 90".')
    with flags.open(settings, "home") as session:
        if at_deg is None:
            session.machine.home(names)
        else:
            session.machine.set_position(names[0], at_deg)
        session.run_until_idle()
        memory = session.memory
        if at_deg is not None and isinstance(memory, StoredPositions) and memory.store.problem:
            raise MotionError(f"{names[0]} would not be remembered. {memory.store.problem}")
        reports = axis_reports(session, names)
    print_axes(settings, reports, flags.as_json)
    if problems := [
        _in_words(name, settings.axes[name], report["problem"])
        for name, report in reports.items()
        if report["problem"]
    ]:
        raise MotionError("\n".join(problems))


def _in_words(name: str, axis: AxisProfile, problem: ProblemKind) -> str:
    how = f' Read its angle off the dial, and run "orrery home {name} --at DEGREES".'
    return f"{name}: {problem.message_for(axis)}{how if problem is ProblemKind.NOT_SET else ''}"
