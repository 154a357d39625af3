"""The panel's own routes, as they appear in /api/openapi.json."""

from typing import Any, get_args

from orrery.models import MODELS
from orrery_web.panel.finding import Event
from orrery_web.panel.inside import BodyInside

Json = dict[str, Any]

_TEXT = {"type": "string"}
_NUMBER = {"type": "number"}
_ANGLES = {"type": "object", "additionalProperties": _NUMBER}


def _object(**properties: Json) -> Json:
    return {"type": "object", "properties": properties, "required": list(properties)}


def _list(**properties: Json) -> Json:
    return {"type": "array", "items": _object(**properties)}


def _query(name: str, description: str, *, required: bool = False, **schema: Any) -> Json:
    parameter = {"name": name, "in": "query", "required": required, "description": description}
    return parameter | {"schema": _TEXT | schema}


def _get(summary: str, answer: Json, *parameters: Json) -> Json:
    language = _query("lang", "The language of the words. Without it, Accept-Language decides.")
    responses = {
        "200": {"description": "OK", "content": {"application/json": {"schema": answer}}},
        "4XX": {"$ref": "#/components/responses/Refusal"},
    }
    return {"get": {"summary": summary, "parameters": [*parameters, language], "responses": responses}}


_DATE = _query("date", "As people write it.", required=True, examples=["12 May 205 BC"])
_MODEL = _query("model", "Without it, the one that every visit starts from.", enum=list(MODELS))

OPENAPI_PATHS: Json = {
    "/api/story": _get(
        "What the dials mean on a date, in a visitor's words, and how far each pointer is from the sky.",
        _object(
            jd=_NUMBER,
            date=_TEXT,
            calendar=_TEXT,
            model=_TEXT,
            sentence=_TEXT,
            dials=_list(dial=_TEXT, title=_TEXT, text=_TEXT, provenance=_TEXT),
            bodies=_list(body=_TEXT, name=_TEXT, place=_TEXT, error=_TEXT, error_deg=_NUMBER),
            pointers=_ANGLES,
            sky=_ANGLES,
        ),
        _DATE,
        _MODEL,
    ),
    "/api/inside": _get(
        "A pin and slot on a date. Its pointer lies along the sum of two arms, of lengths 1 and `ratio`.",
        _object(
            body=_TEXT,
            name=_TEXT,
            jd=_NUMBER,
            ratio=_NUMBER,
            deferent_deg=_NUMBER,
            deferent_deg_per_day=_NUMBER,
            epicycle_deg=_NUMBER,
            epicycle_deg_per_day=_NUMBER,
            cycle_days=_NUMBER,
            explanation=_TEXT,
        ),
        _query("body", "Whose pin and slot.", required=True, enum=list(get_args(BodyInside))),
        _DATE,
        _MODEL,
    ),
    "/api/moments": _get(
        "The curator's dates. Send a `date` to /api/goto to go there.",
        _list(date=_TEXT, jd=_NUMBER, day=_TEXT, title=_TEXT, note=_TEXT),
    ),
    "/api/find": _get(
        "The date of the next or the last real eclipse, or of a planet's next backward loop.",
        _object(date=_TEXT, jd=_NUMBER, note=_TEXT),
        _query("event", "What to look for.", required=True, enum=list(get_args(Event))),
        _query(
            "start", "The date to look from. Without it, today; or the date shown, if the clock is unset."
        ),
        _MODEL,
    ),
}
