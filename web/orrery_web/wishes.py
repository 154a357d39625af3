"""What a visitor asks for, whether by the API or by the page's own forms."""

from functools import lru_cache
from typing import Annotated, Any

from pydantic import Field

from orrery.dates import AmbiguousDateError, Date, parse_date, words
from orrery.exhibit import commands
from orrery.exhibit.refusals import Reason, RefusedError
from orrery.exhibit.snapshot import Place
from orrery.models import Model
from orrery_web.bodies import Body
from orrery_web.museum_days import is_a_whole_day, museum_zone
from orrery_web.replica import trip_to
from orrery_web.site import site

DateText = Annotated[
    str, Field(description="As people write it. UT unless it names a zone.", examples=["12 May 205 BC"])
]
MuseumTime = Annotated[bool, Field(description="Read a time of day by the museum's clock, and not as UT.")]
_J2000 = 2_451_545.0


class UnderModel(Body):
    model: Model | None = Field(default=None, description="Without it, the one that every visit starts from.")

    @property
    def chosen_model(self) -> str:
        return self.model or site().exhibit.snapshot().house_model


def ask_for_date(
    visitor: str, text: str, model: str | None = None, museum_time: bool = False
) -> dict[str, Any]:
    """What /api/goto does and answers. Raises `OrreryError`."""
    date = date_from_text(text, museum_time)
    if not _means_the_present(text):
        answer = send(commands.GoTo(visitor, date.jd, model))
    else:
        if model is not None:
            send(commands.ChooseModel(visitor, model))
        answer = send(commands.ShowToday(visitor))
    trip = trip_to(date.jd, site().exhibit.snapshot(), site().settings)
    return {"jd": date.jd, "date": date.text, "calendar": date.calendar} | answer | trip


def date_from_text(text: str, museum_time: bool = False) -> Date:
    """By the exhibit's clock and in the museum's zone, where the text leans on the present."""
    now_jd, zone = site().exhibit.now_jd(), museum_zone()
    try:
        text, one, other = _a_week_apart(text, round(now_jd or _J2000))
    except AmbiguousDateError as question:
        if museum_time and any(map(_goes_by_a_clock, question.answers)):
            return parse_date(text, now_jd=now_jd, zone=zone)  # to ask again, with answers in that zone
        raise
    if one != other:  # "today", "tomorrow" and their like
        if now_jd is None:
            raise RefusedError(Reason.CLOCK_UNSET)
        return parse_date(text, now_jd=now_jd, zone=zone)
    if museum_time and _goes_by_a_clock(one):
        return parse_date(text, now_jd=now_jd, zone=zone)
    return one


def _goes_by_a_clock(date: Date) -> bool:
    return date.calendar == "gregorian" and (date.time_was_typed or not is_a_whole_day(date.jd))


@lru_cache(maxsize=8)  # every phone in the room asks about the same date
def _a_week_apart(text: str, today_jd: int) -> tuple[str, Date, Date]:
    text = "now" if _means_the_present(text) else text
    return text, parse_date(text, now_jd=today_jd), parse_date(text, now_jd=today_jd + 7)


def _means_the_present(text: str) -> bool:
    word = words.plain(text).strip(" .!")
    return word in words.NOW or words.DAYS_FROM_TODAY.get(word) == 0


def send(command: commands.VisitorCommand) -> dict[str, Any]:
    return {"turn": turn_of(site().exhibit.send(command))}


def turn_of(place: Place) -> dict[str, Any]:
    return {
        "yours": place.state == "turn",
        "place": None if place.state == "none" else place.ahead,
        "wait_s": round(place.wait_s, 1),
        "seconds_left": None if place.turn_left_s is None else round(place.turn_left_s, 1),
        "waiting": site().exhibit.snapshot().waiting,
    }
