"""The driver interface, as calls to the stepping process. A process that dies or hangs is replaced."""

import contextlib
import logging
import os
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Mapping, Sequence
from dataclasses import replace
from multiprocessing.connection import Connection
from pathlib import Path
from typing import Any

import orrery_hardware
from orrery_hardware.driver import DriverStatus, Fault, FaultKind, Segment
from orrery_hardware.errors import HardwareError
from orrery_hardware.gpio import stepping_process
from orrery_hardware.gpio.limits import MAX_POLL_GAP_S
from orrery_hardware.gpio.plan import PinPlan
from orrery_hardware.simulator.motor import SimulatedMotor

START_TIMEOUT_S = 60.0  # a Pi Zero that is still booting
ANSWER_TIMEOUT_S = 5.0  # while it is only waiting for the processor or the SD card
HUNG_AFTER_S = 0.25  # while it is stopped, or asleep with a question before it
RETRY_S = 5.0

log = logging.getLogger(__name__)


class SteppingProcess:
    """One run of `stepping_process`. Its methods raise `OSError` or `EOFError` once it has gone."""

    def __init__(self, plan: PinPlan, motors: dict[str, SimulatedMotor] | None) -> None:
        self.started_s = time.monotonic()
        self.ready = False
        search_path = [str(Path(orrery_hardware.__file__).parent.parent), os.environ.get("PYTHONPATH")]
        ours, theirs = socket.socketpair()
        with ours, theirs:
            self.process = subprocess.Popen(
                [sys.executable, "-P", "-m", stepping_process.__name__],
                stdin=theirs.fileno(),
                stdout=subprocess.DEVNULL,
                cwd="/",
                env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, search_path))},
                start_new_session=True,  # so that a terminal's Ctrl-C reaches the parent alone
            )
            self._connection = Connection(ours.detach())
        self._unanswered = 0
        self._connection.send((plan, motors))

    def await_start(self, timeout_s: float) -> bool:
        """Raises `HardwareError` if it could not claim the pins."""
        if not self.ready and self._connection.poll(timeout_s):
            if refusal := self._connection.recv():
                raise refusal
            self.ready = True
        if not self.ready and time.monotonic() - self.started_s >= START_TIMEOUT_S:
            raise TimeoutError
        return self.ready

    def call(self, method: str, arguments: tuple[object, ...]) -> Any:
        self._connection.send((method, arguments))
        self._unanswered += 1
        while self._unanswered:  # more than one if a Ctrl-C interrupted an earlier call
            self._await_answer()
            self._unanswered -= 1
            answer = self._connection.recv()
        return answer

    def _await_answer(self) -> None:
        deadline_s = time.monotonic() + ANSWER_TIMEOUT_S
        while not self._connection.poll(HUNG_AFTER_S):
            given_up = time.monotonic() > deadline_s or self._is_dormant()
            if given_up and not self._connection.poll(HUNG_AFTER_S):
                raise TimeoutError

    def _is_dormant(self) -> bool:
        with contextlib.suppress(OSError):
            return Path(f"/proc/{self.process.pid}/stat").read_text().rpartition(") ")[2][:1] in ("S", "T")
        return False

    def end(self) -> None:
        self._connection.close()
        self.process.kill()
        self.process.wait()


class ProcessDriver:
    max_poll_gap_s = MAX_POLL_GAP_S

    def __init__(self, plan: PinPlan, motors: Mapping[str, SimulatedMotor] | None) -> None:
        self._plan = plan
        self._motors = None if motors is None else dict(motors)
        self._lock = threading.RLock()  # a test may look at a shaft from another thread
        self._lost: Fault | None = None
        self._retry_s = 0.0
        self._stop_pressed = False
        self._energised = [False] * len(plan.axes)
        self._closed = False
        self._status = DriverStatus((0,) * len(plan.axes), 0, 0, (False,) * len(plan.axes), (), None)
        self._child: SteppingProcess | None = None
        try:
            self._child = SteppingProcess(plan, self._motors)
            self._child.await_start(START_TIMEOUT_S)
        except (OSError, EOFError):
            raise HardwareError(
                "The stepping process did not start. Look for its error above or in the log, "
                "and check that the computer has free memory."
            ) from None
        finally:
            if self._child and not self._child.ready:
                self._child.end()

    @property
    def pid(self) -> int | None:
        """Of the stepping process."""
        return self._child.process.pid if self._child else None

    def poll(self) -> DriverStatus:
        self._status = self.call("poll") or replace(
            self._status, queued=0, room=0, edges=(), fault=self._lost
        )
        return self._status

    def push(self, segments: Sequence[Segment]) -> None:
        self.call("push", list(segments))

    def halt(self) -> None:
        self.call("halt")

    def energise(self, axes: Sequence[bool]) -> None:
        self._energised = list(axes)
        self.call("energise", self._energised)

    def press_emergency_stop(self, down: bool) -> None:
        self._stop_pressed = down
        self.call("press_emergency_stop", down)

    def clear_fault(self) -> None:
        with self._lock:
            if not self._lost:
                self.call("clear_fault")
            elif self._replacement_is_ready(0):
                self._lost = None
                self.energise(self._energised)
                if self._stop_pressed:
                    self.press_emergency_stop(True)
            elif not self._child and not self._closed and time.monotonic() >= self._retry_s:
                self._start_replacement()

    def close(self) -> None:
        with self._lock:
            self.call("close")
            self._replacement_is_ready(START_TIMEOUT_S)  # it is what puts the pins to rest
            self._closed = True
            if self._child:
                self._child.end()
                self._child = None

    def call(self, method: str, *arguments: object) -> Any:
        """None while there is no process to answer. Brings the local copies of the motors up to date."""
        with self._lock:
            if self._lost or not self._child:
                return None
            try:
                result, shafts = self._child.call(method, arguments)
            except (OSError, EOFError) as error:
                self._lose("stopped answering" if isinstance(error, TimeoutError) else "ended unexpectedly")
                return None
            for motor, facts in zip((self._motors or {}).values(), shafts, strict=True):
                vars(motor).update(zip(stepping_process.SHAFT_FACTS, facts, strict=True))
            return result

    def _lose(self, how: str) -> None:
        """A killed process leaves its pins as they were, coils and all. Only a new one can release them."""
        self._lost = Fault(
            FaultKind.DISCONNECTED,
            f"The stepping process {how}, so the motors have stopped. It is being started again. "
            "If this recurs, check the Pi's power supply and free memory.",
        )
        log.error(self._lost.message)
        assert self._child
        self._child.end()
        self._child = None
        self._start_replacement()

    def _start_replacement(self) -> None:
        self._retry_s = time.monotonic() + RETRY_S
        for motor in (self._motors or {}).values():
            motor.energised = False
            motor.slip(0)  # its sensor catches up with the angle last reported
        with contextlib.suppress(OSError):
            self._child = SteppingProcess(self._plan, self._motors)

    def _replacement_is_ready(self, timeout_s: float) -> bool:
        if not self._child:
            return False
        try:
            return self._child.await_start(timeout_s)
        except (OSError, EOFError, HardwareError) as error:
            if isinstance(error, HardwareError):
                self._lost = Fault(FaultKind.DISCONNECTED, str(error))
            self._child.end()
            self._child = None
            return False
