"""The public test bench, used wrongly."""

from math import inf, nan

import pytest

from orrery import OrreryError, parse_date
from orrery.simulator import Bench
from tests.machines import bench_of


@pytest.mark.parametrize(
    "arguments",
    [{"profile": 3}, {"start_deg": [1]}, {"start_deg": {"moon": nan}}, {"start_deg": {"pluto": 0}}],
)
def test_a_bench_that_cannot_be_built_raises_the_packages_own_error(arguments):
    with pytest.raises(OrreryError):
        Bench(**arguments)


def test_a_bad_command_raises_the_packages_own_error_and_moves_nothing():
    mistakes = [
        ("goto", None), ("goto", [2451545, 2451546]), ("goto", 2816790), ("crank", "a week"),
        ("crank", 5, "fast"), ("wait", nan), ("follow", inf), ("motor", 3), ("one_step", []),
    ]  # fmt: skip
    with bench_of(only=["moon"]) as bench:
        bench.goto(parse_date("1 January 2000"))
        before_deg = bench.motor("moon").angle_deg
        for command, *arguments in mistakes:
            with pytest.raises(OrreryError):
                getattr(bench, command)(*arguments)
        bench.wait(5)
        assert (bench.jd, bench.motor("moon").angle_deg) == (2451545, before_deg)
