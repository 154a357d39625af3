"""The keys of a machine whose motors hang on a microcontroller.

They extend the Pi's, as a Pi is still there: its buttons work, and its motors' pins are ignored.
"""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Annotated, Literal, Self

from pydantic import Field, PrivateAttr, StringConstraints, model_validator

from orrery_hardware.gpio.keys import GpioAxis, GpioDriver, GpioMachine
from orrery_hardware.profile.section import KeyProblemError
from orrery_hardware.serial_link.boards import BOARDS, PULSE_US, Board

FIXED_BY_FIRMWARE = {
    "step_active": "high",
    "enable_active": "low",
    "sensor_pull": "up",
    "coil_active": "high",
}
if TYPE_CHECKING:
    BoardName = str
else:
    BoardName = Literal[tuple(BOARDS)]
PortPath = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=500)]


class SerialDriverKeys(GpioDriver):
    board: BoardName = "mega"
    port: PortPath | None = None  # None: find the board by its USB id
    emergency_stop_input: bool = False  # watch the board's input for a switch to ground


class SerialAxis(GpioAxis):
    channel: int | None = None
    _on_four_wire_board: bool = PrivateAttr(default=False)

    @property
    def four_wire(self) -> bool:
        return self._on_four_wire_board or super().four_wire


class SerialMachine(GpioMachine):
    driver: SerialDriverKeys = SerialDriverKeys()
    axes: Mapping[str, SerialAxis] = Field(min_length=1)

    @property
    def board(self) -> Board:
        return BOARDS[self.driver.board]

    @model_validator(mode="after")
    def _axes_learn_their_motors(self) -> Self:
        for axis in self.axes.values():
            axis._on_four_wire_board = axis.channel is not None and self.board.four_wire
        return self


def check_serial_wiring(profile: SerialMachine) -> None:
    """Raises `KeyProblemError` for what the board cannot do."""
    _check_channels(profile)
    for name, axis in profile.axes.items():
        _check_axis(name, axis, profile.board)
    for key in ("step_pulse_us", "dir_setup_us"):
        if getattr(profile.driver, key) > PULSE_US:
            raise KeyProblemError(f"driver.{key}", f"the firmware's is fixed at {PULSE_US} µs. Remove it.")
    if profile.driver.emergency_stop_pin is not None:
        raise KeyProblemError(
            "driver.emergency_stop_pin",
            f"the switch belongs on the board's pin {profile.board.emergency_stop.label}. "
            "Write emergency_stop_input = true instead.",
        )


def _check_channels(profile: SerialMachine) -> None:
    board = profile.driver.board
    channels = range(len(profile.board.channels))
    if len(profile.axes) > len(channels):
        larger = " or ".join(f'"{b.name}"' for b in BOARDS.values() if len(b.channels) >= len(profile.axes))
        raise KeyProblemError(
            "axes",
            f'there are {len(profile.axes)}, and the board "{board}" has {len(channels)} channels. '
            f"Remove {len(profile.axes) - len(channels)}{larger and f', or use the board {larger}'}.",
        )
    free = sorted(set(channels) - {axis.channel for axis in profile.axes.values()})
    remedy = f"Free channels: {', '.join(map(str, free))}."
    holders: dict[int, str] = {}
    for name, axis in profile.axes.items():
        if axis.channel is None:
            problem = "is missing."
        elif axis.channel not in channels:
            problem = f'the board "{board}" has channels 0 to {channels[-1]} only.'
        elif holders.setdefault(axis.channel, name) != name:
            problem = f"channel {axis.channel} already turns axes.{holders[axis.channel]}."
        else:
            continue
        raise KeyProblemError(f"axes.{name}.channel", f"{problem} {remedy}")


def _check_axis(name: str, axis: SerialAxis, board: Board) -> None:
    if axis.max_steps_per_s > board.max_steps_per_s:
        raise KeyProblemError(
            f"axes.{name}.max_speed_deg_s",
            f"{axis.max_speed_deg_s:g} needs {axis.max_steps_per_s:,.0f} steps a second; the firmware's "
            f"limit is {board.max_steps_per_s:,}. Write {int(board.max_steps_per_s / axis.steps_per_deg)} "
            "or less, or use fewer microsteps.",
        )
    if axis.coil_pins:
        raise KeyProblemError(
            f"axes.{name}.coil_pins",
            "its channel says which pins it has. Remove it."
            if board.four_wire
            else f'"{board.name}" has STEP and DIR lines only. Remove it, and for four-wire motors '
            'write board = "mega-28byj".',
        )
    for key, fixed in FIXED_BY_FIRMWARE.items():
        if getattr(axis, key) != fixed:
            raise KeyProblemError(f"axes.{name}.{key}", f'the firmware\'s is always "{fixed}". Remove it.')
