"""A spiral stays off its hard stops wherever that can be known, whatever its sensor says."""

import pytest

from orrery.motion.simulation import PassingMemory
from tests.machines import bench_of, pointers_astray
from tests.motion.mishaps import switch_off_and_on


def turn_to(bench, angle_deg):
    bench.machine.jump(lambda jd: dict.fromkeys(bench.settings.axes, jd), angle_deg)
    bench.settle()


def spiral(**keys):
    bench = bench_of(only=["sun", "saros"], steps_per_turn=1600, **keys)
    return bench, bench.motor("saros")


def assert_mends(bench):
    bench.motor("saros").break_sensor(None)
    bench.motor("saros").jam(False)
    bench.machine.clear_faults()
    bench.goto("20 July 1969")
    assert pointers_astray(bench) == []


@pytest.mark.parametrize("angle_deg", [0, 200, 1440])
@pytest.mark.parametrize("failure", ["missing", "stuck", "noisy"])
def test_however_often_staff_clear_the_fault_of_a_broken_sensor(failure, angle_deg):
    bench, saros = spiral()
    turn_to(bench, angle_deg)
    saros.break_sensor(failure)
    bench.home()
    for _ in range(2):
        assert bench.problem("saros") in (f"sensor_{failure}", "sensor_stuck", "sensor_missing")
        bench.machine.clear_faults()
        bench.settle()
    assert_mends(bench)
    assert not saros.hit_hard_stop


@pytest.mark.parametrize("cut", ["at rest", "while the others move", "after an emergency stop"])
def test_a_dead_sensor_is_no_worse_on_the_next_morning(cut):
    (bench, saros), memory = spiral(), PassingMemory({})
    switch_off_and_on(bench, memory)
    turn_to(bench, 100)
    if cut == "after an emergency stop":
        bench.machine.emergency_stop()
        saros.break_sensor("missing")
    else:
        saros.break_sensor("missing")
        bench.home()
        bench.wait(2)
    if cut == "while the others move":
        bench.machine.jump(bench.path, 2451545.0)
        bench.wait(0.3)
    switch_off_and_on(bench, memory)
    assert bench.problem("saros") == "sensor_missing"
    assert not saros.hit_hard_stop


def test_a_sensor_that_dies_overnight_finds_the_position_stored_at_closing():
    (bench, saros), memory = spiral(), PassingMemory({})
    switch_off_and_on(bench, memory)
    turn_to(bench, 100)
    bench.wait(2)
    assert memory.recall() == {}  # no write after every move
    bench.machine.release()
    bench.wait(0.1)
    saros.break_sensor("missing")
    switch_off_and_on(bench, memory)
    assert not saros.hit_hard_stop


def test_with_no_sensor_and_no_memory_it_meets_the_stop_only_once():
    bench, saros = spiral(start_deg={"saros": 700}, home=False)
    saros.break_sensor("missing")
    bench.home()
    lost_steps = saros.lost_steps
    bench.home()
    assert saros.lost_steps == lost_steps
    assert_mends(bench)


@pytest.mark.parametrize("home", [False, True])
def test_a_motor_that_had_no_power_for_homing_finds_home_when_it_has(home):
    bench, saros = spiral(start_deg={"saros": 1400}, home=home)
    turn_to(bench, 1400)
    saros.jam()
    bench.home()
    assert bench.problem("saros") == "sensor_missing"
    assert_mends(bench)
    assert not saros.hit_hard_stop


def test_a_spiral_that_jammed_in_a_move_homes_once_told_roughly_where_it_is():
    bench, saros = spiral()
    turn_to(bench, 900)
    saros.jam()
    turn_to(bench, 0)
    assert bench.problem("saros") == "sensor_missing"
    saros.jam(False)
    bench.machine.set_position("saros", 930)
    bench.goto("20 July 1969")
    assert pointers_astray(bench) == []
    assert not saros.hit_hard_stop


def test_stray_light_far_up_the_spiral_is_not_taken_for_its_flag():
    bench, saros = spiral()
    turn_to(bench, 900)
    bench.machine.jump(lambda jd: {"sun": jd, "saros": jd}, 500)
    for failure in ("stuck", None):
        bench.wait(0.3)
        saros.break_sensor(failure)
    bench.settle()
    assert saros.angle_deg == pytest.approx(500, abs=bench.one_step("saros"))


@pytest.mark.parametrize(
    "keys",
    [{"home_deg": -13}, {"home_deg": -13, "backlash_deg": 20}, {"home_deg": 45, "sensor_hysteresis_deg": 5}],
    ids=str,
)
def test_a_flag_is_found_again_anywhere_that_a_profile_may_put_it(keys):
    bench, saros = spiral(**keys)
    turn_to(bench, 50)
    bench.home()
    bench.goto("20 July 1969")
    assert pointers_astray(bench) == []
    assert not saros.hit_hard_stop


def test_a_sensor_that_sticks_near_the_flag_shifts_nothing_and_is_named_further_on():
    bench, saros = spiral()
    turn_to(bench, 6)
    saros.break_sensor("stuck")
    turn_to(bench, 9)
    assert saros.angle_deg == pytest.approx(9, abs=bench.one_step("saros"))
    turn_to(bench, 100)
    assert bench.problem("saros") == "sensor_stuck"
