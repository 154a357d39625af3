import dataclasses
import gzip

import pytest

from orrery_web import limits
from orrery_web.limits import Buckets, Rate


class Stopwatch:
    now_s = 0.0

    def __call__(self):
        return self.now_s


@pytest.fixture
def watch(live):
    """The limits run on this, so that a slow machine changes nothing."""
    watch = Stopwatch()
    dataclasses.replace(live.app.extensions["orrery"], buckets=Buckets(watch)).attach_to(live.app)
    return watch


def test_a_flood_is_refused_while_others_are_served_and_then_forgiven(client, watch):
    def leave(name):
        return client.post("/api/leave", headers={"X-Visitor": name})

    assert [leave("flood").status_code for _ in range(41)] == [202] * 40 + [429]
    refusal = leave("flood")
    assert (refusal.json["code"], refusal.headers["Retry-After"]) == ("too_fast", "1")
    assert leave("neighbour").status_code == 202
    watch.now_s += 1
    assert leave("flood").status_code == 202


def test_a_new_name_for_each_request_does_not_hide_a_flood(client, watch):
    codes = {client.post("/api/goto", headers={"X-Visitor": str(n)}).status_code for n in range(401)}
    assert codes == {400, 429}


@pytest.mark.parametrize("named", [True, False])
def test_fifty_visitors_behind_one_address_are_no_flood(client, watch, named):
    visitors = [{"X-Visitor": str(n)} if named else {} for n in range(50)]
    for half_second in range(12):
        watch.now_s = half_second / 2
        for headers in visitors:
            assert client.get("/api/state", headers=headers).status_code == 200
            if half_second % 6 == 0:
                assert client.post("/api/leave", headers=headers).status_code == 202


@pytest.mark.parametrize("headers", [{}, {"X-Visitor": "a script"}])
def test_a_script_may_poll_a_hundred_times_a_second_for_longer_than_its_burst(client, watch, headers):
    for poll in range(450):
        watch.now_s = poll / 100
        assert client.get("/api/state", headers=headers).status_code == 200


def test_a_flood_from_their_own_address_cannot_keep_staff_from_stopping_it(client, script, watch):
    while client.post("/api/goto").status_code != 429:
        pass
    assert script.post("/api/staff/stop").status_code == 202


def test_a_refused_request_costs_nothing_and_old_clients_are_forgotten(monkeypatch):
    monkeypatch.setattr(limits, "MAX_CLIENTS_REMEMBERED", 2)
    buckets, once = Buckets(Stopwatch()), Rate(0.5, 1)
    assert buckets.take(("a", once)) == 0
    assert buckets.take(("a", once), ("b", once)) == 2
    assert buckets.take(("b", once)) == 0
    assert buckets.take(("c", once)) == 0
    assert buckets.take(("a", once)) == 0


def test_every_answer_carries_a_strict_policy(client):
    for path in ("/", "/staff/login", "/api/state", "/static/base.css", "/nothing", "/api/staff/status"):
        with client.get(path) as response:
            policy = response.headers["Content-Security-Policy"]
        assert "default-src 'self'" in policy
        assert "frame-ancestors 'none'" in policy
        assert "unsafe" not in policy


def test_files_are_compressed_for_those_who_ask_and_not_sent_twice(client):
    with client.get("/static/base.css") as plain:
        packed = client.get("/static/base.css", headers={"Accept-Encoding": "gzip"})
        assert gzip.decompress(packed.data) == plain.data
    assert "Accept-Encoding" in packed.headers["Vary"]
    again = {"Accept-Encoding": "gzip", "If-None-Match": packed.headers["ETag"]}
    with client.get("/static/base.css", headers=again) as unchanged:
        assert unchanged.status_code == 304
    assert client.get("/api/at?date=1987-06-05").headers["Cache-Control"] == "no-store"


def test_phones_probing_for_the_internet_get_what_they_expect(client):
    android = client.get("/generate_204", headers={"Host": "connectivitycheck.gstatic.com"})
    assert (android.status_code, android.data) == (204, b"")
    apple = client.get("/hotspot-detect.html", headers={"Host": "captive.apple.com"})
    assert "<BODY>Success</BODY>" in apple.text
    assert "Set-Cookie" not in apple.headers
    assert client.get("/connecttest.txt").text == "Microsoft Connect Test"
