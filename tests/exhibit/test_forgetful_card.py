"""What must outlast a power cut, and the card under an overlay, on which nothing does."""

from pathlib import Path

import pytest

from orrery.cli.plumbing import card_warning
from orrery.exhibit.commands import EmergencyStop, GoTo, LockVisitors, SetModel
from orrery.exhibit.storage import stored_positions
from orrery.exhibit.storage.choices import ChoicesFile
from orrery.exhibit.storage.forgetful_card import forgets_at_power_off, overlay_at_next_boot
from orrery.exhibit.storage.stored_positions import StoredPositions
from orrery.exhibit.timing.timekeeper import ThisComputer
from orrery.exhibit.upkeep import disk_chores
from orrery.motion.status import Resting
from tests.exhibit.gallery import SmallGallery


@pytest.mark.parametrize(
    ("mounts", "boot_options", "forgets"),
    [
        ("/dev/mmcblk0p2 / ext4 rw\ntmpfs /run tmpfs rw", "", False),
        ("overlay / overlay rw,upperdir=/var/lib/docker/x/diff", "", False),
        ("overlay / overlay rw,upperdir=/upper/data", "quiet boot=overlay", True),
        ("tmpfs-root /media/rw tmpfs rw\noverlayroot / overlay rw,upperdir=/media/rw/overlay,a=b", "", True),
        ("overlayroot / overlay rw\n/dev/sda1 /var/lib/orrery ext4 rw", "overlayroot=tmpfs", False),
        ("/dev/mmcblk0p2 / ext4 ro\ntmpfs /var/lib tmpfs rw", "", True),
    ],
)
def test_a_card_under_an_overlay_is_known_to_forget(tmp_path, mounts, boot_options, forgets):
    (tmp_path / "mounts").write_text(mounts)
    (tmp_path / "cmdline").write_text(boot_options)
    assert forgets_at_power_off(Path("/var/lib/orrery"), tmp_path) is forgets


def test_on_such_a_card_a_position_is_believed_only_in_the_boot_that_wrote_it(tmp_path, monkeypatch):
    def recalled(boot_id):
        monkeypatch.setattr(ThisComputer, "boot_id", boot_id)
        return StoredPositions(tmp_path, simulated=False).recall()

    StoredPositions(tmp_path, simulated=False).remember({"saros": Resting(100.0)})
    monkeypatch.setattr(stored_positions, "forgets_at_power_off", lambda folder: True)
    assert recalled("monday") == {}
    StoredPositions(tmp_path, simulated=False).remember({"saros": Resting(900.0)})
    assert recalled("monday") == {"saros": Resting(900.0)}
    assert recalled("tuesday") == {}


@pytest.mark.parametrize(
    ("files", "due"),
    [
        ({}, False),
        ({"firmware/cmdline.txt": "overlayroot=tmpfs console=tty1 rootwait"}, True),
        ({"cmdline.txt": "boot=overlay console=tty1 rootwait"}, True),
        ({"firmware/cmdline.txt": "console=tty1 rootwait", "cmdline.txt": "boot=overlay"}, False),
    ],
)
def test_an_overlay_that_is_turned_on_is_known_before_the_restart(tmp_path, files, due):
    (tmp_path / "firmware").mkdir()
    for name, options in files.items():
        (tmp_path / name).write_text(options)
    assert overlay_at_next_boot(tmp_path) is due


@pytest.mark.parametrize(
    ("next_boot", "this_boot", "kept"), [(False, False, True), (True, False, False), (True, True, True)]
)
def test_no_position_is_left_to_go_stale_under_an_overlay(
    tmp_path, monkeypatch, orrery_cli, next_boot, this_boot, kept
):
    monkeypatch.setattr(stored_positions, "overlay_at_next_boot", lambda: next_boot)
    monkeypatch.setattr(stored_positions, "forgets_at_power_off", lambda folder: this_boot)
    orrery_cli("home", "saros", "--config", "simulator", "--fast", "--state-dir", tmp_path)
    assert ("saros" in StoredPositions(tmp_path, simulated=True).recall()) is kept


def test_staff_are_told_that_changes_will_not_last(tmp_path, monkeypatch):
    monkeypatch.setattr(disk_chores, "forgets_at_power_off", lambda folder: True)
    gallery = SmallGallery(tmp_path)
    assert "lost when the power goes off" in gallery.problems()["storage"]
    assert gallery.exhibit.health().ok


@pytest.mark.parametrize(
    ("command", "choice", "value"),
    [
        (LockVisitors(True), "locked", True),
        (SetModel("sky"), "model", "sky"),
        (EmergencyStop(), "halted", True),
    ],
)
def test_what_staff_choose_in_mid_move_is_on_the_card_when_they_are_answered(
    tmp_path, command, choice, value
):
    gallery = SmallGallery(tmp_path)
    gallery.send(GoTo("ann", 2_440_423.0))
    gallery.wait(0.5)
    assert gallery.now.status in ("moving", "homing")
    answer, saved = gallery.exhibit.submit(command), []
    answer.add_done_callback(lambda _: saved.append(ChoicesFile(gallery.state_dir).now))
    gallery.exhibit.tick()
    assert getattr(saved[0], choice) == value


def test_a_command_that_saves_says_so_too(tmp_path, monkeypatch, orrery_cli):
    assert "lost when" not in orrery_cli("install", "--root", tmp_path).stderr
    monkeypatch.setattr(card_warning, "forgets_at_power_off", lambda folder: True)
    home = ("home", "sun", "--config", "simulator", "--fast", "--state-dir")
    for command in (("install", "--root"), home):
        assert "lost when the power goes off" in orrery_cli(*command, tmp_path).stderr
