import json
import re

import numpy as np
import pytest

# Carman, Thorndike and Evans 2012, with Ptolemy's epicycles in sixtieths.
PAPER = {
    "mars": ([37, 79, 58, 58], 39.5),
    "jupiter": ([65, 71, 68, 68], 11.5),
    "saturn": ([57, 59, 58, 58], 6.5),
}


@pytest.fixture
def slot(orrery_cli):
    return lambda *args: json.loads(orrery_cli("slot", "--json", *args).stdout)


@pytest.mark.parametrize("planet", PAPER)
def test_the_papers_devices_fit_the_bronze_at_its_own_module(slot, planet):
    teeth, epicycle = PAPER[planet]
    device = slot(planet)
    assert [wheel["teeth"] for wheel in device["wheels"]] == teeth
    assert [wheel["pitch_radius_mm"] for wheel in device["wheels"]] == [n / 4 for n in teeth]
    assert device["stud_radius_mm"] == (teeth[0] + teeth[1]) / 4 == (teeth[2] + teeth[3]) / 4
    assert device["offset_mm"] / device["pin_radius_mm"] == pytest.approx(epicycle / 60)
    assert device["fits"]


@pytest.mark.parametrize("planet", ["mercury", "venus", *PAPER])
def test_the_slot_is_just_long_enough_for_a_whole_turn_of_the_pin(slot, planet):
    device = slot(planet, "--module", "0.8 mm", "--pin-diameter", 2)
    pin = device["pin_radius_mm"] * np.exp(1j * np.radians(np.arange(360)))
    from_pivot = np.abs(pin - device["offset_mm"])
    assert device["slot_from_mm"] == pytest.approx(from_pivot.min() - 1)
    assert device["slot_to_mm"] == pytest.approx(from_pivot.max() + 1)
    assert device["slot_length_mm"] == pytest.approx(np.ptp(from_pivot) + 2)


def test_only_mars_needs_its_stud_turned_over(slot):
    assert [planet for planet in PAPER if "Turn the stud over" in str(slot(planet)["notes"])] == ["mars"]


@pytest.mark.parametrize(("planet", "epicycle"), [("mercury", 22.5), ("venus", 43 + 1 / 6)])
def test_an_inner_planets_pin_needs_an_arm(slot, planet, epicycle):
    device = slot(planet)
    assert device["pin_radius_mm"] / device["stud_radius_mm"] == pytest.approx(epicycle / 60)
    assert "on an arm" in device["problems"][0]


@pytest.mark.parametrize(
    ("args", "words"),
    [
        (["jupiter", "--module", 1], "falls off the main wheel"),
        (["mars", "--module", 0.2], "runs into the stud. Choose a larger --module"),
        (["mars", "--module", 0.05, "--wall", 9], "runs into the teeth"),
        (["saturn", "--pin-radius", 14], "runs into the teeth"),
        (["venus", "--pin-radius", 5], "Leave out --pin-radius"),
    ],
)
def test_it_says_what_does_not_fit(orrery_cli, slot, args, words):
    assert not slot(*args)["fits"]
    assert words in " ".join(orrery_cli("slot", *args).stdout.split())


def test_following_its_advice_makes_the_device_fit(slot):
    for radius in re.findall(r"\d+\.\d+", slot("mars", "--pin-radius", 12)["problems"][0]):
        assert slot("mars", "--pin-radius", radius)["fits"]
    radius = re.findall(r"\d+\.\d+", slot("jupiter", "--module", 1)["problems"][0])[-1]
    assert slot("jupiter", "--module", 1, "--main-wheel-radius", radius)["fits"]


@pytest.mark.parametrize("module", ["nan", "inf", "0", "-1", "", "0,5", "thick"])
def test_a_module_must_be_a_length(orrery_cli, module):
    result = orrery_cli("slot", "mars", "--module", module)
    assert result.exit_code == 2
    assert "like 0.5" in result.stderr
