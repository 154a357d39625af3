import zipfile

import pytest
from playwright.sync_api import expect

from orrery_web.login.credentials import Credentials, CredentialsFile, hash_password
from tests.browser.accessibility import violations
from tests.browser.gallery import PATIENCE_MS, PHONE, press, too_wide
from tests.curating.desk import PROFILE
from tests.exhibit.service_process import Service
from tests.web.running import PASSWORD

CAPTION = "<img src=x onerror=alert(1)> The dial begins."
LOGO = """<svg xmlns="http://www.w3.org/2000/svg" width="90" height="30" onload="alert(1)">
<script>alert(2)</script><circle cx="15" cy="15" r="12" fill="red"/></svg>"""


@pytest.fixture
def page(browser):
    complaints = []
    with browser.new_context(viewport=PHONE, locale="en-GB") as context:
        context.set_default_timeout(PATIENCE_MS)
        opened = context.new_page()
        opened.on("pageerror", lambda error: complaints.append(error.stack))
        opened.on("dialog", lambda dialog: (complaints.append(dialog.message), dialog.dismiss()))
        yield opened
    assert complaints == []


def log_in(page, service):
    page.goto(f"{service.wait_until_serving().url}staff")
    page.get_by_label("Staff password").fill(PASSWORD)
    press(page, "Log in")


def go_to(page, name):
    page.get_by_role("link", name=name, exact=True).click()


def field(page, key):
    return page.locator(f'[id="{key}"]')


def save(page, outcome="Saved, and in use"):
    press(page, "Save")
    expect(page.locator("#status")).to_contain_text(outcome)


def write_a_tour(page, folder):
    go_to(page, "Tour")
    press(page, "Add a stop")
    field(page, "stops.3.date").fill("03/04/205 BC")
    field(page, "stops.3.caption.en").fill(CAPTION)
    save(page, "One mistake is marked")
    expect(field(page, "note-stops.3.date")).to_contain_text("3 April")
    field(page, "stops.3.date").fill("12 may 205 bce")
    expect(field(page, "note-stops.3.date")).to_have_text("12 May 205 BC, 12:00 UT (Julian)")
    assert (violations(page), too_wide(page)) == ([], [])
    press(page, "Try on the screen")
    expect(page.get_by_role("dialog")).to_contain_text(CAPTION)
    press(page, "Close", "Move stop 3 up", "Move stop 2 up")
    page.locator("#summary-3").click()
    press(page, "Delete stop 3")

    page.reload()
    expect(page.locator("#summary-1")).to_contain_text(CAPTION)
    with (folder / "tour.toml").open("a") as tour:
        tour.write("pause_s = 9\n")
    save(page, "Someone else has changed the tour")
    press(page, "Replace theirs")
    expect(page.locator("#status")).to_contain_text("Saved")


def set_hours(page):
    go_to(page, "Hours")
    page.get_by_label("Every day").fill("8am-8pm")
    press(page, "Add a season")
    for key, text in {"from": "1 November", "to": "31 March", "daily": "8:30-15:30"}.items():
        field(page, f"seasons.1.{key}").fill(text)
    press(page, "Add a closed day")
    page.get_by_label("Closed day 2", exact=True).fill("Orthodox Easter")
    save(page)
    assert too_wide(page) == []


def test_a_curator_needs_no_terminal_and_a_kill_loses_nothing(page, tmp_path):
    profile, state = tmp_path / "exhibit.toml", tmp_path / "state"
    profile.write_text(PROFILE.replace("[exhibit]", '[exhibit]\ntour = "tour.toml"'))
    (tmp_path / "tour.toml").write_text(
        'format = 1\n# ours\n[[stops]]\ndate = "today"\n[[stops]]\ncrank_days = 3\n'
    )
    (tmp_path / "ours.svg").write_text(LOGO)
    CredentialsFile(state).write(Credentials(hash_password(PASSWORD)))

    with Service(profile, state) as service:
        log_in(page, service)
        write_a_tour(page, tmp_path)
        set_hours(page)
        go_to(page, "Museum")
        page.get_by_role("checkbox", name="Greek").uncheck()
        page.evaluate("window.confirm = () => true")
        press(page, "Discard mine")
        expect(page.get_by_label("The museum’s name in Greek")).to_be_visible()
        page.get_by_label("The museum’s name in English").fill("Museum of Kythera")
        save(page)
        page.get_by_label("Choose a logo").set_input_files(tmp_path / "ours.svg")
        expect(page.locator("#status")).to_have_text("The logo is saved.")
        go_to(page, "Backup")
        with page.expect_download() as download:
            go_to(page, "Download a backup")
        with zipfile.ZipFile(download.value.path()) as backup:
            assert CAPTION in backup.read("tour.toml").decode() and "logo.png" in backup.namelist()
        assert service.kill() == -9

    with Service(profile, state) as service:
        log_in(page, service)
        go_to(page, "Tour")
        expect(page.locator(".entry > summary")).to_contain_text([CAPTION, "today"])
        expect(page.locator(".entry")).to_have_count(2)
        go_to(page, "Hours")
        expect(page.locator('[data-date$="-01-15"]').first).to_have_attribute("title", "08:30-15:30")
        expect(page.locator('[data-date$="-07-15"]').first).to_have_attribute("title", "08:00-20:00")
        expect(field(page, "note-closed_days.2")).to_contain_text("Orthodox Easter, every year. Next: Sunday")
        expect(page.get_by_role("button", name="Undo the change to the logo")).to_be_visible()
        page.goto(service.url)
        expect(page.locator(".museum")).to_have_text("Museum of Kythera")
        expect(page.locator(".museum img")).to_have_js_property("naturalWidth", 900)
    assert "# ours" in (tmp_path / "tour.toml").read_text()
    assert '"1650688/405"  # measured' in profile.read_text()
