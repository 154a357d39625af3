import numpy as np
import pytest

from orrery import Aperture, Gearing, OrreryError
from orrery.mechanism.aperture import aperture_lead

MEAN_RATE = 13.065  # degrees a day
PIN_DEG = np.linspace(0, 360, 36001)


def rates(aperture):
    return MEAN_RATE * (1 + np.diff(aperture_lead(PIN_DEG, aperture)) / np.diff(PIN_DEG))


@pytest.mark.parametrize(
    ("aperture", "fastest", "slowest"),
    [
        (Aperture("slot", 0.114583, 0.98), 14.7558, 11.7219),
        (Aperture("parabola", 0.114583, 0.98), 14.8627, 11.6229),
        (Aperture("slot", 0.1098, 0.99), 14.6765, 11.7724),
        (Aperture("parabola", 0.1098, 0.99), 14.7307, 11.7207),
    ],
)
def test_the_moons_rates_are_giannopoulous(aperture, fastest, slowest):
    assert (rates(aperture).max(), rates(aperture).min()) == pytest.approx((fastest, slowest), abs=0.003)


def test_the_ellipse_leaves_perigee_at_the_papers_rate():
    gain_rad_a_turn = 2 * np.pi * (rates(Aperture("ellipse", 0.114583, 0.98))[0] / MEAN_RATE - 1)
    assert gain_rad_a_turn == pytest.approx(0.641597, abs=0.001)


@pytest.mark.parametrize(("shape", "jumps"), [("slot", False), ("parabola", False), ("ellipse", True)])
def test_only_the_ellipses_speed_jumps(shape, jumps):
    assert (abs(np.diff(rates(Aperture(shape)))).max() > 0.1) == jumps


@pytest.mark.parametrize("shape", ["parabola", "ellipse"])
@pytest.mark.parametrize(("d", "eccentricity"), [(0.114583, 0.98), (0.3, 0.5), (0.3, 1)])
def test_the_pin_stays_on_the_apertures_edge_and_the_wheel_never_turns_back(shape, d, eccentricity):
    aperture = Aperture(shape, d, eccentricity)
    wheel = np.radians(PIN_DEG + aperture_lead(PIN_DEG, aperture))
    pin_on_wheel = (np.exp(1j * np.radians(PIN_DEG)) - d) * np.exp(-1j * wheel)
    across = np.maximum(1 - ((pin_on_wheel.real - 1) / d) ** 2, 0)
    edge = d * np.sqrt(1 - eccentricity**2) * (across if shape == "parabola" else np.sqrt(across))
    np.testing.assert_allclose(pin_on_wheel.imag, edge, atol=1e-7)
    assert rates(aperture).min() > 0


@pytest.mark.parametrize(
    "build",
    [
        lambda: Aperture("square"),
        lambda: Aperture(offset=float("nan")),
        lambda: Aperture(offset="0.1"),
        lambda: Aperture(eccentricity=1.01),
        lambda: Gearing(gears="wright"),
        lambda: Gearing(zodiac=None),
        lambda: Gearing(aperture="ellipse"),
    ],
)
def test_a_machine_that_cannot_be_built_is_refused(build):
    with pytest.raises(OrreryError):
        build()
