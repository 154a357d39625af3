"""Single eclipses are quoted from Eclipse Predictions by Fred Espenak, NASA's GSFC."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from orrery import OrreryError, parse_date
from orrery.dates import FIRST_JD, LAST_JD
from orrery.eclipses import eclipses_between, next_eclipse, previous_eclipse
from tests.eclipses.catalogues import DE406_CENTURIES_JD, compare, read_de406


@pytest.mark.parametrize(
    ("jd", "kind", "eclipse_type", "gamma"),
    [
        (1645498.3095, "lunar", "total", 0.3816),  # -207 February 16
        (1646708.7058, "lunar", "partial", -0.9078),  # -204 June 11
        (2458327.3484, "lunar", "total", 0.1168),  # 2018 July 27
        (2459537.8770, "lunar", "partial", -0.4552),  # 2021 November 19
        (2460394.8005, "lunar", "penumbral", 1.0609),  # 2024 March 25
        (1646014.1734, "solar", "partial", 1.1423),  # -206 July 17
        (1652097.7914, "solar", "total", 0.8889),  # -189 March 14
        (2422108.0476, "solar", "total", -0.2955),  # 1919 May 29
        (2456776.7524, "solar", "annular", -1.0),  # 2014 April 29
        (2460054.6783, "solar", "hybrid", -0.3952),  # 2023 April 20
        (2460232.2496, "solar", "annular", 0.3753),  # 2023 October 14
    ],
)
def test_a_catalogued_eclipse_is_found_to_five_minutes(jd, kind, eclipse_type, gamma):
    (eclipse,) = eclipses_between(jd - 5 / 1440, jd + 5 / 1440)
    assert (eclipse.kind, eclipse.type) == (kind, eclipse_type)
    assert eclipse.gamma == pytest.approx(gamma, abs=0.001)


@pytest.mark.parametrize("century", DE406_CENTURIES_JD)
def test_the_method_holds_at_the_ends_of_the_range(century):
    result = compare(read_de406(), *DE406_CENTURIES_JD[century])
    assert result.listed > 400
    assert result.share_found >= 0.99
    assert result.share_false <= 0.01
    assert result.worst_minutes <= 60
    lunar = [ours.type == theirs.type for ours, theirs in result.matches if ours.kind == "lunar"]
    assert sum(lunar) >= 0.99 * len(lunar)


def test_1935_had_five_solar_eclipses_and_two_lunar():
    kinds = [e.kind for e in eclipses_between(parse_date("1935").jd, parse_date("1936").jd)]
    assert (kinds.count("solar"), kinds.count("lunar")) == (5, 2)


@settings(max_examples=20)
@given(st.floats(FIRST_JD, LAST_JD - 800), st.floats(0, 400))
def test_a_span_cut_in_two_gives_the_same_eclipses(first_jd, days):
    cut, last = first_jd + days, first_jd + 400
    parts = [*eclipses_between(first_jd, cut), *eclipses_between(cut, last)]
    assert [e.jd for e in parts] == pytest.approx([e.jd for e in eclipses_between(first_jd, last)], abs=1e-4)


def day(eclipse):
    return parse_date(f"JD {eclipse.jd}").day_text


def test_the_next_eclipse_passes_over_a_penumbral_one_unless_asked():
    jd = parse_date("1 March 2024").jd
    assert day(next_eclipse(jd)) == "8 April AD 2024"
    assert day(next_eclipse(jd, penumbral=True)) == "25 March AD 2024"
    assert day(next_eclipse(jd, "lunar")) == "18 September AD 2024"
    assert day(previous_eclipse(jd, "solar")) == "14 October AD 2023"


@settings(max_examples=25)
@given(st.floats(FIRST_JD, LAST_JD - 1600), st.sampled_from([None, "lunar", "solar"]))
def test_next_and_previous_step_between_the_same_eclipses(jd, kind):
    first = next_eclipse(jd, kind)
    second = next_eclipse(first.jd - 30 / 86400, kind)
    assert second.jd > first.jd + 10
    assert previous_eclipse(second.jd, kind).jd == pytest.approx(first.jd, abs=1e-4)


def test_there_is_no_eclipse_beyond_the_range():
    assert next_eclipse(LAST_JD) is None
    assert previous_eclipse(FIRST_JD) is None


@pytest.mark.parametrize("jd", [float("nan"), float("inf"), 0.0, 1e9])
@pytest.mark.parametrize("search", [next_eclipse, previous_eclipse])
def test_a_search_from_no_date_is_refused(search, jd):
    with pytest.raises(OrreryError, match="between 1000 BC and AD 2999"):
        search(jd)
