"""The board's end of a pseudo-terminal, which stands for its USB cable."""

import contextlib
import errno
import os
import tty


class Cable:
    def __init__(self) -> None:
        self._board_end, host_end = os.openpty()
        self.path = os.ttyname(host_end)
        tty.setraw(host_end)
        os.close(host_end)
        os.set_blocking(self._board_end, False)
        self.host_is_there = False  # as of the last read

    def read(self) -> bytes:
        """All that the host has written. Linux finishes passing it on before it reports no more."""
        received = b""
        try:
            while chunk := os.read(self._board_end, 4096):
                received += chunk
        except OSError as error:
            self.host_is_there = error.errno == errno.EAGAIN
        return received

    def write(self, data: bytes) -> None:
        if data and self.host_is_there:
            with contextlib.suppress(OSError):  # a host that does not read loses bytes
                os.write(self._board_end, data)

    def close(self) -> None:
        os.close(self._board_end)
