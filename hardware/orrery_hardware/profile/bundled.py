"""The profiles that ship with the package."""

from pathlib import Path

DEFAULT_PROFILE = "simulator"


def bundled_profiles() -> dict[str, Path]:
    folder = Path(__file__).parent.parent / "profiles"
    return {path.stem: path for path in sorted(folder.glob("*.toml"))}
