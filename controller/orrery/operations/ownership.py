"""What is written under sudo must stay readable to the service, which is not root."""

import contextlib
import os
from pathlib import Path


def give_to_folders_owner(*paths: Path) -> None:
    for path in paths:
        with contextlib.suppress(PermissionError):  # only root may, and only root needs to
            folder = path.parent.stat()
            os.chown(path, folder.st_uid, folder.st_gid, follow_symlinks=False)
