"""Runs every benchmark, or those named, each in a process of its own, and prints one table."""

import importlib
import json
import pkgutil
import subprocess
import sys
from dataclasses import asdict
from pathlib import Path

from benchmarks.table import Row, report

FOLDER = Path(__file__).parent


def benchmark_names() -> list[str]:
    modules = [module.name for module in pkgutil.iter_modules([str(FOLDER)]) if module.name != "__main__"]
    return [
        name for name in modules if "\ndef measure(" in (FOLDER / f"{name}.py").read_text(encoding="utf-8")
    ]


def rows_of(name: str) -> list[Row]:
    print(f"Measuring {name} ...", file=sys.stderr)
    run = subprocess.run(
        [sys.executable, "-m", "benchmarks", "--rows", name], stdout=subprocess.PIPE, text=True
    )
    if run.returncode:
        return [Row(name, "did not finish", met=False)]
    return [Row(**row) for row in json.loads(run.stdout.splitlines()[-1])]


if sys.argv[1:2] == ["--rows"]:
    rows = importlib.import_module(f"benchmarks.{sys.argv.pop()}").measure()
    print(json.dumps([asdict(row) for row in rows], default=bool))
else:
    known = benchmark_names()
    names = [name for name in sys.argv[1:] if name != "--json"] or known
    if unknown := set(names) - set(known):
        sys.exit(f"No benchmark is called {', '.join(unknown)}. Choose from: {', '.join(known)}.")
    report(lambda: [row for name in names for row in rows_of(name)])
