"""The driver interface, over a serial line to the firmware."""

from collections.abc import Generator, Iterator, Sequence
from contextlib import contextmanager, suppress

from orrery_hardware.clock import Clock
from orrery_hardware.driver import HALTED, DriverStatus, Fault, FaultKind, Segment, SensorEdge
from orrery_hardware.errors import HardwareError
from orrery_hardware.serial_link import handshake, protocol
from orrery_hardware.serial_link.channels import ChannelMap
from orrery_hardware.serial_link.keys import SerialMachine
from orrery_hardware.serial_link.line import Line, LineLostError
from orrery_hardware.serial_link.ports import PortFinder
from orrery_hardware.serial_link.protocol import BoardFault, Kind
from orrery_hardware.serial_link.session import BoardResetError, Session
from orrery_hardware.stop_input import stop_input_fault

RETRY_S = 1.0
MAX_LEAP_STEPS = protocol.COUNT_MODULUS // 4  # a longer one could wrap round and pass for a short one

FAULTS = {
    BoardFault.HALTED: HALTED,
    BoardFault.UNDERRUN: Fault(
        FaultKind.UNDERRUN, "The computer fell behind during a move, so the board braked the motors."
    ),
    BoardFault.HOST_SILENT: Fault(
        FaultKind.HOST_SILENT, "The board heard nothing from the computer, so it released the coils."
    ),
    BoardFault.REFUSED: Fault(
        FaultKind.REFUSED, "The board was asked for more than it can step. Lower max_speed_deg_s."
    ),
}


class SerialDriver:
    max_poll_gap_s = protocol.SILENCE_MS / 1000 / 2

    def __init__(
        self, profile: SerialMachine, clock: Clock, finder: PortFinder, start_steps: Sequence[int] = ()
    ) -> None:
        self._board = profile.board
        stop_pin = self._board.emergency_stop_socket or self._board.emergency_stop.label
        closed = profile.driver.emergency_stop_contact == "closed"
        self._faults = FAULTS | {
            BoardFault.STOP_INPUT: stop_input_fault(stop_pin, closed, "emergency_stop_input")
        }
        self._channels = ChannelMap(profile)
        self._clock = clock
        self._finder = finder
        self._steps = tuple(start_steps) or (0,) * len(profile.axes)
        self._pushed_to: Sequence[float] = self._steps
        self._sensors = (False,) * len(profile.axes)
        self._edges: list[SensorEdge] = []
        self._coils = self._queue_segments = 0
        self._line: Line | None = None
        self._session: Session | None = None
        self._session_number = 0
        self._lost: Fault | None = None
        self._reconnection: Iterator[None] = iter(())
        try:
            for _ in self._connect(finder.find()):
                clock.sleep(handshake.LISTEN_EVERY_S)
        except BaseException:
            self._hang_up()
            raise

    def poll(self) -> DriverStatus:
        if self._session:
            self._exchange()
        else:
            next(self._reconnection, None)
        edges, self._edges = tuple(self._edges), []
        fault = self._fault()
        queued = 0
        if self._session and self._session.status:
            queued = self._session.status.queued + (0 if fault else self._session.in_flight(Kind.SEGMENT))
        return DriverStatus(
            self._steps, queued, max(self._queue_segments - queued, 0), self._sensors, edges, fault
        )

    def push(self, segments: Sequence[Segment]) -> None:
        if self._fault():
            return
        if len(segments) > self._queue_segments:
            segments = [Segment(0, self._steps)]  # which the board refuses
        for number, segment in enumerate(segments, 1):
            self._command(Kind.SEGMENT, self._encode(segment, ends_batch=number == len(segments)))

    def halt(self) -> None:
        if not self._lost:
            self._command(Kind.HALT)
            self._send_coils()  # in case the board skipped them
            self._exchange()

    def clear_fault(self) -> None:
        self._exchange()
        if not self._session or not self._fault():
            return
        if self._lost:
            self._lost = None  # a stop that the board has latched since then shows next
        else:
            self._command(Kind.CLEAR)
        self._send_coils()  # the board may have released them meanwhile
        self._exchange()
        self._pushed_to = self._steps

    def energise(self, axes: Sequence[bool]) -> None:
        self._coils = self._channels.mask(axes)
        if not self._lost:
            self._send_coils()
            self._exchange()

    def close(self) -> None:
        self._coils = 0
        self.halt()
        self._hang_up()
        self._reconnection = iter(())
        self._lost = Fault(FaultKind.DISCONNECTED, "The port is closed.")

    def _fault(self) -> Fault | None:
        if self._lost or not self._session or not self._session.status:
            return self._lost
        halting = HALTED if self._session.in_flight(Kind.HALT) else None
        return self._faults.get(self._session.status.fault, halting)

    def _encode(self, segment: Segment, ends_batch: bool) -> bytes:
        leaps = (abs(end - start) for end, start in zip(segment.end_steps, self._pushed_to, strict=True))
        if not 0 <= segment.duration_ms <= 255 or not all(leap < MAX_LEAP_STEPS for leap in leaps):
            segment = Segment(0, self._steps)  # the wire cannot carry it: send one that the board refuses
        self._pushed_to = segment.end_steps
        flags = (
            protocol.SEGMENT_ENDS_AT_REST * segment.ends_at_rest | protocol.SEGMENT_ENDS_BATCH * ends_batch
        )
        return protocol.segment_payload(segment.duration_ms, flags, self._channels.on_wire(segment.end_steps))

    def _send_coils(self) -> None:
        self._command(Kind.ENERGISE, self._coils.to_bytes(2, "little"))

    def _command(self, kind: Kind, payload: bytes = b"") -> None:
        if self._session:
            with self._trouble_as_fault():
                self._session.command(kind, payload)

    def _exchange(self) -> None:
        if self._session:
            with self._trouble_as_fault():
                self._session.exchange()
                self._take_in(self._session)

    def _take_in(self, session: Session) -> None:
        if session.status:
            self._steps = self._channels.steps(session.status, near=self._steps)
            self._sensors = self._channels.sensors(session.status)
            self._edges += self._channels.edges(session.take_edges(), near=self._steps)

    @contextmanager
    def _trouble_as_fault(self) -> Iterator[None]:
        try:
            yield
        except BoardResetError as reset:
            self._lose_position(Fault(FaultKind.RESET, str(reset)))
        except LineLostError as loss:
            self._hang_up()
            self._lose_position(Fault(FaultKind.DISCONNECTED, str(loss)))

    def _lose_position(self, fault: Fault) -> None:
        self._session = None
        self._lost = self._lost or fault
        self._reconnection = self._reconnect(self._lost)

    def _hang_up(self) -> None:
        if self._line:
            self._line.close()
        self._line = self._session = None

    def _connect(self, path: str) -> Generator[None, None, None]:
        self._line = Line(path, self._clock)
        yield from handshake.wait_out_reset(self._line, self._clock)
        yield from self._begin_session(self._line)
        self._finder.confirm(path)

    def _begin_session(self, line: Line) -> Generator[None, None, None]:
        on_board, capacity = yield from handshake.identify(line, self._board)
        self._channels.check(capacity, line.path)
        self._queue_segments = capacity.queue_segments
        self._session_number = (on_board or self._session_number) % 0xFFFF + 1
        yield from handshake.open_session(line, self._session_number, self._channels.setup(self._steps))
        session = Session(line, self._clock, self._session_number, len(self._steps))
        session.exchange()
        while not session.status:
            yield
            session.exchange()
        self._take_in(session)
        self._session = session

    def _reconnect(self, loss: Fault) -> Generator[None, None, None]:
        if self._line:
            with suppress(HardwareError):
                yield from self._begin_session(self._line)
        while not self._session:
            self._hang_up()
            retry_s = self._clock.monotonic_s() + RETRY_S  # also lets DTR fall, so that opening resets
            while self._clock.monotonic_s() < retry_s:
                yield
            try:
                path = self._finder.find()
            except HardwareError:
                continue  # still unplugged, as the fault says already
            try:
                yield from self._connect(path)
            except HardwareError as problem:
                self._lost = Fault(loss.kind, f"{loss.message} It cannot be reopened yet: {problem}")
