"""Frames over an open port."""

import os
from collections.abc import Iterator
from contextlib import suppress

from orrery_hardware.clock import Clock
from orrery_hardware.errors import HardwareError
from orrery_hardware.serial_link.ports import PORT_ERRORS, open_port
from orrery_hardware.serial_link.protocol import BAUD, Frame, FrameReader

BYTE_S = 11 / BAUD  # ten bits, and one to spare
LOOK_EVERY_S = 0.001


class LineLostError(HardwareError):
    """The port has gone, or nothing answers on it."""


class Line:
    def __init__(self, path: str, clock: Clock) -> None:
        self.path = path
        self.heard_anything = False
        self._clock = clock
        self._port = open_port(path)
        self._reader = FrameReader()
        self._busy_until_s = clock.monotonic_s()

    def send(self, frame: Frame) -> None:
        """Never blocks. What the port will not take is lost, like any other frame."""
        encoded = frame.encode()
        self._busy_until_s = max(self._busy_until_s, self._clock.monotonic_s()) + len(encoded) * BYTE_S
        try:
            with suppress(BlockingIOError):  # pyserial's write would spin until there is room
                os.write(self._port.fileno(), encoded)
        except PORT_ERRORS:
            raise self._unplugged() from None

    def receive(self) -> list[Frame]:
        try:
            received = self._port.read(4096)
        except PORT_ERRORS:
            raise self._unplugged() from None
        self.heard_anything |= bool(received)
        return self._reader.feed(received)

    def replies(self, patience_s: float) -> Iterator[list[Frame]]:
        """What arrives, until so long after the last frame sent has left."""
        self._clock.sleep(max(self._busy_until_s - self._clock.monotonic_s(), 0) + LOOK_EVERY_S)
        while True:
            # The clock first: a process that was held up must still look before it gives up.
            overdue = self._clock.monotonic_s() > self._busy_until_s + patience_s
            yield self.receive()
            if overdue:
                return
            self._clock.sleep(LOOK_EVERY_S)

    def close(self) -> None:
        with suppress(*PORT_ERRORS):
            self._port.reset_output_buffer()  # or closing waits half a minute for a dead adapter
        with suppress(*PORT_ERRORS):
            self._port.close()

    def _unplugged(self) -> LineLostError:
        return LineLostError(f"The board on {self.path} was unplugged or lost power. Check its USB cable.")
