"""What the visitors' page reads besides the state. Nothing here moves the machine."""

from typing import Any

from flask import Blueprint, request
from pydantic import Field

from orrery.models import Model
from orrery_web.bodies import Body, read_fields
from orrery_web.panel import curated
from orrery_web.panel.finding import Event, find_event
from orrery_web.panel.inside import BodyInside, look_inside
from orrery_web.panel.story import tell
from orrery_web.site import site
from orrery_web.visitor_api import DateWish, date_from_text

blueprint = Blueprint("panel_api", __name__, url_prefix="/api")


class InsideQuery(DateWish):
    body: BodyInside = Field(examples=["mars"])


class Search(Body):
    event: Event = Field(examples=["next-eclipse"])
    start: str | None = None
    model: Model | None = None


@blueprint.get("/story")
def story() -> dict[str, Any]:
    query = read_fields(DateWish, request.args.to_dict())
    return tell(date_from_text(query.date), _model(query.model), site().settings.mechanism.gearing)


@blueprint.get("/inside")
def inside() -> dict[str, Any]:
    query = read_fields(InsideQuery, request.args.to_dict())
    jd = date_from_text(query.date).jd
    return look_inside(query.body, jd, _model(query.model), site().settings.mechanism.gearing)


@blueprint.get("/moments")
def moments() -> list[dict[str, Any]]:
    return curated.moments(site().settings.exhibit)


@blueprint.get("/find")
def find() -> dict[str, Any]:
    return search(request.args.to_dict())


def search(fields: dict[str, str]) -> dict[str, Any]:
    query, exhibit = read_fields(Search, fields), site().exhibit
    start_jd = date_from_text(query.start).jd if query.start else exhibit.now_jd() or exhibit.snapshot().jd
    return find_event(query.event, start_jd, _model(query.model), site().settings.mechanism.gearing)


def _model(asked: Model | None) -> str:
    return asked or site().exhibit.snapshot().house_model
