"""Decides what the machine does: a fault comes first, then staff and the hours, then the dates to show."""

import math
from pathlib import Path

from orrery.exhibit import commands
from orrery.exhibit.refusals import Reason, RefusedError
from orrery.exhibit.showing.date_chooser import SAROS_START_JD, DateChooser
from orrery.exhibit.showing.geared_dials import dials_for
from orrery.exhibit.showing.tour_player import TourPlayer
from orrery.exhibit.showing.visitor_lock import VisitorLock
from orrery.exhibit.snapshot import Status
from orrery.exhibit.state import Motors, Opening, State
from orrery.exhibit.storage.choices import ChoicesFile
from orrery.exhibit.storage.diary import Diary
from orrery.exhibit.storage.profile_file import ProfileFile
from orrery.exhibit.timing.duty import Duty
from orrery.exhibit.timing.hours import OpeningHours
from orrery.exhibit.timing.timekeeper import Computer, Timekeeper
from orrery.exhibit.upkeep.disk_chores import DiskChores
from orrery.exhibit.upkeep.edited_files import EditedFiles
from orrery.exhibit.upkeep.proving import Proving
from orrery.exhibit.upkeep.staff_work import StaffWork, Work
from orrery.exhibit.view import View
from orrery.mechanism.gearing import require_one_of
from orrery.models import MODELS
from orrery.motion.machine import Machine
from orrery.motion.status import Activity
from orrery.settings import Settings
from orrery_hardware.clock import Clock


class ControlLoop:
    """Used from the motion thread alone."""

    def __init__(
        self,
        settings: Settings,
        machine: Machine,
        clock: Clock,
        state_dir: Path,
        computer: Computer,
        profile: ProfileFile | None,
    ) -> None:
        self._settings = settings
        self._clock = clock
        choices = ChoicesFile(state_dir)
        self._choices = choices.now
        self._lock = VisitorLock(self._choices, clock.monotonic_s())
        self._hours = OpeningHours(settings.exhibit)
        self.time = Timekeeper(clock, computer, self._choices.clock)
        self.diary = diary = Diary(state_dir, clock, self.time.trusted_unix_s, self._hours.date_at)
        self.files = EditedFiles(settings, profile, state_dir)
        self._duty = Duty(settings.exhibit.duty_percent, clock.monotonic_s())
        self._dials = dials_for(
            settings,
            machine,
            self._choices.house_model(settings.mechanism.model),
            self.time.jd() if self.time.trusted else SAROS_START_JD,
            lambda: diary.count("moves"),
        )
        player = TourPlayer(self.files.tour.stops, self._dials, self.time)
        self.chooser = DateChooser(
            settings.exhibit, self._dials, player, self.time, self._duty, lambda: diary.count("turns")
        )
        self._proving = Proving(settings, self._dials, clock.monotonic_s())
        self._staff_work = StaffWork(settings, self._dials, diary, profile, state_dir)
        if self._choices.halted:
            machine.emergency_stop()
        self._status = machine.status()
        self._state = State.STARTING
        self._motors = Motors.IN_USE
        self._opening = Opening.BY_THE_HOURS
        self._open_by_hours = True
        self._clock_was_trusted = self.time.trusted
        diary.note("Started.")
        self._disk_chores = DiskChores(diary, choices, self.files, self.time)
        self._disk_chores.do_chores(clock.monotonic_s())
        self._direct(clock.monotonic_s())

    def obey(self, command: commands.Command) -> None:
        now_s = self._clock.monotonic_s()
        if isinstance(command, commands.Leave):
            self.chooser.turns.leave(command.visitor)
        elif isinstance(command, commands.StepAside):
            self.chooser.turns.step_aside(command.visitor, now_s)
        elif isinstance(command, commands.VisitorCommand):
            self._grant_or_queue(command, now_s)
        elif isinstance(command, commands.TryStop):
            if reason := self._state.refusal:
                raise RefusedError(reason)
            self.chooser.try_out(command.stop)
        else:
            self._obey_staff(command, now_s)
            self.diary.note(f"Staff: {command.in_words}.")
            self._disk_chores.save_before_answering()
            self._observe(now_s)
        self._direct(now_s)

    def tick(self) -> float:
        """Returns the seconds until it should be called again."""
        now_s = self._clock.monotonic_s()
        self._direct(now_s)
        machine, before = self._dials.machine, (self._status.activity, self._duty.cooling)
        wait_s = machine.tick()
        self._observe(now_s)
        if not machine.busy:
            self._disk_chores.do_chores(now_s)
        if (self._status.activity, self._duty.cooling) != before or self._files_have_changed:
            return 0.0  # news to `_direct`
        return min(wait_s, self._due_s(now_s) - now_s)

    def finish(self) -> None:
        """Slow down, release the coils and write what is unwritten."""
        self.chooser.suspend()
        try:
            self._dials.machine.shut_down()
        finally:
            self.diary.note("Shut down.")
            self._disk_chores.hurry()
            self._disk_chores.do_chores(self._clock.monotonic_s())
            self.diary.save()

    def view(self, version: int) -> View:
        dials, chooser = self._dials, self.chooser
        return View(
            version=version,
            settings=self._settings,
            machine=self._status,
            status=self._public_status(),
            jd=dials.shown_jd,
            target_jd=dials.target_jd,
            model=dials.model,
            house_model=chooser.house_model,
            showing=chooser.showing,
            caption=chooser.tour.caption,
            unavailable=self._unavailable,
            waiting=chooser.turns.waiting,
            locked=self._lock.locked,
            guided=chooser.guided,
            tour_stop=chooser.tour.number,
            tour_stops=chooser.tour.length,
            maintenance=self._staff_work.active,
            clock_trusted=self.time.trusted,
            proving=self._proving.under_way,
            proving_s=self._proving.spent_s,
            totals=self.diary.totals,
            gears=dials.gears,
            warnings=self._disk_chores.warnings,
        )

    @property
    def _unavailable(self) -> Reason | None:
        return self._state.refusal or (Reason.LOCKED if self._lock.locked else None)

    @property
    def _line_is_held(self) -> bool:
        """A trip between two turns is no part of either. One visitor alone need not wait for it."""
        return self._proving.holds_the_line and self.chooser.turns.waiting > 0

    def _grant_or_queue(self, command: commands.VisitorCommand, now_s: float) -> None:
        from_a_guide = command.visitor == commands.GUIDE
        if reason := self._state.refusal if from_a_guide else self._unavailable:
            raise RefusedError(reason)
        self.chooser.ask(command, now_s, self._line_is_held)
        if self._lock.locked:
            self._lock.set(True, for_a_guide=True, now_s=now_s)
            self.chooser.guided = True

    def _obey_staff(self, command: commands.StaffCommand, now_s: float) -> None:
        machine = self._dials.machine
        match command:
            case _ if isinstance(command, Work):
                self._staff_work.do(command, now_s)
            case commands.EmergencyStop():
                self._choices.halted = True
                machine.emergency_stop()
            case commands.ClearFault():
                self._choices.halted = False
                machine.clear_faults()
            case commands.Home() | commands.SetDate():
                self._staff_work.locate(command, self.time.jd(), now_s)
            case commands.Park() | commands.Wake():
                woken = isinstance(command, commands.Wake)
                self._opening = Opening.WOKEN_BY_STAFF if woken else Opening.PARKED_BY_STAFF
            case commands.Resume():
                self._opening = Opening.BY_THE_HOURS
                self._staff_work.end()
            case commands.SetTime():
                self.time.set(command.unix_s)
                self._clock_was_trusted = False  # so that it goes to the new today at once
            case commands.LockVisitors():
                self._set_lock(command, now_s)
            case commands.SetModel():
                self._set_model(command.model)

    def _set_lock(self, lock: commands.LockVisitors, now_s: float) -> None:
        self._lock.set(lock.locked, bool(lock.for_a_guide), now_s)
        if lock.locked:
            self.chooser.dismiss_the_visitors()
        else:
            self.chooser.dismiss_the_guide()

    def _set_model(self, name: str) -> None:
        require_one_of(MODELS, name, "model")
        self._choices.model = next(model for model in MODELS if model == name)
        self._choices.instead_of = self._settings.mechanism.model
        self.chooser.house_model = name
        if self.chooser.showing != "visitor" and self._state is State.SHOWING:
            self.chooser.begin()

    @property
    def _files_have_changed(self) -> bool:
        files = self.files
        return files.settings is not self._settings or files.tour.stops is not self.chooser.tour.stops

    def _follow_edits(self) -> None:
        """Another thread may read the files at any moment, so what it finds is taken up only here."""
        self.chooser.tour.stops = self.files.tour.stops
        if (settings := self.files.settings) is not self._settings:
            self._settings = settings
            self._hours.keep_to(settings.exhibit)
            self.chooser.keep_to(settings.exhibit)
            self._duty.keep_to(settings.exhibit.duty_percent)
            self._proving.every_s = settings.exhibit.prove_every_s

    def _direct(self, now_s: float) -> None:
        self._follow_edits()
        self.time.review()
        self._staff_work.advance(now_s)
        if now_s >= self._lock.ends_s:
            self._set_lock(commands.LockVisitors(False), now_s)
            self.diary.note("Visitors were let in again, as no guide was using it.")
        is_open = self._is_open()
        if self._staff_work.retry_lost_axes(self._status, now_s, may_move=is_open):
            self._observe(now_s)
        state = self._find_state(is_open)
        if state is not self._state:
            self._enter(state, now_s)
        if self.time.trusted != self._clock_was_trusted:
            self._clock_was_trusted = self.time.trusted
            self._disk_chores.review_warnings()
            if state is State.SHOWING and self.chooser.showing != "visitor":
                self.chooser.begin()
        self._dials.machine.look_after_itself(may_move=state is State.SHOWING)
        if state is State.SHOWING:
            self._carry_on(now_s)
        resting = (not is_open or self._duty.cooling) and not self._dials.machine.busy
        if resting and self._motors is Motors.IN_USE:
            self._dials.machine.release()
        self._motors = Motors.RELEASED if resting else Motors.IN_USE

    def _carry_on(self, now_s: float) -> None:
        if self._proving.begin_if_due(self._status, now_s, self.chooser.is_at_a_pause(now_s)):
            self._observe(now_s)
        if not self._line_is_held:
            self.chooser.advance(now_s)
        if self._proving.guard_the_ends(self._status):
            self._observe(now_s)

    def _is_open(self) -> bool:
        by_hours = not self.time.trusted or self._hours.is_open(self.time.unix_s())
        if by_hours != self._open_by_hours:
            self._open_by_hours, self._opening = by_hours, Opening.BY_THE_HOURS
            self.diary.note("Opening time." if by_hours else "Closing time.")
            self.diary.save_soon()  # the wall socket is next
        return by_hours if self._opening is Opening.BY_THE_HOURS else self._opening is Opening.WOKEN_BY_STAFF

    def _find_state(self, is_open: bool) -> State:
        if self._status.activity is Activity.FAULT:
            return State.FAULT
        if not is_open:
            return State.CLOSED
        if self._staff_work.active:
            return State.MAINTENANCE
        return State.COOLING if self._duty.cooling else State.SHOWING

    def _enter(self, state: State, now_s: float) -> None:
        self._state = state
        if state is State.SHOWING:
            self.chooser.resume(now_s, machine_kept_its_date=self._status.target_jd is not None)
            return
        if state is State.FAULT:
            self.chooser.suspend_for_fault(now_s)
            return
        if state is State.CLOSED and not self._staff_work.active:
            self.chooser.show_the_present(follow=False)  # no visitor's date stays up all night
        elif state is State.COOLING:
            self._dials.cut_short()
            self.diary.note("The motors have reached their duty limit, and are resting.", "warning")
        self.chooser.suspend()

    def _observe(self, now_s: float) -> None:
        machine = self._dials.machine
        self._status = machine.status()
        self._dials.observe(self._status)
        self._proving.observe(self._status, now_s, is_open=self._state is not State.CLOSED)
        holds = any(axis.hold for axis in self._settings.axes.values())  # such motors are never off
        self._duty.record(now_s, machine.busy if holds else self._status.energised)
        for event in machine.take_events():
            self.diary.note_motion(event)

    def _due_s(self, now_s: float) -> float:
        times_s = [self.time.look_at_s, self._staff_work.retry_at_s, self._staff_work.ends_s or math.inf]
        times_s.append(self._lock.ends_s)
        if self.time.trusted:
            times_s.append(now_s + self._hours.review_at_unix_s - self.time.unix_s() + 0.001)
        if self._duty.cooling:
            times_s.append(self._duty.cool_at_s)
        if self._state is State.SHOWING:
            times_s += [self._proving.due_s, math.inf if self._line_is_held else self.chooser.due_s]
        return min(times_s)

    def _public_status(self) -> Status:
        activity = self._status.activity
        if activity is Activity.FAULT:
            return "fault"
        if activity is Activity.HOMING:
            return "homing"
        if self._dials.moving:
            return "moving"
        return "parked" if self._state is State.CLOSED else "idle"
