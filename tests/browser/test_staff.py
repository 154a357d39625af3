import re
import time

import pytest
from playwright.sync_api import expect

from orrery.angles import wrap_signed
from orrery.dates import jd_from_unix
from orrery.exhibit.commands import SetTime
from tests.browser.accessibility import violations
from tests.browser.gallery import MAGNIFIED, SMALL_PHONE, press, too_wide
from tests.web.running import PASSWORD, TWO_POINTERS, running_exhibit, wait_until


@pytest.fixture
def live(tmp_path):
    with running_exhibit(tmp_path, profile=TWO_POINTERS, speed=5) as running:
        running.set_password()
        yield running


def log_in(page):
    page.get_by_label("Staff password").fill(PASSWORD)
    page.get_by_role("button", name="Log in").click()
    expect(page.get_by_role("button", name="Stop", exact=True)).to_be_visible()


def test_staff_see_a_fault_in_plain_words_and_clear_it(live, visit):
    page = visit("/staff")
    assert violations(page) == []
    log_in(page)
    summary = page.locator("#summary")
    expect(summary).to_contain_text("All is well")

    live.rig.press_emergency_stop(True)
    expect(summary).to_contain_text("Stopped by a fault")
    expect(summary).to_contain_text(re.compile("emergency stop", re.IGNORECASE))
    page.locator("summary", has_text="Moon").click()
    assert violations(page) == []
    for size in (MAGNIFIED, SMALL_PHONE):
        page.set_viewport_size(size)
        assert too_wide(page) == []

    live.rig.press_emergency_stop(False)
    press(page, "Clear the fault")
    expect(summary).to_contain_text("All is well")
    assert page.request.post(f"{live.url}/api/goto", data={"date": "AD 79"}).status == 202


def test_staff_jog_a_pointer_and_set_the_time_from_their_phone(live, visit):
    live.exhibit.send(SetTime(time.time() + 400 * 86400))
    page = visit("/staff")
    log_in(page)
    press(page, "Set the time from this phone")
    wait_until(lambda: abs(live.exhibit.now_jd() - jd_from_unix(time.time())) < 0.01)

    press(page, "Stop")
    expect(page.locator("#headline")).to_have_text("Paused for staff")
    live.wait_for("idle")
    moon = live.rig.shafts["moon"]
    start_deg = moon.angle_deg
    page.locator("summary", has_text="Moon").click()
    press(page, "Jog Moon +10°")
    wait_until(lambda: abs(wrap_signed(moon.angle_deg - start_deg) - 10) <= 360 / 1600)
    press(page, "Carry on")
    wait_until(lambda: not live.exhibit.snapshot().maintenance)


def test_the_staff_page_works_without_javascript(live, visit):
    page = visit("/staff", java_script_enabled=False)
    log_in(page)
    press(page, "Lock visitors out")
    expect(page.locator("#summary")).to_contain_text("visitors are locked out")
    press(page, "Log out")
    expect(page.get_by_label("Staff password")).to_be_visible()
