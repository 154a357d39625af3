import errno
import io
import re
import shutil
import zipfile
from pathlib import Path

import pytest
from PIL import Image

from orrery import parse_date
from orrery.curating import card
from orrery.curating.editor import Editor
from orrery.exhibit.commands import GoTo
from orrery.exhibit.storage.logo import as_png
from orrery.simulator import Gallery
from orrery_web.app import create_app
from tests.curating.desk import PROFILE, picture
from tests.exhibit.gallery import SmallGallery
from tests.web.running import wait_until

TOUR = "/api/staff/tour"
STOPS = [
    {"date": "12 May 205 BC", "pause_s": 20, "caption": {"en": '<b>"x"</b>\\', "el": "Αρχή"}},
    {"crank_days": 29.5, "caption": "A month"},
]
FORMATS = Path(__file__).parents[1] / "fixtures/formats"


def test_a_script_replaces_the_bundled_tour_and_a_stale_edition_is_refused(desk):
    bundled = desk.staff.get(TOUR)
    saved = desk.staff.put(TOUR, json={"stops": STOPS}, headers={"If-Match": bundled.headers["ETag"]})
    assert saved.json == desk.staff.get(TOUR).json == {"stops": STOPS}
    assert [stop.pause_s for stop in desk.live.exhibit.files.tour.stops] == [20, 15]

    desk.edit_by_hand("20\n", "21\n", "tour.toml")
    before = desk.files()
    for stale in (bundled, saved):
        assert (
            desk.staff.put(TOUR, json=bundled.json, headers={"If-Match": stale.headers["ETag"]}).status_code
            == 409
        )
    assert desk.files() == before


def test_each_mistake_comes_under_its_fields_key_and_nothing_is_saved(desk):
    before = desk.files()
    stops = [
        {"date": "03/04/2020", "pause_s": "1,500"},
        {"caption": {"el": "x" * 501}, "colour": ""},
        {"paws": 1},
    ]
    answer = desk.staff.put(TOUR, json={"stops": stops})
    assert answer.status_code == 400
    assert set(answer.json["mistakes"]) == {
        "stops.1.date",
        "stops.1.pause_s",
        "stops.2.caption.el",
        "stops.3.paws",
    }
    answer = desk.save(
        "hours", seasons=[{"from": "11-01", "to": "31-03", "daily": "2-5"}], closed_days=["soon"]
    )
    assert set(answer.json["mistakes"]) == {"seasons.1.to", "seasons.1.daily", "closed_days.1"}
    assert set(desk.save("museum", axes={"moon": 1}, name="\ud800").json["mistakes"]) == {"axes", "name"}
    assert desk.files() == before


def test_hours_take_effect_at_once_and_undoing_keeps_a_later_calibration(desk):
    original = desk.profile.read_text()
    assert desk.save("hours", hours={"daily": "closed"}, closed_days=["12-25", "easter"]).status_code == 200
    assert desk.visitor.post("/api/goto", json={"date": "AD 79"}).json["code"] == "closed"
    assert set(original.splitlines()) <= set(desk.profile.read_text().splitlines())

    desk.undo()
    assert desk.profile.read_text() == original
    desk.undo()
    desk.edit_by_hand('"1650688/405"', "4076")
    assert desk.undo().status_code == 200
    assert "4076  # measured" in desk.profile.read_text()
    assert desk.read("hours")["document"] == {"closed_days": ["12-25"], "hours": {}, "seasons": []}


def test_only_an_edit_of_the_same_part_is_a_conflict(desk):
    mine = desk.read("hours")
    desk.edit_by_hand('"1650688/405"', "4076")
    desk.save("museum", turn_s="45")
    assert desk.save("hours", mine, closed_days=["01-01"]).status_code == 200
    assert desk.save("hours", mine, closed_days=["01-02"]).status_code == 409
    desk.edit_by_hand("01-01", "01-06")
    assert desk.undo().status_code == 409
    assert re.search(r"(?s)01-06.*turn_s = 45.*4076", desk.profile.read_text())

    desk.edit_by_hand("turn_s = 45", "turn_s = ")
    assert "hand edit" in desk.save("hours", mine).json["error"]


def test_the_museums_name_logo_languages_and_turn_reach_visitors_as_text(desk):
    edition = desk.visitor.get("/museum/edition").text
    desk.save("museum", museum={"en": "A <i>museum</i>", "el": "<Μουσείο>"}, languages=["el"], turn_s="77")
    desk.staff.put("/staff/logo", data=picture(kind="JPEG") + b"<script>alert(1)</script>")
    desk.save("moments", moments=[{"date": "20 June 2009", "title": "<u>Opening"}])

    for path in ("/", "/display"):
        page = desk.visitor.get(path, headers={"Accept-Language": "en"}).text
        assert '<html lang="el"' in page and "&lt;Μουσείο&gt;" in page
        logo = desk.visitor.get(re.search(r'/museum/logo\.png[^"]*', page)[0])
        assert Image.open(io.BytesIO(logo.data), formats=["PNG"]).size == (40, 20)
        assert b"script" not in logo.data
    assert [moment["title"] for moment in desk.visitor.get("/api/moments").json] == ["<u>Opening"]
    label = desk.staff.get("/staff/label.svg").text
    assert "&lt;Μουσείο&gt;" in label and "data:image/png" in label and "Scan to" not in label
    assert desk.visitor.get("/museum/edition").text != edition

    desk.live.exhibit.send(GoTo("ann", 2_440_423.0))
    assert 70 < desk.live.exhibit.send(GoTo("bob", 2_440_423.0)).wait_s <= 77


def test_a_wall_screen_loads_afresh_after_a_restart_which_may_bring_a_new_hotspot_or_dial(desk):
    live, edition = desk.live, desk.visitor.get("/museum/edition").text
    assert f'data-edition="{edition}"' in desk.visitor.get("/display").text
    restarted = create_app(live.exhibit, live.settings, live.state_dir)
    assert restarted.test_client().get("/museum/edition").text != edition


def test_what_is_no_logo_is_refused(desk):
    Image.new("1", (5000, 4000)).save(huge := io.BytesIO(), "PNG")
    for content, says in [
        (b'<svg xmlns="http://www.w3.org/2000/svg" onload="alert(1)"/>', "not a PNG"),
        (picture()[:60], "damaged"),
        (huge.getvalue(), "16 million pixels"),
        (bytes(2_000_001), "2 MB"),
    ]:
        assert says in desk.staff.put("/staff/logo", data=content).json["error"]
    desk.staff.put("/staff/logo", data=picture())
    assert desk.staff.put("/staff/logo?seen=", data=picture("blue")).status_code == 409
    desk.undo()
    assert list(desk.files()) == ["exhibit.toml"]


def test_a_deep_grey_logo_stays_grey_and_a_cameras_damaged_notes_do_no_harm():
    Image.new("I;16", (4, 4), 64 * 257).save(grey := io.BytesIO(), "PNG")
    Image.new("RGB", (4, 4), (64, 64, 64)).save(noted := io.BytesIO(), "PNG", exif=b"Exif\0\0II*\0")
    for file in (grey, noted):
        assert Image.open(io.BytesIO(as_png(file.getvalue()))).getpixel((0, 0)) == (64, 64, 64, 255)


def test_a_stop_is_tried_from_where_the_one_before_leaves_off(desk):
    stops = [{"date": "1 March 2020", "crank_days": 10}, {"crank_days": "2,5", "caption": "On trial"}]
    desk.edit_by_hand("[exhibit]", '[exhibit]\ntour = "none"')
    desk.live.exhibit.files.refresh()
    frames = desk.staff.post("/staff/edit/trial", json={"stops": stops, "on": "machine"}).json["frames"]
    assert [frames[end]["date"][:24] for end in (0, -1)] == [
        "11 March AD 2020, 12:00 ",
        "14 March AD 2020, 00:00 ",
    ]
    assert desk.live.exhibit.snapshot().caption == {"en": "On trial"}
    wait_until(lambda: desk.live.exhibit.snapshot().jd == parse_date("14 March 2020 00:00").jd)


def test_a_full_card_says_so_and_keeps_no_half_of_a_change(desk, monkeypatch):
    desk.save("museum", turn_s=45)
    before, write = desk.files(), card.write_atomically

    def fill_up(path, *more):
        if path == desk.profile:
            raise OSError(errno.ENOSPC, "No space left on device")
        write(path, *more)

    monkeypatch.setattr(card, "write_atomically", fill_up)
    answer = desk.staff.put(TOUR, json={"stops": STOPS})
    assert (answer.status_code, "No space left" in answer.json["error"]) == (507, True)
    assert desk.files() == before
    assert "museum" in desk.read("tour")["undo"]["words"]


def test_a_hand_edit_in_the_last_moment_is_kept_and_the_rest_is_taken_back(tmp_path):
    tour, profile = tmp_path / "tour.toml", tmp_path / "exhibit.toml"
    profile.write_text("by hand")
    change = card.Change("it", {tour: None, profile: b"as read"}, {tour: b"new", profile: b"new"})
    with pytest.raises(card.ConflictError, match="edited by hand"):
        card.keep(change, tmp_path)
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"exhibit.toml": "by hand"}


def zipped_again(backup):
    with zipfile.ZipFile(io.BytesIO(backup)) as old, zipfile.ZipFile(file := io.BytesIO(), "w") as new:
        new.writestr("Desktop/Αντίγραφο 2/", "")
        new.writestr("Desktop/Αντίγραφο 2/Thumbs.db", bytes(3_000_000), zipfile.ZIP_DEFLATED)
        for number in range(150):
            new.writestr(f"__MACOSX/Desktop/._{number}", "litter")
        new.writestr("__MACOSX/backup.json", "litter")
        for name in old.namelist():
            new.writestr(f"Desktop/Αντίγραφο 2/{name}".replace("/", "\\"), old.read(name))
    return file.getvalue()


def test_a_backup_zipped_again_brings_back_the_curators_work_but_not_the_calibration(
    desk, orrery_cli, tmp_path
):
    desk.staff.put(TOUR, json={"stops": STOPS})
    desk.staff.put("/staff/logo", data=picture())
    logo, backup = desk.files()["logo.png"], zipped_again(desk.staff.get("/staff/backup.zip").data)
    desk.staff.put(TOUR, json={"stops": [{"date": "today"}]})
    desk.staff.delete("/staff/logo")
    desk.save("hours", closed_days=[])
    desk.edit_by_hand('"1650688/405"', "4076")

    assert "damaged" in desk.staff.post("/staff/restore", data=backup[:-50]).json["error"]
    assert desk.staff.post("/staff/restore", data=backup).status_code == 200
    assert desk.staff.get(TOUR).json == {"stops": STOPS}
    assert desk.visitor.get("/museum/logo.png").data == logo
    assert desk.read("hours")["document"]["closed_days"] == ["12-25"]
    assert "4076" in desk.profile.read_text()
    desk.undo()
    assert desk.staff.get(TOUR).json == {"stops": [{"date": "today"}]}

    (tmp_path / "again.zip").write_bytes(backup)
    new = tmp_path / "new"
    assert orrery_cli("restore", tmp_path / "again.zip", "--state-dir", new).exit_code == 0
    assert "1650688/405" in (new / "exhibit.toml").read_text()
    assert (new / "logo.png").read_bytes() == logo and (new / "staff.json").exists()


def test_no_backup_is_given_that_could_not_be_restored(desk):
    desk.staff.put(TOUR, json={"stops": STOPS})
    tour = desk.folder / "tour.toml"
    for damage in (tour.unlink, lambda: tour.write_text("format = 1")):
        damage()
        assert "press Save first" in desk.staff.get("/staff/backup.zip").json["error"]
        desk.save("tour")
        assert (
            desk.staff.post("/staff/restore", data=desk.staff.get("/staff/backup.zip").data).status_code
            == 200
        )
        assert [stop["crank_days"] for stop in desk.staff.get(TOUR).json["stops"][1:]] == [29.5]
    assert "as a zip" in desk.staff.post("/staff/restore", data=b"7z\xbc\xaf'\x1c\0\4").json["error"]


def test_every_route_refuses_a_stranger(desk):
    before, tried = desk.files(), 0
    for rule in desk.live.app.url_map.iter_rules():
        if rule.endpoint.split(".")[0] in ("curator", "editing", "tour_api"):
            for method in rule.methods - {"HEAD", "OPTIONS"}:
                answer = desk.visitor.open(
                    re.sub("<.*>", "tour", rule.rule), method=method, json={"stops": STOPS}
                )
                assert answer.status_code == 401 or answer.location == "/staff/login", rule
                tried += 1
    assert tried >= 15 and desk.files() == before


def test_edits_of_a_bundled_profile_go_to_a_copy_that_outlasts_a_power_cut():
    with Gallery("simulator", settle=False) as gallery:
        Editor(gallery.exhibit.files).save("tour", {"stops": STOPS}, None)
        gallery.cut_power()
        assert [stop.pause_s for stop in gallery.exhibit.files.tour.stops] == [20, 15]


def test_commands_read_the_copy_that_the_exhibit_does(orrery_cli, tmp_path, monkeypatch):
    with Gallery("simulator", settle=False) as gallery:
        Editor(gallery.exhibit.files).save("museum", {"name": "Our orrery"}, None)
        orrery_cli("backup", tmp_path / "copy.zip", "--config", "simulator", "--state-dir", gallery.state_dir)
        assert b"Our orrery" in zipfile.ZipFile(tmp_path / "copy.zip").read("exhibit.toml")
        assert "Our orrery" not in orrery_cli("check").stdout

        monkeypatch.setenv("ORRERY_STATE_DIR", str(gallery.state_dir))
        checked = orrery_cli("check")
        assert checked.stdout.startswith("Our orrery") and "my-simulator" in checked.stderr
        orrery_cli("qr", "--out", tmp_path / "label.svg")
        assert "Our orrery" in (tmp_path / "label.svg").read_text()


def test_a_record_of_the_last_change_from_the_first_release_opens(tmp_path):
    shutil.copy(FORMATS / "undo-1.json", tmp_path / "undo.json")
    change = card.last_change(tmp_path)
    assert change.before == {Path("/etc/orrery/tour.toml"): None}
    assert change.after == {Path("/etc/orrery/tour.toml"): b"format = 1\n"}


def test_a_hand_edit_of_the_hours_needs_no_restart(tmp_path):
    with SmallGallery(tmp_path, machine=PROFILE) as gallery:
        assert gallery.settled().status == "idle"
        gallery.profile.write_text(f'{PROFILE}[exhibit.hours]\ndaily = "closed"')
        gallery.wait(30)
        assert gallery.status == "parked"
