"""Microstep jumpers that differ from the profile must not pass for a bad sensor."""

import re
from fractions import Fraction

import pytest

from orrery.motion.status import EventKind
from orrery.settings import load_settings
from orrery.simulator import Bench

BELIEVED = Fraction(313600, 13)
DATES = ("2020-03-01", "2020-07-01", "2020-10-30", "2021-03-01", "2021-07-01")


@pytest.fixture
def sun_with(tmp_path):
    def write(truth, more=""):
        path = tmp_path / "exhibit.toml"
        path.write_text(
            f'format = 1\n[driver]\nkind = "simulator"\n[axes.sun]\nsteps_per_turn = "{BELIEVED}"\n'
            f"sensor_width_deg = 20\n[axes.sun.simulated]\n{truth}\n{more}"
        )
        return path

    return write


@pytest.mark.parametrize(("finer", "every"), [(16, "2[23]°"), (4, "90°"), (2, "180°")])
def test_too_many_steps_in_the_profile_are_named_when_homing_fails(tool, sun_with, finer, every):
    result = tool(sun_with(f'steps_per_turn = "{BELIEVED / finer}"'), "home")
    assert re.search(f"comes round every {every}, as steps_per_turn is too high", result.stderr)


def test_a_second_mark_that_is_not_opposite_is_not_blamed_on_the_steps(tool, sun_with):
    said = tool(sun_with("false_mark_deg = 100\nstart_deg = 300"), "home").stderr
    assert "more than one mark" in said
    assert "steps_per_turn" not in said


def test_too_few_steps_in_the_profile_are_named_when_the_pointer_fails(tool, sun_with):
    said = tool(sun_with(f'steps_per_turn = "{BELIEVED * 4}"'), "goto", *DATES).stderr
    assert "4.0 times as wide as the profile says, so steps_per_turn may be too low" in said


def test_goto_tells_of_the_slips_that_slightly_wrong_steps_cause(tool, sun_with):
    assert "sun: Had slipped" in tool(sun_with("steps_per_turn = 24300"), "goto", *DATES).stderr


@pytest.mark.parametrize("times", [Fraction(1, 8), Fraction(2)])
def test_other_microsteps_keep_the_exact_ratio_of_the_wheels(tool, sun_with, times):
    path = sun_with(f'steps_per_turn = "{BELIEVED * times}"\nsensor_jitter_deg = 0.1')
    assert tool(path, "calibrate", "--no-zero").exit_code == 0
    assert load_settings(path).axes["sun"].steps_per_turn == BELIEVED * times


def test_the_log_blames_the_same_neighbour_as_the_staff_page(sun_with):
    moon = "[axes.moon]\nsteps_per_turn = 3200\nsimulated.steps_per_turn = 400\nsensor_width_deg = 20"
    with Bench(sun_with('crosstalk_from = "moon"', moon)) as bench:
        events = [e for e in bench.machine.take_events() if e.kind is EventKind.OUT_OF_SERVICE]
        assert bench.problem("sun") == "crosstalk"
        assert "The magnet of moon" in next(event.message for event in events if event.axis == "sun")
