"""The answers that phones expect from the internet. Without them, they leave a hotspot that has none."""

from flask import Blueprint, Response, request

_APPLE = "<HTML><HEAD><TITLE>Success</TITLE></HEAD><BODY>Success</BODY></HTML>"
ANSWERS = {
    "/generate_204": "",  # Android, ChromeOS
    "/gen_204": "",
    "/hotspot-detect.html": _APPLE,
    "/library/test/success.html": _APPLE,
    "/connecttest.txt": "Microsoft Connect Test",
    "/ncsi.txt": "Microsoft NCSI",
    "/success.txt": "success\n",  # Firefox
    "/check_network_status.txt": "NetworkManager is online\n",
}

blueprint = Blueprint("probes", __name__)


def answer_probe() -> Response:
    body = ANSWERS[request.path]
    return Response(body, 200 if body else 204, mimetype="text/html" if body == _APPLE else "text/plain")


for path in ANSWERS:
    blueprint.add_url_rule(path, view_func=answer_probe)
