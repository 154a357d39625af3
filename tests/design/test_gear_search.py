import itertools
import json
import math
from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orrery.design.gear_search import Limits, best_trains

# Evans, Carman and Thorndike 2010: synodic cycles in so many years, and the train as (driver, driven).
PAPER = {
    "mercury": (Fraction(539, 171), [(224, 57), (77, 96)]),
    "venus": (Fraction(720, 1151), [(224, 29), (25, 63), (20, 98)]),
    "mars": (Fraction(133, 284), [(224, 71), (19, 128)]),
    "jupiter": (Fraction(315, 344), [(224, 86), (45, 128)]),
    "saturn": (Fraction(256, 265), [(224, 53), (24, 105)]),
}


def error(pairs, target):
    return abs(math.prod(Fraction(*pair) for pair in pairs) / target - 1)


def wheels(pairs):
    return [teeth for pair in pairs for teeth in pair]


@pytest.fixture
def gears(orrery_cli):
    return lambda *args: json.loads(orrery_cli("gears", "--json", *args).stdout)


@pytest.mark.parametrize("planet", PAPER)
def test_it_finds_the_papers_train_or_a_better_one(gears, planet):
    target, papers = PAPER[planet]
    given_wheel = ["--use", 63] if planet == "venus" else []
    limits = ["--min-teeth", 19, "--max-teeth", 128, "--pairs", len(papers)]
    best = gears(planet, "--main-wheel", *limits, *given_wheel)[0]["pairs"]
    assert best[0][0] == 224
    assert (error(best, target), sum(wheels(best))) <= (error(papers, target), sum(wheels(papers)))


def test_every_train_keeps_the_limits_and_states_its_true_error(gears):
    trains = gears("720/1151", "--use", 63, "--use", 150, "--min-teeth", 20, "--max-teeth", 90, "--count", 25)
    assert len({str(train["pairs"]) for train in trains}) == 25
    assert [t["error"] for t in trains] == sorted(
        float(error(t["pairs"], Fraction(720, 1151))) for t in trains
    )
    for train in trains:
        rest = wheels(train["pairs"])
        rest.remove(63)
        rest.remove(150)
        assert all(20 <= teeth <= 90 for teeth in rest)
        assert train["reverses"] == (len(train["pairs"]) in (1, 3))


@settings(max_examples=25)
@given(st.fractions(Fraction(1, 2), 2, max_denominator=500), st.sampled_from([(), (13,)]))
def test_no_train_tried_one_by_one_beats_the_search(target, required):
    sides = [s for n in (1, 2) for s in itertools.combinations_with_replacement(range(10, 21), n)]
    every_train = [
        list(zip(drivers, driven, strict=True))
        for drivers, driven in itertools.product(sides, sides)
        if len(drivers) == len(driven) and set(required) <= {*drivers, *driven}
        if len(drivers) == 1 or not set(drivers) & set(driven)
    ]
    best = best_trains(target, Limits(10, 20, 2, required_wheels=required))[0]
    assert (best.error, len(best.pairs), best.teeth) == min(
        (error(pairs, target), len(pairs), sum(wheels(pairs))) for pairs in every_train
    )


def test_the_moons_ratio_needs_the_wheel_of_127(gears):
    best = gears("moon")[0]
    assert (best["error"], best["ratio"], best["pairs"][0][0]) == (0, "254/19", 127)


def test_four_pairs_reach_a_ratio_that_three_cannot(orrery_cli, gears):
    limits = ["--min-teeth", 10, "--max-teeth", 30]
    assert gears("1/54", *limits, "--pairs", 4)[0]["error"] == 0
    assert "Allow more --pairs" in orrery_cli("gears", "1/54", *limits).stderr


@pytest.mark.parametrize("text", ["1.25", "5:4", " 5 / 4 ", "2.5/2", "125e-2", "５/４"])
def test_a_ratio_may_be_written_in_several_ways(gears, text):
    assert gears(text, "--pairs", 1)[0]["pairs"] == [[20, 16]]


def test_the_text_shows_the_teeth(orrery_cli):
    assert "224 ~ 128 +  19 ~ 71" in orrery_cli("gears", "Mars", "--main-wheel", "--pairs", 2).stdout


@pytest.mark.parametrize(
    ("args", "words"),
    [
        ([""], "Write 254/19"),
        (["nan"], "Write 254/19"),
        (["pluto"], "saturn"),
        (["9" * 10_000], "20 digits"),
        (["1e999999999"], "Write 254/19"),
        (["1e30"], "1e-9 to 1e9"),
        (["0"], "1e-9 to 1e9"),
        (["1/0"], "1e-9 to 1e9"),
        (["-5/93"], "without its sign"),
        (["1,151"], "comma"),
        (["2", "--min-teeth", 60, "--max-teeth", 20], "above --max-teeth"),
        (["2", "--pairs", 4, "--max-teeth", 400], "Use --max-teeth 136"),
        (["2", "--pairs", 1, "--main-wheel", "--use", 63, "--use", 40], "do not fit"),
        (["2", *["--use", 63] * 4], "at most 3"),
    ],
)
def test_a_mistake_is_explained(orrery_cli, args, words):
    result = orrery_cli("gears", *args)
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr
    assert len(result.stderr) < 400
