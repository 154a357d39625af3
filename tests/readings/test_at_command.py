import json
import os
import subprocess
import sys

import pytest

from orrery import Aperture, Gearing, pointers


def test_json_is_a_list_with_one_reading_a_date(orrery_cli):
    result = orrery_cli("at", "-0204-05-12", "--model", "antikythera", "20 July 1969", "--json")
    ancient, modern = json.loads(result.stdout)
    assert list(ancient) == ["date", "calendar", "jd", "model", "pointers", "dials"]
    assert (ancient["date"], ancient["calendar"]) == ("12 May 205 BC, 12:00 UT (Julian)", "julian")
    assert ancient["dials"]["saros"]["month"] == 1
    assert (modern["jd"], modern["calendar"], modern["model"]) == (2440423, "gregorian", "antikythera")
    assert modern["pointers"] == pointers(2440423, "antikythera")


def test_the_table_reads_every_dial(orrery_cli):
    lines = orrery_cli("at", 13, "October", 2020, "--model", "SKY").stdout.splitlines()
    assert lines[0].startswith("13 October AD 2020, 12:00 UT (Gregorian)")
    mars = next(line for line in lines if line.startswith("Mars"))
    assert mars.split() == ["Mars", "Aries", "21°13′", "retrograde", "0.0°"]
    labels = {line[:16].strip("* ") for line in lines}
    assert {"Metonic", "Games", "Callippic", "Saros", "Exeligmos", "Egyptian date", "Parapegma"} <= labels


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["now", "03/04/2020", "--json"], "3 April or 4 March"),
        (["-1000-03-15"], "out of range"),
        (["now", "--model", "ptolemy"], "antikythera"),
        (["now", "--jsno"], "--json"),
        ([], "DATE"),
    ],
)
def test_a_mistake_exits_2_and_prints_no_reading(orrery_cli, arguments, message):
    result = orrery_cli("at", *arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr


def test_a_profile_chooses_the_model_and_the_gearing(orrery_cli, tmp_path):
    profile = tmp_path / "exhibit.toml"
    profile.write_text(
        'format = 1\n[mechanism]\nmodel = "antikythera"\ngears = "freeth-2021"\nzodiac = "system-a"\n'
        'aperture = "parabola"\naperture_offset = 0.1098\n'
        "[axes.sun]\nsteps_per_turn = 4096\n"
    )
    (reading,) = json.loads(orrery_cli("at", "JD 2451545", "--config", profile, "--json").stdout)
    gearing = Gearing("freeth-2021", Aperture("parabola", 0.1098), "system-a")
    assert reading["pointers"] == pointers(2451545, "antikythera", gearing)


@pytest.fixture
def installed(tmp_path, monkeypatch):
    monkeypatch.delenv("ORRERY_CONFIG")
    monkeypatch.setattr("orrery.profile_paths.INSTALLED_PROFILE", tmp_path / "exhibit.toml")
    return tmp_path / "exhibit.toml"


@pytest.mark.parametrize("command", [("at", "2024"), ("eclipses", "--from", "2024", "--to", "2024")])
def test_the_installed_profile_is_read_as_if_it_were_named(orrery_cli, installed, command):
    with_none = orrery_cli(*command).stdout
    assert with_none == orrery_cli(*command, "--config", "simulator").stdout
    installed.write_text('format = 1\n[mechanism]\nmodel = "antikythera"\n[axes.sun]\nsteps_per_turn = 4096')
    assert orrery_cli(*command).stdout == orrery_cli(*command, "--model", "antikythera").stdout != with_none
    assert orrery_cli(*command, "--model", "tuned").stdout == with_none


def test_a_broken_installed_profile_is_named_with_a_way_round_it(orrery_cli, installed):
    installed.write_text("format = 1")
    result = orrery_cli("at", "now")
    assert result.exit_code == 2
    assert f"{installed}. To do without it, add --config simulator" in result.stderr


def test_a_full_disk_is_reported_in_one_line():
    with open("/dev/full", "w") as full:
        command = [sys.executable, "-m", "orrery", "profile"]
        result = subprocess.run(command, stdout=full, stderr=subprocess.PIPE, text=True, check=False)
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)


def test_with_no_profile_nothing_heavy_is_imported():
    unused = {"pydantic", "flask", "rich", "gpiozero", "orrery.motion", "orrery.faces", "orrery.eclipses"}
    script = (
        "import sys, orrery.profile_paths; orrery.profile_paths.INSTALLED_PROFILE /= 'none';"
        "from orrery.cli.main import main; main(['at', 'now'], standalone_mode=False);"
        f"print(sorted({unused} & set(sys.modules)))"
    )
    environment = {name: value for name, value in os.environ.items() if name != "ORRERY_CONFIG"}
    output = subprocess.check_output([sys.executable, "-c", script], env=environment, encoding="utf-8")
    assert output.splitlines()[-1] == "[]"
