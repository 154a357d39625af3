"""The staff page and its login. Plain forms, which a script keeps up to date."""

from datetime import UTC, datetime

from flask import Blueprint, make_response, redirect, render_template, request, url_for
from werkzeug import Response

from orrery.dates import date_of, unix_from_jd
from orrery.exhibit.refusals import Reason
from orrery.exhibit.snapshot import Snapshot
from orrery.mechanism.pointers import ZODIAC_POINTERS
from orrery.replica.gears import day_of
from orrery_web.bodies import read_fields
from orrery_web.login.door import COOKIE, NO_PASSWORD
from orrery_web.refusals import RequestError
from orrery_web.site import site
from orrery_web.staff.actions import ACTIONS

DAYS_SHOWN = 14
EVENTS_SHOWN = 30
_SHOWING = {
    "today": "Showing today",
    "visitor": "Showing a visitor’s date",
    "tour": "Playing the tour",
    "nothing": "At rest",
}

blueprint = Blueprint("staff", __name__, url_prefix="/staff")


@blueprint.get("", strict_slashes=False)
def page() -> str:
    exhibit = site().exhibit
    snapshot, now_jd = exhibit.snapshot(), exhibit.now_jd()
    done = ACTIONS.get(request.args.get("done", ""))
    return render_template(
        "staff/page.html",
        name=site().settings.name,
        session=site().door.session(request.cookies),
        now=snapshot,
        readings_deg={name: snapshot.pointers[name] for name in ZODIAC_POINTERS},
        replica=site().settings.geared,
        day_of=day_of,
        headline=_headline(snapshot),
        date_shown=_day_shown(snapshot),
        health=exhibit.health(),
        proof_ages_s=exhibit.proof_ages_s(),
        unix_s=None if now_jd is None else unix_from_jd(now_jd),
        local_time=_local_time,
        days=exhibit.daily_counts()[-DAYS_SHOWN:][::-1],
        events=exhibit.events()[:EVENTS_SHOWN],
        notice=done.done if done else "",
    )


@blueprint.route("/login", methods=["GET", "POST"])
def login() -> Response:
    door = site().door
    if request.method != "POST":
        return _login_page("" if door.has_password else NO_PASSWORD, 200)
    try:
        session = door.log_in(request.form.get("password", ""), request.remote_addr or "")
    except RequestError as refusal:
        response = _login_page(str(refusal), refusal.status)
        response.headers.extend(refusal.headers)
        return response
    response = redirect(url_for(".page"), 303)
    response.set_cookie(COOKIE, session.key, httponly=True, samesite="Strict", secure=request.is_secure)
    return response


@blueprint.post("/logout")
def logout() -> Response:
    if session := site().door.session(request.cookies):
        site().door.log_out(session)
    response = redirect(url_for(".login"), 303)
    response.delete_cookie(COOKIE)
    return response


def act(name: str) -> Response:
    action = ACTIONS[name]
    action.carry_out(read_fields(action.body, request.form.to_dict()))
    return redirect(url_for(".page", done=name), 303)


for name in ACTIONS:
    blueprint.add_url_rule(f"/{name}", name, act, methods=["POST"], defaults={"name": name})


def _login_page(problem: str, status: int) -> Response:
    return make_response(
        render_template("staff/login.html", name=site().settings.name, problem=problem), status
    )


def _headline(snapshot: Snapshot) -> str:
    cases = (
        (snapshot.status == "fault", "Stopped by a fault"),
        (snapshot.status == "homing", "Finding its date" if snapshot.gears else "Finding its home marks"),
        (snapshot.proving, "Checking its pointers"),
        (snapshot.maintenance, "Turning for staff" if snapshot.status == "moving" else "Paused for staff"),
        (
            snapshot.unavailable == Reason.CLOSED,
            "Closed and parked" if snapshot.status == "parked" else "Closing",
        ),
        (snapshot.unavailable == Reason.COOLING, "Letting the motors cool"),
    )
    return next((words for holds, words in cases if holds), _SHOWING[snapshot.showing])


def _day_shown(snapshot: Snapshot) -> str:
    """Dates are in UT, but today is the day that it is in the gallery."""
    zone = site().settings.exhibit.zone or datetime.now().astimezone().tzinfo
    return date_of(snapshot.target_jd, zone=zone if zone and snapshot.showing == "today" else UTC).day_text


def _local_time(unix_s: float, pattern: str) -> str:
    return datetime.fromtimestamp(unix_s).astimezone(site().settings.exhibit.zone).strftime(pattern)
