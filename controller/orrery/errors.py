"""Errors whose message is written for the user: the cause, then the remedy."""


class OrreryError(Exception):
    """Bad input, or a request that cannot be met."""


class DateError(OrreryError):
    """A date that is unreadable, ambiguous, impossible or out of range.

    `reason` is a key of `orrery.dates.MESSAGES`, and `params` fill that message in any language.
    """

    def __init__(self, message: str, reason: str = "unreadable", **params: str | int) -> None:
        super().__init__(message)
        self.reason = reason
        self.params = params


class SettingsError(OrreryError):
    """A profile or another user's file that cannot be used."""


class MotionError(OrreryError):
    """A request that the motors cannot carry out as they stand."""
