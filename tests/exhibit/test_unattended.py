from tests.exhibit.gallery import SMALL_MACHINE
from tests.exhibit.unattended import Museum


def test_a_week_of_visitors_tours_slips_and_power_cuts_needs_no_one(tmp_path):
    museum = Museum(tmp_path, SMALL_MACHINE)
    for _ in range(7):
        museum.live_a_day()
    assert museum.record.troubles == []
    assert museum.record.moves_checked > 80
    days = museum.gallery.exhibit.daily_counts()
    assert sum(counts.slips for counts in days) > 0
    visited = [counts.day[-2:] for counts in days if counts.turns]
    assert visited == ["24", "26", "27", "28", "30"]  # not the holiday, nor the Monday
