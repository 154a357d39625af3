"""Settings that are edited while the exhibit runs take effect with no restart."""

import pytest

from orrery.exhibit.commands import Crank
from orrery.exhibit.refusals import Reason
from tests.exhibit.gallery import SMALL_MACHINE, SmallGallery


@pytest.fixture
def edited(tmp_path):
    """Has stood on today, and would have stayed there all day."""

    def edit(lines):
        gallery = SmallGallery(tmp_path, "[exhibit]\nstay_s = 86400\n").settled()
        gallery.profile.write_text(f"{SMALL_MACHINE}[exhibit]\n{lines}\n")
        gallery.exhibit.files.refresh()
        return gallery

    return edit


def test_a_shorter_stay_applies_to_the_date_on_show(edited):
    gallery = edited("stay_s = 5")
    gallery.wait_until(lambda: gallery.now.showing == "tour", within_s=10)


def test_a_lower_duty_limit_rests_the_motors(edited):
    gallery = edited("stay_s = 86400\nduty_percent = 5")
    gallery.send(Crank("ann", gallery.jd + 800, days_per_s=5))
    gallery.wait_until(lambda: gallery.now.unavailable is Reason.COOLING, within_s=60)


def test_pointers_are_proved_as_often_as_it_now_says(edited):
    gallery = edited("stay_s = 86400\nprove_every_s = 600")
    gallery.wait(650)
    assert max(gallery.exhibit.proof_ages_s().values()) < 600
