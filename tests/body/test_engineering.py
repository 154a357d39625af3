"""Whole bodies, checked as an engineer would check the drawings."""

import math
import re
from dataclasses import replace
from fractions import Fraction
from importlib import import_module

import numpy as np
import pytest
from trimesh import Trimesh

from orrery.body.choices import Choices
from orrery.body.clashes import clashes, overlap
from orrery.body.drive.clutch import squeeze_mm
from orrery.body.machine import assembled
from orrery.body.output.files import printed_files
from orrery.body.output.fitted_profile import fitted_profile
from orrery.body.output.lists import file_of
from orrery.body.parts import Body, printed
from orrery.body.solids import Frame, box, disc, slab, triangles_of
from orrery.body.torque import torques
from orrery.dates import parse_date
from orrery.kit.dimensions import Dimensions
from orrery.profile_paths import profile_path
from orrery.settings import load_settings
from tests.body import inspection
from tests.body.inspection import case_of, field_mt, middle, named, open_to_a_finger
from tests.body.machines import MACHINES, MOTOR_STEPS, profile_text

GEARBOX_PLAY_DEG = {"28byj-48": 1.5}
inspected = set()  # most printed parts are in several bodies


def built(folder, text, choices):
    """The body, and its own profile as the exhibit would read it."""
    (folder / "mine.toml").write_text(text)
    settings = load_settings(folder / "mine.toml")
    body = assembled(settings, choices)
    fitted = fitted_profile(folder / "mine.toml", body, settings, choices, torques(body, settings))
    (folder / "exhibit.toml").write_bytes(fitted)
    return body, load_settings(folder / "exhibit.toml")


def check_every_part_prints(body, choices):
    files, faults = printed_files(body, choices), {}
    for shape in body.shapes:
        key = round(shape.solid.volume(), 3), choices.bed_mm
        if shape.source == "print" and key not in inspected:
            faults[shape.name] = inspection.printing_faults(
                files[file_of(shape)], shape.solid, choices.bed_mm
            )
            inspected.add(key)
    assert {name: found for name, found in faults.items() if found} == {}
    volumes = {(part.shape.name, round(part.shape.solid.volume(), 2)) for part in body.parts}
    assert len(volumes) == len({name for name, _ in volumes}), "two different parts would share a file"


def check_nothing_collides(body, settings):
    assert [(one.name, other.name) for one, other in clashes(body.parts)] == []
    assert list(inspection.clashes_while_turning(body, settings)) == []
    assert list(inspection.blocked_ways(body)) == []


def check_the_gears(body, settings, choices):
    for name, axis in settings.axes.items():
        ratio = Fraction(1)
        for wheel, pinion in zip(named(body, f"{name} wheel"), named(body, f"{name} pinion"), strict=True):
            (teeth, tip_mm), (pinion_teeth, pinion_tip_mm) = map(
                inspection.teeth_and_tip_radius, (wheel, pinion)
            )
            module_mm = 2 * (tip_mm - pinion_tip_mm) / (teeth - pinion_teeth)
            apart_mm = math.dist(wheel.place.origin[:2], pinion.place.origin[:2])
            assert module_mm == pytest.approx(1.5, abs=0.001)
            assert apart_mm == pytest.approx(module_mm * (teeth + pinion_teeth) / 2, abs=0.01)
            # With the pinion held, the wheel has the clearance for its play, and no more.
            half_play_deg = math.degrees(choices.clearance_mm / 2 / (module_mm * teeth / 2))
            for sign in -1, 1:
                assert not overlap(wheel.solid_at({name: sign * 0.9 * half_play_deg}), pinion.solid_at({}))
                assert overlap(wheel.solid_at({name: sign * (half_play_deg + 0.2)}), pinion.solid_at({}))
            ratio = Fraction(teeth, pinion_teeth)
            gearbox_deg = GEARBOX_PLAY_DEG.get(choices.motor, 0) / ratio
            assert axis.backlash_deg == pytest.approx(2 * half_play_deg + gearbox_deg, abs=0.01)
        assert axis.steps_per_turn == MOTOR_STEPS[choices.motor] * ratio
        assert axis.reverse == (ratio != 1)


def check_the_sensors(body, settings):
    """Against the DRV5023AJ's data sheet: on at 6.9 mT and off at 3.2, or at worst at 12 and 1."""
    for name, axis in settings.axes.items():
        (sensor,), magnets = named(body, f"{name} sensor"), named(body, f"{name} magnet")
        place, along = middle(sensor, {}), sensor.place.up

        def field(deg, of=name, place=place, along=along):
            return sum(field_mt(magnet, {of: deg}, place, along) for magnet in named(body, f"{of} magnet"))

        if axis.travel_deg:
            edge_deg = axis.home_deg
            assert min(map(field, np.arange(-axis.overrun_deg, edge_deg - 7))) > 12
            assert max(map(field, np.arange(edge_deg + 8, axis.travel_deg + axis.overrun_deg, 7))) < 1
        else:
            edge_deg = axis.home_deg + axis.sensor_width_deg / 2
            assert np.linalg.norm(np.cross(middle(magnets[0], {name: axis.home_deg}) - place, along)) < 0.01
            assert field(axis.home_deg) > 2 * 12
        assert field(edge_deg - 1) > 6.9 > field(edge_deg + 1)
        assert (
            field(edge_deg + axis.sensor_hysteresis_deg - 1)
            > 3.2
            > field(edge_deg + axis.sensor_hysteresis_deg + 1)
        )
        near = [other for other in settings.axes if other != name and not settings.axes[other].travel_deg]
        assert sum(max(abs(field(deg, other)) for deg in range(0, 360, 30)) for other in near) < 1


def check_no_finger_reaches_a_mesh(body):
    pinions = [part for part in body.parts if part.name.endswith(" pinion")]
    assert not any(open_to_a_finger(case_of(body), middle(part, {})) for part in (pinions[0], pinions[-1]))
    assert list(inspection.openings_for_a_finger(body)) == []


def check_it_stands(body):
    """On four feet, which a tilt of 15° does not lift it off."""
    masses, centres = [], []
    for part in body.parts:
        if part.shape.solid.volume() > 2000:
            masses.append(part.shape.solid.volume() * part.shape.material.density_g_cm3)
            centres.append(middle(part, {}))
    x, y, z = np.average(centres, axis=0, weights=masses)
    feet = np.array([foot.solid_at({}).bounding_box() for foot in named(body, "foot")])
    assert list(feet[:, 1]) == pytest.approx(
        [min(part.solid_at({}).bounding_box()[1] for part in body.parts)] * 4
    )
    margin_mm = min(x - feet[:, 0].min(), feet[:, 3].max() - x, z - feet[:, 2].min(), feet[:, 5].max() - z)
    assert math.degrees(math.atan2(margin_mm, y - feet[0, 1])) > 15


def check_the_ball(body):
    """From the front it is dark at new Moon, bright on the right at first quarter, and bright at full."""
    (white,), (black,), (panel,) = (
        named(body, n) for n in ("Moon's white half", "Moon's black half", "front panel")
    )
    for phase_deg, bright_side in (0, (0, 0, -1)), (90, (1, 0, 0)), (180, (0, 0, 1)):
        apart = middle(white, {"moon_phase": phase_deg}) - middle(black, {"moon_phase": phase_deg})
        assert apart / np.linalg.norm(apart) == pytest.approx(bright_side, abs=0.01)
    assert white.solid_at({}).bounding_box()[1] > panel.solid_at({}).bounding_box()[4]


def check_the_commands(body, settings):
    """Each is whole, is for this machine, and looks for no mark that is still to be fitted."""
    to_come, verbs = {part.name for part in body.parts if part.name.endswith(" magnet")}, []
    for step in body.steps:
        to_come -= {part.name for part in step.parts}
        for verb, *words in map(str.split, re.findall('"orrery (.*?)"', step.text)):
            given = import_module(f"orrery.cli.{verb}").command.make_context(verb, words).params
            assert given["config"] == "exhibit.toml"
            if verb in ("doctor", "calibrate") and not given.get("no_move"):
                assert not to_come & {f"{name} magnet" for name in given["axes"] or settings.axes}
            verbs.append(verb)
    assert {"wiring", "jog", "calibrate"} <= set(verbs)


# One test a body, because the workers of a parallel run would each build it again.
@pytest.mark.parametrize("machine", MACHINES)
def test_a_body_can_be_printed_put_together_and_turned(tmp_path, machine):
    axes, choices = MACHINES[machine]
    body, settings = built(tmp_path, profile_text(axes, choices.motor), choices)
    check_every_part_prints(body, choices)
    check_nothing_collides(body, settings)
    check_the_gears(body, settings, choices)
    check_the_sensors(body, settings)
    check_no_finger_reaches_a_mesh(body)
    check_it_stands(body)
    check_the_commands(body, settings)
    if "moon_phase" in axes:
        check_the_ball(body)
    if choices.motor == "28byj-48":  # Its data sheet's most, with no load.
        assert max(axis.max_steps_per_s for axis in settings.axes.values()) < 1000
    assert all(torque.needs_mnm < torque.has_mnm for torque in torques(body, settings).values())
    assert any("piece" in part.name for part in body.parts) == (choices.bed_mm < 220 or axes[0] == "date")


def check_the_guard(body, height_mm):
    """Between the table and the replica's side, which is 5 mm from it."""
    (guard,), (band,) = named(body, "guard"), named(body, "slipping band")
    side_z = guard.solid_at({}).bounding_box()[5] + 5
    around = [
        slab(box(-300, -height_mm - 9, 300, -height_mm), -300, 300),
        slab(box(-300, -height_mm, 300, 300), side_z, 300),
        *(part.solid_at({}) for part in body.parts if not part.motion and part is not guard),
    ]
    assert open_to_a_finger(around, middle(band, {}))
    assert not open_to_a_finger([*around, guard.solid_at({})], middle(band, {}))


@pytest.mark.parametrize(
    ("motor", "shaft_mm", "height_mm"), [("28byj-48", 3, 50), ("nema14", 10, 200), ("nema17", 6, 80)]
)
def test_a_replicas_stand_and_coupling_print_and_turn(tmp_path, motor, shaft_mm, height_mm):
    choices = Choices(Dimensions(shaft_mm=shaft_mm), 280, motor=motor, crank_height_mm=height_mm)
    body, settings = built(tmp_path, profile_path("geared").read_text("utf-8"), choices)
    check_every_part_prints(body, choices)
    check_nothing_collides(body, settings)
    check_the_sensors(body, settings)
    (stand,), (band,), (drum,), (dog,) = (
        named(body, n) for n in ("motor's stand", "slipping band", "drum", "dog")
    )
    assert stand.solid_at({}).bounding_box()[1] == pytest.approx(-height_mm)
    half_play_deg = (settings.axes["crank"].backlash_deg - GEARBOX_PLAY_DEG.get(motor, 0)) / 2
    assert not overlap(dog.solid_at({"crank": 0.9 * half_play_deg}), band.solid_at({}))
    assert overlap(dog.solid_at({"crank": half_play_deg + 0.2}), band.solid_at({})), "the dog does not drive"
    assert not any(overlap(drum.solid_at({"crank": deg}), band.solid_at({})) for deg in range(0, 360, 40))
    assert stand.solid_at({}).bounding_box()[5] <= drum.solid_at({}).bounding_box()[5] + 0.01
    check_the_commands(body, settings)
    check_the_guard(body, height_mm)
    assert settings.axes["crank"].home_deg == 90
    assert settings.axes["crank"].max_steps_per_s < (1000 if motor == "28byj-48" else 3201)
    assert settings.axes["crank"].steps_per_turn == (4096 if motor == "28byj-48" else 3200)


@pytest.mark.parametrize(("set_on", "home_deg"), [("1 January 2024", 90), ("9 March 2031", 301)])
def test_a_drum_that_is_clamped_as_its_step_says_has_its_mark_where_the_exhibit_looks(
    tmp_path, set_on, home_deg
):
    text = profile_path("geared").read_text("utf-8").replace("home_deg = 90", f"home_deg = {home_deg}")
    body, settings = built(
        tmp_path, text.replace('set_on = "1 January 2024"', f'set_on = "{set_on}"'), Choices()
    )
    ((date, on_deg),) = re.findall(r"dials read (.*?), and then on by (\d+)°", body.steps[1].text)
    replica = settings.geared
    (mark,) = (mark for mark in replica.train.marks if mark.shaft == "crank")
    edges_deg = np.array(mark.edges_deg) - replica.crank_deg(parse_date(date).jd) - int(on_deg)
    half_deg = settings.axes["crank"].sensor_width_deg / 2
    assert edges_deg[abs(edges_deg) < 90] == pytest.approx([-half_deg, half_deg], abs=0.6)


def test_the_clutchs_spring_lies_between_those_for_a_limp_band_and_for_two_stiff_shoes():
    """By hand, for 60 mN·m on a radius of 14 mm: a band needs 2.3 N at its ends, and hinged shoes 3.0 N."""
    assert 2.3 / 1.3 < squeeze_mm(60) < 3.0


def test_the_moons_ball_has_room_in_a_case_with_no_other_drive(tmp_path):
    body, _ = built(tmp_path, profile_text(["moon_phase"]), Choices())
    assert list(clashes(body.parts)) == []


def test_the_checks_find_a_bad_part():
    def faults(solid):
        stl = Trimesh(*triangles_of(solid)).export(file_type="stl")
        return inspection.printing_faults(stl, solid, 220)

    block = slab(box(0, 0, 20, 20), 0, 5)
    assert faults(block) == []
    assert faults(block - slab(box(1, 2, 18, 18), 2, 6)) == ["has a thin wall"]
    assert faults(block + slab(box(0, 0, 30, 20), 5, 8)) == ["needs support"]
    assert faults(block + block.translate((30, 0, 0))) == ["is in pieces"]
    assert faults(block.translate((210, 0, 0))) == ["is off the bed"]


def test_the_checks_find_a_part_that_cannot_get_to_its_place():
    body = Body()
    body.step("jar", "the lid first", "", Frame())
    body.add(printed("lid", slab(disc(20), 0, 2)), Frame().at(z=10))
    body.add(printed("coin", slab(disc(10), 0, 2)), Frame())
    assert list(inspection.blocked_ways(body)) == [("The lid first", "coin", "lid")]


def test_the_checks_find_a_case_with_a_wall_left_out(tmp_path):
    body, _ = built(tmp_path, profile_text(["moon"]), Choices())
    steps = [replace(step, parts=[p for p in step.parts if p.name != "top wall"]) for step in body.steps]
    assert open_to_a_finger(case_of(replace(body, steps=steps)), middle(*named(body, "moon pinion"), {}))
