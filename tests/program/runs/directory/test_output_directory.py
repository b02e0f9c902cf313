"""An output directory that cannot be locked gets a warning."""

from support import *


def test_a_file_system_without_locks_is_warned_of(run):
    environment = {**os.environ, "LD_PRELOAD": str(BUILD / "tests" / "libno_locks.so")}
    assert "has no locks" in run({"End time": 0}, env=environment).stdout
    assert "has no locks" not in run({"End time": 0}).stdout
