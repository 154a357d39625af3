"""The keys of a machine whose motors hang on a microcontroller."""

from typing import Literal

from orrery_hardware.profile.section import Section


class SerialDriverKeys(Section):
    board: Literal["mega", "ramps"] = "mega"
    port: str | None = None  # None: find the board by its USB id


class SerialAxisKeys(Section):
    channel: int | None = None
