"""Python's handle on firmware/simulator/chip.c."""

import ctypes
import functools
import struct
import weakref
from collections.abc import Container, Mapping
from ctypes import POINTER, c_bool, c_char_p, c_int, c_uint16, c_uint64, c_void_p

from orrery_hardware.errors import HardwareError
from orrery_hardware.serial_link.arduinos import Pin
from orrery_hardware.serial_link.boards import Board
from orrery_hardware.serial_link.toolchain import build_firmware, build_simulator

CLOCK_HZ = 16_000_000
_PORTS = "ABCDEFGHJKL"
_EVENT = struct.Struct("QHHH2x")

PinEvent = tuple[int, int, int, int]  # the cycle, then a bit a channel: stepped, DIR high, enabled


class Timing(ctypes.Structure):
    """In cycles, except `ticks`."""

    _fields_ = tuple(
        (name, c_uint64)
        for name in (
            *("shortest_high", "shortest_low", "shortest_dir_setup", "shortest_dir_hold"),
            *("worst_tick", "in_ticks", "ticks", "asleep"),
        )
    )


class _Shared(ctypes.Structure):
    _fields_ = (
        ("cycle", c_uint64),
        ("timing", Timing),
        ("events", ctypes.c_ubyte * (256 * _EVENT.size)),
        ("quiet_events", c_int),
        ("quiet_steps", c_uint16 * 16),
    )


@functools.cache
def _library() -> ctypes.CDLL:
    path = build_simulator()
    try:
        # PyDLL keeps the GIL: calls are short, and winning it back after each step would cost far more.
        library = ctypes.PyDLL(str(path))
    except OSError as error:
        raise HardwareError(
            f'{error}. Run "sudo apt install libsimavr-dev", and delete {path.parent}.'
        ) from None
    library.chip_new.restype = c_void_p
    library.chip_new.argtypes = (c_char_p, c_char_p, c_int)
    library.chip_hold_low.argtypes = (c_void_p, c_int, c_bool)
    library.chip_run.argtypes = library.chip_skip.argtypes = (c_void_p, c_uint64)
    return library


def _number(pin: Pin) -> int:
    return 8 * _PORTS.index(pin.port) + pin.bit


class Chip:
    def __init__(
        self, board: Board, full_step_channels: Container[int] = (), image: bytes | None = None
    ) -> None:
        """Without an `image`, it runs this release's firmware."""
        image = image or build_firmware(board).image
        self._c = _library()
        self._handle = c_void_p(self._c.chip_new(board.arduino.mcu.encode(), image, len(image)))
        if not self._handle:
            raise HardwareError(f"The simulator knows no {board.arduino.mcu}. Add it to MCUS in chip.c.")
        weakref.finalize(self, self._c.chip_free, self._handle)
        self._shared = ctypes.cast(self._handle, POINTER(_Shared)).contents
        self._events = memoryview(self._shared.events).cast("B")
        self._buffer = ctypes.create_string_buffer(4096)
        for number, channel in enumerate(board.channels):
            pins = map(_number, channel.motor_pins)
            if board.four_wire:
                self._c.chip_add_coils(self._handle, *pins, 2 if number in full_step_channels else 1)
            else:
                self._c.chip_add_channel(self._handle, *pins)

    @property
    def cycle(self) -> int:
        return int(self._shared.cycle)

    @property
    def timing(self) -> Timing:
        return Timing.from_buffer_copy(self._shared.timing)

    @property
    def untouched_ram_bytes(self) -> int:
        return int(self._c.chip_untouched_ram(self._handle))

    def run(self, until_cycle: int) -> list[PinEvent]:
        """Stops early at a step or a change of the coils."""
        count = self._c.chip_run(self._handle, until_cycle)
        if count < 0:
            raise RuntimeError("The firmware has crashed in simavr.")
        return list(_EVENT.iter_unpack(self._events[: count * _EVENT.size]))

    def run_past(
        self, quiet_steps: Mapping[int, int], until_cycle: int
    ) -> tuple[list[PinEvent], list[PinEvent]]:
        """As `run`, but past so many steps of each channel. Returns those, and then what it stopped at."""
        allowed = self._shared.quiet_steps
        for channel, steps in quiet_steps.items():
            allowed[channel] = min(steps, 0xFFFF)
        events, quiet = self.run(until_cycle), self._shared.quiet_events
        return events[:quiet], events[quiet:]

    def skip(self, until_cycle: int) -> None:
        self._c.chip_skip(self._handle, until_cycle)

    def hold_low(self, pin: Pin, low: bool) -> None:
        self._c.chip_hold_low(self._handle, _number(pin), low)

    def write(self, data: bytes) -> None:
        self._c.chip_write(self._handle, data, len(data))

    def read(self) -> bytes:
        return ctypes.string_at(
            self._buffer, self._c.chip_read(self._handle, self._buffer, len(self._buffer))
        )

    def reset(self) -> None:
        self._c.chip_reset(self._handle)

    def hang(self) -> None:
        self._c.chip_hang(self._handle)

    def silence_tick(self) -> None:
        self._c.chip_silence_tick(self._handle)
