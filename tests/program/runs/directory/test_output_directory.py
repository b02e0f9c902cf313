"""A run locks its output directory, and warns if it cannot."""

import fcntl

from support import *


def test_a_file_system_without_locks_is_warned_of(run):
    environment = {**os.environ, "LD_PRELOAD": str(BUILD / "tests" / "libno_locks.so")}
    assert "has no locks" in run({"End time": 0}, env=environment).stdout
    assert "has no locks" not in run({"End time": 0}).stdout


@pytest.mark.parametrize("lock", [".sphereflow.lock", ".sphereflow"], ids=["today", "release 1.1"])
def test_a_new_file_of_a_live_run_is_not_taken_for_a_foreign_one(run, lock):
    path = run({"End time": 0, "Output/Formats": ""}, output="live").path
    (path / "solution.pvd").write_text("")
    with (path / lock).open() as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        assert "another run is writing" in run({"End time": 0}, output="live", status=2).stderr
    assert "in the way" in run({"End time": 0}, output="live", status=2).stderr


def test_no_file_that_a_run_opens_twice_is_locked(run):
    # On SMB a lock is mandatory, and would shut out the run's own other descriptors.
    with running(run, ENDLESS, output="live") as (process, path):
        wait_for_line(process, "t = 0:")
        for name in [".sphereflow", "log.txt", "parameters.prm"]:
            with (path / name).open() as file:
                fcntl.flock(file, fcntl.LOCK_SH | fcntl.LOCK_NB)
        assert "another run is writing" in run({"End time": 0}, output="live", status=2).stderr
