"""`orrery jog`: turn one pointer by an angle."""

from typing import Any

import click

from orrery.cli.plumbing.degrees import read_degrees
from orrery.cli.plumbing.tool_session import (
    ToolFlags,
    axis_reports,
    home_or_refuse,
    jog_and_wait,
    print_axes,
    say,
    tool_options,
)
from orrery.motion.axis_names import known_axis
from orrery.settings import load_settings


@click.command(context_settings={"ignore_unknown_options": True})  # so that -10 is an angle
@click.argument("axis")
@click.argument("degrees", type=read_degrees)
@click.option("--home", "home_first", is_flag=True, help="Home it first, so that its angle is known.")
@tool_options
def command(axis: str, degrees: float, home_first: bool, **given: Any) -> None:
    """Turn one AXIS by DEGREES: clockwise, or back if negative."""
    flags = ToolFlags(**given)
    settings = load_settings(flags.config)
    name = known_axis(axis.strip().lower(), settings.axes)
    with flags.open(settings, "jog") as session:
        if home_first:
            home_or_refuse(session, name)
        jog_and_wait(session, name, settings.axes[name], degrees)
        reports = axis_reports(session, [name])
    print_axes(settings, reports, flags.as_json)
    if degrees and not session.simulated:
        ways = ("on in time", "back in time") if settings.replica else ("clockwise", "anticlockwise")
        way = ways[degrees < 0]
        say(f"It should have turned {way}. If it went the other way, change reverse under [axes.{name}].")
