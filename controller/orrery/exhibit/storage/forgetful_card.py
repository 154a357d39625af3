"""Knows a memory card that takes every write, and is back to its old contents at the next boot."""

import contextlib
import re
from pathlib import Path

FORGETFUL_CARD = (
    "This exhibit's memory card is write-protected: changes work now, but are lost when the power goes off. "
    "Ask your technician to turn off the overlay file system."
)
_OVERLAY_OPTION = re.compile(r"\b(boot=overlay|overlayroot=tmpfs)\b")


def forgets_at_power_off(folder: Path, proc: Path = Path("/proc")) -> bool:
    """Whether what is written there goes only to memory, as under raspi-config's overlay file system."""
    try:
        mounts = [line.split()[1:4] for line in (proc / "mounts").read_text(errors="replace").splitlines()]
        boot_options = (proc / "cmdline").read_text(errors="replace")
    except OSError:
        return False

    def mount_of(path: Path) -> list[str]:
        above = [mount for mount in reversed(mounts) if path.is_relative_to(mount[0].replace("\\040", " "))]
        return max(above, key=lambda mount: len(mount[0]), default=["", "", ""])

    place, kind, options = mount_of(folder.resolve())
    if kind == "overlay":  # a container's is on a disk
        if _OVERLAY_OPTION.search(boot_options):
            return True
        upper = re.search("upperdir=([^,]+)", options)
        kind = mount_of(Path(upper[1]))[1] if upper else kind
    return kind in ("tmpfs", "ramfs") and place != "/tmp"  # a trial there is not meant to last


def overlay_at_next_boot(boot: Path = Path("/boot")) -> bool:
    """raspi-config turns it on in the kernel's options, which older systems keep a folder higher."""
    for options in (boot / "firmware/cmdline.txt", boot / "cmdline.txt"):
        with contextlib.suppress(OSError):
            return bool(_OVERLAY_OPTION.search(options.read_text(errors="replace")))
    return False
