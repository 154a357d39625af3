"""The QR codes that bring a phone to the panel, for the printed label and the wall display."""

import socket
from dataclasses import dataclass

import segno
from segno.helpers import make_wifi_data

from orrery.settings import Settings
from orrery_web.panel.languages import later

QUIET_MODULES = 4  # the blank border that ISO 18004 asks for


@dataclass(frozen=True)
class Code:
    content: str
    title: str  # in English, and in the catalogue
    legend: str  # the address or the network's name, for those who would rather type
    password: str | None = None

    @property
    def svg(self) -> str:
        """Scales to whatever holds it."""
        # Left to itself, segno would put a Greek network's name into Shift JIS.
        symbol = segno.make_qr(self.content, error="m", encoding="utf-8")
        drawn = symbol.svg_inline(
            border=QUIET_MODULES, omitsize=True, dark="#000", light="#fff", svgclass=None, lineclass=None
        )
        return drawn.replace("<svg", '<svg aria-hidden="true" shape-rendering="crispEdges"', 1)


def chosen_address(settings: Settings) -> str | None:
    return settings.panel.address or (settings.hotspot.url if settings.hotspot.name else None)


def address_by_name(port: int | None = None) -> str:
    """Raspberry Pi OS announces the computer's name on the local network."""
    name = socket.gethostname().partition(".")[0].lower()
    return f"http://{name}.local{f':{port}' if port else ''}/"


def codes(settings: Settings, address: str) -> list[Code]:
    """In the order in which a visitor scans them."""
    page = Code(address, later("Scan to turn the sky"), address.removeprefix("http://").removesuffix("/"))
    name, secret = settings.hotspot.name, settings.hotspot.password
    if name is None:
        return [page]
    password = secret.get_secret_value() if secret else None
    joining = make_wifi_data(name, password, "WPA" if password else "nopass")
    return [Code(joining, later("First join the Wi-Fi"), name, password), page]
