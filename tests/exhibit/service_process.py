"""The real `orrery serve`, in a process of its own, on a free loopback port."""

import contextlib
import json
import os
import re
import signal
import subprocess
import sys
import time
import urllib.request
from pathlib import Path

PATIENCE_S = 120
_direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def eventually(condition, every_s=0.05):
    give_up_s = time.monotonic() + PATIENCE_S
    while not (result := condition()):
        assert time.monotonic() < give_up_s, "it never happened"
        time.sleep(every_s)
    return result


class Service:
    def __init__(self, config, state_dir, **environment):
        options = ["--config", config, "--state-dir", state_dir, "--simulate", "--port", "0"]
        self.process = subprocess.Popen(
            [sys.executable, "-m", "orrery", "serve", *options],
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            text=True,
            env={name: value for name, value in os.environ.items() if name != "NOTIFY_SOCKET"} | environment,
        )
        self.output = ""
        self.url = None
        self._started = {}  # start times by process id, since ids are used again

    def __enter__(self):
        return self

    def __exit__(self, *exception):
        self.kill()
        for pid in self.processes():
            with contextlib.suppress(ProcessLookupError):
                os.kill(pid, signal.SIGKILL)
        self.process.stdout.close()

    def wait_until_serving(self):
        for line in self.process.stdout:
            self.output += line
            if address := re.search(r"The panel is at (\S+)", line):
                self.url = address[1]
                return self
        raise AssertionError(f"the service did not start:\n{self.output}")

    def ask(self, path, body=None, token=None):
        return json.loads(self.fetch(path, body, token))

    def fetch(self, path, body=None, token=None):
        headers = {"Content-Type": "application/json"} | (
            {"Authorization": f"Bearer {token}"} if token else {}
        )
        request = urllib.request.Request(self.url + path, body and json.dumps(body).encode(), headers)
        with _direct.open(request, timeout=PATIENCE_S) as answer:
            return answer.read()

    def at_rest(self):
        return eventually(lambda: (state := self.ask("api/state"))["status"] == "idle" and state, every_s=0.2)

    def kill(self):
        """Frozen first, so that it cannot start a process that goes unnoticed."""
        self.process.send_signal(signal.SIGSTOP)
        self.processes()
        self.process.kill()
        return self.process.wait()

    def processes(self):
        """The service and the children that it has been seen with, while they live."""
        me = self.process.pid
        living = {pid: fields for pid, fields in _process_table() if fields[0] != "Z"}
        if self.process.returncode is None:
            self._started |= {pid: f[19] for pid, f in living.items() if me in (pid, int(f[1]))}
        return [pid for pid, fields in living.items() if self._started.get(pid) == fields[19]]

    def cpu_s(self):
        mine = self.processes()
        ticks = sum(int(fields[11]) + int(fields[12]) for pid, fields in _process_table() if pid in mine)
        return ticks / os.sysconf("SC_CLK_TCK")


def _process_table():
    """Each process's fields from its state onwards: see proc_pid_stat(5)."""
    for pid in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            yield int(pid), Path("/proc", pid, "stat").read_text().rpartition(")")[2].split()
