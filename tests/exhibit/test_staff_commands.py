import math
from fractions import Fraction

import pytest

from orrery import OrreryError, pointers
from orrery.angles import wrap_signed
from orrery.exhibit import commands
from orrery.exhibit.commands import GoTo
from orrery.exhibit.refusals import Reason, RefusedError
from orrery.settings import load_settings
from tests.exhibit.gallery import SMALL_MACHINE, SmallGallery

APOLLO = 2_440_423.0


def refusal_of(gallery):
    with pytest.raises(RefusedError) as refusal:
        gallery.send(GoTo("ann", APOLLO))
    assert refusal.value.reason is gallery.now.unavailable
    return refusal.value.reason


def angles(gallery):
    return [motor.angle_deg for motor in gallery.motors.values()]


def with_mars(keys):
    return SMALL_MACHINE.replace("[axes.mars]", f"[axes.mars]\n{keys}")


def test_stopped_it_stays_still_for_ten_minutes_and_then_carries_on(gallery):
    gallery.send(GoTo("ann", APOLLO))
    gallery.wait(0.3)
    gallery.send(commands.Stop())
    stopped = angles(gallery.settled())
    assert refusal_of(gallery) is Reason.MAINTENANCE
    gallery.wait(590)
    assert angles(gallery) == stopped
    gallery.wait(30)
    assert gallery.shows(gallery.exhibit.now_jd())


def test_homing_during_a_pause_starts_its_ten_minutes_again(gallery):
    gallery.send(commands.Stop())
    gallery.wait(590)
    gallery.send(commands.Home("mars"))
    gallery.wait(590)
    assert refusal_of(gallery) is Reason.MAINTENANCE


def test_stopped_while_homing_it_homes_again_on_resuming(tmp_path):
    gallery = SmallGallery(tmp_path)
    gallery.wait(0.5)
    gallery.send(commands.Stop())
    gallery.wait(30)
    gallery.send(commands.Resume())
    assert gallery.settled().shows(gallery.exhibit.now_jd())


def test_show_control_moves_nothing_while_staff_are_at_work(gallery):
    gallery.send(commands.Jog("mars", 30))
    before = angles(gallery.settled())
    for command in (commands.Park(), commands.Wake()):
        gallery.send(command)
        gallery.wait(60)
    assert angles(gallery) == before


def test_an_emergency_stop_latches_until_it_is_cleared(gallery):
    gallery.send(GoTo("ann", APOLLO))
    gallery.wait(0.3)
    gallery.send(commands.EmergencyStop())
    halted = angles(gallery)
    for command in (commands.Resume(), commands.Park(), commands.Wake(), commands.SetModel("tuned")):
        gallery.send(command)
    gallery.wait(4000)
    assert (angles(gallery), gallery.energised) == (halted, False)
    assert refusal_of(gallery) is Reason.FAULT
    assert not gallery.exhibit.health().ok
    gallery.send(commands.ClearFault())
    assert gallery.settled().shows(gallery.exhibit.now_jd())
    assert gallery.exhibit.health().ok
    assert gallery.now.totals.faults == 1


def test_an_emergency_stop_outlasts_a_power_cut_and_so_does_clearing_it(gallery):
    gallery.send(commands.EmergencyStop())
    halted = angles(gallery)
    gallery.cut_power(seconds=50_000)
    gallery.wait(600)
    assert (angles(gallery), gallery.energised, gallery.now.status) == (halted, False, "fault")
    gallery.send(commands.ClearFault())
    gallery.cut_power()
    assert gallery.settled().shows(gallery.exhibit.now_jd())


def test_a_fault_cannot_be_cleared_while_the_button_is_down(gallery):
    gallery.rig.press_emergency_stop(True)
    gallery.send(commands.ClearFault())
    gallery.wait(5)
    assert gallery.now.status == "fault"


def test_a_jog_turns_one_pointer_and_the_snapshot_shows_where_it_stands(gallery):
    before = gallery.motors["mars"].angle_deg
    gallery.send(commands.Jog("mars", -12.5))
    gallery.settle()
    assert gallery.motors["mars"].angle_deg == pytest.approx(before - 12.5, abs=0.05)
    assert gallery.now.pointers["mars"] == pytest.approx((before - 12.5) % 360, abs=0.05)
    assert gallery.now.pointers["venus"] == pointers(gallery.now.jd)["venus"]
    assert "Staff: jog (axis: mars, degrees: -12.5)." in gallery.events()


def test_the_snapshot_reads_longitudes_on_an_uneven_zodiac_and_the_turn_of_an_endless_spiral(tmp_path):
    gallery = SmallGallery(
        tmp_path, '[axes.metonic]\ntravel_deg = "endless"\n[mechanism]\nzodiac = "hipparchos"\n'
    )
    gallery.send(GoTo("ann", APOLLO))
    expected = pointers(APOLLO, gearing=gallery.settings.mechanism.gearing)
    for name, angle_deg in expected.items():
        assert gallery.settled().now.pointers[name] == pytest.approx(float(angle_deg), abs=0.05)


def test_homing_puts_a_slip_right_and_returns_to_the_date(gallery):
    gallery.motors["mars"].slip(7)
    gallery.send(commands.Home("mars"))
    assert gallery.now.status == "homing"
    assert gallery.settled().shows(gallery.exhibit.now_jd())


def test_a_dead_sensor_is_reported_the_rest_play_on_and_it_is_tried_again(tmp_path):
    gallery = SmallGallery(tmp_path, '[exhibit]\ntour = "none"\n')
    gallery.motors["mars"].break_sensor("missing")
    gallery.send(GoTo("ann", APOLLO))
    assert gallery.settled().steps_off(APOLLO)["moon"] <= 1
    assert "mars: The home sensor is missing" in gallery.problems()["axis"]
    assert not gallery.exhibit.health().ok
    gallery.motors["mars"].break_sensor(None)
    gallery.wait(3700)
    assert gallery.exhibit.health().ok
    assert gallery.shows(gallery.now.jd)


def test_a_spiral_that_is_out_of_service_is_brought_back_by_what_it_reads(gallery):
    gallery.motors["saros"].jam()
    gallery.send(commands.Home("saros"))
    assert "saros" in gallery.settled().problems()["axis"]
    gallery.motors["saros"].jam(False)
    gallery.send(commands.SetZero("saros", round(gallery.motors["saros"].angle_deg)))
    gallery.settled().send(commands.Resume())
    assert gallery.settled().shows(gallery.exhibit.now_jd())
    assert not gallery.motors["saros"].hit_hard_stop
    assert load_settings(gallery.profile).axes["saros"].home_deg == 3


def test_a_pointer_with_no_sensor_is_set_by_hand_once(tmp_path):
    gallery = SmallGallery(tmp_path, machine=with_mars("sensor = false\nbacklash_deg = 0"))
    (gallery.state_dir / "simulated-positions.json").unlink()  # a gallery's start out set
    gallery.cut_power()
    assert "Set it by hand" in gallery.settled().problems()["axis"]
    gallery.send(commands.SetPointer("mars", gallery.motors["mars"].angle_deg % 360))
    before = angles(gallery)
    gallery.wait(5)
    assert angles(gallery) == before
    gallery.send(commands.Resume())
    gallery.wait(10)
    gallery.cut_power(seconds=86_400)
    assert gallery.settled().shows(gallery.exhibit.now_jd())


def test_calibration_is_measured_saved_and_used_at_once(tmp_path):
    truth = "simulated.steps_per_turn = 8000\nsimulated.backlash_deg = 1.5"
    gallery = SmallGallery(tmp_path, machine=with_mars(truth)).settled()
    gallery.send(commands.Calibrate("mars"))
    gallery.wait_until(lambda: "is saved" in gallery.events())
    saved = load_settings(gallery.profile).axes["mars"]
    assert (saved.steps_per_turn, saved.backlash_deg) == (Fraction(8000), pytest.approx(1.5, abs=0.05))
    gallery.send(commands.Resume())
    gallery.send(GoTo("ann", APOLLO))
    assert gallery.settled().steps_off(APOLLO)["mars"] <= 2


def test_a_second_calibration_does_not_throw_away_the_first(gallery):
    gallery.send(commands.Calibrate("mars"))
    with pytest.raises(OrreryError, match="mars is still being measured"):
        gallery.send(commands.Calibrate("moon"))
    gallery.wait_until(lambda: "mars measures" in gallery.events(), within_s=600)


def test_a_true_reading_on_a_zodiac_of_unequal_signs_leaves_the_zero_alone(tmp_path):
    gallery = SmallGallery(tmp_path, '[mechanism]\nzodiac = "hipparchos"').settled()
    longitude_deg = float(pointers(gallery.now.jd, gearing=gallery.settings.mechanism.gearing)["mars"])
    assert abs(wrap_signed(gallery.motors["mars"].angle_deg - longitude_deg)) > 1
    gallery.send(commands.SetZero("mars", longitude_deg))
    assert load_settings(gallery.profile).axes["mars"].home_deg == pytest.approx(0, abs=0.1)


def test_a_corrected_zero_survives_damage_to_the_profile(tmp_path):
    gallery = SmallGallery(tmp_path, machine=with_mars("simulated.home_deg = 4")).settled()
    assert wrap_signed(gallery.motors["mars"].angle_deg - gallery.now.pointers["mars"]) > 3.9
    gallery.send(commands.SetZero("mars", gallery.motors["mars"].angle_deg % 360))
    gallery.profile.write_bytes(b"\0" * 300)
    gallery.cut_power()
    assert gallery.settled().shows(gallery.exhibit.now_jd())
    assert "last good profile is in use" in gallery.problems()["profile"]
    assert (gallery.state_dir / "profile.damaged.toml").read_bytes() == b"\0" * 300


def test_the_lock_and_the_model_outlast_a_power_cut(gallery):
    gallery.send(commands.SetModel("antikythera"))
    gallery.send(commands.LockVisitors(True))
    gallery.settled().cut_power()
    assert gallery.settled().shows(gallery.exhibit.now_jd(), "antikythera")
    assert refusal_of(gallery) is Reason.LOCKED
    gallery.wait_until(lambda: gallery.now.showing == "tour")
    gallery.send(commands.LockVisitors(False))
    assert gallery.send(GoTo("ann", APOLLO)).state == "turn"


def test_a_new_model_in_the_profile_wins_over_an_old_choice(gallery):
    gallery.send(commands.SetModel("antikythera"))
    gallery.settled().profile.write_text(SMALL_MACHINE + '[mechanism]\nmodel = "sky"\n')
    gallery.cut_power()
    assert gallery.now.model == "sky"


@pytest.mark.parametrize(
    "command",
    [
        commands.Jog("pluto", 1),
        commands.Jog("mars", math.nan),
        commands.Jog("mars", 361),
        commands.Home("pluto"),
        commands.SetPointer("mars", 0),
        commands.Calibrate(""),
        commands.SetZero("mars", math.inf),
        commands.SetZero("pluto"),
        commands.SetModel("kepler"),
    ],
)
def test_a_mistake_by_staff_changes_nothing(gallery, command):
    before = gallery.now
    with pytest.raises(OrreryError):
        gallery.send(command)
    assert gallery.now == before
