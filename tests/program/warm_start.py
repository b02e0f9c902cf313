"""Start the program from a copy of it that is loaded already; see plugins/warm_start.cc."""

import atexit
import contextlib
import functools
import os
import signal
import subprocess
import tempfile
from pathlib import Path


@functools.cache
def loaded(program, library, _purpose):
    """Return the loaded copy. A copy runs one command at a time, so each purpose has its own."""
    environment = {**os.environ, "LD_PRELOAD": str(library)}
    server = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
    atexit.register(server.communicate)
    return server


def request(server, command, cwd, streams):
    """Have the loaded copy start a command, and return the ID of the new process."""
    texts = [Path(cwd).absolute(), *streams, *command]
    server.stdin.write(b"".join(os.fsencode(text) + b"\0" for text in [str(len(texts)), *texts]))
    server.stdin.flush()
    return int(server.stdout.readline())


def wait(server):
    """Wait for the end of the last command, and return its status."""
    return os.waitstatus_to_exitcode(int(server.stdout.readline()))


def run_warm(command, cwd, library):
    """Run a command like subprocess.run, and capture its output as text."""
    server = loaded(command[0], library, "foreground")
    with tempfile.TemporaryDirectory() as directory:
        streams = [Path(directory) / name for name in ("stdout", "stderr")]
        request(server, command, cwd, streams)
        return subprocess.CompletedProcess(
            command, wait(server), *(file.read_text(errors="replace") for file in streams)
        )


class WarmProcess:
    """This stands in for a subprocess.Popen whose output and errors go to one pipe."""

    def __init__(self, command, cwd, library):
        self.server = loaded(command[0], library, "background")
        self.returncode = None
        self.directory = tempfile.TemporaryDirectory()
        pipe = Path(self.directory.name) / "pipe"
        os.mkfifo(pipe)
        self.pid = request(self.server, command, cwd, [pipe, pipe])
        self.stdout = pipe.open()

    def send_signal(self, number):
        if self.returncode is None:
            with contextlib.suppress(ProcessLookupError):
                os.kill(self.pid, number)

    def kill(self):
        self.send_signal(signal.SIGKILL)

    def wait(self):
        if self.returncode is None:
            self.returncode = wait(self.server)
            self.directory.cleanup()
        return self.returncode
