"""The keys of a machine that is wired to the Pi's own pins. Pins are BCM (GPIO) numbers."""

from orrery_hardware.profile.section import Section


class GpioDriverKeys(Section):
    emergency_stop_pin: int | None = None


class GpioAxisKeys(Section):
    step_pin: int | None = None
    dir_pin: int | None = None
    enable_pin: int | None = None
    coil_pins: tuple[int, int, int, int] | None = None
    sensor_pin: int | None = None
