"""Draws the visitors' page before anyone asks, so that the day's first visitor does not wait for it."""

import gc

from flask import Flask
from werkzeug.test import Client

FIRST_ASKED_FOR = ("/", "/faces/front.svg", "/faces/back.svg")


def warmed_up(app: Flask) -> Flask:
    """Its templates are then compiled, and its drawings made and compressed."""
    client = Client(app, use_cookies=False)  # Flask's own would load a debugger: half a megabyte
    for path in FIRST_ASKED_FOR:
        client.get(
            path, headers={"Accept-Encoding": "gzip"}, environ_base={"REMOTE_ADDR": "127.0.0.1"}
        ).close()
    gc.collect()
    gc.freeze()  # or every full collection would walk all of this, while a crowd waits
    return app
