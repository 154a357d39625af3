"""Where `orrery backup` and `orrery restore` are pointed, by someone with a stick in hand."""

import shlex

import pytest


@pytest.fixture
def back_up(orrery_cli, tmp_path):
    state = tmp_path / "state"
    state.mkdir()
    (state / "exhibit.json").write_text("{}")
    return lambda place: orrery_cli("backup", place, "--config", "simulator", "--state-dir", state)


def test_a_stick_that_is_not_mounted_is_not_taken_for_one(back_up, tmp_path):
    assert "There is no folder" in back_up(f"{tmp_path}/stick/").stderr
    assert not (tmp_path / "stick").exists()
    (tmp_path / "stick").mkdir()
    assert "own card" in back_up(tmp_path / "stick").stderr


def test_restore_names_the_newest_backup_and_a_command_that_can_be_pasted(back_up, orrery_cli, tmp_path):
    newest, card = tmp_path / "orrery-2027-03-25-101500.zip", tmp_path / "new card"
    back_up(newest)
    back_up(tmp_path / "orrery-2026-12-31-235959.zip")
    assert str(newest) in orrery_cli("restore", tmp_path, "--state-dir", card).stderr
    assert shlex.split(orrery_cli("restore", newest, "--state-dir", card).stdout.splitlines()[-1])[-1] == str(
        card
    )
