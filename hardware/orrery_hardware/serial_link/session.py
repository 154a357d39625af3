"""Gets each command to the board once and in order, and each sensor edge back once."""

from collections import deque

from orrery_hardware.clock import Clock
from orrery_hardware.errors import HardwareError
from orrery_hardware.serial_link.line import Line, LineLostError
from orrery_hardware.serial_link.protocol import Edge, Frame, Kind, Status, parse_status

MAX_ROUNDS = 6  # of one exchange: the caller must not be kept waiting
# A poll is repeated early, while the queue still has time in it. A slow answer to an earlier copy counts.
REPEAT_POLL_AFTER_S = 0.012
COPIES_OF_POLL = 5
DEAD_AFTER_POLLS = 3
DEAD_AFTER_S = 0.5


class BoardResetError(HardwareError):
    """The board has forgotten the session."""


class Session:
    """The line keeps its order. So a command that the answer to a later poll does not count was lost."""

    def __init__(self, line: Line, clock: Clock, number: int, channel_count: int) -> None:
        self.status: Status | None = None
        self._line = line
        self._clock = clock
        self._number = number
        self._channel_count = channel_count
        self._unacknowledged: deque[Frame] = deque()
        self._next_sequence = 0
        self._poll_token = 0
        self._next_edge_number = 0
        self._edges: list[Edge] = []
        self._unanswered_polls = 0
        self._unanswered_since_s = 0.0

    def command(self, kind: Kind, payload: bytes = b"") -> None:
        if kind == Kind.HALT:
            self._unacknowledged.clear()  # the board skips to it
        frame = Frame(kind, self._number, self._next_sequence, payload)
        self._next_sequence = (self._next_sequence + 1) % 256
        self._unacknowledged.append(frame)
        self._line.send(frame)

    def in_flight(self, kind: Kind) -> int:
        """Commands that `status` does not reflect yet."""
        return sum(frame.kind == kind for frame in self._unacknowledged)

    def take_edges(self) -> list[Edge]:
        edges, self._edges = self._edges, []
        return edges

    def exchange(self) -> None:
        """Brings `status` up to date, as far as a short wait allows."""
        for _ in range(MAX_ROUNDS):
            status = self._poll()
            if status is None or not (self._unacknowledged or status.more_edges):
                return
            for frame in self._unacknowledged:
                self._line.send(frame)

    def _poll(self) -> Status | None:
        if not self._unanswered_polls:
            self._unanswered_since_s = self._clock.monotonic_s()
        self._unanswered_polls += 1
        self._poll_token = (self._poll_token + 1) % 256
        poll = Frame(Kind.POLL, self._number, self._poll_token, bytes([self._next_edge_number]))
        for _ in range(COPIES_OF_POLL):
            self._line.send(poll)
            for frames in self._line.replies(REPEAT_POLL_AFTER_S):
                if self._poll_token in [frame.sequence for frame in frames if self._absorb(frame)]:
                    return self.status
        silent_s = self._clock.monotonic_s() - self._unanswered_since_s
        if self._unanswered_polls >= DEAD_AFTER_POLLS and silent_s >= DEAD_AFTER_S:
            raise LineLostError(
                f"The board on {self._line.path} stopped answering, as it does during a reset. "
                "If this recurs, check its supply and its USB cable."
            )
        return None

    def _absorb(self, frame: Frame) -> bool:
        if frame.kind == Kind.IDENTITY and frame.session != self._number:
            raise BoardResetError(
                "The board has reset, so the pointers' positions are lost. If this recurs, check its supply."
            )
        if frame.kind != Kind.STATUS or frame.session != self._number:
            return False
        if (status := parse_status(frame.payload, self._channel_count)) is None:
            return False
        self.status = status
        self._unanswered_polls = 0
        while (
            self._unacknowledged and 0 < (status.next_sequence - self._unacknowledged[0].sequence) % 256 < 128
        ):
            self._unacknowledged.popleft()
        new_edges = status.edges[(self._next_edge_number - status.first_edge_number) % 256 :]
        self._edges += new_edges
        self._next_edge_number = (self._next_edge_number + len(new_edges)) % 256
        return True
