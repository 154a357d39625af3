"""A simulated shaft that lives in the stepping process."""

from orrery_hardware.gpio.process_driver import ProcessDriver
from orrery_hardware.simulator.motor import SensorFailure, SimulatedMotor


class ShaftProxy:
    """`copy` is the motor in this process. It follows the other, and stands in for it once that has gone."""

    def __init__(self, driver: ProcessDriver, name: str, copy: SimulatedMotor) -> None:
        self._driver = driver
        self._name = name
        self._copy = copy

    @property
    def angle_deg(self) -> float:
        return self._refreshed().angle_deg

    @property
    def energised(self) -> bool:
        return self._refreshed().energised

    @property
    def lost_steps(self) -> int:
        return self._refreshed().lost_steps

    @property
    def hit_hard_stop(self) -> bool:
        return self._refreshed().hit_hard_stop

    def slip(self, degrees: float) -> None:
        self._touch("slip", degrees)

    def jam(self, jammed: bool = True) -> None:
        self._touch("jam", jammed)

    def break_sensor(self, failure: SensorFailure | None) -> None:
        self._touch("break_sensor", failure)

    def _refreshed(self) -> SimulatedMotor:
        self._driver.call("look")
        return self._copy

    def _touch(self, action: str, value: object) -> None:
        getattr(self._copy, action)(value)
        self._driver.call("touch_shaft", self._name, action, value)
