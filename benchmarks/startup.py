"""How long `orrery at now` takes from a cold interpreter, beside importing only the libraries that it needs.

The least wall time of 15 interleaved runs of each.
"""

import os
import subprocess
import sys
import time

from benchmarks.table import Row, report

OURS = [sys.executable, "-m", "orrery", "at", "now"]
LIBRARIES = [sys.executable, "-c", "import click, ephem, numpy"]
UNUSUAL = ("ORRERY_CONFIG", "PYTHONDONTWRITEBYTECODE")  # an installed package has its bytecode


def seconds_of(command: list[str]) -> float:
    environment = {name: value for name, value in os.environ.items() if name not in UNUSUAL}
    start_s = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, env=environment)
    return time.perf_counter() - start_s


def measure() -> list[Row]:
    ours_s, peer_s = map(
        min, zip(*[(seconds_of(OURS), seconds_of(LIBRARIES)) for _ in range(15)], strict=True)
    )
    ours = f"{ours_s * 1000:.0f} ms, {ours_s / peer_s:.1f}× the peer"
    return [
        Row("Start-up of `orrery at now`", ours, f"importing click, ephem and numpy: {peer_s * 1000:.0f} ms")
    ]


if __name__ == "__main__":
    report(measure)
