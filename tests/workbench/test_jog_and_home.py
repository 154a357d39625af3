import os

import pytest


@pytest.mark.parametrize("profile", ["simulator", "pi-gpio", "pi-28byj", "mega"])
def test_jog_turns_the_one_shaft_back_by_the_angle_asked(tool, tamper, profile):
    seen = []
    tamper(lambda rig: seen.append((rig, {name: shaft.angle_deg for name, shaft in rig.shafts.items()})))
    moon = tool(profile, "jog", "moon", "-12.5", "--json").document["axes"]["moon"]
    [(rig, before_deg)] = seen
    assert moon["shaft"] == pytest.approx(before_deg.pop("moon") - 12.5, abs=0.12)
    assert {name: rig.shafts[name].angle_deg for name in before_deg} == before_deg
    assert not any(shaft.energised for shaft in rig.shafts.values())


def test_a_spiral_is_not_jogged_far_until_it_is_homed(tool):
    assert "home" in tool("pi-gpio", "jog", "saros", 500).stderr
    assert tool("pi-gpio", "jog", "saros", 500, "--home", "--json").document["axes"]["saros"]["shaft"] > 500


@pytest.mark.parametrize("typed", ["-12,5", "−12.5°", "-12.5 deg"])
def test_an_angle_is_read_as_people_type_it(tool, typed):
    assert tool("simulator", "jog", "moon", typed).stdout == tool("simulator", "jog", "moon", "-12.5").stdout


def test_a_jog_that_is_cut_short_by_the_end_of_a_spiral_says_so(tool):
    assert "to keep clear of its hard stop" in tool("simulator", "jog", "saros", -100, "--home").stderr
    assert not tool("simulator", "jog", "saros", 100, "--home").stderr


def test_axes_may_be_named_with_commas_or_as_all(tool):
    assert list(tool("pi-28byj", "home", "sun,", "mars,Moon", "--json").document["axes"]) == [
        "sun",
        "mars",
        "moon",
    ]
    assert len(tool("pi-28byj", "doctor", "all", "--no-move").stdout.split("Its sensor reads")) == 6


def test_a_profile_named_without_its_flag_is_shown_the_flag(orrery_cli):
    assert "--config my machine.toml" in orrery_cli("check", "my machine.toml").stderr


@pytest.mark.parametrize("command", [("home", "sun"), ("goto", "2020-03-01")])
def test_a_pointer_with_more_play_than_its_profile_says_is_not_passed_in_silence(tool, profile_with, command):
    result = tool(profile_with("simulator", sun="simulated.backlash_deg = 4"), *command)
    assert result.exit_code == 0
    assert result.stderr.startswith("sun: Its backlash")


def test_home_finds_only_the_axis_named(tool):
    [(name, sun)] = tool("pi-28byj", "home", "SUN", "--json").document["axes"].items()
    assert (name, sun["angle"]) == ("sun", pytest.approx(sun["shaft"] % 360, abs=0.09))


def test_home_says_which_sensor_failed(tool, tamper):
    tamper(lambda rig: rig.shafts["mars"].break_sensor("stuck"))
    result = tool("pi-28byj", "home", "mars", "sun")
    assert result.exit_code == 2
    assert result.stderr.startswith("mars: The home sensor is stuck")


def test_a_pointer_set_by_hand_is_remembered(tool, profile_with, tmp_path):
    path, state = profile_with(sun="sensor = false"), ("--state-dir", tmp_path / "state")
    assert tool(path, "home", "sun", "--at", 123, *state).exit_code == 0
    assert tool(path, "home", "sun", "--json", *state).document["axes"]["sun"]["angle"] == pytest.approx(123)


def test_a_reading_on_a_zodiac_of_unequal_signs_is_not_taken_for_an_angle(tool, profile_with):
    # System A: 163° of longitude at 28.125° a month, in a year of 166 / 28.125 + 194 / 30 months.
    path = profile_with("simulator", sun="sensor = false")
    path.write_text(path.read_text().replace("[mechanism]\n", '[mechanism]\nzodiac = "system-a"\n'))
    angle_deg = tool(path, "home", "sun", "--at", 163, "--json").document["axes"]["sun"]["angle"]
    assert angle_deg == pytest.approx(360 * (163 / 28.125) / (166 / 28.125 + 194 / 30), abs=0.1)


def test_a_position_that_cannot_be_stored_is_not_passed_off_as_set(tool, profile_with, tmp_path):
    path = profile_with(sun="sensor = false")
    result = tool(path, "home", "sun", "--at", 123, "--state-dir", path / "state")
    assert (result.exit_code, result.stdout) == (2, "")
    assert "would not be remembered" in result.stderr


def test_pointers_are_not_moved_behind_the_back_of_the_state_folders_owner(tool, tmp_path, monkeypatch):
    access = os.access
    monkeypatch.setattr(os, "geteuid", lambda: tmp_path.stat().st_uid + 1)
    monkeypatch.setattr(os, "access", lambda p, mode: access(p, mode) and not mode & os.W_OK)
    result = tool("pi-28byj", "jog", "sun", 5, "--state-dir", tmp_path)
    assert result.exit_code == 2
    assert "sudo" in result.stderr


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["jog", "mon", 5], 'Did you mean "moon"?'),
        (["jog", "moon", "nan"], "at most"),
        (["jog", "moon", "1e9"], "at most"),
        (["jog", "moon", "far"], "not a valid"),
        (["jog", "moon", "1,000"], "could be 1000 or 1.000"),
        (["jog", "all", 5], "no axis"),
        (["home", "--at", 5], "Name it"),
        (["home", "sun,moon", "--at", 5], "Name it"),
        (["home", "moon", "--at", 5], "has a home sensor"),
        (["calibrate", ""], "no axis"),
        (["doctor", "pluto"], "no axis"),
    ],
)
def test_a_mistake_exits_2_with_its_cause(tool, args, message):
    result = tool("pi-28byj", *args)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
