import csv
import io
import re
from dataclasses import replace

import pytest
from prometheus_client.parser import text_string_to_metric_families

from orrery.angles import wrap_signed
from orrery.exhibit.commands import Home, Jog, Stop
from orrery.settings import load_settings
from tests.web.running import PASSWORD, TWO_POINTERS, running_exhibit, wait_until


def metrics(client):
    families = text_string_to_metric_families(client.get("/metrics").text)
    return {(s.name, *s.labels.values()): s.value for family in families for s in family.samples}


def test_a_jog_turns_one_shaft_by_that_much(live, script):
    script.post("/api/staff/stop")
    live.wait_for("idle")
    moon, sun = live.rig.shafts["moon"], live.rig.shafts["sun"]
    moon_deg, sun_deg = moon.angle_deg, sun.angle_deg
    assert script.post("/api/staff/jog", json={"axis": "moon", "degrees": -10}).json["maintenance"]
    wait_until(lambda: abs(wrap_signed(moon.angle_deg - moon_deg) + 10) <= 360 / 1600)
    assert sun.angle_deg == sun_deg
    assert not script.post("/api/staff/resume").json["maintenance"]


def test_a_pointer_that_reads_wrong_is_corrected_in_the_profile(live, script, tmp_path):
    script.post("/api/staff/stop")
    live.wait_for("idle")
    believed_deg = script.get("/api/staff/status").json["axes"]["moon"]["angle_deg"]
    reading = {"axis": "moon", "degrees": (believed_deg + 2) % 360}
    assert script.post("/api/staff/set-zero", json=reading).status_code == 202
    saved = load_settings(tmp_path / "exhibit.toml")
    assert saved.axes["moon"].home_deg == pytest.approx(live.settings.axes["moon"].home_deg + 2, abs=0.01)


def test_staff_can_carry_on_though_a_pointer_is_out_of_service(tmp_path):
    with running_exhibit(tmp_path, profile=TWO_POINTERS, speed=10) as live:
        live.set_password()
        live.rig.shafts["sun"].break_sensor("missing")
        live.exhibit.send(Home("sun"))
        wait_until(lambda: live.exhibit.snapshot().axes["sun"].state == "out_of_service")
        live.exhibit.send(Stop())
        staff = live.app.test_client()
        staff.post("/staff/login", data={"password": PASSWORD})
        page = staff.get("/staff").text
    assert "Clear the fault" in page
    assert "Carry on" in page


def test_a_machine_that_turns_for_staff_is_not_called_paused(live, script, monkeypatch):
    script.post("/api/staff/stop")
    script.post("/staff/login", data={"password": PASSWORD})
    turning = replace(live.exhibit.snapshot(), status="moving", proving=False)
    monkeypatch.setattr(live.exhibit, "snapshot", lambda: turning)
    assert "Turning for staff" in script.get("/staff").text


def test_the_page_gives_what_a_pointer_reads_on_a_zodiac_of_unequal_signs(tmp_path):
    with running_exhibit(tmp_path, '[mechanism]\nzodiac = "system-a"', profile=TWO_POINTERS) as live:
        live.set_password()
        live.exhibit.send(Stop())
        live.wait_for("idle")
        client = live.app.test_client()
        client.post("/staff/login", data={"password": PASSWORD})
        shown = re.findall(r'angle">([\d.]+)°', client.get("/staff").text)
        assert shown == [f"{live.exhibit.snapshot().pointers[name]:.1f}" for name in ("sun", "moon")]


def test_a_bad_staff_request_is_explained(script):
    for route, body, words in [
        ("jog", {"axis": "mon", "degrees": 1}, "moon"),
        ("jog", {"axis": "moon", "degrees": 361}, "360"),
        ("lock", {"locked": "yes"}, "boolean"),
        ("stop", {"axis": "moon"}, "Send no body"),
        ("time", {"unix_s": 1e18}, ""),
    ]:
        response = script.post(f"/api/staff/{route}", json=body)
        assert response.status_code == 400, body
        assert words in response.json["error"]


def test_parking_releases_the_coils_and_is_healthy(live, script):
    script.post("/api/staff/park")
    live.wait_for("parked")
    wait_until(lambda: not any(shaft.energised for shaft in live.rig.shafts.values()))
    assert script.get("/healthz").status_code == 200
    script.post("/api/staff/wake")
    assert script.post("/api/goto", json={"date": "AD 79"}).status_code == 202


def test_staff_set_the_model_and_the_time(script):
    assert script.post("/api/staff/model", json={"model": "antikythera"}).json["model"] == "antikythera"
    assert script.get("/api/at?date=AD 79").json["model"] == "antikythera"
    script.post("/api/staff/time", json={"unix_s": 2_000_000_000})
    assert script.get("/api/at?date=today").json["date"].startswith("18 May AD 2033")


def test_a_fault_shows_everywhere_until_it_is_cleared(live, script):
    assert script.get("/healthz").json["ok"]
    script.post("/api/staff/emergency-stop")
    live.wait_for("fault")
    health = script.get("/healthz")
    assert (health.status_code, health.json["ok"]) == (503, False)
    assert {"code": "fault", "severity": "error"} in health.json["problems"]
    assert "stop" in script.get("/api/staff/status").json["fault"].lower()
    measured = metrics(script)
    assert (measured["orrery_healthy",], measured["orrery_faults_total",]) == (0, 1)
    assert measured["orrery_status", "fault"] == 1
    script.post("/api/staff/clear-fault")
    wait_until(lambda: script.get("/healthz").status_code == 200)


def test_metrics_and_daily_counts_count_a_visit(live, script):
    before, start_deg = metrics(script), live.rig.shafts["moon"].angle_deg
    script.post("/api/goto", json={"date": "12 May 205 BC"})
    wait_until(lambda: live.exhibit.snapshot().jd == 1646679)
    live.wait_for("idle")
    grown = {key: value - before[key] for key, value in metrics(script).items()}
    assert (grown["orrery_visitor_turns_total",], grown["orrery_moves_total",]) == (1, 1)
    turned_deg = abs(wrap_signed(live.rig.shafts["moon"].angle_deg - start_deg))
    assert grown["orrery_axis_travel_degrees_total", "moon"] == pytest.approx(turned_deg, abs=1)
    assert grown["orrery_axis_slips_total", "moon"] == 0

    sheet = script.get("/api/staff/counts.csv")
    rows = list(csv.DictReader(io.StringIO(sheet.text)))
    assert list(rows[0]) == ["day", "moves", "turns", "slips", "faults"]
    assert sum(int(row["turns"]) for row in rows) == 1
    assert [day["day"] for day in script.get("/api/staff/counts").json] == [row["day"] for row in rows]


def test_text_from_the_settings_stays_text_and_passwords_stay_secret(tmp_path, orrery_cli):
    profile = TWO_POINTERS.replace("format = 1", 'format = 1\nname = "<script>alert(1)</script>"')
    secrets = '[hotspot]\nname = "Orrery"\npassword = "secret-wifi"\n[pjlink]\npassword = "secret-show"'
    with running_exhibit(tmp_path, secrets, profile=profile) as live:
        live.set_password()
        live.exhibit.report("<img src=x>")
        live.exhibit.send(Jog("moon", 1))
        client = live.app.test_client()
        client.post("/staff/login", data={"password": PASSWORD})
        paths = [r.rule for r in live.app.url_map.iter_rules() if "GET" in r.methods and "<" not in r.rule]
        pages = {
            path: client.get(path).get_data().decode(errors="replace") for path in paths if path != "/display"
        }
    assert "&lt;script&gt;alert" in pages["/staff"]
    assert "&lt;img src=x&gt;" in pages["/staff"]
    assert not re.search("<script>alert|<img src=x", pages["/staff"] + pages["/staff/login"])
    checks = [
        orrery_cli("check", "--config", tmp_path / "exhibit.toml", *flag).output for flag in ([], ["--json"])
    ]
    [label] = [
        pages.pop(path) for path in paths if path.endswith("/label.svg")
    ]  # visitors are meant to read it
    assert "secret-wifi" in label and "secret-show" not in label
    assert "secret-" not in "".join([*pages.values(), *checks])
