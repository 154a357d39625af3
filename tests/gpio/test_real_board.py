"""Opening the header, through gpiozero's own factories, with stand-ins for the libraries under them."""

import os
import sys
import time
from collections import defaultdict
from pathlib import Path
from unittest.mock import Mock, call

import pytest
from gpiozero.pins import local

from orrery_hardware.clock import RealClock
from orrery_hardware.errors import HardwareError
from orrery_hardware.gpio import real_board
from orrery_hardware.gpio.plan import Line
from orrery_hardware.gpio.real_board import open_real_board
from orrery_hardware.rig import open_rig
from tests.gpio.machines import STEP_DIR, machine

LGPIO = """
import os
open(".lgd-nfy0", "w").close()
SET_PULL_NONE, SET_PULL_UP, SET_PULL_DOWN, RISING_EDGE, FALLING_EDGE, BOTH_EDGES = 128, 32, 64, 1, 2, 3
LABELS = {0: "gpio-brcmstb@107d508500", 4: "gpio-brcmstb@107d508520", 15: "pinctrl-rp1"}
modes, calls = {}, []
class error(Exception): pass
def gpiochip_open(chip): return chip
def gpiochip_close(handle): pass
def gpio_get_chip_info(handle): return [0, 54, f"gpiochip{handle}", LABELS[handle]]
def gpio_free(handle, pin): pass
def gpio_claim_input(handle, pin, flags=0):
    if pin == 8: raise error("GPIO busy")
    modes[pin] = flags
def gpio_claim_output(handle, pin, level=0):
    gpio_claim_input(handle, pin, 2)
    calls.append((handle, pin, level))
def gpio_get_mode(handle, pin): calls.append("mode"); return modes[pin]
def gpio_write(handle, pin, level): calls.append((handle, pin, level))
def gpio_read(handle, pin): return int(modes[pin] == SET_PULL_UP)
"""


@pytest.fixture
def pi_5(tmp_path, monkeypatch):
    (tmp_path / "model").write_text("Raspberry Pi 5 Model B Rev 1.0\0")
    (tmp_path / "lgpio.py").write_text(LGPIO)
    for chip in (0, 4, 15):
        (tmp_path / f"gpiochip{chip}").touch()
    monkeypatch.setattr(real_board, "MODEL_FILE", tmp_path / "model")
    monkeypatch.setattr(real_board, "DEVICES", tmp_path)
    monkeypatch.setattr(local, "get_pi_revision", lambda: 0xC04170)
    monkeypatch.setattr(local.LocalPiFactory, "pins", {})
    monkeypatch.setattr(local.LocalPiFactory, "_reservations", defaultdict(list))
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.chdir(tmp_path)
    yield
    for module in ("lgpio", "gpiozero.pins.lgpio", "gpiozero.pins.rpigpio"):
        sys.modules.pop(module, None)


def test_off_a_pi_the_stepping_process_says_so_and_offers_simulation():
    with pytest.raises(HardwareError, match=r"not a Raspberry Pi.*--simulate"):
        open_rig(machine(sun=STEP_DIR), RealClock(), None)


def test_the_header_is_found_by_its_label_and_a_write_is_one_call(pi_5):
    write = open_real_board().output(17, False)
    calls = sys.modules["lgpio"].calls
    calls.clear()
    write(True)
    assert calls == [(15, 17, True)]


def test_an_active_low_output_is_never_low_while_it_is_claimed(pi_5):
    open_real_board().output(2, True)
    assert sys.modules["lgpio"].calls == [(15, 2, True)]


def test_an_input_is_not_read_before_its_pull_up_has_charged_a_filter(pi_5):
    board, start_s = open_real_board(), time.monotonic()
    board.input(Line(4))
    assert time.monotonic() - start_s >= 5 * 50e3 * 10e-9


def test_without_lgpio_an_older_pi_steps_through_rpi_gpio(pi_5, tmp_path, monkeypatch):
    (tmp_path / "model").write_text("Raspberry Pi 4 Model B Rev 1.4\0")
    gpio = Mock()
    monkeypatch.setitem(sys.modules, "lgpio", None)
    monkeypatch.setitem(sys.modules, "RPi", Mock(GPIO=gpio))
    with pytest.raises(HardwareError, match="may not open /dev/gpiomem"):
        open_real_board()
    (tmp_path / "gpiomem").touch()
    open_real_board().output(2, True)(False)
    assert gpio.mock_calls[-2:] == [call.setup(2, gpio.OUT, initial=True), call.output(2, False)]


def test_lgpios_fifo_stays_out_of_the_working_folder(pi_5, tmp_path):
    open_real_board()
    assert Path.cwd() == tmp_path
    assert not list(tmp_path.glob(".lgd*"))


def test_a_cut_wire_reads_as_an_emergency_stop_and_as_no_home_mark(pi_5):
    board = open_real_board()
    assert board.input(Line(4, active_high=True))()
    assert not board.input(Line(5, active_high=False))()


def test_a_busy_pin_is_named_with_its_likely_holder(pi_5):
    with pytest.raises(HardwareError, match=r"GPIO 8 is busy.*SPI.*--simulate"):
        open_real_board().output(8, False)


def test_a_user_without_permission_is_told_the_group(pi_5, monkeypatch):
    monkeypatch.setattr(os, "access", lambda *_: False)
    with pytest.raises(HardwareError, match="usermod -aG gpio"):
        open_real_board()


def test_a_pi_5_without_lgpio_is_told_what_to_install(pi_5, monkeypatch):
    monkeypatch.setitem(sys.modules, "lgpio", None)
    with pytest.raises(HardwareError, match=r"pip install.*\[pi\]"):
        open_real_board()
