"""The Egyptian calendar ring: 365 days with no leap day, so it slips against the zodiac."""

from dataclasses import dataclass

from orrery.angles import Floats, wrap
from orrery.mechanism.provenance import Provenance

RING_DAYS = 365
MONTH_DAYS = 30
DAY_DEG = 360 / RING_DAYS
NABONASSAR_JD = 1448637.5  # the midnight that begins Thoth 1 of year 1: 26 February 747 BC


@dataclass(frozen=True)
class EgyptianMonth:
    number: int
    greek: str  # empty for the five extra days, whose wording is lost
    name: str
    days: int
    provenance: Provenance

    @property
    def start_deg(self) -> float:
        """Clockwise from the start of the ring."""
        return (self.number - 1) * MONTH_DAYS * DAY_DEG


_GREEK = "ΘΩΘ ΦΑΩΦΙ ΑΘΥΡ ΧΟΙΑΚ ΤΥΒΙ ΜΕΧΙΡ ΦΑΜΕΝΩΘ ΦΑΡΜΟΥΘΙ ΠΑΧΩΝ ΠΑΥΝΙ ΕΠΕΙΦ ΜΕΣΟΡΗ"
_NAMES = "Thoth Phaophi Hathyr Choiak Tybi Mechir Phamenoth Pharmouthi Pachon Payni Epeiph Mesore"
_ON_FRAGMENT_C = ("Pachon", "Payni", "Epeiph")  # Table 1 of Evans, Carman and Thorndike 2010

EGYPTIAN_MONTHS = (
    *(
        EgyptianMonth(
            number,
            greek,
            name,
            MONTH_DAYS,
            Provenance.SURVIVES if name in _ON_FRAGMENT_C else Provenance.RECONSTRUCTED,
        )
        for number, (greek, name) in enumerate(zip(_GREEK.split(), _NAMES.split(), strict=True), start=1)
    ),
    EgyptianMonth(13, "", "Epagomenai", 5, Provenance.RECONSTRUCTED),
)


def ring_angle(jd: Floats, date_pointer_deg: Floats) -> Floats:
    """Where Thoth 1 must begin for the date pointer to show the day.

    A keeper moved the ring back one hole every four years. Here it creeps at the same rate.
    """
    return date_pointer_deg - (jd - NABONASSAR_JD) * DAY_DEG


def egyptian_day_at(date_pointer_deg: float, ring_deg: float) -> tuple[EgyptianMonth, int]:
    """The month and day under the date pointer."""
    # Rounding must not put midnight itself into the day before.
    days = int(wrap((date_pointer_deg - ring_deg) / DAY_DEG + 1e-7, RING_DAYS))
    month, day = divmod(days, MONTH_DAYS)
    return EGYPTIAN_MONTHS[month], day + 1


def nabonassar_year(jd: float) -> int:
    """The year as Ptolemy counts it; 0 or less before 747 BC. The ring itself shows no year."""
    return int((jd - NABONASSAR_JD) // RING_DAYS) + 1
