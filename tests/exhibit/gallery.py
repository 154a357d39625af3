"""An exhibit on simulated motors and a virtual clock, with a wall socket."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path

from orrery.angles import wrap_signed
from orrery.exhibit.profile_file import ProfileFile, read_profile
from orrery.exhibit.service import Exhibit
from orrery.exhibit.stored_positions import StoredPositions
from orrery.models import shaft_angles
from orrery.motion.machine import Machine
from orrery_hardware.clock import VirtualClock
from orrery_hardware.rig import open_rig, simulated_motors

MONDAY_MORNING = "2027-03-01T10:00+00:00"
SMALL_MACHINE = """
format = 1
[axis_defaults]
steps_per_turn = "166400/21"
max_speed_deg_s = 240
max_acceleration_deg_s2 = 960
backlash_deg = 0.6
[axes.moon]
[axes.mars]
[axes.saros]
home_deg = 3
max_speed_deg_s = 720
"""


def unix(text):
    return dt.datetime.fromisoformat(text).timestamp()


@dataclass
class FakeComputer:
    knows_the_time: bool = True
    boot_id: str = "first boot"

    def vouches_for(self, unix_s):
        return self.knows_the_time


class Gallery:
    def __init__(
        self, folder: Path, toml="", *, at=MONDAY_MORNING, machine=SMALL_MACHINE, knows_the_time=True
    ):
        self.profile = folder / "exhibit.toml"
        self.profile.write_text(machine + toml, encoding="utf-8")
        self.state_dir = folder / "state"
        self.clock = VirtualClock(unix(at))
        self.computer = FakeComputer(knows_the_time)
        self.motors = {}
        self.switch_on()

    def switch_on(self):
        path, self.settings, problem = read_profile(self.profile, self.state_dir)
        self.motors = self.motors or simulated_motors(self.settings)
        self.rig = open_rig(self.settings, self.clock, self.motors)
        memory = StoredPositions(self.state_dir, simulated=False)

        def new_machine(settings):
            return Machine(settings, self.rig.driver, self.clock, memory)

        self.exhibit = Exhibit(
            self.settings,
            new_machine(self.settings),
            self.clock,
            self.state_dir,
            profile=ProfileFile(path, problem, new_machine),
            computer=self.computer,
        )

    def cut_power(self, for_s=0.0):
        """The service gets no warning, and the shafts stay where they are."""
        self.rig.driver.close()
        self.computer.boot_id += " again"
        self.clock.sleep(for_s)
        self.switch_on()

    @property
    def now(self):
        return self.exhibit.snapshot()

    def send(self, command):
        answer = self.exhibit.submit(command)
        self.exhibit.tick()
        return answer.result(timeout=0)

    def wait(self, seconds, polling=()):
        """Visitors who are `polling` have the page open meanwhile."""
        end_s = self.clock.monotonic_s() + seconds
        while (left_s := end_s - self.clock.monotonic_s()) > 1e-6:
            for visitor in polling:
                self.exhibit.place_of(visitor)
            self.clock.sleep(min(self.exhibit.tick(), left_s, 1 if polling else left_s))
        self.exhibit.tick()

    def wait_until(self, condition, within_s=3600):
        """Returns the seconds that it took."""
        start_s = self.clock.monotonic_s()
        while True:
            wait_s = self.exhibit.tick()
            waited_s = self.clock.monotonic_s() - start_s
            if condition():
                return waited_s
            assert waited_s < within_s, f"still waiting after {within_s} s: {self.now}"
            self.clock.sleep(min(wait_s, within_s))

    def settle(self):
        self.wait_until(lambda: self.now.status not in ("homing", "moving"))
        return self

    def steps_off(self, jd, model="tuned"):
        """How far each true shaft is from where that date puts it."""
        wanted = shaft_angles(jd, model, self.settings.mechanism.gearing)
        off = {}
        for name, axis in self.settings.axes.items():
            error_deg = self.motors[name].angle_deg - float(wanted[name])
            off[name] = abs(error_deg if axis.travel_deg else float(wrap_signed(error_deg))) / axis.step_deg
        return off

    def shows(self, jd, model="tuned"):
        return max(self.steps_off(jd, model).values()) <= 1

    @property
    def energised(self):
        return any(motor.energised for motor in self.motors.values())

    def problems(self):
        return {problem.code: problem.message for problem in self.exhibit.health().problems}

    def events(self):
        return "\n".join(event.message for event in self.exhibit.events())
