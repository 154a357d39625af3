"""`orrery body`, and its files as a maker's programs read them."""

import csv
import json
import shutil
import subprocess
import sys
import tomllib
import zipfile
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from xml.etree import ElementTree

import pytest
from playwright.sync_api import sync_playwright

from benchmarks.body import sliced
from orrery.body.choices import Choices
from orrery.body.first_run import wiring_text
from orrery.body.machine import assembled
from orrery.body.motors import gearbox_steps, likely_microsteps
from orrery.body.output.fitted_profile import axis_keys, encoded, fitted_profile
from orrery.body.output.lists import lines
from orrery.body.outside.boards import trays
from orrery.body.parts import Body
from orrery.body.torque import torques
from orrery.profile_paths import profile_path
from orrery.settings import load_settings
from orrery_hardware.profile.axis import AxisProfile
from tests.body.machines import profile_text

MINE = """format = 1  # mine
name = "<b>Ours</b>"
[exhibit]
tour = "ours.toml"
[Axes.Moon]  # the fast one
Steps_Per_Turn = 1600  # 8 microsteps
reverse = true
simulated.backlash_deg = 5

# about the gears
[mechanism]
"""
ON_A_PI = """format = 1
name = "Musée"
exhibit.tour = " ours.toml"
driver.kind = "gpio"
[axes.moon]
steps_per_turn = 1600
step_pin = 5
dir_pin = 6
sensor_pin = 13
sensor_active = "high"
"""


def check_the_list_and_the_assembly(out):
    rows = list(csv.DictReader((out / "parts.csv").read_text("utf-8-sig").splitlines()))
    made = {str(file.relative_to(out)) for kind in ("print/*.stl", "cut/*.svg") for file in out.glob(kind)}
    assert {row["file"] for row in rows if row["source"] != "buy"} == made - {"print/my-own.stl"}
    bought = {row["part"]: int(row["quantity"]) for row in rows if row["source"] == "buy"}
    assert bought["Motor, NEMA 14"] == bought["Magnet, 4 × 2 mm"] == bought["Capacitor, 10 nF, ceramic"] == 1
    assert bought["Screw, M2 × 10, socket head"] == bought["Nut, M2"] == 3  # pinion, wheel and pointer
    assert next(row["note"] for row in rows if row["part"] == "back plate").endswith("318 × 624 mm")
    assert any(part.startswith("Brass rod, 3 mm, cut to") for part in bought)

    model = ElementTree.fromstring(zipfile.ZipFile(out / "assembly.3mf").read("3D/3dmodel.model"))
    objects = {item.get("name"): item for item in model.findall(".//{*}object")}
    assert model.get("unit") == "millimeter"
    assert len(objects) == len(model.findall(".//{*}item")) > 100
    heights = [float(corner.get("z")) for corner in objects["back plate"].findall(".//{*}vertex")]
    assert (min(heights), max(heights)) == pytest.approx((4, 4 + 618), abs=0.01)


def check_the_profile(out, mine):
    text = (out / "exhibit.toml").read_text()
    assert all(comment in text for comment in ("# mine", "# the fast one", "# 8 microsteps"))
    assert "# about the gears\n[mechanism]" in text
    settings = load_settings(out / "exhibit.toml")
    moon = settings.axes["moon"]
    assert (moon.steps_per_turn, moon.max_speed_deg_s, moon.reverse) == (2400, 60, False)
    assert moon.simulated.backlash_deg is None
    assert settings.exhibit.tour == str(mine.with_name("ours.toml"))


def check_the_page(out):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=shutil.which("chromium"), args=["--enable-unsafe-swiftshader"]
        )
        page, troubles = browser.new_page(offline=True, viewport={"width": 420, "height": 500}), []
        page.on("pageerror", lambda error: troubles.append(error))
        page.on("requestfailed", lambda request: troubles.append(request.url))
        page.goto((out / "assembly.html").as_uri())
        assert page.locator("h1").inner_text() == "Assembling <b>Ours</b>"
        assert page.locator("h3").first.inner_text() == "1. The moon motor"
        assert set(page.locator(".step img").evaluate_all("all => all.map(one => one.naturalWidth)")) == {560}
        canvas = page.locator("canvas")
        views = [canvas.screenshot()]
        canvas.drag_to(canvas, target_position={"x": 20, "y": 20})
        views.append(canvas.screenshot())
        page.get_by_label("Take apart").fill("1")
        views.append(canvas.screenshot())
        browser.close()
    assert len(set(views)) == 3
    assert troubles == []


# One test, because the workers of a parallel run would each write the body again.
def test_it_writes_a_whole_body_in_place_of_an_earlier_one(orrery_cli, tmp_path):
    out, mine = tmp_path / "body", tmp_path / "mine.toml"
    mine.write_text(MINE)
    (tmp_path / "ours.toml").write_text("format = 1\n")
    assert orrery_cli("body", "--out", out, "--config", "geared").exit_code == 0
    assert (out / "print" / "slipping-band.stl").exists()
    (out / "print" / "my-own.stl").write_text("")

    result = orrery_cli("body", "--out", out, "--config", mine, "--motor", "NEMA14")
    assert result.exit_code == 0, result.output
    assert "8 microsteps" in result.stdout
    assert (out / "print" / "my-own.stl").exists()
    check_the_list_and_the_assembly(out)
    check_the_profile(out, mine)
    with ThreadPoolExecutor() as apart:  # The browser tests may have a Playwright open in this thread.
        apart.submit(check_the_page, out).result()
    for name, least_g, most_g in (
        ("fit-test", 1.5, 4),
        ("moon-pointer", 0.7, 2),
        ("pinion-for-nema-14", 5, 14),
    ):
        assert least_g < sliced(out / "print" / f"{name}.stl", tmp_path / "part.gcode").grams < most_g

    again = orrery_cli("body", "--out", out, "--config", out / "exhibit.toml")
    assert (again.exit_code, "another --out" in again.stderr) == (2, True)


@pytest.mark.parametrize("name", ["simulator", "geared"])
def test_the_fitted_profile_reaches_a_date_and_is_not_geared_twice(orrery_cli, tmp_path, name):
    settings, fitted = load_settings(name), tmp_path / "exhibit.toml"
    body = assembled(settings, Choices())
    needed = torques(body, settings)
    fitted.write_bytes(fitted_profile(profile_path(name), body, settings, Choices(), needed))
    assert fitted_profile(fitted, body, load_settings(fitted), Choices(), needed) == fitted.read_bytes()
    result = orrery_cli("goto", "1 March 2027", "--config", fitted, "--simulate", "--fast", "--json")
    assert result.exit_code == 0, result.output
    for pointer in json.loads(result.stdout)[0]["axes"].values():
        assert abs((pointer["shaft"] - pointer["target"] + 180) % 360 - 180) <= pointer["step"]


def test_a_pointers_torque_is_about_that_of_its_weight(tmp_path):
    """By hand: a follower and its magnets, 6.5 g at 135 mm, and an arm, 4.5 g at 85 mm, make 12.4 mN·m.

    The pin rubs with 2.6 more and the shaft with 1, and the mesh of 3:2 passes on 85 %.
    """
    (tmp_path / "mine.toml").write_text(profile_text(["metonic"]))
    settings = load_settings(tmp_path / "mine.toml")
    choices = Choices(motor="nema14")
    body = assembled(settings, choices)
    torque = torques(body, settings)["metonic"]
    assert (12.4 + 2.6 + 1) / 1.5 / 0.85 < torque.needs_mnm < 2.2 * 12.4 / 1.5
    assert axis_keys("metonic", body, settings, choices, torque)["hold"]  # or its weight would turn it back


def test_the_fitted_profile_suits_the_bodys_sensor_and_finds_its_tour(tmp_path):
    """The profile is in a Western code page, and its folder's name is not."""
    mine, fitted = tmp_path / "Μουσείο" / "mine.toml", tmp_path / "exhibit.toml"
    mine.parent.mkdir()
    mine.with_name("ours.toml").write_text("format = 1\n")
    body = None
    for pull in "down", "none":
        mine.write_text(f'{ON_A_PI}sensor_pull = "{pull}"\n', "cp1252")
        settings = load_settings(mine)
        body = body or assembled(settings, Choices())
        fitted.write_bytes(fitted_profile(mine, body, settings, Choices(), torques(body, settings)))
        settings = load_settings(fitted)
        moon = settings.axes["moon"]
        assert (moon.sensor_pull, moon.sensor_active, moon.hold) == ("up", "low", False)  # an open drain
        assert (settings.name, settings.exhibit.tour) == ("Musée", str(mine.with_name("ours.toml")))


@pytest.mark.parametrize("code_page", ["cp1250", "cp1253", "utf-8"])
def test_a_letter_that_the_code_page_lacks_is_escaped_as_toml_has_it(code_page):
    line = 'tour = "/home/España/Μουσείο/🌙.toml"'
    assert tomllib.loads(encoded(line, code_page).decode(code_page)) == tomllib.loads(line)


@pytest.mark.parametrize(("name", "arduino"), [("uno", "Uno"), ("mega", "Mega"), ("pi-gpio", None)])
def test_an_arduino_has_a_tray_a_line_in_the_list_and_its_firmware(name, arduino):
    settings = load_settings(name)
    held = [tray.board.name for tray in trays(settings) if "Arduino" in tray.board.name]
    assert held == ([f"Arduino {arduino}"] if arduino else [])
    assert any(f"Arduino {arduino}" in line.part for line in lines(Body(), settings)) == bool(held)
    assert ("firmware flash" in wiring_text(settings)) == bool(held)


@pytest.mark.parametrize(
    ("steps", "coil_steps", "motors_own"),
    [
        ("1650688/405", "half", Fraction(1650688, 405)),
        ("4076", "half", Fraction(1650688, 405)),
        ("3301376/405", "half", Fraction(1650688, 405)),
        ("4096", "half", 4096),
        ("10240", "half", 4096),
        ("2048", "full", 2048),
        ("2038", "full", Fraction(825344, 405)),
    ],
)
def test_a_gearbox_is_known_by_its_steps(steps, coil_steps, motors_own):
    assert gearbox_steps(AxisProfile(steps_per_turn=steps, coil_steps=coil_steps)) == motors_own


@pytest.mark.parametrize(
    ("name", "microsteps"), [("pi-gpio", 8), ("mega", 16), ("simulator", 16), ("worn", 16)]
)
def test_the_microsteps_are_those_that_the_profiles_comments_give(name, microsteps):
    assert likely_microsteps(list(load_settings(name).axes.values())) == microsteps


@pytest.mark.parametrize(
    ("axes", "flags", "says"),
    [
        (["moon"], ["--bed", "nan"], "--bed is in millimetres, from 140"),
        (["moon"], ["--clearance", "1"], "--clearance"),
        (["moon"], ["--shaft", "2"], "--shaft of 3 or more"),
        (["moon", "sun"], ["--shaft", "12", "--tube-step", "5"], "smaller --shaft or --tube-step"),
        (["calendar_ring"], [], "Remove [axes.calendar_ring]"),
        (["saros"], ["--diameter", "700", "--motor", "28byj-48"], "smaller --diameter, or a stronger motor"),
        (["metonic"], ["--diameter", "210"], "It all fits with --diameter 2"),
        (["moon"], ["--config", "uno", "--motor", "28byj-48"], "--motor nema14 or nema17"),
        (["moon"], ["--config", "pi-28byj", "--motor", "nema17"], "Leave out --motor"),
        (["moon"], ["--config", "geared", "--shaft", "12"], "3 to 10 mm"),
        (["moon"], ["--config", "geared", "--crank-height", "200"], "smaller --crank-height"),
    ],
)
def test_what_cannot_be_built_is_refused_with_a_remedy(orrery_cli, tmp_path, axes, flags, says):
    (tmp_path / "mine.toml").write_text(profile_text(axes))
    result = orrery_cli("body", "--out", tmp_path / "body", "--config", tmp_path / "mine.toml", *flags)
    assert result.exit_code == 2
    assert says in result.stderr
    assert not (tmp_path / "body").exists()


def test_a_follower_that_would_meet_a_screw_only_before_its_scale_begins_is_refused(orrery_cli, tmp_path):
    mine = tmp_path / "mine.toml"
    mine.write_text(profile_text(["sun", "metonic"]) + "sensor = false\noverrun_deg = 60\n")
    result = orrery_cli("body", "--out", tmp_path, "--config", mine, "--diameter", 185, "--motor", "28byj-48")
    assert (result.exit_code, "metonic follower would run into the Screw" in result.stderr) == (2, True)


def test_without_the_workshop_extra_it_says_what_to_install(orrery_cli, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "manifold3d", None)
    result = orrery_cli("body", "--out", tmp_path / "body")
    assert (result.exit_code, "[workshop]" in result.stderr) == (2, True)


def test_neither_the_exhibit_nor_the_help_imports_the_workshop():
    code = "import sys, orrery.cli.serve, orrery.cli.body; assert 'manifold3d' not in sys.modules"
    subprocess.run([sys.executable, "-c", code], check=True)
