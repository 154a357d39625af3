"""The dialogue in which the user of `orrery calibrate` brings a pointer onto its dial's zero."""

import sys

import click

from orrery.cli.plumbing.degrees import read_degrees
from orrery.cli.plumbing.session import Session
from orrery.cli.plumbing.tool_session import home_or_refuse, jog_and_wait, say
from orrery.errors import MotionError
from orrery.motion.axis import short_way_deg
from orrery.motion.errands import take_up_slack
from orrery.motion.machine import Machine
from orrery.settings import Settings
from orrery.workbench.calibration import from_reading
from orrery.workbench.saving import Calibration
from orrery_hardware.profile.axis import AxisProfile

LONGEST_ANSWER = 200


def adopt(session: Session, settings: Settings) -> None:
    """Carry on with the steps and backlash just measured."""
    _release(session.machine)
    session.machine = Machine(settings, session.rig.driver, session.clock, session.memory, False)


def walk_to_zero(session: Session, name: str, axis: AxisProfile) -> Calibration | None:
    """None if there is no one to answer."""
    machine = session.machine

    def from_zero_deg(angle_deg: float) -> float:
        return angle_deg if axis.travel_deg else short_way_deg(angle_deg)

    if axis.sensor:
        home_or_refuse(session, name)
    else:
        machine.start_errand(name, take_up_slack)
        session.run_until_idle()
    if (start_deg := machine.status().axes[name].angle_deg) is not None:
        machine.jog(name, -from_zero_deg(start_deg))
    say(f"\nBring {name} onto the zero of its dial. Type the degrees to turn it: 2 is clockwise, -2 back.")
    if name == "games":
        say("On the bronze's layout its zero is straight down, not on the divider beside it.")
    session.run_until_idle()
    while True:
        _release(machine)
        if shaft := session.rig.shafts.get(name):
            say(f"The simulated pointer is at {from_zero_deg(shaft.angle_deg):.2f}°.")
        if (answer := _ask()) is None:
            say("\nNo answer, so this zero is left as it was.")
            return None
        if not answer:
            break
        _nudge(session, name, axis, answer)
    if axis.sensor:
        return from_reading(axis, machine.status().axes[name].angle_deg or 0.0, true_deg=0)
    machine.set_position(name, 0)
    session.run_until_idle()
    say(f"{name} is now set to 0°, and will be remembered.")
    return Calibration()


def _release(machine: Machine) -> None:
    """Before a wait, in which the driver is not polled."""
    machine.release()
    machine.tick()


def _ask() -> str | None:
    click.echo("Degrees, or Enter if it is there: ", nl=False, err=True)
    line = sys.stdin.buffer.readline(LONGEST_ANSWER)
    return line.decode(errors="replace").strip() if line else None


def _nudge(session: Session, name: str, axis: AxisProfile, answer: str) -> None:
    try:
        if not jog_and_wait(session, name, axis, read_degrees(answer)):
            say("If its zero lies further on, press Enter, and then calibrate it again.")
    except MotionError as refusal:
        if session.machine.status().fault:
            raise
        say(str(refusal))
