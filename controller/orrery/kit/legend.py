"""A plate to mount beside the dials: the key, the parapegma's lines, and the phase dials' letters."""

from orrery.faces.captions import CAPTIONS
from orrery.faces.geometry import Point, rounded_box
from orrery.faces.key import KEY_HEIGHT, key
from orrery.faces.marks import Ink, Mark, Text, label, shape
from orrery.kit.dimensions import Dimensions
from orrery.kit.sheet import Sheet, sheet
from orrery.mechanism.phase_dials import PHASE_EVENTS
from orrery.mechanism.zodiac import PARAPEGMA
from orrery.settings import Settings

ROW = 27.0
COLUMNS_X = (-440.0, 20.0)


def _table(title: str, rows: list[tuple[str, str]], top: float, slanted: bool) -> tuple[list[Mark], float]:
    """Two columns of letters and their meanings, and the y below them."""
    height = (len(rows) + 1) // 2
    marks: list[Mark] = [label(Ink.LETTER, title, 25, Point(0, top + 24), slanted)]
    for place, (letter, meaning) in enumerate(rows):
        x, y = COLUMNS_X[place // height], top + 72 + ROW * (place % height)
        marks += [
            Text(Ink.LETTER, letter, 21, Point(x, y), slanted=slanted),
            Text(Ink.LETTER, meaning, 19, Point(x + 24, y), slanted=slanted, anchor="start"),
        ]
    return marks, top + 72 + ROW * height


def legend_sheet(settings: Settings, size: Dimensions) -> Sheet:
    lines = [
        (entry.letter, f"{entry.sign.name} {entry.graduation}: {entry.event}")
        for entry in PARAPEGMA
        if entry.event
    ]
    marks, bottom = _table(
        "The star calendar, in translation. Words in [brackets] are restored.", lines, KEY_HEIGHT, False
    )
    for planet, events in PHASE_EVENTS.items():
        if f"{planet}_phase" in settings.axes:
            rows = [(event.letter, event.name) for event in events]
            table, bottom = _table(f"The phases of {CAPTIONS[planet]}", rows, bottom, slanted=True)
            marks += table
    edge = shape(Ink.CUT, rounded_box(-500, 0, 500, bottom + 10, 20))
    return sheet("legend", (-510, -10, 1020, bottom + 30), [*key(), *marks, edge], size.mm_per_unit)
