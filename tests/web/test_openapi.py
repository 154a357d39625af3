"""Schemathesis reads the served document, and tries every operation with good and bad input."""

import schemathesis
from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import strategies as st
from schemathesis import GenerationMode
from schemathesis.checks import not_a_server_error
from schemathesis.specs.openapi.checks import (
    content_type_conformance,
    response_schema_conformance,
    status_code_conformance,
)

from orrery.exhibit import commands
from orrery_web.limits import Buckets

CHECKS = [not_a_server_error, status_code_conformance, content_type_conformance, response_schema_conformance]
EXAMPLES = 30


def test_the_document_is_valid_and_describes_every_route_of_the_api(live, client):
    document = client.get("/api/openapi.json").json
    schemathesis.openapi.from_dict(document).validate()
    served = {
        (method.lower(), rule.rule)
        for rule in live.app.url_map.iter_rules()
        for method in rule.methods - {"HEAD", "OPTIONS"}
        if rule.rule.startswith("/api/") or rule.endpoint.startswith("monitoring")
    }
    assert {(method, path) for path, item in document["paths"].items() for method in item} == served


def test_no_input_makes_a_5xx_or_an_answer_that_the_document_does_not_describe(live, monkeypatch):
    monkeypatch.setattr(Buckets, "take", lambda *charges: 0)  # a 429 would hide the route behind it
    headers = {"Authorization": f"Bearer {live.set_password()}"}
    schema = schemathesis.openapi.from_url(f"{live.url}/api/openapi.json")
    for result in schema.get_all_operations():
        operation = result.ok()
        live.exhibit.send(commands.ClearFault())
        live.exhibit.send(commands.Resume())
        live.exhibit.send(commands.LockVisitors(False))
        try_out(operation, headers)
    assert "loop" not in [problem.code for problem in live.exhibit.health().problems]


def try_out(operation, headers):
    takes_input = len(operation.query) or len(operation.body)
    modes = list(GenerationMode) if takes_input else [GenerationMode.POSITIVE]

    @settings(
        max_examples=EXAMPLES if takes_input else 2,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(st.one_of(operation.as_strategy(generation_mode=mode) for mode in modes))
    def call(case):
        case.call_and_validate(headers=headers, checks=CHECKS)

    call()


def test_sound_requests_are_answered_as_described(live):
    """Random text is seldom a date or an axis, so this is what checks the successful answers."""
    headers = {"Authorization": f"Bearer {live.set_password()}"}
    schema = schemathesis.openapi.from_url(f"{live.url}/api/openapi.json")
    for path, method, given_input in [
        ("/api/goto", "POST", {"body": {"date": "12 May 205 BC"}}),
        ("/api/crank", "POST", {"body": {"days": 30}}),
        ("/api/at", "GET", {"query": {"date": "12 May 205 BC"}}),
        ("/api/story", "GET", {"query": {"date": "12 May 205 BC", "lang": "el"}}),
        ("/api/inside", "GET", {"query": {"date": "12 May 205 BC", "body": "mars"}}),
        ("/api/find", "GET", {"query": {"event": "mars-retrograde"}}),
        ("/api/staff/jog", "POST", {"body": {"axis": "moon", "degrees": 5}}),
    ]:
        response = schema[path][method].Case(**given_input).call_and_validate(headers=headers, checks=CHECKS)
        assert response.status_code in (200, 202)
