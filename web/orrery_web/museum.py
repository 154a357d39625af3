"""The museum's name and logo, for any page, and word to the wall screen that they have changed."""

import hashlib
from typing import Any

from flask import Blueprint, Response, abort, url_for
from flask_babel import get_locale

from orrery.exhibit.storage.logo import logo_png
from orrery.settings.exhibit import in_language
from orrery_web.site import site

LOGO_KEPT_S = 86_400  # its address changes with it

blueprint = Blueprint("museum", __name__)


@blueprint.app_template_global()
def museum() -> dict[str, Any]:
    logo = current_logo()
    return {
        "name": in_language(site().settings.exhibit.museum, str(get_locale() or "en")),
        "logo": logo and url_for("museum.logo", v=_digest(logo)),
        "edition": edition,
    }


@blueprint.get("/museum/logo.png")
def logo() -> Response:
    response = Response(current_logo() or abort(404), mimetype="image/png")
    response.cache_control.max_age = LOGO_KEPT_S
    return response


@blueprint.get("/museum/edition")
def edition() -> str:
    """Changes with any edit that an open page may have drawn, and at a restart, which may change the rest."""
    settings = site().settings
    exhibit, panel = settings.exhibit, settings.panel
    place = (exhibit.time_zone, exhibit.latitude_deg, exhibit.longitude_deg)
    shown = (site().start_id, settings.name, exhibit.museum, place, panel.languages, panel.address)
    return _digest(ascii(shown).encode() + (current_logo() or b""))


def current_logo() -> bytes | None:
    return logo_png(site().settings.exhibit, site().exhibit.files.folder)


def _digest(content: bytes) -> str:
    return hashlib.blake2s(content, digest_size=8).hexdigest()
