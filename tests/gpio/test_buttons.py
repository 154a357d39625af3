import pytest

from orrery.settings import load_settings
from orrery_hardware.clock import VirtualClock
from orrery_hardware.errors import HardwareError
from orrery_hardware.gpio.buttons import POLL_S, open_buttons


def presses_seen(contact, gap_s=POLL_S):
    """`contact` has a letter a poll: x is closed."""
    clock, seen = VirtualClock(), []
    buttons = open_buttons(load_settings("pi-gpio"), clock, simulate=True)
    for letter in contact:
        buttons.press("tour", letter == "x")
        seen += buttons.poll()
        clock.sleep(gap_s)
    buttons.close()
    return seen


@pytest.mark.parametrize(
    ("contact", "count"), [(".xx..", 1), (".xx..xxx.", 2), ("..x..x..", 0), ("x" * 500, 1), ("xxx.xxx", 1)]
)
def test_a_press_counts_once_and_a_spike_not_at_all(contact, count):
    assert presses_seen(contact) == ["tour"] * count


def test_bouncing_contacts_are_one_press_however_fast_they_are_polled():
    assert presses_seen("x.xx..xx." + "x" * 50 + "..xx..x" + "." * 50, gap_s=0.001) == ["tour"]


def test_a_profile_without_buttons_needs_no_pi():
    assert open_buttons(load_settings("pi-28byj"), VirtualClock(), simulate=False) is None


def test_real_buttons_need_a_pi():
    with pytest.raises(HardwareError, match="not a Raspberry Pi"):
        open_buttons(load_settings("pi-gpio"), VirtualClock(), simulate=False)
