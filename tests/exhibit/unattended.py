"""A museum's days on the virtual clock: visitors, the tour, slips and the wall socket, and no staff."""

import random
import re
from dataclasses import dataclass, field

from orrery.dates import FIRST_JD, LAST_JD
from orrery.exhibit.commands import ChooseModel, Crank, GoTo, Leave, ShowNextEclipse
from orrery.exhibit.refusals import Reason, RefusedError
from orrery.exhibit.tour import BUNDLED_TOUR
from orrery.models import MODELS
from tests.exhibit.gallery import Gallery, unix

HOUR_S, DAY_S = 3600, 86_400
FIRST_DAY = "2027-03-24T05:30Z"  # the clocks change on the 28th, and the 25th is a holiday
SETTINGS = """
[exhibit]
tour = "tour.toml"
time_zone = "Europe/Athens"
closed_days = ["03-25", "12-25"]
hours = { daily = "09:00-17:00", monday = "closed" }
"""
PARTIES_A_DAY, SLIPS_A_DAY = 6, 2


@dataclass
class Record:
    moves_checked: int = 0
    slips: int = 0
    power_cuts: int = 0
    worst_steps: float = 0.0
    troubles: list[str] = field(default_factory=list)  # anything that would have needed a person


class Museum:
    def __init__(self, folder, machine, seed=0):
        # The bundled tour, slowed to one round a day: simulating it costs as much as its motion does.
        tour = re.sub(r"pause_s = \d+\n", "", BUNDLED_TOUR.read_text("utf-8"))
        (folder / "tour.toml").write_text(tour.replace("[[stops]]", "[[stops]]\npause_s = 2400"), "utf-8")
        self.gallery = Gallery(folder, SETTINGS, at=FIRST_DAY, machine=machine)
        self.record = Record()
        self._chance = random.Random(seed)
        self._day = 0
        self._slipped = {}  # the least and the greatest true angle of each, since it slipped
        self._was_moving = False

    def live_a_day(self, power_cuts=True):
        morning_s = unix(FIRST_DAY) + self._day * DAY_S
        self._day += 1
        happenings = [self._party] * PARTIES_A_DAY + [self._slip] * SLIPS_A_DAY
        if power_cuts and self._chance.random() < 0.5:
            happenings.append(self._cut_during_a_move)
        times_s = sorted(self._chance.uniform(0, 10 * HOUR_S) for _ in happenings)
        self._chance.shuffle(happenings)
        for at_s, happen in zip(times_s, happenings, strict=True):
            self._run_until(morning_s + at_s)
            happen()
        self._run_until(morning_s + 10.5 * HOUR_S)
        if self.gallery.now.status != "parked" or self.gallery.energised:
            self._trouble("it was not parked after closing")
        if power_cuts:
            self._cut(morning_s + DAY_S - self.gallery.clock.unix_s())
        else:
            self._run_until(morning_s + DAY_S)

    def _party(self):
        chance = self._chance
        for _ in range(chance.randint(1, 3)):
            visitor = chance.randbytes(8).hex()
            near_jd = min(max(self.gallery.now.target_jd + chance.uniform(-60, 60), FIRST_JD), LAST_JD)
            wishes = [GoTo(visitor, chance.uniform(FIRST_JD, LAST_JD))] * 3
            wishes += [
                Crank(visitor, near_jd),
                ChooseModel(visitor, chance.choice(MODELS)),
                ShowNextEclipse(visitor),
            ]
            self._send(chance.choice(wishes))
            self._run_until(self.gallery.clock.unix_s() + chance.uniform(0, 8))
            if chance.random() < 0.3:
                self._send(Leave(visitor))

    def _send(self, command):
        try:
            self.gallery.send(command)
        except RefusedError as refusal:
            if refusal.reason is not Reason.CLOSED:
                self._trouble(str(refusal))

    def _slip(self):
        """One at a time on an axis, never while it homes, and on a spiral less than the room at its ends."""
        name = self._chance.choice(list(self.gallery.motors))
        if name not in self._slipped and self.gallery.now.axes[name].state == "ready":
            most_deg = 10 if self.gallery.settings.axes[name].travel_deg else 40
            motor = self.gallery.motors[name]
            motor.slip(self._chance.choice((-1, 1)) * self._chance.uniform(0.5, most_deg))
            self._slipped[name] = (motor.angle_deg, motor.angle_deg)
            self.record.slips += 1

    def _cut_during_a_move(self):
        self._send(GoTo("unlucky", self._chance.uniform(FIRST_JD, LAST_JD)))
        self._run_until(self.gallery.clock.unix_s() + self._chance.uniform(0, 2))
        self._cut(60)

    def _cut(self, for_s):
        self.gallery.cut_power(for_s)
        self._slipped.clear()  # homing must find them all
        self.record.power_cuts += 1

    def _run_until(self, unix_s):
        gallery = self.gallery
        while (left_s := unix_s - gallery.clock.unix_s()) > 1e-3:
            wait_s = gallery.exhibit.tick()
            for name, (least, greatest) in self._slipped.items():
                angle_deg = gallery.motors[name].angle_deg
                self._slipped[name] = (min(least, angle_deg), max(greatest, angle_deg))
            moving = gallery.exhibit.status in ("homing", "moving")
            if self._was_moving and not moving:
                self._check_shafts()
            self._was_moving = moving
            gallery.clock.sleep(min(wait_s, left_s))

    def _check_shafts(self):
        now = self.gallery.now
        self.record.moves_checked += 1
        for name, steps in self.gallery.steps_off(now.target_jd, now.model).items():
            if name in self._slipped and steps > 1 and not self._has_passed_its_sensor(name):
                continue
            self._slipped.pop(name, None)
            self.record.worst_steps = max(self.record.worst_steps, steps)
            if steps > 1:
                self._trouble(f"{name} was {steps:.1f} steps out")
        for problem in self.gallery.exhibit.health().problems:
            self._trouble(problem.message)

    def _has_passed_its_sensor(self, name):
        axis, (least, greatest) = self.gallery.settings.axes[name], self._slipped[name]
        reach_deg = axis.sensor_hysteresis_deg + 1 + (0 if axis.travel_deg else axis.sensor_width_deg / 2)
        if axis.travel_deg:
            return least < axis.home_deg - reach_deg and axis.home_deg + reach_deg < greatest
        return (least + reach_deg - axis.home_deg) // 360 < (greatest - reach_deg - axis.home_deg) // 360

    def _trouble(self, what):
        self.record.troubles.append(f"day {self._day}: {what}")
