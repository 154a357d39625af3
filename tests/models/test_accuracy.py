"""Each model against JPL's DE406 (credited in orrery/studies/data)."""

from importlib.resources import files

import numpy as np
import pytest

import orrery
from orrery.mechanism.gearing import GEAR_SETS

SKY = np.genfromtxt(files("orrery.studies") / "data" / "sky_de406.csv", delimiter=",", names=True)
BODIES = SKY.dtype.names[1:]
TUNED_RMS_DEG = dict(zip(BODIES, (0.4, 1.4, 4.7, 1.8, 10.5, 4.3, 5.3), strict=True))
SKY_LARGEST_DEG = dict.fromkeys(BODIES, 0.03) | {"moon": 0.2}


def errors_deg(rows, *args):
    angles = orrery.pointers(rows["jd_ut"], *args)
    return {body: abs((angles[body] - rows[body] + 180) % 360 - 180) for body in BODIES}


@pytest.mark.parametrize("gears", GEAR_SETS)
def test_tuned_is_as_good_as_the_ancient_theory(gears):
    for body, errors in errors_deg(SKY, "tuned", orrery.Gearing(gears)).items():
        assert np.sqrt(np.mean(errors**2)) <= TUNED_RMS_DEG[body], body


def test_sky_follows_the_ephemeris_for_four_thousand_years():
    for body, errors in errors_deg(SKY, "sky").items():
        assert errors.max() <= SKY_LARGEST_DEG[body], body


def test_antikythera_starts_true_and_is_now_100_degrees_out_in_its_moon():
    when_new = SKY[abs(SKY["jd_ut"] - 1646784) < 20 * 365]
    today = SKY[abs(SKY["jd_ut"] - 2461000) < 20 * 365]
    assert errors_deg(when_new, "antikythera")["moon"].mean() < 2
    assert errors_deg(today, "antikythera")["moon"].mean() == pytest.approx(100, abs=8)


@pytest.mark.parametrize("zodiac", ["hipparchos", "system-a"])
def test_an_uneven_zodiac_gave_the_true_sun_in_its_own_time(zodiac):
    # A uniform pointer on a uniform scale would be out by up to 2°.
    ancient = SKY[abs(SKY["jd_ut"] - 1646784) < 200 * 365]
    assert errors_deg(ancient, "tuned", orrery.Gearing(zodiac=zodiac))["sun"].max() < 1.2
