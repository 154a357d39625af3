"""What can be said of a Pi and its pins before any is claimed."""

import os
import resource
from collections.abc import Iterator

from orrery_hardware.circuit import PI_ENABLE_RESISTOR
from orrery_hardware.finding import Finding, Verdict
from orrery_hardware.gpio.keys import FIXED_PULL_UPS, HIGH_AT_BOOT, GpioMachine, pin_uses
from orrery_hardware.gpio.priority import REAL_TIME_PRIORITY
from orrery_hardware.gpio.real_board import NOT_A_PI, pi_model


def pi_findings() -> Iterator[Finding]:
    if model := pi_model():
        yield Finding("board", Verdict.OK, f"{model}.")
        yield _priority()
    else:
        yield Finding("board", Verdict.FAILED, NOT_A_PI)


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


def pin_findings(profile: GpioMachine) -> Iterator[Finding]:
    uses = list(pin_uses(profile))
    yield Finding("wiring", Verdict.OK, f"{len({use.pin for use in uses})} of 26 pins, with no conflict.")
    enables = {use.pin: profile.axes[use.owner].enable_active for use in uses if use.role == "enable"}
    for pin, active in enables.items():
        # The drivers' own pull-downs overcome the weak pull-ups of GPIO 4 to 8.
        if pin in HIGH_AT_BOOT if active == "high" else pin not in FIXED_PULL_UPS:
            rail, safe = ("ground", "9 to 27") if active == "high" else ("3.3 V", "2 or 3")
            remedy = "" if pin in FIXED_PULL_UPS else f"Fit {PI_ENABLE_RESISTOR} from it to {rail}, or "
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
    if profile.driver.emergency_stop_pin is None:
        advice = "None is wired. Where visitors can reach the pointers, fit one and set emergency_stop_pin."
        yield Finding("emergency stop", Verdict.WARNING, advice)


def _warning(message: str) -> Finding:
    return Finding("wiring", Verdict.WARNING, message)
