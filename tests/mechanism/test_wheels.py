import itertools
import json
import math
from collections import Counter

import numpy as np
import pytest

from orrery import Gearing, parse_date, pointers
from orrery.angles import wrap_signed
from orrery.mechanism.gearing import Aperture
from orrery.mechanism.gearwork import gearwork_of
from orrery.mechanism.pointers import PLANETS, POINTER_SPANS_DEG
from orrery.mechanism.turning import Assembly
from orrery.mechanism.wheels.parts import Mesh, PinAndSlot
from orrery.models import setting_at

# Freeth and Jones 2012
SURVIVING = """a1 48 b1 223 b2 64 b3 32 c1 38 c2 48 d1 24 d2 127 e1 32 e2 32 e3 223 e4 188 e5 50 e6 50 f1 53
f2 30 g1 54 g2 20 h1 60 h2 15 i1 60 k1 50 k2 50 l1 38 l2 53 m1 96 m2 15 o1 60 r1 63 ball 20"""
LOST = "m3 27 n1 53 n2 57 n3 15 p1 60 p2 12 q1 60"

GEARINGS = [
    Gearing(),
    Gearing("evans-2010", Aperture("ellipse", 0.3)),
    Gearing("freeth-2021", Aperture(offset=0)),
]
DATES = np.random.default_rng(1).uniform(parse_date("1000 BC").jd, parse_date("AD 2999").jd, 300)
each_gearing = pytest.mark.parametrize("gearing", GEARINGS, ids=lambda gearing: gearing.gears)
each_model = pytest.mark.parametrize("model", ["antikythera", "tuned"])


def posed(gearing, model="tuned", days_on=0.0):
    return Assembly(gearwork_of(gearing), setting_at(DATES, model)).pose(DATES + days_on)


def centre(pose, wheel):
    """As a complex number whose argument runs clockwise from the top."""
    x_mm, y_mm = pose.place_mm(wheel.arbor)
    return y_mm + 1j * x_mm


def pin_place(pose, pin):
    pin_deg = pose.angle_deg(pin.driver) + pin.pin_deg
    return centre(pose, pin.driver) + pin.pin_radius_mm * np.exp(1j * np.radians(pin_deg))


def agree(one_deg, other_deg, span_deg=360):
    return np.abs(wrap_signed((one_deg - other_deg) * 360 / span_deg)).max() < 1e-6


@each_gearing
def test_where_two_wheels_meet_a_tooth_of_one_faces_a_gap_of_the_other(gearing):
    assembly = Assembly(gearwork_of(gearing), setting_at(DATES, "tuned"))
    pose = assembly.pose(DATES)

    def teeth_past(wheel, other):
        toward_deg = np.angle(centre(pose, other) - centre(pose, wheel), deg=True)
        return (toward_deg - pose.angle_deg(wheel) - assembly.first_teeth_deg[wheel]) * wheel.teeth / 360

    for one, other in assembly.works.meshes:
        if not other.crown:
            assert agree(teeth_past(one, other) + teeth_past(other, one), 0.5, span_deg=1), other.name


@each_gearing
@pytest.mark.parametrize(("provenance", "listed"), [("survives", SURVIVING), ("reconstructed", LOST)])
def test_the_table_holds_the_30_that_survive_and_the_lost_ones_of_the_back(gearing, provenance, listed):
    wheels, words = gearwork_of(gearing).wheels, listed.split()
    found = {wheel.name: str(wheel.teeth) for wheel in wheels if wheel.provenance == provenance}
    assert found == dict(zip(words[::2], words[1::2], strict=True))
    assert max(Counter(wheel.name for wheel in wheels).values()) == 1


@each_gearing
def test_every_mesh_closes_within_a_tenth_of_a_millimetre(gearing):
    pose = posed(gearing)
    for driver, driven in pose.works.meshes:
        apart_mm = np.abs(centre(pose, driven) - centre(pose, driver))
        assert np.abs(apart_mm - driver.pitch_radius_mm - driven.pitch_radius_mm).max() < 0.1, driven.name
        assert driver.module_mm == pytest.approx(driven.module_mm, rel=0.005), driven.name
        assert abs(driver.z_mm - driven.z_mm) < 1, driven.name


@each_gearing
def test_wheels_at_one_height_keep_clear_unless_they_mesh(gearing):
    pose = posed(gearing)
    meshes = {frozenset(mesh) for mesh in pose.works.meshes}
    inside_the_ring = {frozenset(("e4", name)) for name in ("e5", "e6", "k1", "k2")}
    for one, other in itertools.combinations(pose.works.wheels, 2):
        pair, names = frozenset((one, other)), frozenset((one.name, other.name))
        if abs(one.z_mm - other.z_mm) < 0.5 and pair not in meshes and names not in inside_the_ring:
            reach_mm = sum(wheel.pitch_radius_mm + wheel.module_mm for wheel in pair)
            assert np.abs(centre(pose, one) - centre(pose, other)).min() > reach_mm, names


@each_gearing
@each_model
def test_no_tooth_slips(gearing, model):
    """As many teeth of each wheel pass the line between their centres, the opposite way round."""
    before, after = posed(gearing, model), posed(gearing, model, days_on=9.7)
    for mesh in before.works.meshes:
        line_before, line_after = (centre(p, mesh.driven) - centre(p, mesh.driver) for p in (before, after))
        line_turned_deg = np.angle(line_after / line_before, deg=True)
        passed = [
            (after.shafts_deg[w.shaft] - before.shafts_deg[w.shaft] - line_turned_deg) * w.teeth / 360
            for w in mesh
        ]
        assert np.abs(passed[0] + passed[1]).max() < 1e-6, mesh.driven.name
        assert np.abs(passed[0]).min() > 0.005, mesh.driven.name


@pytest.mark.parametrize("gearing", [GEARINGS[0], GEARINGS[2]], ids=lambda gearing: gearing.gears)
def test_every_pin_lies_in_its_slot(gearing):
    pose = posed(gearing)
    pins = [link for link in pose.works.links if not isinstance(link, Mesh)]
    assert {pin.body for pin in pins} == {"sun", "moon", *PLANETS}
    for pin in pins:
        slotted = isinstance(pin, PinAndSlot)
        pivot = centre(pose, pin.driven) if slotted else 0
        slot_deg = (pose.angle_deg(pin.driven) if slotted else pose.shafts_deg[pin.body]) + pin.pin_deg
        assert agree(np.angle(pin_place(pose, pin) - pivot, deg=True), slot_deg), pin.body


@each_gearing
@each_model
def test_the_wheels_give_every_pointer(gearing, model):
    pose = posed(gearing, model)
    angle = {wheel.name: pose.angle_deg(wheel) for wheel in pose.works.wheels}
    from_wheels = {
        "date": angle["b1"],
        "moon": angle["b3"],
        "moon_phase": angle["ball"],
        "nodes": angle["nodes-z"],
        # The back dials are read from behind.
        "metonic": -angle["n1"],
        "games": -angle["o1"],
        "callippic": -angle["q1"],
        "saros": -angle["g1"],
        "exeligmos": -angle["i1"],
        **{planet: angle[f"{planet}-z"] for planet in ("mars", "jupiter", "saturn")},
        **{f"{p}_phase": angle[f"{p}-phase-{6 if p == 'venus' else 3}"] for p in PLANETS},
    }
    for body in ("sun", "mercury", "venus"):
        pin = pose.works.trains[body].pin
        from_wheels[body] = np.angle(pin_place(pose, pin), deg=True) - pin.pin_deg
    wanted = pointers(DATES, model, gearing)
    assert set(wanted) - set(from_wheels) == {"calendar_ring"}  # which is moved by hand
    for name, angle_deg in from_wheels.items():
        assert agree(angle_deg, wanted[name], POINTER_SPANS_DEG[name]), name


def test_on_an_uneven_zodiac_the_sun_has_no_train_and_the_moon_is_still_b3():
    gearing = Gearing(zodiac="hipparchos")
    pose = posed(gearing)
    wheels = {wheel.name: wheel for wheel in pose.works.wheels}
    assert "sun-x" not in wheels
    assert agree(pose.angle_deg(wheels["b0"]), pose.angle_deg(wheels["b1"]))
    assert agree(pose.angle_deg(wheels["b3"]), pointers(DATES, "tuned", gearing)["moon"])


@pytest.fixture
def listed(orrery_cli):
    def by_name(*words):
        return {wheel["name"]: wheel for wheel in json.loads(orrery_cli("wheels", *words, "--json").stdout)}

    return by_name


def test_k1_and_k2_ride_on_e3(listed):
    for date in ("12 May 205 BC", "-0202-01-01", "20 July 1969"):
        wheels = listed(*date.split(), "--model", "antikythera")
        e3 = wheels["e3"]
        for name, apart_mm in (("k1", 25.6), ("k2", 26.7)):
            bearing = math.radians(e3["angle_deg"])
            wanted = e3["x_mm"] + apart_mm * math.sin(bearing), e3["y_mm"] + apart_mm * math.cos(bearing)
            assert (wheels[name]["x_mm"], wheels[name]["y_mm"]) == pytest.approx(wanted, abs=1e-5)
        moon_deg = pointers(parse_date(date).jd, "antikythera")["moon"]
        assert wheels["b3"]["angle_deg"] == pytest.approx(float(moon_deg))


def test_a_wheel_drives_only_what_its_own_spur_teeth_turn(listed):
    wheels = listed("AD 79")
    assert sorted(wheels["b2"]["drives"]) == ["c1", "l1"]
    assert [wheels[name]["drives"] for name in ("a1", "b1", "b0", "k1", "k2")] == [[], [], [], [], ["e6"]]


def test_the_crank_goes_once_round_in_79_days(listed):
    before, after = (listed(f"JD {jd}")["a1"]["angle_deg"] for jd in (2451545, 2451555))
    assert (after - before) % 360 == pytest.approx(360 * 10 / 78.62, abs=0.01)


def test_the_table_for_people_has_a_line_for_each_wheel(orrery_cli, listed):
    lines = orrery_cli("wheels", "AD 79").stdout.splitlines()
    assert [line.split()[0] for line in lines[3:]] == list(listed("AD 79"))


@pytest.mark.parametrize(
    ("words", "remedy"),
    [(["AD 79", "--model", "sky"], "has no gears. Add --model"), (["2020-01-01", "2021-01-01"], "Give one")],
)
def test_what_cannot_be_listed_is_refused_with_a_remedy(orrery_cli, words, remedy):
    result = orrery_cli("wheels", *words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert remedy in result.stderr
