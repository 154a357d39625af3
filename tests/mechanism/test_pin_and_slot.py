"""The claim of Carman, Thorndike and Evans (2012), against circles drawn with complex numbers."""

import numpy as np
import pytest

from orrery.mechanism.pin_and_slot import inner_planet, outer_planet, slot_lead

SUN, OTHER = np.random.default_rng(2012).uniform(-720, 720, (2, 500))
EPICYCLES = [1 / 24, 6.5 / 60, 39.5 / 60, 0.95]


def radius_towards(degrees):
    return np.exp(1j * np.radians(degrees))


def assert_points_at(pointer_deg, body):
    np.testing.assert_allclose(radius_towards(pointer_deg), body / abs(body), atol=1e-12)


@pytest.mark.parametrize("epicycle", EPICYCLES)
def test_an_outer_planet_points_where_a_deferent_and_epicycle_do(epicycle):
    planet = radius_towards(OTHER) + epicycle * radius_towards(SUN)
    assert_points_at(outer_planet(SUN, SUN - OTHER, epicycle), planet)


@pytest.mark.parametrize("eccentricity", EPICYCLES)
def test_an_outer_planet_points_where_a_moving_eccentric_does(eccentricity):
    # The circle's centre follows the Sun, and the planet goes backwards round it from the apogee.
    anomaly = OTHER
    planet = radius_towards(SUN) * (eccentricity + radius_towards(-anomaly))
    assert_points_at(outer_planet(SUN, anomaly, eccentricity), planet)


@pytest.mark.parametrize("epicycle", EPICYCLES)
def test_an_inner_planet_points_where_an_epicycle_about_the_mean_sun_does(epicycle):
    planet = radius_towards(SUN) + epicycle * radius_towards(OTHER)
    assert_points_at(inner_planet(SUN, OTHER - SUN, epicycle), planet)


@pytest.mark.parametrize("eccentricity", EPICYCLES)
def test_the_moon_and_sun_point_where_an_eccentric_circle_does(eccentricity):
    mean, perigee = SUN, OTHER
    body = eccentricity * radius_towards(perigee + 180) + radius_towards(mean)
    assert_points_at(mean + slot_lead(mean - perigee, eccentricity), body)


def test_mars_turns_back_only_because_the_pin_drives_the_slot():
    sun = np.linspace(0, 360 * 79 / 37, 2000)
    synodic, e = sun * 37 / 79, 39.5 / 60
    slot_driving_pin = sun - synodic + np.degrees(np.arcsin(e * np.sin(np.radians(synodic))))
    assert np.diff(outer_planet(sun, synodic, e)).min() < 0 < np.diff(slot_driving_pin).min()
