"""Start the program from a copy of it that is loaded already; see plugins/warm_start.cc."""

import atexit
import functools
import os
import subprocess
import tempfile
from pathlib import Path


@functools.cache
def loaded(program, library):
    environment = {**os.environ, "LD_PRELOAD": str(library)}
    process = subprocess.Popen([program], stdin=subprocess.PIPE, stdout=subprocess.PIPE, env=environment)
    atexit.register(process.communicate)
    return process


def run_warm(command, cwd, library):
    """Like subprocess.run, with the output captured as text."""
    process = loaded(command[0], library)
    with tempfile.TemporaryDirectory() as directory:
        streams = [Path(directory) / name for name in ("stdout", "stderr")]
        texts = [Path(cwd).absolute(), *streams, *command]
        process.stdin.write(b"".join(os.fsencode(text) + b"\0" for text in [str(len(texts)), *texts]))
        process.stdin.flush()
        status = os.waitstatus_to_exitcode(int(process.stdout.readline()))
        return subprocess.CompletedProcess(
            command, status, *(file.read_text(errors="replace") for file in streams)
        )
