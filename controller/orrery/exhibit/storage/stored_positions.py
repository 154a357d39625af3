"""Where the pointers were left, kept in the state folder."""

import contextlib
import math
import os
from collections.abc import Mapping
from dataclasses import asdict
from pathlib import Path
from typing import Any

from orrery.exhibit.storage.forgetful_card import forgets_at_power_off, overlay_at_next_boot
from orrery.exhibit.storage.state_folder import JsonStore
from orrery.exhibit.timing.timekeeper import ThisComputer
from orrery.motion.status import Resting


class StoredPositions:
    def __init__(self, folder: Path, simulated: bool) -> None:
        # Apart, so that a trial run cannot pass for knowledge of the real pointers.
        self.store = JsonStore(folder / ("simulated-positions.json" if simulated else "positions.json"))
        # A card that forgets shows the same old file at every boot, so only this boot's own is believed.
        self._stamp = {"boot_id": ThisComputer().boot_id} if forgets_at_power_off(folder) else {}

    def recall(self) -> Mapping[str, Resting]:
        positions = self.store.load(self._if_believed) or {}
        # On a card that has turned read-only, the pointers may have moved many times since this was written.
        return positions if not positions or os.access(self.store.path.parent, os.W_OK) else {}

    def remember(self, positions: Mapping[str, Resting]) -> None:
        axes = {name: _as_stored(resting) for name, resting in positions.items()}
        if not self.store.save({"axes": axes, **self._stamp}) and self.recall():
            with contextlib.suppress(OSError):
                self.store.path.unlink()  # a full disk still allows this, and nothing is better than stale

    def drop_before_an_overlay(self) -> None:
        """Or they would lie under it while the pointers move, and be believed once it is turned off."""
        if not self._stamp and overlay_at_next_boot():
            self.remember({})

    def _if_believed(self, document: dict[str, Any]) -> dict[str, Resting]:
        return _parse(document) if self._stamp.items() <= document.items() else {}


def _as_stored(resting: Resting) -> dict[str, float]:
    return {key: value for key, value in asdict(resting).items() if value or key != "within_deg"}


def _parse(document: dict[str, Any]) -> dict[str, Resting]:
    positions = {
        name: Resting(float(a["angle_deg"]), float(a["slack_deg"]), float(a.get("within_deg", 0)))
        for name, a in document["axes"].items()
    }
    if not all(
        math.isfinite(p.angle_deg) and 0 <= p.slack_deg < math.inf and 0 <= p.within_deg < math.inf
        for p in positions.values()
    ):
        raise ValueError("not a position")
    return positions
