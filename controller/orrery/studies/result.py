"""What a study hands back."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from matplotlib.figure import Figure

NOT_PUBLISHED = "–"


@dataclass(frozen=True)
class Finding:
    claim: str
    published: str
    ours: str


@dataclass(frozen=True)
class Table:
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]


@dataclass(frozen=True)
class Result:
    source: str
    findings: Sequence[Finding]
    notes: Sequence[str]  # the method, and each difference from the paper
    numbers: Mapping[str, object]  # unrounded, for --json
    draw: Callable[["Figure"], None]
    table: Table | None = None
