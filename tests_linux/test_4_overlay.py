"""The overlay file system is turned on. Each of three more boots begins with the same old positions."""

import json

import pytest

from tests_linux.exhibit import FIRST_TURN_JD, LAST_TURN_JD, assert_the_shafts_show, problems, show
from tests_linux.guest import OVERLAY

POSITIONS = "cat /var/lib/orrery/positions.json"


def test_it_drops_its_positions_when_stopped_for_a_restart_into_the_overlay(guest):
    guest.run(
        "sudo mkdir /boot/firmware",
        f"echo {OVERLAY} | sudo tee /boot/firmware/cmdline.txt",
        "sudo systemctl stop orrery",
    )
    assert json.loads(guest.run(POSITIONS))["axes"] == {}
    guest.run("sudo rm -r /boot/firmware", "sudo systemctl start orrery")
    guest.wait_until_at_rest()
    show(guest, FIRST_TURN_JD)


@pytest.fixture(scope="module")
def sealed(guest):
    """While the service is stopped, so that its positions stay on the card."""
    guest.run("sudo systemctl stop orrery", "sync")
    assert json.loads(guest.run(POSITIONS))["axes"]["saros"]["angle_deg"] < 360


@pytest.mark.parametrize("jd", [LAST_TURN_JD, LAST_TURN_JD - 1000, FIRST_TURN_JD])
def test_it_stays_right_and_tells_staff_that_changes_will_not_last(guest, sealed, jd):
    guest.cut_the_power()
    guest.power_on(OVERLAY)
    guest.wait_until_at_rest()
    assert "lost when the power goes off" in problems(guest)["storage"]
    assert "axis" not in problems(guest)
    assert guest.api("staff/status")["model"] == "antikythera"
    show(guest, jd)
    assert_the_shafts_show(guest, jd, "antikythera", moon_zero_deg=18)
    guest.api("staff/model", {"model": "sky"})  # to be forgotten
    guest.run("sync")
