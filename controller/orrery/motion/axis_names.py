"""The one refusal of a name that is not an axis."""

from collections.abc import Collection

from orrery.errors import MotionError
from orrery_hardware.profile.section import suggest


def known_axis(name: str, axes: Collection[str]) -> str:
    if name not in axes:
        raise MotionError(f'This machine has no axis "{name[:40]}". {suggest(name.lower(), axes)}')
    return name
