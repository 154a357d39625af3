"""Wires a profile to its motors, for every command that moves them."""

import contextlib
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from orrery.cli.plumbing.motor_lock import holding_motors
from orrery.cli.plumbing.stop_signals import on_stop_signal
from orrery.errors import MotionError
from orrery.exhibit.host.absent_driver import AbsentDriver
from orrery.exhibit.storage.state_folder import state_folder
from orrery.exhibit.storage.stored_positions import StoredPositions
from orrery.motion.machine import Machine
from orrery.motion.memory import PositionMemory
from orrery.motion.simulation import PassingMemory, motors_resting_at, set_by_hand
from orrery.settings import Settings
from orrery_hardware.clock import Clock, RealClock, VirtualClock
from orrery_hardware.errors import HardwareError
from orrery_hardware.rig import Rig, open_rig
from orrery_hardware.train import CRANK


@dataclass
class Session:
    machine: Machine  # may be replaced, after calibration, by a new one on the same rig and memory
    clock: Clock
    rig: Rig
    memory: PositionMemory
    simulated: bool

    def run_until_idle(self, on_tick: Callable[[], object] = lambda: None) -> None:
        """Ctrl-C and SIGTERM are taken between ticks, never in the middle of one."""
        received: list[bool] = []
        with on_stop_signal(lambda: received.append(True)):

            def between_ticks() -> None:
                on_tick()
                if received:
                    raise KeyboardInterrupt

            self.machine.run_until_idle(between_ticks)
        if fault := self.machine.status().fault:
            raise MotionError(fault.message)


@contextlib.contextmanager
def open_session(
    settings: Settings,
    simulate: bool = False,
    fast: bool = False,
    state_dir: Path | None = None,
    holder: str | None = None,
    home: bool = True,
    patient: bool = False,
) -> Iterator[Session]:
    """However the block ends, the motors slow down and are released.

    `holder` names the command to whoever else wants the motors. A simulation without one is private:
    it takes no lock and remembers nothing. If `patient`, real motors that will not open are a fault,
    not an error.
    """
    simulated = simulate or settings.has_no_hardware
    if fast and not simulated:
        raise MotionError("--fast cannot hurry real motors. Add --simulate, or leave it out.")
    clock: Clock = VirtualClock() if fast else RealClock()
    with contextlib.ExitStack() as stack:
        memory: PositionMemory = PassingMemory(set_by_hand(settings, {}))
        if holder or not simulated:
            folder = state_folder(state_dir)
            stack.enter_context(holding_motors(folder, holder or "Another orrery command"))
            memory = StoredPositions(folder, simulated)
            stack.callback(memory.drop_before_an_overlay)
            if simulated and settings.replica and CRANK not in memory.recall():
                memory.remember(set_by_hand(settings, {}))
        motors = motors_resting_at(settings, memory.recall()) if simulated else None
        try:
            rig = open_rig(settings, clock, motors)
        except HardwareError as reason:
            if simulated or not patient:
                raise
            rig = Rig(AbsentDriver(len(settings.as_wired().axes), reason))
        stack.callback(rig.driver.close)
        session = Session(Machine(settings, rig.driver, clock, memory, home), clock, rig, memory, simulated)
        stack.callback(lambda: _wind_down(session.machine))
        yield session


def _wind_down(machine: Machine) -> None:
    with on_stop_signal(lambda: None):  # a second Ctrl-C must not cut the braking short
        machine.shut_down()
