"""Finds the profile that `--config` means, and reads it."""

import os
from pathlib import Path

from orrery.errors import SettingsError
from orrery.settings.whole import Settings
from orrery_hardware.errors import ProfileError
from orrery_hardware.profile.bundled import DEFAULT_PROFILE, bundled_profiles
from orrery_hardware.profile.machine import PROFILE_FORMAT
from orrery_hardware.profile.toml_file import read_toml

INSTALLED_PROFILE = Path("/etc/orrery/exhibit.toml")


def profile_path(config: str | os.PathLike[str] | None) -> Path:
    """A file of that name if there is one, else the bundled profile. None means the installed one, if any."""
    bundled = bundled_profiles()
    if config is None:
        return INSTALLED_PROFILE if os.path.exists(INSTALLED_PROFILE) else bundled[DEFAULT_PROFILE]
    text = os.path.expanduser(config)
    name = text.strip().lower()
    # os.path answers False where pathlib would raise, as for a name that is too long.
    if name in bundled and not os.path.isfile(text):
        return bundled[name]
    if not os.path.exists(text):
        raise SettingsError(
            f'There is no file or bundled profile "{text[:200]}". '
            f"Give a file's path, or one of: {', '.join(bundled)}."
        )
    return Path(text)


def load_settings(config: str | os.PathLike[str] | None = None) -> Settings:
    try:
        return read_toml(profile_path(config), Settings, PROFILE_FORMAT)
    except ProfileError as error:
        raise SettingsError(str(error)) from None
