"""A profile as devices and the wires that join them."""

from collections import Counter
from dataclasses import dataclass, replace
from typing import Literal

from orrery.errors import SettingsError
from orrery.settings import Settings
from orrery_hardware.profile.axis import AxisProfile
from orrery_hardware.profile.bundled import DEFAULT_PROFILE, bundled_profiles
from orrery_hardware.profile.gpio_wiring import FIXED_PULL_UPS, HEADER_PINS
from orrery_hardware.serial_link.boards import BOARDS, Board

Kind = Literal["step driver", "coil driver", "plug-in driver", "sensor", "stop", "button", "link"]

PI = "Raspberry Pi"
GROUND = "ground"
STEP_SUPPLY = "motor 12 V"
COIL_SUPPLY = "motor 5 V"


@dataclass(frozen=True)
class Wire:
    terminal: str  # on the device
    to: str  # a controller's pin, or a supply
    gpio: int | None = None
    pull_to: str | None = None  # through a resistor, so that the line is safe while nothing drives it

    @property
    def resistor(self) -> str:
        """On a Pi it has to overcome the pull that the pin is given at boot."""
        return "10 kΩ" if self.gpio is None else "4.7 kΩ"


@dataclass(frozen=True)
class Device:
    name: str
    kind: Kind
    controller: str
    signals: tuple[Wire, ...]
    supplies: tuple[Wire, ...] = ()
    note: str = ""


def devices(settings: Settings) -> list[Device]:
    """The Pi's devices first, then the microcontroller's."""
    driver = settings.driver
    if driver.kind == "simulator":
        wired = ", ".join(name for name in bundled_profiles() if name != DEFAULT_PROFILE)
        raise SettingsError(
            "This profile's motors are simulated, so it has no wires. "
            f"Give --config your own profile, or one of: {wired}."
        )
    buttons = [
        _switch(f"{name} button", "button", PI, _pi_wire("", pin), "open")
        for name, pin in driver.button_pins.items()
    ]
    if driver.kind == "serial":
        board = BOARDS[driver.board]
        link = Device(
            board.title, "link", PI, (Wire("USB", "USB port"),), note="The cable also powers its logic."
        )
        return [*buttons, link, *_on_board(settings, board)]
    found = [device for name, axis in settings.axes.items() for device in _on_pi(name, axis)]
    if driver.emergency_stop_pin is not None:
        wire = _pi_wire("", driver.emergency_stop_pin)
        found.append(_switch("emergency stop", "stop", PI, wire, driver.emergency_stop_contact))
    return [*found, *buttons]


def shared_pins(circuit: list[Device]) -> set[str]:
    uses = Counter(wire.to for device in circuit for wire in device.signals)
    return {pin for pin, count in uses.items() if count > 1}


def _pi_wire(terminal: str, gpio: int, pull_to: str | None = None) -> Wire:
    return Wire(terminal, f"GPIO {gpio} (pin {HEADER_PINS[gpio]})", gpio, pull_to)


def _switch(name: str, kind: Kind, controller: str, wire: Wire, contact: str) -> Device:
    terminal = "NC" if contact == "closed" else "NO"
    return Device(
        name,
        kind,
        controller,
        (replace(wire, terminal=terminal),),
        (Wire("COM", GROUND),),
        f"Normally {contact}.",
    )


def _sensor(name: str, axis: AxisProfile, controller: str, wire: Wire, logic: str) -> Device:
    supplies = (Wire("VCC", logic), Wire("GND", GROUND))
    note = f"Reads {axis.sensor_active} on the home mark."
    return Device(f"{name} home sensor", "sensor", controller, (wire,), supplies, note)


def _step_driver(name: str, controller: str, signals: list[Wire], logic: str, *more: Wire) -> Device:
    supplies = (Wire("VDD", logic), Wire("VMOT", STEP_SUPPLY), Wire("GND", GROUND), *more)
    return Device(
        f"{name} driver",
        "step driver",
        controller,
        tuple(signals),
        supplies,
        "Its outputs go to the two coils.",
    )


def _on_pi(name: str, axis: AxisProfile) -> list[Device]:
    logic = "Pi 3.3 V"
    found = []
    if axis.coil_pins:
        inputs = tuple(_pi_wire(f"IN{number}", pin) for number, pin in enumerate(axis.coil_pins, start=1))
        supplies = (Wire("VCC", COIL_SUPPLY), Wire("GND", GROUND))
        found.append(Device(f"{name} driver", "coil driver", PI, inputs, supplies, "The motor plugs in."))
    if axis.step_pin and axis.dir_pin:
        signals = [_pi_wire("STEP", axis.step_pin), _pi_wire("DIR", axis.dir_pin)]
        on, off = (GROUND, logic) if axis.enable_active == "low" else (logic, GROUND)
        if axis.enable_pin:
            signals.append(
                _pi_wire("EN", axis.enable_pin, None if axis.enable_pin in FIXED_PULL_UPS else off)
            )
        found.append(_step_driver(name, PI, signals, logic, *([] if axis.enable_pin else [Wire("EN", on)])))
    if axis.sensor and axis.sensor_pin:
        found.append(_sensor(name, axis, PI, _pi_wire("OUT", axis.sensor_pin), logic))
    return found


def _on_board(settings: Settings, board: Board) -> list[Device]:
    logic = "Mega 5 V"

    def socket(printed: str, label: str) -> str:
        return f"{printed} ({label})" if printed else label

    found = []
    for name, axis in settings.axes.items():
        channel = board.channels[axis.channel or 0]
        if channel.motor_socket:
            plug, note = Wire("pins", f"socket {channel.motor_socket}"), "The motor plugs in beside it."
            found.append(Device(f"{name} driver", "plug-in driver", board.title, (plug,), note=note))
        else:
            enable = Wire("EN", channel.enable.label, pull_to=logic)
            signals = [Wire("STEP", channel.step.label), Wire("DIR", channel.dir.label), enable]
            found.append(_step_driver(name, board.title, signals, logic))
        if axis.sensor:
            wire = Wire("OUT", socket(channel.sensor_socket, channel.sensor.label))
            found.append(_sensor(name, axis, board.title, wire, logic))
    if settings.driver.emergency_stop_input:
        wire = Wire("", socket(board.emergency_stop_socket, board.emergency_stop.label))
        found.append(
            _switch("emergency stop", "stop", board.title, wire, settings.driver.emergency_stop_contact)
        )
    return found
