"""Finds parts that would have to be in the same place."""

from collections.abc import Iterator, Sequence

import numpy as np
from manifold3d import Manifold

from orrery.body.parts import Body, Part
from orrery.body.solids import Array
from orrery.settings import Settings

TOUCHING_MM = 0.004
TOUCHING_MM3 = 0.02


def bounds(solids: Sequence[Manifold]) -> Array:
    """Each one's lowest and highest corner."""
    return np.array([solid.bounding_box() for solid in solids]).reshape(-1, 2, 3)


def may_meet(these: Array, those: Array) -> Iterator[tuple[int, int]]:
    shared_mm = np.minimum(these[:, None, 1], those[:, 1]) - np.maximum(these[:, None, 0], those[:, 0])
    yield from map(tuple, np.argwhere((shared_mm > TOUCHING_MM).all(axis=2)).tolist())


def overlap(one: Manifold, other: Manifold) -> bool:
    return bool((one ^ other).volume() > TOUCHING_MM3)


def clashes(parts: Sequence[Part]) -> Iterator[tuple[Part, Part]]:
    """With every pointer at zero."""
    solids = [part.solid_at({}) for part in parts]
    boxes = bounds(solids)
    for one, other in may_meet(boxes, boxes):
        if one < other and overlap(solids[one], solids[other]):
            yield parts[one], parts[other]


def swept_clashes(body: Body, settings: Settings) -> Iterator[tuple[Part, Part]]:
    """Of the followers, from their first stop through their first turn, where they are nearest the middle."""
    sliding = [part for part in body.parts if part.motion and part.motion.outwards_mm]
    others = [part for part in body.parts if not (part.motion and part.motion.outwards_mm)]
    axes = {part.motion.axis for part in sliding if part.motion}
    others = [
        part for part in others if not part.shape.sheet and not (part.motion and part.motion.axis in axes)
    ]
    fixed = [part.solid_at({}) for part in others]
    boxes = bounds(fixed)
    overruns_deg = {name: settings.axes[name].overrun_deg for name in axes}
    for from_stop_deg in np.arange(0, 360 + max(overruns_deg.values(), default=0), 12):
        angles_deg = {name: from_stop_deg - overrun_deg for name, overrun_deg in overruns_deg.items()}
        solids = [part.solid_at(angles_deg) for part in sliding]
        for one, other in may_meet(bounds(solids), boxes):
            if overlap(solids[one], fixed[other]):
                yield sliding[one], others[other]
