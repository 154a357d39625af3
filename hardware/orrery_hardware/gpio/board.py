"""gpiozero's pins, as plain functions that are cheap enough to call at every step."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from orrery_hardware.gpio.plan import Line

Write = Callable[[bool], object]
Read = Callable[[], bool]


class Board:
    """Claims pins from a gpiozero pin factory.

    Outputs are never closed. gpiozero would leave them floating, and most driver boards take a
    floating enable line for "on". They stay at rest, and the kernel frees them when the process ends.
    """

    def __init__(self, factory: Any) -> None:
        self.factory = factory

    def output(self, number: int, level: bool) -> Write:
        pin = self.factory.pin(number)
        pin.output_with_state(level)
        return partial(setattr, pin, "state")

    def outputs(self, numbers: Sequence[int], level: bool) -> Callable[[Sequence[tuple[int, bool]]], None]:
        """Pins that change together. The function takes pairs of an index into `numbers` and a level."""
        writes = [self.output(number, level) for number in numbers]

        def write(changes: Sequence[tuple[int, bool]]) -> None:
            for index, new_level in changes:
                writes[index](new_level)

        return write

    def input(self, line: Line) -> Read:
        """The function tells whether the line is active. Polled: RPi.GPIO's edge detection is unreliable."""
        pin = self.factory.pin(line.pin)
        pin.input_with_pull(line.pull)
        active_high = line.active_high
        return lambda: bool(pin.state == active_high)
