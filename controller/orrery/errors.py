"""Errors whose message is written for the user: the cause, then the remedy."""


class OrreryError(Exception):
    """Bad input, or a request that cannot be met."""


class DateError(OrreryError):
    """A date that is unreadable, ambiguous, impossible or out of range."""


class SettingsError(OrreryError):
    """A profile or another user's file that cannot be used."""


class MotionError(OrreryError):
    """A request that the motors cannot carry out as they stand."""
