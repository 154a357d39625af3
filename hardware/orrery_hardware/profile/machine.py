"""The part of a profile that describes the hardware."""

from typing import Any, Literal, Self

from pydantic import Field, model_validator

from orrery_hardware.profile.axis import AxisProfile
from orrery_hardware.profile.gpio_wiring import GpioDriverKeys, check_gpio_wiring
from orrery_hardware.profile.section import KeyProblemError, Section, suggest, with_folded_keys
from orrery_hardware.profile.serial_wiring import SerialDriverKeys, check_serial_wiring

PROFILE_FORMAT = 1


class DriverProfile(GpioDriverKeys, SerialDriverKeys):
    kind: Literal["simulator", "gpio", "serial"] = "simulator"


class MachineProfile(Section):
    format: Literal[1]
    name: str = Field(default="Antikythera mechanism", max_length=200)
    driver: DriverProfile = DriverProfile()
    axis_defaults: dict[str, Any] = Field(default={}, exclude=True)  # already merged into `axes`
    axes: dict[str, AxisProfile] = Field(min_length=1)

    @classmethod
    def defaults_of_axis(cls, name: str) -> dict[str, Any]:
        """For a subclass that knows what an axis's name means."""
        return {}

    @model_validator(mode="before")
    @classmethod
    def _apply_axis_defaults(cls, table: Any) -> Any:
        if not isinstance(table, dict):
            return table
        table = with_folded_keys(table)
        shared, axes = table.get("axis_defaults", {}), table.get("axes")
        if not isinstance(shared, dict) or not isinstance(axes, dict):
            return table
        shared = with_folded_keys(shared)
        for key in shared.keys() - AxisProfile.model_fields.keys():
            raise KeyProblemError(
                f"axis_defaults.{key}", f"unknown key. {suggest(key, AxisProfile.model_fields)}"
            )
        table["axes"] = {
            name: shared | cls.defaults_of_axis(name) | with_folded_keys(own)
            if isinstance(own, dict)
            else own
            for name, own in with_folded_keys(axes).items()
        }
        return table

    @model_validator(mode="after")
    def _pi_pins_can_work(self) -> Self:
        check_gpio_wiring(self)
        return self

    @model_validator(mode="after")
    def _board_can_do_it(self) -> Self:
        check_serial_wiring(self)
        return self
