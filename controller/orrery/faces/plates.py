"""The two faces put together: first what is fixed, which is also what is engraved, then what turns."""

from collections.abc import Collection, Mapping

from orrery.faces import hands
from orrery.faces.captions import Captions
from orrery.faces.dial_parts import bronze_disc, night_sky
from orrery.faces.geometry import Point, circle
from orrery.faces.marks import Ink, Mark, group, label, shape
from orrery.faces.metonic_dial import METONIC, metonic_scale
from orrery.faces.rings import SEAM_RADIUS, SKY_RADIUS, calendar_ring, zodiac_ring
from orrery.faces.saros_dial import SAROS, glyph_key, saros_scale
from orrery.faces.small_dials import SMALL_DIALS, small_dial, small_pointer
from orrery.faces.spiral import DEFAULT_OVERRUN_DEG, START_RADIUS, Spiral
from orrery.mechanism.gearing import ZodiacScale
from orrery.mechanism.pointers import ZODIAC_POINTERS
from orrery.mechanism.solar_anomaly import dial_angle

SPIRALS = (METONIC, SAROS)
SPIRAL_SKY_RADIUS = START_RADIUS - 24


def small_dials_of(host: str) -> list[str]:
    return [name for name, dial in SMALL_DIALS.items() if dial.host == host]


def front_plate(scale: ZodiacScale, pointers: Collection[str], captions: Captions) -> list[Mark]:
    """All that is fixed inside the calendar ring. Phase dials, if there are any, take the lanes' place."""
    phase_dials = [small_dial(name, captions) for name in small_dials_of("front") if name in pointers]
    return [
        shape(Ink.BRONZE, circle(SEAM_RADIUS)),
        *night_sky(SKY_RADIUS, stars=150),
        *zodiac_ring(scale),
        *(phase_dials or hands.lanes()),
    ]


def front_face(
    scale: ZodiacScale, pointers: Collection[str], angles: Mapping[str, float], captions: Captions
) -> list[Mark]:
    on_dial = {name: float(dial_angle(angles[name], scale)) for name in ZODIAC_POINTERS}
    phase_dials = [name for name in small_dials_of("front") if name in pointers]
    drawn = [name for name in hands.BEADS if name in pointers]
    return [
        *bronze_disc(Ink.OLD_BRONZE),
        group(calendar_ring(), turn_deg=angles["calendar_ring"], pointer="calendar_ring", sense=1),
        *front_plate(scale, pointers, captions),
        shape(Ink.GROOVE, circle(SEAM_RADIUS)),
        *(small_pointer(name, angles[name]) for name in phase_dials),
        *([hands.date_pointer(angles["date"])] if "date" in pointers else []),
        *(hands.needle(name, on_dial[name], "" if phase_dials else captions[name]) for name in drawn),
        *(hands.ghost(name) for name in drawn if name in hands.BODIES),
        *(hands.bead_on_needle(name, on_dial[name], angles["moon_phase"]) for name in drawn),
        *hands.hub(),
    ]


def spiral_plate(spiral: Spiral, captions: Captions) -> list[Mark]:
    return [
        *bronze_disc(Ink.DARK_BRONZE),
        shape(Ink.BRONZE, spiral.ribbon()),
        *night_sky(SPIRAL_SKY_RADIUS, stars=40),
        *(metonic_scale() if spiral is METONIC else [*saros_scale(), *glyph_key(captions)]),
        *(small_dial(name, captions) for name in small_dials_of(spiral.name)),
        label(Ink.GILT_LETTER, captions[spiral.name], 42, Point(0, -126)),
        label(Ink.GILT_LETTER, captions[f"{spiral.name}_period"], 21, Point(0, 138)),
    ]


def spiral_face(
    spiral: Spiral, pointers: Collection[str], angles: Mapping[str, float], captions: Captions
) -> list[Mark]:
    return [
        *spiral_plate(spiral, captions),
        shape(Ink.SLOT, spiral.slot(DEFAULT_OVERRUN_DEG), slot=spiral.name),
        *(small_pointer(name, angles[name]) for name in small_dials_of(spiral.name) if name in pointers),
        *([spiral.pointer(angles[spiral.name])] if spiral.name in pointers else []),
    ]
