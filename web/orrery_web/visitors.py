"""Tells visitors apart without knowing anything about them."""

import hashlib
import secrets

from flask import Response, request

COOKIE = "visitor"
HEADER = "X-Visitor"
_KEY = secrets.token_bytes(16)  # lost at every restart, so that an id cannot be traced to an address


def given_name() -> str | None:
    """The random name in the browser's cookie, or the one that a script chose."""
    return request.headers.get(HEADER) or request.cookies.get(COOKIE) or None


def visitor_id() -> str:
    """Who is asking. All who give no name are one visitor for each address."""
    name = given_name()
    source = f"name {name}" if name else f"address {request.remote_addr}"
    return hashlib.blake2s(source.encode(errors="replace"), key=_KEY, digest_size=12).hexdigest()


def name_newcomer(response: Response) -> Response:
    """Every page gives a browser a name, which it forgets when it closes."""
    if response.mimetype == "text/html" and request.blueprint != "probes" and COOKIE not in request.cookies:
        response.set_cookie(COOKIE, secrets.token_urlsafe(12), httponly=True, samesite="Lax")
    return response
