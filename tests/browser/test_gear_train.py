import re

import numpy as np
import pytest
from playwright.sync_api import expect

from orrery import parse_date
from orrery.angles import wrap_signed
from orrery.mechanism.gearwork import gearwork_of
from tests.browser.accessibility import violations
from tests.browser.gallery import longitude, open_tab, press, too_wide, type_date, wait_for_shafts
from tests.web.running import wait_until

OTHER_WHEELS = '[mechanism]\ngears = "freeth-2021"\naperture = "ellipse"\naperture_offset = 0.3'

# Each wheel's outline as it is drawn, and where that is put on each date.
A_MACHINE = """
    const { Machine } = await import("/static/panel/inside/machine.js");
    const svg = document.createElementNS("http://www.w3.org/2000/svg", "svg");
    document.body.append(svg);
    const machine = await Machine.load(svg, await (await fetch("/wheels/parts.json")).json());
    machine.train.arrange({ facing: 1 });
"""

DRAWN_TEETH = """async (dates) => {
    A_MACHINE
    const wheels = [...svg.querySelectorAll("[data-wheel] .teeth")];
    const placings = wheels.map(() => []);
    for (const date of dates) {
        machine.turnTo(date, true);
        while (+svg.dataset.jd !== date.jd) await new Promise((resolve) => setTimeout(resolve, 20));
        wheels.forEach((teeth, index) => {
            const { a, b, e, f } = teeth.getCTM();
            placings[index].push([a, b, e, f]);
        });
    }
    return Object.fromEntries(wheels.map((teeth, index) =>
        [teeth.parentNode.dataset.wheel, [teeth.getAttribute("d"), placings[index]]]));
}""".replace("A_MACHINE", A_MACHINE)


RIM_LAGS_PX = """async (jd) => {
    A_MACHINE
    machine.turnTo({ jd, model: "antikythera" }, true);
    while (+svg.dataset.jd !== jd) await new Promise((resolve) => setTimeout(resolve, 20));
    const rims = () => [...svg.querySelectorAll(".reach")].map((rim) =>
        new DOMPoint(rim.r.baseVal.value, 0).matrixTransform(rim.getCTM()));
    for (let frame = 1; frame <= 100; frame++) machine.draw(jd + frame / 15, true);
    const running = rims();
    machine.draw(machine.shownJd);
    return rims().map(({ x, y }, index) => Math.hypot(x - running[index].x, y - running[index].y));
}""".replace("A_MACHINE", A_MACHINE)


class DrawnWheel:
    """Points are complex numbers, with a row for each date."""

    def __init__(self, path, placings):
        self.corners = np.array(re.findall(r"-?[\d.]+", path.split("Z")[0]), float).view(complex)
        self.turn, self.centre = np.array(placings, float).view(complex).T[:, :, np.newaxis]

    def edge(self):
        along = np.linspace(0, 1, 6, endpoint=False)[:, np.newaxis]
        points = (self.corners * (1 - along) + np.roll(self.corners, -1) * along).ravel()
        return self.centre + self.turn * points

    def clearance_mm(self, points):
        """On each date, how far outside this wheel's outline the nearest point is."""
        own = (points - self.centre) / self.turn
        side = (np.angle(own / self.corners[0]) / (2 * np.pi) % 1 * len(self.corners)).astype(int)
        start, end = self.corners.take(side, mode="wrap"), self.corners.take(side + 1, mode="wrap")
        return (-((own - start) * np.conj(end - start)).imag / abs(end - start)).min(axis=1)


def drawn_deg(page, wheel):
    """Clockwise from the front, whichever side is shown."""
    transform = page.locator(f"[data-wheel={wheel}]").get_attribute("transform")
    _, sin, _, cos, _, _ = map(float, re.findall(r"-?[\d.]+", transform))
    return np.degrees(np.arctan2(sin, cos))


def wait_for_wheel(page, wheel, wanted_deg):
    page.wait_for_selector(".gear-train[data-jd]")
    wait_until(lambda: abs(wrap_signed(drawn_deg(page, wheel) - wanted_deg)) < 0.05)


def lit(page):
    return set(page.locator("[data-wheel]:not(.dim)").evaluate_all("all => all.map((g) => g.dataset.wheel)"))


def middle_of(page, wheel):
    box = page.locator(f"[data-wheel={wheel}] .reach").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2


@pytest.mark.parametrize("live", ["", OTHER_WHEELS], indirect=True, ids=["default", "other wheels"])
def test_drawn_teeth_engage_and_never_overlap(live, visit):
    starts = [("1000 BC", "antikythera"), ("AD 2999", "antikythera"), ("AD 79", "tuned"), ("2024", "tuned")]
    days_on = [0, 0.13, 0.29, 0.47, 3.3, 17.1, 51.7, 99.2, 143.9, 177.7]
    dates = [{"jd": parse_date(day).jd + on, "model": model} for day, model in starts for on in days_on]
    page = visit("/display?show=wheels")
    drawn = {name: DrawnWheel(*how) for name, how in page.evaluate(DRAWN_TEETH, dates).items()}
    for mesh in gearwork_of(live.settings.mechanism.gearing).meshes:
        one, other = (drawn[wheel.name] for wheel in mesh)
        gap_mm = np.minimum(one.clearance_mm(other.edge()), other.clearance_mm(one.edge()))
        assert gap_mm.min() > 0 and gap_mm.max() < 0.2, mesh.driven.name
        other.turn = other.turn * np.exp(1j * np.pi / mesh.driven.teeth)  # half a tooth out, they must clash
        assert one.clearance_mm(other.edge()).max() < 0, mesh.driven.name
        other.turn = other.turn * np.exp(-1j * np.pi / mesh.driven.teeth)


def test_a_running_wheel_waits_only_while_its_move_is_too_small_to_see(visit):
    lags_px = visit("/display?show=wheels").evaluate(RIM_LAGS_PX, parse_date("2020").jd)
    assert 0.05 < max(lags_px) < 0.25


def test_the_wheels_are_fetched_when_opened_and_turn_with_the_date_and_the_crank(live, visit):
    page = visit()
    type_date(page, "1 June 2020")
    wait_for_shafts(live, "1 June 2020")
    fetched = page.evaluate("performance.getEntriesByType('resource').map((load) => load.name)")
    assert [name for name in fetched if "/inside/" in name or "/wheels/" in name] == []

    open_tab(page, "Inside")
    wait_for_wheel(page, "b3", longitude("moon", "1 June 2020"))
    page.get_by_role("slider", name="Crank").press("PageUp")
    wait_for_shafts(live, "1 July 2020")
    wait_for_wheel(page, "b3", longitude("moon", "1 July 2020"))
    wait_for_wheel(page, "mars-z", longitude("mars", "1 July 2020"))

    press(page, "Play")
    expect(page.locator("#inside-date")).not_to_have_text("1 July AD 2020")
    press(page, "Pause")
    assert live.exhibit.snapshot().target_jd == parse_date("1 July 2020").jd  # it ran on this screen only

    expect(page.locator("#no-gears")).to_be_empty()
    open_tab(page, "Sky")
    page.get_by_label("True sky").check()
    open_tab(page, "Inside")
    expect(page.locator("#no-gears")).to_contain_text("needs no gears")


def test_a_visitor_follows_a_path_lifts_it_and_touches_a_wheel(visit):
    page = visit()
    open_tab(page, "Inside")
    page.wait_for_selector(".gear-train[data-jd]")
    assert {"r1", "saturn-x", "q1"} < lit(page)
    page.get_by_role("radio", name="Games").check()
    assert lit(page) == {"a1", "b1", "b2", "l1", "l2", "m1", "m2", "n1", "n2", "o1"}

    assert middle_of(page, "n1") == pytest.approx(middle_of(page, "n2"), abs=0.5)
    for wanted in ("Wheel n2: 57 teeth", "Wheel n1: 53 teeth"):  # the second touch goes beneath the first
        page.touchscreen.tap(*middle_of(page, "n1"))
        expect(page.locator("#wheel-title")).to_have_text(wanted)
    expect(page.locator("#inside-words")).to_have_text(re.compile("cancels .* is lost"))

    page.get_by_role("slider", name="Lift the layers").fill("1")
    assert middle_of(page, "n1")[1] - middle_of(page, "n2")[1] > 15
    assert middle_of(page, "o1")[1] == pytest.approx(middle_of(page, "n2")[1], abs=0.5)  # still in mesh

    page.get_by_text("The wheels in words").click()
    listed = page.locator("#wheel-list li")
    expect(listed).to_have_count(10)
    expect(listed.last).to_have_text(re.compile("o1: 60 teeth.* survives.* 4 years. Meshes with: n2"))
    assert (violations(page), too_wide(page)) == ([], [])


@pytest.mark.parametrize(("motion", "glides"), [("no-preference", True), ("reduce", False)])
def test_the_wall_can_show_the_wheels_which_glide_unless_motion_is_reduced(live, visit, motion, glides):
    wall = visit(
        "/display?show=wheels&path=moon", viewport={"width": 640, "height": 360}, reduced_motion=motion
    )
    wall.wait_for_selector(".gear-train[data-jd]")
    assert {"k1", "e3", "b3"} < lit(wall) and "n1" not in lit(wall)
    wall.evaluate(
        """() => {
            const svg = document.querySelector(".gear-train");
            window.drawn = [];
            new MutationObserver(() => drawn.push(+svg.dataset.jd)).observe(svg, { attributes: true });
        }"""
    )
    jd = wall.request.post(f"{live.url}/api/goto", data={"date": "12 May 205 BC"}).json()["jd"]
    wait_for_wheel(wall, "b3", longitude("moon", "12 May 205 BC"))
    assert any(0 < abs(each - jd) <= 20 for each in wall.evaluate("drawn")) == glides
