"""Turns every failure into an answer with a message and a code: JSON for scripts, a page for people."""

import logging
import traceback

from flask import Flask, Response, jsonify, make_response, render_template, request
from werkzeug.exceptions import BadHost, HTTPException

from orrery.curating.card import ConflictError, NotKeptError
from orrery.curating.typed import MistakesError
from orrery.errors import DateError, OrreryError
from orrery.exhibit.refusals import Reason, RefusedError
from orrery_web.limits import too_large
from orrery_web.panel.languages import locale, tag_of
from orrery_web.panel.mistakes import answers, explain, explain_failure
from orrery_web.refusals import RequestError, wants_json

log = logging.getLogger(__name__)

_HTTP_REFUSALS = {
    404: ("not_found", "There is nothing at this address."),
    405: ("wrong_method", "This address does not take that method. See /api/openapi.json."),
    413: ("too_large", too_large()),
}


def answer_failures(app: Flask) -> None:
    app.register_error_handler(OrreryError, _mistake)
    app.register_error_handler(HTTPException, _http_refusal)
    app.register_error_handler(Exception, _bug)


def _answer(status: int, code: str, message: str, **more: object) -> Response:
    if _as_json():
        return make_response(jsonify(error=message, code=code, **more), status)
    language = None if _for_staff() else locale()
    page = render_template("refusal.html", message=message, language=language, tag_of=tag_of)
    return make_response(page, status)


def _failure(status: int, code: str, english: str) -> Response:
    message = english if _for_staff() else explain_failure(code, english, on_a_page=not _as_json())
    return _answer(status, code, message)


def _as_json() -> bool:
    # A page has links, which cannot be made without a host.
    return wants_json() or isinstance(request.routing_exception, BadHost)


def _for_staff() -> bool:
    """Their pages are in English."""
    return request.path.startswith(("/staff", "/api/staff"))


def _mistake(error: OrreryError) -> Response:
    if isinstance(error, RequestError):
        response = _failure(error.status, error.code, str(error))
        response.headers.extend(error.headers)
        return response
    if isinstance(error, RefusedError):
        return _answer(503 if error.reason == Reason.BUSY else 409, error.reason, explain(error))
    if isinstance(error, MistakesError):
        return _answer(400, "bad_request", str(error), mistakes=error.by_key)
    if isinstance(error, ConflictError):
        return _answer(409, "conflict", str(error))
    if isinstance(error, NotKeptError):
        return _answer(507, "not_kept", str(error))
    more = {"answers": days} if (days := answers(error)) else {}
    return _answer(400, "bad_date" if isinstance(error, DateError) else "bad_request", explain(error), **more)


def _http_refusal(error: HTTPException) -> Response:
    status = error.code or 400
    response = _failure(status, *_HTTP_REFUSALS.get(status, ("bad_request", f"{error.name}.")))
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response


def _bug(error: Exception) -> Response:
    """Logs where it happened, but neither the address nor the message: either may hold a birthday."""
    place = "".join(traceback.format_tb(error.__traceback__))
    log.error("%s in %s\n%s", type(error).__name__, request.endpoint, place)
    return _failure(500, "internal", "The panel could not answer. Try again, and tell staff if it goes on.")
