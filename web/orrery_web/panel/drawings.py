"""The faces as the pages use them, drawn once for each language, and the outline of a toothed wheel."""

import math
from functools import lru_cache

from markupsafe import Markup

from orrery.faces import CAPTIONS, back_svg, front_svg, key_swatch_svg
from orrery.mechanism.gearing import Gearing
from orrery.models import pointers
from orrery_web.panel.languages import _

Pose = tuple[float, str]  # a Julian day and a model


def captions() -> dict[str, str]:
    return {key: _(words) for key, words in CAPTIONS.items()}


def face_svg(view: str, gearing: Gearing, pose: Pose | None = None) -> str:
    """`view` is "front" or "back". Without a pose, the pointers are left for a script to turn."""
    draw = _unposed if pose is None else _posed
    return draw(view, gearing, tuple(captions().items()), pose)


def _draw(view: str, gearing: Gearing, words: tuple[tuple[str, str], ...], pose: Pose | None) -> str:
    angles = {name: float(deg) for name, deg in pointers(*pose, gearing).items()} if pose else None
    if view == "front":
        return front_svg(gearing, angles=angles, captions=dict(words))
    return back_svg(gearing, angles=angles, captions=dict(words), side_by_side=True)


# Two caches, so that passing dates do not push out the faces that every phone loads.
_unposed = lru_cache(maxsize=16)(_draw)
_posed = lru_cache(maxsize=4)(_draw)


@lru_cache(maxsize=3)
def swatch(provenance: str) -> Markup:
    return Markup(key_swatch_svg(provenance))


@lru_cache(maxsize=8)
def teeth(count: int, radius: float, depth: float) -> str:
    """SVG path data for a wheel with triangular teeth, as the bronze has."""
    corners = []
    for corner in range(2 * count):
        reach, angle = radius + depth * (corner % 2 - 0.5), math.pi * corner / count
        corners.append(f"{reach * math.sin(angle):.1f} {reach * math.cos(angle):.1f}")
    return f"M{' '.join(corners)}Z"
