"""Puts the panel together: the visitors' pages, the API, the staff page, and the guards before them all."""

from functools import partial
from pathlib import Path

from flask import Flask, request
from flask.json.provider import DefaultJSONProvider

from orrery.exhibit.commands import ANONYMOUS
from orrery.exhibit.service import Exhibit
from orrery.settings import Settings
from orrery_web import monitoring, museum, probes
from orrery_web.api import guiding, openapi, readings, visiting
from orrery_web.api import staff as staff_api
from orrery_web.api import tour as tour_api
from orrery_web.curator import editing
from orrery_web.curator import pages as curator_pages
from orrery_web.failures import answer_failures
from orrery_web.limits import COMMANDS, READS, body_limit_bytes, too_large
from orrery_web.login.credentials import CredentialsFile
from orrery_web.login.door import Door
from orrery_web.network import behind_proxy
from orrery_web.panel import pages as panel_pages
from orrery_web.panel import wheel_pages
from orrery_web.panel.languages import speak_languages
from orrery_web.refusals import RequestError
from orrery_web.responses import finish
from orrery_web.server import UPLOAD_GATE
from orrery_web.site import Site, site
from orrery_web.staff import guide
from orrery_web.staff import pages as staff_pages
from orrery_web.staff.guard import has_credentials, is_staff, refuse_strangers
from orrery_web.visitors import name_newcomer, visitor_id


class _JsonInOrder(DefaultJSONProvider):
    sort_keys = False


def create_app(exhibit: Exhibit, settings: Settings, state_dir: Path) -> Flask:
    """The WSGI app of one exhibit. `state_dir` is where `orrery password` keeps the staff's password."""
    app = Flask("orrery_web")
    app.json = _JsonInOrder(app)
    door = Door(CredentialsFile(state_dir, exhibit.report))
    Site(exhibit, door).attach_to(app)
    app.extensions[UPLOAD_GATE] = partial(has_credentials, door)
    app.wsgi_app = behind_proxy(app.wsgi_app, lambda: exhibit.files.settings.panel)  # type: ignore[method-assign, assignment]

    app.before_request(_refuse_floods)
    app.before_request(refuse_strangers)
    app.after_request(finish)
    app.after_request(name_newcomer)
    answer_failures(app)

    speak_languages(app, settings.panel.translations)
    for_anyone = (panel_pages, wheel_pages, museum, visiting, readings, openapi, monitoring, probes)
    for_staff = (staff_pages, guide, curator_pages, editing, staff_api, guiding, tour_api)
    for part in (*for_anyone, *for_staff):
        app.register_blueprint(part.blueprint)
    return app


def _refuse_floods() -> None:
    request.max_content_length = limit_bytes = body_limit_bytes(request.path)
    if (request.content_length or 0) > limit_bytes:
        raise RequestError(too_large(limit_bytes), "too_large", 413)
    reading = request.method in ("GET", "HEAD")
    if not reading and is_staff():
        return  # visitors who share an address with staff must not be able to use up their Stop
    allowance = READS if reading else COMMANDS
    visitor, address = visitor_id(), request.remote_addr
    wait_s = site().buckets.take(
        ((reading, address, visitor), allowance.nameless if visitor == ANONYMOUS else allowance.visitor),
        ((reading, address), allowance.address),
    )
    if wait_s:
        raise RequestError("Too many requests. Wait a moment, and send fewer.", "too_fast", 429, wait_s)
