import re

import pytest
from babel.messages import pofile
from click.testing import CliRunner

from orrery.dates import MESSAGES
from orrery.exhibit.refusals import Reason
from orrery.mechanism.back_dials import GAMES_YEARS
from orrery.mechanism.egyptian import EGYPTIAN_MONTHS
from orrery.mechanism.metonic import METONIC_CALENDAR
from orrery.mechanism.zodiac import PARAPEGMA, SIGNS
from orrery.readings.front import MOON_PHASES
from orrery_web.panel import catalogue, mistakes, names
from orrery_web.panel.languages import BUNDLED_FOLDER, catalogues, placeholders
from tests.web.running import TWO_POINTERS, running_exhibit

FRENCH = 'msgid "My birthday"\nmsgstr "Né le… <b>"\n'


@pytest.mark.parametrize("path", sorted(BUNDLED_FOLDER.glob("*.po")), ids=lambda path: path.name)
def test_a_bundled_catalogue_translates_every_message_and_no_other(path):
    with path.open("rb") as file:
        translated = {m.id: m.string for m in pofile.read_po(file) if m.id and m.string and not m.fuzzy}
    assert set(translated) == {message.id for message in catalogue.source_messages(path.stem) if message.id}
    assert [
        source for source, words in translated.items() if placeholders(source) != placeholders(words)
    ] == []


def test_the_greek_says_that_it_is_machine_translated():
    assert "machine-translated" in (BUNDLED_FOLDER / "el.po").read_text("utf-8")[:200].lower()


def test_every_name_and_mistake_that_can_reach_a_visitor_is_in_the_catalogue():
    assert set(mistakes.DATE_MISTAKES) == set(MESSAGES)
    assert set(mistakes.REFUSALS) == set(Reason)
    assert list(names.SIGNS) == [sign.name for sign in SIGNS]
    assert set(names.MOON_PHASES) == set(MOON_PHASES)
    assert set(names.CORINTHIAN_MONTHS) == {month.name for month in METONIC_CALENDAR}
    assert set(names.EGYPTIAN_MONTHS) == {month.name for month in EGYPTIAN_MONTHS}
    assert set(names.GAMES) == {name for year in GAMES_YEARS for name in year.names}
    assert set(names.STAR_EVENTS) == {letter.event for letter in PARAPEGMA if letter.event}


def test_no_english_is_left_on_the_greek_page(reader):
    page = reader("/", lang="el").text
    read_out = re.findall(r'(?:aria-label|placeholder|alt|data-note)="([^"]*)"', page)
    shown = re.sub(r"<[^>]*>|&\w+;", " ", re.sub(r"<desc>.*?</desc>", "", page))
    assert re.findall("[A-Za-z]{2,}", " ".join([shown, *read_out])) == ["English"]


@pytest.mark.parametrize(
    "typed",
    ["x" * 201, "what", "3 Febuarry 2020", "2020-04-03 10:00 XYZ", "2451545", "03/04/2020", "3 April 20",
     "3 April", "0 BC", "-205 BC", "2020-13-01", "30 February 2020", "2020-04-03 25:00", "10 October 1582",
     "Monday 3 April 2020", "AD 3000", " "],
)  # fmt: skip
def test_a_mistaken_date_is_explained_in_greek(reader, typed):
    answer = reader("/api/story", date=typed, lang="el")
    assert (answer.status_code, answer.json["code"]) == (400, "bad_date")
    assert re.match("[Α-Ω ΈΉ]", answer.json["error"]) and "{" not in answer.json["error"]


@pytest.mark.parametrize("name", ["fr.txt", "french.po", "no/such/folder/fr.po"])
def test_a_catalogue_that_the_panel_could_not_use_is_not_written(tmp_path, name):
    assert CliRunner().invoke(catalogue.main, [str(tmp_path / name)]).exit_code == 2
    assert list(tmp_path.iterdir()) == []


def test_one_file_adds_a_language(tmp_path):
    path = tmp_path / "fr.po"
    assert CliRunner().invoke(catalogue.main, [str(path)]).exit_code == 0
    for english, french in {"My birthday": "Né le… <b>", "The eclipse of Thales": "Thalès"}.items():
        text = path.read_text("utf-8").replace(f'"{english}"\nmsgstr ""', f'"{english}"\nmsgstr "{french}"')
        path.write_text(text, "utf-8")
    assert CliRunner().invoke(catalogue.main, [str(path)]).exit_code == 0  # updating keeps the work

    with running_exhibit(tmp_path, f'[panel]\ntranslations = "{tmp_path}"', profile=TWO_POINTERS) as live:

        def page(languages):
            return live.app.test_client().get("/", headers={"Accept-Language": languages}).text

        french = page("de, fr-CA;q=0.8, en;q=0.5")
        assert all(
            words in french for words in ('lang="fr"', "Né le… &lt;b&gt;", "Thalès", "28 mai", "Any date")
        )
        assert '<html lang="en"' in page("de") and "Français" in page("de")
        assert '<html lang="el"' in page("fr;q=0.2, el-CY")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_catalogue_is_read_as_notepad_saves_it(tmp_path, encoding):
    (tmp_path / "pt-BR.po").write_text(FRENCH, encoding, newline="\r\n")
    assert catalogues(str(tmp_path))["pt_BR"].gettext("My birthday") == "Né le… <b>"


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("french.po", FRENCH.encode(), "like fr.po or pt_BR.po"),
        ("fr.po", b"", "nothing in it is translated"),
        ("fr.po", b"\x00\x01\x02" * 9, "not plain text"),
        ("fr.po", b"anniversaire", "fr.po is not used"),
        ("fr.po", 'msgid "Go"\nmsgstr "Πάμε"'.encode("cp1253"), "Save it as UTF-8"),
        ("fr.po", b'msgid "{year} BC"\nmsgstr "{an} av. J.-C."', "must keep its {placeholders}"),
    ],
)
def test_a_broken_catalogue_is_named_and_passed_over(tmp_path, caplog, name, content, cause):
    (tmp_path / name).write_bytes(content)
    assert set(catalogues(str(tmp_path))) == {"en", "el"}
    assert cause in caplog.text
