"""Tries each motor with its sensor. One turns at a time, so that crossed wires show."""

from collections.abc import Callable, Iterator
from functools import partial

from orrery.errors import MotionError
from orrery.motion import homing
from orrery.motion.axis import Axis
from orrery.motion.errands import ErrandError, Steps
from orrery.motion.machine import Machine
from orrery.motion.measuring import LONGEST_TURN, probe
from orrery.motion.status import ProblemKind
from orrery.workbench.finding import Finding, Verdict
from orrery_hardware.profile.gpio_wiring import HEADER_PINS, pin_uses
from orrery_hardware.profile.machine import MachineProfile

Runner = Callable[[Callable[[], object]], object]  # runs the machine, calling its argument at each tick
TURN_TOLERANCE_DEG = 1.0  # the two 28BYJ-48 gearboxes differ by 1.8° a turn


def stop_finding(profile: MachineProfile, machine: Machine) -> Finding:
    machine.tick()
    if fault := machine.status().fault:
        return Finding(fault.kind.replace("_", " "), Verdict.FAILED, fault.message)
    if profile.driver.kind == "gpio" and profile.driver.emergency_stop_pin is None:
        advice = "None is wired. Where visitors can reach the pointers, fit one and set emergency_stop_pin."
        return Finding("emergency stop", Verdict.WARNING, advice)
    return Finding("emergency stop", Verdict.OK, "Not pressed.")


def sensor_readings(profile: MachineProfile, machine: Machine) -> Iterator[Finding]:
    for name, axis in machine.status().axes.items():
        reading = f"Its sensor reads {'on' if axis.sensor else 'off'} its mark."
        yield Finding(name, Verdict.OK, reading if profile.axes[name].sensor else "It has no sensor.")


def axis_finding(profile: MachineProfile, machine: Machine, name: str, run_until_idle: Runner) -> Finding:
    before = machine.status().axes
    switched: set[str] = set()

    def watch_sensors() -> None:
        switched.update(n for n, axis in machine.status().axes.items() if axis.sensor != before[n].sensor)

    try:
        run = machine.start_errand(name, _probe_and_turn)
        run_until_idle(watch_sensors)
    except MotionError as error:
        return Finding(name, Verdict.FAILED, str(error))
    if run.problem and len(switched) == 1 and name not in switched:
        crossed = f"Turning it switched the sensor of {switched.pop()}. Swap their sensors' or motors' wires."
        return Finding(name, Verdict.FAILED, crossed + _where_to_look(profile, name))
    if run.problem:
        return Finding(name, Verdict.FAILED, run.problem.message + _where_to_look(profile, name))
    if not profile.axes[name].sensor:
        unset = f' Then run "orrery home {name} --at DEGREES".' if before[name].angle_deg is None else ""
        waved = "It has no sensor, so it was only sent 2° forward and back. Check by eye that it moved."
        return Finding(name, Verdict.WARNING, waved + unset)
    if run.result is not None and abs(run.result - 360) > TURN_TOLERANCE_DEG:
        return Finding(
            name,
            Verdict.FAILED,
            f"One turn took the steps of {run.result:.1f}°, so steps_per_turn is wrong or steps are being "
            f'lost. Check the microsteps and the motor\'s current, then run "orrery calibrate {name}".',
        )
    return Finding(name, Verdict.OK, "The motor turns and the sensor switches cleanly.")


def _probe_and_turn(axis: Axis) -> Steps[float | None]:
    """Returns how long one true turn is by the profile's steps, in degrees, where that can be measured."""
    if axis.profile.travel_deg or not axis.profile.sensor:
        yield from probe(axis)
        return None
    cross_mark = partial(homing.cross_mark, axis, 360 * LONGEST_TURN, homing.SEARCH_DEG_S)
    try:
        yield from probe(axis)
    except ErrandError as error:
        if error.problem is not ProblemKind.SENSOR_MISSING:
            raise
        # With the microsteps set too fine, the mark lies beyond the reach of homing.
        axis.locate(homing.middle(axis, (yield from cross_mark())), homing.mark_deg(axis, +1))
    mark = homing.middle(axis, (yield from cross_mark()))
    return axis.angle_of(mark) - homing.mark_deg(axis, +1)


def _where_to_look(profile: MachineProfile, name: str) -> str:
    if profile.driver.kind == "serial":
        return f" It is on channel {profile.axes[name].channel}."
    pins = [
        f"{use.role} on GPIO {use.pin} (pin {HEADER_PINS[use.pin]})"
        for use in pin_uses(profile)
        if use.owner == name
    ]
    return f" Its wires: {', '.join(pins)}." if pins else ""
