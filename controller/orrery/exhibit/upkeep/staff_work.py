"""Staff's work on the motors, and the one repair that the exhibit tries by itself."""

import math
from pathlib import Path

from orrery.dates import parse_date
from orrery.errors import MotionError, OrreryError, SettingsError
from orrery.exhibit.commands import MAX_JOG_DEG, Calibrate, Home, Jog, SetDate, SetPointer, SetZero, Stop
from orrery.exhibit.showing.dials import Dials
from orrery.exhibit.storage.diary import Diary
from orrery.exhibit.storage.profile_file import ProfileFile, read_profile
from orrery.motion.axis_names import known_axis
from orrery.motion.errands import ErrandRun
from orrery.motion.measuring import Measurement, measure
from orrery.motion.status import AxisState, MachineStatus
from orrery.settings import Settings
from orrery.workbench.calibration import (
    angle_as_read_deg,
    calibrated,
    caveat_of,
    from_measurement,
    from_reading,
    measurement_in_words,
)
from orrery.workbench.saving import Calibration, save_calibration
from orrery_hardware.profile.axis import AxisProfile

HOLD_S = 600  # staff get called away
RETRY_EVERY_S = 3600  # sunlight on a sensor moves on
LOST = (AxisState.UNKNOWN, AxisState.OUT_OF_SERVICE)  # only interrupted, or found faulty
Work = Stop | Jog | SetPointer | Calibrate | SetZero


class StaffWork:
    def __init__(
        self, settings: Settings, dials: Dials, diary: Diary, profile: ProfileFile | None, state_dir: Path
    ) -> None:
        self.ends_s: float | None = None
        self.retry_at_s = math.inf
        self._held_back = False  # by the hours or by staff, so that the retry is overdue
        self._settings = settings
        self._dials = dials
        self._diary = diary
        self._profile = profile
        self._state_dir = state_dir
        self._measuring: tuple[str, ErrandRun[Measurement]] | None = None

    @property
    def active(self) -> bool:
        return self.ends_s is not None

    def do(self, work: Work, now_s: float) -> None:
        machine = self._dials.machine
        if isinstance(work, SetPointer | Calibrate | SetZero) and self._settings.replica:
            raise MotionError(
                'A geared replica is told its date instead, and measured by "orrery calibrate".'
            )
        match work:
            case Stop():
                machine.stop()
            case Jog():
                if not abs(work.degrees) <= MAX_JOG_DEG:
                    raise MotionError(f"Jog by at most {MAX_JOG_DEG:g}° either way.")
                machine.jog(work.axis, work.degrees)
            case SetPointer():
                angle_deg = angle_as_read_deg(self._settings, work.axis, work.degrees)
                machine.set_position(work.axis, angle_deg, then_stay=True)  # a hand may still be there
            case Calibrate():
                self._start_measuring(work.axis)
            case SetZero():
                self._set_zero(work.axis, angle_as_read_deg(self._settings, work.axis, work.degrees))
        self.ends_s = now_s + HOLD_S

    def locate(self, command: Home | SetDate, now_jd: float, now_s: float) -> None:
        """Neither begins maintenance."""
        if isinstance(command, SetDate):
            self._dials.set_date(parse_date(command.date, now_jd=now_jd).jd)
        else:
            self._dials.machine.home(None if command.axis is None else [command.axis])
        self.prolong(now_s)

    def prolong(self, now_s: float) -> None:
        if self.active:
            self.ends_s = now_s + HOLD_S

    def end(self) -> None:
        if self._measuring:
            self._dials.machine.stop()
            self._diary.note(
                f"{self._measuring[0]} was not calibrated: the exhibit resumed first.", "warning"
            )
            self._measuring = None
        self.ends_s = None

    def advance(self, now_s: float) -> None:
        if self._measuring and self._measuring[1].done and not self._dials.machine.busy:
            (name, run), self._measuring = self._measuring, None
            self._finish_measuring(name, run)
        if self._measuring:
            self.prolong(now_s)
        if self.ends_s is not None and now_s >= self.ends_s:
            self.end()
            self._diary.note("Staff have done nothing for ten minutes, so the exhibit carries on.")

    def retry_lost_axes(self, status: MachineStatus, now_s: float, may_move: bool) -> bool:
        """True if it has set any homing."""
        lost = {
            name: axis.state
            for name, axis in status.axes.items()
            if axis.state in LOST and (self._settings.axes[name].sensor or axis.marks)
        }
        if not lost or not may_move or self.active or status.fault:
            self.retry_at_s, self._held_back = math.inf, bool(lost) and not status.fault
        elif self._held_back or now_s >= self.retry_at_s or AxisState.UNKNOWN in lost.values():
            self.retry_at_s, self._held_back = math.inf, False
            self._dials.machine.home(lost)
            return True
        else:
            self.retry_at_s = min(self.retry_at_s, now_s + RETRY_EVERY_S)
        return False

    def _axis(self, name: str) -> AxisProfile:
        return self._settings.axes[known_axis(name, self._settings.axes)]

    def _set_zero(self, name: str, true_deg: float) -> None:
        profile, status = self._axis(name), self._dials.machine.status()
        axis = status.axes[name]
        if profile.sensor and profile.travel_deg and axis.state is AxisState.OUT_OF_SERVICE:
            self._dials.machine.set_position(name, true_deg)  # so that it knows how far back to search
            return
        if profile.sensor and (axis.state is not AxisState.READY or status.fault or self._dials.machine.busy):
            raise MotionError(f"Home {name}, and wait until every pointer is at rest.")
        self._save(name, from_reading(profile, axis.angle_deg or 0.0, true_deg))
        if not self._dials.machine.busy:
            self._dials.machine.stop()  # there was nothing to save, and it would go on following the present

    def _start_measuring(self, name: str) -> None:
        if not self._axis(name).sensor:
            raise MotionError(f"{name} has no home sensor to measure it by. Set it by hand.")
        if self._measuring and (other := self._measuring[0]) != name:
            raise MotionError(f"{other} is still being measured. Wait for its result under Recent events.")
        self._measuring = name, self._dials.machine.start_errand(name, measure)

    def _finish_measuring(self, name: str, run: ErrandRun[Measurement]) -> None:
        if not run.result:
            self._diary.note(f"{name} was not calibrated. {run.problem_in_words}", "warning")
            return
        calibration = from_measurement(self._axis(name), run.result)
        self._diary.note(f"{name} measures {measurement_in_words(self._axis(name), run.result)}")
        if caveat := caveat_of(self._axis(name), run.result):
            self._diary.note(f"{name}: {caveat}", "warning")
            if not calibration.as_keys():
                return
        try:
            self._save(name, calibration)
        except OrreryError as error:
            self._diary.note(f"{name} measures {_in_words(calibration)}. {error}", "warning")

    def _save(self, name: str, calibration: Calibration) -> None:
        if not calibration.as_keys():
            self._diary.note(f"{name} is calibrated: the profile was right already.")
            return
        if not self._profile:
            raise SettingsError("There is no profile's file to save that in.")
        save_calibration(self._profile.path, {name: calibration})
        read_profile(self._profile.path, self._state_dir)  # renews the good copy
        self._settings = calibrated(self._settings, {name: calibration})
        self._dials.machine.release()
        self._dials.machine.tick()  # hands its positions on, through the memory
        self._dials.machine = self._profile.new_machine(self._settings)
        self._diary.note(f"{name} is calibrated: {_in_words(calibration)} is saved. Homing again.")


def _in_words(calibration: Calibration) -> str:
    return ", ".join(f"{key} = {value}" for key, value in calibration.as_keys().items())
