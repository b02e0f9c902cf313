"""The log has what the screen shows, apart from the progress line."""

import os
import pty
import subprocess

from support import *


def test_a_terminal_gets_a_progress_line_and_the_log_does_not(run):
    arguments, path = run.arguments(ENDLESS)
    reader, terminal = pty.openpty()
    with subprocess.Popen([PROGRAM, *arguments], cwd=run.directory, stdout=terminal) as process:
        os.close(terminal)
        screen = b""
        while b" left" not in screen:
            screen += os.read(reader, 4096)
        process.terminate()
    os.close(reader)
    assert b"\r\x1b[K" in screen
    assert "left" not in (path / "log.txt").read_text()


def test_the_log_is_the_screen_and_can_do_without_timings(run):
    timed = run({DEGREE: 5})
    assert (timed.path / "log.txt").read_text() == timed.stdout
    assert "wall time" in timed.stdout
    untimed = {**TURBULENCE, "Output/Show timings": "false"}
    assert run(untimed).stdout == run(untimed, threads=2).stdout
