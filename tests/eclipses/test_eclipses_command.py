import json
import os
import pty
import subprocess
import sys

import pytest


@pytest.fixture
def listing(orrery_cli):
    def run(first, last, *more):
        result = orrery_cli("eclipses", "--from", first, "--to", last, "--json", *more)
        assert (result.exit_code, result.stderr) == (0, "")
        return json.loads(result.stdout)

    return run


def test_sky_lists_the_four_eclipses_of_2024(listing):
    assert [(e["kind"], e["type"]) for e in listing("2024", "2024", "--model", "sky")] == [
        ("lunar", "penumbral"),
        ("solar", "total"),
        ("lunar", "partial"),
        ("solar", "annular"),
    ]


@pytest.mark.parametrize(
    ("first", "last", "count"),
    [
        ("8 April 2024", "8 April 2024", 1),  # at 18:17
        ("2024-03-25", "2024-03-25", 1),  # at 07:13
        ("April 2024", "April 2024", 1),
        ("2024-04", "2024-04", 1),
        ("2024-04-01", "2024-04-01", 0),
        ("2024-04-08", "2024-04-08 12:00", 0),
        ("JD 2460409", "JD 2460409.5", 1),
        ("-0204-06-11", "11 June 205 BC", 1),
    ],
)
def test_a_day_a_month_or_a_year_counts_whole(listing, first, last, count):
    assert len(listing(first, last, "--model", "sky")) == count


@pytest.mark.parametrize("model", ["tuned", "antikythera", "sky"])
@pytest.mark.parametrize("year", ["1000 BC", "2999"])
def test_the_first_and_last_year_can_be_listed(listing, model, year):
    assert 2 <= len(listing(year, year, "--model", model)) <= 7


def test_the_default_is_the_tuned_dial_marked_against_the_sky(listing):
    (forecast,) = listing("12 August 2026", "12 August 2026")
    assert (forecast["kind"], forecast["real"], forecast["sky"]["type"]) == ("solar", True, "total")
    assert forecast["month"] in range(1, 224)


def test_a_false_glyph_is_called_false(orrery_cli, listing):
    span = ("2024", "2026", "--model", "antikythera")
    assert {(forecast["real"], forecast["sky"]) for forecast in listing(*span)} == {(False, None)}
    text = orrery_cli("eclipses", "--from", span[0], "--to", *span[1:]).stdout
    assert "false" in text
    assert "true:" not in text


@pytest.mark.parametrize(("model", "words"), [("tuned", "no glyph"), ("sky", "0 lunar and 0 solar")])
def test_an_empty_span_says_so(orrery_cli, model, words):
    assert (
        words in orrery_cli("eclipses", "--from", "July 2024", "--to", "July 2024", "--model", model).stdout
    )


@pytest.mark.parametrize(
    ("first", "last", "words"),
    [
        ("2030", "2020", "Swap them"),
        ("2020", "3001", "2999"),
        ("03/04/2020", "2030", "3 April"),
        ("", "2030", "date"),
    ],
)
def test_a_bad_span_is_explained(orrery_cli, first, last, words):
    result = orrery_cli("eclipses", "--from", first, "--to", last, "--json")
    assert (result.exit_code, result.stdout) == (2, "")
    assert words in result.stderr


def test_a_long_span_shows_progress_on_the_terminal_and_keeps_the_json_clean(tmp_path):
    screen, terminal = pty.openpty()
    command = [sys.executable, "-m", "orrery", "eclipses", "--from", "1900", "--to", "2010", "--json"]
    with (tmp_path / "out").open("w") as out, subprocess.Popen(command, stdout=out, stderr=terminal):
        os.close(terminal)
        shown = b""
        with pytest.raises(OSError, match="Input/output"):  # Linux's end of file on a terminal
            while True:
                shown += os.read(screen, 4096)
    os.close(screen)
    assert b" 50%" in shown
    assert b"100%" in shown
    assert len(json.loads((tmp_path / "out").read_text(encoding="utf-8"))) > 400


def test_dates_need_no_quotes(orrery_cli, listing):
    unquoted = orrery_cli(
        "eclipses", "--from", 12, "May", 205, "BC", "--json", "--to", "-0204-06-11", "23:00"
    )
    assert json.loads(unquoted.stdout) == listing("12 May 205 BC", "11 June 205 BC") != []


@pytest.mark.parametrize(
    ("day", "hour", "daytime"),
    [("25 November 204 BC", 6, False), ("5 December 186 BC", 2, True), ("16 December 168 BC", 10, True)],
)
def test_the_hour_is_the_bronzes_own_plus_eight_a_saros_as_orrery_at_reads_it(
    orrery_cli, listing, day, hour, daytime
):
    """Month 20 has the 6th hour of the night, where the zigzag model gives the 7th."""
    (forecast,) = listing(f"1 November {day[-6:]}", day[-6:], "--model", "antikythera")
    assert (forecast["month"], forecast["hour"], forecast["daytime"]) == (20, hour, daytime)
    (reading,) = json.loads(orrery_cli("at", day, "--model", "antikythera", "--json").stdout)
    assert reading["dials"]["saros"]["glyph"]["lunar"]["with_exeligmos"] == {"hour": hour, "daytime": daytime}
