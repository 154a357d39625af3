"""What can be said of the computer and the wiring before any pin is claimed."""

import contextlib
import os
import resource
from collections.abc import Iterator
from pathlib import Path

from orrery.workbench.finding import Finding, Verdict
from orrery_hardware.clock import RealClock
from orrery_hardware.errors import HardwareError
from orrery_hardware.gpio.buttons import open_buttons
from orrery_hardware.gpio.priority import REAL_TIME_PRIORITY
from orrery_hardware.gpio.real_board import NOT_A_PI, pi_model
from orrery_hardware.profile.gpio_wiring import FIXED_PULL_UPS, HIGH_AT_BOOT, pin_uses
from orrery_hardware.profile.machine import MachineProfile

HARDWARE_MONITORS = Path("/sys/class/hwmon")


def board_findings(profile: MachineProfile, simulate: bool) -> Iterator[Finding]:
    if simulate or profile.driver.kind == "simulator":
        yield Finding("board", Verdict.OK, "Simulated: no real pin or motor is checked.")
    elif profile.driver.kind == "serial":
        from orrery_hardware.serial_link.findings import serial_findings

        for found in serial_findings(profile):
            yield Finding(found.subject, Verdict.OK if found.ok else Verdict.FAILED, found.message)
    elif model := pi_model():
        yield Finding("board", Verdict.OK, f"{model}.")
        yield _priority()
    else:
        yield Finding("board", Verdict.FAILED, NOT_A_PI)
    if not simulate:
        yield from _supply()
    if profile.driver.kind == "gpio":
        yield from _wiring(profile)


def button_findings(profile: MachineProfile, simulate: bool) -> Iterator[Finding]:
    try:
        buttons = open_buttons(profile, RealClock(), simulate)
    except HardwareError as error:
        yield Finding("buttons", Verdict.FAILED, str(error))
        return
    if buttons is None:
        return
    with contextlib.closing(buttons):
        held = buttons.held()
    for name in held:
        yield Finding(
            "buttons",
            Verdict.WARNING,
            f"The {name} button on GPIO {profile.driver.button_pins[name]} reads as pressed. "
            "Free it, or wire its normally open contact.",
        )
    if not held:
        yield Finding("buttons", Verdict.OK, "None is stuck down.")


def _priority() -> Finding:
    limit = resource.getrlimit(resource.RLIMIT_RTPRIO)[0]
    if os.geteuid() == 0 or limit == resource.RLIM_INFINITY or limit >= REAL_TIME_PRIORITY:
        return Finding("priority", Verdict.OK, "Stepping may run at real-time priority.")
    return Finding(
        "priority",
        Verdict.WARNING,
        "This user has no real-time priority, so a busy Pi will slow the motors. "
        'For an exhibit, run it as the service that "orrery install" sets up.',
    )


def _supply() -> Iterator[Finding]:
    for alarm in HARDWARE_MONITORS.glob("*/in0_lcrit_alarm"):
        with contextlib.suppress(OSError):
            if alarm.with_name("name").read_text().strip() == "rpi_volt" and alarm.read_text().strip() == "1":
                yield Finding(
                    "power",
                    Verdict.WARNING,
                    "The Pi's voltage is too low. Use its official supply, and feed the motors from another.",
                )


def _wiring(profile: MachineProfile) -> Iterator[Finding]:
    uses = list(pin_uses(profile))
    yield Finding("wiring", Verdict.OK, f"{len({use.pin for use in uses})} of 26 pins, with no conflict.")
    enables = {use.pin: profile.axes[use.owner].enable_active for use in uses if use.role == "enable"}
    for pin, active in enables.items():
        if (pin in HIGH_AT_BOOT) == (active == "high"):
            rail, safe = ("ground", "9 to 27") if active == "high" else ("3.3 V", "2 or 3")
            remedy = "" if pin in FIXED_PULL_UPS else f"Fit 4.7 kΩ from it to {rail}, or "
            yield _warning(
                f"The enable line on GPIO {pin} turns its motors on while the Pi boots. "
                f"{remedy}{'use' if remedy else 'Use'} GPIO {safe}."
            )
    for use in uses:
        if use.role == "coil" and use.pin in FIXED_PULL_UPS and profile.axes[use.owner].coil_active == "high":
            yield _warning(
                f"GPIO {use.pin} has a fixed pull-up, which turns {use.description} on whenever the orrery "
                "is not running. Swap it with a sensor's pin."
            )
    if always_on := [name for name, axis in profile.axes.items() if axis.step_pin and not axis.enable_pin]:
        yield _warning(f"The coils of {', '.join(always_on)} can never be released. Wire an enable_pin.")


def _warning(message: str) -> Finding:
    return Finding("wiring", Verdict.WARNING, message)
