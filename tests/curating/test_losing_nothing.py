"""The editor by itself: what it must never overwrite, and what a power cut leaves."""

import stat

import pytest

from orrery.curating import card
from orrery.curating.card import ConflictError
from orrery.curating.editor import Editor
from orrery.exhibit.storage.profile_file import ProfileFile
from orrery.exhibit.upkeep.edited_files import EditedFiles
from orrery.settings import load_settings
from tests.curating.desk import PROFILE, picture

TOUR = {"stops": [{"date": "AD 79"}]}


@pytest.fixture
def profile(tmp_path):
    (path := tmp_path / "exhibit.toml").write_text(PROFILE)
    return path


@pytest.fixture
def editor(profile, tmp_path):
    return Editor(EditedFiles(load_settings(profile), ProfileFile(profile, None, None), tmp_path / "state"))


def undo(editor):
    editor.undo(editor.last_change()[1])


def test_wherever_the_power_fails_the_profile_names_only_files_that_are_there(editor, profile, monkeypatch):
    write, there = card._write, []

    def write_and_look(*args):
        write(*args)
        exhibit = load_settings(profile).exhibit
        named = {exhibit.tour, exhibit.logo} - {"bundled", None}
        there.extend((profile.parent / name).exists() for name in named)

    monkeypatch.setattr(card, "_write", write_and_look)
    editor.save("tour", TOUR, None)
    undo(editor)
    editor.set_logo(picture())
    editor.set_logo(None)
    undo(editor)
    assert there and all(there)


def test_undo_spares_a_later_change_and_a_later_hand_edit(editor, tmp_path):
    editor.save("museum", {"turn_s": 45}, None)
    _, seen = editor.last_change()
    editor.save("tour", TOUR, None)
    with pytest.raises(ConflictError, match="Someone else"):
        editor.undo(seen)
    with (tmp_path / "tour.toml").open("a") as tour:
        tour.write("pause_s = 9\n")
    with pytest.raises(ConflictError, match="edited by hand"):
        undo(editor)
    assert editor.read("tour").document == {"stops": [{"date": "AD 79", "pause_s": 9}]}


@pytest.mark.parametrize("logo", ["ours.jpg", "shared/ours.png"])
def test_files_that_are_not_the_editors_own_are_left_alone(editor, profile, tmp_path, logo):
    profile.write_text(PROFILE.replace("[exhibit]", f'[exhibit]\nlogo = "{logo}"'))
    (tmp_path / "shared").mkdir()
    theirs = [tmp_path / name for name in (logo, "logo.png", "tour.toml")]
    for path in theirs:
        path.write_text("theirs")
    editor.save("tour", TOUR, None)
    editor.set_logo(picture())
    assert [path.read_text() for path in theirs] == ["theirs"] * 3
    exhibit = load_settings(profile).exhibit
    assert (exhibit.tour, exhibit.logo) == ("tour-2.toml", "logo-2.png")


def test_the_record_for_undoing_is_private_since_it_holds_the_profiles_passwords(editor, tmp_path):
    editor.save("museum", {"turn_s": 45}, None)
    assert stat.S_IMODE((tmp_path / "state/undo.json").stat().st_mode) == 0o600


def test_deleting_every_moment_does_not_bring_the_bundled_ones_back(editor):
    assert editor.read("moments").document["moments"]
    assert editor.save("moments", {"moments": []}, None).document == {"moments": []}
