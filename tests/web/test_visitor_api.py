import json
import logging
import urllib.request

import pytest

from orrery.angles import wrap_signed
from orrery.exhibit.commands import LockVisitors, Park
from tests.web.running import TWO_POINTERS, running_exhibit, wait_until

EPOCH_JD = 1646679.0  # noon on 12 May 205 BC
ANN, BEN = {"X-Visitor": "ann"}, {"X-Visitor": "ben"}


def at_rest_on(client, jd):
    def state_if_there():
        state = client.get("/api/state").json
        return state.get("status") == "idle" and state["jd"] == pytest.approx(jd, abs=1e-6) and state

    return wait_until(state_if_there)


def test_a_bare_curl_turns_the_shafts_to_its_date(live, client, orrery_cli):
    # As `curl -d` does, urllib sends no cookie and calls the body a form.
    with urllib.request.urlopen(f"{live.url}/api/goto", data=b'{"date":"12 May 205 BC"}') as response:
        assert response.status == 202
        assert json.load(response)["jd"] == EPOCH_JD
    state = at_rest_on(client, EPOCH_JD)
    wanted = json.loads(orrery_cli("at", "12 May 205 BC", "--json").stdout)[0]["pointers"]
    assert abs(wrap_signed(live.rig.shafts["moon"].angle_deg - wanted["moon"])) <= 360 / 1600
    assert state["pointers"] == pytest.approx(wanted, abs=360 / 1600)


def test_reading_a_date_matches_the_command_line_and_moves_nothing(live, client, orrery_cli):
    moves = live.exhibit.snapshot().totals.moves
    answer = client.get("/api/at?date=2000-01-01&model=antikythera").json
    sky = answer.pop("sky")
    assert [answer] == json.loads(orrery_cli("at", "2000-01-01", "--model", "antikythera", "--json").stdout)
    assert sky["sun"] == pytest.approx(280.37, abs=0.05)  # the Sun's apparent longitude at J2000
    assert live.exhibit.snapshot().totals.moves == moves


def test_the_crank_turns_by_days_or_to_a_julian_day(client):
    client.post("/api/goto", json={"date": "JD 2451545"})
    at_rest_on(client, 2451545)
    assert client.post("/api/crank", json={"days": -3}).status_code == 202
    at_rest_on(client, 2451542)
    assert client.post("/api/crank", json={"jd": 2451550, "days_per_s": 40}).status_code == 202
    at_rest_on(client, 2451550)


def test_a_visitor_may_choose_the_model(client):
    assert client.post("/api/model", json={"model": "sky"}).status_code == 202
    assert client.get("/api/state").json["model"] == "sky"


def test_a_second_visitor_waits_until_the_first_leaves(client):
    assert client.post("/api/goto", json={"date": "AD 79"}, headers=ANN).json["turn"]["yours"]
    turn = client.post("/api/goto", json={"date": "12 May 205 BC"}, headers=BEN).json["turn"]
    assert (turn["yours"], turn["place"]) == (False, 1)
    assert turn["wait_s"] > 0
    assert client.get("/api/state").json["turn"]["place"] is None
    client.post("/api/leave", headers=ANN)
    wait_until(lambda: client.get("/api/state", headers=BEN).json["turn"]["yours"])
    at_rest_on(client, EPOCH_JD)


def test_a_script_with_no_name_never_waits_behind_itself(client):
    for date in ("AD 79", "AD 1066", "AD 1453"):
        assert client.post("/api/goto", json={"date": date}).json["turn"]["yours"]


def test_two_browsers_at_one_address_are_two_visitors(live):
    turns = []
    for browser in (live.app.test_client(), live.app.test_client()):
        browser.get("/")
        turns.append(browser.post("/api/goto", json={"date": "AD 79"}).json["turn"]["yours"])
    assert turns == [True, False]


@pytest.mark.parametrize("word", ["today", " Now ", "σήμερα"])
def test_today_follows_the_present(client, word):
    client.post("/api/goto", json={"date": "AD 79"})
    answer = client.post("/api/goto", json={"date": word}).json
    state = client.get("/api/state").json
    assert state["target_jd"] == pytest.approx(state["now_jd"], abs=0.01)
    assert answer["jd"] == pytest.approx(state["now_jd"], abs=0.01)


def test_an_unset_clock_knows_no_today_but_other_dates_work(live, client, monkeypatch):
    monkeypatch.setattr(live.exhibit, "now_jd", lambda: None)
    for word in ("today", "tomorrow"):
        assert client.get(f"/api/at?date={word}").json["code"] == "clock_unset"
        assert client.post("/api/goto", json={"date": word}).json["code"] == "clock_unset"
    assert client.post("/api/goto", json={"date": "AD 79"}).status_code == 202


BAD_BODIES = [
    ("goto", b"", '"date" is missing'),
    ("goto", b"date=today", "JSON object"),
    ("goto", b'["today"]', "JSON object"),
    ("goto", b"[" * 9000, "JSON object"),
    ("goto", b'{"date": "\xe9t\xe9"}', "UTF-8"),
    ("goto", b'{"date": 1969}', '"date" should be a valid string'),
    ("goto", b'{"dtae": "today"}', 'Did you mean "date"?'),
    ("goto", b'{"date": "03/04/2020"}', "3 April"),
    ("goto", b'{"date": "30 February 2020"}', "February"),
    ("goto", b'{"date": "\\ud800"}', "date"),
    ("goto", b'{"\\ud800": 1}', ""),
    ("goto", b'{"date": "AD 79", "model": "ptolemy"}', "antikythera"),
    ("crank", b"{}", 'either "jd" or "days"'),
    ("crank", b'{"jd": NaN}', "finite"),
    ("crank", b'{"jd": true}', "number"),
    ("crank", b'{"days": 1e300}', "range"),
    ("crank", b'{"days": 1' + b"0" * 400 + b"}", "days"),
    ("crank", b'{"days": 1, "days_per_s": 0}', "greater than 0"),
]


def test_each_mistake_is_named_and_moves_nothing(live, client):
    for route, body, words in BAD_BODIES:
        response = client.post(f"/api/{route}", data=body)
        assert response.status_code == 400, body
        assert words in response.json["error"], body
    assert live.exhibit.snapshot().totals.turns == 0


def test_a_body_saved_by_notepad_is_understood(client):
    for encoding in ("utf-8-sig", "utf-16"):
        assert (
            client.post("/api/goto", data='{"date": "12 May 205 BC"}\r\n'.encode(encoding)).json["jd"]
            == EPOCH_JD
        )


def test_a_mistake_is_explained_in_the_phones_language(client):
    english, greek = (
        client.get("/api/at?date=0 BC", headers={"Accept-Language": tag}).json for tag in ("en", "el")
    )
    assert english["code"] == greek["code"] == "bad_date"
    assert "έτος" in greek["error"]


@pytest.mark.parametrize(("command", "code"), [(LockVisitors(True), "locked"), (Park(), "closed")])
def test_a_refusal_says_why(live, client, command, code):
    live.exhibit.send(command)
    response = client.post("/api/goto", json={"date": "AD 79"})
    assert (response.status_code, response.json["code"]) == (409, code)
    assert client.get("/api/state").json["unavailable"] == code


def test_wrong_addresses_and_methods_get_json_too(client):
    assert client.get("/api/nothing").json["code"] == "not_found"
    wrong = client.get("/api/goto")
    assert (wrong.status_code, wrong.json["code"]) == (405, "wrong_method")
    assert "POST" in wrong.headers["Allow"]


@pytest.mark.parametrize("path", ["/", "/staff", "/api/state"])
def test_a_host_that_cannot_be_one_is_refused_without_a_traceback(client, caplog, path):
    response = client.get(path, environ_overrides={"HTTP_HOST": "x" * 100})
    assert response.status_code < 500
    assert "Traceback" not in caplog.text


def test_an_offset_keeps_its_plus_sign_in_a_query(client):
    assert client.get("/api/at?date=2000-01-01T14:00+02:00").json["jd"] == 2451545.0


def test_a_birthday_reaches_no_log_or_file_even_when_the_code_fails(tmp_path, caplog, monkeypatch):
    caplog.set_level(logging.DEBUG)
    with running_exhibit(tmp_path, profile=TWO_POINTERS) as live:
        client = live.app.test_client()
        urllib.request.urlopen(f"{live.url}/api/at?date=1987-06-05").close()
        at_rest_on(client, client.post("/api/goto", json={"date": "5 June 1987"}).json["jd"])
        monkeypatch.setattr("orrery_web.api.readings.read_date", lambda date, *rest: int(date.text))
        failed = client.get("/api/at?date=1987-06-05")
    assert (failed.status_code, failed.json["code"]) == (500, "internal")
    assert "ValueError" in caplog.text
    kept = caplog.text + "".join(path.read_text() for path in live.state_dir.iterdir())
    for trace in ("June 1987", "AD 1987", "1987-06", "2446952"):
        assert trace not in kept
