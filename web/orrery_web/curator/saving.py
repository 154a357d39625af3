"""What every route that changes the files shares."""

import contextlib
from typing import Any

from flask import request

from orrery.curating.editor import TITLES, Edition, Editor
from orrery.exhibit.commands import NoteEdit
from orrery.exhibit.refusals import RefusedError
from orrery.exhibit.storage.forgetful_card import FORGETFUL_CARD, forgets_at_power_off
from orrery_web.bodies import read_object
from orrery_web.site import site


def editor() -> Editor:
    return Editor(site().exhibit.files)


def save(part: str) -> Edition:
    """The request's body, unless its If-Match names an edition that has since been replaced."""
    tags = request.if_match.as_set(include_weak=True)
    edition = editor().save(part, read_object('{"stops": […]}'), min(tags, default=None))
    take_effect(f"saved {TITLES[part]}")
    return edition


def take_effect(what: str) -> None:
    exhibit = site().exhibit
    exhibit.files.refresh()
    with contextlib.suppress(RefusedError):  # it is saved all the same, and a busy loop will find it
        exhibit.send(NoteEdit(what))
    if warning := card_warning():
        exhibit.report(warning)


def card_warning() -> str | None:
    return FORGETFUL_CARD if forgets_at_power_off(site().exhibit.files.folder) else None


def undo_offer() -> dict[str, Any] | None:
    if not (last := editor().last_change()):
        return None
    change, version = last
    return {"words": f"{'Redo' if change.is_an_undoing else 'Undo'} {change.what}", "version": version}
