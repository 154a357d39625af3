"""Writes a set of files, so that a failure leaves the earlier set as it was."""

import tempfile
from collections.abc import Mapping
from pathlib import Path

from orrery.errors import OrreryError


def write_files(folder: Path, texts: Mapping[str, str]) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        if in_the_way := next((name for name in texts if (folder / name).is_dir()), None):
            raise OrreryError(f"{folder / in_the_way} is a folder. Move it, or choose another --out.")
        with tempfile.TemporaryDirectory(dir=folder, prefix=".unfinished-") as drafts:
            for name, text in texts.items():
                Path(drafts, name).write_text(text, encoding="utf-8", newline="")
            for name in texts:
                Path(drafts, name).replace(folder / name)
    except OSError as error:
        raise OrreryError(
            f"Cannot write to {str(folder)[:200]}: {error.strerror}. Choose another --out."
        ) from None
