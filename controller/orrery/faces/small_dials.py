"""The subsidiary dials: three inside the back's spirals, and five for the planets' phases on the front."""

from dataclasses import dataclass

from orrery.faces.captions import Captions
from orrery.faces.dial_parts import SIGNS_OF_BODIES, cell
from orrery.faces.geometry import Point, arc, band, circle, dashed_circle, hand, polar, spans, spoke
from orrery.faces.marks import Group, Ink, Mark, curved, group, label, on_dial, shape
from orrery.faces.numerals import greek_numeral
from orrery.mechanism.back_dials import (
    CALLIPPIC_CELLS,
    CALLIPPIC_YEARS,
    EXELIGMOS_CELLS,
    EXELIGMOS_SECTORS,
    GAMES_CELLS,
    GAMES_YEARS,
)
from orrery.mechanism.cells import Cells
from orrery.mechanism.phase_dials import PHASE_EVENTS
from orrery.mechanism.pointers import PLANETS
from orrery.mechanism.provenance import POINTER_PROVENANCE, Provenance

BACK_RADIUS = 78.0
PHASE_RADIUS = 82.0
PHASE_LETTER_GAP_DEG = 11.5


@dataclass(frozen=True)
class SmallDial:
    host: str  # the large dial that it lies in
    centre: Point
    radius: float

    @property
    def reach(self) -> float:
        return self.radius - 6


SMALL_DIALS = {
    "games": SmallDial("metonic", Point(104, 0), BACK_RADIUS),
    "callippic": SmallDial("metonic", Point(-104, 0), BACK_RADIUS),
    "exeligmos": SmallDial("saros", Point(104, 0), BACK_RADIUS),
    **{
        f"{planet}_phase": SmallDial("front", polar(200, 72 * n), PHASE_RADIUS)
        for n, planet in enumerate(PLANETS)
    },
}


def small_dial(name: str, captions: Captions) -> Group:
    dial = SMALL_DIALS[name]
    if dial.host == "front":
        return group(_phases(name, captions), dial.centre)
    provenance = POINTER_PROVENANCE[name]
    cells, lettering = {"games": _games, "callippic": _callippic, "exeligmos": _exeligmos}[name]()
    bounds = {number: cells.bounds_deg(number) for number in range(1, cells.count + 1)}
    edge = dial.radius - 3
    survives = provenance is Provenance.SURVIVES
    marks = [
        shape(Ink.BRONZE, circle(dial.radius)),
        *(cell(name, number, band(1, edge, *edges), provenance) for number, edges in bounds.items()),
        shape(Ink.RULE, *([circle(edge)] if survives else dashed_circle(edge, 5))),
        shape(Ink.HAIRLINE, *(spoke(start_deg, 12, edge) for start_deg, _ in bounds.values())),
        shape(Ink.SURVIVAL_BAR, *(band(17, 19, a + 9, b - 9) for a, b in bounds.values() if survives)),
        *lettering,
        label(
            Ink.PALE_LETTER, captions[name], 17, Point(-0.1 * dial.centre.x, dial.radius + 17), not survives
        ),
    ]
    return group(marks, dial.centre)


def small_pointer(name: str, angle_deg: float) -> Group:
    dial = SMALL_DIALS[name]
    ink = Ink.HAND if dial.host == "front" else Ink.DARK_HAND
    marks = [shape(ink, hand(dial.reach, 2.4, 8), hand=""), shape(Ink.BRONZE, circle(3.2))]
    return group([group(marks, turn_deg=angle_deg, pointer=name, sense=1)], dial.centre)


def _middle_deg(cells: Cells, number: int) -> float:
    return sum(cells.bounds_deg(number)) / 2


def _games() -> tuple[Cells, list[Mark]]:
    lettering: list[Mark] = []
    for year in GAMES_YEARS:
        middle_deg = _middle_deg(GAMES_CELLS, year.number)
        for games, radius in zip(year.greek, (65, 52), strict=True):
            lettering += curved(Ink.LETTER, games, 12.5, radius, middle_deg)
        lettering.append(on_dial(Ink.LETTER, greek_numeral(year.number), 19, 31, middle_deg))
    return GAMES_CELLS, lettering


def _callippic() -> tuple[Cells, list[Mark]]:
    """Its wording is lost with it, so it has only modern figures: the years at each quarter's end."""
    years = [spoke(360 * year / CALLIPPIC_YEARS, 62, 69) for year in range(CALLIPPIC_YEARS)]
    figures = [
        label(
            Ink.LETTER,
            f"{19 * n - 18}–{19 * n}",
            15,
            polar(38, _middle_deg(CALLIPPIC_CELLS, n)),
            slanted=True,
        )
        for n in range(1, CALLIPPIC_CELLS.count + 1)
    ]
    return CALLIPPIC_CELLS, [shape(Ink.HAIRLINE, *years, scale="callippic"), *figures]


def _exeligmos() -> tuple[Cells, list[Mark]]:
    return EXELIGMOS_CELLS, [
        label(Ink.LETTER, sector.greek, 32, polar(46, _middle_deg(EXELIGMOS_CELLS, sector.number)))
        for sector in EXELIGMOS_SECTORS
        if sector.greek
    ]


def _spread(angles_deg: list[float]) -> list[float]:
    """Pushes crowded letters apart, keeping their order."""
    spread = list(angles_deg)
    for _ in range(40):
        for n in range(len(spread)):
            shortfall = PHASE_LETTER_GAP_DEG - ((spread[n] - spread[n - 1] + 180) % 360 - 180)
            if 0 < shortfall < 90:
                spread[n - 1] -= shortfall / 2
                spread[n] += shortfall / 2
    return spread


def _phases(name: str, captions: Captions) -> list[Mark]:
    """A cell runs from one event to the next. The heavy arc is the planet's retrograde motion."""
    planet = name.removesuffix("_phase")
    events = PHASE_EVENTS[planet]
    angles_deg = [event.angle_deg for event in events]
    first_station_deg, second_station_deg = (e.angle_deg for e in events if e.name.endswith("station"))
    edge = PHASE_RADIUS - 2
    return [
        shape(Ink.ENAMEL, circle(PHASE_RADIUS)),
        *(
            cell(name, number, band(1, edge, *edges), Provenance.CONJECTURE)
            for number, edges in enumerate(spans([*angles_deg, angles_deg[0]]), start=1)
        ),
        shape(
            Ink.GILT_RULE, *dashed_circle(edge, 5), *(spoke(angle, edge - 12, edge) for angle in angles_deg)
        ),
        shape(Ink.GILT_HAIRLINE, arc(edge - 12, 0, 360)),
        shape(Ink.GILT_LETTER, band(edge - 13.5, edge - 9.5, first_station_deg, second_station_deg)),
        *(
            on_dial(Ink.GILT_LETTER, event.letter, 14, edge - 23, angle_deg, slanted=True)
            for event, angle_deg in zip(events, _spread(angles_deg), strict=True)
        ),
        label(Ink.PALE_LETTER, captions[planet], 19, Point(0, -23), slanted=True),
        label(Ink.PALE_LETTER, SIGNS_OF_BODIES[planet], 26, Point(0, 26)),
    ]
