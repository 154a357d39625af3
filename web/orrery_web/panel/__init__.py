"""The visitors' page and the wall display, in the visitor's language."""

from typing import TYPE_CHECKING

from flask import Flask

from orrery.settings import Settings
from orrery_web.panel.languages import speak_languages
from orrery_web.panel.mistakes import explain
from orrery_web.panel.openapi_paths import OPENAPI_PATHS

if TYPE_CHECKING:
    from orrery.exhibit.service import Exhibit

__all__ = ["OPENAPI_PATHS", "explain", "init_panel"]


def init_panel(app: Flask, exhibit: "Exhibit", settings: Settings) -> None:
    # The routes are built on the visitors' API, which itself needs `explain` from this package.
    from orrery_web.panel import api, pages

    speak_languages(app, settings.panel.translations)
    app.register_blueprint(pages.blueprint)
    app.register_blueprint(api.blueprint)
