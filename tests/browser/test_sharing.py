import pytest
from playwright.sync_api import expect

from orrery.exhibit.commands import ClearFault, GoTo, Leave, LockVisitors, Park, PlayTour, Resume
from tests.browser.accessibility import violations
from tests.browser.gallery import (
    SMALL_PHONE,
    open_tab,
    press,
    shafts_show,
    type_date,
    wait_for_screen,
    wait_for_shafts,
)
from tests.web.running import wait_until

THE_LANDING = """[[stops]]
date = "20 July 1969"
pause_s = 600
caption = { en = "<b>Eagle</b> has landed", el = "Ο Αετός προσεληνώθηκε" }"""


def test_two_visitors_take_turns(lingering, live, visit):
    first, second = visit(), visit(viewport=SMALL_PHONE)
    type_date(first, "20 July 1969")
    wait_for_shafts(live, "20 July 1969")
    wait_for_screen(second, "20 July 1969")

    type_date(second, "24 August AD 79")
    expect(second.locator("#notice")).to_contain_text("You are next")
    expect(second.locator("#countdown")).to_contain_text("At most")
    expect(first.locator("#countdown")).to_contain_text("s left")
    assert violations(second) == []

    open_tab(second, "Crank")
    expect(second.locator("#wheel")).to_be_in_viewport(ratio=1)
    press(second, "+ day")
    open_tab(second, "Sky")
    second.get_by_label("As built").check()
    wait_for_screen(second, "25 August AD 79", "antikythera")
    assert shafts_show(live, "20 July 1969")
    assert live.exhibit.snapshot().waiting == 1

    first.goto("about:blank")
    wait_for_shafts(live, "25 August AD 79", "antikythera")
    expect(second.locator("#notice")).to_have_text("The machine is yours.")


def test_a_chosen_model_stays_ticked_while_a_slow_network_carries_it(live, visit):
    page, held = visit(), []
    page.route("**/api/goto*", lambda route: held.append(route))
    open_tab(page, "Sky")
    page.get_by_label("As built").click()
    live.exhibit.send(GoTo("first", 2440423.0))
    wait_for_screen(page, "20 July 1969")
    assert page.get_by_label("As built").is_checked()
    held[0].abort()


def test_neither_a_sleeping_phone_nor_another_language_costs_a_visitor_their_date(lingering, live, visit):
    live.exhibit.send(GoTo("first", 2440423.0))
    page = visit()
    type_date(page, "24 August AD 79")
    expect(page.locator("#notice")).to_contain_text("You are next")
    with page.expect_response(lambda response: "/api/goto" in response.url):
        page.request.post(f"{live.url}/api/leave")  # as the exhibit does for a phone that sleeps for minutes

    page.get_by_role("link", name="Ελληνικά").click()
    expect(page.locator("#countdown")).to_contain_text("Έως")
    live.exhibit.send(Leave("first"))
    wait_for_shafts(live, "24 August AD 79")


def test_when_the_machine_cannot_be_had_the_page_says_why_and_can_still_be_explored(live, visit):
    page = visit()
    notice = page.locator("#notice")
    live.exhibit.send(LockVisitors(True))
    expect(notice).to_contain_text("Staff are using the mechanism")
    type_date(page, "20 July 1969")
    wait_for_screen(page, "20 July 1969")
    assert live.exhibit.snapshot().showing == "today"
    press(page, "Back to the machine")
    expect(page.locator("#date")).not_to_contain_text("1969")
    live.exhibit.send(LockVisitors(False))

    live.rig.press_emergency_stop(True)
    expect(notice).to_contain_text("Please tell a member of staff")
    live.rig.press_emergency_stop(False)
    live.exhibit.send(ClearFault())
    live.exhibit.send(Park())
    expect(notice).to_contain_text("resting until opening time")
    live.exhibit.send(Resume())
    expect(notice).to_contain_text("The sky today")

    page.get_by_label("Explore on this screen only").check()
    type_date(page, "24 August AD 79")
    wait_for_screen(page, "24 August AD 79")
    assert live.exhibit.snapshot().showing == "today"


def test_a_lost_connection_is_shown_and_mends_itself(live, visit):
    page = visit()
    page.route("**/api/**", lambda route: route.abort())
    expect(page.locator("#notice")).to_contain_text("The connection is lost")
    live.exhibit.send(GoTo("someone else", 2440423.0))
    page.unroute("**/api/**")
    expect(page.locator("#date")).to_have_text("20 July AD 1969")
    expect(page.locator("#notice")).not_to_contain_text("lost")


@pytest.mark.parametrize("tour", [THE_LANDING], ids=["the landing"])
def test_the_wall_and_the_phone_show_its_caption_until_a_visitor_takes_over(live, visit):
    live.exhibit.send(PlayTour("curator"))
    wait_until(lambda: live.exhibit.snapshot().caption)
    wall = visit("/display?lang=el", viewport={"width": 960, "height": 540})
    phone = visit()
    expect(wall.locator("#caption")).to_have_text("Ο Αετός προσεληνώθηκε")
    expect(phone.locator("#notice")).to_contain_text("On tour")
    expect(phone.locator("#caption")).to_have_text("<b>Eagle</b> has landed")

    type_date(phone, "12 May 205 BC")
    expect(wall.locator("#date")).to_have_text("12 Μαΐου 205 π.Χ.")
    expect(wall.locator("#caption")).to_be_empty()
    wait_for_screen(wall, "12 May 205 BC")
    for part in ("#front svg", "#back svg", ".codes svg"):
        expect(wall.locator(part)).to_be_in_viewport(ratio=1)
    assert violations(wall) == []


def test_a_trip_to_the_sensors_is_explained_on_the_phone_and_on_the_wall(live, visit, monkeypatch):
    monkeypatch.setattr("orrery.motion.sensing.proof.TRIP_DEG_S", 0.01)  # however slowly the test runs
    monkeypatch.setattr("orrery.exhibit.upkeep.proving.AT_A_PAUSE_AFTER", 0)
    monkeypatch.setattr("orrery.exhibit.upkeep.proving.REGARDLESS_AFTER", 0)
    monkeypatch.setattr("orrery.exhibit.upkeep.proving.JOINS_IN_AFTER", 0)
    for path in ("/", "/display"):
        expect(visit(path).locator("#notice")).to_contain_text("checking their marks")
