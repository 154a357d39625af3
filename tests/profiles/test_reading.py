"""Profiles as people save and type them."""

import json
import re
from pathlib import Path

import pytest

from orrery.errors import SettingsError
from orrery.settings import load_settings
from orrery_hardware.profile.bundled import bundled_profiles

SMALL = """format = 1  # réglé à 20 °C
name = "Musée"
[axes.moon]
steps_per_turn = "1650688/405"
hold = true
[axes.saros]
steps_per_turn = 3200
travel_deg = "endless"
[mechanism]
model = "sky"
"""


@pytest.fixture
def read(tmp_path):
    def read(content):
        path = tmp_path / "exhibit.toml"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load_settings(path)

    return read


def test_a_profile_means_what_it_says(read):
    settings = read(SMALL)
    assert settings.name == "Musée"
    assert settings.axes["moon"].steps_per_turn * 405 == 64 * 25792
    assert (settings.axes["moon"].hold, settings.axes["saros"].travel_deg) == (True, None)


def test_spirals_are_bounded_unless_the_profile_says_otherwise(read):
    axes = read("format = 1\n[axis_defaults]\nsteps_per_turn = 3200\n[axes.metonic]\n[axes.sun]").axes
    assert (axes["metonic"].travel_deg, axes["sun"].travel_deg) == (1800, None)


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"])
def test_the_editors_encoding_makes_no_difference(read, encoding, line_end):
    assert read(SMALL.replace("\n", line_end).encode(encoding)) == read(SMALL)


def test_letter_case_makes_no_difference(read):
    assert read(SMALL.upper().replace("MUSÉE", "Musée")) == read(SMALL)


def test_no_break_spaces_pasted_from_a_web_page_make_no_difference(read):
    assert read(SMALL.replace(" = ", "\xa0=\xa0")) == read(SMALL)


def test_text_in_a_code_page_that_cannot_be_told_is_refused_but_comments_in_it_are_not(read):
    plain = SMALL.replace("Musée", "Museum").replace("réglé à", "Σελήνη")
    assert read(plain.encode("cp1253")) == read(plain)
    with pytest.raises(SettingsError, match=r"line 2 .* Save the file as UTF-8"):
        read(SMALL.replace("Musée", "Μουσείο").replace("réglé à", "").encode("cp1253"))
    with pytest.raises(SettingsError, match=r"line 2.* Save the file as UTF-8"):
        read('format = 1\nname = "表示"'.encode("cp932"))


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("hold", "hodl", 'axes.moon.hodl: unknown key. Did you mean "hold"?'),
        ("[mechanism]", "[mechanisn]", 'Did you mean "mechanism"?'),
        ("axes.moon", "axes.mon", 'axes.mon: no such pointer. Did you mean "moon"?'),
        ("[mechanism]", "[axis_defaults]\nbacklash = 1\n[mechanism]", 'Did you mean "backlash_deg"?'),
        ("hold = true", "hold = true\nHOLD = false", "given twice"),
        ("hold = true", "backlash_deg = nan", "axes.moon.backlash_deg: should be"),
        ("hold = true", "backlash_deg = true", "should be a number"),
        ("hold = true", "backlash_deg = 1,5", "decimal point"),
        ("hold = true", "max_speed_deg_s = 0", "greater than or equal to 1"),
        ('"sky"', "“sky”", "straight quotes"),
        ("1650688/405", "1/0", "axes.moon.steps_per_turn: should be from"),
        ("1650688/405", "1e999999999", "axes.moon.steps_per_turn: should be from"),
        ("1650688/405", "200", "too coarse"),
        ('"endless"', "1000", "does not cover the dial"),
        ("format = 1", "format = 2", "later release"),
        ("format = 1", "", 'Begin the file with "format = 1"'),
        ('"sky"', "[" * 5000, "nested too deeply"),
        (SMALL, "", "no settings"),
        (SMALL, "\x00\x00\x01\x02", "not plain text"),
        (SMALL, "#" * 1_000_001, "over 1 MB"),
    ],
    ids=lambda text: text[:20],
)
def test_a_mistake_is_named_with_its_place(read, old, new, message):
    with pytest.raises(SettingsError, match=re.escape(message)) as refusal:
        read(SMALL.replace(old, new))
    assert "exhibit.toml" in str(refusal.value)


@pytest.mark.parametrize("config", ["pi_gpio", "/dev/zero", ".", "x" * 5000, ""], ids=lambda text: text[:9])
def test_what_is_no_profile_is_refused(orrery_cli, config):
    result = orrery_cli("check", "--config", config)
    assert (result.exit_code, result.stdout) == (2, "")
    assert 20 < len(result.stderr) < 400


@pytest.mark.parametrize("name", bundled_profiles())
def test_a_printed_profile_is_the_same_machine(orrery_cli, tmp_path, name):
    copy = tmp_path / "mine.toml"
    copy.write_text(orrery_cli("profile", name).stdout, encoding="utf-8")
    understood = [orrery_cli("check", "--config", config, "--json").stdout for config in (name, copy)]
    assert understood[0] == understood[1]
    assert ("crank" if name == "geared" else "sun") in json.loads(understood[0])["axes"]
    assert re.search(rf"^{name} .*\.$", orrery_cli("profile").stdout, re.MULTILINE)


def test_a_profile_of_format_1_still_opens():
    settings = load_settings(Path(__file__).parents[1] / "fixtures/formats/profile-1.toml")
    moon, metonic = settings.axes["moon"], settings.axes["metonic"]
    assert (str(moon.steps_per_turn), moon.max_speed_deg_s, moon.backlash_deg) == ("166400/21", 180, 0.6)
    assert (metonic.travel_deg, metonic.home_deg) == (1800, 3)


def test_check_finds_a_broken_tour(orrery_cli, tmp_path):
    (tmp_path / "exhibit.toml").write_text(SMALL + '[exhibit]\ntour = "walk.toml"', encoding="utf-8")
    (tmp_path / "walk.toml").write_text("format = 1\ncolour = 2")
    result = orrery_cli("check", "--config", tmp_path / "exhibit.toml")
    assert result.exit_code == 2
    assert "walk.toml: colour: unknown key" in result.stderr


def test_a_mistakes_line_is_not_taken_from_the_words_in_it(read):
    with pytest.raises(SettingsError, match="at line 3"):
        read('format = 1\n["line 99"]\n["line 99"]\n')
