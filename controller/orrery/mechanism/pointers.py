"""The pointers' names. Every angle is in degrees, clockwise from the start of its dial."""

PLANETS = ("mercury", "venus", "mars", "jupiter", "saturn")
INNER_PLANETS = ("mercury", "venus")
BODIES = ("sun", "moon", *PLANETS)
ZODIAC_POINTERS = (*BODIES, "nodes")  # These read ecliptic longitudes.

# A pointer runs from 0 up to, but never reaching, its span.
POINTER_SPANS_DEG: dict[str, int] = {
    **dict.fromkeys(ZODIAC_POINTERS, 360),
    "saros": 1440,
    "metonic": 1800,
    "moon_phase": 360,  # 0 at new Moon, 180 at full
    "date": 360,  # the main wheel's own pointer, which reads the day on the Egyptian ring
    "calendar_ring": 360,  # where the first day of that ring begins
    "exeligmos": 360,
    "games": 360,  # runs anticlockwise, so its angle falls
    "callippic": 360,
    **{f"{planet}_phase": 360 for planet in PLANETS},  # 0 with the planet behind the Sun
}
