"""Everything that staff can do. The API, the page's forms and the OpenAPI document all read this table."""

from collections.abc import Callable
from dataclasses import dataclass

from pydantic import Field

from orrery.dates import MAX_DATE_CHARS
from orrery.exhibit import commands
from orrery.exhibit.commands import MAX_JOG_DEG
from orrery.models import Model
from orrery_web.bodies import Body
from orrery_web.site import site


class Nothing(Body):
    pass


class AnyAxis(Body):
    axis: str | None = Field(default=None, description="Without it, every axis.", examples=["moon"])


class OneAxis(Body):
    axis: str = Field(max_length=40, examples=["moon"])


class Nudge(OneAxis):
    degrees: float = Field(ge=-MAX_JOG_DEG, le=MAX_JOG_DEG, description="Clockwise.", examples=[5])


class Reading(OneAxis):
    degrees: float = Field(description="What the pointer reads on its dial.", examples=[0])


class DialsDate(Body):
    date: str = Field(max_length=MAX_DATE_CHARS, description="As people write it.", examples=["20 May 2031"])


class Lock(Body):
    locked: bool = Field(examples=[True])
    for_a_guide: bool = Field(default=False, description="It then ends 30 minutes after their last command.")


class HouseModel(Body):
    model: Model = Field(examples=["tuned"])


class Time(Body):
    unix_s: float = Field(description="Seconds since 1970 began, in UTC.", examples=[1800000000])


@dataclass(frozen=True)
class Action:
    command: Callable[..., commands.StaffCommand]  # takes the body's fields
    body: type[Body]
    summary: str
    done: str  # what the page says afterwards

    def carry_out(self, body: Body) -> None:
        site().exhibit.send(self.command(**body.model_dump()))


ACTIONS = {
    "stop": Action(commands.Stop, Nothing, "Slow to a stop, and stay there.", "Stopped."),
    "emergency-stop": Action(
        commands.EmergencyStop, Nothing, "Halt at once, until the fault is cleared.", "Halted."
    ),
    "clear-fault": Action(
        commands.ClearFault, Nothing, "Clear a fault, and try every pointer again.", "Trying again."
    ),
    "home": Action(commands.Home, AnyAxis, "Find the home mark of one pointer, or of all.", "Homing."),
    "jog": Action(commands.Jog, Nudge, "Turn one pointer by some degrees.", "Turning."),
    "calibrate": Action(
        commands.Calibrate,
        OneAxis,
        "Measure a pointer's steps and backlash, and save them.",
        "Measuring. The result will be under Recent events.",
    ),
    "set-zero": Action(
        commands.SetZero,
        Reading,
        "Say what a homed pointer truly reads, and save the correction.",
        "Corrected.",
    ),
    "set-pointer": Action(
        commands.SetPointer,
        Reading,
        "Say where a pointer with no sensor stands.",
        "Noted, and its slack is taken up. If that moved it, give its reading again.",
    ),
    "set-date": Action(
        commands.SetDate, DialsDate, "Say which date a geared replica's dials read.", "It goes on from there."
    ),
    "park": Action(
        commands.Park, Nothing, "Close and rest the motors, until the next opening time.", "Parking."
    ),
    "wake": Action(commands.Wake, Nothing, "Open, until the next closing time.", "Opening."),
    "resume": Action(
        commands.Resume, Nothing, "Go back to the daily programme.", "Back to the daily programme."
    ),
    "lock": Action(commands.LockVisitors, Lock, "Lock visitors out, or let them in.", "Done."),
    "model": Action(
        commands.SetModel, HouseModel, "Choose the model that every visit starts from.", "Model set."
    ),
    "time": Action(commands.SetTime, Time, "Set the exhibit's clock.", "The clock is set."),
}
