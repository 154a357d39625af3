"""The walk, the names under a finger, the card, the class, and what a screen reader hears."""

import re

import pytest
from PIL import Image
from playwright.sync_api import expect

from orrery.exhibit.commands import GoTo, Leave, LockVisitors
from orrery_web.panel.walk import STEPS
from tests.browser.accessibility import violations
from tests.browser.gallery import (
    SMALL_PHONE,
    WALL,
    open_tab,
    press,
    shafts_show,
    type_date,
    wait_for_screen,
    wait_for_shafts,
)
from tests.web.running import PASSWORD, wait_until

CHILDS_WORDS_A_MINUTE = 130
TWO_STOPS = """stops = [
    { date = "AD 79", pause_s = 1, caption = "Vesuvius" },
    { crank_days = 2, pause_s = 1, caption = "Two days on" },
]"""


def test_the_walk_is_short_points_at_the_dial_and_needs_no_turn(lingering, live, visit):
    assert sum(len(f"{step.title} {step.text}".split()) for step in STEPS) < CHILDS_WORDS_A_MINUTE
    live.exhibit.send(GoTo("first", 2_440_423.0))
    page = visit(viewport=SMALL_PHONE, reduced_motion="no-preference")
    expect(page.get_by_role("button", name="What is this?")).to_be_in_viewport(ratio=1)
    type_date(page, "AD 79")
    press(page, "What is this?")
    for step in STEPS:
        expect(page.get_by_text(step.text)).to_be_in_viewport(ratio=1)
        expect(page.locator(".face:visible .lit").first).to_be_attached()
        if step.name == "loop":  # Mars turned back at 28° of Aries, and went on again at 15°
            page.wait_for_function(
                """() => {
                    const turn = document.querySelector("[data-pointer=mars]").getAttribute("transform");
                    const [was, now] = [window.marsDeg, (window.marsDeg = parseFloat(turn.slice(7)))];
                    return now < was && was < 40 && was - now < 3;
                }"""
            )
            expect(page.locator("#date")).to_be_hidden()
        if step.name == "survival":
            assert violations(page) == []
        page.locator("#walk-next").click()
    expect(page.get_by_role("button", name="What is this?")).to_be_focused()
    expect(page.locator("#notice")).to_contain_text("You are next")
    assert shafts_show(live, "20 July 1969")


def test_a_small_phone_warns_of_the_sun_without_scrolling_and_keeps_the_wheels_names_apart(visit):
    page = visit(viewport=SMALL_PHONE, locale="de-DE")
    type_date(page, "8. April 2024")
    warning = page.locator("#date-panel").get_by_text("Finsternisbrille")
    expect(warning).to_be_in_viewport(ratio=1)
    box = warning.bounding_box()
    assert box["y"] + box["height"] <= page.locator("#more").bounding_box()["y"]
    open_tab(page, "Innen")
    page.wait_for_function(
        """() => {
            if (!document.querySelector(".gear-train[data-jd^='2460409']")) return false;
            const names = [...document.querySelectorAll(".gear-train > :not(.dim) > text")];
            const boxes = names.map((name) => name.getBoundingClientRect());
            const before = (a, b) => a.right <= b.left + 1 || a.bottom <= b.top + 1;
            const apart = (a, b) => a === b || before(a, b) || before(b, a);
            return boxes.length > 2 && boxes.every((a) => boxes.every((b) => apart(a, b)));
        }"""
    )


def test_a_touch_or_a_key_names_each_pointer_and_dial(visit):
    page = visit()
    type_date(page, "20 July 1969")
    wait_for_screen(page, "20 July 1969")

    def touch(selector):
        page.locator(selector).tap(force=True)
        name = page.locator("#named").inner_text()
        page.locator(".face:visible").press("Escape")
        return name

    for body in ("Sun", "Moon", "Mercury", "Venus", "Mars", "Jupiter", "Saturn"):
        assert touch(f"[data-pointer={body.lower()}] [data-upright]") == body
    assert touch("#front svg").startswith("The Earth")
    assert touch("[data-cell=zodiac-1]").startswith("The zodiac")
    assert touch("[data-cell=egyptian-2]").startswith("The Egyptian calendar")
    press(page, "Turn over")
    for cell, words in {"metonic-200": "Greek calendar", "games-1": "games", "exeligmos-2": "hours"}.items():
        assert words in touch(f"[data-cell={cell}]")
    heard = set()
    for _ in range(5):
        page.locator("#back").press("Enter")
        heard.add(page.locator("#named").inner_text())
    assert len(heard) == 5 and any("Saros" in name for name in heard)


def test_a_birthday_ends_in_a_card_and_each_change_is_announced_once_in_order(lingering, live, visit):
    live.exhibit.send(GoTo("first", 2_451_545.0))
    wait_for_shafts(live, "1 January 2000")
    page = visit(accept_downloads=True)
    expect(page.locator("#front svg")).to_be_visible()
    page.wait_for_function("document.getElementById('wheel').ariaValueNow === '2451545'")
    page.evaluate(
        """() => {
            window.heard = [];
            for (const region of document.querySelectorAll("[role=status], [role=alert], [aria-live]")) {
                new MutationObserver(() => region.textContent && heard.push(region.textContent))
                    .observe(region, { childList: true, characterData: true, subtree: true });
            }
            addEventListener("focusin", ({ target: to }) => to.matches("h2") && heard.push(to.textContent));
        }"""
    )
    sent = []
    page.on("request", lambda request: request.method == "POST" and sent.append(request.url))
    press(page, "My birthday", "1960s", "1969", "July", "20")
    with page.expect_download() as saving:
        page.get_by_role("link", name="Save the card").click()
    assert [url.partition("?")[0] for url in sent] == [f"{live.url}/api/goto"]
    with Image.open(saving.value.path()) as card:
        assert card.size == (1240, 1748)
        red, green, blue = card.convert("RGB").getpixel((620, 770))  # the Earth, at the dial's hub
        assert blue > green > red
    # JD 2440423 is 991,785 days into the era of Nabonassar: 2,717 years of 365, two months of 30, and 20.
    assert re.search(
        "20 July AD 1969.*crescent Moon, 3[0-3]% lit.*Greek calendar: Day [5-7] of.*Day 21 of Hathyr",
        page.locator("#card-sheet").get_attribute("alt"),
        re.DOTALL,
    )
    page.emulate_media(media="print")
    expect(page.locator("#card-sheet")).to_be_visible()
    expect(page.locator("main")).to_be_hidden()
    page.emulate_media(media="screen")
    press(page, "Your birthday card")
    assert violations(page) == []
    page.keyboard.press("Escape")

    live.exhibit.send(Leave("first"))
    expect(page.locator("#notice")).to_have_text("The machine is yours.")
    type_date(page, "31 June 1985")
    expect(page.get_by_role("alert")).not_to_be_empty()
    type_date(page, "3 June 1985")
    wait_for_shafts(live, "3 June 1985")
    expect(page.locator("#notice")).to_have_text("The machine is yours.")
    expect(page.locator("#card")).to_be_hidden()
    open_tab(page, "Crank")
    press(page, "+ day", "+ day")
    wait_for_shafts(live, "5 June 1985")
    heard = page.evaluate("heard")
    if "on their way" in heard[6]:  # unless so short a move fell between two polls
        del heard[6]
    expected = [
        "When were you born?", "Which year?", "AD 1969: which month?", "July AD 1969: which day?",
        "You are next.", "20 July AD 1969. The Sun", "The machine is yours.",
        "There is no 31 June", "The pointers are on their way", "3 June AD 1985. The Sun",
        "The machine is yours.",
    ]  # fmt: skip
    assert len(heard) == len(expected) and all(map(str.startswith, heard, expected)), heard


@pytest.mark.parametrize("tour", [TWO_STOPS], ids=["two stops"])
def test_a_guide_has_the_whole_panel_and_the_phones_and_the_wall_follow(live, visit, monkeypatch):
    live.set_password()
    wall, pupil, guide = visit("/display", viewport=WALL), visit(), visit("/staff")
    expect(wall.get_by_text(STEPS[0].text)).to_be_in_viewport(ratio=1)  # before the tour begins
    assert violations(wall) == []
    type_date(pupil, "1 January 2000")
    guide.get_by_label("Staff password").fill(PASSWORD)
    press(guide, "Log in", "Lead a class")
    expect(guide.locator("#notice")).to_contain_text("You are leading")
    assert violations(guide) == []
    type_date(pupil, "4 July 1776")
    expect(pupil.locator("#date")).to_have_text("4 July AD 1776")

    type_date(guide, "20 July 1969")
    expect(guide.locator("#date")).to_have_text("20 July AD 1969")
    open_tab(guide, "Crank")
    press(guide, "+ day")
    open_tab(guide, "Sky")
    guide.get_by_label("As built").check()
    wait_for_shafts(live, "21 July 1969", "antikythera")
    for follower in (pupil, wall):
        wait_for_screen(follower, "21 July 1969", "antikythera")
        expect(follower.locator("#notice")).to_contain_text("A guide is leading")
    expect(wall.locator("#walk")).to_be_hidden()

    for caption in ("Vesuvius", "Two days on"):
        press(guide, "Next stop")
        expect(pupil.locator("#caption")).to_have_text(caption)
        expect(wall.locator("#caption")).to_have_text(caption)
    expect(guide.locator("#stop-number")).to_have_text("Stop 2 of 2")

    monkeypatch.setattr("orrery.exhibit.showing.visitor_lock.LOCK_LASTS_S", 0)
    live.exhibit.send(LockVisitors(False))
    with guide.expect_response(lambda answer: "/api/staff/lock" in answer.url and answer.ok):
        press(guide, "Lock visitors out")
    wait_until(lambda: not live.exhibit.snapshot().locked)  # it is again a lock that ends if forgotten
    live.exhibit.send(LockVisitors(True))
    press(guide, "End the class")
    expect(guide.get_by_role("button", name="Lead a class")).to_be_visible()
    assert not live.exhibit.snapshot().locked
