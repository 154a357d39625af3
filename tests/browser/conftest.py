import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browser.gallery import PATIENCE_MS, PHONE, QUICK_MACHINE
from tests.web.running import running_exhibit

expect.set_options(timeout=PATIENCE_MS)


@pytest.fixture(scope="module")  # Playwright's event loop must not outlive these tests
def browser():
    chromium = shutil.which("chromium-headless-shell")  # the same engine, for 40 % less work
    assert chromium, "These tests need Debian's chromium-headless-shell on the PATH."
    with sync_playwright() as playwright:
        launched = playwright.chromium.launch(executable_path=chromium, args=["--disable-gpu"])
        yield launched
        launched.close()


@pytest.fixture
def tour():
    """The text of the exhibit's tour. Parametrize it to have one."""
    return ""


@pytest.fixture
def live(request, tmp_path, tour):
    """An exhibit of its own for each test. Parametrize it indirectly with more TOML."""
    profile = QUICK_MACHINE
    if tour:
        (tmp_path / "tour.toml").write_text(f"format = 1\n{tour}", "utf-8")
        profile = profile.replace('"none"', '"tour.toml"')
    with running_exhibit(tmp_path, getattr(request, "param", ""), profile=profile) as running:
        yield running


@pytest.fixture
def lingering(monkeypatch):
    """However slowly a test runs, no turn ends and no place is lost but by leaving."""
    monkeypatch.setattr("orrery.exhibit.showing.turns.LOOK_S", 600)
    monkeypatch.setattr("orrery.exhibit.showing.turns.ASLEEP_AFTER_S", 200)


@pytest.fixture
def visit(browser, live):
    """Opens a page as a new visitor. A script error or a request to another host fails the test."""
    contexts, complaints = [], []

    def on_console(message):
        # The browser also logs each refusal from the API, which the page is there to handle.
        refusal = "Failed to load resource" in message.text and "404" not in message.text
        if message.type == "error" and not refusal:
            complaints.append(message.text)

    def on_request(request):
        if not request.url.startswith((f"{live.url}/", "data:")):
            complaints.append(f"asked another host for {request.url}")

    def open_page(path="/", **options):
        usual = {"viewport": PHONE, "has_touch": True, "reduced_motion": "reduce", "locale": "en-GB"}
        contexts.append(context := browser.new_context(**usual | options))
        context.set_default_timeout(PATIENCE_MS)
        context.add_init_script("delete SubmitEvent.prototype.submitter")  # as before iOS 15.4
        page = context.new_page()
        page.on("console", on_console)
        page.on("pageerror", lambda error: complaints.append(error.stack))
        page.on("request", on_request)
        page.goto(live.url + path)
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert complaints == []
