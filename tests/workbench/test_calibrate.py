from fractions import Fraction

import pytest

from orrery.errors import MotionError
from orrery.settings import load_settings, profile_path
from orrery.workbench.calibration import from_reading

BYJ = Fraction(64 * 25792, 405)


def steps_out(tool, path, name, *more):
    arrivals = tool(path, "goto", "12 May 205 BC", "2024-04-08", "1900-01-01", "--json", *more).document
    return max(abs(a["shaft"] - a["target"]) / a["step"] for a in (at["axes"][name] for at in arrivals))


@pytest.mark.parametrize("believed", [4096, BYJ])
@pytest.mark.parametrize(("true", "gearbox"), [(4096, "64:1"), (BYJ, "25792:405")])
def test_the_two_28byj_gearboxes_are_told_apart(tool, profile_with, believed, true, gearbox):
    path = profile_with(moon=f'steps_per_turn = "{believed}"\nsimulated.steps_per_turn = "{true}"')
    assert tool(path, "calibrate", "moon", "--json").document["axes"]["moon"]["gearbox"] == gearbox
    assert load_settings(path).axes["moon"].steps_per_turn == true


def test_the_gearbox_is_also_named_in_full_steps(tool, profile_with):
    path = profile_with(moon='coil_steps = "full"\nsteps_per_turn = 2038\nsimulated.steps_per_turn = 2048')
    assert "2048 steps a turn (the 64:1 gearbox)" in tool(path, "calibrate", "moon", "--no-zero").stdout


def test_after_calibration_a_pointer_that_was_wrong_in_every_way_is_right(tool, profile_with):
    path = profile_with(
        extra="[axes.moon.simulated]\nsteps_per_turn = 4096\nbacklash_deg = 2.4\nhome_deg = -100"
    )
    comments = [line for line in path.read_text().splitlines() if "#" in line]
    assert steps_out(tool, path, "moon") > 1000
    result = tool(path, "calibrate", "Moon", input="103\nfive\nnan\n1e9\n-3,5°\n0.5\n\n")
    assert result.exit_code == 0
    assert "Type a number" in result.stderr
    assert load_settings(path).axes["moon"].home_deg == pytest.approx(-100, abs=0.15)
    assert steps_out(tool, path, "moon") <= 2  # one of them is the user's eye, here good to a step
    assert [line for line in path.read_text().splitlines() if "#" in line] == comments


def test_a_spirals_backlash_and_zero_are_found(tool, profile_with):
    path = profile_with("pi-gpio", "[axes.saros.simulated]\nbacklash_deg = 2\nhome_deg = 5")
    assert tool(path, "calibrate", "saros", input="-2\n\n").exit_code == 0
    saros = load_settings(path).axes["saros"]
    assert (saros.backlash_deg, saros.home_deg) == pytest.approx((2, 5), abs=saros.step_deg)


def test_a_zero_that_cannot_be_saved_neither_hides_nor_prevents_the_others(tool, profile_with):
    path = profile_with("simulator")
    result = tool(path, "calibrate", "sun", "saros", "moon", input="2\n\n90\n\n-3\n\n")
    assert result.exit_code == 2
    assert "saros: exhibit.toml: axes.saros.home_deg" in result.stderr
    assert "[axes.sun]\nhome_deg" in result.stdout
    assert load_settings(path).axes["moon"].home_deg == pytest.approx(3, abs=0.15)


@pytest.mark.parametrize("name", ["simulator", "mega"])
def test_the_other_drivers_are_calibrated_alike(tool, profile_with, name):
    path = profile_with(name, sun="simulated.backlash_deg = 3")
    assert tool(path, "calibrate", "sun", "--json").document["saved"]
    assert load_settings(path).axes["sun"].backlash_deg == pytest.approx(3, abs=0.15)


def test_a_profile_that_is_right_is_left_alone(tool, profile_with):
    path = profile_with()
    before = path.read_bytes()
    assert "needs no change" in tool(path, "calibrate", "sun", input="\n").stdout
    assert path.read_bytes() == before


def test_a_dry_run_shows_the_values_and_saves_none(tool, profile_with):
    path = profile_with(moon="simulated.steps_per_turn = 4096")
    before = path.read_bytes()
    assert "[axes.moon]\nsteps_per_turn = 4096" in tool(path, "calibrate", "moon", "--dry-run").stdout
    assert path.read_bytes() == before


def test_a_bundled_profile_is_measured_and_the_way_to_save_is_given(tool):
    before = profile_path("pi-28byj").read_bytes()
    result = tool("pi-28byj", "calibrate", "sun", input="4\n\n")
    assert result.exit_code == 0
    assert "orrery profile pi-28byj > exhibit.toml" in result.stderr
    assert "Not saved" in result.stdout
    assert profile_path("pi-28byj").read_bytes() == before


def test_one_dead_sensor_does_not_lose_the_other_axiss_results(tool, profile_with, tamper):
    path = profile_with(moon="simulated.steps_per_turn = 4096")
    tamper(lambda rig: rig.shafts["sun"].break_sensor("missing"))
    result = tool(path, "calibrate", "sun", "moon", input="")
    assert result.exit_code == 2
    assert "sun: The home sensor is missing" in result.stderr
    assert load_settings(path).axes["moon"].steps_per_turn == 4096


def test_a_pointer_without_a_sensor_is_walked_to_zero_and_remembered(tool, profile_with, tmp_path):
    path, state = profile_with(sun="sensor = false"), ("--state-dir", tmp_path / "state")
    assert tool(path, "calibrate", "sun", *state, input="5\n\n").exit_code == 0
    assert tool(path, "jog", "sun", 20, "--json", *state).document["axes"]["sun"]["angle"] == pytest.approx(
        20, abs=0.1
    )


def test_a_reading_across_the_zero_moves_home_the_short_way():
    sun = load_settings("pi-gpio").axes["sun"]
    assert from_reading(sun, believed_deg=1, true_deg=358).home_deg == pytest.approx(-3)
    with pytest.raises(MotionError):
        from_reading(sun, believed_deg=1, true_deg=float("nan"))
