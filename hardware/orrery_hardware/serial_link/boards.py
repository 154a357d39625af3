"""The boards' pin maps. A test holds them equal to firmware/boards/*.h."""

from dataclasses import dataclass

MAX_AXIS_STEPS_PER_S = 18_000  # a tenth under the fastest tick, which gives an axis one step at most
PULSE_US = 5  # STEP is high, STEP is low, and DIR is set up, each for longer than this

# The ATmega2560's pins in the order of the Arduino's labels: D0 to D53, then A0 to A15.
_DIGITAL = (
    "E0 E1 E4 E5 G5 E3 H3 H4 H5 H6 B4 B5 B6 B7 J1 J0 H1 H0 D3 D2 D1 D0 A0 A1 A2 A3 A4 A5 A6 A7 "
    "C7 C6 C5 C4 C3 C2 C1 C0 D7 G2 G1 G0 L7 L6 L5 L4 L3 L2 L1 L0 B3 B2 B1 B0"
)
_ANALOG = "F0 F1 F2 F3 F4 F5 F6 F7 K0 K1 K2 K3 K4 K5 K6 K7"
_CHIP_PINS = {
    f"{prefix}{number}": pin
    for prefix, pins in (("D", _DIGITAL), ("A", _ANALOG))
    for number, pin in enumerate(pins.split())
}


@dataclass(frozen=True)
class Pin:
    label: str  # as printed on the Mega: "D22" or "A0"

    @property
    def chip_pin(self) -> str:
        """As the datasheet names it: "PA0"."""
        return f"P{_CHIP_PINS[self.label]}"


@dataclass(frozen=True)
class Channel:
    step: Pin
    dir: Pin
    enable: Pin  # low turns the coils on
    sensor: Pin  # pulled up
    motor_socket: str = ""  # as printed on a shield
    sensor_socket: str = ""


@dataclass(frozen=True)
class Board:
    name: str
    title: str
    code: int  # in the handshake
    channels: tuple[Channel, ...]  # a profile's `channel` counts from 0
    emergency_stop: Pin
    emergency_stop_socket: str = ""


def _channel(pins: str, *sockets: str) -> Channel:
    step, direction, enable, sensor = map(Pin, pins.split())
    return Channel(step, direction, enable, sensor, *sockets)


MEGA = Board(
    "mega",
    "Arduino Mega 2560",
    code=1,
    channels=(
        _channel("D22 D38 D3 A0"),
        _channel("D23 D39 D4 A1"),
        _channel("D24 D40 D5 A2"),
        _channel("D25 D41 D6 A3"),
        _channel("D26 D42 D7 A4"),
        _channel("D27 D43 D8 A5"),
        _channel("D28 D44 D9 A6"),
        _channel("D29 D45 D10 A7"),
        _channel("D30 D46 D14 A8"),
        _channel("D31 D47 D15 A9"),
        _channel("D32 D48 D16 A10"),
        _channel("D33 D49 D17 A11"),
        _channel("D34 D50 D18 A12"),
        _channel("D35 D51 D19 A13"),
        _channel("D36 D52 D20 A14"),
        _channel("D37 D53 D21 A15"),
    ),
    emergency_stop=Pin("D2"),
)
RAMPS = Board(
    "ramps",
    "RAMPS 1.4 on an Arduino Mega 2560",
    code=2,
    channels=(
        _channel("A0 A1 D38 D3", "X", "X-MIN"),
        _channel("A6 A7 A2 D14", "Y", "Y-MIN"),
        _channel("D46 D48 A8 D18", "Z", "Z-MIN"),
        _channel("D26 D28 D24 D2", "E0", "X-MAX"),
        _channel("D36 D34 D30 D15", "E1", "Y-MAX"),
    ),
    emergency_stop=Pin("D19"),
    emergency_stop_socket="Z-MAX",
)
BOARDS = {board.name: board for board in (MEGA, RAMPS)}
