"""Finds the Pi's header, or says why it cannot be used."""

import contextlib
import importlib
import os
import tempfile
import time
from collections.abc import Iterator
from functools import cached_property, partial
from pathlib import Path
from typing import Any

from orrery_hardware.errors import HardwareError
from orrery_hardware.gpio.board import Board, Read, Write
from orrery_hardware.gpio.plan import Line

MODEL_FILE = Path("/proc/device-tree/model")
DEVICES = Path("/dev")
PULL_SETTLE_S = 0.003  # the Pi's 50 kΩ resistor charges a 10 nF filter in 0.5 ms
OR_SIMULATE = "To try the profile without motors, add --simulate."
NOT_A_PI = f"This computer is not a Raspberry Pi, so it has no GPIO pins. {OR_SIMULATE}"


class RealBoard(Board):
    def output(self, number: int, level: bool) -> Write:
        with _claiming(number):
            return super().output(number, level)

    def input(self, line: Line) -> Read:
        with _claiming(line.pin):
            read = super().input(line)
        time.sleep(PULL_SETTLE_S)
        return read


class LgpioBoard(RealBoard):
    """Outputs go straight to lgpio.

    gpiozero would claim each one low, which switches on whatever is active low, and would ask the kernel
    for the pin's mode before every write.
    """

    def __init__(self, factory: Any, lgpio: Any) -> None:
        super().__init__(factory)
        self._lgpio = lgpio

    @cached_property
    def _handle(self) -> int:
        return int(self._lgpio.gpiochip_open(self.factory.chip))

    def output(self, number: int, level: bool) -> Write:
        with _claiming(number):
            self._lgpio.gpio_claim_output(self._handle, number, level)
        return partial(self._lgpio.gpio_write, self._handle, number)


def pi_model() -> str | None:
    try:
        model = MODEL_FILE.read_text(errors="replace").rstrip("\0\n")
    except OSError:
        return None
    return model if "Raspberry Pi" in model else None


def open_real_board() -> RealBoard:
    """lgpio, else RPi.GPIO. gpiozero's other factories need a daemon, or are too slow to step."""
    model = pi_model()
    if model is None:
        raise HardwareError(NOT_A_PI)
    with contextlib.suppress(ImportError):
        return _on_lgpio()
    if not any(name in model for name in ("Pi 5", "Module 5")):  # RPi.GPIO cannot reach their pins
        with contextlib.suppress(ImportError):
            return _on_rpi_gpio()
    raise HardwareError(
        f'This {model} has no pin library. Run: pip install "antikythera-orrery[pi]". {OR_SIMULATE}'
    )


def _on_lgpio() -> RealBoard:
    lgpio = _import_lgpio()
    from gpiozero.pins.lgpio import LGPIOFactory

    # The header's chip is 0 or 4 on a Pi 5, depending on the kernel. Its label is the same in all.
    devices = sorted(DEVICES.glob("gpiochip[0-9]*"))
    usable = [device for device in devices if os.access(device, os.R_OK | os.W_OK)]
    for device in usable:
        chip = int(device.name.removeprefix("gpiochip"))
        with contextlib.suppress(lgpio.error):
            handle = lgpio.gpiochip_open(chip)
            label = lgpio.gpio_get_chip_info(handle)[3]
            lgpio.gpiochip_close(handle)
            if label.startswith("pinctrl-"):
                return LgpioBoard(LGPIOFactory(chip), lgpio)
    if usable != devices:
        raise _not_permitted("/dev/gpiochip*")
    raise HardwareError(
        "None of /dev/gpiochip* opens as the 40-pin header. In a container, pass those devices in; "
        f"otherwise update Raspberry Pi OS. {OR_SIMULATE}"
    )


def _import_lgpio() -> Any:
    """On import lgpio makes and opens a FIFO in the working folder, which may be read-only."""
    try:
        with tempfile.TemporaryDirectory(prefix="orrery-") as folder, contextlib.chdir(folder):
            return importlib.import_module("lgpio")
    except OSError as error:
        raise HardwareError(
            f"lgpio needs a temporary folder to start ({error.strerror}). Make /tmp writable, or set TMPDIR."
        ) from None


def _on_rpi_gpio() -> RealBoard:
    try:
        from gpiozero.pins.rpigpio import RPiGPIOFactory
    except RuntimeError as error:  # a board that it does not know
        raise ImportError(str(error)) from None
    if not os.access(DEVICES / "gpiomem", os.R_OK | os.W_OK):
        raise _not_permitted("/dev/gpiomem")
    return RealBoard(RPiGPIOFactory())


def _not_permitted(device: str) -> HardwareError:
    return HardwareError(
        f'This user may not open {device}. Run "sudo usermod -aG gpio $USER", and log in again. {OR_SIMULATE}'
    )


def _kernel_holder(number: int) -> str:
    interfaces = {"I2C": (2, 3), "1-Wire": (4,), "SPI": (7, 8, 9, 10, 11), "the serial port": (14, 15)}
    return "".join(
        f", or turn off {name} in raspi-config" for name, pins in interfaces.items() if number in pins
    )


@contextlib.contextmanager
def _claiming(number: int) -> Iterator[None]:
    try:
        yield
    except Exception as error:  # each library has errors of its own, with no common base
        raise HardwareError(
            f"GPIO {number} is busy or cannot be claimed ({error}). Stop the program that holds it "
            f'("gpioinfo" names it){_kernel_holder(number)}. {OR_SIMULATE}'
        ) from None
