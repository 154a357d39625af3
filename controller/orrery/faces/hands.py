"""The front's pointers. Each body has a lane of its own, in the ancient order, so that none hides another."""

import math
from dataclasses import dataclass, replace

from orrery.faces.dial_parts import SIGNS_OF_BODIES
from orrery.faces.geometry import Outline, Point, Vertex, arc, circle, dashed_circle, hand, line, polar
from orrery.faces.marks import Group, Ink, Mark, curved, curved_span_deg, group, label, shape
from orrery.faces.rings import SEAM_RADIUS, TICK
from orrery.mechanism.provenance import POINTER_PROVENANCE, Provenance

ZODIAC_REACH = SEAM_RADIUS - TICK / 2
CALENDAR_REACH = SEAM_RADIUS + TICK + 6
NAME_SIZE = 25.0


@dataclass(frozen=True)
class Bead:
    lane_radius: float
    radius: float
    ink: Ink


# From the plate upwards: the Moon's pointer lies on top.
BEADS = {
    "nodes": Bead(308, 14, Ink.NODES),
    "saturn": Bead(272, 20, Ink.SATURN),
    "jupiter": Bead(240, 21, Ink.JUPITER),
    "mars": Bead(208, 20, Ink.MARS),
    "sun": Bead(176, 25, Ink.SUN),
    "venus": Bead(144, 20, Ink.VENUS),
    "mercury": Bead(112, 19, Ink.MERCURY),
    "moon": Bead(66, 27, Ink.MOON_SHADOW),
}
BODIES = tuple(name for name in BEADS if name != "nodes")
LANE_EDGES = range(96, 289, 32)


def lanes() -> list[Mark]:
    """Filled by the even-odd rule, every other lane is a shade lighter."""
    edges = [circle(radius) for radius in LANE_EDGES]
    return [shape(Ink.LANE, *edges), shape(Ink.GILT_HAIRLINE, *edges)]


def lit_side(radius: float, phase_deg: float) -> Outline:
    """The bright part of the Moon ball. Its edge is drawn as an arc as wide as the true ellipse."""
    waxing = 1 if phase_deg < 180 else -1
    terminator = -waxing * math.cos(math.radians(phase_deg))
    return Outline((Vertex(0, -radius, waxing), Vertex(0, radius, terminator)), closed=True)


def _bead(name: str, phase_deg: float) -> list[Mark]:
    bead = BEADS[name]
    ball, roundness = shape(bead.ink, circle(bead.radius)), shape(Ink.SPHERE, circle(bead.radius))
    if name == "sun":
        rays = line(*(polar(bead.radius + (11 if n % 2 else 1), n * 11.25) for n in range(32)), closed=True)
        return [shape(Ink.GLOW, circle(bead.radius * 3)), shape(Ink.SUN, rays), ball]
    if name == "moon":
        radius = bead.radius - 1
        return [ball, shape(Ink.SILVER, lit_side(radius, phase_deg), moon_phase="", radius=radius), roundness]
    # The nodes have no room for a slanted name, so a dashed ring says that they are conjecture.
    ring = [shape(Ink.GILT_RULE, *dashed_circle(bead.radius + 4, 4))] if name == "nodes" else []
    return [ball, roundness, sign_of(name), *ring]


def sign_of(name: str) -> Mark:
    """The font has the planets' signs, but not the Sun's or the ascending node's."""
    if name == "nodes":
        return shape(Ink.RULE, arc(6.5, -140, 140), circle(2.6, Point(-6.4, 6)), circle(2.6, Point(6.4, 6)))
    if name == "sun":
        return shape(Ink.RULE, circle(10), circle(1.2))
    return label(Ink.LETTER, SIGNS_OF_BODIES[name], 31, Point(0, -1))


def needle(name: str, angle_deg: float, caption: str) -> Group:
    """A pointer on the zodiac, and the name that trails it along its lane."""
    bead = BEADS[name]
    ink = {"moon": Ink.SILVER_HAND, "sun": Ink.HAND}.get(name, bead.ink)
    outline = hand(ZODIAC_REACH, {"sun": 3.4, "moon": 3.0, "nodes": 1.6}.get(name, 2.5), 12)
    marks: list[Mark] = [shape(ink, outline, hand="")]
    if name == "nodes":  # Its other end is the descending node.
        marks.append(group([shape(ink, outline)], turn_deg=180))
    else:
        clear_deg = math.degrees((bead.radius + (17 if name == "sun" else 7)) / bead.lane_radius)
        middle_deg = -clear_deg - curved_span_deg(caption, NAME_SIZE, bead.lane_radius) / 2
        slanted = POINTER_PROVENANCE[name] is Provenance.CONJECTURE
        marks += curved(Ink.PALE_LETTER, caption, NAME_SIZE, bead.lane_radius, middle_deg, slanted=slanted)
    return group(marks, turn_deg=angle_deg, pointer=name, sense=1, on_zodiac="")


def bead_on_needle(name: str, angle_deg: float, phase_deg: float) -> Group:
    """Turned apart from its needle, so that it can lie above all the needles."""
    upright = group(_bead(name, phase_deg), turn_deg=-angle_deg, upright="")
    in_lane = group([upright], Point(0, -BEADS[name].lane_radius))
    return group([in_lane], turn_deg=angle_deg, pointer=name, sense=1, on_zodiac="")


def date_pointer(angle_deg: float) -> Group:
    marks = [shape(Ink.DARK_HAND, hand(CALENDAR_REACH, 2.2, 12), hand="")]
    return group(marks, turn_deg=angle_deg, pointer="date", sense=1)


def ghost(body: str) -> Group:
    """Hidden until a page turns it to where the body really is."""
    bead = BEADS[body]
    reach = line((0, -bead.lane_radius - bead.radius - 4), (0, -SEAM_RADIUS))
    marks = [
        shape(Ink.RAIL_EDGE, reach),
        shape(Ink.GHOST, circle(bead.radius + 4, Point(0, -bead.lane_radius)), reach),
    ]
    drawn = group(marks, ghost=body, sense=1, on_zodiac="")
    return replace(drawn, attributes={**drawn.attributes, "visibility": "hidden"})


def hub() -> list[Mark]:
    """The Earth, around which all of it turns."""
    return [shape(Ink.BRONZE, circle(25)), shape(Ink.BEVEL, circle(24)), shape(Ink.EARTH, circle(16))]
