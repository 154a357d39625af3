"""The follower's parts, put together on paper."""

import cmath
import math

import pytest

from orrery.faces.plates import SPIRALS
from orrery.kit.dimensions import Dimensions
from orrery.kit.follower import arm, carriage, flag, sensor_place
from orrery.kit.sheet import sheet
from orrery.kit.sheet_svg import sheet_svg
from orrery_hardware.profile.axis import AxisProfile
from tests.faces.drawn import Face

SIZE = Dimensions()
pytestmark = [
    pytest.mark.parametrize("spiral", SPIRALS, ids=lambda spiral: spiral.name),
    pytest.mark.parametrize(("home_deg", "overrun_deg"), [(3, 15), (-1, 3), (45, 15), (45, 90)]),
]


def cuts(marks):
    face = Face(sheet_svg(sheet("part", (0, 0, 1, 1), marks, mm_per_unit=1)))
    return [drawn for drawn in face.having("d") if drawn.is_within("id", "CUT")]


def axis_of(spiral, home_deg, overrun_deg):
    return AxisProfile(
        steps_per_turn=3200, travel_deg=spiral.travel_deg, home_deg=home_deg, overrun_deg=overrun_deg
    )


def test_the_flag_covers_the_sensor_from_the_first_stop_to_home_and_nowhere_else(
    spiral, home_deg, overrun_deg
):
    axis = axis_of(spiral, home_deg, overrun_deg)
    _pin_hole, blade = cuts(flag(spiral, axis, SIZE))
    sensor = complex(*sensor_place(spiral, axis))
    for whole_deg in range(-overrun_deg, int(spiral.travel_deg) + overrun_deg):
        deg = whole_deg + 0.5
        from_the_pin = sensor * cmath.rect(1, -math.radians(deg)) + 1j * spiral.slot_radius(deg)
        assert blade.covers(from_the_pin) == (deg < home_deg), deg


def test_the_slider_stays_inside_its_arm_from_stop_to_stop(spiral, home_deg, overrun_deg):
    _shaft_hole, opening, _contour = cuts(arm(spiral, axis_of(spiral, home_deg, overrun_deg), SIZE))
    *_, slider = cuts(carriage(spiral, SIZE, cap=False))
    for deg in -overrun_deg, spiral.travel_deg + overrun_deg:
        assert all(opening.covers(corner - 1j * spiral.slot_radius(deg)) for corner in slider.corners())
