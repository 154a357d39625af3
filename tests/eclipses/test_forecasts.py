from collections import Counter

import numpy as np
import pytest

from orrery import Gearing, parse_date, pointers
from orrery.dates import FIRST_JD, LAST_JD
from orrery.eclipses import eclipses_between, forecasts_between
from orrery.mechanism.gearing import HeldSetting

SAROS_DAYS = 6585.3
FIRST_SAROS_JD = parse_date("12 May 205 BC").jd
SAMPLED_SPANS = [(jd, jd + 7000) for jd in np.linspace(FIRST_JD, LAST_JD - 7000, 24)]


def verdicts(first_jd):
    forecasts = forecasts_between(first_jd, first_jd + SAROS_DAYS, "antikythera")
    return Counter((forecast.prediction.kind, bool(forecast.real)) for forecast in forecasts)


def test_as_built_all_but_one_glyph_of_the_first_saros_comes_true():
    assert verdicts(FIRST_SAROS_JD) == {("lunar", True): 37, ("lunar", False): 1, ("solar", True): 28}


def test_as_built_no_glyph_comes_true_today():
    assert verdicts(parse_date("2020").jd) == {("lunar", False): 38, ("solar", False): 28}


def test_tuned_glyphs_come_true_and_miss_hardly_an_umbral_eclipse_across_the_range():
    forecasts = [forecast for span in SAMPLED_SPANS for forecast in forecasts_between(*span)]
    assert np.mean([bool(forecast.real) for forecast in forecasts]) >= 0.97
    foretold = np.array([forecast.jd for forecast in forecasts if forecast.prediction.kind == "lunar"])
    real = [eclipse for span in SAMPLED_SPANS for eclipse in eclipses_between(*span)]
    umbral = [eclipse.jd for eclipse in real if eclipse.kind == "lunar" and eclipse.type != "penumbral"]
    assert np.mean([np.abs(foretold - jd).min() < 1 for jd in umbral]) >= 0.99


@pytest.mark.parametrize("model", ["antikythera", "tuned"])
@pytest.mark.parametrize("span", SAMPLED_SPANS[::11])
def test_at_a_forecast_the_pointers_stand_on_its_glyph_with_the_moon_full_or_new(model, span):
    forecasts = list(forecasts_between(*span, model))
    jd = np.array([forecast.jd for forecast in forecasts])
    shown = pointers(jd, model)
    assert len(forecasts) >= 66
    assert (np.diff(jd) > 10).all()
    assert (shown["saros"] / 1440 * 223 // 1 + 1).tolist() == [f.prediction.month for f in forecasts]
    assert (shown["exeligmos"] // 120).tolist() == [f.exeligmos_sector for f in forecasts]
    wanted = np.array([180 if f.prediction.kind == "lunar" else 0 for f in forecasts])
    assert np.abs((shown["moon_phase"] - wanted + 180) % 360 - 180).max() < 0.01


def test_a_replicas_forecasts_follow_its_own_setting_up_to_the_end_of_its_range():
    first_jd, last_jd = parse_date("2000").jd, parse_date("2066").jd
    gearing = Gearing(held=HeldSetting(first_jd, first_jd, last_jd))
    forecasts = list(forecasts_between(last_jd - 600, last_jd + 600, gearing=gearing))
    shown = pointers([forecast.jd for forecast in forecasts], gearing=gearing)
    assert len(forecasts) >= 10
    assert (shown["saros"] / 1440 * 223 // 1 + 1).tolist() == [f.prediction.month for f in forecasts]
    assert np.abs((shown["moon_phase"] + 90) % 180 - 90).max() < 0.01


@pytest.mark.parametrize("saros", [0, 1, 2])
def test_with_the_exeligmos_the_hours_keep_near_the_real_eclipses(saros):
    first_jd = FIRST_SAROS_JD + saros * SAROS_DAYS
    forecasts = [f for f in forecasts_between(first_jd, first_jd + SAROS_DAYS, "antikythera") if f.real]
    ut_hours = np.array([f.hour.after_dawn + 6 - 1.3 for f in forecasts])  # in Epiros
    late = (ut_hours - [24 * (f.real.jd + 0.5) for f in forecasts] + 12) % 24 - 12
    assert np.sqrt(np.mean(late**2)) < 4.5  # Hours at random would give 6.9.
