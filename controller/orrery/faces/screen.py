"""The faces as SVG: to put into a page, or as files that stand alone."""

from collections.abc import Collection, Mapping

from orrery.faces.captions import CAPTIONS, Captions
from orrery.faces.dial_parts import DIAL_RADIUS
from orrery.faces.geometry import Point, line
from orrery.faces.key import KEY_HEIGHT, SWATCH_BOX, key, swatch
from orrery.faces.marks import Ink, Mark, group, shape
from orrery.faces.plates import SPIRALS, front_face, small_dials_of, spiral_face
from orrery.faces.rings import degree_marks_deg
from orrery.faces.svg import Box, document, number
from orrery.mechanism.gearing import DEFAULT_GEARING, Gearing
from orrery.mechanism.pointers import POINTER_SPANS_DEG
from orrery.mechanism.provenance import Provenance

DIAMETER = 2 * DIAL_RADIUS
SPIRALS_APART = DIAMETER + 20
MARGIN = 30.0
USUAL_POINTERS = frozenset(POINTER_SPANS_DEG) - set(small_dials_of("front"))


def front_svg(
    gearing: Gearing = DEFAULT_GEARING,
    pointers: Collection[str] | None = None,
    angles: Mapping[str, float] | None = None,
    captions: Captions | None = None,
    *,
    standalone: bool = False,
) -> str:
    """The zodiac and calendar dial, with `pointers` standing at `angles` (as from `orrery.pointers`).

    By default it has every pointer but the planets' phase dials, all at 0°. A standalone face has a
    background, the key, and its letters as outlines; the other kind needs the page to load the font.
    """
    words = {**CAPTIONS, **(captions or {})}
    marks = front_face(gearing.zodiac, USUAL_POINTERS if pointers is None else pointers, _all(angles), words)
    scale = " ".join(map(number, degree_marks_deg(gearing.zodiac)))
    data = {} if gearing.zodiac == "uniform" else {"data-zodiac-scale": scale}
    box = (-DIAL_RADIUS, -DIAL_RADIUS, DIAMETER, DIAMETER)
    return _face("front", {"aria-label": words["front"], **data}, box, marks, standalone)


def back_svg(
    gearing: Gearing = DEFAULT_GEARING,
    pointers: Collection[str] | None = None,
    angles: Mapping[str, float] | None = None,
    captions: Captions | None = None,
    *,
    side_by_side: bool = False,
    standalone: bool = False,
) -> str:
    """The Metonic spiral with the Saros spiral below it, or beside it. No gearing changes them."""
    words = {**CAPTIONS, **(captions or {})}
    second = Point(SPIRALS_APART, 0) if side_by_side else Point(0, SPIRALS_APART)
    drawn = USUAL_POINTERS if pointers is None else pointers
    marks: list[Mark] = [
        group(spiral_face(spiral, drawn, _all(angles), words), centre, dial=spiral.name)
        for spiral, centre in zip(SPIRALS, (Point(0, 0), second), strict=True)
    ]
    box = (-DIAL_RADIUS, -DIAL_RADIUS, DIAMETER + second.x, DIAMETER + second.y)
    return _face("back", {"aria-label": words["back"]}, box, marks, standalone)


def key_swatch_svg(provenance: Provenance | str) -> str:
    """A sample of the look, for a page to put beside its own words."""
    marks = swatch(Provenance(provenance))
    return document(f"key-{provenance}", {"aria-hidden": "true"}, SWATCH_BOX, marks, outlined=True)


def _all(angles: Mapping[str, float] | None) -> dict[str, float]:
    return {name: float((angles or {}).get(name, 0.0)) for name in POINTER_SPANS_DEG}


def _face(name: str, attributes: Mapping[str, str], box: Box, marks: list[Mark], standalone: bool) -> str:
    if standalone:
        left, top, width, height = box
        legend = group(key(), Point(left + width / 2, top + height))
        left, top, right, bottom = (
            left - MARGIN,
            top - MARGIN,
            left + width + MARGIN,
            top + height + KEY_HEIGHT,
        )
        backdrop = line((left, top), (right, top), (right, bottom), (left, bottom), closed=True)
        box, marks = (left, top, right - left, bottom - top), [shape(Ink.BACKDROP, backdrop), *marks, legend]
    return document(name, {"data-face": name, "role": "img", **attributes}, box, marks, outlined=standalone)
