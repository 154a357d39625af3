"""The exhibit's dealings with the disk, and the warnings that come of them."""

import math

from orrery.exhibit.snapshot import Problem
from orrery.exhibit.storage.choices import ChoicesFile
from orrery.exhibit.storage.diary import Diary
from orrery.exhibit.storage.forgetful_card import FORGETFUL_CARD, forgets_at_power_off
from orrery.exhibit.timing.timekeeper import Timekeeper
from orrery.exhibit.upkeep.edited_files import EditedFiles

CHORES_EVERY_S = 2
CLOCK_UNSET = (
    "The clock is not set, so the exhibit stays open and does not show today. "
    "Set the time from the staff page."
)


class DiskChores:
    def __init__(self, diary: Diary, choices: ChoicesFile, files: EditedFiles, time: Timekeeper) -> None:
        self.warnings: tuple[Problem, ...] = ()
        self._diary = diary
        self._choices = choices
        self._files = files
        self._time = time
        self._due_s = -math.inf
        self._card_forgets = any(map(forgets_at_power_off, (choices.store.path.parent, files.folder)))
        self.review_warnings()  # damage found in loading is forgotten at the next good save
        diary.save()  # so that a full or read-only card is reported at once

    def hurry(self) -> None:
        self._due_s = -math.inf

    def do_chores(self, now_s: float) -> None:
        """Only with the motors at rest: an SD card can stall for longer than their queue lasts."""
        if now_s < self._due_s:
            return
        self._due_s = now_s + CHORES_EVERY_S
        if self._files.refresh(wait=False) and not self._files.tour.problem:
            self._diary.note(f"The tour was read: {len(self._files.tour.stops)} stops.")
        self._save_choices()
        self._diary.save_if_due(now_s)
        self.review_warnings()

    def save_before_answering(self) -> None:
        """Even in mid-move: a slow card only makes the motors pause, but a lost lock or stop misleads."""
        self._save_choices()
        self.review_warnings()
        self.hurry()

    def _save_choices(self) -> None:
        self._choices.now.clock = self._time.setting
        self._choices.save_if_changed()

    def review_warnings(self) -> None:
        warnings = (
            Problem("clock", "warning", "" if self._time.trusted else CLOCK_UNSET),
            Problem("profile", "warning", self._files.problem or ""),
            *(Problem("profile", "warning", ask) for ask in self._files.settings.exhibit.questions),
            Problem("tour", "warning", self._files.tour.problem or ""),
            Problem("storage", "warning", FORGETFUL_CARD if self._card_forgets else ""),
            Problem("storage", "warning", self._choices.store.problem or ""),
            Problem("storage", "warning", self._diary.store.problem or ""),
        )
        known, self.warnings = self.warnings, tuple(warning for warning in warnings if warning.message)
        for warning in self.warnings:
            if warning not in known:
                logged = warning.code == "storage" and warning.message != FORGETFUL_CARD  # by its store
                self._diary.note(warning.message, "warning", logged=logged)
