"""How well each part of the machine is known."""

from enum import StrEnum

from orrery.mechanism.pointers import POINTER_SPANS_DEG


class Provenance(StrEnum):
    SURVIVES = "survives"  # on the fragments, at least in part
    RECONSTRUCTED = "reconstructed"  # lost, but it follows from what survives
    CONJECTURE = "conjecture"  # a scholar's proposal, or this project's


# Each pointer's dial as a whole. Its cells and letters each have their own provenance.
POINTER_PROVENANCE: dict[str, Provenance] = {
    **dict.fromkeys(POINTER_SPANS_DEG, Provenance.CONJECTURE),
    **dict.fromkeys(("sun", "date"), Provenance.RECONSTRUCTED),
    **dict.fromkeys(
        ("moon", "moon_phase", "calendar_ring", "metonic", "games", "saros", "exeligmos"), Provenance.SURVIVES
    ),
}
