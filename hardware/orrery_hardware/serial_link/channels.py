"""Translates between a profile's axes and the board's channels."""

from collections.abc import Sequence
from typing import TypeVar

from orrery_hardware.driver import SensorEdge
from orrery_hardware.errors import HardwareError
from orrery_hardware.serial_link.keys import SerialMachine
from orrery_hardware.serial_link.protocol import (
    Capacity,
    ChannelSetup,
    Edge,
    Status,
    StopWhen,
    channel_mask,
    open_payload,
    unwrap,
)

T = TypeVar("T")


class ChannelMap:
    def __init__(self, profile: SerialMachine) -> None:
        self._driver = profile.driver
        self._board = profile.board
        self._axes = list(profile.axes.values())
        self._channels = [axis.channel or 0 for axis in self._axes]
        self._wire_order = sorted(range(len(self._axes)), key=self._channels.__getitem__)

    def on_wire(self, by_axis: Sequence[T]) -> list[T]:
        return [by_axis[axis] for axis in self._wire_order]

    def check(self, capacity: Capacity, path: str) -> None:
        """Against what the firmware says of itself, as it may be another release's."""
        fastest = max(axis.max_steps_per_s for axis in self._axes)
        if max(self._channels) >= capacity.channels or fastest > capacity.max_steps_per_s:
            raise HardwareError(
                f"The firmware on {path} has {capacity.channels} channels of "
                f"{capacity.max_steps_per_s:,} steps a second, which is too little for this profile. "
                f'Run "orrery firmware flash --board {self._driver.board}".'
            )

    def setup(self, steps: Sequence[int]) -> bytes:
        setups = [
            ChannelSetup(channel, axis.reverse, axis.max_acceleration_deg_s2 * axis.steps_per_deg)
            for channel, axis in zip(self._channels, self._axes, strict=True)
        ]
        stop_when = StopWhen.HIGH if self._driver.emergency_stop_contact == "closed" else StopWhen.LOW
        watched = self._driver.emergency_stop_input
        payload = open_payload(
            self.on_wire(setups), self.on_wire(steps), stop_when if watched else StopWhen.NEVER
        )
        if self._board.four_wire:
            payload += self.mask([axis.coil_steps == "full" for axis in self._axes]).to_bytes(2, "little")
        return payload

    def mask(self, axes: Sequence[bool]) -> int:
        return channel_mask(channel for channel, on in zip(self._channels, axes, strict=True) if on)

    def steps(self, status: Status, near: Sequence[int]) -> tuple[int, ...]:
        wrapped = dict(zip(self._wire_order, status.wrapped_counts, strict=True))
        return tuple(unwrap(wrapped[axis], last) for axis, last in enumerate(near))

    def sensors(self, status: Status) -> tuple[bool, ...]:
        return tuple(
            self._is_active(axis, bool(status.high_sensors >> channel & 1))
            for axis, channel in enumerate(self._channels)
        )

    def edges(self, edges: Sequence[Edge], near: Sequence[int]) -> list[SensorEdge]:
        found = [
            (self._channels.index(edge.channel), edge) for edge in edges if edge.channel in self._channels
        ]
        return [
            SensorEdge(
                axis,
                unwrap(edge.wrapped_count, near[axis]),
                self._is_active(axis, edge.high),
                -1 if edge.backward else 1,
            )
            for axis, edge in found
            if self._axes[axis].sensor
        ]

    def _is_active(self, axis: int, high: bool) -> bool:
        return self._axes[axis].sensor and high == (self._axes[axis].sensor_active == "high")
