"""The front pointers of the `sky` model."""

from orrery.angles import Floats, wrap
from orrery.mechanism.pointers import BODIES, INNER_PLANETS, PLANETS
from orrery.sky.mean_elements import mean_longitudes
from orrery.sky.positions import positions


def sky_pointers(jd: Floats) -> dict[str, Floats]:
    places = positions(BODIES, jd)
    angles = {body: place.longitude for body, place in places.items()}
    angles["nodes"] = wrap(mean_longitudes(jd)["node"])
    angles["moon_phase"] = wrap(angles["moon"] - angles["sun"])
    for planet in PLANETS:
        ahead_of_earth = places[planet].heliocentric_longitude - places["sun"].heliocentric_longitude
        angles[f"{planet}_phase"] = wrap(
            180 + (ahead_of_earth if planet in INNER_PLANETS else -ahead_of_earth)
        )
    return angles
