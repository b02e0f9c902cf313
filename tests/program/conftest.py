import resource

import pytest
from support import DATA, HANG_GUARD, Runner, call


def pytest_configure():
    """Limit the processor time of each process that the tests start, unless there is a limit already."""
    soft, hard = resource.getrlimit(resource.RLIMIT_CPU)
    if soft == resource.RLIM_INFINITY:
        resource.setrlimit(resource.RLIMIT_CPU, (HANG_GUARD, hard))


@pytest.fixture
def run(tmp_path):
    return Runner(tmp_path)


@pytest.fixture(scope="module")
def shared_run(tmp_path_factory):
    """Give a runner for the output that several tests of a file read."""
    return Runner(tmp_path_factory.mktemp("shared"))


@pytest.fixture(scope="module")
def xyz(shared_run):
    """Run the flow of the files in data/compare/ with an error estimate, and give its output directory."""
    estimate = ["--set", "Error control/Estimate error=true"]
    call(DATA / "compare" / "flow.prm", *estimate, cwd=shared_run.directory)
    return shared_run.directory / "reference"
