"""A run locks its output directory, and warns if it cannot."""

import fcntl

from support import *


def test_a_file_system_without_locks_is_warned_of(run):
    environment = {**os.environ, "LD_PRELOAD": str(BUILD / "tests" / "libno_locks.so")}
    assert "has no locks" in run({"End time": 0}, env=environment).stdout
    assert "has no locks" not in run({"End time": 0}).stdout


def test_a_new_file_of_a_live_run_is_not_taken_for_a_foreign_one(run):
    path = run({"End time": 0, "Output/Formats": ""}, output="live").path
    (path / "solution.pvd").write_text("")
    with (path / ".sphereflow").open() as journal:
        fcntl.flock(journal, fcntl.LOCK_EX)
        assert "another run is writing" in run({"End time": 0}, output="live", status=2).stderr
    assert "in the way" in run({"End time": 0}, output="live", status=2).stderr
