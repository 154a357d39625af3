"""The measurements that ship with the studies. data/README.md has their credits."""

from importlib.resources import files

import numpy as np

from orrery.angles import Angles, Floats


def read_columns(name: str) -> dict[str, Floats]:
    heading, *rows = (files(__package__) / "data" / name).read_text(encoding="utf-8").splitlines()
    return dict(zip(heading.split(","), np.loadtxt(rows, delimiter=",", unpack=True), strict=True))


def rms(errors: Angles) -> float:
    return float(np.sqrt(np.mean(np.square(errors))))
