"""Finds the profile that `--config` means. Apart from `orrery.settings`, which is slow to import."""

import os
from pathlib import Path

from orrery.errors import SettingsError
from orrery_hardware.profile.bundled import DEFAULT_PROFILE, bundled_profiles

INSTALLED_PROFILE = Path("/etc/orrery/exhibit.toml")


def is_installed() -> bool:
    return os.path.exists(INSTALLED_PROFILE)


def profile_path(config: str | os.PathLike[str] | None) -> Path:
    """A file of that name if there is one, else the bundled profile. None means the installed one, if any."""
    bundled = bundled_profiles()
    if config is None:
        return INSTALLED_PROFILE if is_installed() else bundled[DEFAULT_PROFILE]
    text = os.path.expanduser(str(config))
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
