"""What every route needs, kept on the app so that one process can hold several."""

import secrets
from dataclasses import dataclass, field

from flask import Flask, current_app

from orrery.exhibit.service import Exhibit
from orrery.settings import Settings
from orrery_web.limits import Buckets
from orrery_web.login.door import Door


@dataclass(frozen=True)
class Site:
    exhibit: Exhibit
    door: Door
    buckets: Buckets = field(default_factory=Buckets)
    start_id: str = field(default_factory=secrets.token_hex)  # another at each start

    @property
    def settings(self) -> Settings:
        """As last edited."""
        return self.exhibit.files.settings

    def attach_to(self, app: Flask) -> None:
        app.extensions["orrery"] = self


def site() -> Site:
    current: Site = current_app.extensions["orrery"]
    return current
