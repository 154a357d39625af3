"""Builds the core for this computer, under the sanitizers.

`python -m tests.firmware.fuzzer 600` fuzzes for ten minutes, from a fresh seed.
"""

import json
import subprocess
import sys
import time

from orrery_hardware.serial_link.boards import MEGA
from orrery_hardware.serial_link.toolchain import STRICT_C, cached, core_arguments, run_tool, sources_in

SANITIZERS = ("-O1", "-g", "-fsanitize=address,undefined,bounds-strict", "-fno-sanitize-recover=all")


def fuzz(board, seed, rounds, *seconds):
    command = ["gcc", *STRICT_C, *SANITIZERS, *core_arguments(board), *sources_in("fuzz")]
    folder = cached(f"fuzz-{board.name}", command, lambda into: run_tool([*command, "-o", into / "fuzz"]))
    done = subprocess.run(
        [folder / "fuzz", *map(str, (seed, rounds, *seconds))],
        capture_output=True,
        text=True,
        env={"ASAN_OPTIONS": "detect_leaks=0"},  # there is no heap, and the leak check fails in containers
    )
    assert done.returncode == 0, f"seed {seed}: {done.stderr}"
    return {"seed": seed, **json.loads(done.stdout)}


if __name__ == "__main__":
    print(fuzz(MEGA, int(time.time()), 10**15, int(sys.argv[1])))
