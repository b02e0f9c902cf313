"""A program with its own MPI can call SphereFlow, and commands that need no MPI start none."""

from support import *

# This script starts MPI, as any that imports mpi4py does, and then calls its arguments on its last rank.
HOST = """
import ctypes, os, subprocess, sys
mpi = ctypes.CDLL("libmpi.so", ctypes.RTLD_GLOBAL)
mpi.MPI_Init(None, None)
is_last = int(os.environ.get("OMPI_COMM_WORLD_SIZE", 1)) - 1 == int(os.environ.get("OMPI_COMM_WORLD_RANK", 0))
status = subprocess.run(sys.argv[1:]).returncode if is_last else 0
mpi.MPI_Finalize()
sys.exit(status)
"""
COMPARE = ["compare", DATA / "compare" / "flow.prm", DATA / "compare" / "p2.vtu"]


def host(n_ranks):
    require("MPI")
    return [*(mpirun(n_ranks) if n_ranks > 1 else []), sys.executable, "-c", HOST]


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (["--version"], "kernels"),
        (COMPARE, "# 1: Time"),
        (["sample", COMPARE[1], COMPARE[2], "sampled.vtu"], ""),
    ],
    ids=["version", "compare", "sample"],
)
def test_a_command_works_as_the_child_of_a_rank(tmp_path, arguments, words):
    assert words in call(*arguments, launcher=host(2), cwd=tmp_path, timeout=HANG_GUARD).stdout
    assert (tmp_path / "sampled.vtu").exists() == ("sample" in arguments)


@pytest.mark.parametrize("n_ranks", [1, 2])
def test_a_run_goes_alone_as_the_child_of_a_rank(run, n_ranks):
    launcher = [*host(n_ranks), "sh", "-c", '"$@"; exit $?', "sh"]
    output = run({**BRIEF, "Output/Formats": "hdf5"}, launcher=launcher, timeout=HANG_GUARD)
    assert "on 1 rank" in output.stdout
    assert len(output.files("solution", ".h5")) == 3


def test_only_a_launcher_itself_has_ranks_that_skip_a_comparison(tmp_path):
    assert call(*COMPARE, launcher=mpirun(2), cwd=tmp_path).stdout.count("# 1: Time") == 1
    script = [*mpirun(2), "sh", "-c", '"$@" > /dev/null; echo status $?', "sh"]
    assert call(*COMPARE, "--tolerance", 1e-9, launcher=script, cwd=tmp_path).stdout.count("status 1") == 2
