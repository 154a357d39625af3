"""A profile and its tour, as two files that work side by side in any folder."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import tomlkit

from orrery.errors import SettingsError
from orrery.settings import Settings, load_settings
from orrery.settings.loading import INSTALLED_PROFILE
from orrery_hardware.profile.text_file import read_text
from orrery_hardware.profile.toml_file import as_strict_toml

TOUR_NAME = "tour.toml"  # for a tour whose own name or place cannot be kept


@dataclass(frozen=True)
class PortableSettings:
    settings: Settings
    profile_text: str
    tour_text: str | None

    def files_at(self, profile: Path) -> dict[Path, bytes]:
        files = {profile: self.profile_text.encode()}
        if self.tour_text is not None:
            name = self.settings.exhibit.tour
            if not _is_plain_name(name) or name == profile.name:
                raise SettingsError(
                    f'The tour "{name[:80]}" cannot be put beside {profile}. Rename one of them.'
                )
            files[profile.with_name(name)] = self.tour_text.encode()
        return files


def portable_settings(profile: Path) -> PortableSettings:
    settings, text = load_settings(profile), read_text(profile)
    tour = settings.exhibit.tour
    if tour.strip().lower() in ("bundled", "none"):
        return PortableSettings(settings, text, None)
    tour_text = read_text(profile.parent / Path(tour).expanduser())
    if not _is_plain_name(tour):
        document = tomlkit.parse(as_strict_toml(text))
        table: Any = document[_as_spelt("exhibit", document)]
        table[_as_spelt("tour", table)] = TOUR_NAME
        text = tomlkit.dumps(document)
        settings = settings.model_copy(
            update={"exhibit": settings.exhibit.model_copy(update={"tour": TOUR_NAME})}
        )
    return PortableSettings(settings, text, tour_text)


def _is_plain_name(name: str) -> bool:
    return re.fullmatch(r"\w[\w .-]{0,60}\.toml", name) is not None and name != INSTALLED_PROFILE.name


def _as_spelt(key: str, table: Mapping[str, Any]) -> str:
    return next(spelt for spelt in table if spelt.strip().lower() == key)
