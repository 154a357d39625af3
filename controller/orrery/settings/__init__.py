"""A whole profile: the machine, the mechanism and the exhibit, in one TOML file."""

from orrery.profile_paths import profile_path
from orrery.settings.loading import load_settings
from orrery.settings.whole import Settings

__all__ = ["Settings", "load_settings", "profile_path"]
