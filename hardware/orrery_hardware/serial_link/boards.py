"""Every board, described once. The firmware's header, the host's checks and the wiring all come from here."""

from dataclasses import dataclass, replace

from orrery_hardware.serial_link.arduinos import MEGA_2560, UNO_R3, Arduino, Pin

MAX_AXIS_STEPS_PER_S = 18_000  # a tenth under the fastest tick, which gives an axis one step at most
PULSE_US = 5  # STEP is high, STEP is low, and DIR is set up, each for longer than this


@dataclass(frozen=True)
class Channel:
    motor_pins: tuple[Pin, ...]  # STEP, DIR and ENABLE, which is active low; or IN1 to IN4, on one port
    sensor: Pin  # pulled up
    motor_socket: str = ""  # as printed on a shield
    sensor_socket: str = ""


@dataclass(frozen=True)
class Board:
    name: str
    title: str
    arduino: Arduino
    code: int  # in the handshake
    channels: tuple[Channel, ...]  # a profile's `channel` counts from 0
    emergency_stop: Pin
    emergency_stop_socket: str = ""
    max_steps_per_s: int = MAX_AXIS_STEPS_PER_S  # on every channel at once
    queue_segments: int = 24
    edges_per_channel: int = 8
    edges_per_status: int = 24
    advice: tuple[str, ...] = ()  # for the wiring diagram

    @property
    def four_wire(self) -> bool:
        return len(self.channels[0].motor_pins) == 4


def _channel(arduino: Arduino, labels: str, *sockets: str) -> Channel:
    *motor_pins, sensor = (arduino.pins[label] for label in labels.split())
    return Channel(tuple(motor_pins), sensor, *sockets)


MEGA = Board(
    "mega",
    "Arduino Mega 2560",
    MEGA_2560,
    code=1,
    channels=(
        _channel(MEGA_2560, "D22 D38 D3 A0"),
        _channel(MEGA_2560, "D23 D39 D4 A1"),
        _channel(MEGA_2560, "D24 D40 D5 A2"),
        _channel(MEGA_2560, "D25 D41 D6 A3"),
        _channel(MEGA_2560, "D26 D42 D7 A4"),
        _channel(MEGA_2560, "D27 D43 D8 A5"),
        _channel(MEGA_2560, "D28 D44 D9 A6"),
        _channel(MEGA_2560, "D29 D45 D10 A7"),
        _channel(MEGA_2560, "D30 D46 D14 A8"),
        _channel(MEGA_2560, "D31 D47 D15 A9"),
        _channel(MEGA_2560, "D32 D48 D16 A10"),
        _channel(MEGA_2560, "D33 D49 D17 A11"),
        _channel(MEGA_2560, "D34 D50 D18 A12"),
        _channel(MEGA_2560, "D35 D51 D19 A13"),
        _channel(MEGA_2560, "D36 D52 D20 A14"),
        _channel(MEGA_2560, "D37 D53 D21 A15"),
    ),
    emergency_stop=MEGA_2560.pins["D2"],
)
RAMPS = Board(
    "ramps",
    "RAMPS 1.4 on an Arduino Mega 2560",
    MEGA_2560,
    code=2,
    channels=(
        _channel(MEGA_2560, "A0 A1 D38 D3", "X", "X-MIN"),
        _channel(MEGA_2560, "A6 A7 A2 D14", "Y", "Y-MIN"),
        _channel(MEGA_2560, "D46 D48 A8 D18", "Z", "Z-MIN"),
        _channel(MEGA_2560, "D26 D28 D24 D2", "E0", "X-MAX"),
        _channel(MEGA_2560, "D36 D34 D30 D15", "E1", "Y-MAX"),
    ),
    emergency_stop=MEGA_2560.pins["D19"],
    emergency_stop_socket="Z-MAX",
    advice=("Feed 12 V to the shield's 5 A input.",),
)
# The shield follows grbl's pins for the Uno, where Abort is A0 and Hold is A1. grbl 0.9 swapped D11 and D12.
_LEAVE_E_STOP = "Leave the shield's E-STOP header free: it only resets the Uno."
UNO = Board(
    "uno",
    "CNC shield V3 on an Arduino Uno",
    UNO_R3,
    code=3,
    channels=(
        _channel(UNO_R3, "D2 D5 D8 D9", "X", "X+"),
        _channel(UNO_R3, "D3 D6 D8 D10", "Y", "Y+"),
        _channel(UNO_R3, "D4 D7 D8 D11", "Z", "Z+"),
        _channel(UNO_R3, "D12 D13 D8 A1", "A", "Hold"),
    ),
    emergency_stop=UNO_R3.pins["A0"],
    emergency_stop_socket="Abort",
    max_steps_per_s=15_000,
    queue_segments=12,
    edges_per_channel=4,
    edges_per_status=6,
    advice=(
        "Feed 12 V to the shield's screw terminals. For socket A, fit the two jumpers marked D12 and D13.",
        _LEAVE_E_STOP,
    ),
)
UNO_SWAPPED = replace(
    UNO,
    name="uno-swapped",
    title="CNC shield, D11 and D12 swapped, on an Arduino Uno",
    code=4,
    channels=(
        *UNO.channels[:2],
        _channel(UNO_R3, "D4 D7 D8 D12", "Z", "Z+"),
        _channel(UNO_R3, "D11 D13 D8 A1", "A", "Hold"),
    ),
    advice=(
        "Feed 12 V to the shield's screw terminals. For socket A, fit only the jumper marked D13.",
        "Join A.STEP to SpnEn (D11) with a wire.",
        _LEAVE_E_STOP,
    ),
)
MEGA_28BYJ = Board(
    "mega-28byj",
    "Arduino Mega 2560",
    MEGA_2560,
    code=5,
    channels=(
        _channel(MEGA_2560, "D22 D23 D24 D25 D3"),
        _channel(MEGA_2560, "D26 D27 D28 D29 D4"),
        _channel(MEGA_2560, "D30 D31 D32 D33 D5"),
        _channel(MEGA_2560, "D34 D35 D36 D37 D6"),
        _channel(MEGA_2560, "D42 D43 D44 D45 D7"),
        _channel(MEGA_2560, "D46 D47 D48 D49 D8"),
        _channel(MEGA_2560, "A0 A1 A2 A3 D9"),
        _channel(MEGA_2560, "A4 A5 A6 A7 D10"),
        _channel(MEGA_2560, "A8 A9 A10 A11 D11"),
    ),
    emergency_stop=MEGA_2560.pins["D2"],
    max_steps_per_s=2_000,  # a motor switched by plain transistors has stalled long before
)
BOARDS = {board.name: board for board in (MEGA, RAMPS, UNO, UNO_SWAPPED, MEGA_28BYJ)}
