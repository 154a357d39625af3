"""What a benchmark returns, and how it is printed."""

import json
import sys
from collections.abc import Callable, Iterable
from dataclasses import asdict, dataclass


@dataclass(frozen=True)
class Row:
    what: str
    ours: str  # with its unit
    peer: str = ""  # the peer's name and figure, from the same run where it can be run
    target: str = ""
    met: bool | None = None  # None where there is no target


def markdown(rows: Iterable[Row]) -> str:
    verdicts = {True: "yes", False: "**no**", None: ""}
    lines = [f"| {r.what} | {r.ours} | {r.peer} | {r.target} | {verdicts[r.met]} |" for r in rows]
    return "\n".join(["| Measure | Ours | Peer | Target | Met |", "|---|---|---|---|---|", *lines])


def report(measure: Callable[[], list[Row]]) -> None:
    rows = measure()
    print(json.dumps([asdict(row) for row in rows], default=bool) if "--json" in sys.argv else markdown(rows))
    sys.exit(any(row.met is not None and not row.met for row in rows))
