import sys
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest

import orrery
from orrery import Aperture, Gearing, OrreryError, parse_date, pointers
from orrery.angles import wrap_signed
from orrery.dates import FIRST_JD, LAST_JD
from orrery.mechanism.solar_anomaly import longitude_at
from orrery.models import MODELS, daily_motion, resets_between, shaft_angles
from orrery.settings.mechanism import MechanismSettings
from orrery.sky.mean_elements import mean_longitudes

PLANETS = ["mercury", "venus", "mars", "jupiter", "saturn"]
ON_ZODIAC = ["sun", "moon", *PLANETS, "nodes"]
BACK = ["saros", "metonic", "exeligmos", "games", "callippic"]
PUBLIC = [*ON_ZODIAC, *BACK, "moon_phase", "calendar_ring", *(f"{planet}_phase" for planet in PLANETS)]
DATES = np.random.default_rng(1).uniform(FIRST_JD, LAST_JD, 60)
METONIC_START = 1646783.97


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("jd", [2451545, [FIRST_JD, LAST_JD], DATES.reshape(3, 20), np.empty((0, 2))])
def test_every_public_pointer_is_shaped_like_its_dates_and_within_its_span(model, jd):
    angles = pointers(jd, model)
    for name in PUBLIC:
        assert angles[name].shape == np.shape(jd)
        assert np.all((angles[name] >= 0) & (angles[name] < {"saros": 1440, "metonic": 1800}.get(name, 360)))


def test_a_date_gives_the_same_alone_as_among_thousands():
    many = np.linspace(FIRST_JD, LAST_JD, 10_000)
    together = pointers(many)
    for index in (0, 4095, 4096, 9999):
        alone = pointers(many[index])
        assert [alone[name] for name in PUBLIC] == pytest.approx([together[name][index] for name in PUBLIC])


@pytest.mark.parametrize(
    "arguments",
    [
        [float("nan")], [[2451545, float("inf")]], [0], [LAST_JD + 40], [10**400],
        ["2451545"], [None], [True], [1j], [[[2451545], [1, 2]]],
        [2451545, "ptolemy"], [2451545, None], [[], "ptolemy"], [2451545, "tuned", "slot"],
    ],
)  # fmt: skip
def test_bad_input_raises_the_packages_own_error(arguments):
    with pytest.raises(OrreryError):
        pointers(*arguments)


def test_the_package_has_only_the_names_it_lists():
    assert set(orrery.__all__) <= set(dir(orrery))
    assert not hasattr(orrery, "pointer")


@pytest.mark.parametrize("model", MODELS)
def test_shafts_may_look_a_little_past_the_range(model):
    days = np.array([[FIRST_JD - 40, LAST_JD + 40], [FIRST_JD - 39, LAST_JD + 41]])
    assert wrap_signed(np.diff(shaft_angles(days, model)["sun"], axis=0)) == pytest.approx(1, abs=0.06)


@pytest.mark.parametrize("model", MODELS)
def test_month_1_of_the_saros_dial_has_its_full_moon_on_12_may_205_bc(model):
    angles = pointers(parse_date("12 May 205 BC").jd, model)
    assert angles["saros"] / 1440 * 223 == pytest.approx(17 / 38, abs=0.01)
    assert angles["exeligmos"] < 120
    assert angles["moon_phase"] == pytest.approx(180, abs=3)


def test_the_metonic_dial_starts_four_months_into_the_saros():
    angles = pointers(METONIC_START, "antikythera")
    assert (angles["metonic"], angles["saros"] / 1440 * 223) == pytest.approx((0, 4), abs=0.001)


@pytest.mark.parametrize(
    ("name", "turns_a_year"),
    [
        ("metonic", 5 / 19), ("games", -1 / 4), ("callippic", 1 / 76), ("saros", 940 / 4237),
        ("exeligmos", 235 / 12711), ("nodes", -5 / 93), ("calendar_ring", -0.25 / 365),
        ("mars_phase", 133 / 284),
    ],
)  # fmt: skip
def test_each_even_pointer_turns_at_its_trains_rate(name, turns_a_year):
    before, after = pointers([2451545, 2451545 + 365.25], "antikythera")[name]
    assert wrap_signed(after - before) / 360 == pytest.approx(turns_a_year)


def test_tuned_is_the_machine_as_built_until_its_first_re_setting():
    days = METONIC_START + np.array([0, 3000, 6939.6])
    tuned, as_built = pointers(days), pointers(days, "antikythera")
    assert all(np.array_equal(tuned[name], as_built[name]) for name in PUBLIC)
    assert resets_between(days[0], days[0] + 14000) == pytest.approx(days[0] + 6939.688415 * np.array([1, 2]))
    assert resets_between(FIRST_JD, LAST_JD, "antikythera") == []


def test_every_re_setting_puts_month_1_as_near_the_node_as_the_designer_did():
    resets = np.array(resets_between(FIRST_JD, LAST_JD)) + 0.001
    months_in = (pointers(resets)["saros"] / 1440 * 223 + 111.5) % 223 - 111.5
    sky = mean_longitudes(resets - (months_in - 17 / 38) * 29.530589)
    assert abs(wrap_signed(sky["moon"] - sky["sun"] - 180)).max() < 0.1
    assert abs(wrap_signed(sky["moon"] - sky["node"] - 320.04)).max() < 1.3  # 223 choices, 1.6° apart


@pytest.mark.parametrize("model", MODELS)
def test_the_ball_shows_how_far_the_moons_pointer_is_ahead_of_the_suns(model):
    angles = pointers(DATES, model)
    assert abs(wrap_signed(angles["moon"] - angles["sun"] - angles["moon_phase"])).max() < 1e-6


def test_threads_that_share_pyephem_get_the_answers_that_one_alone_gets():
    batches = np.split(DATES, 6)
    interval_s = sys.getswitchinterval()
    sys.setswitchinterval(1e-6)
    try:
        with ThreadPoolExecutor(len(batches)) as threads:
            together = list(threads.map(lambda jd: pointers(jd, "sky"), batches))
    finally:
        sys.setswitchinterval(interval_s)
    np.testing.assert_equal(together, [pointers(jd, "sky") for jd in batches])


def test_the_exeligmos_changes_sector_as_the_saros_starts_again():
    angles = pointers(DATES)
    np.testing.assert_allclose(angles["exeligmos"] % 120, angles["saros"] / 12, atol=1e-6)


def test_the_back_of_sky_follows_tuned():
    sky, tuned = pointers(DATES, "sky"), pointers(DATES)
    assert all(np.array_equal(sky[name], tuned[name]) for name in BACK)


@pytest.mark.parametrize(
    ("pointer", "when", "angle"),
    [
        ("mars_phase", "2020-10-13 23:20", 180),  # opposition
        ("venus_phase", "2012-06-06 01:29", 180),  # transit
        ("mercury_phase", "2019-11-11 15:20", 180),  # transit
        ("jupiter_phase", "2021-01-29 01:40", 0),  # conjunction
        ("moon_phase", "2017-08-21 18:30", 0),  # eclipse
    ],
)
def test_the_phase_dials_show_known_events(pointer, when, angle):
    jd = parse_date(when).jd
    assert abs(wrap_signed(pointers(jd, "sky")[pointer] - angle)) < 0.1
    assert abs(wrap_signed(pointers(jd, "tuned")[pointer] - angle)) < 15


def test_a_re_setting_is_not_taken_for_retrograde_motion():
    assert daily_motion(resets_between(FIRST_JD, LAST_JD), "sun").min() > 0.94


@pytest.mark.parametrize("zodiac", ["hipparchos", "system-a"])
def test_on_an_uneven_zodiac_the_suns_shaft_turns_uniformly(zodiac):
    shaft = shaft_angles(2458849.5 + np.arange(400), "tuned", Gearing(zodiac=zodiac))
    np.testing.assert_allclose(np.diff(shaft["sun"]) % 360, 360 / 365.25)
    np.testing.assert_allclose(wrap_signed(shaft["sun"] - shaft["date"]), 0, atol=1e-9)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("zodiac", ["hipparchos", "system-a"])
def test_on_an_uneven_zodiac_every_shaft_stands_at_its_longitude(model, zodiac):
    gearing = Gearing(zodiac=zodiac)
    shafts, longitudes = shaft_angles(DATES, model, gearing), pointers(DATES, model, gearing)
    for name in ON_ZODIAC:
        np.testing.assert_allclose(longitude_at(shafts[name], zodiac), longitudes[name], atol=1e-9)
    np.testing.assert_array_equal(longitudes["mars"], pointers(DATES, model)["mars"])


def test_the_profiles_aperture_moves_the_moons_shaft_and_no_planets():
    settings = MechanismSettings(aperture="ellipse", aperture_offset=1.1 / 9.6, aperture_eccentricity=0.98)
    assert settings.gearing == Gearing(aperture=Aperture("ellipse"))
    slot, ellipse = shaft_angles(DATES), shaft_angles(DATES, "tuned", settings.gearing)
    # The paper's ellipse is 0.22 mm deep, 9.6 mm from the centre.
    assert wrap_signed(slot["moon"] - ellipse["moon"]).max() == pytest.approx(
        np.degrees(0.22 / 9.6), abs=0.03
    )
    np.testing.assert_array_equal(slot["mars"], ellipse["mars"])
