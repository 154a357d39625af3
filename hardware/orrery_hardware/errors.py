"""Errors whose message is written for the technician: the cause, then the remedy."""


class HardwareError(Exception):
    """The pins, the port or the board cannot be used."""


class ProfileError(HardwareError):
    """A file that does not describe what it should."""
