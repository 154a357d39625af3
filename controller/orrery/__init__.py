"""The Antikythera mechanism in numbers, and the exhibit that shows it."""

from importlib import import_module
from typing import TYPE_CHECKING

from orrery.errors import OrreryError

if TYPE_CHECKING:
    from orrery.dates import parse_date
    from orrery.mechanism.gearing import Aperture, Gearing
    from orrery.models import pointers

__all__ = ["Aperture", "Gearing", "OrreryError", "parse_date", "pointers"]

# Imported on first use, so that a command which needs no numpy does not wait for it.
_HOMES = {
    "Aperture": "orrery.mechanism.gearing",
    "Gearing": "orrery.mechanism.gearing",
    "parse_date": "orrery.dates",
    "pointers": "orrery.models",
}


def __getattr__(name: str) -> object:
    if name not in _HOMES:
        raise AttributeError(f"module 'orrery' has no attribute {name!r}")
    return getattr(import_module(_HOMES[name]), name)


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
