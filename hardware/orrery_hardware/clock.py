"""Time, injected: the wall's, or a virtual one that passes as fast as the computer can go."""

import time
from typing import Protocol


class Clock(Protocol):
    def monotonic_s(self) -> float:
        """Seconds from an arbitrary start. Never jumps."""

    def unix_s(self) -> float:
        """The time of day. It jumps when someone sets it."""

    def sleep(self, seconds: float) -> None: ...


class RealClock:
    def monotonic_s(self) -> float:
        return time.monotonic()

    def unix_s(self) -> float:
        return time.time()

    def sleep(self, seconds: float) -> None:
        time.sleep(seconds)


class VirtualClock:
    """Stands still until someone sleeps. A simulated driver catches up with it when next called."""

    def __init__(self, unix_s: float | None = None) -> None:
        self._elapsed_s = 0.0
        self._start_unix_s = time.time() if unix_s is None else unix_s

    def monotonic_s(self) -> float:
        return self._elapsed_s

    def unix_s(self) -> float:
        return self._start_unix_s + self._elapsed_s

    def sleep(self, seconds: float) -> None:
        self._elapsed_s += seconds

    def set_time(self, unix_s: float) -> None:
        self._start_unix_s = unix_s - self._elapsed_s
