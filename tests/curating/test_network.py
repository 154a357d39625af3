"""Behind the manual's own nginx configuration. Each address in 127.0.0.0/8 stands for another computer."""

import contextlib
import http.client
import json
import os
import re
import shutil
import socket
import ssl
import subprocess
from pathlib import Path
from urllib.parse import urlencode

import pytest

from tests.curating.desk import PROFILE, Desk
from tests.web.running import PASSWORD, wait_until

MANUAL = (Path(__file__).parents[2] / "docs/museum.md").read_text(encoding="utf-8")
WIRED, WIFI, OTHER_WIFI = "127.0.1.5", "127.0.2.5", "127.0.2.6"
NETWORK = '[panel]\nstaff_networks = ["127.0.1.0/24"]\ntrusted_proxy = "127.0.0.1"\n'
LONG_TOUR = json.dumps({"stops": [{"date": "today", "caption": "x" * 400}] * 60})


@pytest.fixture(scope="module")
def desk(tmp_path_factory):
    with Desk.opened(tmp_path_factory.mktemp("exhibit"), PROFILE + NETWORK) as opened:
        yield opened


@pytest.fixture(scope="module")
def https(desk, tmp_path_factory):
    """Only the two ports and the certificate's folder differ from the manual's text."""
    folder = tmp_path_factory.mktemp("nginx")
    nginx = shutil.which("nginx", path=f"{os.environ['PATH']}:/usr/sbin")
    assert nginx, "These tests need Debian's nginx."
    request = "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=orrery"
    files = "-addext subjectAltName=IP:127.0.0.1 -keyout key.pem -out certificate.pem"
    subprocess.run(["openssl", *request.split(), *files.split()], cwd=folder, check=True, capture_output=True)
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    site = re.search(r"```nginx\n(.*?)```", MANUAL, re.DOTALL)[1]
    for theirs, ours in [
        ("listen 443", f"listen 127.0.0.1:{port}"),
        ("127.0.0.1:80;", f"127.0.0.1:{desk.live.port};"),
        ("/etc/ssl/orrery", str(folder)),
    ]:
        assert theirs in site
        site = site.replace(theirs, ours)
    scratch = "".join(
        f"{kind}_temp_path {kind};" for kind in ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
    )
    (folder / "nginx.conf").write_text(
        f"daemon off; master_process off; pid pid; events {{}} http {{ access_log off; {scratch} {site} }}"
    )
    with subprocess.Popen([nginx, "-p", folder, "-c", "nginx.conf", "-e", "stderr"]) as process:
        try:
            wait_until(lambda: process.poll() is not None or (folder / "pid").exists())
            assert process.poll() is None
            trust = ssl.create_default_context(cafile=folder / "certificate.pem")
            yield lambda source: http.client.HTTPSConnection(
                "127.0.0.1", port, source_address=(source, 0), context=trust
            )
        finally:
            process.terminate()


@pytest.fixture
def direct(desk):
    return lambda source: http.client.HTTPConnection("127.0.0.1", desk.live.port, source_address=(source, 0))


def ask(connection, method, path, body=None, **headers):
    with contextlib.closing(connection):
        connection.request(
            method, path, body, {name.replace("_", "-"): text for name, text in headers.items()}
        )
        response = connection.getresponse()
        response.text = response.read().decode()
        return response


def log_in(connection, password=PASSWORD, **headers):
    form = urlencode({"password": password})
    return ask(
        connection, "POST", "/staff/login", form, Content_Type="application/x-www-form-urlencoded", **headers
    )


def test_staff_log_in_over_https_with_secure_cookies_and_no_warning(https, direct):
    cookies = log_in(https(WIRED)).headers.get_all("Set-Cookie")
    assert len(cookies) == 2 and all("Secure" in cookie for cookie in cookies)
    cookie = "; ".join(cookie.partition(";")[0] for cookie in cookies)
    secure, plain = (ask(way(WIRED), "GET", "/staff", Cookie=cookie) for way in (https, direct))
    assert (secure.status, "in clear" in secure.text) == (200, False)
    assert (plain.status, "in clear" in plain.text) == (200, True)


def test_staff_networks_go_by_the_true_address(desk, https, direct):
    claims = {"Authorization": f"Bearer {desk.token}", "X_Forwarded_For": WIRED}
    for way in (https, direct):
        assert ask(way(WIFI), "GET", "/api/staff/tour", **claims).status == 403
        assert log_in(way(WIFI), **claims).status == 403
        assert ask(way(WIFI), "GET", "/api/state").status == 200
        assert ask(way(WIRED), "GET", "/api/staff/tour", **claims).status == 200
    assert "Secure" not in log_in(direct(WIRED), X_Forwarded_Proto="https").getheader("Set-Cookie")


@pytest.mark.parametrize(
    ("forwarded", "address"),
    [
        ("192.0.2.7:50123", "192.0.2.7"),
        ("[2001:db8::7]:50123", "2001:db8::7"),
        ("[2001:db8::7]", "2001:db8::7"),
        ("2001:db8::7:80", "2001:db8::7:80"),
        (f'"{WIRED}, 192.0.2.7', "192.0.2.7"),  # a stray quote, in what the client itself sent
    ],
)
def test_a_forwarded_address_is_known_however_the_proxy_writes_it(desk, forwarded, address):
    refusal = desk.staff.get("/api/staff/tour", headers={"X-Forwarded-For": forwarded})
    assert f"({address})" in refusal.json["error"]


@pytest.mark.parametrize("forwarded", [f"{WIRED}:50123", f"::ffff:{WIRED}"])
def test_staff_get_in_by_a_proxy_that_adds_their_port_or_listens_on_ipv6(desk, forwarded):
    assert desk.staff.get("/api/staff/tour", headers={"X-Forwarded-For": forwarded}).status_code == 200


def test_staffs_commands_go_uncounted_only_on_their_own_network(desk, monkeypatch):
    monkeypatch.setattr(desk.live.app.extensions["orrery"].buckets, "take", lambda *charges: 1.0)
    answers = [desk.staff.post("/api/leave", headers={"X-Forwarded-For": source}) for source in (WIRED, WIFI)]
    assert [answer.status_code for answer in answers] == [202, 429]


def test_the_label_leads_visitors_to_the_panel_and_not_to_the_staffs_proxy(desk, https):
    staff = {"Authorization": f"Bearer {desk.token}", "Accept": "application/json"}
    assert f".local:{desk.live.port}<" in ask(https(WIRED), "GET", "/staff/label.svg", **staff).text


def test_one_phones_flood_does_not_use_up_anothers_allowance(desk, https, monkeypatch):
    buckets = desk.live.app.extensions["orrery"].buckets
    stopped_s = buckets._now_s()
    monkeypatch.setattr(buckets, "_now_s", lambda: stopped_s)
    assert 429 in (ask(https(WIFI), "POST", "/api/leave").status for _ in range(130))
    assert ask(https(OTHER_WIFI), "POST", "/api/leave").status == 202


def test_only_staff_may_send_a_large_body_and_only_where_it_is_needed(desk, https, direct):
    token = {"Authorization": f"Bearer {desk.token}"}
    assert ask(https(WIRED), "PUT", "/api/staff/tour", LONG_TOUR, **token).status == 200
    assert ask(direct(WIRED), "PUT", "/api/staff/tour", LONG_TOUR).status == 401
    assert ask(direct(WIRED), "POST", "/api/staff/jog", LONG_TOUR, **token).status == 413
    assert "2 MB" in ask(direct(WIRED), "PUT", "/api/staff/tour", Content_Length="2000001", **token).text


def test_no_proxy_is_believed_unless_the_profile_names_it(tmp_path):
    with Desk.opened(tmp_path) as desk:
        answer = desk.visitor.get("/", headers={"X-Forwarded-Proto": "https"})
        assert "Secure" not in answer.headers["Set-Cookie"]
