"""Writing that a power cut cannot tear: afterwards the file is wholly old or wholly new."""

import contextlib
import os
import stat
from pathlib import Path


def write_atomically(path: Path, content: bytes, mode: int = 0o644) -> None:
    """A file that exists keeps its permissions and, where allowed, its owner. Raises `OSError`."""
    path = path.resolve()  # through a link, not over it
    draft = path.with_name(f".{path.name}.new")  # one fixed name, so that cut-off drafts cannot pile up
    draft.unlink(missing_ok=True)
    try:
        with open(draft, "xb", opener=lambda name, flags: os.open(name, flags, mode)) as file:
            with contextlib.suppress(FileNotFoundError, PermissionError):
                old = path.stat()
                os.fchmod(file.fileno(), stat.S_IMODE(old.st_mode))
                os.fchown(file.fileno(), old.st_uid, old.st_gid)
            file.write(content)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
    folder = os.open(path.parent, os.O_RDONLY)
    try:
        os.fsync(folder)  # the rename itself must reach the card
    finally:
        os.close(folder)
