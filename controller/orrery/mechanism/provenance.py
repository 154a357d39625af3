"""How well each part of the machine is known."""

from enum import StrEnum


class Provenance(StrEnum):
    SURVIVES = "survives"  # on the fragments, at least in part
    RECONSTRUCTED = "reconstructed"  # lost, but it follows from what survives
    CONJECTURE = "conjecture"  # a scholar's proposal, or this project's
