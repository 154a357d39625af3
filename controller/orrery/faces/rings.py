"""The front's two scales: the zodiac with its parapegma letters, and the Egyptian calendar around it."""

import numpy as np

from orrery.faces.dial_parts import DIAL_RADIUS, cell
from orrery.faces.geometry import Outline, band, circle, spans, spoke
from orrery.faces.marks import Ink, Mark, curved, on_dial, shape
from orrery.mechanism.egyptian import DAY_DEG, EGYPTIAN_MONTHS, MONTH_DAYS, RING_DAYS
from orrery.mechanism.gearing import ZodiacScale
from orrery.mechanism.provenance import Provenance
from orrery.mechanism.solar_anomaly import dial_angle
from orrery.mechanism.zodiac import PARAPEGMA, SIGN_DEG, SIGNS

SKY_RADIUS = 340.0
SEAM_RADIUS = 424.0  # both scales are graduated against it, as on the bronze
CALENDAR_RADIUS = DIAL_RADIUS - 8
TICK, LONG_TICK = 10.0, 15.0
ARIES_SIGN = 0x2648


def degree_marks_deg(scale: ZodiacScale) -> list[float]:
    """Where longitudes 0 to 360 are engraved."""
    return [0.0, *dial_angle(np.arange(1.0, 360.0), scale).tolist(), 360.0]


def _survival_bar(radius: float, start_deg: float, end_deg: float) -> Outline:
    return band(radius, radius + 2.6, start_deg + 1.2, end_deg - 1.2)


def zodiac_ring(scale: ZodiacScale) -> list[Mark]:
    marks_deg = degree_marks_deg(scale)
    grounds: list[Mark] = []
    lettering: list[Mark] = []
    signs: list[Mark] = []
    bars = []
    for sign, (start_deg, end_deg) in zip(SIGNS, spans(marks_deg[::SIGN_DEG]), strict=True):
        middle_deg = (start_deg + end_deg) / 2
        outline = band(SKY_RADIUS, SEAM_RADIUS, start_deg, end_deg)
        grounds.append(cell("zodiac", sign.number, outline, sign.provenance, words=sign.greek))
        lettering += curved(Ink.LETTER, sign.greek, 29, 370, middle_deg, spacing_em=0.03)
        signs.append(on_dial(Ink.GILT_LETTER, chr(ARIES_SIGN + sign.number - 1), 33, 314, middle_deg))
        if sign.provenance is Provenance.SURVIVES:
            bars.append(_survival_bar(349, start_deg, end_deg))

    lettered = {key.longitude_deg for key in PARAPEGMA}
    ticks = [
        spoke(angle_deg, SEAM_RADIUS - (30 if degree in lettered else _tick(degree)), SEAM_RADIUS)
        for degree, angle_deg in enumerate(marks_deg[:-1])
    ]
    for key in PARAPEGMA:
        beside_deg = marks_deg[key.longitude_deg] + 1.0
        lettering.append(on_dial(Ink.LETTER, key.letter, 14, 401, beside_deg))
        if key.provenance is Provenance.SURVIVES:
            bars.append(band(392.6, 394, beside_deg - 0.65, beside_deg + 0.65))
    divisions = [spoke(angle_deg, SKY_RADIUS, SEAM_RADIUS) for angle_deg in marks_deg[:-1:SIGN_DEG]]
    return [
        *grounds,
        shape(Ink.HAIRLINE, *ticks, circle(SEAM_RADIUS - TICK), scale="zodiac"),
        shape(Ink.RULE, *divisions, circle(SKY_RADIUS + 4)),
        shape(Ink.SURVIVAL_BAR, *bars),
        *lettering,
        *signs,
    ]


def calendar_ring() -> list[Mark]:
    """Drawn with Thoth 1 beginning at the top."""
    grounds: list[Mark] = []
    lettering: list[Mark] = []
    bars = []
    for month in EGYPTIAN_MONTHS:
        end_deg = month.start_deg + month.days * DAY_DEG
        outline = band(SEAM_RADIUS, CALENDAR_RADIUS, month.start_deg, end_deg)
        ink = Ink.CELL if month.greek else Ink.SHADED_CELL
        grounds.append(cell("egyptian", month.number, outline, month.provenance, ink, month.greek))
        lettering += curved(
            Ink.LETTER, month.greek, 27, 467, (month.start_deg + end_deg) / 2, spacing_em=0.14
        )
        if month.provenance is Provenance.SURVIVES:
            bars.append(_survival_bar(447, month.start_deg, end_deg))
    ticks = [
        spoke(day * DAY_DEG, SEAM_RADIUS, SEAM_RADIUS + _tick(day % MONTH_DAYS)) for day in range(RING_DAYS)
    ]
    divisions = [spoke(month.start_deg, SEAM_RADIUS, CALENDAR_RADIUS) for month in EGYPTIAN_MONTHS]
    return [
        *grounds,
        shape(Ink.HAIRLINE, *ticks, circle(SEAM_RADIUS + TICK), scale="egyptian"),
        shape(Ink.RULE, *divisions),
        shape(Ink.SURVIVAL_BAR, *bars),
        *lettering,
    ]


def _tick(count: int) -> float:
    return TICK if count % 5 else LONG_TICK
