"""Loads the firmware through the Mega's own bootloader."""

import subprocess

from orrery_hardware.errors import HardwareError
from orrery_hardware.serial_link.ports import open_port
from orrery_hardware.serial_link.toolchain import Firmware, require_tools

# As the Arduino AVR core uploads to a Mega 2560. -D: its bootloader cannot erase the whole chip.
AVRDUDE = ("avrdude", "-q", "-p", "atmega2560", "-c", "wiring", "-b", "115200", "-D")
PATIENCE_S = 90  # avrdude retries for ever on some devices


def require_avrdude() -> None:
    require_tools({"avrdude": "avrdude"})


def flash(firmware: Firmware, path: str) -> None:
    """Writes it and reads it back."""
    command = [*AVRDUDE, "-P", path, "-U", f"flash:w:{firmware.hex_file.name}:i"]
    # avrdude takes no lock. Holding the port stops it from flashing under a running exhibit.
    with open_port(path):
        try:
            done = subprocess.run(
                command, cwd=firmware.hex_file.parent, capture_output=True, timeout=PATIENCE_S
            )
            if done.returncode == 0:
                return
            said = done.stderr
        except subprocess.TimeoutExpired as late:
            said = late.stderr or b""
    last_lines = [line for line in said.decode(errors="replace").splitlines() if line.strip()][-5:]
    raise HardwareError(
        f"Flashing through {path} failed. Check that the board is a Mega 2560 and that nothing is wired "
        "to D0 or D1, then try again. avrdude said:\n" + "\n".join(last_lines)
    )
