"""Where a request truly comes from, and whether that is a place for staff."""

from collections.abc import Callable, Iterable
from ipaddress import IPv4Network, IPv6Network, ip_address
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from flask import request
from werkzeug.middleware.proxy_fix import ProxyFix

from orrery.settings.panel import PanelSettings
from orrery_web.site import site


def behind_proxy(app: WSGIApplication, settings: Callable[[], PanelSettings]) -> WSGIApplication:
    believing = ProxyFix(app, x_for=0, x_proto=1)  # it would keep a port, and can be misled by a quote

    def choose(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not _is_within(environ.get("REMOTE_ADDR"), settings().trusted_proxy):
            return app(environ, start_response)
        if client := _last_address(environ.get("HTTP_X_FORWARDED_FOR", "")):
            environ["REMOTE_ADDR"] = client
        return believing(environ, start_response)

    return choose


def _last_address(forwarded_for: str) -> str:
    """Only that one is the proxy's own word. Some add the client's port, which each connection changes."""
    last = forwarded_for.rpartition(",")[2].strip()
    if last.startswith("["):
        return last[1:].partition("]")[0]
    return last.partition(":")[0] if last.count(":") == 1 else last


def is_on_a_staff_network() -> bool:
    networks = site().settings.panel.staff_networks
    return not networks or _is_within(request.remote_addr, networks)


def _is_within(text: str | None, networks: tuple[IPv4Network | IPv6Network, ...]) -> bool:
    if not networks:
        return False
    try:
        address = ip_address(text or "")
    except ValueError:
        return False
    return any((getattr(address, "ipv4_mapped", None) or address) in network for network in networks)
