"""Why the exhibit would not do as it was asked."""

from enum import StrEnum

from orrery.errors import OrreryError


class Reason(StrEnum):
    CLOSED = "closed"  # by the opening hours, or parked by staff
    LOCKED = "locked"  # staff have locked visitors out
    MAINTENANCE = "maintenance"  # staff are working on it
    COOLING = "cooling"  # the motors have reached their duty limit
    FAULT = "fault"
    QUEUE_FULL = "queue_full"
    CLOCK_UNSET = "clock_unset"  # so "today" is unknown
    BUSY = "busy"  # the motion loop did not answer in time, or is shutting down


_IN_WORDS = {
    Reason.CLOSED: "The mechanism is resting. Come back in opening hours.",
    Reason.LOCKED: "Staff are using the mechanism. Try again later.",
    Reason.MAINTENANCE: "Staff are working on the mechanism. Try again in a few minutes.",
    Reason.COOLING: "The motors are cooling down. Try again in a few minutes.",
    Reason.FAULT: "The mechanism has stopped. Please tell a member of staff.",
    Reason.QUEUE_FULL: "Too many visitors are waiting. Try again in a minute.",
    Reason.CLOCK_UNSET: "The exhibit's clock is not set, so it does not know today's date. Name a date.",
    Reason.BUSY: "The mechanism is not answering. Try again in a moment.",
}


class RefusedError(OrreryError):
    """A sound request that cannot be met just now. `reason` is for programs and translations."""

    def __init__(self, reason: Reason) -> None:
        super().__init__(_IN_WORDS[reason])
        self.reason = reason
