"""Asks Linux to wake this process on time. Without that, a busy computer slows the motors."""

import contextlib
import ctypes
import os
import platform
import struct
import sys

REAL_TIME_PRIORITY = 10  # above every ordinary process, below the kernel's interrupt threads
SHORTEST_SLICE_NS = 100_000
SCHED_SETATTR = {
    ("aarch64", 8): 274,
    ("x86_64", 8): 314,
}  # by machine and pointer size; Python has no wrapper


def ask_for_priority() -> None:
    """Real time is granted to root, and to a service with LimitRTPRIO."""
    if sys.platform == "linux":
        _ask_for_short_slices()
        with contextlib.suppress(OSError):
            os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(REAL_TIME_PRIORITY))


def _ask_for_short_slices() -> None:
    """Any user may. From Linux 6.12, a process with short slices goes first when it wakes."""
    if number := SCHED_SETATTR.get((platform.machine(), struct.calcsize("P"))):
        layout = struct.Struct("IIQiIQQQ")  # size, policy, flags, nice, priority, runtime, deadline, period
        attributes = layout.pack(layout.size, os.SCHED_OTHER, 0, os.nice(0), 0, SHORTEST_SLICE_NS, 0, 0)
        ctypes.CDLL(None).syscall(ctypes.c_long(number), 0, attributes, 0)
